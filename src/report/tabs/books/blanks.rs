//! A closed month's blanks, part by part: their count beside today's, and the money that follows.

use super::runs::{CutCells, SteelCells};
use super::{Month, sum};
use crate::fields::Field;
use crate::plant::books::Index;
use crate::report::page::{Cell, Formula, NumberFormat, Table};
use crate::text::{books, report};

pub(super) struct Counts {
    cut: Cell,
    stock: Cell,
    called_for: Cell,
    found: Cell,
    factory_yield: Cell,
    sheets_today: Cell,
    stock_today: Cell,
}

pub(super) struct Money {
    pub credit: Cell,
    pub charges: Cell,
    pub found: Cell,
    /// Beyond the month's planned prices, and beyond the first.
    pub today_pays: [Cell; 2],
    pub volume: Cell,
    pub value: Cell,
}

pub(super) fn counts(table: &mut Table, month: &Month, cuts: &[Vec<CutCells>]) -> Vec<Counts> {
    let mut counts = Vec::new();
    for (own, cuts) in month.books.blanks.iter().zip(cuts) {
        let mut line = month.line(table, Field::Part, &own.part);
        let opening = line.given(books::OPENING, own.start.stock, NumberFormat::Whole);
        let cut = line.figure(books::CUT, sum(cuts, |cut| cut.all), NumberFormat::Whole);
        let used = line.given(books::USED, own.used.unwrap_or(own.need), NumberFormat::Whole);
        let by_the_books = line.figure(books::BY_THE_BOOKS, opening + cut - used, NumberFormat::Whole);
        let (left, short) = (Formula::from(by_the_books).at_least_zero(), (-by_the_books).at_least_zero());
        let stock = line.given_or(books::CLOSING, own.counted, Some(left.clone()), NumberFormat::Whole);
        let owed = line.given_or(books::OWED, own.owed, Some(short.clone()), NumberFormat::Whole);
        let called_for = line.figure(books::CALLED_FOR, used + owed - short, NumberFormat::Whole);
        let at_start = line.given(books::FOUND_AT_START, own.start.found, NumberFormat::Whole);
        let found = line.figure(books::FOUND, at_start + stock - left, NumberFormat::Whole);
        let opening_today = line.given(books::OPENING_TODAY, own.start.stock_today, NumberFormat::Whole);
        let reserve = line.given(books::RESERVE, own.reserve, NumberFormat::Whole);
        let factory_yield = line.given(books::FACTORY_YIELD, own.factory_yield, NumberFormat::Whole);
        let lacking = (called_for + reserve - opening_today).at_least_zero();
        let sheets_today =
            line.figure(report::SHEETS_TODAY, lacking.share_of(factory_yield).rounded_up_whole(), NumberFormat::Whole);
        let stock_today = line.figure(
            books::CLOSING_TODAY,
            opening_today + sheets_today * factory_yield - called_for,
            NumberFormat::Whole,
        );
        counts.push(Counts { cut, stock, called_for, found, factory_yield, sheets_today, stock_today });
    }
    counts
}

pub(super) fn money(
    table: &mut Table,
    month: &Month,
    cuts: &[Vec<CutCells>],
    counts: &[Counts],
    steel: &[SteelCells],
) -> Vec<Money> {
    let (materials, mut money) = (Index::of(&month.books.steel, |line| &line.material), Vec::new());
    for (at, (own, counts)) in month.books.blanks.iter().zip(counts).enumerate() {
        let mut line = month.line(table, Field::Part, &own.part);
        let rate = line.given(Field::MonthlyCharge, month.books.rate, NumberFormat::FinePercent);
        let cost = line.given(Field::BlankCost, own.cost, NumberFormat::UnitMoney);
        let months = line.given(Field::MonthsInProcess, own.months_in_process, NumberFormat::General);
        let set_up_cost = line.given(Field::SetUpCost, own.set_up_cost, NumberFormat::Money);
        let write_off = line.given(books::WRITE_OFF, own.write_off, NumberFormat::UnitMoney);
        let new = line.given(books::NEW_IN_STOCK, own.start.new_blanks, NumberFormat::Whole);
        let saving = line.given(books::SAVING_IN_STOCK, own.start.saving, NumberFormat::Money);
        let all_new = line.figure(books::ALL_NEW, new + sum(&cuts[at], |cut| cut.new), NumberFormat::Whole);
        let all_saving = line.figure(books::ALL_SAVING, saving + sum(&cuts[at], |cut| cut.saving), NumberFormat::Money);
        let left = Formula::from(counts.stock).at_most(all_new).share_of(all_new);
        let saving_left = line.figure(books::SAVING_AT_END, all_saving * left, NumberFormat::Money);
        let credit =
            line.figure(report::PROCESS_CREDIT, rate * months * (all_saving - saving_left), NumberFormat::Money);
        let more_stock = counts.stock - Formula::from(counts.stock_today).at_least_zero();
        let charges = rate * (more_stock.clone() * cost - saving_left) + more_stock * write_off;
        let charges = line.figure(
            books::CHARGES,
            charges - Formula::from(counts.sheets_today).if_positive(set_up_cost),
            NumberFormat::Money,
        );
        let found = line.figure(books::LOST, counts.found * cost, NumberFormat::Money);
        let rises = materials.find(&own.material).and_then(|at| steel.get(at)).map(|steel| &steel.rises);
        let today_pays =
            [(books::TODAY_PAYS_MORE, 0), (books::TODAY_PAYS_MORE_THAN_FIRST, 1)].map(|(name, against)| {
                let more = rises
                    .map(|rises| Formula::from(counts.cut).share_of(counts.factory_yield) * rises[against].clone());
                line.given_or(name, None, more, NumberFormat::Money)
            });
        let first_need = line.given(books::FIRST_NEED, month.first.needs[at].0, NumberFormat::Whole);
        let mean_saving = line.given(books::MEAN_SAVING, month.first.needs[at].1, NumberFormat::UnitMoney);
        let volume = line.figure(books::VOLUME, (counts.called_for - first_need) * mean_saving, NumberFormat::Money);
        let value = line.figure(books::VALUE, counts.stock * cost, NumberFormat::Money);
        money.push(Money { credit, charges, found, today_pays, volume, value });
    }
    money
}

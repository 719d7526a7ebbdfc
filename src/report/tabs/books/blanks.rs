//! A closed month's blanks, part by part: their count beside today's, and the money that follows.

use super::month::ClosedMonth;
use super::runs::{SteelCells, YieldCells};
use super::sums::MovementOf;
use crate::fields::Field;
use crate::plant::books::Index;
use crate::report::page::{Cell, Formula, NumberFormat, Table};
use crate::text::{books, report};

pub(super) struct Counts {
    in_store_at_start: Cell,
    cut: Cell,
    issued: Cell,
    stock: Cell,
    /// What production asked for: the blanks that it used, and those that it is still owed beyond the books.
    called_for: Cell,
    /// What counts found beyond the books. Below zero, blanks were lost.
    found: Cell,
    factory_yield: Cell,
    sheets_today: Cell,
    stock_today: Cell,
}

pub(super) struct MoneyCells {
    pub credit: Cell,
    /// The capital charge and write-off on the stock beyond today's, less today's set-up.
    pub charges: Cell,
    /// What today's way would have paid for the same blanks' steel beyond the month's planned price.
    pub today_pays_beyond_plan: Cell,
    /// The same against the first plan's price.
    pub today_pays_beyond_first: Cell,
    cost: Cell,
}

/// A part's share in the causes of a month's difference from its budget, and the value of its stock.
pub(super) struct ValueCells {
    pub volume: Cell,
    pub timing: Cell,
    pub value: MovementOf<Cell>,
}

pub(super) fn write_counts(table: &mut Table, month: &ClosedMonth, cuts: &[Vec<YieldCells>]) -> Vec<Counts> {
    let mut counts = Vec::new();
    for (own, cuts) in month.books.blanks.iter().zip(cuts) {
        let mut line = month.line(table, Field::Part, &own.part);

        // The balance by the books. Below zero, it is blanks that production is short of.
        let opening = line.given(books::OPENING, own.start.stock, NumberFormat::Whole);
        let cut = line.figure(books::CUT, Formula::sum_of(cuts, |cut| cut.all), NumberFormat::Whole);
        let used = line.given(books::USED, own.used.unwrap_or(own.need), NumberFormat::Whole);
        let by_the_books = line.figure(books::BY_THE_BOOKS, opening + cut - used, NumberFormat::Whole);
        let left = Formula::from(by_the_books).at_least_zero();
        let short = (-by_the_books).at_least_zero();

        // What the planner typed overrules the books.
        let stock = line.given_or(books::CLOSING, own.counted, Some(left.clone()), NumberFormat::Whole);
        let owed = line.given_or(books::OWED, own.owed, Some(short.clone()), NumberFormat::Whole);
        let called_for = line.figure(books::CALLED_FOR, used + owed - short.clone(), NumberFormat::Whole);
        let at_start = line.given(books::FOUND_AT_START, own.start.found, NumberFormat::Whole);
        let found = line.figure(books::FOUND, at_start + stock - left, NumberFormat::Whole);

        // What lay in the store, and what left it. The old backlog is met first.
        let owed_at_start = line.given(books::OWED_AT_START, own.start.owed, NumberFormat::Whole);
        let in_store_at_start =
            line.figure(books::IN_STORE_AT_START, opening - at_start + owed_at_start, NumberFormat::Whole);
        let issued = line.figure(books::ISSUED, used + owed_at_start - short, NumberFormat::Whole);

        // How today's way would have met the same call.
        let opening_today = line.given(books::OPENING_TODAY, own.start.stock_today, NumberFormat::Whole);
        let reserve = line.given(books::RESERVE, own.reserve, NumberFormat::Whole);
        let factory_yield = line.given(books::FACTORY_YIELD, own.factory_yield, NumberFormat::Whole);
        let lacking = (called_for + reserve - opening_today).at_least_zero();
        let exact = lacking.share_of(factory_yield);
        let sheets_today = match own.least_piece {
            Some(least) => line.figure(report::SHEETS_TODAY, coils_today(exact, least), NumberFormat::Count),
            None => line.figure(report::SHEETS_TODAY, exact.rounded_up_whole(), NumberFormat::Whole),
        };
        let stock_today = line.figure(
            books::CLOSING_TODAY,
            opening_today + sheets_today * factory_yield - called_for,
            NumberFormat::Whole,
        );
        counts.push(Counts {
            in_store_at_start,
            cut,
            issued,
            stock,
            called_for,
            found,
            factory_yield,
            sheets_today,
            stock_today,
        });
    }
    counts
}

/// The last coil is stopped where the piece and the rest are each the `least` share of a coil, or more.
fn coils_today(exact: Formula, least: f64) -> Formula {
    let whole = exact.clone().rounded_up_whole();
    let stopped = exact.at_least(whole.clone() - Formula::from(1.0 - least));
    let spare = whole.clone() - stopped.clone() - Formula::from(least);
    whole.clone().if_positive(spare.choose(stopped, whole))
}

pub(super) fn write_money(
    table: &mut Table,
    month: &ClosedMonth,
    cuts: &[Vec<YieldCells>],
    counts: &[Counts],
    steel: &[SteelCells],
) -> Vec<MoneyCells> {
    let materials = Index::of(&month.books.steel, |line| &line.material);
    let mut money = Vec::new();
    for (at, (own, counts)) in month.books.blanks.iter().zip(counts).enumerate() {
        let mut line = month.line(table, Field::Part, &own.part);
        let rate = line.given(Field::MonthlyCharge, month.books.rate, NumberFormat::FinePercent);
        let cost = line.given(Field::BlankCost, own.cost, NumberFormat::UnitMoney);
        let months = line.given(Field::MonthsInProcess, own.months_in_process, NumberFormat::General);
        let set_up_cost = line.given(Field::SetUpCost, own.set_up_cost, NumberFormat::Money);
        let write_off = line.given(books::WRITE_OFF, own.write_off, NumberFormat::UnitMoney);

        // The closing stock is taken to be blanks from new patterns, as far as there were any, at their mean saving.
        // The rest of the saving has gone into the process, and earns the credit.
        let new = line.given(books::NEW_IN_STOCK, own.start.new_blanks, NumberFormat::Whole);
        let saving = line.given(books::SAVING_IN_STOCK, own.start.saving, NumberFormat::Money);
        let all_new = line.figure(books::ALL_NEW, new + Formula::sum_of(&cuts[at], |cut| cut.new), NumberFormat::Whole);
        let all_saving = line.money(books::ALL_SAVING, saving + Formula::sum_of(&cuts[at], |cut| cut.saving));
        let share_left = Formula::from(counts.stock).at_most(all_new).share_of(all_new);
        let saving_left = line.money(books::SAVING_AT_END, all_saving * share_left);
        let credit = line.money(report::PROCESS_CREDIT, rate * months * (all_saving - saving_left));

        // Only the stock beyond today's is charged.
        let more_stock = counts.stock - Formula::from(counts.stock_today).at_least_zero();
        let on_stock = rate * (more_stock.clone() * cost - saving_left) + more_stock * write_off;
        let mut set_up_today = Formula::from(counts.sheets_today).if_positive(set_up_cost);
        if own.least_piece.is_some() {
            let wound_back = Formula::from(counts.sheets_today).rounded_up() - counts.sheets_today;
            let stop_cost = Formula::from(own.rewind_cost) + wound_back.clone() * Formula::from(own.crop_cost);
            set_up_today = set_up_today + wound_back.if_positive(stop_cost);
        }
        let charges = line.money(books::CHARGES, on_stock - set_up_today);

        // A rise in the price of steel would have fallen on the factory sheets for the same blanks.
        let steel = materials.find(&own.material).and_then(|index| steel.get(index));
        let factory_sheets = Formula::from(counts.cut).share_of(counts.factory_yield);
        let more = steel.map(|steel| factory_sheets.clone() * steel.rise_over_plan.clone());
        let today_pays_beyond_plan = line.figure_or_zero(books::TODAY_PAYS_MORE, more, NumberFormat::Money);
        let more = steel.map(|steel| factory_sheets * steel.rise_over_first.clone());
        let today_pays_beyond_first = line.figure_or_zero(books::TODAY_PAYS_MORE_THAN_FIRST, more, NumberFormat::Money);
        money.push(MoneyCells { credit, charges, today_pays_beyond_plan, today_pays_beyond_first, cost });
    }
    money
}

pub(super) fn write_values(
    table: &mut Table,
    month: &ClosedMonth,
    cuts: &[Vec<YieldCells>],
    counts: &[Counts],
    money: &[MoneyCells],
) -> Vec<ValueCells> {
    let mut values = Vec::new();
    for (at, own) in month.books.blanks.iter().enumerate() {
        let mut line = month.line(table, Field::Part, &own.part);
        let counts = &counts[at];
        let first = &month.first.parts[at];

        // Each blank beyond the first plan counts at that plan's mean saving, whether called for or cut for stock.
        let first_need = line.given(books::FIRST_NEED, first.need, NumberFormat::Whole);
        let first_cut = line.given(books::FIRST_CUT, first.cut, NumberFormat::Whole);
        let planned_cut = Formula::sum_of(&cuts[at], |cut| cut.as_planned);
        let planned_cut = line.figure(books::CUT_AS_PLANNED, planned_cut, NumberFormat::Whole);
        let mean_saving = line.given(books::MEAN_SAVING, first.mean_saving, NumberFormat::UnitMoney);
        let volume = line.money(books::VOLUME, (counts.called_for - first_need) * mean_saving);
        let more_into_stock = planned_cut - counts.called_for - (first_cut - first_need);
        let timing = line.money(books::TIMING, more_into_stock * mean_saving);

        let cost = money[at].cost;
        let value = MovementOf {
            opening: line.money(books::BLANKS_OPENING, counts.in_store_at_start * cost),
            received: line.money(books::BLANKS_RECEIVED, counts.cut * cost),
            used: line.money(books::BLANKS_ISSUED, counts.issued * cost),
            found: line.money(books::LOST, counts.found * cost),
            closing: line.money(books::BLANKS_CLOSING, counts.stock * cost),
        };
        values.push(ValueCells { volume, timing, value });
    }
    values
}

//! Books: the working of each closed month's gain, from the figures of its report.

mod blanks;
mod planned;
mod runs;

pub(super) use planned::Stocks;

use super::Context;
use crate::fields::Field;
use crate::plant::books::{Baseline, Books};
use crate::report::page::{Cell, Formula, HEADING_ROW, Line, Page, Role, Tab, Table};
use crate::text::{Text, books};

/// One closed month.
struct Month<'m> {
    books: &'m Books,
    first: Baseline,
    name: String,
}

/// What a closed month hands on to the Year tab.
pub(super) struct ClosedMonthSums {
    pub month: usize,
    pub realised: Formula,
    pub volume: Formula,
    pub prices: Formula,
    pub sheets: Formula,
    pub lost: Formula,
    pub blanks_value: Formula,
    pub sheets_value: Formula,
}

impl Month<'_> {
    fn line<'t, 'p, 'a>(&self, table: &'t mut Table<'p, 'a>, field: Field, code: &str) -> Line<'t, 'p, 'a> {
        let mut line = table.line(Role::Body);
        line.text(Field::Month, &self.name);
        line.text(field, code);
        line
    }
}

/// A table below all that the page has, with what `write` makes of each month.
fn section<'m, T>(
    page: &mut Page,
    title: Text,
    months: &[Month<'m>],
    mut write: impl FnMut(&mut Table, usize, &Month<'m>) -> T,
) -> Vec<T> {
    let top = (page.next_row() + 1).max(HEADING_ROW);
    page.caption(top, page.say(title), Role::Section);
    let mut table = page.table(top + 1);
    months.iter().enumerate().map(|(at, month)| write(&mut table, at, month)).collect()
}

fn sum<T>(lines: &[T], cell: impl Fn(&T) -> Cell) -> Formula {
    Formula::sum(&lines.iter().map(cell).collect::<Vec<_>>())
}

pub(super) fn write<'a>(context: &'a Context, stocks: &Stocks) -> (Page<'a>, Vec<ClosedMonthSums>, Vec<[Formula; 2]>) {
    let (plant, mut page) = (context.plant, context.page(Tab::Books, books::BOOKS_NOTE));
    let all = &plant.history.books;
    let name = |books: &Books| plant.calendar.of_count(books.month).name(0, context.theme.language);
    let months: Vec<Month> =
        all.iter().map(|books| Month { books, first: books.baseline(all), name: name(books) }).collect();
    let runs = section(&mut page, books::RUNS, &months, |table, _, month| runs::runs(table, month));
    let cuts =
        section(&mut page, books::BLANKS_OF_RUNS, &months, |table, at, month| runs::blanks(table, month, &runs[at]));
    let has_steel = all.iter().any(|books| !books.steel.is_empty());
    let steel = match has_steel {
        true => section(&mut page, books::STEEL, &months, |table, at, month| runs::steel(table, month, &runs[at])),
        false => months.iter().map(|_| Vec::new()).collect(),
    };
    let counts = section(&mut page, books::BLANKS, &months, |table, at, month| blanks::counts(table, month, &cuts[at]));
    let money = section(&mut page, books::GAIN, &months, |table, at, month| {
        blanks::money(table, month, &cuts[at], &counts[at], &steel[at])
    });
    let sums = |(at, month): (usize, &Month)| {
        let (runs, steel, money) = (&runs[at], &steel[at], &money[at]);
        let prices =
            |against: usize| sum(money, |line| line.today_pays[against]) - sum(steel, |line| line.paid_beyond[against]);
        let (saved, lost) = (sum(runs, |run| run.saved[0]), sum(money, |line| line.found));
        ClosedMonthSums {
            month: month.books.month,
            realised: saved.clone() + prices(0) + sum(money, |line| line.credit) - sum(money, |line| line.charges)
                + lost.clone(),
            volume: sum(money, |line| line.volume),
            prices: prices(1),
            sheets: saved - sum(runs, |run| run.saved[1]),
            lost,
            blanks_value: sum(money, |line| line.value),
            sheets_value: sum(steel, |line| line.value),
        }
    };
    let sums = months.iter().enumerate().map(sums).collect();
    let values = planned::values(&mut page, context, stocks);
    (page, sums, values)
}

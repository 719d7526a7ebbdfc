//! Which rows of a store's report give the stock, where an item has rows of several dates.
//!
//! An item's rows add up, as it may lie in several places. But of the counts of several days only the last is the
//! stock, and so is only the last balance of a ledger.

use crate::fields::{Field, Topic};
use crate::input::grid::Row;
use crate::input::rules::{Combine, TabOption};
use crate::input::table::{Column, Role, Table};
use crate::input::words::days::{Day, is_day_first};
use crate::input::words::has_word;
use crate::journal::Journal;
use crate::question::Question;
use crate::text::{faults, questions, reading};
use std::collections::{BTreeMap, BTreeSet};

/// Words in the headings of the columns that tell one heap of an item from another.
const PLACES: &str = "warehouse|whse|wh|location|loc|bin|sloc|plant|site|store|lot|batch|heat|serial|package|pallet|\
    склад*|ячейка|место|партия|плавка|серия";
const TOLERANCE: f64 = 1e-6;

/// A row of a known item.
#[derive(Clone, Copy)]
pub(super) struct Entry<'a> {
    pub row: &'a Row,
    pub item: usize,
}

/// An item in one place.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Heap {
    item: usize,
    place: Vec<String>,
}

/// The rows of one heap, by their days.
type History<'a> = BTreeMap<Option<Day>, Vec<Entry<'a>>>;

struct Report<'t, 'a> {
    table: &'t Table<'a>,
    stock: &'t Column<'a>,
    heaps: Vec<History<'a>>,
}

/// Those of `entries` whose figures in `stock` add up to the stock.
pub(super) fn current<'a>(
    table: &Table<'a>,
    stock: &Column<'a>,
    entries: Vec<Entry<'a>>,
    journal: &mut Journal,
) -> Vec<Entry<'a>> {
    if !table.has_any(&[Field::Date, Field::Movement]) {
        return entries;
    }
    let answer = table.grid.pick();
    let by_item = Report::new(table, stock, &entries, &[]);
    let by_place = Report::new(table, stock, &entries, &places(table));
    let ledger = [&by_item, &by_place].into_iter().find(|report| report.is_ledger());

    let kept: Vec<Entry> = match (answer, ledger) {
        (None | Some(TabOption::Latest), Some(ledger)) => ledger.last_balances(),
        (Some(pick), _) => by_place.picked(pick),
        (None, None) => by_place.picked(by_place.assumed(journal)),
    };
    let kept_rows: BTreeSet<u32> = kept.iter().map(|entry| entry.row.index).collect();
    for entry in entries.iter().filter(|entry| !kept_rows.contains(&entry.row.index)) {
        journal.leave_out(table.key(entry.row).place(), reading::ROWS_OF_OTHER_DAYS);
    }
    kept
}

fn places<'t, 'a>(table: &'t Table<'a>) -> Vec<&'t Column<'a>> {
    let is_place = |column: &&Column| {
        column.field() == Some(Field::Group)
            || (column.role == Role::Unknown && has_word(&column.heading.quoted(), PLACES))
    };
    table.columns.iter().filter(is_place).collect()
}

impl<'t, 'a> Report<'t, 'a> {
    fn new(table: &'t Table<'a>, stock: &'t Column<'a>, entries: &[Entry<'a>], places: &[&Column]) -> Self {
        let date_of = |entry: &Entry<'a>| table.cell(entry.row, Field::Date)?.value();
        let has_day_first =
            is_day_first(entries.iter().filter_map(date_of)) || table.grid.has_option(TabOption::DayFirst);
        let mut heaps: BTreeMap<Heap, History> = BTreeMap::new();
        for entry in entries {
            let place = places.iter().map(|column| table.grid.cell(entry.row, column.index).quoted()).collect();
            let day = date_of(entry).and_then(|date| Day::parse(date, has_day_first));
            heaps.entry(Heap { item: entry.item, place }).or_default().entry(day).or_default().push(*entry);
        }
        Report { table, stock, heaps: heaps.into_values().collect() }
    }

    /// What a row's movement added to the stock. None where the table has no movements.
    fn change(&self, row: &Row) -> Option<f64> {
        let mut change = None;
        for column in &self.table.columns {
            let figure = column.number_in(row);
            let signed = match column.field() {
                Some(Field::Movement) if column.combine == Some(Combine::Subtract) => -figure.abs(),
                Some(Field::Movement) => figure,
                Some(Field::Quantity) if column.index != self.stock.index && !self.table.has(Field::Movement) => figure,
                _ => continue,
            };
            *change.get_or_insert(0.0) += signed;
        }
        change
    }

    /// The rows of a heap whose balance no other row starts from, the latest last. A ledger has just one.
    fn ends(&self, history: &History<'a>) -> Option<Vec<Entry<'a>>> {
        let key = |balance: f64| (balance / TOLERANCE).round() as i64;
        let mut starts: BTreeMap<i64, usize> = BTreeMap::new();
        for entry in history.values().flatten() {
            let start = self.stock.number_in(entry.row) - self.change(entry.row)?;
            *starts.entry(key(start)).or_default() += 1;
        }
        let mut ends = Vec::new();
        for entry in history.values().flatten() {
            match starts.get_mut(&key(self.stock.number_in(entry.row))) {
                Some(count) if *count > 0 => *count -= 1,
                _ => ends.push(*entry),
            }
        }
        // The balance has come back to where it began, so every row has a follower.
        if ends.is_empty() {
            ends.extend(history.values().flatten().last());
        }
        Some(ends)
    }

    /// Whether each heap's rows follow on from each other, and some heap has several.
    fn is_ledger(&self) -> bool {
        let has_several = self.heaps.iter().any(|history| history.values().flatten().count() > 1);
        has_several && self.heaps.iter().all(|history| self.ends(history).is_some_and(|ends| ends.len() == 1))
    }

    fn last_balances(&self) -> Vec<Entry<'a>> {
        self.heaps.iter().filter_map(|history| self.ends(history)).flatten().collect()
    }

    fn picked(&self, pick: TabOption) -> Vec<Entry<'a>> {
        let mut kept = Vec::new();
        for history in &self.heaps {
            match pick {
                TabOption::Latest => kept.extend(history.values().next_back().into_iter().flatten()),
                TabOption::Earliest => kept.extend(history.values().next().into_iter().flatten()),
                _ => kept.extend(history.values().flatten()),
            }
        }
        kept
    }

    /// Asks, unless the rows leave no doubt.
    fn assumed(&self, journal: &mut Journal) -> TabOption {
        let Some(dates) = self.table.column(Field::Date) else { return TabOption::AllAdded };
        let days: BTreeSet<&Option<Day>> = self.heaps.iter().flat_map(History::keys).collect();
        // What remains of each receipt adds up, whenever that came.
        let is_remainder = has_word(&self.stock.heading.quoted(), "remaining");
        if is_remainder || self.heaps.iter().all(|history| history.len() == 1) {
            return TabOption::AllAdded;
        }

        let place = dates.heading.place();
        let mut rows = self.heaps.iter().flat_map(History::values).flatten();
        let has_issues = rows.any(|entry| self.stock.number_in(entry.row) < 0.0);
        let counts_all_each_day = self.heaps.len() > 1 && self.heaps.iter().all(|history| history.len() == days.len());
        if counts_all_each_day && !has_issues {
            journal.warning(place, faults::LATEST_COUNT_TAKEN, &[]);
            return TabOption::Latest;
        }

        // A stock is seldom below zero, and an issue always is.
        if has_issues && self.stock.field() == Some(Field::Quantity) {
            journal.warning(place, faults::DAYS_ADDED_UP, &[]);
            return TabOption::AllAdded;
        }

        // Steel comes in lots, each with its day.
        let says_stock = self.stock.field() != Some(Field::Quantity) && self.table.topic == Topic::Stock;
        let is_count = says_stock || has_word(&dates.heading.quoted(), "count*|as|snapshot|остатк*|инвентаризац*");
        let (pick, fault) = if is_count && !has_issues {
            (TabOption::Latest, faults::LATEST_COUNT_TAKEN)
        } else {
            (TabOption::AllAdded, faults::DAYS_ADDED_UP)
        };
        let question = Question::of_tab(self.table.grid, questions::WHICH_OF_SEVERAL)
            .at(place)
            .showing(self.table.cells_of(dates))
            .offering([pick.name(), TabOption::Latest.name(), TabOption::AllAdded.name()]);
        journal.ask(question, fault, &[]);
        pick
    }
}

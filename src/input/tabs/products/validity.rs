//! The months in which a line of a bill holds.

use crate::fields::Field;
use crate::input::grid::{CellRef, Row};
use crate::input::rules::TabOption;
use crate::input::table::{Table, filled};
use crate::input::words::days::{Day, is_day_first};
use crate::journal::Journal;
use crate::plant::Validity;
use crate::text::faults;

/// A month is planned as a whole, so it goes by the lines that hold on this day of it.
const DECIDING_DAY: usize = 15;
/// Exports write "never ends" as a date in a year such as 2999 or 9999, and "always was" as 1753 or 1900.
const OPEN_ENDED: &[&str] = &["9999", "2999", "2099", "2154", "4712", "1753", "1899", "1900", "0001", "00.00", "0000"];

pub(super) fn of<'a>(table: &Table<'a>, row: &'a Row, journal: &mut Journal) -> Validity {
    let mut validity = Validity::ALWAYS;
    for field in [Field::From, Field::Until] {
        let Some(cell) = table.cell(row, field) else { continue };
        let Some(day) = day_in(table, cell, journal) else { continue };

        if field == Field::From {
            validity.from = day.month + usize::from(day.of_month().is_some_and(|day| day > DECIDING_DAY));
        } else {
            validity.until = day.month - usize::from(day.of_month().is_some_and(|day| day < DECIDING_DAY));
        }
    }
    validity
}

fn day_in<'a>(table: &Table<'a>, cell: CellRef<'a>, journal: &mut Journal) -> Option<Day> {
    let value = cell.valid_value(journal).filter(|value| filled(value))?;
    let text = cell.quoted();
    if OPEN_ENDED.iter().any(|year| text.contains(year)) {
        return None;
    }
    let day = match (Day::parse(value, true), Day::parse(value, false)) {
        (Some(day_first), Some(month_first)) if day_first != month_first => {
            let dates = table.column_at(cell.column).into_iter().flat_map(|column| table.cells_of(column));
            let has_day_first =
                table.grid.has_option(TabOption::DayFirst) || is_day_first(dates.filter_map(|cell| cell.value()));
            Some(if has_day_first { day_first } else { month_first })
        }
        (day_first, month_first) => day_first.or(month_first),
    };
    if day.is_none() {
        journal.error(cell.place(), faults::NOT_A_DATE, &[&text]);
    }
    day
}

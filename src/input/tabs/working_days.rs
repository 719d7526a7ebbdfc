//! A works calendar: a row for each month, with its working days or its hours.

use super::calendar::{self, Mention, When};
use crate::fields::{Field, Topic};
use crate::input::grid::Row;
use crate::input::table::Table;
use crate::input::words::months;
use crate::journal::Journal;
use crate::plant::Calendar;
use crate::problem::Place;
use crate::text::faults;

const MOST_DAYS: f64 = 31.0;

/// The hours of so many working days. None where the hours of a day are not known, which is worth a warning.
pub(super) fn hours(days: f64, per_day: Option<f64>, place: &Place, journal: &mut Journal) -> Option<f64> {
    if days > MOST_DAYS {
        journal.error(place.clone(), faults::TOO_GREAT, &[&Field::WorkingDays, &MOST_DAYS]);
    }
    let Some(per_day) = per_day else {
        // It is said once for the tab, and not for each cell.
        let tab = Place { tab: place.tab.clone(), ..Place::default() };
        journal.warning(tab, faults::DAYS_WITHOUT_HOURS, &[]);
        return None;
    };
    Some(days * per_day)
}

/// The shear's hours by month, each with its cell. The rows of one month add up, as its days may have one each.
pub(super) fn read(
    table: &Table,
    calendar: Calendar,
    usual_per_day: Option<f64>,
    journal: &mut Journal,
) -> Vec<Option<(f64, Place)>> {
    let mut by_month = vec![None; calendar.months];
    if !table.has(Field::Month) {
        // It lists only days off.
        return by_month;
    }
    if !table.has_any(&[Field::ShearHours, Field::DayOff]) && !table.require(Field::WorkingDays, journal) {
        return by_month;
    }
    let mut records = table.records(&|_| false, journal);
    records.retain(|row| table.keeps(row, Topic::Calendar, journal));

    // The months are read first, as they settle each other.
    let mut rows = Vec::new();
    let mut mentions = Vec::new();
    for row in records {
        if let Some(mention) = month_of_row(table, row, journal) {
            rows.push(row);
            mentions.push(mention);
        }
    }

    for (&row, when) in rows.iter().zip(calendar::whens(calendar, &mentions)) {
        match when {
            Some(When::In(month)) => {
                if let Some((hours, place)) = hours_of_row(table, row, usual_per_day, journal) {
                    let (total, _) = by_month[month].get_or_insert((0.0, place));
                    *total += hours;
                }
            }
            Some(When::Before | When::After) => {}
            None => journal.error(table.key(row).place(), faults::MONTH_UNKNOWN, &[&table.key(row).quoted()]),
        }
    }
    table.account(Topic::Calendar, &rows, journal);
    by_month
}

/// The year may stand in a column of its own.
fn month_of_row<'a>(table: &Table<'a>, row: &'a Row, journal: &mut Journal) -> Option<Mention<'a>> {
    let cell = table.key(row);
    let value = cell.required(Field::Month, journal)?;
    let Some(mut month) = calendar::parse(value, false) else {
        journal.error(cell.place(), faults::NOT_A_MONTH, &[&cell.quoted()]);
        return None;
    };
    if let Some(year) = table.cell(row, Field::Year).and_then(|cell| months::year(cell.value()?)) {
        month = month.in_year(year);
    }
    Some(Mention { cell, month })
}

/// The hours that a row states, or else those of its working days, with the cell that gives them.
fn hours_of_row<'a>(
    table: &Table<'a>,
    row: &'a Row,
    usual_per_day: Option<f64>,
    journal: &mut Journal,
) -> Option<(f64, Place)> {
    // All four are read in any case, so that a slip in one is reported.
    let stated = table.figure(row, Field::ShearHours, journal);
    let days = table.figure(row, Field::WorkingDays, journal);
    let per_shift = table.figure(row, Field::HoursPerDay, journal).or(usual_per_day);
    let shifts = table.figure(row, Field::Factor, journal).unwrap_or(1.0);
    if let Some(stated) = stated {
        return Some((stated, table.cell_or_key(row, Field::ShearHours).place()));
    }
    let place = table.cell_or_key(row, Field::WorkingDays).place();
    let per_day = per_shift.map(|hours| hours * shifts);
    Some((hours(days?, per_day, &place, journal)?, place))
}

//! A works calendar: a row for each month, with its working days or its hours.

use super::calendar::{self, Mention, When};
use crate::fields::{Field, Topic};
use crate::input::table::Table;
use crate::input::words::months;
use crate::journal::Journal;
use crate::plant::Calendar;
use crate::problem::Place;
use crate::text::faults;

const MOST_DAYS: f64 = 31.0;

/// None where the hours of a day are not known, which is worth a warning.
pub(super) fn hours(days: f64, per_day: Option<f64>, place: &Place, journal: &mut Journal) -> Option<f64> {
    if days > MOST_DAYS {
        journal.error(place.clone(), faults::TOO_GREAT, &[&Field::WorkingDays, &MOST_DAYS]);
    }
    if per_day.is_none() {
        journal.warning(Place { cell: None, value: None, ..place.clone() }, faults::DAYS_WITHOUT_HOURS, &[]);
    }
    Some(days * per_day?)
}

/// The shear's hours by month, each with its cell. The rows of one month add up, as its days may have one each.
pub(super) fn read(
    table: &Table,
    calendar: Calendar,
    usual_per_day: Option<f64>,
    journal: &mut Journal,
) -> Vec<Option<(f64, Place)>> {
    let mut by_month = vec![None; calendar.months];
    if !table.has(Field::ShearHours) && !table.require(Field::WorkingDays, journal) {
        return by_month;
    }
    let mut rows = table.records(&|_| false, journal);
    rows.retain(|row| table.keeps(row, Topic::Calendar, journal));
    let mut mentions = Vec::new();
    rows.retain(|row| {
        let cell = table.key(row);
        let Some(value) = cell.required(Field::Month, journal) else { return false };
        let year = table.cell(row, Field::Year).and_then(|cell| months::year(cell.value()?));
        let month = calendar::parse(value, false).map(|month| year.map_or(month, |year| month.in_year(year)));
        match month {
            Some(month) => mentions.push(Mention { cell, month }),
            None => journal.error(cell.place(), faults::NOT_A_MONTH, &[&cell.quoted()]),
        }
        month.is_some()
    });
    for (&row, when) in rows.iter().zip(calendar::whens(calendar, &mentions)) {
        let Some(When::In(month)) = when else {
            if when.is_none() {
                journal.error(table.key(row).place(), faults::MONTH_UNKNOWN, &[&table.key(row).quoted()]);
            }
            continue;
        };
        let mut figure =
            |field| table.figure(row, field, journal).map(|figure| (figure, table.cell_or_key(row, field).place()));
        let [stated, days, per_day, shifts] =
            [Field::ShearHours, Field::WorkingDays, Field::HoursPerDay, Field::Factor].map(&mut figure);
        let per_day = per_day
            .map(|(hours, _)| hours)
            .or(usual_per_day)
            .map(|hours| hours * shifts.map_or(1.0, |(shifts, _)| shifts));
        if let Some((hours, place)) =
            stated.or_else(|| days.and_then(|(days, place)| Some((hours(days, per_day, &place, journal)?, place))))
        {
            by_month[month].get_or_insert((0.0, place)).0 += hours;
        }
    }
    table.account(Topic::Calendar, &rows, journal);
    by_month
}

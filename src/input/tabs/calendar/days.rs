//! The day of its month that a mention names.

use super::{Mention, scale};
use crate::input::words::days::{self, Day};
use crate::input::words::months::{self, Month};
use crate::journal::Journal;
use crate::plant::{Calendar, MODEL_YEAR};
use crate::text::faults;
use jiff::civil::Date;

/// The date of a mention that has been settled to lie in the month of `first_day`. None where it names only a month.
///
/// A week's date is its Monday. A day that the month does not have gets a warning, and the month alone then counts.
pub(in crate::input::tabs) fn date_in(first_day: Date, mention: &Mention, journal: &mut Journal) -> Option<Date> {
    let day = match mention.month {
        Month::Week { number, year } => {
            let monday = months::monday_of(year.unwrap_or(MODEL_YEAR), number)?;
            // The first week is January's, though it may begin in December.
            if monday.month() == first_day.month() { monday.day() as usize } else { 1 }
        }
        Month::Slashed { first, second, .. } if first == first_day.month() as usize => second,
        Month::Slashed { first, .. } => first,
        Month::Dated(_) => days::day_of_month(mention.cell.value()?)?,
        Month::Named(_) | Month::Numbered(_) => return None,
    };
    let date = Day::date_in(first_day, day);
    if date.is_none() {
        journal.warning(mention.cell.place(), faults::NO_SUCH_DAY, &[&mention.cell.quoted()]);
    }
    date
}

/// The date of each mention. They settle each other's order of day and month. None for one that names no single day.
pub(in crate::input::tabs) fn dates(mentions: &[Mention]) -> Vec<Option<Date>> {
    let settled = scale::dates(mentions).ok();
    let mut dates = Vec::new();
    for (at, mention) in mentions.iter().enumerate() {
        let month = match mention.month {
            Month::Dated(month) => Some(month),
            Month::Slashed { .. } => settled.as_ref().map(|months| months[at]),
            _ => None,
        };
        let first_day = month.map(|month| Calendar::dated(month).first_day(0));
        dates.push(first_day.and_then(|first_day| date_in(first_day, mention, &mut Journal::default())));
    }
    dates
}

//! From the months that the Needs tab names to a calendar, and each month's place in it.
//!
//! One cell seldom says all: `Jan` has no year, and `01/02/2027` has two readings. So cells are first read as
//! [`Mention`]s, and then settled together. `headings` gives a row of headings its years. `scale` counts all mentions
//! on one scale of months, from which [`arrange`] makes the calendar. `places` finds other tabs' months in it,
//! and `days` the day within a month.

mod days;
mod headings;
mod places;
mod scale;

pub(super) use days::{date_in, dates};
pub(super) use headings::{mend_years, of_headings, year_in_title};
pub(super) use places::{When, is_before, named_by, places_in, whens};

use crate::input::grid::CellRef;
use crate::input::rules::TabOption;
use crate::input::value::Value;
use crate::input::words::months::{self, Month};
use crate::journal::Journal;
use crate::plant::{Calendar, Start};
use crate::question::Question;
use crate::text::{Language, faults, questions};
use scale::Unclear;
use std::collections::BTreeSet;

const MOST_MONTHS: usize = 120;

/// A month as a heading or a row names it.
#[derive(Clone, Copy)]
pub(super) struct Mention<'a> {
    pub cell: CellRef<'a>,
    pub month: Month,
}

/// A month, a week, or the first month of a quarter. `counts_weeks` tells that bare numbers are weeks.
pub(super) fn parse(value: &Value, counts_weeks: bool) -> Option<Month> {
    if counts_weeks && let Some(week) = months::year_and_week(value) {
        return Some(week);
    }
    match Month::parse(value) {
        Some(month) => Some(month.as_week_if(counts_weeks)),
        None => months::quarter(value),
    }
}

/// The calendar that spans the mentions, and each mention's place in it.
///
/// `in_order` tells that the mentions are column headings, whose order means something.
pub(super) fn arrange(mentions: &[Mention], in_order: bool, journal: &mut Journal) -> Option<(Calendar, Vec<usize>)> {
    let scale = match scale::count(mentions, in_order) {
        Ok(scale) => scale,
        Err(Unclear { fault, index }) => {
            let cell = mentions[index].cell;
            if fault == faults::MONTH_AMBIGUOUS {
                journal.insist(about_order_in_dates(cell), fault, &[&cell.quoted()]);
            } else {
                journal.error(cell.place(), fault, &[&cell.quoted()]);
            }
            return None;
        }
    };
    if let Some(week) = mentions.iter().find(|mention| matches!(mention.month, Month::Week { year: None, .. })) {
        journal.warning(week.cell.place(), faults::WEEKS_WITHOUT_YEAR, &[]);
    }

    let counts = &scale.counts;
    let earliest = (0..counts.len()).min_by_key(|&index| counts[index])?;
    let latest = (0..counts.len()).max_by_key(|&index| counts[index])?;
    let first = counts[earliest];
    let calendar = Calendar { start: (scale.start)(first), months: counts[latest] - first + 1 };
    if calendar.months > MOST_MONTHS {
        journal.error(mentions[latest].cell.place(), faults::TOO_MANY_MONTHS, &[&calendar.months, &MOST_MONTHS]);
        return None;
    }

    let places: Vec<usize> = counts.iter().map(|count| count - first).collect();
    if is_reordering_notable(calendar, in_order) && !scale::sequence(&places, in_order).is_sorted() {
        let cell = mentions[earliest].cell;
        journal.warning(cell.place(), faults::MONTHS_ORDERED, &[&cell.quoted()]);
    }
    warn_of_skipped_month(calendar, mentions, &places, journal);
    Some((calendar, places))
}

/// Whether it is worth a warning if the calendar's order is not that of the tab.
fn is_reordering_notable(calendar: Calendar, in_order: bool) -> bool {
    match calendar.start {
        // A list's dates come in any order, but a heading that is out of order may have the wrong year.
        Start::Dated(_) => in_order,
        // Where bare names span more than half a year, which of them comes first is a guess.
        Start::Named(_) => calendar.months > 6,
        Start::Numbered(_) => false,
    }
}

/// Names the first month of the calendar that is never mentioned, at the first mention of the month after the gap.
fn warn_of_skipped_month(calendar: Calendar, mentions: &[Mention], places: &[usize], journal: &mut Journal) {
    let mentioned: BTreeSet<usize> = places.iter().copied().collect();
    let Some(skipped) = (0..calendar.months).find(|month| !mentioned.contains(month)) else { return };
    let later = (0..places.len()).filter(|&index| places[index] > skipped);
    let Some(next) = later.min_by_key(|&index| places[index]) else { return };
    let has_years = matches!(calendar.start, Start::Dated(_));
    let name = if has_years { calendar.label(skipped) } else { calendar.name(skipped, Language::English) };
    journal.warning(mentions[next].cell.place(), faults::MONTH_SKIPPED, &[&name]);
}

fn about_order_in_dates(date: CellRef) -> Question {
    Question::of_tab(date.grid, questions::WHAT_ORDER_IN_DATES)
        .at(date.place())
        .showing([date].into_iter())
        .offering([TabOption::DayFirst.name(), TabOption::MonthFirst.name()])
}

//! Where the months that other tabs name lie in the calendar of the needs.

use super::{Mention, scale};
use crate::input::grid::CellRef;
use crate::input::words::months::Month;
use crate::plant::{Calendar, Start};

/// Where each of a row of headings lies in the calendar, if it does.
pub(in crate::input::tabs) fn places_in(calendar: Calendar, mentions: &[Mention]) -> Vec<Option<usize>> {
    let dates = settled_dates(mentions);
    let mut places = Vec::new();
    let mut last_place = 0;
    for (mention, date) in mentions.iter().zip(dates) {
        // A week is only a part of its month, so it cannot give that month's figure.
        let date = if mention.month.is_week() { None } else { date };
        let place = place_of(calendar, mention.month, date, last_place).filter(|&place| place < calendar.months);
        if let Some(place) = place {
            last_place = place;
        }
        places.push(place);
    }
    places
}

/// The months from the calendar's start to one heading, which stands after the heading of `last_place`.
fn place_of(calendar: Calendar, month: Month, date: Option<usize>, last_place: usize) -> Option<usize> {
    match (calendar.start, date, month) {
        (Start::Dated(first), Some(date), _) => date.checked_sub(first),
        (Start::Numbered(first), _, Month::Numbered(number)) => number.checked_sub(first),
        (Start::Dated(first) | Start::Named(first), None, _) => {
            // A name without a year is the next such month, or failing that, an earlier one.
            let name = month.of_year()?;
            let mut places = (last_place..calendar.months).chain(0..last_place);
            places.find(|place| (first + place) % 12 == name)
        }
        _ => None,
    }
}

/// The month of each mention that has a year, in months since January of the year 0.
///
/// Dates such as 01/02/2027, and weeks, have one only where all the mentions can be settled together.
fn settled_dates(mentions: &[Mention]) -> Vec<Option<usize>> {
    if let Ok(dates) = scale::dates(mentions) {
        return dates.into_iter().map(Some).collect();
    }
    mentions.iter().map(|mention| if let Month::Dated(count) = mention.month { Some(count) } else { None }).collect()
}

/// Where a date lies, seen from the calendar.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::input::tabs) enum When {
    Before,
    In(usize),
    After,
}

/// Where each of a list's dates lies. They may be outside the calendar, and in any order. None where it is not clear.
pub(in crate::input::tabs) fn whens(calendar: Calendar, mentions: &[Mention]) -> Vec<Option<When>> {
    let dates = settled_dates(mentions);
    mentions.iter().zip(dates).map(|(mention, date)| when(calendar, mention.month, date)).collect()
}

fn when(calendar: Calendar, month: Month, date: Option<usize>) -> Option<When> {
    // Where either side lacks a year, the month is the next of its name, and so is never before the start.
    let months_after_start = match (calendar.start, date, month) {
        (Start::Dated(first), Some(date), _) => date.checked_sub(first),
        (Start::Numbered(first), None, Month::Numbered(number)) => number.checked_sub(first),
        (Start::Named(first), Some(date), _) => Some(scale::months_until(first, date)),
        (Start::Dated(first) | Start::Named(first), None, _) => Some(scale::months_until(first, month.of_year()?)),
        _ => return None,
    };
    Some(match months_after_start {
        None => When::Before,
        Some(place) if place < calendar.months => When::In(place),
        Some(_) => When::After,
    })
}

/// The month of the calendar that each cell names: as a result labels it, or in any other way.
pub(in crate::input::tabs) fn named_by(calendar: Calendar, cells: &[CellRef]) -> Vec<Option<usize>> {
    // The cells that read as months are placed together, as they settle each other.
    let mut indices = Vec::new();
    let mut mentions = Vec::new();
    for (index, &cell) in cells.iter().enumerate() {
        if let Some(month) = cell.value().and_then(Month::parse) {
            indices.push(index);
            mentions.push(Mention { cell, month });
        }
    }
    let mut named = vec![None; cells.len()];
    for (index, place) in indices.into_iter().zip(places_in(calendar, &mentions)) {
        named[index] = place;
    }

    // A result's own label wins over that.
    let labels: Vec<String> = (0..calendar.months).map(|month| calendar.label(month)).collect();
    for (index, cell) in cells.iter().enumerate() {
        if let Some(month) = labels.iter().position(|label| cell.text() == Some(label)) {
            named[index] = Some(month);
        }
    }
    named
}

/// Whether a cell names a date before the calendar's start.
pub(in crate::input::tabs) fn is_before(calendar: Calendar, cell: CellRef) -> bool {
    let Start::Dated(first) = calendar.start else { return false };
    let Some(Month::Dated(count)) = cell.value().and_then(Month::parse) else { return false };
    count < first
}

//! What the cells of a column look like, whatever its heading says.

use super::grid::CellRef;
use super::marks::ShownAs;
use super::value::Value;
use super::words::days::is_date;
use super::words::figures::is_figure;
use super::words::months::Month;
use crate::fields::{Field, Measure};
use std::collections::HashSet;

/// A column is judged by so many of its cells.
pub(super) const ROWS_SEEN: usize = 200;
/// A column with more different words holds names, not labels.
const MOST_LABELS: usize = 12;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Content {
    Words,
    Dates,
    Percentages,
    Numbers,
}

impl Content {
    fn of(cell: CellRef) -> Content {
        let is_shown_as_share = cell.format().is_some_and(|format| format.shown_as == ShownAs::Percent);
        match cell.value() {
            Some(Value::Date(_)) => Content::Dates,
            _ if is_shown_as_share || cell.quoted().ends_with('%') => Content::Percentages,
            Some(value) if is_date(value) => Content::Dates,
            Some(value) if is_figure(value) => Content::Numbers,
            Some(value) if Month::parse(value).is_some() => Content::Dates,
            _ => Content::Words,
        }
    }

    pub fn fits(self, field: Field) -> bool {
        let is_numbered = matches!(field, Field::Year | Field::Week | Field::Level);
        match self {
            Content::Words => field.measure() == Measure::Words && !field.is_date() && !is_numbered,
            Content::Dates => field.is_date(),
            Content::Percentages => field.measure() == Measure::Rate,
            Content::Numbers => field.measure() != Measure::Words || is_numbered,
        }
    }
}

/// What most of these cells look like.
pub(super) fn content_of<'a>(cells: impl Iterator<Item = CellRef<'a>>) -> Content {
    let all: Vec<Content> = cells.take(ROWS_SEEN).map(Content::of).collect();
    if all.is_empty() {
        return Content::Words;
    }
    let kinds = [Content::Words, Content::Dates, Content::Numbers, Content::Percentages];
    kinds.into_iter().max_by_key(|kind| all.iter().filter(|own| *own == kind).count()).unwrap_or(Content::Words)
}

/// The first cell of each different value, or none where there are too many for them to be labels.
pub(super) fn different_words<'a>(cells: impl Iterator<Item = CellRef<'a>>) -> Vec<CellRef<'a>> {
    let mut firsts: Vec<CellRef> = Vec::new();
    for cell in cells {
        if firsts.iter().all(|first| first.value() != cell.value()) {
            if firsts.len() == MOST_LABELS {
                return Vec::new();
            }
            firsts.push(cell);
        }
    }
    firsts
}

/// The first cell of each different word, where they are few and repeat.
pub(super) fn labels_of<'a>(cells: impl Iterator<Item = CellRef<'a>>) -> Vec<CellRef<'a>> {
    let mut seen = HashSet::new();
    let mut firsts = Vec::new();
    let mut count = 0;
    for cell in cells {
        count += 1;
        if seen.insert(cell.quoted()) {
            firsts.push(cell);
        }
        if firsts.len() > MOST_LABELS {
            return Vec::new();
        }
    }
    // Two or three numbers, over and over, may be those of a schedule's releases. Any more are figures.
    let has_numbers = firsts.iter().any(|cell| matches!(cell.value(), Some(Value::Number(_))));
    let are_figures = has_numbers && !((2..=3).contains(&firsts.len()) && count > 3);
    if are_figures || firsts.len() == count { Vec::new() } else { firsts }
}

//! The tabs that were not read, and whether that could matter.

use super::candidate::{Candidate, topic_of};
use super::known::KnownCodes;
use super::looks::Sketch;
use super::tables::Tables;
use crate::fields::{Field, Topic};
use crate::input::codes::Codes;
use crate::input::grid::{CellRef, Grid};
use crate::input::meaning::means;
use crate::input::table::Confidence;
use crate::input::value::Value;
use crate::input::words::vocabulary::recognise;
use crate::input::yield_texts;
use crate::journal::Journal;
use crate::problem::Place;
use crate::question::Question;
use crate::text::{faults, questions, reading};
use std::collections::{BTreeSet, HashSet};

/// Headings and stray settings are looked for among so many cells.
const CELLS_SEEN: usize = 500;
/// These are told by their headings, so a slip there would drop the whole tab, but for its name.
const TOLD_BY_HEADINGS: [Topic; 9] = [
    Topic::Limits,
    Topic::Cuts,
    Topic::Scenarios,
    Topic::Products,
    Topic::Lots,
    Topic::Purchases,
    Topic::Calendar,
    Topic::Coils,
    Topic::Machines,
];

/// Enters each tab that is none of `tables` as passed over, and asks about those that hold figures.
pub(in crate::input) fn account_for_unread(
    candidates: &[&Candidate],
    tables: &Tables,
    known: &KnownCodes,
    journal: &mut Journal,
) {
    for tab in candidates.iter().filter(|tab| !tables.is_taken(tab)) {
        let place = Place::tab(&tab.grid.name);
        if tab.grid.is_damaged {
            journal.doubt(place, faults::TAB_UNREADABLE, &[]);
        } else if !tab.grid.rows.is_empty() {
            journal.pass_over(place, reading::TAB);
            ask_of(tab, tables, known, journal);
        }
    }
}

fn ask_of(tab: &Candidate, tables: &Tables, known: &KnownCodes, journal: &mut Journal) {
    let grid = tab.grid;
    let by_headings = topic_of(grid);
    // Excel names a second copy "Cuts (2)", and the old one must not be read in its place.
    if by_headings == Some(Topic::Cuts) && tab.confidence(Topic::Cuts) == Confidence::Sure && !grid.hidden {
        return journal.error(Place::tab(&grid.name), faults::CUTS_TWICE, &[]);
    }

    // What it may be: by its headings, by its name, and by its looks.
    let has_figures = grid.rows.len() > 1 && grid.cells().any(|cell| matches!(cell.value(), Some(Value::Number(_))));
    let by_name = TOLD_BY_HEADINGS.into_iter().find(|topic| has_figures && topic.goes_by(grid.title()));
    let topic = by_headings.or(by_name);
    let parts = codes_named(grid, &known.parts, Field::Part);
    let materials = codes_named(grid, &known.materials, Field::Material);
    let names = parts.first().and(Some(Field::Part)).or(materials.first().and(Some(Field::Material)));
    let sketch = Sketch::of(grid);
    let mut likely = Vec::from_iter(topic);
    let mut question = Question::of_tab(grid, questions::WHAT_TAB);
    if let Some(sketch) = &sketch {
        likely.extend(sketch.likely_topics(names));
        question = question.showing(sketch.headings());
    }
    let question = question.offering_topics(&likely, !tables.needs.is_empty());

    // Why it could matter.
    let lacks_required = tables.needs.is_empty() || tables.parts.is_none() || tables.settings.is_none();
    if lacks_required && sketch.is_some() {
        journal.also_ask(question);
    } else if let Some(&part) = parts.first() {
        journal.ask(question, faults::TAB_NAMES_PARTS, &[&parts.len(), &known.parts.text(part)]);
    } else if let Some(&material) = materials.first() {
        journal.ask(question, faults::TAB_NAMES_MATERIALS, &[&known.materials.text(material)]);
    } else if grid.hidden {
        return;
    } else if let Some(topic) = topic {
        journal.ask(question, faults::TAB_PASSED_OVER, &[&topic.name()]);
    } else if has_figures && sketch.is_some() {
        warn_of_astray(grid.cells().take(CELLS_SEEN), Field::ScrapPrice, journal);
        journal.ask(question, faults::TAB_UNKNOWN, &[]);
    } else {
        return;
    }
    if let Some(sketch) = sketch {
        sketch.ask_of_contents(&likely, journal);
    }
}

/// The codes that the tab names. A bare number counts only under a heading of `field`.
fn codes_named(grid: &Grid, codes: &Codes, field: Field) -> BTreeSet<usize> {
    let headings = grid.cells().take(CELLS_SEEN).filter(|&cell| means(cell, field));
    let headed: HashSet<u32> = headings.map(|cell| cell.column).collect();
    let named = grid.cells().filter_map(|cell| match cell.value()? {
        value @ Value::Text(text) => codes.find(value).or_else(|| yield_texts::first_part(text, codes)),
        value if headed.contains(&cell.column) => codes.find(value),
        _ => None,
    });
    named.collect()
}

/// Warns of a figure for all sheets that stands above their table, below it, or on a tab that is not read.
pub(in crate::input) fn warn_of_astray<'a>(
    mut cells: impl Iterator<Item = CellRef<'a>>,
    field: Field,
    journal: &mut Journal,
) {
    if let Some(cell) = cells.find(|cell| cell.text().is_some_and(|text| starts_with_name_of(field, text))) {
        journal.doubt(cell.place(), faults::FIGURE_ASTRAY, &[&field]);
    }
}

/// As "Scrap price: 0.2" does. One word alone is too little to go by.
fn starts_with_name_of(field: Field, text: &str) -> bool {
    let name = text.split([':', '=']).next().unwrap_or(text);
    name.trim().contains(' ') && recognise(name, &[field]).is_some()
}

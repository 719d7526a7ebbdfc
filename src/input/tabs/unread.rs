//! A tab that was not read, and whether that could matter.

use super::{cuts, materials, patterns, topic_of};
use crate::fields::{Field, Topic};
use crate::input::classify::claims::Confidence;
use crate::input::classify::looks::Sketch;
use crate::input::codes::Codes;
use crate::input::grid::{CellRef, Grid};
use crate::input::table::heading_of;
use crate::input::value::Value;
use crate::journal::Journal;
use crate::problem::Place;
use crate::question::Question;
use crate::text::{faults, questions, reading};
use std::collections::{BTreeSet, HashSet};

/// Headings are looked for among this many cells.
const MOST_HEADINGS: usize = 500;

/// What the rest of the workbook has.
#[derive(Clone, Copy)]
pub(super) struct Known<'k> {
    pub parts: &'k Codes,
    pub materials: &'k Codes,
    pub has_needs: bool,
    /// A table that every job needs is missing, so any tab may be it.
    pub is_incomplete: bool,
}

pub(super) fn account(grid: &Grid, known: Known, journal: &mut Journal) {
    let Known { parts, materials, .. } = known;
    let place = Place::tab(&grid.name);
    if grid.is_damaged {
        return journal.warning(place, faults::TAB_UNREADABLE, &[]);
    }
    if grid.rows.is_empty() {
        return;
    }
    journal.pass_over(place.clone(), reading::TAB);
    let topic = topic_of(grid);
    if topic == Some(Topic::Cuts) && cuts::matches(grid) == Confidence::Sure && !grid.hidden {
        // Excel names a second copy "Cuts (2)", and the old one must not be read in its place.
        return journal.error(place, faults::CUTS_TWICE, &[]);
    }
    let has_figures = grid.rows.len() > 1 && grid.cells().any(|cell| matches!(cell.value(), Some(Value::Number(_))));
    // These are told by their headings, so a slip there would drop the whole tab.
    let by_name =
        [Topic::Limits, Topic::Cuts, Topic::Scenarios, Topic::Products, Topic::Lots, Topic::Purchases, Topic::Calendar]
            .into_iter()
            .find(|own| own.goes_by(grid.title()));
    let topic = topic.or(by_name.filter(|_| has_figures));
    let (of_parts, of_materials) = (named(grid, parts, Field::Part), named(grid, materials, Field::Material));
    let names = of_parts.first().map(|_| Field::Part).or(of_materials.first().map(|_| Field::Material));
    let sketch = Sketch::of(grid);
    let by_looks = sketch.iter().flat_map(|sketch| sketch.likely_topics(names));
    let likely: Vec<Topic> = topic.into_iter().chain(by_looks).collect();
    let question = Question::of_tab(grid, questions::WHAT_TAB).offering_topics(&likely, known.has_needs);
    let question = question.showing(sketch.iter().flat_map(Sketch::headings));
    match (of_parts.first(), of_materials.first(), topic) {
        _ if known.is_incomplete && sketch.is_some() => journal.also_ask(question),
        (Some(&part), ..) => journal.ask(question, faults::TAB_NAMES_PARTS, &[&of_parts.len(), &parts.text(part)]),
        (_, Some(&material), _) => journal.ask(question, faults::TAB_NAMES_MATERIALS, &[&materials.text(material)]),
        (.., Some(topic)) if !grid.hidden => journal.ask(question, faults::TAB_PASSED_OVER, &[&topic.name()]),
        _ if has_figures && sketch.is_some() && !grid.hidden => {
            materials::warn_of_astray(grid.cells().take(MOST_HEADINGS), Field::ScrapPrice, journal);
            journal.ask(question, faults::TAB_UNKNOWN, &[]);
        }
        _ => return,
    }
    sketch.iter().for_each(|sketch| sketch.ask_of_contents(&likely, journal));
}

/// The codes that the tab names. A bare number counts only under a heading of `field`.
fn named(grid: &Grid, codes: &Codes, field: Field) -> BTreeSet<usize> {
    let headings = grid.cells().take(MOST_HEADINGS).filter(|cell| heading_of(*cell, &[field]).is_some());
    let columns: HashSet<u32> = headings.map(|cell| cell.column).collect();
    let in_cell = |cell: CellRef| match cell.value()? {
        value @ Value::Text(text) => codes.find(value).or_else(|| patterns::first_named(text, codes)),
        value => columns.contains(&cell.column).then(|| codes.find(value))?,
    };
    grid.cells().filter_map(in_cell).collect()
}

//! A tab that was not read, and whether that could matter.

use super::{cuts, materials, patterns, topic_of};
use crate::fields::{Field, Topic};
use crate::input::codes::Codes;
use crate::input::find::Match;
use crate::input::grid::{Grid, Spot};
use crate::input::problems::Problems;
use crate::input::table::heading_of;
use crate::input::value::Value;
use crate::problem::Place;
use crate::text::{faults, reading};
use std::collections::{BTreeSet, HashSet};

/// Headings are looked for among this many cells.
const MOST_HEADINGS: usize = 500;

pub(super) fn account(grid: &Grid, parts: &Codes, materials: &Codes, problems: &mut Problems) {
    let place = Place::tab(&grid.name);
    if grid.is_damaged {
        return problems.warning(place, faults::TAB_UNREADABLE, &[]);
    }
    if grid.rows.is_empty() {
        return;
    }
    problems.account.pass_over(place.clone(), reading::TAB);
    let topic = topic_of(grid);
    if topic == Some(Topic::Cuts) && cuts::matches(grid) == Match::Sure && !grid.hidden {
        // Excel names a second copy "Cuts (2)", and the old one must not be read in its place.
        return problems.error(place, faults::CUTS_TWICE, &[]);
    }
    let has_figures = grid.rows.len() > 1 && grid.spots().any(|spot| matches!(spot.value(), Some(Value::Number(_))));
    // These are told by their headings, so a slip there would drop the whole tab.
    let by_name = [Topic::Limits, Topic::Cuts, Topic::Scenarios].into_iter().find(|own| own.goes_by(&grid.name));
    let topic = topic.or(by_name.filter(|_| has_figures));
    let likely = topic.unwrap_or(Topic::Needs).name();
    let (of_parts, of_materials) = (named(grid, parts, Field::Part), named(grid, materials, Field::Material));
    match (of_parts.first(), of_materials.first()) {
        (Some(&part), _) => {
            problems.warning(
                place,
                faults::TAB_NAMES_PARTS,
                &[&of_parts.len(), &parts.text(part), &grid.name, &likely],
            );
        }
        (_, Some(&material)) => {
            problems.warning(place, faults::TAB_NAMES_MATERIALS, &[&materials.text(material), &grid.name])
        }
        _ if topic.is_some() && !grid.hidden => {
            problems.warning(place, faults::TAB_PASSED_OVER, &[&likely, &grid.name])
        }
        _ if has_figures => materials::warn_of_astray(grid.spots().take(MOST_HEADINGS), Field::ScrapPrice, problems),
        _ => {}
    }
}

/// The codes that the tab names. A bare number counts only under a heading of `field`.
fn named(grid: &Grid, codes: &Codes, field: Field) -> BTreeSet<usize> {
    let headings = grid.spots().take(MOST_HEADINGS).filter(|spot| heading_of(*spot, &[field]).is_some());
    let columns: HashSet<u32> = headings.map(|spot| spot.column).collect();
    let in_cell = |spot: Spot| match spot.value()? {
        value @ Value::Text(text) => codes.find(value).or_else(|| patterns::first_named(text, codes)),
        value => columns.contains(&spot.column).then(|| codes.find(value))?,
    };
    grid.spots().filter_map(in_cell).collect()
}

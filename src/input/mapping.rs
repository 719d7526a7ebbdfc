//! The Mapping tab, where a planner says once what their own tabs, headings and rows mean.

use super::grid::{Grid, Row, Spot};
use super::problems::Problems;
use super::rule::{Meaning, Rule, key};
use super::value::Value;
use super::words::{folded, is_among, vocabulary};
use crate::account::{HeadingRead, TableRead};
use crate::fields::{Field, Topic};
use crate::problem::Place;
use crate::text::{Text, faults, names, reading};
use std::cell::Cell;
use std::rc::Rc;

/// Its headings are looked for among this many rows.
const DEEPEST_HEADING: usize = 10;
const COLUMNS: [(Text, &str); 5] = [
    (names::TAB, "tab|sheet|вкладка|лист"),
    (names::HEADING, "heading|column|заголовок|столбец"),
    (Field::Value.name(), "value|значение"),
    (names::MEANS, "means|meaning|означает"),
    (Field::Unit.name(), "unit|единицаизмерения|единица"),
];
const SKIP: &str = "skip|ignore|пропустить|пропускать|игнорировать";
const READ: &str = "read|keep|count|читать|учитывать|учесть";

/// Hands each tab its rules, and takes out the Mapping tab and the tabs that it skips.
pub(super) fn apply(grids: &mut Vec<Grid>, problems: &mut Problems) -> Vec<Rc<Rule>> {
    let Some((at, (headings, columns))) =
        grids.iter().map(locate).enumerate().find_map(|(at, found)| Some((at, found?)))
    else {
        return Vec::new();
    };
    let mapping = grids.remove(at);
    let mut rules = Vec::new();
    for row in &mapping.rows[headings + 1..] {
        let [tab, heading, value, means, unit] = columns.map(|column| column.map(|column| mapping.spot(row, column)));
        let first = mapping.spot(row, row.cells[0].column);
        let Some(rule) = rule(first, [heading, value, means, unit], problems).map(Rc::new) else { continue };
        let is_for_tab = rule.heading.is_none() && rule.value.is_none();
        let name = shown(tab).map(|name| key(&name));
        let is_named = |grid: &Grid| name.as_ref().map_or(!is_for_tab, |name| *name == key(&grid.name));
        for grid in grids.iter_mut().filter(|grid| is_named(grid)) {
            grid.holds = rule.topic().or(grid.holds);
            grid.rules.push(rule.clone());
            rule.is_used.set(is_for_tab);
        }
        for grid in grids.extract_if(.., |grid| is_for_tab && rule.meaning == Meaning::Skip && is_named(grid)) {
            problems.account.pass_over(Place::tab(&grid.name), reading::TAB_SKIPPED);
        }
        rules.push(rule);
    }
    problems.account.tables.push(account(&mapping, headings, columns, rules.len()));
    rules
}

/// A rule that finds nothing is misspelt, or the export has changed. A value may well be absent this month.
pub(super) fn warn_of_unused(rules: &[Rc<Rule>], problems: &mut Problems) {
    for rule in rules.iter().filter(|rule| !rule.is_used.get() && rule.value.is_none()) {
        problems.warning(rule.place.clone(), faults::RULE_UNUSED, &[]);
    }
}

/// The row of headings, and where each of [`COLUMNS`] is.
fn locate(grid: &Grid) -> Option<(usize, [Option<u32>; 5])> {
    let columns = |row: &Row| {
        COLUMNS.map(|(_, spellings)| {
            grid.spots_of(row).find(|spot| is_among(&folded(&spot.quoted()), spellings)).map(|spot| spot.column)
        })
    };
    let is_mapping = |(_, [tab, heading, _, means, _]): &(usize, [Option<u32>; 5])| {
        let is_named = is_among(&folded(&grid.name), "mapping|соответствия");
        is_named && means.is_some() && tab.or(*heading).is_some()
    };
    grid.rows.iter().take(DEEPEST_HEADING).map(columns).enumerate().find(is_mapping)
}

fn shown(spot: Option<Spot>) -> Option<String> {
    spot?.value().map(Value::shown)
}

fn rule(first: Spot, [heading, value, means, unit]: [Option<Spot>; 4], problems: &mut Problems) -> Option<Rule> {
    let (heading, value) = (shown(heading).map(|text| key(&text)), shown(value).map(|text| key(&text)));
    let (word, unit) = (shown(means).unwrap_or_default(), shown(unit));
    let is_for_tab = heading.is_none() && value.is_none();
    let meaning = if word.is_empty() {
        (unit.is_some() && !is_for_tab).then_some(Meaning::Read)
    } else if is_among(&folded(&word), SKIP) {
        Some(Meaning::Skip)
    } else if is_for_tab {
        Topic::ALL.into_iter().find(|topic| topic.goes_by(&word)).map(Meaning::Table)
    } else if is_among(&folded(&word), READ) {
        Some(Meaning::Read)
    } else {
        (value.is_none() && vocabulary::recognise(&word, Field::ALL).is_some()).then(|| Meaning::Field(word.clone()))
    };
    if meaning.is_none() {
        let fault = match (is_for_tab, &value) {
            (true, _) => faults::RULE_FOR_TAB,
            (_, Some(_)) => faults::RULE_FOR_VALUE,
            _ => faults::RULE_FOR_HEADING,
        };
        problems.error(means.unwrap_or(first).place(), fault, &[&word]);
    }
    Some(Rule { place: first.place(), heading, value, meaning: meaning?, unit, is_used: Cell::new(false) })
}

fn account(grid: &Grid, headings: usize, columns: [Option<u32>; 5], rows: usize) -> TableRead {
    let heading = |(column, (meaning, _)): (Option<u32>, (Text, &str))| {
        let spot = grid.spot(&grid.rows[headings], column?);
        Some(HeadingRead { cell: spot.address(), heading: spot.quoted(), meaning, unit: None })
    };
    TableRead {
        topic: names::MAPPING,
        tab: grid.name.clone(),
        range: grid.range(&grid.rows[headings..]),
        rows,
        headings: columns.into_iter().zip(COLUMNS).filter_map(heading).collect(),
    }
}

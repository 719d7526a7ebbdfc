//! The Mapping tab, where a planner says once what their own tabs, headings and rows mean.

use super::grid::{Grid, Row, Spot, Value};
use super::problems::Problems;
use super::topic::Topic;
use super::words::vocabulary::{self, Field};
use super::words::{folded, is_among};
use crate::account::{HeadingRead, TableRead};
use crate::problem::Place;
use crate::text::{Text, faults, names, reading};
use std::cell::Cell;
use std::rc::Rc;

/// Its headings are looked for among this many rows.
const DEEPEST_HEADING: usize = 10;
const COLUMNS: [(Text, &str); 5] = [
    (names::TAB, "tab|sheet|вкладка|лист"),
    (names::HEADING, "heading|column|заголовок|столбец"),
    (names::VALUE, "value|значение"),
    (names::MEANS, "means|meaning|означает"),
    (names::UNIT, "unit|единицаизмерения|единица"),
];
const SKIP: &str = "skip|ignore|пропустить|пропускать|игнорировать";
const READ: &str = "read|keep|count|читать|учитывать|учесть";

/// One row of the Mapping tab.
#[derive(Debug)]
pub(super) struct Rule {
    pub place: Place,
    /// Both in the form of [`key`]. With neither, the rule is for the whole tab.
    heading: Option<String>,
    value: Option<String>,
    pub meaning: Meaning,
    pub unit: Option<String>,
    is_used: Cell<bool>,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Meaning {
    Skip,
    /// As it stands, with no warning.
    Read,
    Table(Topic),
    /// The name of a column or a setting. Which field that is depends on the table.
    Field(String),
}

/// Case, spacing and punctuation do not matter, unless there is nothing else.
fn key(text: &str) -> String {
    Some(folded(text)).filter(|key| !key.is_empty()).unwrap_or_else(|| text.to_owned())
}

impl Rule {
    pub fn topic(&self) -> Option<Topic> {
        if let Meaning::Table(topic) = self.meaning { Some(topic) } else { None }
    }

    pub fn field(&self, fields: &[Field]) -> Option<Field> {
        let Meaning::Field(name) = &self.meaning else { return None };
        vocabulary::recognise(name, fields).map(|heading| heading.field)
    }

    pub fn mark_used(&self) {
        self.is_used.set(true);
    }
}

impl Grid {
    /// The rule for the column or setting of this heading.
    pub fn rule_for(&self, heading: &str) -> Option<&Rule> {
        let mut rules = self.rules.iter().filter(|rule| rule.value.is_none() && rule.heading.is_some());
        rules.find(|rule| rule.heading == Some(key(heading))).map(Rc::as_ref)
    }

    /// The rule for rows that hold `value` under `heading`.
    pub fn rule_for_value(&self, heading: Spot, value: &Value) -> Option<&Rule> {
        let applies = |rule: &&Rc<Rule>| {
            rule.value.as_ref().is_some_and(|own| *own == key(&value.shown()))
                && rule.heading.as_ref().is_none_or(|own| *own == key(&heading.quoted()))
        };
        self.rules.iter().find(applies).map(Rc::as_ref)
    }
}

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

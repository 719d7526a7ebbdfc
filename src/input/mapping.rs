//! The Mapping tab, where a planner says once what their own tabs, headings and rows mean.

use super::grid::{Cell, CellRef, Grid, Origin, Row};
use super::layout::headings;
use super::rules::{self, Meaning, Scope};
use super::rules::{Rule, key};
use super::value::Value;
use super::words::{folded, is_among, months};
use crate::account::{HeadingRead, TableRead};
use crate::fields::Field;
use crate::journal::Journal;
use crate::problem::Place;
use crate::text::{Text, faults, names, reading};
use std::collections::HashMap;
use std::rc::Rc;

const COLUMNS: [(Text, &str); 6] = [
    (names::TAB, "tab|sheet|вкладка|лист"),
    (names::HEADING, "heading|column|заголовок|столбец"),
    (Field::Value.name(), "value|значение"),
    (names::MEANS, "means|meaning|означает"),
    (Field::Unit.name(), "unit|единицаизмерения|единица"),
    (names::FILE, "file|файл"),
];

/// A rule, with the tab and the export that it is for.
pub(super) struct Entry {
    tab: Option<String>,
    /// A file's name, perhaps with wildcards, and its cell.
    pub file: Option<(String, Place)>,
    rule: Rc<Rule>,
}

/// Takes the Mapping tab out of `grids`, and reads it. None where there is no such tab.
///
/// `file` names the questions file, where these are its tabs.
pub(super) fn take(grids: &mut Vec<Grid>, file: Option<&str>, journal: &mut Journal) -> Option<Vec<Entry>> {
    let (at, (headings, columns)) = grids.iter().map(locate).enumerate().find_map(|(at, found)| Some((at, found?)))?;
    let mut mapping = grids.remove(at);
    mapping.name = file.map_or(mapping.name.clone(), str::to_owned);
    let mut entries = Vec::new();
    for row in &mapping.rows[headings + 1..] {
        let [tab, heading, value, means, unit, export] =
            columns.map(|column| column.map(|column| mapping.cell(row, column)));
        let first = mapping.cell(row, row.cells[0].column);
        let export = shown(export).zip(export.map(|cell| cell.place()));
        let is_open = shown(means).is_none() && shown(unit).is_none() && export.is_none();
        if is_open && file.is_some() {
            continue;
        }
        let rule = rule(first, [heading, value, means, unit], export.is_some(), journal);
        // An answer outlasts the export that it was given for.
        rule.iter().for_each(|rule| rule.is_used.set(file.is_some()));
        entries.extend(rule.map(|rule| Entry { tab: shown(tab), file: export, rule: Rc::new(rule) }));
    }
    journal.account.tables.push(account(&mapping, headings, columns, entries.len()));
    Some(entries)
}

/// Which tab is the Mapping tab, and its row of headings.
pub(super) fn find(grids: &[Grid]) -> Option<(usize, u32)> {
    grids.iter().enumerate().find_map(|(at, grid)| Some((at, grid.rows[locate(grid)?.0].index)))
}

/// One column may be asked about twice: what it holds, and in which unit. A later row adds what the first leaves open.
pub(super) fn join(entries: &mut [Entry]) {
    let mut firsts = HashMap::new();
    for at in 0..entries.len() {
        let Entry { tab, file, rule } = &entries[at];
        let file = file.as_ref().map(|(name, _)| name.clone());
        let first =
            *firsts.entry((tab.as_deref().map(key), file, rule.heading.clone(), rule.value.clone())).or_insert(at);
        if first < at && !rule.is_for_tab() {
            let later = rule.clone();
            later.mark_used();
            Rc::get_mut(&mut entries[first].rule).into_iter().for_each(|rule| rule.complete_with(&later));
        }
    }
}

/// Hands each tab its rules, and takes out the tabs that they skip. Of two rules on one thing, the first holds.
pub(super) fn apply(entries: &[Entry], grids: &mut Vec<Grid>, journal: &mut Journal) {
    for entry in entries {
        let (rule, is_for_tab) = (&entry.rule, entry.rule.is_for_tab());
        for grid in grids.iter_mut().filter(|grid| entry.is_for(grid)) {
            let is_settled = grid.rules.iter().any(|earlier| earlier.is_for_tab() && earlier.says_what_it_is());
            if !(is_for_tab && rule.says_what_it_is() && is_settled) {
                grid.holds = grid.holds.or(rule.topic());
                grid.rules.push(rule.clone());
            }
            if is_for_tab {
                rule.mark_used();
            }
        }
    }
    let is_skipped = |grid: &mut Grid| grid.tab_rules().any(|rule| rule.meaning == Meaning::Skip);
    for grid in grids.extract_if(.., is_skipped) {
        journal.pass_over(Place::tab(&grid.name), reading::TAB_SKIPPED);
    }
    grids.iter_mut().for_each(translate);
}

impl Entry {
    fn is_for(&self, grid: &Grid) -> bool {
        let is_named = |tab: &String| [grid.name.as_str(), grid.title(), grid.label()].map(key).contains(&key(tab));
        match (&self.file, &self.tab) {
            (Some((pattern, _)), tab) => {
                let is_meant = |origin: &Origin| {
                    let is_its_table = self.rule.topic().is_none() || origin.is_main;
                    origin.pattern == *pattern
                        && tab.as_ref().map_or(is_its_table, |tab| origin.is_only || is_named(tab))
                };
                grid.origin.as_deref().is_some_and(is_meant)
            }
            (None, Some(tab)) => is_named(tab),
            (None, None) => !self.rule.is_for_tab(),
        }
    }
}

/// Puts cutplan's own words in place of the planner's, where a rule gives them.
fn translate(grid: &mut Grid) {
    for rule in &grid.rules {
        let (Meaning::Word(word), Some(own)) = (&rule.meaning, rule.value.as_ref().or(rule.heading.as_ref())) else {
            continue;
        };
        let heads = |cell: &&Cell| rule.heading == Some(key(&cell.value.quoted()));
        let column = grid.rows.iter().flat_map(|row| &row.cells).find(heads).map(|cell| cell.column);
        let column = column.filter(|_| rule.value.is_some());
        for cell in grid.rows.iter_mut().flat_map(|row| &mut row.cells) {
            let Some(text) = cell.value.as_text().filter(|_| column.is_none_or(|own| own == cell.column)) else {
                continue;
            };
            if key(text) == *own {
                let year = months::year_in(text).map(|year| format!(" {year}")).unwrap_or_default();
                cell.value = Value::Text(format!("{word}{year}").into());
                rule.mark_used();
            }
        }
    }
}

/// A rule that finds nothing is misspelt, or the export has changed. A value may well be absent this month.
pub(super) fn warn_of_unused(entries: &[Entry], journal: &mut Journal) {
    for rule in entries.iter().map(|entry| &entry.rule).filter(|rule| !rule.is_used.get() && rule.value.is_none()) {
        journal.warning(rule.place.clone(), faults::RULE_UNUSED, &[]);
    }
}

/// The row of headings, and where each of [`COLUMNS`] is.
fn locate(grid: &Grid) -> Option<(usize, [Option<u32>; 6])> {
    let columns = |row: &Row| {
        COLUMNS.map(|(_, spellings)| {
            grid.cells_of(row).find(|cell| is_among(&folded(&cell.quoted()), spellings)).map(|cell| cell.column)
        })
    };
    let is_mapping = |(_, [tab, heading, _, means, _, file]): &(usize, [Option<u32>; 6])| {
        let is_named = is_among(&folded(&grid.name), "mapping|соответствия");
        is_named && means.is_some() && tab.or(*heading).or(*file).is_some()
    };
    headings::candidates(grid).map(|(at, row)| (at, columns(row))).find(is_mapping)
}

fn shown(cell: Option<CellRef>) -> Option<String> {
    cell?.value().map(Value::shown)
}

fn rule(first: CellRef, cells: [Option<CellRef>; 4], names_file: bool, journal: &mut Journal) -> Option<Rule> {
    let [heading, value, word, unit] = cells.map(shown);
    let (scope, fault) = match (&heading, &value) {
        (None, None) => (Scope::Tab, faults::RULE_FOR_TAB),
        (_, None) => (Scope::Heading, faults::RULE_FOR_HEADING),
        _ => (Scope::Value, faults::RULE_FOR_VALUE),
    };
    let answer = match &word {
        Some(word) => rules::parse(word, scope),
        None => (unit.is_some() || names_file).then_some((Meaning::Read, None)),
    };
    let Some((meaning, combine)) = answer else {
        journal.error(cells[2].unwrap_or(first).place(), fault, &[&word.unwrap_or_default()]);
        return None;
    };
    let [heading, value] = [heading, value].map(|text| text.as_deref().map(key));
    Some(Rule {
        place: first.place(),
        heading,
        value,
        meaning,
        combine,
        unit,
        is_inferred: false,
        is_used: false.into(),
    })
}

fn account(grid: &Grid, headings: usize, columns: [Option<u32>; 6], rows: usize) -> TableRead {
    let heading = |(column, (meaning, _)): (Option<u32>, (Text, &str))| {
        let cell = grid.cell(&grid.rows[headings], column?);
        Some(HeadingRead { cell: cell.address(), heading: cell.quoted(), meaning, unit: None })
    };
    TableRead {
        topic: names::MAPPING,
        tab: grid.name.clone(),
        range: grid.range(&grid.rows[headings..]),
        rows,
        headings: columns.into_iter().zip(COLUMNS).filter_map(heading).collect(),
    }
}

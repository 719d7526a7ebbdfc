//! The Mapping tab, where a planner says once what their own tabs, headings and rows mean.
//!
//! The questions file is such a tab too. Each row becomes a [`Rule`], which is handed to the tabs that it is for.

use super::grid::{Cell, CellRef, Grid, Row};
use super::layout::headings;
use super::rules::{Answer, LIKE_HEADINGS, Meaning, Rule, Scope, key};
use super::value::Value;
use super::words::{folded, is_among, months};
use crate::account::{HeadingRead, TableRead};
use crate::fields::Field;
use crate::journal::Journal;
use crate::problem::Place;
use crate::text::{Text, faults, names, reading};
use std::collections::HashMap;
use std::rc::Rc;

/// A rule, with the tab and the export that it is for.
pub(super) struct Entry {
    tab: Option<String>,
    /// A file's name, perhaps with wildcards, and its cell.
    pub file: Option<(String, Place)>,
    rule: Rc<Rule>,
}

/// Where a Mapping tab has its columns. Any of them but Means may be missing.
struct Layout {
    /// Among the grid's rows.
    headings: usize,
    tab: Option<u32>,
    heading: Option<u32>,
    value: Option<u32>,
    means: Option<u32>,
    unit: Option<u32>,
    file: Option<u32>,
}

impl Layout {
    fn of(grid: &Grid) -> Option<Layout> {
        if !is_among(&folded(&grid.name), "mapping|соответствия") {
            return None;
        }
        let mut layouts = headings::candidates(grid).map(|(at, row)| Layout::in_row(grid, at, row));
        layouts.find(|layout| layout.means.is_some() && layout.tab.or(layout.heading).or(layout.file).is_some())
    }

    fn in_row(grid: &Grid, at: usize, row: &Row) -> Layout {
        let column =
            |names| grid.cells_of(row).find(|cell| is_among(&folded(&cell.quoted()), names)).map(|cell| cell.column);
        Layout {
            headings: at,
            tab: column("tab|sheet|вкладка|лист"),
            heading: column("heading|column|заголовок|столбец"),
            value: column("value|значение"),
            means: column("means|meaning|означает"),
            unit: column("unit|единицаизмерения|единица"),
            file: column("file|файл"),
        }
    }

    /// None for a row that cannot be understood, or a question that is still open.
    fn entry(&self, grid: &Grid, row: &Row, may_be_open: bool, journal: &mut Journal) -> Option<Entry> {
        let text = |column: Option<u32>| Some(row.cell(column?)?.value.shown());
        let first = grid.cell(row, row.cells[0].column);
        let cell = |column: Option<u32>| column.map_or(first, |column| grid.cell(row, column));
        let (heading, value) = (text(self.heading), text(self.value));
        let (scope, fault) = match (&heading, &value) {
            (None, None) => (Scope::Tab, faults::RULE_FOR_TAB),
            (_, None) => (Scope::Heading, faults::RULE_FOR_HEADING),
            _ => (Scope::Value, faults::RULE_FOR_VALUE),
        };
        let unit = text(self.unit);
        let file = text(self.file).map(|name| (name, cell(self.file).place()));

        let answer = match text(self.means) {
            Some(means) => Answer::parse(&means, scope),
            None if unit.is_some() || file.is_some() => Some(Answer { meaning: Meaning::Read, combine: None }),
            None if may_be_open => return None,
            None => None,
        };
        let Some(Answer { meaning, combine }) = answer else {
            journal.error(cell(self.means).place(), fault, &[&text(self.means).unwrap_or_default()]);
            return None;
        };
        let rule = Rule {
            place: first.place(),
            is_for_like_headings: heading.as_ref().is_some_and(|heading| heading.contains(LIKE_HEADINGS)),
            heading: heading.as_deref().map(key),
            value: value.as_deref().map(key),
            meaning,
            combine,
            unit,
            is_inferred: false,
            // An answer outlasts the export that it was given for, and is never called unused.
            is_used: may_be_open.into(),
        };
        Some(Entry { tab: text(self.tab), file, rule: Rc::new(rule) })
    }

    fn account(&self, grid: &Grid, rows: usize) -> TableRead {
        let columns: [(Option<u32>, Text); 6] = [
            (self.tab, names::TAB),
            (self.heading, names::HEADING),
            (self.value, Field::Value.name()),
            (self.means, names::MEANS),
            (self.unit, Field::Unit.name()),
            (self.file, names::FILE),
        ];
        let mut headings = Vec::new();
        for (column, meaning) in columns {
            let Some(column) = column else { continue };
            let cell = grid.cell(&grid.rows[self.headings], column);
            headings.push(HeadingRead { cell: cell.address(), heading: cell.quoted(), meaning, unit: None });
        }
        let range = grid.range(&grid.rows[self.headings..]);
        TableRead { topic: names::MAPPING, tab: grid.name.clone(), range, rows, headings }
    }
}

fn locate(grids: &[Grid]) -> Option<(usize, Layout)> {
    grids.iter().enumerate().find_map(|(at, grid)| Some((at, Layout::of(grid)?)))
}

/// Which tab is the Mapping tab, and its row of headings.
pub(super) fn find(grids: &[Grid]) -> Option<(usize, u32)> {
    let (at, layout) = locate(grids)?;
    Some((at, grids[at].rows[layout.headings].index))
}

/// Takes the Mapping tab out of `grids`, and reads it. None where there is no such tab.
///
/// `questions_file` is the name of that file, where these are its tabs.
pub(super) fn take(grids: &mut Vec<Grid>, questions_file: Option<&str>, journal: &mut Journal) -> Option<Vec<Entry>> {
    let (at, layout) = locate(grids)?;
    let mut grid = grids.remove(at);
    if let Some(name) = questions_file {
        grid.name = name.to_owned();
    }
    let mut entries = Vec::new();
    for row in &grid.rows[layout.headings + 1..] {
        entries.extend(layout.entry(&grid, row, questions_file.is_some(), journal));
    }
    journal.account.tables.push(layout.account(&grid, entries.len()));
    Some(entries)
}

/// One column may be asked about twice: what it holds, and in which unit. A later row adds what the first leaves open.
pub(super) fn join(entries: &mut [Entry]) {
    let mut firsts = HashMap::new();
    for at in 0..entries.len() {
        let first = *firsts.entry(entries[at].subject()).or_insert(at);
        let later = entries[at].rule.clone();
        if first < at && !later.is_for_tab() {
            later.mark_used();
            if let Some(rule) = Rc::get_mut(&mut entries[first].rule) {
                rule.complete_with(&later);
            }
        }
    }
}

/// Hands each tab its rules, and takes out the tabs that they skip. Of two rules on one thing, the first holds.
pub(super) fn apply(entries: &[Entry], grids: &mut Vec<Grid>, journal: &mut Journal) {
    for entry in entries {
        let rule = &entry.rule;
        for grid in grids.iter_mut().filter(|grid| entry.is_for(grid)) {
            if rule.is_for_tab() {
                rule.mark_used();
            }
            let is_settled = rule.is_for_tab() && rule.says_what_it_is() && grid.tab_rules().any(Rule::says_what_it_is);
            if !is_settled {
                grid.holds = grid.holds.or(rule.topic());
                grid.rules.push(rule.clone());
            }
        }
    }
    for grid in grids.extract_if(.., |grid| grid.tab_rules().any(|rule| rule.meaning == Meaning::Skip)) {
        journal.pass_over(Place::tab(&grid.name), reading::TAB_SKIPPED);
    }
    for grid in grids {
        for rule in grid.rules.clone() {
            translate(grid, &rule);
        }
    }
}

impl Entry {
    /// What it speaks of: its file, tab, heading and value.
    fn subject(&self) -> [Option<String>; 4] {
        let file = self.file.as_ref().map(|(name, _)| name.clone());
        [file, self.tab.as_deref().map(key), self.rule.heading.clone(), self.rule.value.clone()]
    }

    fn is_for(&self, grid: &Grid) -> bool {
        let is_named = |tab: &str| [grid.name.as_str(), grid.title(), grid.label()].map(key).contains(&key(tab));
        let Some((pattern, _)) = &self.file else {
            return self.tab.as_deref().map_or(!self.rule.is_for_tab(), is_named);
        };
        let Some(origin) = grid.origin.as_deref().filter(|origin| origin.pattern == *pattern) else { return false };
        match &self.tab {
            Some(tab) => origin.is_only || is_named(tab),
            None => origin.is_main || self.rule.topic().is_none(),
        }
    }
}

/// Puts cutplan's own word, or the right code, in the place of the planner's.
fn translate(grid: &mut Grid, rule: &Rule) {
    let (Meaning::Word(word) | Meaning::Code(word)) = &rule.meaning else { return };
    let Some(own) = rule.value.as_ref().or(rule.heading.as_ref()) else { return };
    let is_code = matches!(rule.meaning, Meaning::Code(_));
    let is_its_heading = |cell: CellRef| rule.value.is_some() && rule.heading == Some(key(&cell.quoted()));
    let column = grid.cells().find(|&cell| is_its_heading(cell)).map(|cell| cell.column);

    let is_meant = |cell: &&mut Cell| column.is_none_or(|column| column == cell.column);
    for cell in grid.rows.iter_mut().flat_map(|row| &mut row.cells).filter(is_meant) {
        let text = cell.value.shown();
        if key(&text) != *own || !(is_code || cell.value.as_text().is_some()) {
            continue;
        }
        let replacement = match months::year_in(&text) {
            Some(year) if !is_code => format!("{word} {year}"),
            _ => word.clone(),
        };
        cell.value = Value::Text(replacement.into());
        rule.mark_used();
    }
}

/// A rule that finds nothing is misspelt, or the export has changed. A value may well be absent this month.
pub(super) fn warn_of_unused(entries: &[Entry], journal: &mut Journal) {
    for Entry { rule, .. } in entries {
        if !rule.is_used.get() && rule.value.is_none() {
            journal.warning(rule.place.clone(), faults::RULE_UNUSED, &[]);
        }
    }
}

//! Finding the settings on their tab: names, each with its value to the right or, on its side, below.
//!
//! The tab need not be a table. Where it has headings, the values are under `Value`. Where it has none, a value is the
//! next filled cell after its name. Titles and notes may stand anywhere.

use crate::account::{HeadingRead, TableRead};
use crate::fields::{Field, Measure, Topic};
use crate::input::classify::settings_in;
use crate::input::grid::{CellRef, Grid, Row};
use crate::input::rules::Meaning;
use crate::input::table::{filled, is_figure};
use crate::input::value::Value;
use crate::input::words::heading::{Heading, Rank};
use crate::input::words::vocabulary::likely_meant;
use crate::input::words::{folded, guesses, is_among};
use crate::journal::Guess;
use crate::journal::Journal;
use crate::problem::Place;
use crate::question::Question;
use crate::text::{faults, names, reading};
use std::collections::HashMap;

/// These belong to a material, so reading them as settings is a guess.
const OF_MATERIALS: [Field; 3] = [Field::ScrapPrice, Field::EdgeTrim, Field::Kerf];

/// One setting that has a value.
#[derive(Clone)]
pub(in crate::input::tabs) struct Entry<'a> {
    pub name: CellRef<'a>,
    pub value: CellRef<'a>,
    /// What follows the setting's name, such as `%`.
    pub unit: String,
}

/// The settings of one tab.
#[derive(Default)]
pub(super) struct Found<'a> {
    /// Those that have a value.
    pub entries: HashMap<Field, Entry<'a>>,
    /// The cell for the capital charge's value, where that is named and left empty.
    pub empty_charge: Option<Place>,
}

/// Reads a tab's settings, and enters the tab in the account.
pub(super) fn find<'a>(grid: &'a Grid, journal: &mut Journal) -> Found<'a> {
    let layout = Layout::of(grid);
    let mut found = Found::default();
    for (position, row) in grid.rows.iter().enumerate() {
        if layout.headings == Some(position) {
            continue;
        }
        let (line, setting) = layout.line(grid, row);
        match setting {
            Some(setting) => found.add(&line, setting, journal),
            None => pass_over_unknown(&line, position, &layout, journal),
        }
    }
    journal.account.tables.push(account(grid, &found.entries));
    found
}

/// Where things stand on a tab of settings. Rows are counted among the filled ones.
struct Layout {
    /// The first row that names a setting.
    first_setting: Option<usize>,
    /// The row of headings, such as `Setting` and `Value`.
    headings: Option<usize>,
    name_column: Option<u32>,
    value_column: Option<u32>,
}

impl Layout {
    fn of(grid: &Grid) -> Layout {
        let settings = Topic::Settings.fields();
        let first_setting = grid.rows.iter().position(|row| column_naming(grid, row, settings).is_some());
        let above = &grid.rows[..first_setting.unwrap_or(grid.rows.len())];
        let headings =
            above.iter().rposition(|row| row.cells.len() > 1 && column_naming(grid, row, &[Field::Value]).is_some());
        let name_column = match (first_setting, headings) {
            (Some(first), _) => column_naming(grid, &grid.rows[first], settings),
            (None, Some(headings)) => column_naming(grid, &grid.rows[headings], &[Field::Setting]),
            (None, None) => None,
        };
        let value_column = headings.and_then(|headings| column_naming(grid, &grid.rows[headings], &[Field::Value]));
        Layout { first_setting, headings, name_column, value_column }
    }

    /// A row's name and value, and the setting that the name means, if it is known.
    fn line<'a>(&self, grid: &'a Grid, row: &'a Row) -> (Line<'a>, Option<Heading>) {
        // A value may look like a setting's name.
        let mut named = settings_in(grid, row, Topic::Settings.fields());
        let (name_column, setting) = match named.find(|(column, _)| Some(*column) != self.value_column) {
            Some((column, setting)) => (column, Some(setting)),
            None => (self.name_column.unwrap_or(row.cells[0].column), None),
        };
        let value_column = self.value_column.unwrap_or_else(|| column_after(row, name_column));
        (Line { row, name: grid.cell(row, name_column), value: grid.cell(row, value_column) }, setting)
    }
}

/// The first column in which a row names one of these fields.
fn column_naming(grid: &Grid, row: &Row, fields: &[Field]) -> Option<u32> {
    let (column, _) = settings_in(grid, row, fields).next()?;
    Some(column)
}

/// The column of the next cell after a name that could be its value, or else of the empty cell beside it.
fn column_after(row: &Row, name_column: u32) -> u32 {
    let next = row.cells.iter().find(|cell| cell.column > name_column && !cell.merged && !is_percent_sign(&cell.value));
    next.map_or(name_column.saturating_add(1), |cell| cell.column)
}

fn is_percent_sign(value: &Value) -> bool {
    value.as_text() == Some("%")
}

/// A row of the tab, with the cells in which a setting's name and value would stand.
struct Line<'a> {
    row: &'a Row,
    name: CellRef<'a>,
    value: CellRef<'a>,
}

impl Line<'_> {
    /// A title that is merged over both cells is no value.
    fn has_value(&self) -> bool {
        self.value.value().is_some_and(filled) && !self.value.is_merged()
    }
}

impl<'a> Found<'a> {
    /// Takes in a line that names a known setting.
    fn add(&mut self, line: &Line<'a>, setting: Heading, journal: &mut Journal) {
        let Line { name, value, .. } = *line;
        let field = setting.field;
        if !line.has_value() {
            if is_charge(field) && self.empty_charge.is_none() {
                self.empty_charge = Some(value.place());
            }
            return;
        }
        if name.is_struck() && journal.allows(Guess::StruckRows(Topic::Settings)) {
            journal.pass_over(name.place(), reading::ROWS_STRUCK);
            journal.warning(name.place(), faults::ROW_STRUCK, &[]);
            return;
        }
        if is_guess(&setting) && !journal.allows(Guess::of_field(field, name.place())) {
            journal.also_ask(Question::of_setting(name, value));
            journal.pass_over(name.place(), reading::SETTINGS);
            return;
        }

        // The row's other cells may give a rate its unit, or its period.
        let mut unit = setting.unit;
        let has_percent_sign = line.row.cells.iter().any(|cell| is_percent_sign(&cell.value));
        if field.measure() == Measure::Rate && unit.is_empty() && has_percent_sign {
            unit.push('%');
        }
        if let Some(period) = line.row.cells.iter().find(|cell| names_other_period(field, &cell.value)) {
            let place = name.grid.cell(line.row, period.column).place();
            journal.error(place, faults::CHARGE_PERIOD, &[&field, &period.value.quoted()]);
        }

        if let Some(earlier) = self.entries.get(&field) {
            check_same_value(field, earlier.value, value, journal);
        } else {
            self.entries.insert(field, Entry { name, value, unit });
        }
    }
}

pub(super) fn is_charge(field: Field) -> bool {
    matches!(field, Field::MonthlyCharge | Field::AnnualCharge)
}

/// A setting may stand twice, but only with one value.
pub(super) fn check_same_value(field: Field, earlier: CellRef, later: CellRef, journal: &mut Journal) {
    if earlier.value() != later.value() {
        journal.error(later.place(), faults::SETTING_TWICE, &[&field, &earlier.address()]);
    }
}

/// Whether reading a line as this setting is a guess, which may be withdrawn if it leads to an error.
fn is_guess(setting: &Heading) -> bool {
    if setting.rank == Rank::Mapped {
        return false;
    }
    setting.rank == Rank::Guess || OF_MATERIALS.contains(&setting.field) || setting.field.declared().is_withdrawable
}

/// Accounts for a line that names no known setting. `position` is its row among the filled ones.
fn pass_over_unknown(line: &Line, position: usize, layout: &Layout, journal: &mut Journal) {
    // A first row without a figure may be headings in another language.
    if position == 0
        && layout.headings.is_none()
        && layout.first_setting != Some(0)
        && !line.value.value().is_some_and(is_figure)
    {
        return;
    }
    let is_below_headings = layout.headings.is_none_or(|headings| position > headings);
    if is_below_headings && line.name.has_value() && line.has_value() {
        journal.pass_over(line.name.place(), reading::SETTINGS);
        ask_of_unknown(line.name, line.value, journal);
    } else {
        let first_cell = line.name.grid.cell(line.row, line.row.cells[0].column);
        journal.pass_over(first_cell.place(), reading::ROWS_OF_NOTES);
    }
}

fn ask_of_unknown(name: CellRef, value: CellRef, journal: &mut Journal) {
    let text = name.quoted();
    let is_skipped = name.grid.rule_for(&text).is_some_and(|rule| rule.meaning == Meaning::Skip);
    if is_skipped || guesses::is_harmless(&text) {
        return;
    }
    match likely_meant(&text, Topic::Settings.fields()) {
        Some(field) => journal.ask(Question::of_setting(name, value), faults::SETTING_MISSPELT, &[&text, &field]),
        None => journal.ask(Question::of_setting(name, value), faults::SETTING_IGNORED, &[&text]),
    }
}

/// The tab as the account gives it, with each setting as a heading.
fn account(grid: &Grid, entries: &HashMap<Field, Entry>) -> TableRead {
    let mut top_down: Vec<(&Field, &Entry)> = entries.iter().collect();
    top_down.sort_by_key(|(_, entry)| entry.name.row);
    let mut headings = Vec::new();
    for (field, Entry { name, .. }) in top_down {
        headings.push(HeadingRead { cell: name.address(), heading: name.quoted(), meaning: field.name(), unit: None });
    }
    TableRead {
        topic: names::SETTINGS,
        tab: grid.name.clone(),
        range: grid.range(&grid.rows),
        rows: entries.len(),
        headings,
    }
}

/// Such as "per year" beside the monthly charge.
fn names_other_period(field: Field, value: &Value) -> bool {
    let phrases = match field {
        Field::MonthlyCharge => "peryear|ayear|year|perannum|pa|annual|yearly|вгод|год|годовых",
        Field::AnnualCharge => "permonth|amonth|month|monthly|вмесяц|месяц|мес",
        _ => return false,
    };
    value.as_text().is_some_and(|text| is_among(&folded(text), phrases))
}

//! Finding the settings on their tab: names, each with its value to the right or, on its side, below.

use crate::account::{HeadingRead, TableRead};
use crate::fields::{Field, Measure, Topic};
use crate::input::ask::about_setting;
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
use crate::text::{faults, names, reading};
use std::collections::HashMap;

/// These belong to a material, so reading them as settings is a guess.
const OF_MATERIALS: [Field; 3] = [Field::ScrapPrice, Field::EdgeTrim, Field::Kerf];

/// One setting that has a value.
#[derive(Clone)]
pub(in crate::input::tabs) struct Entry<'a> {
    pub name: CellRef<'a>,
    pub value: CellRef<'a>,
    pub unit: String,
}

pub(super) fn account(grid: &Grid, entries: &HashMap<Field, Entry>) -> TableRead {
    let mut entries: Vec<(&Field, &Entry)> = entries.iter().collect();
    entries.sort_by_key(|(_, entry)| entry.name.row);
    let heading = |(field, entry): &(&Field, &Entry)| HeadingRead {
        cell: entry.name.address(),
        heading: entry.name.quoted(),
        meaning: field.name(),
        unit: None,
    };
    let (tab, range) = (grid.name.clone(), grid.range(&grid.rows));
    TableRead {
        topic: names::SETTINGS,
        tab,
        range,
        rows: entries.len(),
        headings: entries.iter().map(heading).collect(),
    }
}

/// The settings that have a value, and the place for the charge's value where it has none.
pub(super) fn entries<'a>(grid: &'a Grid, journal: &mut Journal) -> (HashMap<Field, Entry<'a>>, Option<Place>) {
    let column_of = |row: &Row, field| settings_in(grid, row, &[field]).next().map(|(column, _)| column);
    let first_setting = grid
        .rows
        .iter()
        .position(|row| settings_in(grid, row, Topic::Settings.fields()).next().is_some())
        .unwrap_or(grid.rows.len());
    let is_headings = |row: &Row| row.cells.len() > 1 && column_of(row, Field::Value).is_some();
    let headings = grid.rows[..first_setting].iter().rposition(is_headings);
    let value_column = headings.and_then(|at| column_of(&grid.rows[at], Field::Value));
    let name_column = grid
        .rows
        .iter()
        .find_map(|row| settings_in(grid, row, Topic::Settings.fields()).next())
        .map(|(column, _)| column);
    let name_column = name_column.or_else(|| column_of(&grid.rows[headings?], Field::Setting));

    let (mut entries, mut empty_charge) = (HashMap::<Field, Entry>::new(), None);
    for (at, row) in grid.rows.iter().enumerate().filter(|(at, _)| Some(*at) != headings) {
        let known = settings_in(grid, row, Topic::Settings.fields()).find(|(column, _)| Some(*column) != value_column);
        let column = known.as_ref().map(|(column, _)| *column).or(name_column).unwrap_or(row.cells[0].column);
        let name = grid.cell(row, column);
        let is_unit = |value: &Value| value.as_text().is_some_and(|text| text == "%");
        let beside = row.cells.iter().find(|cell| cell.column > column && !cell.merged && !is_unit(&cell.value));
        let value = grid.cell(row, value_column.or(beside.map(|cell| cell.column)).unwrap_or(column.saturating_add(1)));
        let has_value = value.value().is_some_and(filled) && !value.is_merged();
        let is_guess = |field: &Field| has_value && (OF_MATERIALS.contains(field) || field.declared().is_withdrawable);
        match known {
            Some(_) if has_value && name.is_struck() && journal.allows(Guess::StruckRows(Topic::Settings)) => {
                journal.pass_over(name.place(), reading::ROWS_STRUCK);
                journal.warning(name.place(), faults::ROW_STRUCK, &[]);
            }
            Some((_, Heading { ref field, rank, .. }))
                if rank != Rank::Mapped
                    && (is_guess(field) || has_value && rank == Rank::Guess)
                    && !journal.allows(Guess::of_field(*field, name.place())) =>
            {
                journal.also_ask(about_setting(name, value));
                journal.pass_over(name.place(), reading::SETTINGS);
            }
            Some((_, Heading { field: Field::MonthlyCharge | Field::AnnualCharge, .. })) if !has_value => {
                empty_charge.get_or_insert(value.place());
            }
            Some((_, Heading { field, mut unit, .. })) if has_value => {
                if field.measure() == Measure::Rate
                    && unit.is_empty()
                    && row.cells.iter().any(|cell| is_unit(&cell.value))
                {
                    unit.push('%');
                }
                if let Some(period) = row.cells.iter().find(|cell| names_other_period(field, &cell.value)) {
                    journal.error(
                        grid.cell(row, period.column).place(),
                        faults::CHARGE_PERIOD,
                        &[&field, &period.value.quoted()],
                    );
                }
                match entries.get(&field) {
                    Some(earlier) if earlier.value.value() == value.value() => {}
                    Some(earlier) => {
                        journal.error(value.place(), faults::SETTING_TWICE, &[&field, &earlier.value.address()])
                    }
                    None => _ = entries.insert(field, Entry { name, value, unit }),
                }
            }
            // Headings in another language.
            None if at == 0 && first_setting > 0 && headings.is_none() && !value.value().is_some_and(is_figure) => {}
            None if has_value && name.has_value() && headings.is_none_or(|headings| at > headings) => {
                journal.pass_over(name.place(), reading::SETTINGS);
                ask_of_unknown(name, value, journal);
            }
            None => journal.pass_over(grid.cell(row, row.cells[0].column).place(), reading::ROWS_OF_NOTES),
            Some(_) => {}
        }
    }
    (entries, empty_charge)
}

fn ask_of_unknown(name: CellRef, value: CellRef, journal: &mut Journal) {
    let text = name.quoted();
    let is_skipped = name.grid.rule_for(&text).is_some_and(|rule| rule.meaning == Meaning::Skip);
    match likely_meant(&text, Topic::Settings.fields()) {
        _ if is_skipped || guesses::is_harmless(&text) => {}
        Some(field) => journal.ask(about_setting(name, value), faults::SETTING_MISSPELT, &[&text, &field]),
        None => journal.ask(about_setting(name, value), faults::SETTING_IGNORED, &[&text]),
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

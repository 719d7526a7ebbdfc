//! A column of units, and which figures it speaks for.

use super::texts::{answered, only_says_what_is_counted};
use crate::fields::{Field, Measure};
use crate::input::grid::CellRef;
use crate::input::table::{Column, Table, UnitSource, filled};
use crate::input::words::has_word;
use crate::input::words::units::{self, Unit};
use crate::input::words::vocabulary::recognise;
use crate::journal::Journal;

/// Words in the heading of a column of units, and what they say that it measures.
const MEASURED: [(&str, &[Measure]); 3] = [
    ("price|cost|цен*", &[Measure::Price, Measure::Money]),
    ("weight|wt|веса|массы", &[Measure::Weight]),
    ("stock|inventory|quantity|qty|order|sales|склад*|учета", &[Measure::Amount]),
];

/// What a row says of the unit of one of its figures.
pub(in crate::input::table) struct RowUnit<'a> {
    pub cell: CellRef<'a>,
    /// None where the cell is not understood.
    pub unit: Option<Unit>,
}

pub(super) fn assign(table: &mut Table, journal: &mut Journal) {
    let of_units = table.positions_of(Field::Unit);
    for &at in &of_units {
        for served in served_by(table, at) {
            // Of two columns of units, a figure has the nearest after it.
            let column = &mut table.columns[served];
            if column.unit_column.is_none_or(|earlier| earlier < served && served < at) {
                column.unit_column = Some(at);
            }
        }
    }

    // A column that was left without a unit may have been meant too.
    for column in &table.columns {
        let is_bare = column.unit_column.is_none() && column.unit_source == UnitSource::Nowhere;
        if is_bare
            && matches!(column.measure(), Measure::Amount | Measure::Price)
            && of_units.iter().any(|&at| measured_by(table, at).is_none() && would_change(table, at, column))
        {
            table.warn_of_unit(column, column.unit, journal);
        }
    }
}

/// What the heading of a column of units says that they are units of.
fn measured_by(table: &Table, at: usize) -> Option<&'static [Measure]> {
    let heading = table.columns[at].heading.quoted();
    MEASURED.iter().find(|(names, _)| has_word(&heading, names)).map(|(_, measures)| *measures)
}

/// The cells of the column of units at `at` that are units of this measure.
fn units_in(table: &Table, at: usize, measure: Measure) -> impl Iterator<Item = Unit> {
    table.cells_of(&table.columns[at]).filter_map(move |cell| units::read(&cell.quoted(), measure))
}

fn would_change(table: &Table, at: usize, column: &Column) -> bool {
    units_in(table, at, column.measure()).any(|unit| unit.is_weight() || unit.is_per_weight || unit.scale != 1.0)
}

/// All the amounts, or else the likeliest one column that it fits.
fn served_by(table: &Table, at: usize) -> Vec<usize> {
    let measure_of = |other: usize| table.columns[other].measure();
    let mut meant = Vec::from_iter(0..table.columns.len());
    if let Some(measures) = measured_by(table, at) {
        meant.retain(|&other| measures.contains(&measure_of(other)));
    }
    let amounts: Vec<usize> = meant.iter().copied().filter(|&other| measure_of(other) == Measure::Amount).collect();

    // On a list of orders or stock it is the unit of the amounts, unless it follows a weight, which is not read there.
    if table.fields.contains(&Field::Quantity) {
        let before = table.columns[..at].last();
        let follows_weight =
            before.is_some_and(|before| recognise(&before.heading.quoted(), &[Field::BlankWeight]).is_some());
        return if follows_weight { Vec::new() } else { amounts };
    }

    // Elsewhere it is that of the figure just before it, else of the price, else of the nearest figure.
    meant.retain(|&other| {
        let is_open = table.columns[other].unit_source == UnitSource::Nowhere || other + 1 == at;
        is_open && measure_of(other) != Measure::Count && units_in(table, at, measure_of(other)).any(Unit::is_stated)
    });
    let likeliest = meant.into_iter().min_by_key(|&other| {
        let measure = measure_of(other);
        (other + 1 != at, measure != Measure::Price, measure == Measure::Amount, other.abs_diff(at))
    });
    match likeliest {
        Some(other) if !amounts.contains(&other) => vec![other],
        _ => amounts,
    }
}

/// What the row of `figure` says of its unit, if anything.
pub(in crate::input::table) fn row_unit<'a>(
    table: &Table<'a>,
    figure: CellRef<'a>,
    column: &Column,
) -> Option<RowUnit<'a>> {
    if let Some(by_answer) = answered_for_row(table, figure.row, column) {
        return Some(by_answer);
    }
    let of_units = &table.columns[column.unit_column?];
    let cell = table.grid.at(figure.row, of_units.index);
    let value = cell.value().filter(|value| filled(value))?;
    let mut text = value.quoted();
    // SAP's tonne would be a mere word anywhere else.
    if text == "TO" {
        text = "t".to_owned();
    }
    let unit = if table.grid.rule_for_value(of_units.heading, value).is_some()
        || only_says_what_is_counted(table, column, &text)
    {
        Some(Unit::UNSTATED)
    } else if column.measure() == Measure::Amount && !text.contains(char::is_alphabetic) {
        // A number may be the unit's code as well as the size of a pack.
        None
    } else {
        answered(&text, column.measure())
    };
    Some(RowUnit { cell, unit })
}

/// An answer may give a unit to the rows with some value, in a column of units or in any other column of words.
fn answered_for_row<'a>(table: &Table<'a>, row: u32, column: &Column) -> Option<RowUnit<'a>> {
    let grid = table.grid;
    if grid.rules.iter().all(|rule| rule.value.is_none() || rule.unit.is_none()) {
        return None;
    }
    for (at, other) in table.columns.iter().enumerate() {
        let speaks_for_column = match other.field() {
            Some(Field::Unit) => column.unit_column == Some(at),
            _ => column.measure() == Measure::Amount && !other.holds_figures(),
        };
        let cell = grid.at(row, other.index);
        let rule = cell.value().and_then(|value| grid.rule_for_value(other.heading, value));
        if speaks_for_column && let Some(text) = rule.and_then(|rule| rule.unit.as_deref()) {
            return Some(RowUnit { cell, unit: answered(text, column.measure()) });
        }
    }
    None
}

//! Units as an answer or a column of units gives them, which may be a bare size of pack.

use crate::fields::{Field, Measure};
use crate::input::table::{Column, Table};
use crate::input::words::numbers::WrittenNumber;
use crate::input::words::units::{self, Unit};

pub(in crate::input) fn answered(text: &str, measure: Measure) -> Option<Unit> {
    pack_of(text, measure).or_else(|| units::read(text, measure))
}

/// Such as `10 pcs` or `10`, for figures that count boxes of ten.
pub(super) fn pack_of(text: &str, measure: Measure) -> Option<Unit> {
    if !measure.is_counted() {
        return None;
    }
    let written = WrittenNumber::parse(text)?;
    let scale = written.certain()?;
    let counts_pieces = written.unit.is_empty() || units::is_piece(&written.unit);
    (counts_pieces && scale > 0.0).then(|| Unit { scale, ..measure.model_unit() })
}

/// Whether `text` only says what a column counts, as "sheets" does on a list of steel.
pub(super) fn only_says_what_is_counted(table: &Table, column: &Column, text: &str) -> bool {
    let is_of_sheets = table.fields[0] == Field::Material && column.measure() == Measure::Amount;
    let field = if is_of_sheets { Some(Field::SheetsInStore) } else { column.field() };
    field.is_some_and(|field| table.conventions.only_counts(field, text))
}

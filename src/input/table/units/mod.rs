//! What a table's figures are measured in.
//!
//! A figure's unit comes from its own text, else from its row's cell in a column of units (`columns`), its heading,
//! its number format or a title (`stated`), and last from the rest of the workbook (`conventions`).

mod columns;
mod conventions;
mod stated;
mod texts;

pub(super) use columns::{RowUnit, row_unit};
pub(in crate::input) use conventions::Conventions;
pub(in crate::input) use stated::heading_unit;
#[cfg(test)]
pub(in crate::input) use texts::answered;

use super::{Column, Table, UnitSource, number};
use crate::fields::{Field, Measure};
use crate::input::grid::CellRef;
use crate::input::marks::ShownAs;
use crate::input::value::Value;
use crate::input::words::heading::Rank;
use crate::input::words::numbers::DecimalMarks;
use crate::input::words::units::{self, PERCENT, Unit};
use crate::journal::Journal;
use crate::text::{Phrase, faults, reading};

/// Nobody plans for so few rejects, in percent.
const LEAST_LIKELY_PERCENT: f64 = 0.15;
/// Nobody waits so many months for steel.
const MOST_LIKELY_MONTHS: f64 = 6.0;

pub(super) struct Units<'t, 'a> {
    pub table: &'t mut Table<'a>,
}

impl Units<'_, '_> {
    /// Gathers all that the table itself says.
    pub fn read_stated(mut self, journal: &mut Journal) {
        self.gather_decimal_marks();
        stated::read_headings(self.table, journal);
        columns::assign(self.table, journal);
        stated::read_cells(self.table);
        stated::read_titles(self.table, journal);
        self.settle_by_size(journal);
    }

    /// Prices and thicknesses are left to be settled with their sheets.
    pub fn adopt(self, conventions: Conventions, journal: &mut Journal) {
        let table = self.table;
        table.conventions = conventions;
        for at in 0..table.columns.len() {
            let column = &table.columns[at];
            let Some(field) = column.field().filter(|&field| field != Field::Thickness) else { continue };
            let mut source = column.unit_source;
            let (unit, is_doubtful) = if source == UnitSource::Nowhere {
                conventions::assume_for(table, column, field)
            } else {
                let settled = conventions.settled(column.unit);
                (settled, settled.base != column.unit.base)
            };
            if is_doubtful {
                table.warn_of_unit(column, unit, journal);
                if source == UnitSource::Nowhere {
                    source = UnitSource::Convention;
                }
            }
            table.columns[at].set_unit(unit, source);
        }
    }

    /// What settles a text such as "1,234": the marks of the other texts, and the sizes of the true numbers.
    fn gather_decimal_marks(&mut self) {
        let table = &mut *self.table;
        for cell in table.below.iter().flat_map(|row| &row.cells) {
            let Some(at) = table.position(cell.column) else { continue };
            let column = &mut table.columns[at];
            match cell.value {
                Value::Text(ref text) if column.holds_figures() => {
                    column.decimal_marks = column.decimal_marks.and(DecimalMarks::of(text));
                    table.decimal_marks = table.decimal_marks.and(column.decimal_marks);
                }
                Value::Number(number) if number > 0.0 => {
                    let (least, greatest) = column.sizes.unwrap_or((number, number));
                    column.sizes = Some((least.min(number), greatest.max(number)));
                }
                _ => {}
            }
        }
        if table.decimal_marks.is_silent() {
            table.decimal_marks = table.grid.marks.decimal_mark;
        }
    }

    /// A share may be typed as 3 or as 0.03, and a lead time in any unit. Their size tells, and the planner is asked.
    fn settle_by_size(&mut self, journal: &mut Journal) {
        let table = &mut *self.table;
        for at in 0..table.columns.len() {
            let column = &table.columns[at];
            if table.grid.rule_for(&column.heading.quoted()).is_some_and(|rule| rule.unit.is_some()) {
                continue;
            }
            let Some((example, unit)) = unit_by_size(table, column) else { continue };
            let described =
                if unit.is_stated() { unit.describe(column.measure()) } else { Phrase::of(&reading::AS_SHARE) };
            let question = table.about_unit(column).at(example.place());
            journal.ask(question, faults::UNIT_ASSUMED, &[&column.heading.quoted(), &described]);
            table.columns[at].set_unit(unit, UnitSource::Convention);
        }
    }
}

/// The unit that suits a column's bare figures, with the cell of the middle one. None where there is no doubt.
fn unit_by_size<'a>(table: &Table<'a>, column: &Column) -> Option<(CellRef<'a>, Unit)> {
    let field = column.field().filter(|field| field.declared().is_confirmed)?;
    let bare = table.cells_of(column).filter(|cell| !shows_percent(cell));
    let mut figures: Vec<(f64, CellRef)> = bare.filter_map(|cell| Some((number(cell.value()?)?, cell))).collect();
    figures.retain(|(figure, _)| *figure > 0.0);
    figures.sort_by(|(one, _), (other, _)| one.total_cmp(other));
    let &(greatest, _) = figures.last()?;
    let (usual, cell) = figures[(figures.len() - 1) / 2];

    let least_percent = if field == Field::GoodShare { 1.0 } else { LEAST_LIKELY_PERCENT };
    let is_unstated = column.unit_source == UnitSource::Nowhere;
    let unit = match field.measure() {
        Measure::Rate if is_unstated && usual > 1.0 && greatest < 100.5 => Unit::of(PERCENT),
        Measure::Rate if column.unit == Unit::of(PERCENT) && greatest <= least_percent => Unit::UNSTATED,
        Measure::Months if is_unstated && usual > MOST_LIKELY_MONTHS => units::read("days", Measure::Months)?,
        Measure::Months if is_unstated && column.rank() < Some(Rank::OwnName) => Measure::Months.model_unit(),
        _ => return None,
    };
    Some((cell, unit))
}

fn shows_percent(cell: &CellRef) -> bool {
    cell.quoted().contains('%') || cell.format().is_some_and(|format| format.shown_as == ShownAs::Percent)
}

//! Amounts of blanks or sheets: in pieces, in packs or by weight, and in one column or several.

use super::cells::in_pieces;
use super::{Column, Role, Table, is_figure};
use crate::fields::{Field, Measure};
use crate::input::grid::{CellRef, Row};
use crate::input::rules::Combine;
use crate::input::value::Value;
use crate::input::words::heading::{Heading, Rank};
use crate::input::words::units::Unit;
use crate::input::words::{multiples, statuses};
use crate::journal::Journal;
use crate::text::{faults, reading};

impl<'a> Table<'a> {
    /// In pieces that weigh `weight` each. It is added to others, and so must stand in one cell only.
    pub fn amount(
        &self,
        row: &'a Row,
        column: &Column,
        field: Field,
        weight: Option<f64>,
        journal: &mut Journal,
    ) -> Option<(f64, Unit)> {
        let cell = self.grid.cell(row, column.index);
        let (figure, unit) = self.read(row, column, field, journal)?;
        if cell.is_merged() && figure > 0.0 {
            journal.error(cell.place(), faults::MERGED_FIGURE, &[]);
            return Some((f64::NAN, unit));
        }
        Some((in_pieces(cell, figure, unit, weight, journal), unit))
    }

    /// The same for what is never weighed.
    pub fn count(&self, row: &'a Row, column: &Column, field: Field, journal: &mut Journal) -> Option<f64> {
        Some(self.amount(row, column, field, None, journal)?.0)
    }

    /// Of `main` and the columns that join it. Says whether any of it was weighed.
    pub fn total(
        &self,
        row: &'a Row,
        main: &Column,
        field: Field,
        weight: Option<f64>,
        journal: &mut Journal,
    ) -> Option<(f64, bool)> {
        let (mut total, mut is_weighed, mut taken_off) = (None, false, 0.0);
        let joins = |column: &&Column| {
            column.index == main.index || (column.combine.is_some() && column.field() == Some(field))
        };
        for column in self.columns.iter().filter(joins) {
            let Some((amount, unit)) = self.amount(row, column, field, weight, journal) else { continue };
            is_weighed |= unit.is_weight();
            match column.combine {
                Some(Combine::Subtract) => taken_off += amount,
                Some(Combine::Larger) => total = Some(total.map_or(amount, |total: f64| total.max(amount))),
                Some(Combine::Replace) => total = Some(amount),
                _ => *total.get_or_insert(0.0) += amount,
            }
        }
        // What is reserved beyond the stock is not this plan's backlog.
        total.map(|total| (total - taken_off.min(total.max(0.0)), is_weighed))
    }

    /// The pieces in one of the row's packs, where a column gives them.
    pub(super) fn pack_size(&self, row: &'a Row, column: &Column, journal: &mut Journal) -> Option<f64> {
        let factors = self.column(Field::Factor).filter(|_| column.measure() == Measure::Amount)?;
        let is_packed = match self.row_unit(self.grid.cell(row, column.index), column) {
            Some((_, Some(unit))) if unit.is_weight() => false,
            Some((_, Some(unit))) if unit.scale == 1.0 => {
                factors.rank() == Some(Rank::Mapped) && !self.has_packs(column)
            }
            Some(_) => true,
            None => factors.rank() >= Some(Rank::OwnName) || multiples::is_pack(&column.heading.quoted()),
        };
        if !is_packed && column.unit_column.is_none() {
            journal.ask(self.about(factors, Some(Field::Factor)), faults::COLUMN_IGNORED, &[&factors.heading.quoted()]);
        }
        is_packed.then(|| self.size(row, Field::Factor, journal))?
    }

    fn has_packs(&self, column: &Column) -> bool {
        let is_pack = |cell: CellRef<'a>| {
            self.row_unit(cell, column).is_some_and(|(_, unit)| unit.is_none_or(|unit| unit.scale != 1.0))
        };
        self.cells_of(column).take(200).any(is_pack)
    }

    /// Whether a row of stock is blocked, rejected or in quarantine. It is then counted in the account.
    pub(super) fn is_blocked(&self, row: &'a Row, journal: &mut Journal) -> bool {
        let is_label = |column: &&Column| column.role == Role::Unknown || column.field() == Some(Field::Status);
        let mut labels = self.columns.iter().filter(is_label).map(|column| self.grid.cell(row, column.index));
        let blocked = labels.find(|cell| cell.text().is_some_and(statuses::is_blocked));
        blocked.inspect(|cell| journal.leave_out(cell.place(), reading::ROWS_BLOCKED)).is_some()
    }

    /// A column headed "Cancelled" is a flag, unless it counts.
    pub(super) fn find_cancelled_quantity(&mut self) {
        let counts =
            |cell: CellRef| cell.value().is_some_and(is_figure) && !matches!(cell.quoted().as_str(), "0" | "1");
        let column = self.column(Field::Cancelled).filter(|column| column.rank() != Some(Rank::Mapped));
        let counting = column.filter(|column| {
            self.cells_of(column).any(|cell| counts(cell) && !matches!(cell.value(), Some(Value::Date(_))))
        });
        if let Some(at) = counting
            .and_then(|column| self.position(column.index))
            .filter(|_| self.fields.contains(&Field::CancelledQuantity))
        {
            self.columns[at].role = Role::Field(Heading::bare(Field::CancelledQuantity, Rank::Guess));
        }
    }
}

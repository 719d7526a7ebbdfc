//! Reading a row's figures, each in the unit that its cell, its row or its column gives it.
//!
//! An amount of blanks or sheets may be in pieces, in packs or by weight, and in one column or several.

use super::figure::GREATEST_COUNT;
use super::units::{RowUnit, row_unit};
use super::{Column, FigureReader, Table, UnitSource, checked, heading_unit, number};
use crate::fields::{Field, Measure, Topic};
use crate::input::grid::{CellRef, Row};
use crate::input::rules::{Combine, TabOption};
use crate::input::words::heading::{Heading, Rank};
use crate::input::words::multiples;
use crate::input::words::units::Unit;
use crate::journal::Journal;
use crate::plant::Extras;
use crate::question::Question;
use crate::text::{faults, questions};

/// A size under this is taken for zero, as dividing by it would overflow.
const LEAST_SIZE: f64 = 1e-9;
/// In kg.
const LIGHTEST_SHEET: f64 = 10.0;
/// Whether a column has packs is told by so many of its cells.
const CELLS_SEEN: usize = 200;

/// An amount that several columns give together.
pub(in crate::input) struct Total {
    pub pieces: f64,
    /// Some of it was given by weight.
    pub is_weighed: bool,
}

impl<'a> Table<'a> {
    /// A row's figure in the model's unit, with the unit that it was given in. None for an empty cell.
    pub fn read(&self, row: &'a Row, column: &Column, field: Field, journal: &mut Journal) -> Option<(f64, Unit)> {
        let cell = self.grid.cell(row, column.index);
        let value = cell.value()?;
        let mut reader = FigureReader {
            field,
            unit: column.unit,
            is_stated: column.unit_source == UnitSource::Heading,
            evidence: [column.decimal_marks, self.decimal_marks],
            conventions: self.conventions,
            sizes: column.sizes,
        };

        // The row may say what the figure counts, and how many a price is for.
        if let Some(pack_size) = self.pack_size(row, column, journal) {
            reader.unit.scale *= pack_size;
        } else if let Some(own) = row_unit(self, cell, column) {
            self.heed_row_unit(own, column, &mut reader, journal);
        }
        if matches!(field, Field::SheetPrice | Field::BlankCost) {
            reader.unit.scale /= self.size(row, Field::PriceBase, journal).unwrap_or(1.0);
        }

        if field == Field::Quantity && number(value).is_some_and(|figure| figure < 0.0) {
            if self.grid.has_option(TabOption::BelowZero) {
                reader.unit.scale *= -1.0;
            } else {
                let question = Question::of_tab(self.grid, questions::WHAT_SIGN).at(cell.place());
                let in_a_list = [TabOption::Returns, TabOption::Corrections]
                    .into_iter()
                    .filter(|_| self.is_list() && self.topic == Topic::Needs);
                journal.also_ask(
                    question.offering(in_a_list.map(TabOption::name)).offering([TabOption::BelowZero.name()]),
                );
            }
        }
        // A struck need is left out, with a warning of its own.
        if cell.is_struck() && !self.key(row).is_struck() && field != Field::Quantity {
            journal.warning(cell.place(), faults::STRUCK_BUT_READ, &[]);
        }
        reader.read(cell, journal)
    }

    fn heed_row_unit(&self, own: RowUnit<'a>, column: &Column, reader: &mut FigureReader, journal: &mut Journal) {
        let Some(unit) = own.unit else {
            let question = Question::of_value(self.heading_over(own.cell), own.cell, questions::WHAT_UNIT);
            let assumed = column.unit.describe(column.measure());
            let question = question.in_units_of(column.measure());
            return journal.ask(question, faults::ROW_UNIT_IGNORED, &[&own.cell.quoted(), &assumed]);
        };
        // "pcs" beside a heading in thousands only says what is counted.
        let weighs_pieces = unit.is_weight() && reader.field.measure().is_counted();
        let only_names_pieces = reader.is_stated && unit.factor() == 1.0 && !weighs_pieces;
        if unit.is_stated() && !only_names_pieces {
            reader.unit = unit;
            reader.is_stated = true;
        }
    }

    /// Zero or more. None for an empty cell or a missing column.
    pub fn figure(&self, row: &'a Row, field: Field, journal: &mut Journal) -> Option<f64> {
        let (figure, _) = self.read(row, self.column(field)?, field, journal)?;
        Some(figure)
    }

    /// A weight or a length, which cannot be zero.
    pub fn size(&self, row: &'a Row, field: Field, journal: &mut Journal) -> Option<f64> {
        let size = self.figure(row, field, journal)?;
        if size < LEAST_SIZE {
            journal.error(self.cell_or_key(row, field).place(), faults::NOT_POSITIVE, &[&field]);
            return Some(f64::NAN);
        }
        Some(size)
    }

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

    /// An amount of what is never weighed.
    pub fn count(&self, row: &'a Row, column: &Column, field: Field, journal: &mut Journal) -> Option<f64> {
        let (count, _) = self.amount(row, column, field, None, journal)?;
        Some(count)
    }

    /// The amount of `main` with the columns that join it, in whatever order they stand.
    pub fn total(
        &self,
        row: &'a Row,
        main: &Column,
        field: Field,
        weight: Option<f64>,
        journal: &mut Journal,
    ) -> Option<Total> {
        let joins = |column: &&Column| column.combine.is_some() && column.field() == Some(field);
        let mut columns: Vec<&Column> =
            self.columns.iter().filter(|column| column.index == main.index || joins(column)).collect();
        columns.sort_by_key(|column| column.combine);

        let mut total: Option<f64> = None;
        let mut taken_off = 0.0;
        let mut is_weighed = false;
        for column in columns {
            let Some((amount, unit)) = self.amount(row, column, field, weight, journal) else { continue };
            is_weighed |= unit.is_weight();
            match (column.combine.unwrap_or(Combine::Add), total) {
                (Combine::Subtract, _) => taken_off += amount,
                (way, Some(so_far)) => total = Some(way.apply(so_far, amount)),
                (_, None) => total = Some(amount),
            }
        }
        // What is reserved beyond the stock is not this plan's backlog.
        total.map(|total| Total { pieces: total - taken_off.min(total.max(0.0)), is_weighed })
    }

    /// A cell of a matrix whose rows differ in what they measure. `name` is the row's first cell, with its meaning.
    pub fn figure_of_row(
        &self,
        row: &'a Row,
        column: &Column,
        (name, heading): (CellRef, &Heading),
        weight: Option<f64>,
        journal: &mut Journal,
    ) -> Option<f64> {
        let field = heading.field;
        let beside = self.cell(row, Field::Unit).and_then(|cell| cell.text());
        let unit_text = if heading.unit.is_empty() { beside.unwrap_or_default() } else { &heading.unit };
        let stated = heading_unit(name, unit_text, field, journal);
        let (usual, _) = self.conventions.assume(field, Some(1.0));
        let reader = FigureReader {
            field,
            unit: if stated.is_stated() { stated } else { usual },
            is_stated: stated.is_stated(),
            evidence: [self.decimal_marks; 2],
            conventions: self.conventions,
            sizes: None,
        };
        let cell = self.grid.cell(row, column.index);
        let (figure, unit) = reader.read(cell, journal)?;
        Some(if field.measure() == Measure::Amount { in_pieces(cell, figure, unit, weight, journal) } else { figure })
    }

    /// The optional figures that are read by their declarations alone: a row's own, over the `usual` ones.
    pub fn extras(
        &self,
        row: &'a Row,
        topic: Topic,
        usual: &Extras,
        weight: Option<f64>,
        journal: &mut Journal,
    ) -> Extras {
        let mut extras = usual.clone();
        for field in topic.plain_fields() {
            let Some(column) = self.column(field) else { continue };
            let figure = match field.measure() {
                Measure::Amount => self.amount(row, column, field, weight, journal),
                _ => self.read(row, column, field, journal),
            };
            if let Some((figure, _)) = figure {
                extras.set(field, checked(field, figure, self.cell_or_key(row, field), journal));
            }
        }
        extras
    }

    /// The middle one of a column's figures above zero, as they are typed.
    pub fn usual_figure(&self, column: &Column) -> Option<f64> {
        let figures = self.cells_of(column).filter_map(|cell| number(cell.value()?));
        let mut figures: Vec<f64> = figures.filter(|&figure| figure > 0.0).collect();
        figures.sort_by(f64::total_cmp);
        figures.get(figures.len() / 2).copied()
    }

    /// The pieces in one of the row's packs, where the figure counts packs and a column gives their size.
    fn pack_size(&self, row: &'a Row, column: &Column, journal: &mut Journal) -> Option<f64> {
        if column.measure() != Measure::Amount {
            return None;
        }
        let factors = self.column(Field::Factor)?;
        let counts_packs = match row_unit(self, self.grid.cell(row, column.index), column) {
            Some(RowUnit { unit: Some(unit), .. }) if unit.is_weight() => false,
            Some(RowUnit { unit: Some(unit), .. }) if unit.scale == 1.0 => {
                factors.is_mapped() && !self.has_packs(column)
            }
            Some(_) => true,
            None => factors.rank() >= Some(Rank::OwnName) || multiples::is_pack(&column.heading.quoted()),
        };
        if counts_packs {
            return self.size(row, Field::Factor, journal);
        }
        if column.unit_column.is_none() {
            journal.ask(self.about(factors, Some(Field::Factor)), faults::COLUMN_IGNORED, &[&factors.heading.quoted()]);
        }
        None
    }

    fn has_packs(&self, column: &Column) -> bool {
        let mut units = self.cells_of(column).take(CELLS_SEEN).filter_map(|cell| row_unit(self, cell, column));
        units.any(|own| own.unit.is_none_or(|unit| unit.scale != 1.0))
    }
}

fn in_pieces(cell: CellRef, figure: f64, unit: Unit, weight: Option<f64>, journal: &mut Journal) -> f64 {
    if !unit.is_weight() || figure == 0.0 {
        return figure;
    }
    let Some(weight) = weight else {
        journal.error(cell.place(), faults::NOT_BY_WEIGHT, &[]);
        return f64::NAN;
    };
    if figure / weight > GREATEST_COUNT {
        journal.error(cell.place(), faults::TOO_GREAT, &[&Field::Quantity, &GREATEST_COUNT]);
        return f64::NAN;
    }
    // Tonnes and pounds are rounded to about a kilogram, so 76 sheets may come back as 75.99.
    let pieces = figure / weight;
    let is_whole_sheets =
        weight >= LIGHTEST_SHEET && unit.factor() != 1.0 && (pieces - pieces.round()).abs() * weight <= 0.5;
    if is_whole_sheets { pieces.round() } else { pieces }
}

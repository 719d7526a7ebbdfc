//! From a tab's cells to a table: its headings, its rows of data and their figures.

mod account;
mod amounts;
mod asking;
mod cells;
mod extras;
mod habits;
mod headings;
mod marked;
mod repeats;
mod rows;
mod stated;
mod unit_columns;

pub(super) use super::meaning::heading_of;
pub(super) use super::words::figures::{filled, is_figure};
pub(super) use cells::{FigureReader, YES_OR_NO, choice};
pub(super) use extras::checked;
pub(super) use habits::Conventions;
pub(super) use rows::number;
#[cfg(test)]
pub(super) use stated::answered;
pub(super) use stated::heading_unit;

use super::grid::{CellRef, Grid, Row};
use super::layout::headings::IsMatrixHeading;
use super::rules::Combine;
use super::words::heading::{Heading, Rank};
use super::words::numbers::DecimalMarks;
use super::words::units::Unit;
use super::words::{currencies, vocabulary};
use crate::fields::{Field, Measure, Topic};
use crate::journal::Journal;
use crate::problem::Place;
use crate::text::faults;

pub(super) struct Table<'a> {
    pub grid: &'a Grid,
    pub topic: Topic,
    /// Left to right.
    pub columns: Vec<Column<'a>>,
    /// The column that names each row.
    key: usize,
    fields: &'static [Field],
    above: &'a [Row],
    below: &'a [Row],
    /// Of the decimal mark, in this table.
    decimal_marks: DecimalMarks,
    pub conventions: Conventions,
}

pub(super) struct Column<'a> {
    pub index: u32,
    /// The cell of the heading that messages point at.
    pub heading: CellRef<'a>,
    /// All the cells of the heading, top to bottom, with the one above it.
    pub labels: Vec<CellRef<'a>>,
    pub role: Role,
    evidence: DecimalMarks,
    sizes: Option<(f64, f64)>,
    /// Of a figure that has none of its own. Its factor is NaN where the heading's was refused.
    pub unit: Unit,
    pub unit_source: UnitSource,
    /// The column that gives each row's unit.
    unit_column: Option<usize>,
    /// Where it joins another column of its field.
    pub combine: Option<Combine>,
}

/// Where a column's unit was found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum UnitSource {
    Heading,
    /// Their text, their number format or a column of units.
    Cells,
    /// The rest of the workbook.
    Convention,
    Nowhere,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Role {
    Field(Heading),
    /// The heading is itself data: a month of the needs, or a part of a pattern matrix.
    Matrix,
    /// One of several columns of this field, as in `Part 1`, `Part 2`.
    Numbered(Field),
    Unknown,
    /// Passed over, for a reason that has been given.
    Unread,
    /// It belongs to another table in the same rows.
    Shared,
}

/// How surely a table has a column, or a tab is a kind of table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Confidence {
    None,
    /// Only by headings that were guessed at.
    Likely,
    Sure,
}

impl Confidence {
    pub fn only_if(self, holds: bool) -> Confidence {
        if holds { self } else { Confidence::None }
    }
}

/// How much of a row of headings makes sense. The fields count first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Understood {
    pub fields: usize,
    pub matrix_columns: usize,
}

impl<'a> Column<'a> {
    fn new(heading: CellRef<'a>, labels: Vec<CellRef<'a>>, role: Role) -> Self {
        Column {
            index: heading.column,
            heading,
            labels,
            role,
            evidence: DecimalMarks::default(),
            sizes: None,
            unit: Unit::UNSTATED,
            unit_source: UnitSource::Nowhere,
            unit_column: None,
            combine: None,
        }
    }

    pub fn field(&self) -> Option<Field> {
        if let Role::Field(heading) = &self.role { Some(heading.field) } else { None }
    }

    pub fn rank(&self) -> Option<Rank> {
        if let Role::Field(heading) = &self.role { Some(heading.rank) } else { None }
    }

    pub fn measure(&self) -> Measure {
        match &self.role {
            Role::Field(Heading { field, .. }) | Role::Numbered(field) => field.measure(),
            Role::Matrix => Measure::Amount,
            _ => Measure::Words,
        }
    }

    fn holds_figures(&self) -> bool {
        self.measure() != Measure::Words
    }
}

impl<'a> Table<'a> {
    /// Finds the row that reads best as headings of `fields`, the first of which names the rows.
    pub fn locate(grid: &'a Grid, topic: Topic, fields: &'static [Field], is_matrix: IsMatrixHeading) -> Option<Self> {
        headings::Headings { grid, topic, fields, is_matrix }.find()
    }

    pub fn understood(&self) -> Understood {
        Understood {
            fields: self.fields.iter().filter(|&&field| self.has(field)).count(),
            matrix_columns: self.with_role(Role::Matrix).count(),
        }
    }

    /// Whether it has no column for each month or part.
    pub fn is_list(&self) -> bool {
        self.with_role(Role::Matrix).next().is_none()
    }

    pub fn has_any(&self, fields: &[Field]) -> bool {
        fields.iter().any(|&field| self.has(field))
    }

    /// Where the columns of this field stand among the columns.
    pub fn positions_of(&self, field: Field) -> Vec<usize> {
        (0..self.columns.len()).filter(|&at| self.columns[at].field() == Some(field)).collect()
    }

    pub fn column(&self, field: Field) -> Option<&Column<'a>> {
        self.columns_of(field).min_by_key(|column| column.combine.is_some())
    }

    fn columns_of(&self, field: Field) -> impl Iterator<Item = &Column<'a>> {
        self.columns.iter().filter(move |column| column.field() == Some(field))
    }

    pub fn has(&self, field: Field) -> bool {
        self.column(field).is_some()
    }

    /// How surely the table has a column of one of these fields.
    pub fn shows(&self, fields: &[Field]) -> Confidence {
        let columns = self.columns.iter().filter(|column| column.field().is_some_and(|field| fields.contains(&field)));
        let rank = columns.filter_map(Column::rank).max();
        rank.map_or(Confidence::None, |rank| if rank == Rank::Guess { Confidence::Likely } else { Confidence::Sure })
    }

    pub fn with_role(&self, role: Role) -> impl Iterator<Item = &Column<'a>> {
        self.columns.iter().filter(move |column| column.role == role)
    }

    pub fn key_heading(&self) -> CellRef<'a> {
        self.columns[self.key].heading
    }

    pub fn key(&self, row: &'a Row) -> CellRef<'a> {
        self.grid.cell(row, self.columns[self.key].index)
    }

    /// A row's cell of `field`, or its key where the table has no such column.
    pub fn cell_or_key(&self, row: &'a Row, field: Field) -> CellRef<'a> {
        self.cell(row, field).unwrap_or_else(|| self.key(row))
    }

    /// A row's cell of `field`, if the table has such a column.
    pub fn cell(&self, row: &'a Row, field: Field) -> Option<CellRef<'a>> {
        self.column(field).map(|column| self.grid.cell(row, column.index))
    }

    /// A column's own filled cells below its heading.
    pub fn cells_of(&self, column: &Column) -> impl Iterator<Item = CellRef<'a>> + use<'a> {
        let (grid, index) = (self.grid, column.index);
        self.below.iter().map(move |row| grid.cell(row, index)).filter(|cell| cell.value().is_some_and(filled))
    }

    /// The cells above the headings.
    pub fn titles(&self) -> impl Iterator<Item = CellRef<'a>> + use<'a> {
        let grid = self.grid;
        self.above.iter().flat_map(move |row| grid.cells_of(row)).filter(|cell| !cell.is_merged())
    }

    /// What may speak of all its figures: titles, the labels over its months, notes below it, and the tab's name.
    pub fn remarks(&self) -> Vec<(&'a str, Place)> {
        let labels = self.with_role(Role::Matrix).flat_map(|column| column.labels.iter().copied());
        let alone = |row: &'a Row| {
            let mut own = self.grid.cells_of(row).filter(|cell| !cell.is_merged());
            own.next().filter(|cell| own.next().is_none() && cell.text().is_some_and(|text| text.contains(' ')))
        };
        let notes = self.below.iter().rev().map_while(alone);
        let cells = self.titles().chain(labels).chain([self.key_heading()]).chain(notes);
        let texts = cells.filter_map(|cell| Some((cell.text()?, cell.place())));
        let aside = self.grid.titles_aside.iter().map(|(text, place)| (text.as_str(), place.clone()));
        texts.chain(aside).chain([(self.grid.title(), Place::tab(&self.grid.name))]).collect()
    }

    /// Reports a column that must be there and is not.
    pub fn require(&self, field: Field, journal: &mut Journal) -> bool {
        if !self.has(field) {
            let misspelt = |column: &&Column| vocabulary::likely_meant(&column.heading.quoted(), &[field]).is_some();
            match self.with_role(Role::Unknown).find(misspelt) {
                Some(column) => {
                    journal.insist(self.about(column, Some(field)), faults::COLUMN_MISNAMED, &[&field.name()])
                }
                None => journal.error(self.key_heading().place(), faults::COLUMN_MISSING, &[&field.name()]),
            }
            self.ask_of_strange_columns(Some(field), journal);
        }
        self.has(field)
    }

    /// Settles which columns are read, and gathers what the table itself says of units and decimal marks.
    pub fn prepare(&mut self, journal: &mut Journal) {
        self.find_price_base();
        self.find_cancelled_quantity();
        self.settle_repeats(journal);
        self.gather_evidence();
        self.read_stated_units(journal);
        self.settle_bare_figures(journal);
    }

    /// Leaves to `other`, which lies in the same rows, the columns that only it understands.
    pub fn share_with(&mut self, other: &mut Table) {
        for column in &mut self.columns {
            let Some(twin) = other.position(column.index).map(|at| &mut other.columns[at]) else { continue };
            match (&column.role, &twin.role) {
                (Role::Unknown, _) => column.role = Role::Shared,
                (_, Role::Unknown) => twin.role = Role::Shared,
                _ => {}
            }
        }
    }

    pub fn position(&self, column: u32) -> Option<usize> {
        self.columns.binary_search_by_key(&column, |column| column.index).ok()
    }

    /// The missing field that a strange heading is likely a misspelling of.
    pub fn likely_meant(&self, heading: &str) -> Option<Field> {
        let is_absent = |field: &Field| !self.has(*field) && !field.declared().is_rare;
        vocabulary::likely_meant(heading, &self.fields.iter().copied().filter(is_absent).collect::<Vec<_>>())
    }

    /// The currencies that the headings name.
    pub fn currencies(&self) -> impl Iterator<Item = (CellRef<'a>, &'static str)> {
        self.columns.iter().filter_map(|column| match &column.role {
            Role::Field(heading) if column.holds_figures() => Some((column.heading, currencies::named(&heading.unit)?)),
            _ => None,
        })
    }

    /// The first of these that it has, unless an answer names another. Says so where it has several.
    pub fn first_of(&self, fields: &[Field], journal: &mut Journal) -> Option<&Column<'a>> {
        let mut columns: Vec<&Column> = fields.iter().filter_map(|&field| self.column(field)).collect();
        columns.sort_by_key(|column| column.rank() != Some(Rank::Mapped));
        // A weight beside a count only repeats it.
        let rivals = columns.iter().skip(1).filter(|other| other.field() != Some(Field::LotWeight));
        rivals.for_each(|other| self.prefer(columns[0], other, journal));
        columns.first().copied()
    }

    /// Whether `unit` only says what a column counts.
    fn counts_in(&self, column: &Column, unit: &str) -> bool {
        let is_of_sheets = self.fields[0] == Field::Material && column.measure() == Measure::Amount;
        let field = if is_of_sheets { Some(Field::SheetsInStore) } else { column.field() };
        field.is_some_and(|field| vocabulary::is_counted_in(field, unit))
    }
}

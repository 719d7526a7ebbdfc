//! One table: its headings, the units of its figures, and its rows of data.
//!
//! A [`Table`] is the columns of a grid, each with its meaning. Three types do the work on it:
//! [`headings::Headings`] finds it, [`units::Units`] settles what its figures are measured in, and [`rows::Rows`] tells
//! its data from totals, notes and rows that do not count. `values` then reads its cells, and `asking` words the
//! questions about it.

mod account;
mod asking;
mod choice;
mod column;
mod figure;
mod headings;
mod repeats;
mod rows;
mod units;
mod values;

pub(super) use super::meaning::heading_of;
pub(super) use super::words::figures::{filled, is_figure, number};
pub(super) use choice::{YES_OR_NO, choice};
pub(super) use column::{Column, Role, UnitSource};
pub(super) use figure::{FigureReader, checked};
#[cfg(test)]
pub(super) use units::answered;
pub(super) use units::{Conventions, heading_unit};

use super::grid::{CellRef, Grid, Row};
use super::layout::headings::IsMatrixHeading;
use super::value::Value;
use super::words::heading::Rank;
use super::words::numbers::DecimalMarks;
use super::words::statuses::Status;
use super::words::{currencies, vocabulary};
use crate::fields::{Field, Topic};
use crate::journal::Journal;
use crate::problem::Place;
use crate::text::faults;
use rows::Rows;
use std::cell::OnceCell;
use units::Units;

pub(super) struct Table<'a> {
    pub grid: &'a Grid,
    pub topic: Topic,
    /// Left to right.
    pub columns: Vec<Column<'a>>,
    /// Which of the columns names each row.
    key: usize,
    /// What its columns may mean. The first is the key's.
    fields: &'static [Field],
    /// The rows above and below its headings.
    above: &'a [Row],
    below: &'a [Row],
    /// Those that its numbers in text show.
    decimal_marks: DecimalMarks,
    pub conventions: Conventions,
    /// Whether any of its rows is an order for certain. Found out when first needed.
    has_open_rows: OnceCell<bool>,
}

/// How surely a table has a column, or a tab is a kind of table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Confidence {
    None,
    /// Only by headings that were guessed at.
    Likely,
    Sure,
}

/// How much of a row of headings makes sense. The fields count first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Understood {
    pub fields: usize,
    pub matrix_columns: usize,
}

impl Confidence {
    pub fn only_if(self, holds: bool) -> Confidence {
        if holds { self } else { Confidence::None }
    }
}

/// The steps of reading a table, in their order.
impl<'a> Table<'a> {
    /// Finds the row that reads best as headings of `fields`, the first of which names the rows.
    pub fn locate(grid: &'a Grid, topic: Topic, fields: &'static [Field], is_matrix: IsMatrixHeading) -> Option<Self> {
        headings::Headings { grid, topic, fields, is_matrix }.find()
    }

    /// Leaves to `other`, which lies in the same rows, the columns that only it understands.
    pub fn share_with(&mut self, other: &mut Table) {
        for column in &mut self.columns {
            let Some(at) = other.position(column.index) else { continue };
            let twin = &mut other.columns[at];
            if column.role == Role::Unknown {
                column.role = Role::Shared;
            } else if twin.role == Role::Unknown {
                twin.role = Role::Shared;
            }
        }
    }

    /// Settles which columns are read, and gathers what the table itself says of units and decimal marks.
    pub fn prepare(&mut self, journal: &mut Journal) {
        repeats::settle(self, journal);
        Units { table: self }.read_stated(journal);
    }

    /// Gives the workbook's usual unit to each column that has none.
    pub fn adopt(&mut self, conventions: Conventions, journal: &mut Journal) {
        Units { table: self }.adopt(conventions, journal);
    }

    /// Reports a column that must be there and is not.
    pub fn require(&self, field: Field, journal: &mut Journal) -> bool {
        if self.has(field) {
            return true;
        }
        let mut strange = self.with_role(Role::Unknown);
        match strange.find(|column| vocabulary::likely_meant(&column.heading.quoted(), &[field]).is_some()) {
            Some(misspelt) => {
                journal.insist(self.about(misspelt, Some(field)), faults::COLUMN_MISNAMED, &[&field.name()])
            }
            None => journal.error(self.key_heading().place(), faults::COLUMN_MISSING, &[&field.name()]),
        }
        self.ask_of_strange_columns(Some(field), journal);
        false
    }

    /// The first of these that it has, unless an answer names another. Says so where it has several.
    pub fn first_of(&self, fields: &[Field], journal: &mut Journal) -> Option<&Column<'a>> {
        repeats::first_of(self, fields, journal)
    }

    /// The rows that hold data. `is_code` tells a known code, which is never a total or a note.
    pub fn records(&self, is_code: &dyn Fn(&Value) -> bool, journal: &mut Journal) -> Vec<&'a Row> {
        Rows { table: self }.records(is_code, journal)
    }

    /// Whether a record is to be read. Says so where it is not, or where there is cause for doubt.
    pub fn keeps(&self, row: &'a Row, topic: Topic, journal: &mut Journal) -> bool {
        Rows { table: self }.keeps(row, topic, journal)
    }

    /// What a record's status says, with the cell that says it.
    pub fn status(&self, row: &'a Row) -> Option<(Status, CellRef<'a>)> {
        Rows { table: self }.status(row)
    }

    /// To be called once the table is read, with the rows that were used.
    pub fn account(&self, topic: Topic, records: &[&'a Row], journal: &mut Journal) {
        account::enter(self, topic, records, journal);
    }
}

/// Its columns.
impl<'a> Table<'a> {
    /// The one that others of its field are added to, where there are several.
    pub fn column(&self, field: Field) -> Option<&Column<'a>> {
        self.columns_of(field).min_by_key(|column| column.combine.is_some())
    }

    pub fn columns_of(&self, field: Field) -> impl Iterator<Item = &Column<'a>> {
        self.columns.iter().filter(move |column| column.field() == Some(field))
    }

    pub fn with_role(&self, role: Role) -> impl Iterator<Item = &Column<'a>> {
        self.columns.iter().filter(move |column| column.role == role)
    }

    /// Where the columns of this field stand among the columns.
    pub fn positions_of(&self, field: Field) -> Vec<usize> {
        (0..self.columns.len()).filter(|&at| self.columns[at].field() == Some(field)).collect()
    }

    /// Where the column of this field stands that would be read.
    pub fn position_of(&self, field: Field) -> Option<usize> {
        repeats::best_first(self, field).first().copied()
    }

    /// Where a column of the grid stands among the columns.
    pub fn position(&self, index: u32) -> Option<usize> {
        self.columns.binary_search_by_key(&index, |column| column.index).ok()
    }

    /// The column that has this index in the grid.
    pub fn column_at(&self, index: u32) -> Option<&Column<'a>> {
        Some(&self.columns[self.position(index)?])
    }

    /// Of several columns that name the rows, the one that will be read for their codes.
    pub fn column_of_codes(&self) -> &Column<'a> {
        &self.columns[self.position_of(self.fields[0]).unwrap_or(self.key)]
    }

    /// The column that gives each row's name beside its code, if any.
    pub fn column_of_names(&self) -> Option<&Column<'a>> {
        let second_key = repeats::best_first(self, self.fields[0]).get(1).map(|&at| &self.columns[at]);
        self.column(Field::Name).or(second_key)
    }

    /// In a bill, the column of words beside the products and before their components.
    pub fn column_of_product_names(&self) -> Option<&Column<'a>> {
        let products = self.column(Field::Product)?.index;
        let parts = self.column(Field::Part)?.index;
        self.columns.iter().find(|column| {
            let may_be_names = column.is_explained
                || column.field() == Some(Field::Name)
                || vocabulary::recognise(&column.heading.quoted(), &[Field::Name]).is_some();
            may_be_names && column.index.abs_diff(products) == 1 && column.index < parts && products < parts
        })
    }

    pub fn has(&self, field: Field) -> bool {
        self.columns_of(field).next().is_some()
    }

    pub fn has_any(&self, fields: &[Field]) -> bool {
        fields.iter().any(|&field| self.has(field))
    }

    /// Whether it has no column for each month or part.
    pub fn is_list(&self) -> bool {
        self.with_role(Role::Matrix).next().is_none()
    }

    /// How surely it has a column of one of these fields.
    pub fn shows(&self, fields: &[Field]) -> Confidence {
        match fields.iter().flat_map(|&field| self.columns_of(field)).filter_map(Column::rank).max() {
            None => Confidence::None,
            Some(Rank::Guess | Rank::Standard) => Confidence::Likely,
            Some(_) => Confidence::Sure,
        }
    }

    pub fn understood(&self) -> Understood {
        Understood {
            fields: self.fields.iter().filter(|&&field| self.has(field)).count(),
            matrix_columns: self.with_role(Role::Matrix).count(),
        }
    }

    /// The missing field that a strange heading is likely a misspelling of.
    pub fn likely_meant(&self, heading: &str) -> Option<Field> {
        let missing: Vec<Field> =
            self.fields.iter().copied().filter(|&field| !self.has(field) && !field.declared().is_rare).collect();
        vocabulary::likely_meant(heading, &missing)
    }

    /// The currencies that the headings name.
    pub fn currencies(&self) -> impl Iterator<Item = (CellRef<'a>, &'static str)> {
        self.columns.iter().filter_map(|column| match &column.role {
            Role::Field(heading) if column.holds_figures() => Some((column.heading, currencies::named(&heading.unit)?)),
            _ => None,
        })
    }

    /// Whether a column holds more numbers than words in these rows.
    pub fn is_numeric(&self, column: &Column, records: &[&Row]) -> bool {
        let values = || records.iter().filter_map(|row| Some(&row.cell(column.index)?.value));
        let figures = values().filter(|value| is_figure(value)).count();
        figures > 0 && 2 * figures >= values().filter(|value| filled(value)).count()
    }
}

/// Its cells.
impl<'a> Table<'a> {
    pub fn key_heading(&self) -> CellRef<'a> {
        self.columns[self.key].heading
    }

    /// The heading of a cell's column, or the cell itself where it is under none.
    pub fn heading_over(&self, cell: CellRef<'a>) -> CellRef<'a> {
        self.column_at(cell.column).map_or(cell, |column| column.heading)
    }

    /// The cell that names a row.
    pub fn key(&self, row: &'a Row) -> CellRef<'a> {
        self.grid.cell(row, self.columns[self.key].index)
    }

    /// A row's cell of `field`, if the table has such a column.
    pub fn cell(&self, row: &'a Row, field: Field) -> Option<CellRef<'a>> {
        self.column(field).map(|column| self.grid.cell(row, column.index))
    }

    /// What a row has under `field`, on one line and not too long to print. Empty where it has nothing.
    pub fn text(&self, row: &'a Row, field: Field) -> String {
        let cell = self.cell(row, field).filter(|cell| cell.value().is_some_and(filled));
        cell.map(|cell| cell.quoted()).unwrap_or_default()
    }

    /// For a message, which needs a place even where the column is missing.
    pub fn cell_or_key(&self, row: &'a Row, field: Field) -> CellRef<'a> {
        self.cell(row, field).unwrap_or_else(|| self.key(row))
    }

    /// A column's filled cells below its heading.
    pub fn cells_of(&self, column: &Column) -> impl Iterator<Item = CellRef<'a>> + use<'a> {
        let grid = self.grid;
        let index = column.index;
        self.below.iter().map(move |row| grid.cell(row, index)).filter(|cell| cell.value().is_some_and(filled))
    }

    /// All the rows under the headings, totals and notes included.
    pub fn rows_below(&self) -> &'a [Row] {
        self.below
    }

    /// The cells above the headings.
    pub fn titles(&self) -> impl Iterator<Item = CellRef<'a>> + use<'a> {
        let grid = self.grid;
        self.above.iter().flat_map(move |row| grid.cells_of(row)).filter(|cell| !cell.is_merged())
    }

    /// What may speak of all its figures: titles, the labels over its months, notes below it, and the tab's name.
    pub fn remarks(&self) -> Vec<(&'a str, Place)> {
        let labels = self.with_role(Role::Matrix).flat_map(|column| column.labels.iter().copied());
        let notes = self.below.iter().rev().map_while(|row| self.lone_sentence(row));
        let cells = self.titles().chain(labels).chain([self.key_heading()]).chain(notes);
        let mut remarks: Vec<_> = cells.filter_map(|cell| Some((cell.text()?, cell.place()))).collect();
        remarks.extend(self.grid.titles_aside.iter().map(|(text, place)| (text.as_str(), place.clone())));
        remarks.push((self.grid.title(), Place::tab(&self.grid.name)));
        remarks
    }

    fn lone_sentence(&self, row: &'a Row) -> Option<CellRef<'a>> {
        let cell = self.grid.cell(row, row.own_cells().next()?.column);
        (row.own_cells().count() == 1 && cell.text()?.contains(' ')).then_some(cell)
    }
}

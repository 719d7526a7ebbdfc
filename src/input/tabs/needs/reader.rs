//! What reading a list and reading a matrix of needs have in common: the item of a row, and a quantity of it.

use super::figures::{Figures, Source, Tag};
use super::{Given, Items, rows};
use crate::fields::Field;
use crate::input::grid::{CellRef, Row};
use crate::input::rules::TabOption;
use crate::input::table::{Column, Role, Table};
use crate::input::value::Value;
use crate::journal::Journal;
use crate::question::Question;
use crate::text::{answers, faults, questions, reading};

/// A table with so many columns that cutplan has no use for was not made for it.
const FEWEST_STRANGE_IN_EXPORT: usize = 2;

/// Reads one table.
pub(super) struct Reader<'t, 'a> {
    pub table: &'t Table<'a>,
    /// Among the tables of needs.
    index: usize,
    items: &'t Items<'t, 'a>,
    pub given: Given,
    /// Its rows stood in groups, so a part may stand in several.
    pub is_grouped: bool,
}

/// In pieces.
#[derive(Clone, Copy)]
pub(super) struct Quantity {
    pub pieces: f64,
    /// It was typed in pieces, and so should be whole.
    pub is_typed: bool,
}

impl<'t, 'a> Reader<'t, 'a> {
    pub fn new(table: &'t Table<'a>, index: usize, items: &'t Items<'t, 'a>, given: Given) -> Self {
        Reader { table, index, items, given, is_grouped: table.has(Field::Group) }
    }

    /// Returns the rows that were used, or none where the table cannot be read as a whole.
    pub fn read(mut self, figures: &mut Figures<'a>, journal: &mut Journal) -> Option<Vec<&'a Row>> {
        let is_item = |value: &Value| self.find(value).is_some();
        let mut records = self.table.records(&is_item, journal);
        let count = records.len();
        rows::keep_items(self.table, &mut records, &is_item, journal);
        self.is_grouped |= records.len() < count;
        if self.table.is_list() {
            self.read_list(&records, figures, journal)
        } else {
            Some(self.read_matrix(&records, figures, journal))
        }
    }

    /// A part that holds others is ordered as a product. A name is tried only where no code fits.
    fn find(&self, value: &Value) -> Option<usize> {
        let Items { codes, parts, products, .. } = self.items;
        if let Some(product) = products.find(value)
            && products.as_part(product, codes).is_none()
        {
            return Some(parts.len() + product);
        }
        let product = products.identify(value).filter(|&product| products.as_part(product, codes).is_none());
        product.map(|product| parts.len() + product).or_else(|| Some(codes.find(value)?.0))
    }

    pub fn names_item(&self, cell: CellRef) -> bool {
        cell.value().is_some_and(|code| self.find(code).is_some())
    }

    /// The item that a cell must name.
    pub fn refer(&self, cell: CellRef<'a>, journal: &mut Journal) -> Option<usize> {
        let code = cell.required(Field::Part, journal)?;
        if let Some(item) = self.find(code) {
            return Some(item);
        }
        if self.items.materials.identify(code).is_some() && self.table.is_list() {
            // MRP plans the steel too, and so does cutplan.
            journal.pass_over(cell.place(), reading::ROWS_OF_STEEL);
            return None;
        }
        let which_rows = Question::of_tab(self.table.grid, questions::WHICH_ROWS)
            .at(cell.place())
            .offering([TabOption::OnlyParts.name()])
            .showing([cell].into_iter());
        if self.is_export() {
            // A plant sells more than it stamps, and its list of orders has all of that.
            journal.pass_over(cell.place(), reading::ROWS_OF_OTHER_PARTS);
            journal.ask(which_rows, faults::ORDER_OF_UNKNOWN, &[&cell.quoted()]);
            return None;
        }

        let near_product = self.items.products.near(cell, journal);
        match near_product {
            Some(product) => journal.error(cell.place(), faults::PRODUCT_MISSPELT, &[&cell.quoted(), &product]),
            None => _ = self.items.codes.refer(cell, journal),
        }
        if let Some(meant) = near_product.or_else(|| self.items.codes.codes.near(cell, journal)) {
            let question = Question::of_value(self.table.heading_over(cell), cell, questions::WHAT_VALUE);
            let question = question.offering([answers::SAME_AS.with(&[&meant])]).offering([answers::LEFT_OUT]);
            journal.also_ask(question.assuming(questions::AS_THEY_STAND));
        }
        journal.also_ask(which_rows.assuming(questions::EVERY_ROW));
        None
    }

    fn is_export(&self) -> bool {
        let table = self.table;
        let is_strange = |column: &&Column| matches!(column.role, Role::Unknown | Role::Unread);
        table.is_list()
            && table.columns.iter().filter(is_strange).count() >= FEWEST_STRANGE_IN_EXPORT
            && table.cells_of(table.column_of_codes()).any(|cell| self.names_item(cell))
    }

    /// None for an empty cell.
    pub fn quantity(
        &self,
        row: &'a Row,
        column: &Column,
        field: Field,
        item: Option<usize>,
        journal: &mut Journal,
    ) -> Option<Quantity> {
        // An item that is not known has been reported, and needs no second message for its weight.
        let weight = match item {
            Some(item) => self.items.parts.get(item).map(|part| part.weight / part.extras.get(Field::PartsPerBlank)),
            None => Some(f64::NAN),
        };
        let (pieces, unit) = self.table.amount(row, column, field, weight, journal)?;
        Some(Quantity { pieces, is_typed: !unit.is_weight() })
    }

    /// The number of the source that has these labels in this table.
    pub fn source(&self, tags: Vec<Tag<'a>>, figures: &mut Figures<'a>) -> usize {
        let lists_orders = self.table.is_list() && !self.table.has(Field::Month);
        figures.source(Source { table: self.index, grid: self.table.grid, tags, lists_orders })
    }
}

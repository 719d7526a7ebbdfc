//! An MRP list, which has each item's stock, and then its receipts and its requirements in one column, by their signs.
//!
//! The requirements are the needs. The orders that MRP has only planned are what cutplan plans anew.

use super::figures::{StockLevel, Tag};
use super::reader::{Quantity, Reader};
use super::{Given, Items};
use crate::fields::Field;
use crate::input::grid::Row;
use crate::input::rules::{Combine, Meaning};
use crate::input::table::Column;
use crate::input::words::has_word;
use crate::input::words::labels::Label;
use crate::journal::Journal;
use crate::text::{faults, reading};

pub(super) enum Movement {
    Requirement(Quantity),
    /// One that an answer takes off the needs.
    Receipt(Quantity),
    Level(StockLevel),
    Other,
}

impl<'a> Reader<'_, 'a> {
    pub fn movement(
        &self,
        row: &'a Row,
        column: &Column,
        item: usize,
        tag: Option<Tag<'a>>,
        journal: &mut Journal,
    ) -> Movement {
        let signed = self.quantity(row, column, Field::Movement, Some(item), journal);
        let label = tag.map(|tag| tag.cell.quoted()).unwrap_or_default();
        let answer = tag.and_then(|tag| tag.rule());
        if answer.is_none() && has_word(&label, "safest|safety|страхов*") {
            let pieces = signed.map_or(0.0, |signed| signed.pieces.abs());
            return Movement::Level(StockLevel { item, field: Field::SafetyStock, pieces });
        }
        if answer.is_none() && is_stock(&label) {
            let balances = self.table.column(Field::RunningBalance);
            let balance = || self.quantity(row, balances?, Field::RunningBalance, Some(item), journal);
            let pieces = signed.filter(|signed| signed.pieces != 0.0).or_else(balance).map_or(0.0, |own| own.pieces);
            return Movement::Level(StockLevel { item, field: Field::OpeningStock, pieces });
        }

        let Some(signed) = signed.filter(|signed| signed.pieces != 0.0) else { return Movement::Other };
        if signed.pieces < 0.0 || signed.pieces.is_nan() {
            return Movement::Requirement(Quantity { pieces: -signed.pieces, ..signed });
        }
        if answer.is_some_and(|rule| rule.meaning != Meaning::Skip && rule.combine == Some(Combine::Subtract)) {
            return Movement::Receipt(signed);
        }
        let cell = self.table.grid.cell(row, column.index);
        journal.pass_over(cell.place(), reading::NO_NEEDS);
        match tag {
            Some(tag) if answer.is_none() && !is_only_planned(&label) => tag.ask_of_receipts(journal),
            Some(_) => {}
            None => journal.warning(cell.place(), faults::RECEIPT_LEFT_OUT, &[]),
        }
        Movement::Other
    }
}

fn is_stock(label: &str) -> bool {
    has_word(label, "stock|hand|inventory|остаток|запас") && !has_word(label, "transfer|transport|order")
}

fn is_only_planned(label: &str) -> bool {
    Label::of(label) == Label::Net || has_word(label, "planned|план*")
}

/// The list's stock counts where the workbook has no other.
pub(super) fn take_levels(levels: &[StockLevel], items: Items, given: Given) {
    let part_count = items.parts.len();
    for level in levels {
        match (items.parts.get_mut(level.item), level.field) {
            (Some(part), Field::SafetyStock) if part.extras.given(Field::SafetyStock).is_none() => {
                part.extras.set(Field::SafetyStock, level.pieces);
            }
            (Some(part), Field::OpeningStock) if !given.stock => part.opening_stock += level.pieces.floor(),
            (None, Field::OpeningStock) if !given.stock => {
                items.products.add_stock(level.item - part_count, level.pieces);
            }
            _ => {}
        }
    }
}

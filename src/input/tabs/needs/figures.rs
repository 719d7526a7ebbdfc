//! Needs of any shape as one list of labelled figures, before they are given a meaning.

use crate::fields::{Field, Measure};
use crate::input::grid::{CellRef, Grid};
use crate::input::rules::{Combine, Meaning, Rule, key};
use crate::input::tabs::calendar::Mention;
use crate::input::words::labels::Label;
use crate::journal::Journal;
use crate::question::Question;
use crate::text::{faults, questions, reading};
use std::collections::HashMap;
use std::ops::Range;

#[derive(Default)]
pub(super) struct Figures<'a> {
    /// The cells that name months.
    pub mentions: Vec<Mention<'a>>,
    /// The mentions of each row of months that heads a matrix.
    pub headings: Vec<Range<usize>>,
    pub sources: Vec<Source<'a>>,
    pub list: Vec<Figure<'a>>,
    /// Each table's stretch of `list`.
    pub by_table: Vec<Range<usize>>,
    pub levels: Vec<StockLevel>,
    /// The sources, by their table and the keys of their tags.
    by_tags: HashMap<(usize, Vec<String>), usize>,
}

#[derive(Clone, Copy)]
pub(super) struct Figure<'a> {
    /// A part, or after the parts a product.
    pub item: usize,
    /// None for what is past due, which the first month must meet.
    pub span: Option<Span>,
    pub quantity: f64,
    /// It was typed in pieces, and so should be whole.
    pub is_typed: bool,
    pub source: usize,
    pub cell: CellRef<'a>,
}

/// The mentions of the first and the last month that a figure covers.
#[derive(Clone, Copy)]
pub(super) struct Span {
    pub first: usize,
    pub last: usize,
}

/// An item's stock or safety stock, from the head of an MRP list.
pub(super) struct StockLevel {
    pub item: usize,
    pub field: Field,
    pub pieces: f64,
}

/// A label of figures: a value in their row, or a heading over their column.
#[derive(Clone, Copy)]
pub(super) struct Tag<'a> {
    pub cell: CellRef<'a>,
    /// Of the column that holds a row's label.
    pub heading: Option<CellRef<'a>>,
}

/// The figures of one table that have the same labels.
pub(super) struct Source<'a> {
    pub table: usize,
    pub grid: &'a Grid,
    pub tags: Vec<Tag<'a>>,
    /// Its figures are separate orders, which simply add up.
    pub lists_orders: bool,
}

impl Figure<'_> {
    pub fn is_past_due(&self) -> bool {
        self.span.is_none()
    }
}

impl<'a> Tag<'a> {
    pub fn over_column(cell: CellRef<'a>) -> Self {
        Tag { cell, heading: None }
    }

    pub fn label(&self) -> Label {
        Label::of(&self.cell.quoted())
    }

    pub fn rule(&self) -> Option<&'a Rule> {
        let rule = match self.heading {
            Some(heading) => self.cell.grid.rule_for_value(heading, self.cell.value()?),
            None => self.cell.grid.rule_for(&self.cell.quoted()),
        };
        rule.inspect(|rule| rule.mark_used())
    }

    pub fn question(&self) -> Question {
        match self.heading {
            Some(heading) => Question::of_value(heading, self.cell, questions::WHAT_VALUE)
                .offering_ways_to_count()
                .or_skip()
                .in_units_of(Measure::Amount),
            None => Question::of_heading(self.cell, questions::HOW_COMBINED).offering_ways_to_count(),
        }
    }

    /// Whether its figures are no needs. `beside_needs` tells that others of their table are plainly labelled so.
    pub fn is_left_out(&self, beside_needs: bool, has_figures: bool, journal: &mut Journal) -> bool {
        let label = self.label();
        let is_left_out = match self.rule() {
            Some(rule) => rule.meaning == Meaning::Skip,
            None => beside_needs && matches!(label, Label::Net | Label::Receipts | Label::Other),
        };
        if !is_left_out {
            return false;
        }
        journal.pass_over(self.cell.place(), reading::NO_NEEDS);
        if label == Label::Receipts && has_figures && self.rule().is_none() {
            self.ask_of_receipts(journal);
        }
        true
    }

    /// What is on its way to the stock may be this plan's own work, or may need no cutting any more.
    pub fn ask_of_receipts(&self, journal: &mut Journal) {
        let question = self.question().first_offering(Combine::Subtract.name().with(&[]));
        journal.ask(question, faults::LABEL_LEFT_OUT, &[&self.cell.quoted()]);
    }
}

impl Source<'_> {
    /// That of its tags, or else of its tab's name. A forecast or a release is one wherever that is said.
    pub fn label(&self) -> Label {
        let mut labels: Vec<Label> = self.tags.iter().map(Tag::label).collect();
        labels.push(Label::of(self.grid.title()));
        let telling = labels.iter().find(|label| matches!(label, Label::Forecast | Label::Release(_)));
        *telling.unwrap_or(&labels[0])
    }

    pub fn release(&self) -> Option<u32> {
        if let Label::Release(number) = self.label() { Some(number) } else { None }
    }

    pub fn name(&self) -> String {
        self.tags.first().map_or(self.grid.name.clone(), |tag| tag.cell.quoted())
    }

    pub fn answer(&self) -> Option<Combine> {
        let of_tags = self.tags.iter().find_map(|tag| tag.rule()?.combine);
        of_tags.or_else(|| self.grid.tab_rules().find_map(|rule| rule.combine))
    }
}

impl<'a> Figures<'a> {
    /// Returns its number, which is that of an earlier source with the same labels if there is one.
    pub fn source(&mut self, source: Source<'a>) -> usize {
        let keys = source.tags.iter().map(|tag| key(&tag.cell.quoted())).collect();
        *self.by_tags.entry((source.table, keys)).or_insert_with(|| {
            self.sources.push(source);
            self.sources.len() - 1
        })
    }

    pub fn mention(&mut self, mention: Mention<'a>) -> usize {
        self.mentions.push(mention);
        self.mentions.len() - 1
    }

    /// A figure that is struck through is left out.
    pub fn add(&mut self, figure: Figure<'a>, journal: &mut Journal) {
        if figure.cell.is_struck() && figure.quantity > 0.0 {
            journal.pass_over(figure.cell.place(), reading::FIGURES_STRUCK);
            journal.warning(figure.cell.place(), faults::NEED_STRUCK, &[]);
        } else {
            self.list.push(figure);
        }
    }
}

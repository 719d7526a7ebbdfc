//! Needs of any shape as one list of labelled figures, before they are given a meaning.

use crate::input::ask::about_label;
use crate::input::grid::{CellRef, Grid};
use crate::input::rules::{Combine, Meaning};
use crate::input::rules::{Rule, key};
use crate::input::tabs::calendar::Mention;
use crate::input::words::labels::Label;
use crate::journal::Journal;
use crate::question::Question;
use crate::text::{answers, faults, questions, reading};
use std::collections::HashMap;

#[derive(Default)]
pub(super) struct Figures<'a> {
    pub mentions: Vec<Mention<'a>>,
    pub sources: Vec<Source<'a>>,
    pub list: Vec<Figure<'a>>,
    by_tags: HashMap<(usize, Vec<String>), usize>,
}

#[derive(Clone, Copy)]
pub(super) struct Figure<'a> {
    /// A part, or after the parts a product.
    pub item: usize,
    /// The mentions of its first and its last month. None for what is past due, which the first month must meet.
    pub months: Option<(usize, usize)>,
    pub quantity: f64,
    /// It was typed in pieces, and so should be whole.
    pub is_typed: bool,
    pub source: usize,
    pub cell: CellRef<'a>,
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
}

impl<'a> Tag<'a> {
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
        let Some(heading) = self.heading else {
            let question = Question::of_heading(self.cell, questions::HOW_COMBINED);
            return question.offering([answers::READ, answers::NOT_A_NEED]).offering(Combine::ALL.map(Combine::name));
        };
        about_label(heading, self.cell)
    }

    /// Whether its figures are no needs. `beside_needs` tells that others of their table are plainly labelled so.
    pub fn is_left_out(&self, beside_needs: bool, has_figures: bool, journal: &mut Journal) -> bool {
        let label = self.label();
        let is_other = beside_needs && matches!(label, Label::Net | Label::Receipts | Label::Other);
        let is_left_out = self.rule().map_or(is_other, |rule| rule.meaning == Meaning::Skip);
        if is_left_out {
            journal.pass_over(self.cell.place(), reading::NO_NEEDS);
        }
        if is_left_out && label == Label::Receipts && has_figures && self.rule().is_none() {
            let question = self.question().first_offering(Combine::Subtract.name().with(&[]));
            journal.ask(question, faults::LABEL_LEFT_OUT, &[&self.cell.quoted()]);
        }
        is_left_out
    }
}

impl Source<'_> {
    /// The nearest that says anything: that of its tags, or else its tab's name.
    pub fn label(&self) -> Label {
        let labels = || self.tags.iter().map(Tag::label).chain([Label::of(self.grid.title())]);
        labels()
            .find(|label| matches!(label, Label::Forecast | Label::Release(_)))
            .or(labels().next())
            .unwrap_or(Label::Unknown)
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
    pub fn source(&mut self, table: usize, grid: &'a Grid, tags: Vec<Tag<'a>>) -> usize {
        let name = (table, tags.iter().map(|tag| key(&tag.cell.quoted())).collect());
        *self.by_tags.entry(name).or_insert_with(|| {
            self.sources.push(Source { table, grid, tags });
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

//! Writes the Summary page from top to bottom, in paragraphs, sections and lines of figures.

use crate::report::page::{Cell, Formula, NumberFormat, Page, Role, Style, Tab};
use crate::report::tabs::Context;
use crate::text::Text;

pub(super) const LAST_COLUMN: u16 = 4;

pub(super) struct SummaryWriter<'a> {
    pub context: &'a Context<'a>,
    pub page: Page<'a>,
    /// The first free row.
    pub row: u32,
}

/// Summary's lines differ in their units, so each figure shows its own.
pub(super) fn style(role: Role, number_format: NumberFormat) -> Style {
    Style { shows_unit: true, ..Style::ruled(role, number_format) }
}

impl<'a> SummaryWriter<'a> {
    pub fn new(context: &'a Context) -> Self {
        let mut page = Page::new(Tab::Summary, &context.theme);
        page.widen(0, 230.0);
        for column in 1..=LAST_COLUMN {
            page.widen(column, 120.0);
        }
        SummaryWriter { context, page, row: 0 }
    }

    pub fn take_row(&mut self) -> u32 {
        self.row += 1;
        self.row - 1
    }

    pub fn paragraph(&mut self, text: &str, role: Role) {
        let row = self.take_row();
        self.page.merge(row, 0..=LAST_COLUMN, text, Style::wrapped(role));
    }

    pub fn section(&mut self, title: Text) {
        let gap = self.take_row();
        self.page.set_height(gap, 8.0);
        let row = self.take_row();
        self.page.caption(row, self.context.say(title), Role::Section);
    }

    /// Writes a figure between its name and what it means.
    pub fn line(
        &mut self,
        name: Text,
        figure: Formula,
        number_format: NumberFormat,
        role: Role,
        meaning: Text,
    ) -> Cell {
        let row = self.take_row();
        self.page.text(row, 0, self.context.say(name), style(role, NumberFormat::Text));
        let note = if role == Role::Total { Role::Shaded } else { Role::Note };
        self.page.merge(row, 2..=LAST_COLUMN, self.context.say(meaning), style(note, NumberFormat::WrappedText));
        self.page.figure(row, 1, figure, style(role, number_format))
    }

    pub fn money(&mut self, name: Text, figure: impl Into<Formula>, meaning: Text) -> Cell {
        self.line(name, figure.into(), NumberFormat::Money, Role::Body, meaning)
    }

    /// Writes the sum of some lines of money just above.
    pub fn total(&mut self, name: Text, terms: &[Cell], meaning: Text) -> Cell {
        self.line(name, Formula::sum(terms), NumberFormat::Money, Role::Total, meaning)
    }
}

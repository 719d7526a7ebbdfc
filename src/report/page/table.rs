//! A table written line by line. Each cell names its column, so a heading cannot part from its figures.

use super::{Cell, Digits, Formula, Look, Page, Style};
use crate::fields::Field;
use crate::text::Text;

pub(in crate::report) struct Table<'p, 'a> {
    pub page: &'p mut Page<'a>,
    heading_row: u32,
    /// The row that the next line takes.
    pub row: u32,
    /// Every column so far, with its figures.
    columns: Vec<Column>,
}

struct Column {
    name: Name,
    digits: Digits,
    cells: Vec<Cell>,
}

/// A column's heading.
#[derive(Clone, Debug, PartialEq)]
pub(in crate::report) enum Name {
    /// Gets the unit of its figures.
    Text(Text),
    Month(String),
}

impl From<Text> for Name {
    fn from(text: Text) -> Name {
        Name::Text(text)
    }
}

impl From<Field> for Name {
    fn from(field: Field) -> Name {
        Name::Text(field.name())
    }
}

impl From<&String> for Name {
    fn from(month: &String) -> Name {
        Name::Month(month.clone())
    }
}

/// One row of a table. Columns that it leaves out stay empty.
pub(in crate::report) struct Line<'t, 'p, 'a> {
    pub table: &'t mut Table<'p, 'a>,
    pub row: u32,
    /// Of the cells that follow.
    pub look: Look,
    /// Of the columns that are left out.
    background: Look,
    is_ruled: bool,
    next_column: usize,
}

impl<'a> Page<'a> {
    pub fn table<'p>(&'p mut self, heading_row: u32) -> Table<'p, 'a> {
        Table { page: self, heading_row, row: heading_row + 1, columns: Vec::new() }
    }
}

impl<'p, 'a> Table<'p, 'a> {
    /// A line with a rule above it.
    pub fn line<'t>(&'t mut self, look: Look) -> Line<'t, 'p, 'a> {
        self.row += 1;
        Line { row: self.row - 1, table: self, look, background: look, is_ruled: true, next_column: 0 }
    }

    /// A line that belongs with the one above.
    pub fn further_line<'t>(&'t mut self) -> Line<'t, 'p, 'a> {
        let mut line = self.line(Look::Body);
        line.is_ruled = false;
        line
    }

    /// Adds a column ahead of its first cell. Columns otherwise come in the order of their first use.
    pub fn declare(&mut self, name: impl Into<Name>, digits: Digits) -> u16 {
        self.position(name.into(), digits, 0) as u16
    }

    /// Declares those of the columns that are marked as shown.
    pub fn declare_shown(&mut self, columns: &[(bool, Text, Digits)]) {
        columns.iter().filter(|(is_shown, ..)| *is_shown).for_each(|&(_, name, digits)| _ = self.declare(name, digits));
    }

    fn position(&mut self, name: Name, digits: Digits, likely: usize) -> usize {
        let mut positions = (likely..self.columns.len()).chain(0..likely.min(self.columns.len()));
        positions.find(|&at| self.columns[at].name == name).unwrap_or_else(|| {
            let heading = match &name {
                Name::Text(text) => self.page.theme.heading(*text, digits),
                Name::Month(month) => month.clone(),
            };
            self.page.text(self.heading_row, self.columns.len() as u16, &heading, Style::of(Look::Heading, digits));
            self.columns.push(Column { name, digits, cells: Vec::new() });
            self.columns.len() - 1
        })
    }

    pub fn width(&self) -> u16 {
        self.columns.len() as u16
    }

    /// The figures of a column so far, totals aside.
    pub fn cells(&self, name: impl Into<Name>) -> &[Cell] {
        let name = name.into();
        self.columns.iter().find(|column| column.name == name).map_or(&[], |column| &column.cells)
    }

    /// Lets the reader filter the lines so far.
    pub fn add_filter(&mut self) {
        let (top, bottom, width) = (self.heading_row, self.row - 1, self.width());
        if bottom > top && width > 0 {
            self.page.with(move |sheet| sheet.autofilter(top, 0, bottom, width - 1));
            self.page.filter_row = Some(top);
        }
    }
}

impl Line<'_, '_, '_> {
    /// Finds a column, and draws the line's rule and shading through those passed over.
    fn reach(&mut self, name: Name, digits: Digits) -> (u16, Style) {
        let column = self.table.position(name, digits, self.next_column);
        self.fill_to(column);
        self.next_column = self.next_column.max(column + 1);
        (column as u16, Style { is_ruled: self.is_ruled, ..Style::of(self.look, digits) })
    }

    fn fill_to(&mut self, end: usize) {
        for column in (self.next_column..end).filter(|_| self.is_ruled) {
            self.table.page.text(self.row, column as u16, "", Style { is_ruled: true, ..Style::text(self.background) });
        }
    }

    /// Writes the next cell in another look.
    pub fn as_look<T>(&mut self, look: Look, write: impl FnOnce(&mut Self) -> T) -> T {
        let usual = std::mem::replace(&mut self.look, look);
        let written = write(self);
        self.look = usual;
        written
    }

    pub fn text(&mut self, name: impl Into<Name>, text: &str) -> Cell {
        self.words(name, text, Digits::Text)
    }

    /// Text in a column of figures, aligned as they are.
    pub fn words(&mut self, name: impl Into<Name>, text: &str, digits: Digits) -> Cell {
        let (column, style) = self.reach(name.into(), digits);
        let digits = if matches!(digits, Digits::Text | Digits::Prose) { digits } else { Digits::Plain };
        self.table.page.text(self.row, column, text, Style { digits, ..style });
        Cell { tab: self.table.page.tab, row: self.row, column, value: 0.0 }
    }

    pub fn say(&mut self, name: impl Into<Name>, text: Text) -> Cell {
        self.text(name, self.table.page.say(text))
    }

    pub fn figure(&mut self, name: impl Into<Name>, figure: impl Into<Formula>, digits: Digits) -> Cell {
        self.write_figure(name.into(), figure.into(), digits, false)
    }

    /// A figure from the input workbook.
    pub fn given(&mut self, name: impl Into<Name>, figure: f64, digits: Digits) -> Cell {
        self.write_figure(name.into(), figure.into(), digits, true)
    }

    /// The input's figure where there is one, and else a formula for it.
    pub fn given_or(&mut self, name: Text, given: Option<f64>, formula: Option<Formula>, digits: Digits) -> Cell {
        match given {
            Some(figure) => self.given(name, figure, digits),
            None => self.figure(name, formula.unwrap_or_else(|| 0.0.into()), digits),
        }
    }

    fn write_figure(&mut self, name: Name, figure: Formula, digits: Digits, is_given: bool) -> Cell {
        let (column, style) = self.reach(name, digits);
        let cell = self.table.page.figure(self.row, column, figure, Style { is_given, ..style });
        if self.look != Look::Total {
            self.table.columns[usize::from(column)].cells.push(cell);
        }
        cell
    }

    /// The sum of a column's figures from the row `first` on.
    pub fn total_from(&mut self, name: impl Into<Name>, first: u32) -> Cell {
        let at = self.table.position(name.into(), Digits::Plain, self.next_column);
        let Column { name, digits, cells } = &self.table.columns[at];
        let sum = Formula::sum(&cells[cells.partition_point(|cell| cell.row < first)..]);
        self.write_figure(name.clone(), sum, *digits, false)
    }

    pub fn total(&mut self, name: impl Into<Name>) -> Cell {
        self.total_from(name, 0)
    }

    /// Takes the next cell for something that the page writes itself.
    pub fn place(&mut self, name: Text) -> (u32, u16, Style) {
        let (column, style) = self.reach(name.into(), Digits::Text);
        (self.row, column, style)
    }

    /// A figure under each of `months`, from its number and the cell before it.
    pub fn by_month(
        &mut self,
        months: &[String],
        digits: Digits,
        mut figure: impl FnMut(usize, Option<Cell>) -> Formula,
    ) -> Vec<Cell> {
        let mut cells: Vec<Cell> = Vec::new();
        for (month, name) in months.iter().enumerate() {
            cells.push(self.figure(name, figure(month, cells.last().copied()), digits));
        }
        cells
    }

    pub fn given_by_month(&mut self, months: &[String], figures: &[f64], digits: Digits) -> Vec<Cell> {
        months.iter().zip(figures).map(|(name, &figure)| self.given(name, figure, digits)).collect()
    }
}

impl Drop for Line<'_, '_, '_> {
    fn drop(&mut self) {
        self.fill_to(self.table.columns.len());
    }
}

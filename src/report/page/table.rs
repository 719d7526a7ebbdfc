//! A table written line by line. Each cell names its column, so a heading cannot part from its figures.

use super::{Cell, Formula, NumberFormat, Page, Role, Style};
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
    name: Heading,
    number_format: NumberFormat,
    cells: Vec<Cell>,
}

/// A column's heading.
#[derive(Clone, Debug, PartialEq)]
pub(in crate::report) enum Heading {
    /// Gets the unit of its figures.
    Text(Text),
    Month(String),
}

impl From<Text> for Heading {
    fn from(text: Text) -> Heading {
        Heading::Text(text)
    }
}

impl From<Field> for Heading {
    fn from(field: Field) -> Heading {
        Heading::Text(field.name())
    }
}

impl From<&String> for Heading {
    fn from(month: &String) -> Heading {
        Heading::Month(month.clone())
    }
}

/// One row of a table. Columns that it leaves out stay empty.
pub(in crate::report) struct Line<'t, 'p, 'a> {
    pub table: &'t mut Table<'p, 'a>,
    pub row: u32,
    /// Of the cells that follow.
    pub role: Role,
    /// Of the columns that are left out.
    background: Role,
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
    pub fn line<'t>(&'t mut self, role: Role) -> Line<'t, 'p, 'a> {
        self.row += 1;
        Line { row: self.row - 1, table: self, role, background: role, is_ruled: true, next_column: 0 }
    }

    /// A line that belongs with the one above.
    pub fn continuation_line<'t>(&'t mut self) -> Line<'t, 'p, 'a> {
        let mut line = self.line(Role::Body);
        line.is_ruled = false;
        line
    }

    /// Adds a column ahead of its first cell. Columns otherwise come in the order of their first use.
    pub fn declare(&mut self, name: impl Into<Heading>, number_format: NumberFormat) -> u16 {
        self.position(name.into(), number_format, 0) as u16
    }

    /// Declares those of the columns that are marked as shown.
    pub fn declare_shown(&mut self, columns: &[(bool, Text, NumberFormat)]) {
        columns
            .iter()
            .filter(|(is_shown, ..)| *is_shown)
            .for_each(|&(_, name, number_format)| _ = self.declare(name, number_format));
    }

    fn position(&mut self, name: Heading, number_format: NumberFormat, likely: usize) -> usize {
        let mut positions = (likely..self.columns.len()).chain(0..likely.min(self.columns.len()));
        positions.find(|&at| self.columns[at].name == name).unwrap_or_else(|| {
            let heading = match &name {
                Heading::Text(text) => self.page.theme.heading(*text, number_format),
                Heading::Month(month) => month.clone(),
            };
            self.page.text(
                self.heading_row,
                self.columns.len() as u16,
                &heading,
                Style::of(Role::Heading, number_format),
            );
            self.columns.push(Column { name, number_format, cells: Vec::new() });
            self.columns.len() - 1
        })
    }

    pub fn width(&self) -> u16 {
        self.columns.len() as u16
    }

    /// The figures of a column so far, totals aside.
    pub fn cells(&self, name: impl Into<Heading>) -> &[Cell] {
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
    fn reach(&mut self, name: Heading, number_format: NumberFormat) -> (u16, Style) {
        let column = self.table.position(name, number_format, self.next_column);
        self.fill_to(column);
        self.next_column = self.next_column.max(column + 1);
        (column as u16, Style { is_ruled: self.is_ruled, ..Style::of(self.role, number_format) })
    }

    fn fill_to(&mut self, end: usize) {
        for column in (self.next_column..end).filter(|_| self.is_ruled) {
            self.table.page.text(self.row, column as u16, "", Style { is_ruled: true, ..Style::text(self.background) });
        }
    }

    /// Writes the next cell in another look.
    pub fn with_role<T>(&mut self, role: Role, write: impl FnOnce(&mut Self) -> T) -> T {
        let usual = std::mem::replace(&mut self.role, role);
        let written = write(self);
        self.role = usual;
        written
    }

    pub fn text(&mut self, name: impl Into<Heading>, text: &str) -> Cell {
        self.words(name, text, NumberFormat::Text)
    }

    /// Text in a column of figures, aligned as they are.
    pub fn words(&mut self, name: impl Into<Heading>, text: &str, number_format: NumberFormat) -> Cell {
        let (column, style) = self.reach(name.into(), number_format);
        let number_format = if matches!(number_format, NumberFormat::Text | NumberFormat::WrappedText) {
            number_format
        } else {
            NumberFormat::General
        };
        self.table.page.text(self.row, column, text, Style { number_format, ..style });
        Cell { tab: self.table.page.tab, row: self.row, column, value: 0.0 }
    }

    pub fn say(&mut self, name: impl Into<Heading>, text: Text) -> Cell {
        self.text(name, self.table.page.say(text))
    }

    pub fn figure(
        &mut self,
        name: impl Into<Heading>,
        figure: impl Into<Formula>,
        number_format: NumberFormat,
    ) -> Cell {
        self.write_figure(name.into(), figure.into(), number_format, false)
    }

    /// A figure from the input workbook.
    pub fn given(&mut self, name: impl Into<Heading>, figure: f64, number_format: NumberFormat) -> Cell {
        self.write_figure(name.into(), figure.into(), number_format, true)
    }

    /// The input's figure where there is one, and else a formula for it.
    pub fn given_or(
        &mut self,
        name: Text,
        given: Option<f64>,
        formula: Option<Formula>,
        number_format: NumberFormat,
    ) -> Cell {
        match given {
            Some(figure) => self.given(name, figure, number_format),
            None => self.figure(name, formula.unwrap_or_else(|| 0.0.into()), number_format),
        }
    }

    fn write_figure(&mut self, name: Heading, figure: Formula, number_format: NumberFormat, is_given: bool) -> Cell {
        let (column, style) = self.reach(name, number_format);
        let cell = self.table.page.figure(self.row, column, figure, Style { is_given, ..style });
        if self.role != Role::Total {
            self.table.columns[usize::from(column)].cells.push(cell);
        }
        cell
    }

    /// The sum of a column's figures from the row `first` on.
    pub fn total_from(&mut self, name: impl Into<Heading>, first: u32) -> Cell {
        let at = self.table.position(name.into(), NumberFormat::General, self.next_column);
        let Column { name, number_format, cells } = &self.table.columns[at];
        let sum = Formula::sum(&cells[cells.partition_point(|cell| cell.row < first)..]);
        self.write_figure(name.clone(), sum, *number_format, false)
    }

    pub fn total(&mut self, name: impl Into<Heading>) -> Cell {
        self.total_from(name, 0)
    }

    /// Takes the next cell for something that the page writes itself.
    pub fn place(&mut self, name: Text) -> (u32, u16, Style) {
        let (column, style) = self.reach(name.into(), NumberFormat::Text);
        (self.row, column, style)
    }

    /// A figure under each of `months`, from its number and the cell before it.
    pub fn by_month(
        &mut self,
        months: &[String],
        number_format: NumberFormat,
        mut figure: impl FnMut(usize, Option<Cell>) -> Formula,
    ) -> Vec<Cell> {
        let mut cells: Vec<Cell> = Vec::new();
        for (month, name) in months.iter().enumerate() {
            cells.push(self.figure(name, figure(month, cells.last().copied()), number_format));
        }
        cells
    }

    pub fn given_by_month(&mut self, months: &[String], figures: &[f64], number_format: NumberFormat) -> Vec<Cell> {
        months.iter().zip(figures).map(|(name, &figure)| self.given(name, figure, number_format)).collect()
    }
}

impl Drop for Line<'_, '_, '_> {
    fn drop(&mut self) {
        self.fill_to(self.table.columns.len());
    }
}

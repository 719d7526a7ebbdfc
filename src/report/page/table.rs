//! A table that is written line by line.
//!
//! Each cell is written under its column's heading, never at a column's number, so a heading cannot part from its
//! figures. A column appears when it is first named. Where the first line may leave columns out, they are declared
//! beforehand, to fix their order. The table remembers each column's cells, and so can total them.

use super::Page;
use super::formula::{Cell, Formula};
use super::style::{NumberFormat, Role, Style};
use crate::fields::Field;
use crate::text::Text;
use jiff::civil::{Date, date};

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
    /// A name, which is shown with the unit of the column's figures.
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

/// One row of a table, written from left to right. Columns that it leaves out stay empty.
///
/// When it is dropped, it draws its rule through to the table's last column.
pub(in crate::report) struct Line<'t, 'p, 'a> {
    pub table: &'t mut Table<'p, 'a>,
    pub row: u32,
    /// The role of the cells that are written next.
    pub role: Role,
    /// The role of the cells that are left out.
    background: Role,
    is_ruled: bool,
    /// The first column to the right of all that the line has written.
    next_column: usize,
}

/// A cell of a line that is left for the caller to write to the page.
pub(in crate::report) struct ReservedCell {
    pub row: u32,
    pub column: u16,
    pub style: Style,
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

    /// A line without a rule, as it belongs with the one above.
    pub fn continuation_line<'t>(&'t mut self) -> Line<'t, 'p, 'a> {
        let mut line = self.line(Role::Body);
        line.is_ruled = false;
        line
    }

    /// Adds a column ahead of its first cell. Columns otherwise come in the order of their first use.
    pub fn declare(&mut self, name: impl Into<Heading>, number_format: NumberFormat) -> u16 {
        self.position(name.into(), number_format, 0) as u16
    }

    /// Adds a column for each month.
    pub fn declare_months(&mut self, months: &[String], number_format: NumberFormat) {
        for month in months {
            self.declare(month, number_format);
        }
    }

    /// The index of the column with this heading. One that is not there yet is added on the right.
    fn position(&mut self, name: Heading, number_format: NumberFormat, likely: usize) -> usize {
        // Lines are written from left to right, so a search from the `likely` column mostly ends at once.
        let count = self.columns.len();
        let mut indices = (likely..count).chain(0..likely.min(count));
        if let Some(index) = indices.find(|&index| self.columns[index].name == name) {
            return index;
        }

        let heading = match &name {
            Heading::Text(text) => self.page.theme.heading(*text, number_format),
            Heading::Month(month) => month.clone(),
        };
        self.page.text(self.heading_row, count as u16, &heading, Style::of(Role::Heading, number_format));
        self.columns.push(Column { name, number_format, cells: Vec::new() });
        count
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
        let top = self.heading_row;
        let bottom = self.row - 1;
        let width = self.width();
        if bottom > top && width > 0 {
            self.page.with(move |sheet| sheet.autofilter(top, 0, bottom, width - 1));
            self.page.filter_row = Some(top);
        }
    }
}

impl Line<'_, '_, '_> {
    /// Moves on to the column with this heading, and returns the line's cell in it.
    fn reach(&mut self, name: Heading, number_format: NumberFormat) -> ReservedCell {
        let column = self.table.position(name, number_format, self.next_column);
        self.fill_to(column);
        self.next_column = self.next_column.max(column + 1);
        let style = Style { is_ruled: self.is_ruled, ..Style::of(self.role, number_format) };
        ReservedCell { row: self.row, column: column as u16, style }
    }

    /// Draws the line's rule and shading through the empty cells before the column `end`.
    fn fill_to(&mut self, end: usize) {
        if !self.is_ruled {
            return;
        }
        for column in self.next_column..end {
            self.table.page.text(self.row, column as u16, "", Style::ruled(self.background, NumberFormat::Text));
        }
    }

    /// Gives the cells that `write` writes another role than the rest of the line.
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
        let ReservedCell { column, style, .. } = self.reach(name.into(), number_format);
        let number_format = if matches!(number_format, NumberFormat::Text | NumberFormat::WrappedText) {
            number_format
        } else {
            NumberFormat::General
        };
        self.table.page.text(self.row, column, text, Style { number_format, ..style });
        Cell { tab: self.table.page.tab, row: self.row, column, value: 0.0 }
    }

    /// Writes one of the program's own texts, in the workbook's language.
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

    /// A figure that the input may leave out. Its column is there even so.
    pub fn given_if_known(
        &mut self,
        name: impl Into<Heading>,
        figure: Option<f64>,
        number_format: NumberFormat,
    ) -> Option<Cell> {
        let name = name.into();
        self.table.declare(name.clone(), number_format);
        Some(self.given(name, figure?, number_format))
    }

    /// The input's figure where there is one, else the formula where there is one, and else zero.
    pub fn given_or(
        &mut self,
        name: impl Into<Heading>,
        given: Option<f64>,
        formula: Option<Formula>,
        number_format: NumberFormat,
    ) -> Cell {
        match given {
            Some(figure) => self.given(name, figure, number_format),
            None => self.figure_or_zero(name, formula, number_format),
        }
    }

    pub fn figure_or_zero(
        &mut self,
        name: impl Into<Heading>,
        formula: Option<Formula>,
        number_format: NumberFormat,
    ) -> Cell {
        self.figure(name, formula.unwrap_or_else(Formula::zero), number_format)
    }

    /// A figure in the commonest format, that of a sum of money.
    pub fn money(&mut self, name: impl Into<Heading>, figure: impl Into<Formula>) -> Cell {
        self.figure(name, figure, NumberFormat::Money)
    }

    /// As a spreadsheet keeps it: in days since the end of 1899.
    pub fn date(&mut self, name: impl Into<Heading>, day: Date) -> Cell {
        let days = day.duration_since(date(1899, 12, 30)).as_hours() / 24;
        self.figure(name, days as f64, NumberFormat::Date)
    }

    /// A figure in bold, as one that matters most in its line.
    pub fn strong(
        &mut self,
        name: impl Into<Heading>,
        figure: impl Into<Formula>,
        number_format: NumberFormat,
    ) -> Cell {
        self.with_role(Role::Strong, |line| line.figure(name, figure, number_format))
    }

    fn write_figure(&mut self, name: Heading, figure: Formula, number_format: NumberFormat, is_given: bool) -> Cell {
        let ReservedCell { column, style, .. } = self.reach(name, number_format);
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

    /// Totals every column that is not one of text.
    pub fn total_all(&mut self) {
        for index in 0..self.table.columns.len() {
            let column = &self.table.columns[index];
            if column.number_format != NumberFormat::Text {
                self.total(column.name.clone());
            }
        }
    }

    /// Takes a cell for something that only the page can write, such as a link.
    pub fn reserve(&mut self, name: Text) -> ReservedCell {
        self.reach(name.into(), NumberFormat::Text)
    }

    /// Writes a figure under each of `months`. `figure` gets the month's number and the cell of the month before.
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

//! A tab's cells, stored sparsely so that a far stray cell costs nothing.

use crate::problem::Place;
use std::collections::BTreeSet;
use std::rc::Rc;

/// Merged ranges may claim billions of cells; no real table needs more filled than this.
const MOST_FILLED: usize = 2_000_000;
/// How much of a cell's text a message quotes.
const MOST_QUOTED: usize = 80;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Value {
    Number(f64),
    /// Trimmed, and never empty.
    Text(Rc<str>),
    Date(Date),
    Error(Rc<str>),
    /// A formula with no stored result.
    Uncomputed,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Date {
    pub year: u16,
    pub month: u8,
    pub day: u8,
}

impl Value {
    pub fn text(text: &str) -> Option<Value> {
        let trimmed = text.trim_matches(|letter: char| letter.is_whitespace() || is_invisible(letter));
        (!trimmed.is_empty()).then(|| Value::Text(trimmed.into()))
    }

    pub fn as_text(&self) -> Option<&str> {
        if let Value::Text(text) = self { Some(text) } else { None }
    }

    /// As a spreadsheet would show it.
    pub fn shown(&self) -> String {
        match self {
            Value::Number(number) => number.to_string(),
            Value::Text(text) | Value::Error(text) => text.to_string(),
            Value::Date(date) => format!("{}-{:02}-{:02}", date.year, date.month, date.day),
            Value::Uncomputed => "=".to_owned(),
        }
    }

    /// Shortened to fit in a message.
    pub fn quoted(&self) -> String {
        shortened(&self.shown(), MOST_QUOTED)
    }
}

/// On one line, and cut after `most` characters.
pub(super) fn shortened(text: &str, most: usize) -> String {
    let mut letters = text.chars().map(|letter| if letter.is_control() { ' ' } else { letter });
    let mut short: String = letters.by_ref().take(most).collect();
    short.extend(letters.next().map(|_| '…'));
    short
}

pub(super) fn is_invisible(letter: char) -> bool {
    matches!(letter, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}')
}

#[derive(Clone, Debug)]
pub(super) struct Cell {
    pub column: u32,
    pub value: Value,
    /// The value is that of a merged range which starts in another cell.
    pub merged: bool,
}

#[derive(Clone, Debug)]
pub(super) struct Row {
    pub index: u32,
    /// Filled cells, left to right.
    pub cells: Vec<Cell>,
}

impl Row {
    pub fn cell(&self, column: u32) -> Option<&Cell> {
        self.cells.binary_search_by_key(&column, |cell| cell.column).ok().map(|at| &self.cells[at])
    }
}

/// A row and a column, counted from zero.
pub(super) type Position = (u32, u32);

#[derive(Clone, Debug, Default)]
pub(super) struct Grid {
    pub name: String,
    pub hidden: bool,
    /// Why the cells could not be read.
    pub failure: Option<String>,
    /// Filled rows, top to bottom.
    pub rows: Vec<Row>,
    /// Rows and columns have changed places; addresses stay those that the user sees.
    turned: bool,
}

impl Grid {
    pub fn new(name: &str, cells: Vec<(Position, Value)>, merges: &[(Position, Position)]) -> Self {
        let cells = cells.into_iter().map(|((row, column), value)| (row, Cell { column, value, merged: false }));
        let mut grid = Grid { name: name.to_owned(), rows: rows_of(cells.collect()), ..Grid::default() };
        if !merges.is_empty() {
            grid.fill(merges);
        }
        grid
    }

    /// Copies each merged value into the used rows and columns that it covers.
    fn fill(&mut self, merges: &[(Position, Position)]) {
        let used: BTreeSet<u32> = self.rows.iter().flat_map(|row| &row.cells).map(|cell| cell.column).collect();
        let mut copies = Vec::new();
        for &((top, left), (bottom, right)) in merges.iter().filter(|(first, last)| first.1 <= last.1) {
            let Some(origin) = self.at(top, left).cell else { continue };
            let first = self.rows.partition_point(|row| row.index < top);
            let rows = self.rows[first..].iter().take_while(|row| row.index <= bottom);
            let covered = rows.flat_map(|row| used.range(left..=right).map(|&column| (row.index, column)));
            for (row, column) in covered.take(MOST_FILLED - copies.len()) {
                copies.push((row, Cell { column, value: origin.value.clone(), merged: (row, column) != (top, left) }));
            }
        }
        // The copies come first, so that they win over values that a merge hides.
        let rows = std::mem::take(&mut self.rows).into_iter();
        copies.extend(rows.flat_map(|row| row.cells.into_iter().map(move |cell| (row.index, cell))));
        self.rows = rows_of(copies);
    }

    pub fn turned(&self) -> Grid {
        let swapped = |row: &Row, cell: &Cell| (cell.column, Cell { column: row.index, ..cell.clone() });
        let cells = self.rows.iter().flat_map(|row| row.cells.iter().map(move |cell| swapped(row, cell)));
        let rows = rows_of(cells.collect());
        Grid { name: self.name.clone(), hidden: self.hidden, failure: None, rows, turned: !self.turned }
    }

    pub fn is_turned(&self) -> bool {
        self.turned
    }

    pub fn at(&self, row: u32, column: u32) -> Spot<'_> {
        let found = self.rows.binary_search_by_key(&row, |row| row.index).ok();
        Spot { grid: self, row, column, cell: found.and_then(|at| self.rows[at].cell(column)) }
    }

    pub fn spot<'a>(&'a self, row: &'a Row, column: u32) -> Spot<'a> {
        Spot { grid: self, row: row.index, column, cell: row.cell(column) }
    }
}

fn rows_of(mut cells: Vec<(u32, Cell)>) -> Vec<Row> {
    cells.sort_by_key(|(row, cell)| (*row, cell.column));
    cells.dedup_by_key(|(row, cell)| (*row, cell.column));
    let mut rows: Vec<Row> = Vec::new();
    for (index, cell) in cells {
        match rows.last_mut() {
            Some(row) if row.index == index => row.cells.push(cell),
            _ => rows.push(Row { index, cells: vec![cell] }),
        }
    }
    rows
}

/// One cell of a grid, filled or not.
#[derive(Clone, Copy)]
pub(super) struct Spot<'a> {
    grid: &'a Grid,
    pub row: u32,
    pub column: u32,
    pub cell: Option<&'a Cell>,
}

impl<'a> Spot<'a> {
    pub fn value(&self) -> Option<&'a Value> {
        self.cell.map(|cell| &cell.value)
    }

    pub fn is_merged(&self) -> bool {
        self.cell.is_some_and(|cell| cell.merged)
    }

    pub fn quoted(&self) -> String {
        self.value().map(Value::quoted).unwrap_or_default()
    }

    /// Such as `B7`.
    pub fn address(&self) -> String {
        let (row, column) = if self.grid.turned { (self.column, self.row) } else { (self.row, self.column) };
        let letters = rust_xlsxwriter::utility::column_number_to_name(column.min(16_383) as u16);
        format!("{letters}{}", u64::from(row) + 1)
    }

    pub fn place(&self) -> Place {
        Place { tab: Some(self.grid.name.clone()), cell: Some(self.address()), value: self.value().map(Value::quoted) }
    }
}

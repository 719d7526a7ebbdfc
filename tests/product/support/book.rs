//! Input workbooks for tests, written as text.
//!
//! The library's own tests include this file too, and each side uses only a part of it.
#![allow(dead_code)]

use rust_xlsxwriter::{ExcelDateTime, Format, Formula, Note, Workbook};

#[derive(Clone, Debug, PartialEq)]
pub enum Cell {
    Empty,
    Number(f64),
    Text(String),
    Date(u16, u8, u8),
    /// A number in a number format.
    Formatted(f64, &'static str),
    /// An old text that is struck through, and the new one after it.
    Revised(&'static str, &'static str),
    /// A formula and its stored result.
    Formula(&'static str, &'static str),
}

impl From<&str> for Cell {
    /// A leading apostrophe keeps digits as text.
    fn from(text: &str) -> Cell {
        match (text.strip_prefix('\''), text.parse::<f64>()) {
            (Some(text), _) => Cell::Text(text.into()),
            (_, Ok(number)) if number.is_finite() => Cell::Number(number),
            _ if text.is_empty() => Cell::Empty,
            _ => Cell::Text(text.into()),
        }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Tab {
    pub name: String,
    pub rows: Vec<Vec<Cell>>,
    /// Top row, left column, bottom row, right column.
    pub merges: Vec<(u32, u16, u32, u16)>,
    pub far_cell: Option<Cell>,
    pub is_hidden: bool,
    pub marks: Vec<(Mark, u32, u16)>,
}

/// Each applies to one cell, or to its row or column.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Mark {
    Struck,
    HiddenRow,
    HiddenColumn,
    Comment(&'static str),
}

#[derive(Clone, Debug, Default)]
pub struct Book {
    pub tabs: Vec<Tab>,
}

impl Book {
    /// The example of docs/model.md.
    pub fn worked_example() -> Book {
        Book::default()
            .with("Settings", "Setting | Value \n Monthly capital charge | 0.01 \n Currency | EUR")
            .with(
                "Parts",
                "Part | Blank weight (kg) | Blank cost | Months in process \n A | 12 | 16 | 1 \n B | 4 | 5 | 2",
            )
            .with("Needs", "Part | 2027-01 | 2027-02 \n A | 60 | 0 \n B | 30 | 50")
            .with(
                "Patterns",
                "Pattern | Kind | Waste cost | Extra cost | A | B
                 FA | factory | 18 | | 6 |
                 FB | factory | 10 | | | 20
                 N1 | new | 2 | 1 | 6 | 6",
            )
    }

    /// Adds or replaces a tab. Rows are lines, and `|` parts their cells.
    pub fn with(mut self, name: &str, table: &str) -> Book {
        let rows =
            table.lines().map(|line| line.split('|').map(|cell| cell.trim_matches(' ').into()).collect()).collect();
        let tab = Tab { name: name.into(), rows, ..Tab::default() };
        match self.tabs.iter().position(|tab| tab.name == name) {
            Some(at) => self.tabs[at] = tab,
            None => self.tabs.push(tab),
        }
        self
    }

    /// Adds rows to the Settings tab.
    pub fn setting(mut self, rows: &str) -> Book {
        let added = Book::default().with("", rows).tabs.remove(0).rows;
        self.tab("Settings").rows.extend(added);
        self
    }

    pub fn without(mut self, name: &str) -> Book {
        self.tabs.retain(|tab| tab.name != name);
        self
    }

    pub fn tab(&mut self, name: &str) -> &mut Tab {
        self.tabs.iter_mut().find(|tab| tab.name == name).expect("the tab is there")
    }

    pub fn renamed(mut self, name: &str, to: &str) -> Book {
        self.tab(name).name = to.into();
        self
    }

    /// Sets a cell such as `Parts!B2`, in the columns A to Z.
    pub fn set(mut self, address: &str, cell: impl Into<Cell>) -> Book {
        let (name, address) = address.split_once('!').expect("a tab and a cell");
        let (row, column) = position(address);
        let (rows, row, column) = (&mut self.tab(name).rows, row as usize, usize::from(column));
        rows.resize(rows.len().max(row + 1), Vec::new());
        let length = rows[row].len().max(column + 1);
        rows[row].resize(length, Cell::Empty);
        rows[row][column] = cell.into();
        self
    }

    pub fn marked(mut self, address: &str, mark: Mark) -> Book {
        let (name, address) = address.split_once('!').expect("a tab and a cell");
        let (row, column) = position(address);
        self.tab(name).marks.push((mark, row, column));
        self
    }

    /// Merges a range such as `Parts!B1:C1`.
    pub fn merged(mut self, range: &str) -> Book {
        let (name, range) = range.split_once('!').expect("a tab and a range");
        let ((top, left), (bottom, right)) =
            range.split_once(':').map(|(first, last)| (position(first), position(last))).unwrap();
        self.tab(name).merges.push((top, left, bottom, right));
        self
    }

    pub fn bytes(&self) -> Vec<u8> {
        let mut workbook = Workbook::new();
        workbook.set_properties(
            &rust_xlsxwriter::DocProperties::new().set_creation_datetime(&ExcelDateTime::from_ymd(2000, 1, 1).unwrap()),
        );
        for tab in &self.tabs {
            let sheet = workbook.add_worksheet().set_name(&tab.name).unwrap().set_hidden(tab.is_hidden);
            for &(top, left, bottom, right) in &tab.merges {
                sheet.merge_range(top, left, bottom, right, "", &Format::new()).unwrap();
            }
            let cells = tab
                .rows
                .iter()
                .zip(0..)
                .flat_map(|(cells, row)| cells.iter().zip(0..).map(move |(cell, column)| (row, column, cell)));
            for (row, column, cell) in cells.chain(tab.far_cell.iter().map(|cell| (1_048_575, 16_383, cell))) {
                match cell {
                    Cell::Empty => continue,
                    Cell::Number(number) => sheet.write_number(row, column, *number),
                    Cell::Text(text) if row == 0 => {
                        sheet.write_string_with_format(row, column, text, &Format::new().set_bold())
                    }
                    Cell::Text(text) => sheet.write_string(row, column, text),
                    Cell::Date(year, month, day) => {
                        let date = ExcelDateTime::from_ymd(*year, *month, *day).unwrap();
                        sheet.write_datetime_with_format(row, column, date, &Format::new().set_num_format("mmm-yy"))
                    }
                    Cell::Formatted(number, format) => {
                        sheet.write_number_with_format(row, column, *number, &Format::new().set_num_format(*format))
                    }
                    Cell::Revised(old, new) => {
                        let runs = [(&Format::new().set_font_strikethrough(), *old), (&Format::new(), *new)];
                        sheet.write_rich_string(row, column, &runs)
                    }
                    Cell::Formula(formula, result) => {
                        sheet.write_formula(row, column, Formula::new(formula).set_result(*result))
                    }
                }
                .unwrap();
            }
            sheet.autofit();
            for &(mark, row, column) in &tab.marks {
                match mark {
                    Mark::Struck => sheet.set_cell_format(row, column, &Format::new().set_font_strikethrough()),
                    Mark::HiddenRow => sheet.set_row_hidden(row),
                    Mark::HiddenColumn => sheet.set_column_hidden(column),
                    Mark::Comment(text) => sheet.insert_note(row, column, &Note::new(text)),
                }
                .unwrap();
            }
        }
        workbook.save_to_buffer().unwrap()
    }

    pub fn save(&self, path: impl AsRef<std::path::Path>) -> std::path::PathBuf {
        std::fs::write(&path, self.bytes()).unwrap();
        path.as_ref().to_owned()
    }
}

fn position(address: &str) -> (u32, u16) {
    (address[1..].parse::<u32>().expect("a row") - 1, u16::from(address.as_bytes()[0] - b'A'))
}

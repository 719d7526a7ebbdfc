//! OpenDocument spreadsheets, streamed.
//!
//! calamine expands an ods tab to its full rectangle, so that one far cell costs gigabytes, and
//! it does not report merged cells. Hence this small reader.

use super::ods_styles::Styles;
use super::package::{self, Archive, attribute};
use super::{Refusable, damaged, too_large_unpacked};
use crate::input::grid::Grid;
use crate::input::marks::{Marks, Position, Run};
use crate::input::value::{Date, Value};
use crate::problem::Problem;
use crate::text::faults;
use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};
use std::collections::BTreeMap;
use std::io::BufReader;
use std::ops::RangeInclusive;

/// Repeat counts let a tiny file claim billions of filled cells.
const MOST_CELLS: usize = 15_000_000;
/// A row that is repeated says nothing new, so far fewer cells may come of that.
const MOST_CELLS_REPEATED_DOWN: usize = 2_000_000;
/// Of LibreOffice's largest tab.
const MOST_ROWS: u32 = 1 << 24;
const MOST_COLUMNS: u32 = 1 << 14;

pub(super) fn tabs(archive: &mut Archive) -> Refusable<Vec<Grid>> {
    let manifest = package::bytes(archive, "META-INF/manifest.xml").unwrap_or_default();
    if String::from_utf8_lossy(&manifest).contains("encryption-data") {
        return Err(Problem::general(faults::PASSWORD, &[]));
    }
    let mut book = Book { styles: Styles::named(archive), ..Book::default() };
    let mut reader = Reader::from_reader(BufReader::new(archive.by_name("content.xml").map_err(damaged)?));
    reader.config_mut().expand_empty_elements = true;
    let (mut buffer, mut skipped) = (Vec::new(), Vec::new());
    loop {
        let event = reader.read_event_into(&mut buffer).map_err(damaged)?;
        book.styles.take(&event);
        match event {
            // Drawings hold text that is not the cell's.
            Event::Start(tag) if tag.name().as_ref().starts_with("draw:") => {
                reader.read_to_end_into(tag.name(), &mut skipped).map_err(damaged)?;
            }
            Event::Start(tag) => book.open(&tag),
            Event::End(tag) => book.close(tag.name().as_ref())?,
            Event::Text(text) => book.write(&text.xml10_content()),
            Event::GeneralRef(name) => {
                book.write(&quick_xml::escape::unescape(&format!("&{};", name.xml10_content())).map_err(damaged)?);
            }
            Event::Eof => return Ok(book.tabs),
            _ => {}
        }
        buffer.clear();
    }
}

/// Older office suites store an error as the number 0, and only show it as one.
fn shows_error(text: &str) -> bool {
    let is_named = text.starts_with('#') && text.contains(char::is_alphabetic);
    is_named || ["Err:", "Ошибка:"].iter().any(|start| text.starts_with(start))
}

fn date(text: &str) -> Option<Value> {
    let date: jiff::civil::Date = text.get(..10)?.parse().ok()?;
    Some(Value::Date(Date { year: date.year() as u16, month: date.month() as u8, day: date.day() as u8 }))
}

fn is_hidden(tag: &BytesStart) -> bool {
    matches!(attribute(tag, "table:visibility").as_deref(), Some("collapse" | "filter"))
}

fn span(first: u32, count: u32) -> RangeInclusive<u32> {
    first..=first.saturating_add(count - 1)
}

fn count(tag: &BytesStart, name: &str) -> u32 {
    attribute(tag, name).and_then(|text| text.parse().ok()).unwrap_or(1).max(1)
}

#[derive(Default)]
struct Book {
    tabs: Vec<Grid>,
    filled: usize,
    repeated_down: usize,
    styles: Styles,
    /// The text of the comment being read.
    comment: Option<String>,
    tab: Tab,
    cell: Option<OpenCell>,
}

#[derive(Default)]
struct Tab {
    name: String,
    hidden: bool,
    cells: Vec<(Position, Value)>,
    merges: Vec<(Position, Position)>,
    marks: Marks,
    /// It is another file's tab, kept for the sake of a formula.
    is_cached: bool,
    /// By the first column of each run of columns.
    column_styles: BTreeMap<u32, Option<String>>,
    row_style: Option<String>,
    row: u32,
    row_repeats: u32,
    column: u32,
}

struct OpenCell {
    stored: Option<Value>,
    text: Option<String>,
    runs: Vec<Run>,
    /// Of the span being read.
    is_struck: Option<bool>,
    in_paragraph: bool,
    style: Option<String>,
    is_error: bool,
    has_formula: bool,
    lacks_result: bool,
    repeats: u32,
}

impl Book {
    fn open(&mut self, tag: &BytesStart) {
        match tag.name().as_ref() {
            "table:table" => {
                let hidden = attribute(tag, "table:style-name").is_some_and(|style| self.styles.hides(&style));
                self.tab = Tab { name: attribute(tag, "table:name").unwrap_or_default(), hidden, ..Tab::default() };
            }
            // A tab that the user linked in has a source too, but a name of its own.
            "table:table-source" => {
                self.tab.is_cached = self.tab.name.starts_with('\'') && self.tab.name.contains("'#")
            }
            "table:table-column" => {
                let columns = span(self.tab.column, count(tag, "table:number-columns-repeated"));
                self.tab.column_styles.insert(self.tab.column, attribute(tag, "default-cell-style-name"));
                self.tab.column = columns.end().saturating_add(1);
                if is_hidden(tag) {
                    self.tab.marks.hidden_columns.add(columns);
                }
            }
            "table:table-row" => {
                (self.tab.column, self.tab.row_repeats) = (0, count(tag, "table:number-rows-repeated"));
                self.tab.row_style = attribute(tag, "default-cell-style-name");
                if is_hidden(tag) {
                    self.tab.marks.hidden_rows.add(span(self.tab.row, self.tab.row_repeats));
                }
            }
            "office:annotation" => self.comment = Some(String::new()),
            "text:p" if self.comment.is_some() => self.write(" "),
            "table:table-cell" | "table:covered-table-cell" => self.open_cell(tag),
            "text:p" => {
                if let Some(cell) = &mut self.cell {
                    cell.in_paragraph = true;
                    cell.text.get_or_insert_default().push('\n');
                }
            }
            "text:span" => {
                let is_struck = attribute(tag, "text:style-name").and_then(|style| self.styles.strikes(&style));
                self.cell.iter_mut().for_each(|cell| cell.is_struck = is_struck);
            }
            "text:s" => self.write(&" ".repeat(count(tag, "text:c").min(100) as usize)),
            "text:tab" | "text:line-break" => self.write(" "),
            _ => {}
        }
    }

    fn open_cell(&mut self, tag: &BytesStart) {
        let Tab { row, column, .. } = self.tab;
        let (height, width) = (count(tag, "table:number-rows-spanned"), count(tag, "table:number-columns-spanned"));
        if (height, width) != (1, 1) {
            self.tab.merges.push(((row, column), (row.saturating_add(height - 1), column.saturating_add(width - 1))));
        }
        let is_error = attribute(tag, "calcext:value-type").as_deref() == Some("error");
        let number = attribute(tag, "office:value").and_then(|text| text.parse().ok()).map(Value::Number);
        let number = number.or_else(|| date(&attribute(tag, "office:date-value")?));
        let mut texts = ["office:date-value", "office:boolean-value", "office:string-value"].into_iter();
        let has_formula = attribute(tag, "table:formula").is_some();
        self.cell = Some(OpenCell {
            stored: number.or_else(|| Value::text(&texts.find_map(|name| attribute(tag, name))?)),
            style: attribute(tag, "table:style-name"),
            has_formula,
            text: None,
            runs: Vec::new(),
            is_struck: None,
            in_paragraph: false,
            is_error,
            lacks_result: has_formula && attribute(tag, "office:value-type").is_none(),
            repeats: count(tag, "table:number-columns-repeated"),
        });
    }

    fn write(&mut self, more: &str) {
        if let Some(comment) = &mut self.comment {
            comment.push_str(more);
        } else if let Some(OpenCell { text: Some(text), in_paragraph: true, runs, is_struck, .. }) = &mut self.cell {
            text.push_str(more);
            runs.push(Run { text: more.to_owned(), is_struck: *is_struck });
        }
    }

    fn close(&mut self, name: &str) -> Refusable<()> {
        match name {
            "text:p" => self.cell.iter_mut().for_each(|cell| cell.in_paragraph = false),
            "text:span" => self.cell.iter_mut().for_each(|cell| cell.is_struck = None),
            "table:table-cell" | "table:covered-table-cell" => return self.close_cell(),
            "table:table-row" => self.tab.row = self.tab.row.saturating_add(self.tab.row_repeats),
            "office:annotation" => {
                let at = (self.tab.row, self.tab.column);
                self.tab.marks.comments.extend(self.comment.take().map(|comment| (at, comment)));
            }
            "table:table" if !self.tab.is_cached => {
                let tab = std::mem::take(&mut self.tab);
                let mut grid = Grid::new(&tab.name, tab.cells, &tab.merges);
                grid.hidden = tab.hidden;
                self.tabs.push(grid.marked(tab.marks));
            }
            _ => {}
        }
        Ok(())
    }

    fn close_cell(&mut self) -> Refusable<()> {
        let Some(cell) = self.cell.take() else { return Ok(()) };
        let is_zero = cell.stored == Some(Value::Number(0.0));
        let value = match cell.text {
            Some(text) if cell.is_error || (cell.has_formula && is_zero && shows_error(text.trim())) => {
                Some(Value::Error(text.trim().into()))
            }
            None if cell.lacks_result => Some(Value::Uncomputed),
            text => cell.stored.or_else(|| Value::text(&text?)),
        };
        let tab = &mut self.tab;
        let columns = tab.column..tab.column.saturating_add(cell.repeats);
        tab.column = columns.end;
        let Some(value) = value else { return Ok(()) };
        if columns.end > MOST_COLUMNS || tab.row.saturating_add(tab.row_repeats) > MOST_ROWS {
            return Err(too_large_unpacked());
        }
        self.filled += columns.len() * tab.row_repeats as usize;
        self.repeated_down += columns.len() * (tab.row_repeats as usize).saturating_sub(1);
        if self.filled > MOST_CELLS || self.repeated_down > MOST_CELLS_REPEATED_DOWN {
            return Err(too_large_unpacked());
        }
        for row in tab.row..tab.row.saturating_add(tab.row_repeats) {
            for column in columns.clone() {
                let of_column = || tab.column_styles.range(..=column).next_back()?.1.as_ref();
                let style = cell.style.as_ref().or(tab.row_style.as_ref()).or_else(of_column);
                tab.marks.set_format((row, column), style.and_then(|style| self.styles.cell_format(style)));
                if cell.runs.iter().any(|run| run.is_struck.is_some()) {
                    tab.marks.style_runs((row, column), &cell.runs);
                }
                tab.cells.push(((row, column), value.clone()));
            }
        }
        Ok(())
    }
}

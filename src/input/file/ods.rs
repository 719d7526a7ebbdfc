//! OpenDocument spreadsheets, streamed.
//!
//! calamine expands an ods tab to its full rectangle, so that one far cell costs gigabytes, and it does not report
//! merged cells. Hence this small reader.
//!
//! All tabs are in `content.xml`, as tables of rows of cells. Nothing there has an address: each row and cell follows
//! the one before it, and may say how often it is repeated. So the reader counts its way along.

use super::ods_styles::Styles;
use super::package::{self, Archive, attribute, attribute_is};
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
use std::ops::{Range, RangeInclusive};

/// Repeat counts let a tiny file claim billions of filled cells.
const MOST_CELLS: usize = 15_000_000;
/// A row that is repeated says nothing new, so far fewer cells may come of that.
const MOST_CELLS_REPEATED_DOWN: usize = 2_000_000;
/// Of LibreOffice's largest tab.
const MOST_ROWS: u32 = 1 << 24;
const MOST_COLUMNS: u32 = 1 << 14;
/// Spaces have a repeat count too.
const MOST_SPACES: u32 = 100;

pub(super) fn tabs(archive: &mut Archive) -> Refusable<Vec<Grid>> {
    let manifest = package::bytes(archive, "META-INF/manifest.xml").unwrap_or_default();
    if String::from_utf8_lossy(&manifest).contains("encryption-data") {
        return Err(Problem::general(faults::PASSWORD, &[]));
    }
    let mut book = Book { styles: Styles::named(archive), ..Book::default() };
    let content = archive.by_name("content.xml").map_err(damaged)?;
    let mut reader = Reader::from_reader(BufReader::new(content));
    reader.config_mut().expand_empty_elements = true;
    let mut buffer = Vec::new();
    let mut skipped = Vec::new();
    loop {
        let event = reader.read_event_into(&mut buffer).map_err(damaged)?;
        book.styles.take(&event);
        match &event {
            // Drawings hold text that is not the cell's.
            Event::Start(tag) if tag.name().as_ref().starts_with("draw:") => {
                reader.read_to_end_into(tag.name(), &mut skipped).map_err(damaged)?;
            }
            Event::Start(tag) => book.open(tag),
            Event::End(tag) => book.close(tag.name().as_ref())?,
            Event::Text(text) => book.add_text(&text.xml10_content()),
            Event::GeneralRef(_) => book.add_text(&package::text_of(&event).ok_or_else(|| damaged(()))?),
            Event::Eof => return Ok(book.tabs),
            _ => {}
        }
        buffer.clear();
    }
}

/// The workbook, as far as it has been read.
#[derive(Default)]
struct Book {
    /// Those that are finished.
    tabs: Vec<Grid>,
    styles: Styles,
    filled_cells: usize,
    /// Those of the filled cells that only a row's repeat count made.
    cells_repeated_down: usize,
    tab: OpenTab,
    cell: Option<OpenCell>,
    /// The text of the comment being read.
    comment: Option<String>,
}

impl Book {
    fn open(&mut self, tag: &BytesStart) {
        match tag.name().as_ref() {
            "table:table" => self.tab = OpenTab::new(tag, &self.styles),
            "table:table-source" => self.tab.open_source(),
            "table:table-column" => self.tab.open_columns(tag),
            "table:table-row" => self.tab.open_row(tag),
            "table:table-cell" | "table:covered-table-cell" => {
                self.tab.note_merge(tag);
                self.cell = Some(OpenCell::new(tag));
            }
            "office:annotation" => self.comment = Some(String::new()),
            "text:p" => self.open_paragraph(),
            "text:span" => {
                if let Some(cell) = &mut self.cell {
                    cell.is_span_struck = attribute(tag, "text:style-name").and_then(|name| self.styles.strikes(&name));
                }
            }
            "text:s" => self.add_text(&" ".repeat(count(tag, "text:c").min(MOST_SPACES) as usize)),
            "text:tab" | "text:line-break" => self.add_text(" "),
            _ => {}
        }
    }

    fn open_paragraph(&mut self) {
        if let Some(comment) = &mut self.comment {
            comment.push(' ');
        } else if let Some(cell) = &mut self.cell {
            cell.is_in_paragraph = true;
            cell.text.get_or_insert_default().push('\n');
        }
    }

    /// A comment lies within its cell, so text belongs to the comment while one is open.
    fn add_text(&mut self, more: &str) {
        if let Some(comment) = &mut self.comment {
            comment.push_str(more);
        } else if let Some(cell) = &mut self.cell
            && cell.is_in_paragraph
        {
            cell.text.get_or_insert_default().push_str(more);
            cell.runs.push(Run { text: more.to_owned(), is_struck: cell.is_span_struck });
        }
    }

    fn close(&mut self, name: &str) -> Refusable<()> {
        match name {
            "text:p" => {
                if let Some(cell) = &mut self.cell {
                    cell.is_in_paragraph = false;
                }
            }
            "text:span" => {
                if let Some(cell) = &mut self.cell {
                    cell.is_span_struck = None;
                }
            }
            "office:annotation" => {
                if let Some(comment) = self.comment.take() {
                    self.tab.marks.comments.insert((self.tab.row, self.tab.column), comment);
                }
            }
            "table:table-cell" | "table:covered-table-cell" => self.close_cell()?,
            "table:table-row" => self.tab.row = self.tab.rows().end,
            "table:table" if !self.tab.is_of_other_file => self.tabs.push(std::mem::take(&mut self.tab).into_grid()),
            _ => {}
        }
        Ok(())
    }

    /// Enters the cell's value and marks at every position that it is repeated to.
    fn close_cell(&mut self) -> Refusable<()> {
        let Some(cell) = self.cell.take() else { return Ok(()) };
        let rows = self.tab.rows();
        let columns = self.tab.column..self.tab.column.saturating_add(cell.repeats);
        self.tab.column = columns.end;
        let Some(value) = cell.value() else { return Ok(()) };
        self.count_filled(&rows, &columns)?;

        let has_own_fonts = cell.runs.iter().any(|run| run.is_struck.is_some());
        for row in rows {
            for column in columns.clone() {
                if let Some(style) = cell.style.as_deref().or_else(|| self.tab.default_style(column))
                    && let Some(format) = self.styles.cell_format(style)
                {
                    self.tab.marks.set_format((row, column), format);
                }
                if has_own_fonts {
                    self.tab.marks.style_runs((row, column), &cell.runs);
                }
                self.tab.cells.push(((row, column), value.clone()));
            }
        }
        Ok(())
    }

    /// Counts a range of filled cells, and refuses the workbook if they take it past a limit.
    fn count_filled(&mut self, rows: &Range<u32>, columns: &Range<u32>) -> Refusable<()> {
        if columns.end > MOST_COLUMNS || rows.end > MOST_ROWS {
            return Err(too_large_unpacked());
        }
        self.filled_cells += columns.len() * rows.len();
        self.cells_repeated_down += columns.len() * rows.len().saturating_sub(1);
        if self.filled_cells > MOST_CELLS || self.cells_repeated_down > MOST_CELLS_REPEATED_DOWN {
            return Err(too_large_unpacked());
        }
        Ok(())
    }
}

/// The tab being read.
#[derive(Default)]
struct OpenTab {
    name: String,
    is_hidden: bool,
    /// It is a copy of another file's tab, kept for the sake of a formula.
    is_of_other_file: bool,
    cells: Vec<(Position, Value)>,
    merges: Vec<(Position, Position)>,
    marks: Marks,
    /// The style of cells that name none, by the first column of each run of columns.
    column_styles: BTreeMap<u32, Option<String>>,
    /// The same for the row being read. It wins over the column's.
    row_style: Option<String>,
    row: u32,
    row_repeats: u32,
    column: u32,
}

impl OpenTab {
    fn new(tag: &BytesStart, styles: &Styles) -> OpenTab {
        let name = attribute(tag, "table:name").unwrap_or_default();
        let is_hidden = attribute(tag, "table:style-name").is_some_and(|style| styles.hides(&style));
        OpenTab { name, is_hidden, ..OpenTab::default() }
    }

    /// A copy is named as `'file:///old.ods'#Needs`. A tab that the user linked in has a source too, but its own name.
    fn open_source(&mut self) {
        self.is_of_other_file = self.name.starts_with('\'') && self.name.contains("'#");
    }

    fn open_columns(&mut self, tag: &BytesStart) {
        let columns = span(self.column, count(tag, "table:number-columns-repeated"));
        self.column_styles.insert(self.column, attribute(tag, "default-cell-style-name"));
        self.column = columns.end().saturating_add(1);
        if is_hidden(tag) {
            self.marks.hidden_columns.add(columns);
        }
    }

    fn open_row(&mut self, tag: &BytesStart) {
        self.column = 0;
        self.row_repeats = count(tag, "table:number-rows-repeated");
        self.row_style = attribute(tag, "default-cell-style-name");
        if is_hidden(tag) {
            self.marks.hidden_rows.add(span(self.row, self.row_repeats));
        }
    }

    /// Notes the merged range that a cell starts, if it starts one.
    fn note_merge(&mut self, cell: &BytesStart) {
        let height = count(cell, "table:number-rows-spanned");
        let width = count(cell, "table:number-columns-spanned");
        if height > 1 || width > 1 {
            let bottom = self.row.saturating_add(height - 1);
            let right = self.column.saturating_add(width - 1);
            self.merges.push(((self.row, self.column), (bottom, right)));
        }
    }

    /// The row being read, and its repeats.
    fn rows(&self) -> Range<u32> {
        self.row..self.row.saturating_add(self.row_repeats)
    }

    /// The style of a cell in the present row that names none.
    fn default_style(&self, column: u32) -> Option<&str> {
        if self.row_style.is_some() {
            return self.row_style.as_deref();
        }
        let (_, style) = self.column_styles.range(..=column).next_back()?;
        style.as_deref()
    }

    fn into_grid(self) -> Grid {
        let mut grid = Grid::new(&self.name, self.cells, &self.merges);
        grid.hidden = self.is_hidden;
        grid.marked(self.marks)
    }
}

/// The cell being read.
struct OpenCell {
    /// The value in its attributes. A plain text has none.
    stored: Option<Value>,
    /// What it shows, with a line break before each paragraph.
    text: Option<String>,
    runs: Vec<Run>,
    /// None outside a span of text, and where the span's style leaves it open.
    is_span_struck: Option<bool>,
    is_in_paragraph: bool,
    style: Option<String>,
    is_error: bool,
    has_formula: bool,
    lacks_result: bool,
    repeats: u32,
}

impl OpenCell {
    fn new(tag: &BytesStart) -> OpenCell {
        let has_formula = attribute(tag, "table:formula").is_some();
        OpenCell {
            stored: stored_value(tag),
            text: None,
            runs: Vec::new(),
            is_span_struck: None,
            is_in_paragraph: false,
            style: attribute(tag, "table:style-name"),
            is_error: attribute_is(tag, "calcext:value-type", "error"),
            has_formula,
            lacks_result: has_formula && attribute(tag, "office:value-type").is_none(),
            repeats: count(tag, "table:number-columns-repeated"),
        }
    }

    /// None for an empty cell.
    fn value(&self) -> Option<Value> {
        let Some(text) = &self.text else {
            return if self.lacks_result { Some(Value::Uncomputed) } else { self.stored.clone() };
        };
        // Older office suites store an error as the number 0, and only show it as one.
        let may_hide_error = self.has_formula && self.stored == Some(Value::Number(0.0));
        if self.is_error || (may_hide_error && shows_error(text.trim())) {
            return Some(Value::Error(text.trim().into()));
        }
        self.stored.clone().or_else(|| Value::text(text))
    }
}

fn stored_value(cell: &BytesStart) -> Option<Value> {
    if let Some(text) = attribute(cell, "office:value")
        && let Ok(number) = text.parse()
    {
        return Some(Value::Number(number));
    }
    if let Some(text) = attribute(cell, "office:date-value") {
        return date(&text).or_else(|| Value::text(&text));
    }
    let text = attribute(cell, "office:boolean-value").or_else(|| attribute(cell, "office:string-value"))?;
    Value::text(&text)
}

/// From `2027-01-15`, which a time may follow.
fn date(text: &str) -> Option<Value> {
    let date: jiff::civil::Date = text.get(..10)?.parse().ok()?;
    Some(Value::Date(Date { year: date.year() as u16, month: date.month() as u8, day: date.day() as u8 }))
}

/// As `#N/A` and `Err:502` do, but not the `###` of a narrow column.
fn shows_error(text: &str) -> bool {
    let is_named = text.starts_with('#') && text.contains(char::is_alphabetic);
    is_named || text.starts_with("Err:") || text.starts_with("Ошибка:")
}

/// Whether a row or a column is hidden, by hand or by a filter.
fn is_hidden(tag: &BytesStart) -> bool {
    matches!(attribute(tag, "table:visibility").as_deref(), Some("collapse" | "filter"))
}

/// So many rows or columns, from `first` on.
fn span(first: u32, count: u32) -> RangeInclusive<u32> {
    first..=first.saturating_add(count - 1)
}

/// An attribute that counts repeats or merged cells, and so is at least 1.
fn count(tag: &BytesStart, name: &str) -> u32 {
    package::number(tag, name).unwrap_or(1).max(1)
}

//! OpenDocument spreadsheets, streamed.
//!
//! calamine expands an ods tab to its full rectangle, so that one far cell costs gigabytes, and
//! it does not report merged cells. Hence this small reader.

use super::{Archive, Refusable, damaged, entry, too_large_unpacked};
use crate::input::grid::{Grid, Position, Value};
use crate::problem::Problem;
use crate::text::faults;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};
use std::collections::HashSet;
use std::io::BufReader;

/// Repeat counts let a tiny file claim billions of filled cells.
const MOST_CELLS: usize = 15_000_000;

pub(super) fn tabs(archive: &mut Archive) -> Refusable<Vec<Grid>> {
    if entry(archive, "manifest.xml").is_some_and(|manifest| manifest.contains("encryption-data")) {
        return Err(Problem::general(faults::PASSWORD, &[]));
    }
    let mut reader = Reader::from_reader(BufReader::new(archive.by_name("content.xml").map_err(damaged)?));
    reader.config_mut().expand_empty_elements = true;
    let (mut book, mut buffer, mut skipped) = (Book::default(), Vec::new(), Vec::new());
    loop {
        match reader.read_event_into(&mut buffer).map_err(damaged)? {
            Event::Start(tag) if is_drawn_over_cells(&tag) => {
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

/// Comments and drawings hold text that is not the cell's.
fn is_drawn_over_cells(tag: &BytesStart) -> bool {
    let name = tag.name();
    name.as_ref() == "office:annotation" || name.as_ref().starts_with("draw:")
}

fn attribute(tag: &BytesStart, name: &str) -> Option<String> {
    Some(tag.try_get_attribute(name).ok()??.normalized_value(XmlVersion::Implicit1_0).ok()?.into_owned())
}

fn count(tag: &BytesStart, name: &str) -> u32 {
    attribute(tag, name).and_then(|text| text.parse().ok()).unwrap_or(1).max(1)
}

#[derive(Default)]
struct Book {
    tabs: Vec<Grid>,
    filled: usize,
    style: String,
    hiding_styles: HashSet<String>,
    tab: Tab,
    cell: Option<OpenCell>,
}

#[derive(Default)]
struct Tab {
    name: String,
    hidden: bool,
    cells: Vec<(Position, Value)>,
    merges: Vec<(Position, Position)>,
    row: u32,
    row_repeats: u32,
    column: u32,
}

struct OpenCell {
    stored: Option<Value>,
    text: Option<String>,
    in_paragraph: bool,
    is_error: bool,
    lacks_result: bool,
    repeats: u32,
}

impl Book {
    fn open(&mut self, tag: &BytesStart) {
        match tag.name().as_ref() {
            "style:style" => self.style = attribute(tag, "style:name").unwrap_or_default(),
            "style:table-properties" if attribute(tag, "table:display").as_deref() == Some("false") => {
                self.hiding_styles.insert(self.style.clone());
            }
            "table:table" => {
                let hidden =
                    attribute(tag, "table:style-name").is_some_and(|style| self.hiding_styles.contains(&style));
                self.tab = Tab { name: attribute(tag, "table:name").unwrap_or_default(), hidden, ..Tab::default() };
            }
            "table:table-row" => {
                (self.tab.column, self.tab.row_repeats) = (0, count(tag, "table:number-rows-repeated"))
            }
            "table:table-cell" | "table:covered-table-cell" => self.open_cell(tag),
            "text:p" => {
                if let Some(cell) = &mut self.cell {
                    cell.in_paragraph = true;
                    cell.text.get_or_insert_default().push('\n');
                }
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
        let mut texts = ["office:date-value", "office:boolean-value", "office:string-value"].into_iter();
        self.cell = Some(OpenCell {
            stored: number.or_else(|| Value::text(&texts.find_map(|name| attribute(tag, name))?)),
            text: None,
            in_paragraph: false,
            is_error,
            lacks_result: attribute(tag, "table:formula").is_some() && attribute(tag, "office:value-type").is_none(),
            repeats: count(tag, "table:number-columns-repeated"),
        });
    }

    fn write(&mut self, more: &str) {
        if let Some(OpenCell { text: Some(text), in_paragraph: true, .. }) = &mut self.cell {
            text.push_str(more);
        }
    }

    fn close(&mut self, name: &str) -> Refusable<()> {
        match name {
            "text:p" => self.cell.iter_mut().for_each(|cell| cell.in_paragraph = false),
            "table:table-cell" | "table:covered-table-cell" => return self.close_cell(),
            "table:table-row" => self.tab.row = self.tab.row.saturating_add(self.tab.row_repeats),
            "table:table" => {
                let tab = std::mem::take(&mut self.tab);
                let mut grid = Grid::new(&tab.name, tab.cells, &tab.merges);
                grid.hidden = tab.hidden;
                self.tabs.push(grid);
            }
            _ => {}
        }
        Ok(())
    }

    fn close_cell(&mut self) -> Refusable<()> {
        let Some(cell) = self.cell.take() else { return Ok(()) };
        let value = match cell.text {
            Some(text) if cell.is_error => Some(Value::Error(text.trim().into())),
            None if cell.lacks_result => Some(Value::Uncomputed),
            text => cell.stored.or_else(|| Value::text(&text?)),
        };
        let tab = &mut self.tab;
        let columns = tab.column..tab.column.saturating_add(cell.repeats);
        tab.column = columns.end;
        let Some(value) = value else { return Ok(()) };
        self.filled = self.filled.saturating_add(columns.len().saturating_mul(tab.row_repeats as usize));
        if self.filled > MOST_CELLS {
            return Err(too_large_unpacked());
        }
        for row in tab.row..tab.row.saturating_add(tab.row_repeats) {
            tab.cells.extend(columns.clone().map(|column| ((row, column), value.clone())));
        }
        Ok(())
    }
}

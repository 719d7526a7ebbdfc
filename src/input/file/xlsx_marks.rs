//! The marks of an xlsx workbook, which calamine does not stream.
//!
//! The styles and the shared texts are read first, as cells refer to them by number. Then each tab's XML is streamed
//! once, and last the parts that hold its comments.

use super::package::{self, Archive, attribute, attribute_is, is_set, number, scan, scan_tags, text_of};
use super::xlsx_runs::{self, RunReader};
use crate::input::marks::{CellFormat, Marks, Position, Run};
use quick_xml::events::{BytesStart, Event};
use std::collections::{BTreeMap, HashMap};
use std::rc::Rc;

/// What all the tabs of a workbook refer to.
struct Shared {
    /// By the number of a cell's style. None for a style that says nothing.
    formats: Vec<Option<Rc<CellFormat>>>,
    /// By the number of a shared text, for those that have runs.
    runs: HashMap<u32, Vec<Run>>,
}

/// The marks of each tab, by its name. `workbook` is the path of the package's workbook part.
pub(super) fn read(archive: &mut Archive, workbook: &str) -> HashMap<String, Marks> {
    let links = package::links(archive, workbook);
    let styles_path = package::path_of_kind(&links, "styles").unwrap_or("xl/styles.xml");
    let texts_path = package::path_of_kind(&links, "sharedStrings").unwrap_or("xl/sharedStrings.xml");
    let shared = Shared { formats: formats(archive, styles_path), runs: xlsx_runs::shared(archive, texts_path) };

    let mut path_by_tab = HashMap::new();
    scan_tags(archive, workbook, |name, tag| {
        if name == "sheet"
            && let Some(tab) = attribute(tag, "name")
            && let Some(id) = attribute(tag, "id")
            && let Some(path) = package::path_of_id(&links, &id)
        {
            path_by_tab.insert(tab, path);
        }
    });
    path_by_tab.into_iter().map(|(tab, path)| (tab, tab_marks(archive, path, &shared))).collect()
}

fn formats(archive: &mut Archive, path: &str) -> Vec<Option<Rc<CellFormat>>> {
    let mut reader = StyleReader::default();
    scan_tags(archive, path, |name, tag| reader.open(name, tag));
    reader.formats
}

/// The part of styles, as far as it has been read.
#[derive(Default)]
struct StyleReader {
    /// The list being read. Named styles and conditional formats have the same tags as those of cells.
    section: String,
    /// The workbook's own number formats, by their number.
    format_codes: HashMap<u32, String>,
    /// By the font's number, whether it is struck through.
    struck_fonts: Vec<bool>,
    formats: Vec<Option<Rc<CellFormat>>>,
}

impl StyleReader {
    fn open(&mut self, name: &str, tag: &BytesStart) {
        if matches!(name, "numFmts" | "fonts" | "cellStyleXfs" | "cellXfs" | "cellStyles" | "dxfs") {
            self.section = name.to_owned();
            return;
        }
        match (self.section.as_str(), name) {
            ("numFmts", "numFmt") => {
                if let (Some(format), Some(code)) = (number(tag, "numFmtId"), attribute(tag, "formatCode")) {
                    self.format_codes.insert(format, code);
                }
            }
            ("fonts", "font") => self.struck_fonts.push(false),
            ("fonts", "strike") => {
                if let Some(is_struck) = self.struck_fonts.last_mut() {
                    *is_struck = attribute(tag, "val").is_none() || is_set(tag, "val");
                }
            }
            ("cellXfs", "xf") => self.add_cell_style(tag),
            _ => {}
        }
    }

    fn add_cell_style(&mut self, tag: &BytesStart) {
        let format = number(tag, "numFmtId").unwrap_or(0);
        let code = self.format_codes.get(&format).map(String::as_str);
        let font = number(tag, "fontId").unwrap_or(0);
        let is_struck = self.struck_fonts.get(font as usize) == Some(&true);
        self.formats.push(CellFormat::of_format(format, code, is_struck));
    }
}

fn tab_marks(archive: &mut Archive, path: &str, shared: &Shared) -> Marks {
    let mut reader = TabReader::default();
    scan(archive, path, |event| reader.take(event, shared));
    let mut marks = reader.marks;

    // A thread of comments also has a plain note that stands in for it. The thread comes last, to replace that.
    let links = package::links(archive, path);
    for (kind, element) in [("comments", "comment"), ("threadedComment", "threadedComment")] {
        for link in links.iter().filter(|link| link.kind == kind) {
            marks.comments.extend(comments(archive, &link.path, element));
        }
    }
    marks
}

/// One tab's XML, as far as it has been read.
#[derive(Default)]
struct TabReader {
    marks: Marks,
    /// Rows and cells may leave out their addresses, and then follow each other.
    next_row: u32,
    next_column: u32,
    /// The cell being read, to which the remaining fields belong.
    cell: Position,
    style: Option<u32>,
    is_shared_text: bool,
    runs: RunReader,
}

impl TabReader {
    fn take(&mut self, event: &Event, shared: &Shared) {
        self.runs.take(event);
        match event {
            Event::Start(tag) => match tag.local_name().as_ref() {
                "col" => self.open_columns(tag),
                "row" => self.open_row(tag),
                "c" => self.open_cell(tag),
                "v" | "is" => self.open_value(shared),
                _ => {}
            },
            // The value of such a cell is the number of its text.
            Event::Text(value) if self.is_shared_text && !shared.runs.is_empty() => {
                if let Ok(number) = value.xml10_content().parse()
                    && let Some(runs) = shared.runs.get(&number)
                {
                    self.marks.style_runs(self.cell, runs);
                }
            }
            Event::End(tag) if tag.local_name().as_ref() == "c" => self.close_cell(),
            _ => {}
        }
    }

    fn open_columns(&mut self, tag: &BytesStart) {
        if is_set(tag, "hidden") || attribute_is(tag, "width", "0") {
            let first = number(tag, "min").unwrap_or(1).saturating_sub(1);
            let last = number(tag, "max").unwrap_or(1).saturating_sub(1);
            self.marks.hidden_columns.add(first..=last);
        }
    }

    fn open_row(&mut self, tag: &BytesStart) {
        let row = number(tag, "r").map_or(self.next_row, |row| row.saturating_sub(1));
        if is_set(tag, "hidden") || attribute_is(tag, "ht", "0") {
            self.marks.hidden_rows.add(row..=row);
        }
        if let Some(level @ 1..) = number(tag, "outlineLevel") {
            self.marks.outline_levels.insert(row, level);
        }
        self.next_row = row.saturating_add(1);
        self.next_column = 0;
    }

    fn open_cell(&mut self, tag: &BytesStart) {
        let stated = attribute(tag, "r").and_then(|address| position(&address));
        let (row, column) = stated.unwrap_or((self.next_row.saturating_sub(1), self.next_column));
        self.cell = (row, column);
        self.next_column = column.saturating_add(1);
        self.style = number(tag, "s");
        self.is_shared_text = attribute_is(tag, "t", "s");
    }

    /// Only a cell with a value keeps its format, as whole columns of empty cells may have one.
    fn open_value(&mut self, shared: &Shared) {
        if let Some(style) = self.style
            && let Some(Some(format)) = shared.formats.get(style as usize)
        {
            self.marks.set_format(self.cell, format);
        }
    }

    fn close_cell(&mut self) {
        self.is_shared_text = false;
        if let Some(runs) = self.runs.finish() {
            self.marks.style_runs(self.cell, &runs);
        }
    }
}

/// The text of each `element` in a part of comments, by its cell. Several on one cell are joined.
fn comments(archive: &mut Archive, path: &str, element: &str) -> BTreeMap<Position, String> {
    let mut comments: BTreeMap<Position, String> = BTreeMap::new();
    let mut open_cell = None;
    scan(archive, path, |event| {
        if let Event::Start(tag) = event
            && tag.local_name().as_ref() == element
        {
            open_cell = attribute(tag, "ref").and_then(|address| position(&address));
            return;
        }
        let Some(cell) = open_cell else { return };
        let comment = comments.entry(cell).or_default();
        if matches!(event, Event::End(tag) if tag.local_name().as_ref() == element) {
            comment.push(' ');
            open_cell = None;
        } else if let Some(text) = text_of(event) {
            comment.push_str(&text);
        }
    });
    comments
}

/// From an address such as `B7`.
fn position(address: &str) -> Option<Position> {
    let first_digit = address.find(|letter: char| letter.is_ascii_digit())?;
    let (letters, digits) = address.split_at(first_digit);
    let row: u32 = digits.parse().ok()?;
    let mut column: u32 = 0;
    for letter in letters.chars() {
        // As a digit in base 36, A is 10. As a column, it is 1.
        let rank = letter.to_digit(36)?.checked_sub(9)?;
        column = column.checked_mul(26)?.checked_add(rank)?;
    }
    Some((row.checked_sub(1)?, column.checked_sub(1)?))
}

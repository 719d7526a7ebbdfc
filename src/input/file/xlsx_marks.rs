//! The marks of an xlsx workbook, which calamine does not stream.

use super::package::{Archive, attribute, links, scan, scan_tags, text_of};
use super::xlsx_runs::{self, Runs};
use crate::input::marks::{CellFormat, Marks, Position, Run};
use quick_xml::events::{BytesStart, Event};
use std::collections::{BTreeMap, HashMap};
use std::rc::Rc;

/// By the tab's name.
pub(super) fn read(archive: &mut Archive, workbook: &str) -> HashMap<String, Marks> {
    let parts = links(archive, workbook);
    let styles = parts.iter().find(|link| link.kind == "styles").map_or("xl/styles.xml", |link| &link.path);
    let formats = formats(archive, styles);
    let texts =
        parts.iter().find(|link| link.kind == "sharedStrings").map_or("xl/sharedStrings.xml", |link| &link.path);
    let texts = xlsx_runs::shared(archive, texts);
    let mut tabs = Vec::new();
    scan_tags(archive, workbook, |name, tag| {
        if name == "sheet" {
            let link = attribute(tag, "id").and_then(|id| parts.iter().find(|link| link.id == id));
            tabs.extend(attribute(tag, "name").zip(link));
        }
    });
    tabs.into_iter().map(|(name, link)| (name, marks(archive, &link.path, &formats, &texts))).collect()
}

fn number(tag: &BytesStart, name: &str) -> Option<u32> {
    attribute(tag, name)?.parse().ok()
}

fn is_set(tag: &BytesStart, name: &str) -> bool {
    matches!(attribute(tag, name).as_deref(), Some("1" | "true"))
}

/// By the number of a cell's style.
fn formats(archive: &mut Archive, path: &str) -> Vec<Option<Rc<CellFormat>>> {
    let (mut codes, mut struck_fonts, mut formats) = (HashMap::new(), Vec::new(), Vec::new());
    let mut section = String::new();
    scan_tags(archive, path, |name, tag| match (section.as_str(), name) {
        (_, "numFmts" | "fonts" | "cellStyleXfs" | "cellXfs" | "cellStyles" | "dxfs") => section = name.to_owned(),
        ("numFmts", "numFmt") => codes.extend(number(tag, "numFmtId").zip(attribute(tag, "formatCode"))),
        ("fonts", "font") => struck_fonts.push(false),
        ("fonts", "strike") => {
            if let Some(is_struck) = struck_fonts.last_mut() {
                *is_struck = attribute(tag, "val").is_none() || is_set(tag, "val");
            }
        }
        ("cellXfs", "xf") => {
            let format = number(tag, "numFmtId").unwrap_or(0);
            let is_struck = struck_fonts.get(number(tag, "fontId").unwrap_or(0) as usize) == Some(&true);
            formats.push(CellFormat::of_format(format, codes.get(&format).map(String::as_str), is_struck));
        }
        _ => {}
    });
    formats
}

/// One tab's XML, as far as it has been read.
#[derive(Default)]
struct Tab {
    marks: Marks,
    /// Rows and cells may leave out their addresses, and then follow each other.
    next_row: u32,
    next_column: u32,
    cell: Position,
    style: Option<u32>,
    is_shared_text: bool,
    runs: Runs,
}

impl Tab {
    fn open(&mut self, tag: &BytesStart, formats: &[Option<Rc<CellFormat>>]) {
        match tag.local_name().as_ref() {
            "col" if is_set(tag, "hidden") || attribute(tag, "width").as_deref() == Some("0") => {
                let [first, last] = ["min", "max"].map(|end| number(tag, end).unwrap_or(1).saturating_sub(1));
                self.marks.hidden_columns.add(first..=last);
            }
            "row" => {
                let row = number(tag, "r").map_or(self.next_row, |row| row.saturating_sub(1));
                if is_set(tag, "hidden") || attribute(tag, "ht").as_deref() == Some("0") {
                    self.marks.hidden_rows.add(row..=row);
                }
                (self.next_row, self.next_column) = (row.saturating_add(1), 0);
            }
            "c" => {
                let stated = attribute(tag, "r").and_then(|address| position(&address));
                self.cell = stated.unwrap_or((self.next_row.saturating_sub(1), self.next_column));
                self.next_column = self.cell.1.saturating_add(1);
                self.style = number(tag, "s");
                self.is_shared_text = attribute(tag, "t").as_deref() == Some("s");
            }
            "v" | "is" => self.marks.set_format(self.cell, self.style.and_then(|style| formats.get(style as usize))),
            _ => {}
        }
    }
}

fn marks(
    archive: &mut Archive,
    path: &str,
    formats: &[Option<Rc<CellFormat>>],
    texts: &HashMap<u32, Vec<Run>>,
) -> Marks {
    let mut tab = Tab::default();
    scan(archive, path, |event| {
        tab.runs.take(event);
        match event {
            Event::Start(tag) => tab.open(tag, formats),
            Event::Text(number) if tab.is_shared_text && !texts.is_empty() => {
                if let Some(runs) = number.xml10_content().parse().ok().and_then(|number| texts.get(&number)) {
                    tab.marks.style_runs(tab.cell, runs);
                }
            }
            Event::End(tag) if tag.local_name().as_ref() == "c" => {
                tab.is_shared_text = false;
                if let Some(runs) = tab.runs.finish() {
                    tab.marks.style_runs(tab.cell, &runs);
                }
            }
            _ => {}
        }
    });
    // A thread's own words replace the note that stands in for it.
    let links = links(archive, path);
    for (kind, tag) in [("comments", "comment"), ("threadedComment", "threadedComment")] {
        for link in links.iter().filter(|link| link.kind == kind) {
            tab.marks.comments.extend(comments(archive, &link.path, tag));
        }
    }
    tab.marks
}

fn comments(archive: &mut Archive, path: &str, name: &str) -> BTreeMap<Position, String> {
    let (mut comments, mut cell) = (BTreeMap::<Position, String>::new(), None);
    scan(archive, path, |event| match (event, cell) {
        (Event::Start(tag), _) if tag.local_name().as_ref() == name => {
            cell = attribute(tag, "ref").and_then(|address| position(&address));
        }
        (Event::End(tag), Some(at)) if tag.local_name().as_ref() == name => {
            comments.entry(at).or_default().push(' ');
            cell = None;
        }
        (_, Some(at)) => comments.entry(at).or_default().extend(text_of(event)),
        _ => {}
    });
    comments
}

fn position(address: &str) -> Option<Position> {
    let (letters, digits) = address.split_at(address.find(|letter: char| letter.is_ascii_digit())?);
    let next = |column: u32, letter: char| column.checked_mul(26)?.checked_add(letter.to_digit(36)?.checked_sub(9)?);
    Some((digits.parse::<u32>().ok()?.checked_sub(1)?, letters.chars().try_fold(0, next)?.checked_sub(1)?))
}

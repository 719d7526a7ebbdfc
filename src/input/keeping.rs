//! What a form holds that a renewed one would not have exactly.
//!
//! A form is a file that the planner types into, and that cutplan writes anew from the values of its cells. Plain texts
//! and numbers survive that. A date, a time, a formula, a comment or a picture does not, and a form that has any is
//! kept beside the new one. In doubt the answer is yes, as a spare file does no harm.

use super::file::{self, Allowance};
use super::grid::{CellRef, Grid};
use super::value::Value;
use crate::problem::catching;
use crate::question::{Kept, KeptTab};
use crate::text::faults;
use quick_xml::events::{BytesStart, Event};
use std::io::{BufReader, Cursor, Read};
use zip::ZipArchive;

/// Parts of an xlsx file that cutplan never writes into a form, by what their paths hold.
const OTHER_PARTS: [&str; 7] = ["comments", "drawings/", "media/", "charts", "embeddings/", "pivot", "vbaproject"];

/// What a file holds beyond its cells' values.
#[derive(Clone, Copy, Default)]
pub(crate) struct BeyondValues {
    pub has_formulas: bool,
    /// Such as comments, links and pictures.
    pub has_others: bool,
}

/// For a file that has been read, and so is within the limits of size.
pub(crate) fn beyond_values(bytes: &[u8]) -> BeyondValues {
    // A file of another format that was saved under the form's name may hold anything.
    scan_package(bytes).unwrap_or(BeyondValues { has_formulas: true, has_others: true })
}

/// Whether every cell of a file is a plain text or number.
pub(crate) fn has_only_plain_cells(bytes: &[u8]) -> bool {
    let grids = catching(faults::CUT_SHORT, || file::tabs(bytes, &mut Allowance::default()));
    grids.is_ok_and(|grids| grids.iter().all(|grid| exact_copy(grid).is_some()))
}

/// None for a tab that cannot be written back just as it is.
pub(super) fn exact_copy(grid: &Grid) -> Option<KeptTab> {
    let mut cells = Vec::new();
    for cell in grid.cells() {
        let value = match cell.value()? {
            _ if !is_plain(cell) => return None,
            Value::Number(number) => Kept::Number(*number),
            other => Kept::Text(other.shown()),
        };
        cells.push((cell.row, u16::try_from(cell.column).ok()?, value));
    }
    (!grid.is_damaged).then(|| KeptTab { name: grid.title().to_owned(), headings: 0, cells })
}

/// A time or a percentage is a number too, but only its format says so.
pub(super) fn is_plain(cell: CellRef) -> bool {
    matches!(cell.value(), Some(Value::Text(_) | Value::Number(_))) && cell.format().is_none() && !cell.is_merged()
}

fn scan_package(bytes: &[u8]) -> Option<BeyondValues> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).ok()?;
    let mut found = BeyondValues::default();
    let mut has_sheets = false;
    for index in 0..archive.len() {
        let part = archive.by_index(index).ok()?;
        let path = String::from_utf8_lossy(part.name_raw()).to_lowercase();
        found.has_others |= !path.ends_with('/') && OTHER_PARTS.iter().any(|other| path.contains(other));
        if path.contains("worksheets/") && path.ends_with(".xml") {
            has_sheets = true;
            scan_sheet(part, &mut found)?;
        }
    }
    has_sheets.then_some(found)
}

fn scan_sheet(xml: impl Read, found: &mut BeyondValues) -> Option<()> {
    let mut reader = quick_xml::Reader::from_reader(BufReader::new(xml));
    let mut buffer = Vec::new();
    loop {
        match reader.read_event_into(&mut buffer).ok()? {
            Event::Eof => return Some(()),
            Event::Start(tag) | Event::Empty(tag) => note_tag(&tag, found),
            _ => {}
        }
        buffer.clear();
    }
}

fn note_tag(tag: &BytesStart, found: &mut BeyondValues) {
    match tag.local_name().as_ref() {
        "f" => found.has_formulas = true,
        "hyperlink" => found.has_others = true,
        _ => {}
    }
}

//! From a file's bytes to its tabs. The format is told by content, never by name.

mod binary_marks;
mod binary_runs;
mod excel;
mod ods;
mod ods_styles;
mod package;
mod records;
mod xls_rows;
mod xlsx_marks;
mod xlsx_runs;

use super::grid::Grid;
use crate::problem::Problem;
use crate::text::faults;
use package::Archive;
use std::io::{self, BufRead, BufReader, Cursor, Read};
use std::path::Path;
use zip::ZipArchive;

const MEGABYTE: u64 = 1024 * 1024;
const MOST_MEGABYTES: usize = 50;
const MOST_MEGABYTES_UNPACKED: usize = 500;

const ZIP: &[u8] = b"PK";
const COMPOUND_FILE: &[u8] = &[0xD0, 0xCF, 0x11, 0xE0];

type Refusable<T> = Result<T, Box<Problem>>;

/// Reads one byte past the size limit at most: enough for the refusal that follows.
pub(crate) fn load(path: &Path) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    std::fs::File::open(path)?.take(MOST_MEGABYTES as u64 * MEGABYTE + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// Whether these bytes could be the start of a workbook that is still being copied.
pub(crate) fn looks_unfinished(bytes: &[u8]) -> bool {
    if bytes.starts_with(ZIP) {
        ZipArchive::new(Cursor::new(bytes)).is_err()
    } else if bytes.starts_with(COMPOUND_FILE) {
        !bytes.len().is_multiple_of(512)
    } else {
        bytes.len() < COMPOUND_FILE.len() || bytes.starts_with(&[0; 4])
    }
}

pub(super) fn tabs(bytes: &[u8]) -> Refusable<Vec<Grid>> {
    if bytes.len() as u64 > MOST_MEGABYTES as u64 * MEGABYTE {
        return Err(Problem::general(faults::FILE_TOO_LARGE, &[&MOST_MEGABYTES]));
    }
    if bytes.starts_with(COMPOUND_FILE) {
        return excel::xls(bytes);
    }
    if !bytes.starts_with(ZIP) {
        return Err(refusal(bytes));
    }
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let has_utf16 = check_contents(&mut archive)?;
    let as_it_stands = if has_utf16 { Err(damaged(())) } else { packaged_tabs(bytes) };
    if as_it_stands.as_ref().is_ok_and(|grids| grids.iter().all(|grid| !grid.is_damaged)) {
        return as_it_stands;
    }
    package::mended(&mut archive).map_or(as_it_stands, |mended| packaged_tabs(&mended))
}

fn packaged_tabs(bytes: &[u8]) -> Refusable<Vec<Grid>> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut is_workbook = false;
    match package::workbook_path(&mut archive) {
        Some(path) if path.to_lowercase().ends_with(".bin") => return excel::xlsb(bytes, &mut archive, &path),
        Some(path) => {
            package::scan_tags(&mut archive, &path, |name, _| is_workbook |= name == "workbook");
            if is_workbook || path.starts_with("xl/") {
                return excel::xlsx(bytes, &mut archive, &path);
            }
        }
        None => {}
    }
    match package::bytes(&mut archive, "mimetype") {
        Some(kind) if String::from_utf8_lossy(&kind).contains("spreadsheet") => ods::tabs(&mut archive),
        _ => Err(Problem::general(faults::NOT_A_WORKBOOK, &[])),
    }
}

/// The libraries' own words for the damage would mean nothing to a planner.
fn damaged<Cause>(_: Cause) -> Box<Problem> {
    Problem::general(faults::CUT_SHORT, &[])
}

fn too_large_unpacked() -> Box<Problem> {
    Problem::general(faults::UNPACKS_TOO_LARGE, &[&MOST_MEGABYTES_UNPACKED])
}

/// Says what a file is, given that it is no workbook.
fn refusal(bytes: &[u8]) -> Box<Problem> {
    let start = &bytes[..bytes.len().min(512)];
    let is_wide_text = start.starts_with(&[0xFF, 0xFE]) || start.starts_with(&[0xFE, 0xFF]);
    let is_text = is_wide_text || !start.iter().any(|byte| byte.is_ascii_control() && !byte.is_ascii_whitespace());
    let fault = match start.iter().find(|byte| byte.is_ascii_graphic()) {
        _ if bytes.is_empty() => faults::EMPTY_FILE,
        Some(b'<') if is_text => faults::WEB_PAGE,
        _ if is_text && start.starts_with(b"MIME-Version") => faults::WEB_PAGE,
        _ if is_text && !start.starts_with(b"%PDF") => faults::PLAIN_TEXT,
        _ => faults::NOT_A_WORKBOOK,
    };
    Problem::general(fault, &[])
}

/// Unpacks everything once, as an archive's stated sizes may lie and only this checks its checksums.
///
/// Returns whether any part is in UTF-16.
fn check_contents(archive: &mut Archive) -> Refusable<bool> {
    let mut has_utf16 = false;
    let mut room = MOST_MEGABYTES_UNPACKED as u64 * MEGABYTE;
    if archive.decompressed_size().is_some_and(|size| size > room.into()) {
        return Err(too_large_unpacked());
    }
    for index in 0..archive.len() {
        if archive.by_index_raw(index).map_err(damaged)?.encrypted() {
            return Err(Problem::general(faults::PASSWORD, &[]));
        }
        let entry = archive.by_index(index).map_err(damaged)?;
        let is_xml = [&b".xml"[..], b".rels"].iter().any(|ending| entry.name_raw().ends_with(ending));
        let mut entry = BufReader::new(entry.take(room + 1));
        has_utf16 |= is_xml && package::is_utf16(entry.fill_buf().map_err(damaged)?);
        let size = io::copy(&mut entry, &mut io::sink()).map_err(damaged)?;
        room = room.checked_sub(size).ok_or_else(too_large_unpacked)?;
    }
    Ok(has_utf16)
}

//! From a file's bytes to its tabs. The format is told by content, never by name.

mod binary_marks;
mod binary_runs;
mod excel;
mod ods;
mod ods_styles;
mod package;
mod records;
mod text;
mod xls_rows;
mod xlsx_marks;
mod xlsx_runs;

use super::grid::Grid;
use crate::problem::Problem;
use crate::text::{Fault, faults};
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

/// What a job's files have used of the size limits, which hold for them all together.
#[derive(Default)]
pub(super) struct Allowance {
    stored: u64,
    unpacked: u64,
}

impl Allowance {
    fn store(&mut self, bytes: &[u8]) -> Refusable<()> {
        let fault = if self.stored == 0 { faults::FILE_TOO_LARGE } else { faults::JOB_TOO_LARGE };
        self.stored += bytes.len() as u64;
        if self.stored > MOST_MEGABYTES as u64 * MEGABYTE {
            return Err(Problem::general(fault, &[&MOST_MEGABYTES]));
        }
        Ok(())
    }

    fn room(&self) -> u64 {
        (MOST_MEGABYTES_UNPACKED as u64 * MEGABYTE).saturating_sub(self.unpacked)
    }

    fn unpack(&mut self, size: u64) -> Refusable<()> {
        if size > self.room() {
            return Err(too_large_unpacked());
        }
        self.unpacked += size;
        Ok(())
    }
}

/// An export may be plain text too.
pub(super) fn exported_tabs(bytes: &[u8], allowance: &mut Allowance) -> Refusable<Vec<Grid>> {
    let is_workbook = bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(COMPOUND_FILE);
    let is_unfinished = if is_workbook { looks_unfinished(bytes) } else { bytes.ends_with(&[0; 4]) };
    if is_unfinished {
        return Err(Problem::general(faults::UNFINISHED, &[]));
    }
    if is_workbook || fault_of(bytes) != faults::PLAIN_TEXT {
        return tabs(bytes, allowance);
    }
    allowance.store(bytes)?;
    Ok(vec![text::table(bytes, allowance)?])
}

pub(super) fn tabs(bytes: &[u8], allowance: &mut Allowance) -> Refusable<Vec<Grid>> {
    allowance.store(bytes)?;
    if bytes.starts_with(COMPOUND_FILE) {
        return excel::xls(bytes);
    }
    if !bytes.starts_with(ZIP) {
        return Err(Problem::general(fault_of(bytes), &[]));
    }
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let has_utf16 = check_contents(&mut archive, allowance)?;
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
fn fault_of(bytes: &[u8]) -> Fault {
    let start = &bytes[..bytes.len().min(512)];
    let is_wide_text = start.starts_with(&[0xFF, 0xFE]) || start.starts_with(&[0xFE, 0xFF]);
    // UTF-16 with no mark has a zero, or in Russian a four, in every other byte.
    let is_plain = |byte: &u8| !byte.is_ascii_control() || byte.is_ascii_whitespace();
    let is_unmarked =
        |first: usize| start.len() > 8 && start.iter().skip(first).step_by(2).all(|byte| [0, 4].contains(byte));
    let is_text = is_wide_text || start.iter().all(is_plain) || is_unmarked(0) != is_unmarked(1);
    match start.iter().find(|byte| byte.is_ascii_graphic()) {
        _ if bytes.is_empty() => faults::EMPTY_FILE,
        Some(b'<') if is_text => faults::WEB_PAGE,
        _ if is_text && start.starts_with(b"MIME-Version") => faults::WEB_PAGE,
        _ if is_text && !start.starts_with(b"%PDF") => faults::PLAIN_TEXT,
        _ => faults::NOT_A_WORKBOOK,
    }
}

/// Unpacks everything once, as an archive's stated sizes may lie and only this checks its checksums.
///
/// Returns whether any part is in UTF-16.
fn check_contents(archive: &mut Archive, allowance: &mut Allowance) -> Refusable<bool> {
    let mut has_utf16 = false;
    if archive.decompressed_size().is_some_and(|size| size > allowance.room().into()) {
        return Err(too_large_unpacked());
    }
    for index in 0..archive.len() {
        if archive.by_index_raw(index).map_err(damaged)?.encrypted() {
            return Err(Problem::general(faults::PASSWORD, &[]));
        }
        let entry = archive.by_index(index).map_err(damaged)?;
        let is_xml = [&b".xml"[..], b".rels"].iter().any(|ending| entry.name_raw().ends_with(ending));
        let mut entry = BufReader::new(entry.take(allowance.room() + 1));
        has_utf16 |= is_xml && package::is_utf16(entry.fill_buf().map_err(damaged)?);
        let size = io::copy(&mut entry, &mut io::sink()).map_err(damaged)?;
        allowance.unpack(size)?;
    }
    Ok(has_utf16)
}

//! From a file's bytes to its tabs.
//!
//! The format is told by content, never by name. A compound file is an xls workbook. A zip package is xlsx, xlsb or
//! ods, as its parts show. An export beside the workbook may also be plain text. Anything else is refused, with a
//! message that says what it is.
//!
//! Each format's reader gives the same thing: a [`Grid`] for each tab, with its values and its marks.

mod allowance;
mod binary_runs;
mod binary_styles;
mod excel;
mod ods;
mod ods_styles;
mod package;
mod package_repair;
mod records;
mod signature;
mod text;
mod xls_marks;
mod xls_rows;
mod xlsb_marks;
mod xlsx_marks;
mod xlsx_runs;

pub(super) use allowance::Allowance;
pub(crate) use allowance::load;
pub(crate) use signature::looks_unfinished;

use super::grid::Grid;
use crate::problem::Problem;
use crate::text::faults;
use allowance::too_large_unpacked;
use package::Archive;
use signature::{COMPOUND_FILE, ZIP, ZIP_ENTRY};
use std::io::{self, BufRead, BufReader, Cursor, Read};
use zip::ZipArchive;

/// What was read, or why the whole file is refused.
type Refusable<T> = Result<T, Box<Problem>>;

/// The tabs of an export, which may be a workbook or plain text. The codes on `known_tabs` tell its encoding.
pub(super) fn exported_tabs(bytes: &[u8], known_tabs: &[&Grid], allowance: &mut Allowance) -> Refusable<Vec<Grid>> {
    // A text may begin with "PK" too, so here it takes the whole signature to be a zip package.
    let is_workbook = bytes.starts_with(ZIP_ENTRY) || bytes.starts_with(COMPOUND_FILE);
    let is_unfinished = if is_workbook { looks_unfinished(bytes) } else { bytes.ends_with(&[0; 4]) };
    if is_unfinished {
        return Err(Problem::general(faults::UNFINISHED, &[]));
    }
    if is_workbook || signature::why_no_workbook(bytes) != faults::PLAIN_TEXT {
        return tabs(bytes, allowance);
    }
    allowance.store(bytes)?;
    Ok(vec![text::table(bytes, known_tabs, allowance)?])
}

/// The tabs of a workbook.
pub(super) fn tabs(bytes: &[u8], allowance: &mut Allowance) -> Refusable<Vec<Grid>> {
    allowance.store(bytes)?;
    if bytes.starts_with(COMPOUND_FILE) {
        excel::xls(bytes)
    } else if bytes.starts_with(ZIP) {
        zipped_tabs(bytes, allowance)
    } else {
        Err(Problem::general(signature::why_no_workbook(bytes), &[]))
    }
}

/// Reads a zip package as it stands, and if that fails, a repaired copy of it.
fn zipped_tabs(bytes: &[u8], allowance: &mut Allowance) -> Refusable<Vec<Grid>> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let contents = check_contents(&mut archive, allowance)?;

    // calamine cannot read UTF-16, so such a package is not worth trying before its repair.
    let as_it_stands = if contents.has_utf16 { Err(damaged(())) } else { packaged_tabs(bytes) };
    if let Ok(grids) = &as_it_stands
        && grids.iter().all(|grid| !grid.is_damaged)
    {
        return as_it_stands;
    }
    match package_repair::repaired(&mut archive) {
        Some(repaired) => packaged_tabs(&repaired),
        None => as_it_stands,
    }
}

/// Tells xlsb, xlsx and ods apart, and reads the package as what it is.
fn packaged_tabs(bytes: &[u8]) -> Refusable<Vec<Grid>> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    if let Some(path) = package::workbook_path(&mut archive) {
        if path.to_lowercase().ends_with(".bin") {
            return excel::xlsb(bytes, &mut archive, &path);
        }
        // A document of Word has a main part too.
        if path.starts_with("xl/") || has_workbook_tag(&mut archive, &path) {
            return excel::xlsx(bytes, &mut archive, &path);
        }
    }
    let media_type = package::bytes(&mut archive, "mimetype").unwrap_or_default();
    if String::from_utf8_lossy(&media_type).contains("spreadsheet") {
        return ods::tabs(&mut archive);
    }
    Err(Problem::general(faults::NOT_A_WORKBOOK, &[]))
}

fn has_workbook_tag(archive: &mut Archive, path: &str) -> bool {
    let mut is_found = false;
    package::scan_tags(archive, path, |name, _| {
        if name == "workbook" {
            is_found = true;
        }
    });
    is_found
}

/// Drops the cause, as the libraries' own words for the damage would mean nothing to a planner.
fn damaged<Cause>(_: Cause) -> Box<Problem> {
    Problem::general(faults::CUT_SHORT, &[])
}

/// What unpacking a package has shown.
struct Contents {
    has_utf16: bool,
}

/// Unpacks everything once, as an archive's stated sizes may lie and only this checks its checksums.
fn check_contents(archive: &mut Archive, allowance: &mut Allowance) -> Refusable<Contents> {
    if archive.decompressed_size().is_some_and(|size| size > allowance.room().into()) {
        return Err(too_large_unpacked());
    }
    let mut has_utf16 = false;
    for index in 0..archive.len() {
        if archive.by_index_raw(index).map_err(damaged)?.encrypted() {
            return Err(Problem::general(faults::PASSWORD, &[]));
        }
        let entry = archive.by_index(index).map_err(damaged)?;
        let is_xml = entry.name_raw().ends_with(b".xml") || entry.name_raw().ends_with(b".rels");

        // One byte more than there is room for is enough to be refused.
        let mut entry = BufReader::new(entry.take(allowance.room() + 1));
        if is_xml && package_repair::is_utf16(entry.fill_buf().map_err(damaged)?) {
            has_utf16 = true;
        }
        let size = io::copy(&mut entry, &mut io::sink()).map_err(damaged)?;
        allowance.unpack(size)?;
    }
    Ok(Contents { has_utf16 })
}

//! From a file's bytes to its tabs. The format is told by content, never by name.

mod excel;
mod ods;

use super::grid::Grid;
use crate::problem::Problem;
use crate::text::faults;

use std::io::{self, Cursor, Read};
use std::path::Path;
use zip::ZipArchive;

const MEGABYTE: u64 = 1024 * 1024;
const MOST_MEGABYTES: usize = 50;
const MOST_MEGABYTES_UNPACKED: usize = 500;

const ZIP: &[u8] = b"PK";
const COMPOUND_FILE: &[u8] = &[0xD0, 0xCF, 0x11, 0xE0];

type Archive<'a> = ZipArchive<Cursor<&'a [u8]>>;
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
    check_contents(&mut archive)?;
    if let Some(workbook) = entry(&mut archive, "workbook.xml") {
        excel::xlsx(bytes, &workbook)
    } else if entry(&mut archive, "workbook.bin").is_some() {
        excel::xlsb(bytes)
    } else if entry(&mut archive, "mimetype").is_some_and(|kind| kind.contains("spreadsheet")) {
        ods::tabs(&mut archive)
    } else {
        Err(Problem::general(faults::NOT_A_WORKBOOK, &[]))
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
fn check_contents(archive: &mut Archive) -> Refusable<()> {
    let mut room = MOST_MEGABYTES_UNPACKED as u64 * MEGABYTE;
    if archive.decompressed_size().is_some_and(|size| size > room.into()) {
        return Err(too_large_unpacked());
    }
    for index in 0..archive.len() {
        if archive.by_index_raw(index).map_err(damaged)?.encrypted() {
            return Err(Problem::general(faults::PASSWORD, &[]));
        }
        let mut entry = archive.by_index(index).map_err(damaged)?.take(room + 1);
        let size = io::copy(&mut entry, &mut io::sink()).map_err(damaged)?;
        room = room.checked_sub(size).ok_or_else(too_large_unpacked)?;
    }
    Ok(())
}

/// The start of the entry with this file name, in whatever folder of the archive.
fn entry(archive: &mut Archive, file_name: &str) -> Option<String> {
    (0..archive.len()).find_map(|index| {
        let entry = archive.by_index(index).ok()?;
        let path = String::from_utf8_lossy(entry.name_raw()).to_lowercase();
        let mut start = Vec::new();
        (path.rsplit(['/', '\\']).next() == Some(file_name))
            .then(|| entry.take(MEGABYTE).read_to_end(&mut start))?
            .ok()?;
        Some(String::from_utf8_lossy(&start).into_owned())
    })
}

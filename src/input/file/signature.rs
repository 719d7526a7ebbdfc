//! What a file is, judged by its first bytes.

use crate::text::{Fault, faults};
use std::io::Cursor;
use zip::ZipArchive;

/// The start of an xlsx, xlsb or ods file.
pub(super) const ZIP: &[u8] = b"PK";
/// The same in full, for an archive that holds anything.
pub(super) const ZIP_ENTRY: &[u8] = b"PK\x03\x04";
/// The start of an xls file, and of any Excel workbook with a password.
pub(super) const COMPOUND_FILE: &[u8] = &[0xD0, 0xCF, 0x11, 0xE0];
/// A compound file is made of whole sectors of so many bytes.
const SECTOR: usize = 512;
/// So many bytes tell whether a file is text.
const BYTES_SEEN: usize = 512;

/// Whether these bytes could be the start of a workbook that is still being copied.
pub(crate) fn looks_unfinished(bytes: &[u8]) -> bool {
    if bytes.starts_with(ZIP) {
        // An archive's directory is at its end.
        ZipArchive::new(Cursor::new(bytes)).is_err()
    } else if bytes.starts_with(COMPOUND_FILE) {
        !bytes.len().is_multiple_of(SECTOR)
    } else {
        // Windows gives a file its full size, in zeros, before it copies the content.
        bytes.len() < COMPOUND_FILE.len() || bytes.starts_with(&[0; 4])
    }
}

/// The fault that says what a file is, given that it is no workbook.
pub(super) fn why_no_workbook(bytes: &[u8]) -> Fault {
    if bytes.is_empty() {
        return faults::EMPTY_FILE;
    }
    let start = &bytes[..bytes.len().min(BYTES_SEEN)];
    if !is_text(start) || start.starts_with(b"%PDF") {
        return faults::NOT_A_WORKBOOK;
    }
    let first_sign = start.iter().find(|byte| byte.is_ascii_graphic());
    if first_sign == Some(&b'<') || start.starts_with(b"MIME-Version") {
        return faults::WEB_PAGE;
    }
    faults::PLAIN_TEXT
}

fn is_text(start: &[u8]) -> bool {
    let has_utf16_mark = start.starts_with(&[0xFF, 0xFE]) || start.starts_with(&[0xFE, 0xFF]);
    let is_printable = start.iter().all(|byte| !byte.is_ascii_control() || byte.is_ascii_whitespace());
    // In UTF-16 either the even bytes are the high ones, or the odd bytes. If both look so, the file is mere zeros.
    let is_unmarked_utf16 = has_high_bytes_from(start, 0) != has_high_bytes_from(start, 1);
    has_utf16_mark || is_printable || is_unmarked_utf16
}

/// Whether every other byte from `first` on is the high byte of a letter in UTF-16: 0 for Latin, and 4 for Cyrillic.
fn has_high_bytes_from(start: &[u8], first: usize) -> bool {
    start.len() > 8 && start.iter().skip(first).step_by(2).all(|byte| matches!(byte, 0 | 4))
}

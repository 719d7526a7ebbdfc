//! The runs of the shared texts of xls and xlsb workbooks, each with its own font.
//!
//! Both formats store a text's letters in UTF-16, followed by a list of the places where its font changes.

use super::records::{Body, xlsb_records};
use crate::input::marks::Run;
use std::collections::HashMap;

/// The shared texts that have runs, by their number.
pub(super) type RunsByText = HashMap<u32, Vec<Run>>;

/// Two bytes for the letter at which the font changes, and two for the font's number.
const BYTES_PER_FONT_CHANGE: usize = 4;

const XLSB_SHARED_TEXT: u32 = 19;
const XLSB_HAS_RUNS: u32 = 0x01;

const XLS_IS_WIDE: usize = 0x01;
const XLS_HAS_PHONETICS: usize = 0x04;
const XLS_HAS_RUNS: usize = 0x08;

/// A text as it is stored.
struct StoredText {
    letters: Vec<u16>,
    font_changes: Vec<u8>,
}

impl StoredText {
    fn runs(&self, struck_fonts: &[bool]) -> Vec<Run> {
        let mut runs = Vec::new();
        let mut start = 0;
        // Up to the first change, the text has the cell's own font.
        let mut is_struck = None;
        for change in self.font_changes.chunks(BYTES_PER_FONT_CHANGE).map(Body::of) {
            let end = (change.short(0) as usize).clamp(start, self.letters.len());
            runs.push(Run { text: String::from_utf16_lossy(&self.letters[start..end]), is_struck });
            start = end;
            is_struck = struck_fonts.get(change.short(2) as usize).copied();
        }
        runs.push(Run { text: String::from_utf16_lossy(&self.letters[start..]), is_struck });
        runs
    }
}

/// `part` is the package's part of shared texts.
pub(super) fn xlsb(part: &[u8], struck_fonts: &[bool]) -> RunsByText {
    let mut runs_by_text = RunsByText::new();
    let records = xlsb_records(part).filter(|record| record.kind == XLSB_SHARED_TEXT);
    for (record, number) in records.zip(0..) {
        if record.body.has_flag(0, XLSB_HAS_RUNS)
            && let Some(text) = xlsb_text(record.body)
        {
            runs_by_text.insert(number, text.runs(struck_fonts));
        }
    }
    runs_by_text
}

/// After a byte of flags come the letters and then the changes of font, each after four bytes that count them.
fn xlsb_text(body: Body) -> Option<StoredText> {
    let letters_end = (body.long(1) as usize).checked_mul(2)?.checked_add(5)?;
    let letters = body.bytes.get(5..letters_end)?.chunks(2).map(|letter| Body::of(letter).short(0) as u16).collect();
    let changes_length = (body.long(letters_end) as usize).checked_mul(BYTES_PER_FONT_CHANGE)?;
    let font_changes = body.bytes.get(letters_end + 4..)?.get(..changes_length)?.to_vec();
    Some(StoredText { letters, font_changes })
}

/// `records` are the first record of the shared texts and those that continue it.
pub(super) fn xls(records: &[Body], struck_fonts: &[bool]) -> RunsByText {
    let mut runs_by_text = RunsByText::new();
    let Some((first, further)) = records.split_first() else { return runs_by_text };
    // The first eight bytes count the texts.
    let mut reader = XlsTextReader { unread: first.bytes.get(8..).unwrap_or_default(), further: further.iter() };
    let mut number = 0;
    while let Some(text) = reader.text() {
        if !text.font_changes.is_empty() {
            runs_by_text.insert(number, text.runs(struck_fonts));
        }
        number += 1;
    }
    runs_by_text
}

/// Reads the shared texts of an xls workbook, which run on from one record into the next at any point.
struct XlsTextReader<'a> {
    /// The rest of the present record.
    unread: &'a [u8],
    further: std::slice::Iter<'a, Body<'a>>,
}

impl XlsTextReader<'_> {
    /// The next text. None at the end.
    fn text(&mut self) -> Option<StoredText> {
        let letter_count = self.number(2)?;
        let flags = self.number(1)?;
        let change_count = if flags & XLS_HAS_RUNS != 0 { self.number(2)? } else { 0 };
        let phonetics_length = if flags & XLS_HAS_PHONETICS != 0 { self.number(4)? } else { 0 };

        let letters = self.letters(letter_count, flags & XLS_IS_WIDE != 0)?;
        let font_changes = self.bytes(BYTES_PER_FONT_CHANGE * change_count)?;
        // The phonetic guide is of no use here, but lies before the next text.
        self.bytes(phonetics_length)?;
        Some(StoredText { letters, font_changes })
    }

    fn letters(&mut self, count: usize, mut is_wide: bool) -> Option<Vec<u16>> {
        let mut letters = Vec::new();
        while letters.len() < count {
            // A text that runs on in the next record says anew whether it is wide.
            if self.unread.is_empty() {
                is_wide = self.number(1)? & XLS_IS_WIDE != 0;
            }
            let size = if is_wide { 2 } else { 1 };
            let letter = Body::of(self.unread.split_off(..size)?);
            letters.push(letter.short(0) as u16);
        }
        Some(letters)
    }

    /// A number of `size` bytes.
    fn number(&mut self, size: usize) -> Option<usize> {
        Some(Body::of(&self.bytes(size)?).long(0) as usize)
    }

    fn bytes(&mut self, count: usize) -> Option<Vec<u8>> {
        let mut bytes = Vec::new();
        while bytes.len() < count {
            if self.unread.is_empty() {
                self.unread = self.further.next()?.bytes;
            }
            let from_this_record = self.unread.len().min(count - bytes.len());
            bytes.extend(self.unread.split_off(..from_this_record)?);
        }
        Some(bytes)
    }
}

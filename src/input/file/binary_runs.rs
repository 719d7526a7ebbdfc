//! The runs of the shared texts of xls and xlsb workbooks, each with its own font.

use super::records::{Body, xlsb_records};
use crate::input::marks::Run;
use std::collections::HashMap;

/// The texts that have runs, by their number.
pub(super) type Texts = HashMap<u32, Vec<Run>>;

/// `changes` has four bytes for each change of font: where it comes, and the font's number.
fn runs(letters: &[u16], changes: &[u8], struck_fonts: &[bool]) -> Vec<Run> {
    let mut runs = Vec::new();
    let (mut start, mut is_struck) = (0, None);
    for change in changes.chunks(4).map(Body) {
        let end = (change.short(0) as usize).clamp(start, letters.len());
        runs.push(Run { text: String::from_utf16_lossy(&letters[start..end]), is_struck });
        (start, is_struck) = (end, struck_fonts.get(change.short(2) as usize).copied());
    }
    runs.push(Run { text: String::from_utf16_lossy(&letters[start..]), is_struck });
    runs
}

pub(super) fn xlsb(part: &[u8], struck_fonts: &[bool]) -> Texts {
    let items = xlsb_records(part).filter(|(kind, _)| *kind == 19).map(|(_, body)| body);
    let with_runs = |(body, number): (Body, u32)| {
        let end = (body.long(1) as usize).checked_mul(2)?.checked_add(5)?;
        let letters: Vec<u16> = body.0.get(5..end)?.chunks(2).map(|letter| Body(letter).short(0) as u16).collect();
        let changes = body.0.get(end + 4..)?.get(..(body.long(end) as usize).checked_mul(4)?)?;
        Some((number, runs(&letters, changes, struck_fonts)))
    };
    items.zip(0..).filter(|(body, _)| body.byte(0) & 1 != 0).filter_map(with_runs).collect()
}

/// The table of texts, which runs on over several records.
struct Table<'a> {
    here: &'a [u8],
    further: std::slice::Iter<'a, Body<'a>>,
}

impl Table<'_> {
    fn bytes(&mut self, count: usize) -> Option<Vec<u8>> {
        let mut bytes = Vec::new();
        while bytes.len() < count {
            if self.here.is_empty() {
                self.here = self.further.next()?.0;
            }
            bytes.extend(self.here.split_off(..self.here.len().min(count - bytes.len()))?);
        }
        Some(bytes)
    }

    fn number(&mut self, size: usize) -> Option<usize> {
        Some(Body(&self.bytes(size)?).long(0) as usize)
    }

    /// A text that runs on in the next record says anew whether it is wide.
    fn letters(&mut self, count: usize, mut is_wide: bool) -> Option<Vec<u16>> {
        let mut letters = Vec::new();
        while letters.len() < count {
            if self.here.is_empty() {
                is_wide = self.number(1)? & 1 != 0;
            }
            letters.push(Body(self.here.split_off(..1 + usize::from(is_wide))?).short(0) as u16);
        }
        Some(letters)
    }

    /// Its letters and its changes of font.
    fn text(&mut self) -> Option<(Vec<u16>, Vec<u8>)> {
        let (count, flags) = (self.number(2)?, self.number(1)?);
        let changes = if flags & 8 != 0 { self.number(2)? } else { 0 };
        let phonetics = if flags & 4 != 0 { self.number(4)? } else { 0 };
        let text = (self.letters(count, flags & 1 != 0)?, self.bytes(4 * changes)?);
        self.bytes(phonetics)?;
        Some(text)
    }
}

/// `records` are the table's first record and those that continue it.
pub(super) fn xls(records: &[Body], struck_fonts: &[bool]) -> Texts {
    let Some((first, further)) = records.split_first() else { return Texts::new() };
    let mut table = Table { here: first.0.get(8..).unwrap_or_default(), further: further.iter() };
    let texts = std::iter::from_fn(|| table.text()).zip(0..);
    let with_runs = texts.filter(|((_, changes), _)| !changes.is_empty());
    with_runs.map(|((letters, changes), number)| (number, runs(&letters, &changes, struck_fonts))).collect()
}

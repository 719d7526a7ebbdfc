//! The records of xls and xlsb workbooks.
//!
//! Both formats are a row of records, each with a number for its kind, its length, and a body. MS-XLS and MS-XLSB
//! describe the bodies, in which every number has its lowest byte first.

use cfb::CompoundFile;
use std::io::{Read, Seek};

/// In xls, the record that ends the workbook's globals, and each tab.
const END_OF_SUBSTREAM: u32 = 0x00A;

pub(super) struct Record<'a> {
    pub kind: u32,
    pub body: Body<'a>,
}

/// A record's body. What lies past its end reads as zero.
#[derive(Clone, Copy)]
pub(super) struct Body<'a> {
    pub bytes: &'a [u8],
}

impl<'a> Body<'a> {
    pub fn of(bytes: &'a [u8]) -> Body<'a> {
        Body { bytes }
    }

    pub fn byte(self, at: usize) -> u32 {
        self.bytes.get(at).copied().unwrap_or(0).into()
    }

    /// A number of two bytes.
    pub fn short(self, at: usize) -> u32 {
        self.byte(at) | self.byte(at + 1) << 8
    }

    /// A number of four bytes.
    pub fn long(self, at: usize) -> u32 {
        self.short(at) | self.short(at + 2) << 16
    }

    /// Whether the byte at `at` has the bit of `flag` set.
    pub fn has_flag(self, at: usize, flag: u32) -> bool {
        self.byte(at) & flag != 0
    }

    /// A text of `length` letters, of two bytes each if it is wide, and else of one.
    pub fn text(self, at: usize, length: u32, is_wide: bool) -> String {
        // A damaged record may claim any length.
        let length = (length as usize).min(self.bytes.len());
        let letters = (0..length).map(|index| if is_wide { self.short(at + 2 * index) } else { self.byte(at + index) });
        letters.filter_map(char::from_u32).collect()
    }
}

/// The name of the stream that holds an xls file's records. It is "Book" up to Excel 95.
pub(super) fn xls_stream_name<File: Read + Seek>(file: &CompoundFile<File>) -> Option<&'static str> {
    ["Workbook", "Book"].into_iter().find(|name| file.is_stream(name))
}

/// The records of the workbook's globals or of one tab, whichever `rest` starts with.
pub(super) fn xls_records(mut rest: &[u8]) -> impl Iterator<Item = Record<'_>> {
    std::iter::from_fn(move || {
        let head = Body::of(rest.split_off(..4)?);
        let kind = head.short(0);
        let length = head.short(2) as usize;
        let body = Body::of(rest.split_off(..length)?);
        if kind == END_OF_SUBSTREAM {
            return None;
        }
        Some(Record { kind, body })
    })
}

/// The records of one part of an xlsb package.
pub(super) fn xlsb_records(mut rest: &[u8]) -> impl Iterator<Item = Record<'_>> {
    std::iter::from_fn(move || {
        let kind = take_xlsb_number(&mut rest)?;
        let length = take_xlsb_number(&mut rest)? as usize;
        let body = Body::of(rest.split_off(..length)?);
        Some(Record { kind, body })
    })
}

/// Takes a number of up to four bytes off the front. Each holds seven bits, and its top bit says that more follow.
fn take_xlsb_number(rest: &mut &[u8]) -> Option<u32> {
    let last = rest.iter().take(4).position(|byte| byte & 0x80 == 0)?;
    let bytes = rest.split_off(..=last)?;
    Some(bytes.iter().rev().fold(0, |number, byte| number << 7 | u32::from(byte & 0x7F)))
}

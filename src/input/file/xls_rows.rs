//! Closes up the empty rows of an xls workbook.
//!
//! calamine holds a tab densely, so that one stray cell in the last row would cost a gigabyte. It is given a copy in
//! which the used rows are numbered 0, 1, 2 and so on, and the cells get their true rows back afterwards.

use super::records::xls_stream_name;
use std::collections::BTreeSet;
use std::io::{Cursor, Read, Seek, Write};

/// The records that calamine makes cells of. Each starts with its row.
const CELL_RECORDS: [u16; 8] = [0x0006, 0x00BD, 0x00D6, 0x00FD, 0x0203, 0x0204, 0x0205, 0x027E];
/// Fewer empty rows than this cost little.
const FEWEST_EMPTY_ROWS: usize = 2000;

/// The same workbook with its rows numbered afresh.
pub(super) struct ClosedUp {
    pub bytes: Vec<u8>,
    /// By a row's new number, its old one.
    pub true_rows: Vec<u16>,
}

/// The row number in one cell's record.
struct RowField {
    /// Where in the stream its two bytes are.
    offset: usize,
    row: u16,
}

/// None where it is not worth it.
pub(super) fn closed_up(bytes: &[u8]) -> Option<ClosedUp> {
    let mut file = cfb::CompoundFile::open(Cursor::new(bytes.to_vec())).ok()?;
    let name = xls_stream_name(&file)?;
    let mut stream = file.open_stream(name).ok()?;
    let mut records = Vec::new();
    (&mut stream).take(bytes.len() as u64).read_to_end(&mut records).ok()?;

    let fields = row_fields(&records);
    let used_rows: BTreeSet<u16> = fields.iter().map(|field| field.row).collect();
    let true_rows = Vec::from_iter(used_rows);
    if usize::from(*true_rows.last()?) < true_rows.len() + FEWEST_EMPTY_ROWS {
        return None;
    }

    for RowField { offset, row } in fields {
        let new_row = true_rows.binary_search(&row).ok()? as u16;
        records[offset..offset + 2].copy_from_slice(&new_row.to_le_bytes());
    }
    stream.rewind().ok()?;
    stream.write_all(&records).ok()?;
    stream.flush().ok()?;
    drop(stream);
    Some(ClosedUp { bytes: file.into_inner().into_inner(), true_rows })
}

/// Of all the tabs together.
fn row_fields(records: &[u8]) -> Vec<RowField> {
    let mut fields = Vec::new();
    let mut start = 0;
    while let (Some(kind), Some(length)) = (short(records, start), short(records, start + 2)) {
        let body = start + 4;
        if CELL_RECORDS.contains(&kind)
            && length >= 2
            && let Some(row) = short(records, body)
        {
            fields.push(RowField { offset: body, row });
        }
        start = body + usize::from(length);
    }
    fields
}

/// The number of two bytes at `offset`. None past the end.
fn short(records: &[u8], offset: usize) -> Option<u16> {
    let bytes = records.get(offset..)?.first_chunk()?;
    Some(u16::from_le_bytes(*bytes))
}

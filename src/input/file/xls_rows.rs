//! Closes up the empty rows of an xls workbook.
//!
//! calamine holds a tab densely, so that one stray cell in the last row would cost a gigabyte.

use std::collections::BTreeSet;
use std::io::{Cursor, Read, Seek, Write};

/// The records that calamine makes cells of. Each starts with its row.
const CELLS: [u16; 8] = [0x0006, 0x00BD, 0x00D6, 0x00FD, 0x0203, 0x0204, 0x0205, 0x027E];
/// Fewer empty rows than this cost little.
const FEWEST_EMPTY_ROWS: usize = 2000;

/// The same workbook with its rows numbered afresh, and each one's true number. None where that is not worth it.
pub(super) fn closed_up(bytes: &[u8]) -> Option<(Vec<u8>, Vec<u16>)> {
    let mut file = cfb::CompoundFile::open(Cursor::new(bytes.to_vec())).ok()?;
    let name = ["Workbook", "Book"].into_iter().find(|name| file.is_stream(name))?;
    let (mut stream, mut records) = (file.open_stream(name).ok()?, Vec::new());
    (&mut stream).take(bytes.len() as u64).read_to_end(&mut records).ok()?;

    let short = |at: usize| Some(u16::from_le_bytes(records.get(at..at + 2)?.try_into().ok()?));
    let (mut at, mut cells) = (0, Vec::new());
    while let Some((kind, length)) = short(at).zip(short(at + 2)) {
        cells.extend(short(at + 4).filter(|_| CELLS.contains(&kind) && length >= 2).map(|row| (at + 4, row)));
        at += 4 + usize::from(length);
    }
    let rows: Vec<u16> = cells.iter().map(|(_, row)| *row).collect::<BTreeSet<_>>().into_iter().collect();
    if usize::from(*rows.last()?) < rows.len() + FEWEST_EMPTY_ROWS {
        return None;
    }
    for (at, row) in cells {
        records[at..at + 2].copy_from_slice(&(rows.binary_search(&row).ok()? as u16).to_le_bytes());
    }
    stream.rewind().and_then(|()| stream.write_all(&records)).and_then(|()| stream.flush()).ok()?;
    drop(stream);
    Some((file.into_inner().into_inner(), rows))
}

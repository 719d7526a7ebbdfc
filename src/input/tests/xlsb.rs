//! Writes the least of the binary format that holds a book's texts, numbers and marks.

use super::files::zipped;
use crate::testing::{Book, Cell, Mark, Tab};

const RELATIONSHIPS: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
/// The numbers of the cells' styles, and the one number format.
const STRUCK: u32 = 1;
const FORMATTED: u32 = 2;
pub(super) const IN_GRAMS: &str = "0 \"g\"";

fn record(kind: usize, body: &[u8]) -> Vec<u8> {
    let seven_bits =
        |number: usize| if number < 128 { vec![number as u8] } else { vec![number as u8 | 128, (number >> 7) as u8] };
    [seven_bits(kind), seven_bits(body.len()), body.to_vec()].concat()
}

fn long(number: u32) -> Vec<u8> {
    number.to_le_bytes().to_vec()
}

fn wide(text: &str) -> Vec<u8> {
    [long(text.len() as u32), text.encode_utf16().flat_map(u16::to_le_bytes).collect()].concat()
}

fn styles() -> Vec<u8> {
    let style = |format: u8, font: u8| record(47, &[&[0, 0, format, 0, font, 0][..], &[0; 10]].concat());
    let formats = [record(615, &long(1)), record(44, &[vec![164, 0], wide(IN_GRAMS)].concat()), record(616, &[])];
    let fonts = [record(43, &[0; 4]), record(43, &[0, 0, 8, 0])];
    let styles = [record(617, &long(3)), style(0, 0), style(0, 1), style(164, 0), record(618, &[])];
    [formats.concat(), fonts.concat(), styles.concat()].concat()
}

/// A cell that follows another gets a short record, as some programs write it.
fn sheet(tab: &Tab, texts: &mut Vec<Vec<u8>>) -> Vec<u8> {
    let mut sheet = [record(129, &[]), record(148, &[0; 16]), record(145, &[])].concat();
    for (cells, row) in tab.rows.iter().zip(0u32..) {
        let hidden = if tab.marks.contains(&(Mark::HiddenRow, row, 0)) { 0x10 } else { 0 };
        sheet.extend(record(0, &[long(row), vec![0; 7], vec![hidden], vec![0; 5]].concat()));
        for (column, cell) in cells.iter().enumerate() {
            let style = if tab.marks.contains(&(Mark::Struck, row, column as u16)) { STRUCK } else { 0 };
            let (kind, style, value) = match cell {
                Cell::Number(number) => (5, style, number.to_le_bytes().to_vec()),
                Cell::Formatted(number, IN_GRAMS) => (5, FORMATTED, number.to_le_bytes().to_vec()),
                Cell::Text(text) => (6, style, wide(text)),
                Cell::Revised(old, new) => {
                    let fonts = vec![0, 0, 1, 0, old.len() as u8, 0, 0, 0];
                    texts.push(record(19, &[vec![1], wide(&format!("{old}{new}")), long(2), fonts].concat()));
                    (7, style, long(texts.len() as u32 - 1))
                }
                _ => continue,
            };
            sheet.extend(match column > 0 && cells[column - 1] != Cell::Empty {
                true => record(kind + 11, &[long(style), value].concat()),
                false => record(kind, &[long(column as u32), long(style), value].concat()),
            });
        }
    }
    [sheet, record(146, &[]), record(130, &[])].concat()
}

pub(super) fn xlsb(book: &Book) -> Vec<u8> {
    let link = |id: &str, kind: &str, target: &str| {
        format!(r#"<Relationship Id="{id}" Type="{RELATIONSHIPS}/{kind}" Target="{target}.bin"/>"#)
    };
    let mut links = link("a", "styles", "styles") + &link("b", "sharedStrings", "sharedStrings");
    let (mut workbook, mut entries, mut texts) = (Vec::new(), Vec::new(), Vec::new());
    for (tab, number) in book.tabs.iter().zip(1u32..) {
        let (id, path) = (format!("rId{number}"), format!("worksheets/sheet{number}"));
        workbook.extend(record(156, &[long(0), long(number), wide(&id), wide(&tab.name)].concat()));
        links += &link(&id, "worksheet", &path);
        entries.push((format!("xl/{path}.bin"), sheet(tab, &mut texts)));
    }
    let count = long(texts.len() as u32).repeat(2);
    entries.extend([
        ("xl/workbook.bin".into(), [workbook, record(144, &[]), record(157, &[0; 26]), record(132, &[])].concat()),
        ("xl/styles.bin".into(), styles()),
        ("xl/sharedStrings.bin".into(), [record(159, &count), texts.concat(), record(160, &[])].concat()),
        ("xl/_rels/workbook.bin.rels".into(), format!("<Relationships>{links}</Relationships>").into_bytes()),
    ]);
    zipped(entries)
}

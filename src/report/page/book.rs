//! Packs finished pages into a workbook.

use super::Page;
use rayon::prelude::*;
use rust_xlsxwriter::{DocProperties, ExcelDateTime, Workbook, Worksheet, XlsxError};
use std::io;
use std::panic::{AssertUnwindSafe, catch_unwind};

/// The library takes some 300 bytes for a cell. In a workbook of more, the large tabs go through temporary files.
const MOST_CELLS_IN_MEMORY: usize = 1_500_000;
const CELLS_OF_A_LARGE_TAB: usize = 50_000;

/// The bytes of a workbook of these tabs. They are the same on every run.
pub(in crate::report) fn pack(pages: Vec<Page>) -> Result<Vec<u8>, XlsxError> {
    let cells: usize = pages.iter().map(|page| page.cells.count).sum();
    pack_within(pages, if cells > MOST_CELLS_IN_MEMORY { CELLS_OF_A_LARGE_TAB } else { usize::MAX })
}

/// The same for worksheets that are not all pages.
pub(in crate::report) fn pack_sheets(
    sheets: impl IntoIterator<Item = Result<Worksheet, XlsxError>>,
) -> Result<Vec<u8>, XlsxError> {
    saved(Workbook::new(), sheets)
}

/// A tab of more than `most_cells` goes through the disk.
fn pack_within(pages: Vec<Page>, most_cells: usize) -> Result<Vec<u8>, XlsxError> {
    let mut book = Workbook::new();
    let mut ready = Vec::new();
    for mut page in pages {
        let extent = page.complete();
        // Numbered now, so that the order does not hang on which thread comes first.
        page.cells.formats.iter().for_each(|format| book.register_format(format));
        let on_disk = (page.cells.count > most_cells).then(|| book.new_worksheet_with_constant_memory());
        // Where no temporary file can be made, memory will do.
        let sheet = on_disk.and_then(Result::ok).unwrap_or_else(Worksheet::new);
        ready.push((page, sheet, extent));
    }
    let sheets = ready.into_par_iter().with_max_len(1).map(|(page, sheet, extent)| page.written_to(sheet, &extent));
    let save = || saved(book, sheets.collect::<Vec<_>>());
    if most_cells == usize::MAX {
        return save();
    }
    // The library panics where a temporary file cannot be written.
    catch_unwind(AssertUnwindSafe(save)).unwrap_or_else(|_| Err(XlsxError::IoError(io::ErrorKind::StorageFull.into())))
}

fn saved(
    mut book: Workbook,
    sheets: impl IntoIterator<Item = Result<Worksheet, XlsxError>>,
) -> Result<Vec<u8>, XlsxError> {
    // A third quicker than the default, for files a little larger.
    book.set_zip_compression_level(3);
    let created = ExcelDateTime::from_ymd(2000, 1, 1)?;
    book.set_properties(&DocProperties::new().set_author("cutplan").set_creation_datetime(&created));
    for sheet in sheets {
        book.push_worksheet(sheet?);
    }
    book.save_to_buffer()
}

#[cfg(test)]
mod tests {
    use super::super::{NumberFormat, Role, Style, Tab, Theme};
    use super::*;
    use calamine::{Data, Reader, Xlsx};
    use std::io::Cursor;

    fn packed(most_cells: usize) -> Vec<u8> {
        let theme = Theme::default();
        let mut page = Page::titled(Tab::Stock, &theme, "A note");
        let figure = Style::of(Role::Body, NumberFormat::Money);
        let below = page.figure(6, 1, 2.5, figure);
        page.merged_figure(4, 0..=2, below, figure);
        page.figure(3, 1, below * 4.0, figure);
        page.text(6, 0, " =R&D <1> ", Style::text(Role::Body));
        pack_within(vec![page], most_cells).unwrap()
    }

    #[test]
    fn a_tab_through_the_disk_holds_what_one_in_memory_does() {
        let (on_disk, in_memory) = (packed(0), packed(usize::MAX));
        assert_ne!(on_disk, in_memory);
        assert_eq!(on_disk, packed(0));
        for bytes in [on_disk, in_memory] {
            let mut book = Xlsx::new(Cursor::new(bytes)).unwrap();
            let (values, formulas) = (book.worksheet_range("Stock").unwrap(), book.worksheet_formula("Stock").unwrap());
            let text = |text: &str| Data::String(text.into());
            let expected = [
                ((1, 0), text("A note")),
                ((3, 1), Data::Float(10.0)),
                ((4, 0), Data::Float(2.5)),
                ((6, 0), text(" =R&D <1> ")),
            ];
            for (place, value) in expected {
                assert_eq!(values.get_value(place), Some(&value));
            }
            assert_eq!(formulas.get_value((3, 1)).unwrap(), "B7*4");
        }
    }
}

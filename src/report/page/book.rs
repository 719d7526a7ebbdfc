//! Packs finished pages into the bytes of a workbook. The same pages always give the same bytes.

use super::Page;
use super::print::Extent;
use rayon::prelude::*;
use rust_xlsxwriter::{DocProperties, ExcelDateTime, Workbook, Worksheet, XlsxError, utility};
use std::io;
use std::panic::{AssertUnwindSafe, catch_unwind};

/// The library takes some 300 bytes for a cell. In a workbook of more cells, the large tabs go through temporary files.
const MOST_CELLS_IN_MEMORY: usize = 1_500_000;
const CELLS_OF_A_LARGE_TAB: usize = 50_000;
/// As the most cells of a tab in memory, it keeps every tab there.
const NO_LIMIT: usize = usize::MAX;

/// A finished page, with the empty worksheet that it will be written to.
struct ReadyPage<'a> {
    page: Page<'a>,
    extent: Extent,
    sheet: Worksheet,
}

/// The bytes of a workbook with a tab for each page.
pub(in crate::report) fn pack(pages: Vec<Page>) -> Result<Vec<u8>, XlsxError> {
    let cells: usize = pages.iter().map(|page| page.cells.count).sum();
    let most_cells = if cells > MOST_CELLS_IN_MEMORY { CELLS_OF_A_LARGE_TAB } else { NO_LIMIT };
    pack_within(pages, most_cells)
}

/// The bytes of a workbook of worksheets that were written with the library directly.
pub(in crate::report) fn pack_sheets(
    sheets: impl IntoIterator<Item = Result<Worksheet, XlsxError>>,
) -> Result<Vec<u8>, XlsxError> {
    save(Workbook::new(), sheets)
}

/// Packs the pages. One of more than `most_cells` goes through a temporary file.
fn pack_within(pages: Vec<Page>, most_cells: usize) -> Result<Vec<u8>, XlsxError> {
    let mut book = Workbook::new();
    let mut ready = Vec::new();
    for mut page in pages {
        let extent = page.finish();
        for (name, cell) in &page.names {
            let address = utility::row_col_to_cell_absolute(cell.row, cell.column);
            book.define_name(*name, &format!("={}{address}", cell.tab.reference(page.language())))?;
        }
        // The formats are numbered now, so that the bytes do not depend on which thread comes first.
        for format in &page.cells.formats {
            book.register_format(format);
        }
        let sheet = if page.cells.count > most_cells {
            // Where no temporary file can be made, memory will do.
            book.new_worksheet_with_constant_memory().unwrap_or_else(|_| Worksheet::new())
        } else {
            Worksheet::new()
        };
        ready.push(ReadyPage { page, extent, sheet });
    }
    if most_cells == NO_LIMIT {
        return write_and_save(book, ready);
    }

    // The library panics where a temporary file cannot be written, which most likely means a full disk.
    match catch_unwind(AssertUnwindSafe(|| write_and_save(book, ready))) {
        Ok(saved) => saved,
        Err(_) => Err(XlsxError::IoError(io::ErrorKind::StorageFull.into())),
    }
}

/// Writes the pages to their worksheets in parallel, and saves the workbook.
fn write_and_save(book: Workbook, ready: Vec<ReadyPage>) -> Result<Vec<u8>, XlsxError> {
    // Tabs differ greatly in size, so each is a task of its own.
    let tasks = ready.into_par_iter().with_max_len(1);
    let sheets: Vec<_> = tasks.map(|ready| ready.page.write_to(ready.sheet, &ready.extent)).collect();
    save(book, sheets)
}

fn save(
    mut book: Workbook,
    sheets: impl IntoIterator<Item = Result<Worksheet, XlsxError>>,
) -> Result<Vec<u8>, XlsxError> {
    // This level is a third quicker than the default, for files a little larger.
    book.set_zip_compression_level(3);
    // A fixed date of creation keeps the bytes the same from run to run.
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
            let values = book.worksheet_range("Stock").unwrap();
            let formulas = book.worksheet_formula("Stock").unwrap();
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

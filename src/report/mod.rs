//! Everything that is written for users: the result workbook, its JSON, and the smaller workbooks.

mod index;
pub(crate) mod json;
mod mending;
mod page;
mod problems;
mod tabs;
mod template;

pub(crate) use index::{IndexRow, index};
pub(crate) use problems::problems;
pub(crate) use tabs::{Source, result};
pub(crate) use template::template;

use rust_xlsxwriter::{DocProperties, ExcelDateTime, Workbook, Worksheet, XlsxError};

/// The bytes of a workbook of these tabs. A fixed creation time makes them the same on every run.
fn pack(sheets: impl IntoIterator<Item = Result<Worksheet, XlsxError>>) -> Result<Vec<u8>, XlsxError> {
    let mut book = Workbook::new();
    // A third quicker than the default, for files a little larger.
    book.set_zip_compression_level(3);
    let created = ExcelDateTime::from_ymd(2000, 1, 1)?;
    book.set_properties(&DocProperties::new().set_author("cutplan").set_creation_datetime(&created));
    for sheet in sheets {
        book.push_worksheet(sheet?);
    }
    book.save_to_buffer()
}

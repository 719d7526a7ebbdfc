//! The input workbook to fill in, with instructions and a small invented example.
//!
//! `tabs` says what each tab holds, and `writer` how a tab is written.

mod tabs;
mod writer;

use super::page::{RULE, Theme, pack_sheets};
use crate::text::Language;
use rust_xlsxwriter::{Worksheet, XlsxError};
use writer::Writer;

pub(crate) fn template(language: Language) -> Result<Vec<u8>, XlsxError> {
    let writer = Writer { theme: Theme { language, ..Theme::default() } };
    let optional = [writer.products(), writer.purchase_orders(), writer.limits(), writer.scenarios(), writer.mapping()];
    pack_sheets(
        [writer.guide(), writer.settings(), writer.parts(), writer.needs(), writer.patterns(), writer.materials()]
            .into_iter()
            .chain(optional.map(|sheet| sheet.map(greyed))),
    )
}

fn greyed(mut sheet: Worksheet) -> Worksheet {
    sheet.set_tab_color(RULE);
    sheet
}

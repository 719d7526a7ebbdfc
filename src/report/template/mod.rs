//! The input workbook to fill in, with instructions and a small invented example.
//!
//! `tabs` says what each tab holds, and `writer` how a tab is written.

mod tabs;
mod writer;

use super::page::{RULE, Theme, pack_sheets};
use crate::text::Language;
use rust_xlsxwriter::XlsxError;
use writer::Writer;

pub(crate) fn template(language: Language) -> Result<Vec<u8>, XlsxError> {
    let writer = Writer { theme: Theme { language, ..Theme::default() } };
    let mut sheets = vec![
        writer.guide()?,
        writer.settings()?,
        writer.parts()?,
        writer.needs()?,
        writer.patterns()?,
        writer.materials()?,
    ];
    // The tabs that few plants need come last, and are grey.
    for mut optional in
        [writer.products()?, writer.purchase_orders()?, writer.limits()?, writer.scenarios()?, writer.mapping()?]
    {
        optional.set_tab_color(RULE);
        sheets.push(optional);
    }
    pack_sheets(sheets.into_iter().map(Ok))
}

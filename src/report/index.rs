//! The drop folder's index: a row for each workbook.

use super::mending;
use super::page::{Digits, HEADING_ROW, Look, Page, Style, Tab, Theme, pack};
use crate::fields::Field;
use crate::text::{Language, report, status};
use rust_xlsxwriter::XlsxError;

#[derive(Default)]
pub(crate) struct IndexRow {
    pub workbook: String,
    pub when: String,
    pub status: String,
    pub is_planned: bool,
    pub gain: Option<f64>,
    pub currency: Option<String>,
    pub sheets: Option<f64>,
    /// The name of a file beside the index.
    pub result: Option<String>,
    /// What its limits lack.
    pub lacks: Option<String>,
}

pub(crate) fn index(rows: &[IndexRow], language: Language) -> Result<Vec<u8>, XlsxError> {
    let theme = Theme { language, ..Theme::default() };
    let mut page = Page::titled(Tab::Index, &theme, status::INDEX_NOTE.get(language));
    let mut table = page.table(HEADING_ROW);
    table.declare_shown(&[
        (true, status::WORKBOOK, Digits::Text),
        (true, status::WHEN, Digits::Text),
        (true, status::STATUS, Digits::Text),
        (true, report::GAIN, Digits::Money),
        (true, Field::Currency.name(), Digits::Text),
        (true, report::SHEETS, Digits::Whole),
        (true, status::RESULT, Digits::Text),
        (rows.iter().any(|row| row.lacks.is_some()), status::LACKS, Digits::Text),
    ]);
    for row in rows {
        let mut line = table.line(Look::Body);
        line.text(status::WORKBOOK, &row.workbook);
        line.text(status::WHEN, &row.when);
        line.as_look(if row.is_planned { Look::Good } else { Look::Bad }, |line| {
            line.text(status::STATUS, &row.status)
        });
        row.gain.into_iter().for_each(|gain| _ = line.figure(report::GAIN, gain, Digits::Money));
        line.text(Field::Currency, row.currency.as_deref().unwrap_or_default());
        row.sheets.into_iter().for_each(|sheets| _ = line.figure(report::SHEETS, sheets, Digits::Whole));
        if let Some(result) = &row.result {
            let (row, column, style) = line.place(status::RESULT);
            line.table.page.link(row, column, result, &mending::link_to(result), Style { look: Look::Link, ..style });
        }
        row.lacks.iter().for_each(|lacks| _ = line.text(status::LACKS, lacks));
    }
    table.add_filter();
    page.freeze(HEADING_ROW, 1);
    mending::links(&pack(vec![page])?)
}

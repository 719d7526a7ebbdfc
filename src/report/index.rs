//! The drop folder's index: a row for each workbook.

use super::page::{HEADING_ROW, NumberFormat, Page, Role, Style, Tab, Theme, pack};
use super::repair;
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
        (true, status::WORKBOOK, NumberFormat::Text),
        (true, status::WHEN, NumberFormat::Text),
        (true, status::STATUS, NumberFormat::Text),
        (true, report::GAIN, NumberFormat::Money),
        (true, Field::Currency.name(), NumberFormat::Text),
        (true, report::SHEETS, NumberFormat::Whole),
        (true, status::RESULT, NumberFormat::Text),
        (rows.iter().any(|row| row.lacks.is_some()), status::LACKS, NumberFormat::Text),
    ]);
    for row in rows {
        let mut line = table.line(Role::Body);
        line.text(status::WORKBOOK, &row.workbook);
        line.text(status::WHEN, &row.when);
        line.with_role(if row.is_planned { Role::Good } else { Role::Bad }, |line| {
            line.text(status::STATUS, &row.status)
        });
        row.gain.into_iter().for_each(|gain| _ = line.figure(report::GAIN, gain, NumberFormat::Money));
        line.text(Field::Currency, row.currency.as_deref().unwrap_or_default());
        row.sheets.into_iter().for_each(|sheets| _ = line.figure(report::SHEETS, sheets, NumberFormat::Whole));
        if let Some(result) = &row.result {
            let (row, column, style) = line.place(status::RESULT);
            line.table.page.link(row, column, result, &repair::link_to(result), Style { role: Role::Link, ..style });
        }
        row.lacks.iter().for_each(|lacks| _ = line.text(status::LACKS, lacks));
    }
    table.add_filter();
    page.freeze(HEADING_ROW, 1);
    repair::links(&pack(vec![page])?)
}

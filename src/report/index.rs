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
    /// What its limits lack, or else another thing that needs the planner's attention.
    pub remark: Option<String>,
}

pub(crate) fn index(rows: &[IndexRow], language: Language) -> Result<Vec<u8>, XlsxError> {
    let theme = Theme { language, ..Theme::default() };
    let mut page = Page::titled(Tab::Index, &theme, status::INDEX_NOTE.get(language));
    let mut table = page.table(HEADING_ROW);
    table.declare(status::WORKBOOK, NumberFormat::Text);
    table.declare(status::WHEN, NumberFormat::Text);
    table.declare(status::STATUS, NumberFormat::Text);
    table.declare(report::GAIN, NumberFormat::Money);
    table.declare(Field::Currency, NumberFormat::Text);
    table.declare(report::SHEETS, NumberFormat::Whole);
    table.declare(status::RESULT, NumberFormat::Text);
    if rows.iter().any(|row| row.remark.is_some()) {
        table.declare(status::REMARK, NumberFormat::Text);
    }
    for row in rows {
        let mut line = table.line(Role::Body);
        line.text(status::WORKBOOK, &row.workbook);
        line.text(status::WHEN, &row.when);
        line.with_role(if row.is_planned { Role::Good } else { Role::Bad }, |line| {
            line.text(status::STATUS, &row.status)
        });
        if let Some(gain) = row.gain {
            line.money(report::GAIN, gain);
        }
        line.text(Field::Currency, row.currency.as_deref().unwrap_or_default());
        if let Some(sheets) = row.sheets {
            line.figure(report::SHEETS, sheets, NumberFormat::Whole);
        }
        if let Some(result) = &row.result {
            let cell = line.reserve(status::RESULT);
            let style = Style { role: Role::Link, ..cell.style };
            line.table.page.link(cell.row, cell.column, result, &repair::link_to(result), style);
        }
        if let Some(remark) = &row.remark {
            line.text(status::REMARK, remark);
        }
    }
    table.add_filter();
    page.freeze(HEADING_ROW, 1);
    repair::links(&pack(vec![page])?)
}

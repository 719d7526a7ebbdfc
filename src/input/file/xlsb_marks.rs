//! The marks of an xlsb workbook, from the records that MS-XLSB describes.
//!
//! The package has the same parts as xlsx, but each is a row of records in place of XML.

use super::binary_runs;
use super::binary_styles::Styles;
use super::package::{self, Archive, Link};
use super::records::{Record, xlsb_records};
use crate::input::marks::Marks;
use std::collections::HashMap;

// The records of the styles.
const FONT: u32 = 43;
const NUMBER_FORMAT: u32 = 44;
const STYLE: u32 = 47;
const CELL_STYLES_BEGIN: u32 = 617;
const CELL_STYLES_END: u32 = 618;

// The record of the workbook that names a tab.
const TAB: u32 = 156;

// The records of a tab. There is a kind of cell for each kind of value, in a full and a short form.
const ROW: u32 = 0;
const COLUMNS: u32 = 60;
const FIRST_CELL: u32 = 1;
const FIRST_SHORT_CELL: u32 = 12;
const LAST_CELL: u32 = 18;
const SHARED_TEXT_CELL: u32 = 7;
const SHORT_SHARED_TEXT_CELL: u32 = 18;

const HIDDEN_ROW: u32 = 0x10;
const HIDDEN_COLUMNS: u32 = 0x01;
/// A cell's style takes three bytes, and flags the fourth.
const STYLE_BITS: u32 = 0xFF_FFFF;

/// The marks of each tab, by its name. `workbook` is the path of the package's workbook part.
pub(super) fn read(archive: &mut Archive, workbook: &str) -> HashMap<String, Marks> {
    let links = package::links(archive, workbook);
    let mut styles = read_styles(&linked_part(archive, &links, "styles"));
    styles.shared_runs = binary_runs::xlsb(&linked_part(archive, &links, "sharedStrings"), &styles.struck_fonts);

    let mut marks_by_tab = HashMap::new();
    let book = package::bytes(archive, workbook).unwrap_or_default();
    for Record { body, .. } in xlsb_records(&book).filter(|record| record.kind == TAB) {
        // The id of the tab's link and then its name, each after four bytes that give its length.
        let id = body.text(12, body.long(8), true);
        let after_id = 12 + 2 * id.chars().count();
        let name = body.text(after_id + 4, body.long(after_id), true);
        if let Some(path) = package::path_of_id(&links, &id) {
            let part = package::bytes(archive, path).unwrap_or_default();
            marks_by_tab.insert(name, tab_marks(&part, &styles));
        }
    }
    marks_by_tab
}

/// Empty where the workbook has no part of this kind.
fn linked_part(archive: &mut Archive, links: &[Link], kind: &str) -> Vec<u8> {
    let Some(path) = package::path_of_kind(links, kind) else { return Vec::new() };
    package::bytes(archive, path).unwrap_or_default()
}

fn read_styles(part: &[u8]) -> Styles {
    let mut styles = Styles::default();
    // Named styles have the same record, but no cell refers to them.
    let mut is_in_cell_styles = false;
    for Record { kind, body } in xlsb_records(part) {
        match kind {
            FONT => styles.add_font(body),
            NUMBER_FORMAT => {
                styles.format_codes.insert(body.short(0), body.text(6, body.long(2), true));
            }
            CELL_STYLES_BEGIN => is_in_cell_styles = true,
            CELL_STYLES_END => is_in_cell_styles = false,
            STYLE if is_in_cell_styles => styles.add_style(body.short(4), body.short(2)),
            _ => {}
        }
    }
    styles
}

fn tab_marks(part: &[u8], styles: &Styles) -> Marks {
    let mut marks = Marks::default();
    let mut row = 0;
    let mut next_column = 0;
    for Record { kind, body } in xlsb_records(part) {
        match kind {
            ROW => {
                row = body.long(0);
                next_column = 0;
                if body.has_flag(11, HIDDEN_ROW) {
                    marks.hidden_rows.add(row..=row);
                }
            }
            COLUMNS if body.has_flag(16, HIDDEN_COLUMNS) => marks.hidden_columns.add(body.long(0)..=body.long(4)),
            FIRST_CELL..=LAST_CELL => {
                // A short record has no column, and follows the cell before it.
                let is_short = kind >= FIRST_SHORT_CELL;
                let column = if is_short { next_column } else { body.long(0) };
                next_column = column.saturating_add(1);

                let style_at = if is_short { 0 } else { 4 };
                styles.mark_style(&mut marks, (row, column), body.long(style_at) & STYLE_BITS);
                if matches!(kind, SHARED_TEXT_CELL | SHORT_SHARED_TEXT_CELL) {
                    styles.mark_shared_text(&mut marks, (row, column), body.long(style_at + 4));
                }
            }
            _ => {}
        }
    }
    marks
}

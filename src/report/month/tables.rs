//! The report's tabs that have a row for each line of its books.

use super::writer::{ROW_HEIGHT, Writer, Written};
use crate::plant::books::format::{Column, Sheet, Slot, Use};
use crate::report::page::{NumberFormat, Role, Style, text_width};
use crate::text::{Text, books, guide};
use rust_xlsxwriter::{DataValidation, DataValidationRule, Format, Formula, Worksheet, XlsxError};

/// Empty rows, for runs and orders that were not planned.
const SPARE_ROWS: usize = 8;
const WIDEST_COLUMN: f64 = 260.0;

/// A tab that the planner may add lines to. Their codes can be chosen from the first column of the tab `codes_on`.
pub(super) fn with_spare_rows<Line: Clone + Default>(
    writer: &Writer,
    table: &Sheet<Line>,
    lines: &[Line],
    codes_on: Text,
    code_count: usize,
) -> Written {
    let mut lines = lines.to_vec();
    lines.resize(lines.len() + SPARE_ROWS, Line::default());
    let mut sheet = write(writer, table, &lines)?;
    let codes = format!("'{}'!$A$2:$A${}", writer.say(codes_on), code_count + 2);
    let choices = DataValidation::new().allow_list_formula(Formula::new(codes));
    for (line, row) in lines.iter().zip(1..) {
        if !(table.is_planners)(line) {
            continue;
        }
        for column in 0..table.naming_columns {
            sheet.set_cell_format(row, column as u16, &writer.text_entry())?;
        }
        sheet.add_data_validation(row, 0, row, 0, &choices)?;
    }
    Ok(sheet)
}

/// The tab is hidden unless its first column is one that is shown.
pub(super) fn write<Line: Clone + Default>(writer: &Writer, table: &Sheet<Line>, lines: &[Line]) -> Written {
    let mut sheet = writer.sheet(table.name)?;
    // A column reaches its value through `&mut`, as the reader fills lines in by it. So the lines are copied.
    let mut lines = lines.to_vec();
    let last_row = lines.len() as u32;
    let is_shown = table.columns[0].usage == Use::Shown;

    for (column, index) in table.columns.iter().zip(0..) {
        write_column(writer, &mut sheet, column, index, &mut lines)?;
        if column.usage == Use::Kept && is_shown {
            sheet.set_column_hidden(index)?;
        }
        if column.usage == Use::Counted && last_row > 0 {
            let whole = DataValidation::new().allow_whole_number(DataValidationRule::GreaterThanOrEqualTo(0));
            let whole = whole.set_error_message(writer.say(guide::WANTS_WHOLE))?;
            sheet.add_data_validation(1, index, last_row, index, &whole)?;
        }
    }
    if is_shown {
        for row in 1..=last_row {
            sheet.set_row_height(row, ROW_HEIGHT)?;
        }
        sheet.set_freeze_panes(1, 1)?.set_row_height_pixels(0, 64)?;
    }
    sheet.set_hidden(!is_shown);
    Ok(sheet)
}

/// Writes a column's cells and its heading, and sets its width.
fn write_column<Line: Default>(
    writer: &Writer,
    sheet: &mut Worksheet,
    column: &Column<Line>,
    index: u16,
    lines: &mut [Line],
) -> Result<(), XlsxError> {
    let number_format = number_format(column);
    let format = match column.usage {
        Use::Kept => Format::new(),
        Use::Shown => writer.format(Role::Body, number_format),
        Use::Noted | Use::Chosen => writer.text_entry(),
        Use::Dated => writer.date_entry(),
        Use::Counted | Use::Priced => writer.format(Role::Entry, number_format),
    };
    let heading = writer.say(column.name);
    let mut width: f64 = if column.usage == Use::Noted { 130.0 } else { 76.0 };
    for word in heading.split(' ') {
        width = width.max(text_width(word, Style::default()));
    }
    for (line, row) in lines.iter_mut().zip(1..) {
        let slot = (column.slot)(line);
        if column.usage == Use::Shown
            && let Slot::Code(text) = &slot
        {
            width = width.max(text_width(text, Style::default()).min(WIDEST_COLUMN));
        }
        writer.write_cell(sheet, row, index, slot, &format)?;
    }
    sheet.write_string_with_format(0, index, heading, &writer.format(Role::Heading, number_format))?;
    sheet.set_column_width_pixels(index, width as u32 + 26)?;
    Ok(())
}

fn number_format<Line: Default>(column: &Column<Line>) -> NumberFormat {
    if matches!((column.slot)(&mut Line::default()), Slot::Code(_) | Slot::MaybeMonth(_)) {
        NumberFormat::WrappedText
    } else if [books::PLANNED_PRICE, books::PRICE_PAID].contains(&column.name) {
        NumberFormat::Money
    } else if column.usage == Use::Shown {
        NumberFormat::Whole
    } else {
        NumberFormat::General
    }
}

//! The report's first tab, which names the month, explains the others, and has the cell in which the month is closed.

use super::writer::{ROW_HEIGHT, Writer, Written};
use crate::fields::Field;
use crate::plant::books::format::{self, Column, Slot, Use};
use crate::plant::books::{Books, StockDay};
use crate::report::page::{NumberFormat, Role, Style, text_height};
use crate::text::{Text, books, names, status};
use rust_xlsxwriter::{DataValidation, Format, FormatAlign, Worksheet, XlsxError};

const NAME_WIDTH: u32 = 200;
const VALUE_WIDTH: u32 = 460;

/// Writes the tab from top to bottom.
struct Rows<'w> {
    writer: &'w Writer,
    sheet: Worksheet,
    /// The last that was written.
    row: u32,
}

pub(super) fn write(writer: &Writer, own: &Books, workbook: &str, shows_orders: bool) -> Written {
    let mut sheet = writer.sheet(books::MONTH_TAB)?;
    let heading = writer.format(Role::Heading, NumberFormat::Text);
    sheet.write_string_with_format(0, 0, writer.say(Field::Setting.name()), &heading)?;
    sheet.write_string_with_format(0, 1, writer.say(Field::Value.name()), &heading)?;
    sheet.set_column_width_pixels(0, NAME_WIDTH)?.set_column_width_pixels(1, VALUE_WIDTH)?.set_selection(1, 1, 1, 1)?;
    let mut rows = Rows { writer, sheet, row: 0 };

    // A declared row reaches its value through `&mut`, as the reader fills the books in by it.
    let mut values = own.clone();
    let declared = format::MONTH_TAB.columns;
    for column in declared.iter().filter(|column| column.usage != Use::Kept) {
        rows.in_sight(column, &mut values)?;
    }
    rows.text(status::WORKBOOK, workbook)?;
    for instruction in &format::INSTRUCTIONS {
        let is_missing = (instruction.name == books::ORDERS_AHEAD && !shows_orders)
            || (instruction.name == format::COILS.name && own.coils.is_empty());
        if !is_missing {
            rows.text(instruction.name, writer.say(instruction.text))?;
        }
    }

    // The rest is for the program.
    let mut version = format::VERSION;
    rows.kept(books::VERSION, Slot::Figure(&mut version))?;
    for column in declared.iter().filter(|column| column.usage == Use::Kept) {
        rows.kept(column.name, (column.slot)(&mut values))?;
        rows.sheet.set_row_hidden(rows.row)?;
    }
    Ok(rows.sheet)
}

impl Rows<'_> {
    /// Starts the next row with its name.
    fn name(&mut self, name: Text, format: &Format) -> Result<(), XlsxError> {
        self.row += 1;
        self.sheet.write_string_with_format(self.row, 0, self.writer.say(name), format)?;
        Ok(())
    }

    /// On this tab, a flag that is not set says so.
    fn value(&mut self, slot: Slot, format: &Format) -> Result<(), XlsxError> {
        if let Slot::Flag(false) = slot {
            self.sheet.write_string_with_format(self.row, 1, self.writer.say(names::NO), format)?;
            return Ok(());
        }
        self.writer.write_cell(&mut self.sheet, self.row, 1, slot, format)
    }

    fn text(&mut self, name: Text, text: &str) -> Result<(), XlsxError> {
        self.name(name, &self.writer.format(Role::Strong, NumberFormat::WrappedText))?;
        let body = self.writer.format(Role::Body, NumberFormat::WrappedText);
        let height = text_height(text, Style::wrapped(Role::Body), VALUE_WIDTH.into()).max(ROW_HEIGHT);
        self.sheet.write_string_with_format(self.row, 1, text, &body)?;
        self.sheet.set_row_height_pixels(self.row, height as u32 + 6)?;
        Ok(())
    }

    fn in_sight(&mut self, column: &Column<Books>, values: &mut Books) -> Result<(), XlsxError> {
        self.name(column.name, &self.writer.format(Role::Strong, NumberFormat::WrappedText))?;
        self.sheet.set_row_height_pixels(self.row, ROW_HEIGHT as u32 + 6)?;
        let slot = (column.slot)(values);
        if column.usage == Use::Shown {
            return self.value(slot, &self.writer.format(Role::Body, NumberFormat::Text));
        }
        if column.usage == Use::Dated {
            return self.value(slot, &self.writer.date_entry());
        }
        let choices = match slot {
            Slot::Day(_) => StockDay::ALL.map(StockDay::name).to_vec(),
            _ => vec![names::YES, names::NO],
        };
        let choices: Vec<&str> = choices.into_iter().map(|choice| self.writer.say(choice)).collect();
        // Excel would refuse Yes and Да, which the reader takes. So the list only offers its words.
        let list = DataValidation::new().allow_list_strings(&choices)?.show_error_message(false);
        self.sheet.add_data_validation(self.row, 1, self.row, 1, &list)?;
        self.value(slot, &self.writer.text_entry().set_bold())
    }

    fn kept(&mut self, name: Text, slot: Slot) -> Result<(), XlsxError> {
        let pale = self.writer.format(Role::Note, NumberFormat::General).set_align(FormatAlign::Left);
        self.name(name, &pale)?;
        self.value(slot, &pale)
    }
}

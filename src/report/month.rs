//! The month's report: a count sheet to type into, with the month's books in its hidden cells.

use super::page::{A4, NumberFormat, Role, Style, Theme, pack_sheets, text_height, text_width};
use super::questions::{cells_of, plain};
use crate::fields::Field;
use crate::plant::Calendar;
use crate::plant::books::Books;
use crate::plant::books::format::{self, Sheet, Slot, Use};
use crate::question::KeptTab;
use crate::text::{Language, Text, books, guide, names, status};
use rust_xlsxwriter::{
    DataValidation, DataValidationRule, Format, FormatAlign, Formula, ProtectionOptions, Worksheet, XlsxError,
};

/// For runs that were not planned.
const SPARE_ROWS: usize = 8;
const WIDEST_COLUMN: f64 = 260.0;
const ROW_HEIGHT: f64 = 26.0;

type Written = Result<Worksheet, XlsxError>;

struct Writer {
    theme: Theme,
    month: String,
}

pub(crate) fn month(
    books: &Books,
    workbook: &str,
    own_tabs: &[KeptTab],
    language: Language,
) -> Result<Vec<u8>, XlsxError> {
    let writer =
        Writer { theme: Theme { language, ..Theme::default() }, month: Calendar::dated(books.month).name(0, language) };
    let sheets = [
        writer.first_tab(books, workbook),
        writer.runs(books),
        writer.table(&format::BLANKS, &books.blanks, 0),
        writer.table(&format::STEEL, &books.steel, 0).map(|sheet| hidden_if(sheet, books.steel.is_empty())),
        writer.table(&format::YIELDS, &books.yields, 0),
        writer.table(&format::RUNS_AHEAD, &books.runs_ahead, 0),
        writer.table(&format::NEEDS_AHEAD, &books.needs_ahead, 0),
        writer.table(&format::GAINS_AHEAD, &books.gains_ahead, 0),
        writer.table(&format::ORDERS_AHEAD, &books.orders_ahead, 0),
        writer.table(&format::EARLIER, &books.earlier, 0),
    ];
    pack_sheets(sheets.into_iter().chain(own_tabs.iter().map(|tab| plain(&tab.name, &cells_of(Some(tab))))))
}

fn hidden_if(mut sheet: Worksheet, is_hidden: bool) -> Worksheet {
    sheet.set_hidden(is_hidden);
    sheet
}

impl Writer {
    fn say(&self, text: Text) -> &'static str {
        text.get(self.theme.language)
    }

    fn format(&self, role: Role, number_format: NumberFormat) -> Format {
        let format = self.theme.format(Style::ruled(role, number_format));
        if role == Role::Entry { format.set_unlocked() } else { format }
    }

    /// Locked with no password, so that nobody types over the plan by a slip.
    fn sheet(&self, name: Text) -> Written {
        let mut sheet = Worksheet::new();
        sheet.set_name(self.say(name))?.set_screen_gridlines(false).set_row_height_pixels(0, 44)?;
        sheet
            .set_paper_size(A4)
            .set_print_fit_to_pages(1, 0)
            .set_margins(0.4, 0.4, 0.9, 0.6, 0.4, 0.3)
            .set_repeat_rows(0, 0)?;
        sheet.set_header(format!("&L&\"Calibri,Bold\"&14&A, {}&R&8&F", self.month));
        sheet.protect_with_options(&ProtectionOptions {
            format_columns: true,
            format_rows: true,
            ..ProtectionOptions::default()
        });
        Ok(sheet)
    }

    fn first_tab(&self, books: &Books, workbook: &str) -> Written {
        let mut sheet = self.sheet(books::MONTH_TAB)?;
        let word = |is_so: bool| self.say(if is_so { names::YES } else { names::NO });
        let (body, left) = (
            self.format(Role::Body, NumberFormat::WrappedText),
            self.format(Role::Note, NumberFormat::General).set_align(FormatAlign::Left),
        );
        for ((name, width), column) in [(Field::Setting, 200), (Field::Value, 460)].into_iter().zip(0..) {
            sheet
                .write_string_with_format(
                    0,
                    column,
                    self.say(name.name()),
                    &self.format(Role::Heading, NumberFormat::Text),
                )?
                .set_column_width_pixels(column, width)?;
        }
        let label = Calendar::dated(books.month).label(0);
        let texts = [
            (books::CLOSED, word(books.is_closed)),
            (Field::Month.name(), &label),
            (status::WORKBOOK, workbook),
            (guide::THEN, self.say(books::CLOSED_IS)),
            (books::RUNS, self.say(books::RUNS_IS)),
            (books::BLANKS, self.say(books::BLANKS_IS)),
            (books::STEEL, self.say(books::STEEL_IS)),
            (books::FOLLOWS, word(books.follows_report)),
        ];
        for ((name, text), row) in texts.into_iter().zip(1..) {
            sheet
                .write_string_with_format(
                    row,
                    0,
                    self.say(name),
                    &self.format(Role::Strong, NumberFormat::WrappedText),
                )?
                .write_string_with_format(row, 1, text, &body)?;
            sheet.set_row_height_pixels(
                row,
                text_height(text, Style::wrapped(Role::Body), 460.0).max(ROW_HEIGHT) as u32 + 6,
            )?;
        }
        for ((name, figure), row) in [(Field::MonthlyCharge.name(), books.rate), (books::VERSION, format::VERSION)]
            .into_iter()
            .zip(texts.len() as u32 + 1..)
        {
            sheet
                .write_string_with_format(row, 0, self.say(name), &left)?
                .write_number_with_format(row, 1, figure, &left)?;
        }
        sheet.set_range_format(texts.len() as u32, 0, texts.len() as u32, 1, &left)?;
        sheet
            .set_cell_format(1, 1, &self.format(Role::Entry, NumberFormat::Text).set_bold())?
            .set_selection(1, 1, 1, 1)?;
        sheet.add_data_validation(
            1,
            1,
            1,
            1,
            &DataValidation::new().allow_list_strings(&[word(true), word(false)])?,
        )?;
        Ok(sheet)
    }

    fn runs(&self, books: &Books) -> Written {
        let mut sheet = self.table(&format::RUNS, &books.runs, SPARE_ROWS)?;
        let patterns = format!("'{}'!$A$2:$A${}", self.say(books::YIELDS), books.yields.len() + 2);
        let choices = DataValidation::new().allow_list_formula(Formula::new(patterns));
        let unplanned = books.runs.iter().map(|run| run.planned.is_none()).chain([true; SPARE_ROWS]).zip(1..);
        for (_, row) in unplanned.filter(|(is_unplanned, _)| *is_unplanned) {
            sheet
                .set_cell_format(row, 0, &self.format(Role::Entry, NumberFormat::Text).set_num_format("@"))?
                .add_data_validation(row, 0, row, 0, &choices)?;
        }
        Ok(sheet)
    }

    fn table<Line: Clone + Default>(&self, table: &Sheet<Line>, lines: &[Line], spare_rows: usize) -> Written {
        let mut sheet = self.sheet(table.name)?;
        let mut lines: Vec<Line> =
            lines.iter().cloned().chain(std::iter::repeat_n(Line::default(), spare_rows)).collect();
        let is_shown = table.columns[0].usage == Use::Shown;
        for (column, at) in table.columns.iter().zip(0..) {
            let number_format = match (column.slot)(&mut Line::default()) {
                Slot::Code(_) => NumberFormat::WrappedText,
                _ if [books::PLANNED_PRICE, books::PRICE_PAID].contains(&column.name) => NumberFormat::Money,
                _ if column.usage == Use::Shown => NumberFormat::Whole,
                _ => NumberFormat::General,
            };
            let format = match column.usage {
                Use::Kept => Format::new(),
                Use::Shown => self.format(Role::Body, number_format),
                _ => self.format(Role::Entry, number_format),
            };
            let mut width: f64 = if column.usage == Use::Noted { 130.0 } else { 76.0 };
            for (line, row) in lines.iter_mut().zip(1..) {
                let slot = (column.slot)(line);
                if let (Slot::Code(text), Use::Shown) = (&slot, column.usage) {
                    width = width.max(text_width(text, Style::default()).min(WIDEST_COLUMN));
                }
                self.write(&mut sheet, (row, at), slot, &format)?;
            }
            sheet
                .write_string_with_format(0, at, self.say(column.name), &self.format(Role::Heading, number_format))?
                .set_column_width_pixels(at, width as u32 + 26)?;
            match column.usage {
                Use::Kept if is_shown => _ = sheet.set_column_hidden(at)?,
                Use::Counted if !lines.is_empty() => {
                    let whole = DataValidation::new().allow_whole_number(DataValidationRule::GreaterThanOrEqualTo(0));
                    sheet.add_data_validation(
                        1,
                        at,
                        lines.len() as u32,
                        at,
                        &whole.set_error_message(self.say(guide::WANTS_WHOLE))?,
                    )?;
                }
                _ => {}
            }
        }
        if is_shown {
            (1..=lines.len() as u32).try_for_each(|row| sheet.set_row_height(row, ROW_HEIGHT).map(drop))?;
            sheet.set_freeze_panes(1, 1)?.set_row_height_pixels(0, 64)?;
        }
        Ok(hidden_if(sheet, !is_shown))
    }

    fn write(
        &self,
        sheet: &mut Worksheet,
        (row, column): (u32, u16),
        slot: Slot,
        format: &Format,
    ) -> Result<(), XlsxError> {
        match slot {
            Slot::Code(text) => sheet.write_string_with_format(row, column, text.as_str(), format),
            Slot::Figure(figure) | Slot::Maybe(Some(figure)) => {
                sheet.write_number_with_format(row, column, *figure, format)
            }
            Slot::Flag(true) => sheet.write_string(row, column, self.say(names::YES)),
            Slot::Month(month) => sheet.write_string(row, column, Calendar::dated(*month).label(0)),
            Slot::Maybe(None) | Slot::Flag(false) => sheet.write_blank(row, column, format),
        }
        .map(drop)
    }
}

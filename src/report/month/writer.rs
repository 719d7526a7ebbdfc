//! What the tabs of a month's report have in common: their page, their formats, and how a value is written.

use crate::plant::Calendar;
use crate::plant::books::format::Slot;
use crate::report::page::{A4, NumberFormat, Role, Style, Theme};
use crate::text::{Language, Text, names};
use rust_xlsxwriter::{ExcelDateTime, Format, ProtectionOptions, Worksheet, XlsxError};

pub(super) const ROW_HEIGHT: f64 = 26.0;

pub(super) type Written = Result<Worksheet, XlsxError>;

pub(super) struct Writer {
    theme: Theme,
    month: String,
}

impl Writer {
    pub fn new(month: usize, language: Language) -> Writer {
        Writer { theme: Theme { language, ..Theme::default() }, month: Calendar::dated(month).name(0, language) }
    }

    pub fn say(&self, text: Text) -> &'static str {
        text.get(self.theme.language)
    }

    pub fn format(&self, role: Role, number_format: NumberFormat) -> Format {
        let format = self.theme.format(Style::ruled(role, number_format));
        if role == Role::Entry { format.set_unlocked() } else { format }
    }

    /// For a cell that words are typed into. In any other format, Excel makes a date of 3/4.
    pub fn text_entry(&self) -> Format {
        const TEXT: u8 = 49;
        self.format(Role::Entry, NumberFormat::WrappedText).set_num_format_index(TEXT)
    }

    /// For a cell that a date is typed into.
    pub fn date_entry(&self) -> Format {
        let code = if self.theme.language == Language::Russian { "dd.mm.yyyy" } else { "yyyy-mm-dd" };
        self.format(Role::Entry, NumberFormat::Text).set_num_format(code)
    }

    /// An empty tab. It is locked, with no password, so that nobody types over the plan by a slip.
    pub fn sheet(&self, name: Text) -> Written {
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

    pub fn write_cell(
        &self,
        sheet: &mut Worksheet,
        row: u32,
        column: u16,
        slot: Slot,
        format: &Format,
    ) -> Result<(), XlsxError> {
        match slot {
            Slot::Code(text) => sheet.write_string_with_format(row, column, text.as_str(), format),
            Slot::Figure(figure) | Slot::Maybe(Some(figure)) => {
                sheet.write_number_with_format(row, column, *figure, format)
            }
            Slot::Flag(true) => sheet.write_string_with_format(row, column, self.say(names::YES), format),
            Slot::Month(month) | Slot::MaybeMonth(Some(month)) => {
                sheet.write_string_with_format(row, column, Calendar::dated(*month).label(0), format)
            }
            Slot::Day(Some(day)) => sheet.write_string_with_format(row, column, self.say(day.name()), format),
            // The planner's date stays a date. cutplan's own is a text, which no program will convert.
            Slot::Date(Some(date)) if *format == self.date_entry() => {
                let date = ExcelDateTime::from_ymd(date.year() as u16, date.month() as u8, date.day() as u8)?;
                sheet.write_datetime_with_format(row, column, date, format)
            }
            Slot::Date(Some(date)) => sheet.write_string_with_format(row, column, date.to_string(), format),
            Slot::Maybe(None) | Slot::Flag(false) | Slot::MaybeMonth(None) | Slot::Day(None) | Slot::Date(None) => {
                sheet.write_blank(row, column, format)
            }
        }?;
        Ok(())
    }
}

//! The month's report: a count sheet to type into, with the month's books in its hidden tabs and columns.
//!
//! Its tables are declared in `plant::books::format`, which the reader goes by too. A column's use says whether it is
//! shown, typed into or only kept.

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

/// Empty rows on the Runs tab, for runs that were not planned.
const SPARE_ROWS: usize = 8;
const WIDEST_COLUMN: f64 = 260.0;
const ROW_HEIGHT: f64 = 26.0;

type Written = Result<Worksheet, XlsxError>;

struct ReportWriter {
    theme: Theme,
    month: String,
}

/// The bytes of a report. `own_tabs` are tabs that the planner added to the last one, which are copied over.
pub(crate) fn month(
    books: &Books,
    workbook: &str,
    own_tabs: &[KeptTab],
    language: Language,
) -> Result<Vec<u8>, XlsxError> {
    let writer = ReportWriter {
        theme: Theme { language, ..Theme::default() },
        month: Calendar::dated(books.month).name(0, language),
    };
    let sheets = [
        writer.first_tab(books, workbook),
        writer.runs(books),
        writer.table(&format::BLANKS, &books.blanks, 0),
        writer.steel(books),
        writer.table(&format::YIELDS, &books.yields, 0),
        writer.table(&format::RUNS_AHEAD, &books.runs_ahead, 0),
        writer.table(&format::NEEDS_AHEAD, &books.needs_ahead, 0),
        writer.table(&format::GAINS_AHEAD, &books.gains_ahead, 0),
        writer.table(&format::ORDERS_AHEAD, &books.orders_ahead, 0),
        writer.table(&format::EARLIER, &books.earlier, 0),
    ];
    let own_sheets = own_tabs.iter().map(|tab| plain(&tab.name, &cells_of(Some(tab))));
    pack_sheets(sheets.into_iter().chain(own_sheets))
}

impl ReportWriter {
    fn say(&self, text: Text) -> &'static str {
        text.get(self.theme.language)
    }

    fn format(&self, role: Role, number_format: NumberFormat) -> Format {
        let format = self.theme.format(Style::ruled(role, number_format));
        if role == Role::Entry { format.set_unlocked() } else { format }
    }

    /// An empty tab. It is locked, with no password, so that nobody types over the plan by a slip.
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

    fn yes_or_no(&self, is_so: bool) -> &'static str {
        self.say(if is_so { names::YES } else { names::NO })
    }

    /// The tab that names the month, explains the others, and has the cell in which the month is closed.
    fn first_tab(&self, books: &Books, workbook: &str) -> Written {
        let mut sheet = self.sheet(books::MONTH_TAB)?;
        let heading = self.format(Role::Heading, NumberFormat::Text);
        sheet
            .write_string_with_format(0, 0, self.say(Field::Setting.name()), &heading)?
            .set_column_width_pixels(0, 200)?;
        sheet
            .write_string_with_format(0, 1, self.say(Field::Value.name()), &heading)?
            .set_column_width_pixels(1, 460)?;

        let label = Calendar::dated(books.month).label(0);
        let texts = [
            (books::CLOSED, self.yes_or_no(books.is_closed)),
            (Field::Month.name(), &label),
            (status::WORKBOOK, workbook),
            (guide::THEN, self.say(books::CLOSED_IS)),
            (books::RUNS, self.say(books::RUNS_IS)),
            (books::BLANKS, self.say(books::BLANKS_IS)),
            (books::STEEL, self.say(books::STEEL_IS)),
            (books::FOLLOWS, self.yes_or_no(books.follows_report)),
        ];
        let mut row = 0;
        for (name, text) in texts {
            row += 1;
            sheet.write_string_with_format(
                row,
                0,
                self.say(name),
                &self.format(Role::Strong, NumberFormat::WrappedText),
            )?;
            sheet.write_string_with_format(row, 1, text, &self.format(Role::Body, NumberFormat::WrappedText))?;
            let height = text_height(text, Style::wrapped(Role::Body), 460.0).max(ROW_HEIGHT);
            sheet.set_row_height_pixels(row, height as u32 + 6)?;
        }

        // The last of those and two figures are for the program, and so are pale.
        let pale = self.format(Role::Note, NumberFormat::General).set_align(FormatAlign::Left);
        sheet.set_range_format(row, 0, row, 1, &pale)?;
        for (name, figure) in [(Field::MonthlyCharge.name(), books.rate), (books::VERSION, format::VERSION)] {
            row += 1;
            sheet.write_string_with_format(row, 0, self.say(name), &pale)?;
            sheet.write_number_with_format(row, 1, figure, &pale)?;
        }

        // B2 says whether the month is closed, and is the only cell to type into.
        let choices = DataValidation::new().allow_list_strings(&[self.yes_or_no(true), self.yes_or_no(false)])?;
        sheet
            .set_cell_format(1, 1, &self.format(Role::Entry, NumberFormat::Text).set_bold())?
            .set_selection(1, 1, 1, 1)?;
        sheet.add_data_validation(1, 1, 1, 1, &choices)?;
        Ok(sheet)
    }

    /// On the rows of runs that were not planned, the pattern can be chosen from a drop-down.
    fn runs(&self, books: &Books) -> Written {
        let mut sheet = self.table(&format::RUNS, &books.runs, SPARE_ROWS)?;
        let patterns = format!("'{}'!$A$2:$A${}", self.say(books::YIELDS), books.yields.len() + 2);
        let choices = DataValidation::new().allow_list_formula(Formula::new(patterns));
        let entry = self.format(Role::Entry, NumberFormat::Text).set_num_format("@");
        for index in 0..books.runs.len() + SPARE_ROWS {
            let is_planned = books.runs.get(index).is_some_and(|run| run.planned.is_some());
            if !is_planned {
                let row = index as u32 + 1;
                sheet.set_cell_format(row, 0, &entry)?.add_data_validation(row, 0, row, 0, &choices)?;
            }
        }
        Ok(sheet)
    }

    fn steel(&self, books: &Books) -> Written {
        let mut sheet = self.table(&format::STEEL, &books.steel, 0)?;
        sheet.set_hidden(books.steel.is_empty());
        Ok(sheet)
    }

    /// A tab with a row for each line. It is hidden unless its first column is one that is shown.
    fn table<Line: Clone + Default>(&self, table: &Sheet<Line>, lines: &[Line], spare_rows: usize) -> Written {
        let mut sheet = self.sheet(table.name)?;
        // A column reaches its value through `&mut`, as the reader fills lines in by it. So the lines are copied.
        let mut lines = lines.to_vec();
        lines.resize(lines.len() + spare_rows, Line::default());
        let last_row = lines.len() as u32;
        let is_shown = table.columns[0].usage == Use::Shown;

        for (column, index) in table.columns.iter().zip(0..) {
            self.write_column(&mut sheet, column, index, &mut lines)?;
            if column.usage == Use::Kept && is_shown {
                sheet.set_column_hidden(index)?;
            }
            if column.usage == Use::Counted && last_row > 0 {
                let whole = DataValidation::new().allow_whole_number(DataValidationRule::GreaterThanOrEqualTo(0));
                let whole = whole.set_error_message(self.say(guide::WANTS_WHOLE))?;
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
        &self,
        sheet: &mut Worksheet,
        column: &format::Column<Line>,
        index: u16,
        lines: &mut [Line],
    ) -> Result<(), XlsxError> {
        let holds_codes = matches!((column.slot)(&mut Line::default()), Slot::Code(_));
        let number_format = if holds_codes {
            NumberFormat::WrappedText
        } else if [books::PLANNED_PRICE, books::PRICE_PAID].contains(&column.name) {
            NumberFormat::Money
        } else if column.usage == Use::Shown {
            NumberFormat::Whole
        } else {
            NumberFormat::General
        };
        let format = match column.usage {
            Use::Kept => Format::new(),
            Use::Shown => self.format(Role::Body, number_format),
            _ => self.format(Role::Entry, number_format),
        };

        let mut width: f64 = if column.usage == Use::Noted { 130.0 } else { 76.0 };
        for (line, row) in lines.iter_mut().zip(1..) {
            let slot = (column.slot)(line);
            if column.usage == Use::Shown
                && let Slot::Code(text) = &slot
            {
                width = width.max(text_width(text, Style::default()).min(WIDEST_COLUMN));
            }
            self.write_cell(sheet, row, index, slot, &format)?;
        }
        sheet.write_string_with_format(0, index, self.say(column.name), &self.format(Role::Heading, number_format))?;
        sheet.set_column_width_pixels(index, width as u32 + 26)?;
        Ok(())
    }

    fn write_cell(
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
            Slot::Flag(true) => sheet.write_string(row, column, self.say(names::YES)),
            Slot::Month(month) => sheet.write_string(row, column, Calendar::dated(*month).label(0)),
            Slot::Maybe(None) | Slot::Flag(false) => sheet.write_blank(row, column, format),
        }?;
        Ok(())
    }
}

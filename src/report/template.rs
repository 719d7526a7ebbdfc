//! The input workbook to fill in, with instructions and a small invented example.

use super::page::{A4, Digits, Look, Page, Style, Tab, Theme, text_width};
use crate::text::{Language, Text, guide, names};
use rust_xlsxwriter::{
    DataValidation, DataValidationErrorStyle, DataValidationRule, Format, FormatAlign, Formula, Worksheet, XlsxError,
};

/// Drop-down lists and checks reach this far down.
const LAST_ROW: u32 = 4999;
const MONTHS: [&str; 3] = ["2027-01", "2027-02", "2027-03"];
/// Columns of the Needs tab that are ready for a month.
const MONTH_COLUMNS: u16 = 36;

/// What a column or a setting accepts.
#[derive(Clone, Copy)]
enum Accepts {
    Words,
    Number,
    Whole,
    Size,
    Rate,
    Choice(Text, Text),
    /// A code from the first column of that tab.
    CodeOf(Text),
}

#[derive(Clone, Copy)]
enum Entry {
    Empty,
    Code(&'static str),
    Word(Text),
    Figure(f64),
}

use Accepts::*;
use Entry::*;

const LEFTOVERS: Accepts = Choice(names::KEEP, names::WRITE_OFF);
const SHEET: Entry = Word(guide::EXAMPLE_MATERIAL);

pub(crate) fn template(language: Language) -> Result<Vec<u8>, XlsxError> {
    let writer = Writer { theme: Theme { language, ..Theme::default() } };
    super::pack([
        writer.guide(),
        writer.settings(),
        writer.parts(),
        writer.needs(),
        writer.patterns(),
        writer.materials(),
        writer.mapping(),
    ])
}

fn indented(align: FormatAlign) -> Format {
    Format::new().set_align(align).set_indent(1)
}

struct Writer {
    theme: Theme,
}

type Written = Result<Worksheet, XlsxError>;

impl Writer {
    fn say(&self, text: Text) -> &'static str {
        text.get(self.theme.language)
    }

    fn guide(&self) -> Written {
        let mut page = Page::titled(Tab::Guide, &self.theme, self.say(guide::INTRODUCTION));
        page.fix_widths(vec![130.0, 620.0]);
        let steps = [
            (names::SETTINGS, guide::ABOUT_SETTINGS),
            (names::PARTS, guide::ABOUT_PARTS),
            (names::NEEDS, guide::ABOUT_NEEDS),
            (names::PATTERNS, guide::ABOUT_PATTERNS),
            (names::MATERIALS, guide::ABOUT_MATERIALS),
            (guide::NO_PATTERNS, guide::ABOUT_GENERATING),
            (names::MAPPING, guide::ABOUT_MAPPING),
            (guide::THEN, guide::ABOUT_RUNNING),
        ];
        for ((topic, text), row) in steps.into_iter().zip(3..) {
            page.text(row, 0, self.say(topic), Style { is_ruled: true, ..Style::prose(Look::Strong) });
            page.text(row, 1, self.say(text), Style { is_ruled: true, ..Style::prose(Look::Body) });
        }
        page.finish()
    }

    fn settings(&self) -> Written {
        let own_language = if self.theme.language == Language::Russian { names::RUSSIAN } else { names::ENGLISH };
        let settings = [
            (names::MONTHLY_CHARGE, Figure(0.01), Rate, guide::CHARGE_IS),
            (names::CURRENCY, Word(guide::EXAMPLE_CURRENCY), Words, guide::CURRENCY_IS),
            (names::LEFTOVERS, Word(names::KEEP), LEFTOVERS, guide::LEFTOVERS_IS),
            (names::LANGUAGE, Word(own_language), Choice(names::ENGLISH, names::RUSSIAN), guide::LANGUAGE_IS),
            (names::GENERATE, Empty, Choice(names::YES, names::NO), guide::GENERATE_IS),
            (names::MOST_PARTS, Figure(4.0), Whole, guide::MOST_PARTS_IS),
            (names::ADDED_PART_COST, Figure(0.0), Number, guide::ADDED_PART_COST_IS),
        ];
        let rows = settings.map(|(name, value, _, meaning)| [Word(name), value, Word(meaning)]);
        let mut sheet = self.table(
            names::SETTINGS,
            [names::SETTING, names::VALUE, names::NOTE].map(|name| (self.say(name), Words, None)),
            &rows,
        )?;
        let value = indented(FormatAlign::Left);
        sheet.set_column_format(1, &value)?.write_number_with_format(1, 1, 0.01, &value.set_num_format("0.00%"))?;
        for ((_, _, accepts, _), row) in settings.into_iter().zip(1..) {
            sheet.add_data_validation(row, 1, row, 1, &self.validation(accepts, None)?)?;
        }
        Ok(sheet)
    }

    fn parts(&self) -> Written {
        let columns = [
            (names::PART, Words, guide::PART_IS),
            (names::NAME, Words, guide::OPTIONAL),
            (names::BLANK_WEIGHT, Size, guide::REQUIRED),
            (names::BLANK_COST, Number, guide::BLANK_COST_IS),
            (names::MONTHS_IN_PROCESS, Number, guide::MONTHS_IN_PROCESS_IS),
            (names::OPENING_STOCK, Whole, guide::OPENING_STOCK_IS),
            (names::LEFTOVERS, LEFTOVERS, guide::PART_LEFTOVERS_IS),
            (names::MATERIAL, CodeOf(names::MATERIALS), guide::PART_MATERIAL_IS),
            (names::STRIP_WIDTH, Size, guide::STRIP_WIDTH_IS),
            (names::BLANK_LENGTH, Size, guide::BLANK_LENGTH_IS),
        ];
        let part = |code, name, weight, months, stock, width, length| {
            [
                Code(code),
                Word(name),
                Figure(weight),
                Empty,
                Figure(months),
                Figure(stock),
                Empty,
                SHEET,
                Figure(width),
                Figure(length),
            ]
        };
        let rows = [
            part("P-101", guide::EXAMPLE_PANEL, 3.3, 1.0, 0.0, 440.0, 495.0),
            part("P-102", guide::EXAMPLE_BRACKET, 0.66, 0.5, 120.0, 175.0, 250.0),
            part("P-103", guide::EXAMPLE_COVER, 1.63, 1.0, 0.0, 345.0, 310.0),
        ];
        self.table(names::PARTS, columns.map(|column| self.explained(column)), &rows)
    }

    fn needs(&self) -> Written {
        let part = self.explained((names::PART, CodeOf(names::PARTS), guide::NEEDS_ARE));
        let [first, second, third] = MONTHS.map(|month| (month, Whole, None));
        let needs = |code, needs: [f64; 3]| [Code(code), Figure(needs[0]), Figure(needs[1]), Figure(needs[2])];
        let rows = [
            needs("P-101", [400.0, 300.0, 200.0]),
            needs("P-102", [300.0, 450.0, 600.0]),
            needs("P-103", [80.0, 160.0, 280.0]),
        ];
        let mut sheet = self.table(names::NEEDS, [part, first, second, third], &rows)?;
        let unused = MONTHS.len() as u16 + 1;
        sheet.add_data_validation(1, unused, LAST_ROW, MONTH_COLUMNS, &self.validation(Whole, None)?)?;
        // As text, so that a spreadsheet leaves a typed month as it is.
        (unused..=MONTH_COLUMNS).try_for_each(|column| {
            sheet.write_blank(0, column, &Format::new().set_bold().set_num_format("@")).map(drop)
        })?;
        Ok(sheet)
    }

    fn patterns(&self) -> Written {
        let columns = [
            (names::PATTERN, Words, guide::PATTERN_IS),
            (names::KIND, Choice(names::FACTORY, names::NEW), guide::KIND_IS),
            (names::MATERIAL, CodeOf(names::MATERIALS), guide::PATTERN_MATERIAL_IS),
            (names::WASTE_COST, Number, guide::WASTE_COST_IS),
            (names::EXTRA_COST, Number, guide::EXTRA_COST_IS),
            (names::PART, CodeOf(names::PARTS), guide::PATTERN_PART_IS),
            (names::BLANKS, Whole, guide::BLANKS_IS),
        ];
        let factory =
            |code, part, blanks| [Code(code), Word(names::FACTORY), Empty, Empty, Empty, Code(part), Figure(blanks)];
        let new =
            |code, part, blanks| [Code(code), Word(names::NEW), Empty, Empty, Figure(0.5), Code(part), Figure(blanks)];
        let further = |code, part, blanks| [Code(code), Empty, Empty, Empty, Empty, Code(part), Figure(blanks)];
        let rows = [
            factory("F-101", "P-101", 10.0),
            factory("F-102", "P-102", 70.0),
            factory("F-103", "P-103", 24.0),
            new("N-1", "P-101", 10.0),
            further("N-1", "P-102", 20.0),
            new("N-2", "P-101", 10.0),
            further("N-2", "P-103", 8.0),
        ];
        self.table(names::PATTERNS, columns.map(|column| self.explained(column)), &rows)
    }

    fn materials(&self) -> Written {
        let columns = [
            (names::MATERIAL, Words, guide::MATERIAL_IS),
            (names::GRADE, Words, guide::GRADE_IS),
            (names::SHEET_WEIGHT, Size, guide::OF_ONE_SHEET),
            (names::SHEET_PRICE, Number, guide::OF_ONE_SHEET),
            (names::SCRAP_PRICE, Number, guide::SCRAP_PRICE_IS),
            (names::SHEET_WIDTH, Size, guide::SHEET_WIDTH_IS),
            (names::SHEET_LENGTH, Size, guide::SHEET_LENGTH_IS),
            (names::EDGE_TRIM, Number, guide::EDGE_TRIM_IS),
            (names::KERF, Number, guide::KERF_IS),
        ];
        // Prices in the example's currency.
        let (price, scrap) = if self.theme.language == Language::Russian { (4200.0, 18.0) } else { (45.0, 0.2) };
        let [weight, price, scrap, width, length, trim, kerf] =
            [49.0, price, scrap, 1250.0, 2500.0, 5.0, 0.0].map(Figure);
        let rows = [[SHEET, Word(guide::EXAMPLE_GRADE), weight, price, scrap, width, length, trim, kerf]];
        self.table(names::MATERIALS, columns.map(|column| self.explained(column)), &rows)
    }

    fn mapping(&self) -> Written {
        let columns = [
            (names::TAB, Words, guide::MAPPED_TAB_IS),
            (names::HEADING, Words, guide::MAPPED_HEADING_IS),
            (names::VALUE, Words, guide::MAPPED_VALUE_IS),
            (names::MEANS, Words, guide::MEANS_IS),
            (names::UNIT, Words, guide::MAPPED_UNIT_IS),
        ];
        let mut sheet = self.table(names::MAPPING, columns.map(|column| self.explained(column)), &[])?;
        sheet.set_column_range_width_pixels(0, 4, 170)?;
        Ok(sheet)
    }

    fn explained(&self, (name, accepts, hint): (Text, Accepts, Text)) -> (&'static str, Accepts, Option<Text>) {
        (self.say(name), accepts, Some(hint))
    }

    /// Each column has a heading, what it accepts, and a hint that shows when its heading is selected.
    fn table<const WIDTH: usize>(
        &self,
        name: Text,
        columns: [(&str, Accepts, Option<Text>); WIDTH],
        rows: &[[Entry; WIDTH]],
    ) -> Written {
        let mut sheet = Worksheet::new();
        sheet.set_name(self.say(name))?.set_freeze_panes(1, 1)?.set_row_height(0, 40)?;
        sheet.set_paper_size(A4).set_landscape().set_print_fit_to_pages(1, 0);
        for ((heading, accepts, hint), column) in columns.into_iter().zip(0u16..) {
            let is_text = matches!(accepts, Words | CodeOf(_) | Choice(..));
            let style = Style::of(Look::Heading, if is_text { Digits::Text } else { Digits::Plain });
            sheet.write_string_with_format(
                0,
                column,
                heading,
                &self.theme.format(style).set_align(FormatAlign::VerticalCenter).set_num_format("@"),
            )?;
            let mut width = heading.split(' ').map(|word| text_width(word, style)).fold(70.0, f64::max);
            for (entries, row) in rows.iter().zip(1..) {
                let text = match entries[usize::from(column)] {
                    Empty => continue,
                    Figure(figure) => {
                        sheet.write_number(row, column, figure)?;
                        continue;
                    }
                    Code(code) => code,
                    Word(word) => self.say(word),
                };
                width = width.max(1.1 * text_width(text, Style::default()));
                sheet.write_string(row, column, text)?;
            }
            sheet.set_column_width_pixels(column, width as u32 + 36)?;
            // As text, so that a code such as 007 or 1-2 stays what was typed.
            let format =
                if is_text { indented(FormatAlign::Left).set_num_format("@") } else { indented(FormatAlign::Right) };
            sheet.set_column_format(column, &format)?;
            sheet.add_data_validation(0, column, 0, column, &self.validation(Words, hint)?)?;
            sheet.add_data_validation(1, column, LAST_ROW, column, &self.validation(accepts, None)?)?;
        }
        Ok(sheet)
    }

    fn validation(&self, accepts: Accepts, hint: Option<Text>) -> Result<DataValidation, XlsxError> {
        let any = DataValidation::new();
        let (validation, complaint) = match accepts {
            Words => return hint.map_or(Ok(any.clone()), |hint| any.set_input_message(self.say(hint))),
            Number => (any.allow_decimal_number(DataValidationRule::GreaterThanOrEqualTo(0.0)), guide::WANTS_NUMBER),
            Whole => (any.allow_whole_number(DataValidationRule::GreaterThanOrEqualTo(0)), guide::WANTS_WHOLE),
            Size => (any.allow_decimal_number(DataValidationRule::GreaterThan(0.0)), guide::WANTS_SIZE),
            Rate => (any.allow_decimal_number(DataValidationRule::Between(0.0, 0.1999)), guide::WANTS_RATE),
            Choice(one, other) => (any.allow_list_strings(&[self.say(one), self.say(other)])?, guide::WANTS_CHOICE),
            CodeOf(tab) => {
                let codes = Formula::new(format!("{}!$A$2:$A${}", self.say(tab), LAST_ROW + 1));
                (any.allow_list_formula(codes).set_error_style(DataValidationErrorStyle::Warning), guide::WANTS_CODE)
            }
        };
        validation.set_error_message(self.say(complaint))
    }
}

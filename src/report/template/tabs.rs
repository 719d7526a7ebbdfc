//! The template's tabs: their columns, and a small invented example.

use super::Accepts::{self, *};
use super::Entry::{self, *};
use super::{LAST_ROW, Writer, Written, indented};
use crate::text::{Language, guide, names};
use rust_xlsxwriter::{Format, FormatAlign};

const MONTHS: [&str; 3] = ["2027-01", "2027-02", "2027-03"];
/// Columns of the Needs tab that are ready for a month.
const MONTH_COLUMNS: u16 = 36;
const LEFTOVERS: Accepts = Choice(&[names::KEEP, names::WRITE_OFF]);
const YES_OR_NO: Accepts = Choice(&[names::YES, names::NO]);
const NO_ROWS: &[[Entry; 0]] = &[];
const SHEET: Entry = Word(guide::EXAMPLE_MATERIAL);

impl Writer {
    pub fn settings(&self) -> Written {
        let own_language = if self.theme.language == Language::Russian { names::RUSSIAN } else { names::ENGLISH };
        let set_up_cost = if self.theme.language == Language::Russian { 900.0 } else { 10.0 };
        let settings = [
            (names::MONTHLY_CHARGE, Figure(0.01), Rate, guide::CHARGE_IS),
            (names::CURRENCY, Word(guide::EXAMPLE_CURRENCY), Words, guide::CURRENCY_IS),
            (names::LEFTOVERS, Word(names::KEEP), LEFTOVERS, guide::LEFTOVERS_IS),
            (names::LANGUAGE, Word(own_language), Choice(&[names::ENGLISH, names::RUSSIAN]), guide::LANGUAGE_IS),
            (names::GENERATE, Empty, YES_OR_NO, guide::GENERATE_IS),
            (names::MOST_PARTS, Figure(4.0), Whole, guide::MOST_PARTS_IS),
            (names::ADDED_PART_COST, Figure(0.0), Number, guide::ADDED_PART_COST_IS),
            (names::SET_UP_COST, Figure(set_up_cost), Number, guide::SET_UP_COST_IS),
            (names::PLAN_FROM, Empty, Words, guide::PLAN_FROM_IS),
            (names::SHORTEST_RUN, Empty, Whole, guide::SHORTEST_RUN_IS),
            (names::ALLOWED_SURPLUS, Empty, Number, guide::ALLOWED_SURPLUS_IS),
            (names::MOST_STRIPS, Empty, Whole, guide::MOST_STRIPS_IS),
            (names::STRIPS_ACROSS, Empty, YES_OR_NO, guide::STRIPS_ACROSS_IS),
            (names::NARROWEST_OFFCUT, Empty, Size, guide::NARROWEST_OFFCUT_IS),
            (names::SHEAR_HOURS, Empty, Number, guide::SHEAR_HOURS_IS),
            (names::SET_UP_MINUTES, Empty, Number, guide::SET_UP_MINUTES_IS),
            (names::SHEET_MINUTES, Empty, Number, guide::SHEET_MINUTES_IS),
            (names::STRIP_MINUTES, Empty, Number, guide::STRIP_MINUTES_IS),
            (names::STORE, Empty, Number, guide::STORE_IS),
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

    pub fn parts(&self) -> Written {
        let columns = [
            (names::PART, Words, guide::PART_IS),
            (names::NAME, Words, guide::OPTIONAL),
            (names::BLANK_WEIGHT, Size, guide::REQUIRED),
            (names::BLANK_COST, Number, guide::BLANK_COST_IS),
            (names::MONTHS_IN_PROCESS, Number, guide::MONTHS_IN_PROCESS_IS),
            (names::OPENING_STOCK, Balance, guide::OPENING_STOCK_IS),
            (names::LEFTOVERS, LEFTOVERS, guide::PART_LEFTOVERS_IS),
            (names::MATERIAL, CodeOf(names::MATERIALS), guide::PART_MATERIAL_IS),
            (names::STRIP_WIDTH, Size, guide::STRIP_WIDTH_IS),
            (names::BLANK_LENGTH, Size, guide::BLANK_LENGTH_IS),
            (names::STRIPS_ACROSS, YES_OR_NO, guide::PART_LEFTOVERS_IS),
            (names::ALLOWED_SURPLUS, Whole, guide::PART_SURPLUS_IS),
            (names::COUNTED_STOCK, Whole, guide::COUNTED_STOCK_IS),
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

    pub fn needs(&self) -> Written {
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

    pub fn patterns(&self) -> Written {
        let columns = [
            (names::PATTERN, Words, guide::PATTERN_IS),
            (names::KIND, Choice(&[names::FACTORY, names::NEW]), guide::KIND_IS),
            (names::MATERIAL, CodeOf(names::MATERIALS), guide::PATTERN_MATERIAL_IS),
            (names::WASTE_COST, Number, guide::WASTE_COST_IS),
            (names::EXTRA_COST, Number, guide::EXTRA_COST_IS),
            (names::PART, CodeOf(names::PARTS), guide::PATTERN_PART_IS),
            (names::BLANKS, Whole, guide::BLANKS_IS),
            (names::SET_UP_COST, Number, guide::PATTERNS_OWN_IS),
            (names::SHEET_MINUTES, Number, guide::PATTERNS_OWN_IS),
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

    pub fn materials(&self) -> Written {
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
            (names::SHEETS_IN_STORE, Whole, guide::SHEETS_IN_STORE_IS),
        ];
        // Prices in the example's currency.
        let (price, scrap) = if self.theme.language == Language::Russian { (4200.0, 18.0) } else { (45.0, 0.2) };
        let [weight, price, scrap, width, length, trim, kerf] =
            [49.0, price, scrap, 1250.0, 2500.0, 5.0, 0.0].map(Figure);
        let rows = [[SHEET, Word(guide::EXAMPLE_GRADE), weight, price, scrap, width, length, trim, kerf]];
        self.table(names::MATERIALS, columns.map(|column| self.explained(column)), &rows)
    }

    pub fn limits(&self) -> Written {
        let limit = self.explained((
            names::LIMIT,
            Choice(&[names::SHEAR_HOURS, names::STORE, names::DELIVERIES]),
            guide::LIMIT_IS,
        ));
        let material = self.explained((names::MATERIAL, CodeOf(names::MATERIALS), guide::LIMIT_MATERIAL_IS));
        let [first, second, third] = MONTHS.map(|month| (month, Number, None));
        let mut sheet = self.table(names::LIMITS, [limit, material, first, second, third], NO_ROWS)?;
        sheet.set_column_range_width_pixels(0, 1, 200)?;
        Ok(sheet)
    }

    pub fn scenarios(&self) -> Written {
        let columns = [
            (names::SCENARIO, Words, guide::SCENARIO_IS),
            (names::NEEDS_CHANGE, Change, guide::CHANGE_IS),
            (names::SHEET_PRICES_CHANGE, Change, guide::CHANGE_IS),
            (names::SCRAP_PRICES_CHANGE, Change, guide::CHANGE_IS),
            (names::SET_UP_COST, Number, guide::OTHER_SETTING_IS),
        ];
        let mut sheet = self.table(names::SCENARIOS, columns.map(|column| self.explained(column)), NO_ROWS)?;
        sheet.set_column_width_pixels(0, 220)?;
        Ok(sheet)
    }

    pub fn mapping(&self) -> Written {
        let columns = [
            (names::TAB, Words, guide::MAPPED_TAB_IS),
            (names::HEADING, Words, guide::MAPPED_HEADING_IS),
            (names::VALUE, Words, guide::MAPPED_VALUE_IS),
            (names::MEANS, Words, guide::MEANS_IS),
            (names::UNIT, Words, guide::MAPPED_UNIT_IS),
        ];
        let mut sheet = self.table(names::MAPPING, columns.map(|column| self.explained(column)), NO_ROWS)?;
        sheet.set_column_range_width_pixels(0, 4, 170)?;
        Ok(sheet)
    }
}

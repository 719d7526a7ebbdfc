//! The template's tabs, and their small invented example. Their columns come from `fields`.

use super::writer::Entry::{self, *};
use super::writer::{Column, Example, LAST_ROW, Writer, Written, indented};
use crate::fields::{Accepts, Field, Group, Topic};
use crate::report::page::{NumberFormat, Page, Role, Style, Tab};
use crate::text::{Language, Text, guide, names};
use rust_xlsxwriter::{Format, FormatAlign};

const MONTHS: [&str; 3] = ["2027-01", "2027-02", "2027-03"];
/// Columns of the Needs tab that are ready for a month.
const MONTH_COLUMNS: u16 = 36;
const NO_ROWS: &[[Entry; 0]] = &[];
const SHEET: Entry = Word(guide::EXAMPLE_MATERIAL);

fn heading_of(group: Group) -> Option<Text> {
    match group {
        Group::Basic | Group::Buying => None,
        Group::Orders => Some(guide::ORDERS_GROUP),
        Group::Patterns => Some(guide::PATTERNS_GROUP),
        Group::Limits => Some(guide::LIMITS_GROUP),
        Group::Months => Some(guide::MONTHS_GROUP),
    }
}

impl Writer {
    pub fn guide(&self) -> Written {
        let mut page = Page::titled(Tab::Guide, &self.theme, self.say(guide::INTRODUCTION));
        page.fix_widths(vec![130.0, 620.0]);
        let first = [
            (names::SETTINGS, guide::ABOUT_SETTINGS),
            (names::PARTS, guide::ABOUT_PARTS),
            (names::NEEDS, guide::ABOUT_NEEDS),
            (names::PATTERNS, guide::ABOUT_PATTERNS),
            (names::MATERIALS, guide::ABOUT_MATERIALS),
            (guide::NO_PATTERNS, guide::ABOUT_GENERATING),
            (guide::THEN, guide::ABOUT_RUNNING),
            (guide::EACH_MONTH, guide::ABOUT_ROUNDS),
        ];
        let optional = [
            (names::PRODUCTS, guide::ABOUT_PRODUCTS),
            (names::PURCHASE_ORDERS, guide::ABOUT_PURCHASE_ORDERS),
            (names::LIMITS, guide::ABOUT_LIMITS),
            (names::SCENARIOS, guide::ABOUT_SCENARIOS),
            (names::MAPPING, guide::ABOUT_MAPPING),
        ];
        let below = 3 + first.len() as u32 + 1;
        page.caption(below, self.say(guide::OPTIONAL_TABS), Role::Section);
        for ((topic, text), row) in first.into_iter().zip(3..).chain(optional.into_iter().zip(below + 1..)) {
            page.text(row, 0, self.say(topic), Style::ruled(Role::Strong, NumberFormat::WrappedText));
            page.text(row, 1, self.say(text), Style::ruled(Role::Body, NumberFormat::WrappedText));
        }
        page.into_sheet()
    }

    /// A figure in the example's currency.
    fn money(&self, euros: f64, roubles: f64) -> Entry {
        Figure(if self.theme.language == Language::Russian { roubles } else { euros })
    }

    fn setting(&self, field: Field) -> Entry {
        match field {
            Field::MonthlyCharge => Figure(0.01),
            Field::Currency => Word(guide::EXAMPLE_CURRENCY),
            Field::Leftovers => Word(names::KEEP),
            Field::Language if self.theme.language == Language::Russian => Word(names::RUSSIAN),
            Field::Language => Word(names::ENGLISH),
            Field::MonthReports => Word(names::YES),
            Field::MostParts => Figure(4.0),
            Field::AddedPartCost => Figure(0.0),
            Field::SetUpCost => self.money(10.0, 900.0),
            _ => Empty,
        }
    }

    pub fn settings(&self) -> Written {
        let with_hint = |&field: &Field| Some((field, field.hint(Topic::Settings)?));
        let mut settings: Vec<_> = Topic::Settings.fields().iter().filter_map(with_hint).collect();
        settings.sort_by_key(|(field, _)| (field.declared().group, *field != Field::MonthlyCharge));
        // A row without a field is the heading of a group.
        let mut rows: Vec<(Option<Field>, [Entry; 3])> = Vec::new();
        for group in settings.chunk_by(|one, next| one.0.declared().group == next.0.declared().group) {
            rows.extend(heading_of(group[0].0.declared().group).map(|heading| (None, [Word(heading), Empty, Empty])));
            rows.extend(
                group.iter().map(|&(field, hint)| (Some(field), [Word(field.name()), self.setting(field), Word(hint)])),
            );
        }
        let columns = [Field::Setting, Field::Value, Field::Note].map(|field| self.column(Topic::Settings, field));
        let entries: Vec<[Entry; 3]> = rows.iter().map(|(_, entries)| *entries).collect();
        let mut sheet = self.table(names::SETTINGS, columns.into(), &entries)?;
        let value = indented(FormatAlign::Left);
        sheet.set_column_format(1, &value)?.write_number_with_format(1, 1, 0.01, &value.set_num_format("0.00%"))?;
        let heading = self.theme.format(Style::text(Role::Total));
        for ((field, _), row) in rows.into_iter().zip(1..) {
            match field {
                Some(field) => {
                    sheet.add_data_validation(row, 1, row, 1, &self.validation(field.declared().accepts, None)?)?
                }
                None => sheet.set_range_format(row, 0, row, 2, &heading)?.set_row_height(row, 22)?,
            };
        }
        Ok(sheet)
    }

    pub fn products(&self) -> Written {
        self.declared(Topic::Products, Vec::new(), &[])
    }

    pub fn purchase_orders(&self) -> Written {
        let mut sheet = self.declared(Topic::Purchases, Vec::new(), &[])?;
        sheet.set_column_width_pixels(0, 200)?;
        Ok(sheet)
    }

    pub fn parts(&self) -> Written {
        let part = |code, name, weight, months, stock, width, length| -> Example {
            vec![
                (Field::Part, Code(code)),
                (Field::Name, Word(name)),
                (Field::BlankWeight, Figure(weight)),
                (Field::MonthsInProcess, Figure(months)),
                (Field::OpeningStock, Figure(stock)),
                (Field::Material, SHEET),
                (Field::StripWidth, Figure(width)),
                (Field::BlankLength, Figure(length)),
            ]
        };
        let rows = [
            part("P-101", guide::EXAMPLE_PANEL, 3.3, 1.0, 0.0, 440.0, 495.0),
            part("P-102", guide::EXAMPLE_BRACKET, 0.66, 0.5, 120.0, 175.0, 250.0),
            part("P-103", guide::EXAMPLE_COVER, 1.63, 1.0, 0.0, 345.0, 310.0),
        ];
        self.declared(Topic::Parts, Vec::new(), &rows)
    }

    pub fn needs(&self) -> Written {
        let months = MONTHS.map(|month| Column::new(month, Accepts::Whole));
        let columns = [self.column(Topic::Needs, Field::Part)].into_iter().chain(months).collect();
        let needs = |code, needs: [f64; 3]| [Code(code), Figure(needs[0]), Figure(needs[1]), Figure(needs[2])];
        let rows = [
            needs("P-101", [400.0, 300.0, 200.0]),
            needs("P-102", [300.0, 450.0, 600.0]),
            needs("P-103", [80.0, 160.0, 280.0]),
        ];
        let mut sheet = self.table(names::NEEDS, columns, &rows)?;
        let unused = MONTHS.len() as u16 + 1;
        sheet.add_data_validation(1, unused, LAST_ROW, MONTH_COLUMNS, &self.validation(Accepts::Whole, None)?)?;
        // As text, so that a spreadsheet leaves a typed month as it is.
        for column in unused..=MONTH_COLUMNS {
            sheet.write_blank(0, column, &Format::new().set_bold().set_num_format("@"))?;
        }
        Ok(sheet)
    }

    pub fn patterns(&self) -> Written {
        let further = |code, part, blanks| -> Example {
            vec![(Field::Pattern, Code(code)), (Field::Part, Code(part)), (Field::Blanks, Figure(blanks))]
        };
        let factory =
            |code, part, blanks| [further(code, part, blanks), vec![(Field::Kind, Word(names::FACTORY))]].concat();
        let new = |code, part, blanks| {
            [further(code, part, blanks), vec![(Field::Kind, Word(names::NEW)), (Field::ExtraCost, Figure(0.5))]]
                .concat()
        };
        let rows = [
            factory("F-101", "P-101", 10.0),
            factory("F-102", "P-102", 70.0),
            factory("F-103", "P-103", 24.0),
            new("N-1", "P-101", 10.0),
            further("N-1", "P-102", 20.0),
            new("N-2", "P-101", 10.0),
            further("N-2", "P-103", 8.0),
        ];
        self.declared(Topic::Patterns, Vec::new(), &rows)
    }

    pub fn materials(&self) -> Written {
        let sheet = vec![
            (Field::Material, SHEET),
            (Field::Grade, Word(guide::EXAMPLE_GRADE)),
            (Field::SheetWeight, Figure(49.0)),
            (Field::SheetPrice, self.money(45.0, 4200.0)),
            (Field::ScrapPrice, self.money(0.2, 18.0)),
            (Field::SheetWidth, Figure(1250.0)),
            (Field::SheetLength, Figure(2500.0)),
            (Field::EdgeTrim, Figure(5.0)),
            (Field::Kerf, Figure(0.0)),
        ];
        self.declared(Topic::Materials, Vec::new(), &[sheet])
    }

    pub fn limits(&self) -> Written {
        let months = MONTHS.map(|month| Column::new(month, Accepts::Number));
        let mut sheet = self.declared(Topic::Limits, months.into(), &[])?;
        sheet.set_column_range_width_pixels(0, 1, 200)?;
        Ok(sheet)
    }

    pub fn scenarios(&self) -> Written {
        let setting = Column { hint: Some(guide::OTHER_SETTING_IS), ..self.column(Topic::Scenarios, Field::SetUpCost) };
        let mut sheet = self.declared(Topic::Scenarios, vec![setting], &[])?;
        sheet.set_column_width_pixels(0, 220)?;
        Ok(sheet)
    }

    pub fn mapping(&self) -> Written {
        let columns = [
            (names::TAB, guide::MAPPED_TAB_IS),
            (names::HEADING, guide::MAPPED_HEADING_IS),
            (Field::Value.name(), guide::MAPPED_VALUE_IS),
            (names::MEANS, guide::MEANS_IS),
            (Field::Unit.name(), guide::MAPPED_UNIT_IS),
            (names::FILE, guide::MAPPED_FILE_IS),
        ];
        let columns =
            columns.map(|(name, hint)| Column { hint: Some(hint), ..Column::new(self.say(name), Accepts::Words) });
        let mut sheet = self.table(names::MAPPING, columns.into(), NO_ROWS)?;
        sheet.set_column_range_width_pixels(0, 5, 170)?;
        Ok(sheet)
    }
}

//! The template's tabs, and their small invented example. Their columns come from `fields`.

use super::first_plan;
use super::writer::Entry::{self, *};
use super::writer::{Column, Example, LAST_ROW, STARRED, Writer, Written, indented};
use crate::fields::{Accepts, Field, Group, Topic};
use crate::report::page::{NumberFormat, Page, Role, Style, Tab};
use crate::text::{Language, Text, coils, guide, names};
use rust_xlsxwriter::{Format, FormatAlign};

const MONTHS: [&str; 3] = ["2027-01", "2027-02", "2027-03"];
/// Columns of the Needs tab that are ready for a month.
const MONTH_COLUMNS: u16 = 36;
const NO_ROWS: &[[Entry; 0]] = &[];
const SHEET: Entry = Word(guide::EXAMPLE_MATERIAL);

fn heading_of(group: Group) -> Option<Text> {
    match group {
        Group::Basic => Some(guide::MORE_SETTINGS),
        Group::Buying => None,
        Group::Orders => Some(guide::ORDERS_GROUP),
        Group::Patterns => Some(guide::PATTERNS_GROUP),
        Group::Limits => Some(guide::LIMITS_GROUP),
        Group::Months => Some(guide::MONTHS_GROUP),
        Group::Coils => Some(coils::SETTINGS_GROUP),
    }
}

struct SettingsRow {
    /// None for the heading of a group.
    field: Option<Field>,
    entries: [Entry; 3],
}

/// An example from rows that have an entry for each of `fields`.
pub(super) fn example<const N: usize>(fields: [Field; N], rows: &[[Entry; N]]) -> Vec<Example> {
    rows.iter().map(|&row| fields.into_iter().zip(row).collect()).collect()
}

impl Writer {
    pub fn guide(&self) -> Written {
        let mut page = Page::titled(Tab::Guide, &self.theme, self.say(guide::INTRODUCTION));
        page.fix_widths(vec![130.0, 620.0]);
        let is_of_coils = self.theme.is_of_coils;
        let first = [
            (names::PARTS, if is_of_coils { coils::ABOUT_PARTS } else { guide::ABOUT_PARTS }),
            (names::MATERIALS, if is_of_coils { coils::ABOUT_MATERIALS } else { guide::ABOUT_MATERIALS }),
            (names::NEEDS, guide::ABOUT_NEEDS),
            (names::SETTINGS, guide::ABOUT_SETTINGS),
            (guide::THEN, guide::ABOUT_RUNNING),
            (guide::EACH_MONTH, guide::ABOUT_ROUNDS),
        ];
        let mut optional = if is_of_coils {
            vec![(coils::COILS, coils::ABOUT_COILS), (coils::MACHINES, coils::ABOUT_MACHINES)]
        } else {
            vec![(names::PATTERNS, guide::ABOUT_PATTERNS)]
        };
        optional.extend([
            (names::PRODUCTS, guide::ABOUT_PRODUCTS),
            (names::PURCHASE_ORDERS, guide::ABOUT_PURCHASE_ORDERS),
            (names::LIMITS, guide::ABOUT_LIMITS),
            (names::SCENARIOS, guide::ABOUT_SCENARIOS),
            (names::MAPPING, guide::ABOUT_MAPPING),
        ]);
        let below = 3 + first.len() as u32 + 1;
        page.caption(below, self.say(guide::OPTIONAL_TABS), Role::Section);
        for ((topic, text), row) in first.into_iter().zip(3..).chain(optional.into_iter().zip(below + 1..)) {
            page.text(row, 0, self.say(topic), Style::ruled(Role::Strong, NumberFormat::WrappedText));
            page.text(row, 1, self.say(text), Style::ruled(Role::Body, NumberFormat::WrappedText));
        }
        page.into_sheet()
    }

    /// A figure in the example's currency.
    pub fn money(&self, euros: f64, roubles: f64) -> Entry {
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
            Field::SetUpCost if self.theme.is_of_coils => self.money(120.0, 11_000.0),
            Field::SetUpCost => self.money(10.0, 900.0),
            _ => Empty,
        }
    }

    pub fn settings(&self) -> Written {
        // The settings that have a hint are shown by groups, below those of a first plan.
        let mut fields = Topic::Settings.fields().to_vec();
        fields.sort_by_key(|&field| (first_plan::place(Topic::Settings, field), field.declared().group));
        let mut rows = Vec::new();
        let mut last_group = None;
        for field in fields {
            let Some(hint) = self.hint(Topic::Settings, field) else { continue };
            let is_first = first_plan::fields(Topic::Settings).contains(&field);
            let group = Some(field.declared().group).filter(|_| !is_first);
            if last_group != group
                && let Some(heading) = group.and_then(heading_of)
            {
                rows.push(SettingsRow { field: None, entries: [Word(heading), Empty, Empty] });
            }
            last_group = group;
            rows.push(SettingsRow {
                field: Some(field),
                entries: [Word(field.name()), self.setting(field), Word(hint)],
            });
        }

        let columns = [Field::Setting, Field::Value, Field::Note].map(|field| self.column(Topic::Settings, field));
        let entries: Vec<[Entry; 3]> = rows.iter().map(|row| row.entries).collect();
        let mut sheet = self.table(names::SETTINGS, columns.into(), &entries)?;

        // The values are of all kinds, so each gets its own check. The capital charge is shown in percent.
        let value = indented(FormatAlign::Left);
        sheet.set_column_format(1, &value)?.write_number_with_format(1, 1, 0.01, &value.set_num_format("0.00%"))?;
        sheet.set_cell_format(1, 0, &indented(FormatAlign::Left).set_bold().set_num_format(STARRED))?;
        let heading = self.theme.format(Style::text(Role::Total));
        for (SettingsRow { field, .. }, row) in rows.into_iter().zip(1..) {
            if let Some(field) = field {
                sheet.add_data_validation(row, 1, row, 1, &self.validation(field.declared().accepts)?)?;
            } else {
                sheet.set_range_format(row, 0, row, 2, &heading)?.set_row_height(row, 22)?;
            }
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
        let fields = [
            Field::Part,
            Field::Name,
            Field::BlankWeight,
            Field::OpeningStock,
            Field::Material,
            Field::StripWidth,
            Field::BlankLength,
        ];
        let rows = [
            [Code("P-101"), Word(guide::EXAMPLE_PANEL), Figure(3.3), Figure(0.0), SHEET, Figure(440.0), Figure(495.0)],
            [
                Code("P-102"),
                Word(guide::EXAMPLE_BRACKET),
                Figure(0.66),
                Figure(120.0),
                SHEET,
                Figure(175.0),
                Figure(250.0),
            ],
            [Code("P-103"), Word(guide::EXAMPLE_COVER), Figure(1.63), Figure(0.0), SHEET, Figure(345.0), Figure(310.0)],
        ];
        self.declared(Topic::Parts, Vec::new(), &example(fields, &rows))
    }

    pub fn needs(&self) -> Written {
        let months = MONTHS.map(|month| Column::new(month, Accepts::Whole));
        let columns = [self.column(Topic::Needs, Field::Part)].into_iter().chain(months).collect();
        // One coil is as much steel as a few hundred sheets.
        let need = |blanks: f64| Figure(if self.theme.is_of_coils { 15.0 * blanks } else { blanks });
        let rows = [
            [Code("P-101"), need(400.0), need(300.0), need(200.0)],
            [Code("P-102"), need(300.0), need(450.0), need(600.0)],
            [Code("P-103"), need(80.0), need(160.0), need(280.0)],
        ];
        let mut sheet = self.table(names::NEEDS, columns, &rows)?;
        let unused = MONTHS.len() as u16 + 1;
        sheet.add_data_validation(1, unused, LAST_ROW, MONTH_COLUMNS, &self.validation(Accepts::Whole)?)?;
        // As text, so that a spreadsheet leaves a typed month as it is.
        for column in unused..=MONTH_COLUMNS {
            sheet.write_blank(0, column, &Format::new().set_bold().set_num_format("@"))?;
        }
        Ok(sheet)
    }

    /// It has no example, as a listed pattern would keep cutplan from designing its own.
    pub fn patterns(&self) -> Written {
        self.declared(Topic::Patterns, Vec::new(), &[])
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

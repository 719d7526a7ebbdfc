//! Writes a tab of the template: its headings with their hints, its checks and drop-downs, and the example's rows.

use super::first_plan;
use crate::fields::Accepts::{self, *};
use crate::fields::{Field, Group, Topic};
use crate::report::page::{A4, INK, NumberFormat, RULE, Role, Style, Theme, text_width};
use crate::text::{Text, coils, guide};
use Entry::*;
use rust_xlsxwriter::{
    DataValidation, DataValidationErrorStyle, DataValidationRule, Format, FormatAlign, Formula, Worksheet, XlsxError,
};

/// Drop-down lists and checks reach this far down.
pub(super) const LAST_ROW: u32 = 4999;

/// Shows a star after a text. The cell itself holds the plain name, which is what programs look for.
pub(super) const STARRED: &str = "@\" *\"";

const ONLY_FOR_SHEETS: [Field; 8] = [
    Field::Generate,
    Field::ShortestRun,
    Field::MostStrips,
    Field::StripsAcross,
    Field::ShearHours,
    Field::HoursPerDay,
    Field::SheetMinutes,
    Field::StripMinutes,
];

pub(super) struct Column {
    pub heading: &'static str,
    pub accepts: Accepts,
    /// Shows when the heading is selected.
    pub hint: Option<Text>,
    /// The table that defines the codes which it holds.
    pub codes_of: Option<Topic>,
    /// Few plants need it, so its heading is pale.
    pub is_optional: bool,
    pub is_required: bool,
}

impl Column {
    pub fn new(heading: &'static str, accepts: Accepts) -> Column {
        Column { heading, accepts, hint: None, codes_of: None, is_optional: false, is_required: false }
    }
}

/// One row of the example.
pub(super) type Example = Vec<(Field, Entry)>;

fn entry_of(row: &Example, field: Field) -> Entry {
    row.iter().find(|(own, _)| *own == field).map_or(Empty, |(_, entry)| *entry)
}

/// A cell of the example. A `Code` is the same in every language, and a `Word` is translated.
#[derive(Clone, Copy)]
pub(super) enum Entry {
    Empty,
    Code(&'static str),
    Word(Text),
    Figure(f64),
}

pub(super) fn indented(align: FormatAlign) -> Format {
    Format::new().set_align(align).set_indent(1)
}

pub(super) struct Writer {
    pub theme: Theme,
}

pub(super) type Written = Result<Worksheet, XlsxError>;

impl Writer {
    pub fn say(&self, text: Text) -> &'static str {
        text.get(self.theme.language)
    }

    /// A tab with the columns that `fields` declares for it, then `more`, and the example's rows.
    pub fn declared(&self, topic: Topic, more: Vec<Column>, example: &[Example]) -> Written {
        // A field is in the template if it has a hint.
        let mut shown: Vec<Field> =
            topic.fields().iter().copied().filter(|&field| self.hint(topic, field).is_some()).collect();
        shown.sort_by_key(|&field| {
            (Some(field) != topic.key(), first_plan::place(topic, field), field.declared().group)
        });
        self.with_fields(topic, &shown, more, example)
    }

    /// None for a field that this template leaves out.
    pub fn hint(&self, topic: Topic, field: Field) -> Option<Text> {
        let is_of_other_form = if self.theme.is_of_coils {
            ONLY_FOR_SHEETS.contains(&field) && topic != Topic::Machines
        } else {
            field.declared().group == Group::Coils
        };
        field.hint(topic).filter(|_| !is_of_other_form)
    }

    /// A tab with the columns of the fields that are `shown`, then `more`, and the example's rows.
    pub fn with_fields(&self, topic: Topic, shown: &[Field], more: Vec<Column>, example: &[Example]) -> Written {
        let mut rows: Vec<Vec<Entry>> = Vec::new();
        for row in example {
            rows.push(shown.iter().map(|&field| entry_of(row, field)).collect());
        }
        let columns = shown.iter().map(|&field| self.column(topic, field)).chain(more).collect();
        self.table(topic.name(), columns, &rows)
    }

    pub fn column(&self, topic: Topic, field: Field) -> Column {
        // A code that another tab defines gets a drop-down. Not so on Products, where a component may be a product too.
        let defined_on = [Topic::Parts, Topic::Materials].into_iter().find(|own| own.key() == Some(field));
        let codes_of = defined_on.filter(|&own| own != topic && topic != Topic::Products);
        let is_required = first_plan::is_required(topic, field, self.theme.is_of_coils);
        if field == Field::SheetPrice && self.theme.is_of_coils {
            let heading = self.say(coils::PRICE_PER_TONNE);
            return Column {
                hint: Some(coils::PRICE_PER_TONNE_IS),
                is_optional: topic == Topic::Coils,
                is_required,
                ..Column::new(heading, Number)
            };
        }
        let is_basic = match topic {
            Topic::Parts | Topic::Materials => first_plan::fields(topic).contains(&field),
            _ => field.declared().group == Group::Basic || is_required || topic.key() == Some(field),
        };
        Column {
            hint: field.hint(topic),
            codes_of,
            is_optional: !is_basic,
            is_required,
            ..Column::new(self.say(field.name()), field.declared().accepts)
        }
    }

    pub fn table(&self, name: Text, columns: Vec<Column>, rows: &[impl AsRef<[Entry]>]) -> Written {
        let mut sheet = Worksheet::new();
        sheet.set_name(self.say(name))?.set_freeze_panes(1, 1)?.set_row_height(0, 40)?;
        sheet.set_paper_size(A4).set_landscape().set_print_scale(80).set_repeat_columns(0, 0)?;
        for (index, column) in columns.iter().enumerate() {
            let entries: Vec<Entry> =
                rows.iter().map(|row| row.as_ref().get(index).copied().unwrap_or(Empty)).collect();
            self.write_column(&mut sheet, index as u16, column, &entries)?;
            self.add_checks(&mut sheet, index as u16, column)?;
        }
        Ok(sheet)
    }

    /// Writes a column's heading and its example, and sets its width and format.
    fn write_column(
        &self,
        sheet: &mut Worksheet,
        index: u16,
        column: &Column,
        entries: &[Entry],
    ) -> Result<(), XlsxError> {
        let is_text = matches!(column.accepts, Words | Choice(..) | Limit);
        let style = Style::of(Role::Heading, if is_text { NumberFormat::Text } else { NumberFormat::General });
        let mut format = self.theme.format(style).set_align(FormatAlign::VerticalCenter);
        format = format.set_num_format(if column.is_required { STARRED } else { "@" });
        if column.is_optional {
            format = format.set_background_color(RULE).set_font_color(INK);
        }
        sheet.write_string_with_format(0, index, column.heading, &format)?;

        // The column must hold its heading's longest word, and each text of the example.
        let mut width = column.heading.split(' ').map(|word| text_width(word, style)).fold(70.0, f64::max);
        for (&entry, row) in entries.iter().zip(1..) {
            let text = match entry {
                Empty => continue,
                Figure(figure) => {
                    sheet.write_number(row, index, figure)?;
                    continue;
                }
                Code(code) => code,
                Word(word) => self.say(word),
            };
            width = width.max(1.1 * text_width(text, Style::default()));
            sheet.write_string(row, index, text)?;
        }
        sheet.set_column_width_pixels(index, width as u32 + 36)?;

        // Excel's format `@` is for text, and keeps a code such as 007 or 1-2 as it was typed.
        let format =
            if is_text { indented(FormatAlign::Left).set_num_format("@") } else { indented(FormatAlign::Right) };
        sheet.set_column_format(index, &format)?;
        Ok(())
    }

    /// Gives a column's heading its hint, and its cells their check or drop-down.
    fn add_checks(&self, sheet: &mut Worksheet, index: u16, column: &Column) -> Result<(), XlsxError> {
        if let Some(hint) = column.hint {
            sheet.add_data_validation(0, index, 0, index, &DataValidation::new().set_input_message(self.say(hint))?)?;
        }
        let validation = match column.codes_of {
            Some(tab) => self.codes(tab)?,
            None => self.validation(column.accepts)?,
        };
        sheet.add_data_validation(1, index, LAST_ROW, index, &validation)?;
        Ok(())
    }

    fn drop_down(&self, words: &[Text]) -> Result<DataValidation, XlsxError> {
        let choices: Vec<&str> = words.iter().map(|&word| self.say(word)).collect();
        DataValidation::new().allow_list_strings(&choices)
    }

    /// The check that lets only such values be typed, with its complaint about others.
    pub fn validation(&self, accepts: Accepts) -> Result<DataValidation, XlsxError> {
        let any = DataValidation::new();
        let (validation, complaint) = match accepts {
            Words => return Ok(any),
            Number => (any.allow_decimal_number(DataValidationRule::GreaterThanOrEqualTo(0.0)), guide::WANTS_NUMBER),
            Whole => (any.allow_whole_number(DataValidationRule::GreaterThanOrEqualTo(0)), guide::WANTS_WHOLE),
            Balance => (any.allow_whole_number(DataValidationRule::GreaterThan(i32::MIN)), guide::WANTS_BALANCE),
            Size => (any.allow_decimal_number(DataValidationRule::GreaterThan(0.0)), guide::WANTS_SIZE),
            Rate => (any.allow_decimal_number(DataValidationRule::Between(0.0, 0.1999)), guide::WANTS_RATE),
            Share => (any.allow_decimal_number(DataValidationRule::Between(0.0, 0.9999)), guide::WANTS_SHARE),
            Change => (any.allow_decimal_number(DataValidationRule::GreaterThan(-100.0)), guide::WANTS_CHANGE),
            Choice(words) => (self.drop_down(words)?, guide::WANTS_CHOICE),
            Limit => (self.drop_down(&Field::LIMITS.map(Field::name))?, guide::WANTS_CHOICE),
        };
        validation.set_error_message(self.say(complaint))
    }

    /// A drop-down of the first column of that tab.
    fn codes(&self, tab: Topic) -> Result<DataValidation, XlsxError> {
        let codes = Formula::new(format!("{}!$A$2:$A${}", self.say(tab.name()), LAST_ROW + 1));
        let list = DataValidation::new().allow_list_formula(codes);
        list.set_error_style(DataValidationErrorStyle::Warning).set_error_message(self.say(guide::WANTS_CODE))
    }
}

//! The questions file: a Mapping table that the planner fills in from drop-downs.
//!
//! It is written from the cells that it already holds, so nothing typed is lost. The drop-downs lie on a hidden tab,
//! a row each, and are found by what their question is about, wherever its row has been moved.

use super::page::{A4, Role, Style, Theme, pack_sheets, text_height};
use crate::fields::Field;
use crate::question::{Kept, KeptTab, Question};
use crate::text::{Language, Phrase, Say, Text, names, questions, status};
use rust_xlsxwriter::{
    DataValidation, DataValidationErrorStyle, Format, FormatAlign, FormatBorder, Formula, Worksheet, XlsxError, utility,
};
use std::cmp::Ordering;
use std::collections::{BTreeMap, BTreeSet};

/// Each with its width in pixels.
const COLUMNS: [(Text, u32); 10] = [
    (names::TAB, 130),
    (names::HEADING, 170),
    (Field::Value.name(), 110),
    (questions::QUESTION, 190),
    (names::MEANS, 210),
    (Field::Unit.name(), 120),
    (questions::SAMPLES, 210),
    (questions::ASSUMED, 330),
    (status::CELL, 70),
    (names::FILE, 130),
];
/// The first so many columns say what a question is about.
const SUBJECT_COLUMNS: usize = 4;
/// The two columns that the planner fills in, among [`COLUMNS`].
const MEANS: usize = 4;
const UNIT: usize = 5;

/// What a new file opens with.
const STEPS: [Text; 3] = [questions::STEP_CHOOSE, questions::STEP_LEAVE, questions::STEP_SAVE];
/// In points.
const LEAST_ROW_HEIGHT: f64 = 24.0;
const GREATEST_ROW_HEIGHT: f64 = 400.0;

/// By row and column.
type Cells = BTreeMap<(u32, u16), Kept>;

struct Form {
    cells: Cells,
    /// The drop-downs, by the column of their answer and the subject of their question.
    choices: BTreeMap<String, Vec<String>>,
    headings: u32,
    /// Where each of [`COLUMNS`] stands.
    columns: [u16; COLUMNS.len()],
    theme: Theme,
}

/// The file with these questions added, or None where it has them all. `kept` starts with its table of questions.
pub(crate) fn questions(kept: &[KeptTab], open: &[Question], language: Language) -> Result<Option<Vec<u8>>, XlsxError> {
    let is_choices = |tab: &&KeptTab| is_either(&tab.name, questions::CHOICES);
    let table = kept.first();
    // An answer is understood in either language, but a file keeps to one.
    let language = table.map_or(language, |table| Language::of(&table.name));
    let mut form = Form::new(table, kept.iter().find(is_choices), language);

    let asked: BTreeSet<String> = form.rows().into_iter().map(|row| form.subject(row)).collect();
    let mut is_changed = false;
    for question in open {
        let texts = row_of(question, language);
        let subject = texts[..SUBJECT_COLUMNS].join("|");
        if !asked.contains(&subject) {
            form.add_row(texts);
            is_changed = true;
        }
        // Other answers may have changed what this one can be.
        is_changed |= form.offer(MEANS, &subject, &question.meanings);
        is_changed |= form.offer(UNIT, &subject, &question.units);
    }
    if !is_changed {
        return Ok(None);
    }

    let mut sheets = vec![form.sheet(), form.sheet_of_choices()];
    for own in kept.iter().skip(1).filter(|tab| !is_choices(tab)) {
        sheets.push(plain(&own.name, &cells_of(Some(own))));
    }
    pack_sheets(sheets).map(Some)
}

fn is_either(text: &str, name: Text) -> bool {
    Language::ALL.iter().any(|&language| name.get(language).to_lowercase() == text.to_lowercase())
}

pub(super) fn cells_of(tab: Option<&KeptTab>) -> Cells {
    let cells = tab.iter().flat_map(|tab| &tab.cells);
    cells.map(|(row, column, value)| ((*row, *column), value.clone())).collect()
}

fn row_of(question: &Question, language: Language) -> [String; COLUMNS.len()] {
    [
        question.tab.clone(),
        question.heading.clone(),
        question.value.clone(),
        question.asks.say(language),
        String::new(),
        String::new(),
        question.samples.clone(),
        question.assumed.say(language),
        question.place.cell.clone().unwrap_or_default(),
        String::new(),
    ]
}

fn write(sheet: &mut Worksheet, (row, column): (u32, u16), value: &Kept, format: &Format) -> Result<(), XlsxError> {
    match value {
        Kept::Text(text) => sheet.write_string_with_format(row, column, text, format)?,
        Kept::Number(number) => sheet.write_number_with_format(row, column, *number, format)?,
    };
    Ok(())
}

pub(super) fn plain(name: &str, cells: &Cells) -> Result<Worksheet, XlsxError> {
    let mut sheet = Worksheet::new();
    sheet.set_name(name)?;
    for (&place, value) in cells {
        write(&mut sheet, place, value, &Format::new())?;
    }
    Ok(sheet)
}

/// Each row of the hidden tab has a key, and then its choices.
fn choices_on(tab: Option<&KeptTab>) -> BTreeMap<String, Vec<String>> {
    let mut rows: BTreeMap<u32, Vec<String>> = BTreeMap::new();
    for ((row, _), text) in cells_of(tab) {
        rows.entry(row).or_default().push(text.shown());
    }
    rows.into_values().map(|mut row| (row.remove(0), row)).collect()
}

impl Form {
    fn new(table: Option<&KeptTab>, choices: Option<&KeptTab>, language: Language) -> Form {
        let mut form = Form {
            cells: cells_of(table),
            choices: choices_on(choices),
            headings: table.map_or(STEPS.len() as u32 + 1, |table| table.headings),
            columns: [0; COLUMNS.len()],
            theme: Theme { language, ..Theme::default() },
        };
        form.columns = COLUMNS.map(|(name, _)| form.column_headed(name));
        if table.is_none() {
            for (step, row) in STEPS.into_iter().zip(0..) {
                form.cells.insert((row, 0), Kept::Text(step.say(language)));
            }
        }
        form
    }

    /// Adds the column at the right if the planner has removed it.
    fn column_headed(&mut self, name: Text) -> u16 {
        let mut headings = self.cells.range((self.headings, 0)..(self.headings + 1, 0));
        if let Some((&(_, column), _)) = headings.find(|(_, text)| is_either(&text.shown(), name)) {
            return column;
        }
        let free = self.cells.keys().map(|(_, column)| column + 1).max().unwrap_or(0);
        self.cells.insert((self.headings, free), Kept::Text(name.say(self.theme.language)));
        free
    }

    fn rows(&self) -> BTreeSet<u32> {
        self.cells.keys().map(|(row, _)| *row).filter(|&row| row > self.headings).collect()
    }

    fn text(&self, row: u32, column: u16) -> String {
        self.cells.get(&(row, column)).map(Kept::shown).unwrap_or_default()
    }

    fn subject(&self, row: u32) -> String {
        let texts: Vec<String> = self.columns[..SUBJECT_COLUMNS].iter().map(|&column| self.text(row, column)).collect();
        texts.join("|")
    }

    fn add_row(&mut self, texts: [String; COLUMNS.len()]) {
        let row = self.cells.last_key_value().map_or(0, |((row, _), _)| row + 1);
        for (text, column) in texts.into_iter().zip(self.columns) {
            if !text.is_empty() {
                self.cells.insert((row, column), Kept::Text(text));
            }
        }
    }

    /// Sets a question's drop-down in the column `answer`. Returns whether that is news.
    fn offer(&mut self, answer: usize, subject: &str, choices: &[Phrase]) -> bool {
        if choices.is_empty() {
            return false;
        }
        let texts: Vec<String> = choices.iter().map(|choice| choice.say(self.theme.language)).collect();
        self.choices.insert(format!("{answer}|{subject}"), texts.clone()) != Some(texts)
    }

    fn sheet_of_choices(&self) -> Result<Worksheet, XlsxError> {
        let mut sheet = Worksheet::new();
        sheet.set_name(questions::CHOICES.get(self.theme.language))?.set_hidden(true);
        for ((key, choices), row) in self.choices.iter().zip(0..) {
            sheet.write_string(row, 0, key)?.write_row(row, 1, choices)?;
        }
        Ok(sheet)
    }

    /// Each drop-down's range on the hidden tab, by its key.
    fn ranges(&self) -> BTreeMap<&str, String> {
        let tab = questions::CHOICES.get(self.theme.language);
        let mut ranges = BTreeMap::new();
        for ((key, choices), row) in self.choices.iter().zip(0..) {
            let cells = utility::cell_range_absolute(row, 1, row, choices.len().max(1) as u16);
            ranges.insert(key.as_str(), format!("{tab}!{cells}"));
        }
        ranges
    }

    fn format(&self, role: Role) -> Format {
        let style = Style { is_ruled: true, ..Style::wrapped(role) };
        self.theme.format(style).set_num_format("@").set_align(FormatAlign::VerticalCenter)
    }

    fn sheet(&self) -> Result<Worksheet, XlsxError> {
        let mut sheet = Worksheet::new();
        sheet.set_name(names::MAPPING.get(self.theme.language))?.set_freeze_panes(self.headings + 1, 0)?;
        sheet.set_paper_size(A4).set_landscape().set_print_fit_to_pages(1, 0).set_screen_gridlines(false);
        sheet.set_row_height(self.headings, 32)?.set_repeat_rows(self.headings, self.headings)?;
        for ((_, width), column) in COLUMNS.into_iter().zip(self.columns) {
            sheet.set_column_width_pixels(column, width)?;
        }
        for (&(row, column), value) in &self.cells {
            let format = match row.cmp(&self.headings) {
                // These lines run on over the empty cells beside them.
                Ordering::Less => self.format(Role::Body).unset_text_wrap().set_border(FormatBorder::None),
                Ordering::Equal => self.format(Role::Heading),
                Ordering::Greater => self.format(Role::Body),
            };
            write(&mut sheet, (row, column), value, &format)?;
        }
        let ranges = self.ranges();
        for row in self.rows() {
            self.dress_row(&mut sheet, row, &ranges)?;
        }
        let (first_row, means) = (self.headings + 1, self.columns[MEANS]);
        sheet.set_selection(first_row, means, first_row, means)?;
        Ok(sheet)
    }

    /// Gives a row its rules, its drop-downs and its height.
    fn dress_row(&self, sheet: &mut Worksheet, row: u32, ranges: &BTreeMap<&str, String>) -> Result<(), XlsxError> {
        let subject = self.subject(row);
        let mut height = LEAST_ROW_HEIGHT;
        for (at, ((_, width), column)) in COLUMNS.into_iter().zip(self.columns).enumerate() {
            height = height.max(text_height(&self.text(row, column), Style::wrapped(Role::Body), width.into()) + 4.0);
            let Some(range) = ranges.get(format!("{at}|{subject}").as_str()) else {
                sheet.set_cell_format(row, column, &self.format(Role::Body))?;
                continue;
            };
            let hint = if at == MEANS { questions::HOW_TO_ANSWER } else { questions::HOW_TO_GIVE_UNIT };
            // Any other field, or a unit such as "24 pcs", may be typed, so the list only advises.
            let drop_down = DataValidation::new()
                .allow_list_formula(Formula::new(range))
                .set_error_style(DataValidationErrorStyle::Information)
                .set_input_message(hint.get(self.theme.language))?;
            sheet.add_data_validation(row, column, row, column, &drop_down)?;
            sheet.set_cell_format(row, column, &self.format(Role::Entry))?;
        }
        sheet.set_row_height(row, height.min(GREATEST_ROW_HEIGHT))?;
        Ok(())
    }
}

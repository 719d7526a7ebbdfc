//! The questions file: a Mapping table that the planner fills in from drop-downs.
//!
//! It is written from the cells that it already holds, so nothing typed is lost. The drop-downs lie on a hidden tab,
//! a row each, and are found by what their question is about, wherever its row has been moved.

use super::page::{A4, Role, Style, Theme, pack_sheets, text_height};
use crate::fields::Field;
use crate::question::{Kept, KeptTab, Question};
use crate::text::{Language, Phrase, Say, Text, names, questions, status};
use rust_xlsxwriter::{
    DataValidation, DataValidationErrorStyle, Format, FormatAlign, Formula, Worksheet, XlsxError, utility,
};
use std::collections::{BTreeMap, BTreeSet, HashMap};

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
const KEY: usize = 4;
const ANSWERS: [usize; 2] = [4, 5];

type Cells = BTreeMap<(u32, u16), Kept>;

struct Form {
    cells: Cells,
    choices: Cells,
    headings: u32,
    /// Where each of [`COLUMNS`] stands.
    columns: [u16; COLUMNS.len()],
    theme: Theme,
}

/// The file with these questions added, or None where it has them all. `kept` starts with its table of questions.
pub(crate) fn questions(kept: &[KeptTab], open: &[Question], language: Language) -> Result<Option<Vec<u8>>, XlsxError> {
    let is_choices = |tab: &&KeptTab| is_either(&tab.name, questions::CHOICES);
    let (table, choices) = (kept.first(), kept.iter().find(is_choices));
    // An answer is understood in either language, but a file keeps to one.
    let language = table.map_or(language, |table| Language::of(&table.name));
    let mut form = Form::new(table, choices, language);
    let asked: BTreeSet<String> = form.rows().into_iter().map(|row| form.key(row)).collect();
    let rows = open.iter().map(|question| (question, row_of(question, language)));
    let new: Vec<_> = rows.filter(|(_, texts)| !asked.contains(&texts[..KEY].join("|"))).collect();
    if new.is_empty() {
        return Ok(None);
    }
    for (question, texts) in new {
        form.add(question, texts);
    }
    let others = kept.iter().skip(1).filter(|tab| !is_choices(tab)).map(|tab| plain(&tab.name, &cells_of(Some(tab))));
    let hidden = plain(questions::CHOICES.get(language), &form.choices).map(|mut sheet| {
        sheet.set_hidden(true);
        sheet
    });
    pack_sheets([form.sheet(), hidden].into_iter().chain(others)).map(Some)
}

fn is_either(text: &str, name: Text) -> bool {
    Language::ALL.iter().any(|&language| name.get(language).to_lowercase() == text.to_lowercase())
}

pub(super) fn cells_of(tab: Option<&KeptTab>) -> Cells {
    tab.iter().flat_map(|tab| &tab.cells).map(|(row, column, value)| ((*row, *column), value.clone())).collect()
}

fn next_row(cells: &Cells) -> u32 {
    cells.last_key_value().map_or(0, |((row, _), _)| row + 1)
}

fn row_of(question: &Question, language: Language) -> [String; COLUMNS.len()] {
    let Question { tab, heading, value, asks, place, samples, assumed, .. } = question.clone();
    let (cell, empty) = (place.cell.unwrap_or_default(), String::new);
    [tab, heading, value, asks.say(language), empty(), empty(), samples, assumed.say(language), cell, empty()]
}

fn write(sheet: &mut Worksheet, (row, column): (u32, u16), value: &Kept, format: &Format) -> Result<(), XlsxError> {
    match value {
        Kept::Text(text) => sheet.write_string_with_format(row, column, text, format).map(drop),
        Kept::Number(number) => sheet.write_number_with_format(row, column, *number, format).map(drop),
    }
}

pub(super) fn plain(name: &str, cells: &Cells) -> Result<Worksheet, XlsxError> {
    let mut sheet = Worksheet::new();
    sheet.set_name(name)?;
    cells.iter().try_for_each(|(&place, value)| write(&mut sheet, place, value, &Format::new()))?;
    Ok(sheet)
}

impl Form {
    fn new(table: Option<&KeptTab>, choices: Option<&KeptTab>, language: Language) -> Form {
        let (mut cells, headings) = (cells_of(table), table.map_or(0, |table| table.headings));
        let columns = COLUMNS.map(|(name, _)| {
            let mut own = cells.range((headings, 0)..(headings + 1, 0));
            let found = own.find(|(_, text)| is_either(&text.shown(), name)).map(|((_, column), _)| *column);
            found.unwrap_or_else(|| {
                let free = cells.keys().map(|(_, column)| column + 1).max().unwrap_or(0);
                cells.insert((headings, free), Kept::Text(name.say(language)));
                free
            })
        });
        Form { cells, choices: cells_of(choices), headings, columns, theme: Theme { language, ..Theme::default() } }
    }

    fn rows(&self) -> BTreeSet<u32> {
        self.cells.keys().map(|(row, _)| *row).filter(|&row| row > self.headings).collect()
    }

    fn text(&self, row: u32, column: u16) -> String {
        self.cells.get(&(row, column)).map(Kept::shown).unwrap_or_default()
    }

    fn key(&self, row: u32) -> String {
        self.columns[..KEY].iter().map(|&column| self.text(row, column)).collect::<Vec<_>>().join("|")
    }

    fn add(&mut self, question: &Question, texts: [String; COLUMNS.len()]) {
        let row = next_row(&self.cells);
        for (text, column) in texts.into_iter().zip(self.columns).filter(|(text, _)| !text.is_empty()) {
            self.cells.insert((row, column), Kept::Text(text));
        }
        for (answer, list) in ANSWERS.into_iter().zip([&question.meanings, &question.units]) {
            self.add_choices(format!("{answer}|{}", self.key(row)), list);
        }
    }

    fn add_choices(&mut self, key: String, list: &[Phrase]) {
        let (row, language) = (next_row(&self.choices), self.theme.language);
        let texts = [key].into_iter().chain(list.iter().map(|choice| choice.say(language)));
        if !list.is_empty() {
            self.choices.extend(texts.zip(0..).map(|(text, column)| ((row, column), Kept::Text(text))));
        }
    }

    /// Each drop-down's range, by its key.
    fn lists(&self) -> HashMap<String, String> {
        let (tab, mut lists) = (questions::CHOICES.get(self.theme.language), HashMap::new());
        for (&(row, _), key) in self.choices.iter().filter(|((_, column), _)| *column == 0) {
            let last = self.choices.range((row, 0)..(row + 1, 0)).next_back().map_or(1, |((_, column), _)| *column);
            lists.insert(key.shown(), format!("{tab}!{}", utility::cell_range_absolute(row, 1, row, last.max(1))));
        }
        lists
    }

    fn format(&self, role: Role) -> Format {
        let style = Style { is_ruled: true, ..Style::wrapped(role) };
        self.theme.format(style).set_num_format("@").set_align(FormatAlign::VerticalCenter)
    }

    fn sheet(&self) -> Result<Worksheet, XlsxError> {
        let (mut sheet, language) = (Worksheet::new(), self.theme.language);
        sheet.set_name(names::MAPPING.get(language))?.set_freeze_panes(self.headings + 1, 0)?;
        sheet.set_paper_size(A4).set_landscape().set_print_fit_to_pages(1, 0).set_screen_gridlines(false);
        sheet.set_row_height(self.headings, 32)?.set_repeat_rows(self.headings, self.headings)?;
        for ((_, width), column) in COLUMNS.into_iter().zip(self.columns) {
            sheet.set_column_width_pixels(column, width)?;
        }
        for (&(row, column), value) in &self.cells {
            let role = if row == self.headings { Role::Heading } else { Role::Body };
            write(&mut sheet, (row, column), value, &self.format(role))?;
        }
        let lists = self.lists();
        for row in self.rows() {
            self.dress_row(&mut sheet, row, &lists)?;
        }
        let first_answer = (self.headings + 1, self.columns[ANSWERS[0]]);
        sheet.set_selection(first_answer.0, first_answer.1, first_answer.0, first_answer.1)?;
        Ok(sheet)
    }

    fn dress_row(&self, sheet: &mut Worksheet, row: u32, lists: &HashMap<String, String>) -> Result<(), XlsxError> {
        let mut height: f64 = 24.0;
        for (at, ((_, width), column)) in COLUMNS.into_iter().zip(self.columns).enumerate() {
            height = height.max(text_height(&self.text(row, column), Style::wrapped(Role::Body), width.into()) + 4.0);
            let Some(list) = lists.get(&format!("{at}|{}", self.key(row))) else {
                sheet.set_cell_format(row, column, &self.format(Role::Body))?;
                continue;
            };
            // A unit such as "24 pcs" may be typed, so the list only advises.
            let choices = DataValidation::new().allow_list_formula(Formula::new(list));
            let choices = choices.set_error_style(DataValidationErrorStyle::Information);
            let hint = if at == ANSWERS[0] { questions::HOW_TO_ANSWER } else { questions::HOW_TO_GIVE_UNIT };
            let choices = choices.set_input_message(hint.get(self.theme.language))?;
            sheet.add_data_validation(row, column, row, column, &choices)?;
            sheet.set_cell_format(row, column, &self.format(Role::Entry))?;
        }
        sheet.set_row_height(row, height.min(400.0)).map(drop)
    }
}

//! How a workbook was read: what was used, as what, and what was passed over.

use crate::problem::{Place, Problem};
use crate::question::Question;
use crate::text::{Language, Phrase, Say, Text, reading};
use std::path::PathBuf;

#[derive(Clone, Debug, Default)]
pub(crate) struct Account {
    pub tables: Vec<TableRead>,
    pub passed_over: Vec<PassedOver>,
    /// For a planner to compare with their own.
    pub totals: Vec<(Phrase, f64)>,
    /// Those that are open.
    pub questions: Vec<Question>,
    /// The warnings of open questions, and of cells that were passed over though they could change the plan.
    pub doubts: Vec<Problem>,
    /// The plant's own data that bears on the plan, beyond needs and limits.
    pub taken_in: Vec<Phrase>,
    /// The job's other files.
    pub files: Vec<FileRead>,
    /// The exports that it names, perhaps with wildcards.
    pub claims: Vec<String>,
}

#[derive(Clone, Debug)]
pub(crate) struct FileRead {
    pub path: PathBuf,
    pub sha256: String,
}

#[derive(Clone, Debug)]
pub(crate) struct TableRead {
    /// Such as Parts.
    pub topic: Text,
    pub tab: String,
    /// Such as `A1:H17`.
    pub range: String,
    /// Those that were used.
    pub rows: usize,
    pub headings: Vec<HeadingRead>,
}

/// A column or a setting, or a run of columns of one meaning.
#[derive(Clone, Debug)]
pub(crate) struct HeadingRead {
    pub cell: String,
    pub heading: String,
    pub meaning: Text,
    pub unit: Option<Phrase>,
}

#[derive(Clone, Debug)]
pub(crate) struct PassedOver {
    pub tab: String,
    pub what: Text,
    pub count: usize,
    /// The first few.
    pub places: Vec<Place>,
}

impl Account {
    /// Whether a plan from this reading may change once the planner has settled what is open.
    pub fn is_draft(&self) -> bool {
        !self.doubts.is_empty() || !self.questions.is_empty()
    }

    pub fn take_in(&mut self, what: &dyn Say) {
        let what = Phrase::of(what);
        if !self.taken_in.contains(&what) {
            self.taken_in.push(what);
        }
    }
}

impl TableRead {
    pub fn describe(&self, language: Language) -> String {
        reading::TABLE_AT.fill(language, &[&self.topic, &self.tab, &self.range, &self.rows])
    }
}

impl HeadingRead {
    /// The field's name, less the model's unit.
    pub fn meaning(&self, language: Language) -> &'static str {
        self.meaning.get(language).split(" (").next().unwrap_or_default()
    }

    pub fn describe(&self, language: Language) -> String {
        let unit = self.unit.as_ref().map(|unit| format!(", {}", unit.say(language)));
        format!("{}{}", self.meaning(language), unit.unwrap_or_default())
    }
}

impl PassedOver {
    pub fn describe(&self, language: Language) -> String {
        let named = |place: &Place| match (&place.cell, &place.value) {
            (Some(cell), Some(value)) => Some(reading::CELL_AND_VALUE.fill(language, &[cell, value])),
            (cell, _) => cell.clone(),
        };
        let mut cells: Vec<String> = self.places.iter().filter_map(named).collect();
        if cells.is_empty() {
            return self.what.say(language);
        }
        if self.count > self.places.len() {
            cells.push("…".to_owned());
        }
        format!("{} ({}): {}", self.what.get(language), self.count, cells.join(", "))
    }
}

//! A report's seal: a copy of every cell that is cutplan's own, on a hidden tab.
//!
//! The report's tabs are locked, but with no password, and a script or a paste goes past the lock. So the reader sets
//! each line against the seal, and can name the cell that has changed and what it held. Lines are matched by what they
//! hold, as sorting them changes nothing. The seal guards against slips, and not against forgery.

use super::Books;
use super::format::{self, Sheet, Slot};
use crate::plant::Calendar;
use crate::text::{Language, Text};
use std::collections::HashMap;

/// A spreadsheet keeps 15 digits of a figure, and some keep no more than 15 places.
const TOLERANCE: f64 = 1e-9;
/// So many changed lines of one tab are searched for what they once were.
const MOST_SEARCHED: usize = 200;

/// By the English name of a tab: the names of its own columns, and then each line's values under them.
#[derive(Default)]
pub(crate) struct Seal {
    pub tabs: Vec<SealedTab>,
}

pub(crate) struct SealedTab {
    pub name: String,
    pub rows: Vec<Vec<String>>,
}

/// How a tab differs from its seal. Lines are counted as they were read.
pub(crate) enum Breach {
    Changed { line: usize, column: Text, was: String },
    Added { line: usize },
    Removed { name: String },
}

impl Seal {
    pub fn of(books: &Books) -> Seal {
        let mut tabs = vec![
            sealed(&format::MONTH_TAB, std::slice::from_ref(books)),
            sealed(&format::RUNS, &books.runs),
            sealed(&format::BLANKS, &books.blanks),
            sealed(&format::STEEL, &books.steel),
            sealed(&format::ORDERS, &books.orders),
            sealed(&format::YIELDS, &books.yields),
            sealed(&format::RUNS_AHEAD, &books.runs_ahead),
            sealed(&format::NEEDS_AHEAD, &books.needs_ahead),
            sealed(&format::GAINS_AHEAD, &books.gains_ahead),
            sealed(&format::EARLIER, &books.earlier),
            sealed(&format::ON_RECORD, &books.on_record),
            sealed(&format::CARDS, &books.cards),
        ];
        if !books.coils.is_empty() {
            tabs.push(sealed(&format::COILS, &books.coils));
        }
        Seal { tabs }
    }

    pub fn has(&self, tab: Text) -> bool {
        self.tabs.iter().any(|own| own.name == tab.get(Language::English))
    }

    /// Sets the lines that were read against the seal. None where the seal itself is damaged.
    pub fn breaches<Line: Clone>(&self, sheet: &Sheet<Line>, lines: &[Line]) -> Option<Vec<Breach>> {
        let tab = self.tabs.iter().find(|tab| tab.name == sheet.name.get(Language::English))?;
        let (names, sealed_rows) = tab.rows.split_first()?;
        let mut columns = Vec::new();
        for name in names {
            columns.push(sheet.columns.iter().find(|column| column.name.get(Language::English) == name)?);
        }
        if columns.is_empty() || sealed_rows.iter().any(|row| row.len() != columns.len()) {
            return None;
        }

        // Most lines are just as they were.
        let mut unmatched: HashMap<&Vec<String>, usize> = HashMap::new();
        for row in sealed_rows {
            *unmatched.entry(row).or_default() += 1;
        }
        let mut changed = Vec::new();
        for (at, line) in lines.iter().enumerate().filter(|(_, line)| !(sheet.is_planners)(line)) {
            let mut line = line.clone();
            let values: Vec<String> = columns.iter().map(|column| written((column.slot)(&mut line))).collect();
            match unmatched.get_mut(&values) {
                Some(count) if *count > 0 => *count -= 1,
                _ => changed.push(ChangedLine { at, values }),
            }
        }
        let mut left = Vec::new();
        for row in sealed_rows {
            if let Some(count) = unmatched.get_mut(row)
                && *count > 0
            {
                *count -= 1;
                left.push(row);
            }
        }
        let headings: Vec<Text> = columns.iter().map(|column| column.name).collect();
        Some(pair_off(changed, left, &headings))
    }
}

struct ChangedLine {
    at: usize,
    values: Vec<String>,
}

/// Gives each changed line the sealed one that it is most like.
fn pair_off(changed: Vec<ChangedLine>, mut left: Vec<&Vec<String>>, headings: &[Text]) -> Vec<Breach> {
    let mut breaches = Vec::new();
    for ChangedLine { at, values } in changed {
        let likeness = left.iter().take(MOST_SEARCHED).map(|row| differing(&values, row)).enumerate();
        // It is the same line if it has the same name, or if nothing but its name differs.
        let candidates = likeness.filter(|(_, columns)| columns.first() != Some(&0) || columns.len() == 1);
        let Some((nearest, columns)) = candidates.min_by_key(|(_, columns)| columns.len()) else {
            breaches.push(Breach::Added { line: at });
            continue;
        };
        let was = left.remove(nearest);
        for column in columns {
            breaches.push(Breach::Changed { line: at, column: headings[column], was: was[column].clone() });
        }
    }
    breaches.extend(left.into_iter().map(|row| Breach::Removed { name: row[0].clone() }));
    breaches
}

/// The columns in which two lines differ.
fn differing(values: &[String], sealed: &[String]) -> Vec<usize> {
    (0..values.len()).filter(|&column| !is_same(&values[column], &sealed[column])).collect()
}

/// But for what a spreadsheet does to a cell when it saves it.
fn is_same(one: &str, other: &str) -> bool {
    if let (Ok(one), Ok(other)) = (one.parse::<f64>(), other.parse::<f64>())
        && (one - other).abs() <= TOLERANCE * one.abs().max(1.0)
    {
        return true;
    }
    let is_seen = |letter: &char| letter.is_alphanumeric() || letter.is_ascii_graphic();
    one.chars().filter(is_seen).eq(other.chars().filter(is_seen))
}

fn sealed<Line: Clone>(sheet: &Sheet<Line>, lines: &[Line]) -> SealedTab {
    let columns: Vec<_> = sheet.columns.iter().filter(|column| !column.usage.is_typed()).collect();
    let mut rows = vec![columns.iter().map(|column| column.name.get(Language::English).to_owned()).collect()];
    for line in lines.iter().filter(|line| !(sheet.is_planners)(line)) {
        let mut line = line.clone();
        rows.push(columns.iter().map(|column| written((column.slot)(&mut line))).collect());
    }
    SealedTab { name: sheet.name.get(Language::English).to_owned(), rows }
}

/// A value as the seal has it, which is the same in every language.
fn written(slot: Slot) -> String {
    match slot {
        Slot::Code(code) => code.trim().to_owned(),
        Slot::Figure(figure) | Slot::Maybe(Some(figure)) => rounded(*figure).to_string(),
        Slot::Flag(true) => "yes".to_owned(),
        Slot::Month(month) | Slot::MaybeMonth(Some(month)) => Calendar::dated(*month).label(0),
        Slot::Day(Some(day)) => day.name().get(Language::English).to_owned(),
        Slot::Date(Some(date)) => date.to_string(),
        Slot::Maybe(None) | Slot::Flag(false) | Slot::MaybeMonth(None) | Slot::Day(None) | Slot::Date(None) => {
            String::new()
        }
    }
}

/// To 12 digits, with noise around zero as zero, so that a figure nearly always reads the same after it was saved.
fn rounded(figure: f64) -> f64 {
    if figure.abs() < TOLERANCE / 10.0 {
        return 0.0;
    }
    format!("{figure:.11e}").parse().unwrap_or(figure)
}

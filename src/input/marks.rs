//! What a tab shows beside its values: hidden rows and columns, struck text, number formats and comments.

use super::words::numbers::DecimalMarks;
use std::collections::{BTreeMap, HashMap};
use std::ops::RangeInclusive;
use std::rc::Rc;

/// A row and a column, counted from zero.
pub(super) type Position = (u32, u32);

#[derive(Debug, Default)]
pub(super) struct Marks {
    pub hidden_rows: Spans,
    pub hidden_columns: Spans,
    /// Only those that say something.
    pub formats: HashMap<Position, Rc<CellFormat>>,
    pub comments: BTreeMap<Position, String>,
    /// What stands of each text that is struck through in part.
    pub revised: BTreeMap<Position, String>,
    /// What a text file's separator says of it.
    pub decimal_mark: DecimalMarks,
}

impl Marks {
    pub fn set_format(&mut self, position: Position, format: Option<&Option<Rc<CellFormat>>>) {
        if let Some(Some(format)) = format {
            self.formats.insert(position, format.clone());
        }
    }

    /// Takes in a text whose runs have fonts of their own, once its cell has its format.
    pub fn style_runs(&mut self, position: Position, runs: &[Run]) {
        let format = self.formats.get(&position).map(|format| CellFormat::clone(format)).unwrap_or_default();
        let is_struck = |run: &&Run| run.is_struck.unwrap_or(format.is_struck) && !run.text.trim().is_empty();
        let has_struck = runs.iter().any(|run| is_struck(&run));
        let standing: String = runs.iter().filter(|run| !is_struck(run)).map(|run| run.text.as_str()).collect();
        let standing = standing.trim().trim_start_matches("->").trim_matches(['→', '/', ' ']);
        if has_struck && !standing.is_empty() {
            self.revised.insert(position, standing.to_owned());
        }
        self.formats.insert(position, Rc::new(CellFormat { is_struck: has_struck && standing.is_empty(), ..format }));
    }
}

/// A stretch of a cell's text.
#[derive(Clone, Debug, Default)]
pub(super) struct Run {
    pub text: String,
    /// None where it has the cell's own font.
    pub is_struck: Option<bool>,
}

/// Runs of rows or columns that do not overlap, by their first.
#[derive(Debug, Default)]
pub(super) struct Spans(BTreeMap<u32, u32>);

impl Spans {
    pub fn add(&mut self, span: RangeInclusive<u32>) {
        self.0.insert(*span.start(), *span.end());
    }

    pub fn contains(&self, index: u32) -> bool {
        self.0.range(..=index).next_back().is_some_and(|(_, &last)| index <= last)
    }
}

/// What a cell's font and number format say.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct CellFormat {
    pub is_struck: bool,
    pub shown_as: ShownAs,
    /// The words that the format shows with a number, such as `lb` or `$/cwt`.
    pub label: String,
    /// How often the format divides a number by 1,000 to show it.
    pub thousands: i32,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) enum ShownAs {
    #[default]
    Number,
    Percent,
    Date,
    /// A date or a time that shows no year, such as `27-Jan`.
    DateWithoutYear,
}

impl CellFormat {
    /// From one of Excel's numbered formats, or the `code` that the workbook gives it.
    pub fn of_format(number: u32, code: Option<&str>, is_struck: bool) -> Option<Rc<CellFormat>> {
        let format = match (code, number) {
            (Some(code), _) => read_format(code),
            (_, 9 | 10) => CellFormat::showing_as(ShownAs::Percent),
            (_, 14 | 15 | 17 | 22) => CellFormat::showing_as(ShownAs::Date),
            (_, 16 | 18..=21 | 45..=47) => CellFormat::showing_as(ShownAs::DateWithoutYear),
            _ => CellFormat::default(),
        };
        CellFormat { is_struck, ..format }.unless_plain()
    }

    pub fn showing_as(shown_as: ShownAs) -> CellFormat {
        CellFormat { shown_as, ..CellFormat::default() }
    }

    pub fn unless_plain(self) -> Option<Rc<CellFormat>> {
        (self != CellFormat::default()).then(|| Rc::new(self))
    }

    pub fn is_date(&self) -> bool {
        matches!(self.shown_as, ShownAs::Date | ShownAs::DateWithoutYear)
    }
}

/// Reads a format's first section, which is that of positive numbers.
///
/// Where sections have conditions, each shows the same stored number at its own scale, so the first tells its unit.
fn read_format(code: &str) -> CellFormat {
    let code = code.replace("General", "0").replace("GENERAL", "0");
    let (mut label, mut unquoted) = (String::new(), String::new());
    let mut letters = code.chars();
    while let Some(letter) = letters.next() {
        match letter {
            ';' => break,
            '"' => label.extend(letters.by_ref().take_while(|&letter| letter != '"')),
            '\\' => label.extend(letters.next()),
            '_' | '*' => _ = letters.next(),
            '[' => {
                let inside: String = letters.by_ref().take_while(|&letter| letter != ']').collect();
                label.extend(inside.strip_prefix('$').and_then(|currency| currency.split('-').next()));
            }
            _ => {
                unquoted.push(letter.to_ascii_lowercase());
                label.push(if "0#?.,@".contains(letter) { ' ' } else { letter });
            }
        }
    }
    // `0 mm` is a number with its unit, though it has the letters of a date.
    let is_date = !unquoted.contains(['0', '#', '?']) && unquoted.contains(['d', 'm', 'y', 'h', 's']);
    match is_date {
        true if unquoted.contains('y') => CellFormat::showing_as(ShownAs::Date),
        true => CellFormat::showing_as(ShownAs::DateWithoutYear),
        false if unquoted.contains('%') => CellFormat::showing_as(ShownAs::Percent),
        false if unquoted.contains("e+") || unquoted.contains("e-") => CellFormat::default(),
        false => CellFormat { label: label_of(&label), thousands: scaling_commas(&unquoted), ..CellFormat::default() },
    }
}

/// Those that no digit follows, as in `#,##0,` and `0,.0`.
fn scaling_commas(format: &str) -> i32 {
    let is_digit = |letter: char| "0#?".contains(letter);
    let number = format.trim_start_matches(|letter| !is_digit(letter));
    number.split('.').map(|side| side.rsplit(is_digit).next().unwrap_or("").matches(',').count() as i32).sum()
}

/// Without padding and punctuation that say nothing.
pub(super) fn label_of(text: &str) -> String {
    let says_something = text.contains(|letter: char| letter.is_alphabetic() || "\"″$€£₽%".contains(letter));
    if says_something { text.split_whitespace().collect::<Vec<_>>().join(" ") } else { String::new() }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn formats_give_their_shape_and_words() {
        for (code, shown_as, label) in [
            ("0.0 \"lb\"", ShownAs::Number, "lb"),
            ("0 mm", ShownAs::Number, "mm"),
            ("$0.00\"/cwt\";[Red]-0", ShownAs::Number, "$ /cwt"),
            ("#,##0.00\\ [$€-407]", ShownAs::Number, "€"),
            ("_-* #,##0_-;-* #,##0_-", ShownAs::Number, ""),
            ("# ?/?\\\"", ShownAs::Number, "/ \""),
            ("General\" kg\"", ShownAs::Number, "kg"),
            ("0.0%", ShownAs::Percent, ""),
            ("[$-419]mmmm\\ yyyy", ShownAs::Date, ""),
            ("d-mmm", ShownAs::DateWithoutYear, ""),
        ] {
            assert_eq!(
                read_format(code),
                CellFormat { label: label.to_owned(), ..CellFormat::showing_as(shown_as) },
                "{code}"
            );
        }
    }
}

//! What a tab shows beside its values: hidden rows and columns, struck text, number formats and comments.
//!
//! Each file format's reader fills in the same [`Marks`]. They are kept apart from the values, and only for the cells
//! that have any, as most have none.

use super::words::numbers::DecimalMarks;
use crate::text::Fault;
use std::collections::{BTreeMap, HashMap};
use std::ops::RangeInclusive;
use std::rc::Rc;

/// A row and a column, counted from zero.
pub(super) type Position = (u32, u32);

#[derive(Debug, Default)]
pub(super) struct Marks {
    pub hidden_rows: Spans,
    pub hidden_columns: Spans,
    /// How deep each row lies that is grouped under another.
    pub outline_levels: BTreeMap<u32, u32>,
    /// Of the cells whose format says something.
    pub formats: HashMap<Position, Rc<CellFormat>>,
    pub comments: BTreeMap<Position, String>,
    /// What stands of each text that is struck through in part.
    pub revised: BTreeMap<Position, String>,
    /// That of a text file as a whole, by its numbers or else by its separator.
    pub decimal_mark: DecimalMarks,
    pub doubts: Vec<Doubt>,
}

/// A cell of a text file that may have been meant otherwise than it was read.
#[derive(Debug)]
pub(super) struct Doubt {
    pub row: u32,
    pub column: u32,
    /// Says how it was read.
    pub fault: Fault,
}

impl Marks {
    pub fn format_at(&self, position: Position) -> Option<&CellFormat> {
        self.formats.get(&position).map(Rc::as_ref)
    }

    pub fn set_format(&mut self, position: Position, format: &Rc<CellFormat>) {
        self.formats.insert(position, format.clone());
    }

    /// Takes in a text whose runs have fonts of their own. The cell must have been given its format already.
    pub fn style_runs(&mut self, position: Position, runs: &[Run]) {
        let mut format = self.format_at(position).cloned().unwrap_or_default();
        let mut has_struck_run = false;
        let mut standing = String::new();
        for run in runs {
            let is_struck = run.is_struck.unwrap_or(format.is_struck);
            if is_struck && !run.text.trim().is_empty() {
                has_struck_run = true;
            } else {
                standing.push_str(&run.text);
            }
        }

        // An arrow or a slash often leads from the struck figure to the new one.
        let standing = standing.trim().trim_start_matches("->").trim_matches(['→', '/', ' ']);
        if has_struck_run && !standing.is_empty() {
            self.revised.insert(position, standing.to_owned());
        }

        // The cell counts as struck through only if nothing stands.
        format.is_struck = has_struck_run && standing.is_empty();
        self.formats.insert(position, Rc::new(format));
    }
}

/// A stretch of a cell's text.
#[derive(Clone, Debug, Default)]
pub(super) struct Run {
    pub text: String,
    /// None where it has the cell's own font.
    pub is_struck: Option<bool>,
}

/// Ranges of rows or columns that do not overlap.
#[derive(Debug, Default)]
pub(super) struct Spans {
    last_by_first: BTreeMap<u32, u32>,
}

impl Spans {
    pub fn add(&mut self, span: RangeInclusive<u32>) {
        self.last_by_first.insert(*span.start(), *span.end());
    }

    pub fn contains(&self, index: u32) -> bool {
        let nearest = self.last_by_first.range(..=index).next_back();
        nearest.is_some_and(|(_, &last)| index <= last)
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
    /// From one of Excel's numbered formats, or the `code` that the workbook gives it. None where it says nothing.
    pub fn of_format(number: u32, code: Option<&str>, is_struck: bool) -> Option<Rc<CellFormat>> {
        let format = match code {
            Some(code) => read_format(code),
            None => CellFormat::showing_as(built_in_format(number)),
        };
        CellFormat { is_struck, ..format }.unless_plain()
    }

    pub fn showing_as(shown_as: ShownAs) -> CellFormat {
        CellFormat { shown_as, ..CellFormat::default() }
    }

    /// The format, ready to be shared among cells. None where it says nothing, and so need not be kept.
    pub fn unless_plain(self) -> Option<Rc<CellFormat>> {
        if self == CellFormat::default() { None } else { Some(Rc::new(self)) }
    }

    pub fn is_date(&self) -> bool {
        matches!(self.shown_as, ShownAs::Date | ShownAs::DateWithoutYear)
    }
}

/// How the number formats that Excel knows by their number alone show a value.
fn built_in_format(number: u32) -> ShownAs {
    match number {
        9 | 10 => ShownAs::Percent,
        14 | 15 | 17 | 22 => ShownAs::Date,
        16 | 18..=21 | 45..=47 => ShownAs::DateWithoutYear,
        _ => ShownAs::Number,
    }
}

/// In a number format, each of these stands for a digit.
const DIGIT_PLACES: [char; 3] = ['0', '#', '?'];

/// Reads a number format's code, such as `0.0 "lb"`.
fn read_format(code: &str) -> CellFormat {
    let FormatSection { pattern, shown_text } = FormatSection::first_of(code);

    // `0 mm` is a number with its unit, though it has the letters of a date.
    let is_date = !pattern.contains(DIGIT_PLACES) && pattern.contains(['d', 'm', 'y', 'h', 's']);
    if is_date {
        let shown_as = if pattern.contains('y') { ShownAs::Date } else { ShownAs::DateWithoutYear };
        return CellFormat::showing_as(shown_as);
    }
    if pattern.contains('%') {
        return CellFormat::showing_as(ShownAs::Percent);
    }
    // The E of scientific notation is no unit.
    if pattern.contains("e+") || pattern.contains("e-") {
        return CellFormat::default();
    }
    CellFormat { label: label_of(&shown_text), thousands: scaling_commas(&pattern), ..CellFormat::default() }
}

/// One of the sections of a number format, which semicolons part.
#[derive(Default)]
struct FormatSection {
    /// What is neither quoted, escaped nor in brackets, in lower case.
    pattern: String,
    /// What is shown as it stands, with spaces in the number's place.
    shown_text: String,
}

impl FormatSection {
    /// The first section is that of positive numbers.
    ///
    /// Where sections have conditions, each shows the same stored number at its own scale, so the first tells its unit.
    fn first_of(code: &str) -> FormatSection {
        let code = code.replace("General", "0").replace("GENERAL", "0");
        let mut section = FormatSection::default();
        let mut letters = code.chars();
        while let Some(letter) = letters.next() {
            match letter {
                ';' => break,
                '"' => section.shown_text.extend(letters.by_ref().take_while(|&letter| letter != '"')),
                '\\' => {
                    if let Some(escaped) = letters.next() {
                        section.shown_text.push(escaped);
                    }
                }
                // These pad the cell with the letter after them.
                '_' | '*' => {
                    letters.next();
                }
                '[' => {
                    let bracketed: String = letters.by_ref().take_while(|&letter| letter != ']').collect();
                    section.shown_text.push_str(currency_in_brackets(&bracketed));
                }
                _ => {
                    section.pattern.push(letter.to_ascii_lowercase());
                    let is_of_number = "0#?.,@".contains(letter);
                    section.shown_text.push(if is_of_number { ' ' } else { letter });
                }
            }
        }
        section
    }
}

/// The `€` of `[$€-407]`, where 407 is a locale. Empty for other brackets, which hold a colour or a condition.
fn currency_in_brackets(bracketed: &str) -> &str {
    let Some(currency_and_locale) = bracketed.strip_prefix('$') else { return "" };
    currency_and_locale.split('-').next().unwrap_or("")
}

/// Counts the commas that no digit follows, as in `#,##0,` and `0,.0`. Each divides the number by 1,000.
fn scaling_commas(pattern: &str) -> i32 {
    let number = pattern.trim_start_matches(|letter| !DIGIT_PLACES.contains(&letter));
    let mut commas = 0;
    for side_of_point in number.split('.') {
        let after_digits = side_of_point.rsplit(DIGIT_PLACES).next().unwrap_or("");
        commas += after_digits.matches(',').count();
    }
    commas as i32
}

/// The text that a format shows, with single spaces. Empty where it is only padding and punctuation.
pub(super) fn label_of(text: &str) -> String {
    let says_something = text.contains(|letter: char| letter.is_alphabetic() || "\"″$€£₽%".contains(letter));
    if !says_something {
        return String::new();
    }
    text.split_whitespace().collect::<Vec<_>>().join(" ")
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

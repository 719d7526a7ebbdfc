//! Which decimal mark a text file uses, for figures such as `120,000` that read either way.
//!
//! One program wrote the whole file, so any number in it that reads only one way settles all the others, even in a
//! column that is never read. Only where there is none does the separator decide.

use crate::input::marks::Position;
use crate::input::value::Value;
use crate::input::words::figures::is_figure;
use crate::input::words::is_among;
use crate::input::words::numbers::{DecimalMarks, Mark, WrittenNumber};
use std::collections::BTreeMap;

/// Under a heading with one of these words, `1.2` is a label and no number.
const LABEL_WORDS: &str = "pos|position|line|level|rev|revision|version|ver|no|nr|id|code|item|wbs|op|operation|\
    поз|позиция|строка|уровень|версия|ревизия|номер|код|артикул|п";

pub(super) fn of_file(cells: &[(Position, Value)], separator: char) -> DecimalMarks {
    let proved = proved_marks(cells);
    if proved.mark().is_some() {
        return proved;
    }
    // Where the file has both marks, nothing can be said of it as a whole.
    if !proved.is_silent() {
        return DecimalMarks::default();
    }

    // Commas part fields where a point is the decimal mark, and semicolons mostly where a comma is. But a file with
    // semicolons and `1.234` may come from either kind of system.
    let mut texts = cells.iter().filter_map(|(_, value)| value.as_text());
    match separator {
        ',' => DecimalMarks::of("0.5"),
        ';' if !texts.any(has_unclear_point) => DecimalMarks::of("0,5"),
        _ => DecimalMarks::default(),
    }
}

fn has_unclear_point(text: &str) -> bool {
    text.contains('.') && WrittenNumber::parse(text).is_some_and(|number| number.certain().is_none())
}

/// What one column's texts have shown.
#[derive(Default)]
struct Column {
    marks: DecimalMarks,
    has_digits: bool,
    /// Its texts only look like numbers.
    holds_labels: bool,
}

/// The marks that the file's numbers prove.
fn proved_marks(cells: &[(Position, Value)]) -> DecimalMarks {
    let mut columns: BTreeMap<u32, Column> = BTreeMap::new();
    for ((_, column), value) in cells {
        columns.entry(*column).or_default().take(value);
    }
    let of_numbers = columns.values().filter(|column| !column.holds_labels);
    of_numbers.fold(DecimalMarks::default(), |marks, column| marks.and(column.marks))
}

impl Column {
    /// Takes in the column's next cell.
    fn take(&mut self, value: &Value) {
        let Some(text) = value.as_text() else {
            self.has_digits = true;
            return;
        };
        if self.holds_labels {
            return;
        }
        if !text.contains(|letter: char| letter.is_ascii_digit()) {
            // A text above all the column's figures is its heading.
            self.holds_labels = !self.has_digits && is_heading_of_labels(text);
            return;
        }
        self.has_digits = true;
        if !self.may_learn_from(text) || is_month(text) {
            return;
        }
        if is_outline_number(text) {
            self.holds_labels = true;
            return;
        }
        // A name such as `Sheet 1.5` has its mark from whoever typed it, and not from the program.
        let marks = DecimalMarks::of(text);
        if self.marks.and(marks) != self.marks && is_figure(value) {
            self.marks = self.marks.and(marks);
        }
    }

    /// Spares parsing every figure: a text says nothing new if its only mark is the one that the column has proved.
    fn may_learn_from(&self, text: &str) -> bool {
        let mut marks = text.matches(['.', ',']);
        match (marks.next(), marks.next()) {
            (None, _) => false,
            (Some("."), None) => self.marks.mark() != Some(Mark::Point),
            (Some(_), None) => self.marks.mark() != Some(Mark::Comma),
            (Some(_), Some(_)) => true,
        }
    }
}

/// By its last word, so that `Line no.` is one and `Line total` is not.
fn is_heading_of_labels(heading: &str) -> bool {
    let last_word = heading.split(|letter: char| !letter.is_alphabetic()).rfind(|word| !word.is_empty());
    last_word.is_none_or(|word| is_among(&word.to_lowercase(), LABEL_WORDS))
}

/// Whether a text such as `01.2027`, `2027.01` or `01.27` may be a month.
fn is_month(text: &str) -> bool {
    let Some((before, after)) = text.split_once('.') else { return false };
    let has_leading_zero = before.len() > 1 && before.starts_with('0');
    has_leading_zero || (is_year(after) && before.len() <= 2) || (is_year(before) && is_month_number(after))
}

fn is_year(digits: &str) -> bool {
    digits.len() == 4 && digits.starts_with("20")
}

fn is_month_number(digits: &str) -> bool {
    digits.len() == 2 && matches!(digits.parse(), Ok(1..=12))
}

/// Such as `1.2.1` or a date, which show that `1.2` in the same column is no number either.
fn is_outline_number(text: &str) -> bool {
    let is_digits_and_points = text.chars().all(|letter| letter.is_ascii_digit() || letter == '.');
    is_digits_and_points && WrittenNumber::parse(text).is_none()
}

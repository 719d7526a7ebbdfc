//! Whether a text file is whole.
//!
//! Text has no mark at its end, and many systems write no line break after the last row. So only the last row itself
//! can show that a file was cut short. A footer, or a row like the others, shows nothing. A row that stops within a
//! date, or within a frame of pipes, proves it. Between the two lies a row with fewer cells than all the others: its
//! writer may have left out what was empty, or the rest may be lost.

use super::fields::Record;
use super::rows::Row;
use super::shape::{Shape, is_figure};
use crate::input::words::numbers::WrittenNumber;
use crate::input::words::{folded, is_among};

/// A row whose first word is one of these is a footer, however much it looks like the others.
const FOOTER_WORDS: &str = "total|totals|sum|grand|count|rows|records|end|eof|trailer|page|report|printed|exported|\
    generated|created|итого|итог|всего|конец|страница|отчет|summe|gesamt";
/// So many figures with the same number of decimals show that their writer always gives so many.
const FEWEST_ALIKE: usize = 3;

#[derive(Debug, PartialEq)]
pub(super) enum Ending {
    Whole,
    /// The last row may lack its end.
    Doubtful,
    CutShort,
}

/// Follows a file's rows, to judge its last one by those before it.
#[derive(Default)]
pub(super) struct Tail<'a> {
    last: Option<Row<'a>>,
    /// An empty line or a rule stands before the last row, as it may before a footer.
    is_last_set_off: bool,
    /// An earlier row of data is short, so this writer leaves out the empty cells at a row's end.
    has_short_rows: bool,
}

impl<'a> Tail<'a> {
    pub fn add(&mut self, row: Row<'a>, shape: &Shape) {
        if let Some(previous) = self.last.take() {
            self.is_last_set_off = row.index > previous.index + 1;
            if previous.record.fields.len() < shape.width && shape.is_row(&previous.record) {
                self.has_short_rows = true;
            }
        }
        self.last = Some(row);
    }

    pub fn last_row(&self) -> Option<&Row<'a>> {
        self.last.as_ref()
    }

    /// For a file whose last row has no line break after it.
    pub fn ending(&self, shape: &Shape) -> Ending {
        let Some(Row { record, .. }) = &self.last else { return Ending::Whole };
        let Some(last_field) = record.fields.last() else { return Ending::Whole };
        if shape.is_list && shape.samples.iter().take(1).all(is_framed) {
            let opens_frame = record.fields[0].is_empty();
            return if opens_frame && !is_framed(record) {
                Ending::CutShort
            } else {
                self.ending_in_frame(record, shape)
            };
        }
        if self.is_footer(record, shape) {
            return Ending::Whole;
        }

        let column = record.fields.len() - 1;
        let is_short = record.fields.len() < shape.width;
        let is_in_figure = shape.figure_columns.contains(&column);
        let is_in_quote = record.unclosed == Some(column);
        let above = fields_above(shape, record, column);
        if is_in_figure && (is_in_quote || (is_short && is_start_of_date(last_field, &above))) {
            return Ending::CutShort;
        }

        // Anything else that the last row lacks, a whole one might lack too.
        let is_usually_short = self.has_short_rows && shape.is_row(record);
        let lacks_cells = is_short && !is_usually_short;
        let lacks_digits = is_in_figure && (is_start_of_date(last_field, &above) || lacks_decimals(last_field, &above));
        let is_always_filled = above.len() == rows_above(shape, record).count();
        let lacks_figure = is_in_figure && is_always_filled && last_field.is_empty();
        let lacks_quote = record.unclosed.is_some();
        if lacks_cells || lacks_digits || lacks_figure || lacks_quote { Ending::Doubtful } else { Ending::Whole }
    }

    /// A list's row that stops at a pipe may have stopped at an inner one. A footer has a rule above it.
    fn ending_in_frame(&self, record: &Record, shape: &Shape) -> Ending {
        let is_short = record.fields.len() < shape.width;
        if is_framed(record) && is_short && !self.is_last_set_off { Ending::Doubtful } else { Ending::Whole }
    }

    /// Whether the last row is something other than the start of a row of data.
    fn is_footer(&self, record: &Record, shape: &Shape) -> bool {
        let first = record.fields[0].trim();
        if shape.samples.len() < 2 || starts_with_footer_word(first) {
            return true;
        }
        let has_figure_in_place =
            shape.figure_columns.iter().any(|&column| record.fields.get(column).is_some_and(|field| is_figure(field)));
        let pattern = pattern_of(first);
        let starts_alike = fields_above(shape, record, 0).iter().any(|above| pattern_of(above).starts_with(&pattern));

        // After a gap, it takes both signs to be a row.
        if self.is_last_set_off {
            !(starts_alike && has_figure_in_place)
        } else {
            !(starts_alike || has_figure_in_place)
        }
    }
}

/// Whether a row starts and ends with a separator.
fn is_framed(record: &Record) -> bool {
    matches!(record.fields.as_slice(), [first, .., last] if first.is_empty() && last.trim().is_empty())
}

fn starts_with_footer_word(field: &str) -> bool {
    let first_word = field.split_whitespace().map(folded).find(|word| !word.is_empty());
    first_word.is_some_and(|word| is_among(&word, FOOTER_WORDS))
}

/// The first rows of data, other than `last`.
fn rows_above<'s, 'a>(shape: &'s Shape<'a>, last: &Record) -> impl Iterator<Item = &'s Record<'a>> {
    shape.samples.iter().skip(1).filter(|sample| sample.fields != last.fields)
}

/// Their filled fields in one column.
fn fields_above<'s>(shape: &'s Shape, last: &Record, column: usize) -> Vec<&'s str> {
    let rows = rows_above(shape, last);
    rows.filter_map(|row| row.fields.get(column)).map(|field| field.trim()).filter(|field| !field.is_empty()).collect()
}

/// A field with `a` for each run of letters and `9` for each run of digits: `BR-104` is `a-9`.
fn pattern_of(field: &str) -> String {
    let mut pattern = String::new();
    for letter in field.chars() {
        let kind = if letter.is_alphabetic() {
            'a'
        } else if letter.is_numeric() {
            '9'
        } else {
            letter
        };
        if !pattern.ends_with(kind) {
            pattern.push(kind);
        }
    }
    pattern
}

/// Whether a field is shorter than the dates above it, which are all of one length, and begins as they do.
fn is_start_of_date(field: &str, above: &[&str]) -> bool {
    let field = field.trim();
    let Some(date) = above.first() else { return false };
    let are_dates = above.iter().all(|other| other.len() == date.len() && WrittenNumber::parse(other).is_none());
    are_dates && !field.is_empty() && field.len() < date.len() && pattern_of(date).starts_with(&pattern_of(field))
}

/// Whether a figure lacks some of the decimals that all those above it have, as `1.4` does under `1.440,000`.
fn lacks_decimals(field: &str, above: &[&str]) -> bool {
    if above.len() < FEWEST_ALIKE || !is_figure(field) {
        return false;
    }
    // A last group of three digits may be thousands, which a smaller figure does without.
    let are_decimals =
        above.iter().any(|figure| WrittenNumber::parse(figure).is_some_and(|number| number.evidence().is_some()));
    let usual = digits_after_mark(above[0]);
    are_decimals
        && above.iter().all(|figure| digits_after_mark(figure) == usual)
        && digits_after_mark(field.trim()) < usual
}

/// After the last point or comma. None where there is neither.
fn digits_after_mark(figure: &str) -> Option<usize> {
    let (_, digits) = figure.rsplit_once(['.', ','])?;
    Some(digits.len())
}

//! What a text file's rows look like: their separator, their number of fields, and which of those hold figures.
//!
//! It is learnt from the start of the file. It then tells a row from the second line of a note, and from a footer.

use super::fields::{self, Record};
use std::collections::BTreeMap;

/// Of two that fit as well, the earlier is taken: a comma may be a decimal mark.
const SEPARATORS: [char; 4] = ['\t', ';', '|', ','];
const ROWS_SEEN: usize = 200;
/// Keeps a file with endless lines from being searched once for each separator.
const BYTES_SEEN: usize = 1 << 20;

pub(super) struct Shape<'a> {
    pub separator: char,
    /// It is one of SAP's lists, whose rows lie between pipes, and which never quotes a field.
    pub is_list: bool,
    /// The usual number of fields.
    pub width: usize,
    /// The first rows that have so many, the headings included.
    pub samples: Vec<Record<'a>>,
    /// Those that mostly hold numbers or dates, left to right.
    pub figure_columns: Vec<usize>,
}

impl<'a> Shape<'a> {
    /// With the separator that cuts most rows into the same number of fields.
    pub fn likeliest(text: &'a str) -> Shape<'a> {
        let mut best = Shape::with_separator(text, SEPARATORS[0]);
        for &separator in &SEPARATORS[1..] {
            let shape = Shape::with_separator(text, separator);
            if shape.samples.len() > best.samples.len() {
                best = shape;
            }
        }
        best
    }

    pub fn with_separator(text: &'a str, separator: char) -> Shape<'a> {
        let is_list = separator == '|' && text.lines().take(ROWS_SEEN).any(|line| line.starts_with('|'));
        let mut samples = first_records(text, separator, is_list);
        let width = usual_width(&samples);
        samples.retain(|record| record.fields.len() == width && width > 1);
        let figure_columns = (0..width).filter(|&column| holds_figures(&samples, column)).collect();
        Shape { separator, is_list, width, samples, figure_columns }
    }

    /// Whether a line, taken on its own, looks like a row of this table.
    pub fn is_row(&self, line: &Record) -> bool {
        let is_full = line.fields.len() == self.width;
        if self.figure_columns.is_empty() {
            return is_full;
        }
        if is_full && line.fields.iter().any(|field| fields::is_ditto(field)) {
            return true;
        }

        // Otherwise it needs a figure where the other rows have one. A short row must have no words there.
        let in_figure_columns: Vec<&str> =
            self.figure_columns.iter().filter_map(|&column| line.fields.get(column)).map(AsRef::as_ref).collect();
        let figures = in_figure_columns.iter().filter(|field| is_figure(field)).count();
        let words = in_figure_columns.iter().filter(|field| is_word(field)).count();
        let reaches_all = in_figure_columns.len() == self.figure_columns.len();
        if is_full { figures > 0 && figures >= words } else { figures > 0 && words == 0 && reaches_all }
    }
}

/// The first records, read by the rules unless they break them or seem to have a ditto mark.
fn first_records(text: &str, separator: char, is_list: bool) -> Vec<Record<'_>> {
    let seen = (0..=BYTES_SEEN).rev().find_map(|end| text.get(..end.min(text.len()))).unwrap_or_default();
    let mut records = Vec::new();
    let mut rest = seen.trim_start_matches('\n');
    while !rest.is_empty() && records.len() < ROWS_SEEN {
        let line = fields::first_line(rest);
        let record = if is_list {
            fields::unquoted(line, separator)
        } else if fields::has_ditto(line, separator) {
            fields::leniently(line, separator)
        } else {
            fields::by_the_rules(rest, separator, usize::MAX).unwrap_or_else(|| fields::leniently(line, separator))
        };
        rest = rest[record.length..].trim_start_matches('\n');
        records.push(record);
    }
    records
}

/// The commonest number of fields above one. Of equally common ones, the greatest.
fn usual_width(records: &[Record]) -> usize {
    let mut rows_by_width: BTreeMap<usize, usize> = BTreeMap::new();
    for record in records.iter().filter(|record| record.fields.len() > 1) {
        *rows_by_width.entry(record.fields.len()).or_default() += 1;
    }
    let commonest = rows_by_width.into_iter().max_by_key(|&(_, rows)| rows);
    commonest.map_or(1, |(width, _)| width)
}

/// The first of the samples is left out, as it has the headings.
fn holds_figures(samples: &[Record], column: usize) -> bool {
    let figures = samples.iter().skip(1).filter(|record| is_figure(&record.fields[column])).count();
    let words = samples.iter().skip(1).filter(|record| is_word(&record.fields[column])).count();
    figures > words
}

/// Whether a field is a number or a date in digits.
pub(super) fn is_figure(field: &str) -> bool {
    field.contains(|letter: char| letter.is_ascii_digit()) && !is_word(field)
}

fn is_word(field: &str) -> bool {
    field.contains(char::is_alphabetic)
}

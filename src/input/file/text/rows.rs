//! Decides where each row of a text file ends, so that a stray quote never swallows the rows after it.
//!
//! A quote that opens on one line and closes on a later one may hold a note with a line break. But it may as well be
//! the first of two ditto marks, or a stray quote that an inch mark happens to close. The lines themselves tell: those
//! of a note do not look like rows of the table.

use super::fields::{self, Record};
use super::shape::Shape;

/// A row of headings may wrap each of them. With far more broken fields than that, ditto marks are chaining rows.
const SPARE_BROKEN_FIELDS: usize = 16;

pub(super) struct Row<'a> {
    /// As a spreadsheet would count it: empty lines are rows, and a break within quotes is not.
    pub index: u32,
    pub record: Record<'a>,
    /// The index of a field whose quote may have been meant to take in the next lines too.
    pub doubtful_quote: Option<usize>,
}

/// The rows of a text that are not empty.
pub(super) struct Rows<'s, 'a> {
    shape: &'s Shape<'a>,
    /// From the start of a line.
    rest: &'a str,
    next_index: u32,
}

impl<'s, 'a> Rows<'s, 'a> {
    /// `first_index` is that of the text's first line.
    pub fn new(text: &'a str, shape: &'s Shape<'a>, first_index: u32) -> Self {
        Rows { shape, rest: text, next_index: first_index }
    }

    /// The row that the rest starts with.
    fn first_row(&self) -> Row<'a> {
        let Shape { separator, width, is_list, .. } = *self.shape;
        let line = fields::first_line(self.rest);
        if is_list || !line.contains('"') {
            return self.sure(fields::unquoted(line, separator));
        }
        let Some(by_the_rules) = fields::by_the_rules(self.rest, separator, width + SPARE_BROKEN_FIELDS) else {
            return self.against_the_rules(line);
        };

        if by_the_rules.length == line.len() {
            // Two ditto marks in one row look like a quoted field, but leave the row short.
            if by_the_rules.fields.len() != width && fields::has_ditto(line, separator) {
                let with_dittos = fields::leniently(line, separator);
                if with_dittos.fields.len() == width {
                    return self.sure(with_dittos);
                }
            }
            return self.sure(by_the_rules);
        }

        // By the rules, the row runs over several lines.
        let alone = fields::leniently(line, separator);
        if !self.are_rows(&alone, &self.rest[line.len() + 1..by_the_rules.length]) {
            return self.sure(by_the_rules);
        }
        // A ditto mark explains itself. Any other quote might still open a note into which rows were pasted.
        Row { index: self.next_index, doubtful_quote: alone.unclosed, record: alone }
    }

    fn sure(&self, record: Record<'a>) -> Row<'a> {
        Row { index: self.next_index, record, doubtful_quote: None }
    }

    /// A line whose quotes are never closed by the rules is a row of its own.
    fn against_the_rules(&self, line: &'a str) -> Row<'a> {
        let record = fields::leniently(line, self.shape.separator);
        // Unless another row follows, what follows may be the rest of a note.
        let next_line = fields::first_line(self.rest[line.len()..].trim_start_matches('\n'));
        if next_line.is_empty() || self.is_row(next_line) {
            return self.sure(record);
        }
        Row { index: self.next_index, doubtful_quote: record.unclosed, record }
    }

    /// Whether a line, and the `further` ones that its quote would take in, are rows of their own.
    fn are_rows(&self, first: &Record, further: &str) -> bool {
        let (inner, last) = further.rsplit_once('\n').unwrap_or(("", further));
        if inner.lines().any(|line| self.is_row(line)) {
            return true;
        }
        // A note's last line has the rest of its row after it, and so may look like a row by chance.
        let is_first_a_row = self.shape.is_row(first) || self.is_heading(first);
        is_first_a_row && self.is_row(last)
    }

    /// Whether the file's first line is as wide as the table.
    fn is_heading(&self, line: &Record) -> bool {
        self.next_index == 0 && line.fields.len() == self.shape.width
    }

    fn is_row(&self, line: &str) -> bool {
        self.shape.is_row(&fields::leniently(line, self.shape.separator))
    }
}

impl<'a> Iterator for Rows<'_, 'a> {
    type Item = Row<'a>;

    fn next(&mut self) -> Option<Row<'a>> {
        while let Some(after_empty_line) = self.rest.strip_prefix('\n') {
            self.rest = after_empty_line;
            self.next_index += 1;
        }
        if self.rest.is_empty() {
            return None;
        }
        let row = self.first_row();
        let after = &self.rest[row.record.length..];
        self.rest = after.strip_prefix('\n').unwrap_or(after);
        self.next_index += 1;
        Some(row)
    }
}

//! Cuts text into fields, either by the rules of CSV or as a careless writer meant it.
//!
//! By the rules, a field that starts with a quote runs to the next quote that is not doubled, over separators and
//! line breaks alike. Many exports ignore them, and write a ditto mark, an inch mark or a stray quote as it stands.

use std::borrow::Cow;

/// Those of Excel. Further fields are dropped.
const MOST_FIELDS: usize = 16_384;
const QUOTE: char = '"';
const DITTO: &str = "\"";

/// One row of a text file.
#[derive(Default)]
pub(super) struct Record<'a> {
    pub fields: Vec<Cow<'a, str>>,
    /// The bytes of text that it takes, without the line break after it.
    pub length: usize,
    /// The index of the first field that opens a quote and does not close it.
    pub unclosed: Option<usize>,
}

impl<'a> Record<'a> {
    fn push(&mut self, field: Cow<'a, str>) {
        if self.fields.len() < MOST_FIELDS {
            self.fields.push(field);
        }
    }
}

pub(super) fn first_line(text: &str) -> &str {
    text.split_once('\n').map_or(text, |(line, _)| line)
}

/// Whether a field is a lone quote, which says "the same as above".
pub(super) fn is_ditto(field: &str) -> bool {
    field.trim() == DITTO
}

/// Whether a line would have a ditto mark, if its quotes were ordinary letters.
pub(super) fn has_ditto(line: &str, separator: char) -> bool {
    line.split(separator).any(is_ditto)
}

/// A line in which quotes are ordinary letters.
pub(super) fn unquoted(line: &str, separator: char) -> Record<'_> {
    let fields = line.split(separator).take(MOST_FIELDS).map(Cow::Borrowed).collect();
    Record { fields, length: line.len(), unclosed: None }
}

/// The record that `text` starts with, by the rules.
///
/// None where it breaks them, or has more than `most_broken` fields with a line break.
pub(super) fn by_the_rules(text: &str, separator: char, most_broken: usize) -> Option<Record<'_>> {
    let mut record = Record::default();
    let mut broken_fields = 0;
    let mut rest = text;
    loop {
        let field = if rest.starts_with(QUOTE) { well_quoted(rest, separator)? } else { bare(rest, 0, separator) };
        if field.content.contains('\n') {
            broken_fields += 1;
        }
        if broken_fields > most_broken {
            return None;
        }
        record.push(field.content);
        match field.rest.strip_prefix(separator) {
            Some(next) => rest = next,
            None => return Some(Record { length: text.len() - field.rest.len(), ..record }),
        }
    }
}

/// One line, in which a quote counts only as far as it makes sense there.
pub(super) fn leniently(line: &str, separator: char) -> Record<'_> {
    let mut record = Record { length: line.len(), ..Record::default() };
    let mut rest = line;
    loop {
        let mut field = bare(rest, 0, separator);
        if rest.starts_with(QUOTE) && !is_ditto(&field.content) {
            match well_quoted(rest, separator).or_else(|| badly_quoted(rest, separator)) {
                Some(quoted) => field = quoted,
                None => {
                    record.unclosed.get_or_insert(record.fields.len());
                    field = bare(&rest[1..], 0, separator);
                }
            }
        }
        record.push(field.content);
        match field.rest.strip_prefix(separator) {
            Some(next) => rest = next,
            None => return record,
        }
    }
}

/// A field that has been taken off the front of a text.
struct Field<'a> {
    content: Cow<'a, str>,
    /// From the separator or the line break after it.
    rest: &'a str,
}

/// The text as it stands, up to the first separator or line break from the offset `from` on.
fn bare(text: &str, from: usize, separator: char) -> Field<'_> {
    let end = text[from..].find([separator, '\n']).map_or(text.len(), |length| from + length);
    Field { content: Cow::Borrowed(&text[..end]), rest: &text[end..] }
}

/// The field that opens with the text's first letter, a quote. None unless it is closed by the rules.
fn well_quoted(text: &str, separator: char) -> Option<Field<'_>> {
    let mut from = 1;
    loop {
        let quote = from + text[from..].find(QUOTE)?;
        let is_doubled = text[quote + 1..].starts_with(QUOTE);
        if !is_doubled {
            return closed_at(text, quote, separator);
        }
        from = quote + 2;
    }
}

/// The same for a field of one line with quotes inside that are not doubled. None where it has no second quote.
fn badly_quoted(line: &str, separator: char) -> Option<Field<'_>> {
    // A quote straight after a separator opens a later field, so the search ends there.
    let later_quotes = line.match_indices(QUOTE).skip(1).map(|(offset, _)| offset);
    let own_quotes: Vec<usize> = later_quotes.take_while(|&quote| !line[..quote].ends_with(separator)).collect();

    // As in `"Pipe 12" long"`.
    if let Some(field) = own_quotes.iter().find_map(|&quote| closed_at(line, quote, separator)) {
        return Some(field);
    }
    // As in `"Acme" Ltd`, whose quotes are part of the name.
    Some(bare(line, *own_quotes.first()?, separator))
}

/// The quoted field that ends with the quote at this offset. None unless only spaces follow that in the field.
fn closed_at(text: &str, quote: usize, separator: char) -> Option<Field<'_>> {
    let rest = text[quote + 1..].trim_start_matches(' ');
    if !rest.is_empty() && !rest.starts_with([separator, '\n']) {
        return None;
    }
    let inside = &text[1..quote];
    let content = if inside.contains(QUOTE) { Cow::Owned(inside.replace("\"\"", "\"")) } else { Cow::Borrowed(inside) };
    Some(Field { content, rest })
}

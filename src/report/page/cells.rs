//! A tab's cells as they are written, in any order. They take a fraction of the room that the library needs.

use super::{Style, Theme, excel};
use rust_xlsxwriter::{Format, Formula, Url, Worksheet, XlsxError};
use std::collections::HashMap;

#[derive(Default)]
pub(super) struct Cells {
    entries: Vec<Entry>,
    /// The entries' texts, one after another.
    texts: String,
    pub formats: Vec<Format>,
    format_of: HashMap<Style, u16>,
    /// Counting each cell of a merged range.
    pub count: usize,
    links: usize,
}

struct Entry {
    row: u32,
    column: u16,
    format: u16,
    content: Content<Span>,
}

/// What a cell holds, with its texts as `T`.
#[derive(Clone, Copy)]
pub(super) enum Content<T> {
    Number(f64),
    Text(T),
    Merged { text: T, last_column: u16 },
    Formula { text: T, result: f64 },
    TextFormula { formula: T, result: T },
    Link { text: T, target: T },
}

/// A part of [`Cells::texts`].
#[derive(Clone, Copy)]
struct Span {
    start: u32,
    end: u32,
}

impl<T> Content<T> {
    pub fn map<U>(self, mut change: impl FnMut(T) -> U) -> Content<U> {
        match self {
            Content::Number(number) => Content::Number(number),
            Content::Text(text) => Content::Text(change(text)),
            Content::Merged { text, last_column } => Content::Merged { text: change(text), last_column },
            Content::Formula { text, result } => Content::Formula { text: change(text), result },
            Content::TextFormula { formula, result } => {
                Content::TextFormula { formula: change(formula), result: change(result) }
            }
            Content::Link { text, target } => Content::Link { text: change(text), target: change(target) },
        }
    }
}

impl Cells {
    /// A later cell replaces an earlier one at the same place.
    pub fn put(&mut self, row: u32, column: u16, content: Content<&str>, style: Style, theme: &Theme) {
        let content = excel::within_limits(content, self.links);
        self.links += usize::from(matches!(content, Content::Link { .. }));
        let format = *self.format_of.entry(style).or_insert_with(|| {
            self.formats.push(theme.format(style));
            self.formats.len() as u16 - 1
        });
        self.count += match content {
            Content::Merged { last_column, .. } => usize::from(last_column - column) + 1,
            _ => 1,
        };
        let content = content.map(|text| {
            let start = self.texts.len() as u32;
            self.texts.push_str(text);
            Span { start, end: self.texts.len() as u32 }
        });
        self.entries.push(Entry { row, column, format, content });
    }

    /// Row by row, as a worksheet on disk cannot go back.
    pub fn write_to(mut self, sheet: &mut Worksheet) -> Result<(), XlsxError> {
        if u32::try_from(self.texts.len()).is_err() {
            return Err(XlsxError::MaxStringLengthExceeded);
        }
        self.entries.sort_by_key(|entry| entry.row);
        for Entry { row, column, format, content } in self.entries {
            let format = &self.formats[usize::from(format)];
            match content.map(|span| &self.texts[span.start as usize..span.end as usize]) {
                Content::Number(number) => sheet.write_number_with_format(row, column, number, format),
                Content::Text(text) => sheet.write_string_with_format(row, column, text, format),
                Content::Merged { text, last_column } => sheet.merge_range(row, column, row, last_column, text, format),
                Content::Formula { text, result } => {
                    let formula = Formula::new(text).set_result(result.to_string());
                    sheet.write_formula_with_format(row, column, formula, format)
                }
                Content::TextFormula { formula, result } => {
                    sheet.write_formula_with_format(row, column, Formula::new(formula).set_result(result), format)
                }
                Content::Link { text, target } => {
                    sheet.write_url_with_format(row, column, Url::new(target).set_text(text), format)
                }
            }?;
        }
        Ok(())
    }
}

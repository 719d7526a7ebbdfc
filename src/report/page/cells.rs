//! A tab's cells as they are written, in any order. They take a fraction of the room that the library needs.

use super::content::Content;
use super::excel;
use super::style::Style;
use super::theme::Theme;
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

/// A part of [`Cells::texts`].
#[derive(Clone, Copy)]
struct Span {
    start: u32,
    end: u32,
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

//! The store of a tab's cells, which may be written in any order.
//!
//! rust_xlsxwriter takes some 300 bytes for a cell, and its worksheets on disk cannot go back to an earlier row.
//! So cells are first kept here, in a fraction of that room, and are handed over row by row at the end.

use super::content::Content;
use super::excel;
use super::style::Style;
use super::theme::Theme;
use rust_xlsxwriter::{Format, Formula, Url, Worksheet, XlsxError};
use std::collections::HashMap;

#[derive(Default)]
pub(super) struct Cells {
    entries: Vec<Entry>,
    /// The texts of all entries, one after another, which saves an allocation for each.
    texts: String,
    /// One for each style in use, in the order of first use.
    pub formats: Vec<Format>,
    /// Where each style's format stands in `formats`.
    format_of: HashMap<Style, u16>,
    /// How many cells are taken, counting each cell of a merged range.
    pub count: usize,
    link_count: usize,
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
    /// Stores a cell. It replaces an earlier one at the same place.
    pub fn put(&mut self, row: u32, column: u16, content: Content<&str>, style: Style, theme: &Theme) {
        let content = excel::within_limits(content, self.link_count);
        if matches!(content, Content::Link { .. }) {
            self.link_count += 1;
        }
        self.count += match content {
            Content::Merged { last_column, .. } => usize::from(last_column - column) + 1,
            _ => 1,
        };
        let format = self.format_index(style, theme);
        let content = content.map(|text| self.store_text(text));
        self.entries.push(Entry { row, column, format, content });
    }

    /// Where the style's format stands in `formats`. It is added at its first use.
    fn format_index(&mut self, style: Style, theme: &Theme) -> u16 {
        *self.format_of.entry(style).or_insert_with(|| {
            self.formats.push(theme.format(style));
            self.formats.len() as u16 - 1
        })
    }

    fn store_text(&mut self, text: &str) -> Span {
        let start = self.texts.len() as u32;
        self.texts.push_str(text);
        Span { start, end: self.texts.len() as u32 }
    }

    /// Hands the cells to the library row by row, as a worksheet on disk cannot go back.
    pub fn write_to(mut self, sheet: &mut Worksheet) -> Result<(), XlsxError> {
        // A span counts in 32 bits, so beyond 4 GB of text the spans are wrong.
        if u32::try_from(self.texts.len()).is_err() {
            return Err(XlsxError::MaxStringLengthExceeded);
        }
        // The sort is stable, so of two cells at one place the later is still written last.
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

//! The fonts, number formats and cell styles of an xls or xlsb workbook, which its cells refer to by number.

use super::binary_runs::RunsByText;
use super::records::Body;
use crate::input::marks::{CellFormat, Marks, Position};
use std::collections::HashMap;
use std::rc::Rc;

/// Among the flags of a font's record, in both formats.
const STRUCK_THROUGH: u32 = 0x08;

#[derive(Default)]
pub(super) struct Styles {
    /// The workbook's own number formats, such as `0.0 "kg"`, by their number.
    pub format_codes: HashMap<u32, String>,
    /// By the font's number, whether it is struck through.
    pub struck_fonts: Vec<bool>,
    pub shared_runs: RunsByText,
    /// By the style's number. None for a style that says nothing.
    formats: Vec<Option<Rc<CellFormat>>>,
}

impl Styles {
    pub fn add_font(&mut self, record: Body) {
        self.struck_fonts.push(record.has_flag(2, STRUCK_THROUGH));
    }

    /// Adds the next cell style, given the numbers of its font and of its number format.
    pub fn add_style(&mut self, font: u32, format: u32) {
        let is_struck = self.struck_fonts.get(font as usize) == Some(&true);
        let code = self.format_codes.get(&format).map(String::as_str);
        self.formats.push(CellFormat::of_format(format, code, is_struck));
    }

    /// Marks a cell as having the style of this number.
    pub fn mark_style(&self, marks: &mut Marks, position: Position, style: u32) {
        if let Some(Some(format)) = self.formats.get(style as usize) {
            marks.set_format(position, format);
        }
    }

    /// Marks a cell as showing the shared text of this number, which may be struck through in part.
    pub fn mark_shared_text(&self, marks: &mut Marks, position: Position, text: u32) {
        if let Some(runs) = self.shared_runs.get(&text) {
            marks.style_runs(position, runs);
        }
    }
}

//! The marks of an xls workbook, from the records that MS-XLS describes.
//!
//! The stream opens with the globals: fonts, formats, shared texts, and where each tab's records start.

use super::binary_runs;
use super::binary_styles::Styles;
use super::records::{Body, Record, xls_records, xls_stream_name};
use crate::input::marks::Marks;
use std::io::{Cursor, Read};

// The records of the globals.
const BEGINNING: u32 = 0x809;
const CODE_PAGE: u32 = 0x042;
const FONT: u32 = 0x031;
const NUMBER_FORMAT: u32 = 0x41E;
const CELL_STYLE: u32 = 0x0E0;
const TAB_START: u32 = 0x085;
const SHARED_TEXTS: u32 = 0x0FC;
const CONTINUATION: u32 = 0x03C;

// The records of a tab.
const ROW: u32 = 0x208;
const COLUMNS: u32 = 0x07D;
const SHARED_TEXT_CELL: u32 = 0x0FD;
const FORMULA_CELL: u32 = 0x006;
const RICH_TEXT_CELL: u32 = 0x0D6;
const NUMBER_CELL: u32 = 0x203;
const TEXT_CELL: u32 = 0x204;
const SHORT_NUMBER_CELL: u32 = 0x27E;
const SHORT_NUMBER_CELLS: u32 = 0x0BD;

const VERSION_OF_EXCEL_97: u32 = 0x600;
const HIDDEN_ROW: u32 = 0x20;
const HIDDEN_COLUMNS: u32 = 0x01;
const WIDE_TEXT: u32 = 0x01;

#[derive(Default)]
pub(super) struct XlsMarks {
    /// In the order of the tabs.
    pub tabs: Vec<Marks>,
    /// For a workbook of Excel 95 that does not state its own.
    pub code_page: Option<u16>,
}

pub(super) fn read(bytes: &[u8]) -> Option<XlsMarks> {
    let mut file = cfb::CompoundFile::open(Cursor::new(bytes)).ok()?;
    let name = xls_stream_name(&file)?;
    let mut stream = Vec::new();
    // A damaged file may claim a stream that is longer than itself.
    file.open_stream(name).ok()?.take(bytes.len() as u64).read_to_end(&mut stream).ok()?;

    let globals = Globals::read(&stream);
    let tabs = globals.tabs.iter().map(|tab| tab_marks(tab, &globals.styles)).collect();
    Some(XlsMarks { tabs, code_page: globals.missing_code_page() })
}

#[derive(Default)]
struct Globals<'a> {
    styles: Styles,
    /// The stream from each tab's start on.
    tabs: Vec<&'a [u8]>,
    is_excel_95: bool,
    states_code_page: bool,
    /// Of the first font that is made for one.
    code_page_of_fonts: Option<u16>,
}

impl<'a> Globals<'a> {
    fn read(stream: &'a [u8]) -> Globals<'a> {
        let mut globals = Globals::default();
        for Record { kind, body } in xls_records(stream) {
            match kind {
                BEGINNING => globals.is_excel_95 = body.short(0) < VERSION_OF_EXCEL_97,
                CODE_PAGE => globals.states_code_page = true,
                FONT => globals.add_font(body),
                NUMBER_FORMAT => globals.add_number_format(body),
                CELL_STYLE => globals.styles.add_style(body.short(0), body.short(2)),
                TAB_START => globals.tabs.push(stream.get(body.long(0) as usize..).unwrap_or_default()),
                _ => {}
            }
        }
        globals.styles.shared_runs = binary_runs::xls(&shared_text_records(stream), &globals.styles.struck_fonts);
        globals
    }

    fn add_font(&mut self, body: Body) {
        self.styles.add_font(body);
        // There is no font number 4.
        if self.styles.struck_fonts.len() == 4 {
            self.styles.struck_fonts.push(false);
        }
        if self.code_page_of_fonts.is_none() {
            self.code_page_of_fonts = code_page_of(body.byte(12));
        }
    }

    fn add_number_format(&mut self, body: Body) {
        let code = if self.is_excel_95 {
            body.text(3, body.byte(2), false)
        } else {
            body.text(5, body.short(2), body.has_flag(4, WIDE_TEXT))
        };
        self.styles.format_codes.insert(body.short(0), code);
    }

    /// The likeliest code page, where the workbook needs one and states none. Since Excel 97, texts are in Unicode.
    fn missing_code_page(&self) -> Option<u16> {
        if !self.is_excel_95 || self.states_code_page {
            return None;
        }
        if self.code_page_of_fonts.is_some() {
            return self.code_page_of_fonts;
        }
        let is_cyrillic = self.tabs.iter().any(|tab| has_cyrillic_word(tab));
        Some(if is_cyrillic { 1251 } else { 1252 })
    }
}

/// The record of the shared texts, and those that continue it.
fn shared_text_records(stream: &[u8]) -> Vec<Body<'_>> {
    xls_records(stream)
        .skip_while(|record| record.kind != SHARED_TEXTS)
        .take_while(|record| matches!(record.kind, SHARED_TEXTS | CONTINUATION))
        .map(|record| record.body)
        .collect()
}

/// The Windows code page of a font's character set.
fn code_page_of(character_set: u32) -> Option<u16> {
    match character_set {
        161 => Some(1253), // Greek
        162 => Some(1254), // Turkish
        177 => Some(1255), // Hebrew
        178 => Some(1256), // Arabic
        186 => Some(1257), // Baltic
        204 => Some(1251), // Cyrillic
        238 => Some(1250), // Central European
        _ => None,
    }
}

/// Cyrillic words are made wholly of high bytes, where Western ones have one or two.
fn has_cyrillic_word(tab: &[u8]) -> bool {
    let text_cells = xls_records(tab).filter(|record| record.kind == TEXT_CELL);
    let mut texts = text_cells.filter_map(|record| record.body.bytes.get(8..));
    texts.any(|text| text.windows(4).any(|letters| letters.iter().all(|&letter| letter >= 0xC0)))
}

fn tab_marks(tab: &[u8], styles: &Styles) -> Marks {
    let mut marks = Marks::default();
    for Record { kind, body } in xls_records(tab) {
        // A cell's record starts with its row, its column and its style.
        let row = body.short(0);
        let column = body.short(2);
        let style = body.short(4);
        match kind {
            ROW if body.has_flag(12, HIDDEN_ROW) => marks.hidden_rows.add(row..=row),
            COLUMNS if body.has_flag(8, HIDDEN_COLUMNS) => marks.hidden_columns.add(body.short(0)..=body.short(2)),
            SHARED_TEXT_CELL => {
                styles.mark_style(&mut marks, (row, column), style);
                styles.mark_shared_text(&mut marks, (row, column), body.long(6));
            }
            FORMULA_CELL | RICH_TEXT_CELL | NUMBER_CELL | TEXT_CELL | SHORT_NUMBER_CELL => {
                styles.mark_style(&mut marks, (row, column), style);
            }
            SHORT_NUMBER_CELLS => {
                // Beside the row and the first and last column, each cell has six bytes: its style and its number.
                let cells = body.bytes.len().saturating_sub(6) / 6;
                for index in 0..cells {
                    styles.mark_style(&mut marks, (row, column + index as u32), body.short(4 + 6 * index));
                }
            }
            _ => {}
        }
    }
    marks
}

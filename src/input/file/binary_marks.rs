//! The marks of xls and xlsb workbooks, from the records that MS-XLS and MS-XLSB describe.

use super::binary_runs::{self, Texts};
use super::package::{self, Archive};
use super::records::{Body, xls_records, xlsb_records};
use crate::input::marks::{CellFormat, Marks, Position};
use std::collections::HashMap;
use std::io::{Cursor, Read};
use std::rc::Rc;

#[derive(Default)]
struct Styles {
    codes: HashMap<u32, String>,
    struck_fonts: Vec<bool>,
    formats: Vec<Option<Rc<CellFormat>>>,
    texts: Texts,
}

impl Styles {
    fn style_text(&self, marks: &mut Marks, position: Position, number: u32) {
        if let Some(runs) = self.texts.get(&number) {
            marks.style_runs(position, runs);
        }
    }

    fn add(&mut self, font: u32, format: u32) {
        let is_struck = self.struck_fonts.get(font as usize) == Some(&true);
        self.formats.push(CellFormat::of_format(format, self.codes.get(&format).map(String::as_str), is_struck));
    }
}

#[derive(Default)]
pub(super) struct XlsMarks {
    /// In the order of the tabs.
    pub tabs: Vec<Marks>,
    /// For a workbook of Excel 95 that does not state its own.
    pub code_page: Option<u16>,
}

pub(super) fn xls(bytes: &[u8]) -> Option<XlsMarks> {
    let mut file = cfb::CompoundFile::open(Cursor::new(bytes)).ok()?;
    let name = ["Workbook", "Book"].into_iter().find(|name| file.is_stream(name))?;
    let mut stream = Vec::new();
    file.open_stream(name).ok()?.take(bytes.len() as u64).read_to_end(&mut stream).ok()?;

    let (mut styles, mut starts) = (Styles::default(), Vec::new());
    let (mut is_excel_95, mut states_code_page, mut code_page) = (false, false, None);
    for (kind, body) in xls_records(&stream) {
        match kind {
            0x809 => is_excel_95 = body.short(0) < 0x600,
            0x042 => states_code_page = true,
            0x031 => {
                styles.struck_fonts.push(body.byte(2) & 8 != 0);
                // There is no font number 4.
                styles.struck_fonts.extend((styles.struck_fonts.len() == 4).then_some(false));
                code_page = code_page.or(code_page_of(body.byte(12)));
            }
            0x41E if is_excel_95 => _ = styles.codes.insert(body.short(0), body.text(3, body.byte(2), false)),
            0x41E => _ = styles.codes.insert(body.short(0), body.text(5, body.short(2), body.byte(4) & 1 != 0)),
            0x0E0 => styles.add(body.short(0), body.short(2)),
            0x085 => starts.push(body.long(0) as usize),
            _ => {}
        }
    }
    let from_texts = xls_records(&stream).skip_while(|(kind, _)| *kind != 0x0FC);
    let texts: Vec<Body> =
        from_texts.take_while(|(kind, _)| matches!(kind, 0x0FC | 0x03C)).map(|(_, body)| body).collect();
    styles.texts = binary_runs::xls(&texts, &styles.struck_fonts);
    let tabs = starts.iter().map(|&start| xls_tab(stream.get(start..).unwrap_or_default(), &styles)).collect();
    let guessed = || code_page.unwrap_or(if is_cyrillic(&stream, &starts) { 1251 } else { 1252 });
    Some(XlsMarks { tabs, code_page: (is_excel_95 && !states_code_page).then(guessed) })
}

fn xls_tab(stream: &[u8], styles: &Styles) -> Marks {
    let mut marks = Marks::default();
    for (kind, body) in xls_records(stream) {
        let (row, column) = (body.short(0), body.short(2));
        let format = |at: usize| styles.formats.get(body.short(at) as usize);
        match kind {
            0x208 if body.byte(12) & 0x20 != 0 => marks.hidden_rows.add(row..=row),
            0x07D if body.byte(8) & 1 != 0 => marks.hidden_columns.add(body.short(0)..=body.short(2)),
            0x0FD => {
                marks.set_format((row, column), format(4));
                styles.style_text(&mut marks, (row, column), body.long(6));
            }
            0x006 | 0x0D6 | 0x203 | 0x204 | 0x27E => marks.set_format((row, column), format(4)),
            0x0BD => {
                for next in 0..body.0.len().saturating_sub(6) / 6 {
                    marks.set_format((row, column + next as u32), format(4 + 6 * next));
                }
            }
            _ => {}
        }
    }
    marks
}

/// From a font's character set.
fn code_page_of(character_set: u32) -> Option<u16> {
    let pages = [(161, 1253), (162, 1254), (177, 1255), (178, 1256), (186, 1257), (204, 1251), (238, 1250)];
    pages.into_iter().find(|(set, _)| *set == character_set).map(|(_, page)| page)
}

/// Cyrillic words are made wholly of high bytes, where Western ones have one or two.
fn is_cyrillic(stream: &[u8], starts: &[usize]) -> bool {
    let records = starts.iter().flat_map(|&start| xls_records(stream.get(start..).unwrap_or_default()));
    let mut labels = records.filter(|(kind, _)| *kind == 0x204).filter_map(|(_, body)| body.0.get(8..));
    labels.any(|text| text.windows(4).any(|letters| letters.iter().all(|&letter| letter >= 0xC0)))
}

/// By the tab's name.
pub(super) fn xlsb(archive: &mut Archive, workbook: &str) -> HashMap<String, Marks> {
    let links = package::links(archive, workbook);
    let mut part = |path: &str| package::bytes(archive, path).unwrap_or_default();
    let (mut styles, mut in_cell_styles) = (Styles::default(), false);
    let styles_part = links.iter().find(|link| link.kind == "styles").map(|link| part(&link.path));
    for (kind, body) in xlsb_records(&styles_part.unwrap_or_default()) {
        match kind {
            43 => styles.struck_fonts.push(body.byte(2) & 8 != 0),
            44 => _ = styles.codes.insert(body.short(0), body.text(6, body.long(2), true)),
            47 if in_cell_styles => styles.add(body.short(4), body.short(2)),
            617 | 618 => in_cell_styles = kind == 617,
            _ => {}
        }
    }
    let texts = links.iter().find(|link| link.kind == "sharedStrings").map(|link| part(&link.path));
    styles.texts = binary_runs::xlsb(&texts.unwrap_or_default(), &styles.struck_fonts);
    let book = part(workbook);
    let tab = |(_, body): (u32, Body)| {
        let id = body.text(12, body.long(8), true);
        let name_at = 12 + 2 * id.chars().count();
        let link = links.iter().find(|link| link.id == id)?;
        Some((body.text(name_at + 4, body.long(name_at), true), xlsb_tab(&part(&link.path), &styles)))
    };
    xlsb_records(&book).filter(|(kind, _)| *kind == 156).filter_map(tab).collect()
}

fn xlsb_tab(part: &[u8], styles: &Styles) -> Marks {
    let (mut marks, mut row, mut next_column) = (Marks::default(), 0, 0);
    for (kind, body) in xlsb_records(part) {
        match kind {
            0 => {
                (row, next_column) = (body.long(0), 0);
                if body.byte(11) & 0x10 != 0 {
                    marks.hidden_rows.add(row..=row);
                }
            }
            60 if body.byte(16) & 1 != 0 => marks.hidden_columns.add(body.long(0)..=body.long(4)),
            1..=18 => {
                // A short record has no column, and follows the cell before it.
                let is_short = kind > 11;
                let column = if is_short { next_column } else { body.long(0) };
                let style_at = if is_short { 0 } else { 4 };
                next_column = column.saturating_add(1);
                marks.set_format((row, column), styles.formats.get(body.long(style_at) as usize & 0xFF_FFFF));
                if matches!(kind, 7 | 18) {
                    styles.style_text(&mut marks, (row, column), body.long(style_at + 4));
                }
            }
            _ => {}
        }
    }
    marks
}

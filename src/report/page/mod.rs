//! One tab being written. It sizes its own columns and rows, so that nothing is clipped.

mod formula;
mod style;
mod tab;
mod table;

pub(super) use formula::{Cell, Formula, MOST_ADDRESSES, range};
pub(super) use style::{ACCENT, BAD, Digits, INK, Look, RULE, Style, Theme};
pub(super) use tab::Tab;
pub(super) use table::{Line, Table};

use crate::text::{Language, Text, report};
use rust_xlsxwriter::{Format, Url, Worksheet, XlsxError};
use std::collections::{BTreeMap, HashMap};
use std::ops::RangeInclusive;

/// The row of a tab's main headings, below its title and note.
pub(super) const HEADING_ROW: u32 = 3;
/// In pixels, as all sizes here.
const WIDEST_COLUMN: f64 = 330.0;
const NARROWEST_COLUMN: f64 = 48.0;
/// A cell's indent and margins.
const PADDING: f64 = 20.0;
/// What fits between the margins of A4, upright and on its side.
const PAPER_WIDTHS: (f64, f64) = (690.0, 1020.0);
const A4: u8 = 9;
const MOST_PAGE_BREAKS: usize = 1023;

pub(super) struct Page<'a> {
    pub tab: Tab,
    pub theme: &'a Theme,
    sheet: Worksheet,
    formats: HashMap<Style, Format>,
    widths: Vec<f64>,
    /// Where set, columns keep the widths that they were given.
    has_fixed_widths: bool,
    wrapped: Vec<Wrapped>,
    heights: BTreeMap<u32, f64>,
    note: Option<String>,
    breaks: Vec<u32>,
    last_row: u32,
    filter_row: Option<u32>,
    /// Columns from this one on are not printed.
    pub unprinted: Option<u16>,
    /// The first failure. Kept until the end, so that tabs read as plain lists of cells.
    failure: Option<XlsxError>,
}

struct Wrapped {
    row: u32,
    columns: RangeInclusive<u16>,
    text: String,
    style: Style,
}

/// A generous guess at the width of a text, as the reader's font is not at hand.
pub(super) fn text_width(text: &str, style: Style) -> f64 {
    let letter = |letter: char| match letter {
        ' ' | '\u{a0}' | '.' | ',' | ':' | ';' | 'i' | 'j' | 'l' | 'I' | '\'' | '(' | ')' => 3.8,
        'f' | 'r' | 't' | '-' => 5.0,
        'm' | 'w' | 'M' | 'W' | '%' | '@' | 'ж' | 'м' | 'ф' | 'ш' | 'щ' | 'ы' | 'ю' | 'Ж' | 'М' | 'Ш' | 'Щ' | 'Ю' => {
            11.0
        }
        '\u{2e80}'.. => 14.0,
        _ if letter.is_uppercase() => 8.6,
        _ => 7.2,
    };
    text.chars().map(letter).sum::<f64>() * style.font_size() / 10.0 * if style.is_bold() { 1.05 } else { 1.0 }
}

/// The height that a text needs when it wraps at `width`.
pub(super) fn text_height(text: &str, style: Style, width: f64) -> f64 {
    let (room, mut lines, mut used) = ((width - PADDING + 4.0).max(20.0), 1.0, 0.0);
    for word in text.split_inclusive(' ') {
        let needed = text_width(word.trim_end(), style);
        if used > 0.0 && used + needed > room {
            (lines, used) = (lines + 1.0, 0.0);
        }
        lines += (needed / room).ceil().max(1.0) - 1.0;
        used += text_width(word, style);
    }
    (lines * 1.75 * style.font_size() + 5.0).min(540.0)
}

impl<'a> Page<'a> {
    pub fn new(tab: Tab, theme: &'a Theme) -> Self {
        Page {
            tab,
            theme,
            sheet: Worksheet::new(),
            formats: HashMap::new(),
            widths: Vec::new(),
            has_fixed_widths: false,
            wrapped: Vec::new(),
            heights: BTreeMap::new(),
            note: None,
            breaks: Vec::new(),
            last_row: 0,
            filter_row: None,
            unprinted: None,
            failure: None,
        }
    }

    /// With the tab's name as its title, and a note on how to read it.
    pub fn titled(tab: Tab, theme: &'a Theme, note: &str) -> Self {
        let mut page = Page::new(tab, theme);
        page.caption(0, page.say(tab.name()), Look::Title);
        page.note = Some(note.to_owned());
        page
    }

    pub fn language(&self) -> Language {
        self.theme.language
    }

    pub fn say(&self, text: Text) -> &'static str {
        text.get(self.theme.language)
    }

    /// Does anything else to the worksheet.
    pub fn with(&mut self, action: impl FnOnce(&mut Worksheet) -> Result<&mut Worksheet, XlsxError>) {
        if let Err(failure) = action(&mut self.sheet) {
            self.failure.get_or_insert(failure);
        }
    }

    fn write(
        &mut self,
        row: u32,
        style: Style,
        action: impl for<'s> FnOnce(&'s mut Worksheet, &Format) -> Result<&'s mut Worksheet, XlsxError>,
    ) {
        self.last_row = self.last_row.max(row);
        let format = self.formats.entry(style).or_insert_with(|| self.theme.format(style));
        if let Err(failure) = action(&mut self.sheet, format) {
            self.failure.get_or_insert(failure);
        }
    }

    pub fn fix_widths(&mut self, widths: Vec<f64>) {
        (self.widths, self.has_fixed_widths) = (widths, true);
    }

    pub fn widen(&mut self, column: u16, width: f64) {
        if !self.has_fixed_widths {
            let column = usize::from(column);
            self.widths.resize(self.widths.len().max(column + 1), NARROWEST_COLUMN);
            self.widths[column] = self.widths[column].max(width.ceil());
        }
    }

    pub fn set_height(&mut self, row: u32, height: f64) {
        let known = self.heights.entry(row).or_insert(height);
        *known = known.max(height);
    }

    pub fn break_before(&mut self, row: u32) {
        self.breaks.push(row);
    }

    /// One line of text that may run on over the empty cells to its right.
    pub fn caption(&mut self, row: u32, text: &str, look: Look) {
        let style = Style::text(look);
        self.set_height(row, 2.1 * style.font_size());
        self.write(row, style, |sheet, format| sheet.write_string_with_format(row, 0, text, format));
    }

    /// Text that is too long for a column wraps.
    pub fn text(&mut self, row: u32, column: u16, text: &str, mut style: Style) {
        let mut width = text_width(text, style) + PADDING;
        if style.look == Look::Heading {
            let longest_word = text.split(' ').map(|word| text_width(word, style)).fold(0.0, f64::max) + PADDING;
            width = longest_word.max(width / 2.3);
        } else if width > WIDEST_COLUMN {
            (width, style.digits) = (WIDEST_COLUMN, Digits::Prose);
        }
        self.widen(column, width);
        if style.look == Look::Heading || style.digits == Digits::Prose {
            self.wrapped.push(Wrapped { row, columns: column..=column, text: text.to_owned(), style });
        }
        self.write(row, style, |sheet, format| sheet.write_string_with_format(row, column, text, format));
    }

    /// Text across several columns, which it does not widen.
    pub fn spread(&mut self, row: u32, columns: RangeInclusive<u16>, text: &str, style: Style) {
        let (first, last) = (*columns.start(), *columns.end());
        if style.digits == Digits::Prose {
            self.wrapped.push(Wrapped { row, columns, text: text.to_owned(), style });
        }
        self.write(row, style, |sheet, format| match first < last {
            true => sheet.merge_range(row, first, row, last, text, format),
            false => sheet.write_string_with_format(row, first, text, format),
        });
    }

    /// A constant is written as a number, and anything else as a formula with its result.
    pub fn figure(&mut self, row: u32, column: u16, figure: impl Into<Formula>, mut style: Style) -> Cell {
        let formula = figure.into().without_dust();
        let value = if formula.value == 0.0 || !formula.value.is_finite() { 0.0 } else { formula.value };
        let is_percent = matches!(style.digits, Digits::Percent | Digits::FinePercent);
        let last_place = 10f64.powi(-(self.theme.decimals(style.digits) as i32 + 2 * i32::from(is_percent)));
        if value < 0.0 && -value < 0.51 * last_place {
            style.more_decimals = ((last_place / -value).log10().ceil() as usize).min(20);
        }
        self.widen(column, text_width(&self.theme.shown(value, style), style) + PADDING);
        if formula.is_constant() {
            self.write(row, style, |sheet, format| sheet.write_number_with_format(row, column, value, format));
        } else {
            self.formula(row, column, &formula.text, value.to_string(), style);
        }
        Cell { tab: self.tab, row, column, value }
    }

    /// A figure across several columns, which it does not widen.
    pub fn spread_figure(&mut self, row: u32, columns: RangeInclusive<u16>, figure: Cell, style: Style) -> Cell {
        self.spread(row, columns.clone(), "", style);
        self.keeping_widths(|page| page.figure(row, *columns.start(), figure, style))
    }

    fn keeping_widths<T>(&mut self, write: impl FnOnce(&mut Self) -> T) -> T {
        let were_fixed = std::mem::replace(&mut self.has_fixed_widths, true);
        let written = write(self);
        self.has_fixed_widths = were_fixed;
        written
    }

    pub fn formula(&mut self, row: u32, column: u16, text: &str, result: String, style: Style) {
        let formula =
            rust_xlsxwriter::Formula::new(formula::resolved(text, self.tab, self.language())).set_result(result);
        self.write(row, style, |sheet, format| sheet.write_formula_with_format(row, column, formula, format));
    }

    pub fn link(&mut self, row: u32, column: u16, text: &str, target: &str, style: Style) {
        self.widen(column, (text_width(text, style) + PADDING).min(2.0 * WIDEST_COLUMN));
        self.write(row, style, |sheet, format| {
            sheet.write_url_with_format(row, column, Url::new(target).set_text(text), format)
        });
    }

    pub fn link_to(&mut self, row: u32, column: u16, text: &str, tab: Tab, target_row: u32) {
        let target = format!("internal:{}A{}", tab.reference(self.language()), target_row + 1);
        self.link(row, column, text, &target, Style::text(Look::Link));
    }

    /// A caption that leads to another row of this tab.
    pub fn caption_link(&mut self, row: u32, text: &str, target_row: u32) {
        self.keeping_widths(|page| page.link_to(row, 0, text, page.tab, target_row));
        self.set_height(row, 21.0);
    }

    /// Keeps the rows down to `heading_row` and the first `columns` in view, and repeats the headings in print.
    pub fn freeze(&mut self, heading_row: u32, columns: u16) {
        self.with(|sheet| sheet.set_freeze_panes(heading_row + 1, columns)?.set_repeat_rows(heading_row, heading_row));
    }

    /// Filter buttons sit at the foot of a heading, where they must not cover its last line.
    fn make_room_for_filters(&mut self, heading_row: u32) {
        self.filter_row = Some(heading_row);
    }

    fn width_of(&self, columns: RangeInclusive<u16>) -> f64 {
        columns.map(|column| self.widths.get(usize::from(column)).copied().unwrap_or(64.0)).sum()
    }

    pub fn finish(mut self) -> Result<Worksheet, XlsxError> {
        let mut last_column = self.unprinted.unwrap_or(self.widths.len() as u16).max(1) - 1;
        if let Some(note) = self.note.take() {
            // A narrow table is no reason for a narrow note, nor a wide one for lines that run off the screen.
            let reaching = |width: f64| (0..).find(|&column| self.width_of(0..=column) >= width).unwrap_or(0);
            last_column = if self.unprinted.is_some() { last_column } else { last_column.max(reaching(560.0)) };
            self.spread(1, 0..=last_column.min(reaching(860.0)), &note, Style::prose(Look::Note));
            self.set_height(2, 8.0);
        }
        for Wrapped { row, columns, text, style } in std::mem::take(&mut self.wrapped) {
            let buttons = if self.filter_row == Some(row) { 14.0 } else { 0.0 };
            self.set_height(row, text_height(&text, style, self.width_of(columns)) + buttons);
        }
        self.set_up_printing(last_column);
        let name = self.say(self.tab.name());
        for (width, column) in self.widths.iter().zip(0..) {
            self.sheet.set_column_width_pixels(column, *width as u32)?;
        }
        for (row, height) in self.heights {
            self.sheet.set_row_height_pixels(row, height as u32)?;
        }
        self.sheet.set_name(name)?.set_screen_gridlines(false);
        self.failure.map_or(Ok(self.sheet), Err)
    }

    /// A fixed scale, as fitting to pages would override the page breaks.
    fn set_up_printing(&mut self, last_column: u16) {
        let width = self.width_of(0..=last_column);
        let is_upright = width <= 1.2 * PAPER_WIDTHS.0;
        let scale = (100.0 * if is_upright { PAPER_WIDTHS.0 } else { PAPER_WIDTHS.1 } / width).min(100.0);
        let footer = format!("&L&8&A&R&8{}", report::PAGE_OF.fill(self.language(), &[&"&P", &"&N"]));
        let (last_row, is_partly_printed) = (self.last_row, self.unprinted.is_some());
        let mut breaks = std::mem::take(&mut self.breaks);
        breaks.truncate(MOST_PAGE_BREAKS);
        let is_one_page = self.tab.is_one_page();
        self.with(|sheet| {
            sheet.set_paper_size(A4).set_margins(0.4, 0.4, 0.5, 0.6, 0.3, 0.3).set_footer(footer);
            if is_upright {
                sheet.set_portrait()
            } else {
                sheet.set_landscape()
            };
            if is_one_page {
                sheet.set_print_fit_to_pages(1, 1)
            } else {
                sheet.set_print_scale(scale.max(45.0) as u16)
            };
            if scale < 45.0 {
                sheet.set_repeat_columns(0, 0)?;
            }
            if is_partly_printed {
                sheet.set_print_area(0, 0, last_row, last_column)?;
            }
            sheet.set_page_breaks(&breaks)
        });
    }
}

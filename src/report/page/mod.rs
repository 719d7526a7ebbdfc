//! One tab being written. It sizes its own columns and rows, so that nothing is clipped.

mod book;
mod cells;
mod content;
mod excel;
mod formula;
mod measure;
mod print;
mod style;
mod tab;
mod table;
mod theme;

pub(super) use book::{pack, pack_sheets};
pub(super) use formula::{Cell, Formula, MOST_ADDRESSES, range};
pub(super) use measure::{text_height, text_width};
pub(super) use print::A4;
pub(super) use style::{NumberFormat, Role, Style};
pub(super) use tab::Tab;
pub(super) use table::{Line, Table};
pub(super) use theme::{ACCENT, BAD, INK, RULE, Theme};

use super::repair::ChartValues;
use crate::text::{Language, Text};
use cells::Cells;
use content::Content;
use measure::PADDING;
use print::{Extent, Print};
use rust_xlsxwriter::{Chart, Worksheet, XlsxError};
use std::collections::BTreeMap;
use std::ops::RangeInclusive;

/// The row of a tab's main headings, below its title and note.
pub(super) const HEADING_ROW: u32 = 3;
/// In pixels, as all sizes here.
const WIDEST_COLUMN: f64 = 330.0;
const NARROWEST_COLUMN: f64 = 48.0;
/// Relative. Whole counts are exact, but fractions of sheets carry the solver's tolerance.
const FLOAT_NOISE: f64 = 1e-14;
pub(super) const SOLVER_NOISE: f64 = 1e-9;
/// Excel's own.
const USUAL_WIDTH: f64 = 64.0;
const USUAL_HEIGHT: f64 = 20.0;
/// Filter buttons sit at the foot of a heading, where they must not cover its last line.
const FILTER_HEIGHT: f64 = 13.0;

pub(super) struct Page<'a> {
    pub tab: Tab,
    pub theme: &'a Theme,
    cells: Cells,
    /// What else is to be done to the worksheet.
    actions: Vec<Action>,
    widths: Vec<f64>,
    /// Where set, columns keep the widths that they were given.
    has_fixed_widths: bool,
    wrapped: Vec<Wrapped>,
    heights: BTreeMap<u32, f64>,
    note: Option<String>,
    last_row: u32,
    filter_row: Option<u32>,
    pub print: Print,
    pub chart_values: Vec<ChartValues>,
}

type Action = Box<dyn FnOnce(&mut Worksheet) -> Result<&mut Worksheet, XlsxError> + Send>;

struct Wrapped {
    row: u32,
    columns: RangeInclusive<u16>,
    text: String,
    style: Style,
}

impl<'a> Page<'a> {
    pub fn new(tab: Tab, theme: &'a Theme) -> Self {
        Page {
            tab,
            theme,
            cells: Cells::default(),
            actions: Vec::new(),
            widths: Vec::new(),
            has_fixed_widths: false,
            wrapped: Vec::new(),
            heights: BTreeMap::new(),
            note: None,
            last_row: 0,
            filter_row: None,
            print: Print::default(),
            chart_values: Vec::new(),
        }
    }

    /// With the tab's name as its title, and a note on how to read it.
    pub fn titled(tab: Tab, theme: &'a Theme, note: &str) -> Self {
        let mut page = Page::new(tab, theme);
        page.caption(0, page.say(tab.name()), Role::Title);
        page.note = Some(note.to_owned());
        page
    }

    pub fn language(&self) -> Language {
        self.theme.language
    }

    /// The first below everything so far.
    pub fn next_row(&self) -> u32 {
        self.last_row + 1
    }

    pub fn say(&self, text: Text) -> &'static str {
        text.get(self.theme.language)
    }

    pub fn insert_chart(&mut self, row: u32, rows: u32, chart: Chart) {
        self.last_row = self.last_row.max(row + rows);
        self.with(move |sheet| sheet.insert_chart_with_offset(row, 0, &chart, 2, 10));
    }

    /// Does anything else to the worksheet, once its cells are written.
    pub fn with(&mut self, action: impl FnOnce(&mut Worksheet) -> Result<&mut Worksheet, XlsxError> + Send + 'static) {
        self.actions.push(Box::new(action));
    }

    fn write(&mut self, row: u32, column: u16, content: Content<&str>, style: Style) {
        self.last_row = self.last_row.max(row);
        self.cells.put(row, column, content, style, self.theme);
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
        self.print.breaks.push(row);
    }

    /// One line of text that may run on over the empty cells to its right.
    pub fn caption(&mut self, row: u32, text: &str, role: Role) {
        self.caption_at(row, 0, text, role);
    }

    pub fn caption_at(&mut self, row: u32, column: u16, text: &str, role: Role) {
        let style = Style::text(role);
        self.set_height(row, 2.1 * style.font_size());
        self.write(row, column, Content::Text(text), style);
    }

    /// Text that is too long for a column wraps.
    pub fn text(&mut self, row: u32, column: u16, text: &str, mut style: Style) {
        let mut width = text_width(text, style) + PADDING;
        if style.role == Role::Heading {
            width = measure::heading_width(text, style);
        } else if width > WIDEST_COLUMN {
            (width, style.number_format) = (WIDEST_COLUMN, NumberFormat::WrappedText);
        }
        self.widen(column, width);
        if style.role == Role::Heading || style.number_format == NumberFormat::WrappedText {
            self.wrapped.push(Wrapped { row, columns: column..=column, text: text.to_owned(), style });
        }
        self.write(row, column, Content::Text(text), style);
    }

    /// Text across several columns, which it does not widen.
    pub fn merge(&mut self, row: u32, columns: RangeInclusive<u16>, text: &str, style: Style) {
        let (first, last) = (*columns.start(), *columns.end());
        if style.number_format == NumberFormat::WrappedText {
            self.wrapped.push(Wrapped { row, columns, text: text.to_owned(), style });
        }
        let content = if first < last { Content::Merged { text, last_column: last } } else { Content::Text(text) };
        self.write(row, first, content, style);
    }

    /// A constant is written as a number, and anything else as a formula with its result.
    pub fn figure(&mut self, row: u32, column: u16, figure: impl Into<Formula>, mut style: Style) -> Cell {
        let formula = figure.into().without_noise(if self.theme.is_fractional { SOLVER_NOISE } else { FLOAT_NOISE });
        let value = if formula.value == 0.0 || !formula.value.is_finite() { 0.0 } else { formula.value };
        let is_percent = matches!(style.number_format, NumberFormat::Percent | NumberFormat::FinePercent);
        let last_place = 10f64.powi(-(self.theme.decimals(style.number_format) as i32 + 2 * i32::from(is_percent)));
        if value < 0.0 && -value < 0.51 * last_place {
            style.more_decimals = ((last_place / -value).log10().ceil() as usize).min(20);
        }
        self.widen(column, text_width(&self.theme.shown(value, style), style) + PADDING);
        if formula.is_constant() {
            self.write(row, column, Content::Number(value), style);
        } else {
            let text = &formula::resolved(&formula.text, self.tab, self.language());
            self.write(row, column, Content::Formula { text, result: value }, style);
        }
        Cell { tab: self.tab, row, column, value }
    }

    /// A figure across several columns, which it does not widen.
    pub fn merged_figure(&mut self, row: u32, columns: RangeInclusive<u16>, figure: Cell, style: Style) -> Cell {
        self.merge(row, columns.clone(), "", style);
        self.keeping_widths(|page| page.figure(row, *columns.start(), figure, style))
    }

    fn keeping_widths<T>(&mut self, write: impl FnOnce(&mut Self) -> T) -> T {
        let were_fixed = std::mem::replace(&mut self.has_fixed_widths, true);
        let written = write(self);
        self.has_fixed_widths = were_fixed;
        written
    }

    /// A formula whose result is a word.
    pub fn text_formula(&mut self, row: u32, column: u16, formula: &str, result: &str, style: Style) {
        let formula = &formula::resolved(formula, self.tab, self.language());
        self.write(row, column, Content::TextFormula { formula, result }, style);
    }

    pub fn link(&mut self, row: u32, column: u16, text: &str, target: &str, style: Style) {
        self.widen(column, (text_width(text, style) + PADDING).min(2.0 * WIDEST_COLUMN));
        self.write(row, column, Content::Link { text, target }, style);
    }

    pub fn link_to(&mut self, row: u32, column: u16, text: &str, tab: Tab, target_row: u32) {
        let target = format!("internal:{}A{}", tab.reference(self.language()), target_row + 1);
        self.link(row, column, text, &target, Style::text(Role::Link));
    }

    /// A caption that leads to another row of this tab.
    pub fn caption_link(&mut self, row: u32, text: &str, target_row: u32) {
        self.keeping_widths(|page| page.link_to(row, 0, text, page.tab, target_row));
        self.set_height(row, 21.0);
    }

    /// Keeps the rows down to `heading_row` and the first `columns` in view, and repeats the headings in print.
    pub fn freeze(&mut self, heading_row: u32, columns: u16) {
        self.with(move |sheet| {
            sheet.set_freeze_panes(heading_row + 1, columns)?.set_repeat_rows(heading_row, heading_row)
        });
    }

    /// Of rows whose text does not wrap.
    pub fn height_of(&self, rows: std::ops::Range<u32>) -> f64 {
        rows.map(|row| self.heights.get(&row).copied().unwrap_or(USUAL_HEIGHT)).sum()
    }

    fn width_of(&self, columns: RangeInclusive<u16>) -> f64 {
        columns.map(|column| self.widths.get(usize::from(column)).copied().unwrap_or(USUAL_WIDTH)).sum()
    }

    pub fn into_sheet(mut self) -> Result<Worksheet, XlsxError> {
        let extent = self.complete();
        self.written_to(Worksheet::new(), &extent)
    }

    /// Writes the note, and makes rows tall enough for what wraps. Returns what is then printed.
    fn complete(&mut self) -> Extent {
        let mut last_column = self.print.first_unprinted_column.unwrap_or(self.widths.len() as u16).max(1) - 1;
        if let Some(note) = self.note.take() {
            // A narrow table is no reason for a narrow note, nor a wide one for lines that run off the screen.
            let reaching = |width: f64| (0..).find(|&column| self.width_of(0..=column) >= width).unwrap_or(0);
            last_column = if self.print.first_unprinted_column.is_some() {
                last_column
            } else {
                last_column.max(reaching(560.0))
            };
            self.merge(1, 0..=last_column.min(reaching(860.0)), &note, Style::wrapped(Role::Note));
            self.set_height(2, 8.0);
        }
        for Wrapped { row, columns, text, style } in std::mem::take(&mut self.wrapped) {
            let buttons = if self.filter_row == Some(row) { FILTER_HEIGHT } else { 0.0 };
            self.set_height(row, text_height(&text, style, self.width_of(columns)) + buttons);
        }
        let edges: Vec<u32> = [0].iter().chain(&self.print.breaks).chain([&(self.last_row + 1)]).copied().collect();
        let block = |pair: &[u32]| {
            self.height_of(pair[0]..pair[1])
                + if pair[0] > 0 { self.height_of(HEADING_ROW..HEADING_ROW + 1) } else { 0.0 }
        };
        let tallest_block = edges.windows(2).map(block).fold(0.0, f64::max);
        Extent { width: self.width_of(0..=last_column), tallest_block, last_row: self.last_row, last_column }
    }

    fn written_to(self, mut sheet: Worksheet, extent: &Extent) -> Result<Worksheet, XlsxError> {
        self.print.set_up(&mut sheet, extent, self.theme)?;
        sheet.set_name(self.tab.name().get(self.theme.language))?.set_screen_gridlines(false);
        for (width, column) in self.widths.iter().zip(0..) {
            sheet.set_column_width_pixels(column, *width as u32)?;
        }
        // A worksheet on disk takes a row's height with its cells.
        for (row, height) in self.heights {
            sheet.set_row_height_pixels(row, height as u32)?;
        }
        self.cells.write_to(&mut sheet)?;
        for action in self.actions {
            action(&mut sheet)?;
        }
        Ok(sheet)
    }
}

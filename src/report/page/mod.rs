//! The layer between the tabs and rust_xlsxwriter. A [`Page`] is one tab while it is being written.
//!
//! A tab writes texts and figures to its page, cell by cell or through a [`Table`]. Writing a figure returns its
//! [`Cell`], from which later [`Formula`]s are built. The page widens its columns and heightens its rows as it goes, so
//! that nothing is clipped. At the end, [`pack`] turns the pages into a workbook.
//!
//! Rows and columns count from zero, and all sizes are in pixels.

mod barcode;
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

pub(super) use barcode::{BARCODE_HEIGHT, barcode};
pub(super) use book::{pack, pack_sheets};
pub(super) use formula::{Cell, Formula, MOST_ADDRESSES, range};
pub(super) use measure::{text_height, text_width};
pub(super) use print::A4;
pub(super) use style::{NumberFormat, Role, Shade, Style};
pub(super) use tab::{Audience, Tab};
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
/// A longer text wraps.
const WIDEST_COLUMN: f64 = 330.0;
const NARROWEST_COLUMN: f64 = 48.0;
/// The rounding noise of floats, as a share of a formula's largest term.
const FLOAT_NOISE: f64 = 1e-14;
/// The same for figures in fractions of sheets, which carry the solver's tolerance.
pub(super) const SOLVER_NOISE: f64 = 1e-9;
/// Excel's own width of a column and height of a row.
const USUAL_WIDTH: f64 = 64.0;
const USUAL_HEIGHT: f64 = 20.0;
/// Filter buttons sit at the foot of a heading, where they must not cover its last line.
const FILTER_HEIGHT: f64 = 13.0;

/// A narrow table is no reason for a narrow note, nor a wide one for lines that run off the screen.
const NARROWEST_NOTE: f64 = 560.0;
const WIDEST_NOTE: f64 = 860.0;

pub(super) struct Page<'a> {
    pub tab: Tab,
    pub theme: &'a Theme,
    /// Cells that other workbooks can refer to by a name, which is the same in every language and release.
    pub names: Vec<(&'static str, Cell)>,
    cells: Cells,
    /// What else is to be done to the worksheet.
    actions: Vec<Action>,
    widths: Vec<f64>,
    /// Where set, columns keep the widths that they were given.
    has_fixed_widths: bool,
    /// The texts that wrap. Their rows' heights are set at the end, when the columns' widths are known.
    wrapped: Vec<Wrapped>,
    heights: BTreeMap<u32, f64>,
    /// The note under the title, which is also written at the end.
    note: Option<String>,
    last_row: u32,
    /// The row of headings that has filter buttons.
    filter_row: Option<u32>,
    pub print: Print,
    /// The figures that its charts draw, which `repair` stores with the charts.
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
            names: Vec::new(),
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

    /// A page with the tab's name as its title, and a note on how to read it.
    pub fn titled(tab: Tab, theme: &'a Theme, note: &str) -> Self {
        let mut page = Page::new(tab, theme);
        page.caption(0, page.say(tab.name()), Role::Title);
        page.note = Some(note.to_owned());
        page
    }

    pub fn language(&self) -> Language {
        self.theme.language
    }

    /// The first row below all that is written so far.
    pub fn next_row(&self) -> u32 {
        self.last_row + 1
    }

    pub fn say(&self, text: Text) -> &'static str {
        self.theme.worded(text).get(self.theme.language)
    }

    /// Puts a chart over so many `rows`, from `row` down.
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

    /// Sets the columns' widths for good, whatever is written in them.
    pub fn fix_widths(&mut self, widths: Vec<f64>) {
        self.widths = widths;
        self.has_fixed_widths = true;
    }

    /// Makes a column at least so wide.
    pub fn widen(&mut self, column: u16, width: f64) {
        if self.has_fixed_widths {
            return;
        }
        let column = usize::from(column);
        if column >= self.widths.len() {
            self.widths.resize(column + 1, NARROWEST_COLUMN);
        }
        self.widths[column] = self.widths[column].max(width.ceil());
    }

    /// Gives a column a width that may be less than any text would.
    pub fn set_width(&mut self, column: u16, width: f64) {
        self.widen(column, width);
        self.widths[usize::from(column)] = width;
    }

    /// So many columns have been given a width.
    pub fn column_count(&self) -> u16 {
        self.widths.len() as u16
    }

    /// Gives a row its height. Of several heights for one row, the greatest counts.
    pub fn set_height(&mut self, row: u32, height: f64) {
        let known = self.heights.entry(row).or_insert(height);
        *known = known.max(height);
    }

    /// Starts a new printed page at this row.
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

    /// Writes a text and widens its column. A heading wraps, and so does a text that is too long for any column.
    pub fn text(&mut self, row: u32, column: u16, text: &str, mut style: Style) {
        let mut width = text_width(text, style) + PADDING;
        if style.role == Role::Heading {
            width = measure::heading_width(text, style);
        } else if width > WIDEST_COLUMN {
            width = WIDEST_COLUMN;
            style.number_format = NumberFormat::WrappedText;
        }
        self.widen(column, width);
        if style.role == Role::Heading || style.number_format == NumberFormat::WrappedText {
            self.wrapped.push(Wrapped { row, columns: column..=column, text: text.to_owned(), style });
        }
        self.write(row, column, Content::Text(text), style);
    }

    /// Writes a text in merged cells, whose columns it does not widen.
    pub fn merge(&mut self, row: u32, columns: RangeInclusive<u16>, text: &str, style: Style) {
        let (first, last) = (*columns.start(), *columns.end());
        if style.number_format == NumberFormat::WrappedText {
            self.wrapped.push(Wrapped { row, columns, text: text.to_owned(), style });
        }
        let content = if first < last { Content::Merged { text, last_column: last } } else { Content::Text(text) };
        self.write(row, first, content, style);
    }

    /// Writes a constant as a number, and anything else as a formula with its result. Returns the cell.
    pub fn figure(&mut self, row: u32, column: u16, figure: impl Into<Formula>, mut style: Style) -> Cell {
        let noise = if self.theme.is_fractional { SOLVER_NOISE } else { FLOAT_NOISE };
        let formula = figure.into().without_noise(noise);
        // Neither -0, infinity nor NaN may reach a cell.
        let value = if formula.value == 0.0 || !formula.value.is_finite() { 0.0 } else { formula.value };

        // A small negative figure would show as -0.00, so it gets places until a digit appears.
        let last_place = self.last_place(style.number_format);
        if value < 0.0 && -value < 0.51 * last_place {
            style.more_decimals = ((last_place / -value).log10().ceil() as usize).min(20);
        }

        self.widen(column, text_width(&self.theme.shown(value, style), style) + PADDING);
        if formula.is_constant() {
            self.write(row, column, Content::Number(value), style);
        } else {
            let text = &formula::with_tab_names(&formula.text, self.tab, self.language());
            self.write(row, column, Content::Formula { text, result: value }, style);
        }
        Cell { tab: self.tab, row, column, value }
    }

    /// What the last place shown is worth: 0.01 for two decimals, and 0.001 for a percentage with one.
    fn last_place(&self, number_format: NumberFormat) -> f64 {
        let mut places = self.theme.decimals(number_format) as i32;
        if matches!(number_format, NumberFormat::Percent | NumberFormat::FinePercent) {
            places += 2;
        }
        10f64.powi(-places)
    }

    /// Writes a figure in merged cells, whose columns it does not widen.
    pub fn merged_figure(&mut self, row: u32, columns: RangeInclusive<u16>, figure: Cell, style: Style) -> Cell {
        self.merge(row, columns.clone(), "", style);
        self.keeping_widths(|page| page.figure(row, *columns.start(), figure, style))
    }

    /// Runs `write` without letting it widen any column.
    fn keeping_widths<T>(&mut self, write: impl FnOnce(&mut Self) -> T) -> T {
        let were_fixed = std::mem::replace(&mut self.has_fixed_widths, true);
        let written = write(self);
        self.has_fixed_widths = were_fixed;
        written
    }

    /// Writes a formula whose result is a text.
    pub fn text_formula(&mut self, row: u32, column: u16, formula: &str, result: &str, style: Style) {
        let formula = &formula::with_tab_names(formula, self.tab, self.language());
        self.write(row, column, Content::TextFormula { formula, result }, style);
    }

    pub fn link(&mut self, row: u32, column: u16, text: &str, target: &str, style: Style) {
        self.widen(column, (text_width(text, style) + PADDING).min(2.0 * WIDEST_COLUMN));
        self.write(row, column, Content::Link { text, target }, style);
    }

    /// Writes a link to a row of a tab in the same workbook.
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

    /// The height of some rows. Before [`Page::finish`], it does not allow for text that wraps.
    pub fn height_of(&self, rows: std::ops::Range<u32>) -> f64 {
        rows.map(|row| self.heights.get(&row).copied().unwrap_or(USUAL_HEIGHT)).sum()
    }

    fn width_of(&self, columns: RangeInclusive<u16>) -> f64 {
        columns.map(|column| self.widths.get(usize::from(column)).copied().unwrap_or(USUAL_WIDTH)).sum()
    }

    /// The finished worksheet, for a workbook whose other tabs are no pages.
    pub fn into_sheet(mut self) -> Result<Worksheet, XlsxError> {
        let extent = self.finish();
        self.write_to(Worksheet::new(), &extent)
    }

    /// Does what had to wait for the columns' widths, and returns the size of what is printed.
    fn finish(&mut self) -> Extent {
        let printed_columns = self.print.first_unprinted_column.unwrap_or(self.widths.len() as u16);
        let mut last_column = printed_columns.max(1) - 1;
        if let Some(note) = self.note.take() {
            // The note may reach beyond a narrow table, but not into columns that are kept off the paper.
            if self.print.first_unprinted_column.is_none() {
                last_column = last_column.max(self.column_reaching(NARROWEST_NOTE));
            }
            let last_of_note = last_column.min(self.column_reaching(WIDEST_NOTE));
            self.merge(1, 0..=last_of_note, &note, Style::wrapped(Role::Note));
            self.set_height(2, 8.0);
        }
        self.fit_rows_to_wrapped_text();
        Extent {
            width: self.width_of(0..=last_column),
            tallest_block: self.tallest_block(),
            last_row: self.last_row,
            last_column,
        }
    }

    /// The first column whose right edge is at least `width` from the tab's left edge.
    fn column_reaching(&self, width: f64) -> u16 {
        let mut column = 0;
        while self.width_of(0..=column) < width {
            column += 1;
        }
        column
    }

    fn fit_rows_to_wrapped_text(&mut self) {
        for Wrapped { row, columns, text, style } in std::mem::take(&mut self.wrapped) {
            let buttons = if self.filter_row == Some(row) { FILTER_HEIGHT } else { 0.0 };
            self.set_height(row, text_height(&text, style, self.width_of(columns)) + buttons);
        }
    }

    /// The most height between two page breaks.
    fn tallest_block(&self) -> f64 {
        let mut tallest: f64 = 0.0;
        let mut start = 0;
        for &end in self.print.breaks.iter().chain([&self.next_row()]) {
            let mut height = self.height_of(start..end);
            // Every page but the first repeats the headings.
            if start > 0 {
                height += self.height_of(HEADING_ROW..HEADING_ROW + 1);
            }
            tallest = tallest.max(height);
            start = end;
        }
        tallest
    }

    /// Hands a finished page to the library.
    fn write_to(self, mut sheet: Worksheet, extent: &Extent) -> Result<Worksheet, XlsxError> {
        self.print.set_up(&mut sheet, extent, self.theme)?;
        sheet.set_name(self.tab.name().get(self.theme.language))?.set_screen_gridlines(false);
        sheet.set_tab_color(theme::tab_color(self.tab.audience()));
        for (width, column) in self.widths.iter().zip(0..) {
            sheet.set_column_width_pixels(column, *width as u32)?;
        }
        // A worksheet on disk writes a row's height with its cells, so the heights must come first.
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

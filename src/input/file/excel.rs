//! Excel's formats: xlsx, xlsb and xls.
//!
//! calamine gives the values and the merged ranges. The marks, which it does not stream, are read first, in a pass
//! of their own, as a cell's number format decides whether it holds a date. A tab that cannot be read is kept as a
//! damaged one, so that the other tabs still count.

use super::package::{self, Archive};
use super::{Refusable, damaged, too_large_unpacked, xls_marks, xls_rows, xlsb_marks, xlsx_marks};
use crate::input::grid::Grid;
use crate::input::marks::{CellFormat, Marks, Position};
use crate::input::value::{Date, Value};
use crate::problem::Problem;
use crate::text::faults;
use calamine::{
    Data, DataRef, Dimensions, ExcelDateTime, Reader, Sheet, SheetType, SheetVisible, Xls, XlsError, XlsOptions, Xlsb,
    XlsbError, Xlsx, XlsxError,
};
use std::collections::HashMap;
use std::io::Cursor;

/// No plan has a date before 1954, so an earlier one is a number in a date's format.
const EARLIEST_DATE: f64 = 20_000.0;
/// Excel takes a typed 1.30 for January 1930, and 1.29 for 2029.
const EARLIEST_TYPED_YEAR: u16 = 1930;
/// The year 2173. Anything later is a number too.
const LATEST_DATE: f64 = 100_000.0;
/// calamine holds an xls tab densely. This admits one that is full.
const MOST_XLS_CELLS: usize = 20_000_000;

type Bytes<'a> = Cursor<&'a [u8]>;

/// What calamine gives of one tab.
#[derive(Default)]
struct Content {
    cells: Vec<(Position, Value)>,
    merges: Vec<Dimensions>,
    /// The indices in `cells` of the formulas whose stored result is 0.
    zero_results: Vec<usize>,
}

/// A tab as it was read.
struct Tab {
    sheet: Sheet,
    /// None where the tab is damaged.
    content: Option<Content>,
    marks: Marks,
}

impl Tab {
    fn into_grid(self) -> Grid {
        let is_damaged = self.content.is_none();
        let content = self.content.unwrap_or_default();
        let merges: Vec<_> = content.merges.iter().map(|merge| (merge.start, merge.end)).collect();
        let mut grid = Grid::new(&self.sheet.name, content.cells, &merges);
        grid.hidden = self.sheet.visible != SheetVisible::Visible;
        grid.is_damaged = is_damaged;
        grid.marked(self.marks)
    }
}

/// `workbook` is the path of the package's workbook part.
pub(super) fn xlsx(bytes: &[u8], archive: &mut Archive, workbook: &str) -> Refusable<Vec<Grid>> {
    let mut marks_by_tab = xlsx_marks::read(archive, workbook);
    let mut book = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut tabs = Vec::new();
    let mut has_true_result = false;
    for sheet in worksheets(book.sheets_metadata()) {
        let marks = marks_by_tab.remove(&sheet.name).unwrap_or_default();
        let content = xlsx_content(&mut book, &sheet.name, &marks, &mut has_true_result).ok();
        tabs.push(Tab { sheet, content, marks });
    }

    // Libraries that cannot calculate store 0 for every formula, and ask for a calculation on opening.
    if !has_true_result && asks_for_calculation(archive, workbook) {
        for content in tabs.iter_mut().filter_map(|tab| tab.content.as_mut()) {
            for &index in &content.zero_results {
                let (_, value) = &mut content.cells[index];
                *value = Value::Uncomputed;
            }
        }
    }
    Ok(tabs.into_iter().map(Tab::into_grid).collect())
}

/// Sets `has_true_result` at a formula with a result other than 0, which shows that the workbook was calculated.
fn xlsx_content(
    book: &mut Xlsx<Bytes>,
    name: &str,
    marks: &Marks,
    has_true_result: &mut bool,
) -> Result<Content, XlsxError> {
    let mut content = Content::default();
    let mut shared_texts = SharedTexts::default();
    let mut reader = book.worksheet_cells_reader(name)?;
    while let Some(cell) = reader.next_cell_with_formula_metadata()? {
        let is_formula = cell.formula.is_some();
        if is_formula && matches!(cell.value, DataRef::Empty) {
            content.cells.push((cell.pos, Value::Uncomputed));
            continue;
        }
        let value = shared_texts.value(cell.value, marks.format_at(cell.pos));
        if is_formula {
            if value == Some(Value::Number(0.0)) {
                content.zero_results.push(content.cells.len());
            } else {
                *has_true_result = true;
            }
        }
        if let Some(value) = value {
            content.cells.push((cell.pos, value));
        }
    }
    drop(reader);
    content.merges = book.merge_cells_by_sheet_name(name)?;
    Ok(content)
}

fn asks_for_calculation(archive: &mut Archive, workbook: &str) -> bool {
    let mut asks = false;
    package::scan_tags(archive, workbook, |_, tag| {
        if package::is_set(tag, "fullCalcOnLoad") {
            asks = true;
        }
    });
    asks
}

/// `workbook` is the path of the package's workbook part.
pub(super) fn xlsb(bytes: &[u8], archive: &mut Archive, workbook: &str) -> Refusable<Vec<Grid>> {
    let mut marks_by_tab = xlsb_marks::read(archive, workbook);
    let mut book = Xlsb::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut grids = Vec::new();
    for sheet in worksheets(book.sheets_metadata()) {
        let marks = marks_by_tab.remove(&sheet.name).unwrap_or_default();
        let content = xlsb_content(&mut book, &sheet.name, &marks).ok();
        grids.push(Tab { sheet, content, marks }.into_grid());
    }
    Ok(grids)
}

fn xlsb_content(book: &mut Xlsb<Bytes>, name: &str, marks: &Marks) -> Result<Content, XlsbError> {
    let mut content = Content::default();
    let mut shared_texts = SharedTexts::default();
    let mut reader = book.worksheet_cells_reader(name)?;
    while let Some(cell) = reader.next_cell()? {
        let position = cell.get_position();
        if let Some(value) = shared_texts.value(cell.get_value().clone(), marks.format_at(position)) {
            content.cells.push((position, value));
        }
    }
    drop(reader);
    content.merges = book.merge_cells_by_sheet_name(name)?;
    Ok(content)
}

pub(super) fn xls(bytes: &[u8]) -> Refusable<Vec<Grid>> {
    // The container of xls is also that of any newer workbook with a password.
    if matches!(Xlsx::new(Cursor::new(bytes)), Err(XlsxError::Password)) {
        return Err(Problem::general(faults::PASSWORD, &[]));
    }
    let all_marks = xls_marks::read(bytes).unwrap_or_default();
    let closed_up = xls_rows::closed_up(bytes);
    let (bytes, true_rows) = match &closed_up {
        Some(closed_up) => (closed_up.bytes.as_slice(), closed_up.true_rows.as_slice()),
        None => (bytes, [].as_slice()),
    };
    let mut book = open_xls(bytes, all_marks.code_page)?;

    // The marks are in the order of all the tabs, charts included.
    let mut marks_in_order = all_marks.tabs.into_iter();
    let sheets = book.sheets_metadata().to_vec();
    let mut grids = Vec::new();
    for sheet in sheets {
        let marks = marks_in_order.next().unwrap_or_default();
        if sheet.typ == SheetType::WorkSheet {
            let content = xls_content(&mut book, &sheet.name, &marks, true_rows).ok();
            grids.push(Tab { sheet, content, marks }.into_grid());
        }
    }
    Ok(grids)
}

fn open_xls(bytes: &[u8], code_page: Option<u16>) -> Refusable<Xls<Bytes<'_>>> {
    let mut options = XlsOptions::default();
    options.force_codepage = code_page;
    options.max_cells = MOST_XLS_CELLS;
    Xls::new_with_options(Cursor::new(bytes), options).map_err(|error| match error {
        XlsError::Password => Problem::general(faults::PASSWORD, &[]),
        XlsError::CellLimitExceeded { .. } => too_large_unpacked(),
        other => damaged(other),
    })
}

/// `true_rows` has each row's own number where the rows were closed up, and is empty otherwise.
fn xls_content(book: &mut Xls<Bytes>, name: &str, marks: &Marks, true_rows: &[u16]) -> Result<Content, XlsError> {
    let mut content = Content::default();
    let range = book.worksheet_range(name)?;
    // A range counts from its first used cell.
    let (top, left) = range.start().unwrap_or_default();
    for (down, across, data) in range.used_cells() {
        let stored_row = top + down as u32;
        let row = true_rows.get(stored_row as usize).map_or(stored_row, |&row| row.into());
        let position = (row, left + across as u32);
        if let Some(value) = value(data, marks.format_at(position)) {
            content.cells.push((position, value));
        }
    }
    content.merges = book.merge_cells_by_sheet_name(name)?;
    Ok(content)
}

/// The tabs that hold cells, and not a chart or macros.
fn worksheets(sheets: &[Sheet]) -> Vec<Sheet> {
    sheets.iter().filter(|sheet| sheet.typ == SheetType::WorkSheet).cloned().collect()
}

/// Keeps one copy of a shared string, however many cells show it.
#[derive(Default)]
struct SharedTexts {
    /// By where calamine holds the string, which is quicker to hash than its letters.
    by_address: HashMap<*const str, Option<Value>>,
}

impl SharedTexts {
    fn value(&mut self, data: DataRef, format: Option<&CellFormat>) -> Option<Value> {
        match data {
            DataRef::SharedString(text) => self.by_address.entry(text).or_insert_with(|| Value::text(text)).clone(),
            other => value(&other.into(), format),
        }
    }
}

/// None for an empty cell.
fn value(data: &Data, format: Option<&CellFormat>) -> Option<Value> {
    match data {
        Data::Empty => None,
        Data::Int(number) => Some(Value::Number(*number as f64)),
        Data::Float(number) => Some(Value::Number(*number)),
        Data::Bool(yes) => Value::text(if *yes { "TRUE" } else { "FALSE" }),
        Data::String(text) | Data::DateTimeIso(text) | Data::DurationIso(text) => Value::text(text),
        Data::DateTime(moment) => Some(date_or_number(moment, format)),
        Data::Error(error) => Some(Value::Error(error.to_string().into())),
    }
}

/// What a cell holds that calamine takes for a date. It goes by the number format alone, and so may be wrong.
fn date_or_number(moment: &ExcelDateTime, format: Option<&CellFormat>) -> Value {
    let number = moment.as_f64();
    // A format such as `0 mm` has the letters of a date, but shows a number with its unit.
    let shows_unit = format.is_some_and(|format| !format.label.is_empty());
    if shows_unit || !(0.0..LATEST_DATE).contains(&number) {
        return Value::Number(number);
    }
    let (year, month, day, ..) = moment.to_ymd_hms_milli();
    let is_typed_month = year >= EARLIEST_TYPED_YEAR && day == 1;
    if number >= EARLIEST_DATE || is_typed_month {
        Value::Date(Date { year, month, day })
    } else {
        Value::Number(number)
    }
}

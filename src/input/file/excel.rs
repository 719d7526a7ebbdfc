//! Excel's formats, through calamine.

use super::package::{self, Archive};
use super::{Refusable, binary_marks, damaged, too_large_unpacked, xls_rows, xlsx_marks};
use crate::input::grid::Grid;
use crate::input::marks::{CellFormat, Marks, Position};
use crate::input::value::{Date, Value};
use crate::problem::Problem;
use crate::text::faults;
use calamine::{
    Data, DataRef, Dimensions, Reader, Sheet, SheetType, SheetVisible, Xls, XlsError, XlsOptions, Xlsb, Xlsx, XlsxError,
};
use std::collections::HashMap;
use std::io::Cursor;
use std::rc::Rc;

/// No plan has a date before 1954, so an earlier one is a number in a date's format.
const EARLIEST_DATE: f64 = 20_000.0;
/// Excel takes a typed 1.30 for January 1930, and 1.29 for 2029.
const EARLIEST_TYPED_YEAR: u16 = 1930;
/// The year 2173. Anything later is a number too.
const LATEST_DATE: f64 = 100_000.0;
/// calamine holds an xls tab densely. This admits one that is full.
const MOST_XLS_CELLS: usize = 20_000_000;

type Cells = Vec<(Position, Value)>;

/// `workbook` is the path of the package's workbook part.
pub(super) fn xlsx(bytes: &[u8], archive: &mut Archive, workbook: &str) -> Refusable<Vec<Grid>> {
    let mut all_marks = xlsx_marks::read(archive, workbook);
    let mut book = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut tabs = Vec::new();
    let mut any_result = false;
    for sheet in worksheets(book.sheets_metadata()) {
        let marks = all_marks.remove(&sheet.name).unwrap_or_default();
        let mut zero_results = Vec::new();
        let mut read = || -> Result<_, XlsxError> {
            let (mut cells, mut shared) = (Cells::new(), SharedTexts::default());
            let mut reader = book.worksheet_cells_reader(&sheet.name)?;
            while let Some(cell) = reader.next_cell_with_formula_metadata()? {
                let value = match (cell.formula.is_some(), cell.value) {
                    (true, DataRef::Empty) => Some(Value::Uncomputed),
                    (_, data) => shared.value(data, marks.formats.get(&cell.pos)),
                };
                match (cell.formula.is_some(), &value) {
                    (true, Some(Value::Number(0.0))) => zero_results.push(cells.len()),
                    (true, Some(Value::Uncomputed)) | (false, _) => {}
                    (true, _) => any_result = true,
                }
                cells.extend(value.map(|value| (cell.pos, value)));
            }
            drop(reader);
            Ok((cells, book.merge_cells_by_sheet_name(&sheet.name)?))
        };
        let content = read().ok();
        tabs.push((sheet, content, marks, zero_results));
    }
    // Libraries that cannot calculate store 0 for every formula and ask for a calculation on opening.
    let mut has_placeholders = false;
    package::scan_tags(archive, workbook, |_, tag| {
        has_placeholders |= matches!(package::attribute(tag, "fullCalcOnLoad").as_deref(), Some("1" | "true"));
    });
    let mut grids = Vec::new();
    for (sheet, mut content, marks, zero_results) in tabs {
        if let Some((cells, _)) = content.as_mut().filter(|_| has_placeholders && !any_result) {
            zero_results.into_iter().for_each(|at| cells[at].1 = Value::Uncomputed);
        }
        grids.push(grid(&sheet, content, marks));
    }
    Ok(grids)
}

pub(super) fn xlsb(bytes: &[u8], archive: &mut Archive, workbook: &str) -> Refusable<Vec<Grid>> {
    let mut all_marks = binary_marks::xlsb(archive, workbook);
    let mut book = Xlsb::new(Cursor::new(bytes)).map_err(damaged)?;
    let sheets = worksheets(book.sheets_metadata());
    let mut read = |name: &str, marks: &Marks| -> Result<_, calamine::XlsbError> {
        let (mut cells, mut shared) = (Cells::new(), SharedTexts::default());
        let mut reader = book.worksheet_cells_reader(name)?;
        while let Some(cell) = reader.next_cell()? {
            let at = cell.get_position();
            cells.extend(shared.value(cell.get_value().clone(), marks.formats.get(&at)).map(|value| (at, value)));
        }
        drop(reader);
        Ok((cells, book.merge_cells_by_sheet_name(name)?))
    };
    let tab = |sheet: &Sheet| {
        let marks = all_marks.remove(&sheet.name).unwrap_or_default();
        grid(sheet, read(&sheet.name, &marks).ok(), marks)
    };
    Ok(sheets.iter().map(tab).collect())
}

/// The container of xls is also that of any newer workbook with a password.
pub(super) fn xls(bytes: &[u8]) -> Refusable<Vec<Grid>> {
    let password = || Problem::general(faults::PASSWORD, &[]);
    if matches!(Xlsx::new(Cursor::new(bytes)), Err(XlsxError::Password)) {
        return Err(password());
    }
    let all_marks = binary_marks::xls(bytes).unwrap_or_default();
    let mut options = XlsOptions::default();
    options.force_codepage = all_marks.code_page;
    options.max_cells = MOST_XLS_CELLS;
    let closed_up = xls_rows::closed_up(bytes);
    let (bytes, rows) = closed_up.as_ref().map_or((bytes, &[][..]), |(bytes, rows)| (bytes, rows));
    let mut book = Xls::new_with_options(Cursor::new(bytes), options).map_err(|error| match error {
        XlsError::Password => password(),
        XlsError::CellLimitExceeded { .. } => too_large_unpacked(),
        other => damaged(other),
    })?;
    let sheets = book.sheets_metadata().to_vec();
    let mut read = |name: &str, marks: &Marks| -> Result<_, XlsError> {
        let range = book.worksheet_range(name)?;
        let (top, left) = range.start().unwrap_or_default();
        let cell = |(row, column, data): (usize, usize, &Data)| {
            let row = top + row as u32;
            let at = (rows.get(row as usize).map_or(row, |&row| row.into()), left + column as u32);
            Some((at, value(data, marks.formats.get(&at))?))
        };
        Ok((range.used_cells().filter_map(cell).collect(), book.merge_cells_by_sheet_name(name)?))
    };
    let marks = all_marks.tabs.into_iter().chain(std::iter::repeat_with(Marks::default));
    let tabs = sheets.iter().zip(marks).filter(|(sheet, _)| sheet.typ == SheetType::WorkSheet);
    Ok(tabs.map(|(sheet, marks)| grid(sheet, read(&sheet.name, &marks).ok(), marks)).collect())
}

fn worksheets(sheets: &[Sheet]) -> Vec<Sheet> {
    sheets.iter().filter(|sheet| sheet.typ == SheetType::WorkSheet).cloned().collect()
}

fn grid(sheet: &Sheet, content: Option<(Cells, Vec<Dimensions>)>, marks: Marks) -> Grid {
    let is_damaged = content.is_none();
    let (cells, merges) = content.unwrap_or_default();
    let merges: Vec<_> = merges.iter().map(|merge| (merge.start, merge.end)).collect();
    let mut grid = Grid::new(&sheet.name, cells, &merges);
    grid.hidden = sheet.visible != SheetVisible::Visible;
    grid.is_damaged = is_damaged;
    grid.marked(marks)
}

/// Keeps one copy of a shared string, however many cells show it.
#[derive(Default)]
struct SharedTexts(HashMap<*const str, Option<Value>>);

impl SharedTexts {
    fn value(&mut self, data: DataRef, format: Option<&Rc<CellFormat>>) -> Option<Value> {
        match data {
            DataRef::SharedString(text) => self.0.entry(text).or_insert_with(|| Value::text(text)).clone(),
            other => value(&other.into(), format),
        }
    }
}

fn value(data: &Data, format: Option<&Rc<CellFormat>>) -> Option<Value> {
    match data {
        Data::Empty => None,
        Data::Int(number) => Some(Value::Number(*number as f64)),
        Data::Float(number) => Some(Value::Number(*number)),
        Data::Bool(yes) => Value::text(if *yes { "TRUE" } else { "FALSE" }),
        Data::String(text) | Data::DateTimeIso(text) | Data::DurationIso(text) => Value::text(text),
        Data::DateTime(moment) if format.is_some_and(|format| !format.label.is_empty()) => {
            Some(Value::Number(moment.as_f64()))
        }
        Data::DateTime(moment) if (0.0..LATEST_DATE).contains(&moment.as_f64()) => {
            let (year, month, day, ..) = moment.to_ymd_hms_milli();
            let is_date = moment.as_f64() >= EARLIEST_DATE || (year >= EARLIEST_TYPED_YEAR && day == 1);
            Some(if is_date { Value::Date(Date { year, month, day }) } else { Value::Number(moment.as_f64()) })
        }
        Data::DateTime(moment) => Some(Value::Number(moment.as_f64())),
        Data::Error(error) => Some(Value::Error(error.to_string().into())),
    }
}

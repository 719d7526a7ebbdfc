//! Excel's formats, through calamine.

use super::{Refusable, damaged, too_large_unpacked};
use crate::input::grid::{Date, Grid, Position, Value};
use crate::problem::Problem;
use crate::text::faults;
use calamine::{Data, DataRef, Dimensions, Reader, Sheet, SheetType, SheetVisible};
use calamine::{Xls, XlsError, XlsOptions, Xlsb, Xlsx, XlsxError};
use std::collections::HashMap;
use std::fmt::Display;
use std::io::Cursor;

/// A format such as `0 mm` makes a number look like a date. No plan has a date this early (1954).
const EARLIEST_DATE: f64 = 20_000.0;
/// The year 2173. Anything later is a number too.
const LATEST_DATE: f64 = 100_000.0;
/// calamine holds an xls tab densely. This admits one whose last cell is the very last, IV65536.
const MOST_XLS_CELLS: usize = 20_000_000;

type Cells = Vec<(Position, Value)>;

/// `workbook` is the text of the archive's workbook.xml.
pub(super) fn xlsx(bytes: &[u8], workbook: &str) -> Refusable<Vec<Grid>> {
    let mut book = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut tabs = Vec::new();
    let mut any_result = false;
    for sheet in worksheets(book.sheets_metadata()) {
        let mut zero_results = Vec::new();
        let mut read = || -> Result<_, XlsxError> {
            let (mut cells, mut shared) = (Cells::new(), SharedTexts::default());
            let mut reader = book.worksheet_cells_reader(&sheet.name)?;
            while let Some(cell) = reader.next_cell_with_formula_metadata()? {
                let value = match (cell.formula.is_some(), cell.value) {
                    (true, DataRef::Empty) => Some(Value::Uncomputed),
                    (_, data) => shared.value(data),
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
        let content = read();
        tabs.push((sheet, content, zero_results));
    }
    // Libraries that cannot calculate store 0 for every formula and ask for a calculation on opening.
    let placeholders =
        !any_result && ["\"1\"", "\"true\""].iter().any(|yes| workbook.contains(&format!("fullCalcOnLoad={yes}")));
    let finish = |(sheet, mut content, zero_results): (Sheet, Result<(Cells, _), _>, Vec<usize>)| {
        if let (true, Ok((cells, _))) = (placeholders, &mut content) {
            zero_results.into_iter().for_each(|at| cells[at].1 = Value::Uncomputed);
        }
        grid(&sheet, content)
    };
    Ok(tabs.into_iter().map(finish).collect())
}

pub(super) fn xlsb(bytes: &[u8]) -> Refusable<Vec<Grid>> {
    let mut book = Xlsb::new(Cursor::new(bytes)).map_err(damaged)?;
    let sheets = worksheets(book.sheets_metadata());
    let mut read = |name: &str| -> Result<_, calamine::XlsbError> {
        let (mut cells, mut shared) = (Cells::new(), SharedTexts::default());
        let mut reader = book.worksheet_cells_reader(name)?;
        while let Some(cell) = reader.next_cell()? {
            cells.extend(shared.value(cell.get_value().clone()).map(|value| (cell.get_position(), value)));
        }
        drop(reader);
        Ok((cells, book.merge_cells_by_sheet_name(name)?))
    };
    Ok(sheets.iter().map(|sheet| grid(sheet, read(&sheet.name))).collect())
}

/// The container of xls is also that of any newer workbook with a password.
pub(super) fn xls(bytes: &[u8]) -> Refusable<Vec<Grid>> {
    let password = || Problem::general(faults::PASSWORD, &[]);
    if matches!(Xlsx::new(Cursor::new(bytes)), Err(XlsxError::Password)) {
        return Err(password());
    }
    let mut options = XlsOptions::default();
    options.max_cells = MOST_XLS_CELLS;
    let mut book = Xls::new_with_options(Cursor::new(bytes), options).map_err(|error| match error {
        XlsError::Password => password(),
        XlsError::CellLimitExceeded { .. } => too_large_unpacked(),
        other => damaged(other),
    })?;
    let sheets = worksheets(book.sheets_metadata());
    let mut read = |name: &str| -> Result<_, XlsError> {
        let range = book.worksheet_range(name)?;
        let (top, left) = range.start().unwrap_or_default();
        let cell =
            |(row, column, data): (usize, usize, &Data)| Some(((top + row as u32, left + column as u32), value(data)?));
        Ok((range.used_cells().filter_map(cell).collect(), book.merge_cells_by_sheet_name(name)?))
    };
    Ok(sheets.iter().map(|sheet| grid(sheet, read(&sheet.name))).collect())
}

fn worksheets(sheets: &[Sheet]) -> Vec<Sheet> {
    sheets.iter().filter(|sheet| sheet.typ == SheetType::WorkSheet).cloned().collect()
}

fn grid(sheet: &Sheet, content: Result<(Cells, Vec<Dimensions>), impl Display>) -> Grid {
    let failure = content.as_ref().err().map(ToString::to_string);
    let (cells, merges) = content.unwrap_or_default();
    let merges: Vec<_> = merges.iter().map(|merge| (merge.start, merge.end)).collect();
    let mut grid = Grid::new(&sheet.name, cells, &merges);
    (grid.hidden, grid.failure) = (sheet.visible != SheetVisible::Visible, failure);
    grid
}

/// Keeps one copy of a shared string, however many cells show it.
#[derive(Default)]
struct SharedTexts(HashMap<*const str, Option<Value>>);

impl SharedTexts {
    fn value(&mut self, data: DataRef) -> Option<Value> {
        match data {
            DataRef::SharedString(text) => self.0.entry(text).or_insert_with(|| Value::text(text)).clone(),
            other => value(&other.into()),
        }
    }
}

fn value(data: &Data) -> Option<Value> {
    match data {
        Data::Empty => None,
        Data::Int(number) => Some(Value::Number(*number as f64)),
        Data::Float(number) => Some(Value::Number(*number)),
        Data::Bool(yes) => Value::text(if *yes { "TRUE" } else { "FALSE" }),
        Data::String(text) | Data::DateTimeIso(text) | Data::DurationIso(text) => Value::text(text),
        Data::DateTime(moment) if (EARLIEST_DATE..LATEST_DATE).contains(&moment.as_f64()) => {
            let (year, month, day, ..) = moment.to_ymd_hms_milli();
            Some(Value::Date(Date { year, month, day }))
        }
        Data::DateTime(moment) => Some(Value::Number(moment.as_f64())),
        Data::Error(error) => Some(Value::Error(error.to_string().into())),
    }
}

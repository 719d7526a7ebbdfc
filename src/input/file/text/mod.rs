//! CSV and its kin, in whatever encoding and with whatever separator they were written.
//!
//! Such a file says nothing about itself, and its writer may not have kept to any rules. So each choice is made by
//! evidence: the `encoding` first, then the `shape` of the rows, where each of the `rows` ends, whether the file is
//! whole, and its decimal mark. What stays in doubt goes into the tab's marks, and becomes a warning.

mod decimal_mark;
mod encoding;
mod ending;
mod fields;
mod rows;
mod shape;
#[cfg(test)]
mod tests;

use super::{Allowance, Refusable};
use crate::input::grid::Grid;
use crate::input::marks::{Doubt, Marks};
use crate::input::value::Value;
use crate::problem::Problem;
use crate::text::faults;
use ending::{Ending, Tail};
use fields::Record;
use rows::Rows;
use shape::Shape;

/// About what a cell takes in an unpacked workbook.
const BYTES_PER_CELL: u64 = 32;
/// A longer number is a code, and would lose digits.
const MOST_DIGITS: usize = 15;

/// The file's one table. `known_tabs` are those of the job that have been read, whose codes it should have.
pub(super) fn table(bytes: &[u8], known_tabs: &[&Grid], allowance: &mut Allowance) -> Refusable<Grid> {
    let text = encoding::decoded(bytes, known_tabs);
    // Windows gives a file its full size before it copies the content.
    if text.contains('\0') {
        return Err(Problem::general(faults::UNFINISHED, &[]));
    }
    let named_separator = separator_in_first_line(&text);
    let (body, shape, first_index) = match named_separator {
        Some(separator) => {
            let body = text.split_once('\n').map_or("", |(_, body)| body);
            (body, Shape::with_separator(body, separator), 1)
        }
        None => (text.as_str(), Shape::likeliest(&text), 0),
    };

    let mut cells = Vec::new();
    let mut marks = Marks::default();
    let mut tail = Tail::default();
    for row in Rows::new(body, &shape, first_index) {
        allowance.unpack(BYTES_PER_CELL * row.record.fields.len() as u64)?;
        if is_rule(&row.record) {
            continue;
        }
        for (field, column) in row.record.fields.iter().zip(0..) {
            if let Some(value) = value(field) {
                cells.push(((row.index, column), value));
            }
        }
        if let Some(column) = row.doubtful_quote {
            marks.doubts.push(Doubt { row: row.index, column: column as u32, fault: faults::QUOTE_UNCLOSED });
        }
        tail.add(row, &shape);
    }
    if !is_closed(&text) {
        check_ending(&tail, &shape, &mut marks)?;
    }
    marks.decimal_mark = decimal_mark::of_file(&cells, shape.separator);
    Ok(Grid::new("", cells, &[]).marked(marks))
}

/// A file may name its separator for Excel, in a first line such as `sep=;`.
fn separator_in_first_line(text: &str) -> Option<char> {
    fields::first_line(text).strip_prefix("sep=")?.chars().next()
}

/// Whether the text ends in a line break or a rule, so that its last row is surely whole.
fn is_closed(text: &str) -> bool {
    text.ends_with('\n') || text.ends_with("--")
}

/// Refuses a file that is surely cut short, and notes a doubt at the last cell of one that may be.
fn check_ending(tail: &Tail, shape: &Shape, marks: &mut Marks) -> Refusable<()> {
    let Some(last) = tail.last_row() else { return Ok(()) };
    match tail.ending(shape) {
        Ending::Whole => {}
        Ending::Doubtful => {
            let column = last.record.fields.len() as u32 - 1;
            marks.doubts.push(Doubt { row: last.index, column, fault: faults::LAST_ROW_SHORT });
        }
        Ending::CutShort => return Err(Problem::general(faults::UNFINISHED, &[])),
    }
    Ok(())
}

/// Whether a row is one of the lines of dashes with which SAP rules its lists, or has only empty fields.
fn is_rule(record: &Record) -> bool {
    record.fields.iter().all(|field| field.chars().all(|letter| letter == '-'))
}

/// Only plain whole numbers are taken for numbers here, as `1.10` or `007` may be a code.
fn value(field: &str) -> Option<Value> {
    let field = field.trim();
    // So exports keep Excel from dropping a code's zeros.
    if let Some(code) = field.strip_prefix("=\"").and_then(|rest| rest.strip_suffix('"')) {
        return Value::text(code);
    }
    match field.parse::<i64>() {
        Ok(number) if field.len() <= MOST_DIGITS && number.to_string() == field => Some(Value::Number(number as f64)),
        _ => Value::text(field),
    }
}

//! CSV and its kin, in whatever encoding and with whatever separator they were written.

use super::{Allowance, Refusable};
use crate::fields::Field;
use crate::input::grid::Grid;
use crate::input::marks::Marks;
use crate::input::value::Value;
use crate::input::words::heading::Rank;
use crate::input::words::numbers::{DecimalMarks, WrittenNumber};
use crate::input::words::vocabulary::recognise;
use crate::problem::Problem;
use crate::text::{Language, faults};
use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, IBM866, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1251};
use std::collections::BTreeMap;

/// Of two that fit as well, the earlier is taken: a comma may be a decimal mark.
const SEPARATORS: [u8; 4] = [b'\t', b';', b'|', b','];
const ROWS_SEEN: usize = 200;
/// About what a cell takes in an unpacked workbook.
const BYTES_PER_CELL: u64 = 32;
const MOST_COLUMNS: usize = 16_384;
/// A longer number is a code, and would lose digits.
const MOST_DIGITS: usize = 15;

pub(super) fn table(bytes: &[u8], allowance: &mut Allowance) -> Refusable<Grid> {
    let text = decoded(bytes);
    // Windows gives a file its full size before it copies the content.
    if text.contains('\0') {
        return Err(Problem::general(faults::UNFINISHED, &[]));
    }
    let named = text.strip_prefix("sep=").and_then(|rest| rest.bytes().next());
    let separator = named.unwrap_or_else(|| likeliest_separator(&text));
    let (mut cells, mut widths) = (Vec::new(), Vec::new());
    for (row, record) in records(&text, separator).skip(usize::from(named.is_some())) {
        allowance.unpack(BYTES_PER_CELL * record.len() as u64)?;
        // SAP rules its lists with dashes.
        if !record.as_slice().chars().all(|letter| letter == '-') {
            let fields = record.iter().take(MOST_COLUMNS).zip(0..);
            cells.extend(fields.filter_map(|(field, column)| Some(((row, column), value(field)?))));
            widths.push(record.len());
        }
    }
    if let [.., one, two, last] = widths[..]
        && last < two
        && one == two
        && !text.ends_with(['\n', '\r', '-'])
    {
        return Err(Problem::general(faults::UNFINISHED, &[]));
    }
    let decimal_mark = decimal_mark(separator, cells.iter().filter_map(|(_, value)| value.as_text()));
    Ok(Grid::new("", cells, &[]).marked(Marks { decimal_mark, ..Marks::default() }))
}

fn decoded(bytes: &[u8]) -> String {
    let zeros_at = |first: usize| bytes.iter().take(200).skip(first).step_by(2).filter(|&&byte| byte == 0).count();
    let encoding = match Encoding::for_bom(bytes) {
        Some((encoding, _)) => encoding,
        None if zeros_at(1) > 2 * zeros_at(0) + 2 => UTF_16LE,
        None if zeros_at(0) > 2 * zeros_at(1) + 2 => UTF_16BE,
        None if std::str::from_utf8(bytes).is_ok() => UTF_8,
        None => [WINDOWS_1251, IBM866]
            .into_iter()
            .find(|encoding| has_russian_heading(bytes, encoding))
            .unwrap_or_else(|| {
                let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
                detector.feed(bytes, true);
                detector.guess(None, Utf8Detection::Deny)
            }),
    };
    encoding.decode(bytes).0.replace("\r\n", "\n").replace('\r', "\n")
}

/// Codes in capitals mislead a detector, but a known heading is proof.
fn has_russian_heading(bytes: &[u8], encoding: &'static Encoding) -> bool {
    let start = encoding.decode(&bytes[..bytes.len().min(2000)]).0;
    let is_known = |field: &str| {
        Language::of(field) == Language::Russian
            && recognise(field.trim(), Field::ALL).is_some_and(|heading| heading.rank > Rank::Guess)
    };
    start.split(['\n', '"', '\t', ';', '|', ',']).any(|field| field.chars().count() > 4 && is_known(field))
}

/// Each with its row, as a spreadsheet would count it: empty lines are rows, and a break within quotes is not.
fn records(text: &str, separator: u8) -> impl Iterator<Item = (u32, csv::StringRecord)> {
    let mut reader = csv::ReaderBuilder::new();
    let is_list = separator == b'|' && text.lines().take(ROWS_SEEN).any(|line| line.starts_with('|'));
    reader.delimiter(separator).has_headers(false).flexible(true).quoting(!is_list);
    let mut next_row = 0;
    reader.from_reader(text.as_bytes()).into_records().map_while(Result::ok).map(move |record| {
        let start = record.position().map_or(0, |position| position.byte() as usize);
        let empty_lines = text.bytes().skip(start).take_while(|&byte| byte == b'\n').count();
        next_row += empty_lines as u32 + 1;
        (next_row - 1, record)
    })
}

/// The one that cuts most rows into the same number of fields.
fn likeliest_separator(text: &str) -> u8 {
    let rows_alike = |&separator: &u8| {
        let mut rows_by_width: BTreeMap<usize, usize> = BTreeMap::new();
        for (_, record) in records(text, separator).take(ROWS_SEEN).filter(|(_, record)| record.len() > 1) {
            *rows_by_width.entry(record.len()).or_default() += 1;
        }
        rows_by_width.into_values().max()
    };
    SEPARATORS.into_iter().rev().max_by_key(rows_alike).unwrap_or(b',')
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

/// Commas part fields where a point is the decimal mark, and semicolons mostly where a comma is.
fn decimal_mark<'a>(separator: u8, mut texts: impl Iterator<Item = &'a str>) -> DecimalMarks {
    let is_doubtful = |text: &str, mark| {
        text.contains(mark) && WrittenNumber::parse(text).is_some_and(|number| number.certain().is_none())
    };
    match separator {
        b',' => DecimalMarks::of("0.5"),
        b';' if !texts.any(|text| is_doubtful(text, '.')) => DecimalMarks::of("0,5"),
        _ => DecimalMarks::default(),
    }
}

//! Reads one cell of a report into its place in a line.
//!
//! cutplan's own cells must be just what it writes. The planner's are read as generously as any in the workbook.

use crate::fields::Field;
use crate::input::grid::CellRef;
use crate::input::table::{Conventions, FigureReader, YES_OR_NO, choice, filled};
use crate::input::value::Value;
use crate::input::words::months::Month;
use crate::input::words::numbers::DecimalMarks;
use crate::input::words::units::Unit;
use crate::input::words::{days, folded};
use crate::journal::Journal;
use crate::plant::books::StockDay;
use crate::plant::books::format::{Slot, Use};
use crate::text::{Language, Text, faults};
use jiff::civil::Date;

const GREATEST_FIGURE: f64 = 1e18;

/// Whether a text is this name, in either language.
pub(super) fn is_named(text: &str, name: Text) -> bool {
    Language::ALL.iter().any(|&language| folded(name.get(language)) == folded(text))
}

pub(super) fn read_into(slot: Slot, usage: Use, cell: CellRef, journal: &mut Journal) {
    match slot {
        Slot::Code(code) => *code = cell.value().map(Value::shown).unwrap_or_default(),
        Slot::Figure(figure) => *figure = own_figure(cell, journal).unwrap_or(0.0),
        Slot::Maybe(figure) if usage.is_typed() => *figure = typed_figure(cell, usage, journal),
        Slot::Maybe(figure) => *figure = if cell.has_value() { own_figure(cell, journal) } else { None },
        Slot::Flag(flag) => *flag = choice(cell, Field::Value, &YES_OR_NO, journal) == Some(true),
        Slot::Month(month) => *month = dated_month(cell, journal).unwrap_or(0),
        Slot::MaybeMonth(month) => *month = if cell.has_value() { dated_month(cell, journal) } else { None },
        Slot::Day(day) => *day = stock_day(cell, journal),
        Slot::Date(date) => *date = single_day(cell, journal),
    }
}

pub(super) fn own_figure(cell: CellRef, journal: &mut Journal) -> Option<f64> {
    if let Some(&Value::Number(number)) = cell.value()
        && number.abs() < GREATEST_FIGURE
    {
        return Some(number);
    }
    journal.error(cell.place(), faults::REPORT_CHANGED, &[]);
    None
}

fn typed_figure(cell: CellRef, usage: Use, journal: &mut Journal) -> Option<f64> {
    let is_count = usage == Use::Counted;
    // A dash may mean none, or as planned.
    if is_count && !filled(cell.value()?) {
        journal.error(cell.place(), faults::NOT_A_COUNT, &[&cell.quoted()]);
        return None;
    }
    let reader = FigureReader {
        field: if is_count { Field::Sheets } else { Field::BlankCost },
        unit: Unit::UNSTATED,
        is_stated: true,
        evidence: [DecimalMarks::default(); 2],
        conventions: Conventions::default(),
        sizes: None,
    };
    // Its own messages speak of the workbook's columns.
    let (figure, _) = reader.read(cell, &mut Journal::default())?;
    if figure.is_nan() || (is_count && figure.fract() != 0.0) {
        let fault = if is_count { faults::NOT_A_COUNT } else { faults::NOT_A_PRICE };
        journal.error(cell.place(), fault, &[&cell.quoted()]);
        return None;
    }
    Some(figure)
}

fn dated_month(cell: CellRef, journal: &mut Journal) -> Option<usize> {
    if let Some(Month::Dated(month)) = cell.value().and_then(Month::parse) {
        return Some(month);
    }
    journal.error(cell.place(), faults::NOT_A_DATED_MONTH, &[&cell.quoted()]);
    None
}

fn single_day(cell: CellRef, journal: &mut Journal) -> Option<Date> {
    let date = days::certain_date(cell.value()?);
    if date.is_none() {
        journal.error(cell.place(), faults::NOT_A_DAY, &[&cell.quoted()]);
    }
    date
}

fn stock_day(cell: CellRef, journal: &mut Journal) -> Option<StockDay> {
    let text = cell.value()?.shown();
    let day = StockDay::ALL.into_iter().find(|day| is_named(&text, day.name()));
    if day.is_none() {
        journal.error(cell.place(), faults::NOT_A_STOCK_DAY, &[&cell.quoted()]);
    }
    day
}

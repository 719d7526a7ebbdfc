//! Reading one cell as a figure.
//!
//! A figure that cannot be read is reported and comes back as NaN. It then counts as given, and
//! every later check that compares it stays silent, so one mistake makes one message.

use super::{Conventions, filled};
use crate::fields::{Accepts, Field, Measure};
use crate::input::grid::CellRef;
use crate::input::marks::ShownAs;
use crate::input::rules::TabOption;
use crate::input::value::Value;
use crate::input::words::numbers::{DecimalMarks, WrittenNumber, duration};
use crate::input::words::units::{self, Unit};
use crate::input::words::{currencies, folded, gauges, sizes};
use crate::journal::Journal;
use crate::question::Question;
use crate::text::questions;
use crate::text::{Phrase, faults, reading};

/// Sums of counts stay exact in a float far beyond this.
pub(super) const GREATEST_COUNT: f64 = 1e10;
const GREATEST_MONEY: f64 = 1e15;
const GREATEST_SIZE: f64 = 1e9;
const GREATEST_MONTHS: f64 = 120.0;
const GREATEST_DAYS: f64 = 366.0;
/// Numbers within this factor of each other are of a size.
const LIKE_SIZE: f64 = 4.0;
/// Formulas leave figures such as -1e-15 where zero is meant.
const ZERO_TOLERANCE: f64 = 1e-12;

impl<'a> CellRef<'a> {
    /// Whether an earlier reading failed on this cell, so that this one does without it.
    pub fn is_unreadable(&self, journal: &Journal) -> bool {
        journal.unreadable_on(&self.grid.name).is_some_and(|addresses| addresses.contains(&self.address()))
    }

    fn is_given(&self, journal: &Journal) -> bool {
        self.value().is_some_and(filled) && !self.is_unreadable(journal)
    }

    /// What the cell holds, unless that is nothing, or an error, which is reported.
    pub fn valid_value(&self, journal: &mut Journal) -> Option<&'a Value> {
        if !self.is_given(journal) {
            return None;
        }
        match self.value()? {
            Value::Error(error) => journal.error(self.place(), faults::ERROR_CELL, &[&error.as_ref()]),
            Value::Uncomputed => journal.error(self.place(), faults::NO_STORED_RESULT, &[]),
            value => return Some(value),
        }
        None
    }

    /// The same for a cell that must be filled.
    pub fn required(&self, field: Field, journal: &mut Journal) -> Option<&'a Value> {
        if !self.is_given(journal) {
            journal.error(self.place(), faults::VALUE_MISSING, &[&field]);
        }
        self.valid_value(journal)
    }
}

/// Makes a figure that is out of its field's range NaN.
pub(in crate::input) fn checked(field: Field, figure: f64, cell: CellRef, journal: &mut Journal) -> f64 {
    let fault = match field.declared().accepts {
        Accepts::Size if figure < 1e-6 => faults::NOT_POSITIVE,
        Accepts::Share if figure >= 1.0 => faults::ALL_REJECTED,
        _ => return figure,
    };
    journal.error(cell.place(), fault, &[&field]);
    f64::NAN
}

/// How to read the figures of one column.
pub(in crate::input) struct FigureReader {
    pub field: Field,
    /// For a figure that has no unit of its own.
    pub unit: Unit,
    /// The heading states the unit, so a number format cannot change it.
    pub is_stated: bool,
    /// Of the decimal mark, in the column and in the table.
    pub evidence: [DecimalMarks; 2],
    pub conventions: Conventions,
    /// The least and the greatest of the column's true numbers above zero.
    pub sizes: Option<(f64, f64)>,
}

impl FigureReader {
    /// The figure in the model's unit, with the unit that it was given in. None for an empty cell.
    pub fn read(&self, cell: CellRef, journal: &mut Journal) -> Option<(f64, Unit)> {
        if !cell.is_given(journal) {
            return None;
        }
        let Some((number, unit)) = self.as_given(cell, journal) else { return Some((f64::NAN, self.unit)) };
        let unit = self.conventions.settled(unit);
        Some((self.converted(cell, number, unit.factor(), journal).unwrap_or(f64::NAN), unit))
    }

    fn as_given(&self, cell: CellRef, journal: &mut Journal) -> Option<(f64, Unit)> {
        let measure = self.field.measure();
        let is_time = cell.format().is_some_and(|format| format.is_date());
        match cell.valid_value(journal)? {
            // Excel stores 160:00 as a number of days.
            Value::Number(days) if measure == Measure::Hours && is_time => {
                Some(((days * 86_400.0).round() / 3600.0, Unit::UNSTATED))
            }
            Value::Text(text) if measure == Measure::Hours && duration(text).is_some() => {
                Some((duration(text)?, Unit::UNSTATED))
            }
            // 1:30 may be meant as minutes and seconds.
            Value::Number(_) if measure == Measure::Minutes && is_time => {
                journal.error(cell.place(), faults::TIME_FOR_NUMBER, &[&self.field]);
                None
            }
            Value::Number(0.0) => Some((0.0, self.unit)),
            Value::Number(number) if number.is_finite() => Some((*number, self.unit_by_format(cell, journal))),
            Value::Date(_) => {
                journal.error(cell.place(), faults::DATE_FOR_NUMBER, &[&cell.quoted()]);
                None
            }
            other => self.in_text(cell, &other.shown(), journal),
        }
    }

    /// The unit of a true number. Says so where its format shows it as something else.
    fn unit_by_format(&self, cell: CellRef, journal: &mut Journal) -> Unit {
        let Some(format) = cell.format() else { return self.unit };
        let measure = self.field.measure();
        if format.shown_as == ShownAs::Percent {
            if measure == Measure::Rate {
                return Unit::UNSTATED;
            }
            return self.ignoring_format(cell, Phrase::of(&reading::AS_PERCENT), journal);
        }
        if format.is_date() {
            return self.ignoring_format(cell, Phrase::of(&reading::AS_DATE), journal);
        }
        if let Some(shown) = units::of_format(&format.label, format.thousands, measure) {
            let is_same = shown.factor() == self.unit.factor() && shown.is_per_weight == self.unit.is_per_weight;
            if is_same || !shown.is_stated() {
                return self.unit;
            }
            if !self.is_stated {
                return shown;
            }
        }
        if currencies::is_currency(&folded(&format.label)) || gauges::says_gauge(&format.label) {
            return self.unit;
        }
        self.ignoring_format(cell, reading::WITH_LABEL.with(&[&format.label]), journal)
    }

    fn ignoring_format(&self, cell: CellRef, shown_as: Phrase, journal: &mut Journal) -> Unit {
        let unit = self.unit.describe(self.field.measure());
        journal.doubt(cell.place(), faults::FORMAT_IGNORED, &[&shown_as, &self.field, &unit]);
        self.unit
    }

    fn converted(&self, cell: CellRef, number: f64, factor: f64, journal: &mut Journal) -> Option<f64> {
        // Rounding keeps 4200 g from becoming 4.200000000000001 kg.
        let number = if factor == 1.0 { number } else { format!("{:.13e}", number * factor).parse().ok()? };
        let greatest = match self.field.measure() {
            Measure::Count | Measure::Amount => GREATEST_COUNT,
            Measure::Money | Measure::MoneyPerWeight | Measure::Price => GREATEST_MONEY,
            Measure::Months => GREATEST_MONTHS,
            Measure::Days => GREATEST_DAYS,
            _ => GREATEST_SIZE,
        };
        if number < -ZERO_TOLERANCE && !self.field.may_be_negative() {
            journal.error(cell.place(), faults::NEGATIVE, &[&cell.quoted(), &self.field]);
            return None;
        }
        if number.abs() > greatest {
            journal.error(cell.place(), faults::TOO_GREAT, &[&self.field, &greatest]);
            return None;
        }
        Some(if (-ZERO_TOLERANCE..=0.0).contains(&number) { 0.0 } else { number })
    }

    fn in_text(&self, cell: CellRef, text: &str, journal: &mut Journal) -> Option<(f64, Unit)> {
        if self.field.measure() == Measure::Length
            && let Some((number, unit)) = sizes::fraction(text)
            && let Some(unit) = self.unit_in(&unit)
        {
            return Some((number, unit));
        }
        if let Some(written) = WrittenNumber::parse(text)
            && let Some(unit) = self.unit_in(&written.unit)
        {
            let number = written.certain().or_else(|| self.settle_decimal_mark(cell, &written, journal))?;
            return Some((number, unit));
        }
        journal.error(cell.place(), faults::NOT_A_NUMBER, &[&cell.quoted(), &self.field]);
        None
    }

    /// The unit of a number that has this text beside its digits. None where the text is not understood.
    fn unit_in(&self, text: &str) -> Option<Unit> {
        let names_unit = text.contains(|letter: char| letter.is_alphabetic() || "%\"″”".contains(letter));
        if !names_unit || self.conventions.only_counts(self.field, text) {
            return Some(self.unit);
        }
        let own = units::read(text, self.field.measure())?;
        Some(if own.is_stated() { own } else { self.unit })
    }

    /// "1,234" goes by the other texts of its column or table, else by its size, else by the other tables.
    fn settle_decimal_mark(&self, cell: CellRef, written: &WrittenNumber, journal: &mut Journal) -> Option<f64> {
        let readings = [written.with_point?, written.with_comma?];
        if cell.grid.has_option(TabOption::DecimalPoint) {
            return written.with_point;
        }
        if cell.grid.has_option(TabOption::DecimalComma) {
            return written.with_comma;
        }
        if let Some(near) = self.evidence.iter().find(|marks| !marks.is_silent()) {
            if let Some(mark) = near.mark() {
                return written.with(mark);
            }
        } else if let Some(number) = self.by_size(readings).or_else(|| written.with(self.conventions.marks.mark()?)) {
            journal.warning(cell.place(), faults::NUMBER_SETTLED, &[&cell.quoted(), &number.to_string()]);
            return Some(number);
        }
        let low = readings[0].min(readings[1]).to_string();
        let high = readings[0].max(readings[1]).to_string();
        let question = Question::of_tab(cell.grid, questions::WHAT_DECIMAL_MARK)
            .at(cell.place())
            .showing([cell].into_iter())
            .offering([TabOption::DecimalPoint.name(), TabOption::DecimalComma.name()]);
        journal.insist(question, faults::NUMBER_AMBIGUOUS, &[&cell.quoted(), &low, &high]);
        None
    }

    /// The one reading that is about the size of the column's other numbers, if only one is.
    fn by_size(&self, readings: [f64; 2]) -> Option<f64> {
        let (least, greatest) = self.sizes?;
        match readings.map(|reading| (least / LIKE_SIZE..=greatest * LIKE_SIZE).contains(&reading)) {
            [true, false] => Some(readings[0]),
            [false, true] => Some(readings[1]),
            _ => None,
        }
    }
}

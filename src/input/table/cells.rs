//! Reading one cell as a figure, a code or a choice.
//!
//! A figure that cannot be read is reported and comes back as NaN. It then counts as given, and
//! every later check that compares it stays silent, so one mistake makes one message.

use super::{Column, Table};
use crate::input::grid::{Row, Spot, Value};
use crate::input::words::numbers::{Evidence, Written, is_dash};
use crate::input::words::units::{self, Measure};
use crate::input::words::vocabulary::Field;
use crate::input::words::{folded, is_among};
use crate::problem::Problems;
use crate::text::{Language, Text, faults};

/// Sums of counts stay exact in a float far beyond this.
const GREATEST_COUNT: f64 = 1e10;
const GREATEST_MONEY: f64 = 1e15;
const GREATEST_SIZE: f64 = 1e9;
const GREATEST_MONTHS: f64 = 120.0;
/// Numbers within this factor of each other are of a size.
const LIKE_SIZE: f64 = 4.0;
/// A size under this is taken for zero, as dividing by it would overflow.
const LEAST_SIZE: f64 = 1e-9;

/// Whether a cell holds more than a dash.
pub(in crate::input) fn filled(value: &Value) -> bool {
    !value.as_text().is_some_and(is_dash)
}

/// Whether a cell holds a number, or something that was meant to become one.
pub(super) fn is_figure(value: &Value) -> bool {
    match value {
        Value::Text(text) => {
            Written::parse(text).is_some_and(|written| written.unit.is_empty() || units::is_unit(&written.unit))
        }
        _ => true,
    }
}

impl<'a> Spot<'a> {
    /// What the cell holds, unless that is nothing, or an error, which is reported.
    pub fn sound(&self, problems: &mut Problems) -> Option<&'a Value> {
        match self.value().filter(|value| filled(value))? {
            Value::Error(error) => problems.error(self.place(), faults::ERROR_CELL, &[&error.as_ref()]),
            Value::Uncomputed => problems.error(self.place(), faults::NO_STORED_RESULT, &[]),
            value => return Some(value),
        }
        None
    }

    /// The same for a cell that must be filled.
    pub fn required(&self, field: Field, problems: &mut Problems) -> Option<&'a Value> {
        if !self.value().is_some_and(filled) {
            problems.error(self.place(), faults::VALUE_MISSING, &[&field.name()]);
        }
        self.sound(problems)
    }
}

/// How to read the figures of one column.
pub(in crate::input) struct Figures {
    pub field: Field,
    /// For a figure that has no unit of its own.
    pub factor: f64,
    /// Of the decimal mark, from the nearest neighbours outwards.
    pub evidence: [Evidence; 3],
    /// The least and the greatest of the column's true numbers above zero.
    pub sizes: Option<(f64, f64)>,
}

impl Figures {
    /// Zero or more, or none for an empty cell.
    pub fn read(&self, spot: Spot, problems: &mut Problems) -> Option<f64> {
        spot.value().filter(|value| filled(value))?;
        Some(self.checked(spot, problems).unwrap_or(f64::NAN))
    }

    fn checked(&self, spot: Spot, problems: &mut Problems) -> Option<f64> {
        let (number, factor) = match spot.sound(problems)? {
            Value::Number(number) if number.is_finite() => (*number, self.factor),
            Value::Date(_) => {
                problems.error(spot.place(), faults::DATE_FOR_NUMBER, &[&spot.quoted()]);
                return None;
            }
            other => self.written(spot, &other.shown(), problems)?,
        };
        // Rounding keeps 4200 g from becoming 4.200000000000001 kg.
        let number = if factor == 1.0 { number } else { format!("{:.13e}", number * factor).parse().ok()? };
        let greatest = match self.field.measure() {
            Measure::Count => GREATEST_COUNT,
            Measure::Money | Measure::MoneyPerWeight => GREATEST_MONEY,
            Measure::Months => GREATEST_MONTHS,
            _ => GREATEST_SIZE,
        };
        // Formulas leave dust such as -1e-15 where zero is meant.
        if number < -1e-12 {
            problems.error(spot.place(), faults::NEGATIVE, &[&spot.quoted(), &self.field.name()]);
        } else if number > greatest {
            problems.error(spot.place(), faults::TOO_GREAT, &[&self.field.name(), &greatest]);
        } else {
            return Some(if number <= 0.0 { 0.0 } else { number });
        }
        None
    }

    fn written(&self, spot: Spot, text: &str, problems: &mut Problems) -> Option<(f64, f64)> {
        let with_factor = |written: Written| {
            let has_unit = written.unit.contains(|letter: char| letter.is_alphabetic() || letter == '%');
            let factor = if has_unit { units::read(&written.unit, self.field.measure())? } else { self.factor };
            Some((written, factor))
        };
        let Some((written, factor)) = Written::parse(text).and_then(with_factor) else {
            problems.error(spot.place(), faults::NOT_A_NUMBER, &[&spot.quoted(), &self.field.name()]);
            return None;
        };
        if let Some(number) = written.certain() {
            return Some((number, factor));
        }
        let readings = [written.with_point?, written.with_comma?];
        let by_mark = |evidence: &Evidence| written.with(evidence.mark()?);
        let [column, table, workbook] = &self.evidence;
        let number = match [column, table].into_iter().find(|evidence| !evidence.is_silent()) {
            Some(near) => by_mark(near),
            None => self.by_size(readings).or_else(|| by_mark(workbook)).inspect(|number| {
                problems.warning(spot.place(), faults::NUMBER_SETTLED, &[&spot.quoted(), &number.to_string()]);
            }),
        };
        if number.is_none() {
            let [low, high] =
                [readings[0].min(readings[1]), readings[0].max(readings[1])].map(|reading| reading.to_string());
            problems.error(spot.place(), faults::NUMBER_AMBIGUOUS, &[&spot.quoted(), &low, &high]);
        }
        Some((number?, factor))
    }

    /// The one reading that is about the size of the column's other numbers, if only one is.
    fn by_size(&self, readings: [f64; 2]) -> Option<f64> {
        let (least, greatest) = self.sizes?;
        let mut likely =
            readings.into_iter().filter(|reading| (least / LIKE_SIZE..=greatest * LIKE_SIZE).contains(reading));
        likely.next().filter(|_| likely.next().is_none())
    }
}

impl<'a> Table<'a> {
    pub fn figures(&self, column: &Column, field: Field) -> Figures {
        Figures {
            field,
            factor: column.factor,
            evidence: [column.evidence, self.evidence, self.workbook_evidence],
            sizes: column.sizes,
        }
    }

    /// Zero or more, or none for an empty cell or a missing column.
    pub fn figure(&self, row: &'a Row, field: Field, problems: &mut Problems) -> Option<f64> {
        let column = self.column(field)?;
        self.figures(column, field).read(self.grid.spot(row, column.index), problems)
    }

    /// A weight or a length, which cannot be zero.
    pub fn size(&self, row: &'a Row, field: Field, problems: &mut Problems) -> Option<f64> {
        let size = self.figure(row, field, problems)?;
        if size < LEAST_SIZE {
            problems.error(self.spot(row, field).place(), faults::NOT_POSITIVE, &[&field.name()]);
            return Some(f64::NAN);
        }
        Some(size)
    }

    /// A count that is added to others, and so must stand in one cell only.
    pub fn count(&self, row: &'a Row, column: &Column, field: Field, problems: &mut Problems) -> Option<f64> {
        let spot = self.grid.spot(row, column.index);
        let count = self.figures(column, field).read(spot, problems)?;
        if spot.is_merged() && count > 0.0 {
            problems.error(spot.place(), faults::MERGED_FIGURE, &[]);
            return Some(f64::NAN);
        }
        Some(count)
    }
}

/// Reads one of two choices, each with its name and its other spellings in folded form.
pub(in crate::input) fn choice<T: Copy>(
    spot: Spot,
    field: Field,
    choices: &[(T, Text, &str); 2],
    problems: &mut Problems,
) -> Option<T> {
    let word = folded(&spot.sound(problems)?.shown());
    let is_named = |name: Text| Language::ALL.iter().any(|&language| folded(name.get(language)) == word);
    let chosen = choices.iter().find(|(_, name, spellings)| is_named(*name) || is_among(&word, spellings));
    if chosen.is_none() {
        problems.error(
            spot.place(),
            faults::NOT_A_CHOICE,
            &[&spot.quoted(), &field.name(), &choices[0].1, &choices[1].1],
        );
    }
    chosen.map(|(choice, ..)| *choice)
}

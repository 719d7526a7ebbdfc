//! Reading a setting's value.

use super::entries::Entry;
use crate::fields::Field;
use crate::input::grid::CellRef;
use crate::input::marks::ShownAs;
use crate::input::table::{Conventions, FigureReader, choice, heading_unit};
use crate::input::value::Value;
use crate::input::words::numbers::DecimalMarks;
use crate::input::words::units::Unit;
use crate::journal::Journal;
use crate::question::Question;
use crate::text::{Text, faults, questions};
use std::collections::HashMap;

const REFUSED_RATE: f64 = 0.2;
const LIKELY_RATES: std::ops::RangeInclusive<f64> = 0.0005..=0.05;

pub(super) struct Reader<'a> {
    pub entries: HashMap<Field, Entry<'a>>,
    pub evidence: DecimalMarks,
    pub conventions: Conventions,
}

impl<'a> Reader<'a> {
    pub fn cell(&self, field: Field) -> Option<CellRef<'a>> {
        self.entries.get(&field).map(|entry| entry.value)
    }

    pub fn choice<T: Copy>(&self, field: Field, choices: &[(T, Text, &str); 2], journal: &mut Journal) -> Option<T> {
        choice(self.cell(field)?, field, choices, journal)
    }

    pub fn figure(&self, field: Field, journal: &mut Journal) -> Option<f64> {
        Some(self.with_unit(field, journal)?.0)
    }

    pub fn with_unit(&self, field: Field, journal: &mut Journal) -> Option<(f64, Unit)> {
        let Entry { name, value, unit } = self.entries.get(&field)?;
        let mut unit = heading_unit(*name, unit, field, journal);
        // Beside a % sign, a stored 0.01 may be a cell that shows 1%.
        let shows_percent = value.format().is_some_and(|format| format.shown_as == ShownAs::Percent);
        let is_unclear =
            matches!(field, Field::MonthlyCharge | Field::AnnualCharge) && unit.factor() < 1.0 && !shows_percent;
        if let Some(&Value::Number(number)) = value.value().filter(|_| is_unclear) {
            let monthly = if field == Field::AnnualCharge { number / 12.0 } else { number };
            if monthly > 0.0 && monthly <= *LIKELY_RATES.end() {
                journal.warning(value.place(), faults::CHARGE_READ_AS, &[&number, &(number * 100.0)]);
                unit = Unit::UNSTATED;
            } else if monthly > 0.0 && monthly < REFUSED_RATE && number < 1.0 {
                journal.error(value.place(), faults::CHARGE_AMBIGUOUS, &[&number, &(number * 100.0)]);
                return Some((f64::NAN, unit));
            }
        }
        let (evidence, conventions) = ([self.evidence; 2], self.conventions);
        FigureReader { field, unit, is_stated: unit.is_stated(), evidence, conventions, sizes: None }
            .read(*value, journal)
    }

    pub fn rate(&self, journal: &mut Journal) -> Option<f64> {
        let (monthly, annual) = (self.figure(Field::MonthlyCharge, journal), self.figure(Field::AnnualCharge, journal));
        let rate = monthly.or(annual.map(|annual| annual / 12.0))?;
        let place = self.cell(Field::MonthlyCharge).or(self.cell(Field::AnnualCharge))?.place();
        if annual.is_some_and(|annual| (annual - 12.0 * rate).abs() > 1e-3 * annual) {
            journal.error(self.cell(Field::AnnualCharge)?.place(), faults::CHARGES_DISAGREE, &[]);
        } else if rate >= REFUSED_RATE {
            journal.error(place, faults::CHARGE_TOO_HIGH, &[&(rate * 100.0), &monthly.or(annual)?]);
            return Some(f64::NAN);
        } else if rate > 0.0 && !LIKELY_RATES.contains(&rate) {
            journal.warning(place, faults::CHARGE_UNLIKELY, &[&(rate * 100.0)]);
        }
        Some(rate)
    }

    /// A count from 1 up.
    pub fn whole(&self, field: Field, journal: &mut Journal) -> Option<u32> {
        let count = self.figure(field, journal).filter(|count| !count.is_nan())?;
        if count < 1.0 || count.fract() != 0.0 {
            journal.error(self.cell(field)?.place(), faults::NOT_WHOLE, &[&field]);
        }
        Some(count as u32)
    }

    /// A figure whose unit, where it has none, is the one that `assume` gives for it.
    pub fn measured(&self, field: Field, assume: impl Fn(f64) -> Unit, journal: &mut Journal) -> Option<f64> {
        let (figure, unit) = self.with_unit(field, journal)?;
        if unit.is_stated() || figure == 0.0 {
            return Some(figure);
        }
        let (assumed, name) = (assume(figure), self.entries.get(&field)?.name);
        if assumed != field.measure().model_unit() {
            let unit = assumed.describe(field.measure());
            let question = Question::of_heading(name, questions::WHAT_UNIT).in_units_of(field.measure());
            journal.ask(question, faults::UNIT_ASSUMED, &[&name.quoted(), &unit]);
        }
        Some(figure * assumed.factor())
    }

    /// A weight or a length, in the workbook's usual unit where it has none.
    pub fn size(&self, field: Field, journal: &mut Journal) -> Option<f64> {
        self.measured(field, |figure| self.conventions.assume(field, Some(figure)).0, journal)
    }
}

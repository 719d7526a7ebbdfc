//! Reading a setting's value.

use super::entries::{Entry, is_charge};
use crate::fields::Field;
use crate::input::grid::CellRef;
use crate::input::marks::ShownAs;
use crate::input::table::{Conventions, FigureReader, YES_OR_NO, choice, heading_unit};
use crate::input::value::Value;
use crate::input::words::numbers::DecimalMarks;
use crate::input::words::units::Unit;
use crate::journal::Journal;
use crate::problem::Place;
use crate::question::Question;
use crate::text::{Text, faults, questions};
use std::collections::HashMap;
use std::ops::RangeInclusive;

/// A monthly charge from here on is a slip, such as 2 for 2%.
const REFUSED_RATE: f64 = 0.2;
/// Of the monthly charge.
const LIKELY_RATES: RangeInclusive<f64> = 0.0005..=0.05;
/// The annual charge may differ from twelve monthly ones by this share, as one of them is rounded.
const CHARGES_TOLERANCE: f64 = 1e-3;

pub(super) struct Reader<'a> {
    entries: HashMap<Field, Entry<'a>>,
    /// Those that the values typed as text use.
    decimal_marks: DecimalMarks,
    pub conventions: Conventions,
}

impl<'a> Reader<'a> {
    pub fn new(entries: HashMap<Field, Entry<'a>>, conventions: Conventions) -> Reader<'a> {
        let mut decimal_marks = DecimalMarks::default();
        for text in entries.values().filter_map(|entry| entry.value.text()) {
            decimal_marks = decimal_marks.and(DecimalMarks::of(text));
        }
        Reader { entries, decimal_marks, conventions }
    }

    /// The cell of a setting's value, if it has one.
    pub fn cell(&self, field: Field) -> Option<CellRef<'a>> {
        self.entries.get(&field).map(|entry| entry.value)
    }

    pub fn choice<T: Copy>(&self, field: Field, choices: &[(T, Text, &str); 2], journal: &mut Journal) -> Option<T> {
        choice(self.cell(field)?, field, choices, journal)
    }

    /// The answer, with its cell.
    pub fn yes_or_no(&self, field: Field, journal: &mut Journal) -> Option<(bool, Place)> {
        let is_yes = self.choice(field, &YES_OR_NO, journal)?;
        Some((is_yes, self.cell(field)?.place()))
    }

    /// In the model's unit. NaN where it cannot be read, which is an error.
    pub fn figure(&self, field: Field, journal: &mut Journal) -> Option<f64> {
        let (figure, _) = self.with_unit(field, journal)?;
        Some(figure)
    }

    /// The same, with the unit that it was given in.
    fn with_unit(&self, field: Field, journal: &mut Journal) -> Option<(f64, Unit)> {
        let entry = self.entries.get(&field)?;
        let mut unit = heading_unit(entry.name, &entry.unit, field, journal);
        let is_in_percent = unit.factor() < 1.0;
        if is_charge(field) && is_in_percent {
            match settle_percent(field, entry.value, journal) {
                ChargeIs::Percent => {}
                ChargeIs::Share => unit = Unit::UNSTATED,
                ChargeIs::Unclear => return Some((f64::NAN, unit)),
            }
        }
        let reader = FigureReader {
            field,
            unit,
            is_stated: unit.is_stated(),
            evidence: [self.decimal_marks; 2],
            conventions: self.conventions,
            sizes: None,
        };
        reader.read(entry.value, journal)
    }

    /// The monthly capital charge, as a share. It may be given for a month, for a year, or both ways.
    pub fn rate(&self, journal: &mut Journal) -> Option<f64> {
        let monthly = self.figure(Field::MonthlyCharge, journal);
        let annual = self.figure(Field::AnnualCharge, journal);
        let given = monthly.or(annual)?;
        let rate = if monthly.is_some() { given } else { given / 12.0 };
        let place = self.cell(Field::MonthlyCharge).or(self.cell(Field::AnnualCharge))?.place();

        if annual.is_some_and(|annual| (annual - 12.0 * rate).abs() > CHARGES_TOLERANCE * annual) {
            journal.error(self.cell(Field::AnnualCharge)?.place(), faults::CHARGES_DISAGREE, &[]);
        } else if rate >= REFUSED_RATE {
            journal.error(place, faults::CHARGE_TOO_HIGH, &[&(rate * 100.0), &given]);
            return Some(f64::NAN);
        } else if rate > 0.0 && !LIKELY_RATES.contains(&rate) {
            journal.warning(place, faults::CHARGE_UNLIKELY, &[&(rate * 100.0)]);
        }
        Some(rate)
    }

    /// A count from 1 up.
    pub fn whole(&self, field: Field, journal: &mut Journal) -> Option<u32> {
        let count = self.figure(field, journal)?;
        if count.is_nan() {
            return None;
        }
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
        let assumed = assume(figure);
        if assumed.is_imperial() || (assumed != field.measure().model_unit() && field != Field::EndCrop) {
            let name = self.entries.get(&field)?.name;
            let question = Question::of_heading(name, questions::WHAT_UNIT).in_units_of(field.measure());
            journal.ask(question, faults::UNIT_ASSUMED, &[&name.quoted(), &assumed.describe(field.measure())]);
        }
        Some(figure * assumed.factor())
    }

    /// A weight or a length, in the workbook's usual unit where it has none.
    pub fn size(&self, field: Field, journal: &mut Journal) -> Option<f64> {
        self.measured(field, |figure| self.usual_unit(field, figure), journal)
    }

    fn usual_unit(&self, field: Field, figure: f64) -> Unit {
        let (unit, _) = self.conventions.assume(field, Some(figure));
        unit
    }
}

/// What the number is that stands beside a charge's name with a % sign.
enum ChargeIs {
    Percent,
    Share,
    Unclear,
}

/// Beside a % sign, a stored 0.01 may be a cell that once showed 1%. The likelier charge tells which is meant.
fn settle_percent(field: Field, cell: CellRef, journal: &mut Journal) -> ChargeIs {
    let Some(&Value::Number(number)) = cell.value() else { return ChargeIs::Percent };
    if cell.format().is_some_and(|format| format.shown_as == ShownAs::Percent) {
        return ChargeIs::Percent;
    }
    let rate_if_share = if field == Field::AnnualCharge { number / 12.0 } else { number };
    if rate_if_share > 0.0 && rate_if_share <= *LIKELY_RATES.end() {
        journal.warning(cell.place(), faults::CHARGE_READ_AS, &[&number, &(number * 100.0)]);
        ChargeIs::Share
    } else if rate_if_share > 0.0 && rate_if_share < REFUSED_RATE && number < 1.0 {
        journal.error(cell.place(), faults::CHARGE_AMBIGUOUS, &[&number, &(number * 100.0)]);
        ChargeIs::Unclear
    } else {
        ChargeIs::Percent
    }
}

//! Reading one cell as a figure, a code or a choice.
//!
//! A figure that cannot be read is reported and comes back as NaN. It then counts as given, and
//! every later check that compares it stays silent, so one mistake makes one message.

use super::{Column, Conventions, Table, UnitSource, filled, heading_unit, number};
use crate::fields::{Field, Measure};
use crate::input::grid::{CellRef, Row};
use crate::input::marks::ShownAs;
use crate::input::rules::{Meaning, TabOption};
use crate::input::value::Value;
use crate::input::words::heading::Heading;
use crate::input::words::numbers::{DecimalMarks, WrittenNumber, duration};
use crate::input::words::units::{self, Unit};
use crate::input::words::vocabulary::is_counted_in;
use crate::input::words::{currencies, folded, gauges, is_among, sizes};
use crate::journal::Journal;
use crate::question::Question;
use crate::text::{Language, Say, Text, faults, names, questions, reading};

/// Sums of counts stay exact in a float far beyond this.
const GREATEST_COUNT: f64 = 1e10;
const GREATEST_MONEY: f64 = 1e15;
const GREATEST_SIZE: f64 = 1e9;
const GREATEST_MONTHS: f64 = 120.0;
const GREATEST_DAYS: f64 = 366.0;
/// Numbers within this factor of each other are of a size.
const LIKE_SIZE: f64 = 4.0;
/// A size under this is taken for zero, as dividing by it would overflow.
const LEAST_SIZE: f64 = 1e-9;

pub(in crate::input) const YES_OR_NO: [(bool, Text, &str); 2] =
    [(true, names::YES, "y|true|1|on|истина"), (false, names::NO, "n|false|0|off|ложь")];

impl<'a> CellRef<'a> {
    /// What the cell holds, unless that is nothing, or an error, which is reported.
    pub fn valid_value(&self, journal: &mut Journal) -> Option<&'a Value> {
        match self.value().filter(|value| filled(value))? {
            Value::Error(error) => journal.error(self.place(), faults::ERROR_CELL, &[&error.as_ref()]),
            Value::Uncomputed => journal.error(self.place(), faults::NO_STORED_RESULT, &[]),
            value => return Some(value),
        }
        None
    }

    /// The same for a cell that must be filled.
    pub fn required(&self, field: Field, journal: &mut Journal) -> Option<&'a Value> {
        if !self.value().is_some_and(filled) {
            journal.error(self.place(), faults::VALUE_MISSING, &[&field]);
        }
        self.valid_value(journal)
    }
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
    /// Zero or more, with the unit that it was given in, or none for an empty cell.
    pub fn read(&self, cell: CellRef, journal: &mut Journal) -> Option<(f64, Unit)> {
        cell.value().filter(|value| filled(value))?;
        let given = self.given(cell, journal).map(|(number, unit)| (number, self.conventions.settled(unit)));
        let Some((number, unit)) = given else { return Some((f64::NAN, self.unit)) };
        Some((self.converted(cell, number, unit.factor(), journal).unwrap_or(f64::NAN), unit))
    }

    fn given(&self, cell: CellRef, journal: &mut Journal) -> Option<(f64, Unit)> {
        let (measure, is_time) = (self.field.measure(), cell.format().is_some_and(|format| format.is_date()));
        match cell.valid_value(journal)? {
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
            Value::Number(number) if number.is_finite() => Some((*number, self.formatted(cell, *number, journal))),
            Value::Date(_) => {
                journal.error(cell.place(), faults::DATE_FOR_NUMBER, &[&cell.quoted()]);
                None
            }
            other => self.written(cell, &other.shown(), journal),
        }
    }

    /// The unit of a true number. Says so where its format shows it as something else.
    fn formatted(&self, cell: CellRef, number: f64, journal: &mut Journal) -> Unit {
        let Some(format) = cell.format().filter(|_| number != 0.0) else { return self.unit };
        let measure = self.field.measure();
        let shown_as = match (format.shown_as, units::of_format(&format.label, format.thousands, measure)) {
            (ShownAs::Percent, _) if measure == Measure::Rate => return Unit::UNSTATED,
            (ShownAs::Percent, _) => reading::AS_PERCENT.with(&[]),
            _ if format.is_date() => reading::AS_DATE.with(&[]),
            (_, Some(unit))
                if !unit.is_stated()
                    || unit.factor() == self.unit.factor() && unit.is_per_weight == self.unit.is_per_weight =>
            {
                return self.unit;
            }
            (_, Some(unit)) if !self.is_stated => return unit,
            _ if currencies::is_currency(&folded(&format.label)) || gauges::says_gauge(&format.label) => {
                return self.unit;
            }
            _ => reading::WITH_LABEL.with(&[&format.label]),
        };
        let unit = self.unit.describe(measure);
        journal.warning(cell.place(), faults::FORMAT_IGNORED, &[&shown_as, &self.field, &unit]);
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
        // Formulas leave dust such as -1e-15 where zero is meant.
        if number < -1e-12 && !self.field.may_be_negative() {
            journal.error(cell.place(), faults::NEGATIVE, &[&cell.quoted(), &self.field]);
        } else if number.abs() > greatest {
            journal.error(cell.place(), faults::TOO_GREAT, &[&self.field, &greatest]);
        } else {
            return Some(if (-1e-12..=0.0).contains(&number) { 0.0 } else { number });
        }
        None
    }

    fn written(&self, cell: CellRef, text: &str, journal: &mut Journal) -> Option<(f64, Unit)> {
        let measure = self.field.measure();
        let unit_of = |text: &str| {
            let has_unit = text.contains(|letter: char| letter.is_alphabetic() || "%\"″”".contains(letter));
            let has_unit = has_unit && !is_counted_in(self.field, text);
            let own = if has_unit { units::read(text, measure)? } else { Unit::UNSTATED };
            Some(if own.is_stated() { own } else { self.unit })
        };
        if let Some((number, unit)) = sizes::fraction(text).filter(|_| measure == Measure::Length)
            && let Some(unit) = unit_of(&unit)
        {
            return Some((number, unit));
        }
        let Some((unit, written)) =
            WrittenNumber::parse(text).and_then(|written| Some((unit_of(&written.unit)?, written)))
        else {
            journal.error(cell.place(), faults::NOT_A_NUMBER, &[&cell.quoted(), &self.field]);
            return None;
        };
        if let Some(number) = written.certain() {
            return Some((number, unit));
        }
        let readings = [written.with_point?, written.with_comma?];
        let by_mark = |evidence: &DecimalMarks| written.with(evidence.mark()?);
        let number = match self.evidence.iter().find(|evidence| !evidence.is_silent()) {
            Some(near) => by_mark(near),
            None => self.by_size(readings).or_else(|| by_mark(&self.conventions.marks)).inspect(|number| {
                journal.warning(cell.place(), faults::NUMBER_SETTLED, &[&cell.quoted(), &number.to_string()]);
            }),
        };
        if number.is_none() {
            let [low, high] =
                [readings[0].min(readings[1]), readings[0].max(readings[1])].map(|reading| reading.to_string());
            journal.error(cell.place(), faults::NUMBER_AMBIGUOUS, &[&cell.quoted(), &low, &high]);
        }
        Some((number?, unit))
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
    /// Reads a row's cell of a column, in the unit that the row or the column gives it.
    pub fn read(&self, row: &'a Row, column: &Column, field: Field, journal: &mut Journal) -> Option<(f64, Unit)> {
        let cell = self.grid.cell(row, column.index);
        cell.stored?;
        let mut figures = FigureReader {
            field,
            unit: column.unit,
            is_stated: column.unit_source == UnitSource::Heading,
            evidence: [column.evidence, self.decimal_marks],
            conventions: self.conventions,
            sizes: column.sizes,
        };
        let pack_size = self.pack_size(row, column, journal);
        match self.row_unit(cell, column) {
            _ if pack_size.is_some() => figures.unit.scale *= pack_size?,
            // "pcs" beside a heading in thousands only says what is counted.
            Some((_, Some(unit)))
                if figures.is_stated && unit.factor() == 1.0 && !(unit.is_weight() && field.measure().is_counted()) => {
            }
            Some((_, Some(unit))) if unit.is_stated() => (figures.unit, figures.is_stated) = (unit, true),
            Some((cell, None)) => {
                let question = Question::of_value(self.heading_over(cell), cell, questions::WHAT_UNIT);
                let assumed = column.unit.describe(column.measure());
                journal.ask(
                    question.in_units_of(column.measure()),
                    faults::ROW_UNIT_IGNORED,
                    &[&cell.quoted(), &assumed],
                );
            }
            _ => {}
        }
        if matches!(field, Field::SheetPrice | Field::BlankCost) {
            figures.unit.scale /= self.size(row, Field::PriceBase, journal).unwrap_or(1.0);
        }
        if field == Field::Quantity && cell.value().and_then(number).is_some_and(|figure| figure < 0.0) {
            match self.grid.has_option(TabOption::BelowZero) {
                true => figures.unit.scale *= -1.0,
                false => journal.also_ask(
                    Question::of_tab(self.grid, questions::WHAT_SIGN)
                        .at(cell.place())
                        .offering([TabOption::BelowZero.name()]),
                ),
            }
        }
        // A struck need is left out, with a warning of its own.
        if cell.is_struck() && !self.key(row).is_struck() && field != Field::Quantity {
            journal.warning(cell.place(), faults::STRUCK_BUT_READ, &[]);
        }
        figures.read(cell, journal)
    }

    /// A cell of a matrix whose rows differ in what they measure. `name` is the cell that names the row, and its meaning.
    pub fn figure_of_row(
        &self,
        row: &'a Row,
        column: &Column,
        name: (CellRef, &Heading),
        weight: Option<f64>,
        journal: &mut Journal,
    ) -> Option<f64> {
        let (field, cell) = (name.1.field, self.grid.cell(row, column.index));
        let beside = self.cell(row, Field::Unit).and_then(|unit| unit.text()).filter(|_| name.1.unit.is_empty());
        let stated = heading_unit(name.0, beside.unwrap_or(&name.1.unit), field, journal);
        let unit = if stated.is_stated() { stated } else { self.conventions.assume(field, Some(1.0)).0 };
        let figures = FigureReader {
            field,
            unit,
            is_stated: stated.is_stated(),
            evidence: [self.decimal_marks; 2],
            conventions: self.conventions,
            sizes: None,
        };
        let (figure, unit) = figures.read(cell, journal)?;
        Some(if field.measure() == Measure::Amount { in_pieces(cell, figure, unit, weight, journal) } else { figure })
    }

    /// Zero or more, or none for an empty cell or a missing column.
    pub fn figure(&self, row: &'a Row, field: Field, journal: &mut Journal) -> Option<f64> {
        Some(self.read(row, self.column(field)?, field, journal)?.0)
    }

    /// A weight or a length, which cannot be zero.
    pub fn size(&self, row: &'a Row, field: Field, journal: &mut Journal) -> Option<f64> {
        let size = self.figure(row, field, journal)?;
        if size < LEAST_SIZE {
            journal.error(self.cell_or_key(row, field).place(), faults::NOT_POSITIVE, &[&field]);
            return Some(f64::NAN);
        }
        Some(size)
    }
}

/// Reads one of two choices, each with its name and its other spellings in folded form.
pub(in crate::input) fn choice<T: Copy>(
    cell: CellRef,
    field: Field,
    choices: &[(T, Text, &str); 2],
    journal: &mut Journal,
) -> Option<T> {
    let word = folded(&cell.valid_value(journal)?.shown());
    // On the Mapping tab, "keep" has always meant that a row is read.
    let is_kept =
        cell.grid.rules.iter().any(|rule| rule.meaning == Meaning::Read && rule.value.as_ref() == Some(&word));
    let word = if is_kept && field == Field::Leftovers { names::KEEP.say(Language::English) } else { word };
    let is_named = |name: Text| Language::ALL.iter().any(|&language| folded(name.get(language)) == word);
    let chosen = choices.iter().find(|(_, name, spellings)| is_named(*name) || is_among(&word, spellings));
    if chosen.is_none() {
        let question = Question { value: cell.quoted(), ..Question::of_tab(cell.grid, questions::WHAT_VALUE) };
        let question = question.at(cell.place()).offering(choices.iter().map(|(_, name, _)| *name));
        journal.insist(question, faults::NOT_A_CHOICE, &[&cell.quoted(), &field, &choices[0].1, &choices[1].1]);
    }
    chosen.map(|(choice, ..)| *choice)
}

pub(super) fn in_pieces(cell: CellRef, figure: f64, unit: Unit, weight: Option<f64>, journal: &mut Journal) -> f64 {
    match weight {
        _ if !unit.is_weight() || figure == 0.0 => figure,
        Some(weight) if figure / weight > GREATEST_COUNT => {
            journal.error(cell.place(), faults::TOO_GREAT, &[&Field::Quantity, &GREATEST_COUNT]);
            f64::NAN
        }
        Some(weight) => figure / weight,
        None => {
            journal.error(cell.place(), faults::NOT_BY_WEIGHT, &[]);
            f64::NAN
        }
    }
}

//! What the whole workbook says of units and decimal marks, and so of a column that says nothing.

use super::{Column, Table, UnitSource};
use crate::fields::{Field, Measure};
use crate::input::words::numbers::DecimalMarks;
use crate::input::words::units::{self, INCH, LB, SHORT_TON, TON, Unit};
use crate::journal::Journal;
use crate::text::faults;
use std::ops::RangeInclusive;

#[derive(Clone, Copy, Debug, Default)]
pub(in crate::input) struct Conventions {
    pub marks: DecimalMarks,
    weights: Systems,
    lengths: Systems,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
struct Systems {
    imperial: bool,
    metric: bool,
}

impl Conventions {
    pub fn of<'t>(tables: impl Iterator<Item = &'t Table<'t>>) -> Conventions {
        let mut conventions = Conventions::default();
        for table in tables {
            conventions.marks = conventions.marks.and(table.decimal_marks);
            // A shop in inches may still give thicknesses in mm.
            for column in table.columns.iter().filter(|column| column.field() != Some(Field::Thickness)) {
                conventions.note(column.unit, column.measure());
            }
            for title in table.titles().filter_map(|title| title.text()) {
                for measure in [Measure::Weight, Measure::Length] {
                    conventions.note(units::mentioned(title, measure).unwrap_or(Unit::UNSTATED), measure);
                }
            }
        }
        conventions
    }

    fn note(&mut self, unit: Unit, measure: Measure) {
        let systems = match measure {
            _ if unit.base.is_none_or(|base| base == TON) => return,
            Measure::Length => &mut self.lengths,
            _ if measure == Measure::Weight || unit.is_per_weight => &mut self.weights,
            _ => return,
        };
        *(if unit.is_imperial() { &mut systems.imperial } else { &mut systems.metric }) = true;
    }

    /// What is stated of this measure, or where nothing is, of the other.
    fn systems(&self, measure: Measure) -> Systems {
        let (own, other) =
            if measure == Measure::Length { (self.lengths, self.weights) } else { (self.weights, self.lengths) };
        if own == Systems::default() { other } else { own }
    }

    pub fn is_imperial(&self, measure: Measure) -> bool {
        self.systems(measure) == Systems { imperial: true, metric: false }
    }

    /// A ton beside pounds is 2,000 of them.
    pub fn settled(&self, unit: Unit) -> Unit {
        let is_short = unit.base == Some(TON) && self.is_imperial(Measure::Weight);
        if is_short { Unit { base: Some(SHORT_TON), ..unit } } else { unit }
    }

    /// The unit of a bare figure such as `usual`, and whether that is worth a warning.
    pub fn assume(&self, field: Field, usual: Option<f64>) -> (Unit, bool) {
        let (model, imperial) = match field.measure() {
            Measure::Weight => (field.measure().model_unit(), Unit::of(LB)),
            Measure::Length => (field.measure().model_unit(), Unit::of(INCH)),
            other => return (other.model_unit(), false),
        };
        let Some(usual) = usual else { return (model, false) };
        let is_likely = |unit: Unit| likely(field).contains(&(usual * unit.factor()));
        let systems = self.systems(field.measure());
        let is_imperial = systems.imperial && is_likely(imperial) && !(systems.metric && is_likely(model));
        (if is_imperial { imperial } else { model }, systems.imperial)
    }
}

/// In kg or mm.
fn likely(field: Field) -> RangeInclusive<f64> {
    match field {
        Field::SheetWidth => 300.0..=4000.0,
        Field::SheetLength => 300.0..=13_000.0,
        Field::StripWidth => 8.0..=2000.0,
        Field::BlankLength => 8.0..=4000.0,
        Field::EdgeTrim => 0.5..=60.0,
        Field::Kerf => 0.05..=13.0,
        _ => 0.0..=f64::INFINITY,
    }
}

/// The other side of the same rectangle.
fn partner(field: Field) -> Option<Field> {
    let pairs = [(Field::StripWidth, Field::BlankLength), (Field::SheetWidth, Field::SheetLength)];
    pairs
        .into_iter()
        .flat_map(|(one, other)| [(one, other), (other, one)])
        .find(|pair| pair.0 == field)
        .map(|pair| pair.1)
}

impl Table<'_> {
    /// Gives a unit to each column that has none. Prices and thicknesses are settled with their sheets.
    pub fn adopt(&mut self, conventions: Conventions, journal: &mut Journal) {
        self.conventions = conventions;
        for at in 0..self.columns.len() {
            let column = &self.columns[at];
            let Some(field) = column.field().filter(|&field| field != Field::Thickness) else { continue };
            let (unit, source, is_doubtful) = match column.unit_source {
                UnitSource::Nowhere => {
                    let (unit, is_doubtful) = self.assume(column, field);
                    (unit, if is_doubtful { UnitSource::Convention } else { UnitSource::Nowhere }, is_doubtful)
                }
                source => (
                    conventions.settled(column.unit),
                    source,
                    conventions.settled(column.unit).base != column.unit.base,
                ),
            };
            if is_doubtful {
                self.warn_of_unit(column, unit, journal);
            }
            (self.columns[at].unit, self.columns[at].unit_source) = (unit, source);
        }
    }

    fn assume(&self, column: &Column, field: Field) -> (Unit, bool) {
        let usual = self.usual_figure(column);
        let (unit, is_doubtful) = self.conventions.assume(field, usual);
        let beside = partner(field).and_then(|other| self.column(other)).map(|other| other.unit);
        match (beside.filter(|other| other.is_stated() && *other != unit), usual) {
            (Some(other), Some(usual)) => {
                let is_likely = |unit: Unit| likely(field).contains(&(usual * unit.factor()));
                (if is_likely(other) && (other.is_imperial() || !is_likely(unit)) { other } else { unit }, true)
            }
            _ => (unit, is_doubtful),
        }
    }

    /// The middle one of a column's figures above zero, as they are typed.
    pub fn usual_figure(&self, column: &Column) -> Option<f64> {
        let figures = self.cells_of(column).filter_map(|cell| super::rows::number(cell.value()?));
        let mut figures: Vec<f64> = figures.filter(|&figure| figure > 0.0).collect();
        figures.sort_by(f64::total_cmp);
        figures.get(figures.len() / 2).copied()
    }

    pub fn warn_of_unit(&self, column: &Column, unit: Unit, journal: &mut Journal) {
        let (heading, unit) = (column.heading.quoted(), unit.describe(column.measure()));
        journal.ask(self.about_unit(column), faults::UNIT_ASSUMED, &[&heading, &unit]);
    }
}

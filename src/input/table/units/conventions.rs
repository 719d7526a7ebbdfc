//! What the whole workbook says of units and decimal marks, and so of a column that says nothing.

use crate::fields::{Field, Measure};
use crate::input::table::{Column, Table};
use crate::input::words::numbers::DecimalMarks;
use crate::input::words::units::{self, FOOT, INCH, LB, METRE, SHORT_TON, TON, Unit};
use crate::input::words::vocabulary::is_counted_in;
use crate::input::words::{folded, is_among};

const METRES: &str = "m|metre|metres|meter|meters|м|пм|погм|метр|метры|метров";

#[derive(Clone, Copy, Debug, Default)]
pub(in crate::input) struct Conventions {
    pub marks: DecimalMarks,
    /// Every part is a strip, of which one metre is one blank.
    pub counts_metres: bool,
    weights: Systems,
    lengths: Systems,
}

/// Which systems of units have been seen.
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
            conventions.counts_metres |= table.conventions.counts_metres;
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
        // A bare "ton" belongs to either system.
        if unit.base.is_none_or(|base| base == TON) {
            return;
        }
        let systems = if measure == Measure::Length {
            &mut self.lengths
        } else if measure == Measure::Weight || unit.is_per_weight {
            &mut self.weights
        } else {
            return;
        };
        if unit.is_imperial() {
            systems.imperial = true;
        } else {
            systems.metric = true;
        }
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

    /// Whether `unit` only says what a figure of this field counts.
    pub fn only_counts(&self, field: Field, unit: &str) -> bool {
        let is_metres = self.counts_metres && field.measure().is_counted() && is_among(&folded(unit), METRES);
        is_metres || is_counted_in(field, unit)
    }

    /// A ton beside pounds is 2,000 of them.
    pub fn settled(&self, unit: Unit) -> Unit {
        let is_short = unit.base == Some(TON) && self.is_imperial(Measure::Weight);
        if is_short { Unit { base: Some(SHORT_TON), ..unit } } else { unit }
    }

    /// The unit of a bare figure such as `usual`, and whether that is worth a warning.
    pub fn assume(&self, field: Field, usual: Option<f64>) -> (Unit, bool) {
        // A coil's length is never given in mm.
        let is_of_coil = matches!(field, Field::CoilLength | Field::LengthBefore | Field::EndCrop);
        let metric = if is_of_coil { Unit::of(METRE) } else { field.measure().model_unit() };
        let imperial = match field.measure() {
            Measure::Length if is_of_coil => Unit::of(FOOT),
            Measure::Weight => Unit::of(LB),
            Measure::Length => Unit::of(INCH),
            _ => return (metric, false),
        };
        let Some(usual) = usual else { return (metric, false) };
        let systems = self.systems(field.measure());
        let may_be_metric = systems.metric && is_likely(field, usual, metric);
        let may_be_imperial = systems.imperial && is_likely(field, usual, imperial);
        (if may_be_imperial && !may_be_metric { imperial } else { metric }, systems.imperial)
    }
}

/// As [`Conventions::assume`], but a width may have the unit of the length beside it, and the other way round.
pub(super) fn assume_for(table: &Table, column: &Column, field: Field) -> (Unit, bool) {
    let usual = table.usual_figure(column);
    let (unit, is_doubtful) = table.conventions.assume(field, usual);
    if let Some(usual) = usual
        && let Some(beside) = other_side(field).and_then(|other| table.column(other)).map(|other| other.unit)
        && beside.is_stated()
        && beside != unit
    {
        let suits_better = is_likely(field, usual, beside) && (beside.is_imperial() || !is_likely(field, usual, unit));
        return (if suits_better { beside } else { unit }, true);
    }
    (unit, is_doubtful)
}

fn is_likely(field: Field, figure: f64, unit: Unit) -> bool {
    let in_mm = match field {
        Field::SheetWidth | Field::CoilWidth | Field::Widest => 300.0..=4000.0,
        Field::SheetLength => 300.0..=13_000.0,
        Field::StripWidth => 8.0..=2000.0,
        Field::BlankLength => 8.0..=4000.0,
        Field::EdgeTrim => 0.5..=60.0,
        Field::Kerf => 0.05..=13.0,
        _ => 0.0..=f64::INFINITY,
    };
    in_mm.contains(&(figure * unit.factor()))
}

fn other_side(field: Field) -> Option<Field> {
    match field {
        Field::StripWidth => Some(Field::BlankLength),
        Field::BlankLength => Some(Field::StripWidth),
        Field::SheetWidth => Some(Field::SheetLength),
        Field::SheetLength => Some(Field::SheetWidth),
        _ => None,
    }
}

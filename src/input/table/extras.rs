//! The optional figures that are read by their declarations alone.

use super::{Column, Table, UnitSource, number};
use crate::fields::{Accepts, Field, Measure, Topic};
use crate::input::grid::{CellRef, Row};
use crate::input::marks::ShownAs;
use crate::input::words::heading::Rank;
use crate::input::words::units::{self, PERCENT, Unit};
use crate::journal::Journal;
use crate::plant::Extras;
use crate::text::{faults, reading};

/// Nobody plans for so few rejects, in percent.
const LEAST_LIKELY_PERCENT: f64 = 0.15;
/// Nobody waits so many months for steel.
const MOST_LIKELY_MONTHS: f64 = 6.0;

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

impl<'a> Table<'a> {
    /// A row's own figures over the `usual` ones. An amount may be given by the `weight` of its pieces.
    pub fn extras(
        &self,
        row: &'a Row,
        topic: Topic,
        usual: &Extras,
        weight: Option<f64>,
        journal: &mut Journal,
    ) -> Extras {
        let mut extras = usual.clone();
        for (field, column) in topic.plain_fields().filter_map(|field| Some((field, self.column(field)?))) {
            let figure = match field.measure() {
                Measure::Amount => self.amount(row, column, field, weight, journal),
                _ => self.read(row, column, field, journal),
            };
            if let Some((figure, _)) = figure {
                extras.set(field, checked(field, figure, self.cell_or_key(row, field), journal));
            }
        }
        extras
    }

    /// A share may be typed as 3 or as 0.03, and a lead time in any unit. Their size tells, and the planner is asked.
    pub(super) fn settle_bare_figures(&mut self, journal: &mut Journal) {
        for at in 0..self.columns.len() {
            let column = &self.columns[at];
            let is_answered = self.grid.rule_for(&column.heading.quoted()).is_some_and(|rule| rule.unit.is_some());
            let Some((first, unit)) = self.likelier_unit(column).filter(|_| !is_answered) else { continue };
            let described =
                if unit.is_stated() { unit.describe(column.measure()) } else { reading::AS_SHARE.with(&[]) };
            let question = self.about_unit(column).at(first.place());
            journal.ask(question, faults::UNIT_ASSUMED, &[&column.heading.quoted(), &described]);
            (self.columns[at].unit, self.columns[at].unit_source) = (unit, UnitSource::Convention);
        }
    }

    fn likelier_unit(&self, column: &Column) -> Option<(CellRef<'a>, Unit)> {
        let field = column.field().filter(|field| field.declared().is_confirmed)?;
        let is_bare = |cell: &CellRef| {
            !cell.quoted().contains('%') && cell.format().is_none_or(|format| format.shown_as != ShownAs::Percent)
        };
        let mut bare: Vec<(f64, CellRef)> =
            self.cells_of(column).filter(is_bare).filter_map(|cell| Some((number(cell.value()?)?, cell))).collect();
        bare.retain(|(figure, _)| *figure > 0.0);
        bare.sort_by(|one, other| one.0.total_cmp(&other.0));
        let (&(usual, cell), greatest) = (bare.get((bare.len().max(1) - 1) / 2)?, bare.last()?.0);
        let least_percent = if field == Field::GoodShare { 1.0 } else { LEAST_LIKELY_PERCENT };
        let is_unstated = column.unit_source == UnitSource::Nowhere;
        match field.measure() {
            Measure::Rate if is_unstated && usual > 1.0 && greatest < 100.5 => Some((cell, Unit::of(PERCENT))),
            Measure::Rate if column.unit == Unit::of(PERCENT) && greatest <= least_percent => {
                Some((cell, Unit::UNSTATED))
            }
            Measure::Months if is_unstated && usual > MOST_LIKELY_MONTHS => {
                Some((cell, units::read("days", Measure::Months)?))
            }
            Measure::Months if is_unstated && column.rank() < Some(Rank::OwnName) => {
                Some((cell, Measure::Months.model_unit()))
            }
            _ => None,
        }
    }
}

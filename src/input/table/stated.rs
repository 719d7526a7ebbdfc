//! The units that a table states: in its headings, in its cells' text or format, or in a column of units.

use super::{Column, Role, Table, UnitSource};
use crate::fields::{Field, Measure};
use crate::input::grid::CellRef;
use crate::input::value::Value;
use crate::input::words::numbers::{DecimalMarks, WrittenNumber};
use crate::input::words::units::{self, INCH, PIECE, Unit};
use crate::input::words::vocabulary::{is_counted_in, is_other_period, recognise};
use crate::input::words::{currencies, gauges, multiples, sizes};
use crate::journal::Journal;
use crate::problem::Place;
use crate::question::Question;
use crate::text::{faults, names, questions};

/// Reads the unit after a heading or a setting's name. Its factor is NaN where it is refused.
pub(in crate::input) fn heading_unit(cell: CellRef, text: &str, field: Field, journal: &mut Journal) -> Unit {
    let bare = text.trim_matches(|letter: char| letter.is_whitespace() || "(),[]".contains(letter));
    if is_counted_in(field, text) || (field == Field::Thickness && gauges::says_gauge(text)) {
        return Unit::UNSTATED;
    }
    let question = || Question::of_heading(cell, questions::WHAT_UNIT).in_units_of(field.measure());
    if let Some(unit) = counted(bare, field.measure()).filter(|_| bare.contains(char::is_alphabetic) || bare == text) {
        return unit;
    }
    match units::read_loosely(text, field.measure()) {
        Some((unit, None)) => unit,
        Some((unit, Some(word))) => {
            let assumed = if unit.is_stated() { unit } else { field.measure().model_unit() }.describe(field.measure());
            journal.ask(question(), faults::UNIT_STRANGE, &[&word, &assumed]);
            unit
        }
        None => {
            journal.insist(question(), faults::UNIT_UNKNOWN, &[&bare, &field, &field.measure().usual_unit()]);
            Unit { scale: f64::NAN, ..Unit::UNSTATED }
        }
    }
}

/// Such as `10 pcs`, for figures that count boxes of ten. An answer may give the bare factor.
fn counted(text: &str, measure: Measure) -> Option<Unit> {
    let written = WrittenNumber::parse(text).filter(|_| measure.is_counted())?;
    let is_factor = written.unit.is_empty() || units::is_piece(&written.unit);
    let scale = written.certain().filter(|&count| count > 0.0 && is_factor)?;
    Some(Unit { scale, ..measure.model_unit() })
}

/// A unit as a Mapping row or a column of units gives it.
pub(in crate::input) fn answered(text: &str, measure: Measure) -> Option<Unit> {
    counted(text, measure).or_else(|| units::read(text, measure))
}

/// The unit that a cell's own text or number format gives it.
pub(super) fn own_unit(cell: CellRef, measure: Measure) -> Option<Unit> {
    let unit = match cell.value()? {
        Value::Text(text) => match sizes::fraction(text).filter(|_| measure == Measure::Length) {
            Some((_, unit)) if unit.trim().is_empty() => Unit::of(INCH),
            Some((_, unit)) => units::read(&unit, measure)?,
            None => units::read(&WrittenNumber::parse(text)?.unit, measure)?,
        },
        _ => units::of_format(cell.label()?, cell.format()?.thousands, measure)?,
    };
    unit.is_stated().then_some(unit)
}

impl<'a> Table<'a> {
    pub(super) fn gather_evidence(&mut self) {
        for cell in self.below.iter().flat_map(|row| &row.cells) {
            let Some(column) = self.position(cell.column).map(|at| &mut self.columns[at]) else { continue };
            match cell.value {
                Value::Text(ref text) if column.holds_figures() => {
                    column.evidence = column.evidence.and(DecimalMarks::of(text));
                    self.decimal_marks = self.decimal_marks.and(column.evidence);
                }
                Value::Number(number) if number > 0.0 => {
                    let (least, greatest) = column.sizes.unwrap_or((number, number));
                    column.sizes = Some((least.min(number), greatest.max(number)));
                }
                _ => {}
            }
        }
        if self.decimal_marks.is_silent() {
            self.decimal_marks = self.grid.marks.decimal_mark;
        }
    }

    pub(super) fn read_stated_units(&mut self, journal: &mut Journal) {
        let of_figures: Vec<usize> = (0..self.columns.len()).filter(|&at| self.columns[at].holds_figures()).collect();
        for &at in &of_figures {
            let unit = self.unit_in_heading(&self.columns[at], journal);
            let column = &mut self.columns[at];
            column.unit = unit;
            column.unit_source = if unit.is_stated() { UnitSource::Heading } else { UnitSource::Nowhere };
        }
        self.assign_unit_columns(journal);
        for &at in &of_figures {
            if let Some(unit) = self.unit_in_cells(&self.columns[at]) {
                (self.columns[at].unit, self.columns[at].unit_source) = (unit, UnitSource::Cells);
            }
        }
        self.heed_remarks(journal);
    }

    fn unit_in_heading(&self, column: &Column<'a>, journal: &mut Journal) -> Unit {
        if let Role::Field(heading) = &column.role {
            let is_for_one = heading.field == Field::SheetPrice && units::says_per_piece(&column.heading.quoted());
            return match heading.unit.as_str() {
                "" if is_for_one => Unit::of(PIECE),
                unit if self.counts_in(column, unit) && column.measure() == Measure::Amount => Unit::of(PIECE),
                unit if multiples::is_pack(unit) && self.has(Field::Factor) => Unit::UNSTATED,
                unit => heading_unit(column.heading, unit, heading.field, journal),
            };
        }
        let labels = column.labels.iter().filter(|label| label.row != column.heading.row);
        let answer = column.labels.iter().find_map(|label| self.grid.rule_for(&label.quoted())?.unit.as_deref());
        if let Some(unit) = answer {
            return heading_unit(column.heading, unit, Field::Quantity, journal);
        }
        // Beside pieces under the same month, a column may be of money.
        let labels = labels.filter(|label| !currencies::is_mentioned(&label.quoted()));
        let mut units = labels.filter_map(|label| Some((*label, units::within(label.text()?)?)));
        let unit = units.rfind(|(_, unit)| !is_other_period(unit));
        unit.map_or(Unit::UNSTATED, |(label, unit)| heading_unit(label, unit, Field::Quantity, journal))
    }

    /// The unit that most of a column's cells have of their own, where its heading has none.
    fn unit_in_cells(&self, column: &Column) -> Option<Unit> {
        if column.unit_source != UnitSource::Nowhere || column.measure().is_counted() {
            return None;
        }
        let unit_of = |cell: CellRef<'a>| own_unit(cell, column.measure()).or_else(|| self.row_unit(cell, column)?.1);
        let all: Vec<Option<Unit>> = self.cells_of(column).map(unit_of).collect();
        let first = *all.iter().flatten().find(|unit| unit.is_stated())?;
        let alike = all.iter().filter(|unit| **unit == Some(first)).count();
        // Whole inches are typed without a fraction.
        let is_only = first == Unit::of(INCH) && alike == all.iter().flatten().count() && alike > 1;
        (2 * alike > all.len() || is_only).then_some(first)
    }

    /// A title such as "Needs, thousand pcs" changes what every figure means.
    fn heed_remarks(&mut self, journal: &mut Journal) {
        let answer = self.grid.tab_rules().find_map(|rule| Some((rule.unit.as_deref()?, &rule.place)));
        if let Some((text, place)) = answer {
            return match answered(text, Measure::Amount) {
                Some(unit) => self.give_amounts(unit),
                None => {
                    journal.error(place.clone(), faults::UNIT_UNKNOWN, &[&text, &Field::Quantity, &names::IN_PIECES])
                }
            };
        }
        let is_scaled = |column: &Column| {
            column.unit.scale != 1.0
                || (column.unit.is_per_weight && column.measure() == Measure::Price)
                || (column.unit.is_weight() && column.measure() == Measure::Amount)
        };
        if self.columns.iter().any(is_scaled) {
            return;
        }
        let (remarks, has_amounts) = (self.remarks(), self.fields.contains(&Field::Quantity));
        let question = |place: &Place| {
            Question::of_tab(self.grid, questions::WHAT_UNIT).at(place.clone()).in_units_of(Measure::Amount)
        };
        let stated = remarks.iter().find_map(|(text, place)| Some((units::multiple_in(text)?, text, place)));
        if let Some((unit, text, place)) = stated.filter(|_| has_amounts) {
            journal.ask(question(place), faults::UNIT_FROM_TITLE, &[text, &unit.scale]);
            return self.give_amounts(unit);
        }
        let weighs = |title: &str| units::within(title).is_some_and(units::is_weight) || units::says_in_weight(title);
        // A scrap price above the table has a unit of its own, and a warning of its own.
        let is_scrap_price =
            |text: &str| self.fields.contains(&Field::ScrapPrice) && recognise(text, &[Field::ScrapPrice]).is_some();
        let speaks =
            |text: &str| (units::mentions_scale(text) && !is_scrap_price(text)) || (has_amounts && weighs(text));
        match remarks.iter().find(|(text, _)| speaks(text)) {
            Some((_, place)) if has_amounts => journal.ask(question(place), faults::UNIT_IN_TITLE, &[]),
            Some((_, place)) => journal.warning(place.clone(), faults::UNIT_IN_TITLE, &[]),
            None => {}
        }
    }

    /// To the amounts that have no unit of their own, beyond saying that they are pieces.
    fn give_amounts(&mut self, unit: Unit) {
        let is_open = |column: &&mut Column| {
            column.measure() == Measure::Amount && column.unit.factor() == 1.0 && !column.unit.is_weight()
        };
        for column in self.columns.iter_mut().filter(is_open) {
            (column.unit, column.unit_source) = (unit, UnitSource::Heading);
        }
    }
}

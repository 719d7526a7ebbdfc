//! The units that a table states: in its headings, in its cells' text or format, or in a column of units.

use super::{Column, Role, Source, Table};
use crate::fields::{Field, Measure};
use crate::input::grid::Spot;
use crate::input::problems::Problems;
use crate::input::value::Value;
use crate::input::words::numbers::{Evidence, Written};
use crate::input::words::units::{self, INCH, Unit};
use crate::input::words::vocabulary::{is_counted_in, is_other_period, is_running_total, recognise};
use crate::input::words::{folded, gauges, sizes};
use crate::problem::Place;
use crate::question::Question;
use crate::text::{faults, questions};

/// Reads the unit after a heading or a setting's name. Its factor is NaN where it is refused.
pub(in crate::input) fn heading_unit(spot: Spot, text: &str, field: Field, problems: &mut Problems) -> Unit {
    let bare = text.trim_matches(|letter: char| letter.is_whitespace() || "(),[]".contains(letter));
    if is_counted_in(field, text) || (field == Field::Thickness && gauges::says_gauge(text)) {
        return Unit::UNSTATED;
    }
    let question = || Question::of_heading(spot, questions::WHAT_UNIT).in_units_of(field.measure());
    match units::read_loosely(text, field.measure()) {
        Some((unit, None)) => unit,
        Some((unit, Some(word))) => {
            let assumed = if unit.is_stated() { unit } else { field.measure().model_unit() }.describe(field.measure());
            problems.ask(question(), faults::UNIT_STRANGE, &[&word, &assumed]);
            unit
        }
        None => counted(bare, field.measure()).unwrap_or_else(|| {
            problems.insist(question(), faults::UNIT_UNKNOWN, &[&bare, &field, &field.measure().usual_unit()]);
            Unit { scale: f64::NAN, ..Unit::UNSTATED }
        }),
    }
}

/// Such as `10 pcs`, for figures that count boxes of ten.
pub(super) fn counted(text: &str, measure: Measure) -> Option<Unit> {
    let written = Written::parse(text).filter(|written| measure == Measure::Count && units::is_piece(&written.unit))?;
    Some(Unit { scale: written.certain().filter(|&count| count > 0.0)?, ..measure.model_unit() })
}

/// The unit that a cell's own text or number format gives it.
pub(super) fn own_unit(spot: Spot, measure: Measure) -> Option<Unit> {
    let unit = match spot.value()? {
        Value::Text(text) => match sizes::fraction(text).filter(|_| measure == Measure::Length) {
            Some((_, unit)) if unit.trim().is_empty() => Unit::of(INCH),
            Some((_, unit)) => units::read(&unit, measure)?,
            None => units::read(&Written::parse(text)?.unit, measure)?,
        },
        _ => units::of_format(spot.label()?, spot.dress()?.thousands, measure)?,
    };
    unit.is_stated().then_some(unit)
}

impl<'a> Table<'a> {
    pub(super) fn gather_evidence(&mut self) {
        for cell in self.below.iter().flat_map(|row| &row.cells) {
            let Some(column) = self.position(cell.column).map(|at| &mut self.columns[at]) else { continue };
            match cell.value {
                Value::Text(ref text) if column.holds_figures() => {
                    column.evidence = column.evidence.and(Evidence::of(text));
                    self.evidence = self.evidence.and(column.evidence);
                }
                Value::Number(number) if number > 0.0 => {
                    let (least, greatest) = column.sizes.unwrap_or((number, number));
                    column.sizes = Some((least.min(number), greatest.max(number)));
                }
                _ => {}
            }
        }
        if self.evidence.is_silent() {
            self.evidence = self.grid.marks.decimal_mark;
        }
    }

    pub(super) fn read_stated_units(&mut self, problems: &mut Problems) {
        let of_figures: Vec<usize> = (0..self.columns.len()).filter(|&at| self.columns[at].holds_figures()).collect();
        for &at in &of_figures {
            let unit = self.unit_in_heading(&self.columns[at], problems);
            let column = &mut self.columns[at];
            column.unit = unit;
            column.unit_source = if unit.is_stated() { Source::Heading } else { Source::Nowhere };
        }
        for at in 0..self.columns.len() {
            for served in self.served_by(at) {
                self.columns[served].unit_column = Some(at);
            }
        }
        for &at in &of_figures {
            if let Some(unit) = self.unit_in_cells(&self.columns[at]) {
                (self.columns[at].unit, self.columns[at].unit_source) = (unit, Source::Cells);
            }
        }
        self.warn_of_scale(problems);
    }

    fn unit_in_heading(&self, column: &Column<'a>, problems: &mut Problems) -> Unit {
        if let Role::Field(heading) = &column.role {
            return heading_unit(column.heading, &heading.unit, heading.field, problems);
        }
        let labels = column.labels.iter().filter(|label| label.row != column.heading.row);
        let mut units = labels.filter_map(|label| Some((*label, units::within(label.text()?)?)));
        let unit = units.rfind(|(_, unit)| !is_other_period(unit));
        unit.map_or(Unit::UNSTATED, |(label, unit)| heading_unit(label, unit, Field::Quantity, problems))
    }

    /// The columns that a column of units speaks for: all the quantities, or else the likeliest one that it fits.
    fn served_by(&self, at: usize) -> Vec<usize> {
        if self.columns[at].field() != Some(Field::Unit) {
            return Vec::new();
        }
        let fits = |measure: Measure| {
            let is_its_unit = |spot: Spot| units::read(&spot.quoted(), measure).is_some_and(Unit::is_stated);
            self.cells_of(&self.columns[at]).any(is_its_unit)
        };
        let all = 0..self.columns.len();
        if self.fields.contains(&Field::Quantity) {
            return all.filter(|&other| self.columns[other].measure() == Measure::Count).collect();
        }
        let heading = folded(&self.columns[at].heading.quoted());
        let says_price = heading.contains("price") || heading.contains("цен");
        let open = all.filter(|&other| self.columns[other].unit_source == Source::Nowhere);
        let likeliest = open.filter(|&other| fits(self.columns[other].measure())).min_by_key(|&other| {
            let is_price = self.columns[other].measure() == Measure::Price;
            (says_price && !is_price, other + 1 != at, !is_price, other.abs_diff(at))
        });
        likeliest.into_iter().collect()
    }

    /// The unit that the row's cell in a column of units gives a figure.
    pub(super) fn row_unit(&self, spot: Spot<'a>, column: &Column) -> Option<(Spot<'a>, Option<Unit>)> {
        let of_units = &self.columns[column.unit_column?];
        let cell = self.grid.at(spot.row, of_units.index);
        let value = cell.value().filter(|value| super::filled(value))?;
        let mapped = self.grid.rule_for_value(of_units.heading, value).map(|rule| rule.unit.as_deref().unwrap_or(""));
        let unit = match mapped {
            Some(unit) => units::read(unit, column.measure()).or_else(|| counted(unit, column.measure())),
            None => units::read(&value.quoted(), column.measure()),
        };
        Some((cell, unit))
    }

    /// The unit that most of a column's cells have of their own, where its heading has none.
    fn unit_in_cells(&self, column: &Column) -> Option<Unit> {
        (column.unit_source == Source::Nowhere && column.measure() != Measure::Count).then_some(())?;
        let unit_of = |spot: Spot<'a>| own_unit(spot, column.measure()).or_else(|| self.row_unit(spot, column)?.1);
        let all: Vec<Option<Unit>> = self.cells_of(column).map(unit_of).collect();
        let first = *all.iter().flatten().find(|unit| unit.is_stated())?;
        let alike = all.iter().filter(|unit| **unit == Some(first)).count();
        // Whole inches are typed without a fraction.
        let is_only = first == Unit::of(INCH) && alike == all.iter().flatten().count() && alike > 1;
        (2 * alike > all.len() || is_only).then_some(first)
    }

    /// A title such as "Needs, thousand pcs" changes what every figure means.
    fn warn_of_scale(&self, problems: &mut Problems) {
        let labels = self.with_role(Role::Subject).flat_map(|column| column.labels.iter().copied());
        let counts_needs = self.fields.contains(&Field::Quantity);
        let weighs = |title: &str| units::within(title).is_some_and(units::is_weight) || units::says_in_weight(title);
        // A scrap price above the table has a unit of its own, and a warning of its own.
        let is_scrap_price =
            |text: &str| self.fields.contains(&Field::ScrapPrice) && recognise(text, &[Field::ScrapPrice]).is_some();
        let speaks =
            |text: &str| (units::mentions_scale(text) && !is_scrap_price(text)) || (counts_needs && weighs(text));
        let is_scaled = |column: &Column| {
            column.unit.scale != 1.0 || (column.unit.is_per_weight && column.measure() == Measure::Price)
        };
        let titles = self
            .titles()
            .chain(labels)
            .chain([self.key_heading()])
            .filter_map(|spot| Some((spot.text()?, spot.place())));
        let titles: Vec<_> = titles.chain([(self.grid.name.as_str(), Place::tab(&self.grid.name))]).collect();
        if let Some((_, place)) =
            titles.iter().find(|(text, _)| speaks(text)).filter(|_| !self.columns.iter().any(is_scaled))
        {
            problems.warning(place.clone(), faults::UNIT_IN_TITLE, &[]);
        }
        if let Some((_, place)) = titles.iter().find(|(text, _)| counts_needs && is_running_total(text)) {
            problems.warning(place.clone(), faults::RUNNING_TOTALS, &[]);
        }
    }
}

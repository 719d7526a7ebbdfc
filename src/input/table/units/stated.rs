//! The units that a table states: in its headings, in its cells' text or format, or in a title.

use super::columns::row_unit;
use super::texts::{answered, only_says_what_is_counted, pack_of};
use crate::fields::{Field, Measure};
use crate::input::grid::CellRef;
use crate::input::table::{Column, Role, Table, UnitSource};
use crate::input::value::Value;
use crate::input::words::heading::Heading;
use crate::input::words::numbers::WrittenNumber;
use crate::input::words::units::{self, INCH, PIECE, Unit};
use crate::input::words::vocabulary::{is_counted_in, is_other_period, recognise};
use crate::input::words::{currencies, gauges, multiples, sizes};
use crate::journal::Journal;
use crate::problem::Place;
use crate::question::Question;
use crate::text::{faults, names, questions};

/// Reads the unit after a heading or a setting's name. Its factor is NaN where it is refused.
pub(in crate::input) fn heading_unit(cell: CellRef, text: &str, field: Field, journal: &mut Journal) -> Unit {
    let measure = field.measure();
    if is_counted_in(field, text) || (field == Field::Thickness && gauges::says_gauge(text)) {
        return Unit::UNSTATED;
    }
    // A number alone in brackets, as in "Qty (2)", is no size of pack.
    let bare = text.trim_matches(|letter: char| letter.is_whitespace() || "(),[]".contains(letter));
    if (bare == text || bare.contains(char::is_alphabetic))
        && let Some(pack) = pack_of(bare, measure)
    {
        return pack;
    }
    let question = || Question::of_heading(cell, questions::WHAT_UNIT).in_units_of(measure);
    match units::read_loosely(text, measure) {
        Some((unit, None)) => unit,
        Some((unit, Some(strange_word))) => {
            let assumed = if unit.is_stated() { unit } else { measure.model_unit() };
            journal.ask(question(), faults::UNIT_STRANGE, &[&strange_word, &assumed.describe(measure)]);
            unit
        }
        None => {
            journal.insist(question(), faults::UNIT_UNKNOWN, &[&bare, &field, &measure.usual_unit()]);
            Unit { scale: f64::NAN, ..Unit::UNSTATED }
        }
    }
}

pub(super) fn read_headings(table: &mut Table, journal: &mut Journal) {
    for at in 0..table.columns.len() {
        let column = &table.columns[at];
        if !column.holds_figures() {
            continue;
        }
        let unit = match &column.role {
            Role::Field(heading) if table.conventions.only_counts(heading.field, &heading.unit) => Unit::UNSTATED,
            Role::Field(heading) => unit_after_name(table, column, heading, journal),
            _ => unit_beside_month(table, column, journal),
        };
        table.columns[at].set_unit(unit, if unit.is_stated() { UnitSource::Heading } else { UnitSource::Nowhere });
    }
}

fn unit_after_name(table: &Table, column: &Column, heading: &Heading, journal: &mut Journal) -> Unit {
    let text = heading.unit.as_str();
    if text.is_empty() && heading.field == Field::SheetPrice && units::says_per_piece(&column.heading.quoted()) {
        return Unit::of(PIECE);
    }
    if column.measure() == Measure::Amount && only_says_what_is_counted(table, column, text) {
        return Unit::of(PIECE);
    }
    // Each row then gives the size of its packs.
    if multiples::is_pack(text) && table.has(Field::Factor) {
        return Unit::UNSTATED;
    }
    heading_unit(column.heading, text, heading.field, journal)
}

/// The heading is a month or a part, so a unit can only stand above or below it.
fn unit_beside_month(table: &Table, column: &Column, journal: &mut Journal) -> Unit {
    if let Some(answer) = column.labels.iter().find_map(|label| table.grid.rule_for(&label.quoted())?.unit.as_deref()) {
        return heading_unit(column.heading, answer, Field::Quantity, journal);
    }
    for label in column.other_labels().rev() {
        // Beside pieces under the same month, a column may be of money.
        if let Some(unit) = label.text().and_then(units::within)
            && !currencies::is_mentioned(&label.quoted())
            && !is_other_period(unit)
        {
            return heading_unit(label, unit, Field::Quantity, journal);
        }
    }
    Unit::UNSTATED
}

/// Gives a column whose heading has no unit the one that most of its cells have.
pub(super) fn read_cells(table: &mut Table) {
    for at in 0..table.columns.len() {
        let column = &table.columns[at];
        if column.holds_figures()
            && column.unit_source == UnitSource::Nowhere
            && !column.measure().is_counted()
            && let Some(unit) = unit_of_most_cells(table, column)
        {
            table.columns[at].set_unit(unit, UnitSource::Cells);
        }
    }
}

fn unit_of_most_cells(table: &Table, column: &Column) -> Option<Unit> {
    let cells = table.cells_of(column);
    let all: Vec<Option<Unit>> =
        cells.map(|cell| own_unit(cell, column.measure()).or_else(|| row_unit(table, cell, column)?.unit)).collect();
    let first = *all.iter().flatten().find(|unit| unit.is_stated())?;
    let alike = all.iter().filter(|unit| **unit == Some(first)).count();
    // Whole inches are typed without a fraction, so a few fractions are enough.
    let has_only_inches = first == Unit::of(INCH) && alike > 1 && alike == all.iter().flatten().count();
    (2 * alike > all.len() || has_only_inches).then_some(first)
}

/// The unit that a cell's own text or number format gives it.
fn own_unit(cell: CellRef, measure: Measure) -> Option<Unit> {
    let unit = match cell.value()? {
        Value::Text(text) => unit_in_text(text, measure)?,
        _ => units::of_format(cell.label()?, cell.format()?.thousands, measure)?,
    };
    unit.is_stated().then_some(unit)
}

fn unit_in_text(text: &str, measure: Measure) -> Option<Unit> {
    if measure == Measure::Length
        && let Some((_, unit)) = sizes::fraction(text)
    {
        return if unit.trim().is_empty() { Some(Unit::of(INCH)) } else { units::read(&unit, measure) };
    }
    units::read(&WrittenNumber::parse(text)?.unit, measure)
}

/// A title such as "Needs, thousand pcs" changes what every figure means, as does an answer for the whole tab.
pub(super) fn read_titles(table: &mut Table, journal: &mut Journal) {
    let grid = table.grid;
    if let Some((text, place)) = grid.tab_rules().find_map(|rule| Some((rule.unit.as_deref()?, &rule.place))) {
        match answered(text, Measure::Amount) {
            Some(unit) => give_amounts(table, unit),
            None => journal.error(place.clone(), faults::UNIT_UNKNOWN, &[&text, &Field::Quantity, &names::IN_PIECES]),
        }
        return;
    }
    // Where a heading has such a unit, the title most likely speaks of that column alone.
    if table.columns.iter().any(has_unusual_unit) {
        return;
    }

    let remarks = table.remarks();
    let has_amounts = table.fields.contains(&Field::Quantity);
    let question =
        |place: &Place| Question::of_tab(grid, questions::WHAT_UNIT).at(place.clone()).in_units_of(Measure::Amount);
    if has_amounts
        && let Some((unit, text, place)) =
            remarks.iter().find_map(|(text, place)| Some((units::multiple_in(text)?, text, place)))
    {
        journal.ask(question(place), faults::UNIT_FROM_TITLE, &[text, &unit.scale]);
        return give_amounts(table, unit);
    }
    let Some((_, place)) = remarks.iter().find(|(text, _)| speaks_of_unit(table, text)) else { return };
    if has_amounts {
        journal.ask(question(place), faults::UNIT_IN_TITLE, &[]);
    } else {
        journal.doubt(place.clone(), faults::UNIT_IN_TITLE, &[]);
    }
}

fn has_unusual_unit(column: &Column) -> bool {
    column.unit.scale != 1.0
        || (column.unit.is_per_weight && column.measure() == Measure::Price)
        || (column.unit.is_weight() && column.measure() == Measure::Amount)
}

fn speaks_of_unit(table: &Table, title: &str) -> bool {
    // A scrap price above the table has a unit of its own, and a warning of its own.
    let is_scrap_price = table.fields.contains(&Field::ScrapPrice) && recognise(title, &[Field::ScrapPrice]).is_some();
    let says_weight = units::within(title).is_some_and(units::is_weight) || units::says_in_weight(title);
    (units::mentions_scale(title) && !is_scrap_price) || (says_weight && table.fields.contains(&Field::Quantity))
}

/// To the amounts that have no unit of their own, beyond saying that they are pieces.
fn give_amounts(table: &mut Table, unit: Unit) {
    for column in &mut table.columns {
        if column.measure() == Measure::Amount && column.unit.factor() == 1.0 && !column.unit.is_weight() {
            column.set_unit(unit, UnitSource::Heading);
        }
    }
}

//! Finding a table's headings among titles, units and merged cells.

use super::{Column, Conventions, Role, Table, UnitSource, is_figure};
use crate::fields::{Field, Measure};
use crate::input::classify::claims::Confidence;
use crate::input::grid::{Cell, CellRef, Grid, Row};
use crate::input::rules::Meaning;
use crate::input::value::Value;
use crate::input::words::heading::{Heading, Rank};
use crate::input::words::numbers::{DecimalMarks, is_dash};
use crate::input::words::units::{self, Unit};
use crate::input::words::vocabulary::recognise;
use std::collections::BTreeSet;

/// Headings are looked for among this many filled rows.
const DEEPEST_HEADING: usize = 60;
/// Two rows of headings and one of units.
const MOST_HEADING_ROWS: usize = 3;

/// Tells whether a heading is a month or a part, as the table may be.
type IsSubject<'f> = &'f dyn Fn(&Value) -> bool;

impl<'a> Table<'a> {
    /// Finds the row that reads best as headings of `fields`, the first of which names the rows.
    pub fn locate(grid: &'a Grid, fields: &'static [Field], is_subject: IsSubject) -> Option<Table<'a>> {
        let rows = || grid.rows.iter().enumerate().take(DEEPEST_HEADING);
        // The corner of a pattern matrix on its side is headed Part.
        let is_key = |field| field == fields[0] || (grid.is_turned() && field == Field::Part);
        let key_of = |row: &Row| {
            let named = grid.cells_of(row).filter_map(|cell| Some((heading_of(cell, fields)?, cell.column)));
            let keys = named.filter(|(heading, _)| is_key(heading.field));
            keys.min_by_key(|(heading, _)| (heading.rank != Rank::Mapped, heading.rank == Rank::Guess)).map(|key| key.1)
        };
        let named = rows().filter_map(|(at, row)| Some((at, key_of(row)?)));
        let empty_corner = rows().filter_map(|(at, row)| {
            let column = grid.rows.get(at + 1)?.cells[0].column;
            (column < row.cells[0].column).then_some((at, column))
        });
        let build = |(at, key)| Table::headed_at(grid, at, key, fields, is_subject);
        // `max_by_key` prefers the last of equals, and the first is wanted.
        let best = |tables: Vec<Table<'a>>| tables.into_iter().rev().max_by_key(Table::understood);
        let is_matrix = |table: &Table| {
            table.understood().1 > 0
                && table.columns.iter().filter_map(Column::field).filter(|&field| field == fields[0]).count() == 1
        };
        let (sure, guessed): (Vec<_>, Vec<_>) =
            named.map(build).partition(|table| table.shows(&fields[..1]) == Confidence::Sure);
        // A code such as "Part 1" reads as a heading too, so a guessed key needs another heading beside it.
        let guessed = guessed.into_iter().filter(|table| table.understood() > (1, 0));
        let unnamed = || best(empty_corner.map(build).filter(is_matrix).collect());
        best(sure.into_iter().chain(guessed).collect()).or_else(unnamed)
    }

    /// How many different fields, and how many subjects, the headings name.
    pub fn understood(&self) -> (usize, usize) {
        (self.fields.iter().filter(|&&field| self.has(field)).count(), self.with_role(Role::Matrix).count())
    }

    fn headed_at(grid: &'a Grid, at: usize, key: u32, fields: &'static [Field], is_subject: IsSubject) -> Table<'a> {
        let first = &grid.rows[at];
        let continues = |row: &&Row| continues_headings(first, row, key, is_subject);
        let end = at + 1 + grid.rows[at + 1..].iter().take(MOST_HEADING_ROWS - 1).take_while(continues).count();
        let above = grid.rows[..at].last().filter(|row| row.index + 1 == first.index);
        let rows = &grid.rows[at..end];

        let mut indices: BTreeSet<u32> = rows.iter().flat_map(|row| &row.cells).map(|cell| cell.column).collect();
        indices.insert(key);
        let is_field = |value: &Value| value.as_text().is_some_and(|text| recognise(text, &fields[1..]).is_some());
        let headed_above =
            above.iter().flat_map(|row| &row.cells).filter(|cell| is_field(&cell.value) || is_subject(&cell.value));
        indices.extend(headed_above.filter(|cell| cell.column > key && !cell.merged).map(|cell| cell.column));

        // Months may stand above headings that repeat under each, such as "Firm" and "Forecast".
        let is_band = |cell: &Cell| is_subject(&cell.value) && !matches!(cell.value, Value::Number(..1000.0));
        let is_banded = above.is_some_and(|row| row.cells.iter().filter(|cell| is_band(cell)).count() > 1)
            && !first.cells.iter().any(|cell| is_subject(&cell.value));
        let column = |index| {
            let filled = |row| Some(grid.cell(row, index)).filter(|cell| cell.has_value());
            let (over, own) = (above.and_then(filled), rows.iter().filter_map(filled).collect::<Vec<_>>());
            let (heading, role) = if index == key {
                (None, key_role(over, &own, fields))
            } else {
                role_of(over, &own, fields, is_subject, is_banded)
            };
            let (heading, labels) = (heading.unwrap_or(grid.cell(first, index)), over.into_iter().chain(own).collect());
            Column {
                index,
                heading,
                labels,
                role,
                evidence: DecimalMarks::default(),
                sizes: None,
                unit: Unit::UNSTATED,
                unit_source: UnitSource::Nowhere,
                unit_column: None,
                combine: None,
            }
        };
        let below = &grid.rows[end..];
        // A heading merged over several columns leaves copies above cells that hold nothing of their own.
        let is_filled = |index| below.iter().any(|row| row.cell(index).is_some_and(|cell| !cell.merged));
        let is_real = |column: &Column| {
            column.index == key
                || !column.labels.iter().rev().take(rows.len()).all(CellRef::is_merged)
                || is_filled(column.index)
        };
        let columns: Vec<Column> = indices.into_iter().map(column).filter(is_real).collect();
        Table {
            grid,
            key: columns.partition_point(|column| column.index < key),
            columns,
            fields,
            above: &grid.rows[..at],
            below,
            evidence: DecimalMarks::default(),
            conventions: Conventions::default(),
        }
    }
}

/// What one cell means as a heading or a setting's name: by the Mapping tab, or else by its words.
pub(in crate::input) fn heading_of(cell: CellRef, fields: &[Field]) -> Option<Heading> {
    let by_words = recognise(cell.text()?, fields);
    match mapped(&[cell], by_words.clone(), fields) {
        Some(Role::Field(heading)) => Some(heading),
        Some(_) => None,
        None => by_words,
    }
}

/// The role that the Mapping tab gives a column with these labels, if any.
fn mapped(labels: &[CellRef], by_words: Option<Heading>, fields: &[Field]) -> Option<Role> {
    let grid = labels.first().map(|label| label.grid).filter(|grid| !grid.rules.is_empty())?;
    let texts: Vec<String> = labels.iter().map(CellRef::quoted).collect();
    let rule = grid.rule_for(&texts.join(" ")).or_else(|| texts.iter().rev().find_map(|text| grid.rule_for(text)))?;
    let field = match rule.meaning {
        Meaning::Skip => None,
        Meaning::Field(_) => Some(rule.field(fields)?),
        _ => Some(by_words.as_ref()?.field),
    };
    rule.mark_used();
    let in_heading = || {
        let own = by_words.filter(|heading| Some(heading.field) == field).map(|heading| heading.unit);
        own.or_else(|| texts.iter().find_map(|text| units::within(text)).map(str::to_owned))
            .or_else(|| units::ending(texts.last()?, field?.measure()).map(str::to_owned))
    };
    let unit = rule.unit.clone().or_else(in_heading).unwrap_or_default();
    Some(field.map_or(Role::Unread, |field| Role::Field(Heading { field, rank: Rank::Mapped, unit })))
}

/// The key column names the rows, whatever its heading says.
fn key_role(over: Option<CellRef>, own: &[CellRef], fields: &[Field]) -> Role {
    let is_mapped = matches!(mapped(own, None, fields), Some(Role::Field(_)));
    let by_words = field_of(over, own, fields).filter(|heading| heading.field == fields[0]);
    let rank = if is_mapped { Rank::Mapped } else { by_words.map_or(Rank::Synonym, |heading| heading.rank) };
    Role::Field(Heading::bare(fields[0], rank))
}

/// Which of a column's labels is its heading, and what that means. `over` stands above the rows of headings.
fn role_of<'a>(
    over: Option<CellRef<'a>>,
    own: &[CellRef<'a>],
    fields: &[Field],
    is_subject: IsSubject,
    is_banded: bool,
) -> (Option<CellRef<'a>>, Role) {
    let heading = own.iter().rev().find(|cell| !is_unit(cell) && !cell.is_merged()).or(own.first()).copied().or(over);
    let by_words = field_of(over, own, fields);
    let mut from_below = own.iter().rev().chain(over.iter().filter(|_| is_banded || own.iter().all(is_unit)));
    let subject = from_below.find(|cell| cell.value().is_some_and(is_subject)).copied();
    match mapped(own, by_words.clone(), fields) {
        Some(Role::Field(own)) if own.field == Field::Quantity && subject.is_some() => (subject, Role::Matrix),
        Some(role) => (heading, role),
        None if subject.is_some() => (subject, Role::Matrix),
        None => (heading, by_words.map_or(Role::Unknown, Role::Field)),
    }
}

fn is_unit(cell: &CellRef) -> bool {
    cell.value().and_then(Value::as_text).is_some_and(|text| is_dash(text) || units::is_any_unit(text))
}

/// Whether `row` is a second row of headings, or a row of units, under the headings in `first`.
fn continues_headings(first: &Row, row: &Row, key: u32, is_subject: IsSubject) -> bool {
    let others = || row.cells.iter().filter(|cell| cell.column != key && !cell.merged);
    let is_new_subject =
        |column, value| is_subject(value) && !first.cell(column).is_some_and(|cell| is_subject(&cell.value));
    let is_unit = |value: &Value| value.as_text().is_some_and(units::is_any_unit);
    let under_figures = |column| {
        let heading = first.cell(column).and_then(|cell| cell.value.as_text());
        heading.is_none_or(|text| recognise(text, &[Field::Unit, Field::Name, Field::Note]).is_none())
    };
    let is_unnamed = row.cell(key).is_none_or(|cell| cell.merged);
    let heads = |field| {
        first.cells.iter().filter_map(|cell| cell.value.as_text()).any(|text| recognise(text, &[field]).is_some())
    };
    if is_unnamed {
        // Under "Period" and "Qty" stands a month with its total, not more headings.
        let is_list = || heads(Field::Month) && heads(Field::Quantity);
        others().all(|cell| !is_figure(&cell.value) || (is_new_subject(cell.column, &cell.value) && !is_list()))
    } else {
        // 1C names the level below its rows, and says "Quantity" under each month.
        let says_quantity = |cell: &Cell| {
            first.cell(cell.column).is_some_and(|above| is_subject(&above.value))
                && cell.value.as_text().is_some_and(|text| recognise(text, &[Field::Quantity]).is_some())
        };
        !others().any(|cell| is_figure(&cell.value))
            && others().any(|cell| says_quantity(cell) || (is_unit(&cell.value) && under_figures(cell.column)))
    }
}

/// Reads a column's headings: joined, as in "Blank" over "weight", or else the lowest that is a field.
fn field_of(over: Option<CellRef>, own: &[CellRef], fields: &[Field]) -> Option<Heading> {
    let mut texts: Vec<String> = own.iter().map(CellRef::quoted).filter(|text| !is_dash(text)).collect();
    texts.dedup();
    let over = over.map(|cell| cell.quoted()).filter(|text| texts.first() != Some(text));
    let joined = |texts: &[String]| recognise(&texts.join(" "), fields);
    let without_unit =
        |label: &String| label.strip_suffix(units::within(label).unwrap_or_default()).unwrap_or(label).to_owned();
    let with_over = over.as_ref().and_then(|over| joined(&[&[without_unit(over)], &texts[..]].concat()));
    // A title such as "Parts, 2027" reads as a field with anything after it, so the column's own text must count.
    let with_over = with_over
        .filter(|heading| heading.unit.is_empty() || units::read(&heading.unit, heading.field.measure()).is_some());
    let lowest =
        || (1..texts.len()).filter(|&from| !units::is_unit(&texts[from])).find_map(|from| joined(&texts[from..]));
    let with_strange_unit = || recognise(&format!("{} ({})", texts.first()?, texts.get(1..)?.join(" ")), fields);
    let as_group =
        || joined(&[&[without_unit(texts.first()?)], texts.get(1..).filter(|rest| !rest.is_empty())?].concat());
    let readings = [as_group(), joined(&texts), lowest()];
    let own_reading =
        readings.into_iter().flatten().min_by_key(|heading| heading.rank == Rank::Guess).or_else(with_strange_unit);
    let is_only_unit = texts.iter().all(|text| units::is_unit(text));
    let mut heading = match (with_over, own_reading) {
        (Some(longer), Some(own)) if !is_only_unit && !longer.is_own_name() => own,
        (longer, own) => longer.or(own)?,
    };
    // A unit may stand above its heading, or once over a group of columns, as in "Sizes, cm".
    let measure = heading.field.measure();
    let is_its_unit = |label: &str, unit: &str| unit == label || units::read(unit, measure).is_some();
    let unit = over.iter().chain(&texts).find_map(|label| units::within(label).filter(|unit| is_its_unit(label, unit)));
    if let Some(unit) = unit.filter(|_| heading.unit.is_empty() && measure != Measure::Words) {
        heading.unit = unit.to_owned();
    }
    Some(heading)
}

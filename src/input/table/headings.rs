//! Finding a table's headings among titles, units and merged cells.

use super::cells::is_figure;
use super::{Column, Role, Table};
use crate::input::grid::{Grid, Row, Spot, Value};
use crate::input::words::numbers::{Evidence, is_dash};
use crate::input::words::units::{self, Measure};
use crate::input::words::vocabulary::{Field, Heading, recognise};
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
        let names_key = |value: &Value| {
            value.as_text().and_then(|text| recognise(text, fields)).is_some_and(|heading| is_key(heading.field))
        };
        let named =
            rows().filter_map(|(at, row)| Some((at, row.cells.iter().find(|cell| names_key(&cell.value))?.column)));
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
        best(named.map(build).collect()).or_else(|| best(empty_corner.map(build).filter(is_matrix).collect()))
    }

    /// How many different fields, and how many subjects, the headings name.
    pub fn understood(&self) -> (usize, usize) {
        (self.fields.iter().filter(|&&field| self.has(field)).count(), self.with_role(Role::Subject).count())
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

        let column = |index| {
            let filled = |row| Some(grid.spot(row, index)).filter(|spot| spot.cell.is_some());
            let (over, own) = (above.and_then(filled), rows.iter().filter_map(filled).collect::<Vec<_>>());
            let (heading, role) = if index == key {
                (None, key_role(over, &own, fields))
            } else {
                role_of(over, &own, fields, is_subject)
            };
            let (heading, labels) = (heading.unwrap_or(grid.spot(first, index)), over.into_iter().chain(own).collect());
            Column {
                index,
                heading,
                labels,
                role,
                evidence: Evidence::default(),
                sizes: None,
                factor: 1.0,
                is_per_kg: false,
            }
        };
        let below = &grid.rows[end..];
        // A heading merged over several columns leaves copies above cells that hold nothing of their own.
        let is_filled = |index| below.iter().any(|row| row.cell(index).is_some_and(|cell| !cell.merged));
        let is_real = |column: &Column| {
            column.index == key
                || !column.labels.iter().rev().take(rows.len()).all(Spot::is_merged)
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
            evidence: Evidence::default(),
            workbook_evidence: Evidence::default(),
        }
    }
}

/// The key column names the rows, whatever its heading says.
fn key_role(over: Option<Spot>, own: &[Spot], fields: &[Field]) -> Role {
    let is_own_name =
        field_of(over, own, fields).is_some_and(|heading| heading.field == fields[0] && heading.is_own_name);
    Role::Field(Heading { field: fields[0], is_own_name, unit: String::new() })
}

/// Which of a column's labels is its heading, and what that means. `over` stands above the rows of headings.
fn role_of<'a>(
    over: Option<Spot<'a>>,
    own: &[Spot<'a>],
    fields: &[Field],
    is_subject: IsSubject,
) -> (Option<Spot<'a>>, Role) {
    let mut from_below = own.iter().rev().chain(over.iter().filter(|_| own.iter().all(is_unit)));
    if let Some(&subject) = from_below.find(|spot| spot.value().is_some_and(is_subject)) {
        return (Some(subject), Role::Subject);
    }
    let heading = own.iter().rev().find(|spot| !is_unit(spot) && !spot.is_merged()).or(own.first()).copied().or(over);
    (heading, field_of(over, own, fields).map_or(Role::Unknown, Role::Field))
}

fn is_unit(spot: &Spot) -> bool {
    spot.value().and_then(Value::as_text).is_some_and(|text| is_dash(text) || units::is_any_unit(text))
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
    if is_unnamed {
        others().all(|cell| !is_figure(&cell.value) || is_new_subject(cell.column, &cell.value))
    } else {
        !others().any(|cell| is_figure(&cell.value))
            && others().any(|cell| is_unit(&cell.value) && under_figures(cell.column))
    }
}

/// Reads a column's headings: joined, as in "Blank" over "weight", or else the lowest that is a field.
fn field_of(over: Option<Spot>, own: &[Spot], fields: &[Field]) -> Option<Heading> {
    let mut texts: Vec<String> = own.iter().map(Spot::quoted).filter(|text| !is_dash(text)).collect();
    texts.dedup();
    let over = over.map(|spot| spot.quoted()).filter(|text| texts.first() != Some(text));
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
    let own_reading = as_group().or_else(|| joined(&texts)).or_else(lowest).or_else(with_strange_unit);
    let is_only_unit = texts.iter().all(|text| units::is_unit(text));
    let mut heading = match (with_over, own_reading) {
        (Some(longer), Some(own)) if !is_only_unit && !longer.is_own_name => own,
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

//! The limits: from Settings, from the sheets in store, and month by month from the Limits tab.

use super::calendar::{self, Mention};
use super::materials::Materials;
use super::settings;
use crate::fields::{Field, Topic};
use crate::input::find::Match;
use crate::input::grid::{Grid, Row};
use crate::input::problems::Problems;
use crate::input::table::{Column, Role, Table, heading_of};
use crate::input::ventures::Ventures;
use crate::input::words::months::Month;
use crate::input::words::numbers::is_dash;
use crate::plant::{Calendar, Limit, LimitKind, MaterialId};
use crate::problem::Place;
use crate::text::faults;

pub(super) fn locate(grid: &Grid) -> Option<Table<'_>> {
    let is_headed = |table: &Table| heading_of(table.key_heading(), &[Field::Limit]).is_some();
    Table::locate(grid, Topic::Limits.fields(), &|value| Month::parse(value).is_some()).filter(is_headed)
}

pub(super) fn matches(grid: &Grid) -> Match {
    let has_months = |table: Table| table.with_role(Role::Subject).next().is_some();
    let names_limit = || grid.spots().any(|spot| spot.column < 4 && heading_of(spot, &Field::LIMITS).is_some());
    let is_ours =
        locate(grid).is_some_and(|table| has_months(table) || (Topic::Limits.goes_by(grid.title()) && names_limit()));
    Match::Sure.only_if(is_ours)
}

/// One row's figures, by month of the calendar.
struct Listed {
    kind: LimitKind,
    figures: Vec<Option<f64>>,
    places: Vec<Place>,
}

/// The sheets in store are as of the month `first`, so that earlier deliveries do not count.
pub(super) fn read(
    table: Option<&Table>,
    settings: &settings::Read,
    materials: &mut Materials,
    (calendar, first): (Calendar, usize),
    ventures: &Ventures,
    problems: &mut Problems,
) -> Vec<Limit> {
    let listed = table.map(|table| rows(table, materials, calendar, ventures, problems)).unwrap_or_default();
    let months = first..calendar.months;
    let mut limits = Vec::new();
    for (kind, field) in [(LimitKind::Shear, Field::ShearHours), (LimitKind::Store, Field::Store)] {
        let (usual, row) = (settings.limit(field, problems), listed.iter().find(|row| row.kind == kind));
        let of_month = |month: usize| {
            let own = row.and_then(|row| Some((row.figures[month]?, row.places[month].clone())));
            own.or(usual.clone()).unwrap_or((f64::INFINITY, Place::default()))
        };
        let (most, places): (Vec<f64>, _) = months.clone().map(of_month).unzip();
        limits.extend(most.iter().any(|most| !most.is_infinite()).then_some(Limit { kind, most, places }));
    }
    for (material, in_store) in materials.in_store.iter().enumerate() {
        let kind = LimitKind::Sheets(MaterialId(material));
        let rows: Vec<&Listed> = listed.iter().filter(|row| row.kind == kind).collect();
        let mut so_far = in_store.as_ref().map_or(0.0, |(sheets, _)| *sheets);
        let of_month = |month: usize| {
            so_far += rows.iter().filter_map(|row| row.figures[month]).sum::<f64>();
            let place = rows.first().map(|row| row.places[month].clone()).or(in_store.clone().map(|(_, place)| place));
            ((so_far + super::COUNT_DUST).floor(), place.unwrap_or_default())
        };
        let (most, places) = months.clone().map(of_month).unzip();
        limits.extend((in_store.is_some() || !rows.is_empty()).then_some(Limit { kind, most, places }));
    }
    limits
}

fn rows<'a>(
    table: &Table<'a>,
    materials: &mut Materials,
    calendar: Calendar,
    ventures: &Ventures,
    problems: &mut Problems,
) -> Vec<Listed> {
    let mut records = table.records(&|_| false, problems);
    records.retain(|row| table.keeps(row, Topic::Limits, ventures, problems));
    let columns = month_columns(table, &records, calendar, problems);
    let mut listed: Vec<Listed> = Vec::new();
    let mut name = None;
    for &row in &records {
        // "Deliveries" may stand once for the rows of several materials.
        name = Some(table.key(row)).filter(|key| key.cell.is_some()).or(name);
        let spot = name.unwrap_or(table.key(row));
        let Some(heading) = heading_of(spot, &Field::LIMITS) else {
            if spot.required(Field::Limit, problems).is_some() {
                problems.error(spot.place(), faults::LIMIT_UNKNOWN, &[&spot.quoted()]);
            }
            continue;
        };
        let Some(kind) = kind(table, row, heading.field, materials, problems) else { continue };
        if !matches!(kind, LimitKind::Sheets(_)) && listed.iter().any(|other| other.kind == kind) {
            problems.error(spot.place(), faults::LIMIT_TWICE, &[&heading.field]);
        }
        let weight = if let LimitKind::Sheets(material) = kind { materials.list[material.0].weight } else { None };
        let mut read =
            Listed { kind, figures: vec![None; calendar.months], places: vec![spot.place(); calendar.months] };
        for &(column, month) in &columns {
            read.figures[month] = table.figure_of_row(row, column, (spot, &heading), weight, problems);
            let cell = table.grid.spot(row, column.index);
            if heading.field != Field::Deliveries && cell.text().is_some_and(is_dash) {
                problems.warning(cell.place(), faults::LIMIT_DASH, &[]);
            }
            read.places[month] = cell.place();
        }
        listed.push(read);
    }
    table.account(Topic::Limits, &records, problems);
    listed
}

fn kind<'a>(
    table: &Table<'a>,
    row: &'a Row,
    field: Field,
    materials: &mut Materials,
    problems: &mut Problems,
) -> Option<LimitKind> {
    let spot = table.cell(row, Field::Material);
    if field == Field::Deliveries {
        table.require(Field::Material, problems).then_some(())?;
        return materials.known(spot?, problems).map(LimitKind::Sheets);
    }
    if let Some(spot) = spot.filter(|spot| spot.sound(problems).is_some()) {
        problems.error(spot.place(), faults::LIMIT_FOR_MATERIAL, &[&field]);
    }
    Some(if field == Field::Store { LimitKind::Store } else { LimitKind::Shear })
}

/// Each column that names a month of the needs, with that month. Any other may only be empty.
fn month_columns<'t, 'a>(
    table: &'t Table<'a>,
    records: &[&Row],
    calendar: Calendar,
    problems: &mut Problems,
) -> Vec<(&'t Column<'a>, usize)> {
    let columns: Vec<&Column> = table.with_role(Role::Subject).collect();
    let mut mentions: Vec<Mention> = calendar::of_headings(table, &columns);
    calendar::mend_years(&mut mentions, problems);
    let mut found: Vec<(&Column, usize)> = Vec::new();
    for (&column, month) in columns.iter().zip(calendar::places_in(calendar, &mentions)) {
        match (month, found.iter().find(|(_, other)| Some(*other) == month)) {
            (Some(_), Some((earlier, _))) => {
                problems.error(
                    column.heading.place(),
                    faults::MONTH_TWICE,
                    &[&column.heading.quoted(), &earlier.heading.address()],
                );
            }
            (Some(month), _) => found.push((column, month)),
            (None, _) if table.is_numeric(column, records) => {
                problems.error(column.heading.place(), faults::MONTH_UNKNOWN, &[&column.heading.quoted()]);
            }
            (None, _) => {}
        }
    }
    for column in table.with_role(Role::Unknown).filter(|column| table.is_numeric(column, records)) {
        problems.insist(table.about(column, None), faults::NOT_A_MONTH_HEADING, &[&column.heading.quoted()]);
    }
    found
}

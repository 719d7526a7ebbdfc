//! The limits: from Settings, from the sheets in store, and month by month from the Limits tab.

use super::calendar::{self, Mention};
use super::materials::Materials;
use super::{handover, lots, purchases, settings, working_days};
use crate::fields::{Field, Topic};
use crate::input::classify::Tables;
use crate::input::codes::Codes;
use crate::input::grid::Row;
use crate::input::table::{Column, Role, Table, heading_of};
use crate::input::words::numbers::is_dash;
use crate::journal::Journal;
use crate::ledger::{Delivery, Period, Supplies};
use crate::plant::{Limit, LimitKind, MaterialId};
use crate::problem::Place;
use crate::question::Question;
use crate::text::{faults, questions, reading};

/// One row's figures, by month of the calendar.
struct Listed {
    field: Field,
    material: Option<MaterialId>,
    figures: Vec<Option<f64>>,
    places: Vec<Place>,
}

impl Listed {
    fn of_month(&self, month: usize) -> Option<(f64, Place)> {
        Some((self.figures[month]?, self.places[month].clone()))
    }
}

/// The sheets in store are as of the month `first`, so that earlier deliveries do not count.
pub(super) fn read(
    found: &Tables,
    settings: &settings::Read,
    materials: &mut Materials,
    items: &Codes,
    period: Period,
    journal: &mut Journal,
) -> (Vec<Limit>, Supplies) {
    let Period { calendar, first, .. } = period;
    let listed = found.limits.as_ref().map(|table| rows(table, materials, period, journal)).unwrap_or_default();
    let row = |field| listed.iter().find(|row| row.field == field);
    let per_day = settings.limit(Field::HoursPerDay, journal);
    let hours_per_day = per_day.as_ref().map(|(hours, _)| *hours);
    let by_calendar = found.calendar.as_ref().map(|table| working_days::read(table, calendar, hours_per_day, journal));
    if let Some((_, place)) = per_day.filter(|_| by_calendar.is_none() && row(Field::WorkingDays).is_none()) {
        journal.doubt(place, faults::HOURS_WITHOUT_DAYS, &[]);
    }
    let mut limits = Vec::new();
    for (kind, field) in [(LimitKind::Shear, Field::ShearHours), (LimitKind::Store, Field::Store)] {
        let usual = settings.limit(field, journal);
        let mut by_days = |month: usize| {
            let days = row(Field::WorkingDays).and_then(|row| row.of_month(month));
            let hours = days
                .and_then(|(days, place)| Some((working_days::hours(days, hours_per_day, &place, journal)?, place)));
            hours.or_else(|| by_calendar.as_ref()?[month].clone())
        };
        let of_month = |month: usize| {
            let own = row(field)
                .and_then(|row| row.of_month(month))
                .or_else(|| (kind == LimitKind::Shear).then(|| by_days(month))?);
            own.or(usual.clone()).unwrap_or((f64::INFINITY, Place::default()))
        };
        let (most, places): (Vec<f64>, _) = (first..calendar.months).map(of_month).unzip();
        limits.extend(most.iter().any(|most| !most.is_infinite()).then_some(Limit { kind, most, places }));
    }
    found.lots.iter().for_each(|table| lots::read(table, materials, found.has_one_store().then_some(items), journal));
    let list = found.purchases.as_ref().map(|table| purchases::read(table, materials, (calendar, first), journal));
    let mut deliveries = Vec::new();
    for (row, material) in listed.iter().filter_map(|row| Some((row, row.material?))) {
        let of_month = |month: usize| Delivery {
            material,
            month,
            sheets: row.figures[month].unwrap_or(0.0),
            place: row.places[month].clone(),
        };
        deliveries.extend((first..calendar.months).map(of_month));
    }
    (limits, Supplies { list, deliveries })
}

fn rows<'a>(table: &Table<'a>, materials: &mut Materials, period: Period, journal: &mut Journal) -> Vec<Listed> {
    let mut records = table.records(&|_| false, journal);
    records.retain(|row| table.keeps(row, Topic::Limits, journal));
    let (calendar, columns) = (period.calendar, month_columns(table, &records, period, journal));
    let mut listed: Vec<Listed> = Vec::new();
    let mut name = None;
    for &row in &records {
        // "Deliveries" may stand once for the rows of several materials.
        name = Some(table.key(row)).filter(|key| key.has_value()).or(name);
        let cell = name.unwrap_or(table.key(row));
        let Some(heading) = heading_of(cell, &Field::LIMITS) else {
            if cell.required(Field::Limit, journal).is_some() {
                let question = Question::of_heading(cell, questions::WHAT_SETTING).offering_fields(Field::LIMITS);
                journal.insist(question, faults::LIMIT_UNKNOWN, &[&cell.quoted()]);
            }
            continue;
        };
        let Ok(material) = material(table, row, heading.field, materials, journal) else { continue };
        if material.is_none() && listed.iter().any(|other| other.field == heading.field) {
            journal.error(cell.place(), faults::LIMIT_TWICE, &[&heading.field]);
        }
        let weight = material.and_then(|material| materials.list[material.0].weight);
        let mut read = Listed {
            field: heading.field,
            material,
            figures: vec![None; calendar.months],
            places: vec![cell.place(); calendar.months],
        };
        for &(column, month) in &columns {
            read.figures[month] = table.figure_of_row(row, column, (cell, &heading), weight, journal);
            let cell = table.grid.cell(row, column.index);
            if heading.field != Field::Deliveries && cell.text().is_some_and(is_dash) {
                journal.warning(cell.place(), faults::LIMIT_DASH, &[]);
            }
            read.places[month] = cell.place();
        }
        if heading.field == Field::WorkingDays {
            journal.take_in(&heading.field);
        }
        listed.push(read);
    }
    table.account(Topic::Limits, &records, journal);
    listed
}

/// That of a row of deliveries. `Err` where the row cannot be read.
fn material<'a>(
    table: &Table<'a>,
    row: &'a Row,
    field: Field,
    materials: &Materials,
    journal: &mut Journal,
) -> Result<Option<MaterialId>, ()> {
    let cell = table.cell(row, Field::Material);
    if field == Field::Deliveries {
        table.require(Field::Material, journal);
        return cell.and_then(|cell| materials.known(cell, journal)).map(Some).ok_or(());
    }
    if let Some(cell) = cell.filter(|cell| cell.valid_value(journal).is_some()) {
        journal.error(cell.place(), faults::LIMIT_FOR_MATERIAL, &[&field]);
    }
    Ok(None)
}

/// Each column that names a month of the needs, with that month. Any other may only be empty.
fn month_columns<'t, 'a>(
    table: &'t Table<'a>,
    records: &[&Row],
    period: Period,
    journal: &mut Journal,
) -> Vec<(&'t Column<'a>, usize)> {
    let columns: Vec<&Column> = table.with_role(Role::Matrix).collect();
    let mut mentions: Vec<Mention> = calendar::of_headings(table, &columns);
    calendar::mend_years(&mut mentions, journal);
    let mut found: Vec<(&Column, usize)> = Vec::new();
    for (&column, month) in columns.iter().zip(calendar::places_in(period.calendar, &mentions)) {
        match (month, found.iter().find(|(_, other)| Some(*other) == month)) {
            (Some(_), Some((earlier, _))) => {
                journal.error(
                    column.heading.place(),
                    faults::MONTH_TWICE,
                    &[&column.heading.quoted(), &earlier.heading.address()],
                );
            }
            (Some(month), _) => found.push((column, month)),
            (None, _) if handover::is_closed(period, column.heading) => {
                journal.pass_over(column.heading.place(), reading::ROWS_CLOSED_MONTHS)
            }
            (None, _) if table.is_numeric(column, records) => {
                journal.error(column.heading.place(), faults::MONTH_UNKNOWN, &[&column.heading.quoted()]);
            }
            (None, _) => {}
        }
    }
    for column in table.with_role(Role::Unknown).filter(|column| table.is_numeric(column, records)) {
        journal.insist(table.about(column, None), faults::NOT_A_MONTH_HEADING, &[&column.heading.quoted()]);
    }
    found
}

//! The limits on each machine's hours and on the store: from Settings and Machines, and month by month from the Limits tab.
//!
//! That tab may list deliveries too. The limits on sheets follow from those, and are the ledger's to work out.

use super::calendar::{self, Mention};
use super::machines::Machines;
use super::materials::Materials;
use super::{handover, settings, working_days};
use crate::fields::{Field, Topic};
use crate::input::grid::{CellRef, Row};
use crate::input::table::{Column, Role, Table, heading_of};
use crate::input::words::numbers::is_dash;
use crate::journal::Journal;
use crate::ledger::{Delivery, Period};
use crate::plant::{Limit, LimitKind, MachineId, MaterialId};
use crate::problem::Place;
use crate::question::Question;
use crate::text::{faults, questions, reading};
use std::ops::Range;

/// A figure with its cell.
type Given = (f64, Place);

/// The Limits tab. It has no rows where there is no such tab.
pub(super) struct Listed<'r> {
    period: Period<'r>,
    machines: &'r Machines,
    rows: Vec<ListedRow>,
}

/// One row's figures, by month of the calendar.
struct ListedRow {
    field: Field,
    material: Option<MaterialId>,
    machine: Option<MachineId>,
    figures: Vec<Option<f64>>,
    places: Vec<Place>,
}

impl<'r> Listed<'r> {
    pub fn read(
        table: Option<&Table>,
        materials: &Materials,
        machines: &'r Machines,
        period: Period<'r>,
        journal: &mut Journal,
    ) -> Self {
        let mut listed = Listed { period, machines, rows: Vec::new() };
        let Some(table) = table else { return listed };
        let mut records = table.records(&|_| false, journal);
        records.retain(|row| table.keeps(row, Topic::Limits, journal));
        let columns = month_columns(table, &records, period, journal);
        let mut name = None;
        for &row in &records {
            // "Deliveries" may stand once for the rows of several materials.
            if table.key(row).has_value() {
                name = Some(table.key(row));
            }
            listed.add_row(table, row, name.unwrap_or(table.key(row)), &columns, materials, journal);
        }
        table.account(Topic::Limits, &records, journal);
        listed
    }

    fn add_row<'a>(
        &mut self,
        table: &Table<'a>,
        row: &'a Row,
        name: CellRef,
        columns: &[(&Column, usize)],
        materials: &Materials,
        journal: &mut Journal,
    ) {
        let machine = self.machines.refer(table.cell(row, Field::Machine), journal);
        let of_a_machine = || heading_of(name, &[Field::MachineHours]).filter(|_| self.machines.are_listed());
        let Some(heading) = heading_of(name, &Field::LIMITS).or_else(of_a_machine) else {
            if name.required(Field::Limit, journal).is_some() {
                let question = Question::of_heading(name, questions::WHAT_SETTING).offering_fields(Field::LIMITS);
                journal.insist(question, faults::LIMIT_UNKNOWN, &[&name.quoted()]);
            }
            return;
        };
        let field = if heading.field == Field::MachineHours { Field::ShearHours } else { heading.field };
        let Ok(material) = material(table, row, field, materials, journal) else { return };
        if machine.is_some() && matches!(field, Field::Store | Field::Deliveries) {
            journal.error(table.cell_or_key(row, Field::Machine).place(), faults::LIMIT_FOR_MACHINE, &[&field]);
        }
        if material.is_none() && self.row(field, machine).is_some() {
            journal.error(name.place(), faults::LIMIT_TWICE, &[&field]);
        }

        let weight = material.and_then(|material| materials.list[material.0].weight);
        let mut figures = vec![None; self.period.calendar.months];
        let mut places = vec![name.place(); self.period.calendar.months];
        for &(column, month) in columns {
            let cell = table.grid.cell(row, column.index);
            figures[month] = table.figure_of_row(row, column, (name, &heading), weight, journal);
            places[month] = cell.place();
            if field != Field::Deliveries && cell.text().is_some_and(is_dash) {
                journal.warning(cell.place(), faults::LIMIT_DASH, &[]);
            }
        }
        if field == Field::WorkingDays {
            journal.take_in(&field);
        }
        self.rows.push(ListedRow { field, material, machine, figures, places });
    }

    /// That of one machine, or with none that of the whole plant.
    fn row(&self, field: Field, machine: Option<MachineId>) -> Option<&ListedRow> {
        self.rows.iter().find(|row| row.field == field && row.machine == machine)
    }

    fn figure(&self, field: Field, machine: Option<MachineId>, month: usize) -> Option<Given> {
        let row = self.row(field, machine)?;
        Some((row.figures[month]?, row.places[month].clone()))
    }

    fn planned_months(&self) -> Range<usize> {
        self.period.first..self.period.calendar.months
    }

    /// Those that bind in any planned month. A month's own figure comes first, and the setting last.
    pub fn limits(&self, settings: &settings::Read, days: Option<&Table>, journal: &mut Journal) -> Vec<Limit> {
        let mut limits = Vec::new();
        let mut is_calendar_read = false;
        for (index, own_hours) in self.machines.hours.iter().enumerate() {
            let machine = MachineId(index);
            let has_shear_hours = self.machines.has_shear_hours(machine);
            let days = days.filter(|_| has_shear_hours || self.machines.list[index].hours_per_day.is_some());
            // What is wrong with the calendar is said once, and not for each machine.
            let hours = if is_calendar_read && days.is_some() {
                self.hours(machine, settings, days, &mut journal.scratch())
            } else {
                self.hours(machine, settings, days, journal)
            };
            is_calendar_read |= days.is_some();
            let setting = if has_shear_hours { settings.limit(Field::ShearHours, journal) } else { None };
            limits.extend(limit(LimitKind::Hours(machine), hours, own_hours.clone().or(setting)));
        }
        let store = self.planned_months().map(|month| self.figure(Field::Store, None, month)).collect();
        limits.extend(limit(LimitKind::Store, store, settings.limit(Field::Store, journal)));
        limits
    }

    /// A machine's by planned month: the month's own hours, else those of its working days here, else those by the Calendar tab.
    fn hours(
        &self,
        machine: MachineId,
        settings: &settings::Read,
        days: Option<&Table>,
        journal: &mut Journal,
    ) -> Vec<Option<Given>> {
        let has_shear_hours = self.machines.has_shear_hours(machine);
        let setting = if has_shear_hours { settings.limit(Field::HoursPerDay, journal) } else { None };
        let per_day = self.machines.list[machine.0].hours_per_day.or(setting.as_ref().map(|(hours, _)| *hours));
        let by_calendar = days.map(|table| working_days::read(table, self.period.calendar, per_day, journal));
        if let Some((_, place)) = setting
            && by_calendar.is_none()
            && self.rows.iter().all(|row| row.field != Field::WorkingDays)
            // With a year, the schedule goes by them.
            && !self.period.calendar.is_dated()
        {
            journal.doubt(place, faults::HOURS_WITHOUT_DAYS, &[]);
        }

        let mut all = Vec::new();
        for month in self.planned_months() {
            let of_all_shears = self.figure(Field::ShearHours, None, month).filter(|_| has_shear_hours);
            let mut hours = self.figure(Field::ShearHours, Some(machine), month).or(of_all_shears);
            let days_of_all =
                self.figure(Field::WorkingDays, None, month).filter(|_| has_shear_hours || per_day.is_some());
            if hours.is_none()
                && let Some((days, place)) = self.figure(Field::WorkingDays, Some(machine), month).or(days_of_all)
            {
                hours = working_days::hours(days, per_day, &place, journal).map(|hours| (hours, place));
            }
            all.push(hours.or_else(|| by_calendar.as_ref()?[month].clone()));
        }
        all
    }

    /// The sheets in store are those of the first planned month, so earlier deliveries do not count.
    pub fn deliveries(&self) -> Vec<Delivery> {
        let mut deliveries = Vec::new();
        for row in &self.rows {
            let Some(material) = row.material else { continue };
            for month in self.planned_months() {
                let sheets = row.figures[month].unwrap_or(0.0);
                deliveries.push(Delivery { material, month, date: None, sheets, place: row.places[month].clone() });
            }
        }
        deliveries
    }
}

/// None where no month has a figure.
fn limit(kind: LimitKind, by_month: Vec<Option<Given>>, usual: Option<Given>) -> Option<Limit> {
    let unlimited = (f64::INFINITY, Place::default());
    let figures = by_month.into_iter().map(|own| own.or(usual.clone()).unwrap_or(unlimited.clone()));
    let (most, places): (Vec<f64>, Vec<Place>) = figures.unzip();
    if most.iter().all(|most| most.is_infinite()) { None } else { Some(Limit { kind, most, places }) }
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

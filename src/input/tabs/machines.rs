//! The Machines tab: each shear and slitter, with its range, its hours and its costs.

use super::coil_sizes::FORMS;
use super::exceeds;
use crate::fields::{Field, Topic};
use crate::input::codes::Codes;
use crate::input::grid::{CellRef, Row};
use crate::input::table::{Table, choice};
use crate::journal::Journal;
use crate::plant::{Machine, MachineId, Material, MaterialForm};
use crate::problem::Place;
use crate::text::{Language, coils, faults};

const MOST_MACHINES: usize = 30;

#[derive(Default)]
pub(super) struct Machines {
    pub list: Vec<Machine>,
    /// By machine: its hours in every month, with their cell.
    pub hours: Vec<Option<(f64, Place)>>,
    codes: Codes,
}

impl Machines {
    /// Without a tab that lists any, there is a shear for the sheets and a slitter for the coils.
    pub fn read(table: Option<&Table>, materials: &[Material], journal: &mut Journal) -> Machines {
        let mut forms = Vec::new();
        if materials.is_empty() || !materials.iter().all(Material::is_coil) {
            forms.push(MaterialForm::Sheet);
        }
        if materials.iter().any(Material::is_coil) {
            forms.push(MaterialForm::Coil);
        }

        let mut machines = Machines::default();
        if let Some(table) = table {
            let mut rows = table.records(&|_| false, journal);
            rows.retain(|row| table.keeps(row, Topic::Machines, journal));
            if !exceeds(rows.len(), MOST_MACHINES, Topic::Machines, || table.key(rows[MOST_MACHINES]).place(), journal)
            {
                for &row in &rows {
                    machines.add_row(table, row, &forms, journal);
                }
            }
            table.account(Topic::Machines, &rows, journal);
        }
        if machines.list.is_empty() {
            machines.hours = vec![None; forms.len()];
            machines.list = forms.into_iter().map(Machine::unnamed).collect();
        }
        machines
    }

    /// `forms` are those that the plant's materials have.
    fn add_row<'a>(&mut self, table: &Table<'a>, row: &'a Row, forms: &[MaterialForm], journal: &mut Journal) {
        let key = table.key(row);
        let Some(index) = key.required(Field::Machine, journal).and_then(|name| self.codes.define(key, name, journal))
        else {
            return;
        };
        let name = self.codes.text(index).to_owned();
        let stated_form = table.cell(row, Field::Form).and_then(|cell| choice(cell, Field::Form, &FORMS, journal));
        if stated_form.is_none() && forms.len() > 1 {
            journal.error(table.cell_or_key(row, Field::Form).place(), faults::FORM_UNCLEAR, &[&name]);
        }
        let form = stated_form.unwrap_or(forms[0]);
        let of_sheets = table.figure(row, Field::SheetMinutes, journal);
        let of_coils = table.figure(row, Field::CoilMinutes, journal);
        self.list.push(Machine {
            name,
            form,
            widest: table.size(row, Field::Widest, journal),
            thinnest: table.figure(row, Field::Thinnest, journal),
            thickest: table.size(row, Field::Thickest, journal),
            heaviest_coil: table.size(row, Field::HeaviestCoil, journal),
            most_strips: most_strips(table, row, journal),
            hours_per_day: table.figure(row, Field::MachineHoursPerDay, journal),
            set_up_cost: table.figure(row, Field::SetUpCost, journal),
            set_up_minutes: table.figure(row, Field::SetUpMinutes, journal),
            minutes_each: if form == MaterialForm::Coil { of_coils } else { of_sheets },
            metres_per_minute: table.size(row, Field::Speed, journal),
        });
        let place = table.cell_or_key(row, Field::MachineHours).place();
        self.hours.push(table.figure(row, Field::MachineHours, journal).map(|hours| (hours, place)));
    }

    pub fn are_listed(&self) -> bool {
        self.codes.len() > 0
    }

    /// The machine that a cell names, if it is filled. One that is not there is an error.
    pub fn refer(&self, cell: Option<CellRef>, journal: &mut Journal) -> Option<MachineId> {
        let cell = cell.filter(|_| self.are_listed())?;
        let value = cell.valid_value(journal)?;
        let tab = coils::MACHINES.get(Language::of(&cell.grid.name));
        self.codes.refer(cell, value, tab, journal).map(MachineId)
    }

    /// `Shear hours` stand for those of each shear, or in a plant that has none, of each slitter.
    pub fn has_shear_hours(&self, machine: MachineId) -> bool {
        let is_shear = |machine: &Machine| machine.form == MaterialForm::Sheet;
        is_shear(&self.list[machine.0]) || !self.list.iter().any(is_shear)
    }
}

/// A row's `Most strips`, which is a count from 1 up.
pub(super) fn most_strips<'a>(table: &Table<'a>, row: &'a Row, journal: &mut Journal) -> Option<u32> {
    let count = table.figure(row, Field::MostKnives, journal).filter(|count| !count.is_nan())?;
    if count < 1.0 || count.fract() > 0.0 {
        journal.error(table.cell_or_key(row, Field::MostKnives).place(), faults::NOT_WHOLE, &[&Field::MostKnives]);
        return None;
    }
    Some(count as u32)
}

//! The Coils tab: the coils in store, each with its own width and weight.

use super::calendar::{self, Mention, When};
use super::coil_sizes::StatedSizes;
use super::exceeds;
use super::materials::Materials;
use crate::fields::{Field, Topic};
use crate::input::codes::Codes;
use crate::input::grid::Row;
use crate::input::table::Table;
use crate::input::value::Value;
use crate::input::words::days::{self, Day};
use crate::journal::Journal;
use crate::ledger::Period;
use crate::plant::{Coil, Material, MaterialId};
use crate::problem::Place;
use crate::text::{faults, reading};
use jiff::civil::Date;

/// Counting every coil of a row that has several.
const MOST_COILS: usize = 10_000;
const LONGEST_HEAT: usize = 60;

/// None where the tab lists no coil at all, as in the template. Else the steel in store is these coils and no more.
pub(super) fn read(
    table: &Table,
    materials: &mut Materials,
    period: Period,
    journal: &mut Journal,
) -> Option<Vec<Coil>> {
    if !materials.list.iter().any(Material::is_coil) {
        journal.doubt(Place::tab(&table.grid.name), faults::COILS_UNREAD, &[]);
        return None;
    }
    let mut rows = table.records(&looks_like_a_code, journal);
    let has_rows = !rows.is_empty();
    rows.retain(|row| table.keeps(row, Topic::Coils, journal));
    if !table.has_any(&[Field::CoilWeight, Field::CoilLength]) && !table.require(Field::CoilWeight, journal) {
        return None;
    }

    let mut reader = Reader { table, materials, codes: Codes::default() };
    let mut coils = Vec::new();
    let mut count = 0;
    for (&row, arrival) in rows.iter().zip(arrivals(table, &rows, period, journal)) {
        let Some(coil) = reader.coil(row, arrival, journal) else { continue };
        count += coil.count as usize;
        if exceeds(count, MOST_COILS, Topic::Coils, || coil.place.clone(), journal) {
            return None;
        }
        coils.push(coil);
    }
    table.account(Topic::Coils, &rows, journal);
    if !has_rows {
        return None;
    }
    for (material, in_store) in materials.list.iter().zip(&mut materials.in_store) {
        if material.is_coil() {
            in_store.get_or_insert((0.0, table.key_heading().place()));
        }
    }
    Some(coils)
}

/// So a coil with nothing beside its code is no note, but a coil without a weight.
fn looks_like_a_code(value: &Value) -> bool {
    let text = value.shown();
    text.contains(char::is_alphabetic)
        && text.contains(|letter: char| letter.is_ascii_digit())
        && !text.contains([' ', ':'])
}

/// When a coil is there.
#[derive(Clone, Copy, Default)]
struct Arrival {
    date: Option<Date>,
    /// Counted from the first planned month. It may lie beyond the last.
    month: usize,
}

/// By row. The dates are read together, as they settle each other's order of day and month.
fn arrivals<'a>(table: &Table<'a>, rows: &[&'a Row], period: Period, journal: &mut Journal) -> Vec<Arrival> {
    let mut dated = Vec::new();
    let mut mentions = Vec::new();
    for (index, &row) in rows.iter().enumerate() {
        let Some(cell) = table.cell(row, Field::AvailableFrom) else { continue };
        let Some(value) = cell.valid_value(journal) else { continue };
        match calendar::parse(value, false) {
            Some(month) => {
                dated.push(index);
                mentions.push(Mention { cell, month });
            }
            None => journal.error(cell.place(), faults::NOT_A_MONTH, &[&cell.quoted()]),
        }
    }

    let is_day_first = days::is_day_first(mentions.iter().filter_map(|mention| mention.cell.value()));
    let mut arrivals = vec![Arrival::default(); rows.len()];
    for ((index, mention), when) in dated.into_iter().zip(&mentions).zip(calendar::whens(period.calendar, &mentions)) {
        let day = mention.cell.value().and_then(|value| Day::parse(value, is_day_first));
        arrivals[index].date = day.and_then(date_of);
        match when {
            Some(When::Before) => {}
            Some(When::In(month)) => arrivals[index].month = month.saturating_sub(period.first),
            Some(When::After) => {
                journal.pass_over(mention.cell.place(), reading::ROWS_TOO_LATE);
                arrivals[index].month = period.calendar.months - period.first;
            }
            None => journal.error(mention.cell.place(), faults::MONTH_UNKNOWN, &[&mention.cell.quoted()]),
        }
    }
    arrivals
}

/// With only a month, its first day.
fn date_of(day: Day) -> Option<Date> {
    let year = i16::try_from(day.month / 12).ok()?;
    Date::new(year, (day.month % 12 + 1) as i8, i8::try_from(day.of_month().unwrap_or(1)).ok()?).ok()
}

struct Reader<'r, 'a> {
    table: &'r Table<'a>,
    materials: &'r Materials,
    codes: Codes,
}

impl<'a> Reader<'_, 'a> {
    /// None for a row that cannot be read, or whose coil is used up.
    fn coil(&mut self, row: &'a Row, arrival: Arrival, journal: &mut Journal) -> Option<Coil> {
        let table = self.table;
        let code = self.code(row, journal)?;
        let id = self.material(row, journal)?;
        let material = &self.materials.list[id.0];
        let size = material.size?;
        let width = table.size(row, Field::CoilWidth, journal).unwrap_or(size.width);
        let weight = table.figure(row, Field::CoilWeight, journal);
        let length = table.figure(row, Field::CoilLength, journal);
        let count = self.count(row, journal);
        if weight.is_none() && length.is_none() {
            let field = if table.has(Field::CoilWeight) { Field::CoilWeight } else { Field::CoilLength };
            journal.error(table.cell_or_key(row, field).place(), faults::COIL_WITHOUT_SIZE, &[&code]);
            return None;
        }
        // A list of stock often keeps the coils that are used up.
        if weight.or(length) == Some(0.0) || count == 0 {
            journal.pass_over(table.key(row).place(), reading::ROWS_USED_UP);
            return None;
        }

        let sizes = StatedSizes { width, weight, length: length.filter(|&length| length > 0.0) };
        let length = sizes.length(material.weight_of(width, 1.0), table, row, journal);
        if length.is_nan() {
            return None;
        }
        if length <= size.end_crop {
            journal.warning(table.key(row).place(), faults::COIL_USED_UP, &[]);
            return None;
        }
        let heat = table.cell(row, Field::Heat).and_then(|cell| cell.valid_value(journal));
        Some(Coil {
            code,
            material: id,
            width,
            length: length as u64,
            count,
            price_per_kg: self.price_per_kg(row, material, material.weight_of(width, length), journal),
            heat: heat.map(|heat| heat.shown().chars().take(LONGEST_HEAT).collect()).unwrap_or_default(),
            available_from: arrival.date,
            first_month: arrival.month,
            place: table.key(row).place(),
        })
    }

    fn code(&mut self, row: &'a Row, journal: &mut Journal) -> Option<String> {
        let key = self.table.key(row);
        let value = key.required(Field::Coil, journal)?;
        if let Some(earlier) = self.codes.exactly(value) {
            let address = self.codes.place(earlier).cell.unwrap_or_default();
            journal.error(key.place(), faults::COIL_TWICE, &[&value.quoted(), &address]);
            return None;
        }
        let index = self.codes.define(key, value, journal)?;
        Some(self.codes.text(index).to_owned())
    }

    /// A plant that buys only one coil need not name it.
    fn material(&self, row: &'a Row, journal: &mut Journal) -> Option<MaterialId> {
        let list = &self.materials.list;
        let Some(cell) = self.table.cell(row, Field::Material) else {
            let mut coils = (0..list.len()).filter(|&index| list[index].is_coil());
            let only = coils.next().filter(|_| coils.next().is_none());
            if only.is_none() {
                self.table.require(Field::Material, journal);
            }
            return only.map(MaterialId);
        };
        let identified = cell.value().and_then(|value| self.materials.codes.identify(value)).map(MaterialId);
        let id = identified.or_else(|| self.materials.known(cell, journal))?;
        if !list[id.0].is_coil() {
            journal.error(cell.place(), faults::COIL_OF_SHEETS, &[&list[id.0].code]);
            return None;
        }
        Some(id)
    }

    fn count(&self, row: &'a Row, journal: &mut Journal) -> u32 {
        let count = self.table.figure(row, Field::CoilCount, journal).unwrap_or(1.0);
        if count.fract() > 0.0 {
            journal.error(
                self.table.cell_or_key(row, Field::CoilCount).place(),
                faults::NOT_WHOLE,
                &[&Field::CoilCount],
            );
        }
        count.min(MOST_COILS as f64 + 1.0) as u32
    }

    /// None where it is the material's. A price that is not by weight is that of the coil, which weighs so much.
    fn price_per_kg(&self, row: &'a Row, material: &Material, weight: f64, journal: &mut Journal) -> Option<f64> {
        let column = self.table.column(Field::SheetPrice)?;
        let (price, unit) = self.table.read(row, column, Field::SheetPrice, journal)?;
        let per_kg = if unit.is_per_weight { price } else { price / weight };
        if per_kg < material.scrap_price {
            journal.error(self.table.cell_or_key(row, Field::SheetPrice).place(), faults::COIL_CHEAPER_THAN_SCRAP, &[]);
        }
        Some(per_kg)
    }
}

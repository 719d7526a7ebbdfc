//! The Parts tab.

use super::materials::Materials;
use super::{PartPlaces, exceeds, settings};
use crate::input::find;
use crate::input::grid::{Grid, Row, Spot, shortened};
use crate::input::table::{Table, choice, filled};
use crate::input::words::codes::Codes;
use crate::input::words::vocabulary::Field;
use crate::plant::{Leftovers, Part, PartId, Strip};
use crate::problem::Problems;
use crate::text::faults;

const MOST_PARTS: usize = 10_000;
const MOST_LIKELY_MONTHS: f64 = 9.0;
const LONGEST_NAME: usize = 250;

pub(super) const FIELDS: &[Field] = &[
    Field::Part,
    Field::Name,
    Field::BlankWeight,
    Field::BlankCost,
    Field::MonthsInProcess,
    Field::OpeningStock,
    Field::Leftovers,
    Field::Material,
    Field::StripWidth,
    Field::BlankLength,
    Field::Note,
    Field::Unit,
    Field::Total,
];

pub(super) fn locate(grid: &Grid) -> Option<Table<'_>> {
    Table::locate(grid, FIELDS, &|_| false)
}

pub(super) fn looks_right(grid: &Grid) -> bool {
    locate(grid).is_some_and(|table| table.has(Field::BlankWeight))
}

/// Stock on a tab of its own is not read, and that must not go unsaid.
pub(super) fn warn_of_stock(grid: &Grid, problems: &mut Problems) {
    let table = locate(grid).filter(|table| !grid.hidden && !table.has(Field::BlankWeight));
    if let Some(column) = table.as_ref().and_then(|table| table.column(Field::OpeningStock)) {
        problems.warning(column.heading.place(), faults::STOCK_ELSEWHERE, &[]);
    }
}

/// The parts' codes, which the other tabs refer to, and the row of each.
#[derive(Default)]
pub(super) struct Parts<'a> {
    pub codes: Codes,
    rows: Vec<&'a Row>,
    tab: &'a str,
}

impl<'a> Parts<'a> {
    pub fn define(table: &Table<'a>, problems: &mut Problems) -> Option<Self> {
        let mut parts = Parts { tab: &table.grid.name, ..Parts::default() };
        table.require(Field::BlankWeight, problems);
        table.ignore_unknown(problems);
        // Such a code alone in its row is a part that lacks its figures, not the title of a section.
        let is_code =
            |text: &str| text.contains(char::is_numeric) && text.contains(char::is_alphabetic) && !text.contains(' ');
        let records = table.records(&|value| value.as_text().is_some_and(is_code), problems);
        if exceeds(records.len(), MOST_PARTS, &find::PARTS, || table.key(records[MOST_PARTS]).place(), problems) {
            return None;
        }
        if records.is_empty() {
            problems.error(table.key_heading().place(), faults::TAB_EMPTY, &[]);
            return None;
        }
        for row in records {
            let key = table.key(row);
            if key.required(Field::Part, problems).and_then(|code| parts.codes.define(key, code, problems)).is_some() {
                parts.rows.push(row);
            }
        }
        Some(parts)
    }

    /// The part that a cell must name.
    pub fn refer(&self, spot: Spot, problems: &mut Problems) -> Option<PartId> {
        self.codes.refer(spot, spot.required(Field::Part, problems)?, self.tab, problems).map(PartId)
    }

    pub fn read(
        &self,
        table: &Table<'a>,
        leftovers: Leftovers,
        materials: &mut Materials,
        problems: &mut Problems,
    ) -> (Vec<Part>, Vec<PartPlaces>) {
        let read = |(index, &row): (usize, &&'a Row)| {
            let place = |field| table.spot(row, field).place();
            let material = materials.refer(table.cell(row, Field::Material), problems);
            let own_leftovers = table.cell(row, Field::Leftovers);
            let name = table.cell(row, Field::Name).and_then(|spot| spot.value()).filter(|value| filled(value));
            let part = Part {
                code: self.codes.text(index).to_owned(),
                name: name.map(|name| shortened(&name.shown(), LONGEST_NAME)).unwrap_or_default(),
                weight: weight(table, row, problems),
                stated_cost: table.figure(row, Field::BlankCost, problems),
                months_in_process: months_in_process(table, row, problems),
                opening_stock: opening_stock(table, row, problems),
                leftovers: own_leftovers
                    .and_then(|spot| choice(spot, Field::Leftovers, &settings::LEFTOVERS, problems))
                    .unwrap_or(leftovers),
                material: material.unwrap_or_default(),
                strip: strip(table, row, problems),
                needs: Vec::new(),
                factory: None,
            };
            let places = PartPlaces {
                code: self.codes.place(index),
                cost: place(Field::BlankCost),
                weight: place(Field::BlankWeight),
                width: place(Field::StripWidth),
                length: place(Field::BlankLength),
                material_unknown: material.is_err(),
            };
            (part, places)
        };
        self.rows.iter().enumerate().map(read).unzip()
    }
}

fn weight<'a>(table: &Table<'a>, row: &'a Row, problems: &mut Problems) -> f64 {
    table.cell(row, Field::BlankWeight).and_then(|spot| spot.required(Field::BlankWeight, problems));
    table.size(row, Field::BlankWeight, problems).unwrap_or(f64::NAN)
}

fn months_in_process<'a>(table: &Table<'a>, row: &'a Row, problems: &mut Problems) -> f64 {
    let months = table.figure(row, Field::MonthsInProcess, problems).unwrap_or(0.0);
    if months > MOST_LIKELY_MONTHS {
        problems.warning(table.spot(row, Field::MonthsInProcess).place(), faults::MONTHS_UNLIKELY, &[&months]);
    }
    months
}

fn opening_stock<'a>(table: &Table<'a>, row: &'a Row, problems: &mut Problems) -> f64 {
    let column = table.column(Field::OpeningStock);
    let stock = column.and_then(|column| table.count(row, column, Field::OpeningStock, problems)).unwrap_or(0.0);
    let whole = (stock + super::COUNT_DUST).floor();
    if stock - whole > super::COUNT_DUST {
        problems.warning(table.spot(row, Field::OpeningStock).place(), faults::STOCK_ROUNDED, &[&stock, &whole]);
    }
    whole
}

fn strip<'a>(table: &Table<'a>, row: &'a Row, problems: &mut Problems) -> Option<Strip> {
    let (width, length) = (table.size(row, Field::StripWidth, problems), table.size(row, Field::BlankLength, problems));
    if width.is_some() != length.is_some() {
        let missing = if width.is_none() { Field::StripWidth } else { Field::BlankLength };
        problems.warning(
            table.spot(row, missing).place(),
            faults::NOT_IN_LAYOUTS,
            &[&table.key(row).quoted(), &missing.name()],
        );
    }
    width.zip(length).map(|(width, length)| Strip { width, length })
}

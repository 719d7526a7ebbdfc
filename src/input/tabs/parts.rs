//! The Parts tab.

use super::materials::Materials;
use super::{PartPlaces, exceeds, settings, sheets};
use crate::fields::{Field, Topic};
use crate::input::codes::Codes;
use crate::input::grid::{CellRef, Row};
use crate::input::table::Role;
use crate::input::table::{Column, Table, UnitSource, YES_OR_NO, choice, filled};
use crate::input::value::{Value, shortened};
use crate::input::words::heading::Rank;
use crate::input::words::units;
use crate::journal::{Guess, Journal};
use crate::plant::{Extras, Part, PartId, Strip};
use crate::text::{Text, answers, faults};

const MOST_PARTS: usize = 10_000;
const MOST_LIKELY_MONTHS: f64 = 9.0;
const LONGEST_NAME: usize = 250;
const GRAINS: [(bool, Text, &str); 2] = [
    (true, answers::ANY_WAY, "either|free|none|no|na|both|любая|любой|нет|безразлично"),
    (false, answers::LENGTHWISE, "lengthwiseonly|along|alongonly|withgrain|withthegrain|length|l|yes|тольковдоль|да"),
];

/// The parts' codes, which the other tabs refer to, and the row of each.
#[derive(Default)]
pub(super) struct Parts<'a> {
    pub codes: Codes,
    rows: Vec<&'a Row>,
    tab: &'a str,
}

impl<'a> Parts<'a> {
    pub fn define(table: &Table<'a>, journal: &mut Journal) -> Option<Self> {
        let mut parts = Parts { tab: &table.grid.name, ..Parts::default() };
        table.require(Field::BlankWeight, journal);
        // Such a code alone in its row is a part that lacks its figures, not the title of a section.
        let is_code =
            |text: &str| text.contains(char::is_numeric) && text.contains(char::is_alphabetic) && !text.contains(' ');
        let mut records = table.records(&|value| value.as_text().is_some_and(is_code), journal);
        records.retain(|row| table.keeps(row, Topic::Parts, journal));
        if exceeds(records.len(), MOST_PARTS, Topic::Parts, || table.key(records[MOST_PARTS]).place(), journal) {
            return None;
        }
        if records.is_empty() {
            journal.error(table.key_heading().place(), faults::TAB_EMPTY, &[]);
            return None;
        }
        for row in records {
            let key = table.key(row);
            if key.required(Field::Part, journal).and_then(|code| parts.codes.define(key, code, journal)).is_some() {
                if let Some(name) = table.cell(row, Field::Name).and_then(|cell| cell.text()) {
                    parts.codes.give_name(parts.rows.len(), name);
                }
                parts.rows.push(row);
            }
        }
        Some(parts)
    }

    /// By its code, alone or as in `[4410] Panel`, or else by a name that only it has.
    pub fn find(&self, value: &Value) -> Option<PartId> {
        self.codes.identify(value).map(PartId)
    }

    /// The part that a cell must name.
    pub fn refer(&self, cell: CellRef, journal: &mut Journal) -> Option<PartId> {
        let value = cell.required(Field::Part, journal)?;
        self.codes.refer(cell, value, self.tab, journal).map(PartId)
    }

    /// By part.
    pub fn counted(&self, table: &Table<'a>, list: &[Part], journal: &mut Journal) -> Vec<Option<f64>> {
        let column = table.column(Field::CountedStock);
        self.rows.iter().zip(list).map(|(row, part)| whole_stock(table, row, column?, part.weight, journal)).collect()
    }

    pub fn read(
        &self,
        table: &Table<'a>,
        settings: &settings::Read,
        materials: &mut Materials,
        journal: &mut Journal,
    ) -> (Vec<Part>, Vec<PartPlaces>) {
        let usual = &settings.plant;
        let read = |(index, &row): (usize, &&'a Row)| {
            let place = |field| table.cell_or_key(row, field).place();
            let material = materials.refer(table.cell(row, Field::Material), journal);
            let own_leftovers = table.cell(row, Field::Leftovers);
            let name = table.cell(row, Field::Name).and_then(|cell| cell.value()).filter(|value| filled(value));
            let weight = weight(table, row, journal);
            let part = Part {
                code: self.codes.text(index).to_owned(),
                name: name.map(|name| shortened(&name.shown(), LONGEST_NAME)).unwrap_or_default(),
                weight,
                stated_cost: table.figure(row, Field::BlankCost, journal),
                months_in_process: months_in_process(table, row, journal),
                opening_stock: table
                    .column(Field::OpeningStock)
                    .and_then(|column| whole_stock(table, row, column, weight, journal))
                    .unwrap_or(0.0),
                leftovers: own_leftovers
                    .and_then(|cell| choice(cell, Field::Leftovers, &settings::LEFTOVERS, journal))
                    .unwrap_or(usual.leftovers),
                material: material.unwrap_or_default(),
                strip: strip(table, row, journal),
                may_cross: may_cross(table, row, usual.shop.strips_across, journal),
                stated_surplus: surplus(table, row, journal),
                earlier_surplus: 0.0,
                needs: Vec::new(),
                reserves: Vec::new(),
                dips: Vec::new(),
                extras: extras(table, row, &settings.for_parts, weight, journal),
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
        let read = self.rows.iter().enumerate().map(read).unzip();
        warn_of_bare_time(table, journal);
        table.account(Topic::Parts, &self.rows, journal);
        read
    }
}

/// A limit on strips makes today's blanks dearer. A typed cost that is then too low gives way, as the limit cannot.
pub(super) fn doubt_typed_costs(table: &mut Table, journal: &mut Journal) {
    for at in table.positions_of(Field::BlankCost) {
        if !journal.allows(Guess::Meaning(table.columns[at].heading.place())) {
            table.columns[at].role = Role::Unread;
        }
    }
}

/// A yield of 97% is a reject rate of 3%.
fn extras<'a>(table: &Table<'a>, row: &'a Row, usual: &Extras, weight: f64, journal: &mut Journal) -> Extras {
    let mut usual = usual.clone();
    match table.figure(row, Field::GoodShare, journal) {
        Some(share) if !share.is_nan() && !(1e-6..=1.0).contains(&share) => {
            journal.error(table.cell_or_key(row, Field::GoodShare).place(), faults::NO_GOOD_PARTS, &[])
        }
        Some(share) => usual.set(Field::RejectRate, ((1.0 - share) * 1e12).round() / 1e12),
        None => {}
    }
    table.extras(row, Topic::Parts, &usual, Some(weight), journal)
}

/// A lead time is more often in days or weeks than in months.
fn warn_of_bare_time(table: &Table, journal: &mut Journal) {
    let Some(column) = table.column(Field::MonthsInProcess) else { return };
    let says_months = column.labels.iter().any(|label| units::mentions_months(&label.quoted()));
    let is_bare = column.unit_source == UnitSource::Nowhere && column.rank() < Some(Rank::OwnName) && !says_months;
    if is_bare && table.usual_figure(column).is_some_and(|usual| usual >= 1.0) {
        table.warn_of_unit(column, column.unit, journal);
    }
}

fn weight<'a>(table: &Table<'a>, row: &'a Row, journal: &mut Journal) -> f64 {
    table.cell(row, Field::BlankWeight).and_then(|cell| cell.required(Field::BlankWeight, journal));
    table.size(row, Field::BlankWeight, journal).unwrap_or(f64::NAN)
}

fn months_in_process<'a>(table: &Table<'a>, row: &'a Row, journal: &mut Journal) -> f64 {
    let months = table.figure(row, Field::MonthsInProcess, journal).unwrap_or(0.0);
    if months > MOST_LIKELY_MONTHS {
        journal.warning(table.cell_or_key(row, Field::MonthsInProcess).place(), faults::MONTHS_UNLIKELY, &[&months]);
    }
    months
}

/// In whole blanks of this weight.
pub(super) fn whole_stock<'a>(
    table: &Table<'a>,
    row: &'a Row,
    column: &Column,
    weight: f64,
    journal: &mut Journal,
) -> Option<f64> {
    let field = column.field().filter(|&field| field == Field::CountedStock).unwrap_or(Field::OpeningStock);
    let (stock, is_weighed) = table.total(row, column, field, Some(weight), journal)?;
    let whole = (stock + super::COUNT_TOLERANCE).floor();
    if stock - whole > super::COUNT_TOLERANCE && !is_weighed {
        journal.warning(table.grid.cell(row, column.index).place(), faults::STOCK_ROUNDED, &[&stock, &whole]);
    }
    Some(whole)
}

/// A part that must lie with the grain has its strips along the sheet.
fn may_cross<'a>(table: &Table<'a>, row: &'a Row, usual: bool, journal: &mut Journal) -> bool {
    let mut chosen = |field, choices| table.cell(row, field).and_then(|cell| choice(cell, field, choices, journal));
    chosen(Field::StripsAcross, &YES_OR_NO).unwrap_or(usual && chosen(Field::Grain, &GRAINS).unwrap_or(true))
}

/// In blanks here, where the setting is a share.
fn surplus<'a>(table: &Table<'a>, row: &'a Row, journal: &mut Journal) -> Option<f64> {
    let blanks = table.figure(row, Field::AllowedSurplus, journal)?;
    if blanks.fract() > 0.0 {
        journal.error(table.cell_or_key(row, Field::AllowedSurplus).place(), faults::SURPLUS_IN_BLANKS, &[]);
    }
    Some(blanks)
}

fn strip<'a>(table: &Table<'a>, row: &'a Row, journal: &mut Journal) -> Option<Strip> {
    let (width, length) = (table.size(row, Field::StripWidth, journal), table.size(row, Field::BlankLength, journal));
    if width.is_none()
        && length.is_none()
        && let Some(size) = sheets::in_one_cell(table, row, Field::BlankSize, journal)
    {
        return Some(Strip { width: size.width, length: size.length });
    }
    if width.is_some() != length.is_some() {
        let missing = if width.is_none() { Field::StripWidth } else { Field::BlankLength };
        journal.warning(
            table.cell_or_key(row, missing).place(),
            faults::NOT_IN_LAYOUTS,
            &[&table.key(row).quoted(), &missing.name()],
        );
    }
    width.zip(length).map(|(width, length)| Strip { width, length })
}

//! The Settings tab.
//!
//! `entries` finds each setting's name and value, on this tab and on any further one, and `values` reads a value. The
//! settings that depend on other tabs, such as a scrap price for all materials, are read when those tabs ask for them.

mod entries;
mod values;

pub(super) use entries::Entry;

use super::prices;
use crate::fields::{Field, Measure, Topic};
use crate::input::grid::{CellRef, Grid};
use crate::input::table::{Conventions, YES_OR_NO, checked};
use crate::input::value::shortened;
use crate::input::words::months::Month;
use crate::input::words::units::mentions_months;
use crate::journal::Journal;
use crate::plant::{Extras, Leftovers, PartCoils, Settings, Shop, Units};
use crate::problem::Place;
use crate::text::{Language, Text, faults, names, reading};
use entries::{Found, is_charge};
use std::collections::HashMap;
use values::Reader;

const USUAL_MOST_PARTS: usize = 4;
const LONGEST_CURRENCY: usize = 12;

pub(super) const LEFTOVERS: [(Leftovers, Text, &str); 2] = [
    (Leftovers::Keep, names::KEEP, "kept|store|оставить|сохранить|хранение"),
    (Leftovers::WriteOff, names::WRITE_OFF, "writtenoff|scrap|списывать|списание"),
];

const LANGUAGES: [(Language, Text, &str); 2] =
    [(Language::English, names::ENGLISH, "en|eng|англ"), (Language::Russian, names::RUSSIAN, "ru|rus|рус")];

pub(super) struct Read<'a> {
    pub plant: Settings,
    /// What holds for a part that has no figure of its own.
    pub for_parts: Extras,
    /// `Allowed surplus` as a share is given, and `Allowed surplus` in months.
    pub has_surplus_share: bool,
    pub surplus_months: Option<f64>,
    pub language: Option<Language>,
    pub generate: Option<(bool, Place)>,
    pub plan_from: Option<CellRef<'a>>,
    pub month_reports: Option<(bool, Place)>,
    reader: Reader<'a>,
}

impl<'a> Read<'a> {
    /// The cell of a setting's value, if it has one.
    pub fn cell(&self, field: Field) -> Option<CellRef<'a>> {
        self.reader.cell(field)
    }

    /// A scrap price, edge trim or kerf that is given once for all materials.
    pub fn for_all_sheets(&self, field: Field, metal_per_kg: Option<f64>, journal: &mut Journal) -> Option<f64> {
        if field == Field::ScrapPrice {
            let conventions = self.reader.conventions;
            return self.reader.measured(field, |scrap| prices::scrap_unit(scrap, metal_per_kg, conventions), journal);
        }
        self.reader.size(field, journal)
    }

    pub fn figure(&self, field: Field, journal: &mut Journal) -> Option<f64> {
        self.reader.figure(field, journal)
    }

    /// The shear's hours or the store's weight for every month, with its cell.
    pub fn limit(&self, field: Field, journal: &mut Journal) -> Option<(f64, Place)> {
        Some((self.reader.size(field, journal)?, self.reader.cell(field)?.place()))
    }
}

/// A scenario's `others` take the place of the tab's own entries.
pub(super) fn read<'a>(
    grid: Option<&'a Grid>,
    further: &[&'a Grid],
    others: &[(Field, Entry<'a>)],
    conventions: Conventions,
    journal: &mut Journal,
) -> Read<'a> {
    let grid = grid.filter(|grid| !grid.is_damaged);
    let Found { mut entries, empty_charge } = match grid {
        Some(grid) => entries::find(grid, journal),
        None => Found::default(),
    };
    for grid in further {
        add_further_tab(&mut entries, grid, journal);
    }
    replace_entries(&mut entries, others);
    if let Some(entry) =
        entries.get(&Field::SurplusShare).filter(|entry| entry.value.text().is_some_and(mentions_months)).cloned()
    {
        entries.remove(&Field::SurplusShare);
        entries.insert(Field::SurplusMonths, entry);
    }
    let reader = Reader::new(entries, conventions);

    // A tab that is missing or damaged has its own error.
    let rate = reader.rate(journal);
    if rate.is_none()
        && let Some(grid) = grid
    {
        let place = empty_charge.unwrap_or_else(|| grid.at(0, 0).place());
        journal.error(place, faults::CHARGE_MISSING, &[]);
    }
    let currency = reader.cell(Field::Currency).and_then(|cell| cell.valid_value(journal));
    let generate = reader.yes_or_no(Field::Generate, journal);
    Read {
        plant: Settings {
            rate: rate.unwrap_or(f64::NAN),
            currency: currency.map(|value| shortened(&value.shown(), LONGEST_CURRENCY)),
            leftovers: reader.choice(Field::Leftovers, &LEFTOVERS, journal).unwrap_or(Leftovers::Keep),
            // That is settled once the parts and patterns are known.
            generate: false,
            most_parts: reader.whole(Field::MostParts, journal).map_or(USUAL_MOST_PARTS, |most| most as usize),
            added_part_cost: reader.figure(Field::AddedPartCost, journal).unwrap_or(0.0),
            shop: shop(&reader, journal),
            year_starts: year_starts(&reader, journal).unwrap_or(0),
            units: Units {
                inches: conventions.is_imperial(Measure::Length),
                pounds: conventions.is_imperial(Measure::Weight),
            },
        },
        for_parts: for_parts(&reader, journal),
        has_surplus_share: reader.cell(Field::SurplusShare).is_some_and(|cell| cell.has_value()),
        surplus_months: reader.figure(Field::SurplusMonths, journal),
        language: reader.choice(Field::Language, &LANGUAGES, journal),
        generate,
        month_reports: month_reports(&reader, journal),
        plan_from: reader.cell(Field::PlanFrom),
        reader,
    }
}

fn add_further_tab<'a>(entries: &mut HashMap<Field, Entry<'a>>, grid: &'a Grid, journal: &mut Journal) {
    let found = entries::find(grid, journal);
    journal.take_in(&reading::SETTINGS_ON.with(&[&grid.name]));
    for (field, entry) in found.entries {
        if let Some(earlier) = entries.get(&field) {
            entries::check_same_value(field, earlier.value, entry.value, journal);
        }
        entries.insert(field, entry);
    }
}

/// Puts a scenario's settings in place of the workbook's.
fn replace_entries<'a>(entries: &mut HashMap<Field, Entry<'a>>, others: &[(Field, Entry<'a>)]) {
    // A monthly charge replaces an annual one too, and the other way round.
    if others.iter().any(|(field, _)| is_charge(*field)) {
        entries.retain(|field, _| !is_charge(*field));
    }
    entries.extend(others.iter().cloned());
}

/// The settings that stand for an empty cell of the Parts tab.
fn for_parts(reader: &Reader, journal: &mut Journal) -> Extras {
    let mut extras = Extras::default();
    for field in Topic::Parts.plain_fields() {
        if let Some(cell) = reader.cell(field)
            && let Some(figure) = reader.figure(field, journal)
        {
            extras.set(field, checked(field, figure, cell, journal));
            journal.take_in(&field);
        }
    }
    extras
}

fn shop(reader: &Reader, journal: &mut Journal) -> Shop {
    let set_up_cost = reader.figure(Field::SetUpCost, journal).unwrap_or(0.0);
    let allowed_surplus = reader.figure(Field::SurplusShare, journal).unwrap_or(0.0);
    let set_up_minutes = reader.figure(Field::SetUpMinutes, journal).unwrap_or(0.0);
    let sheet_minutes = reader.figure(Field::SheetMinutes, journal).unwrap_or(0.0);
    let strip_minutes = reader.figure(Field::StripMinutes, journal).unwrap_or(0.0);
    if let Some(cell) = reader.cell(Field::SurplusShare) {
        check_surplus(allowed_surplus, cell, journal);
    }
    Shop {
        set_up_cost,
        shortest_run: reader.whole(Field::ShortestRun, journal).map_or(1.0, f64::from),
        allowed_surplus,
        most_strips: reader.whole(Field::MostStrips, journal).or_else(|| reader.whole(Field::MostKnives, journal)),
        strips_across: reader.choice(Field::StripsAcross, &YES_OR_NO, journal) == Some(true),
        narrowest_offcut: reader.size(Field::NarrowestOffcut, journal),
        offcut_value: offcut_value(reader, journal),
        part_coils: part_coils(reader, journal),
        set_up_minutes,
        sheet_minutes,
        strip_minutes,
        coil_minutes: reader.figure(Field::CoilMinutes, journal).unwrap_or(0.0),
        metres_per_minute: reader.figure(Field::Speed, journal).filter(|&speed| speed > 0.0),
    }
}

fn offcut_value(reader: &Reader, journal: &mut Journal) -> Option<f64> {
    let share = reader.figure(Field::OffcutValue, journal)?;
    let place = reader.cell(Field::OffcutValue)?.place();
    if share > 1.0 {
        journal.error(place, faults::OFFCUT_VALUE_TOO_HIGH, &[&share]);
    } else if reader.cell(Field::NarrowestOffcut).is_none_or(|cell| !cell.has_value()) {
        journal.warning(place, faults::OFFCUT_VALUE_UNUSED, &[]);
    }
    Some(share)
}

fn part_coils(reader: &Reader, journal: &mut Journal) -> Option<PartCoils> {
    let rules = PartCoils {
        lightest: reader.size(Field::LightestCoil, journal).unwrap_or(0.0),
        rewind_cost: reader.figure(Field::RewindCost, journal).unwrap_or(0.0),
    };
    reader.choice(Field::PartCoils, &YES_OR_NO, journal)?.then_some(rules)
}

/// The allowed surplus is a share, so a bare 5 or 1 was likely meant in percent.
fn check_surplus(share: f64, cell: CellRef, journal: &mut Journal) {
    if share > 1.0 {
        journal.error(cell.place(), faults::SURPLUS_TOO_HIGH, &[&share]);
    } else if share == 1.0 && cell.format().is_none() {
        journal.warning(cell.place(), faults::SURPLUS_WHOLE, &[]);
    }
}

/// In months after January.
fn year_starts(reader: &Reader, journal: &mut Journal) -> Option<usize> {
    let cell = reader.cell(Field::YearStarts)?;
    match Month::parse(cell.valid_value(journal)?) {
        Some(Month::Named(month) | Month::Dated(month)) => Some(month % 12),
        Some(Month::Numbered(number @ 1..=12)) => Some(number - 1),
        _ => {
            journal.error(cell.place(), faults::NOT_A_YEAR_START, &[&cell.quoted()]);
            None
        }
    }
}

/// Older workbooks may have any value under this name, so one that is neither yes nor no is only a warning.
///
/// It cannot be a guess, as other new settings are: an error in a report would then withdraw it.
fn month_reports(reader: &Reader, journal: &mut Journal) -> Option<(bool, Place)> {
    let mut trial = Journal::default();
    let choice = reader.yes_or_no(Field::MonthReports, &mut trial);
    for error in trial.errors() {
        journal.warning(error.place.clone(), faults::IN_REPORT, &[&error.cause, &error.mend]);
    }
    choice
}

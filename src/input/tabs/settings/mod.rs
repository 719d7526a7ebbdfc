//! The Settings tab.

mod entries;
mod values;

pub(super) use entries::Entry;

use super::prices;
use crate::fields::{Field, Measure, Topic};
use crate::input::grid::{CellRef, Grid};
use crate::input::table::{Conventions, YES_OR_NO, checked};
use crate::input::value::shortened;
use crate::input::words::numbers::DecimalMarks;
use crate::journal::Journal;
use crate::plant::{Extras, Leftovers, Settings, Shop, Units};
use crate::problem::Place;
use crate::text::{Language, Text, faults, names, reading};
use entries::{account, entries};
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
    pub language: Option<Language>,
    pub generate: Option<(bool, Place)>,
    pub plan_from: Option<CellRef<'a>>,
    pub month_reports: Option<(bool, Place)>,
    reader: Reader<'a>,
}

impl Read<'_> {
    /// A scrap price, edge trim or kerf that is given once for all materials.
    pub fn for_all_sheets(&self, field: Field, metal_per_kg: Option<f64>, journal: &mut Journal) -> Option<f64> {
        match field {
            Field::ScrapPrice => self.reader.measured(
                field,
                |scrap| prices::scrap_unit(scrap, metal_per_kg, self.reader.conventions),
                journal,
            ),
            _ => self.reader.size(field, journal),
        }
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
    let (mut entries, empty_charge) = grid.map(|grid| entries(grid, journal)).unwrap_or_default();
    journal.account.tables.extend(grid.map(|grid| account(grid, &entries)));

    for grid in further {
        let (more, _) = entries::entries(grid, journal);
        journal.account.tables.push(account(grid, &more));
        journal.take_in(&reading::SETTINGS_ON.with(&[&grid.name]));
        for (field, entry) in more {
            if let Some(first) =
                entries.insert(field, entry.clone()).filter(|first| first.value.value() != entry.value.value())
            {
                journal.error(entry.value.place(), faults::SETTING_TWICE, &[&field, &first.value.address()]);
            }
        }
    }
    let is_charge = |field: &Field| matches!(field, Field::MonthlyCharge | Field::AnnualCharge);
    if others.iter().any(|(field, _)| is_charge(field)) {
        entries.retain(|field, _| !is_charge(field));
    }
    entries.extend(others.iter().cloned());

    let texts = entries.values().filter_map(|entry| entry.value.value()?.as_text());
    let evidence = texts.fold(DecimalMarks::default(), |evidence, text| evidence.and(DecimalMarks::of(text)));
    let reader = Reader { entries, evidence, conventions };
    let rate = reader.rate(journal).unwrap_or_else(|| {
        if let Some(grid) = grid {
            journal.error(empty_charge.unwrap_or_else(|| grid.at(0, 0).place()), faults::CHARGE_MISSING, &[]);
        }
        f64::NAN
    });
    let currency = reader.cell(Field::Currency).and_then(|cell| cell.valid_value(journal));
    let generate = reader.choice(Field::Generate, &YES_OR_NO, journal);
    Read {
        plant: Settings {
            rate,
            currency: currency.map(|value| shortened(&value.shown(), LONGEST_CURRENCY)),
            leftovers: reader.choice(Field::Leftovers, &LEFTOVERS, journal).unwrap_or(Leftovers::Keep),
            generate: false,
            most_parts: reader.whole(Field::MostParts, journal).map_or(USUAL_MOST_PARTS, |most| most as usize),
            added_part_cost: reader.figure(Field::AddedPartCost, journal).unwrap_or(0.0),
            shop: shop(&reader, journal),
            units: Units {
                inches: conventions.is_imperial(Measure::Length),
                pounds: conventions.is_imperial(Measure::Weight),
            },
        },
        for_parts: for_parts(&reader, journal),
        language: reader.choice(Field::Language, &LANGUAGES, journal),
        generate: generate.zip(reader.cell(Field::Generate).map(|cell| cell.place())),
        month_reports: month_reports(&reader, journal),
        plan_from: reader.cell(Field::PlanFrom),
        reader,
    }
}

fn for_parts(reader: &Reader, journal: &mut Journal) -> Extras {
    let mut extras = Extras::default();
    for field in Topic::Parts.plain_fields() {
        if let Some((cell, figure)) = reader.cell(field).zip(reader.figure(field, journal)) {
            extras.set(field, checked(field, figure, cell, journal));
            journal.take_in(&field);
        }
    }
    extras
}

fn shop(reader: &Reader, journal: &mut Journal) -> Shop {
    let mut figure = |field| reader.figure(field, journal).unwrap_or(0.0);
    let [set_up_cost, allowed_surplus, set_up_minutes, sheet_minutes, strip_minutes] =
        [Field::SetUpCost, Field::SurplusShare, Field::SetUpMinutes, Field::SheetMinutes, Field::StripMinutes]
            .map(&mut figure);
    if let Some(cell) = reader.cell(Field::SurplusShare).filter(|_| allowed_surplus > 1.0) {
        journal.error(cell.place(), faults::SURPLUS_TOO_HIGH, &[&allowed_surplus]);
    } else if let Some(cell) =
        reader.cell(Field::SurplusShare).filter(|cell| allowed_surplus == 1.0 && cell.format().is_none())
    {
        journal.warning(cell.place(), faults::SURPLUS_WHOLE, &[]);
    }
    Shop {
        set_up_cost,
        shortest_run: reader.whole(Field::ShortestRun, journal).map_or(1.0, f64::from),
        allowed_surplus,
        most_strips: reader.whole(Field::MostStrips, journal),
        strips_across: reader.choice(Field::StripsAcross, &YES_OR_NO, journal) == Some(true),
        narrowest_offcut: reader.size(Field::NarrowestOffcut, journal),
        set_up_minutes,
        sheet_minutes,
        strip_minutes,
    }
}

/// Older workbooks may have any value here. It is no guess, as an error in a report would then withdraw it.
fn month_reports(reader: &Reader, journal: &mut Journal) -> Option<(bool, Place)> {
    let mut own = Journal::default();
    let choice = reader.choice(Field::MonthReports, &YES_OR_NO, &mut own);
    own.errors()
        .for_each(|error| journal.warning(error.place.clone(), faults::IN_REPORT, &[&error.cause, &error.mend]));
    Some((choice?, reader.cell(Field::MonthReports)?.place()))
}

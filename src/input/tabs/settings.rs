//! The Settings tab: names, each with its value to the right or, on its side, below.

use crate::input::grid::{Grid, Row, Spot, Value, shortened};
use crate::input::table::{Figures, choice, filled, refuse_unit};
use crate::input::words::numbers::Evidence;
use crate::input::words::units::{self, Measure};
use crate::input::words::vocabulary::{Field, Heading, likely_meant, recognise};
use crate::input::words::{folded, is_among};
use crate::plant::{Leftovers, Settings};
use crate::problem::{Place, Problems};
use crate::text::{Language, Text, faults, names};
use std::collections::HashMap;

const FIELDS: &[Field] = &[
    Field::MonthlyCharge,
    Field::AnnualCharge,
    Field::Currency,
    Field::Leftovers,
    Field::Language,
    Field::Generate,
    Field::MostParts,
    Field::AddedPartCost,
];
const USUAL_MOST_PARTS: usize = 4;
const REFUSED_RATE: f64 = 0.2;
const LIKELY_RATES: std::ops::RangeInclusive<f64> = 0.0005..=0.05;
const LONGEST_CURRENCY: usize = 12;

pub(super) const LEFTOVERS: [(Leftovers, Text, &str); 2] = [
    (Leftovers::Keep, names::KEEP, "kept|store|оставить|сохранить|хранение"),
    (Leftovers::WriteOff, names::WRITE_OFF, "writtenoff|scrap|списывать|списание"),
];
const YES_OR_NO: [(bool, Text, &str); 2] =
    [(true, names::YES, "y|true|1|on|истина"), (false, names::NO, "n|false|0|off|ложь")];
const LANGUAGES: [(Language, Text, &str); 2] =
    [(Language::English, names::ENGLISH, "en|eng|англ"), (Language::Russian, names::RUSSIAN, "ru|rus|рус")];

pub(super) struct Read {
    pub plant: Settings,
    pub language: Option<Language>,
    pub generate: Option<(bool, Place)>,
}

/// One setting that has a value.
struct Entry<'a> {
    value: Spot<'a>,
    unit: String,
}

fn named<'r>(row: &'r Row, fields: &'r [Field]) -> impl Iterator<Item = (u32, Heading)> {
    let cells = row.cells.iter().filter(|cell| !cell.merged);
    cells.filter_map(|cell| Some((cell.column, recognise(cell.value.as_text()?, fields)?)))
}

pub(super) fn looks_right(grid: &Grid) -> bool {
    // A page of instructions names the settings too, but has no figure beside them.
    let is_short =
        |value: &Value| value.shown().len() < 20 && value.shown().contains(|letter: char| letter.is_ascii_digit());
    let has_figure = |row: &Row, column| {
        row.cells.iter().any(|cell| cell.column > column && is_short(&cell.value))
            || grid.at(row.index.saturating_add(1), column).value().is_some_and(is_short)
    };
    grid.rows.iter().take(100).any(|row| named(row, &FIELDS[..2]).any(|(column, _)| has_figure(row, column)))
}

pub(super) fn read(grid: Option<&Grid>, workbook_evidence: Evidence, problems: &mut Problems) -> Read {
    let is_on_its_side = |grid: &&Grid| {
        let mut rows = grid.rows.iter().map(|row| named(row, FIELDS).count()).filter(|&count| count > 0);
        rows.next().is_some_and(|count| count > 1) && rows.next().is_none()
    };
    let turned = grid.filter(is_on_its_side).map(Grid::turned);
    let grid = turned.as_ref().or(grid).filter(|grid| grid.failure.is_none());
    let (entries, empty_charge) = grid.map(|grid| entries(grid, problems)).unwrap_or_default();

    let texts = entries.values().filter_map(|entry| entry.value.value()?.as_text());
    let evidence = texts.fold(Evidence::default(), |evidence, text| evidence.and(Evidence::of(text)));
    let reader = Reader { entries, evidence: [evidence, evidence, workbook_evidence] };
    let rate = reader.rate(problems).unwrap_or_else(|| {
        if let Some(grid) = grid {
            problems.error(empty_charge.unwrap_or_else(|| grid.at(0, 0).place()), faults::CHARGE_MISSING, &[]);
        }
        f64::NAN
    });
    let currency = reader.spot(Field::Currency).and_then(|spot| spot.sound(problems));
    let generate = reader.choice(Field::Generate, &YES_OR_NO, problems);
    Read {
        plant: Settings {
            rate,
            currency: currency.map(|value| shortened(&value.shown(), LONGEST_CURRENCY)),
            leftovers: reader.choice(Field::Leftovers, &LEFTOVERS, problems).unwrap_or(Leftovers::Keep),
            generate: false,
            most_parts: reader.most_parts(problems).unwrap_or(USUAL_MOST_PARTS),
            added_part_cost: reader.figure(Field::AddedPartCost, problems).unwrap_or(0.0),
        },
        language: reader.choice(Field::Language, &LANGUAGES, problems),
        generate: generate.zip(reader.spot(Field::Generate).map(|spot| spot.place())),
    }
}

/// The settings that have a value, and the place for the charge's value where it has none.
fn entries<'a>(grid: &'a Grid, problems: &mut Problems) -> (HashMap<Field, Entry<'a>>, Option<Place>) {
    let heading_of = |row: &Row, field| named(row, &[field]).next().map(|(column, _)| column);
    let first_setting = grid.rows.iter().position(|row| named(row, FIELDS).next().is_some()).unwrap_or(grid.rows.len());
    let is_headings = |row: &Row| row.cells.len() > 1 && heading_of(row, Field::Value).is_some();
    let headings = grid.rows[..first_setting].iter().rposition(is_headings);
    let value_column = headings.and_then(|at| heading_of(&grid.rows[at], Field::Value));
    let name_column = grid.rows.iter().find_map(|row| named(row, FIELDS).next()).map(|(column, _)| column);
    let name_column = name_column.or_else(|| heading_of(&grid.rows[headings?], Field::Setting));

    let (mut entries, mut empty_charge) = (HashMap::<Field, Entry>::new(), None);
    for (at, row) in grid.rows.iter().enumerate().filter(|(at, _)| Some(*at) != headings) {
        let known = named(row, FIELDS).find(|(column, _)| Some(*column) != value_column);
        let Some(column) = known.as_ref().map(|(column, _)| *column).or(name_column) else { continue };
        let name = grid.spot(row, column);
        let is_unit = |value: &Value| value.as_text().is_some_and(|text| text == "%");
        let beside = row.cells.iter().find(|cell| cell.column > column && !cell.merged && !is_unit(&cell.value));
        let value = grid.spot(row, value_column.or(beside.map(|cell| cell.column)).unwrap_or(column.saturating_add(1)));
        let has_value = value.value().is_some_and(filled) && !value.is_merged();
        match known {
            Some((_, Heading { field: Field::MonthlyCharge | Field::AnnualCharge, .. })) if !has_value => {
                empty_charge.get_or_insert(value.place());
            }
            Some((_, Heading { field, mut unit, .. })) if has_value => {
                if field.measure() == Measure::Rate
                    && unit.is_empty()
                    && row.cells.iter().any(|cell| is_unit(&cell.value))
                {
                    unit.push('%');
                }
                if let Some(period) = row.cells.iter().find(|cell| names_other_period(field, &cell.value)) {
                    problems.error(
                        grid.spot(row, period.column).place(),
                        faults::CHARGE_PERIOD,
                        &[&field.name(), &period.value.quoted()],
                    );
                }
                match entries.get(&field) {
                    Some(earlier) if earlier.value.value() == value.value() => {}
                    Some(earlier) => {
                        problems.error(value.place(), faults::SETTING_TWICE, &[&field.name(), &earlier.value.address()])
                    }
                    None => _ = entries.insert(field, Entry { value, unit }),
                }
            }
            None if has_value && name.cell.is_some() && headings.is_none_or(|headings| at > headings) => {
                match likely_meant(&name.quoted(), FIELDS) {
                    Some(field) => {
                        problems.warning(name.place(), faults::SETTING_MISSPELT, &[&name.quoted(), &field.name()])
                    }
                    None => problems.warning(name.place(), faults::SETTING_IGNORED, &[&name.quoted()]),
                }
            }
            _ => {}
        }
    }
    (entries, empty_charge)
}

/// Such as "per year" beside the monthly charge.
fn names_other_period(field: Field, value: &Value) -> bool {
    let phrases = match field {
        Field::MonthlyCharge => "peryear|ayear|year|perannum|pa|annual|yearly|вгод|год|годовых",
        Field::AnnualCharge => "permonth|amonth|month|monthly|вмесяц|месяц|мес",
        _ => return false,
    };
    value.as_text().is_some_and(|text| is_among(&folded(text), phrases))
}

struct Reader<'a> {
    entries: HashMap<Field, Entry<'a>>,
    evidence: [Evidence; 3],
}

impl<'a> Reader<'a> {
    fn spot(&self, field: Field) -> Option<Spot<'a>> {
        self.entries.get(&field).map(|entry| entry.value)
    }

    fn choice<T: Copy>(&self, field: Field, choices: &[(T, Text, &str); 2], problems: &mut Problems) -> Option<T> {
        choice(self.spot(field)?, field, choices, problems)
    }

    fn figure(&self, field: Field, problems: &mut Problems) -> Option<f64> {
        let Entry { value, unit } = self.entries.get(&field)?;
        let Some(mut factor) = units::read_heading(unit, field.measure()) else {
            refuse_unit(*value, unit, field, problems);
            return Some(f64::NAN);
        };
        // Beside a % sign, a stored 0.01 may be a cell that shows 1%.
        if let (Measure::Rate, true, Some(&Value::Number(number))) = (field.measure(), factor != 1.0, value.value()) {
            let monthly = if field == Field::AnnualCharge { number / 12.0 } else { number };
            if monthly > 0.0 && monthly <= *LIKELY_RATES.end() {
                problems.warning(value.place(), faults::CHARGE_READ_AS, &[&number, &(number * 100.0)]);
                factor = 1.0;
            } else if monthly > 0.0 && monthly < REFUSED_RATE && number < 1.0 {
                problems.error(value.place(), faults::CHARGE_AMBIGUOUS, &[&number, &(number * 100.0)]);
                return Some(f64::NAN);
            }
        }
        Figures { field, factor, evidence: self.evidence, sizes: None }.read(*value, problems)
    }

    fn rate(&self, problems: &mut Problems) -> Option<f64> {
        let (monthly, annual) =
            (self.figure(Field::MonthlyCharge, problems), self.figure(Field::AnnualCharge, problems));
        let rate = monthly.or(annual.map(|annual| annual / 12.0))?;
        let place = self.spot(Field::MonthlyCharge).or(self.spot(Field::AnnualCharge))?.place();
        if annual.is_some_and(|annual| (annual - 12.0 * rate).abs() > 1e-3 * annual) {
            problems.error(self.spot(Field::AnnualCharge)?.place(), faults::CHARGES_DISAGREE, &[]);
        } else if rate >= REFUSED_RATE {
            problems.error(place, faults::CHARGE_TOO_HIGH, &[&(rate * 100.0), &monthly.or(annual)?]);
            return Some(f64::NAN);
        } else if rate > 0.0 && !LIKELY_RATES.contains(&rate) {
            problems.warning(place, faults::CHARGE_UNLIKELY, &[&(rate * 100.0)]);
        }
        Some(rate)
    }

    fn most_parts(&self, problems: &mut Problems) -> Option<usize> {
        let most = self.figure(Field::MostParts, problems).filter(|most| !most.is_nan())?;
        if most < 1.0 || most.fract() != 0.0 {
            problems.error(self.spot(Field::MostParts)?.place(), faults::NOT_WHOLE, &[&Field::MostParts.name()]);
        }
        Some(most as usize)
    }
}

//! The Settings tab: names, each with its value to the right or, on its side, below.

use super::prices;
use crate::account::{HeadingRead, TableRead};
use crate::input::find::Match;
use crate::input::grid::{Grid, Row, Spot, Value, shortened};
use crate::input::mapping::Meaning;
use crate::input::marks::Shape;
use crate::input::problems::Problems;
use crate::input::table::{Figures, Habits, choice, filled, heading_of, heading_unit};
use crate::input::topic::Topic;
use crate::input::ventures::{Venture, Ventures};
use crate::input::words::numbers::Evidence;
use crate::input::words::units::{Measure, Unit};
use crate::input::words::vocabulary::{Field, Heading, Rank, likely_meant};
use crate::input::words::{folded, guesses, is_among};
use crate::plant::{Leftovers, Settings};
use crate::problem::Place;
use crate::text::{Language, Text, faults, names, reading};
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
    Field::ScrapPrice,
    Field::EdgeTrim,
    Field::Kerf,
];
/// Those that the first format of workbook has. Any other was passed over, whatever its value.
const FIRST_FIELDS: usize = 8;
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

pub(super) struct Read<'a> {
    pub plant: Settings,
    pub language: Option<Language>,
    pub generate: Option<(bool, Place)>,
    reader: Reader<'a>,
}

impl Read<'_> {
    /// A scrap price, edge trim or kerf that is given once for all materials.
    pub fn for_all_sheets(&self, field: Field, metal_per_kg: Option<f64>, problems: &mut Problems) -> Option<f64> {
        let (figure, unit) = self.reader.with_unit(field, problems)?;
        let habits = self.reader.habits;
        let assumed = match field {
            _ if unit.is_stated() || figure == 0.0 => return Some(figure),
            Field::ScrapPrice => prices::scrap_unit(figure, metal_per_kg, habits),
            _ => habits.assume(field, Some(figure)).0,
        };
        if assumed != field.measure().model_unit() {
            let name = self.reader.entries.get(&field)?.name;
            let unit = assumed.describe(field.measure());
            problems.warning(name.place(), faults::UNIT_ASSUMED, &[&name.quoted(), &unit, &name.grid.name]);
        }
        Some(figure * assumed.factor())
    }
}

/// One setting that has a value.
struct Entry<'a> {
    name: Spot<'a>,
    value: Spot<'a>,
    unit: String,
}

fn named<'r>(grid: &'r Grid, row: &'r Row, fields: &'r [Field]) -> impl Iterator<Item = (u32, Heading)> {
    let spots = grid.spots_of(row).filter(|spot| !spot.is_merged());
    let known = spots.filter_map(|spot| Some((spot.column, heading_of(spot, fields)?)));
    // A value such as "scrap" must not pass for the name of a setting.
    known.filter(|(column, heading)| heading.rank != Rank::Guess || *column == row.cells[0].column)
}

/// The grid turned, where the names stand in one row with their values below.
pub(super) fn upright(grid: &Grid) -> Option<Grid> {
    let mut rows = grid.rows.iter().map(|row| named(grid, row, FIELDS).count()).filter(|&count| count > 0);
    (rows.next().is_some_and(|count| count > 1) && rows.next().is_none()).then(|| grid.turned())
}

pub(super) fn matches(grid: &Grid) -> Match {
    // A page of instructions names the settings too, but has no figure beside them.
    let is_short =
        |value: &Value| value.shown().len() < 20 && value.shown().contains(|letter: char| letter.is_ascii_digit());
    let has_figure = |row: &Row, column| {
        row.cells.iter().any(|cell| cell.column > column && is_short(&cell.value))
            || grid.at(row.index.saturating_add(1), column).value().is_some_and(is_short)
    };
    let has_charge = |row: &Row| named(grid, row, &FIELDS[..2]).any(|(column, _)| has_figure(row, column));
    Match::Sure.only_if(grid.rows.iter().take(100).any(has_charge))
}

pub(super) fn read<'a>(
    grid: Option<&'a Grid>,
    habits: Habits,
    ventures: &Ventures,
    problems: &mut Problems,
) -> Read<'a> {
    let grid = grid.filter(|grid| !grid.is_damaged);
    let (entries, empty_charge) = grid.map(|grid| entries(grid, ventures, problems)).unwrap_or_default();
    problems.account.tables.extend(grid.map(|grid| account(grid, &entries)));

    let texts = entries.values().filter_map(|entry| entry.value.value()?.as_text());
    let evidence = texts.fold(Evidence::default(), |evidence, text| evidence.and(Evidence::of(text)));
    let reader = Reader { entries, evidence, habits };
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
        reader,
    }
}

fn account(grid: &Grid, entries: &HashMap<Field, Entry>) -> TableRead {
    let mut entries: Vec<(&Field, &Entry)> = entries.iter().collect();
    entries.sort_by_key(|(_, entry)| entry.name.row);
    let heading = |(field, entry): &(&Field, &Entry)| HeadingRead {
        cell: entry.name.address(),
        heading: entry.name.quoted(),
        meaning: field.name(),
        unit: None,
    };
    let (tab, range) = (grid.name.clone(), grid.range(&grid.rows));
    TableRead {
        topic: names::SETTINGS,
        tab,
        range,
        rows: entries.len(),
        headings: entries.iter().map(heading).collect(),
    }
}

/// The settings that have a value, and the place for the charge's value where it has none.
fn entries<'a>(
    grid: &'a Grid,
    ventures: &Ventures,
    problems: &mut Problems,
) -> (HashMap<Field, Entry<'a>>, Option<Place>) {
    let column_of = |row: &Row, field| named(grid, row, &[field]).next().map(|(column, _)| column);
    let first_setting =
        grid.rows.iter().position(|row| named(grid, row, FIELDS).next().is_some()).unwrap_or(grid.rows.len());
    let is_headings = |row: &Row| row.cells.len() > 1 && column_of(row, Field::Value).is_some();
    let headings = grid.rows[..first_setting].iter().rposition(is_headings);
    let value_column = headings.and_then(|at| column_of(&grid.rows[at], Field::Value));
    let name_column = grid.rows.iter().find_map(|row| named(grid, row, FIELDS).next()).map(|(column, _)| column);
    let name_column = name_column.or_else(|| column_of(&grid.rows[headings?], Field::Setting));

    let (mut entries, mut empty_charge) = (HashMap::<Field, Entry>::new(), None);
    for (at, row) in grid.rows.iter().enumerate().filter(|(at, _)| Some(*at) != headings) {
        let known = named(grid, row, FIELDS).find(|(column, _)| Some(*column) != value_column);
        let column = known.as_ref().map(|(column, _)| *column).or(name_column).unwrap_or(row.cells[0].column);
        let name = grid.spot(row, column);
        let is_unit = |value: &Value| value.as_text().is_some_and(|text| text == "%");
        let beside = row.cells.iter().find(|cell| cell.column > column && !cell.merged && !is_unit(&cell.value));
        let value = grid.spot(row, value_column.or(beside.map(|cell| cell.column)).unwrap_or(column.saturating_add(1)));
        let has_value = value.value().is_some_and(filled) && !value.is_merged();
        let is_venture = |field| has_value && !FIELDS[..FIRST_FIELDS].contains(field);
        match known {
            Some(_) if has_value && name.is_struck() && ventures.allow(Venture::Struck(Topic::Settings)) => {
                problems.account.pass_over(name.place(), reading::ROWS_STRUCK);
                problems.warning(name.place(), faults::ROW_STRUCK, &[]);
            }
            Some((_, Heading { ref field, .. }))
                if is_venture(field) && !ventures.allow(Venture::Guess(name.place())) =>
            {
                problems.account.pass_over(name.place(), reading::SETTINGS);
            }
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
                    None => _ = entries.insert(field, Entry { name, value, unit }),
                }
            }
            None if has_value && name.cell.is_some() && headings.is_none_or(|headings| at > headings) => {
                problems.account.pass_over(name.place(), reading::SETTINGS);
                warn_of_unknown(name, problems);
            }
            None => problems.account.pass_over(grid.spot(row, row.cells[0].column).place(), reading::ROWS_OF_NOTES),
            Some(_) => {}
        }
    }
    (entries, empty_charge)
}

fn warn_of_unknown(name: Spot, problems: &mut Problems) {
    let (text, tab) = (name.quoted(), &name.grid.name);
    let is_skipped = name.grid.rule_for(&text).is_some_and(|rule| rule.meaning == Meaning::Skip);
    match likely_meant(&text, FIELDS) {
        _ if is_skipped || guesses::is_harmless(&text) => {}
        Some(field) => problems.warning(name.place(), faults::SETTING_MISSPELT, &[&text, &field.name()]),
        None => problems.warning(name.place(), faults::SETTING_IGNORED, &[&text, tab]),
    }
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
    evidence: Evidence,
    habits: Habits,
}

impl<'a> Reader<'a> {
    fn spot(&self, field: Field) -> Option<Spot<'a>> {
        self.entries.get(&field).map(|entry| entry.value)
    }

    fn choice<T: Copy>(&self, field: Field, choices: &[(T, Text, &str); 2], problems: &mut Problems) -> Option<T> {
        choice(self.spot(field)?, field, choices, problems)
    }

    fn figure(&self, field: Field, problems: &mut Problems) -> Option<f64> {
        Some(self.with_unit(field, problems)?.0)
    }

    fn with_unit(&self, field: Field, problems: &mut Problems) -> Option<(f64, Unit)> {
        let Entry { name, value, unit } = self.entries.get(&field)?;
        let mut unit = heading_unit(*name, unit, field, problems);
        // Beside a % sign, a stored 0.01 may be a cell that shows 1%.
        let shows_percent = value.dress().is_some_and(|dress| dress.shape == Shape::Percent);
        let is_unclear = field.measure() == Measure::Rate && unit.factor() < 1.0 && !shows_percent;
        if let Some(&Value::Number(number)) = value.value().filter(|_| is_unclear) {
            let monthly = if field == Field::AnnualCharge { number / 12.0 } else { number };
            if monthly > 0.0 && monthly <= *LIKELY_RATES.end() {
                problems.warning(value.place(), faults::CHARGE_READ_AS, &[&number, &(number * 100.0)]);
                unit = Unit::UNSTATED;
            } else if monthly > 0.0 && monthly < REFUSED_RATE && number < 1.0 {
                problems.error(value.place(), faults::CHARGE_AMBIGUOUS, &[&number, &(number * 100.0)]);
                return Some((f64::NAN, unit));
            }
        }
        let (evidence, habits) = ([self.evidence; 2], self.habits);
        Figures { field, unit, is_stated: unit.is_stated(), evidence, habits, sizes: None }.read(*value, problems)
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

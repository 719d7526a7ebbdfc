//! Wording a question: what it is about, a few of its values, and the answers to choose from.

use super::grid::{CellRef, Grid};
use super::marks::ShownAs;
use super::rules::{Combine, TabOption};
use super::value::{Value, shortened};
use super::words::days::is_date;
use super::words::figures::is_figure;
use super::words::labels::Label;
use super::words::months::Month;
use super::words::units;
use super::words::vocabulary::{likely_meant, recognise};
use crate::fields::{Field, Measure, Topic};
use crate::problem::Place;
use crate::question::Question;
use crate::text::{Phrase, Say, Text, answers, questions};
use std::collections::HashSet;

const MOST_SAMPLES: usize = 4;
const LONGEST_SAMPLE: usize = 24;
/// A column is judged by so many of its cells.
pub(super) const ROWS_SEEN: usize = 200;
/// A column with more different words holds names, not labels.
const MOST_LABELS: usize = 12;

impl Question {
    pub(super) fn of_tab(grid: &Grid, asks: Text) -> Question {
        Question {
            tab: grid.label().to_owned(),
            heading: String::new(),
            value: String::new(),
            asks,
            place: Place::tab(&grid.name),
            samples: String::new(),
            assumed: Phrase::of(&questions::NOT_READ),
            meanings: Vec::new(),
            units: Vec::new(),
        }
    }

    pub(super) fn of_heading(heading: CellRef, asks: Text) -> Question {
        Question { heading: heading.quoted(), place: heading.place(), ..Question::of_tab(heading.grid, asks) }
    }

    pub(super) fn of_value(heading: CellRef, value: CellRef, asks: Text) -> Question {
        let shown = value.value().map(Value::shown).unwrap_or_default();
        Question { value: shown, place: value.place(), ..Question::of_heading(heading, asks) }
    }

    pub(super) fn at(self, place: Place) -> Question {
        Question { place, ..self }
    }

    pub(super) fn showing<'a>(self, cells: impl Iterator<Item = CellRef<'a>>) -> Question {
        let mut samples: Vec<String> = Vec::new();
        for cell in cells.take(50) {
            let sample = shortened(&cell.quoted(), LONGEST_SAMPLE);
            if samples.len() < MOST_SAMPLES && !sample.is_empty() && !samples.contains(&sample) {
                samples.push(sample);
            }
        }
        Question { samples: samples.join("; "), ..self }
    }

    /// Adds to the drop-down, which holds each answer once.
    pub(super) fn offering<T: Say>(mut self, meanings: impl IntoIterator<Item = T>) -> Question {
        extend(&mut self.meanings, meanings.into_iter().map(|meaning| Phrase::of(&meaning)));
        self
    }

    pub(super) fn or_skip(self) -> Question {
        self.offering([answers::SKIP])
    }

    pub(super) fn in_units_of(mut self, measure: Measure) -> Question {
        extend(&mut self.units, units_of(measure).into_iter().flat_map(|units| units.items('|')));
        self
    }

    /// The fields of a column or a setting, each with its units.
    pub(super) fn offering_fields(mut self, fields: impl IntoIterator<Item = Field>) -> Question {
        for field in fields {
            self = match field.declared().adds_up {
                true => self.offering([field]).offering(Combine::ALL[..2].iter().map(|how| how.of(&field))),
                false => self.offering([field]),
            };
            self = self.in_units_of(field.measure());
        }
        self
    }

    /// The tables that a tab may be. Beside other needs, it must say how it goes with them.
    pub(super) fn offering_topics(self, likely: &[Topic], has_needs: bool) -> Question {
        let names = |topic: &Topic| match topic {
            Topic::Needs => {
                let plain = (!has_needs).then(|| Phrase::of(&topic.name()));
                let likeliest = if Label::of(&self.tab) == Label::Forecast { Combine::Larger } else { Combine::Add };
                plain
                    .into_iter()
                    .chain([likeliest].into_iter().chain(Combine::ALL).map(|how| how.of(&topic.name())))
                    .collect()
            }
            _ if topic.is_stock() => vec![Phrase::of(&topic.name()), Combine::Add.of(&topic.name())],
            _ => vec![Phrase::of(&topic.name())],
        };
        let all: Vec<Phrase> = likely.iter().chain(&Topic::ALL).flat_map(names).collect();
        self.offering(all).or_skip()
    }

    pub(super) fn offering_periods(self, likely: TabOption) -> Question {
        self.offering([likely].iter().chain(&TabOption::PERIODS).map(|option| option.name()))
    }

    pub(super) fn first_offering(mut self, likeliest: Phrase) -> Question {
        self.meanings.retain(|other| *other != likeliest);
        self.meanings.insert(0, likeliest);
        self
    }
}

fn extend(list: &mut Vec<Phrase>, more: impl Iterator<Item = Phrase>) {
    for phrase in more {
        if !list.contains(&phrase) {
            list.push(phrase);
        }
    }
}

fn units_of(measure: Measure) -> Option<Text> {
    Some(match measure {
        Measure::Words => return None,
        Measure::Weight => answers::WEIGHTS,
        Measure::Length => answers::LENGTHS,
        Measure::Money => answers::SUMS,
        Measure::MoneyPerWeight => answers::PRICES_BY_WEIGHT,
        Measure::Price => answers::SHEET_PRICES,
        Measure::Count => answers::COUNTS,
        Measure::Amount => answers::AMOUNTS,
        Measure::Months | Measure::Days => answers::TIMES,
        Measure::Hours => answers::HOURS,
        Measure::Minutes => answers::MINUTES,
        Measure::Rate => answers::SHARES,
    })
}

/// What a column's cells look like.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Content {
    Words,
    Dates,
    Percentages,
    Numbers,
}

impl Content {
    pub fn fits(self, field: Field) -> bool {
        match self {
            Content::Words => field.measure() == Measure::Words && !field.is_date(),
            Content::Dates => field.is_date(),
            Content::Percentages => field.measure() == Measure::Rate,
            Content::Numbers => field.measure() != Measure::Words,
        }
    }
}

/// `fields`, likeliest first: by the heading's words, by what stands under it, and by its unit.
pub(super) fn ranked(
    fields: &[Field],
    heading: &str,
    content: Content,
    is_taken: &dyn Fn(Field) -> bool,
) -> Vec<Field> {
    let named = recognise(heading, fields).map(|heading| heading.field).or_else(|| likely_meant(heading, fields));
    let unit = units::within(heading);
    let rank = |&field: &Field| {
        let fits_unit = unit.is_some_and(|unit| units::read(unit, field.measure()).is_some_and(units::Unit::is_stated));
        let is_free = !is_taken(field) || field.declared().adds_up;
        (Some(field) != named, !content.fits(field), !is_free, !fits_unit, field.declared().is_rare, is_taken(field))
    };
    let mut fields = fields.to_vec();
    fields.sort_by_key(rank);
    fields
}

/// What most of these cells look like.
pub(super) fn content_of<'a>(cells: impl Iterator<Item = CellRef<'a>>) -> Content {
    let of = |cell: CellRef| match cell.value() {
        Some(Value::Date(_)) => Content::Dates,
        _ if cell.quoted().ends_with('%')
            || cell.format().is_some_and(|format| format.shown_as == ShownAs::Percent) =>
        {
            Content::Percentages
        }
        Some(value) if is_date(value) => Content::Dates,
        Some(value) if is_figure(value) => Content::Numbers,
        Some(value) if Month::parse(value).is_some() => Content::Dates,
        _ => Content::Words,
    };
    let all: Vec<Content> = cells.take(ROWS_SEEN).map(of).collect();
    let kinds = [Content::Words, Content::Dates, Content::Numbers, Content::Percentages];
    kinds.into_iter().max_by_key(|kind| all.iter().filter(|own| *own == kind).count()).unwrap_or(Content::Words)
}

/// The first cell of each different value, or none where there are too many for them to be labels.
pub(super) fn different_words<'a>(cells: impl Iterator<Item = CellRef<'a>>) -> Vec<CellRef<'a>> {
    let mut firsts: Vec<CellRef> = Vec::new();
    for cell in cells {
        if firsts.iter().all(|first| first.value() != cell.value()) {
            if firsts.len() == MOST_LABELS {
                return Vec::new();
            }
            firsts.push(cell);
        }
    }
    firsts
}

/// The first cell of each different word, where they are few and repeat.
pub(super) fn labels_of<'a>(cells: impl Iterator<Item = CellRef<'a>>) -> Vec<CellRef<'a>> {
    let (mut seen, mut count) = (HashSet::new(), 0);
    let all = cells.inspect(|_| count += 1);
    let firsts: Vec<CellRef> = all.filter(|cell| seen.insert(cell.quoted())).take(MOST_LABELS + 1).collect();
    // Two or three numbers, over and over, may be those of a schedule's releases.
    let are_numbers = firsts.iter().any(|cell| matches!(cell.value(), Some(Value::Number(_))));
    let are_few = if are_numbers { (2..=3).contains(&firsts.len()) && count > 3 } else { firsts.len() <= MOST_LABELS };
    if are_few && firsts.len() < count { firsts } else { Vec::new() }
}

pub(super) fn about_setting(name: CellRef, value: CellRef) -> Question {
    let fields = ranked(Topic::Settings.fields(), &name.quoted(), content_of([value].into_iter()), &|_| false);
    let is_rate = matches!(value.value(), Some(Value::Number(number)) if *number < 0.3);
    let charges = [Field::MonthlyCharge, Field::AnnualCharge].into_iter().filter(|_| is_rate);
    let question = Question::of_heading(name, questions::WHAT_SETTING).showing([value].into_iter());
    question.offering_fields(charges.chain(fields)).or_skip()
}

/// A word that stands in many rows of needs.
pub(super) fn about_label(heading: CellRef, label: CellRef) -> Question {
    let question = Question::of_value(heading, label, questions::WHAT_VALUE);
    let question = question.offering([answers::READ, answers::NOT_A_NEED]).offering(Combine::ALL.map(Combine::name));
    question.or_skip().in_units_of(Measure::Amount)
}

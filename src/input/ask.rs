//! Wording a question: what it is about, a few of its values, and the answers to choose from.
//!
//! A drop-down has only the few answers that fit, the likeliest first. Any other answer may still be typed.

use super::contents::{Content, content_of};
use super::grid::{CellRef, Grid};
use super::rules::{Combine, TabOption};
use super::value::{Value, shortened};
use super::words::labels::Label;
use super::words::units;
use super::words::vocabulary::{likely_meant, recognise};
use crate::fields::{Field, Group, Measure, Release, Topic};
use crate::problem::Place;
use crate::question::Question;
use crate::text::{Phrase, Say, Text, answers, questions};

const MOST_SAMPLES: usize = 4;
const LONGEST_SAMPLE: usize = 24;
/// The samples are taken from so many cells.
const CELLS_SAMPLED: usize = 50;
pub(super) const MOST_FIELDS_OFFERED: usize = 8;
/// A bare figure under this may be the capital charge.
const HIGHEST_LIKELY_CHARGE: f64 = 0.3;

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

    /// What a name among the settings means.
    pub(super) fn of_setting(name: CellRef, value: CellRef) -> Question {
        let content = content_of([value].into_iter());
        let mut fields = ranked(Topic::Settings.fields(), &name.quoted(), content, &|_| false);
        if matches!(value.value(), Some(Value::Number(..HIGHEST_LIKELY_CHARGE))) {
            fields.splice(..0, [Field::MonthlyCharge, Field::AnnualCharge]);
        }
        let question = Question::of_heading(name, questions::WHAT_SETTING).showing([value].into_iter());
        question.offering_fields(fields).or_skip()
    }

    /// What a word means that stands in many rows of needs.
    pub(super) fn of_label(heading: CellRef, label: CellRef) -> Question {
        let question = Question::of_value(heading, label, questions::WHAT_VALUE);
        question.offering_ways_to_count().or_skip().in_units_of(Measure::Amount)
    }

    pub(super) fn at(self, place: Place) -> Question {
        Question { place, ..self }
    }

    pub(super) fn showing<'a>(self, cells: impl Iterator<Item = CellRef<'a>>) -> Question {
        let mut samples: Vec<String> = Vec::new();
        for cell in cells.take(CELLS_SAMPLED) {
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

    pub(super) fn first_offering(mut self, likeliest: Phrase) -> Question {
        self.meanings.retain(|other| *other != likeliest);
        self.meanings.insert(0, likeliest);
        self
    }

    pub(super) fn or_skip(self) -> Question {
        self.offering([answers::SKIP])
    }

    pub(super) fn in_units_of(mut self, measure: Measure) -> Question {
        if let Some(units) = units_of(measure) {
            extend(&mut self.units, units.items('|'));
        }
        self
    }

    /// The fields of a column or a setting, each with its units.
    pub(super) fn offering_fields(mut self, fields: impl IntoIterator<Item = Field>) -> Question {
        for field in fields {
            self = self.offering([field]).in_units_of(field.measure());
        }
        self
    }

    /// For figures that may be needs.
    pub(super) fn offering_ways_to_count(self) -> Question {
        self.offering([answers::READ, answers::NOT_A_NEED]).offering(Combine::ALL.map(Combine::name))
    }

    /// The tables that a tab may be. Beside other needs, it must say how it goes with them.
    pub(super) fn offering_topics(mut self, likely: &[Topic], has_needs: bool) -> Question {
        // Few plants have coils or several machines, so those are offered only where they are likely.
        let others = Topic::ALL.into_iter().filter(|topic| !likely.contains(topic) && topic.since() < Release::V1_3);
        for &topic in likely {
            self = self.offering_ways_to_be(topic, has_needs);
        }
        for topic in others {
            let is_further_needs = topic == Topic::Needs && has_needs;
            let answer = if is_further_needs { Combine::Add.of(&topic.name()) } else { Phrase::of(&topic.name()) };
            self = self.offering([answer]);
        }
        self.or_skip()
    }

    fn offering_ways_to_be(self, topic: Topic, has_needs: bool) -> Question {
        let name = topic.name();
        if topic == Topic::Needs && has_needs {
            let likeliest = if Label::of(&self.tab) == Label::Forecast { Combine::Larger } else { Combine::Add };
            self.offering([likeliest.of(&name)]).offering(Combine::ALL.map(|way| way.of(&name)))
        } else if topic.is_stock() {
            self.offering([name]).offering([Combine::Add.of(&name)])
        } else {
            self.offering([name])
        }
    }

    pub(super) fn offering_periods(self, likely: TabOption) -> Question {
        self.offering([likely.name()]).offering(TabOption::PERIODS.map(TabOption::name))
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

/// Why a field is unlikely for a column. The earlier reasons weigh more, and the least is the likeliest.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Objections {
    is_not_named: bool,
    /// In a table that shows no other sign of coils.
    is_only_for_coils: bool,
    has_a_column: bool,
    is_not_in_its_unit: bool,
    is_rare: bool,
    would_be_added: bool,
}

/// Those of `fields` that a column may be, likeliest first. `is_taken` tells the fields that have a column already.
pub(super) fn ranked(
    fields: &[Field],
    heading: &str,
    content: Content,
    is_taken: &dyn Fn(Field) -> bool,
) -> Vec<Field> {
    let named = recognise(heading, fields).map(|heading| heading.field).or_else(|| likely_meant(heading, fields));
    let unit = units::within(heading);
    let is_for_coils = |field: Field| field.declared().group == Group::Coils;
    let has_coils = fields.iter().any(|&field| is_for_coils(field) && is_taken(field));
    let objections = |&field: &Field| Objections {
        is_not_named: Some(field) != named,
        is_only_for_coils: is_for_coils(field) && !has_coils,
        has_a_column: is_taken(field) && !field.declared().adds_up,
        is_not_in_its_unit: !unit
            .and_then(|unit| units::read(unit, field.measure()))
            .is_some_and(units::Unit::is_stated),
        is_rare: field.declared().is_rare,
        would_be_added: is_taken(field),
    };
    // Codes may be numbers, and so may months.
    let may_be_number = |field: Field| content == Content::Numbers && (field.is_code() || field.is_date());
    let mut fitting = fields.to_vec();
    fitting.retain(|&field| Some(field) == named || content.fits(field) || (may_be_number(field) && !is_taken(field)));
    fitting.sort_by_key(|field| (Some(*field) != named && !content.fits(*field), objections(field)));
    fitting
}

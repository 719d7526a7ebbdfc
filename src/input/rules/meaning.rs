//! What the Means of a Mapping row can say.

use crate::fields::{Field, Topic};
use crate::input::words::months::Month;
use crate::input::words::{folded, is_among, vocabulary};
use crate::text::{Language, Phrase, Say, Text, answers, names};

#[derive(Clone, Debug, PartialEq)]
pub(in crate::input) enum Meaning {
    Skip,
    /// As it stands, with no warning.
    Read,
    Table(Topic),
    /// The name of a column or a setting. Which field that is depends on the table.
    Field(String),
    TabOption(TabOption),
    /// The planner's own word for this one: a month, a quarter, a yes or a no.
    Word(String),
}

/// How a second source of figures goes with the first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::input) enum Combine {
    Add,
    Subtract,
    Larger,
    Replace,
}

/// How a whole tab gives its figures.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::input) enum TabOption {
    OwnMonth,
    RunningTotals,
    PerWeek,
    PerEvenWeek,
    PerWeekday,
    Weeks,
    Spread,
    OnlyParts,
    BelowZero,
}

/// What a Mapping row is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::input) enum Scope {
    Tab,
    Heading,
    Value,
}

pub(in crate::input) const CHOICES: [Text; 8] = [
    names::YES,
    names::NO,
    names::KEEP,
    names::WRITE_OFF,
    names::FACTORY,
    names::NEW,
    answers::LENGTHWISE,
    answers::ANY_WAY,
];

impl Combine {
    pub const ALL: [Combine; 4] = [Combine::Add, Combine::Subtract, Combine::Larger, Combine::Replace];

    pub fn name(self) -> Text {
        match self {
            Combine::Add => answers::ADD,
            Combine::Subtract => answers::SUBTRACT,
            Combine::Larger => answers::LARGER,
            Combine::Replace => answers::REPLACE,
        }
    }

    /// Such as "Opening stock: add".
    pub fn of(self, what: &dyn Say) -> Phrase {
        answers::WITH_HOW.with(&[what, &self.name()])
    }
}

impl TabOption {
    /// Those that say what a figure covers.
    pub const PERIODS: [TabOption; 7] = [
        TabOption::OwnMonth,
        TabOption::RunningTotals,
        TabOption::PerWeek,
        TabOption::PerEvenWeek,
        TabOption::PerWeekday,
        TabOption::Weeks,
        TabOption::Spread,
    ];

    pub fn name(self) -> Text {
        match self {
            TabOption::OwnMonth => answers::OWN_MONTH,
            TabOption::RunningTotals => answers::RUNNING_TOTALS,
            TabOption::PerWeek => answers::PER_WEEK,
            TabOption::PerEvenWeek => answers::PER_EVEN_WEEK,
            TabOption::PerWeekday => answers::PER_WEEKDAY,
            TabOption::Weeks => answers::WEEKS,
            TabOption::Spread => answers::SPREAD,
            TabOption::BelowZero => answers::BELOW_ZERO,
            TabOption::OnlyParts => answers::ONLY_PARTS,
        }
    }
}

/// The twelve months, then the four quarters.
pub(in crate::input) fn periods() -> impl Iterator<Item = Phrase> {
    answers::MONTHS.items(' ').chain((1..=4_usize).map(|quarter| answers::QUARTER.with(&[&quarter])))
}

/// The answer that names the quarter of this month.
pub(in crate::input) fn quarter_of(month: Month) -> Phrase {
    let of_year = if let Month::Dated(count) = month { count % 12 } else { month.of_year().unwrap_or(0) };
    answers::QUARTER.with(&[&(of_year / 3 + 1)])
}

fn says(text: &str, name: &dyn Say) -> bool {
    Language::ALL.iter().any(|&language| folded(&name.say(language)) == folded(text))
}

/// Reads `what`, `how` or `what: how`. None where it is not understood.
pub(in crate::input) fn parse(text: &str, scope: Scope) -> Option<(Meaning, Option<Combine>)> {
    let combine = |text: &str| Combine::ALL.into_iter().find(|how| says(text, &how.name()));
    if let Some(how) = combine(text) {
        return Some((Meaning::Read, Some(how)));
    }
    match text.rsplit_once(':').and_then(|(what, how)| Some((what, combine(how)?))) {
        Some((what, how)) => Some((meaning(what.trim(), scope)?, Some(how))),
        None => Some((meaning(text, scope)?, None)),
    }
}

fn meaning(text: &str, scope: Scope) -> Option<Meaning> {
    let word = folded(text);
    let is_skip =
        [answers::SKIP, answers::NOT_A_NEED, answers::LEFT_OUT, answers::BOUGHT_IN].iter().any(|name| says(text, name));
    if is_skip || is_among(&word, "ignore|пропускать|игнорировать") {
        return Some(Meaning::Skip);
    }
    if scope == Scope::Tab {
        let mut options = TabOption::PERIODS.into_iter().chain([TabOption::OnlyParts, TabOption::BelowZero]);
        let option = options.find(|option| says(text, &option.name())).map(Meaning::TabOption);
        return option.or_else(|| Topic::ALL.into_iter().find(|topic| topic.goes_by(text)).map(Meaning::Table));
    }
    if says(text, &answers::READ) || is_among(&word, "keep|count|читать|учесть") {
        return Some(Meaning::Read);
    }
    let is_choice = scope == Scope::Value && CHOICES.iter().any(|name| says(text, name));
    if is_choice || periods().any(|name| says(text, &name)) {
        return Some(Meaning::Word(text.to_owned()));
    }
    let is_field = scope == Scope::Heading && vocabulary::recognise(text, Field::ALL).is_some();
    is_field.then(|| Meaning::Field(text.to_owned()))
}

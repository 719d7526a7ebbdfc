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
    /// cutplan's word for the planner's own: a month, a quarter, a yes or a no.
    Word(String),
    /// The code that a mistyped one stands for.
    Code(String),
    /// A column of Parts is printed on cards and tags, whatever else it means.
    OnCards,
}

/// A meaning, and how its figures go with others if that is said, as in "Opening stock: add".
#[derive(Debug)]
pub(in crate::input) struct Answer {
    pub meaning: Meaning,
    pub combine: Option<Combine>,
}

/// How a second source of figures goes with the first. Several sources are taken in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::input) enum Combine {
    Add,
    Subtract,
    Larger,
    Replace,
}

/// How a whole tab gives its figures.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::input) enum TabOption {
    // What each figure covers.
    OwnMonth,
    RunningTotals,
    PerWeek,
    PerEvenWeek,
    PerWeekday,
    Weeks,
    Spread,
    // Which of an item's counts or bills is read.
    Latest,
    Earliest,
    AllAdded,
    // What becomes of an order without a date.
    OnlyDated,
    UndatedFirst,
    // How 01/02/2027 is read.
    DayFirst,
    MonthFirst,
    // How 1,234 is read.
    DecimalPoint,
    DecimalComma,
    OnlyParts,
    OnlyWeighed,
    // What a need below zero is.
    BelowZero,
    Corrections,
    Returns,
    /// The other answers on the tab stand, however odd their outcome.
    AnswersHold,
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

    fn named(text: &str) -> Option<Combine> {
        Combine::ALL.into_iter().find(|way| says(text, &way.name()))
    }

    /// Such as "Opening stock: add".
    pub fn of(self, what: &dyn Say) -> Phrase {
        answers::WITH_HOW.with(&[what, &self.name()])
    }

    pub fn apply(self, so_far: f64, figure: f64) -> f64 {
        match self {
            Combine::Add => so_far + figure,
            Combine::Subtract => so_far - figure,
            Combine::Larger => so_far.max(figure),
            Combine::Replace => figure,
        }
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
    /// Those that say which of several counts or bills is read.
    pub const PICKS: [TabOption; 3] = [TabOption::Latest, TabOption::Earliest, TabOption::AllAdded];
    const OTHERS: [TabOption; 12] = [
        TabOption::OnlyDated,
        TabOption::UndatedFirst,
        TabOption::DayFirst,
        TabOption::MonthFirst,
        TabOption::DecimalPoint,
        TabOption::DecimalComma,
        TabOption::OnlyParts,
        TabOption::OnlyWeighed,
        TabOption::BelowZero,
        TabOption::Corrections,
        TabOption::Returns,
        TabOption::AnswersHold,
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
            TabOption::Latest => answers::LATEST,
            TabOption::Earliest => answers::EARLIEST,
            TabOption::AllAdded => answers::ALL_ADDED,
            TabOption::OnlyDated => answers::ONLY_DATED,
            TabOption::UndatedFirst => answers::UNDATED_FIRST,
            TabOption::DayFirst => answers::DAY_FIRST,
            TabOption::MonthFirst => answers::MONTH_FIRST,
            TabOption::DecimalPoint => answers::DECIMAL_POINT,
            TabOption::DecimalComma => answers::DECIMAL_COMMA,
            TabOption::OnlyWeighed => answers::ONLY_WEIGHED,
            TabOption::OnlyParts => answers::ONLY_PARTS,
            TabOption::Corrections => answers::CORRECTIONS,
            TabOption::Returns => answers::RETURNS,
            TabOption::BelowZero => answers::BELOW_ZERO,
            TabOption::AnswersHold => answers::ANSWERS_HOLD,
        }
    }

    fn named(text: &str) -> Option<TabOption> {
        let mut all = TabOption::PERIODS.into_iter().chain(TabOption::PICKS).chain(TabOption::OTHERS);
        all.find(|option| says(text, &option.name()))
    }
}

/// The twelve months, then the four quarters.
pub(in crate::input) fn periods() -> impl Iterator<Item = Phrase> {
    let quarters = (1..=4_usize).map(|quarter| answers::QUARTER.with(&[&quarter]));
    answers::MONTHS.items(' ').chain(quarters)
}

/// The answer that names the quarter of this month.
pub(in crate::input) fn quarter_of(month: Month) -> Phrase {
    let of_year = if let Month::Dated(count) = month { count % 12 } else { month.of_year().unwrap_or(0) };
    answers::QUARTER.with(&[&(of_year / 3 + 1)])
}

fn says(text: &str, name: &dyn Say) -> bool {
    Language::ALL.iter().any(|&language| folded(&name.say(language)) == folded(text))
}

impl Answer {
    /// Reads `what`, `how` or `what: how`. None where it is not understood.
    pub fn parse(text: &str, scope: Scope) -> Option<Answer> {
        if let Some(way) = Combine::named(text) {
            return Some(Answer { meaning: Meaning::Read, combine: Some(way) });
        }
        if let Some((what, how)) = text.rsplit_once(':')
            && let Some(way) = Combine::named(how)
        {
            return Some(Answer { meaning: meaning(what.trim(), scope)?, combine: Some(way) });
        }
        Some(Answer { meaning: meaning(text, scope)?, combine: None })
    }
}

fn meaning(text: &str, scope: Scope) -> Option<Meaning> {
    let word = folded(text);
    let skips = [answers::SKIP, answers::NOT_A_NEED, answers::LEFT_OUT, answers::BOUGHT_IN];
    if skips.iter().any(|name| says(text, name)) || is_among(&word, "ignore|пропускать|игнорировать")
    {
        return Some(Meaning::Skip);
    }
    if scope == Scope::Tab {
        let topic = || Topic::ALL.into_iter().find(|topic| topic.goes_by(text));
        return TabOption::named(text).map(Meaning::TabOption).or_else(|| topic().map(Meaning::Table));
    }
    if says(text, &answers::READ) || is_among(&word, "keep|count|читать|учесть") {
        return Some(Meaning::Read);
    }
    if periods().any(|name| says(text, &name)) {
        return Some(Meaning::Word(text.to_owned()));
    }
    if scope == Scope::Heading && says(text, &answers::ON_CARDS) {
        return Some(Meaning::OnCards);
    }
    if scope == Scope::Heading {
        return vocabulary::recognise(text, Field::ALL).map(|_| Meaning::Field(text.to_owned()));
    }
    if CHOICES.iter().any(|name| says(text, name)) {
        return Some(Meaning::Word(text.to_owned()));
    }
    code_meant(text).map(|code| Meaning::Code(code.to_owned()))
}

/// "BR-104" of "the same as BR-104".
fn code_meant(text: &str) -> Option<&str> {
    let starts = Language::ALL.map(|language| answers::SAME_AS.with(&[&""]).say(language));
    let code = starts.iter().find_map(|start| text.strip_prefix(start.trim_end()))?.trim();
    if code.is_empty() { None } else { Some(code) }
}

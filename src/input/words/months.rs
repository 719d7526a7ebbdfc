//! One month, however it is written.

use super::{is_among, words};
use crate::input::value::Value;
use jiff::{ToSpan, civil};
use std::ops::RangeInclusive;

const YEARS: RangeInclusive<usize> = 1950..=2199;
/// Plain numbers in this range are dates whose format was lost: the years 2000 to 2099.
const SERIAL_DATES: RangeInclusive<usize> = 36_526..=73_050;
const HIGHEST_NUMBER: usize = 999;
const FILLERS: &str = "month|m|period|t|z|am|pm|pcs|qty|need|needs|demand|plan|forecast|план|г|год|года|м|мес|месяц|шт";
const WEEKS: &str = "w|wk|week|cw|kw|нед|неделя";
const ROMAN: &str = "i|ii|iii|iv|v|vi|vii|viii|ix|x|xi|xii";
const NAMES: [&str; 12] = [
    "january|январь|января",
    "february|февраль|февраля",
    "march|март|марта",
    "april|апрель|апреля",
    "may|май|мая",
    "june|июнь|июня",
    "july|июль|июля",
    "august|август|августа",
    "september|сентябрь|сентября",
    "october|октябрь|октября",
    "november|ноябрь|ноября",
    "december|декабрь|декабря",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::input) enum Month {
    /// Months since January of the year 0.
    Dated(usize),
    /// A date such as 01/02/2027, which its neighbours must settle.
    Slashed {
        first: usize,
        second: usize,
        year: usize,
    },
    /// Months since January.
    Named(usize),
    Numbered(usize),
    /// A week of the year, which counts in the month of its Monday.
    Week {
        number: usize,
        year: Option<usize>,
    },
}

impl Month {
    pub fn parse(value: &Value) -> Option<Month> {
        match value {
            Value::Date(date) => dated(date.year.into(), date.month.into()),
            Value::Number(number) if *number < 0.0 => None,
            Value::Number(number) if number.fract() == 0.0 => whole_number(*number as usize),
            // Excel stores a typed 01.2027 as the number 1.2027, and 2027.10 as 2027.1.
            Value::Number(number) if *number < 13.0 => written(&format!("{number:.4}")),
            Value::Number(number) => written(&format!("{number:.2}")),
            Value::Text(text) if text.len() < 60 => written(text).or_else(|| week(text)),
            _ => None,
        }
    }

    pub fn is_number(self) -> bool {
        matches!(self, Month::Numbered(_))
    }

    pub fn is_week(self) -> bool {
        matches!(self, Month::Week { .. })
    }

    /// So many months on, where it has a place in the year.
    pub fn later(self, months: usize) -> Month {
        match self {
            Month::Dated(count) => Month::Dated(count + months),
            Month::Named(month) => Month::Named((month + months) % 12),
            other => other,
        }
    }

    /// Makes a bare number a week, where its label says so.
    pub fn as_week_if(self, is_week: bool) -> Month {
        match self {
            Month::Numbered(number @ 1..=53) if is_week => Month::Week { number, year: None },
            other => other,
        }
    }

    /// The same month or week in a known year.
    pub fn in_year(self, year: usize) -> Month {
        match self {
            Month::Week { number, year: None } => Month::Week { number, year: Some(year) },
            _ => self.of_year().and_then(|month| dated(year, month + 1)).unwrap_or(self),
        }
    }

    /// Months since January, where no year is given.
    pub fn of_year(self) -> Option<usize> {
        match self {
            Month::Named(month) => Some(month),
            Month::Numbered(number @ 1..=12) => Some(number - 1),
            _ => None,
        }
    }
}

/// The month of an ISO week's Monday, in months since January of the year 0. The first week is January's.
pub(in crate::input) fn of_week(year: usize, week: usize) -> Option<usize> {
    let first = civil::ISOWeekDate::new(year as i16, 1, civil::Weekday::Monday).ok()?.date();
    let monday = first.checked_add((week as i64 - 1).weeks()).ok()?;
    Some((monday.year() as usize * 12 + monday.month() as usize - 1).clamp(year * 12, year * 12 + 11))
}

/// Whether a value names a day, and not only its month.
pub(in crate::input) fn has_day(value: &Value) -> bool {
    match value {
        Value::Date(_) => true,
        Value::Number(number) => SERIAL_DATES.contains(&(*number as usize)),
        _ => words(&value.quoted()).iter().filter(|(word, _)| !is_among(word, FILLERS)).count() > 2,
    }
}

pub(in crate::input) fn says_week(label: &str) -> bool {
    let mut words = words(label).into_iter().filter(|(word, _)| {
        !is_among(word, "no|number|numbers|of|calendar|iso|календарная|номер") && !word.starts_with(char::is_numeric)
    });
    words.next().is_some_and(|(word, _)| is_among(&word, WEEKS) || is_among(&word, "weeks|недели"))
        && words.next().is_none()
}

/// Whether a title says that the columns below it are weeks, as in "Orders by week".
pub(in crate::input) fn counts_weeks(title: &str) -> bool {
    let words = words(title);
    let is_pair =
        |firsts, seconds| words.windows(2).any(|pair| is_among(&pair[0].0, firsts) && is_among(&pair[1].0, seconds));
    is_pair("by|calendar|iso|по|номера", "week|weeks|неделям|недель") || is_pair("week", "no|number|numbers")
}

/// Such as `2027-14`, which up to the twelfth week reads as a month too.
pub(in crate::input) fn year_and_week(value: &Value) -> Option<Month> {
    let numbers: Vec<usize> =
        words(value.as_text()?).iter().map(|(word, _)| word.parse().ok()).collect::<Option<_>>()?;
    match numbers[..] {
        [year, number @ 1..=53] | [number @ 1..=53, year] if YEARS.contains(&year) => {
            Some(Month::Week { number, year: Some(year) })
        }
        _ => None,
    }
}

/// The first month of a quarter such as `Q2` or `2 кв. 2027`.
pub(in crate::input) fn quarter(value: &Value) -> Option<Month> {
    let words = words(value.as_text()?);
    let (marks, others): (Vec<_>, Vec<_>) =
        words.iter().partition(|(word, _)| is_among(word, "q|qtr|quarter|кв|квартал"));
    let number = |(word, _): &&(String, usize)| {
        word.parse().ok().or(ROMAN.split('|').position(|own| own == word).map(|at| at + 1))
    };
    let others = others.iter().filter(|(word, _)| !is_among(word, FILLERS) && !is_among(word, "st|nd|rd|th|й"));
    match others.map(number).collect::<Option<Vec<usize>>>()?[..] {
        _ if marks.is_empty() => None,
        [quarter @ 1..=4] => Some(Month::Named(3 * quarter - 3)),
        [quarter @ 1..=4, year] | [year, quarter @ 1..=4] => {
            dated(if year < 100 { 2000 + year } else { year }, 3 * quarter - 2)
        }
        _ => None,
    }
}

/// How many of a month's days pass `test`. The month counts from January of the year 0.
pub(in crate::input) fn days_in(month: usize, test: fn(civil::Weekday) -> bool) -> usize {
    let day = |day| civil::Date::new((month / 12) as i16, (month % 12 + 1) as i8, day).ok();
    (1..=31).filter_map(day).filter(|date| test(date.weekday())).count()
}

/// Such as `Wk 1`, `2027-W01` or `1 неделя 2027`.
fn week(text: &str) -> Option<Month> {
    let (marks, others): (Vec<_>, Vec<_>) = words(text).into_iter().partition(|(word, _)| is_among(word, WEEKS));
    let others = others.iter().filter(|(word, _)| !is_among(word, FILLERS));
    let numbers: Vec<usize> = others.map(|(word, _)| word.parse().ok()).collect::<Option<_>>()?;
    match numbers[..] {
        _ if marks.is_empty() => None,
        [number @ 1..=53] => Some(Month::Week { number, year: None }),
        [number @ 1..=53, year @ 20..=99] if text.starts_with(char::is_alphabetic) && text.contains(['/', '.']) => {
            Some(Month::Week { number, year: Some(2000 + year) })
        }
        [year, number @ 1..=53] | [number @ 1..=53, year] if YEARS.contains(&year) => {
            Some(Month::Week { number, year: Some(year) })
        }
        _ => None,
    }
}

/// The year in a label that has no other number, such as `2027` or `План на 2027 г.`.
pub(in crate::input) fn year(value: &Value) -> Option<usize> {
    let mut numbers = words(&value.quoted()).into_iter().filter_map(|(word, _)| word.parse().ok());
    numbers.next().filter(|year| YEARS.contains(year) && numbers.next().is_none())
}

/// The first year that a text names.
pub(in crate::input) fn year_in(text: &str) -> Option<usize> {
    let numbers: Vec<usize> = words(text).into_iter().filter_map(|(word, _)| word.parse().ok()).collect();
    let short = if let [year @ 20..=99] = numbers[..] { Some(2000 + year) } else { None };
    numbers.iter().copied().find(|year| YEARS.contains(year)).or(short)
}

pub(in crate::input) fn dated(year: usize, month: usize) -> Option<Month> {
    (YEARS.contains(&year) && (1..=12).contains(&month)).then(|| Month::Dated(year * 12 + month - 1))
}

fn whole_number(number: usize) -> Option<Month> {
    if SERIAL_DATES.contains(&number) {
        let date = civil::date(1899, 12, 30).checked_add((number as i64).days()).ok()?;
        return dated(date.year() as usize, date.month() as usize);
    }
    let numbered = (1..=HIGHEST_NUMBER).contains(&number).then_some(Month::Numbered(number));
    numbered.or(dated(number / 100, number % 100)).or(dated(number / 10_000, number / 100 % 100))
}

fn written(text: &str) -> Option<Month> {
    let (mut name, mut numbers) = (None, Vec::new());
    for (word, _) in words(text) {
        let abbreviates =
            |names: &&str| word.chars().count() >= 3 && names.split('|').any(|full| full.starts_with(&word));
        match (
            word.parse::<usize>(),
            NAMES.iter().position(abbreviates).or(ROMAN.split('|').position(|numeral| numeral == word)),
        ) {
            (Ok(number), _) => numbers.push(number),
            (_, Some(month)) if name.is_none() => name = Some(month),
            _ if is_among(&word, FILLERS) => {}
            _ => return None,
        }
    }
    // A small two-digit number is more likely a day than a year.
    let full = |year: usize| if (20..100).contains(&year) { 2000 + year } else { year };
    match (name, numbers.as_slice()) {
        (Some(month), []) => Some(Month::Named(month)),
        (Some(month), &[year] | &[1..=31, year] | &[year, 1..=31]) => dated(full(year), month + 1),
        (None, &[number]) => whole_number(number),
        (None, &[year, month, ..]) if YEARS.contains(&year) => dated(year, month),
        (None, &[month, year]) => dated(full(year), month),
        (None, &[1..=31, month, year, ..]) if text.contains('.') => dated(full(year), month),
        (None, &[first @ 1..=31, second @ 1..=31, year, ..]) => {
            dated(full(year), first.min(second)).map(|_| Month::Slashed { first, second, year: full(year) })
        }
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn january_2027_is_read_in_every_spelling() {
        let texts =
            ["2027-01", "01.2027", "1/2027", "Jan-27", "January 2027", "январь 2027", "Янв.27", "1 января 2027 г."];
        let more = ["2027-01-31T00:00:00", "15.01.2027", "2027M01", "202701", "01.27"];
        let numbers = [46_388.0, 1.2027, 2027.01, 202_701.0].map(Value::Number);
        for value in texts.iter().chain(&more).filter_map(|text| Value::text(text)).chain(numbers) {
            assert_eq!(Month::parse(&value), Some(Month::Dated(2027 * 12)), "{value:?}");
        }
    }

    #[test]
    fn other_headings_are_no_months() {
        for text in ["Market", "2027", "2027-13", "Jan-Mar", "Total 2027", "Q1", "Month", "ма"] {
            assert_eq!(Month::parse(&Value::text(text).unwrap()), None, "{text}");
        }
    }
}

//! Dates to the day.

use super::months::{self, Month};
use super::words;
use crate::input::value::Value;
use jiff::civil::Date;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(in crate::input) struct Day {
    /// Since January of the year 0.
    pub month: usize,
    /// 0 where only the month is given.
    day: usize,
}

impl Day {
    /// None where only the month is given.
    pub fn of_month(self) -> Option<usize> {
        if self.day == 0 { None } else { Some(self.day) }
    }

    /// That day in the month of `first_day`, if the month has it.
    pub fn date_in(first_day: Date, day: usize) -> Option<Date> {
        first_day.with().day(i8::try_from(day).ok()?).build().ok()
    }

    /// `is_day_first` settles a date such as 01/02/2027.
    pub fn parse(value: &Value, is_day_first: bool) -> Option<Day> {
        match (Month::parse(value)?, value) {
            (Month::Dated(month), Value::Date(date)) => Some(Day { month, day: date.day.into() }),
            (Month::Dated(month), Value::Text(text)) => Some(Day { month, day: day_in(text).unwrap_or(0) }),
            (Month::Slashed { first, second, year }, _) => {
                let (day, month) = if is_day_first { (first, second) } else { (second, first) };
                (month <= 12).then_some(Day { month: year * 12 + month - 1, day })
            }
            // A bare number may be a date that has lost its format, but is more often a code or a quantity.
            _ => None,
        }
    }
}

/// Whether some date among these shows that they have the day first.
pub(in crate::input) fn is_day_first<'v>(mut values: impl Iterator<Item = &'v Value>) -> bool {
    values.any(|value| matches!(Month::parse(value), Some(Month::Slashed { first: 13.., .. })))
}

/// The day that a value names, which has been read as a month with its year. It need not be one that the month has.
pub(in crate::input) fn day_of_month(value: &Value) -> Option<usize> {
    match value {
        Value::Date(date) => Some(date.day.into()),
        Value::Number(number) => months::day_in_number(*number as usize),
        Value::Text(text) if months::has_day(value) => match text.parse() {
            Ok(number) => months::day_in_number(number),
            Err(_) => day_in(text),
        },
        _ => None,
    }
}

/// None unless the value names one day, and has no other reading as 01/02/2027 has.
pub(in crate::input) fn certain_date(value: &Value) -> Option<Date> {
    let (month, day) = match Month::parse(value)? {
        Month::Dated(month) => (month, day_of_month(value)?),
        Month::Slashed { first, second, year } if first == second || first.max(second) > 12 => {
            (12 * year + first.min(second) - 1, first.max(second))
        }
        _ => return None,
    };
    Day::date_in(Date::new((month / 12) as i16, (month % 12 + 1) as i8, 1).ok()?, day)
}

/// Of a date whose month is certain: the day comes first, unless the year does.
fn day_in(text: &str) -> Option<usize> {
    let words = words(text);
    if words.len() < 3 {
        return None;
    }
    let numbers: Vec<usize> = words.iter().filter_map(|(word, _)| word.parse().ok()).collect();
    match numbers[..] {
        [32..=9999, _, day, ..] | [day @ 1..=31, _, ..] => Some(day),
        _ => None,
    }
}

/// Whether a cell names a month or a day in a way that cannot be taken for a code or a quantity.
pub(in crate::input) fn is_date(value: &Value) -> bool {
    match value {
        Value::Date(_) => true,
        Value::Text(text) if text.parse::<f64>().is_err() => {
            Month::parse(value).is_some_and(|month| !month.is_number())
        }
        _ => false,
    }
}

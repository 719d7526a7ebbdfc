//! One month, however it is written.
//!
//! A text is cut into words. Those that say nothing are dropped, a month's name is set aside, and the numbers that
//! remain are matched against the usual orders of day, month and year. What one cell leaves open, such as a missing
//! year, stays open in its [`Month`], for the calendar to settle from the cells around it.

use super::is_among;
use super::wording::{has_pair, is_numeral, plain_words};
use crate::input::value::Value;
use jiff::{ToSpan, civil};
use std::ops::RangeInclusive;

const YEARS: RangeInclusive<usize> = 1950..=2199;
/// Plain numbers in this range are dates whose format was lost: the years 2000 to 2099.
const SERIAL_DATES: RangeInclusive<usize> = 36_526..=73_050;
/// Of a period that is only numbered.
const HIGHEST_NUMBER: usize = 999;
/// In bytes. A text as long as this is a sentence.
const LONG_TEXT: usize = 60;
/// Words that may stand beside a month, and say nothing of which it is.
const FILLERS: &str = "month|m|period|t|z|am|pm|pcs|qty|need|needs|demand|plan|forecast|план|г|год|года|м|мес|месяц|шт";
const WEEKS: &str = "w|wk|week|cw|kw|нед|неделя";
const QUARTERS: &str = "q|qtr|quarter|кв|квартал";
const ORDINAL_ENDINGS: &str = "st|nd|rd|th|й";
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
    Slashed { first: usize, second: usize, year: usize },
    /// Months since January.
    Named(usize),
    /// A bare number: of a month of the year, or of a period.
    Numbered(usize),
    /// A week of the year, which counts in the month of its Monday.
    Week { number: usize, year: Option<usize> },
}

impl Month {
    pub fn parse(value: &Value) -> Option<Month> {
        match value {
            Value::Date(date) => dated(date.year.into(), date.month.into()),
            Value::Number(number) if *number < 0.0 => None,
            Value::Number(number) if number.fract() == 0.0 => whole_number(*number as usize),
            // Excel stores a typed 01.2027 as the number 1.2027, and 2027.10 as 2027.1. So 1.2 reads as January 2000,
            // and callers take a number for a month only where a month is expected.
            Value::Number(number) if *number < 13.0 => written(&format!("{number:.4}")),
            Value::Number(number) => written(&format!("{number:.2}")),
            Value::Text(text) if text.len() < LONG_TEXT => written(text).or_else(|| week(text)),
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
        if let Month::Week { number, year: None } = self {
            return Month::Week { number, year: Some(year) };
        }
        let Some(month) = self.of_year() else { return self };
        dated(year, month + 1).unwrap_or(self)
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
    let monday = monday_of(year, week)?;
    let month = monday.year() as usize * 12 + monday.month() as usize - 1;
    let january = year * 12;
    Some(month.clamp(january, january + 11))
}

/// Of an ISO week.
pub(in crate::input) fn monday_of(year: usize, week: usize) -> Option<civil::Date> {
    let first_monday = civil::ISOWeekDate::new(year as i16, 1, civil::Weekday::Monday).ok()?.date();
    first_monday.checked_add((week as i64 - 1).weeks()).ok()
}

/// The day of the month in Excel's own number for a date, or in one such as 20270115.
pub(in crate::input) fn day_in_number(number: usize) -> Option<usize> {
    if SERIAL_DATES.contains(&number) {
        return Some(serial_date(number)?.day() as usize);
    }
    if is_number_of_day(number) { Some(number % 100) } else { None }
}

fn serial_date(number: usize) -> Option<civil::Date> {
    civil::date(1899, 12, 30).checked_add((number as i64).days()).ok()
}

/// Whether a value names a day, and not only its month.
pub(in crate::input) fn has_day(value: &Value) -> bool {
    match value {
        Value::Date(_) => true,
        Value::Number(number) => is_number_of_day(*number as usize),
        // A month and a year take two words.
        _ => telling_words(&value.quoted()).len() > 2 || value.quoted().parse().is_ok_and(is_number_of_day),
    }
}

/// Excel's own number for a date, or one such as 20270115.
fn is_number_of_day(number: usize) -> bool {
    SERIAL_DATES.contains(&number) || dated(number / 10_000, number / 100 % 100).is_some()
}

/// Whether a label says "week" and little else, as `Week no.` and `Calendar weeks 2027` do.
pub(in crate::input) fn says_week(label: &str) -> bool {
    let mut words = plain_words(label);
    words.retain(|word| !is_among(word, "no|number|numbers|of|calendar|iso|календарная|номер") && !is_numeral(word));
    let [word] = words.as_slice() else { return false };
    is_among(word, WEEKS) || is_among(word, "weeks|недели")
}

/// Whether a title says that the columns below it are weeks, as in "Orders by week".
pub(in crate::input) fn counts_weeks(title: &str) -> bool {
    let words = plain_words(title);
    has_pair(&words, "by|calendar|iso|по|номера", |word| is_among(word, "week|weeks|неделям|недель"))
        || has_pair(&words, "week", |word| is_among(word, "no|number|numbers"))
}

/// A week such as `2027-14`, which up to the twelfth week reads as a month too.
pub(in crate::input) fn year_and_week(value: &Value) -> Option<Month> {
    week_with_year(&all_numbers(&plain_words(value.as_text()?))?)
}

/// From a week's number and its year, in either order.
fn week_with_year(numbers: &[usize]) -> Option<Month> {
    match *numbers {
        [year, number @ 1..=53] | [number @ 1..=53, year] if YEARS.contains(&year) => {
            Some(Month::Week { number, year: Some(year) })
        }
        _ => None,
    }
}

/// A week such as `Wk 1`, `2027-W01` or `1 неделя 2027`.
fn week(text: &str) -> Option<Month> {
    let words = words_beside(text, WEEKS)?;
    let numbers = all_numbers(&words)?;
    // In `CW 03/27` the second number is the year, but `Wk 3-27` and `3/27 week` may be a range or a day.
    let may_have_short_year = text.starts_with(char::is_alphabetic) && text.contains(['/', '.']);
    match numbers[..] {
        [number @ 1..=53] => Some(Month::Week { number, year: None }),
        [number @ 1..=53, year @ 20..=99] if may_have_short_year => {
            Some(Month::Week { number, year: Some(2000 + year) })
        }
        _ => week_with_year(&numbers),
    }
}

/// The first month of a quarter such as `Q2` or `II кв. 2027`.
pub(in crate::input) fn quarter(value: &Value) -> Option<Month> {
    let mut numbers = Vec::new();
    for word in words_beside(value.as_text()?, QUARTERS)? {
        if !is_among(&word, ORDINAL_ENDINGS) {
            numbers.push(word.parse().ok().or_else(|| roman_number(&word))?);
        }
    }
    match numbers[..] {
        [quarter @ 1..=4] => Some(Month::Named(3 * (quarter - 1))),
        [quarter @ 1..=4, year] | [year, quarter @ 1..=4] => {
            let year = if year < 100 { 2000 + year } else { year };
            dated(year, 3 * (quarter - 1) + 1)
        }
        _ => None,
    }
}

/// How many of a month's days pass `test`. The month counts from January of the year 0.
pub(in crate::input) fn days_in(month: usize, test: fn(civil::Weekday) -> bool) -> usize {
    let year = (month / 12) as i16;
    let month = (month % 12 + 1) as i8;
    let days = (1..=31).filter_map(|day| civil::Date::new(year, month, day).ok());
    days.filter(|date| test(date.weekday())).count()
}

/// The year in a label that has no other number, such as `2027` or `План на 2027 г.`.
pub(in crate::input) fn year(value: &Value) -> Option<usize> {
    match numbers_in(&value.quoted())[..] {
        [year] if YEARS.contains(&year) => Some(year),
        _ => None,
    }
}

/// The first year that a text names. Two digits are a year only where there is no other number.
pub(in crate::input) fn year_in(text: &str) -> Option<usize> {
    let numbers = numbers_in(text);
    if let [year @ 20..=99] = numbers[..] {
        return Some(2000 + year);
    }
    numbers.into_iter().find(|year| YEARS.contains(year))
}

/// The month numbered from 1 to 12 in this year, if both are possible.
pub(in crate::input) fn dated(year: usize, month: usize) -> Option<Month> {
    if YEARS.contains(&year) && (1..=12).contains(&month) { Some(Month::Dated(year * 12 + month - 1)) } else { None }
}

/// Excel's serial number of a date, the number of a period, `202701` or `20270115`.
fn whole_number(number: usize) -> Option<Month> {
    if SERIAL_DATES.contains(&number) {
        let date = serial_date(number)?;
        return dated(date.year() as usize, date.month() as usize);
    }
    if (1..=HIGHEST_NUMBER).contains(&number) {
        return Some(Month::Numbered(number));
    }
    let without_day = number / 100;
    dated(number / 100, number % 100).or(dated(without_day / 100, without_day % 100))
}

/// A month or a date as text.
fn written(text: &str) -> Option<Month> {
    let text = without_time(text);
    let mut words = plain_words(text);
    // SAP heads a day's column `D 15.01.2027`. Before fewer numbers, a D is part of a code.
    if words.len() == 4 && words[0] == "d" {
        words.remove(0);
    }

    let mut named_month = None;
    let mut numbers = Vec::new();
    for word in words {
        if let Ok(number) = word.parse() {
            numbers.push(number);
        } else if named_month.is_none()
            && let Some(month) = month_named(&word)
        {
            named_month = Some(month);
        } else if !is_among(&word, FILLERS) {
            return None;
        }
    }
    match named_month {
        Some(month) => with_name(month, &numbers),
        None => in_numbers(&numbers, text.contains('.')),
    }
}

/// A date without the time of day after it, such as `9:00:00 AM` or `T09:00:00.000Z`.
fn without_time(text: &str) -> &str {
    let Some((up_to_hour, after_hour)) = text.split_once(':') else { return text };
    let date = up_to_hour.trim_end_matches(|letter: char| letter.is_ascii_digit());
    let has_hour = (1..=2).contains(&(up_to_hour.len() - date.len())) && date.ends_with([' ', 'T']);
    let has_minutes = after_hour.starts_with(|letter: char| letter.is_ascii_digit());
    let ends_there = plain_words(after_hour).iter().all(|word| is_numeral(word) || is_among(word, "am|pm|z|utc|gmt"));
    // Only a whole date has a time, and that takes three words.
    if has_hour && has_minutes && ends_there && plain_words(date).len() >= 3 { date } else { text }
}

/// The month from 1 to 12 that a word names: in full, by three letters or more, or in Roman numerals.
fn month_named(word: &str) -> Option<usize> {
    if word.chars().count() >= 3
        && let Some(index) = NAMES.iter().position(|names| names.split('|').any(|name| name.starts_with(word)))
    {
        return Some(index + 1);
    }
    roman_number(word)
}

/// From the month that a text names, and the numbers beside it: a year, and perhaps a day.
fn with_name(month: usize, numbers: &[usize]) -> Option<Month> {
    match *numbers {
        [] => Some(Month::Named(month - 1)),
        [year] | [1..=31, year] | [year, 1..=31] => dated(full_year(year), month),
        _ => None,
    }
}

/// From the numbers of a text that names no month. Any after the third are the time of day.
fn in_numbers(numbers: &[usize], has_points: bool) -> Option<Month> {
    match *numbers {
        [number] => whole_number(number),
        [year, month, ..] if YEARS.contains(&year) => dated(year, month),
        [month, year] => dated(full_year(year), month),
        // Wherever dates are written with points, the day comes first.
        [1..=31, month, year, ..] if has_points => dated(full_year(year), month),
        [first @ 1..=31, second @ 1..=31, year, ..] => {
            let year = full_year(year);
            // One of the two must be able to be the month.
            dated(year, first.min(second))?;
            Some(Month::Slashed { first, second, year })
        }
        _ => None,
    }
}

/// Makes 27 the year 2027. A number under 20 is more likely a day, and stays as it is.
fn full_year(year: usize) -> usize {
    if (20..100).contains(&year) { 2000 + year } else { year }
}

/// From I to XII.
fn roman_number(word: &str) -> Option<usize> {
    let index = ROMAN.split('|').position(|numeral| numeral == word)?;
    Some(index + 1)
}

/// The words of a text, less the fillers.
fn telling_words(text: &str) -> Vec<String> {
    let mut words = plain_words(text);
    words.retain(|word| !is_among(word, FILLERS));
    words
}

/// The telling words of a text that has a word of the list `markers`, less that word. None where it has none.
fn words_beside(text: &str, markers: &str) -> Option<Vec<String>> {
    let mut words = plain_words(text);
    if !words.iter().any(|word| is_among(word, markers)) {
        return None;
    }
    words.retain(|word| !is_among(word, markers) && !is_among(word, FILLERS));
    Some(words)
}

/// None unless every word is a number.
fn all_numbers(words: &[String]) -> Option<Vec<usize>> {
    words.iter().map(|word| word.parse().ok()).collect()
}

/// The numbers among a text's words.
fn numbers_in(text: &str) -> Vec<usize> {
    plain_words(text).iter().filter_map(|word| word.parse().ok()).collect()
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
    fn dates_and_periods_are_read_as_erp_systems_export_them() {
        let parse = |text| Month::parse(&Value::text(text).unwrap());
        let days = ["2027-01-15 09:00:00", "15.01.2027 0:00:00", "15-Jan-27", "Jan 15, 2027", "D 15.01.2027"];
        let with_times = ["15-JAN-27 09:00", "Jan 15, 2027 12:00:00 AM", "2027-01-15 09:00:00 UTC"];
        let months = ["M 01.2027", "M 01/2027", "Январь 2027 г.", "001.2027"];
        for text in days.into_iter().chain(with_times).chain(months) {
            assert_eq!(parse(text), Some(Month::Dated(2027 * 12)), "{text}");
        }
        for text in ["1/15/2027 12:00:00 AM", "1/15/2027 00:00:00.000"] {
            assert_eq!(parse(text), Some(Month::Slashed { first: 1, second: 15, year: 2027 }), "{text}");
        }
        assert_eq!(parse("15-01-2027"), Some(Month::Slashed { first: 15, second: 1, year: 2027 }));
        assert_eq!(parse("W 03.2027"), Some(Month::Week { number: 3, year: Some(2027) }));
        assert_eq!((parse("D1"), parse("D-12-27"), parse("Jan 9:00")), (None, None, None));
    }

    #[test]
    fn other_headings_are_no_months() {
        for text in ["Market", "2027", "2027-13", "Jan-Mar", "Total 2027", "Q1", "Month", "ма"] {
            assert_eq!(Month::parse(&Value::text(text).unwrap()), None, "{text}");
        }
    }
}

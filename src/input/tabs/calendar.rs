//! From the months that the Needs tab names to a calendar, and each month's place in it.

use crate::input::grid::CellRef;
use crate::input::marks::ShownAs;
use crate::input::rules::{Meaning, TabOption};
use crate::input::table::{Column, Table};
use crate::input::value::Value;
use crate::input::words::months::{self, Month};
use crate::journal::Journal;
use crate::plant::{Calendar, Start};
use crate::text::{Fault, Language, faults};
use std::collections::BTreeSet;

const MOST_MONTHS: usize = 120;
/// Weeks with no year are laid out as in this one, whose first Monday is 4 January.
const MODEL_YEAR: usize = 2027;

/// A month as a heading or a row names it.
#[derive(Clone, Copy)]
pub(super) struct Mention<'a> {
    pub cell: CellRef<'a>,
    pub month: Month,
}

/// A month, a week, or the first month of a quarter.
pub(super) fn parse(value: &Value, counts_weeks: bool) -> Option<Month> {
    let week = months::year_and_week(value).filter(|_| counts_weeks);
    week.or_else(|| Some(Month::parse(value)?.as_week_if(counts_weeks))).or_else(|| months::quarter(value))
}

pub(super) fn year_in_title(table: &Table) -> Option<usize> {
    table
        .remarks()
        .iter()
        .filter(|(text, _)| text.contains("20"))
        .find_map(|(text, _)| months::year_in(text).filter(|year| text.contains(&year.to_string())))
}

/// Months take their year from the heading above them, or from the nearest one to their left.
pub(super) fn of_headings<'a>(table: &Table, columns: &[&Column<'a>]) -> Vec<Mention<'a>> {
    let says_week = |cell: &CellRef| cell.text().or(cell.label()).is_some_and(months::says_week);
    let is_high_week = |value: &Value| Month::parse(value).is_none() && months::year_and_week(value).is_some();
    let counts_weeks = match table.grid.period_option() {
        Some(option) => option == TabOption::Weeks,
        None => {
            columns
                .iter()
                .any(|column| column.labels.iter().any(says_week) || column.heading.value().is_some_and(is_high_week))
                || table.remarks().iter().any(|(text, _)| months::counts_weeks(text))
        }
    };
    let mention = |column: &&Column<'a>| {
        Some(Mention { cell: column.heading, month: parse(column.heading.value()?, counts_weeks)? })
    };
    let mut mentions: Vec<Mention> = columns.iter().filter_map(mention).collect();
    if mentions.iter().any(|mention| matches!(mention.month, Month::Numbered(13..))) {
        return mentions;
    }
    let in_title = year_in_title(table);
    // Scripts rely on bare names of months staying bare. Those that an answer gave take the title's year.
    let is_translated =
        table.grid.rules.iter().any(|rule| matches!(rule.meaning, Meaning::Word(_)) && rule.value.is_none());
    let (mut stated, mut previous, mut dated) = (None, None, None);
    for (column, mention) in columns.iter().zip(&mut mentions) {
        let own = column.labels.iter().rev().find_map(|label| months::year(label.value()?));
        let own = own.filter(|&year| Some(year) != stated);
        let week = if let Month::Week { number, year: None } = mention.month { Some(number) } else { None };
        if let Month::Dated(count) = mention.month {
            dated = Some((count / 12, count % 12));
        }
        let Some(rank) = week.or(mention.month.of_year()) else { continue };
        // A quarter has the year of the months before it, and may be their total.
        if column.heading.value().and_then(months::quarter).is_some()
            && let Some((year, before)) = dated.or(previous)
        {
            mention.month = mention.month.in_year(own.unwrap_or(if rank + 2 < before { year + 1 } else { year }));
            if let Month::Dated(count) = mention.month {
                dated = dated.and(Some((count / 12, rank)));
            }
            continue;
        }
        let following = previous.map(|(year, before)| if rank < before { year + 1 } else { year });
        let Some(year) = own.or(following).or(in_title.filter(|_| week.is_some() || is_translated)) else { break };
        (stated, previous) = (own.or(stated), Some((year, rank)));
        mention.month = mention.month.in_year(year);
    }
    mentions
}

/// Excel takes a typed Jan-27 for 27 January of the present year, and shows it as `27-Jan`.
pub(super) fn mend_years(mentions: &mut [Mention], journal: &mut Journal) {
    let meant = |mention: &Mention| {
        let hides_year = mention.cell.format().is_some_and(|format| format.shown_as == ShownAs::DateWithoutYear);
        let Some(Value::Date(date)) = mention.cell.value().filter(|_| hides_year) else { return None };
        let year = 2000 + usize::from(date.day);
        year.checked_sub(date.year.into()).filter(|&ahead| ahead <= 3).map(|_| year * 12 + usize::from(date.month) - 1)
    };
    let Some(counts) = mentions.iter().map(meant).collect::<Option<Vec<usize>>>() else { return };
    let different: Vec<usize> = counts.iter().copied().collect::<BTreeSet<_>>().into_iter().collect();
    // True dates near each month's end would scatter over several years.
    if different.len() > 1 && different.windows(2).all(|pair| pair[1] - pair[0] <= 3) {
        let meant = Calendar { start: Start::Dated(counts[0]), months: 1 }.label(0);
        journal.warning(mentions[0].cell.place(), faults::DAY_AS_YEAR, &[&mentions[0].cell.quoted(), &meant]);
        mentions.iter_mut().zip(counts).for_each(|(mention, count)| mention.month = Month::Dated(count));
    }
}

/// `in_order` tells that the mentions are column headings, whose order means something.
pub(super) fn arrange(mentions: &[Mention], in_order: bool, journal: &mut Journal) -> Option<(Calendar, Vec<usize>)> {
    let (counts, start) = match counts(mentions, in_order) {
        Ok(found) => found,
        Err((fault, mention)) => {
            journal.error(mention.cell.place(), fault, &[&mention.cell.quoted()]);
            return None;
        }
    };
    if let Some(week) = mentions.iter().find(|mention| matches!(mention.month, Month::Week { year: None, .. })) {
        journal.warning(week.cell.place(), faults::WEEKS_WITHOUT_YEAR, &[]);
    }
    let by_count = || counts.iter().copied().zip(mentions);
    let (first, earliest) = by_count().min_by_key(|(count, _)| *count)?;
    let (last, latest) = by_count().max_by_key(|(count, _)| *count)?;
    let calendar = Calendar { start: start(first), months: last - first + 1 };
    if calendar.months > MOST_MONTHS {
        journal.error(latest.cell.place(), faults::TOO_MANY_MONTHS, &[&calendar.months, &MOST_MONTHS]);
        return None;
    }
    let places: Vec<usize> = counts.iter().map(|count| count - first).collect();
    let has_years = matches!(calendar.start, Start::Dated(_));
    let is_guessed = matches!(calendar.start, Start::Named(_)) && calendar.months > 6;
    if !sequence(&places, in_order).is_sorted() && ((in_order && has_years) || is_guessed) {
        journal.warning(earliest.cell.place(), faults::MONTHS_ORDERED, &[&earliest.cell.quoted()]);
    }
    let named: BTreeSet<usize> = places.iter().copied().collect();
    if let Some(skipped) = (0..calendar.months).find(|month| !named.contains(month))
        && let Some((_, next)) =
            by_count().filter(|(count, _)| *count > first + skipped).min_by_key(|(count, _)| *count)
    {
        let name = if has_years { calendar.label(skipped) } else { calendar.name(skipped, Language::English) };
        journal.warning(next.cell.place(), faults::MONTH_SKIPPED, &[&name]);
    }
    Some((calendar, places))
}

/// Where each mention lies in the calendar of the needs, if it does.
pub(super) fn places_in(calendar: Calendar, mentions: &[Mention]) -> Vec<Option<usize>> {
    let dates = dates(mentions).ok();
    let mut after = 0;
    let place = |(at, mention): (usize, &Mention)| {
        let count = match mention.month {
            Month::Dated(count) => Some(count),
            _ => dates.as_ref().map(|dates| dates[at]).filter(|_| !mention.month.is_week()),
        };
        // A name without a year is the first such month, or where it stands again, the next.
        let by_name = |first: usize, name: usize| {
            let all = (after..calendar.months).chain(0..after);
            all.into_iter().find(|month| (first + month) % 12 == name)
        };
        let place = match (calendar.start, count, mention.month) {
            (Start::Dated(first), Some(count), _) => count.checked_sub(first),
            (Start::Numbered(first), _, Month::Numbered(number)) => number.checked_sub(first),
            (Start::Dated(first) | Start::Named(first), None, month) => by_name(first, month.of_year()?),
            _ => None,
        };
        let place = place.filter(|&place| place < calendar.months)?;
        after = place;
        Some(place)
    };
    mentions.iter().enumerate().map(place).collect()
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum When {
    Before,
    In(usize),
    After,
}

/// Where each of a list's dates lies. They may be outside the calendar, and in any order. None where it is not clear.
pub(super) fn whens(calendar: Calendar, mentions: &[Mention]) -> Vec<Option<When>> {
    let dates = dates(mentions).ok();
    let when = |(at, mention): (usize, &Mention)| {
        let own = if let Month::Dated(count) = mention.month { Some(count) } else { None };
        let (first, count) = match (calendar.start, own.or(dates.as_ref().map(|dates| dates[at])), mention.month) {
            (Start::Dated(first), Some(count), _) | (Start::Numbered(first), None, Month::Numbered(count)) => {
                (first, count)
            }
            (Start::Named(first), Some(count), _) => (0, (count + 12 - first % 12) % 12),
            (Start::Dated(first) | Start::Named(first), None, month) => (0, (month.of_year()? + 12 - first % 12) % 12),
            _ => return None,
        };
        Some(match count.checked_sub(first) {
            None => When::Before,
            Some(month) if month < calendar.months => When::In(month),
            Some(_) => When::After,
        })
    };
    mentions.iter().enumerate().map(when).collect()
}

/// The month of the calendar that each cell names: as a result labels it, or in any other way.
pub(super) fn named_by(calendar: Calendar, cells: &[CellRef]) -> Vec<Option<usize>> {
    let labels: Vec<String> = (0..calendar.months).map(|month| calendar.label(month)).collect();
    let parsed = |cell: &CellRef| Month::parse(cell.value()?);
    let mentions: Vec<Mention> =
        cells.iter().filter_map(|cell| Some(Mention { cell: *cell, month: parsed(cell)? })).collect();
    let mut places = places_in(calendar, &mentions).into_iter();
    let month = |cell: &CellRef| {
        let place = parsed(cell).and_then(|_| places.next()).flatten();
        labels.iter().position(|label| cell.text() == Some(label)).or(place)
    };
    cells.iter().map(month).collect()
}

/// Whether a cell names a date before the calendar's start.
pub(super) fn is_before(calendar: Calendar, cell: CellRef) -> bool {
    matches!((calendar.start, cell.value().and_then(Month::parse)), (Start::Dated(first), Some(Month::Dated(count))) if count < first)
}

type Unclear<'m, 'a> = (Fault, &'m Mention<'a>);
type Counted = (Vec<usize>, fn(usize) -> Start);

/// Numbers the months on one scale, and says what kind of start its lowest number makes.
fn counts<'m, 'a>(mentions: &'m [Mention<'a>], in_order: bool) -> Result<Counted, Unclear<'m, 'a>> {
    let has_year = |mention: &&Mention| {
        matches!(mention.month, Month::Dated(_) | Month::Slashed { .. } | Month::Week { year: Some(_), .. })
    };
    if mentions.iter().any(|mention| has_year(&mention)) {
        return match mentions.iter().find(|mention| !has_year(mention)) {
            Some(bare) => Err((faults::MONTHS_MIXED, bare)),
            None => Ok((dates(mentions)?, Start::Dated)),
        };
    }
    let week = |mention: &Mention| if let Month::Week { number, .. } = mention.month { Some(number) } else { None };
    if let Some(weeks) = mentions.iter().map(week).collect::<Option<Vec<_>>>() {
        return Ok((of_weeks(&weeks), Start::Named));
    }
    let number = |mention: &Mention| if let Month::Numbered(number) = mention.month { Some(number) } else { None };
    if let Some(numbers) = mentions.iter().map(number).collect::<Option<Vec<_>>>() {
        // 11, 12, 1, 2 are months of the year; any other numbers count periods.
        let distinct: BTreeSet<usize> = numbers.iter().copied().collect();
        let sequence = sequence(&numbers, in_order);
        let runs_on = sequence.windows(2).all(|pair| pair[1] == pair[0] % 12 + 1);
        let wraps = distinct.first() == Some(&1) && distinct.last() == Some(&12);
        let is_one_run = distinct.len() < 12
            && (1..=12).filter(|month| distinct.contains(month) && !distinct.contains(&(month % 12 + 1))).count() == 1;
        if !wraps || !((runs_on && !sequence.is_sorted()) || is_one_run) {
            return Ok((numbers, Start::Numbered));
        }
    }
    let of_year = |mention: &'m Mention<'a>| mention.month.of_year().ok_or((faults::MONTHS_UNORDERED, mention));
    let months = mentions.iter().map(of_year).collect::<Result<Vec<_>, _>>()?;
    Ok((names(&months, in_order).map_err(|at| (faults::MONTHS_UNORDERED, &mentions[at]))?, Start::Named))
}

/// The months of weeks with no year. The period starts after the longest gap, so it may run over a new year.
fn of_weeks(weeks: &[usize]) -> Vec<usize> {
    let different: BTreeSet<usize> = weeks.iter().copied().collect();
    let gap_before = |week: usize| (1..=52).find(|back| different.contains(&((week + 51 - back) % 52 + 1)));
    let first = if different.len() >= 52 {
        weeks.first().copied()
    } else {
        different.iter().rev().copied().max_by_key(|&week| gap_before(week))
    };
    let month =
        |&week: &usize| months::of_week(MODEL_YEAR, week).unwrap_or(0) % 12 + if Some(week) < first { 12 } else { 0 };
    weeks.iter().map(month).collect()
}

/// Settles dates such as 01/02/2027: by a number above 12, or by all being the first of a month.
fn dates<'m, 'a>(mentions: &'m [Mention<'a>]) -> Result<Vec<usize>, Unclear<'m, 'a>> {
    let reading = |day_first: bool| {
        let read = |mention: &Mention| match mention.month {
            Month::Slashed { first, second, year } => {
                let (day, month) = if day_first { (first, second) } else { (second, first) };
                if let Month::Dated(count) = months::dated(year, month)? { Some((count, day)) } else { None }
            }
            Month::Dated(count) => Some((count, 1)),
            Month::Week { number, year } => Some((months::of_week(year?, number)?, 1)),
            _ => None,
        };
        mentions.iter().map(read).collect::<Option<(Vec<usize>, BTreeSet<usize>)>>()
    };
    let only_firsts = |days: &BTreeSet<usize>| days.iter().all(|&day| day == 1);
    match (reading(true), reading(false)) {
        (Some((counts, _)), None) | (None, Some((counts, _))) => Ok(counts),
        (Some((one, _)), Some((other, _))) if one == other => Ok(one),
        (Some((counts, days)), _) if only_firsts(&days) => Ok(counts),
        (_, Some((counts, days))) if only_firsts(&days) => Ok(counts),
        _ => {
            let is_unclear =
                |mention: &&Mention| matches!(mention.month, Month::Slashed { first, second, .. } if first != second);
            Err((faults::MONTH_AMBIGUOUS, mentions.iter().find(is_unclear).unwrap_or(&mentions[0])))
        }
    }
}

/// Headings as they stand; a list's months in the order in which they first appear.
fn sequence(months: &[usize], in_order: bool) -> Vec<usize> {
    let mut seen = BTreeSet::new();
    months.iter().copied().filter(|&month| in_order || seen.insert(month)).collect()
}

/// Orders months of the year that may run over a new year, or says which mention is unclear.
fn names(months: &[usize], in_order: bool) -> Result<Vec<usize>, usize> {
    let step = |from: usize, to: usize| (to + 12 - from) % 12;
    let sequence = sequence(months, in_order);
    let steps: Vec<usize> = sequence.windows(2).map(|pair| step(pair[0], pair[1])).collect();
    let distinct: BTreeSet<usize> = months.iter().copied().collect();
    let from = |first: usize| months.iter().map(|&month| first + step(first, month)).collect();
    if in_order && (distinct.len() < months.len() || steps.iter().sum::<usize>() < 12) {
        // More than a year of names is only clear where they follow each other closely.
        let is_long = distinct.len() < months.len();
        if let Some(at) = steps.iter().position(|&step| is_long && !(1..=3).contains(&step)) {
            return Err(at + 1);
        }
        if is_long || steps.iter().all(|&step| step <= 6) || months.is_sorted() {
            let counted = steps.iter().scan(months[0], |count, step| {
                *count += step;
                Some(*count)
            });
            return Ok([months[0]].into_iter().chain(counted).collect());
        }
    }
    if distinct.len() == 12 {
        return Ok(from(if steps.iter().all(|&step| step == 1) { months[0] } else { 0 }));
    }
    // The period starts after the longest gap.
    let gap_before = |month: usize| (1..=12).find(|back| distinct.contains(&((month + 12 - back) % 12)));
    Ok(from(distinct.iter().rev().copied().max_by_key(|&month| gap_before(month)).unwrap_or(0)))
}

#[cfg(test)]
mod tests {
    use super::names;

    #[test]
    fn bare_names_run_over_a_new_year() {
        assert_eq!(names(&[10, 11, 0, 1], true), Ok(vec![10, 11, 12, 13]));
        assert_eq!(names(&[0, 11, 1, 10], false), Ok(vec![12, 11, 13, 10]));
        assert_eq!(names(&[2, 0, 1], true), Ok(vec![2, 0, 1]));
        assert_eq!(names(&[1, 0], true), Ok(vec![1, 0]));
        assert_eq!(names(&[0, 8], true), Ok(vec![0, 8]));
        let fourteen: Vec<usize> = (0..14).map(|month| month % 12).collect();
        assert_eq!(names(&fourteen, true), Ok((0..14).collect()));
        assert_eq!(names(&[0, 1, 1, 2], true), Err(2));
    }
}

//! Counts mentions of months on one scale, so that they can be ordered and subtracted.
//!
//! Dates count from January of the year 0. Bare names count from January of the period's first year, so that the
//! January after December is 12. Numbered periods count as they are numbered.

use super::Mention;
use crate::input::rules::TabOption;
use crate::input::words::months::{self, Month};
use crate::plant::{MODEL_YEAR, Start};
use crate::text::{Fault, faults};
use std::collections::BTreeSet;

const WEEKS_IN_YEAR: usize = 52;

pub(super) struct Scale {
    /// By mention.
    pub counts: Vec<usize>,
    /// Makes the lowest count the start of a calendar of the right kind.
    pub start: fn(usize) -> Start,
}

/// Why the mentions cannot be counted, and the index of the one to point at.
pub(super) struct Unclear {
    pub fault: Fault,
    pub index: usize,
}

/// `in_order` tells that the mentions are column headings, whose order means something.
pub(super) fn count(mentions: &[Mention], in_order: bool) -> Result<Scale, Unclear> {
    if mentions.iter().any(has_year) {
        if let Some(index) = mentions.iter().position(|mention| !has_year(mention)) {
            return Err(Unclear { fault: faults::MONTHS_MIXED, index });
        }
        return Ok(Scale { counts: dates(mentions)?, start: Start::Dated });
    }
    if let Some(weeks) = mentions.iter().map(week_number).collect::<Option<Vec<_>>>() {
        return Ok(Scale { counts: of_weeks(&weeks), start: Start::Named });
    }
    if let Some(numbers) = mentions.iter().map(bare_number).collect::<Option<Vec<_>>>()
        && !run_over_new_year(&numbers, in_order)
    {
        return Ok(Scale { counts: numbers, start: Start::Numbered });
    }

    // What is left can only be months of the year.
    let mut months = Vec::new();
    for (index, mention) in mentions.iter().enumerate() {
        months.push(mention.month.of_year().ok_or(Unclear { fault: faults::MONTHS_UNORDERED, index })?);
    }
    let counts = names(&months, in_order).map_err(|index| Unclear { fault: faults::MONTHS_UNORDERED, index })?;
    Ok(Scale { counts, start: Start::Named })
}

fn has_year(mention: &Mention) -> bool {
    matches!(mention.month, Month::Dated(_) | Month::Slashed { .. } | Month::Week { year: Some(_), .. })
}

fn week_number(mention: &Mention) -> Option<usize> {
    if let Month::Week { number, .. } = mention.month { Some(number) } else { None }
}

fn bare_number(mention: &Mention) -> Option<usize> {
    if let Month::Numbered(number) = mention.month { Some(number) } else { None }
}

/// Whether numbers are months of the year, as 11, 12, 1, 2 are. Any others count periods.
fn run_over_new_year(numbers: &[usize], in_order: bool) -> bool {
    let distinct: BTreeSet<usize> = numbers.iter().copied().collect();
    if distinct.first() != Some(&1) || distinct.last() != Some(&12) {
        return false;
    }

    // Either they stand in the order of the months, with January after December.
    let sequence = sequence(numbers, in_order);
    let follow_each_other = sequence.windows(2).all(|pair| pair[1] == pair[0] % 12 + 1);
    if follow_each_other && !sequence.is_sorted() {
        return true;
    }

    // Or, in whatever order, they leave just one gap in the year.
    let gaps = distinct.iter().filter(|&&month| !distinct.contains(&(month % 12 + 1))).count();
    gaps == 1
}

/// The months of weeks with no year. The period starts after the longest gap, so it may run over a new year.
fn of_weeks(weeks: &[usize]) -> Vec<usize> {
    let distinct: BTreeSet<usize> = weeks.iter().copied().collect();
    let first_week = if distinct.len() >= WEEKS_IN_YEAR {
        weeks[0]
    } else {
        distinct.iter().rev().copied().max_by_key(|&week| weeks_since_previous(week, &distinct)).unwrap_or(0)
    };
    let mut counts = Vec::new();
    for &week in weeks {
        let month = months::of_week(MODEL_YEAR, week).unwrap_or(0) % 12;
        let is_in_next_year = week < first_week;
        counts.push(if is_in_next_year { month + 12 } else { month });
    }
    counts
}

/// How far back round the year the nearest of `weeks` lies. Weeks count from 1.
fn weeks_since_previous(week: usize, weeks: &BTreeSet<usize>) -> Option<usize> {
    (1..=WEEKS_IN_YEAR).find(|back| weeks.contains(&((week + WEEKS_IN_YEAR - 1 - back) % WEEKS_IN_YEAR + 1)))
}

/// Mentions that all have a year, read with one order of day and month.
struct DateReading {
    counts: Vec<usize>,
    is_all_first_of_month: bool,
}

/// Counts mentions that all have a year.
///
/// Dates such as 01/02/2027 are settled by a number above 12 in any of them, by all being the first of a month,
/// or by an answer.
pub(super) fn dates(mentions: &[Mention]) -> Result<Vec<usize>, Unclear> {
    let is_said =
        |option| mentions.iter().any(|mention| has_two_readings(mention) && mention.cell.grid.has_option(option));
    let day_first = read_dates(mentions, true).filter(|_| !is_said(TabOption::MonthFirst));
    let month_first = read_dates(mentions, false).filter(|_| !is_said(TabOption::DayFirst));
    match (day_first, month_first) {
        (Some(only), None) | (None, Some(only)) => Ok(only.counts),
        (Some(one), Some(other)) if one.counts == other.counts || one.is_all_first_of_month => Ok(one.counts),
        (Some(_), Some(other)) if other.is_all_first_of_month => Ok(other.counts),
        _ => {
            let index = mentions.iter().position(has_two_readings).unwrap_or(0);
            Err(Unclear { fault: faults::MONTH_AMBIGUOUS, index })
        }
    }
}

fn has_two_readings(mention: &Mention) -> bool {
    matches!(mention.month, Month::Slashed { first, second, .. } if first != second)
}

/// None where a mention has no year, or is no date in this order.
fn read_dates(mentions: &[Mention], is_day_first: bool) -> Option<DateReading> {
    let mut reading = DateReading { counts: Vec::new(), is_all_first_of_month: true };
    for mention in mentions {
        let count = match mention.month {
            Month::Dated(count) => count,
            Month::Week { number, year } => months::of_week(year?, number)?,
            Month::Slashed { first, second, year } => {
                let (day, month) = if is_day_first { (first, second) } else { (second, first) };
                let Month::Dated(count) = months::dated(year, month)? else { return None };
                if day != 1 {
                    reading.is_all_first_of_month = false;
                }
                count
            }
            Month::Named(_) | Month::Numbered(_) => return None,
        };
        reading.counts.push(count);
    }
    Some(reading)
}

/// Headings as they stand; a list's months in the order in which they first appear.
pub(super) fn sequence(months: &[usize], in_order: bool) -> Vec<usize> {
    if in_order {
        return months.to_vec();
    }
    let mut seen = BTreeSet::new();
    months.iter().copied().filter(|&month| seen.insert(month)).collect()
}

/// The months from `from` until the name of `to` next comes round: 2 from November to January.
pub(super) fn months_until(from: usize, to: usize) -> usize {
    (to + 12 - from % 12) % 12
}

/// Counts months of the year that may run over a new year, or gives the index of the one that is unclear.
fn names(months: &[usize], in_order: bool) -> Result<Vec<usize>, usize> {
    let steps: Vec<usize> = sequence(months, in_order).windows(2).map(|pair| months_until(pair[0], pair[1])).collect();
    let distinct: BTreeSet<usize> = months.iter().copied().collect();

    if in_order {
        // A name that stands twice means more than a year, which is only clear where the names follow closely.
        if distinct.len() < months.len() {
            return match steps.iter().position(|step| !(1..=3).contains(step)) {
                Some(step) => Err(step + 1),
                None => Ok(counted_on(months[0], &steps)),
            };
        }
        // Headings within one year are taken as they stand, unless a long step suggests that one is out of order.
        let is_within_year = steps.iter().sum::<usize>() < 12;
        if is_within_year && (steps.iter().all(|&step| step <= 6) || months.is_sorted()) {
            return Ok(counted_on(months[0], &steps));
        }
    }

    // Otherwise the period starts after the longest gap. A whole year has none, and starts in January unless its
    // months follow each other from another.
    let first = if distinct.len() < 12 {
        distinct.iter().rev().copied().max_by_key(|&month| months_since_previous(month, &distinct)).unwrap_or(0)
    } else if steps.iter().all(|&step| step == 1) {
        months[0]
    } else {
        0
    };
    Ok(months.iter().map(|&month| first + months_until(first, month)).collect())
}

/// `first`, and the count after each step.
fn counted_on(first: usize, steps: &[usize]) -> Vec<usize> {
    let mut counts = vec![first];
    let mut count = first;
    for step in steps {
        count += step;
        counts.push(count);
    }
    counts
}

/// How far back round the year the nearest of `months` lies.
fn months_since_previous(month: usize, months: &BTreeSet<usize>) -> Option<usize> {
    (1..=12).find(|back| months.contains(&((month + 12 - back) % 12)))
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

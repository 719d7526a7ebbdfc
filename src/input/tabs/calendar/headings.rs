//! The months of a row of headings: whether they are weeks, and which year each is in.

use super::{Mention, parse};
use crate::input::marks::ShownAs;
use crate::input::rules::{Meaning, TabOption};
use crate::input::table::{Column, Table};
use crate::input::value::Value;
use crate::input::words::months::{self, Month};
use crate::journal::Journal;
use crate::plant::{Calendar, Start};
use crate::text::faults;
use std::collections::BTreeSet;

/// The first year that a title or a note gives in four digits.
pub(in crate::input::tabs) fn year_in_title(table: &Table) -> Option<usize> {
    for (text, _) in table.remarks() {
        if text.contains("20")
            && let Some(year) = months::year_in(text)
            && text.contains(&year.to_string())
        {
            return Some(year);
        }
    }
    None
}

/// The months that these columns are headed with.
pub(in crate::input::tabs) fn of_headings<'a>(table: &Table, columns: &[&Column<'a>]) -> Vec<Mention<'a>> {
    let counts_weeks = counts_weeks(table, columns);
    let mut mentions = Vec::new();
    for column in columns {
        if let Some(value) = column.heading.value()
            && let Some(month) = parse(value, counts_weeks)
        {
            mentions.push(Mention { cell: column.heading, month });
        }
    }
    // Numbers that go past 12 count periods, which belong to no year.
    if !mentions.iter().any(|mention| matches!(mention.month, Month::Numbered(13..))) {
        give_years(table, columns, &mut mentions);
    }
    mentions
}

/// Whether the numbers in the headings are those of weeks.
fn counts_weeks(table: &Table, columns: &[&Column]) -> bool {
    if let Some(answer) = table.grid.period_option() {
        return answer == TabOption::Weeks;
    }
    columns.iter().any(|column| is_of_week(column))
        || table.remarks().iter().any(|(text, _)| months::counts_weeks(text))
}

/// Whether a column is labelled as a week, or has a heading such as `2027-14` that can be nothing else.
fn is_of_week(column: &Column) -> bool {
    if column.labels.iter().any(|cell| cell.text().or(cell.label()).is_some_and(months::says_week)) {
        return true;
    }
    let Some(heading) = column.heading.value() else { return false };
    Month::parse(heading).is_none() && months::year_and_week(heading).is_some()
}

/// A month or a week in its year.
#[derive(Clone, Copy)]
struct InYear {
    year: usize,
    /// The week's number, or the months since January.
    rank: usize,
}

/// Gives each month or week its year: from the label above it, from the nearest heading to its left, or from a title.
fn give_years(table: &Table, columns: &[&Column], mentions: &mut [Mention]) {
    let title_year = year_in_title(table);
    // Scripts rely on bare names of months staying bare. Only those that an answer gave take the title's year.
    let is_translated =
        table.grid.rules.iter().any(|rule| matches!(rule.meaning, Meaning::Word(_)) && rule.value.is_none());

    let mut last_label_year = None;
    // The last heading that was given its year here, and the last that came with one.
    let mut last_given: Option<InYear> = None;
    let mut last_dated: Option<InYear> = None;
    for (column, mention) in columns.iter().zip(mentions) {
        if let Month::Dated(count) = mention.month {
            last_dated = Some(InYear { year: count / 12, rank: count % 12 });
        }
        let Some(rank) = rank_without_year(mention.month) else { continue };

        // A year that is merged over many columns counts for the first, so that the others may run into the next year.
        let label_year = year_in_labels(column).filter(|&year| Some(year) != last_label_year);

        // A quarter has the year of the months before it. It may be their total, and so start two months before.
        let is_quarter = column.heading.value().and_then(months::quarter).is_some();
        if is_quarter && let Some(before) = last_dated.or(last_given) {
            let following_year = if rank + 2 < before.rank { before.year + 1 } else { before.year };
            mention.month = mention.month.in_year(label_year.unwrap_or(following_year));
            if last_dated.is_some()
                && let Month::Dated(count) = mention.month
            {
                last_dated = Some(InYear { year: count / 12, rank });
            }
            continue;
        }

        let year = if let Some(year) = label_year {
            last_label_year = label_year;
            year
        } else if let Some(before) = last_given {
            if rank < before.rank { before.year + 1 } else { before.year }
        } else if let Some(year) = title_year
            && (mention.month.is_week() || is_translated)
        {
            year
        } else {
            // If the first has no year, they all stay bare.
            return;
        };
        last_given = Some(InYear { year, rank });
        mention.month = mention.month.in_year(year);
    }
}

/// Where in its year a month or a week lies, if it still lacks that year.
fn rank_without_year(month: Month) -> Option<usize> {
    match month {
        Month::Week { number, year: None } => Some(number),
        _ => month.of_year(),
    }
}

/// In the lowest cell of the column's heading that has one.
fn year_in_labels(column: &Column) -> Option<usize> {
    column.labels.iter().rev().find_map(|label| months::year(label.value()?))
}

/// Excel takes a typed Jan-27 for 27 January of the present year, and shows it as `27-Jan`.
///
/// Where all the mentions look like that, each becomes the month that was meant, with a warning.
pub(in crate::input::tabs) fn mend_years(mentions: &mut [Mention], journal: &mut Journal) {
    let Some(counts) = mentions.iter().map(with_day_as_year).collect::<Option<Vec<usize>>>() else { return };

    // True dates near each month's end would scatter over several years.
    let distinct = Vec::from_iter(counts.iter().copied().collect::<BTreeSet<usize>>());
    let follow_closely = distinct.windows(2).all(|pair| pair[1] - pair[0] <= 3);
    if distinct.len() < 2 || !follow_closely {
        return;
    }
    let meant = Calendar { start: Start::Dated(counts[0]), months: 1 }.label(0);
    journal.warning(mentions[0].cell.place(), faults::DAY_AS_YEAR, &[&mentions[0].cell.quoted(), &meant]);
    for (mention, count) in mentions.iter_mut().zip(counts) {
        mention.month = Month::Dated(count);
    }
}

/// The month that a date means if its day is a year, in months since January of the year 0.
///
/// None unless the cell hides its year, and the day names a year at most three after that.
fn with_day_as_year(mention: &Mention) -> Option<usize> {
    let Value::Date(date) = mention.cell.value()? else { return None };
    if mention.cell.format()?.shown_as != ShownAs::DateWithoutYear {
        return None;
    }
    let typed_in = usize::from(date.year);
    let meant_year = 2000 + usize::from(date.day);
    if !(typed_in..=typed_in + 3).contains(&meant_year) {
        return None;
    }
    Some(meant_year * 12 + usize::from(date.month) - 1)
}

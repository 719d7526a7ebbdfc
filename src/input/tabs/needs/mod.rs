//! The Needs tab: a column for each month, or a list of orders.

mod list;
mod matrix;
mod need;

use super::calendar;
use super::parts::Parts;
use crate::fields::{Field, Topic};
use crate::input::find::Match;
use crate::input::grid::{Grid, Spot};
use crate::input::problems::Problems;
use crate::input::table::{Role, Table};
use crate::input::ventures::Ventures;
use crate::input::words::months::Month;
use crate::input::words::vocabulary::is_other_period;
use crate::plant::{Calendar, Part};
use crate::text::faults;
use need::Needs;
use std::collections::BTreeMap;

pub(super) fn locate(grid: &Grid) -> Option<Table<'_>> {
    Table::locate(grid, Topic::Needs.fields(), &|value| Month::parse(value).is_some())
}

pub(super) fn is_list(table: &Table) -> bool {
    table.with_role(Role::Subject).next().is_none()
}

pub(super) fn matches(grid: &Grid) -> Match {
    let Some(table) = locate(grid) else { return Match::None };
    let is_month = |value| !matches!(Month::parse(value), Some(Month::Week { .. }));
    let figures = match is_list(&table) {
        true => table.shows(&list::DATES).min(table.shows(&list::QUANTITIES)),
        false if table.with_role(Role::Subject).any(|column| column.heading.value().is_some_and(is_month)) => {
            Match::Sure
        }
        false => Match::Likely,
    };
    figures.min(table.shows(&[Field::Part]))
}

/// Gives each part of `list` its needs. Those of several tables add up.
pub(super) fn read(
    tables: &[Table],
    parts: &Parts,
    list: &mut [Part],
    ventures: &Ventures,
    problems: &mut Problems,
) -> Option<Calendar> {
    let mut needs = Needs::default();
    let mut headings = Vec::new();
    let mut is_whole = true;
    for table in tables {
        let records = table.records(&|value| parts.find(value).is_some(), problems);
        let first = needs.mentions.len();
        let read = if is_list(table) { list::read } else { matrix::read };
        let Some(used) = read(table, &records, parts, &mut needs, ventures, problems) else {
            is_whole = false;
            continue;
        };
        if used.is_empty() && tables.len() == 1 {
            problems.error(table.key_heading().place(), faults::TAB_EMPTY, &[]);
        }
        calendar::mend_years(&mut needs.mentions[first..], problems);
        warn_of_other_periods(table, &needs.mentions[first..], problems);
        headings.extend((!is_list(table)).then_some(first..needs.mentions.len()));
        table.account(Topic::Needs, &used, problems);
    }
    is_whole.then_some(())?;
    let (calendar, months) = calendar::arrange(&needs.mentions, tables.len() == 1 && headings.len() == 1, problems)?;
    for range in headings {
        matrix::check_repeats(&needs.mentions[range.clone()], &months[range], problems);
    }
    list.iter_mut().for_each(|part| part.needs = vec![0.0; calendar.months]);
    add_up(&needs, &months, list, problems);
    Some(calendar)
}

fn add_up(needs: &Needs, months: &[usize], list: &mut [Part], problems: &mut Problems) {
    let mut fractions = BTreeMap::new();
    for need in &needs.list {
        let month = need.mention.map_or(0, |mention| months[mention]);
        list[need.part.0].needs[month] += need.quantity;
        if need.quantity.fract() > 0.0 {
            fractions.entry((need.part, month)).or_insert(need.spot);
        }
    }
    for ((part, month), spot) in fractions {
        let need = &mut list[part.0].needs[month];
        let whole = (*need - super::COUNT_DUST).ceil().max(0.0);
        if whole - *need > super::COUNT_DUST {
            problems.warning(spot.place(), faults::NEED_ROUNDED, &[&*need, &whole]);
        }
        *need = whole;
    }
}

/// 1, 2, 3 under a title such as "Weekly schedule" may well be no months.
fn warn_of_other_periods(table: &Table, mentions: &[calendar::Mention], problems: &mut Problems) {
    let mut numbered = mentions.iter().filter(|mention| matches!(mention.month, Month::Numbered(_)));
    let Some(first) = numbered.next() else { return };
    let titles = table.titles().map(|title| title.quoted()).chain([table.grid.name.clone()]);
    let mut hints = titles.chain(Spot::label(&first.spot).map(str::to_owned));
    if let Some(hint) = hints.find(|hint| is_other_period(hint)) {
        problems.warning(first.spot.place(), faults::PERIODS_AS_MONTHS, &[&hint]);
    }
}

//! The Needs tab: a column for each month, or a list of part, month and quantity.

use super::calendar::{self, Mention};
use super::parts::{self, Parts};
use crate::input::grid::{Grid, Row, Spot};
use crate::input::table::{Column, Role, Table};
use crate::input::words::months::{self, Month};
use crate::input::words::vocabulary::{Field, is_not_a_need, is_other_period, is_quarter, recognise};
use crate::plant::{Calendar, Part, PartId};
use crate::problem::Problems;
use crate::text::faults;
use std::collections::{BTreeMap, HashMap, HashSet};

const FIELDS: &[Field] =
    &[Field::Part, Field::Month, Field::Year, Field::Quantity, Field::Name, Field::Note, Field::Unit, Field::Total];

pub(super) fn locate(grid: &Grid) -> Option<Table<'_>> {
    Table::locate(grid, FIELDS, &|value| Month::parse(value).is_some())
}

fn is_list(table: &Table) -> bool {
    table.with_role(Role::Subject).next().is_none()
}

pub(super) fn looks_right(grid: &Grid) -> bool {
    locate(grid).is_some_and(|table| !is_list(&table) || (table.has(Field::Month) && table.has(Field::Quantity)))
}

/// A quantity, and which of the tab's mentions is its month.
struct Need<'a> {
    part: PartId,
    mention: usize,
    quantity: f64,
    spot: Spot<'a>,
}

/// Gives each part of `list` its needs.
pub(super) fn read(table: &Table, parts: &Parts, list: &mut [Part], problems: &mut Problems) -> Option<Calendar> {
    let records = table.records(&|value| parts.codes.find(value).is_some(), problems);
    let read = if is_list(table) { listed } else { by_month };
    let (mentions, needs) = read(table, &records, parts, problems)?;
    if records.is_empty() {
        problems.error(table.key_heading().place(), faults::TAB_EMPTY, &[]);
    }
    let (calendar, months) = calendar::arrange(&mentions, !is_list(table), problems)?;
    if !is_list(table) {
        refuse_repeats(&mentions, &months, problems);
    }

    list.iter_mut().for_each(|part| part.needs = vec![0.0; calendar.months]);
    let mut fractions = BTreeMap::new();
    for need in needs {
        let month = months[need.mention];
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
    Some(calendar)
}

type Read<'a> = Option<(Vec<Mention<'a>>, Vec<Need<'a>>)>;

fn listed<'a>(table: &Table<'a>, records: &[&'a Row], parts: &Parts, problems: &mut Problems) -> Read<'a> {
    if !table.has(Field::Month) && !table.has(Field::Quantity) {
        let first_unknown = table.with_role(Role::Unknown).next().map(|column| column.heading);
        problems.error(first_unknown.unwrap_or(table.key_heading()).place(), faults::NO_MONTHS, &[]);
        return None;
    }
    table.ignore_unknown(problems);
    (table.require(Field::Month, problems) & table.require(Field::Quantity, problems)).then_some(())?;
    let column = table.column(Field::Quantity)?;
    let (mut mentions, mut needs) = (Vec::new(), Vec::new());
    let [part_spots, month_spots] =
        [Field::Part, Field::Month].map(|field| filled_down(table, records, field, problems));
    for ((&row, part_spot), spot) in records.iter().zip(part_spots).zip(month_spots) {
        let part = parts.refer(part_spot, problems);
        let quantity = table.count(row, column, Field::Quantity, problems);
        let value = if quantity.is_some() { spot.required(Field::Month, problems) } else { spot.sound(problems) };
        let Some(value) = value else { continue };
        let Some(month) = Month::parse(value) else {
            problems.error(spot.place(), faults::NOT_A_MONTH, &[&spot.quoted()]);
            continue;
        };
        let year = table.cell(row, Field::Year).and_then(|spot| months::year(spot.value()?));
        let dated = year.zip(month.of_year()).and_then(|(year, month)| months::dated(year, month + 1));
        if let Some((part, quantity)) = part.zip(quantity) {
            needs.push(Need { part, mention: mentions.len(), quantity, spot: table.spot(row, Field::Quantity) });
        }
        mentions.push(Mention { spot, month: dated.unwrap_or(month) });
    }
    refuse_second_year(&mentions, &needs, problems);
    Some((mentions, needs))
}

/// A column's cells. Where it names each group of rows once, as a pivot table does, empty ones take the name above.
fn filled_down<'a>(table: &Table<'a>, records: &[&'a Row], field: Field, problems: &mut Problems) -> Vec<Spot<'a>> {
    let mut spots: Vec<Spot> = records.iter().map(|row| table.spot(row, field)).collect();
    let mut names = HashSet::new();
    let is_each_once = spots.iter().filter_map(Spot::value).all(|value| names.insert(value.shown()));
    let gaps: Vec<usize> = (1..spots.len()).filter(|&at| spots[at].cell.is_none()).collect();
    if is_each_once && gaps.len() > 1 && spots[0].cell.is_some() {
        problems.warning(spots[gaps[0]].place(), faults::FILLED_DOWN, &[&field.name()]);
        gaps.into_iter().for_each(|at| spots[at] = spots[at - 1]);
    }
    spots
}

/// Thirteen months in a row with no year would be added to those of the first year.
fn refuse_second_year(mentions: &[Mention], needs: &[Need], problems: &mut Problems) {
    let month = |need: &Need| mentions[need.mention].month.of_year();
    let follows = |one: &Need, next: &Need| {
        one.part == next.part && month(one).is_some_and(|one| month(next) == Some((one + 1) % 12))
    };
    if let Some(need) = needs.chunk_by(follows).find_map(|run| run.get(12)) {
        let spot = mentions[need.mention].spot;
        problems.error(spot.place(), faults::MONTHS_UNORDERED, &[&spot.quoted()]);
    }
}

/// The heading above a month may say that the column holds stock, actuals or weeks.
fn refuse_other_figures(columns: &[&Column], problems: &mut Problems) {
    for column in columns {
        let is_numbered = matches!(column.heading.value().and_then(Month::parse), Some(Month::Numbered(_)));
        for label in column.labels.iter().filter(|label| label.row != column.heading.row) {
            let is_over = |other: &&Column| other.labels.iter().any(|other| other.value() == label.value());
            let is_title = || columns.len() > 1 && columns.iter().all(is_over);
            let text = label.quoted();
            if (is_numbered && is_other_period(&text)) || (is_not_a_need(&text) && !is_title()) {
                problems.error(column.heading.place(), faults::NOT_A_NEED, &[&text]);
            }
        }
    }
}

fn by_month<'a>(table: &Table<'a>, records: &[&'a Row], parts: &Parts, problems: &mut Problems) -> Read<'a> {
    for column in table.with_role(Role::Unknown) {
        let text = column.heading.quoted();
        if is_quarter(&text) {
            continue;
        }
        // Numbers under a strange heading may be a month's needs, and must not be lost.
        if column.heading.sound(problems).is_some()
            && table.is_numeric(column, records)
            && recognise(&text, parts::FIELDS).is_none()
        {
            problems.error(column.heading.place(), faults::NOT_A_MONTH, &[&text]);
        } else {
            table.ignore(column, problems);
        }
    }
    [Field::Month, Field::Year, Field::Quantity]
        .iter()
        .filter_map(|&field| table.column(field))
        .for_each(|column| table.ignore(column, problems));

    let columns: Vec<&Column> = table.with_role(Role::Subject).collect();
    refuse_other_figures(&columns, problems);
    let mut needs = Vec::new();
    let mut seen = HashMap::new();
    for &row in records {
        let key = table.key(row);
        let part = parts.refer(key, problems);
        if let Some(earlier) = part.and_then(|part| seen.insert(part, key)) {
            problems.error(key.place(), faults::CODE_TWICE, &[&key.quoted(), &earlier.address()]);
        }
        for (mention, column) in columns.iter().enumerate() {
            if let Some((part, quantity)) = part.zip(table.count(row, column, Field::Quantity, problems)) {
                needs.push(Need { part, mention, quantity, spot: table.grid.spot(row, column.index) });
            }
        }
    }
    Some((headings(&columns), needs))
}

/// Months take their year from the heading above them, or from the nearest one to their left.
fn headings<'a>(columns: &[&Column<'a>]) -> Vec<Mention<'a>> {
    let mention =
        |column: &&Column<'a>| Some(Mention { spot: column.heading, month: Month::parse(column.heading.value()?)? });
    let mut mentions: Vec<Mention> = columns.iter().filter_map(mention).collect();
    if mentions.iter().any(|mention| matches!(mention.month, Month::Numbered(13..))) {
        return mentions;
    }
    let (mut stated, mut previous) = (None, None);
    for (column, mention) in columns.iter().zip(&mut mentions) {
        let own = column
            .labels
            .iter()
            .rev()
            .find_map(|label| months::year(label.value()?))
            .filter(|&year| Some(year) != stated);
        let Some(month) = mention.month.of_year() else { continue };
        let Some(year) = own.or(previous.map(|(year, before)| if month < before { year + 1 } else { year })) else {
            break;
        };
        (stated, previous) = (own.or(stated), Some((year, month)));
        mention.month = months::dated(year, month + 1).unwrap_or(mention.month);
    }
    mentions
}

fn refuse_repeats(mentions: &[Mention], months: &[usize], problems: &mut Problems) {
    let mut seen = HashMap::new();
    for (mention, month) in mentions.iter().zip(months) {
        if let Some(earlier) = seen.insert(month, mention.spot) {
            problems.error(mention.spot.place(), faults::MONTH_TWICE, &[&mention.spot.quoted(), &earlier.address()]);
        }
    }
}

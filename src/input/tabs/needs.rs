//! The Needs tab: a column for each month, or a list of part, month and quantity.

use super::calendar::{self, Mention};
use super::parts::{self, Parts};
use crate::input::grid::{Grid, Row, Spot};
use crate::input::table::{Column, Role, Table};
use crate::input::words::months::{self, Month};
use crate::input::words::vocabulary::{Field, is_quarter, recognise};
use crate::plant::{Calendar, Part, PartId};
use crate::problem::Problems;
use crate::text::faults;
use std::collections::{BTreeMap, HashMap};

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
    for &row in records {
        let part = parts.refer(table.key(row), problems);
        let quantity = table.count(row, column, Field::Quantity, problems);
        let spot = table.spot(row, Field::Month);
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
    Some((mentions, needs))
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
    let (mut stated, mut previous) = (None, None);
    for (column, mention) in columns.iter().zip(&mut mentions) {
        let own =
            column.labels.iter().find_map(|label| months::year(label.value()?)).filter(|&year| Some(year) != stated);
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

//! Needs with a column for each month or week, among totals, actuals and what is past due.

use super::need::{Need, Needs};
use crate::fields::{Field, Topic};
use crate::input::grid::{Row, Spot};
use crate::input::problems::Problems;
use crate::input::table::{Column, Role, Table};
use crate::input::tabs::calendar::{self, Mention};
use crate::input::tabs::parts::Parts;
use crate::input::ventures::Ventures;
use crate::input::words::guesses::is_harmless;
use crate::input::words::heading::Rank;
use crate::input::words::months::{self, Month};
use crate::input::words::vocabulary::{is_actual, is_not_a_need, is_other_period, is_quarter, recognise};
use crate::text::{faults, reading};
use std::collections::HashMap;

/// Returns the rows that were used.
pub(super) fn read<'a>(
    table: &Table<'a>,
    records: &[&'a Row],
    parts: &Parts,
    needs: &mut Needs<'a>,
    ventures: &Ventures,
    problems: &mut Problems,
) -> Option<Vec<&'a Row>> {
    check_other_columns(table, records, problems);
    let columns = month_columns(table, problems);
    let first = needs.mentions.len();
    needs.mentions.extend(calendar::of_headings(table, &columns));
    let past_due = table.column(Field::PastDue);
    if let Some(column) = past_due.filter(|column| column.rank() != Some(Rank::Mapped)) {
        problems.warning(column.heading.place(), faults::PAST_DUE, &[]);
    }
    // With a row for each customer or order, a part may well stand twice.
    let may_repeat = table.with_role(Role::Unknown).any(|column| is_harmless(&column.heading.quoted()));
    let (mut used, mut seen) = (Vec::new(), HashMap::new());
    let mut key = None;
    for &row in records {
        // A part's code may stand once beside its rows for plan and actual.
        let is_further_row = table.key(row).cell.is_none() && table.status(row).is_some();
        key = key.filter(|_| is_further_row).or(Some(table.key(row)));
        if !table.keeps(row, Topic::Needs, ventures, problems) {
            continue;
        }
        let part = parts.refer(key?, problems);
        if let Some(earlier) = part.zip(key).and_then(|(part, key)| seen.insert(part, key)) {
            let (place, fault) = (table.key(row).place(), faults::CODE_TWICE);
            match may_repeat {
                true => problems.warning(place, faults::ROWS_ADDED_UP, &[]),
                false => problems.error(place, fault, &[&key?.quoted(), &earlier.address()]),
            }
        }
        let by_month = columns.iter().zip(first..).map(|(&column, mention)| (column, Some(mention)));
        for (column, mention) in by_month.chain(past_due.map(|column| (column, None))) {
            if let Some((part, quantity)) = part.zip(table.count(row, column, Field::Quantity, problems)) {
                needs.add(Need { part, mention, quantity, spot: table.grid.spot(row, column.index) }, problems);
            }
        }
        used.push(row);
    }
    Some(used)
}

/// Numbers under a strange heading may be a month's needs, and must not be lost.
fn check_other_columns(table: &Table, records: &[&Row], problems: &mut Problems) {
    let is_unused = |column: &&Column| {
        column
            .field()
            .is_some_and(|field| !matches!(field, Field::Part | Field::Name | Field::Note | Field::Unit | Field::Total))
            && !matches!(column.field(), Some(Field::PastDue | Field::Status | Field::Cancelled))
    };
    for column in table.columns.iter().filter(is_unused) {
        problems.ask(table.about(column, None), faults::COLUMN_IGNORED, &[&column.heading.quoted()]);
    }
    for column in table.with_role(Role::Unknown) {
        let text = column.heading.quoted();
        let is_explained = is_quarter(&text)
            || is_actual(&text)
            || is_harmless(&text)
            || recognise(&text, Topic::Parts.fields()).is_some();
        if !is_explained && column.heading.sound(problems).is_some() && table.is_numeric(column, records) {
            problems.insist(table.about(column, None), faults::NOT_A_MONTH_HEADING, &[&text]);
        }
    }
}

/// The heading above or below a month may say that the column holds stock or actuals.
fn month_columns<'t, 'a>(table: &'t Table<'a>, problems: &mut Problems) -> Vec<&'t Column<'a>> {
    let all: Vec<&Column> = table.with_role(Role::Subject).collect();
    let labels = |column: &'t Column<'a>| column.labels.iter().filter(|label| label.row != column.heading.row);
    let is_title =
        |label: &Spot| all.len() > 1 && all.iter().all(|other| labels(other).any(|own| own.value() == label.value()));
    let actual = |column: &'t Column<'a>| labels(column).find(|label| is_actual(&label.quoted()) && !is_title(label));
    let mut columns = Vec::new();
    for &column in &all {
        if let Some(label) = actual(column) {
            problems.account.pass_over(label.place(), reading::COLUMNS);
            problems.warning(label.place(), faults::ACTUALS_IGNORED, &[&label.quoted()]);
            continue;
        }
        let is_numbered = matches!(column.heading.value().and_then(Month::parse), Some(Month::Numbered(_)));
        for label in labels(column) {
            let text = label.quoted();
            let counts_others = is_numbered && is_other_period(&text) && !months::says_week(&text);
            if counts_others || (is_not_a_need(&text) && !is_title(label)) {
                problems.error(column.heading.place(), faults::NOT_A_NEED, &[&text]);
            }
        }
        if column.heading.is_struck() {
            problems.warning(column.heading.place(), faults::STRUCK_BUT_READ, &[]);
        }
        if column.heading.is_column_hidden() {
            problems.warning(column.heading.place(), faults::MONTH_HIDDEN, &[]);
        }
        columns.push(column);
    }
    columns
}

/// Weeks and days add up to their month. A whole month that stands twice is a mistake.
pub(super) fn check_repeats(mentions: &[Mention], months: &[usize], problems: &mut Problems) {
    let is_finer = |mention: &Mention| mention.month.is_week() || mention.spot.value().is_some_and(months::has_day);
    let mut seen: HashMap<usize, Vec<&Mention>> = HashMap::new();
    let mut first_summed = None;
    for (mention, &month) in mentions.iter().zip(months) {
        let earlier = seen.entry(month).or_default();
        let clashes =
            |other: &&&Mention| !is_finer(mention) || !is_finer(other) || other.spot.value() == mention.spot.value();
        match earlier.iter().find(clashes) {
            Some(other) => problems.error(
                mention.spot.place(),
                faults::MONTH_TWICE,
                &[&mention.spot.quoted(), &other.spot.address()],
            ),
            None => first_summed = first_summed.or(earlier.first().map(|first| first.spot)),
        }
        earlier.push(mention);
    }
    if let Some(spot) = first_summed {
        problems.warning(spot.place(), faults::WEEKS_SUMMED, &[]);
    }
}

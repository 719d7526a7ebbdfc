//! The columns of a matrix of needs: which months each covers, and the label that tells it from another of that month.

use super::figures::{Figures, Tag};
use crate::fields::{Field, Topic};
use crate::input::grid::{CellRef, Row};
use crate::input::rules::key;
use crate::input::rules::{self, Meaning};
use crate::input::table::{Column, Role, Table, number};
use crate::input::tabs::calendar::{self, Mention};
use crate::input::words::guesses::is_harmless;
use crate::input::words::months::{self, Month};
use crate::input::words::vocabulary::{is_actual, is_not_a_need, is_other_period, is_quarter, is_total, recognise};
use crate::journal::Journal;
use crate::text::{faults, reading};
use std::collections::HashMap;

pub(super) struct Period<'t, 'a> {
    pub column: &'t Column<'a>,
    /// The mentions of its first and its last month.
    pub months: (usize, usize),
    pub tag: Option<Tag<'a>>,
}

/// The columns that count, in a list for each label.
pub(super) fn periods<'t, 'a>(
    table: &'t Table<'a>,
    records: &[&Row],
    figures: &mut Figures<'a>,
    journal: &mut Journal,
) -> Vec<Vec<Period<'t, 'a>>> {
    check_other_columns(table, records, journal);
    let is_subtotal =
        |column: &&Column| is_quarter(&column.heading.quoted()) && sums_neighbours(table, column, records);
    let (subtotals, mut columns): (Vec<_>, Vec<_>) = table.with_role(Role::Matrix).partition(is_subtotal);
    subtotals.iter().for_each(|column| journal.pass_over(column.heading.place(), reading::COLUMNS));
    columns = without_actuals(columns, journal);
    let mut groups = by_label(table, &columns);
    if groups.is_empty() {
        check_labels(&columns, journal);
        groups.push((None, columns));
    }
    let has_needs = groups.iter().any(|(tag, _)| tag.is_some_and(|tag| tag.label().is_need()));
    groups.retain(|(tag, _)| tag.is_none_or(|tag| !tag.is_left_out(has_needs, true, journal)));
    for (_, columns) in &mut groups {
        columns.retain(|column| {
            labels(column).all(|&cell| !Tag { cell, heading: None }.is_left_out(false, true, journal))
        });
    }
    groups.into_iter().map(|(tag, columns)| with_months(table, tag, &columns, figures, journal)).collect()
}

fn with_months<'t, 'a>(
    table: &Table<'a>,
    tag: Option<Tag<'a>>,
    columns: &[&'t Column<'a>],
    figures: &mut Figures<'a>,
    journal: &mut Journal,
) -> Vec<Period<'t, 'a>> {
    let mentions = calendar::of_headings(table, columns);
    let is_quarter = |mention: &Mention| mention.cell.value().and_then(months::quarter).is_some();
    let mut periods = Vec::new();
    for (&column, &mention) in columns.iter().zip(&mentions) {
        warn_of_marks(column.heading, journal);
        let length = if is_quarter(&mention) { 3 } else { 1 };
        let months: Vec<Month> = (0..length).map(|step| mention.month.later(step)).collect();
        let is_within = |other: &Mention| !is_quarter(other) && months.contains(&other.month);
        let is_answered = table
            .grid
            .rules
            .iter()
            .any(|rule| matches!(&rule.meaning, Meaning::Word(word) if column.heading.quoted().starts_with(word)));
        if length > 1 && mentions.iter().any(is_within) {
            journal.pass_over(column.heading.place(), reading::COLUMNS);
            journal.ask(table.about(column, None), faults::COLUMN_IGNORED, &[&column.heading.quoted()]);
            continue;
        } else if length > 1 && !is_answered {
            let question = table.about(column, None).first_offering(rules::quarter_of(mention.month));
            journal.ask(question, faults::QUARTER_IN_THIRDS, &[&column.heading.quoted()]);
        }
        let all: Vec<usize> = months.into_iter().map(|month| figures.mention(Mention { month, ..mention })).collect();
        periods.push(Period { column, months: (all[0], all[length - 1]), tag });
    }
    periods
}

/// Whether a column is the sum of the few before it or after it, as a quarter's or a half-year's total is.
fn sums_neighbours(table: &Table, column: &Column, records: &[&Row]) -> bool {
    let is_month = |other: &&Column| other.role == Role::Matrix && !is_quarter(&other.heading.quoted());
    let (mut before, after): (Vec<_>, Vec<_>) =
        table.columns.iter().filter(is_month).partition(|other| other.index < column.index);
    before.reverse();
    let figure =
        |row: &Row, column: &Column| row.cell(column.index).and_then(|cell| number(&cell.value)).unwrap_or(0.0);
    let is_sum = |members: &[&Column]| {
        let sum = |row| members.iter().map(|member| figure(row, member)).sum::<f64>();
        records.iter().all(|row| (sum(row) - figure(row, column)).abs() < 1e-6)
    };
    [before, after].iter().any(|side| (0..=side.len().min(27)).any(|count| is_sum(&side[..count])))
}

fn labels<'t, 'a>(column: &'t Column<'a>) -> impl Iterator<Item = &'t CellRef<'a>> {
    column.labels.iter().filter(|label| label.row != column.heading.row)
}

fn is_title(label: &CellRef, all: &[&Column]) -> bool {
    all.len() > 1 && all.iter().all(|other| labels(other).any(|own| own.value() == label.value()))
}

fn without_actuals<'t, 'a>(all: Vec<&'t Column<'a>>, journal: &mut Journal) -> Vec<&'t Column<'a>> {
    let mut is_planned = |column: &&Column| {
        let is_unanswered = |label: &CellRef| label.grid.rule_for(&label.quoted()).is_none();
        let actual =
            labels(column).find(|label| is_actual(&label.quoted()) && !is_title(label, &all) && is_unanswered(label));
        if let Some(&cell) = actual {
            journal.pass_over(cell.place(), reading::COLUMNS);
            journal.ask(Tag { cell, heading: None }.question(), faults::ACTUALS_IGNORED, &[&cell.quoted()]);
        }
        actual.is_none()
    };
    all.iter().copied().filter(|column| is_planned(column)).collect()
}

type Group<'t, 'a> = (Option<Tag<'a>>, Vec<&'t Column<'a>>);

/// Empty unless a month stands under two labels. A label over several months may stand over the first alone.
fn by_label<'t, 'a>(table: &Table<'a>, columns: &[&'t Column<'a>]) -> Vec<Group<'t, 'a>> {
    let is_year = |label: &CellRef| {
        label.value().and_then(months::year).is_some() && !Tag { cell: *label, heading: None }.label().is_need()
    };
    let tells_apart = |label: &&CellRef| label.text().is_some() && !is_year(label) && !is_title(label, columns);
    let (mut groups, mut last): (Vec<Group>, _) = (Vec::new(), None);
    for &column in columns {
        last = labels(column).filter(tells_apart).last().copied().or(last);
        let name = |cell: Option<CellRef>| cell.map(|cell| key(&cell.quoted()));
        match groups.iter_mut().find(|(tag, _)| name(tag.map(|tag| tag.cell)) == name(last)) {
            Some((_, members)) => members.push(column),
            None => groups.push((last.map(|cell| Tag { cell, heading: None }), vec![column])),
        }
    }
    let months = |(_, members): &Group| {
        calendar::of_headings(table, members).into_iter().map(|mention| mention.month).collect::<Vec<_>>()
    };
    let months: Vec<Vec<Month>> = groups.iter().map(months).collect();
    // Twelve bare names under "This year" and twelve under "Next year" follow each other.
    let is_a_year = |(tag, members): &Group| {
        let is_run = members.windows(2).all(|pair| pair[0].index + 1 == pair[1].index);
        is_run && members.len() == 12 && !tag.is_some_and(|tag| tag.label().is_need() || tag.rule().is_some())
    };
    let is_bare = |month: &Month| month.of_year().is_some() && groups.iter().any(is_a_year);
    let repeats = |at: usize| {
        months[at].iter().any(|month| !is_bare(month) && months[..at].iter().any(|earlier| earlier.contains(month)))
    };
    if (1..groups.len()).any(repeats) { groups } else { Vec::new() }
}

/// The heading above or below a month may say that the column holds stock, or counts days.
fn check_labels(all: &[&Column], journal: &mut Journal) {
    for column in all {
        let is_numbered = matches!(column.heading.value().and_then(Month::parse), Some(Month::Numbered(_)));
        for &cell in labels(column) {
            let (text, tag) = (cell.quoted(), Tag { cell, heading: None });
            let counts_others =
                is_numbered && is_other_period(&text) && !months::says_week(&text) && !months::counts_weeks(&text);
            if (counts_others || (is_not_a_need(&text) && !is_title(&cell, all))) && tag.rule().is_none() {
                journal.insist(tag.question().at(column.heading.place()), faults::NOT_A_NEED, &[&text]);
            }
        }
    }
}

fn warn_of_marks(heading: CellRef, journal: &mut Journal) {
    if heading.is_struck() {
        journal.warning(heading.place(), faults::STRUCK_BUT_READ, &[]);
    }
    if heading.is_column_hidden() {
        journal.warning(heading.place(), faults::MONTH_HIDDEN, &[]);
    }
}

/// Numbers under a strange heading may be a month's needs, and must not be lost.
fn check_other_columns(table: &Table, records: &[&Row], journal: &mut Journal) {
    let is_unused =
        |column: &&Column| {
            column.field().is_some_and(|field| {
                !matches!(field, Field::Part | Field::Name | Field::Note | Field::Unit | Field::Total)
            }) && !matches!(
                column.field(),
                Some(Field::PastDue | Field::Status | Field::Cancelled | Field::RowLabel | Field::Factor)
            ) && !labels(column).any(|label| is_total(&label.quoted()))
        };
    for column in table.columns.iter().filter(is_unused) {
        journal.ask(table.about(column, None), faults::COLUMN_IGNORED, &[&column.heading.quoted()]);
    }
    for column in table.with_role(Role::Unknown) {
        let text = column.heading.quoted();
        if is_quarter(&text) && !sums_neighbours(table, column, records) {
            journal.ask(table.about(column, None), faults::COLUMN_IGNORED, &[&text]);
        }
        let is_explained = is_quarter(&text)
            || is_actual(&text)
            || labels(column).any(|label| is_total(&label.quoted()))
            || is_harmless(&text)
            || recognise(&text, Topic::Parts.fields()).is_some();
        if !is_explained && column.heading.valid_value(journal).is_some() && table.is_numeric(column, records) {
            journal.insist(table.about(column, None), faults::NOT_A_MONTH_HEADING, &[&text]);
        }
    }
}

/// Weeks and days add up to their month. A whole month that stands twice is a mistake.
pub(super) fn check_repeats(mentions: &[Mention], months: &[usize], journal: &mut Journal) {
    let is_finer = |mention: &Mention| mention.month.is_week() || mention.cell.value().is_some_and(months::has_day);
    let mut seen: HashMap<usize, Vec<&Mention>> = HashMap::new();
    let mut first_summed = None;
    for (mention, &month) in mentions.iter().zip(months) {
        let earlier = seen.entry(month).or_default();
        let clashes =
            |other: &&&Mention| !is_finer(mention) || !is_finer(other) || other.cell.value() == mention.cell.value();
        match earlier.iter().find(clashes) {
            Some(other) => journal.error(
                mention.cell.place(),
                faults::MONTH_TWICE,
                &[&mention.cell.quoted(), &other.cell.address()],
            ),
            None => first_summed = first_summed.or(earlier.first().map(|first| first.cell)),
        }
        earlier.push(mention);
    }
    if let Some(cell) = first_summed {
        journal.warning(cell.place(), faults::WEEKS_SUMMED, &[]);
    }
}

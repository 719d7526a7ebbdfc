//! The columns of a matrix of needs: which months each covers, and the label that tells it from another of that month.

use super::figures::{Figures, Span, Tag};
use crate::fields::{Field, Topic};
use crate::input::grid::{CellRef, Row};
use crate::input::rules::{self, Meaning, key};
use crate::input::table::{Column, Role, Table};
use crate::input::tabs::calendar::{self, Mention};
use crate::input::words::guesses::is_harmless;
use crate::input::words::months::{self, Month};
use crate::input::words::vocabulary::{is_actual, is_not_a_need, is_other_period, is_quarter, is_total, recognise};
use crate::journal::Journal;
use crate::text::{faults, reading};
use std::collections::HashMap;

/// A subtotal may be of the weeks of half a year.
const MOST_IN_SUBTOTAL: usize = 27;
/// The fields that mean something beside a row of months.
const FIELDS_IN_USE: [Field; 13] = [
    Field::Part,
    Field::Name,
    Field::Note,
    Field::Unit,
    Field::Total,
    Field::PastDue,
    Field::Status,
    Field::Cancelled,
    Field::Active,
    Field::Rejection,
    Field::Group,
    Field::RowLabel,
    Field::Factor,
];

/// The columns under one label, such as "Forecast". Most matrices have one series, with no label.
pub(super) struct Series<'t, 'a> {
    pub tag: Option<Tag<'a>>,
    pub periods: Vec<Period<'t, 'a>>,
}

pub(super) struct Period<'t, 'a> {
    pub column: &'t Column<'a>,
    pub span: Span,
}

/// A series before its months are read.
struct Labelled<'t, 'a> {
    tag: Option<Tag<'a>>,
    columns: Vec<&'t Column<'a>>,
}

/// The columns that count.
pub(super) fn series<'t, 'a>(
    table: &'t Table<'a>,
    records: &[&Row],
    figures: &mut Figures<'a>,
    journal: &mut Journal,
) -> Vec<Series<'t, 'a>> {
    check_other_columns(table, records, journal);
    let mut columns = Vec::new();
    for column in table.with_role(Role::Matrix) {
        if is_quarter(&column.heading.quoted()) && sums_neighbours(table, column, records) {
            journal.pass_over(column.heading.place(), reading::COLUMNS);
        } else {
            columns.push(column);
        }
    }
    let columns = without_actuals(&columns, journal);
    let mut groups = by_label(&columns);
    if !have_month_in_common(table, &groups) {
        check_labels(&columns, journal);
        groups = vec![Labelled { tag: None, columns }];
    }

    let has_needs = groups.iter().filter_map(|group| group.tag).any(|tag| tag.label().is_need());
    let mut all = Vec::new();
    for Labelled { tag, mut columns } in groups {
        if tag.is_some_and(|tag| tag.is_left_out(has_needs, true, journal)) {
            continue;
        }
        columns.retain(|column| {
            !column.other_labels().any(|label| Tag::over_column(label).is_left_out(false, true, journal))
        });
        let periods = periods(table, &columns, figures, journal);
        if let (Some(first), Some(last)) = (periods.first(), periods.last()) {
            figures.headings.push(first.span.first..last.span.last + 1);
            all.push(Series { tag, periods });
        }
    }
    all
}

fn periods<'t, 'a>(
    table: &Table<'a>,
    columns: &[&'t Column<'a>],
    figures: &mut Figures<'a>,
    journal: &mut Journal,
) -> Vec<Period<'t, 'a>> {
    let mentions = calendar::of_headings(table, columns);
    let is_quarter = |mention: &Mention| mention.cell.value().and_then(months::quarter).is_some();
    let mut periods = Vec::new();
    for (&column, &mention) in columns.iter().zip(&mentions) {
        warn_of_marks(column.heading, journal);
        if !is_quarter(&mention) {
            let only = figures.mention(mention);
            periods.push(Period { column, span: Span { first: only, last: only } });
            continue;
        }

        let heading = column.heading.quoted();
        let months = [0, 1, 2].map(|step| mention.month.later(step));
        if mentions.iter().any(|other| !is_quarter(other) && months.contains(&other.month)) {
            journal.pass_over(column.heading.place(), reading::COLUMNS);
            journal.ask(table.about(column, None), faults::COLUMN_IGNORED, &[&heading]);
            continue;
        }
        let mut answers = table.grid.rules.iter().map(|rule| &rule.meaning);
        if !answers.any(|meaning| matches!(meaning, Meaning::Word(word) if heading.starts_with(word))) {
            let question = table.about(column, None).first_offering(rules::quarter_of(mention.month));
            journal.ask(question, faults::QUARTER_IN_THIRDS, &[&heading]);
        }
        let [first, _, last] = months.map(|month| figures.mention(Mention { month, ..mention }));
        periods.push(Period { column, span: Span { first, last } });
    }
    periods
}

/// Whether a column is the sum of the few before it or after it, as a quarter's or a half-year's total is.
fn sums_neighbours(table: &Table, column: &Column, records: &[&Row]) -> bool {
    let months = table.with_role(Role::Matrix).filter(|other| !is_quarter(&other.heading.quoted()));
    let (mut before, after): (Vec<_>, Vec<_>) = months.partition(|other| other.index < column.index);
    before.reverse();
    [before, after]
        .iter()
        .any(|side| (0..=side.len().min(MOST_IN_SUBTOTAL)).any(|count| is_sum_of(column, &side[..count], records)))
}

/// A label over all the columns tells none from another.
fn is_title(label: CellRef, all: &[&Column]) -> bool {
    all.len() > 1 && all.iter().all(|column| column.other_labels().any(|own| own.value() == label.value()))
}

fn without_actuals<'t, 'a>(all: &[&'t Column<'a>], journal: &mut Journal) -> Vec<&'t Column<'a>> {
    let mut planned = Vec::new();
    for &column in all {
        let says_actual = |label: &CellRef| {
            let text = label.quoted();
            is_actual(&text) && !is_title(*label, all) && label.grid.rule_for(&text).is_none()
        };
        match column.other_labels().find(says_actual) {
            Some(label) => {
                journal.pass_over(label.place(), reading::COLUMNS);
                journal.ask(Tag::over_column(label).question(), faults::ACTUALS_IGNORED, &[&label.quoted()]);
            }
            None => planned.push(column),
        }
    }
    planned
}

/// A label over several months may stand over the first alone.
fn by_label<'t, 'a>(columns: &[&'t Column<'a>]) -> Vec<Labelled<'t, 'a>> {
    let name = |tag: Option<Tag>| tag.map(|tag| key(&tag.cell.quoted()));
    let mut groups: Vec<Labelled> = Vec::new();
    let mut tag = None;
    for &column in columns {
        let label = column.other_labels().rfind(|&label| names_series(label) && !is_title(label, columns));
        tag = label.map(Tag::over_column).or(tag);
        match groups.iter_mut().find(|group| name(group.tag) == name(tag)) {
            Some(group) => group.columns.push(column),
            None => groups.push(Labelled { tag, columns: vec![column] }),
        }
    }
    groups
}

/// A year or the number of a week only says more of the date below it.
fn names_series(label: CellRef) -> bool {
    let Some(value) = label.value().filter(|value| value.as_text().is_some()) else { return false };
    let is_period = months::year(value).is_some() || Month::parse(value).is_some_and(|month| month.is_week());
    !is_period || Tag::over_column(label).label().is_need()
}

/// Only then do the labels tell series apart.
fn have_month_in_common<'a>(table: &Table<'a>, groups: &[Labelled<'_, 'a>]) -> bool {
    // Twelve bare names under "This year" and twelve under "Next year" follow each other.
    let has_whole_year = groups.iter().any(is_a_year);
    let mut earlier: Vec<Month> = Vec::new();
    for group in groups {
        let mentions = calendar::of_headings(table, &group.columns);
        let mut months: Vec<Month> = mentions.into_iter().map(|mention| mention.month).collect();
        months.retain(|month| !has_whole_year || month.of_year().is_none());
        if months.iter().any(|month| earlier.contains(month)) {
            return true;
        }
        earlier.extend(months);
    }
    false
}

fn is_a_year(group: &Labelled) -> bool {
    let stand_together = group.columns.windows(2).all(|pair| pair[0].index + 1 == pair[1].index);
    let is_series = group.tag.is_some_and(|tag| tag.label().is_need() || tag.rule().is_some());
    stand_together && group.columns.len() == 12 && !is_series
}

/// The heading above or below a month may say that the column holds stock, or counts days.
fn check_labels(all: &[&Column], journal: &mut Journal) {
    for column in all {
        let is_numbered = matches!(column.heading.value().and_then(Month::parse), Some(Month::Numbered(_)));
        for label in column.other_labels() {
            let text = label.quoted();
            let counts_days =
                is_numbered && is_other_period(&text) && !months::says_week(&text) && !months::counts_weeks(&text);
            let holds_other_figures = is_not_a_need(&text) && !is_title(label, all);
            let tag = Tag::over_column(label);
            if (counts_days || holds_other_figures) && tag.rule().is_none() {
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
    for column in &table.columns {
        let heading = column.heading.quoted();
        let is_under_total = column.other_labels().any(|label| is_total(&label.quoted()));
        if sums_its_series(table, column, records) {
            continue;
        }
        let is_strange = column.role == Role::Unknown && !column.is_explained;
        let is_unused = column.field().is_some_and(|field| !FIELDS_IN_USE.contains(&field)) && !is_under_total;
        let is_lone_quarter = is_strange && is_quarter(&heading) && !sums_neighbours(table, column, records);
        if is_unused || is_lone_quarter {
            journal.ask(table.about(column, None), faults::COLUMN_IGNORED, &[&heading]);
        }
        if is_strange
            && !is_under_total
            && !names_something_else(&heading)
            && !is_same_code_throughout(table, column)
            && column.heading.valid_value(journal).is_some()
            && table.is_numeric(column, records)
        {
            journal.insist(table.about(column, None), faults::NOT_A_MONTH_HEADING, &[&heading]);
        }
    }
}

/// A pivot table ends in a total for each of the labels that stand under its months.
fn sums_its_series(table: &Table, column: &Column, records: &[&Row]) -> bool {
    let has_its_label = |month: &&Column| month.other_labels().any(|label| label.value() == column.heading.value());
    let series: Vec<&Column> = table.with_role(Role::Matrix).filter(has_its_label).collect();
    column.role != Role::Matrix && !series.is_empty() && is_sum_of(column, &series, records)
}

fn is_sum_of(column: &Column, members: &[&Column], records: &[&Row]) -> bool {
    records.iter().all(|row| {
        let sum: f64 = members.iter().map(|member| member.number_in(row)).sum();
        (sum - column.number_in(row)).abs() < 1e-6
    })
}

/// As the number of a plant is: one text, in several rows.
fn is_same_code_throughout(table: &Table, column: &Column) -> bool {
    let mut cells = table.cells_of(column);
    let Some(first) = cells.next().and_then(|first| first.text()) else { return false };
    table.cells_of(column).count() > 2 && cells.all(|cell| cell.text() == Some(first))
}

fn names_something_else(heading: &str) -> bool {
    is_quarter(heading)
        || is_actual(heading)
        || is_harmless(heading)
        || recognise(heading, Topic::Parts.fields()).is_some()
}

/// Weeks and days add up to their month. A whole month that stands twice is a mistake.
pub(super) fn check_repeats(mentions: &[Mention], months: &[usize], journal: &mut Journal) {
    let is_finer = |mention: &Mention| mention.month.is_week() || mention.cell.value().is_some_and(months::has_day);
    let clash =
        |one: &Mention, other: &Mention| !is_finer(one) || !is_finer(other) || one.cell.value() == other.cell.value();
    let mut by_month: HashMap<usize, Vec<&Mention>> = HashMap::new();
    let mut first_summed = None;
    for (mention, &month) in mentions.iter().zip(months) {
        let earlier = by_month.entry(month).or_default();
        if let Some(other) = earlier.iter().find(|other| clash(mention, other)) {
            journal.error(mention.cell.place(), faults::MONTH_TWICE, &[&mention.cell.quoted(), &other.cell.address()]);
        } else if let Some(first) = earlier.first() {
            first_summed.get_or_insert(first.cell);
        }
        earlier.push(mention);
    }
    if let Some(cell) = first_summed {
        journal.warning(cell.place(), faults::WEEKS_SUMMED, &[]);
    }
}

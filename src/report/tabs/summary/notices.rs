//! What the planner must not miss: limits exceeded, a backlog, changes, tiny runs and warnings.

use super::writer::SummaryWriter;
use crate::fields::Field;
use crate::plan;
use crate::plant::LimitKind;
use crate::problem::{Level, Problem};
use crate::report::page::Role;
use crate::report::tabs::{Context, changed_cards, draft, schedule};
use crate::text::{Say, books, days, fixed, plain, report, rounds, shop, supply};

const MOST_OVERRUNS: usize = 13;
const MOST_WARNINGS: usize = 4;
const MOST_PARTS_NAMED: usize = 8;
/// A run of so many sheets is tiny, and so many tiny ones are worth a word, if they are a fifth of all.
const TINY_RUN: f64 = 2.0;
const MANY_TINY_RUNS: usize = 5;

/// A plan over its limits needs no such line, as the list of overruns comes next.
pub(super) fn write_draft(writer: &mut SummaryWriter) {
    let context = writer.context;
    if let Some(notice) = draft::of_reading(context) {
        writer.paragraph(notice.trim_end(), Role::Bad);
    }
}

pub(super) fn write_overruns(writer: &mut SummaryWriter) {
    write_problems(writer, Level::Error, MOST_OVERRUNS, Role::Bad);
}

pub(super) fn write(writer: &mut SummaryWriter) {
    let context = writer.context;
    let mut notices = plan::provisos(context.study, context.theme.language);
    // Each of these gives a sentence, or None where it has nothing to say.
    for notice in [closed_months, steel_to_order, taken_in, dated_counts, backlog, changes, tiny_runs] {
        notices.extend(notice(context));
    }
    notices.extend(changed_cards::notice(context));
    if let Some(own) = context.shown_schedule {
        notices.extend(schedule::notices(context, own));
        let late: f64 = own.late.iter().map(|late| late.blanks).sum();
        if late > 0.0 {
            notices.push(context.fill(days::LATE_NOTICE, &[&late]));
        }
    }
    for notice in &notices {
        writer.paragraph(notice, Role::Strong);
    }
    write_problems(writer, Level::Warning, MOST_WARNINGS, Role::Body);
}

/// Writes the first few problems of one level. The Checks tab has them all.
fn write_problems(writer: &mut SummaryWriter, level: Level, most: usize, role: Role) {
    let context = writer.context;
    let all = context.input.warnings;
    let problems: Vec<&Problem> = all.iter().filter(|problem| problem.level == level).collect();
    if problems.is_empty() {
        return;
    }
    writer.section(if level == Level::Error { shop::OVER_LIMITS } else { report::WARNINGS });
    for problem in problems.iter().take(most) {
        writer.paragraph(&problem.located(context.theme.language), role);
    }
    if problems.len() > most {
        writer.paragraph(&context.fill(report::MORE_WARNINGS, &[&all.len()]), Role::Bad);
    }
}

fn closed_months(context: &Context) -> Option<String> {
    let history = &context.plant.history;
    let years = context.plant.closed_years();
    let year = years.last()?;
    let gain = fixed(year.gain, 2, context.theme.language);
    let mut notice = if years.len() == 1 {
        context.fill(books::YEAR_NOTICE, &[&year.months, &gain])
    } else {
        context.fill(books::YEARS_NOTICE, &[&year.name, &year.months, &gain])
    };
    if history.is_over {
        notice = format!("{notice} {}", context.say(books::ALL_CLOSED));
    }
    Some(notice)
}

fn steel_to_order(context: &Context) -> Option<String> {
    let purchases = plan::purchases(context.plant, &context.study.plan);
    let sheets: f64 = purchases.iter().filter(|purchase| purchase.order_by == 0).map(|purchase| purchase.sheets).sum();
    (sheets > 0.0).then(|| context.fill(supply::ORDER_NOW, &[&context.months[0], &sheets]))
}

/// Which of the plant's own data bears on the plan, beyond its needs and limits.
fn taken_in(context: &Context) -> Option<String> {
    let all: Vec<String> = context.input.account.taken_in.iter().map(|what| what.say(context.theme.language)).collect();
    if all.is_empty() {
        return None;
    }
    Some(context.fill(supply::TAKEN_IN, &[&all.join("; ")]))
}

/// Says which month the counts are taken for, as last month's, left in the workbook, would pass for this month's.
fn dated_counts(context: &Context) -> Option<String> {
    let plant = context.plant;
    let mut counts = Vec::new();
    if plant.history.has_counts() {
        counts.push(context.say(Field::CountedStock.name()));
    }
    if plant.limits.iter().any(|limit| matches!(limit.kind, LimitKind::Sheets(_))) {
        counts.push(context.say(Field::SheetsInStore.name()));
    }
    if plant.history.calendar.months == 0 || counts.is_empty() {
        return None;
    }
    Some(context.fill(rounds::COUNTS_NOTICE, &[&context.months[0], &counts.join(", ")]))
}

fn backlog(context: &Context) -> Option<String> {
    let mut named = Vec::new();
    for part in context.plant.parts.iter().filter(|part| part.opening_stock < 0.0) {
        named.push(format!("{} ({})", part.code, plain(-part.opening_stock, context.theme.language)));
    }
    if named.is_empty() {
        return None;
    }
    if named.len() > MOST_PARTS_NAMED {
        named.truncate(MOST_PARTS_NAMED);
        named.push("…".to_owned());
    }
    Some(context.fill(rounds::BACKLOG_NOTICE, &[&context.months[0], &named.join(", ")]))
}

/// How many of the earlier plan's runs still stand, and how many runs are new.
fn changes(context: &Context) -> Option<String> {
    if context.study.fractional {
        return None;
    }
    let changes = plan::changes(context.plant, &context.study.plan)?;
    let earlier = context.plant.earlier.len();
    let new = changes.iter().filter(|change| change.earlier == 0.0).count();
    let standing = earlier - (changes.len() - new);
    Some(context.fill(rounds::CHANGES_NOTICE, &[&standing, &earlier, &new]))
}

/// Many tiny runs are a sign that the workbook should give a set-up cost.
fn tiny_runs(context: &Context) -> Option<String> {
    if context.has_set_up_costs || context.study.fractional {
        return None;
    }
    let tiny =
        context.runs.iter().filter(|run| !run.pattern(context.plant).is_on_coil() && run.sheets() <= TINY_RUN).count();
    let are_many = tiny >= MANY_TINY_RUNS && 5 * tiny >= context.runs.len();
    are_many.then(|| context.fill(shop::TINY_RUNS, &[&tiny, &context.runs.len()]))
}

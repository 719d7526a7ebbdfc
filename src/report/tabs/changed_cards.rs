//! The head of Changes: the cards that the month's revisions have added, changed or dropped.

use super::Context;
use crate::fields::Field;
use crate::plant::books::{CardLine, RunCards};
use crate::report::page::{Line, NumberFormat, Page, Role};
use crate::text::{Text, days, plain, rounds};

/// The runs whose cards have changed since the month's first plan, the last revision's first.
pub(super) fn of<'a>(context: &Context<'a>) -> Vec<RunCards<'a>> {
    let Some(schedule) = &context.study.schedule else { return Vec::new() };
    let mut runs: Vec<RunCards> = RunCards::by_number(&schedule.cards).into_values().collect();
    runs.retain(|run| run.revision() > 1);
    runs.sort_by_key(|run| std::cmp::Reverse(run.revision()));
    runs
}

/// For Summary. None for a month's first plan.
pub(super) fn notice(context: &Context) -> Option<String> {
    let mut runs = of(context);
    let revision = runs.first()?.revision();
    runs.retain(|run| run.revision() == revision);
    let dropped = runs.iter().filter(|run| run.is_dropped()).count();
    Some(context.fill(days::REVISION_NOTICE, &[&revision, &(runs.len() - dropped), &dropped]))
}

pub(super) fn write(context: &Context, runs: &[RunCards], page: &mut Page, top: u32) {
    page.caption(top, context.say(days::CARDS_CHANGED), Role::Strong);
    let mut table = page.table(top + 1);
    for run in runs {
        write_run(context, run, &mut table.line(Role::Body));
    }
}

fn write_run(context: &Context, run: &RunCards, line: &mut Line) {
    let (what_changed, to_do) = change_of(run);
    line.with_role(Role::Strong, |line| line.text(days::RUN, &run.now[0].number.to_string()));
    line.text(Field::Pattern, &run.now[0].setting);
    line.say(rounds::WHAT_CHANGED, what_changed);
    line.figure(days::REVISION, run.revision() as f64, NumberFormat::Whole);
    line.with_role(Role::Strong, |line| line.say(days::TO_DO, to_do));
    line.text(days::CARD_WAS, &described(context, &run.before));
    line.text(days::CARD_IS, &described(context, &run.now));
}

/// What has changed, and what to do about it.
fn change_of(run: &RunCards) -> (Text, Text) {
    let sheets = |cards: &[&CardLine]| cards.iter().map(|card| card.sheets).sum::<f64>();
    if run.is_dropped() {
        (rounds::DROPPED, days::TAKE_CARD_BACK)
    } else if sheets(&run.before) == 0.0 || run.before[0].revision == 0.0 {
        (rounds::ADDED, days::PRINT_CARD)
    } else if sheets(&run.before) != sheets(&run.now) {
        (rounds::RESIZED, days::REPLACE_CARD)
    } else if run.before[0].start.is_some() && !has_other_work(run) {
        (days::MOVED, days::REPLACE_CARD)
    } else {
        (rounds::REWORDED, days::REPLACE_CARD)
    }
}

/// A run that is split otherwise has only moved.
fn has_other_work(run: &RunCards) -> bool {
    matches!((&run.before[..], &run.now[..]), ([before], [now]) if !before.is_same_work(now))
}

/// Such as "12 (on 4 January); 20 (from 25 January to 26 January)".
fn described(context: &Context, cards: &[&CardLine]) -> String {
    let mut texts = Vec::new();
    for card in cards.iter().filter(|card| card.sheets > 0.0) {
        texts.push(match card.start.zip(card.finish) {
            Some((start, finish)) => context.fill(days::SHEETS_ON_DAYS, &[&card.sheets, &days::span(start, finish)]),
            None => plain(card.sheets, context.theme.language),
        });
    }
    texts.join("; ")
}

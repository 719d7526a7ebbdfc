//! Schedule: each machine's runs by day, as a list and as bars. Below them, what is late and what each part gets.

mod bars;
mod by_part;
mod late;
mod machines;

use super::Context;
use super::parts::PartsTab;
use super::patterns::PatternsTab;
use crate::plan::Schedule;
use crate::report::page::{HEADING_ROW, Page, Role, Tab};
use crate::text::{days, fixed};

pub(super) fn write<'a>(context: &'a Context, parts: &PartsTab, patterns: &PatternsTab) -> Option<Page<'a>> {
    let schedule = context.shown_schedule?;
    let month = match context.revision {
        Some(revision) => context.fill(days::MONTH_AND_REVISION, &[&context.months[0], &revision]),
        None => context.months[0].clone(),
    };
    let mut page = Page::titled(Tab::Schedule, &context.theme, &context.fill(days::SCHEDULE_NOTE, &[&month]));
    let mut row = HEADING_ROW;
    for notice in notices(context, schedule) {
        page.caption(row, &notice, Role::Strong);
        row += 1;
    }

    let lists = machines::write(context, schedule, parts, patterns, &mut page, row);
    late::write(context, schedule, &mut page);
    by_part::write(context, schedule, patterns, &lists.sheets, &mut page);
    // The bars come last, as they fix the widths of their columns.
    bars::draw(context, schedule, &lists, &mut page);
    Some(page)
}

/// What the schedule has done to the plan. Summary says it too.
pub(super) fn notices(context: &Context, schedule: &Schedule) -> Vec<String> {
    let plant = context.plant;
    let mut notices = Vec::new();
    if !schedule.not_counted_on.is_empty() {
        let steel = schedule.not_counted_on.iter();
        let said: Vec<String> =
            steel.map(|own| context.fill(days::STEEL_COMES, &[&own.code(plant), &own.date])).collect();
        notices.push(context.fill(days::NOT_COUNTED_ON, &[&super::abridged(said.join("; "))]));
    }
    let added = schedule.added_set_ups().count();
    if added > 0 {
        let mut notice = context.fill(days::SPLIT_NOTICE, &[&added]);
        let cost = schedule.added_set_up_cost(plant);
        if cost > 0.0 {
            let currency = plant.settings.currency.as_deref().unwrap_or_default();
            let money = format!("{} {currency}", fixed(cost, 2, context.theme.language));
            notice = format!("{notice} {}", context.fill(days::SPLIT_COSTS, &[&money.trim_end()]));
        }
        notices.push(notice);
    }
    notices
}

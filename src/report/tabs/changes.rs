//! Changes: the cards to print again or take back, and the runs that differ from the earlier plan's.

use super::cutting::CuttingTab;
use super::{Context, changed_cards};
use crate::fields::Field;
use crate::plan::{self, Change};
use crate::report::page::{HEADING_ROW, NumberFormat, Page, Role, Tab, Table};
use crate::text::{days, names, report, rounds};

pub(super) fn write<'a>(context: &'a Context, cutting: &CuttingTab) -> Option<Page<'a>> {
    let plant = context.plant;
    let changes = plan::changes(plant, &context.study.plan).unwrap_or_default();
    let cards = changed_cards::of(context);
    if (changes.is_empty() && cards.is_empty()) || context.study.fractional {
        return None;
    }
    let mut page = context.page(Tab::Changes, rounds::CHANGES_NOTE);
    if cards.is_empty() {
        write_runs(context, &changes, cutting, &mut page.table(HEADING_ROW));
        page.freeze(HEADING_ROW, 0);
        return Some(page);
    }
    changed_cards::write(context, &cards, &mut page, HEADING_ROW);
    if !changes.is_empty() {
        let top = page.next_row() + 1;
        page.caption(top, context.say(days::RUNS_CHANGED), Role::Section);
        write_runs(context, &changes, cutting, &mut page.table(top + 1));
    }
    Some(page)
}

fn write_runs(context: &Context, changes: &[Change], cutting: &CuttingTab, table: &mut Table) {
    let plant = context.plant;
    for change in changes {
        let pattern = &plant[change.pattern];
        let mut line = table.line(Role::Body);
        line.text(Field::Month, &context.months[change.month]);
        line.text(Field::Pattern, &pattern.code);
        let what = if change.earlier == 0.0 {
            rounds::ADDED
        } else if change.now == 0.0 {
            rounds::DROPPED
        } else {
            rounds::RESIZED
        };
        line.with_role(Role::Strong, |line| line.say(rounds::WHAT_CHANGED, what));
        let earlier = line.given(rounds::EARLIER_PLAN, change.earlier, NumberFormat::Whole);
        let cut = cutting.months[change.month].cuts.iter().find(|cut| cut.pattern == change.pattern);
        let now = line.figure_or_zero(report::THIS_PLAN, cut.map(|cut| cut.sheets.into()), NumberFormat::Whole);
        line.figure(report::CHANGE, now - earlier, NumberFormat::Whole);
        let parts: Vec<&str> = pattern.yields.iter().map(|share| plant[share.part].code.as_str()).collect();
        line.text(names::PARTS, &super::abridged(parts.join(", ")));
    }
    table.add_filter();
}

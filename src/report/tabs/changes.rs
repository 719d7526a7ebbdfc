//! Changes: the runs that differ from the earlier plan's.

use super::Context;
use super::cutting::CuttingTab;
use crate::fields::Field;
use crate::plan;
use crate::report::page::{Formula, HEADING_ROW, NumberFormat, Page, Role, Tab};
use crate::text::{names, report, rounds};

pub(super) fn write<'a>(context: &'a Context, cutting: &CuttingTab) -> Option<Page<'a>> {
    let plant = context.plant;
    let changes =
        plan::changes(plant, &context.study.plan).filter(|changes| !changes.is_empty() && !context.study.fractional)?;
    let mut page = context.page(Tab::Changes, rounds::CHANGES_NOTE);
    let mut table = page.table(HEADING_ROW);
    for change in changes {
        let (pattern, mut line) = (&plant[change.pattern], table.line(Role::Body));
        line.text(Field::Month, &context.months[change.month]);
        line.text(Field::Pattern, &pattern.code);
        let what = match (change.earlier > 0.0, change.now > 0.0) {
            (false, _) => rounds::ADDED,
            (_, false) => rounds::DROPPED,
            _ => rounds::RESIZED,
        };
        line.with_role(Role::Strong, |line| line.say(rounds::WHAT_CHANGED, what));
        let earlier = line.given(rounds::EARLIER_PLAN, change.earlier, NumberFormat::Whole);
        let cut = cutting.months[change.month].cuts.iter().find(|cut| cut.pattern == change.pattern);
        let now = line.figure(report::THIS_PLAN, Formula::add_up(cut.map(|cut| cut.sheets)), NumberFormat::Whole);
        line.figure(report::CHANGE, now - earlier, NumberFormat::Whole);
        let parts: Vec<&str> = pattern.yields.iter().map(|share| plant[share.part].code.as_str()).collect();
        line.text(names::PARTS, &super::abridged(parts.join(", ")));
    }
    table.add_filter();
    page.freeze(HEADING_ROW, 0);
    Some(page)
}

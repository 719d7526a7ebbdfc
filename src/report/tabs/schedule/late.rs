//! The blanks that are late, each with its cause.

use crate::fields::Field;
use crate::plan::{self, Schedule};
use crate::report::page::{NumberFormat, Page, Role};
use crate::report::tabs::Context;
use crate::text::{Say, days};

const MOST_ROWS: usize = 5000;

pub(super) fn write(context: &Context, schedule: &Schedule, page: &mut Page) {
    if schedule.late.is_empty() {
        return;
    }
    let top = page.next_row() + 1;
    page.caption(top, context.say(days::LATE), Role::Section);
    let mut table = page.table(top + 1);
    for late in schedule.late.iter().take(MOST_ROWS) {
        let mut line = table.line(Role::Body);
        context.name_part(&mut line, late.part);
        let blanks = line.strong(Field::Blanks, late.blanks, NumberFormat::Whole);
        let due = line.date(days::DUE, late.due);
        let ready = line.date(days::READY, late.ready);
        let days_late = line.figure(days::DAYS_LATE, ready - due, NumberFormat::Whole);
        line.figure(days::BLANK_DAYS, blanks * days_late, NumberFormat::Whole);

        // The cause runs on under the bars, and so widens no column.
        let cell = line.reserve(days::CAUSE);
        let cause = plan::cause_of_lateness(context.plant, late.cause).say(context.theme.language);
        line.table.page.merge(cell.row, cell.column..=cell.column, &cause, cell.style);
    }
    let mut line = table.line(Role::Total);
    line.say(Field::Part, Field::Total.name());
    line.total(Field::Blanks);
    line.total(days::BLANK_DAYS);
    drop(line);

    if schedule.late.len() > MOST_ROWS {
        let left_out = context.fill(days::MORE_LATE_ROWS, &[&(schedule.late.len() - MOST_ROWS)]);
        page.caption(page.next_row(), &left_out, Role::Bad);
    }
}

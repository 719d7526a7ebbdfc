//! A narrow column for each day beside the lists, with a bar for each run.

use super::machines::Lists;
use crate::plan::{Schedule, ScheduledRun};
use crate::report::page::{Page, Role, Shade, Style};
use crate::report::tabs::Context;
use crate::text::days;
use jiff::ToSpan;
use jiff::civil::Date;

const DAY_WIDTH: f64 = 21.0;
/// A day off is a mere line, so that the month fits across one page.
const DAY_OFF_WIDTH: f64 = 4.0;
const HEADING_HEIGHT: f64 = 36.0;
/// Runs may outlast their month. Their dates say the rest.
const MOST_DAYS: usize = 45;
const NEEDED_MARK: &str = "◆";

pub(super) fn draw(context: &Context, schedule: &Schedule, lists: &Lists, page: &mut Page) {
    let first_day = context.plant.calendar.first_day(0);
    let last_day = schedule.runs.iter().map(|scheduled| scheduled.finish).fold(first_day.last_of_month(), Date::max);
    let dates = first_day.series(1.day()).take_while(|&date| date <= last_day).take(MOST_DAYS);
    for (date, column) in dates.zip(page.column_count()..) {
        let is_worked = context.plant.days.working_days.is_worked(date);
        let has_mark = |run: &ScheduledRun| run.needed_by == Some(date) || (run.is_cut && run.finish == date);
        let mut heading = String::new();
        if is_worked || schedule.runs.iter().any(has_mark) {
            page.set_width(column, DAY_WIDTH);
            heading = format!("{}\n{}", date.day(), days::weekday(date, context.theme.language));
        } else {
            page.set_width(column, DAY_OFF_WIDTH);
        }
        for &row in &lists.heading_rows {
            page.merge(row, column..=column, &heading, Style::text(Role::Day(Shade::Heading)));
            page.set_height(row, HEADING_HEIGHT);
        }
        for (&at, sheets) in &lists.sheets {
            let scheduled = &schedule.runs[at];
            let mark = if scheduled.needed_by == Some(date) { NEEDED_MARK } else { "" };
            let shade = shade_of(scheduled, date, is_worked);
            page.merge(sheets.row, column..=column, mark, Style::text(Role::Day(shade)));
        }
    }
}

fn shade_of(scheduled: &ScheduledRun, date: Date, is_worked: bool) -> Shade {
    let is_under_way = scheduled.start <= date && date <= scheduled.finish;
    if is_under_way && scheduled.is_cut {
        Shade::Done
    } else if !is_worked {
        Shade::DayOff
    } else if !is_under_way {
        Shade::Empty
    } else if scheduled.needed_by.is_some_and(|needed_by| needed_by < scheduled.finish) {
        Shade::Late
    } else {
        Shade::InTime
    }
}

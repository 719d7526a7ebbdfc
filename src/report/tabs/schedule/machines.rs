//! The list of each machine's runs, in working order.

use crate::fields::Field;
use crate::plan::{Schedule, ScheduledRun};
use crate::plant::MachineId;
use crate::report::page::{Cell, Formula, Line, NumberFormat, Page, Role, Table};
use crate::report::tabs::Context;
use crate::report::tabs::parts::PartsTab;
use crate::report::tabs::patterns::PatternsTab;
use crate::text::{days, fixed, report};
use std::collections::BTreeMap;

/// Where the lists stand.
#[derive(Default)]
pub(super) struct Lists {
    pub heading_rows: Vec<u32>,
    /// By the place of a run in the schedule: the cell of its sheets.
    pub sheets: BTreeMap<usize, Cell>,
}

struct Writer<'w> {
    context: &'w Context<'w>,
    parts: &'w PartsTab,
    patterns: &'w PatternsTab,
    has_minutes: bool,
}

pub(super) fn write(
    context: &Context,
    schedule: &Schedule,
    parts: &PartsTab,
    patterns: &PatternsTab,
    page: &mut Page,
    mut row: u32,
) -> Lists {
    let has_minutes = schedule.runs.iter().any(|scheduled| scheduled.minutes > 0.0);
    let writer = Writer { context, parts, patterns, has_minutes };
    let mut lists = Lists::default();
    for machine in context.plant.machine_ids() {
        let own: Vec<usize> = (0..schedule.runs.len()).filter(|&at| schedule.runs[at].run.machine == machine).collect();
        if own.is_empty() {
            continue;
        }
        if context.has_machines {
            page.set_height(row, 34.0);
            page.caption(row, &context.machine(machine), Role::Section);
            row += 1;
        }
        page.caption(row, &hours_of_a_day(context, schedule, machine), Role::Note);
        lists.heading_rows.push(row + 1);

        let mut table = page.table(row + 1);
        for at in own {
            lists.sheets.insert(at, writer.run(&schedule.runs[at], &mut table.line(Role::Body)));
        }
        writer.total(&mut table);
        row = table.row + 1;
    }
    lists
}

fn hours_of_a_day(context: &Context, schedule: &Schedule, machine: MachineId) -> String {
    let takes_time = |scheduled: &ScheduledRun| scheduled.run.machine == machine && scheduled.minutes > 0.0;
    match schedule.hours_per_day[machine.0] {
        Some(hours) => context.fill(days::HOURS_A_DAY, &[&fixed(hours, 2, context.theme.language)]),
        None if !schedule.runs.iter().any(takes_time) => context.say(days::NO_MINUTES).to_owned(),
        None if schedule.runs.iter().any(|own| takes_time(own) && !own.is_cut) => {
            context.say(days::NO_LIMIT_TO_DAY).to_owned()
        }
        None => String::new(),
    }
}

impl Writer<'_> {
    /// Returns the cell of its sheets.
    fn run(&self, scheduled: &ScheduledRun, line: &mut Line) -> Cell {
        let context = self.context;
        let plant = context.plant;
        let run = &scheduled.run;
        line.with_role(Role::Strong, |line| line.text(days::RUN, &context.run_number(scheduled)));
        line.text(Field::Pattern, run.setting(plant));
        if context.has_materials {
            line.text(Field::Material, context.material(run.pattern(plant).material));
        }
        let sheets = line.strong(context.count_name(run.machine), run.sheets(), NumberFormat::Whole);
        if self.has_minutes {
            line.figure(days::HOURS, self.minutes(scheduled, sheets) / 60.0, NumberFormat::TwoDecimals);
        }

        if scheduled.is_cut {
            line.with_role(Role::Good, |line| line.words(days::START, context.say(days::IS_CUT), NumberFormat::Date));
        } else {
            line.date(days::START, scheduled.start);
        }
        let is_late = scheduled.needed_by.is_some_and(|needed_by| needed_by < scheduled.finish);
        line.with_role(if is_late { Role::Bad } else { Role::Body }, |line| line.date(days::FINISH, scheduled.finish));
        match scheduled.needed_by {
            Some(needed_by) => line.date(days::NEEDED_BY, needed_by),
            None => line.words(days::NEEDED_BY, "", NumberFormat::Date),
        };
        sheets
    }

    /// From the Patterns tab, where that has the minutes.
    fn minutes(&self, scheduled: &ScheduledRun, sheets: Cell) -> Formula {
        if let [cut] = scheduled.run.cuts[..]
            && let Some(each) = self.patterns.of(cut.pattern).shearing.minutes
        {
            return (sheets * each).plus(self.parts.shop.of(scheduled.run.machine).set_up_minutes);
        }
        scheduled.minutes.into()
    }

    fn total(&self, table: &mut Table) {
        let mut line = table.line(Role::Total);
        line.say(days::RUN, Field::Total.name());
        for name in [report::SHEETS, days::COILS, days::HOURS] {
            if !line.table.cells(name).is_empty() {
                line.total(name);
            }
        }
    }
}

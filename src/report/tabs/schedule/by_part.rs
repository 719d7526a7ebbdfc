//! What each part gets from all of the month's runs together.

use crate::fields::Field;
use crate::plan::{Schedule, ScheduledRun};
use crate::plant::PartId;
use crate::report::page::{Cell, Formula, NumberFormat, Page, Role};
use crate::report::tabs::patterns::PatternsTab;
use crate::report::tabs::{Context, abridged};
use crate::text::days;
use std::collections::BTreeMap;

#[derive(Default)]
struct PartTotal<'s> {
    /// In working order.
    runs: Vec<&'s ScheduledRun>,
    blanks: Vec<Formula>,
    strips: f64,
    /// Some pattern's strips are not known.
    lacks_strips: bool,
}

/// `sheets` is by the place of a run in the schedule.
pub(super) fn write(
    context: &Context,
    schedule: &Schedule,
    patterns: &PatternsTab,
    sheets: &BTreeMap<usize, Cell>,
    page: &mut Page,
) {
    let totals = totals(context, schedule, patterns, sheets);
    let has_strips = totals.values().any(|total| !total.lacks_strips);
    let top = page.next_row() + 1;
    page.caption(top, context.say(days::BY_PART), Role::Section);
    let mut table = page.table(top + 1);
    for (part, total) in totals {
        let mut line = table.line(Role::Body);
        context.name_part(&mut line, part);
        line.strong(Field::Blanks, Formula::add_up(total.blanks), NumberFormat::Whole);
        if !total.lacks_strips {
            line.figure(days::STRIPS_IN_ALL, total.strips, NumberFormat::Whole);
        } else if has_strips {
            line.words(days::STRIPS_IN_ALL, "", NumberFormat::Whole);
        }
        let finishes = total.runs.iter().map(|scheduled| scheduled.finish);
        line.date(days::FIRST_READY, finishes.clone().min().unwrap_or_default());
        line.date(days::ALL_READY, finishes.max().unwrap_or_default());

        // The list runs on under the bars, and so widens no column.
        let numbers: Vec<String> = total.runs.iter().map(|scheduled| context.run_number(scheduled)).collect();
        let cell = line.reserve(days::FROM_RUNS);
        line.table.page.merge(cell.row, cell.column..=cell.column, &abridged(numbers.join(", ")), cell.style);
    }
}

fn totals<'s>(
    context: &Context,
    schedule: &'s Schedule,
    patterns: &PatternsTab,
    sheets: &BTreeMap<usize, Cell>,
) -> BTreeMap<PartId, PartTotal<'s>> {
    let plant = context.plant;
    let mut totals: BTreeMap<PartId, PartTotal> = BTreeMap::new();
    for (at, scheduled) in schedule.runs.iter().enumerate() {
        for share in &scheduled.run.pattern(plant).yields {
            totals.entry(share.part).or_default().runs.push(scheduled);
        }
        for cut in &scheduled.run.cuts {
            let pattern = &plant[cut.pattern];
            let layout = plant.layout(pattern);
            // Coils of several sizes share one cell.
            let count: Formula = if scheduled.run.cuts.len() == 1 { sheets[&at].into() } else { cut.sheets.into() };
            for (index, share) in pattern.yields.iter().enumerate() {
                let total = totals.entry(share.part).or_default();
                total.blanks.push(count.clone() * patterns.of(cut.pattern).blanks[index]);
                match &layout {
                    Some(layout) => total.strips += cut.sheets * f64::from(layout.strips[index].1),
                    None => total.lacks_strips = true,
                }
            }
        }
    }
    totals
}

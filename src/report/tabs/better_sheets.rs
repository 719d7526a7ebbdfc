//! The foot of Alternatives: what each part would gain alone on a better sheet, with no mixed pattern.

use super::Context;
use crate::fields::Field;
use crate::plant::{PartId, PatternId};
use crate::report::page::{Cell, Formula, NumberFormat, Page, Role};
use crate::text::{report, steps};
use std::collections::BTreeMap;

/// One part's sheets of one pattern, over the period.
pub(super) struct Better {
    pub part: PartId,
    pub pattern: PatternId,
    sheets: f64,
    /// The saving of a sheet, with its process credit.
    each: f64,
}

impl Better {
    fn gain(&self) -> f64 {
        self.sheets * self.each
    }
}

/// The patterns of one part that the unmixed plan cuts and that change any money, those that gain most first.
pub(super) fn all(context: &Context) -> Vec<Better> {
    let plant = context.plant;
    let mut sheets_by_pattern = BTreeMap::new();
    for cut in context.study.unmixed.cuts.iter().filter(|cut| plant[cut.pattern].yields.len() == 1) {
        *sheets_by_pattern.entry(cut.pattern).or_insert(0.0) += cut.sheets;
    }
    let mut all = Vec::new();
    for (pattern, sheets) in sheets_by_pattern {
        let part = plant[pattern].yields[0].part;
        let each = plant.saving(&plant[pattern]) * (1.0 + plant.settings.rate * plant[part].months_in_process);
        if each.abs() > 1e-9 * plant.blank_cost(part) {
            all.push(Better { part, pattern, sheets, each });
        }
    }
    all.sort_by(|one, other| other.gain().total_cmp(&one.gain()));
    all
}

/// A pattern in words: its material, and its strips or else its code.
pub(super) fn describe(context: &Context, id: PatternId) -> String {
    let pattern = &context.plant[id];
    let how = match context.plant.layout(pattern) {
        Some(layout) => context.strips(&layout),
        None => pattern.code.clone(),
    };
    if pattern.material.is_some() { format!("{}, {how}", context.material(pattern.material)) } else { how }
}

/// `result` is the unmixed plan's, which the lines add up to. Returns the cell of their sum.
pub(super) fn write(page: &mut Page, context: &Context, top: u32, result: f64) -> Cell {
    page.caption(top, context.say(steps::UNMIXED), Role::Section);
    let mut table = page.table(top + 1);
    let mut gains = Vec::new();
    for better in all(context) {
        let mut line = table.line(Role::Body);
        line.text(
            steps::PART_AND_SHEET,
            &format!("{}: {}", context.plant[better.part].code, describe(context, better.pattern)),
        );
        let sheets = line.figure(report::SHEETS, better.sheets, NumberFormat::Count);
        let each = line.figure(steps::EACH, better.each, NumberFormat::Money);
        gains.push(line.figure(report::RESULT, sheets * each, NumberFormat::Money));
    }

    // Firm runs may mix parts even in the unmixed plan, and so are not among the lines above.
    let rest = result - gains.iter().map(|gain| gain.value).sum::<f64>();
    if rest.abs() > 1e-7 * (1.0 + result.abs()) {
        let mut line = table.line(Role::Body);
        line.say(steps::PART_AND_SHEET, steps::OF_FIRM_RUNS);
        gains.push(line.figure(report::RESULT, rest, NumberFormat::Money));
    }
    let mut line = table.line(Role::Total);
    line.say(steps::PART_AND_SHEET, Field::Total.name());
    line.figure(report::RESULT, Formula::sum(&gains), NumberFormat::Money)
}

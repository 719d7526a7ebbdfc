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

/// Those that gain most come first.
pub(super) fn all(context: &Context) -> Vec<Better> {
    let (plant, mut sheets) = (context.plant, BTreeMap::new());
    for cut in context.study.unmixed.cuts.iter().filter(|cut| plant[cut.pattern].yields.len() == 1) {
        *sheets.entry(cut.pattern).or_insert(0.0) += cut.sheets;
    }
    let better = |(pattern, sheets): (PatternId, f64)| {
        let part = plant[pattern].yields[0].part;
        let each = plant.saving(&plant[pattern]) * (1.0 + plant.settings.rate * plant[part].months_in_process);
        (each.abs() > 1e-9 * plant.blank_cost(part)).then_some(Better { part, pattern, sheets, each })
    };
    let mut all: Vec<Better> = sheets.into_iter().filter_map(better).collect();
    all.sort_by(|one, other| (other.sheets * other.each).total_cmp(&(one.sheets * one.each)));
    all
}

/// Its material and strips, or else its code.
pub(super) fn way(context: &Context, id: PatternId) -> String {
    let pattern = &context.plant[id];
    let how = context.plant.layout(pattern).map_or_else(|| pattern.code.clone(), |layout| context.strips(&layout));
    if pattern.material.is_some() { format!("{}, {how}", context.material(pattern.material)) } else { how }
}

/// Returns the cell of the sum, which is `result`.
pub(super) fn write(page: &mut Page, context: &Context, top: u32, result: f64) -> Cell {
    page.caption(top, context.say(steps::UNMIXED), Role::Section);
    let (mut table, mut gains) = (page.table(top + 1), Vec::new());
    for better in all(context) {
        let mut line = table.line(Role::Body);
        line.text(
            steps::PART_AND_SHEET,
            &format!("{}: {}", context.plant[better.part].code, way(context, better.pattern)),
        );
        let sheets = line.figure(report::SHEETS, better.sheets, NumberFormat::Count);
        let each = line.figure(steps::EACH, better.each, NumberFormat::Money);
        gains.push(line.figure(report::RESULT, sheets * each, NumberFormat::Money));
    }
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

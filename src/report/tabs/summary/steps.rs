//! The gain in steps, for whoever must decide whether mixing and carrying are worth the trouble.

use super::writer::SummaryWriter;
use crate::report::page::{Cell, Formula, Role};
use crate::report::tabs::alternatives::{AlternativesTab, StepCells};
use crate::report::tabs::better_sheets;
use crate::text::{report, steps};

/// From this share of the gain on, the parts that should change their sheet are named.
const LARGE_SHARE: f64 = 0.2;
const MOST_NAMED: usize = 4;

pub(super) fn write(writer: &mut SummaryWriter, gain: Cell, alternatives: AlternativesTab) {
    let Some(StepCells { unmixed, month_by_month }) = alternatives.steps else { return };
    writer.section(steps::STEPS);
    // Each step is what one plan gains over the simpler one before it.
    let lines = [
        (steps::UNMIXED, Formula::from(unmixed), steps::UNMIXED_IS),
        (steps::MIXING, month_by_month - unmixed, steps::MIXING_IS),
        (steps::CARRYING, alternatives.ideal - month_by_month, steps::CARRYING_IS),
        (steps::REST, gain - alternatives.ideal, steps::REST_IS),
    ];
    let cells = lines.map(|(name, figure, meaning)| writer.money(name, figure.without_noise(1e-9), meaning));
    writer.total(steps::ALL_STEPS, &cells, report::BLANK);
    if unmixed.value >= LARGE_SHARE * gain.value.abs() {
        name_better_sheets(writer);
    }
}

fn name_better_sheets(writer: &mut SummaryWriter) {
    let context = writer.context;
    let all = better_sheets::all(context);
    if all.is_empty() {
        return;
    }
    let mut named = Vec::new();
    for better in all.iter().take(MOST_NAMED) {
        named.push(format!(
            "{} ({})",
            context.plant[better.part].code,
            better_sheets::describe(context, better.pattern)
        ));
    }
    writer.paragraph(&context.fill(steps::CHANGE_SHEETS, &[&named.join("; "), &all.len()]), Role::Body);
}

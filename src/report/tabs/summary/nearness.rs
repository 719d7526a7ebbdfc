//! A section of Summary: how near the plan is to the best possible.

use super::writer::SummaryWriter;
use crate::plan::Ending;
use crate::report::page::{Cell, Formula, NumberFormat, Role, SOLVER_NOISE};
use crate::report::tabs::economics::EconomicsTab;
use crate::text::{report, shop};

pub(super) fn write(
    writer: &mut SummaryWriter,
    gain: Cell,
    ideal_result: Cell,
    economics: &EconomicsTab,
    failing_checks: Cell,
) {
    let study = writer.context.study;
    let verdict = &writer.context.verdict;
    // A plan that is over its limits has no bound, and one of nothing is not worth calling optimal.
    let Some(proven) = verdict.bound.filter(|_| !study.plant.is_without_needs()) else { return };
    writer.section(report::NEARNESS);

    // The bound is a formula where the workbook holds its source: the ideal plan's gain, or this plan's own.
    let ideal_gain = ideal_result + economics.leftover_cost_today;
    let is_ideal_gain = (ideal_gain.value - proven).abs() <= 1e-7 * proven.abs() + 1e-9;
    let (bound, meaning) = if study.is_proven_best && !is_ideal_gain {
        (gain.into(), report::BOUND_BY_COUNTING)
    } else if !study.ideal_is_proven {
        (proven.into(), report::BOUND_UNPROVEN)
    } else if !is_ideal_gain {
        (proven.into(), shop::BOUND_WITH_SET_UPS)
    } else if study.plant.settings.generate {
        (ideal_gain, report::BOUND_OVER_LAYOUTS)
    } else {
        (ideal_gain, report::BOUND_IS)
    };
    let bound = writer.money(report::BOUND, while_checks_hold(bound, failing_checks), meaning);
    writer.page.names.push(("Bound", bound));

    let (role, meaning) = if verdict.is_optimal {
        (Role::Strong, report::IS_OPTIMAL)
    } else if study.ending == Ending::Finished {
        (Role::Body, report::GAP_IS)
    } else {
        (Role::Bad, report::GAP_UNPROVEN)
    };
    let gap = while_checks_hold((bound - gain).without_noise(SOLVER_NOISE), failing_checks);
    let gap = writer.line(report::GAP, gap, NumberFormat::Money, role, meaning);
    let share = while_checks_hold(Formula::from(gap).share_of(bound), failing_checks);
    writer.line(report::GAP_SHARE, share, NumberFormat::FinePercent, Role::Body, report::BLANK);
}

/// Shows "?" once a check fails. The bound was found for the audited figures, and says nothing of changed ones.
fn while_checks_hold(figure: Formula, failing_checks: Cell) -> Formula {
    Formula::call(format!("IF({}=0,{},\"?\")", failing_checks.address(), figure.text), figure.value)
}

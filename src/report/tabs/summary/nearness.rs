//! How near the plan is to the best possible.

use super::Writer;
use crate::plan::Ending;
use crate::report::page::{Cell, Formula, NumberFormat, Role, SOLVER_NOISE};
use crate::report::tabs::economics::EconomicsTab;
use crate::text::{report, shop};

impl Writer<'_> {
    pub(super) fn nearness(&mut self, gain: Cell, ideal_result: Cell, economics: &EconomicsTab, failing_checks: Cell) {
        let (study, verdict) = (self.context.study, &self.context.verdict);
        // A bound says nothing of a plan that is over its limits.
        let Some(proven) = verdict.bound else { return };
        self.section(report::NEARNESS);
        let from_ideal = ideal_result + economics.leftover_cost_today;
        let is_ideal = (from_ideal.value - proven).abs() <= 1e-7 * proven.abs() + 1e-9;
        let (bound, meaning) = if study.is_proven_best && !is_ideal {
            (gain.into(), report::BOUND_BY_COUNTING)
        } else if study.ideal_is_proven && !is_ideal {
            (proven.into(), shop::BOUND_WITH_SET_UPS)
        } else if study.ideal_is_proven {
            (from_ideal, if study.plant.settings.generate { report::BOUND_OVER_LAYOUTS } else { report::BOUND_IS })
        } else {
            (proven.into(), report::BOUND_UNPROVEN)
        };
        // The bound was found for the audited figures, and says nothing once they have been changed.
        let while_checks_hold = |figure: Formula| {
            Formula::call(format!("IF({}=0,{},\"?\")", failing_checks.address(), figure.text), figure.value)
        };
        let bound = self.line(report::BOUND, while_checks_hold(bound), NumberFormat::Money, Role::Body, meaning);
        let (role, meaning) = match (verdict.is_optimal, study.ending) {
            (true, _) => (Role::Strong, report::IS_OPTIMAL),
            (_, Ending::Finished) => (Role::Body, report::GAP_IS),
            _ => (Role::Bad, report::GAP_UNPROVEN),
        };
        let gap = self.line(
            report::GAP,
            while_checks_hold((bound - gain).without_noise(SOLVER_NOISE)),
            NumberFormat::Money,
            role,
            meaning,
        );
        self.line(
            report::GAP_SHARE,
            while_checks_hold(Formula::from(gap).share_of(bound)),
            NumberFormat::FinePercent,
            Role::Body,
            report::BLANK,
        );
    }
}

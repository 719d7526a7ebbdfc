//! That a plan keeps each limit, exactly when it is said to.

use super::{Auditor, Finding, ensure};
use crate::plan::{Cut, Fit, Plan, Rules};
use crate::plant::LimitKind;

impl Auditor<'_> {
    pub(super) fn check_limits(&self, plan: &Plan, rules: Rules) -> Finding {
        let dust = if rules == Rules::WholeSheets { 1e-9 } else { 1e-6 };
        let mut broken = None;
        for limit in &self.plant.limits {
            for (month, most) in limit.most.iter().enumerate() {
                let used = self.used(plan, rules, limit.kind, month);
                if used - most > dust * (100.0 + used) {
                    broken.get_or_insert(format!("month {} takes {used} where the limit is {most}", month + 1));
                }
            }
        }
        match broken {
            Some(fault) => ensure(plan.fit != Fit::Kept, || fault),
            None => ensure(plan.fit == Fit::Kept, || "a plan is said to be over its limits, but is not".into()),
        }
    }

    /// Goes by the runs alone, where the plan's own loads follow its flows.
    fn used(&self, plan: &Plan, rules: Rules, kind: LimitKind, month: usize) -> f64 {
        let (plant, shop) = (self.plant, &self.plant.settings.shop);
        let so_far = || plan.cuts.iter().filter(|cut| cut.month <= month);
        match kind {
            LimitKind::Shear => {
                let minutes = |cut: &Cut| {
                    let pattern = &plant[cut.pattern];
                    let each = pattern.stated_minutes.unwrap_or(shop.sheet_minutes)
                        + shop.strip_minutes * f64::from(pattern.strips);
                    cut.sheets * each + if rules == Rules::WholeSheets { shop.set_up_minutes } else { 0.0 }
                };
                so_far().filter(|cut| cut.month == month).map(minutes).sum::<f64>() / 60.0
            }
            LimitKind::Store => {
                let mut stocks: Vec<f64> = plant
                    .parts
                    .iter()
                    .map(|part| {
                        part.opening_stock - part.needs[..=month].iter().sum::<f64>()
                            + part.reserves.get(month).unwrap_or(&0.0)
                    })
                    .collect();
                for cut in so_far() {
                    plant[cut.pattern]
                        .yields
                        .iter()
                        .for_each(|share| stocks[share.part.0] += cut.sheets * share.blanks);
                }
                stocks.iter().zip(&plant.parts).map(|(stock, part)| stock * part.weight).sum()
            }
            LimitKind::Sheets(material) => {
                so_far().filter(|cut| plant[cut.pattern].material == Some(material)).map(|cut| cut.sheets).sum()
            }
        }
    }
}

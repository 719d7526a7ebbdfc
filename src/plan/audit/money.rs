//! A plan's money, worked out afresh from the figures as they were read.

use super::{Auditor, TOLERANCE, ensure};
use crate::plan::{Economics, Plan, Rules};
use crate::plant::{Kind, Leftovers, MaterialId, PartId, Pattern};

impl Auditor<'_> {
    /// Follows the stock from month to month, where the economics follow each flow.
    ///
    /// Returns the plan's result, and the size of the sums that it is made of.
    pub(super) fn check_money(&self, plan: &Plan, rules: Rules) -> Result<(f64, f64), String> {
        let (plant, rate, months) = (self.plant, self.plant.settings.rate, self.plant.calendar.months);
        let cutting: f64 = plan.cuts.iter().map(|cut| cut.sheets * self.saving(&plant[cut.pattern])).sum();
        let (mut in_process, mut written_off, mut turnover) = (0.0, 0.0, 0.0);
        let mut changes = vec![[0.0; 2]; months + 1];
        for flow in &plan.flows {
            let (pattern, part) = (&plant[flow.pattern], &plant[flow.part]);
            let (saving, cost) =
                (self.saving(pattern) * part.weight / self.weight(pattern), self.blank_cost(flow.part));
            let account = usize::from(pattern.kind == Kind::Factory);
            if flow.used != Some(flow.cut) {
                changes[flow.cut][account] += flow.blanks * (cost - saving);
                changes[flow.used.unwrap_or(months)][account] -= flow.blanks * (cost - saving);
            }
            turnover += flow.blanks * (saving.abs() + 1e-5 * cost);
            match (flow.used, part.leftovers) {
                (Some(_), _) => in_process += flow.blanks * saving * part.months_in_process,
                (None, Leftovers::WriteOff) => {
                    written_off += flow.blanks * (cost - part.weight * self.scrap(part.material))
                }
                (None, Leftovers::Keep) => {}
            }
        }
        let charge = |account: usize| {
            let stocks = changes[..months].iter().scan(0.0, |stock, change| {
                *stock += change[account];
                Some(*stock)
            });
            rate * stocks.sum::<f64>()
        };
        let (credit, carry, leftover) = (rate * in_process, charge(0), charge(1) + written_off);
        let of_run = |pattern: &Pattern| pattern.stated_set_up_cost.unwrap_or(plant.settings.shop.set_up_cost);
        let runs = plan.cuts.iter().filter(|_| rules == Rules::WholeSheets);
        let set_ups: f64 = runs.map(|cut| of_run(&plant[cut.pattern])).sum();
        let net = cutting + credit - carry - leftover - set_ups;
        turnover += set_ups + credit.abs() + carry.abs() + leftover.abs();
        let reported = Economics::of(plant, plan);
        for (name, recomputed, stated) in [
            ("cutting saving", cutting, reported.cutting_saving),
            ("process credit", credit, reported.process_credit),
            ("carry charge", carry, reported.carry_charge),
            ("leftover cost", leftover, reported.leftover_cost),
            ("set-up cost", set_ups, reported.set_up_cost),
            ("solver's result", if rules == Rules::AllAtOnce { cutting } else { net }, plan.claimed),
        ] {
            ensure((recomputed - stated).abs() <= TOLERANCE * turnover, || {
                format!("the {name} is {stated}, but recomputes to {recomputed}")
            })?;
        }
        Ok((net, turnover))
    }

    fn per_kg(&self, material: Option<MaterialId>) -> Option<f64> {
        Some(self.plant[material?].price? / self.plant[material?].weight?)
    }

    fn scrap(&self, material: Option<MaterialId>) -> f64 {
        material.map_or(0.0, |material| self.plant[material].scrap_price)
    }

    fn weight(&self, pattern: &Pattern) -> f64 {
        pattern.yields.iter().map(|share| share.blanks * self.plant[share.part].weight).sum()
    }

    fn waste(&self, pattern: &Pattern) -> f64 {
        let sheet = pattern.material.and_then(|material| self.plant[material].weight).unwrap_or(0.0);
        let loss_per_kg = self.per_kg(pattern.material).unwrap_or(0.0) - self.scrap(pattern.material);
        pattern.stated_waste_cost.unwrap_or((sheet - self.weight(pattern)) * loss_per_kg)
    }

    fn factory_waste(&self, part: PartId) -> f64 {
        self.plant[part]
            .factory
            .map_or(0.0, |factory| self.waste(&self.plant[factory]) / self.plant[factory].yields[0].blanks)
    }

    fn blank_cost(&self, id: PartId) -> f64 {
        let part = &self.plant[id];
        part.stated_cost.unwrap_or(part.weight * self.per_kg(part.material).unwrap_or(0.0) + self.factory_waste(id))
    }

    fn saving(&self, pattern: &Pattern) -> f64 {
        if pattern.kind == Kind::Factory {
            return 0.0;
        }
        let mut saving = -self.waste(pattern) - pattern.extra_cost;
        for share in &pattern.yields {
            let part = &self.plant[share.part];
            let cheaper =
                self.per_kg(part.material).zip(self.per_kg(pattern.material)).map_or(0.0, |(usual, own)| usual - own);
            saving += share.blanks * (self.factory_waste(share.part) + part.weight * cheaper);
        }
        saving
    }
}

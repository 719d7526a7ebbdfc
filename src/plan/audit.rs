//! Recomputes every plan from its cuts and flows before anything is written.
//!
//! It works from the figures as they were read. It calls neither the solver nor the plant's
//! derived figures, so that a mistake in those cannot vouch for itself.

use super::{Economics, Plan, Rules, Study};
use crate::plant::{Kind, Leftovers, MaterialId, PartId, Pattern, PatternId, Plant};
use std::collections::BTreeMap;

/// Relative, for money and for fractional plans. Whole-sheet counts must be exact.
const TOLERANCE: f64 = 1e-7;

type Finding = Result<(), String>;

fn ensure(holds: bool, fault: impl FnOnce() -> String) -> Finding {
    if holds { Ok(()) } else { Err(fault()) }
}

pub(crate) fn audit(study: &Study) -> Finding {
    let books = Books { plant: &study.plant };
    let rules = if study.fractional { Rules::Ideal } else { Rules::WholeSheets };
    let (net, turnover) = books.check(&study.plan, rules)?;
    let (net_today, _) = books.check(&study.today, rules)?;
    books.check(&study.ideal, Rules::Ideal)?;
    books.check(&study.month_by_month, Rules::MonthByMonth)?;
    books.check(&study.all_at_once, Rules::AllAtOnce)?;
    let slack = TOLERANCE * (turnover + net_today.abs());
    ensure(net >= net_today - slack, || "the plan is worse than today's".into())?;
    ensure(net <= study.ideal_bound + slack, || "the plan earns more than its bound".into())
}

struct Books<'a> {
    plant: &'a Plant,
}

impl Books<'_> {
    /// Returns the plan's net result, and the size of the sums that it is made of.
    fn check(&self, plan: &Plan, rules: Rules) -> Result<(f64, f64), String> {
        self.check_cuts(plan, rules)?;
        self.check_flows(plan, rules)?;
        self.check_money(plan, rules)
    }

    fn check_cuts(&self, plan: &Plan, rules: Rules) -> Finding {
        for cut in &plan.cuts {
            let pattern = &self.plant[cut.pattern];
            let is_countable = cut.sheets > 0.0 && (rules != Rules::WholeSheets || cut.sheets.fract() == 0.0);
            ensure(is_countable, || format!("{} sheets of {} cannot be cut", cut.sheets, pattern.code))?;
            let last =
                if rules == Rules::AllAtOnce && pattern.kind != Kind::Factory { 1 } else { self.plant.calendar.months };
            ensure(cut.month < last, || format!("{} is cut too late", pattern.code))?;
            ensure(pattern.kind != Kind::Generated || self.is_allowed(pattern) == Some(true), || {
                format!("{} is no allowed layout", pattern.code)
            })?;
        }
        Ok(())
    }

    fn is_allowed(&self, pattern: &Pattern) -> Option<bool> {
        let sheet = &self.plant[pattern.material?];
        let size = sheet.size?;
        let mut width = 2.0 * size.edge_trim - size.kerf;
        for share in &pattern.yields {
            let part = &self.plant[share.part];
            let strips = share.blanks / (size.length / part.strip?.length + 1e-9).floor();
            (strips.fract() == 0.0 && self.plant[part.material?].grade == sheet.grade).then_some(())?;
            width += strips * (part.strip?.width + size.kerf);
        }
        let settings = &self.plant.settings;
        Some(settings.generate && pattern.yields.len() <= settings.most_parts && width <= size.width + 1e-6)
    }

    fn check_flows(&self, plan: &Plan, rules: Rules) -> Finding {
        let (plant, months) = (self.plant, self.plant.calendar.months);
        let agree = |one: f64, other: f64| {
            if rules == Rules::WholeSheets {
                one == other
            } else {
                (one - other).abs() <= TOLERANCE * one.max(other) + 1e-5
            }
        };
        let mut made_and_placed: BTreeMap<(PatternId, PartId, usize), (f64, f64)> = BTreeMap::new();
        for cut in &plan.cuts {
            for share in &plant[cut.pattern].yields {
                made_and_placed.entry((cut.pattern, share.part, cut.month)).or_default().0 += share.blanks * cut.sheets;
            }
        }
        let mut supplied = vec![vec![0.0; months]; plant.parts.len()];
        let mut factory_leftovers = vec![0.0; plant.parts.len()];
        for flow in &plan.flows {
            let (pattern, part) = (&plant[flow.pattern], &plant[flow.part]);
            let is_countable = flow.blanks > 0.0 && (rules != Rules::WholeSheets || flow.blanks.fract() == 0.0);
            ensure(is_countable, || format!("{} blanks of {} cannot be moved", flow.blanks, part.code))?;
            made_and_placed.entry((flow.pattern, flow.part, flow.cut)).or_default().1 += flow.blanks;
            let is_allowed = match (flow.used, rules) {
                (Some(used), Rules::MonthByMonth) => used == flow.cut && used < months,
                (Some(used), _) => (flow.cut..months).contains(&used),
                (None, Rules::MonthByMonth | Rules::AllAtOnce) => false,
                (None, _) => pattern.kind == Kind::Factory || part.leftovers == Leftovers::WriteOff,
            };
            ensure(is_allowed, || {
                format!("blanks of {} from {} are used out of time or left over", part.code, pattern.code)
            })?;
            match flow.used {
                Some(used) => supplied[flow.part.0][used] += flow.blanks,
                None if pattern.kind == Kind::Factory => factory_leftovers[flow.part.0] += flow.blanks,
                None => {}
            }
        }
        for ((pattern, part, _), (made, placed)) in made_and_placed {
            ensure(agree(made, placed), || {
                format!("{} yields {made} of {}, but {placed} are placed", plant[pattern].code, plant[part].code)
            })?;
        }
        for ((part, supplied), leftover) in plant.parts.iter().zip(supplied).zip(factory_leftovers) {
            let sheet = part.factory.map_or(1.0, |factory| plant[factory].yields[0].blanks);
            ensure(leftover < sheet, || format!("a whole factory sheet of {} is left over", part.code))?;
            let mut needed_so_far = 0.0;
            for (month, (need, got)) in part.needs.iter().zip(supplied).enumerate() {
                needed_so_far += need;
                let due = (needed_so_far - part.opening_stock).clamp(0.0, *need);
                ensure(agree(due, got), || format!("{} needs {due} in month {} and gets {got}", part.code, month + 1))?;
            }
        }
        Ok(())
    }

    /// Follows the stock from month to month, where the economics follow each flow.
    fn check_money(&self, plan: &Plan, rules: Rules) -> Result<(f64, f64), String> {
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
        let net = cutting + credit - carry - leftover;
        turnover += credit.abs() + carry.abs() + leftover.abs();
        let reported = Economics::of(plant, plan);
        for (name, recomputed, stated) in [
            ("cutting saving", cutting, reported.cutting_saving),
            ("process credit", credit, reported.process_credit),
            ("carry charge", carry, reported.carry_charge),
            ("leftover cost", leftover, reported.leftover_cost),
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

#[cfg(test)]
mod tests;

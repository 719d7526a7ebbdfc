//! Recomputes every plan from its cuts and flows before anything is written.
//!
//! It works from the figures as they were read. It calls neither the solver nor the plant's
//! derived figures, so that a mistake in those cannot vouch for itself.

mod demand;
mod limits;
mod money;
mod purchases;
#[cfg(test)]
mod tests;

use super::{Cut, Fit, Plan, Rules, Study};
use crate::plant::{Kind, Leftovers, Part, PartId, Pattern, PatternId, Plant};
use rayon::prelude::*;
use std::collections::BTreeMap;

/// Relative, for money and for fractional plans. Whole-sheet counts must be exact.
const TOLERANCE: f64 = 1e-7;

type Finding = Result<(), String>;

fn ensure(holds: bool, fault: impl FnOnce() -> String) -> Finding {
    if holds { Ok(()) } else { Err(fault()) }
}

pub(crate) fn audit(study: &Study) -> Finding {
    let plant = &study.plant;
    demand::check(plant)?;
    purchases::check(plant, &study.plan, &super::purchases(plant, &study.plan))?;
    let firm = plant.firm.iter().map(|cut| ((cut.pattern, cut.month), cut.sheets)).collect();
    let books = Auditor { plant, firm };
    let rules = if study.fractional { Rules::Ideal } else { Rules::WholeSheets };
    let without_firm = Auditor { plant, firm: BTreeMap::new() };
    let plans = [
        (&books, &study.plan, rules),
        (&without_firm, &study.today, rules),
        (&books, &study.ideal, Rules::Ideal),
        (&books, &study.month_by_month, Rules::MonthByMonth),
        (&books, &study.all_at_once, Rules::AllAtOnce),
        (&books, &study.unmixed, Rules::MonthByMonth),
    ];
    let checked: Vec<_> = plans.par_iter().map(|&(books, plan, rules)| books.check(plan, rules)).collect();
    let sums = checked.into_iter().collect::<Result<Vec<_>, _>>()?;
    let ((result, turnover), (result_today, _)) = (sums[0], sums[1]);
    let slack = TOLERANCE * (turnover + result_today.abs());
    // Firm runs and the earlier plan may well cost something.
    let could_do_as_today = study.today.fit == Fit::Kept && plant.firm.is_empty() && plant.earlier.is_empty();
    ensure(!could_do_as_today || result >= result_today - slack, || "the plan is worse than today's".into())?;
    let bound = study.bound.min(study.ideal_bound);
    ensure(study.plan.fit != Fit::Kept || result <= bound + slack, || "the plan earns more than its bound".into())
}

struct Auditor<'a> {
    plant: &'a Plant,
    /// By pattern and month. Firm runs are free of the rules on runs and leftovers.
    firm: BTreeMap<(PatternId, usize), f64>,
}

impl Auditor<'_> {
    /// Returns the plan's result, and the size of the sums that it is made of.
    fn check(&self, plan: &Plan, rules: Rules) -> Result<(f64, f64), String> {
        plan.cuts.iter().try_for_each(|cut| self.check_cut(cut, rules))?;
        self.check_firm(plan, rules)?;
        self.check_flows(plan, rules)?;
        self.check_leftovers(plan, rules)?;
        self.check_limits(plan, rules)?;
        self.check_money(plan, rules)
    }

    fn is_firm(&self, pattern: PatternId, month: usize) -> bool {
        self.firm.get(&(pattern, month)).is_some_and(|&sheets| sheets > 0.0)
    }

    fn check_cut(&self, cut: &Cut, rules: Rules) -> Finding {
        let pattern = &self.plant[cut.pattern];
        let is_countable = cut.sheets > 0.0 && (rules != Rules::WholeSheets || cut.sheets.fract() == 0.0);
        ensure(is_countable, || format!("{} sheets of {} cannot be cut", cut.sheets, pattern.code))?;
        let is_free = pattern.kind == Kind::Factory || self.is_firm(cut.pattern, cut.month);
        let last = if rules == Rules::AllAtOnce && !is_free { 1 } else { self.plant.calendar.months };
        ensure(cut.month < last, || format!("{} is cut too late", pattern.code))?;
        let is_long_enough = rules != Rules::WholeSheets || cut.sheets >= self.plant.settings.shop.shortest_run;
        ensure(is_free || is_long_enough, || format!("a run of {} is too short", pattern.code))?;
        ensure(is_free || pattern.kind != Kind::Generated || self.is_allowed(pattern) == Some(true), || {
            format!("{} is no allowed layout", pattern.code)
        })
    }

    /// Only a factory run may grow, where a need can be met in no other way.
    fn check_firm(&self, plan: &Plan, rules: Rules) -> Finding {
        for (&(pattern, month), &written) in &self.firm {
            let cut =
                plan.cuts.iter().find(|cut| (cut.pattern, cut.month) == (pattern, month)).map_or(0.0, |cut| cut.sheets);
            let may_grow = rules != Rules::WholeSheets || self.plant[pattern].kind == Kind::Factory;
            ensure(cut == written || (may_grow && cut > written - 1e-6), || {
                format!("{cut} sheets of {} are cut where {written} are firm", self.plant[pattern].code)
            })?;
        }
        Ok(())
    }

    fn is_allowed(&self, pattern: &Pattern) -> Option<bool> {
        let sheet = &self.plant[pattern.material?];
        let size = sheet.size?;
        let (shared, along) = if pattern.is_across { (size.length, size.width) } else { (size.width, size.length) };
        let (mut width, mut all_strips) = (2.0 * size.edge_trim - size.kerf, 0.0);
        for share in &pattern.yields {
            let part = &self.plant[share.part];
            let strips = share.blanks / (along / part.strip?.length + 1e-9).floor();
            let is_of_grade = self.plant[part.material?].grade == sheet.grade;
            if !(strips.fract() == 0.0 && is_of_grade && (part.may_cross || !pattern.is_across)) {
                return None;
            }
            width += strips * (part.strip?.width + size.kerf);
            all_strips += strips;
        }
        let settings = &self.plant.settings;
        let has_few_strips = all_strips == f64::from(pattern.strips)
            && settings.shop.most_strips.is_none_or(|most| pattern.strips <= most);
        Some(
            settings.generate
                && pattern.yields.len() <= settings.most_parts
                && has_few_strips
                && width <= shared + 1e-6,
        )
    }

    fn check_flows(&self, plan: &Plan, rules: Rules) -> Finding {
        let (plant, months) = (self.plant, self.plant.calendar.months);
        let mut made_and_placed: BTreeMap<(PatternId, PartId, usize), (f64, f64)> = BTreeMap::new();
        for cut in &plan.cuts {
            for share in &plant[cut.pattern].yields {
                made_and_placed.entry((cut.pattern, share.part, cut.month)).or_default().0 += share.blanks * cut.sheets;
            }
        }
        let mut supplied = vec![vec![0.0; months]; plant.parts.len()];
        for flow in &plan.flows {
            let (pattern, part) = (&plant[flow.pattern], &plant[flow.part]);
            let is_countable = flow.blanks > 0.0 && (rules != Rules::WholeSheets || flow.blanks.fract() == 0.0);
            ensure(is_countable, || format!("{} blanks of {} cannot be moved", flow.blanks, part.code))?;
            made_and_placed.entry((flow.pattern, flow.part, flow.cut)).or_default().1 += flow.blanks;
            let Some(used) = flow.used else { continue };
            let may_wait = rules != Rules::MonthByMonth || self.is_firm(flow.pattern, flow.cut);
            ensure((flow.cut..months).contains(&used) && (may_wait || used == flow.cut), || {
                format!("blanks of {} from {} are used out of time", part.code, pattern.code)
            })?;
            supplied[flow.part.0][used] += flow.blanks;
        }
        for ((pattern, part, _), (made, placed)) in made_and_placed {
            ensure(agree(made, placed, rules), || {
                format!("{} yields {made} of {}, but {placed} are placed", plant[pattern].code, plant[part].code)
            })?;
        }
        for (part, supplied) in plant.parts.iter().zip(supplied) {
            for (month, (due, got)) in dues(part).zip(supplied).enumerate() {
                ensure(agree(due, got, rules), || {
                    format!("{} needs {due} in month {} and gets {got}", part.code, month + 1)
                })?;
            }
        }
        Ok(())
    }

    fn check_leftovers(&self, plan: &Plan, rules: Rules) -> Finding {
        let plant = self.plant;
        let mut leftovers = vec![[0.0; 2]; plant.parts.len()];
        for flow in plan.flows.iter().filter(|flow| flow.used.is_none() && !self.is_firm(flow.pattern, flow.cut)) {
            leftovers[flow.part.0][usize::from(plant[flow.pattern].kind == Kind::Factory)] += flow.blanks;
        }
        for (part, [new, factory]) in plant.parts.iter().zip(leftovers) {
            let sheet = part.factory.map_or(1.0, |factory| plant[factory].yields[0].blanks);
            ensure(factory < sheet, || format!("a whole factory sheet of {} is left over", part.code))?;
            let by_share = (plant.settings.shop.allowed_surplus * dues(part).sum::<f64>() + 1e-9).floor();
            let (left, most) = match (rules, part.leftovers) {
                (Rules::MonthByMonth | Rules::AllAtOnce, _) => (new + factory, 0.0),
                (_, Leftovers::WriteOff) => continue,
                (_, Leftovers::Keep) => (new, part.stated_surplus.unwrap_or(by_share).max(part.earlier_surplus)),
            };
            ensure(left <= most || agree(left, most, rules), || {
                format!("{left} blanks of {} are left over, and {most} may be", part.code)
            })?;
        }
        Ok(())
    }
}

fn agree(one: f64, other: f64, rules: Rules) -> bool {
    if rules == Rules::WholeSheets { one == other } else { (one - other).abs() <= TOLERANCE * one.max(other) + 1e-5 }
}

/// By month: what must be supplied, once the opening stock is used up or the backlog made good.
fn dues(part: &Part) -> impl Iterator<Item = f64> {
    part.needs.iter().scan((-part.opening_stock, 0.0), |(wanted, supplied), need| {
        *wanted += need;
        let due = (*wanted - *supplied).max(0.0);
        *supplied += due;
        Some(due)
    })
}

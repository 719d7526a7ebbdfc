//! The grades that late steel bears on, as a plant of their own. Planning only those again is quicker, and leaves all
//! other runs as they are.

use crate::plan::{self, Economics, Plan};
use crate::plant::{LimitKind, MaterialId, PatternId, Plant};
use std::collections::BTreeSet;

/// Some grades, with all that share a pattern with them. Parts that name no material count as one more grade.
pub(super) struct Grades<'p>(BTreeSet<Option<&'p str>>);

impl<'p> Grades<'p> {
    pub fn around(plant: &'p Plant, materials: impl Iterator<Item = MaterialId>) -> Grades<'p> {
        let mut grades: BTreeSet<_> = materials.map(|material| grade_of(plant, Some(material))).collect();
        loop {
            let known = grades.len();
            for pattern in &plant.patterns {
                let materials = pattern.yields.iter().map(|share| plant[share.part].material);
                let tied = materials.chain([pattern.material]).map(|material| grade_of(plant, material));
                if tied.clone().any(|grade| grades.contains(&grade)) {
                    grades.extend(tied);
                }
            }
            if grades.len() == known {
                return Grades(grades);
            }
        }
    }

    fn have(&self, plant: &Plant, pattern: PatternId) -> bool {
        self.0.contains(&grade_of(plant, plant[pattern].material))
    }

    /// A plan's runs of these grades, or else those of all others.
    fn runs_of(&self, plant: &Plant, plan: &Plan, are_own: bool) -> Plan {
        let mut runs = plan.clone();
        runs.cuts.retain(|cut| self.have(plant, cut.pattern) == are_own);
        runs.flows.retain(|flow| self.have(plant, flow.pattern) == are_own);
        runs
    }

    /// The plant with no parts to cut but theirs, and with the hours and the store that the other runs leave.
    pub fn alone(&self, plant: &Plant, plan: &Plan) -> Plant {
        let mut alone = plant.clone();
        alone.firm.retain(|cut| self.have(plant, cut.pattern));
        alone.earlier.retain(|cut| self.have(plant, cut.pattern));
        for part in alone.parts.iter_mut().filter(|part| !self.0.contains(&grade_of(plant, part.material))) {
            part.needs.fill(0.0);
            part.reserves.clear();
            part.opening_stock = 0.0;
            part.stated_surplus = Some(0.0);
            part.earlier_surplus = 0.0;
        }

        // Both loads include these grades' own opening stock, which the solver will count again.
        let with_others = plan::loads(plant, &self.runs_of(plant, plan, false));
        let without = plan::loads(&alone, &Plan::default());
        for ((limit, with_others), without) in alone.limits.iter_mut().zip(with_others).zip(without) {
            if matches!(limit.kind, LimitKind::Hours(_) | LimitKind::Store) {
                for (month, most) in limit.most.iter_mut().enumerate() {
                    *most = (*most - with_others[month] + without[month]).max(0.0);
                }
            }
        }
        alone
    }

    /// The plan with `own` in place of its runs of these grades.
    pub fn replaced_in(&self, plant: &Plant, plan: &Plan, own: Plan) -> Plan {
        let mut joined = self.runs_of(plant, plan, false);
        joined.claimed += own.claimed - Economics::of(plant, &self.runs_of(plant, plan, true)).result();
        joined.cuts.extend(own.cuts);
        joined.cuts.sort_by_key(|cut| (cut.month, cut.pattern));
        joined.flows.extend(own.flows);
        joined.flows.sort_by_key(|flow| (flow.cut, flow.pattern));
        joined
    }
}

fn grade_of(plant: &Plant, material: Option<MaterialId>) -> Option<&str> {
    Some(&plant[material?].grade)
}

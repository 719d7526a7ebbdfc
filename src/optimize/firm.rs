//! Firm runs, which are taken out of the problem before it is solved.
//!
//! Like opening stock, their blanks cover the earliest needs that they can. The solver then sees only
//! what is left of the needs, and `assemble` puts the firm runs back into every plan.

use crate::plan::{Cut, Flow, Plan};
use crate::plant::{Plant, Yield};

pub(super) struct Firm {
    /// The firm runs alone.
    pub plan: Plan,
    /// By part and month: what they and the opening stock leave of the needs.
    pub needs: Vec<Vec<f64>>,
    /// By part: what they leave of the allowed surplus.
    pub surpluses: Vec<f64>,
}

impl Firm {
    pub fn of(plant: &Plant) -> Firm {
        let mut firm = Firm {
            plan: Plan { has_set_ups: true, ..Plan::default() },
            needs: plant.parts.iter().map(|part| part.net_needs()).collect(),
            surpluses: plant.part_ids().map(|part| plant.allowed_surplus(part)).collect(),
        };

        // Factory blanks come last, as they may be left over without using up the allowed surplus.
        let mut cuts: Vec<Cut> = plant.firm.iter().copied().filter(|cut| cut.sheets > 0.0).collect();
        cuts.sort_by_key(|cut| (plant[cut.pattern].is_factory(), cut.month, &plant[cut.pattern].code));
        for cut in &cuts {
            for output in &plant[cut.pattern].yields {
                let left_over = firm.place(cut, output);
                if !plant[cut.pattern].is_factory() {
                    let surplus = &mut firm.surpluses[output.part.0];
                    *surplus = (*surplus - left_over).max(0.0);
                }
            }
        }
        firm.plan.cuts = cuts;
        firm
    }

    /// Gives a run's blanks of one part to the earliest open needs. Returns those that are left over.
    fn place(&mut self, cut: &Cut, output: &Yield) -> f64 {
        let mut unplaced = Flow {
            pattern: cut.pattern,
            part: output.part,
            cut: cut.month,
            used: None,
            blanks: cut.sheets * output.blanks,
        };
        for (month, need) in self.needs[output.part.0].iter_mut().enumerate().skip(cut.month) {
            let blanks = unplaced.blanks.min(*need);
            if blanks > 0.0 {
                self.plan.flows.push(Flow { used: Some(month), blanks, ..unplaced });
                unplaced.blanks -= blanks;
                *need -= blanks;
            }
        }
        if unplaced.blanks > 0.0 {
            self.plan.flows.push(unplaced);
        }
        unplaced.blanks
    }
}

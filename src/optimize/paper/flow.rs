//! The flow form: the whole-sheet model with its set-ups, as a mixed-integer program.
//!
//! Pattern `j` has whole sheets `x_jk` and a run `z_jk` of 0 or 1 in month `k`. Of its blanks of
//! part `i`, `f_ijkm` are used in month `m`, and `l_ijk` are left over:
//!
//! ```text
//! maximise   Σ s_j x_jk − Σ set-up_j z_jk + Σ (credit − (m − k) charge) f_ijkm − Σ (months × charge + loss) l_ijk
//! such that  a_ij x_jk = Σ_m f_ijkm + l_ijk
//!            f_ijkm ≤ b_im z_jk,  and  shortest run × z_jk ≤ x_jk ≤ enough × z_jk
//!            Σ_jk f_ijkm = b_im
//! ```

use super::Domain;
use super::builder::Builder;
use crate::optimize::linear::Sense;
use crate::plant::{Pattern, Yield};

impl Builder<'_> {
    pub fn flow(&mut self, pattern: &Pattern, number: usize) {
        let plant = self.plant;
        let shortest = if pattern.is_factory() { 1.0 } else { plant.settings.shop.shortest_run };
        for month in 0..plant.months() {
            let name = format!("{number}_{}", month + 1);
            let sheets = self.variable_in(Domain::Whole, format!("sheets_{name}"), plant.saving(pattern));
            let run = self.variable_in(Domain::Binary, format!("run_{name}"), -plant.set_up_cost(pattern));
            self.cuts(pattern, month, (sheets, 1.0));
            self.sets_up(month, run);
            let wanted = |share: &Yield| {
                self.firm.needs[share.part.0][month..].iter().sum::<f64>() + self.firm.surpluses[share.part.0]
            };
            let enough =
                pattern.yields.iter().map(|share| (wanted(share) / share.blanks).ceil()).fold(shortest, f64::max);
            self.row(format!("longest_{name}"), vec![(sheets, 1.0), (run, -enough)], Sense::AtMost, 0.0);
            self.row(format!("shortest_{name}"), vec![(sheets, 1.0), (run, -shortest)], Sense::AtLeast, 0.0);
            pattern.yields.iter().for_each(|share| self.flows(pattern, number, share, month, [sheets, run]));
        }
    }

    fn flows(&mut self, pattern: &Pattern, number: usize, share: &Yield, cut: usize, [sheets, run]: [usize; 2]) {
        let (blank, months, firm) = (self.blank(pattern, number, share), self.plant.months(), self.firm);
        let (name, mut terms) = (format!("{}_{}", blank.name, cut + 1), vec![(sheets, share.blanks)]);
        for (month, &need) in firm.needs[share.part.0].iter().enumerate().skip(cut).filter(|(_, need)| **need > 0.0) {
            let name = format!("{name}_{}", month + 1);
            let used = self.variable(format!("used_{name}"), blank.credit - (month - cut) as f64 * blank.charge);
            self.supplies(share.part, month, used);
            self.holds(share.part, cut..month, used);
            self.row(format!("served_{name}"), vec![(used, 1.0), (run, -need)], Sense::AtMost, 0.0);
            terms.push((used, -1.0));
        }
        if let Some(loss) = blank.loss.or(pattern.is_factory().then(|| self.plant.write_off_cost(share.part))) {
            let left = self.variable(format!("left_{name}"), -((months - cut) as f64) * blank.charge - loss);
            self.holds(share.part, cut..months, left);
            self.leaves(pattern, share.part, left);
            terms.push((left, -1.0));
        }
        self.row(format!("balance_{name}"), terms, Sense::Equal, 0.0);
    }
}

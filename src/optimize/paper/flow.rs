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
//!
//! This is the facility-location form of lot sizing. It has many more variables than one with stocks, but its
//! relaxation pays nearly the whole of each set-up, so its bound is tight.

use super::builder::{Builder, KnifeSetting};
use super::model::Domain;
use crate::optimize::linear::Sense;
use crate::plant::{Pattern, Yield};

/// The variables of one pattern in one month.
#[derive(Clone, Copy)]
struct RunVariables {
    month: usize,
    sheets: usize,
    is_cut: usize,
}

impl Builder<'_> {
    pub fn add_in_flow_form(&mut self, pattern: &Pattern, number: usize) {
        let plant = self.plant;
        let shortest =
            if pattern.is_factory() || pattern.is_on_coil() { 1.0 } else { plant.settings.shop.shortest_run };
        let first_month = pattern.piece.and_then(|piece| piece.coil).map_or(0, |coil| plant[coil].first_month);
        for month in first_month..plant.months() {
            let name = format!("{number}_{}", month + 1);
            let sheets = self.variable_in(
                Domain::Whole,
                format!("sheets_{name}"),
                plant.saving(pattern) - plant.stop_cost(pattern),
            );
            let is_cut = self.add_run(pattern, &name);
            self.cuts(pattern, month, sheets, 1.0);
            self.add_set_up(pattern, month, is_cut, &name);

            let longest = self.enough_sheets(pattern, month).max(shortest);
            self.row(format!("longest_{name}"), vec![(sheets, 1.0), (is_cut, -longest)], Sense::AtMost, 0.0);
            self.row(format!("shortest_{name}"), vec![(sheets, 1.0), (is_cut, -shortest)], Sense::AtLeast, 0.0);
            for output in &pattern.yields {
                self.add_flows(pattern, number, output, RunVariables { month, sheets, is_cut });
            }
        }
    }

    /// Returns the variable that tells whether the pattern is cut. On sheets it bears the set-up's cost.
    fn add_run(&mut self, pattern: &Pattern, name: &str) -> usize {
        let cost = if pattern.is_on_coil() { 0.0 } else { -self.plant.set_up_cost(pattern) };
        self.variable_in(Domain::Binary, format!("run_{name}"), cost)
    }

    /// On coils the set-up has a variable of its own, which all the patterns with the same knives share.
    fn add_set_up(&mut self, pattern: &Pattern, month: usize, is_cut: usize, name: &str) {
        if !pattern.is_on_coil() {
            return self.sets_up(pattern, month, is_cut);
        }
        let setting = KnifeSetting { month, machine: pattern.machine, knives: pattern.knives.clone() };
        let is_set = self.settings.get(&setting).copied().unwrap_or_else(|| {
            let is_set = self.variable_in(Domain::Binary, format!("knives_{name}"), -self.plant.set_up_cost(pattern));
            self.sets_up(pattern, month, is_set);
            self.settings.insert(setting, is_set);
            is_set
        });
        self.row(format!("set_{name}"), vec![(is_cut, 1.0), (is_set, -1.0)], Sense::AtMost, 0.0);
    }

    /// The sheets that would fill all its parts' needs from this month on, and their surpluses.
    fn enough_sheets(&self, pattern: &Pattern, month: usize) -> f64 {
        let mut enough: f64 = 0.0;
        for output in &pattern.yields {
            let need: f64 = self.firm.needs[output.part.0][month..].iter().sum();
            enough = enough.max(((need + self.firm.surpluses[output.part.0]) / output.blanks).ceil());
        }
        enough
    }

    /// Where a run's blanks of one part go: to each need from its month on, or to the leftovers.
    fn add_flows(&mut self, pattern: &Pattern, number: usize, output: &Yield, run: RunVariables) {
        let months = self.plant.months();
        let blank = self.blank(pattern, number, output);
        let name = format!("{}_{}", blank.name, run.month + 1);
        let mut balance = vec![(run.sheets, output.blanks)];
        for month in run.month..months {
            let need = self.firm.needs[output.part.0][month];
            if need <= 0.0 {
                continue;
            }
            let name = format!("{name}_{}", month + 1);
            let used = self.variable(format!("used_{name}"), blank.credit - (month - run.month) as f64 * blank.holding);
            self.supplies(output.part, month, used);
            self.holds(output.part, run.month..month, used);
            self.row(format!("served_{name}"), vec![(used, 1.0), (run.is_cut, -need)], Sense::AtMost, 0.0);
            balance.push((used, -1.0));
        }
        if let Some(loss) = blank.loss {
            let left = self.variable(format!("left_{name}"), -((months - run.month) as f64) * blank.holding - loss);
            self.holds(output.part, run.month..months, left);
            self.leaves(pattern, output.part, left);
            balance.push((left, -1.0));
        }
        self.row(format!("balance_{name}"), balance, Sense::Equal, 0.0);
    }
}

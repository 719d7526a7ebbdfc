//! The paper's two forms. Parts `i`, patterns `j` and months `k` are numbered from 1.
//!
//! The balance form, over sheets `x_j^k`, blanks used `x_ij^k` and blanks carried `y_ij^k`:
//!
//! ```text
//! maximise   Σ s_j x_j^k + e Σ s_ij τ_i x_ij^k − e Σ (d_i − s_ij) y_ij^k       (1)
//! such that  Σ_j x_ij^k ≤ b_i^k                                                (2)
//!            a_ij x_j^k + y_ij^(k−1) − x_ij^k − y_ij^k = 0,  y_ij^0 = y_ij^K = 0   (3)
//! ```
//!
//! The two-component form has no sheets. `y_ij^(kℓ)` is cut in month `k` and used `ℓ` months
//! later, and a pattern's first part `f` earns the whole sheet's saving:
//!
//! ```text
//! maximise   Σ (q_ij + e s_ij τ_i) (x_ij^k + Σ_ℓ y_ij^(kℓ)) − e Σ ℓ (d_i − s_ij) y_ij^(kℓ)   (5)
//! such that  Σ_j x_ij^k + Σ_jℓ y_ij^(k−ℓ,ℓ) ≤ b_i^k                            (6)
//!            (x_ij^k + y_ij^k) / a_ij = (x_fj^k + y_fj^k) / a_fj               (7)
//!            y_ij^k = Σ_ℓ y_ij^(kℓ)                                            (8)
//! where      q_fj = s_j / a_fj, and q_ij = 0 for the other parts
//! ```
//!
//! In both, blanks may stay after the last month where they are written off or a surplus is allowed.

use super::builder::{Blank, Builder, Terms};
use crate::optimize::linear::Sense;
use crate::plant::{Pattern, Yield};

impl Builder<'_> {
    pub fn add_in_balance_form(&mut self, pattern: &Pattern, number: usize) {
        let saving = self.plant.saving(pattern);
        let mut sheets_by_month = Vec::new();
        for month in 0..self.plant.months() {
            let sheets = self.variable(format!("sheets_{number}_{}", month + 1), saving);
            self.cuts(pattern, month, sheets, 1.0);
            sheets_by_month.push(sheets);
        }
        for output in &pattern.yields {
            self.add_balances(pattern, number, output, &sheets_by_month);
        }
    }

    /// The rows (3) of one part: what is cut or carried in is used or carried out.
    fn add_balances(&mut self, pattern: &Pattern, number: usize, output: &Yield, sheets_by_month: &[usize]) {
        let blank = self.blank(pattern, number, output);
        let mut carried_in = None;
        for (month, &sheets) in sheets_by_month.iter().enumerate() {
            let name = format!("{}_{}", blank.name, month + 1);
            let used = self.variable(format!("used_{name}"), blank.credit);
            self.supplies(output.part, month, used);
            let mut balance = vec![(sheets, output.blanks), (used, -1.0)];
            if let Some(carried) = carried_in {
                balance.push((carried, 1.0));
            }

            // What is carried out of the last month is left over, if it may be.
            let is_last = month + 1 == sheets_by_month.len();
            let loss = if is_last { blank.loss } else { Some(0.0) };
            if let Some(loss) = loss {
                let carried = self.variable(format!("carried_{name}"), -blank.holding - loss);
                self.holds(output.part, month..month + 1, carried);
                if is_last {
                    self.leaves(pattern, output.part, carried);
                }
                balance.push((carried, -1.0));
                carried_in = Some(carried);
            }
            self.row(format!("balance_{name}"), balance, Sense::Equal, 0.0);
        }
    }

    pub fn add_in_two_component_form(&mut self, pattern: &Pattern, number: usize) {
        let Some((first, others)) = pattern.yields.split_first() else { return };
        for month in 0..self.plant.months() {
            // The first part's blanks stand for the sheets: they earn the saving, and take of the limits.
            let blank = self.blank(pattern, number, first);
            let saving = self.plant.saving(pattern) / first.blanks;
            let sheets_by_first = self.add_components(pattern, &blank, first.blanks, month, saving);
            for &(variable, sheets) in &sheets_by_first {
                self.cuts(pattern, month, variable, sheets);
            }

            // The rows (7): each other part's blanks must come to as many sheets.
            for output in others {
                let blank = self.blank(pattern, number, output);
                let mut difference = self.add_components(pattern, &blank, output.blanks, month, 0.0);
                difference.extend(sheets_by_first.iter().map(|&(variable, sheets)| (variable, -sheets)));
                self.row(format!("proportion_{}_{}", blank.name, month + 1), difference, Sense::Equal, 0.0);
            }
        }
    }

    /// The two components of one part's blanks that are cut in a month: those used at once, and those carried.
    ///
    /// Each blank earns `saving`. Returns the terms that add up to the sheets which they take.
    fn add_components(&mut self, pattern: &Pattern, blank: &Blank, per_sheet: f64, month: usize, saving: f64) -> Terms {
        let months = self.plant.months();
        let name = format!("{}_{}", blank.name, month + 1);
        let used = self.variable(format!("used_{name}"), saving + blank.credit);
        self.supplies(blank.part, month, used);
        let mut sheets = vec![(used, 1.0 / per_sheet)];

        // The row (8): the carried blanks are split by how long they wait.
        let mut split = Terms::new();
        for wait in 1..months - month {
            let later =
                self.variable(format!("later_{name}_{wait}"), saving + blank.credit - wait as f64 * blank.holding);
            self.supplies(blank.part, month + wait, later);
            self.holds(blank.part, month..month + wait, later);
            split.push((later, -1.0));
        }
        if let Some(loss) = blank.loss {
            let left = self.variable(format!("left_{name}"), saving - (months - month) as f64 * blank.holding - loss);
            self.holds(blank.part, month..months, left);
            self.leaves(pattern, blank.part, left);
            split.push((left, -1.0));
        }
        if !split.is_empty() {
            let carried = self.variable(format!("carried_{name}"), 0.0);
            split.push((carried, 1.0));
            self.row(format!("split_{name}"), split, Sense::Equal, 0.0);
            sheets.push((carried, 1.0 / per_sheet));
        }
        sheets
    }
}

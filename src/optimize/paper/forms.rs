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

use super::builder::Builder;
use crate::optimize::linear::Sense;
use crate::plant::Pattern;

impl Builder<'_> {
    pub fn balance(&mut self, pattern: &Pattern, number: usize) {
        let (months, saving) = (self.plant.months(), self.plant.saving(pattern));
        let sheets: Vec<usize> =
            (1..=months).map(|month| self.variable(format!("sheets_{number}_{month}"), saving)).collect();
        sheets.iter().enumerate().for_each(|(month, &sheets)| self.cuts(pattern, month, (sheets, 1.0)));
        for share in &pattern.yields {
            let blank = self.blank(pattern, number, share);
            let mut carried_in = None;
            for (month, &sheets) in sheets.iter().enumerate() {
                let name = format!("{}_{}", blank.name, month + 1);
                let used = self.variable(format!("used_{name}"), blank.credit);
                self.supplies(share.part, month, used);
                let mut terms = vec![(sheets, share.blanks), (used, -1.0)];
                terms.extend(carried_in.take().map(|variable| (variable, 1.0)));
                if let Some(loss) = if month + 1 < months { Some(0.0) } else { blank.loss } {
                    let carried = self.variable(format!("carried_{name}"), -blank.charge - loss);
                    self.holds(share.part, month..month + 1, carried);
                    if month + 1 == months {
                        self.leaves(pattern, share.part, carried);
                    }
                    terms.push((carried, -1.0));
                    carried_in = Some(carried);
                }
                self.row(format!("balance_{name}"), terms, Sense::Equal, 0.0);
            }
        }
    }

    pub fn two_component(&mut self, pattern: &Pattern, number: usize) {
        let months = self.plant.months();
        for month in 0..months {
            let mut sheets_by_first: Vec<(usize, f64)> = Vec::new();
            for share in &pattern.yields {
                let blank = self.blank(pattern, number, share);
                let name = format!("{}_{}", blank.name, month + 1);
                let saving = if sheets_by_first.is_empty() { self.plant.saving(pattern) / share.blanks } else { 0.0 };
                let used = self.variable(format!("used_{name}"), saving + blank.credit);
                self.supplies(share.part, month, used);
                let mut held = Vec::new();
                for wait in 1..months - month {
                    let later = self
                        .variable(format!("later_{name}_{wait}"), saving + blank.credit - wait as f64 * blank.charge);
                    self.supplies(share.part, month + wait, later);
                    self.holds(share.part, month..month + wait, later);
                    held.push((later, -1.0));
                }
                if let Some(loss) = blank.loss {
                    let left =
                        self.variable(format!("left_{name}"), saving - (months - month) as f64 * blank.charge - loss);
                    self.holds(share.part, month..months, left);
                    self.leaves(pattern, share.part, left);
                    held.push((left, -1.0));
                }
                let mut sheets = vec![(used, 1.0 / share.blanks)];
                if !held.is_empty() {
                    let carried = self.variable(format!("carried_{name}"), 0.0);
                    held.push((carried, 1.0));
                    self.row(format!("split_{name}"), held, Sense::Equal, 0.0);
                    sheets.push((carried, 1.0 / share.blanks));
                }
                if sheets_by_first.is_empty() {
                    sheets.iter().for_each(|&term| self.cuts(pattern, month, term));
                    sheets_by_first = sheets;
                } else {
                    sheets.extend(sheets_by_first.iter().map(|&(variable, share)| (variable, -share)));
                    self.row(format!("proportion_{name}"), sheets, Sense::Equal, 0.0);
                }
            }
        }
    }
}

//! One run's problem at given prices: how many sheets to cut, and for which months.
//!
//! Each part's blanks go to its best month until that month's need is full, then to the next best.
//! So the gain is concave in the sheets, and a walk over its kinks finds the top.

use super::Prices;
use crate::optimize::group::Group;
use crate::optimize::order::compare;
use crate::optimize::pattern::Pattern;

/// Where some of one part's blanks can go.
#[derive(Clone, Copy)]
struct Outlet {
    /// Of one sheet's blanks, and how many sheets' blanks it holds.
    profit: f64,
    sheets: f64,
    /// The period's length for a leftover.
    month: usize,
}

pub(super) struct RunSolver<'a> {
    group: &'a Group,
    /// By share, the best first.
    outlets: Vec<Vec<Outlet>>,
    kinks: Vec<(f64, f64)>,
    /// Of a sheet, apart from its blanks.
    own_profit: f64,
}

impl<'a> RunSolver<'a> {
    pub fn new(group: &'a Group) -> Self {
        RunSolver { group, outlets: Vec::new(), kinks: Vec::new(), own_profit: 0.0 }
    }

    /// The best whole number of sheets for a run, and its gain before the set-up. None where it cannot be cut.
    pub fn solve(&mut self, pattern: &Pattern, month: usize, prices: &Prices) -> Option<(f64, f64)> {
        self.list_outlets(pattern, month, prices);
        let mut slope = self.own_profit;
        let mut longest = f64::INFINITY;
        self.kinks.clear();
        for outlets in &self.outlets[..pattern.outputs.len()] {
            slope += outlets.first()?.profit;
            let mut sheets = 0.0;
            for (at, outlet) in outlets.iter().enumerate() {
                sheets += outlet.sheets;
                self.kinks.extend(outlets.get(at + 1).map(|next| (sheets, outlet.profit - next.profit)));
            }
            longest = longest.min(sheets);
        }
        self.kinks.sort_unstable_by(|one, other| compare(one.0, other.0));
        let mut top = 0.0;
        for &(sheets, fall) in &self.kinks {
            if slope > 0.0 {
                (top, slope) = (sheets, slope - fall);
            }
        }
        // Past the last kink all blanks are written off, which never pays.
        if slope > 0.0 && longest.is_finite() {
            top = longest;
        }
        let (shortest, longest) = (self.group.shortest_run(pattern), (longest + 1e-9).floor());
        if shortest > longest {
            return None;
        }
        let tried = [top.floor(), top.ceil()].map(|sheets| sheets.clamp(shortest, longest));
        tried
            .map(|sheets| (sheets, self.gain(pattern, sheets)))
            .into_iter()
            .max_by(|one, other| compare(one.1, other.1))
    }

    fn list_outlets(&mut self, pattern: &Pattern, month: usize, prices: &Prices) {
        let group = self.group;
        self.own_profit = pattern.saving - group.limits.cost_of_sheet(&pattern.usage, month, &prices.limits);
        self.outlets.resize(self.outlets.len().max(pattern.outputs.len()), Vec::new());
        for (share, outlets) in pattern.outputs.iter().zip(&mut self.outlets) {
            let part = &group.parts[share.part];
            let (credit, mut held) = (group.costs.of_blank(part, share.saving).credit(1.0), 0.0);
            let outlet = |each: f64, blanks: f64, month| Outlet {
                profit: each * share.blanks,
                sheets: blanks / share.blanks,
                month,
            };
            outlets.clear();
            for used in month..group.months {
                if part.needs[used] > 0.0 {
                    outlets.push(outlet(
                        credit - held - prices.needs[share.part * group.months + used],
                        part.needs[used],
                        used,
                    ));
                }
                held +=
                    group.costs.of_blank(part, share.saving).monthly_holding(1.0) + part.weight * prices.stock[used];
            }
            let most_left = part.most_left_by(pattern.is_factory());
            if most_left > 0.0 {
                let price = prices.leftovers[usize::from(pattern.is_factory())][share.part];
                outlets.push(outlet(-held - price - part.write_off.unwrap_or(0.0), most_left, group.months));
            }
            outlets.sort_unstable_by(|one, other| compare(other.profit, one.profit));
        }
    }

    fn gain(&self, pattern: &Pattern, sheets: f64) -> f64 {
        let mut gain = sheets * self.own_profit;
        self.fill(pattern, sheets, |_, outlet, sheets| gain += sheets * outlet.profit);
        gain
    }

    fn fill(&self, pattern: &Pattern, sheets: f64, mut visit: impl FnMut(usize, &Outlet, f64)) {
        for (share, outlets) in self.outlets[..pattern.outputs.len()].iter().enumerate() {
            let mut left = sheets;
            for outlet in outlets {
                if left > 0.0 {
                    visit(share, outlet, left.min(outlet.sheets));
                    left -= outlet.sheets;
                }
            }
        }
    }

    /// Visits each part, month of use and count of blanks of the run last solved.
    pub fn flows(&self, pattern: &Pattern, sheets: f64, mut visit: impl FnMut(usize, usize, f64)) {
        self.fill(pattern, sheets, |share, outlet, sheets| {
            visit(pattern.outputs[share].part, outlet.month, sheets * pattern.outputs[share].blanks);
        });
    }
}

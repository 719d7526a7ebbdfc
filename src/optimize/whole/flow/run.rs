//! One run's problem at given prices: how many sheets to cut, and for which months.
//!
//! Each part's blanks go to its best month until that month's need is full, then to the next best.
//! So the gain is concave and piecewise linear in the sheets, and a walk over its kinks finds the top.

use crate::optimize::group::Group;
use crate::optimize::order::compare;
use crate::optimize::pattern::Pattern;

/// The rows' prices as what they charge one blank, one kg in stock, and one unit of a limit.
pub(super) struct FlowPrices {
    /// By part and month.
    pub needs: Vec<f64>,
    /// By part: for a leftover from a new pattern, and for one from its factory pattern.
    pub new_leftovers: Vec<f64>,
    pub factory_leftovers: Vec<f64>,
    /// By the limits' rows.
    pub limits: Vec<f64>,
    /// By month.
    pub stock: Vec<f64>,
}

/// The best length for a run.
#[derive(Clone, Copy)]
pub(super) struct BestRun {
    pub sheets: f64,
    /// After its set-up.
    pub gain: f64,
}

/// Some of a run's blanks, and where they go.
pub(super) struct Shipment {
    pub part: usize,
    /// None where they are left over.
    pub month: Option<usize>,
    pub blanks: f64,
}

/// Where some of one part's blanks can go: a month's need, or the leftovers.
#[derive(Clone, Copy)]
struct Outlet {
    /// Of one sheet's blanks.
    profit: f64,
    /// How many sheets' blanks it holds.
    sheets: f64,
    month: Option<usize>,
}

/// A length of the run at which an outlet is full.
#[derive(Clone, Copy)]
struct Kink {
    sheets: f64,
    /// How much less each further sheet gains.
    fall: f64,
}

/// It keeps its memory from one run to the next.
pub(super) struct RunSolver<'a> {
    group: &'a Group,
    prices: &'a FlowPrices,
    /// By the pattern's output, the best first.
    outlets: Vec<Vec<Outlet>>,
    kinks: Vec<Kink>,
    /// Of a sheet, apart from its blanks.
    sheet_profit: f64,
}

impl<'a> RunSolver<'a> {
    pub fn new(group: &'a Group, prices: &'a FlowPrices) -> Self {
        RunSolver { group, prices, outlets: Vec::new(), kinks: Vec::new(), sheet_profit: 0.0 }
    }

    /// In whole sheets, and no shorter than a run may be, even at a loss. None where it cannot be cut.
    pub fn solve(&mut self, pattern: &Pattern, month: usize) -> Option<BestRun> {
        // A factory run may always top the others up.
        if !pattern.is_factory() && !self.group.may_cut(pattern, month) {
            return None;
        }
        self.list_outlets(pattern, month);

        // The first sheet's gain, the kinks after it, and the length at which some part has no outlet left.
        let mut slope = self.sheet_profit;
        let mut longest = f64::INFINITY;
        self.kinks.clear();
        for outlets in &self.outlets[..pattern.outputs.len()] {
            slope += outlets.first()?.profit;
            let mut sheets = 0.0;
            for (at, outlet) in outlets.iter().enumerate() {
                sheets += outlet.sheets;
                if let Some(next) = outlets.get(at + 1) {
                    self.kinks.push(Kink { sheets, fall: outlet.profit - next.profit });
                }
            }
            longest = longest.min(sheets);
        }

        // Walk on for as long as another sheet gains. If there is no longest run, all blanks past the
        // last kink are written off, which never pays.
        self.kinks.sort_unstable_by(|one, other| compare(one.sheets, other.sheets));
        let mut top = 0.0;
        for kink in &self.kinks {
            if slope > 0.0 {
                top = kink.sheets;
                slope -= kink.fall;
            }
        }
        if slope > 0.0 && longest.is_finite() {
            top = longest;
        }

        // As the gain is concave, the best whole number is next to the top, or the nearest that is allowed.
        let shortest = self.group.shortest_run(pattern);
        let longest = (longest + 1e-9).floor();
        if shortest > longest {
            return None;
        }
        let below = top.floor().clamp(shortest, longest);
        let above = top.ceil().clamp(shortest, longest);
        let gain_below = self.gain(pattern, below);
        let gain_above = self.gain(pattern, above);
        let set_up = self.group.priced_set_up(pattern, month, &self.prices.limits);
        if gain_below > gain_above {
            Some(BestRun { sheets: below, gain: gain_below - set_up })
        } else {
            Some(BestRun { sheets: above, gain: gain_above - set_up })
        }
    }

    fn list_outlets(&mut self, pattern: &Pattern, cut: usize) {
        let group = self.group;
        let prices = self.prices;
        let leftover_prices = if pattern.is_factory() { &prices.factory_leftovers } else { &prices.new_leftovers };
        self.sheet_profit = pattern.saving - group.limits.cost_of_sheet(&pattern.usage, cut, &prices.limits);
        self.outlets.resize(self.outlets.len().max(pattern.outputs.len()), Vec::new());
        for (output, outlets) in pattern.outputs.iter().zip(&mut self.outlets) {
            let part = &group.parts[output.part];
            let costs = group.costs.of_blank(part, output.saving);
            outlets.clear();

            // Each need from this month on, at the cost of holding a blank until then.
            let mut holding = 0.0;
            for month in cut..group.months {
                if part.needs[month] > 0.0 {
                    let each = costs.credit(1.0) - holding - prices.needs[output.part * group.months + month];
                    let sheets = part.needs[month] / output.blanks;
                    outlets.push(Outlet { profit: each * output.blanks, sheets, month: Some(month) });
                }
                holding += costs.monthly_holding(1.0) + part.weight * prices.stock[month];
            }

            let most_left = part.most_left_by(pattern.is_factory());
            if most_left > 0.0 {
                let each = -holding - leftover_prices[output.part] - costs.write_off(1.0);
                outlets.push(Outlet { profit: each * output.blanks, sheets: most_left / output.blanks, month: None });
            }
            outlets.sort_unstable_by(|one, other| compare(other.profit, one.profit));
        }
    }

    /// Before the set-up.
    fn gain(&self, pattern: &Pattern, sheets: f64) -> f64 {
        let mut gain = sheets * self.sheet_profit;
        for outlets in &self.outlets[..pattern.outputs.len()] {
            for outlet in filled(outlets, sheets) {
                gain += outlet.sheets * outlet.profit;
            }
        }
        gain
    }

    /// Visits where the blanks go, if the run last solved has so many sheets.
    pub fn shipments(&self, pattern: &Pattern, sheets: f64, mut visit: impl FnMut(Shipment)) {
        for (output, outlets) in pattern.outputs.iter().zip(&self.outlets) {
            for outlet in filled(outlets, sheets) {
                visit(Shipment { part: output.part, month: outlet.month, blanks: outlet.sheets * output.blanks });
            }
        }
    }
}

/// The outlets that so many sheets reach, each with only the sheets that it gets.
fn filled(outlets: &[Outlet], mut sheets: f64) -> impl Iterator<Item = Outlet> {
    outlets.iter().map_while(move |outlet| {
        if sheets <= 0.0 {
            return None;
        }
        let taken = sheets.min(outlet.sheets);
        sheets -= outlet.sheets;
        Some(Outlet { sheets: taken, ..*outlet })
    })
}

//! What one part makes of the sheet counts: its factory top-ups, its holding costs and its leftovers.
//!
//! This is the innermost loop of annealing, so it is lenient in two ways. It takes all of a part's new
//! blanks to cost the same to hold, which makes the score one pass over the months. And it lets the rules
//! on leftovers be broken at a penalty.

use super::pool::Pool;
use crate::optimize::part::Part;

/// For breaking a rule at all, and for each sheet's worth of blanks, in the group's money.
const FLAT_PENALTY: f64 = 0.25;
const PENALTY_PER_SHEET: f64 = 3.0;

/// What a part adds to the plan's value, beyond the profits of the slots.
#[derive(Clone, Copy, Default)]
pub(super) struct Score {
    pub value: f64,
    /// What a move's lenient score is compared with, when moves are screened.
    pub lenient_value: f64,
    /// Whether it breaks a rule on leftovers.
    pub is_broken: bool,
}

/// What the runs give one part in one month, in blanks.
#[derive(Clone, Copy, Default)]
pub(super) struct Supply {
    /// From new patterns, less the need.
    pub net_new: f64,
    /// From factory runs that are slots of the plan, as against top-ups.
    pub factory: f64,
}

impl Supply {
    #[inline]
    pub fn add(&mut self, blanks: f64, is_factory: bool) {
        if is_factory {
            self.factory += blanks;
        } else {
            self.net_new += blanks;
        }
    }
}

/// What one part takes of the limits in one month, beyond what the slots take.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct PartLoad {
    pub top_up_sheets: f64,
    /// 1 where the top-up is a run of its own, and else 0.
    pub top_up_runs: f64,
    /// In blanks, at the month's end.
    pub stock: f64,
}

/// A part's blanks, summed through the months. New blanks are used before factory ones.
#[derive(Default)]
pub(super) struct Totals {
    /// New blanks so far, less the needs so far.
    net_new: f64,
    /// The furthest that new blanks have fallen behind the needs. Factory blanks must cover that many.
    shortage: f64,
    /// Factory blanks so far, top-ups included.
    factory: f64,
    /// The stocks at the months' ends, added up: of new blanks, and of all.
    new_blank_months: f64,
    blank_months: f64,
    pub top_up_cost: f64,
}

impl Totals {
    /// `supplies` and `top_up_costs` are by month, and `visit` hears each month's load.
    #[inline]
    pub fn of(part: &Part, supplies: &[Supply], top_up_costs: &[f64], mut visit: impl FnMut(PartLoad)) -> Totals {
        let mut totals = Totals::default();
        for (supply, top_up_cost) in supplies.iter().zip(top_up_costs) {
            totals.net_new += supply.net_new;
            totals.factory += supply.factory;
            // Unlike `max`, this form compiles to one instruction.
            totals.shortage = if -totals.net_new > totals.shortage { -totals.net_new } else { totals.shortage };

            // Top up with whole factory sheets. They join the month's factory run, if it has one.
            let mut load = PartLoad::default();
            if totals.shortage > totals.factory {
                load.top_up_sheets = sheets_for(totals.shortage - totals.factory, part.factory_yield);
                load.top_up_runs = if supply.factory == 0.0 { 1.0 } else { 0.0 };
                totals.factory += load.top_up_sheets * part.factory_yield;
                totals.top_up_cost += load.top_up_runs * top_up_cost;
            }

            load.stock = totals.stock();
            totals.new_blank_months += totals.new_stock();
            totals.blank_months += load.stock;
            visit(load);
        }
        totals
    }

    /// At the end of the last month summed.
    #[inline]
    fn stock(&self) -> f64 {
        self.net_new + self.factory
    }

    #[inline]
    fn new_stock(&self) -> f64 {
        self.net_new + self.shortage
    }

    /// For the part at this index. Its penalties are multiplied by `strictness`.
    #[inline]
    pub fn lenient_score(&self, pool: &Pool, at: usize, strictness: f64) -> Score {
        let group = pool.group;
        let part = &group.parts[at];
        let of_factory = group.costs.of_factory_blank(part);
        let of_new = group.costs.of_blank(part, pool.usual_savings[at]);

        // The slots' profits count a credit for every new blank, so that of the leftovers is taken back.
        let holding = of_factory.monthly_holding(self.blank_months - self.new_blank_months)
            + of_new.monthly_holding(self.new_blank_months);
        let value = -holding - of_new.credit(self.new_stock()) - self.top_up_cost;

        // Leaving a factory run out saves its set-up, so the penalty must grow with that.
        let flat_penalty = (FLAT_PENALTY + 0.5 * group.factories[at].set_up_cost) * strictness;
        let sheet_penalty = PENALTY_PER_SHEET * strictness;
        let leftovers = self.stock();

        // Where leftovers are kept, new blanks may be left up to the surplus, and factory ones up to a sheet less one.
        if part.write_off.is_none() {
            let excess = self.new_stock().max(leftovers - part.factory_yield + 1.0) - part.surplus;
            if excess > 0.0 {
                let penalty = flat_penalty + (pool.top_prices[at] + sheet_penalty) * excess / part.factory_yield;
                return Score::lenient(value - penalty, true);
            }
            return Score::lenient(value, false);
        }

        // Where they are written off, the last factory sheet makes a steep step in the value. So it may be
        // left uncut, at a penalty on the blanks that are then short.
        let write_off = of_factory.write_off(leftovers);
        let uncut_penalty = flat_penalty + sheet_penalty * (part.factory_yield - leftovers) / part.factory_yield;
        let is_uncut = self.factory > 0.0 && leftovers < part.factory_yield && uncut_penalty < write_off;
        Score::lenient(value - if is_uncut { uncut_penalty } else { write_off }, is_uncut)
    }
}

impl Score {
    #[inline]
    fn lenient(value: f64, is_broken: bool) -> Score {
        Score { value, lenient_value: value, is_broken }
    }
}

/// The sheets that yield at least so many whole blanks. A cast rounds down much faster than `ceil` rounds up.
#[inline]
fn sheets_for(blanks: f64, per_sheet: f64) -> f64 {
    ((blanks + per_sheet - 0.5) / per_sheet) as i64 as f64
}

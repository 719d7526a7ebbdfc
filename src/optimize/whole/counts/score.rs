//! What one part makes of the sheet counts: its factory top-ups, its charges and its leftovers.

use super::pool::Pool;
use crate::optimize::part::Part;

/// For breaking a rule at all, and for each sheet's worth of blanks, in the group's money.
const FLAT_PENALTY: f64 = 0.25;
const PENALTY_PER_SHEET: f64 = 3.0;

#[derive(Clone, Copy, Default)]
pub(super) struct Score {
    pub value: f64,
    /// The lenient value, against which moves are sifted.
    pub rough: f64,
    pub is_broken: bool,
}

impl Score {
    fn lenient(value: f64, is_broken: bool) -> Score {
        Score { value, rough: value, is_broken }
    }
}

/// What the runs give one part in one month, in blanks.
#[derive(Clone, Copy, Default)]
pub(super) struct Supply {
    /// From new patterns, less the need.
    pub balance: f64,
    pub factory: f64,
}

impl Supply {
    #[inline]
    pub fn add(&mut self, blanks: f64, is_factory: bool) {
        *(if is_factory { &mut self.factory } else { &mut self.balance }) += blanks;
    }
}

/// What one part takes of the limits in one month.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Trace {
    pub top_up_sheets: f64,
    /// 1 where the top-up is a run of its own.
    pub top_up_runs: f64,
    pub stock: f64,
}

/// A part's blanks, followed through the months.
#[derive(Default)]
pub(super) struct Walk {
    /// New blanks so far, less the needs so far.
    balance: f64,
    /// The most that new blanks have fallen behind, which the factory pattern must cover.
    short: f64,
    /// Factory blanks so far.
    factory: f64,
    /// Blanks in stock, summed over the months' ends: the new ones, and all.
    new_stock: f64,
    stock: f64,
    pub top_up_cost: f64,
}

impl Walk {
    /// `top_up_costs` are by month, and `trace` hears of each month.
    #[inline]
    pub fn through(part: &Part, supplies: &[Supply], top_up_costs: &[f64], mut trace: impl FnMut(Trace)) -> Walk {
        let mut walk = Walk::default();
        for (supply, cost) in supplies.iter().zip(top_up_costs) {
            walk.balance += supply.balance;
            walk.factory += supply.factory;
            walk.short = if -walk.balance > walk.short { -walk.balance } else { walk.short };
            let mut month = Trace::default();
            if walk.short > walk.factory {
                month.top_up_sheets =
                    ((walk.short - walk.factory + part.factory_yield - 0.5) / part.factory_yield) as i64 as f64;
                month.top_up_runs = f64::from(u8::from(supply.factory == 0.0));
                walk.factory += month.top_up_sheets * part.factory_yield;
                walk.top_up_cost += month.top_up_runs * cost;
            }
            month.stock = walk.balance + walk.factory;
            walk.new_stock += walk.balance + walk.short;
            walk.stock += month.stock;
            trace(month);
        }
        walk
    }

    /// All new blanks cost the same to hold, and a rule may be broken at a penalty times `strictness`.
    #[inline]
    pub fn lenient_score(&self, pool: &Pool, at: usize, strictness: f64) -> Score {
        let (part, costs, saving) = (&pool.group.parts[at], pool.group.costs, pool.usual_savings[at]);
        let (unused, leftover) = (self.balance + self.short, self.balance + self.factory);
        let charges = costs.of_blank(part, 0.0).monthly_holding(self.stock - self.new_stock)
            + costs.of_blank(part, saving).monthly_holding(self.new_stock);
        let value = -charges - costs.of_blank(part, saving).credit(unused) - self.top_up_cost;
        // Leaving a factory run out saves its set-up, so the penalty must grow with that.
        let set_up = pool.group.factories[at].set_up_cost;
        let (flat, penalty) = ((FLAT_PENALTY + 0.5 * set_up) * strictness, PENALTY_PER_SHEET * strictness);
        let Some(loss) = part.write_off else {
            let excess = unused.max(leftover - part.factory_yield + 1.0) - part.surplus;
            let is_broken = excess > 0.0;
            let penalty =
                if is_broken { flat + (pool.top_prices[at] + penalty) * excess / part.factory_yield } else { 0.0 };
            return Score::lenient(value - penalty, is_broken);
        };
        // The last factory sheet may be left uncut, which smooths the step that it makes.
        let uncut = flat + penalty * (part.factory_yield - leftover) / part.factory_yield;
        let is_broken = self.factory > 0.0 && leftover < part.factory_yield && uncut < loss * leftover;
        Score::lenient(value - if is_broken { uncut } else { loss * leftover }, is_broken)
    }
}

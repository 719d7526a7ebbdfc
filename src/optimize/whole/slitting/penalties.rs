//! What the search is charged for each rule that its plan breaks.
//!
//! A fixed penalty is either too low to be heeded or so high that the search cannot move. So each need, each part's
//! surplus and each limit has a weight of its own, which rises while that rule is broken and sinks while it is kept.
//! It is the scheme of the breakout method and of guided local search.

use crate::optimize::group::Group;
use crate::optimize::part::Part;

/// Of a blank's cost, for each month that it is late, and for being left over beyond the allowed surplus.
pub(super) const LEAST_FOR_BLANKS: f64 = 0.01;
const MOST_FOR_BLANKS: f64 = 1e7;
/// In the group's money, for a unit of overrun. It stays far below the others, as needs must be met in any case.
const LEAST_FOR_OVERRUN: f64 = 0.05;
const MOST_FOR_OVERRUN: f64 = 1e3;
/// To be short of a blank spares its metal, so where leftovers are written off it costs that so many times at least.
const LEAST_WRITE_OFFS: f64 = 3.0;
const RISE: f64 = 1.25;
const FALL: f64 = 0.96;
const RISE_OF_FLOORS: f64 = 1.08;

/// However few blanks are at fault, they count for so much of the group's money. Else the last few would never go.
pub(super) const LEAST_FAULT: f64 = 0.1;

#[derive(Clone)]
pub(super) struct Penalties {
    /// By part and month.
    pub shortage: Vec<f64>,
    /// By part.
    pub excess: Vec<f64>,
    /// By the limits' rows.
    pub overrun: Vec<f64>,
    /// By part: what its weights never sink below.
    pub floors: Vec<f64>,
}

impl Penalties {
    /// `strictness` is 1 for the least weights. Those for blanks never sink below the `floor`.
    pub fn new(group: &Group, strictness: f64, floor: f64) -> Penalties {
        let of_write_off = |part: &Part| LEAST_WRITE_OFFS * part.write_off.unwrap_or(0.0) / part.cost;
        let floors: Vec<f64> = group.parts.iter().map(|part| floor.max(of_write_off(part))).collect();
        let first: Vec<f64> = floors.iter().map(|floor| floor.max(strictness * LEAST_FOR_BLANKS)).collect();
        Penalties {
            shortage: first.iter().flat_map(|&weight| vec![weight; group.months]).collect(),
            excess: first,
            floors,
            overrun: vec![strictness * LEAST_FOR_OVERRUN; group.limits.capacity.len()],
        }
    }
}

/// How weights change after a round of moves.
#[derive(Clone, Copy)]
pub(super) struct Adjustment {
    /// Near its end a chain must come to a plan that keeps the rules, so weights only rise.
    pub may_fall: bool,
}

impl Adjustment {
    /// Were only the broken rules to grow dearer, each would be mended by breaking another that is still cheap.
    pub fn of_floor(self, floor: &mut f64) {
        if !self.may_fall {
            *floor = (*floor * RISE_OF_FLOORS).min(MOST_FOR_BLANKS);
        }
    }

    pub fn of_blanks(self, weight: &mut f64, floor: f64, is_broken: bool) {
        *weight = (*weight * self.factor(is_broken)).max(floor).min(MOST_FOR_BLANKS);
    }

    pub fn of_overrun(self, weight: &mut f64, is_broken: bool) {
        *weight = (*weight * self.factor(is_broken)).clamp(LEAST_FOR_OVERRUN, MOST_FOR_OVERRUN);
    }

    fn factor(self, is_broken: bool) -> f64 {
        if is_broken {
            RISE
        } else if self.may_fall {
            FALL
        } else {
            1.0
        }
    }
}

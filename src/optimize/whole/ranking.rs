//! For each need, the patterns that are most worth trying for it.
//!
//! A group may have many thousands of patterns, and a random move among all of them would hardly ever pay.
//! Prices tell how far each falls short of paying, so the annealing searches keep to the best few.

use crate::optimize::group::Group;
use crate::optimize::order::compare;
use crate::optimize::pattern::Pattern;
use std::sync::Arc;

/// For each need.
const MOST_RANKED: usize = 64;
/// Shortfalls are rounded to this many parts of the unit, so that the order does not hang on the prices' last digits.
const SHORTFALL_STEPS: f64 = 1e4;

/// By part and month: patterns that yield that part, the best first.
pub(super) type Ranking = Vec<Vec<Ranked>>;

pub(super) struct Ranked {
    pub pattern: Arc<Pattern>,
    /// How far it falls short of paying in that month. 0 or more.
    pub shortfall: f64,
}

/// A small form of [`Ranked`], as there may be millions while the ranking is made.
#[derive(Clone, Copy)]
struct Contender {
    pattern: u32,
    shortfall: f32,
}

/// `shortfalls` fills in a pattern's shortfall by month, and infinity where it cannot be cut.
pub(super) fn rank(
    group: &Group,
    patterns: &[Arc<Pattern>],
    mut shortfalls: impl FnMut(&Pattern, &mut [f64]),
) -> Ranking {
    let mut by_need: Vec<Vec<Contender>> = vec![Vec::new(); group.parts.len() * group.months];
    let mut by_month = vec![0.0; group.months];
    for (pattern, index) in patterns.iter().zip(0..) {
        shortfalls(pattern, &mut by_month);
        for (month, shortfall) in by_month.iter().enumerate() {
            if !shortfall.is_finite() || !group.may_cut(pattern, month) {
                continue;
            }
            let shortfall = ((shortfall * SHORTFALL_STEPS).round().max(0.0) / SHORTFALL_STEPS) as f32;
            for output in &pattern.outputs {
                let contenders = &mut by_need[output.part * group.months + month];
                contenders.push(Contender { pattern: index, shortfall });
                if contenders.len() >= 4 * MOST_RANKED {
                    keep_best(contenders);
                }
            }
        }
    }

    let mut ranking = Vec::new();
    for mut contenders in by_need {
        keep_best(&mut contenders);
        let ranked = contenders.into_iter().map(|contender| Ranked {
            pattern: patterns[contender.pattern as usize].clone(),
            shortfall: contender.shortfall.into(),
        });
        ranking.push(ranked.collect());
    }
    ranking
}

fn keep_best(contenders: &mut Vec<Contender>) {
    contenders.sort_by(|one, other| compare(one.shortfall, other.shortfall));
    contenders.truncate(MOST_RANKED);
}

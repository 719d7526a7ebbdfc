//! Rounds to whole sheets while generating patterns, as the ideal plan's alone often cost a sheet too many.
//!
//! Most of the ideal plan stands. What it leaves of each part's total need is a small one-month
//! problem: solve it, fix a sheet, solve what remains, and so on. Where that ends badly, the
//! search goes back and departs from its first choice, at first once, then twice, and so on.

use super::classic::counting;
use crate::optimize::Clock;
use crate::optimize::costs::Costs;
use crate::optimize::group::Group;
use crate::optimize::ideal::{self, Accuracy, Column, Estimate, LeftoverRule, Pricer, Relaxation, Solution};
use crate::optimize::order::compare;
use crate::optimize::pattern::{Pattern, PatternKey, Run};
use std::collections::{BTreeMap, HashSet};
use std::sync::Arc;

/// Of the estimate at each step, which needs no proof.
const AIM: Accuracy = Accuracy { precision: 1e-3, most_rounds: 40, steps: (60, 400) };

pub(super) struct Dived {
    pub runs: Vec<Run>,
    /// Every pattern that some step would have cut.
    pub patterns: Vec<Arc<Pattern>>,
}

/// What one step may fix a sheet of.
#[derive(Clone)]
enum Pick {
    New(Arc<Pattern>),
    Factory(usize),
}

impl Pick {
    fn is(&self, other: &Pick) -> bool {
        match (self, other) {
            (Pick::New(one), Pick::New(other)) => one.key == other.key,
            (Pick::Factory(one), Pick::Factory(other)) => one == other,
            _ => false,
        }
    }
}

#[derive(Clone)]
struct Node {
    /// By part: blanks still to cut.
    open: Vec<f64>,
    /// Of the fixed sheets, less their write-offs.
    value: f64,
    fixed: Vec<(Arc<Pattern>, f64)>,
}

/// A node's fractional plan, which is also where its children start from.
struct Outlook {
    patterns: Vec<(Arc<Pattern>, f64)>,
    prices: Vec<f64>,
    /// With their sheets, the best first.
    picks: Vec<(Pick, f64)>,
    value: f64,
}

struct Dive<'a> {
    group: &'a Group,
    clock: &'a Clock<'a>,
    work_left: u64,
    /// A node is dropped unless it promises this much more than the best.
    margin: f64,
    best: Node,
    patterns: BTreeMap<PatternKey, Arc<Pattern>>,
    /// Whether any choice was passed over for lack of departures.
    has_more: bool,
}

/// `standing` is the ideal plan rounded down.
pub(super) fn finish(group: &Group, ideal: &Solution, mut standing: Vec<Run>, share: f64, clock: &Clock) -> Dived {
    // One sheet of each pattern is held back, which gives the dive room to rearrange.
    let mut seen = HashSet::new();
    standing.iter_mut().filter(|run| seen.insert(run.pattern.key.clone())).for_each(|run| run.sheets -= 1.0);
    standing.retain(|run| run.sheets > 0.0);

    let mut root =
        Node { open: group.parts.iter().map(|part| part.needs.iter().sum()).collect(), value: 0.0, fixed: Vec::new() };
    standing.iter().for_each(|run| root.fix(group, &Pick::New(run.pattern.clone()), run.sheets));
    root.fixed.clear();
    let step = counting::common_sheet_cost(group);
    let work = if step.is_some() { group.params.dive_work_for_a_sheet } else { group.params.dive_work };
    let mut dive = Dive {
        group,
        clock,
        work_left: (work * share) as u64,
        margin: step.map_or(1e-3, |step| 0.997 * step),
        best: root.topped_up(group),
        patterns: BTreeMap::new(),
        has_more: true,
    };
    let mean_price =
        |prices: &[f64]| prices.iter().sum::<f64>() / prices.iter().filter(|&&price| price > 0.0).count().max(1) as f64;
    let patterns: Vec<_> = ideal
        .columns
        .iter()
        .map(|(column, _)| (column.pattern.clone(), 0.0))
        .filter(|(pattern, _)| !pattern.is_factory())
        .collect();
    let prices: Vec<f64> = ideal.prices.chunks(group.months).take(group.parts.len()).map(mean_price).collect();
    if let Some(outlook) = dive.look(&root, &patterns, &prices) {
        for departures in 0.. {
            dive.has_more = false;
            dive.explore(&root, &outlook, departures, &mut Vec::new(), departures == 0);
            if !dive.has_more || dive.work_left == 0 || !dive.promises(&outlook) {
                break;
            }
        }
    }
    let runs = timed(group, standing, &dive.best.fixed);
    Dived { runs, patterns: dive.patterns.into_values().collect() }
}

impl Node {
    fn fix(&mut self, group: &Group, pick: &Pick, sheets: f64) {
        let mut supply = |part: usize, blanks: f64| {
            self.value -= group.parts[part].write_off.unwrap_or(0.0) * (blanks - self.open[part]).max(0.0);
            self.open[part] = (self.open[part] - blanks).max(0.0);
        };
        match pick {
            Pick::Factory(part) => supply(*part, sheets * group.parts[*part].factory_yield),
            Pick::New(pattern) => {
                pattern.outputs.iter().for_each(|share| supply(share.part, sheets * share.blanks));
                self.value += sheets * pattern.saving;
                self.fixed.push((pattern.clone(), sheets));
            }
        }
    }

    /// With factory sheets for all that is still open.
    fn topped_up(&self, group: &Group) -> Node {
        let mut node = self.clone();
        for (at, part) in group.parts.iter().enumerate() {
            node.fix(group, &Pick::Factory(at), (node.open[at] / part.factory_yield).ceil());
        }
        node
    }
}

impl Dive<'_> {
    fn promises(&self, outlook: &Outlook) -> bool {
        outlook.value >= self.best.value + self.margin
    }

    /// Solves what is open at a node, starting from its parent's patterns and prices.
    fn look(&mut self, node: &Node, patterns: &[(Arc<Pattern>, f64)], prices: &[f64]) -> Option<Outlook> {
        let (group, clock) = (self.group, self.clock);
        let relaxation =
            Relaxation::one_month(group, node.open.clone(), Costs::NO_CAPITAL_CHARGE, LeftoverRule::Trimmed);
        let free = relaxation.blank_prices(&vec![0.0; prices.len()]);
        let is_wanted = |column: &Column| {
            column.uses.iter().all(Option::is_some) || matches!(column.pattern.key, PatternKey::Listed { .. })
        };
        let start = patterns.iter().filter_map(|(pattern, sheets)| {
            Some((relaxation.best_column(pattern, 0, &free).filter(is_wanted)?, *sheets))
        });
        let mut estimate = Estimate::new(start.collect(), prices.to_vec());
        let mut pricer = Pricer::new(&relaxation, clock);
        estimate.refine(&relaxation, &mut pricer, AIM, clock);
        let columns = estimate.promising(30.0 * AIM.precision);
        let rows = node.open.iter().filter(|&&open| open > 0.0).count();
        let simplex_work = (60 * rows * (rows + columns.len()) + 100_000) as u64;
        self.work_left = self.work_left.saturating_sub(estimate.work + pricer.work + simplex_work);
        let plan = ideal::best_plan(&relaxation, columns, clock)?;

        let taken = ideal::taken(plan.iter().map(|(column, sheets)| (column, *sheets)), node.open.len());
        let mut picks: Vec<(Pick, f64)> =
            plan.iter().map(|(column, sheets)| (Pick::New(column.pattern.clone()), *sheets)).collect();
        for (at, part) in
            group.parts.iter().enumerate().filter(|(at, part)| part.write_off.is_some() && node.open[*at] > 0.0)
        {
            picks.push((
                Pick::Factory(at),
                (node.open[at] - taken[at] * part.factory_yield) / part.factory_yield.min(node.open[at]),
            ));
        }
        picks.retain(|(_, sheets)| *sheets > 1e-6);
        picks.sort_by(|one, other| compare(other.1, one.1));
        self.patterns.extend(plan.iter().map(|(column, _)| (column.pattern.key.clone(), column.pattern.clone())));
        Some(Outlook {
            value: node.value + ideal::value(&plan)
                - (0..node.open.len()).map(|part| relaxation.factory_loss(part)).sum::<f64>(),
            patterns: estimate.columns.into_iter().map(|column| column.pattern).zip(estimate.sheets).collect(),
            prices: estimate.prices,
            picks,
        })
    }

    /// `passed` holds the picks that were already tried higher up. The first dive is seen through whatever it costs.
    fn explore(&mut self, node: &Node, outlook: &Outlook, departures: usize, passed: &mut Vec<Pick>, is_first: bool) {
        let already_passed = passed.len();
        let picks: Vec<_> =
            outlook.picks.iter().filter(|(pick, _)| !passed.iter().any(|other| other.is(pick))).collect();
        for (rank, (pick, sheets)) in picks.iter().enumerate() {
            if (self.work_left == 0 && !is_first) || !self.promises(outlook) || self.clock.is_up() {
                break;
            }
            if rank > departures {
                self.has_more = true;
                break;
            }
            let mut child = node.clone();
            if rank == 0 && *sheets >= 1.0 - 1e-9 {
                picks
                    .iter()
                    .take_while(|(_, sheets)| *sheets >= 1.0 - 1e-9)
                    .for_each(|(pick, sheets)| child.fix(self.group, pick, (sheets + 1e-9).floor()));
            } else {
                child.fix(self.group, pick, 1.0);
            }
            let finished = child.topped_up(self.group);
            if finished.value > self.best.value {
                self.best = finished;
            }
            if child.open != node.open
                && child.open.iter().any(|&open| open > 0.0)
                && let Some(next) = self.look(&child, &outlook.patterns, &outlook.prices)
            {
                self.explore(&child, &next, departures - rank, passed, is_first);
            }
            passed.push(pick.clone());
        }
        passed.truncate(already_passed);
    }
}

/// Adds each sheet of the dive in the first month that one of its parts runs short.
fn timed(group: &Group, mut runs: Vec<Run>, fixed: &[(Arc<Pattern>, f64)]) -> Vec<Run> {
    let mut supplies = vec![vec![0.0; group.months]; group.parts.len()];
    let add = |supplies: &mut Vec<Vec<f64>>, run: &Run| {
        run.pattern.outputs.iter().for_each(|share| supplies[share.part][run.month] += share.blanks * run.sheets);
    };
    runs.iter().for_each(|run| add(&mut supplies, run));
    for (pattern, sheets) in fixed {
        let first_short = |part: usize| {
            let mut stock = 0.0;
            supplies[part].iter().zip(&group.parts[part].needs).position(|(supply, need)| {
                stock += supply - need;
                stock < 0.0
            })
        };
        let month = pattern.outputs.iter().filter_map(|share| first_short(share.part)).min().unwrap_or(0);
        let run = Run { pattern: pattern.clone(), month, sheets: *sheets };
        add(&mut supplies, &run);
        runs.push(run);
    }
    runs
}

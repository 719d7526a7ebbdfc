//! Rounds to whole sheets while generating patterns, as the ideal plan's alone often cost a sheet too many.
//!
//! The method is diving with limited discrepancy, the usual primal heuristic of column generation. Most of the
//! ideal plan stands. What it leaves of each part's total need is a small problem of one month: solve
//! that in fractions, fix a sheet, solve what remains, and so on. Where that ends badly, the search goes back
//! and departs from its first choices: by one place in their order, then by two, and so on.

use super::classic::counting;
use super::rounding::WHOLE_TOLERANCE;
use crate::optimize::Clock;
use crate::optimize::costs::Costs;
use crate::optimize::group::Group;
use crate::optimize::ideal::{self, Accuracy, Activity, Estimate, LeftoverRule, Pricer, Relaxation, Solution};
use crate::optimize::order::compare;
use crate::optimize::pattern::{Pattern, PatternKey, Run};
use std::collections::{BTreeMap, HashSet};
use std::sync::Arc;

/// Of the estimate at each node, which needs no proof.
const ACCURACY: Accuracy = Accuracy { precision: 1e-3, most_rounds: 40, early_steps: 60, settled_steps: 400 };
/// A node must promise this much more than the best plan, or where values come in steps, this share of a step.
const LEAST_GAIN: f64 = 1e-3;
const LEAST_SHARE_OF_A_STEP: f64 = 0.997;
/// Fewer sheets in a node's relaxation are none.
const LEAST_SHEETS: f64 = 1e-6;

pub(super) struct Dived {
    pub runs: Vec<Run>,
    /// Every pattern that some node would have cut.
    pub patterns: Vec<Arc<Pattern>>,
}

/// So many sheets of a pattern, in no month yet.
#[derive(Clone)]
struct Sheets {
    pattern: Arc<Pattern>,
    count: f64,
}

/// The whole sheets that are fixed so far.
#[derive(Clone)]
struct Node {
    /// By part: the blanks still to cut.
    open: Vec<f64>,
    /// The fixed sheets' saving, less their write-offs.
    value: f64,
    /// Of new patterns only. Factory sheets come back by themselves, as top-ups.
    fixed: Vec<Sheets>,
}

/// Where an estimate starts from.
struct WarmStart {
    sheets: Vec<Sheets>,
    /// By part.
    prices: Vec<f64>,
}

/// What is open at a node, solved in fractions of sheets.
struct Relaxed {
    /// What it cuts, the most sheets first. The node's children fix these.
    branches: Vec<Sheets>,
    /// With the node's own. No plan below the node is worth much more.
    value: f64,
    for_children: WarmStart,
}

struct Dive<'a> {
    group: &'a Group,
    clock: &'a Clock<'a>,
    work_left: u64,
    least_gain: f64,
    best: Node,
    patterns: BTreeMap<PatternKey, Arc<Pattern>>,
    /// The branches already tried on the way to the present node. Trying them again would only repeat plans.
    tabu: Vec<PatternKey>,
    /// The first dive is seen through whatever it costs.
    is_first: bool,
    /// Whether any branch was passed over for lack of discrepancies.
    was_cut_short: bool,
}

/// Finishes the ideal plan, which comes `rounded` down. `share` is the group's share of the plant's work.
pub(super) fn finish(group: &Group, ideal: &Solution, rounded: Vec<Run>, share: f64, clock: &Clock) -> Dived {
    let standing = with_a_sheet_held_back(rounded);
    let root = Node::after(group, &standing);

    // In the classic problem, only a whole sheet saved is a gain, and that is worth more work.
    let sheet_cost = counting::common_sheet_cost(group);
    let work = if sheet_cost.is_some() { group.params.dive_work_for_a_sheet } else { group.params.dive_work };
    let mut dive = Dive {
        group,
        clock,
        work_left: (work * share) as u64,
        least_gain: sheet_cost.map_or(LEAST_GAIN, |cost| LEAST_SHARE_OF_A_STEP * cost),
        best: root.topped_up(group),
        patterns: BTreeMap::new(),
        tabu: Vec::new(),
        is_first: true,
        was_cut_short: false,
    };

    if let Some(relaxed) = dive.relax(&root, &WarmStart::from_ideal(group, ideal)) {
        for discrepancies in 0.. {
            dive.is_first = discrepancies == 0;
            dive.was_cut_short = false;
            dive.explore(&root, &relaxed, discrepancies);
            if !dive.was_cut_short || dive.work_left == 0 || !dive.promises(&relaxed) {
                break;
            }
        }
    }
    Dived { runs: with_months(group, standing, dive.best.fixed), patterns: dive.patterns.into_values().collect() }
}

/// With one sheet fewer of each pattern, which gives the dive room to rearrange.
fn with_a_sheet_held_back(mut runs: Vec<Run>) -> Vec<Run> {
    let mut seen = HashSet::new();
    for run in &mut runs {
        if seen.insert(run.pattern.key.clone()) {
            run.sheets -= 1.0;
        }
    }
    runs.retain(|run| run.sheets > 0.0);
    runs
}

impl WarmStart {
    /// The ideal plan's new patterns, and each part's mean price over the months in which it has one.
    fn from_ideal(group: &Group, ideal: &Solution) -> WarmStart {
        let mut sheets = Vec::new();
        for Activity { column, .. } in &ideal.plan {
            if !column.pattern.is_factory() {
                sheets.push(Sheets { pattern: column.pattern.clone(), count: 0.0 });
            }
        }
        let mut prices = Vec::new();
        for by_month in ideal.prices.chunks(group.months).take(group.parts.len()) {
            let priced_months = by_month.iter().filter(|&&price| price > 0.0).count();
            prices.push(by_month.iter().sum::<f64>() / priced_months.max(1) as f64);
        }
        WarmStart { sheets, prices }
    }

    /// Its sheets as a plan of another relaxation.
    fn plan(&self, relaxation: &Relaxation) -> Vec<Activity> {
        let no_prices = relaxation.blank_prices(&vec![0.0; self.prices.len()]);
        let mut plan = Vec::new();
        for Sheets { pattern, count } in &self.sheets {
            let Some(column) = relaxation.best_column(pattern, 0, &no_prices) else { continue };
            // A layout with a strip that is no longer needed is better generated afresh without it.
            if column.uses.iter().all(Option::is_some) || matches!(pattern.key, PatternKey::Listed { .. }) {
                plan.push(Activity { column, sheets: *count });
            }
        }
        plan
    }
}

impl Node {
    /// What these runs leave open. They are not among its fixed sheets.
    fn after(group: &Group, runs: &[Run]) -> Node {
        let open = group.parts.iter().map(|part| part.total_need()).collect();
        let mut node = Node { open, value: 0.0, fixed: Vec::new() };
        for run in runs {
            node.fix(group, &run.pattern, run.sheets);
        }
        node.fixed.clear();
        node
    }

    fn fix(&mut self, group: &Group, pattern: &Arc<Pattern>, count: f64) {
        for output in &pattern.outputs {
            let blanks = count * output.blanks;
            let open = &mut self.open[output.part];
            let costs = group.costs.of_blank(&group.parts[output.part], output.saving);
            self.value -= costs.write_off((blanks - *open).max(0.0));
            *open = (*open - blanks).max(0.0);
        }
        if !pattern.is_factory() {
            self.value += count * pattern.saving;
            self.fixed.push(Sheets { pattern: pattern.clone(), count });
        }
    }

    /// With factory sheets for all that is still open.
    fn topped_up(&self, group: &Group) -> Node {
        let mut node = self.clone();
        for (at, part) in group.parts.iter().enumerate() {
            node.fix(group, &group.factories[at], (node.open[at] / part.factory_yield).ceil());
        }
        node
    }
}

impl Dive<'_> {
    fn promises(&self, relaxed: &Relaxed) -> bool {
        relaxed.value >= self.best.value + self.least_gain
    }

    /// Solves what is open at a node. None where the solver fails or time is up.
    fn relax(&mut self, node: &Node, start: &WarmStart) -> Option<Relaxed> {
        let group = self.group;
        let relaxation =
            Relaxation::one_month(group, node.open.clone(), Costs::NO_CAPITAL_CHARGE, LeftoverRule::Trimmed);

        // The estimate generates the columns, and the simplex method picks a vertex among the best of them.
        let mut estimate = Estimate::new(&relaxation, start.plan(&relaxation), start.prices.clone());
        let mut pricer = Pricer::new(&relaxation, self.clock);
        estimate.refine(&relaxation, &mut pricer, ACCURACY, self.clock);
        let columns = estimate.promising(30.0 * ACCURACY.precision);
        let rows = node.open.iter().filter(|&&open| open > 0.0).count();
        let simplex_work = (60 * rows * (rows + columns.len()) + 100_000) as u64;
        self.work_left = self.work_left.saturating_sub(estimate.work + pricer.work + simplex_work);
        let plan = ideal::best_plan(&relaxation, columns, self.clock)?;

        for Activity { column, .. } in &plan {
            self.patterns.insert(column.pattern.key.clone(), column.pattern.clone());
        }
        let factory_losses: f64 = (0..group.parts.len()).map(|part| relaxation.factory_loss(part)).sum();
        Some(Relaxed {
            branches: branches(group, node, &plan),
            value: node.value + ideal::value(&plan) - factory_losses,
            for_children: WarmStart { sheets: sheets_of(&estimate.plan), prices: estimate.prices },
        })
    }

    /// Searches below a node. Taking its n-th branch rather than its first costs n − 1 discrepancies.
    fn explore(&mut self, node: &Node, relaxed: &Relaxed, discrepancies: usize) {
        let tabu_before = self.tabu.len();
        let branches: Vec<&Sheets> =
            relaxed.branches.iter().filter(|branch| !self.tabu.contains(&branch.pattern.key)).collect();
        for (rank, branch) in branches.iter().enumerate() {
            if (self.work_left == 0 && !self.is_first) || !self.promises(relaxed) || self.clock.is_up() {
                break;
            }
            if rank > discrepancies {
                self.was_cut_short = true;
                break;
            }

            // The first child takes all the relaxation's whole sheets at once, if it has any. Any other takes
            // one sheet.
            let mut child = node.clone();
            if rank == 0 && branch.has_a_whole_sheet() {
                for whole in branches.iter().take_while(|branch| branch.has_a_whole_sheet()) {
                    child.fix(self.group, &whole.pattern, (whole.count + WHOLE_TOLERANCE).floor());
                }
            } else {
                child.fix(self.group, &branch.pattern, 1.0);
            }

            // Factory sheets make a plan of any node.
            let finished = child.topped_up(self.group);
            if finished.value > self.best.value {
                self.best = finished;
            }

            if child.open != node.open
                && child.open.iter().any(|&open| open > 0.0)
                && let Some(next) = self.relax(&child, &relaxed.for_children)
            {
                self.explore(&child, &next, discrepancies - rank);
            }
            self.tabu.push(branch.pattern.key.clone());
        }
        self.tabu.truncate(tabu_before);
    }
}

impl Sheets {
    fn has_a_whole_sheet(&self) -> bool {
        self.count >= 1.0 - WHOLE_TOLERANCE
    }
}

fn sheets_of(plan: &[Activity]) -> Vec<Sheets> {
    plan.iter().map(|activity| Sheets { pattern: activity.column.pattern.clone(), count: activity.sheets }).collect()
}

/// What a node's relaxed plan cuts, the most sheets first.
fn branches(group: &Group, node: &Node, plan: &[Activity]) -> Vec<Sheets> {
    let mut branches = sheets_of(plan);

    // Factory sheets are the rows' slack. They are worth branching on only where their leftovers are written off.
    let taken = ideal::taken(plan, group.parts.len());
    for (at, part) in group.parts.iter().enumerate() {
        let open = node.open[at];
        if part.write_off.is_some() && open > 0.0 {
            let count = (open - taken[at] * part.factory_yield) / part.factory_yield.min(open);
            branches.push(Sheets { pattern: group.factories[at].clone(), count });
        }
    }
    branches.retain(|branch| branch.count > LEAST_SHEETS);
    branches.sort_by(|one, other| compare(other.count, one.count));
    branches
}

/// Adds each of the dive's sheets to the runs, in the first month that one of its parts runs short.
fn with_months(group: &Group, mut runs: Vec<Run>, fixed: Vec<Sheets>) -> Vec<Run> {
    // By part and month.
    let mut supplies = vec![vec![0.0; group.months]; group.parts.len()];
    for run in &runs {
        add_supplies(&mut supplies, run);
    }
    for Sheets { pattern, count } in fixed {
        let short_months = pattern
            .outputs
            .iter()
            .filter_map(|output| first_short_month(&supplies[output.part], &group.parts[output.part].needs));
        let month = short_months.min().unwrap_or(0);
        let run = Run { pattern, month, sheets: count };
        add_supplies(&mut supplies, &run);
        runs.push(run);
    }
    runs
}

fn add_supplies(supplies: &mut [Vec<f64>], run: &Run) {
    for output in &run.pattern.outputs {
        supplies[output.part][run.month] += output.blanks * run.sheets;
    }
}

fn first_short_month(supplies: &[f64], needs: &[f64]) -> Option<usize> {
    let mut stock = 0.0;
    for (month, (supply, need)) in supplies.iter().zip(needs).enumerate() {
        stock += supply - need;
        if stock < 0.0 {
            return Some(month);
        }
    }
    None
}

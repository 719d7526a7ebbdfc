//! Orders to start the search from, each by a rule that a foreman might use.

use super::month::{Month, Portion};
use super::shortage::HORIZON;
use super::timeline::Timeline;
use crate::plant::MaterialId;
use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};

/// Runs that are needed within so many days of each other are cut material by material.
const SPANS: [usize; 5] = [1, 3, 7, 14, usize::MAX];

/// A portion, with the day on which it is needed if all that are needed sooner are cut before it.
#[derive(Clone)]
pub(super) struct Needed {
    pub portion: Portion,
    pub day: usize,
}

/// The best of the rules' orders.
pub(super) fn best<'m>(month: &'m Month, portions: Vec<Portion>) -> Timeline<'m> {
    let by_need = by_need(month, portions, |_| 0);
    let mut orders = Vec::new();
    for span in SPANS {
        let mut order: Vec<&Needed> = by_need.iter().collect();
        order.sort_by_key(|needed| (needed.day / span, needed.portion.run));
        orders.push(order);

        // Where not all can be in time, it pays to cut first what gives most blanks in an hour.
        let mut order: Vec<&Needed> = by_need.iter().collect();
        order.sort_by(|one, other| time_per_blank(&one.portion).total_cmp(&time_per_blank(&other.portion)));
        order.sort_by_key(|needed| (needed.day >= HORIZON, needed.day / span));
        orders.push(order);
    }

    let mut best = around_steel(month, &by_need.iter().collect::<Vec<_>>());
    for order in orders {
        let timeline = around_steel(month, &order);
        if timeline.score() < best.score() {
            best = timeline;
        }
    }
    best
}

fn time_per_blank(portion: &Portion) -> f64 {
    portion.duration / portion.blanks.iter().map(|blanks| blanks.count).sum::<f64>()
}

/// Takes again and again the portion whose part runs out first. `stage` gives each portion, by its place, a prior order.
pub(super) fn by_need(month: &Month, portions: Vec<Portion>, stage: impl Fn(usize) -> usize) -> Vec<Needed> {
    let mut shortage = month.shortage.clone();
    let mut queue: BinaryHeap<_> =
        portions.iter().enumerate().map(|(at, portion)| Reverse((stage(at), 0, portion.run, at))).collect();
    let mut order = Vec::new();
    while let Some(Reverse((stage, day_in_queue, run, at))) = queue.pop() {
        // What this month does not need comes last, by the month that does.
        let beyond = HORIZON + month.runs[run].first_use.unwrap_or(month.plant.months());
        let day = shortage.first_short_day(&portions[at].blanks).unwrap_or(beyond);
        // Other portions only ever put the day off, so it is enough to look at it again when its turn has come.
        if day > day_in_queue {
            queue.push(Reverse((stage, day, run, at)));
            continue;
        }
        shortage.move_ready(&portions[at].blanks, HORIZON, 0);
        order.push(Needed { portion: portions[at].clone(), day });
    }
    order
}

/// Keeps to an order of priority, except that no machine waits for steel while it could cut something else.
fn around_steel<'m>(month: &'m Month, order: &[&Needed]) -> Timeline<'m> {
    let releases = releases(month, order);
    let mut starts = Vec::new();
    for machine in month.plant.machine_ids() {
        let mut waiting: Vec<usize> = (0..order.len()).filter(|&at| order[at].portion.machine == machine).collect();
        waiting.sort_by_key(|&at| Reverse(releases[at]));
        let mut ready = BinaryHeap::new();
        let mut time = month.machines[machine.0].busy_until;
        loop {
            while let Some(at) = waiting.pop_if(|at| releases[*at] as f64 <= time) {
                ready.push(Reverse(at));
            }
            match (ready.pop(), waiting.last()) {
                (Some(Reverse(at)), _) => {
                    starts.push((time, at));
                    time += order[at].portion.duration;
                }
                (None, Some(&next)) => time = releases[next] as f64,
                (None, None) => break,
            }
        }
    }
    starts.sort_by(|(one, _), (other, _)| one.total_cmp(other));
    Timeline::new(month, starts.into_iter().map(|(_, at)| order[at].portion.clone()).collect())
}

/// By portion: the first time at which there is steel for it that none before it in the order counts on.
fn releases(month: &Month, order: &[&Needed]) -> Vec<usize> {
    let mut free: BTreeMap<MaterialId, Vec<f64>> = BTreeMap::new();
    for (&material, arrivals) in &month.steel {
        free.insert(material, arrivals.iter().map(|arrival| arrival.so_far).collect());
    }
    let mut releases = Vec::new();
    for Needed { portion, .. } in order {
        let mut release = portion.wait.until;
        for &(material, sheets) in &portion.steel {
            let Some(free) = free.get_mut(&material) else { continue };
            let arrival = free.iter().rposition(|&free| free < sheets).map_or(0, |lacking| lacking + 1);
            for free in &mut free[arrival..] {
                *free -= sheets;
            }
            release = release.max(month.steel[&material][arrival].wait.until);
        }
        releases.push(release);
    }
    releases
}

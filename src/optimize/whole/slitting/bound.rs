//! A bound on any plan on coils, from the ideal plan's bound and its prices.
//!
//! At those prices no coil earns more than the needs and limits that it takes are worth. So a plan is worth the ideal
//! bound, less its set-ups, less what its blanks lose by waiting for a later month's price. A run serves only so many
//! parts, so each part can be charged its share of a set-up in every month that cuts it. That leaves a lot-sizing
//! problem for each part alone, which Wagner and Whitin's recursion solves exactly.

use super::job::Job;
use crate::optimize::group::Group;
use crate::optimize::ideal::{Policy, Relaxation, Solution};

/// What must be added to the ideal bound, as a single coil may yield a little more for its weight than its format.
///
/// The format has the longest coil, which loses least to the end crop. But another may end nearer to a whole blank.
pub(super) fn of_better_coils(job: &Job, ideal: &Solution) -> f64 {
    let group = job.group;
    let limit_prices = ideal.limit_prices(group);
    let mut margin = 0.0;
    for (index, part) in group.parts.iter().enumerate() {
        // A blank is worth its profit, and the limits that its factory pattern would have taken.
        let loads = (0..group.months)
            .map(|month| group.limits.cost_of_sheet(&group.factories[index].usage, month, limit_prices));
        let profit = job.profits.iter().filter_map(|profits| profits[index]).fold(0.0, f64::max);
        let worth = job.parts[index].with_credit * profit + loads.fold(0.0, f64::max) / part.factory_yield;
        margin += most_extra_yield(job, index) * (part.total_need() + part.surplus) * worth;
    }
    margin
}

/// By how much a part's blanks from one mm of any coil or piece may exceed those from one mm of its format's coil.
fn most_extra_yield(job: &Job, part: usize) -> f64 {
    let blank_length = job.parts[part].blank_length;
    let mut most: f64 = 0.0;
    for reel in job.reels.iter().filter(|reel| job.profits[reel.size][part].is_some()) {
        let size = &job.slitters.sizes[reel.size];
        let blanks = match size.shortest_piece {
            Some(_) => (reel.length as f64 - size.end_crop) / blank_length,
            None => size.blanks_per_strip(reel.length, blank_length),
        };
        let usual = size.blanks_per_strip(size.length, blank_length) / size.length as f64;
        most = most.max(blanks / reel.length as f64 / usual - 1.0);
    }
    most
}

/// What any plan loses to the ideal one at least, by its set-ups and by the stock that spares it some of them.
pub(super) fn least_cost_of_set_ups(group: &Group, ideal: &Solution) -> f64 {
    // A firm run may serve at no further set-up, and prices that are not proven may be beaten.
    if group.has_firm_runs() || !ideal.is_proven {
        return 0.0;
    }
    let prices = Relaxation::new(group, Policy::Ideal).blank_prices(&ideal.prices);
    let set_up_cost = group.formats.iter().map(|format| format.set_up_cost).fold(f64::INFINITY, f64::min);
    let mut total = 0.0;
    for (index, part) in group.parts.iter().enumerate() {
        let waiting = Waiting {
            needs: &part.needs,
            prices: &prices.needs[index * group.months..][..group.months],
            monthly_holding: least_monthly_holding(group, index),
        };
        total += waiting.least_cost(set_up_cost / most_parts_beside(group, index) as f64);
    }
    total
}

/// The most parts in a run that has this one.
fn most_parts_beside(group: &Group, part: usize) -> usize {
    let mut most = 1;
    for format in &group.formats {
        let Some(own) = format.strips.iter().find(|strip| strip.part == part) else { continue };
        let mut others: Vec<f64> =
            format.strips.iter().filter(|strip| strip.part != part).map(|strip| strip.width).collect();
        others.sort_by(f64::total_cmp);
        let mut width = own.width;
        let fitting = others.into_iter().take_while(|other| {
            width += other;
            width <= format.room + 1e-6
        });
        most = most.max((1 + fitting.count()).min(format.most_strips as usize));
    }
    most.min(group.most_parts)
}

/// Of a blank from the layout that saves most for its weight. No layout saves more than its best strip would if that
/// filled the coil, and an offcut is as good as one more strip.
fn least_monthly_holding(group: &Group, part: usize) -> f64 {
    let mut most_per_kg: f64 = 0.0;
    for format in group.formats.iter().filter(|format| format.strips.iter().any(|strip| strip.part == part)) {
        let offcut_per_mm = format.offcuts.map_or(0.0, |terms| terms.value_per_mm);
        if offcut_per_mm * format.room > format.cost {
            return 0.0;
        }
        for strip in &format.strips {
            // A piece of a coil may yield up to a blank more for its length.
            let saving = strip.profit * (1.0 + 1.0 / strip.blanks) - format.cost * strip.width / format.room;
            most_per_kg = most_per_kg.max(saving / (strip.blanks * group.parts[strip.part].weight));
        }
    }
    let part = &group.parts[part];
    group.costs.of_blank(part, most_per_kg * part.weight).monthly_holding(1.0).max(0.0)
}

/// One part's needs, and what its blanks lose by being cut before them. Each list is by month.
struct Waiting<'a> {
    needs: &'a [f64],
    prices: &'a [f64],
    monthly_holding: f64,
}

impl Waiting<'_> {
    /// Of the set-ups and the waiting together.
    fn least_cost(&self, set_up_cost: f64) -> f64 {
        let months = self.needs.len();
        // By month: the least for the needs from that month on, where nothing is in stock before it.
        let mut least = vec![0.0; months + 1];
        for cut in (0..months).rev() {
            least[cut] = if self.needs[cut] > 0.0 { f64::INFINITY } else { least[cut + 1] };
            let mut cost = set_up_cost;
            // A blank loses what it costs to use it in its month, beyond the cheapest month up to then.
            let mut cheapest = f64::INFINITY;
            for used in cut..months {
                if self.needs[used] > 0.0 {
                    let of_use = self.monthly_holding * used as f64 + self.prices[used];
                    cheapest = cheapest.min(of_use);
                    cost += self.needs[used] * (of_use - cheapest);
                }
                least[cut] = least[cut].min(cost + least[used + 1]);
            }
        }
        least[0]
    }
}

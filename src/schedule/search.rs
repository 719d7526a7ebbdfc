//! The search for a month's schedule, as a list of phases. Its budgets count work, so it is the same on any machine.

use super::month::Month;
use super::reorder::{self, Keep};
use super::timeline::Timeline;
use super::{exact, first_orders, issued, rationing, splitting};
use fastrand::Rng;

/// The order of the cards that are out is kept, unless a fresh one has less late by this share.
const WORTH_NEW_CARDS: f64 = 0.02;

pub(super) fn best<'m>(month: &'m Month) -> Timeline<'m> {
    let random = &mut Rng::with_seed(1);
    let mut best = afresh(month, random);
    if let Some(mut kept) = issued::as_issued(month) {
        let good_enough = best.score().lateness * (1.0 + WORTH_NEW_CARDS);
        if kept.score().lateness > good_enough {
            reorder::improve(&mut kept, Keep::LessLate, random);
        }
        // Where whole runs will do, none is split for the sake of the old order.
        if kept.score().lateness > good_enough && best.score().portions > kept.score().portions {
            splitting::improve(&mut kept, random);
        }
        splitting::join(&mut kept);
        if kept.score().lateness <= good_enough {
            best = kept;
        }
    }
    best.sort_by_start();
    if !month.has_hours() {
        best = in_order_of_need(best);
    }
    best
}

fn afresh<'m>(month: &'m Month, random: &mut Rng) -> Timeline<'m> {
    let mut best = first_orders::best(month, month.whole_runs());
    // With no hours and no steel to wait for, every order has the same dates.
    if !month.has_hours() && best.slots.iter().all(|slot| slot.start == 0.0) {
        return best;
    }

    // First the least lateness with whole runs.
    reorder::improve(&mut best, Keep::LessLate, random);
    try_sideways_moves(&mut best, random);
    exact::improve(&mut best);

    // Then with runs split, for their steel or for their hours.
    if best.score().lateness > 0.0 && month.plant.calendar.is_dated() {
        let portions = rationing::portions(month);
        if portions.len() > best.slots.len() {
            let mut rationed = first_orders::best(month, portions);
            reorder::improve(&mut rationed, Keep::LessLate, random);
            if rationed.score() < best.score() {
                best = rationed;
            }
        }
        splitting::improve(&mut best, random);
        try_sideways_moves(&mut best, random);
        splitting::join(&mut best);
    }

    // Last, the fewest changes. A new order may leave a split with no use.
    reorder::improve(&mut best, Keep::NoWorse, random);
    best.sort_by_start();
    splitting::join(&mut best);
    best
}

/// Such moves scramble the materials, so they are kept only if they lead to less late.
fn try_sideways_moves(best: &mut Timeline, random: &mut Rng) {
    if best.score().lateness == 0.0 {
        return;
    }
    let mut trial = best.clone();
    reorder::improve(&mut trial, Keep::NoMoreLate, random);
    if trial.score().lateness < best.score().lateness {
        *best = trial;
    }
}

/// Where runs take no time on paper, they do in the shop. So each day's are cut as they are needed.
fn in_order_of_need(timeline: Timeline) -> Timeline {
    let portions = timeline.slots.iter().map(|slot| slot.portion.clone()).collect();
    let order = first_orders::by_need(timeline.month, portions, |at| timeline.slots[at].start as usize);
    let mut ordered = Timeline::new(timeline.month, order.into_iter().map(|needed| needed.portion).collect());
    ordered.sort_by_start();
    ordered
}

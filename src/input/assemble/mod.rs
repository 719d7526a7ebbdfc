//! Joins the tabs into one plant: gives each part its factory pattern, and checks the whole.
//!
//! The tabs were each read on their own, into a draft. Here the orders become needs, the listed patterns join the
//! plant, the missing factory patterns are derived, and the figures are checked against each other. Every step runs
//! in spite of earlier errors, so that one run reports them all.

mod checks;
mod coils;
mod cross_checks;
mod factory;
mod generation;
mod listed;
mod machines;
mod totals;

use super::tabs::Draft;
use crate::fields::Topic;
use crate::journal::Journal;
use crate::ledger;
use crate::plant::Plant;
use crate::problem::Place;
use crate::text::faults;

/// Of one part in one month.
const MOST_BLANKS: f64 = 1e10;

/// The plant is sound only if no error was reported, here or before.
pub(super) fn plant(mut draft: Draft, journal: &mut Journal) -> Plant {
    meet_orders(&mut draft, journal);
    let listed = listed::take(&mut draft);
    let lists_new_patterns = listed.new.iter().any(|pattern| !listed::is_on_coil(&draft.plant, pattern));
    let pattern_places = add_patterns(&mut draft, listed, journal);
    coils::set_knives(&mut draft.plant, &pattern_places, journal);
    machines::assign(&mut draft, &pattern_places, journal);
    generation::settle(&mut draft, lists_new_patterns, journal);
    if !journal.has_errors() {
        coils::enter_store(&mut draft, journal);
        coils::settle_surpluses(&mut draft);
    }
    coils::check_store_limit(&draft.plant, journal);
    machines::check_minutes(&draft.plant, journal);
    checks::run(&draft, &pattern_places, journal);
    if !journal.has_errors() {
        cross_checks::run(&draft, &pattern_places, journal);
        journal.account.totals = totals::of(&draft.plant);
        draft.plant.add_twins_on_other_shears();
        let part_places: Vec<Place> = draft.part_places.iter().map(|places| places.code.clone()).collect();
        ledger::settle(&mut draft.plant, &draft.rounds, &part_places, journal);
    }
    draft.plant
}

/// Turns the orders for products into needs for their parts.
fn meet_orders(draft: &mut Draft, journal: &mut Journal) {
    if !draft.products.is_empty() {
        journal.take_in(&Topic::Products.name());
    }
    if draft.plant.months() == 0 {
        return;
    }
    draft.plant.meet_orders(std::mem::take(&mut draft.products), &draft.dated_orders, draft.rounds.first);

    // Each figure was within its limit, but the levels of a bill multiply them.
    if draft.plant.demand.is_none() || journal.has_errors() {
        return;
    }
    for (part, places) in draft.plant.parts.iter().zip(&draft.part_places) {
        if !part.needs.iter().all(|need| *need <= MOST_BLANKS) {
            journal.error(places.code.clone(), faults::NEED_TOO_GREAT, &[&part.code, &MOST_BLANKS]);
        }
    }
}

/// Gives the plant all its patterns, and returns the place of each.
///
/// The factory patterns come first, as a new pattern takes its material from those of its parts.
fn add_patterns(draft: &mut Draft, listed: listed::ByKind, journal: &mut Journal) -> Vec<Place> {
    let mut places = Vec::new();
    for pattern in listed.factory {
        if let Some(place) = factory::adopt(draft, pattern, journal) {
            places.push(place);
        }
    }
    places.extend(factory::derive_missing(draft, &listed.new, journal));
    for pattern in listed.new {
        if let Some(place) = listed::add_new(draft, pattern, journal) {
            places.push(place);
        }
    }
    places
}

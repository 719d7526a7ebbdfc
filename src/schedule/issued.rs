//! The order of the cards that are out, as a schedule for the new plan's runs.

use super::month::{Month, Portion};
use super::numbers::Numbers;
use super::splitting;
use super::timeline::Timeline;
use crate::plant::books::RunCards;

/// With more new runs than this, there is no order left to keep.
const MOST_NEW_RUNS: usize = 100;

/// Runs are split as they were, and each new one goes as late as it can. None where there is nothing to keep to.
pub(super) fn as_issued<'m>(month: &'m Month) -> Option<Timeline<'m>> {
    let plant = month.plant;
    let issued = RunCards::by_number(&plant.days.cards);
    let numbers = Numbers::of(&issued);
    let mut placed: Vec<(f64, Portion)> = Vec::new();
    let mut new_runs = Vec::new();
    for portion in month.whole_runs() {
        let setting = plant[portion.cuts[0].pattern].run_code();
        let all_cards = numbers.find(setting, &plant[portion.machine].name).map(|number| &issued[&number].now[..]);
        let cut_already = month.done.iter().filter(|done| done.run == portion.run).count();
        let cards = all_cards.and_then(|cards| cards.get(cut_already..)).unwrap_or_default();
        if cards.iter().all(|card| card.sheets == 0.0) {
            new_runs.push(portion);
            continue;
        }

        // The last card takes up any change in the sheets.
        let mut rest = portion;
        let mut place = cards[0].place;
        for pair in cards.windows(2) {
            if pair[0].sheets >= rest.sheets() {
                break;
            }
            let [first, others] = month.parted(&rest, pair[0].sheets.max(1.0).floor());
            placed.push((place, first));
            rest = others;
            place = pair[1].place;
        }
        placed.push((place, rest));
    }
    if placed.len() < new_runs.len().max(1) || new_runs.len() > MOST_NEW_RUNS {
        return None;
    }

    placed.sort_by(|(one, _), (other, _)| one.total_cmp(other));
    let mut timeline = Timeline::new(month, placed.into_iter().map(|(_, portion)| portion).collect());
    for portion in new_runs {
        insert(&mut timeline, portion);
    }
    let has_hours_for_splits = plant
        .machine_ids()
        .all(|machine| splitting::added_set_ups(&timeline, machine) <= month.machines[machine.0].spare_set_ups);
    has_hours_for_splits.then_some(timeline)
}

/// Walks the portion from the end of the list to its head, and then back to the last place that has least late.
fn insert(timeline: &mut Timeline, portion: Portion) {
    let last = timeline.slots.len();
    timeline.put_in(last, portion);
    timeline.time_all();
    let mut best_place = last;
    let mut least_lateness = timeline.score().lateness;
    for place in (0..last).rev() {
        timeline.swap(place, place + 1);
        if timeline.score().lateness < least_lateness {
            least_lateness = timeline.score().lateness;
            best_place = place;
        }
    }
    timeline.rotate(0..best_place + 1, 1);
}

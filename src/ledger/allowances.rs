//! What a plan is allowed once months have gone by, so that their mere passing does not upset it.
//!
//! A reserve may stay a little short until the part's next run. And the leftovers that were allowed for the whole
//! period stay allowed, though fewer months of need are left.

use crate::plant::Plant;
use crate::plant::books::{Books, Index, key};
use std::collections::{HashMap, HashSet};

/// A slight dip into a reserve waits for the part's next run in the earlier plan.
pub(super) fn draw_on_reserves(plant: &mut Plant) {
    let mut next_runs = vec![plant.months(); plant.parts.len()];
    for cut in plant.earlier.iter().chain(&plant.firm).filter(|cut| cut.sheets > 0.0) {
        for share in &plant[cut.pattern].yields {
            let next_run = &mut next_runs[share.part.0];
            *next_run = cut.month.min(*next_run);
        }
    }
    for (part, next_run) in plant.parts.iter_mut().zip(next_runs) {
        part.draw_on_reserve(next_run);
    }
}

/// On coils, blanks that earlier months have left beyond all needs use up the allowance, or each plan would fill it anew.
pub(super) fn count_surplus_in_store(plant: &mut Plant) {
    if plant.history.books.is_empty() {
        return;
    }
    for id in plant.part_ids() {
        if plant.is_cut_from_coil(id) {
            let part = &mut plant[id];
            let beyond_needs = (part.opening_stock - part.needs.iter().sum::<f64>()).max(0.0);
            part.stated_surplus = part.stated_surplus.map(|allowed| (allowed - beyond_needs).max(0.0));
        }
    }
}

/// By part: the net need of the longest period that it has been planned for.
pub(super) fn period_needs(plant: &Plant, last_closed: Option<&Books>) -> Vec<f64> {
    let lines = last_closed.map_or(&[][..], |books| &books.blanks);
    let index = Index::of(lines, |line| &line.part);
    let mut needs = Vec::new();
    for part in &plant.parts {
        let now: f64 = part.net_needs().iter().sum();
        let before = index.find(&part.code).map_or(0.0, |at| lines[at].period_need);
        needs.push(now.max(before));
    }
    needs
}

/// The allowed surplus stays a share of the whole period's need.
pub(super) fn keep_surpluses(plant: &mut Plant, period_needs: &[f64]) {
    let share = plant.settings.shop.allowed_surplus;
    let mut allowed = Vec::new();
    for (part, need) in plant.parts.iter().zip(period_needs) {
        allowed.push(part.stated_surplus.unwrap_or((share * need + 1e-9).floor()));
    }
    let_earlier_plan_stand(plant, &allowed);
    for (part, allowed) in plant.parts.iter_mut().zip(allowed) {
        part.earlier_surplus = part.earlier_surplus.max(allowed);
    }
}

/// Lets each part keep what the earlier plan leaves over, up to what was `allowed` and a factory sheet's spare blanks.
///
/// Those spare blanks now cover the first needs, so that new ones are left over in their place. And a surplus that is
/// a share of the needs shrinks with the period. Neither is a reason to change the plan.
pub(super) fn let_earlier_plan_stand(plant: &mut Plant, allowed: &[f64]) {
    let mut left_over: Vec<f64> = plant.parts.iter().map(|part| -part.net_needs().iter().sum::<f64>()).collect();
    for cut in plant.earlier.iter().filter(|cut| !plant[cut.pattern].is_factory()) {
        for share in &plant[cut.pattern].yields {
            left_over[share.part.0] += cut.sheets * share.blanks;
        }
    }
    let spares = spare_factory_blanks(&plant.history.books);
    for (at, part) in plant.parts.iter_mut().enumerate() {
        let spare = spares.get(&key(&part.code)).copied().unwrap_or(0.0);
        part.earlier_surplus = left_over[at].min(allowed[at] + spare).max(0.0);
    }
}

/// By the key of a part that has been cut the factory way: all but one of a sheet's blanks.
fn spare_factory_blanks(closed: &[Books]) -> HashMap<String, f64> {
    let mut spares = HashMap::new();
    for books in closed {
        let cut: HashSet<String> =
            books.runs.iter().filter(|run| run.cut() > 0.0).map(|run| key(&run.pattern)).collect();
        for line in &books.yields {
            if line.is_factory && cut.contains(&key(&line.pattern)) {
                spares.insert(key(&line.part), line.blanks - 1.0);
            }
        }
    }
    spares
}

//! Checks that the needs are the fewest blanks which meet the orders and keep the reserves.
//!
//! The plant pushes orders down the bills of materials, and rounds. This asks instead, for each item, which products
//! contain it, and it only compares with the plant's rounded figures. All is done in running totals.

use super::case::{Finding, ensure};
use crate::fields::Field;
use crate::plant::{Component, Demand, Item, Part, Plant, Validity};
use std::collections::BTreeMap;

/// In blanks.
const ABSOLUTE_TOLERANCE: f64 = 1e-4;
const RELATIVE_TOLERANCE: f64 = 1e-11;

/// A product that contains an item.
struct Parent {
    /// Its index among the products.
    product: usize,
    /// How many of the item one product takes.
    quantity: f64,
    validity: Validity,
}

/// One part's blanks in running totals. Entry 0 is for the start of the plan, and entry 1 for the end of its first
/// month.
struct RunningTotals {
    /// The blanks that have gone into production.
    used: Vec<f64>,
    /// Those, and the whole reserve as it would be if nothing were drawn from it.
    with_reserve: Vec<f64>,
}

pub(super) fn check(plant: &Plant) -> Finding {
    let Some(demand) = &plant.demand else { return Ok(()) };
    let parents = parents_by_item(demand);

    // By product and month: all that is made so far. Each product must come after all that contain it.
    let mut product_totals: Vec<Vec<f64>> = Vec::new();
    for (index, product) in demand.products.iter().enumerate() {
        let parents = parents.get(&Item::Product(index)).map(Vec::as_slice).unwrap_or_default();
        let is_in_order = parents.iter().all(|parent| parent.product < index);
        ensure(is_in_order, || format!("{} is held by a later product", product.code))?;
        let ordered = ordered_so_far(demand, &product.orders, parents, &product_totals);
        product_totals.push(ordered.iter().map(|ordered| (ordered - product.stock).max(0.0)).collect());
    }

    for id in plant.part_ids() {
        let parents = parents.get(&Item::Part(id)).map(Vec::as_slice).unwrap_or_default();
        let ordered = ordered_so_far(demand, &demand.orders[id.0], parents, &product_totals);
        let totals = check_blanks(&plant[id], &ordered, demand.first)?;
        check_reserves(&plant[id], &totals)?;
    }
    Ok(())
}

fn parents_by_item(demand: &Demand) -> BTreeMap<Item, Vec<Parent>> {
    let mut parents: BTreeMap<Item, Vec<Parent>> = BTreeMap::new();
    for (index, product) in demand.products.iter().enumerate() {
        for &Component { item, quantity, validity } in &product.components {
            parents.entry(item).or_default().push(Parent { product: index, quantity, validity });
        }
    }
    parents
}

/// By month: all that is ordered of an item up to its end, directly and within products.
fn ordered_so_far(demand: &Demand, orders: &[f64], parents: &[Parent], product_totals: &[Vec<f64>]) -> Vec<f64> {
    let start = demand.calendar.count(0);
    let mut totals = Vec::new();
    for month in 0..demand.calendar.months {
        let mut total: f64 = orders.iter().take(month + 1).sum();
        for parent in parents {
            // So many months lie before the line begins to hold, and so many before it ends or this month does.
            let before = parent.validity.from.saturating_sub(start);
            let through = parent.validity.until.saturating_add(1).saturating_sub(start).min(month + 1);
            let made_in =
                |months: usize| months.checked_sub(1).map_or(0.0, |last| product_totals[parent.product][last]);
            if before < through {
                total += parent.quantity * (made_in(through) - made_in(before));
            }
        }
        totals.push(total);
    }
    totals
}

/// Checks that a part's needs, less its reserve, just cover its orders. `first` is the first planned month of
/// `ordered`.
fn check_blanks(part: &Part, ordered: &[f64], first: usize) -> Result<RunningTotals, String> {
    // The months of history are gone from the needs, so their blanks are counted here.
    let mut needed_so_far = 0.0;
    if first > 0 {
        let exact = exact_blanks(part, ordered[first - 1]);
        needed_so_far = exact.floor();
        if exact - needed_so_far >= 5e-6 {
            needed_so_far += 1.0;
        }
    }

    let mut totals = RunningTotals { used: vec![needed_so_far], with_reserve: vec![needed_so_far] };
    for (month, &need) in part.needs.iter().enumerate() {
        needed_so_far += need;
        let drawn = part.dips.get(month).copied().unwrap_or(0.0);
        let reserve = part.reserves.get(month).copied().unwrap_or(0.0);
        ensure(need >= 0.0 && drawn <= reserve, || format!("too much is drawn from the reserve of {}", part.code))?;

        let used = needed_so_far - reserve;
        let exact = exact_blanks(part, ordered[first + month]);
        ensure(is_rounded_up(used, exact), || format!("the blanks of {} do not fit its orders", part.code))?;
        totals.used.push(used);
        totals.with_reserve.push(needed_so_far + drawn);
    }
    Ok(totals)
}

/// Checks that each month ends with the reserve that the safety stock and the safety days ask for.
fn check_reserves(part: &Part, totals: &RunningTotals) -> Finding {
    let RunningTotals { used, with_reserve } = totals;
    let safety_months = part.extras.given(Field::SafetyDays).unwrap_or(0.0) / 30.0;
    let safety_stock = part.extras.given(Field::SafetyStock).unwrap_or(0.0);
    for month in 1..used.len() {
        let for_safety_days = used_by(used, month as f64 + safety_months) - used[month];
        let wanted = for_safety_days.max(safety_stock);
        let kept = with_reserve[month] - used[month];

        // Blanks cannot be uncut, so a reserve may be larger than is wanted in a month that adds nothing to it.
        let never_falls = with_reserve[month] >= with_reserve[month - 1];
        let is_left_from_before = with_reserve[month] == with_reserve[month - 1] && kept > wanted;
        ensure(never_falls && (is_rounded_up(kept, wanted) || is_left_from_before), || {
            format!("the reserve of {} is {kept} where {wanted} is wanted", part.code)
        })?;
    }
    Ok(())
}

/// The blanks used up to a `time` in months. Use is even within a month, and goes on at the last month's rate.
fn used_by(used: &[f64], time: f64) -> f64 {
    let last_month = used.len() - 2;
    let month = (time.floor() as usize).min(last_month);
    used[month] + (time - month as f64) * (used[month + 1] - used[month])
}

/// The blanks that give so many good parts, before rounding.
fn exact_blanks(part: &Part, good_parts: f64) -> f64 {
    let parts_per_blank = part.extras.given(Field::PartsPerBlank).unwrap_or(1.0);
    let reject_rate = part.extras.given(Field::RejectRate).unwrap_or(0.0);
    good_parts / parts_per_blank / (1.0 - reject_rate)
}

/// Whether `whole` is `exact` rounded up, noise aside.
fn is_rounded_up(whole: f64, exact: f64) -> bool {
    let tolerance = ABSOLUTE_TOLERANCE + RELATIVE_TOLERANCE * exact;
    whole.fract() == 0.0 && whole > exact - tolerance && whole - 1.0 < exact
}

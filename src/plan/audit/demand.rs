//! That the needs are the fewest blanks which meet the orders and keep the reserves.
//!
//! The plant pushes orders down the bills and rounds. This pulls them up from each part, and only compares.

use super::{Finding, ensure};
use crate::fields::Field;
use crate::plant::{Demand, Item, Part, Plant};
use std::collections::BTreeMap;

/// In blanks, and relative.
const DUST: (f64, f64) = (1e-4, 1e-11);

pub(super) fn check(plant: &Plant) -> Finding {
    let Some(demand) = &plant.demand else { return Ok(()) };
    let mut holders: BTreeMap<Item, Vec<(usize, f64)>> = BTreeMap::new();
    for (at, product) in demand.products.iter().enumerate() {
        product.components.iter().for_each(|&(item, quantity)| holders.entry(item).or_default().push((at, quantity)));
    }
    let mut products: Vec<Vec<f64>> = Vec::new();
    for (at, product) in demand.products.iter().enumerate() {
        let own = holders.get(&Item::Product(at)).map_or(&[][..], Vec::as_slice);
        ensure(own.iter().all(|(holder, _)| *holder < at), || format!("{} is held by a later product", product.code))?;
        products.push(ordered_so_far(demand, &product.orders, own, &products));
    }
    plant.part_ids().try_for_each(|id| {
        let own = holders.get(&Item::Part(id)).map_or(&[][..], Vec::as_slice);
        check_part(&plant[id], &ordered_so_far(demand, &demand.orders[id.0], own, &products), demand.first)
    })
}

fn ordered_so_far(demand: &Demand, orders: &[f64], holders: &[(usize, f64)], products: &[Vec<f64>]) -> Vec<f64> {
    let through = |month: usize| {
        let within: f64 = holders.iter().map(|&(holder, quantity)| quantity * products[holder][month]).sum();
        orders.iter().take(month + 1).sum::<f64>() + within
    };
    (0..demand.calendar.months).map(through).collect()
}

/// Whether `whole` is `exact` rounded up.
fn is_just_enough(whole: f64, exact: f64) -> bool {
    let dust = DUST.0 + DUST.1 * exact;
    whole.fract() == 0.0 && whole > exact - dust && whole - 1.0 < exact
}

fn check_part(part: &Part, ordered: &[f64], first: usize) -> Finding {
    let figure = |field, usual| part.extras.given(field).unwrap_or(usual);
    let exact =
        |month: usize| ordered[month] / figure(Field::PartsPerBlank, 1.0) / (1.0 - figure(Field::RejectRate, 0.0));
    // The months of history are gone from the needs, so their blanks are counted here.
    let mut had = first.checked_sub(1).map_or(0.0, |last| exact(last).floor());
    had += f64::from(first > 0 && exact(first - 1) - had >= 5e-6);
    let (mut used, mut totals) = (vec![had], vec![had]);
    for (month, need) in part.needs.iter().enumerate() {
        had += need;
        let (dip, reserve) = (*part.dips.get(month).unwrap_or(&0.0), *part.reserves.get(month).unwrap_or(&0.0));
        ensure(*need >= 0.0 && dip <= reserve, || format!("too much is drawn from the reserve of {}", part.code))?;
        totals.push(had + dip);
        used.push(had - reserve);
        ensure(is_just_enough(used[month + 1], exact(first + month)), || {
            format!("the blanks of {} do not fit its orders", part.code)
        })?;
    }
    let last = part.needs.len();
    let used_by = |time: f64| {
        let month = (time.floor() as usize).min(last - 1);
        used[month] + (time - month as f64) * (used[month + 1] - used[month])
    };
    (1..=last).try_for_each(|month| {
        let by_days = used_by(month as f64 + figure(Field::SafetyDays, 0.0) / 30.0) - used[month];
        let (wanted, kept) = (by_days.max(figure(Field::SafetyStock, 0.0)), totals[month] - used[month]);
        let is_left_from_before = totals[month] == totals[month - 1] && kept > wanted;
        let is_right = totals[month] >= totals[month - 1] && (is_just_enough(kept, wanted) || is_left_from_before);
        ensure(is_right, || format!("the reserve of {} is {kept} where {wanted} is wanted", part.code))
    })
}

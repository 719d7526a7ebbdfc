//! A tighter bound where the plan's value depends on the number of sheets alone.
//!
//! With no capital charge, all leftovers written off and every sheet costing the same, this is
//! the classic cutting-stock problem, and values come in steps of one sheet.

use crate::optimize::group::Group;

/// The net cost of a sheet, if all have the same.
pub(in crate::optimize::whole) fn step(group: &Group) -> Option<f64> {
    let losses: Vec<f64> = group.parts.iter().map(|part| part.write_off).collect::<Option<_>>()?;
    let step = losses[0] * group.parts[0].factory_yield;
    let is_same = |one: f64, other: f64| (one - other).abs() <= 1e-11 * step;
    let factories = group.parts.iter().zip(&losses).all(|(part, loss)| is_same(loss * part.factory_yield, step));
    let listed = group.listed.iter().all(|pattern| {
        is_same(
            pattern.outputs.iter().map(|share| share.blanks * losses[share.part]).sum::<f64>() - pattern.saving,
            step,
        )
    });
    let generated = group.formats.iter().all(|sheet| {
        let strips = sheet.strips.iter().all(|strip| is_same(strip.profit, strip.blanks * losses[strip.part]));
        strips && is_same(sheet.cost, step) && group.added_part_cost == 0.0
    });
    (!group.costs.charges_capital() && step > 0.0 && factories && listed && generated).then_some(step)
}

/// The highest value at or below `bound` that a whole-sheet plan can have.
pub(in crate::optimize::whole) fn reachable(group: &Group, bound: f64) -> f64 {
    let Some(step) = step(group) else { return bound };
    let with_no_sheets: f64 =
        group.parts.iter().map(|part| part.write_off.unwrap_or(0.0) * part.needs.iter().sum::<f64>()).sum();
    let fewest = (with_no_sheets - bound) / step;
    with_no_sheets - step * (fewest - 1e-6 * (1.0 + fewest)).ceil().max(fewest.floor())
}

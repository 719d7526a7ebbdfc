//! A tighter bound where the plan's value depends on the number of sheets alone.
//!
//! With no capital charge, all leftovers written off and every sheet costing the same, this is the
//! classic cutting-stock problem:
//!
//! ```text
//! value = Σ write-off × need − sheet cost × sheets
//! ```
//!
//! Values then come in steps of one sheet, so a bound can be rounded to the next step. A relaxation
//! that takes 11.3 sheets proves that a plan of 12 is the best.

use crate::optimize::group::Group;

/// Two costs are the same if they differ by less than this share of a sheet's.
const COST_TOLERANCE: f64 = 1e-11;
/// A count of sheets that is this little over a whole number, relatively, is that number.
const SHEETS_TOLERANCE: f64 = 1e-6;

/// The net cost of a sheet, if the group is such a problem.
pub(in crate::optimize::whole) fn common_sheet_cost(group: &Group) -> Option<f64> {
    let write_offs: Vec<f64> = group.parts.iter().map(|part| part.write_off).collect::<Option<_>>()?;
    let cost = write_offs[0] * group.parts[0].factory_yield;
    if group.costs.charges_capital() || group.values_offcuts() || cost <= 0.0 {
        return None;
    }
    let is_same = |one: f64, other: f64| (one - other).abs() <= COST_TOLERANCE * cost;

    // A sheet's net cost is what it would lose if all its blanks were written off.
    for pattern in group.factories.iter().chain(&group.listed) {
        let loss: f64 = pattern.outputs.iter().map(|output| output.blanks * write_offs[output.part]).sum();
        if !is_same(loss - pattern.saving, cost) {
            return None;
        }
    }

    // Every layout of a format costs the same if a strip that is written off neither gains nor loses.
    for format in &group.formats {
        let are_strips_free =
            format.strips.iter().all(|strip| is_same(strip.profit, strip.blanks * write_offs[strip.part]));
        if !are_strips_free || !is_same(format.cost, cost) || group.added_part_cost != 0.0 {
            return None;
        }
    }
    Some(cost)
}

/// The highest value at or below `bound` that a whole-sheet plan can have.
pub(in crate::optimize::whole) fn rounded_bound(group: &Group, bound: f64) -> f64 {
    let Some(sheet_cost) = common_sheet_cost(group) else { return bound };
    let value_with_no_sheets: f64 =
        group.parts.iter().map(|part| group.costs.of_factory_blank(part).write_off(part.total_need())).sum();
    let fewest = (value_with_no_sheets - bound) / sheet_cost;
    let fewest_whole = (fewest - SHEETS_TOLERANCE * (1.0 + fewest)).ceil().max(fewest.floor());
    value_with_no_sheets - sheet_cost * fewest_whole
}

//! How much annealing a group gets. Counted in moves, so it is the same on any machine.

use super::anneal::Run;
use crate::optimize::group::Group;

/// A large plant's best plan lies close to the ideal one, and only needs settling.
const SETTLING_MOVES_PER_NEED: usize = 900;
const SETTLING_TEMPERATURES: (f64, f64) = (0.05, 0.005);
const DESCENT_MOVES_PER_NEED: usize = 80;
/// A small group can afford a longer descent.
const FEWEST_DESCENT_MOVES: usize = 20_000;
/// A move costs a pass over the months, so a longer period than this gets fewer.
const USUAL_MONTHS: usize = 18;
/// A small plant's best plan may lie far from the ideal one, so it gets about a second of roaming as well.
const ROAMING_MOVES_PER_NEED: usize = 15_000;
const MOST_ROAMING_RUNS: usize = 32;
/// Moves for the whole plant, and temperatures.
const ROAMING: (f64, (f64, f64)) = (6e6, (0.25, 0.02));
/// A write-off makes each extra sheet a steep step, which takes more heat and more tries to avoid.
const ROAMING_WITH_WRITE_OFFS: (f64, (f64, f64)) = (1e7, (0.4, 0.2));

/// The runs of each phase start from the best plan so far, side by side.
///
/// `share` is the group's share of the plant's needs.
pub(super) fn phases(group: &Group, needs: usize, recipes: usize, share: f64, is_best: bool) -> Vec<Vec<Run>> {
    let for_each_need = |moves: usize| needs * (moves * USUAL_MONTHS / group.months.max(USUAL_MONTHS));
    let descent_moves =
        for_each_need(DESCENT_MOVES_PER_NEED).max(FEWEST_DESCENT_MOVES.min(4 * needs * DESCENT_MOVES_PER_NEED));
    let runs = |count: usize, moves: usize, (first_temperature, last_temperature)| -> Vec<Run> {
        (0..count as u64)
            .map(|seed| Run { moves: moves / count, descent_moves, first_temperature, last_temperature, seed })
            .collect()
    };
    if is_best {
        // All that is left is to cut fewer different patterns, which the final descent does.
        return vec![runs(1, 0, (0.0, 0.0))];
    }
    let writes_off = group.items.iter().any(|item| item.write_off.is_some());
    let (plant_moves, temperatures) = if writes_off { ROAMING_WITH_WRITE_OFFS } else { ROAMING };
    let allowed = (plant_moves * share) as usize;
    // A handful of slots has few plans to find.
    let roaming = allowed.min((recipes * group.months + 2).saturating_pow(2).saturating_mul(3000));
    let runs_in = |moves: usize| (moves / (needs * ROAMING_MOVES_PER_NEED)).min(MOST_ROAMING_RUNS) / 2 * 2;
    let roaming_runs = runs_in(roaming).max(runs_in(allowed).min(4));
    // A group that is most of the plant would leave the second core idle.
    let settling_runs = if share > 0.5 { 2 } else { 1 };
    let unspent = if roaming_runs == 0 { roaming / 2 } else { roaming / 6 };
    let settling = (for_each_need(SETTLING_MOVES_PER_NEED) * settling_runs).max(unspent);
    let mut roaming = runs(roaming_runs, roaming, temperatures);
    // Some plants have steps far steeper than their savings, which only much more heat gets over.
    roaming.iter_mut().skip(3).step_by(8).for_each(|run| run.first_temperature *= 30.0);
    vec![roaming, runs(settling_runs, settling, SETTLING_TEMPERATURES)]
}

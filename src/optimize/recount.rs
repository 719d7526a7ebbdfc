//! For debug assertions that check a search's running totals against a recount.
//!
//! A search updates its totals move by move, as counting afresh would be far too slow. A slip in one
//! update would not show in the plan, which is valued again at the end; the search would only be worse.

/// Relative. Rounding errors add up over many moves, but stay far below this.
const TOLERANCE: f64 = 1e-5;

pub(super) fn agrees(running: f64, recounted: f64) -> bool {
    running == recounted || (running - recounted).abs() <= TOLERANCE * (1.0 + recounted.abs())
}

pub(super) fn all_agree(running: &[f64], recounted: &[f64]) -> bool {
    running.len() == recounted.len() && running.iter().zip(recounted).all(|(&one, &other)| agrees(one, other))
}

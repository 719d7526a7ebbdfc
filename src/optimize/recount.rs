//! For debug assertions that check a search's running totals against a recount.
//!
//! A search updates its totals move by move, as counting afresh would be far too slow. A slip in one
//! update would not show in the plan, which is valued again at the end; the search would only be worse.

/// Relative. Rounding errors add up over many moves, but stay far below this.
const TOLERANCE: f64 = 1e-5;

/// As `debug_assert!`, but also on in the library's tests, whose profile has debug assertions off for speed.
#[track_caller]
pub(super) fn check(totals: &str, agrees_with_recount: impl FnOnce() -> bool) {
    if cfg!(any(test, debug_assertions)) {
        assert!(agrees_with_recount(), "a recount does not give {totals}");
    }
}

pub(super) fn agrees(running: f64, recounted: f64) -> bool {
    running == recounted || (running - recounted).abs() <= TOLERANCE * (1.0 + recounted.abs())
}

pub(super) fn all_agree(running: &[f64], recounted: &[f64]) -> bool {
    running.len() == recounted.len() && running.iter().zip(recounted).all(|(&one, &other)| agrees(one, other))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    #[should_panic(expected = "a recount does not give the total")]
    fn the_checks_are_on_in_tests() {
        check("the total", || agrees(1.0, 1.001));
    }
}

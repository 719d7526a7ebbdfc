//! Local search over the order of the portions: move some, or swap two, and take the move back if it does harm.
//!
//! The moves are drawn at random from a fixed seed, and most are short, as those are cheap.

use super::timeline::{Score, Timeline};
use fastrand::Rng;

/// A search ends after so many steps of the timeline, or so many moves for each portion that have gained nothing.
const LEAST_WORK: usize = 200_000;
/// Beside a solver that has searched for mixed patterns, more steps take no time to speak of.
const WORK_PER_MIXED_RUN: usize = 4000;
const PATIENCE_PER_PORTION: usize = 40;

/// Which moves are kept.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Keep {
    /// Those that make less late. The order then stays as near as it can to what it was.
    LessLate,
    /// Those that make no more late. Lateness goes by whole days, so many a gain takes several such moves.
    NoMoreLate,
    /// Those that leave the whole score no worse.
    NoWorse,
}

/// Counts down a search's work and patience.
pub(super) struct Budget {
    last_work: usize,
    patience: usize,
    moves_left: usize,
}

impl Budget {
    pub fn new(timeline: &Timeline) -> Budget {
        let patience = PATIENCE_PER_PORTION * timeline.slots.len();
        let work = LEAST_WORK + WORK_PER_MIXED_RUN * timeline.month.mixed_runs();
        Budget { last_work: timeline.work + work, patience, moves_left: patience }
    }

    pub fn allows_a_move(&mut self, timeline: &Timeline) -> bool {
        self.moves_left = self.moves_left.saturating_sub(1);
        self.moves_left > 0 && timeline.work < self.last_work
    }

    pub fn note_a_gain(&mut self) {
        self.moves_left = self.patience;
    }
}

enum Move {
    /// The first `count` portions of a stretch go to its end.
    Rotate {
        first: usize,
        end: usize,
        count: usize,
    },
    Swap {
        first: usize,
        last: usize,
    },
}

impl Move {
    /// Makes the move, and returns the one that takes it back.
    fn make(self, timeline: &mut Timeline) -> Move {
        match self {
            Move::Rotate { first, end, count } => {
                timeline.rotate(first..end, count);
                Move::Rotate { first, end, count: end - first - count }
            }
            Move::Swap { first, last } => {
                timeline.swap(first, last);
                self
            }
        }
    }
}

pub(super) fn improve(timeline: &mut Timeline, keep: Keep, random: &mut Rng) {
    if timeline.slots.len() < 2 {
        return;
    }
    let mut budget = Budget::new(timeline);
    while budget.allows_a_move(timeline) {
        let before = timeline.score();
        if keep != Keep::NoWorse && before.lateness == 0.0 {
            return;
        }
        let gathering = if keep == Keep::NoWorse && random.bool() { gathering(timeline, random) } else { None };
        let undo = gathering.unwrap_or_else(|| any_move(timeline, random)).make(timeline);
        let after = timeline.score();
        if !keep.accepts(before, after) {
            undo.make(timeline);
        } else if after.lateness < before.lateness || (keep == Keep::NoWorse && after < before) {
            budget.note_a_gain();
        }
    }
}

impl Keep {
    fn accepts(self, before: Score, after: Score) -> bool {
        match self {
            Keep::LessLate => after.lateness < before.lateness,
            Keep::NoMoreLate => after.lateness <= before.lateness,
            Keep::NoWorse => after <= before,
        }
    }
}

/// From 1 to `most`, and as often under 10 as between 10 and 100.
pub(super) fn mostly_small(most: usize, random: &mut Rng) -> usize {
    let doublings = random.u64(0..=most.ilog2().into());
    let ceiling = (2_u64 << doublings).min(most as u64);
    random.u64(1..=ceiling) as usize
}

/// From 0 to below `count`. It is the same on every platform.
pub(super) fn any_below(count: usize, random: &mut Rng) -> usize {
    random.u64(..count as u64) as usize
}

fn any_move(timeline: &Timeline, random: &mut Rng) -> Move {
    let count = timeline.slots.len();
    let distance = mostly_small(count - 1, random);
    let first = any_below(count - distance, random);
    let last = first + distance;
    match random.u8(..3) {
        0 => Move::Rotate { first, end: last + 1, count: 1 },
        1 => Move::Rotate { first, end: last + 1, count: distance },
        _ => Move::Swap { first, last },
    }
}

/// Closes a gap between two stretches of one material, from either side. None where the place drawn has no such gap.
fn gathering(timeline: &Timeline, random: &mut Rng) -> Option<Move> {
    let slots = &timeline.slots;
    let drawn = any_below(slots.len(), random);
    let is_alike = |at: &usize| timeline.month.have_one_material(&slots[drawn].portion, &slots[*at].portion);
    let gap = (drawn..slots.len()).find(|at| !is_alike(at))?;
    let next = (gap..slots.len()).find(is_alike)?;
    if random.bool() {
        let first = (0..drawn).rfind(|at| !is_alike(at)).map_or(0, |other| other + 1);
        Some(Move::Rotate { first, end: next, count: gap - first })
    } else {
        let end = (next..slots.len()).find(|at| !is_alike(at)).unwrap_or(slots.len());
        Some(Move::Rotate { first: gap, end, count: next - gap })
    }
}

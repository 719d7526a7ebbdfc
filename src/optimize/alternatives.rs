//! The two simple policies that the paper sets against the ideal plan.

use super::Clock;
use super::group::Group;
use super::ideal::{self, Column, Relaxation, Solved, Surplus};
use super::schedule::{Batch, Schedule};
use rayon::prelude::*;

pub(super) struct Alternatives {
    /// The ideal plan with nothing carried.
    pub month_by_month: Schedule,
    /// New patterns in the first month only, for the largest cutting saving.
    pub all_at_once: Schedule,
    pub is_proven: bool,
}

pub(super) fn solve(group: &Group, clock: &Clock) -> Alternatives {
    let one_month =
        |needs: Vec<f64>, rate| ideal::solve(&Relaxation::one_month(group, needs, rate, Surplus::Forbidden), clock);
    let of_month = |month: usize| one_month(group.items.iter().map(|item| item.needs[month]).collect(), group.rate);
    let (months, at_once): (Vec<Solved>, Solved) = rayon::join(
        || (0..group.months).into_par_iter().map(of_month).collect(),
        || one_month(group.items.iter().map(|item| item.needs.iter().sum()).collect(), 0.0),
    );
    let is_proven = at_once.is_proven && months.iter().all(|solved| solved.is_proven);

    let mut columns = Vec::new();
    for (month, solved) in months.into_iter().enumerate() {
        let moved = |column: Column| Column { month, uses: vec![Some(month); column.uses.len()], ..column };
        columns.extend(solved.columns.into_iter().map(|(column, sheets)| (moved(column), sheets)));
    }
    let batch = |(column, sheets): &(Column, f64)| Batch { recipe: column.recipe.clone(), month: 0, sheets: *sheets };
    let batches: Vec<Batch> = at_once.columns.iter().map(batch).collect();
    let all_at_once =
        Schedule { value: ideal::value(&at_once.columns), ..Schedule::from_counts(group, &batches, false) };
    Alternatives { month_by_month: Schedule::from_columns(group, &columns), all_at_once, is_proven }
}

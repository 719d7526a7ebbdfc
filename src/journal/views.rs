//! What the planner is shown of a journal: each cause once, the questions, and what was passed over.

use super::assumption::{Assumption, Choice, Message};
use super::{Journal, MessageKind, PassedOverKind};
use crate::account::{Account, PassedOver};
use crate::problem::Problem;
use crate::text::reading;
use std::collections::HashSet;

/// So many like messages are told one by one.
const MOST_ALIKE: usize = 3;
/// So many different messages of one fault on one tab are told one by one.
const MOST_DIFFERENT: usize = 6;
/// A message that stands for others names so many of their cells.
const MOST_CELLS_NAMED: usize = 30;

impl Journal {
    /// The errors and then the warnings, and the whole account.
    pub fn finish(self) -> (Vec<Problem>, Account) {
        let mut problems = self.folded(self.errors.iter());
        problems.extend(self.folded(self.assumptions.iter().filter_map(Assumption::message)));
        let questions = self.questions().cloned().collect();
        let passed_over = self.passed_over();
        let doubts = self.doubts(&problems);
        (problems, Account { questions, passed_over, doubts, ..self.account })
    }

    /// The messages of each fault on each tab stand together, in the order in which the first was found.
    fn folded<'m>(&self, messages: impl Iterator<Item = &'m Message>) -> Vec<Problem> {
        let mut kinds: Vec<(MessageKind, Vec<&Problem>)> = Vec::new();
        for message in messages {
            let kind = message.kind();
            match kinds.iter_mut().rfind(|(known, _)| *known == kind) {
                Some((_, problems)) => problems.push(&message.problem),
                None => kinds.push((kind, vec![&message.problem])),
            }
        }
        kinds.iter().flat_map(|(kind, kept)| fold(kept, self.tally.messages[kind])).collect()
    }

    /// Those of `problems` that tell of a doubtful assumption.
    fn doubts(&self, problems: &[Problem]) -> Vec<Problem> {
        let doubtful = self.assumptions.iter().filter(|assumption| assumption.is_doubtful);
        // A message that stands for others has the place and the mend of the first, and a longer cause.
        let told: HashSet<_> =
            doubtful.filter_map(Assumption::message).map(|told| (&told.problem.place, &told.problem.mend)).collect();
        problems.iter().filter(|problem| told.contains(&(&problem.place, &problem.mend))).cloned().collect()
    }

    fn passed_over(&self) -> Vec<PassedOver> {
        let mut list: Vec<PassedOver> = Vec::new();
        for assumption in &self.assumptions {
            let Choice::PassedOver { place, what } = &assumption.choice else { continue };
            let tab = place.tab.clone().unwrap_or_default();
            match list.iter_mut().find(|passed| passed.tab == tab && passed.what == *what) {
                Some(passed) => passed.places.push(place.clone()),
                None => {
                    let count = self.tally.passed_over[&PassedOverKind { what: *what, tab: place.tab.clone() }].count;
                    list.push(PassedOver { tab, what: *what, count, places: vec![place.clone()] });
                }
            }
        }
        list
    }
}

/// Tells a few problems of one kind one by one, and many in one message. There were `count`, kept or not.
fn fold(kept: &[&Problem], count: usize) -> Vec<Problem> {
    let mut by_cause: Vec<Vec<&Problem>> = Vec::new();
    for &problem in kept {
        match by_cause.iter_mut().find(|alike| alike[0].cause == problem.cause) {
            Some(alike) => alike.push(problem),
            None => by_cause.push(vec![problem]),
        }
    }
    if by_cause.len() > MOST_DIFFERENT || count > kept.len() {
        return vec![standing_for(kept, count)];
    }
    let mut told = Vec::new();
    for alike in by_cause {
        if alike.len() <= MOST_ALIKE {
            told.extend(alike.into_iter().cloned());
        } else {
            told.push(standing_for(&alike, alike.len()));
        }
    }
    told
}

/// The first problem, with the cells of the others.
fn standing_for(problems: &[&Problem], count: usize) -> Problem {
    let first = problems[0];
    let mut cells = Vec::new();
    for other in problems[1..].iter().take(MOST_CELLS_NAMED) {
        let Some(cell) = &other.place.cell else { continue };
        match &other.place.value {
            Some(value) if other.cause != first.cause => cells.push(format!("{cell} ({value})")),
            _ => cells.push(cell.clone()),
        }
    }
    let others = count - 1;
    if others > cells.len() {
        cells.push("…".to_owned());
    }
    let cause = reading::AND_OTHERS.with(&[&first.cause, &others, &cells.join(", ")]);
    Problem { cause, ..first.clone() }
}

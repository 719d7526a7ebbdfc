//! What one pass over a workbook has to say: its problems, each cause once, and its account.

use crate::account::Account;
use crate::problem::{Level, Place, Problem};
use crate::question::Question;
use crate::text::questions;
use crate::text::{Arguments, Fault, Phrase, reading};
use std::collections::HashSet;

/// So many like messages are told one by one.
const MOST_ALIKE: usize = 3;
/// So many different messages of one fault on one tab are told one by one.
const MOST_DIFFERENT: usize = 6;
/// A message that stands for others names so many of their cells.
const MOST_CELLS_NAMED: usize = 30;
/// Further problems of one kind are only counted.
const MOST_KEPT: usize = 1000;

/// Nobody answers more at a sitting. The next round asks the rest.
const MOST_QUESTIONS: usize = 400;

#[derive(Clone, Debug, Default)]
pub(crate) struct Journal {
    kinds: Vec<Kind>,
    seen: HashSet<Problem>,
    errors: usize,
    pub account: Account,
}

/// The problems of one fault on one tab.
#[derive(Clone, Debug)]
struct Kind {
    fault: Fault,
    kept: Vec<Problem>,
    count: usize,
}

impl Journal {
    pub fn error(&mut self, place: Place, fault: Fault, arguments: Arguments) {
        self.add(Problem::new(Level::Error, place, fault, arguments), fault);
    }

    pub fn warning(&mut self, place: Place, fault: Fault, arguments: Arguments) {
        self.add(Problem::new(Level::Warning, place, fault, arguments), fault);
    }

    /// A warning that an answer settles.
    pub fn ask(&mut self, question: Question, fault: Fault, arguments: Arguments) {
        self.ask_at(Level::Warning, question, fault, arguments);
    }

    /// An error that an answer settles.
    pub fn insist(&mut self, question: Question, fault: Fault, arguments: Arguments) {
        self.ask_at(Level::Error, question, fault, arguments);
    }

    fn ask_at(&mut self, level: Level, question: Question, fault: Fault, arguments: Arguments) {
        let mut problem = Problem::new(level, question.place.clone(), fault, arguments);
        problem.mend = problem.mend.followed_by(&questions::ANSWER_IT);
        self.also_ask(Question { assumed: problem.cause.clone(), ..question });
        self.add(problem, fault);
    }

    /// A question that goes with another problem, and needs no message of its own.
    pub fn also_ask(&mut self, question: Question) {
        let asked = &mut self.account.questions;
        if asked.len() < MOST_QUESTIONS && !asked.iter().any(|other| other.is_same(&question)) {
            asked.push(question);
        }
    }

    fn add(&mut self, problem: Problem, fault: Fault) {
        if self.seen.contains(&problem) {
            return;
        }
        self.errors += usize::from(problem.level == Level::Error);
        let is_its_kind = |kind: &Kind| {
            kind.fault == fault && kind.kept[0].level == problem.level && kind.kept[0].place.tab == problem.place.tab
        };
        let at = self.kinds.iter().rposition(is_its_kind).unwrap_or_else(|| {
            self.kinds.push(Kind { fault, kept: Vec::new(), count: 0 });
            self.kinds.len() - 1
        });
        let kind = &mut self.kinds[at];
        kind.count += 1;
        if kind.kept.len() < MOST_KEPT {
            self.seen.insert(problem.clone());
            kind.kept.push(problem);
        }
    }

    pub fn error_count(&self) -> usize {
        self.errors
    }

    pub fn errors(&self) -> impl Iterator<Item = &Problem> {
        self.kinds.iter().flat_map(|kind| &kind.kept).filter(|problem| problem.level == Level::Error)
    }

    /// Errors first, each kind in the order found.
    pub fn finish(self) -> (Vec<Problem>, Account) {
        let mut list: Vec<Problem> = self.kinds.into_iter().flat_map(Kind::folded).collect();
        list.sort_by_key(|problem| problem.level);
        (list, self.account)
    }

    /// Starts again, but remembers which files were read.
    pub fn forget(&mut self) {
        let Account { files, claims, .. } = std::mem::take(&mut self.account);
        let account = Account { files, claims, ..Account::default() };
        *self = Journal { account, ..Journal::default() };
    }

    pub fn absorb(&mut self, other: &Journal) {
        other.kinds.iter().for_each(|kind| kind.kept.iter().for_each(|problem| self.add(problem.clone(), kind.fault)));
    }
}

impl Kind {
    fn folded(self) -> Vec<Problem> {
        let mut by_cause: Vec<Vec<&Problem>> = Vec::new();
        for problem in &self.kept {
            match by_cause.iter_mut().find(|alike| alike[0].cause == problem.cause) {
                Some(alike) => alike.push(problem),
                None => by_cause.push(vec![problem]),
            }
        }
        if by_cause.len() > MOST_DIFFERENT || self.count > self.kept.len() {
            return vec![standing_for(&self.kept.iter().collect::<Vec<_>>(), self.count)];
        }
        let told = |alike: Vec<&Problem>| match alike.len() {
            ..=MOST_ALIKE => alike.into_iter().cloned().collect(),
            count => vec![standing_for(&alike, count)],
        };
        by_cause.into_iter().flat_map(told).collect()
    }
}

/// The first problem, with the cells of the others.
fn standing_for(problems: &[&Problem], count: usize) -> Problem {
    let first = problems[0];
    let cell = |problem: &&Problem| {
        let cell = problem.place.cell.clone()?;
        let value = problem.place.value.as_ref().filter(|_| problem.cause != first.cause);
        Some(value.map_or(cell.clone(), |value| format!("{cell} ({value})")))
    };
    let mut cells: Vec<String> = problems[1..].iter().take(MOST_CELLS_NAMED).filter_map(cell).collect();
    cells.extend((count - 1 > cells.len()).then(|| "…".to_owned()));
    let cause: Phrase = reading::AND_OTHERS.with(&[&first.cause, &(count - 1), &cells.join(", ")]);
    Problem { cause, ..first.clone() }
}

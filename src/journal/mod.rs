//! The record of one reading of a workbook: its errors, and all that was assumed on the way.
//!
//! Every stage of the reader, and the ledger, writes to one [`Journal`]. Whatever is decided on the planner's behalf
//! is an [`Assumption`]. The warnings, the questions and the list of what was passed over are [`views`] of those.

mod assumption;
mod views;

pub(crate) use assumption::Guess;

use crate::account::Account;
use crate::problem::{Level, Place, Problem};
use crate::question::Question;
use crate::text::{Arguments, Fault, Say, Text, questions, reading};
use assumption::{Assumption, Choice, Message};
use std::collections::{HashMap, HashSet};

/// Further messages of one fault on one tab are only counted.
const MOST_MESSAGES_KEPT: usize = 1000;
/// Further cells that are passed over for one reason on one tab are only counted.
const MOST_PASSED_OVER_KEPT: usize = 12;
/// Nobody answers more at a sitting. The next round asks the rest.
const MOST_QUESTIONS: usize = 400;

#[derive(Clone, Debug, Default)]
pub(crate) struct Journal {
    errors: Vec<Message>,
    /// In the order in which they were made.
    assumptions: Vec<Assumption>,
    /// The guesses that this reading must do without.
    withdrawn: Vec<Guess>,
    /// By tab: the addresses of the cells that an earlier reading could not read, and this one leaves out.
    unreadable: HashMap<String, HashSet<String>>,
    tally: Tally,
    /// What was read. Its questions and what was passed over are filled in by [`Journal::finish`].
    pub account: Account,
}

/// Keeps the journal small where one fault stands in thousands of rows.
#[derive(Clone, Debug, Default)]
struct Tally {
    told: HashSet<Problem>,
    messages: HashMap<MessageKind, usize>,
    errors: usize,
    passed_over: HashMap<PassedOverKind, PassedOverTally>,
    /// Where among the assumptions each question stands.
    questions: Vec<usize>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct MessageKind {
    fault: Fault,
    level: Level,
    tab: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct PassedOverKind {
    what: Text,
    tab: Option<String>,
}

#[derive(Clone, Debug, Default)]
struct PassedOverTally {
    kept: Vec<Place>,
    count: usize,
}

impl Journal {
    /// Stops the plan.
    pub fn error(&mut self, place: Place, fault: Fault, arguments: Arguments) {
        self.add_error(Message::new(Level::Error, place, fault, arguments));
    }

    /// An error that an answer can end.
    pub fn insist(&mut self, question: Question, fault: Fault, arguments: Arguments) {
        let message = Message::with_question(Level::Error, &question, fault, arguments);
        self.also_ask(question.assuming(message.problem.cause.clone()));
        self.add_error(message);
    }

    /// Says what was assumed, or points to a figure that is hard to believe.
    pub fn warning(&mut self, place: Place, fault: Fault, arguments: Arguments) {
        self.assume(Assumption::safe(Choice::Told(Message::new(Level::Warning, place, fault, arguments))));
    }

    /// A warning of a cell that was passed over, though it could change the plan. The plan is a draft until it is mended.
    pub fn doubt(&mut self, place: Place, fault: Fault, arguments: Arguments) {
        self.assume(Assumption::doubtful(Choice::Told(Message::new(Level::Warning, place, fault, arguments)), None));
    }

    /// A warning that an answer settles. The plan is a draft until then.
    pub fn ask(&mut self, question: Question, fault: Fault, arguments: Arguments) {
        let message = Message::with_question(Level::Warning, &question, fault, arguments);
        let question = question.assuming(message.problem.cause.clone());
        self.assume(Assumption::doubtful(Choice::Told(message), Some(question)));
    }

    /// A question that goes with another message, and needs none of its own.
    pub fn also_ask(&mut self, question: Question) {
        self.assume(Assumption::doubtful(Choice::Untold, Some(question)));
    }

    /// Enters a tab, a column or a row that was not read. `what` says why, as in "rows of totals".
    pub fn pass_over(&mut self, place: Place, what: Text) {
        let tally = self.tally.passed_over.entry(PassedOverKind { what, tab: place.tab.clone() }).or_default();
        if tally.kept.contains(&place) {
            return;
        }
        tally.count += 1;
        if tally.kept.len() < MOST_PASSED_OVER_KEPT {
            tally.kept.push(place.clone());
            self.assume(Assumption::safe(Choice::PassedOver { place, what }));
        }
    }

    /// Passes over figures that a reader of the result would expect to count, so Summary mentions them too.
    pub fn leave_out(&mut self, place: Place, what: Text) {
        self.pass_over(place, what);
        self.take_in(&reading::LEAVING_OUT.with(&[&what]));
    }

    /// Has Summary say that the plan takes this into account.
    pub fn take_in(&mut self, what: &dyn Say) {
        self.account.take_in(what);
    }

    /// Whether this reading may make the guess, which then counts as made.
    pub fn allows(&mut self, guess: Guess) -> bool {
        if self.withdrawn.contains(&guess) {
            return false;
        }
        if !self.guesses().any(|made| *made == guess) {
            self.assume(Assumption::safe(Choice::Guessed(guess)));
        }
        true
    }

    /// Makes the reading of a tab final, so that an error in it is not got round by reading less.
    pub fn stand_by_reading_of(&mut self, tab: &str) {
        let is_of_tab = |guess: &Guess| guess.place().is_some_and(|place| place.tab.as_deref() == Some(tab));
        self.assumptions.retain(|assumption| !assumption.guess().is_some_and(is_of_tab));
    }

    pub fn guesses(&self) -> impl Iterator<Item = &Guess> {
        self.assumptions.iter().filter_map(Assumption::guess)
    }

    pub fn error_count(&self) -> usize {
        self.tally.errors
    }

    pub fn has_errors(&self) -> bool {
        self.tally.errors > 0
    }

    pub fn errors(&self) -> impl Iterator<Item = &Problem> {
        self.errors.iter().map(|message| &message.problem)
    }

    /// A copy for another reading, which must do without these guesses.
    pub fn withdrawing(&self, guesses: &[Guess]) -> Journal {
        Journal { withdrawn: guesses.to_vec(), ..self.clone() }
    }

    /// A copy for another reading, which leaves out the cells of these errors.
    pub fn leaving_out(&self, errors: &[Problem]) -> Journal {
        let mut journal = self.clone();
        for error in errors {
            if let Place { tab: Some(tab), cell: Some(cell), .. } = &error.place {
                journal.unreadable.entry(tab.clone()).or_default().insert(cell.clone());
            }
        }
        journal
    }

    /// The addresses of the cells of a tab that this reading leaves out. None where there is no such cell.
    pub fn unreadable_on(&self, tab: &str) -> Option<&HashSet<String>> {
        self.unreadable.get(tab)
    }

    /// An empty journal for a reading on the side, which does without the same guesses and cells.
    pub fn scratch(&self) -> Journal {
        Journal { withdrawn: self.withdrawn.clone(), unreadable: self.unreadable.clone(), ..Journal::default() }
    }

    /// Drops all that was said, but remembers which files were read and which guesses were made.
    pub fn forget(&mut self) {
        let mut fresh = self.scratch();
        fresh.account.files = std::mem::take(&mut self.account.files);
        fresh.account.claims = std::mem::take(&mut self.account.claims);
        for guess in self.guesses() {
            fresh.allows(guess.clone());
        }
        *self = fresh;
    }

    /// Takes over the errors, warnings and questions of `other`.
    pub fn absorb(&mut self, other: &Journal) {
        for message in &other.errors {
            self.add_error(message.clone());
        }
        for assumption in &other.assumptions {
            if assumption.message().is_some() || assumption.alternatives.is_some() {
                self.assume(assumption.clone());
            }
        }
    }

    fn add_error(&mut self, message: Message) {
        if self.count(&message) {
            self.errors.push(message);
        }
    }

    /// Counts a message, unless it has been told already. Returns whether to keep it.
    fn count(&mut self, message: &Message) -> bool {
        if self.tally.told.contains(&message.problem) {
            return false;
        }
        if message.problem.level == Level::Error {
            self.tally.errors += 1;
        }
        let count = self.tally.messages.entry(message.kind()).or_default();
        *count += 1;
        if *count > MOST_MESSAGES_KEPT {
            return false;
        }
        self.tally.told.insert(message.problem.clone());
        true
    }

    /// Enters what is new in an assumption: a message is told once, and a question asked once.
    fn assume(&mut self, mut assumption: Assumption) {
        if assumption.message().is_some_and(|message| !self.count(message)) {
            assumption.choice = Choice::Untold;
        }
        assumption.alternatives.take_if(|question| !self.is_new_question(question));
        if assumption.alternatives.is_some() {
            self.tally.questions.push(self.assumptions.len());
        } else if matches!(assumption.choice, Choice::Untold) {
            return;
        }
        self.assumptions.push(assumption);
    }

    pub fn questions(&self) -> impl Iterator<Item = &Question> {
        self.tally.questions.iter().filter_map(|&at| self.assumptions[at].alternatives.as_ref())
    }

    fn is_new_question(&self, question: &Question) -> bool {
        self.tally.questions.len() < MOST_QUESTIONS && !self.questions().any(|asked| asked.is_same(question))
    }
}

impl Message {
    fn new(level: Level, place: Place, fault: Fault, arguments: Arguments) -> Message {
        Message { fault, problem: Problem::new(level, place, fault, arguments) }
    }

    /// Its mend points to the questions file.
    fn with_question(level: Level, question: &Question, fault: Fault, arguments: Arguments) -> Message {
        let mut message = Message::new(level, question.place.clone(), fault, arguments);
        message.problem.mend = message.problem.mend.followed_by(&questions::ANSWER_IT);
        message
    }

    fn kind(&self) -> MessageKind {
        MessageKind { fault: self.fault, level: self.problem.level, tab: self.problem.place.tab.clone() }
    }
}

//! Reading the tables into a plant, and again with fewer guesses where that ends in an error.
//!
//! A sound workbook is read once. One that can be planned without some tab, column or guess is never refused for an
//! error in it. The error then costs only its own cell or row if that will do, and the plan is a draft.

use super::classify::{Candidate, KnownCodes};
use super::tables::Tab;
use super::tabs::Workbook;
use super::{assemble, tabs};
use crate::journal::{Guess, Journal};
use crate::ledger::Reports;
use crate::plant::{Plant, Scenario};
use crate::problem::{Place, Problem};
use crate::question::Question;
use crate::text::{Language, faults};

/// So many guesses are withdrawn one at a time, before they are withdrawn together.
const MOST_TRIED_ALONE: usize = 8;
/// One error may hide another, so cells are left out in up to so many rounds.
const MOST_ROUNDS: usize = 3;

pub(super) struct Attempt {
    /// Absent where the journal has an error.
    pub plant: Option<Plant>,
    pub journal: Journal,
    pub language: Language,
}

/// What all attempts share, so that each table is judged once.
struct Reader<'a> {
    tabs: Vec<JudgedTab<'a>>,
    known: &'a KnownCodes,
    reports: &'a Reports,
    /// As the stages before left it.
    journal: &'a Journal,
}

struct JudgedTab<'a> {
    whole: Candidate<'a>,
    blocks: Vec<Candidate<'a>>,
}

/// The first attempt that gives a plant, or else the one with every guess, whose errors the planner can best act on.
pub(super) fn best(tabs: &[Tab], known: &KnownCodes, reports: &Reports, journal: &Journal) -> Attempt {
    let reader = Reader::new(tabs, known, reports, journal);
    let first = reader.attempt(journal.clone());
    if !first.journal.has_errors() {
        return first;
    }
    for withdrawn in withdrawals(&first.journal) {
        let mut attempt = reader.attempt(journal.withdrawing(&withdrawn));
        if attempt.plant.is_none() {
            continue;
        }
        if let Some(with_smaller_loss) = reader.without_cells_of(&withdrawn, &first.journal) {
            return with_smaller_loss;
        }
        for guess in withdrawn {
            warn_of_withdrawn(guess, &first.journal, &mut attempt.journal);
        }
        return attempt;
    }
    first
}

impl<'a> Reader<'a> {
    fn new(tabs: &'a [Tab], known: &'a KnownCodes, reports: &'a Reports, journal: &'a Journal) -> Self {
        let judged = tabs.iter().map(|tab| JudgedTab {
            whole: Candidate::new(&tab.whole, &known.parts),
            blocks: tab.blocks.iter().map(|block| Candidate::new(block, &known.parts)).collect(),
        });
        Reader { tabs: judged.collect(), known, reports, journal }
    }

    /// An attempt that keeps these guesses, and leaves out just the cells within them at which `failed` has errors.
    fn without_cells_of(&'a self, guesses: &[Guess], failed: &Journal) -> Option<Attempt> {
        let places: Vec<&Place> = guesses.iter().filter_map(Guess::place).collect();
        let mut left_out: Vec<Problem> = Vec::new();
        let mut questions: Vec<Question> = Vec::new();
        let mut failed = failed.clone();
        for _ in 0..MOST_ROUNDS {
            for error in failed.errors() {
                if error.place.cell.is_none() || !places.iter().any(|place| error.place.is_in_line_with(place)) {
                    return None;
                }
                left_out.push(error.clone());
                questions.extend(failed.questions().filter(|question| question.place == error.place).cloned());
            }
            let mut attempt = self.attempt(self.journal.leaving_out(&left_out));
            if attempt.plant.is_some() {
                warn_of_left_out(&left_out, questions, &mut attempt.journal);
                return Some(attempt);
            }
            failed = attempt.journal;
        }
        None
    }

    fn attempt(&'a self, mut journal: Journal) -> Attempt {
        let mut candidates = Vec::new();
        for tab in &self.tabs {
            if !tab.blocks.is_empty() && journal.allows(Guess::SeveralTables(tab.whole.grid.name.clone())) {
                candidates.extend(&tab.blocks);
            } else {
                candidates.push(&tab.whole);
            }
        }
        let workbook = Workbook { candidates, known: self.known, reports: self.reports };
        let (draft, language) = tabs::read(&workbook, None, &mut journal);
        let plant = draft.and_then(|draft| with_scenarios(draft, &workbook, &mut journal));
        Attempt { plant, journal, language }
    }
}

/// Each scenario reads the whole workbook again, so that it meets the same checks.
fn with_scenarios(draft: tabs::Draft, workbook: &Workbook, journal: &mut Journal) -> Option<Plant> {
    let scenarios = draft.scenarios.clone();
    let mut plant = assemble::plant(draft, journal);
    if journal.has_errors() {
        return None;
    }
    for (at, (name, changes)) in scenarios.into_iter().enumerate() {
        let mut own = journal.scratch();
        let (draft, _) = tabs::read(workbook, Some(at), &mut own);
        let changed = draft.map(|draft| assemble::plant(draft, &mut own));
        // The plant's own plan does not depend on a scenario, so an error costs that scenario alone.
        for error in own.errors() {
            journal.warning(error.place.clone(), faults::IN_SCENARIO, &[&name, &error.cause, &error.mend]);
        }
        if let Some(changed) = changed
            && !own.has_errors()
        {
            plant.scenarios.push(Scenario { name, changes, plant: changed });
        }
    }
    Some(plant)
}

/// The sets of guesses to try without, the smallest loss first.
fn withdrawals(failed: &Journal) -> Vec<Vec<Guess>> {
    let is_suspect = |guess: &Guess| guess.place().is_none_or(|place| error_at(place, failed).is_some());
    let mut all: Vec<Guess> = failed.guesses().cloned().collect();
    all.retain(|guess| is_suspect(guess) || !matches!(guess, Guess::Limit(_)));
    let (suspects, others): (Vec<Guess>, Vec<Guess>) = all.iter().cloned().partition(is_suspect);
    let alone = suspects.iter().chain(&others).take(MOST_TRIED_ALONE);
    let mut sets: Vec<Vec<Guess>> = alone.map(|guess| vec![guess.clone()]).collect();

    // A tab that is given up takes its columns with it, so the columns are tried without it first.
    let columns = suspects.iter().filter(|guess| guess.place().is_some_and(|place| place.cell.is_some()));
    for together in [columns.cloned().collect(), suspects, all] {
        if together.len() > 1 && !sets.contains(&together) {
            sets.push(together);
        }
    }
    sets
}

/// The first error on the tab at `place`, or in the column or the row that it heads.
fn error_at<'j>(place: &Place, journal: &'j Journal) -> Option<&'j Problem> {
    journal.errors().find(|error| error.place.is_in_line_with(place))
}

/// The questions that went with the errors stay open, as an answer may still make their cells readable.
fn warn_of_left_out(errors: &[Problem], questions: Vec<Question>, journal: &mut Journal) {
    for error in errors {
        journal.doubt(error.place.clone(), faults::CELL_LEFT_OUT, &[&error.cause, &error.mend]);
    }
    for question in questions {
        journal.also_ask(question);
    }
}

/// Says what was given up, and which error of the `failed` attempt it led to.
fn warn_of_withdrawn(guess: Guess, failed: &Journal, journal: &mut Journal) {
    let Some(first_error) = failed.errors().next() else { return };
    match guess {
        Guess::Meaning(place) | Guess::Limit(place) => match error_at(&place, failed) {
            Some(error) => {
                let name = place.value.or(place.tab).unwrap_or_default();
                journal.doubt(error.place.clone(), faults::GIVEN_UP_HERE, &[&error.cause, &name, &error.mend]);
            }
            None => journal.doubt(place, faults::GUESS_GIVEN_UP, &[first_error]),
        },
        Guess::Derivation => journal.doubt(first_error.place.clone(), faults::NOT_DERIVED, &[&first_error.cause]),
        // What these leave unread has warnings of its own.
        Guess::StruckRows(_) | Guess::SeveralTables(_) => {}
    }
}

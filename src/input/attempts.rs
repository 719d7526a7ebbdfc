//! Reading the tables into a plant, and again with fewer guesses where that ends in an error.
//!
//! A sound workbook is read once. A guess that leads to an error is withdrawn with a warning, so that a workbook which
//! can be planned without the guess is never refused for it.

use super::classify::{Candidate, KnownCodes};
use super::grid::Grid;
use super::reports::Reports;
use super::tabs::Workbook;
use super::{assemble, tabs};
use crate::journal::{Guess, Journal};
use crate::plant::{Plant, Scenario};
use crate::problem::{Place, Problem};
use crate::text::{Language, faults};

/// So many guesses are withdrawn one at a time, before they are withdrawn together.
const MOST_TRIED_ALONE: usize = 8;

/// One tab, and the tables that it seems to hold where there are several.
pub(super) struct Tab {
    pub whole: Grid,
    pub blocks: Vec<Grid>,
}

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

impl Tab {
    pub fn tables_mut(&mut self) -> &mut [Grid] {
        if self.blocks.is_empty() { std::slice::from_mut(&mut self.whole) } else { &mut self.blocks }
    }
}

/// The first attempt that gives a plant, or else the one with every guess, whose errors the planner can best act on.
pub(super) fn best(tabs: &[Tab], known: &KnownCodes, reports: &Reports, journal: &Journal) -> Attempt {
    let reader = Reader::new(tabs, known, reports, journal);
    let first = reader.attempt(&[]);
    if !first.journal.has_errors() {
        return first;
    }
    for withdrawn in withdrawals(&first.journal) {
        let mut attempt = reader.attempt(&withdrawn);
        if attempt.plant.is_some() {
            for guess in withdrawn {
                warn_of_withdrawn(guess, &first.journal, &mut attempt.journal);
            }
            return attempt;
        }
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

    fn attempt(&'a self, withdrawn: &[Guess]) -> Attempt {
        let mut journal = self.journal.withdrawing(withdrawn);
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
        let changed = assemble::plant(draft?, &mut own);
        for error in own.errors() {
            journal.error(error.place.clone(), faults::IN_SCENARIO, &[&name, &error.cause, &error.mend]);
        }
        plant.scenarios.push(Scenario { name, changes, plant: changed });
    }
    if journal.has_errors() { None } else { Some(plant) }
}

/// The sets of guesses to try without, the smallest loss first.
fn withdrawals(failed: &Journal) -> Vec<Vec<Guess>> {
    let all: Vec<Guess> = failed.guesses().cloned().collect();
    let (suspects, others): (Vec<Guess>, Vec<Guess>) = all.iter().cloned().partition(|guess| match guess {
        Guess::Meaning(place) => error_at(place, failed).is_some(),
        _ => true,
    });
    let alone = suspects.iter().chain(&others).take(MOST_TRIED_ALONE);
    let mut sets: Vec<Vec<Guess>> = alone.map(|guess| vec![guess.clone()]).collect();

    // A tab that is given up takes its columns with it, so the columns are tried without it first.
    let columns = suspects.iter().filter(|guess| matches!(guess, Guess::Meaning(place) if place.cell.is_some()));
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

/// Says what was given up, and which error of the `failed` attempt it led to.
fn warn_of_withdrawn(guess: Guess, failed: &Journal, journal: &mut Journal) {
    let Some(first_error) = failed.errors().next() else { return };
    match guess {
        Guess::Meaning(place) => match error_at(&place, failed) {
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

//! From a file to a [`Plant`]: bytes → cells → tables → plant, with every problem and its cell.

mod ask;
mod assemble;
mod classify;
mod codes;
mod companions;
mod doubts;
mod file;
mod grid;
mod layout;
mod mapping;
mod marks;
mod reports;
mod rules;
mod table;
mod tabs;
#[cfg(test)]
mod tests;
mod value;
mod words;

pub(crate) use companions::kept;
pub(crate) use file::{load, looks_unfinished};
pub(crate) use reports::Report;
use reports::Reports;

use crate::account::Account;
use crate::job::Job;
use crate::journal::Guess;
use crate::journal::Journal;
use crate::plant::{Plant, Scenario};
use crate::problem::{Problem, catching};
use crate::text::{Language, Say, faults};
use file::Allowance;
use grid::Grid;
use mapping::Entry;
use std::path::PathBuf;

/// After an error, so many guesses are withdrawn one at a time, before all are given up together.
const MOST_RETRIES: usize = 8;

/// What reading a workbook found.
#[derive(Default)]
pub(crate) struct Reading {
    /// Absent when any problem is an error.
    pub plant: Option<Plant>,
    pub problems: Vec<Problem>,
    pub account: Account,
    /// The one that the workbook asks for or is written in, where it could be opened.
    pub language: Option<Language>,
    pub reports: Vec<Report>,
}

/// One attempt at the tables.
struct Pass {
    plant: Option<Plant>,
    journal: Journal,
    language: Language,
}

/// A workbook with no other files.
#[cfg(test)]
pub(crate) fn read(bytes: &[u8]) -> Reading {
    read_job(bytes, &Job::of(std::path::Path::new("no folder/workbook.xlsx")))
}

/// `bytes` are the workbook's.
pub(crate) fn read_job(bytes: &[u8], job: &Job) -> Reading {
    let mut allowance = Allowance::default();
    let grids = catching(faults::CUT_SHORT, || file::tabs(bytes, &mut allowance));
    let reading = grids.and_then(|grids| catching(faults::CRASHED, || Ok(read_grids(grids, job, &mut allowance))));
    reading.unwrap_or_else(|problem| Reading { problems: vec![*problem], ..Reading::default() })
}

/// Every file that a workbook names as an export, without reading its tables.
pub(crate) fn exports(job: &Job) -> Vec<PathBuf> {
    let (bytes, mut allowance) = (load(&job.workbook).unwrap_or_default(), Allowance::default());
    let mut grids = catching(faults::CUT_SHORT, || file::tabs(&bytes, &mut allowance)).unwrap_or_default();
    let rules = rules(&mut grids, job, &mut allowance, &mut Journal::default());
    rules.into_iter().filter_map(|entry| job.matching(&entry.file?.0).ok()).flatten().collect()
}

/// Those of the Mapping tab come first, and so win over the answers.
fn rules(grids: &mut Vec<Grid>, job: &Job, allowance: &mut Allowance, journal: &mut Journal) -> Vec<Entry> {
    let mut rules = mapping::take(grids, None, journal).unwrap_or_default();
    rules.extend(companions::answers(job, allowance, journal));
    mapping::join(&mut rules);
    rules
}

fn read_grids(mut grids: Vec<Grid>, job: &Job, allowance: &mut Allowance) -> Reading {
    let mut so_far = Journal::default();
    let rules = rules(&mut grids, job, allowance, &mut so_far);
    let errors = so_far.error_count();
    grids.extend(companions::exports(&rules, job, allowance, &mut so_far));
    // Without an export, every table that it holds would be reported as missing.
    if so_far.error_count() > errors {
        let (problems, account) = so_far.finish();
        let language = Language::of(&tabs::names(&Vec::from_iter(&grids)));
        return Reading { problems, account, language: Some(language), ..Reading::default() };
    }
    mapping::apply(&rules, &mut grids, &mut so_far);
    let mut blocks: Vec<Vec<Grid>> = grids.iter().map(|grid| layout::blocks::split(grid, &tabs::topic_of)).collect();
    let pieces = grids
        .iter_mut()
        .zip(&mut blocks)
        .map(|(grid, blocks)| if blocks.is_empty() { std::slice::from_mut(grid) } else { blocks });
    tabs::shapes::settle(&mut pieces.flatten().collect::<Vec<_>>());
    let reports = Reports::of(job, allowance);
    let attempt = |withdrawn: &[Guess]| {
        let mut journal = so_far.withdrawing(withdrawn);
        let mut tables: Vec<&Grid> = Vec::new();
        for (grid, blocks) in grids.iter().zip(&blocks) {
            let is_split = !blocks.is_empty() && journal.allows(Guess::SeveralTables(grid.name.clone()));
            tables.extend(if is_split { blocks } else { std::slice::from_ref(grid) });
        }
        let (draft, language) = tabs::read(&tables, &reports, None, &mut journal);
        let plant = draft.and_then(|draft| with_scenarios(draft, &tables, &reports, &mut journal));
        Pass { plant, journal, language }
    };
    let first = attempt(&[]);
    let Pass { plant, mut journal, language } = retried(&first, attempt).unwrap_or(first);
    mapping::warn_of_unused(&rules, &mut journal);
    let (problems, account) = journal.finish();
    Reading { plant, problems, account, language: Some(language), reports: reports.list }
}

/// Each scenario reads the whole workbook again, so that it meets the same checks.
fn with_scenarios(draft: tabs::Draft, tables: &[&Grid], reports: &Reports, journal: &mut Journal) -> Option<Plant> {
    let scenarios = draft.scenarios.clone();
    let mut plant = assemble::plant(draft, journal);
    if journal.has_errors() {
        return None;
    }
    for (at, (name, changes)) in scenarios.into_iter().enumerate() {
        let mut own = journal.scratch();
        let changed = assemble::plant(tabs::read(tables, reports, Some(at), &mut own).0?, &mut own);
        for error in own.errors() {
            journal.error(error.place.clone(), faults::IN_SCENARIO, &[&name, &error.cause, &error.mend]);
        }
        plant.scenarios.push(Scenario { name, changes, plant: changed });
    }
    (!journal.has_errors()).then_some(plant)
}

/// A sound pass with fewer guesses, where the first one has errors. It says what it gave up, and why.
fn retried(first: &Pass, attempt: impl Fn(&[Guess]) -> Pass) -> Option<Pass> {
    let error = first.journal.errors().next()?;
    let is_suspect = |guess: &Guess| match guess {
        Guess::Meaning(place) => first.journal.errors().any(|error| error.place.is_in_line_with(place)),
        _ => true,
    };
    let guesses: Vec<Guess> = first.journal.guesses().cloned().collect();
    let (suspects, others): (Vec<_>, Vec<_>) = guesses.iter().cloned().partition(is_suspect);
    let singly = suspects.iter().chain(&others).take(MOST_RETRIES).map(|guess| vec![guess.clone()]);
    // A tab that is given up takes its columns with it, so it is tried without those first.
    let in_cells = suspects
        .iter()
        .filter(|guess| matches!(guess, Guess::Meaning(place) if place.cell.is_some()))
        .cloned()
        .collect();
    let together = [in_cells, suspects.clone(), guesses].into_iter().filter(|guesses| guesses.len() > 1);
    let mut passes = singly.chain(together).map(|withdrawn| (attempt(&withdrawn), withdrawn));
    let (mut pass, withdrawn) = passes.find(|(pass, _)| pass.plant.is_some())?;
    for guess in withdrawn {
        match guess {
            Guess::Meaning(place) => {
                let name = place.value.clone().or(place.tab.clone()).unwrap_or_default();
                match first.journal.errors().find(|error| error.place.is_in_line_with(&place)) {
                    Some(own) => {
                        pass.journal.warning(own.place.clone(), faults::GIVEN_UP_HERE, &[&own.cause, &name, &own.mend])
                    }
                    None => pass.journal.warning(place, faults::GUESS_GIVEN_UP, &[error as &dyn Say]),
                }
            }
            Guess::Derivation => pass.journal.warning(error.place.clone(), faults::NOT_DERIVED, &[&error.cause]),
            // What these leave unread has warnings of its own.
            Guess::StruckRows(_) | Guess::SeveralTables(_) => {}
        }
    }
    Some(pass)
}

//! From a file to a [`Plant`], with every problem and its cell.
//!
//! ```text
//! file → layout → classify → table → tabs → assemble
//! ```
//!
//! | Stage | Its one job |
//! |---|---|
//! | [`mod@file`], [`companions`] | Bytes to cells and their marks, of the workbook and of the files beside it |
//! | [`mapping`] | Hands each tab the planner's answers about it, as [`rules`] |
//! | [`layout`] | Cells to plain tables, so that the later stages see only flat rows |
//! | [`classify`] | What each table and column is |
//! | [`tables`] | Runs those two in turn, as each needs some of what the other finds |
//! | [`table`] | One table's headings, units and rows |
//! | [`tabs`] | Rows to a draft of the plant |
//! | [`assemble`] | The draft to a plant, checked as a whole |
//!
//! All of them read text with [`words`], and write what they assume to one [`Journal`]. Where a reading ends in an
//! error, [`attempts`] looks for one that guesses less.

mod ask;
mod assemble;
mod attempts;
mod classify;
mod codes;
mod companions;
mod contents;
mod file;
mod grid;
mod keeping;
mod layout;
mod mapping;
mod marks;
mod meaning;
mod reports;
mod rules;
mod table;
mod tables;
mod tabs;
#[cfg(test)]
mod tests;
mod value;
mod words;
mod yield_texts;

use crate::account::Account;
use crate::job::Job;
use crate::journal::Journal;
use crate::ledger::Report;
use crate::plant::Plant;
use crate::problem::{Problem, catching};
use crate::text::{Language, faults};
use attempts::Attempt;
use file::Allowance;
use grid::Grid;
pub(crate) use keeping::{beyond_values, has_only_plain_cells};
use mapping::Entry;
use std::path::PathBuf;

pub(crate) use companions::kept;
pub(crate) use file::{load, looks_unfinished};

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
    let bytes = load(&job.workbook).unwrap_or_default();
    let mut allowance = Allowance::default();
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
    let mut journal = Journal::default();
    let rules = rules(&mut grids, job, allowance, &mut journal);
    let errors = journal.error_count();
    grids.extend(companions::exports(&rules, &grids, job, allowance, &mut journal));
    // Without an export, every table that it holds would be reported as missing.
    if journal.error_count() > errors {
        let (problems, account) = journal.finish();
        let language = Language::of(&classify::tab_names(grids.iter()));
        return Reading { problems, account, language: Some(language), ..Reading::default() };
    }
    mapping::apply(&rules, &mut grids, &mut journal);

    let (tabs, known) = tables::lay_out(grids);
    let reports = reports::of(job, allowance);
    let Attempt { plant, mut journal, language } = attempts::best(&tabs, &known, &reports, &journal);

    mapping::warn_of_unused(&rules, &mut journal);
    let (problems, account) = journal.finish();
    Reading { plant, problems, account, language: Some(language), reports: reports.list }
}

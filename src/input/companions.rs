//! A job's other files, read as part of its workbook.
//!
//! They are the exports that Mapping rows name, the questions files with the planner's answers, and the month
//! reports. Their tabs become grids like the workbook's own, and all count against one limit of size.

use super::file::{self, Allowance};
use super::grid::{Grid, Origin};
use super::mapping::{self, Entry};
use super::value::Value;
use crate::account::FileRead;
use crate::files;
use crate::job::Job;
use crate::journal::Journal;
use crate::problem::{Place, Problem, catching};
use crate::question::{Kept, KeptTab};
use crate::text::faults;
use std::fs;
use std::path::Path;
use std::rc::Rc;
use std::time::{Duration, SystemTime};

/// A file that was saved more recently than this is looked at twice.
const FRESH: Duration = Duration::from_secs(2);
const BETWEEN_LOOKS: Duration = Duration::from_millis(400);

/// The tabs of one such file. It enters the account even where it cannot be understood.
pub(super) fn tabs(path: &Path, allowance: &mut Allowance, journal: &mut Journal) -> Result<Vec<Grid>, Box<Problem>> {
    tabs_beside(path, &[], allowance, journal)
}

/// The same for a file that should have the codes of `known_tabs`.
fn tabs_beside(
    path: &Path,
    known_tabs: &[&Grid],
    allowance: &mut Allowance,
    journal: &mut Journal,
) -> Result<Vec<Grid>, Box<Problem>> {
    let bytes = file::load(path).map_err(|error| Problem::general(faults::CANNOT_READ, &[&error.to_string()]))?;
    journal.account.files.push(FileRead { path: path.to_owned(), sha256: files::sha256(&bytes) });
    catching(faults::CUT_SHORT, || file::exported_tabs(&bytes, known_tabs, allowance))
}

/// What changes while a file is written.
#[derive(PartialEq)]
struct FileState {
    size: u64,
    modified: Option<SystemTime>,
}

impl FileState {
    fn of(path: &Path) -> Option<FileState> {
        let metadata = fs::metadata(path).ok()?;
        Some(FileState { size: metadata.len(), modified: metadata.modified().ok() })
    }

    fn is_old(&self) -> bool {
        let age = self.modified.and_then(|modified| modified.elapsed().ok());
        age.is_some_and(|age| age > FRESH)
    }
}

/// Whether a file is still being written. Text has no mark at its end, so only time tells whether more is to come.
fn is_growing(path: &Path) -> bool {
    let before = FileState::of(path);
    if before.as_ref().is_some_and(FileState::is_old) {
        return false;
    }
    std::thread::sleep(BETWEEN_LOOKS);
    FileState::of(path) != before
}

/// The tabs of the exports that these rules name. `own_tabs` are the workbook's.
pub(super) fn exports(
    entries: &[Entry],
    own_tabs: &[Grid],
    job: &Job,
    allowance: &mut Allowance,
    journal: &mut Journal,
) -> Vec<Grid> {
    let mut grids = Vec::new();
    for (pattern, place) in entries.iter().filter_map(|entry| entry.file.as_ref()) {
        // Several rows may speak of one file, which is read once.
        if journal.account.claims.contains(pattern) {
            continue;
        }
        journal.account.claims.push(pattern.clone());

        let path = match job.export(pattern) {
            Ok(path) => path,
            Err(fault) => {
                journal.error(place.clone(), fault, &[pattern]);
                continue;
            }
        };
        let name = files::name_of(&path);
        let known_tabs: Vec<&Grid> = own_tabs.iter().chain(&grids).collect();
        match export_tabs(&path, &known_tabs, allowance, journal) {
            Ok(tabs) => grids.extend(named(tabs, &name, pattern)),
            Err(problem) => journal.error(place.clone(), faults::IN_EXPORT, &[&name, &problem.cause, &problem.mend]),
        }
    }
    for grid in &grids {
        for doubt in &grid.marks.doubts {
            journal.doubt(grid.at(doubt.row, doubt.column).place(), doubt.fault, &[]);
        }
    }
    grids
}

/// The tabs of one export, unless it was read under another pattern or is still being written.
fn export_tabs(
    path: &Path,
    known_tabs: &[&Grid],
    allowance: &mut Allowance,
    journal: &mut Journal,
) -> Result<Vec<Grid>, Box<Problem>> {
    if journal.account.files.iter().any(|file| file.path == path) {
        return Err(Problem::general(faults::EXPORT_TWICE, &[]));
    }
    if is_growing(path) {
        return Err(Problem::general(faults::UNFINISHED, &[]));
    }
    tabs_beside(path, known_tabs, allowance, journal)
}

/// Drops an export's empty tabs, and gives the others their names and their origin.
///
/// Messages name the file that was read. Answers name its pattern, which next month's file will match too.
fn named(mut grids: Vec<Grid>, file_name: &str, pattern: &str) -> Vec<Grid> {
    grids.retain(|grid| !grid.rows.is_empty() || grid.is_damaged);
    let is_only = grids.len() == 1;
    let main = main_tab(&grids);
    let stem = file_name.rsplit_once('.').map_or(file_name, |(stem, _)| stem);
    for (index, grid) in grids.iter_mut().enumerate() {
        // The one table of a text file has no name of its own.
        let title = if grid.name.is_empty() { stem.to_owned() } else { grid.name.clone() };
        let tab_suffix = if is_only { String::new() } else { format!(": {}", grid.name) };
        let label = format!("{pattern}{tab_suffix}");
        let is_main = main == Some(index);
        grid.origin = Some(Rc::new(Origin { pattern: pattern.to_owned(), title, label, is_only, is_main }));
        grid.name = format!("{file_name}{tab_suffix}");
    }
    grids
}

/// The index of the visible tab with most rows. Of equals, it is the first.
fn main_tab(grids: &[Grid]) -> Option<usize> {
    (0..grids.len()).rev().max_by_key(|&index| (!grids[index].hidden, grids[index].rows.len()))
}

/// The rules in the job's questions files.
pub(super) fn answers(job: &Job, allowance: &mut Allowance, journal: &mut Journal) -> Vec<Entry> {
    let mut entries = Vec::new();
    for path in job.questions_files() {
        let name = files::name_of(&path);
        let mut grids = match tabs(&path, allowance, journal) {
            Ok(grids) => grids,
            Err(problem) => {
                journal.error(Place::tab(&name), faults::ANSWERS_UNREADABLE, &[&problem.cause]);
                continue;
            }
        };
        match mapping::take(&mut grids, Some(&name), journal) {
            Some(answers) => entries.extend(answers),
            None => journal.warning(Place::tab(&name), faults::NO_ANSWERS, &[]),
        }
    }
    entries
}

/// Every cell of a questions file, with its table of questions first. None where they cannot all be written back.
pub(crate) fn kept(bytes: &[u8]) -> Option<Vec<KeptTab>> {
    let mut grids = catching(faults::CUT_SHORT, || file::tabs(bytes, &mut Allowance::default())).ok()?;
    let (at, headings) = mapping::find(&grids)?;
    grids[..=at].rotate_right(1);
    grids.iter().map(|grid| kept_tab(grid, headings)).collect()
}

/// Every cell of one tab, whose headings are in the row `headings`. None where they cannot all be written back.
fn kept_tab(grid: &Grid, headings: u32) -> Option<KeptTab> {
    if grid.is_damaged {
        return None;
    }
    let mut cells = Vec::new();
    for cell in grid.cells().filter(|cell| !cell.is_merged()) {
        let value = match cell.value()? {
            Value::Number(number) => Kept::Number(*number),
            Value::Uncomputed => return None,
            other => Kept::Text(other.shown()),
        };
        cells.push((cell.row, u16::try_from(cell.column).ok()?, value));
    }
    Some(KeptTab { name: grid.name.clone(), headings, cells })
}

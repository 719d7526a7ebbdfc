//! A job's other files, read as part of its workbook.

use super::file;
use super::file::Allowance;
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
use std::time::Duration;

/// A file that was saved more recently than this is looked at twice.
const FRESH: Duration = Duration::from_secs(2);
const BETWEEN_LOOKS: Duration = Duration::from_millis(400);

/// The tabs of one such file. It enters the account even where it cannot be understood.
pub(super) fn tabs(path: &Path, allowance: &mut Allowance, journal: &mut Journal) -> Result<Vec<Grid>, Box<Problem>> {
    let bytes = file::load(path).map_err(|error| Problem::general(faults::CANNOT_READ, &[&error.to_string()]))?;
    journal.account.files.push(FileRead { path: path.to_owned(), sha256: files::sha256(&bytes) });
    catching(faults::CUT_SHORT, || file::exported_tabs(&bytes, allowance))
}

/// Text has no mark at its end, so only time tells whether more is to come.
fn is_growing(path: &Path) -> bool {
    let stamp = || fs::metadata(path).ok().map(|facts| (facts.len(), facts.modified().ok()));
    let before = stamp();
    let age = before.and_then(|(_, modified)| modified?.elapsed().ok());
    if age.is_some_and(|age| age > FRESH) {
        return false;
    }
    std::thread::sleep(BETWEEN_LOOKS);
    stamp() != before
}

/// The tabs of the exports that these rules name.
pub(super) fn exports(entries: &[Entry], job: &Job, allowance: &mut Allowance, journal: &mut Journal) -> Vec<Grid> {
    let mut grids = Vec::new();
    for (pattern, place) in entries.iter().filter_map(|entry| entry.file.as_ref()) {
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
        let read = match () {
            _ if journal.account.files.iter().any(|file| file.path == path) => Err(faults::EXPORT_TWICE),
            _ if is_growing(&path) => Err(faults::UNFINISHED),
            _ => Ok(()),
        };
        match read.map_err(|fault| Problem::general(fault, &[])).and_then(|()| tabs(&path, allowance, journal)) {
            Ok(own) => grids.extend(named(own, &name, pattern)),
            Err(problem) => journal.error(place.clone(), faults::IN_EXPORT, &[&name, &problem.cause, &problem.mend]),
        }
    }
    grids
}

/// Messages name the file that was read. Answers name its pattern, which next month's file will match too.
fn named(mut grids: Vec<Grid>, name: &str, pattern: &str) -> Vec<Grid> {
    grids.retain(|grid| !grid.rows.is_empty() || grid.is_damaged);
    let is_only = grids.len() == 1;
    let main = grids.iter().enumerate().rev().max_by_key(|(_, grid)| (!grid.hidden, grid.rows.len())).map(|(at, _)| at);
    for (at, grid) in grids.iter_mut().enumerate() {
        let within = |file: &str| if is_only { file.to_owned() } else { format!("{file}: {}", grid.name) };
        let stem = name.rsplit_once('.').map_or(name, |(stem, _)| stem);
        let title = if grid.name.is_empty() { stem.to_owned() } else { grid.name.clone() };
        let origin =
            Origin { pattern: pattern.to_owned(), title, label: within(pattern), is_only, is_main: main == Some(at) };
        (grid.name, grid.origin) = (within(name), Some(Rc::new(origin)));
    }
    grids
}

/// The rules in the job's questions files.
pub(super) fn answers(job: &Job, allowance: &mut Allowance, journal: &mut Journal) -> Vec<Entry> {
    let mut entries = Vec::new();
    for path in job.questions_files() {
        let name = files::name_of(&path);
        match tabs(&path, allowance, journal).map(|mut grids| mapping::take(&mut grids, Some(&name), journal)) {
            Ok(Some(own)) => entries.extend(own),
            Ok(None) => journal.warning(Place::tab(&name), faults::NO_ANSWERS, &[]),
            Err(problem) => journal.error(Place::tab(&name), faults::ANSWERS_UNREADABLE, &[&problem.cause]),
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

pub(super) fn kept_tab(grid: &Grid, headings: u32) -> Option<KeptTab> {
    let mut cells = Vec::new();
    for cell in grid.cells().filter(|cell| !cell.is_merged()) {
        let value = match cell.value()? {
            Value::Number(number) => Kept::Number(*number),
            Value::Uncomputed => return None,
            other => Kept::Text(other.shown()),
        };
        cells.push((cell.row, u16::try_from(cell.column).ok()?, value));
    }
    (!grid.is_damaged).then(|| KeptTab { name: grid.name.clone(), headings, cells })
}

//! A job's other files, read as part of its workbook.

use super::file;
use super::grid::Grid;
use super::mapping::{self, Entry};
use super::problems::Problems;
use super::value::Value;
use crate::account::FileRead;
use crate::files;
use crate::job::Job;
use crate::problem::{Place, Problem, catching};
use crate::question::{Kept, KeptTab};
use crate::text::faults;
use std::path::Path;

/// The tabs of one such file. It enters the account even where it cannot be understood.
pub(super) fn tabs(path: &Path, problems: &mut Problems) -> Result<Vec<Grid>, Box<Problem>> {
    let bytes = file::load(path).map_err(|error| Problem::general(faults::CANNOT_READ, &[&error.to_string()]))?;
    problems.account.files.push(FileRead { path: path.to_owned(), sha256: files::sha256(&bytes) });
    catching(faults::CUT_SHORT, || file::tabs(&bytes))
}

/// The rules in the job's questions files.
pub(super) fn answers(job: &Job, problems: &mut Problems) -> Vec<Entry> {
    let mut entries = Vec::new();
    for path in job.questions_files() {
        let name = files::name_of(&path);
        match tabs(&path, problems).map(|mut grids| mapping::take(&mut grids, Some(&name), problems)) {
            Ok(Some(own)) => entries.extend(own),
            Ok(None) => problems.warning(Place::tab(&name), faults::NO_ANSWERS, &[]),
            Err(problem) => problems.error(Place::tab(&name), faults::ANSWERS_UNREADABLE, &[&problem.cause]),
        }
    }
    entries
}

/// Every cell of a questions file, with its table of questions first. None where they cannot all be written back.
pub(crate) fn kept(bytes: &[u8]) -> Option<Vec<KeptTab>> {
    let mut grids = catching(faults::CUT_SHORT, || file::tabs(bytes)).ok()?;
    let (at, headings) = mapping::find(&grids)?;
    grids[..=at].rotate_right(1);
    let tab = |grid: &Grid| {
        let mut cells = Vec::new();
        for spot in grid.spots().filter(|spot| !spot.is_merged()) {
            let value = match spot.value()? {
                Value::Number(number) => Kept::Number(*number),
                Value::Uncomputed => return None,
                other => Kept::Text(other.shown()),
            };
            cells.push((spot.row, u16::try_from(spot.column).ok()?, value));
        }
        (!grid.is_damaged).then(|| KeptTab { name: grid.name.clone(), headings, cells })
    };
    grids.iter().map(tab).collect()
}

//! From a file to a [`Plant`]: bytes → cells → tables → plant, with every problem and its cell.

mod assemble;
mod file;
mod find;
mod grid;
mod table;
mod tabs;
#[cfg(test)]
mod tests;
mod words;

pub(crate) use file::{load, looks_unfinished};

use crate::plant::Plant;
use crate::problem::{Problem, Problems, catching};
use crate::text::{Language, faults};

/// What one pass over a workbook found.
pub(crate) struct Reading {
    /// Absent when any problem is an error.
    pub plant: Option<Plant>,
    pub problems: Vec<Problem>,
    /// The one that the workbook asks for or is written in, where it could be opened.
    pub language: Option<Language>,
}

pub(crate) fn read(bytes: &[u8]) -> Reading {
    let grids = catching(faults::CUT_SHORT, || file::tabs(bytes));
    let reading = grids.and_then(|grids| catching(faults::CRASHED, || Ok(read_grids(&grids))));
    reading.unwrap_or_else(|problem| Reading { plant: None, problems: vec![*problem], language: None })
}

fn read_grids(grids: &[grid::Grid]) -> Reading {
    let mut problems = Problems::default();
    let (draft, language) = tabs::read(grids, &mut problems);
    let plant = draft.map(|draft| assemble::plant(draft, &mut problems)).filter(|_| problems.error_count() == 0);
    Reading { plant, problems: problems.into_list(), language: Some(language) }
}

//! From the paths on the command line to the workbooks that are to be handled, and their results' names.

use crate::job::Job;
use crate::problem::Problem;
use crate::text::faults;
use crate::{files, input};
use rayon::prelude::*;
use std::collections::HashSet;
use std::io;
use std::path::{Path, PathBuf};
use wildmatch::WildMatch;

pub(super) struct Input {
    pub path: PathBuf,
    /// Why the path gives no workbook, as a folder without any does.
    pub problem: Option<Box<Problem>>,
}

/// A folder or a wildcard stands for the workbooks in it. Windows' shells leave `*.xlsx` for the program to expand.
pub(super) fn stands_for_several(path: &Path) -> bool {
    path.is_dir() || is_wildcard(path)
}

fn is_wildcard(path: &Path) -> bool {
    files::name_of(path).contains(['*', '?']) && !path.exists()
}

/// A workbook that is named twice counts once.
pub(super) fn gather(paths: &[PathBuf]) -> Vec<Input> {
    let mut inputs = Vec::new();
    for path in paths {
        // A shell's `*.xlsx` takes in the files that belong to the workbooks.
        if paths.len() > 1 && files::is_form(path) {
            continue;
        }
        let found = if stands_for_several(path) { workbooks_in(path) } else { Ok(vec![path.clone()]) };
        let without_workbooks = |problem| Input { path: path.clone(), problem: Some(problem) };
        match found {
            Ok(workbooks) if workbooks.is_empty() => {
                inputs.push(without_workbooks(Problem::general(faults::NO_WORKBOOKS, &[])))
            }
            Ok(workbooks) => inputs.extend(workbooks.into_iter().map(|path| Input { path, problem: None })),
            Err(error) => inputs.push(without_workbooks(Problem::general(faults::CANNOT_READ, &[&error.to_string()]))),
        }
    }
    let mut seen = HashSet::new();
    inputs.retain(|input| match std::path::absolute(&input.path) {
        Ok(path) if input.problem.is_none() => seen.insert(path),
        _ => true,
    });
    without_exports(inputs)
}

fn workbooks_in(path: &Path) -> io::Result<Vec<PathBuf>> {
    if !is_wildcard(path) {
        return workbooks_in_folder(path);
    }
    let wildcard = WildMatch::new_case_insensitive(&files::name_of(path));
    let mut workbooks = Vec::new();
    for file in workbooks_in_folder(files::folder_of(path))? {
        if wildcard.matches(&files::name_of(&file)) {
            workbooks.push(path.with_file_name(file.file_name().unwrap_or_default()));
        }
    }
    Ok(workbooks)
}

fn workbooks_in_folder(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let all = files::users_files(folder)?.into_iter().map(|(file, _)| file);
    Ok(all.filter(|file| files::is_named_as_workbook(file)).collect())
}

/// A workbook that another one names as its export is no job, unless it names exports itself.
fn without_exports(inputs: Vec<Input>) -> Vec<Input> {
    if inputs.len() < 2 {
        return inputs;
    }
    let exports: Vec<Vec<PathBuf>> = inputs.par_iter().map(exports_of).collect();
    let claimed: HashSet<&PathBuf> = exports.iter().flatten().collect();
    let mut jobs = Vec::new();
    for (input, own_exports) in inputs.into_iter().zip(&exports) {
        let is_claimed = input.path.canonicalize().is_ok_and(|path| claimed.contains(&path));
        if !is_claimed || !own_exports.is_empty() {
            jobs.push(input);
        }
    }
    jobs
}

fn exports_of(input: &Input) -> Vec<PathBuf> {
    if input.problem.is_some() {
        return Vec::new();
    }
    input::exports(&Job::of(&input.path)).into_iter().filter_map(|export| export.canonicalize().ok()).collect()
}

/// A different result file for each input, even on a disk that ignores case.
pub(super) fn result_paths(inputs: &[Input], folder: Option<&Path>) -> Vec<PathBuf> {
    let mut taken = HashSet::new();
    let mut results = Vec::new();
    for input in inputs {
        if input.problem.is_some() {
            results.push(PathBuf::new());
            continue;
        }
        let path = |stem: &str| {
            let name = format!("{stem}{}", files::PLAN_ENDING);
            folder.map_or_else(|| input.path.with_file_name(&name), |folder| folder.join(&name))
        };
        let key = |stem: &str| std::path::absolute(path(stem)).unwrap_or_default().to_string_lossy().to_lowercase();
        let stem = files::result_stem(&input.path, |stem| taken.contains(&key(stem)));
        taken.insert(key(&stem));
        results.push(path(&stem));
    }
    results
}

//! The commands `plan` and `check`, for any number of workbooks.

use super::console::{complain, print};
use super::inputs::{self, Input};
use super::progress::Bar;
use super::{summary, workers};
use crate::forms;
use crate::job::Job;
use crate::outcome::{Outcome, Status};
use crate::pipeline::{self, Options};
use anyhow::{Context, Result};
use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};

/// Returns whether every workbook was planned.
pub(super) fn plan(paths: &[PathBuf], output: Option<&Path>, options: &Options, json: bool) -> Result<bool> {
    let is_single = matches!(paths, [only] if !inputs::stands_for_several(only));
    let inputs = inputs::gather(paths);
    let results = match output {
        Some(file) if is_single && !names_folder(file) => vec![file.to_owned()],
        Some(folder) => {
            fs::create_dir_all(folder).with_context(|| format!("The folder {} cannot be made", folder.display()))?;
            inputs::result_paths(&inputs, Some(folder))
        }
        None => inputs::result_paths(&inputs, None),
    };
    let workbooks: HashSet<PathBuf> = inputs.iter().filter_map(|input| input.path.canonicalize().ok()).collect();

    let language = options.language.unwrap_or_default();
    let bar = Bar::new(language);
    let work = |at: usize| {
        let (workbook, result) = (&inputs[at].path, &results[at]);
        if let Some(failure) = failure(&inputs[at], options) {
            return failure;
        }
        if result.canonicalize().is_ok_and(|result| workbooks.contains(&result)) {
            return pipeline::would_replace(workbook, result, options);
        }
        let mut outcome = pipeline::plan_file(workbook, result, options, if is_single { &bar } else { &() });
        if outcome.status == Status::Rejected {
            forms::ask(&mut outcome, &Job::with_result(workbook, result));
        }
        outcome
    };
    let mut rows = Vec::new();
    let planned = workers::run(inputs.len(), work, |outcome| {
        bar.add(1.0 / inputs.len() as f64);
        bar.aside(|| tell(outcome, json, is_single));
        rows.push(summary::row(outcome, language));
    });
    drop(bar);
    if !is_single && !json {
        print(&summary::table(rows, planned, language));
    }
    Ok(planned == inputs.len())
}

fn names_folder(path: &Path) -> bool {
    path.is_dir() || path.to_string_lossy().ends_with(std::path::is_separator)
}

/// Returns whether every workbook can be planned.
pub(super) fn check(paths: &[PathBuf], options: &Options, json: bool) -> bool {
    let inputs = inputs::gather(paths);
    let bar = Bar::new(options.language.unwrap_or_default());
    let work = |at: usize| {
        if let Some(failure) = failure(&inputs[at], options) {
            return failure;
        }
        let mut outcome = pipeline::check(&inputs[at].path, options);
        forms::ask(&mut outcome, &Job::of(&inputs[at].path));
        outcome
    };
    let sound = workers::run(inputs.len(), work, |outcome| {
        bar.add(1.0 / inputs.len() as f64);
        bar.aside(|| tell(outcome, json, true));
    });
    sound == inputs.len()
}

/// The outcome of a path that gives no workbook.
fn failure(input: &Input, options: &Options) -> Option<Outcome> {
    let problem = input.problem.as_deref()?.clone();
    Some(Outcome::failed(&input.path, problem, options.language_for(&input.path)))
}

fn tell(outcome: &Outcome, json: bool, in_full: bool) {
    for line in summary::problems(outcome) {
        complain(&line);
    }
    if json {
        print(&outcome.to_json());
    } else if in_full && let Some(text) = summary::result(outcome) {
        print(&text);
    }
}

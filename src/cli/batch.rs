//! Planning or checking any number of workbooks, on every core, in the order given.

use super::console::{complain, print};
use super::progress::Bar;
use super::summary;
use crate::job::Job;
use crate::outcome::{Outcome, Status};
use crate::pipeline::{self, Options};
use crate::problem::Problem;
use crate::text::faults;
use crate::{files, forms, input};
use anyhow::{Context, Result};
use rayon::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};
use std::collections::{BTreeMap, HashSet};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc;
use std::{fs, thread};
use wildmatch::WildMatch;

/// Where several workbooks share the cores.
const MOST_THREADS_EACH: usize = 8;

/// A workbook to handle, or a path that has none and why.
type Input = Result<PathBuf, (PathBuf, Box<Problem>)>;

/// Returns whether every workbook was planned.
pub(super) fn plan(paths: &[PathBuf], output: Option<&Path>, options: &Options, json: bool) -> Result<bool> {
    let is_single = matches!(paths, [only] if !only.is_dir() && !is_wildcard(only));
    let is_folder =
        |output: &&Path| !is_single || output.is_dir() || output.to_string_lossy().ends_with(std::path::is_separator);
    let folder = output.filter(is_folder);
    if let Some(folder) = folder {
        fs::create_dir_all(folder).with_context(|| format!("The folder {} cannot be made", folder.display()))?;
    }
    let inputs = inputs(paths);
    let outputs = match (output, folder) {
        (Some(file), None) => vec![file.to_owned()],
        _ => outputs(&inputs, folder),
    };
    let protected: HashSet<PathBuf> = inputs.iter().flatten().filter_map(|input| input.canonicalize().ok()).collect();

    let language = options.language.unwrap_or_default();
    let bar = Bar::new(language);
    let work = |at: usize, input: &Path| match &outputs[at] {
        output if output.canonicalize().is_ok_and(|output| protected.contains(&output)) => {
            pipeline::would_replace(input, output, options)
        }
        output => {
            let mut outcome = pipeline::plan_file(input, output, options, if is_single { &bar } else { &() });
            if outcome.status == Status::Rejected {
                forms::ask(&mut outcome, &Job::with_result(input, output));
            }
            outcome
        }
    };
    let mut rows = Vec::new();
    let planned = each(&inputs, options, work, |outcome| {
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

/// Returns whether every workbook can be planned.
pub(super) fn check(paths: &[PathBuf], options: &Options, json: bool) -> bool {
    let (inputs, bar) = (inputs(paths), Bar::new(options.language.unwrap_or_default()));
    let report = |outcome: &Outcome| {
        bar.add(1.0 / inputs.len() as f64);
        bar.aside(|| tell(outcome, json, true));
    };
    let work = |_, input: &Path| {
        let mut outcome = pipeline::check(input, options);
        forms::ask(&mut outcome, &Job::of(input));
        outcome
    };
    each(&inputs, options, work, report) == inputs.len()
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

/// Windows' shells leave `*.xlsx` for the program to expand.
fn is_wildcard(path: &Path) -> bool {
    files::name_of(path).contains(['*', '?']) && !path.exists()
}

/// Folders and wildcards give their workbooks. A workbook that is named twice counts once.
fn inputs(paths: &[PathBuf]) -> Vec<Input> {
    let in_folder = |path: &PathBuf| -> Vec<Input> {
        let wildcard = is_wildcard(path).then(|| WildMatch::new_case_insensitive(&files::name_of(path)));
        let is_wanted = |file: &PathBuf| {
            files::is_named_as_workbook(file)
                && wildcard.as_ref().is_none_or(|wildcard| wildcard.matches(&files::name_of(file)))
        };
        let named = |file: PathBuf| {
            if wildcard.is_some() { path.with_file_name(file.file_name().unwrap_or_default()) } else { file }
        };
        let found = files::users_files(if wildcard.is_some() { files::folder_of(path) } else { path })
            .map(|found| found.into_iter().map(|(file, _)| file).filter(is_wanted).map(named));
        match found.map(Vec::from_iter) {
            Ok(workbooks) if !workbooks.is_empty() => workbooks.into_iter().map(Ok).collect(),
            Ok(_) => vec![Err((path.clone(), Problem::general(faults::NO_WORKBOOKS, &[])))],
            Err(error) => vec![Err((path.clone(), Problem::general(faults::CANNOT_READ, &[&error.to_string()])))],
        }
    };
    let mut seen = HashSet::new();
    // A shell's `*.xlsx` takes in the files that belong to the workbooks.
    let all = paths
        .iter()
        .filter(|path| paths.len() == 1 || !files::is_form(path))
        .flat_map(|path| if path.is_dir() || is_wildcard(path) { in_folder(path) } else { vec![Ok(path.clone())] });
    let is_new = |input: &Input| {
        input.as_ref().ok().and_then(|path| std::path::absolute(path).ok()).is_none_or(|path| seen.insert(path))
    };
    without_exports(all.filter(is_new).collect())
}

/// A workbook that another one names as its export is no job, unless it names exports itself.
fn without_exports(inputs: Vec<Input>) -> Vec<Input> {
    if inputs.len() < 2 {
        return inputs;
    }
    let exports_of = |input: &Input| {
        let exports = input.iter().flat_map(|path| input::exports(&Job::of(path)));
        exports.filter_map(|export| export.canonicalize().ok()).collect()
    };
    let exports: Vec<Vec<PathBuf>> = inputs.par_iter().map(exports_of).collect();
    let claimed: HashSet<&PathBuf> = exports.iter().flatten().collect();
    let is_claimed = |path: &PathBuf| path.canonicalize().is_ok_and(|path| claimed.contains(&path));
    let is_job = |(input, own): &(Input, &Vec<PathBuf>)| !own.is_empty() || !input.as_ref().is_ok_and(is_claimed);
    inputs.into_iter().zip(&exports).filter(is_job).map(|(input, _)| input).collect()
}

/// A different result file for each input, even on a disk that ignores case.
fn outputs(inputs: &[Input], folder: Option<&Path>) -> Vec<PathBuf> {
    let mut taken = HashSet::new();
    let output = |input: &Input| {
        let Ok(input) = input else { return PathBuf::new() };
        let path = |stem: &str| {
            let name = format!("{stem}{}", files::PLAN_ENDING);
            folder.map_or_else(|| input.with_file_name(&name), |folder| folder.join(&name))
        };
        let key = |stem: &str| std::path::absolute(path(stem)).unwrap_or_default().to_string_lossy().to_lowercase();
        let stem = files::result_stem(input, |stem| taken.contains(&key(stem)));
        taken.insert(key(&stem));
        path(&stem)
    };
    inputs.iter().map(output).collect()
}

/// Works on the inputs side by side, reports them in order, and counts those that went well.
///
/// Each worker has a pool of its own. In a shared one, a workbook's time limit would run on while
/// it queued behind another's work.
fn each(
    inputs: &[Input],
    options: &Options,
    work: impl Fn(usize, &Path) -> Outcome + Sync,
    mut report: impl FnMut(&Outcome),
) -> usize {
    let (next, (sender, receiver)) = (AtomicUsize::new(0), mpsc::channel());
    let cores = rayon::current_num_threads();
    let workers = cores.min(inputs.len());
    let handle = |at: usize, pool: Option<&ThreadPool>| {
        Some(match inputs.get(at)? {
            Ok(input) => pool.map_or_else(|| work(at, input), |pool| pool.install(|| work(at, input))),
            Err((path, problem)) => Outcome::failed(path, (**problem).clone(), options.language_for(path)),
        })
    };
    thread::scope(|scope| {
        for sender in std::iter::repeat_n(sender, workers) {
            let (next, handle) = (&next, &handle);
            scope.spawn(move || {
                let pool = (workers > 1)
                    .then(|| ThreadPoolBuilder::new().num_threads(cores.min(MOST_THREADS_EACH)).build().ok())
                    .flatten();
                let turns = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
                turns.map_while(|at| Some((at, handle(at, pool.as_ref())?))).try_for_each(|done| sender.send(done).ok())
            });
        }
        let (mut early, mut reported, mut good) = (BTreeMap::new(), 0, 0);
        for (at, outcome) in receiver {
            early.insert(at, outcome);
            while let Some(outcome) = early.remove(&reported) {
                report(&outcome);
                (reported, good) = (reported + 1, good + usize::from(outcome.status == Status::Ok));
            }
        }
        good
    })
}

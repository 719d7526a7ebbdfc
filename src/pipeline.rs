//! The steps from a workbook to its result: read, optimise, schedule, audit, report, write.

use crate::job::Job;
use crate::optimize::{self, Clock, Params, Progress, Stage};
use crate::outcome::{Findings, Outcome, Seconds, Status};
use crate::plan::{self, Ending, Fit, Outlook, Study};
use crate::plant::{Plant, Scenario};
use crate::problem::{Problem, catching};
use crate::text::{Language, faults};
use crate::{files, forms, input, report, schedule};
use rust_xlsxwriter::XlsxError;
use std::path::Path;
use std::time::Duration;

pub(crate) const USUAL_TIME_LIMIT: Duration = Duration::from_secs(300);

/// How to plan. Start from [`Options::default`] and set what differs.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// Of the result and the messages. By default, the workbook's own.
    pub language: Option<Language>,
    /// Report the ideal plan, in fractions of sheets, in place of the whole-sheet one.
    pub fractional: bool,
    /// When it has passed, the best plan so far is written. By default, five minutes.
    pub time_limit: Duration,
}

impl Default for Options {
    fn default() -> Self {
        Options { language: None, fractional: false, time_limit: USUAL_TIME_LIMIT }
    }
}

impl Options {
    /// For a workbook that cannot be opened, whose name is the only hint.
    pub(crate) fn language_for(&self, input: &Path) -> Language {
        self.language.unwrap_or_else(|| Language::of(&files::name_of(input)))
    }
}

/// Reads and validates the workbook `input`, and plans nothing.
pub fn check(input: impl AsRef<Path>, options: &Options) -> Outcome {
    let input = input.as_ref();
    with_bytes(input, options, |bytes| read(&Job::of(input), bytes, options))
}

/// Plans the workbook `input`, and writes the result workbook to `output`.
///
/// The file appears whole or not at all, and never replaces `input`. Where the workbook has month reports,
/// the open one is written beside it.
pub fn plan(input: impl AsRef<Path>, output: impl AsRef<Path>, options: &Options) -> Outcome {
    plan_file(input.as_ref(), output.as_ref(), options, &())
}

pub(crate) fn plan_file(input: &Path, output: &Path, options: &Options, progress: &dyn Progress) -> Outcome {
    if files::is_same(input, output) {
        return would_replace(input, output, options);
    }
    with_bytes(input, options, |bytes| {
        files::remove_temporaries(files::folder_of(output));
        let job = Job::with_result(input, output);
        let (mut outcome, workbook) = plan_bytes(&job, bytes, options, progress);
        if outcome.account.files.iter().any(|file| files::is_same(&file.path, output))
            || (files::is_form(output) && output.exists())
        {
            return would_replace(input, output, options);
        }
        match workbook.map(|workbook| files::replace(output, &workbook)) {
            Some(Ok(())) => outcome.output = Some(output.to_owned()),
            Some(Err(error)) => outcome
                .fail(*Problem::general(faults::CANNOT_WRITE, &[&output.display().to_string(), &error.to_string()])),
            None => {}
        }
        forms::renew_report(&mut outcome, &job);
        outcome
    })
}

pub(crate) fn would_replace(input: &Path, output: &Path, options: &Options) -> Outcome {
    let problem = Problem::general(faults::WOULD_REPLACE_INPUT, &[&output.display().to_string()]);
    Outcome::failed(input, *problem, options.language_for(input))
}

/// Returns the result workbook's bytes too, where there is a plan.
pub(crate) fn plan_bytes(
    job: &Job,
    bytes: &[u8],
    options: &Options,
    progress: &dyn Progress,
) -> (Outcome, Option<Vec<u8>>) {
    let clock = Clock::start(options.time_limit, progress);
    clock.enter(Stage::Read);
    let mut outcome = read(job, bytes, options);
    let Findings::Checked(plant) = std::mem::replace(&mut outcome.findings, Findings::Nothing) else {
        return (outcome, None);
    };

    let steps = || -> Result<(Study, Vec<u8>), Box<Problem>> {
        let study = studied(*plant, options, &clock)?;
        outcome.problems.splice(..0, plan::remarks(&study));
        if study.plan.fit != Fit::Kept {
            outcome.status = Status::OverLimits;
        }
        let source = report::InputFile {
            name: &files::name_of(&job.workbook),
            sha256: &files::sha256(bytes),
            warnings: &outcome.problems,
            account: &outcome.account,
        };
        let workbook = report::result(&study, &source, outcome.language);
        Ok((study, workbook.map_err(not_packed)?))
    };
    match catching(faults::CRASHED, steps) {
        Ok((study, workbook)) => {
            let [read, ideal, whole, alternatives, schedule, write] =
                [Stage::Read, Stage::Ideal, Stage::Whole, Stage::Alternatives, Stage::Schedule, Stage::Write]
                    .map(|stage| clock.seconds(stage));
            outcome.findings =
                Findings::Planned(Box::new(study), Seconds { read, ideal, whole, alternatives, schedule, write });
            (outcome, Some(workbook))
        }
        Err(problem) => {
            outcome.fail(*problem);
            (outcome, None)
        }
    }
}

fn not_packed(error: XlsxError) -> Box<Problem> {
    match error {
        // The workbook itself is made in memory.
        XlsxError::IoError(_) | XlsxError::ZipError(_) => {
            Problem::general(faults::NO_TEMPORARY_FILE, &[&std::env::temp_dir().display().to_string()])
        }
        _ => Problem::general(faults::RESULT_TOO_LARGE, &[&error.to_string()]),
    }
}

/// Plans the plant and then its scenarios, which share what time is left, and schedules the first month.
///
/// Every plan is audited.
fn studied(mut plant: Plant, options: &Options, clock: &Clock) -> Result<Study, Box<Problem>> {
    let audited = |study: Study| match plan::audit(&study) {
        Ok(()) => Ok(study),
        Err(fault) => Err(Problem::general(faults::AUDIT_FAILED, &[&fault])),
    };
    let scenarios = std::mem::take(&mut plant.scenarios);
    let lean = (plant.has_reserves() && !plant.limits.is_empty()).then(|| plant.without_reserves());
    let params = Params::from_environment().map_err(|error| Problem::general(faults::CRASHED, &[&error]))?;
    let mut study = optimize::optimize(plant, options.fractional, &params, clock);
    let another = |plant| optimize::optimize(plant, options.fractional, &params, &Clock::start(clock.remaining(), &()));

    study.fit_without_reserves = lean.filter(|_| study.plan.fit != Fit::Kept).map(|lean| another(lean).plan.fit);
    for Scenario { name, changes, mut plant } in scenarios {
        if !options.fractional {
            plant.start_from(&study.plant, &study.plan.cuts);
        }
        let own = audited(another(plant))?;
        let is_out_of_time = own.ending == Ending::OutOfTime;
        study.ending = if is_out_of_time { own.ending } else { study.ending };
        study.outlooks.push(Outlook { name, changes, verdict: own.verdict(), fit: own.plan.fit, is_out_of_time });
    }
    clock.enter(Stage::Schedule);
    schedule::add_to(&mut study, another);
    clock.enter(Stage::Write);
    audited(study)
}

fn with_bytes(input: &Path, options: &Options, work: impl FnOnce(&[u8]) -> Outcome) -> Outcome {
    match input::load(input) {
        Ok(bytes) => work(&bytes),
        Err(error) => Outcome::failed(
            input,
            *Problem::general(faults::CANNOT_READ, &[&error.to_string()]),
            options.language_for(input),
        ),
    }
}

fn read(job: &Job, bytes: &[u8], options: &Options) -> Outcome {
    let (input, reading) = (&job.workbook, input::read_job(bytes, job));
    log::trace!(target: "plant", "{:?}", reading.plant);
    Outcome {
        input: input.to_owned(),
        output: None,
        status: if reading.plant.is_some() { Status::Ok } else { Status::Rejected },
        language: options.language.or(reading.language).unwrap_or_else(|| options.language_for(input)),
        problems: reading.problems,
        account: reading.account,
        questions_file: None,
        reports: reading.reports,
        report: None,
        stale_report: None,
        remarks_on_forms: Vec::new(),
        findings: reading.plant.map_or(Findings::Nothing, |plant| Findings::Checked(Box::new(plant))),
    }
}

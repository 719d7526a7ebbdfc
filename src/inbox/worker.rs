//! A worker: a process that plans one workbook, so that no workbook can crash or stall the watcher.
//!
//! It reads the workbook's other files and writes its forms, but sends the result back for the watcher to publish.
//! It ends when its input closes, so it never outlives the watcher.

use super::companions;
use super::messages::{FOLDER_VARIABLE, Reply, Request};
use crate::job::Job;
use crate::outcome::{Outcome, Status};
use crate::pipeline::{self, Options};
use crate::plan::Ending;
use crate::text::Language;
use crate::{files, forms, input};
use std::io::{self, Read, Write};
use std::path::Path;
use std::thread;

/// Reads one request from standard input, plans its workbook, and replies on standard output.
pub(crate) fn serve() -> anyhow::Result<()> {
    let mut line = String::new();
    io::stdin().read_line(&mut line)?;
    let request: Request = serde_json::from_str(&line)?;
    let mut bytes = Vec::new();
    io::stdin().take(request.length as u64).read_to_end(&mut bytes)?;

    // Nothing more is ever sent, so this read returns only when the watcher has gone.
    thread::spawn(|| {
        let _ = io::stdin().read(&mut [0]);
        files::exit_between_writes(1)
    });

    let language = request.is_russian.map(|is_russian| if is_russian { Language::Russian } else { Language::English });
    let options = Options { language, fractional: request.fractional, time_limit: request.time_limit };
    let job = companions::job(Path::new(&std::env::var_os(FOLDER_VARIABLE).unwrap_or_default()), &request.name);
    let (mut outcome, plan) = pipeline::plan_bytes(&job, &bytes, &options, &());
    forms::renew_report(&mut outcome, &job);
    if !is_export(&job, &outcome) {
        forms::ask(&mut outcome, &job);
    }

    let ran_out_of_time = outcome.study().is_some_and(|study| study.ending == Ending::OutOfTime);
    let stopped_at = ran_out_of_time.then_some(options.time_limit);
    let reply = Reply::new(&job, &outcome, stopped_at, plan, request.wants_json)?;
    let mut output = io::stdout().lock();
    writeln!(output, "{}", serde_json::to_string(&reply)?)?;
    output.write_all(&reply.workbook)?;
    Ok(output.flush()?)
}

/// Whether this workbook is an export that another one names, which the watcher may not know yet.
///
/// An export cannot be planned alone, and must not get a questions file for that.
fn is_export(job: &Job, outcome: &Outcome) -> bool {
    let looks_like_one = outcome.status == Status::Rejected
        && !outcome.account.questions.is_empty()
        && outcome.account.claims.is_empty();
    if !looks_like_one {
        return false;
    }
    let neighbours = files::users_files(files::folder_of(&job.workbook)).unwrap_or_default();
    neighbours.iter().any(|(path, _)| files::is_named_as_workbook(path) && names_as_export(path, &job.workbook))
}

fn names_as_export(workbook: &Path, file: &Path) -> bool {
    let job = companions::job(files::folder_of(workbook), &files::name_of(workbook));
    input::exports(&job).iter().any(|export| files::is_same(export, file))
}

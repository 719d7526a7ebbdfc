//! Plans one workbook in a process of its own, so that no workbook can crash or stall the watcher.
//!
//! The order and the reply are each a line of JSON followed by a workbook's bytes. The worker reads the job's
//! other files and writes its forms, but leaves the result to the watcher. A large result goes through temporary files.
//! It ends when its input closes.

use super::companions;
use super::ledger::ResultSummary;
use crate::job::Job;
use crate::outcome::{Outcome, Status};
use crate::pipeline::{self, Options};
use crate::plan::Ending;
use crate::problem::Problem;
use crate::text::{Language, faults};
use crate::{files, forms, input, report};
use serde::{Deserialize, Serialize};
use std::io::{self, BufRead, Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;
use std::time::{Duration, Instant};

pub(crate) const WORKER_COMMAND: &str = "internal-worker";
/// Names the drop folder, whose path may be no text.
const FOLDER_VARIABLE: &str = "CUTPLAN_WORKER_FOLDER";
/// For reading and writing, which the time limit does not cut short.
const GRACE: Duration = Duration::from_secs(120);

#[derive(Serialize, Deserialize)]
struct Request {
    name: String,
    is_russian: Option<bool>,
    fractional: bool,
    time_limit: Duration,
    wants_json: bool,
    length: usize,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Reply {
    pub summary: ResultSummary,
    pub first_problem: Option<String>,
    pub json: Option<String>,
    /// The plan, or the list of problems.
    #[serde(skip)]
    pub workbook: Vec<u8>,
}

impl Reply {
    fn new(
        job: &Job,
        outcome: &Outcome,
        stopped_at: Option<Duration>,
        plan: Option<Vec<u8>>,
        wants_json: bool,
    ) -> io::Result<Reply> {
        let problems = || report::problems(&files::name_of(&outcome.input), &outcome.problems, outcome.language);
        Ok(Reply {
            summary: ResultSummary::of(outcome, companions::fingerprints(job, outcome), stopped_at),
            first_problem: outcome.problems.first().map(|problem| problem.located(outcome.language)),
            json: wants_json.then(|| outcome.to_json()),
            workbook: plan.map_or_else(problems, Ok).map_err(io::Error::other)?,
        })
    }
}

/// The worker's side.
pub(crate) fn serve() -> anyhow::Result<()> {
    let mut line = String::new();
    io::stdin().read_line(&mut line)?;
    let request: Request = serde_json::from_str(&line)?;
    let mut bytes = Vec::new();
    io::stdin().take(request.length as u64).read_to_end(&mut bytes)?;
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
    let stopped_at = outcome.study().filter(|study| study.ending == Ending::OutOfTime).map(|_| options.time_limit);
    let reply = Reply::new(&job, &outcome, stopped_at, plan, request.wants_json)?;
    let mut output = io::stdout().lock();
    writeln!(output, "{}", serde_json::to_string(&reply)?)?;
    output.write_all(&reply.workbook)?;
    Ok(output.flush()?)
}

/// Whether another workbook names this one, which the watcher may not know yet.
fn is_export(job: &Job, outcome: &Outcome) -> bool {
    let names_it = |(path, _): &(PathBuf, _)| {
        let other = companions::job(files::folder_of(path), &files::name_of(path));
        input::exports(&other).iter().any(|export| files::is_same(export, &job.workbook))
    };
    let others = || files::users_files(files::folder_of(&job.workbook)).unwrap_or_default();
    outcome.status == Status::Rejected
        && !outcome.account.questions.is_empty()
        && outcome.account.claims.is_empty()
        && others().iter().filter(|(path, _)| files::is_named_as_workbook(path)).any(names_it)
}

/// One workbook, as the watcher hands it over.
pub(super) struct Task {
    pub program: PathBuf,
    pub folder: PathBuf,
    pub name: String,
    pub bytes: Vec<u8>,
    pub options: Options,
    pub wants_json: bool,
}

enum Ended {
    Replied(Box<Reply>),
    Crashed(String),
    Overran(Duration),
    Cancelled,
}

impl Task {
    /// None where it was called off. An error means that the work could not be done at all, and is worth another try.
    pub fn run(&self, cancelled: &AtomicBool) -> io::Result<Option<Reply>> {
        let mut ended = self.attempt(cancelled)?;
        // The first death may have come from outside, as when the machine shuts down.
        if matches!(ended, Ended::Crashed(_)) {
            thread::sleep(Duration::from_secs(1));
            ended = self.attempt(cancelled)?;
        }
        let stopped_at = matches!(ended, Ended::Overran(_)).then_some(self.options.time_limit);
        let problem = match ended {
            Ended::Replied(reply) => return Ok(Some(*reply)),
            Ended::Cancelled => return Ok(None),
            Ended::Crashed(cause) => Problem::general(faults::CRASHED, &[&cause]),
            Ended::Overran(time) => Problem::general(faults::OVERRAN, &[&(time.as_secs() as usize)]),
        };
        let input = Path::new(&self.name);
        Reply::new(
            &companions::job(&self.folder, &self.name),
            &Outcome::failed(input, *problem, self.options.language_for(input)),
            stopped_at,
            None,
            self.wants_json,
        )
        .map(Some)
    }

    fn attempt(&self, cancelled: &AtomicBool) -> io::Result<Ended> {
        let request = serde_json::to_string(&Request {
            name: self.name.clone(),
            is_russian: self.options.language.map(|language| language == Language::Russian),
            fractional: self.options.fractional,
            time_limit: self.options.time_limit,
            wants_json: self.wants_json,
            length: self.bytes.len(),
        })?;
        let mut command = Command::new(&self.program);
        command.env(FOLDER_VARIABLE, &self.folder);
        let mut child =
            command.arg(WORKER_COMMAND).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null()).spawn()?;
        let (Some(mut input), Some(output)) = (child.stdin.take(), child.stdout.take()) else {
            return Err(io::ErrorKind::BrokenPipe.into());
        };
        let (start, allowed) = (Instant::now(), self.options.time_limit.saturating_add(GRACE));
        thread::scope(|scope| {
            let exchange = scope.spawn(|| -> io::Result<Reply> {
                writeln!(input, "{request}")?;
                input.write_all(&self.bytes)?;
                let (mut output, mut line) = (io::BufReader::new(output), String::new());
                output.read_line(&mut line)?;
                let mut reply: Reply = serde_json::from_str(&line)?;
                output.read_to_end(&mut reply.workbook)?;
                Ok(reply)
            });
            while !exchange.is_finished() {
                let is_cancelled = cancelled.load(Ordering::Relaxed);
                if is_cancelled || start.elapsed() > allowed {
                    child.kill()?;
                    child.wait()?;
                    return Ok(if is_cancelled { Ended::Cancelled } else { Ended::Overran(allowed) });
                }
                thread::sleep(Duration::from_millis(5));
            }
            let status = child.wait()?;
            Ok(match exchange.join() {
                Ok(Ok(reply)) if status.success() => Ended::Replied(Box::new(reply)),
                _ => Ended::Crashed(status.to_string()),
            })
        })
    }
}

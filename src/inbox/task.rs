//! The watcher's side of a worker: starts the process, hands it a workbook, and waits for its reply.

use super::companions;
use super::messages::{FOLDER_VARIABLE, Reply, Request, WORKER_COMMAND};
use crate::outcome::Outcome;
use crate::pipeline::Options;
use crate::problem::Problem;
use crate::text::{Language, faults};
use std::io::{self, BufRead, Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, ChildStdin, ChildStdout, Command, Stdio};
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;
use std::time::{Duration, Instant};

/// A worker gets this beyond the time limit for reading and writing, which the limit does not cut short.
const GRACE: Duration = Duration::from_secs(120);

/// One workbook, as the watcher hands it over.
pub(super) struct Task {
    pub program: PathBuf,
    pub folder: PathBuf,
    pub name: String,
    pub bytes: Vec<u8>,
    pub options: Options,
    pub wants_json: bool,
}

/// How a worker ended.
enum Ended {
    Replied(Box<Reply>),
    Crashed(String),
    Overran(Duration),
    Cancelled,
}

impl Task {
    /// Has the workbook planned. A worker that crashes or overruns gives a reply too, which says so.
    ///
    /// None where the task was cancelled. An error means that no worker could be run, and is worth another try.
    pub fn run(&self, cancelled: &AtomicBool) -> io::Result<Option<Reply>> {
        let mut ended = self.attempt(cancelled)?;
        // The first death may have come from outside, as when the machine shuts down.
        if matches!(ended, Ended::Crashed(_)) {
            thread::sleep(Duration::from_secs(1));
            ended = self.attempt(cancelled)?;
        }
        let reply = match ended {
            Ended::Cancelled => return Ok(None),
            Ended::Replied(reply) => *reply,
            Ended::Crashed(cause) => self.failure(*Problem::general(faults::CRASHED, &[&cause]), None)?,
            Ended::Overran(time) => {
                let problem = Problem::general(faults::OVERRAN, &[&(time.as_secs() as usize)]);
                self.failure(*problem, Some(self.options.time_limit))?
            }
        };
        Ok(Some(reply))
    }

    /// The reply for a worker that gave none.
    fn failure(&self, problem: Problem, stopped_at: Option<Duration>) -> io::Result<Reply> {
        let input = Path::new(&self.name);
        let outcome = Outcome::failed(input, problem, self.options.language_for(input));
        Reply::new(&companions::job(&self.folder, &self.name), &outcome, stopped_at, None, self.wants_json)
    }

    fn attempt(&self, cancelled: &AtomicBool) -> io::Result<Ended> {
        let mut worker = self.start_worker()?;
        // The input stays open until this function returns, as the worker ends once it closes.
        let (Some(mut input), Some(output)) = (worker.stdin.take(), worker.stdout.take()) else {
            return Err(io::ErrorKind::BrokenPipe.into());
        };
        let start = Instant::now();
        let time_allowed = self.options.time_limit.saturating_add(GRACE);

        // The pipes block, so another thread talks to the worker while this one watches the clock.
        thread::scope(|scope| {
            let exchange = scope.spawn(|| self.exchange(&mut input, output));
            while !exchange.is_finished() {
                let is_cancelled = cancelled.load(Ordering::Relaxed);
                if is_cancelled || start.elapsed() > time_allowed {
                    worker.kill()?;
                    worker.wait()?;
                    return Ok(if is_cancelled { Ended::Cancelled } else { Ended::Overran(time_allowed) });
                }
                thread::sleep(Duration::from_millis(5));
            }
            let status = worker.wait()?;
            match exchange.join() {
                Ok(Ok(reply)) if status.success() => Ok(Ended::Replied(Box::new(reply))),
                _ => Ok(Ended::Crashed(status.to_string())),
            }
        })
    }

    fn start_worker(&self) -> io::Result<Child> {
        let mut command = Command::new(&self.program);
        command.arg(WORKER_COMMAND).env(FOLDER_VARIABLE, &self.folder);
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null()).spawn()
    }

    /// Sends the request, and waits for the reply.
    fn exchange(&self, input: &mut ChildStdin, output: ChildStdout) -> io::Result<Reply> {
        let request = Request {
            name: self.name.clone(),
            is_russian: self.options.language.map(|language| language == Language::Russian),
            fractional: self.options.fractional,
            time_limit: self.options.time_limit,
            wants_json: self.wants_json,
            length: self.bytes.len(),
        };
        writeln!(input, "{}", serde_json::to_string(&request)?)?;
        input.write_all(&self.bytes)?;

        let mut output = io::BufReader::new(output);
        let mut line = String::new();
        output.read_line(&mut line)?;
        let mut reply: Reply = serde_json::from_str(&line)?;
        output.read_to_end(&mut reply.workbook)?;
        Ok(reply)
    }
}

//! The watcher's side of a worker: starts the process, hands it a workbook, and waits for its reply.

use super::companions;
use super::messages::{FOLDER_VARIABLE, Reply, Request, WORKER_COMMAND};
use crate::outcome::Outcome;
use crate::pipeline::Options;
use crate::problem::Problem;
use crate::text::{Language, faults};
use std::io::{self, BufRead, Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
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

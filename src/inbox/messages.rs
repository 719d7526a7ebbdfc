//! What the watcher and a worker say to each other.
//!
//! The request and the reply are each a line of JSON, followed by the bytes of a workbook.

use super::companions;
use super::state::ResultSummary;
use crate::job::Job;
use crate::outcome::Outcome;
use crate::{files, report};
use serde::{Deserialize, Serialize};
use std::io;
use std::time::Duration;

/// The hidden command that makes the program a worker.
pub(crate) const WORKER_COMMAND: &str = "internal-worker";
/// The variable that names the drop folder to a worker. A path need not be text, so it cannot go in the request.
pub(super) const FOLDER_VARIABLE: &str = "CUTPLAN_WORKER_FOLDER";

#[derive(Serialize, Deserialize)]
pub(super) struct Request {
    pub name: String,
    pub is_russian: Option<bool>,
    pub fractional: bool,
    pub time_limit: Duration,
    pub wants_json: bool,
    /// How many bytes of the workbook follow.
    pub length: usize,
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
    /// `plan` is the result workbook. Where there is none, the reply holds a workbook of the problems.
    pub fn new(
        job: &Job,
        outcome: &Outcome,
        stopped_at: Option<Duration>,
        plan: Option<Vec<u8>>,
        wants_json: bool,
    ) -> io::Result<Reply> {
        let workbook = match plan {
            Some(plan) => plan,
            None => report::problems(&files::name_of(&outcome.input), &outcome.problems, outcome.language)
                .map_err(io::Error::other)?,
        };
        Ok(Reply {
            summary: ResultSummary::of(outcome, companions::fingerprints(job, outcome), stopped_at),
            first_problem: outcome.problems.first().map(|problem| problem.located(outcome.language)),
            json: wants_json.then(|| outcome.to_json()),
            workbook,
        })
    }
}

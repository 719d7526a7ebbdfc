//! What came of one workbook.

use crate::account::{Account, FileRead};
use crate::ledger::Report;
use crate::plan::Study;
use crate::plant::Plant;
use crate::problem::{Level, Problem};
use crate::report::json;
use crate::text::{Language, Text, status};
use serde::Serialize;
use serde_json::Value;
use std::path::{Path, PathBuf};

/// Whether a workbook was planned.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Status {
    /// It was planned, or for a check, it can be.
    Ok,
    /// The workbook is at fault.
    Rejected,
    /// Anything else went wrong, such as a file that cannot be written.
    Failed,
    /// The result was written, but its plan exceeds a limit on hours, store or sheets.
    OverLimits,
}

impl Status {
    /// As JSON gives it.
    pub(crate) fn label(self) -> &'static str {
        match self {
            Status::Ok => "ok",
            Status::Rejected => "rejected",
            Status::Failed => "failed",
            Status::OverLimits => "over_limits",
        }
    }

    /// As people read it.
    pub(crate) fn word(self) -> Text {
        match self {
            Status::Ok => status::PLANNED,
            Status::Rejected => status::REJECTED,
            Status::Failed => status::FAILED,
            Status::OverLimits => status::OVER_LIMITS,
        }
    }

    pub(crate) fn from_label(label: &str) -> Status {
        [Status::Ok, Status::Rejected, Status::OverLimits]
            .into_iter()
            .find(|status| status.label() == label)
            .unwrap_or(Status::Failed)
    }
}

/// What came of planning or checking one workbook.
#[derive(Debug)]
#[must_use = "the workbook may not have been planned"]
pub struct Outcome {
    pub(crate) input: PathBuf,
    pub(crate) output: Option<PathBuf>,
    pub(crate) status: Status,
    pub(crate) language: Language,
    pub(crate) problems: Vec<Problem>,
    pub(crate) account: Account,
    pub(crate) findings: Findings,
    /// Where its open questions stand.
    pub(crate) questions_file: Option<FileRead>,
    /// The month's reports as they were read, and the open one as it now stands.
    pub(crate) reports: Vec<Report>,
    pub(crate) report: Option<FileRead>,
    /// Why it could not be renewed.
    pub(crate) stale_report: Option<Problem>,
    /// Those of the problems that arose in writing a form, and so too late for the result workbook.
    pub(crate) remarks_on_forms: Vec<Problem>,
}

#[derive(Debug)]
pub(crate) enum Findings {
    Nothing,
    Checked(Box<Plant>),
    Planned(Box<Study>, Seconds),
}

#[derive(Clone, Copy, Debug, Serialize)]
pub(crate) struct Seconds {
    pub read: f64,
    pub ideal: f64,
    pub whole: f64,
    pub alternatives: f64,
    pub schedule: f64,
    pub write: f64,
}

#[derive(Serialize)]
struct Line<'a> {
    input: String,
    output: Option<String>,
    status: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    draft: Option<bool>,
    problems: Vec<Value>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    questions: Vec<Value>,
    #[serde(skip_serializing_if = "Option::is_none")]
    questions_file: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    report: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    months: Option<&'a [String]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    reading: Option<Value>,
    #[serde(flatten)]
    details: Option<json::Details<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    seconds: Option<Seconds>,
}

impl Outcome {
    /// Whether the workbook was planned.
    pub fn status(&self) -> Status {
        self.status
    }

    /// What the plan gains over today's way of cutting, where there is a plan.
    pub fn gain(&self) -> Option<f64> {
        Some(self.study()?.verdict().gain)
    }

    /// Every error and warning with its tab and cell, in the workbook's language. Errors come first.
    pub fn messages(&self) -> Vec<String> {
        self.problems.iter().map(|problem| problem.located(self.language)).collect()
    }

    /// The whole outcome as one line of JSON, as `--json` prints it.
    pub fn to_json(&self) -> String {
        let months: Option<Vec<String>> =
            self.plant().map(|plant| (0..plant.months()).map(|month| plant.calendar.label(month)).collect());
        let line = Line {
            input: self.input.display().to_string(),
            output: self.output.as_ref().map(|output| output.display().to_string()),
            status: self.status.label(),
            draft: self.plant().map(|_| self.is_draft()),
            problems: self.problems.iter().map(|problem| json::problem(problem, self.language)).collect(),
            questions: self.account.questions.iter().map(|question| json::question(question, self.language)).collect(),
            questions_file: self.questions_file.as_ref().map(|file| file.path.display().to_string()),
            report: self.report.as_ref().map(|file| file.path.display().to_string()),
            months: months.as_deref(),
            reading: months.is_some().then(|| json::reading(&self.account, self.language)),
            details: self.study().zip(months.as_deref()).map(|(study, months)| json::details(study, months)),
            seconds: if let Findings::Planned(_, seconds) = self.findings { Some(seconds) } else { None },
        };
        // Only a map with keys that are not text can fail to serialise.
        json::in_ascii(serde_json::to_string(&line).unwrap_or_default())
    }

    pub(crate) fn failed(input: &Path, problem: Problem, language: Language) -> Outcome {
        Outcome {
            input: input.to_owned(),
            output: None,
            status: Status::Failed,
            language,
            problems: vec![problem],
            account: Account::default(),
            findings: Findings::Nothing,
            questions_file: None,
            reports: Vec::new(),
            report: None,
            stale_report: None,
            remarks_on_forms: Vec::new(),
        }
    }

    /// Turns into a failure, and keeps the warnings.
    pub(crate) fn fail(&mut self, problem: Problem) {
        self.problems.insert(0, problem);
        (self.status, self.output, self.findings) = (Status::Failed, None, Findings::Nothing);
    }

    /// Whether its plan should not be cut as it stands.
    pub(crate) fn is_draft(&self) -> bool {
        self.account.is_draft() || self.status == Status::OverLimits
    }

    pub(crate) fn study(&self) -> Option<&Study> {
        if let Findings::Planned(study, _) = &self.findings { Some(study) } else { None }
    }

    pub(crate) fn plant(&self) -> Option<&Plant> {
        if let Findings::Checked(plant) = &self.findings { Some(plant) } else { Some(&self.study()?.plant) }
    }

    pub(crate) fn error_count(&self) -> usize {
        self.problems.iter().filter(|problem| problem.level == Level::Error).count()
    }
}

//! What the watcher remembers across restarts: the latest result of each workbook.

use crate::files;
use crate::outcome::{Outcome, Status};
use crate::pipeline::Options;
use crate::report::IndexRow;
use crate::text::{Language, Say, Text, questions, status};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::io;
use std::path::Path;
use std::time::Duration;

const FORMAT_VERSION: u32 = 1;
/// The index names at most this many. The result has them all.
const MOST_OVERRUNS: usize = 12;

#[derive(Serialize, Deserialize)]
pub(super) struct WatcherState {
    /// For a later release to tell whether it must migrate the file.
    version: u32,
    /// By the workbook's file name.
    pub workbooks: BTreeMap<String, Entry>,
}

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct Entry {
    /// What its results' names start with.
    pub stem: String,
    /// Of the content that the result was made from. Empty while the result is being replaced.
    pub sha256: String,
    /// See [`signature`].
    pub options: String,
    /// As the index shows it.
    pub when: String,
    #[serde(flatten)]
    pub summary: ResultSummary,
}

/// What came of a workbook, in short.
#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct ResultSummary {
    status: String,
    language: String,
    pub gain: Option<f64>,
    currency: Option<String>,
    pub sheets: Option<f64>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    is_draft: bool,
    /// The time limit in seconds, where it cut the work short.
    pub stopped_at: Option<f64>,
    /// What the limits lack, where the plan exceeds them.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub lacks: Option<String>,
    /// The names, perhaps with wildcards, of the exports that the workbook reads.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub claims: Vec<String>,
    /// The SHA-256 and the name of each of its other files.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub companions: Vec<String>,
    /// The report that could not be renewed, and why.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub stale_report: Option<String>,
    /// What else the planner must know of the report or the questions file, such as where the old one was kept.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub remarks_on_forms: Vec<String>,
    /// How many questions are open, and the name of their file. The state's format has them as a pair.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub questions: Option<(usize, String)>,
}

/// The options that every result depends on.
pub(super) fn signature(options: &Options) -> String {
    format!(
        "{} {}",
        options.language.map_or("own", Language::code),
        if options.fractional { "fractional" } else { "whole" }
    )
}

fn what_limits_lack(outcome: &Outcome) -> Option<String> {
    if outcome.status != Status::OverLimits {
        return None;
    }
    let overruns = outcome.problems.iter().filter(|problem| problem.is_overrun());
    let causes: Vec<String> = overruns.take(MOST_OVERRUNS).map(|problem| problem.cause.say(outcome.language)).collect();
    Some(causes.join(" "))
}

impl ResultSummary {
    pub fn of(outcome: &Outcome, companions: Vec<String>, stopped_at: Option<Duration>) -> ResultSummary {
        let verdict = outcome.study().map(|study| study.verdict());
        let open_questions = outcome.account.questions.len();
        ResultSummary {
            status: outcome.status.label().to_owned(),
            language: outcome.language.code().to_owned(),
            gain: verdict.as_ref().map(|verdict| verdict.gain),
            currency: outcome.plant().and_then(|plant| plant.settings.currency.clone()),
            sheets: verdict.map(|verdict| verdict.plan.sheets),
            is_draft: outcome.is_draft(),
            stopped_at: stopped_at.map(|limit| limit.as_secs_f64()),
            lacks: what_limits_lack(outcome),
            claims: outcome.account.claims.clone(),
            companions,
            stale_report: outcome.stale_report.as_ref().map(|problem| problem.message(outcome.language)),
            remarks_on_forms: outcome
                .remarks_on_forms
                .iter()
                .map(|problem| problem.message(outcome.language))
                .collect(),
            questions: outcome.questions_file.as_ref().map(|file| (open_questions, files::name_of(&file.path))),
        }
    }

    /// The sentence that points to the open questions, where there are any.
    pub fn asks(&self, language: Language) -> Option<String> {
        self.questions.as_ref().map(|(count, file)| questions::WRITTEN.fill(language, &[count, file]))
    }

    pub fn is_rejected(&self) -> bool {
        self.status == Status::Rejected.label()
    }

    /// Whether it has a plan that keeps its limits.
    pub fn is_within_limits(&self) -> bool {
        self.status == Status::Ok.label()
    }

    pub fn has_plan(&self) -> bool {
        self.is_within_limits() || self.status == Status::OverLimits.label()
    }

    /// Its status, as the index and the log give it.
    pub fn status_text(&self) -> Text {
        if self.is_within_limits() && self.is_draft {
            status::PLANNED_AS_DRAFT
        } else if self.is_within_limits() && self.stopped_at.is_some() {
            status::PLANNED_IN_HASTE
        } else {
            Status::from_label(&self.status).word()
        }
    }
}

impl Entry {
    pub fn result_name(&self) -> String {
        format!("{}{}", self.stem, if self.summary.has_plan() { files::PLAN_ENDING } else { files::PROBLEMS_ENDING })
    }

    /// Whether it was made from this content with these options. The workbook's other files are compared apart.
    pub fn is_current_for(&self, sha256: &str, options: &Options) -> bool {
        let had_time_enough = self.summary.stopped_at.is_none_or(|limit| options.time_limit.as_secs_f64() <= limit);
        self.sha256 == sha256 && self.options == signature(options) && had_time_enough
    }

    fn index_row(&self, name: &str, language: Language) -> IndexRow {
        let summary = &self.summary;
        // There is room for one remark, so the most pressing is taken.
        let remark = summary.lacks.clone().or(summary.stale_report.clone()).or_else(|| summary.asks(language));
        let remark = remark.or(summary.remarks_on_forms.first().cloned());
        IndexRow {
            workbook: name.to_owned(),
            when: self.when.clone(),
            status: summary.status_text().get(language).to_owned(),
            is_planned: summary.is_within_limits(),
            gain: summary.gain,
            currency: summary.currency.clone(),
            sheets: summary.sheets,
            result: Some(self.result_name()),
            remark,
        }
    }
}

impl WatcherState {
    /// A state that is missing or damaged only costs planning everything again.
    pub fn load(path: &Path) -> io::Result<WatcherState> {
        let empty = WatcherState { version: FORMAT_VERSION, workbooks: BTreeMap::new() };
        let mut state = match std::fs::read(path) {
            Ok(bytes) => serde_json::from_slice(&bytes).unwrap_or(empty),
            Err(error) if error.kind() == io::ErrorKind::NotFound => empty,
            Err(error) => return Err(error),
        };
        // A stem becomes part of a path, which must stay inside the folder.
        state.workbooks.retain(|_, entry| !entry.stem.is_empty() && !entry.stem.contains(std::path::is_separator));
        Ok(state)
    }

    pub fn save(&self, path: &Path) -> io::Result<()> {
        files::replace(path, &serde_json::to_vec_pretty(self)?)
    }

    /// The language of most of the workbooks.
    pub fn language(&self) -> Language {
        let russian =
            self.workbooks.values().filter(|entry| entry.summary.language == Language::Russian.code()).count();
        if 2 * russian > self.workbooks.len() { Language::Russian } else { Language::English }
    }

    /// The rows of the index. `troubles` says, by workbook, why its latest content has no result yet.
    pub fn index_rows(&self, troubles: &BTreeMap<String, String>, language: Language) -> Vec<IndexRow> {
        let mut rows = Vec::new();
        for (name, entry) in &self.workbooks {
            if !troubles.contains_key(name) {
                rows.push(entry.index_row(name, language));
            }
        }
        for (name, trouble) in troubles {
            rows.push(IndexRow { workbook: name.clone(), status: trouble.clone(), ..IndexRow::default() });
        }
        rows.sort_by_key(|row| row.workbook.to_lowercase());
        rows
    }
}

//! Writes the forms, which are the files that a planner types into: the questions file and the month's report.
//!
//! What they hold is never lost. A form is written anew from all that the old one held, and replaces it only if it is
//! still the file that was read. Where that cannot be done, the old one stays and the planner gets a warning.

use crate::account::FileRead;
use crate::files::{self, Staged};
use crate::job::Job;
use crate::ledger::Report;
use crate::outcome::{Outcome, Status};
use crate::plant::Calendar;
use crate::plant::books::Books;
use crate::problem::{Level, Place, Problem};
use crate::text::{Fault, Language, Say, faults, questions};
use crate::{input, plan, report};
use std::io;
use std::path::Path;

/// Adds a workbook's open questions to its questions file. A failure is a warning.
pub(crate) fn ask(outcome: &mut Outcome, job: &Job) {
    if outcome.account.questions.is_empty() || outcome.status == Status::Failed || files::is_form(&job.workbook) {
        return;
    }
    let path = job.questions_file();
    match add_questions(outcome, &path) {
        Ok(sha256) => outcome.questions_file = Some(FileRead { path, sha256 }),
        Err(error) => outcome.problems.push(warning(faults::QUESTIONS_UNWRITTEN, &path, &error)),
    }
}

/// Returns the SHA-256 of the file as it then stands.
fn add_questions(outcome: &Outcome, path: &Path) -> io::Result<String> {
    let read = outcome.account.files.iter().find(|file| file.path == path).map(|file| file.sha256.clone());
    let kept = match input::load(path).ok() {
        Some(bytes) => input::kept(&bytes).ok_or_else(|| would_lose_content(outcome.language))?,
        None => Vec::new(),
    };
    let bytes = report::questions(&kept, &outcome.account.questions, outcome.language).map_err(io::Error::other)?;
    // There are no bytes where the file has all the questions already.
    let Some(bytes) = bytes else { return Ok(read.unwrap_or_default()) };
    put(path, &bytes, read.as_deref(), outcome.language)
}

/// Writes a new file, or replaces the one that was `read` with this SHA-256. Returns that of the new one.
fn put(path: &Path, bytes: &[u8], read: Option<&str>, language: Language) -> io::Result<String> {
    let staged = Staged::of(path, bytes)?;
    match read {
        None => staged.create()?,
        Some(read) if files::sha256(&input::load(path)?) == read => staged.replace()?,
        Some(_) => return Err(io::Error::other(questions::CHANGED_MEANWHILE.say(language))),
    }
    Ok(files::sha256(bytes))
}

/// Writes the report of a plan's first month, with all that is typed in the one before. A failure is a warning.
pub(crate) fn renew_report(outcome: &mut Outcome, job: &Job) {
    let Some(books) = outcome.study().and_then(plan::first_books) else { return };
    let old = outcome.reports.iter().find(|report| report.books.month == books.month);
    let path = match old {
        Some(old) => old.file.path.clone(),
        None => job.report(&Calendar::dated(books.month).label(0)),
    };
    match write_report(outcome, books, old, &path) {
        Ok(sha256) => outcome.report = Some(FileRead { path, sha256 }),
        Err(error) => {
            outcome.report = old.map(|old| old.file.clone());
            let problem = warning(faults::REPORT_UNWRITTEN, &path, &error);
            outcome.stale_report = Some(problem.clone());
            outcome.problems.push(problem);
        }
    }
}

/// `old` is the month's report that is there already. Returns the SHA-256 of the file as it then stands.
fn write_report(outcome: &Outcome, mut books: Books, old: Option<&Report>, path: &Path) -> io::Result<String> {
    let workbook = files::name_of(&outcome.input);
    let Some(old) = old else {
        let bytes = report::month(&books, &workbook, &[], outcome.language).map_err(io::Error::other)?;
        return put(path, &bytes, None, outcome.language);
    };

    books.keep_typed(&old.books);
    // A spreadsheet keeps fewer digits than a float has, so the books are compared to six places.
    let is_same = format!("{books:.6?}") == format!("{:.6?}", old.books);
    if is_same || old.is_reopened || old.books.is_closed {
        return Ok(old.file.sha256.clone());
    }

    let own_tabs = old.own_tabs.as_ref().ok_or_else(|| would_lose_content(outcome.language))?;
    // A report that has been typed into keeps its language.
    let language = if old.books.is_typed() { old.language } else { outcome.language };
    let bytes = report::month(&books, &workbook, own_tabs, language).map_err(io::Error::other)?;
    put(path, &bytes, Some(&old.file.sha256), outcome.language)
}

/// The error for a form that holds something which could not be copied into a new one.
fn would_lose_content(language: Language) -> io::Error {
    io::Error::other(questions::NOT_KEPT.say(language))
}

fn warning(fault: Fault, path: &Path, error: &io::Error) -> Problem {
    Problem::new(Level::Warning, Place::default(), fault, &[&path.display().to_string(), &error.to_string()])
}

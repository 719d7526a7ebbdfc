//! Writing the files that a planner types into. What they hold is never lost.

use crate::account::FileRead;
use crate::files::{self, Staged};
use crate::input::Report;
use crate::job::Job;
use crate::outcome::{Outcome, Status};
use crate::plant::Calendar;
use crate::plant::books::Books;
use crate::problem::{Level, Place, Problem};
use crate::text::{Language, Say, faults, questions};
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
        Err(error) => outcome.problems.push(Problem::new(
            Level::Warning,
            Place::default(),
            faults::QUESTIONS_UNWRITTEN,
            &[&path.display().to_string(), &error.to_string()],
        )),
    }
}

/// Returns the SHA-256 of the file as it then stands.
fn add_questions(outcome: &Outcome, path: &Path) -> io::Result<String> {
    let refusal = |why: &dyn Say| io::Error::other(why.say(outcome.language));
    let read = outcome.account.files.iter().find(|file| file.path == path).map(|file| file.sha256.clone());
    let kept = match input::load(path).ok() {
        Some(bytes) => input::kept(&bytes).ok_or_else(|| refusal(&questions::NOT_KEPT))?,
        None => Vec::new(),
    };
    let bytes = report::questions(&kept, &outcome.account.questions, outcome.language).map_err(io::Error::other)?;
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
    let path = old.map_or_else(|| job.report(&Calendar::dated(books.month).label(0)), |old| old.file.path.clone());
    match write_report(outcome, books, old, &path) {
        Ok(sha256) => outcome.report = Some(FileRead { path, sha256 }),
        Err(error) => {
            outcome.report = old.map(|old| old.file.clone());
            let (path, error) = (path.display().to_string(), error.to_string());
            let problem = Problem::new(Level::Warning, Place::default(), faults::REPORT_UNWRITTEN, &[&path, &error]);
            outcome.problems.push(outcome.stale_report.insert(problem).clone());
        }
    }
}

fn write_report(outcome: &Outcome, mut books: Books, old: Option<&Report>, path: &Path) -> io::Result<String> {
    let mut own_tabs = &[][..];
    if let Some(old) = old {
        books.keep_typed(&old.books);
        // A spreadsheet keeps fewer digits.
        let is_same = format!("{books:.6?}") == format!("{:.6?}", old.books);
        if is_same || old.is_reopened || old.books.is_closed {
            return Ok(old.file.sha256.clone());
        }
        own_tabs = old.own_tabs.as_ref().ok_or_else(|| io::Error::other(questions::NOT_KEPT.say(outcome.language)))?;
    }
    let language = old.filter(|old| old.books.is_typed()).map_or(outcome.language, |old| old.language);
    let bytes = report::month(&books, &files::name_of(&outcome.input), own_tabs, language).map_err(io::Error::other)?;
    put(path, &bytes, old.map(|old| old.file.sha256.as_str()), outcome.language)
}

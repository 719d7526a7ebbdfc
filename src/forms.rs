//! Writes the forms, which are the files that a planner types into: the questions file and the month's report.
//!
//! What they hold is never lost. A form is written anew from the values that the old one held, and replaces it only if
//! it is still the file that was read. Where the old one holds more than that, such as a comment or a formula, it is
//! kept untouched beside the new one. Where any of this fails, the old one stays. Either way the planner is told.

use crate::account::FileRead;
use crate::files::{self, Staged};
use crate::job::Job;
use crate::ledger::Report;
use crate::outcome::{Outcome, Status};
use crate::plant::Calendar;
use crate::plant::books::Books;
use crate::problem::{Level, Place, Problem};
use crate::text::{Arguments, Fault, Language, Say, faults, questions};
use crate::{input, plan, report};
use std::path::{Path, PathBuf};
use std::{fs, io};

/// In characters. Some versions of Excel open longer paths, but none can be relied on to.
const LONGEST_PATH_FOR_EXCEL: usize = 218;

/// A form as it stands once it has been written, or left as it was.
struct Written {
    sha256: String,
    /// Where the planner's old file has been kept.
    kept: Option<PathBuf>,
}

/// The form that a new one replaces.
struct Old<'o> {
    /// Of the file when it was read.
    sha256: &'o str,
    bytes: Vec<u8>,
    /// It holds something that the new one does not have exactly.
    has_more: bool,
}

/// Adds a workbook's open questions to its questions file. A failure is a warning.
pub(crate) fn ask(outcome: &mut Outcome, job: &Job) {
    if outcome.account.questions.is_empty() || outcome.status == Status::Failed || files::is_form(&job.workbook) {
        return;
    }
    let path = job.questions_file();
    match add_questions(outcome, &path) {
        Ok(written) => outcome.questions_file = Some(tell_of(written, path, outcome)),
        Err(error) => outcome.problems.push(failure(faults::QUESTIONS_UNWRITTEN, &path, &error)),
    }
}

fn add_questions(outcome: &Outcome, path: &Path) -> io::Result<Written> {
    let read = outcome.account.files.iter().find(|file| file.path == path).map_or("", |file| &file.sha256);
    let mut tabs = Vec::new();
    let mut old = None;
    if let Ok(bytes) = input::load(path) {
        tabs = input::kept(&bytes).ok_or_else(|| io::Error::other(questions::NOT_KEPT.say(outcome.language)))?;
        let beyond = input::beyond_values(&bytes);
        let has_more = beyond.has_formulas || beyond.has_others || !input::has_only_plain_cells(&bytes);
        old = Some(Old { sha256: read, bytes, has_more });
    }
    match report::questions(&tabs, &outcome.account.questions, outcome.language).map_err(io::Error::other)? {
        Some(bytes) => put(path, &bytes, old, outcome.language),
        // The file has all the questions already.
        None => Ok(Written { sha256: read.to_owned(), kept: None }),
    }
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
        Ok(written) => outcome.report = Some(tell_of(written, path, outcome)),
        Err(error) => {
            outcome.report = old.map(|old| old.file.clone());
            let problem = failure(faults::REPORT_UNWRITTEN, &path, &error);
            outcome.stale_report = Some(problem.clone());
            outcome.problems.push(problem);
        }
    }
}

/// `old` is the month's report that is there already.
fn write_report(outcome: &Outcome, mut books: Books, old: Option<&Report>, path: &Path) -> io::Result<Written> {
    let workbook = files::name_of(&outcome.input);
    let Some(old) = old else {
        let bytes = report::month(&books, &workbook, &[], outcome.language).map_err(io::Error::other)?;
        return put(path, &bytes, None, outcome.language);
    };

    let planners_own = &old.planners_own;
    books.keep_typed(&old.books);
    books.adopt(&planners_own.blanks, &planners_own.steel);
    // A spreadsheet keeps fewer digits than a float has, so the books are compared to six places.
    let is_same = format!("{books:.6?}") == format!("{:.6?}", old.books);
    if is_same || old.is_reopened || old.books.is_closed {
        return Ok(Written { sha256: old.file.sha256.clone(), kept: None });
    }

    // A copy of a tab with formulas would look live and not be so. It stays in the kept file alone.
    let old_bytes = input::load(path)?;
    let beyond = input::beyond_values(&old_bytes);
    let own_tabs = if beyond.has_formulas { &[] } else { planners_own.tabs.as_slice() };
    let has_lapsed_answer = old.books.exports.answer != books.exports.answer;
    let has_more = planners_own.has_more || has_lapsed_answer || beyond.has_formulas || beyond.has_others;

    // A report that the planner has worked in keeps its language, in which the names of their tabs are free.
    let language = if old.books.is_typed() || !own_tabs.is_empty() { old.language } else { outcome.language };
    let bytes = report::month(&books, &workbook, own_tabs, language).map_err(io::Error::other)?;
    put(path, &bytes, Some(Old { sha256: &old.file.sha256, bytes: old_bytes, has_more }), outcome.language)
}

/// Writes a new file, or replaces the `old` one.
fn put(path: &Path, bytes: &[u8], old: Option<Old>, language: Language) -> io::Result<Written> {
    let sha256 = files::sha256(bytes);
    let Some(old) = old else {
        Staged::of(path, bytes)?.create()?;
        return Ok(Written { sha256, kept: None });
    };
    let mut kept = None;
    if old.has_more {
        let spare = files::name_for_keeping(path);
        Staged::of(&spare, &old.bytes)?.create()?;
        kept = Some(spare);
    }
    let replaced = replace_unchanged(path, bytes, old.sha256, language);
    if replaced.is_err()
        && let Some(spare) = &kept
    {
        // The planner's file is still in its place. A copy that stays does no harm.
        let _ = fs::remove_file(spare);
    }
    replaced.map(|()| Written { sha256, kept })
}

/// Replaces a file only if it still has this SHA-256.
fn replace_unchanged(path: &Path, bytes: &[u8], sha256: &str, language: Language) -> io::Result<()> {
    let staged = Staged::of(path, bytes)?;
    if files::sha256(&input::load(path)?) != sha256 {
        return Err(io::Error::other(questions::CHANGED_MEANWHILE.say(language)));
    }
    staged.replace()
}

/// Warns of what the planner must know of a form that is now in place.
fn tell_of(written: Written, path: PathBuf, outcome: &mut Outcome) -> FileRead {
    let name = files::name_of(&path);
    let mut remarks = Vec::new();
    if let Some(kept) = &written.kept {
        remarks.push(warning(faults::FORM_KEPT, &[&name, &files::name_of(kept)]));
    }
    let length = std::path::absolute(&path).map_or(0, |whole| whole.to_string_lossy().encode_utf16().count());
    if length > LONGEST_PATH_FOR_EXCEL {
        remarks.push(warning(faults::PATH_TOO_LONG, &[&name, &length, &LONGEST_PATH_FOR_EXCEL]));
    }
    outcome.remarks_on_forms.extend(remarks.iter().cloned());
    outcome.problems.extend(remarks);
    FileRead { path, sha256: written.sha256 }
}

fn failure(fault: Fault, path: &Path, error: &io::Error) -> Problem {
    warning(fault, &[&path.display().to_string(), &error.to_string()])
}

fn warning(fault: Fault, arguments: Arguments) -> Problem {
    Problem::new(Level::Warning, Place::default(), fault, arguments)
}

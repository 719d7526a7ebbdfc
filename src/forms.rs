//! Writing the files that a planner types into. What they hold is never lost.

use crate::account::FileRead;
use crate::files::{self, Staged};
use crate::job::Job;
use crate::outcome::{Outcome, Status};
use crate::problem::{Level, Place, Problem};
use crate::text::{Say, faults, questions};
use crate::{input, report};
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
    let now = || input::load(path).ok();
    let kept = match now() {
        Some(bytes) => input::kept(&bytes).ok_or_else(|| refusal(&questions::NOT_KEPT))?,
        None => Vec::new(),
    };
    let bytes = report::questions(&kept, &outcome.account.questions, outcome.language).map_err(io::Error::other)?;
    let Some(bytes) = bytes else { return Ok(read.unwrap_or_default()) };
    let staged = Staged::of(path, &bytes)?;
    match read {
        None => staged.create()?,
        Some(read) if now().is_some_and(|now| files::sha256(&now) == read) => staged.replace()?,
        Some(_) => return Err(refusal(&questions::CHANGED_MEANWHILE)),
    }
    Ok(files::sha256(&bytes))
}

//! A workbook and the files that belong to it. They lie in its folder or beside its result, and nowhere else.

use crate::files;
use std::path::{Path, PathBuf};

#[derive(Clone, Debug)]
pub(crate) struct Job {
    pub workbook: PathBuf,
    /// The folder of its result. Empty for the current one.
    results: PathBuf,
}

impl Job {
    /// For a result that goes beside the workbook.
    pub fn of(workbook: &Path) -> Job {
        Job::with_result(workbook, workbook)
    }

    pub fn with_result(workbook: &Path, result: &Path) -> Job {
        Job { workbook: workbook.to_owned(), results: result.parent().unwrap_or(Path::new("")).to_owned() }
    }

    /// The result's folder first.
    fn folders(&self) -> Vec<&Path> {
        let own = self.workbook.parent().unwrap_or(Path::new(""));
        let is_same = own == self.results || files::is_same(&own.join("."), &self.results.join("."));
        if is_same { vec![own] } else { vec![&self.results, own] }
    }

    fn name_ending(&self, ending: &str) -> String {
        let stem = self.workbook.file_stem().unwrap_or_default().to_string_lossy();
        format!("{}{ending}", files::leaving_room(&stem, ending.len()))
    }

    /// Those that exist.
    pub fn questions_files(&self) -> Vec<PathBuf> {
        let name = self.name_ending(files::QUESTIONS_ENDING);
        self.folders().iter().map(|folder| folder.join(&name)).filter(|path| path.is_file()).collect()
    }

    /// Where new questions go.
    pub fn questions_file(&self) -> PathBuf {
        let existing = self.questions_files().into_iter().next();
        existing.unwrap_or_else(|| self.results.join(self.name_ending(files::QUESTIONS_ENDING)))
    }
}

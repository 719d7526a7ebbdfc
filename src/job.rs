//! A workbook and the files that belong to it. They lie in its folder or beside its result, and nowhere else.

use crate::files::{self, ReportName};
use crate::text::{Fault, faults};
use std::fs;
use std::path::{Path, PathBuf};
use wildmatch::WildMatch;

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

    /// The result's folder first. A workbook in a drop folder keeps its files there, whoever plans it.
    fn folders(&self) -> Vec<PathBuf> {
        let own = self.workbook.parent().unwrap_or(Path::new(""));
        let plans = Some(own.join(files::PLANS)).filter(|plans| plans.join(files::WATCHER_STATE).is_file());
        let mut folders = vec![self.results.clone()];
        for folder in plans.into_iter().chain([own.to_owned()]) {
            if !folders.iter().any(|known| *known == folder || files::is_same(&known.join("."), &folder.join("."))) {
                folders.push(folder);
            }
        }
        folders
    }

    /// The month's reports in its folders, whichever workbook they are of.
    pub fn reports_nearby(&self) -> Vec<PathBuf> {
        let mut paths = Vec::new();
        for folder in self.folders() {
            let names = fs::read_dir(folder.join("."))
                .into_iter()
                .flatten()
                .flatten()
                .filter_map(|entry| entry.file_name().into_string().ok());
            let mut names: Vec<String> =
                names.filter(|name| !name.starts_with(['.', '~']) && ReportName::of(name).is_some()).collect();
            names.sort();
            paths.extend(names.into_iter().map(|name| folder.join(name)));
        }
        paths
    }

    /// Whether a report is named for this workbook.
    pub fn owns(&self, report: &Path) -> bool {
        let (name, own) = (files::name_of(report), files::name_of(&self.report("0000-00")));
        ReportName::of(&name)
            .zip(ReportName::of(&own))
            .is_some_and(|(name, own)| name.stem.to_lowercase() == own.stem.to_lowercase())
    }

    /// Where a new report of the month with this label goes.
    pub fn report(&self, label: &str) -> PathBuf {
        self.results.join(self.name_ending(&format!(".{label}{}", files::REPORT_ENDING)))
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

    /// The file that a Mapping row names. Of several that match, the one last changed.
    pub fn export(&self, pattern: &str) -> Result<PathBuf, Fault> {
        let matching = self.matching(pattern)?.into_iter();
        let newest =
            matching.max_by_key(|path| (fs::metadata(path).and_then(|facts| facts.modified()).ok(), path.clone()));
        let path = newest.ok_or(faults::EXPORT_MISSING)?;
        // A link may lead anywhere.
        let real = path.canonicalize().map_err(|_| faults::EXPORT_MISSING)?;
        let holds = |folder: &PathBuf| folder.join(".").canonicalize().is_ok_and(|folder| real.starts_with(folder));
        if self.folders().iter().any(holds) { Ok(path) } else { Err(faults::EXPORT_OUTSIDE) }
    }

    /// Every file that such a row names. None of them is a job itself.
    pub fn matching(&self, pattern: &str) -> Result<Vec<PathBuf>, Fault> {
        let steps: Vec<&str> = pattern.split(['/', '\\']).filter(|step| *step != ".").collect();
        let leaves = |step: &&str| step.trim_matches(['.', ' ']).is_empty() || step.contains(':');
        let (name, within) = steps.split_last().filter(|_| !steps.iter().any(leaves)).ok_or(faults::EXPORT_OUTSIDE)?;
        let wildcard = WildMatch::new_case_insensitive(name);
        let mut found = Vec::new();
        for folder in self.folders() {
            let folder = within.iter().fold(folder.to_owned(), |folder, step| folder.join(step));
            let listed = files::users_files(&folder.join(".")).unwrap_or_default();
            let names = listed.into_iter().map(|(path, _)| files::name_of(&path)).filter(|name| wildcard.matches(name));
            found.extend(names.map(|name| folder.join(name)));
        }
        // The drop folder's own files lie beside the results.
        let is_own = |path: &PathBuf| {
            files::DROP_FOLDERS_OWN.iter().any(|own| path.ends_with(own))
                && path.with_file_name(files::WATCHER_STATE).is_file()
        };
        found.retain(|path| !files::is_same(path, &self.workbook) && !is_own(path));
        Ok(found)
    }

    /// The files whose change calls for a new plan. `claims` are the exports that the workbook names.
    pub fn companions(&self, claims: &[String], reports_nearby: &[PathBuf]) -> Vec<PathBuf> {
        let exports = claims.iter().filter_map(|pattern| self.export(pattern).ok());
        self.questions_files()
            .into_iter()
            .chain(exports)
            .chain(reports_nearby.iter().filter(|report| self.owns(report)).cloned())
            .collect()
    }
}

//! Which files are workbooks, what their results are called, and writing a file whole or not at all.

use sha2::{Digest, Sha256};
use std::fs::{self, TryLockError};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::sync::{PoisonError, RwLock, RwLockReadGuard};
use std::time::Duration;
use tempfile::NamedTempFile;

pub(crate) const PLAN_ENDING: &str = ".plan.xlsx";
pub(crate) const PROBLEMS_ENDING: &str = ".problems.xlsx";
pub(crate) const QUESTIONS_ENDING: &str = ".mapping.xlsx";
pub(crate) const REPORT_ENDING: &str = ".report.xlsx";
/// Of a form that the planner had put more into than a renewed one holds. It is never read again.
const KEPT_ENDING: &str = ".kept.xlsx";
/// In a drop folder: the folder of results, and what its watcher remembers.
pub(crate) const PLANS: &str = "plans";
pub(crate) const WATCHER_STATE: &str = ".cutplan.json";
pub(crate) const DROP_FOLDERS_OWN: [&str; 2] = ["index.xlsx", "log.txt"];
const TEMPORARY_START: &str = ".cutplan-";
const TEMPORARY_ENDING: &str = ".tmp";
/// No run takes longer to write a file.
const LONGEST_WRITING: Duration = Duration::from_secs(3600);
/// In bytes, on most disks.
const LONGEST_NAME: usize = 255;
const EXTENSIONS: [&str; 5] = ["xlsx", "xlsm", "xlsb", "xls", "ods"];

/// Shared by everything that has a temporary file, and taken alone in order to exit.
static WRITING: RwLock<()> = RwLock::new(());

pub(crate) fn name_of(path: &Path) -> String {
    path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned()
}

pub(crate) fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Whether both paths lead to one file that exists.
pub(crate) fn is_same(one: &Path, other: &Path) -> bool {
    same_file::is_same_file(one, other).unwrap_or(false)
}

/// Whether a workbook with this stem lies beside `neighbour`.
pub(crate) fn has_workbook(neighbour: &Path, stem: &str) -> bool {
    let extensions = EXTENSIONS.iter().flat_map(|known| [known.to_string(), known.to_uppercase()]);
    extensions.map(|extension| neighbour.with_file_name(format!("{stem}.{extension}"))).any(|path| path.is_file())
}

pub(crate) fn is_named_as_workbook(path: &Path) -> bool {
    path.extension().is_some_and(|extension| EXTENSIONS.iter().any(|known| extension.eq_ignore_ascii_case(known)))
}

pub(crate) fn sha256(bytes: &[u8]) -> String {
    Sha256::digest(bytes).iter().map(|byte| format!("{byte:02x}")).collect()
}

/// Whether cutplan wrote this file for its user to type into.
pub(crate) fn is_form(path: &Path) -> bool {
    let name = name_of(path).to_lowercase();
    name.ends_with(QUESTIONS_ENDING) || name.ends_with(KEPT_ENDING) || ReportName::of(&name).is_some()
}

/// The first free name for keeping a form aside, such as `STEM.2027-01.report.1.kept.xlsx`.
pub(crate) fn name_for_keeping(form: &Path) -> PathBuf {
    let stem = form.file_stem().unwrap_or_default().to_string_lossy();
    let mut number = 1;
    loop {
        let ending = format!(".{number}{KEPT_ENDING}");
        let path = form.with_file_name(format!("{}{ending}", leaving_room(&stem, ending.len())));
        if !path.exists() {
            return path;
        }
        number += 1;
    }
}

/// `STEM.2027-01.report.xlsx`, or a copy such as `STEM.2027-01.report (2).xlsx`.
pub(crate) struct ReportName<'n> {
    pub stem: &'n str,
    pub label: &'n str,
    pub is_copy: bool,
}

impl ReportName<'_> {
    pub fn of(name: &str) -> Option<ReportName<'_>> {
        let lower_case = name.to_ascii_lowercase();
        if lower_case.ends_with(KEPT_ENDING) {
            return None;
        }
        let at = lower_case.rfind(".report")?;
        let (stem, label) = name[..at].rsplit_once('.')?;
        let is_month = label.len() == 7
            && label.char_indices().all(|(at, letter)| if at == 4 { letter == '-' } else { letter.is_ascii_digit() });
        let is_copy = !name[at..].eq_ignore_ascii_case(REPORT_ENDING);
        (is_month && is_named_as_workbook(Path::new(name))).then_some(ReportName { stem, label, is_copy })
    }
}

/// A folder's files by name, without lock files, temporary and hidden files, and those that cutplan writes.
pub(crate) fn users_files(folder: &Path) -> io::Result<Vec<(PathBuf, fs::Metadata)>> {
    let mut files = Vec::new();
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        let name = name_of(&path).to_lowercase();
        let endings = [PLAN_ENDING, PROBLEMS_ENDING, TEMPORARY_ENDING, ".part", ".crdownload"];
        if name.starts_with(['.', '~']) || endings.iter().any(|ending| name.ends_with(ending)) || is_form(&path) {
            continue;
        }
        // A file may go between the listing and this look at it.
        files.extend(
            fs::metadata(&path).ok().filter(|facts| facts.is_file() && !is_hidden(facts)).map(|facts| (path, facts)),
        );
    }
    files.sort_by(|one, other| one.0.cmp(&other.0));
    Ok(files)
}

#[cfg(windows)]
fn is_hidden(facts: &fs::Metadata) -> bool {
    const HIDDEN: u32 = 0x2;
    std::os::windows::fs::MetadataExt::file_attributes(facts) & HIDDEN != 0
}

#[cfg(not(windows))]
fn is_hidden(_: &fs::Metadata) -> bool {
    false
}

/// What a workbook's results start with: its name without the extension, or with it, or numbered,
/// whichever is the first that is free.
///
/// An xlsx file keeps the short name from the others, so that `a.xls` and `a.xlsx` never swap results.
pub(crate) fn result_stem(input: &Path, is_taken: impl Fn(&str) -> bool) -> String {
    let name = name_of(input);
    let stem = input.file_stem().map_or(name.clone(), |stem| stem.to_string_lossy().into_owned());
    let rank = EXTENSIONS.iter().position(|known| input.extension().is_some_and(|own| own.eq_ignore_ascii_case(known)));
    let mut earlier = EXTENSIONS[..rank.unwrap_or(EXTENSIONS.len())]
        .iter()
        .flat_map(|known| [known.to_string(), known.to_uppercase()]);
    let is_outranked = earlier.any(|extension| input.with_extension(extension).is_file());
    let numbered = (2..).map(|number| format!("{} ({number})", leaving_room(&name, PROBLEMS_ENDING.len() + 8)));
    let plain = (!is_outranked).then_some(&stem).into_iter().chain([&name]);
    let mut stems = plain.map(|stem| leaving_room(stem, PROBLEMS_ENDING.len()).to_owned()).chain(numbered);
    stems.find(|stem| !is_taken(stem)).unwrap_or_default()
}

/// The start of a stem that leaves room in a file's name for so many more bytes.
pub(crate) fn leaving_room(stem: &str, bytes: usize) -> &str {
    let end = (0..=stem.len().min(LONGEST_NAME - bytes)).rfind(|&end| stem.is_char_boundary(end));
    &stem[..end.unwrap_or(0)]
}

/// A finished file that does not have its name yet. It is removed if it never gets one.
pub(crate) struct Staged {
    file: NamedTempFile,
    path: PathBuf,
    _writing: RwLockReadGuard<'static, ()>,
}

impl Staged {
    pub fn new(path: &Path, fill: impl FnOnce(&mut BufWriter<&fs::File>) -> io::Result<()>) -> io::Result<Staged> {
        let writing = WRITING.read().unwrap_or_else(PoisonError::into_inner);
        // On Windows this gives the form of a path that may be longer than 260 characters.
        let folder = folder_of(path).canonicalize().unwrap_or_else(|_| folder_of(path).to_owned());
        let file = temporary_in(&folder)?;
        let mut writer = BufWriter::new(file.as_file());
        fill(&mut writer)?;
        writer.into_inner()?.sync_all()?;
        Ok(Staged { file, path: path.file_name().map_or(path.to_owned(), |name| folder.join(name)), _writing: writing })
    }

    pub fn of(path: &Path, bytes: &[u8]) -> io::Result<Staged> {
        Staged::new(path, |file| file.write_all(bytes))
    }

    pub fn replace(self) -> io::Result<()> {
        Ok(self.file.persist(self.path).map(drop)?)
    }

    /// Fails where the file exists.
    pub fn create(self) -> io::Result<()> {
        Ok(self.file.persist_noclobber(self.path).map(drop)?)
    }
}

pub(crate) fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    Staged::of(path, bytes)?.replace()
}

/// A new temporary file. It is locked for as long as it is open, which tells it from one that a killed run has left.
fn temporary_in(folder: &Path) -> io::Result<NamedTempFile> {
    // Opened as any new file is, so that colleagues may read it.
    let open = |path: &Path| fs::File::options().write(true).create_new(true).open(path);
    loop {
        let file = tempfile::Builder::new().prefix(TEMPORARY_START).suffix(TEMPORARY_ENDING).make_in(folder, open)?;
        // Some shares have no locks. And another run may have cleared the file in the moment before it was locked.
        let is_being_cleared = matches!(file.as_file().try_lock(), Err(TryLockError::WouldBlock));
        if !is_being_cleared && file.path().exists() {
            return Ok(file);
        }
    }
}

/// Removes what a killed run left half written. One that cannot be removed is hidden and harmless.
pub(crate) fn remove_temporaries(folder: &Path) {
    let Ok(entries) = fs::read_dir(folder) else { return };
    for path in entries.flatten().map(|entry| entry.path()) {
        let name = name_of(&path);
        if name.starts_with(TEMPORARY_START)
            && name.ends_with(TEMPORARY_ENDING)
            && path.is_file()
            && let Ok(file) = fs::File::options().write(true).open(&path)
            && is_abandoned(&file)
        {
            let _ = fs::remove_file(&path);
        }
    }
}

/// Whether no run is writing a temporary file. Where there are no locks, only its age can tell.
fn is_abandoned(file: &fs::File) -> bool {
    match file.try_lock() {
        Ok(()) => true,
        Err(TryLockError::WouldBlock) => false,
        Err(TryLockError::Error(_)) => {
            let age = file.metadata().and_then(|facts| facts.modified()).ok().and_then(|time| time.elapsed().ok());
            age.is_some_and(|age| age > LONGEST_WRITING)
        }
    }
}

/// Exits as soon as no file is half written.
pub(crate) fn exit_between_writes(status: i32) -> ! {
    let _alone = WRITING.write();
    std::process::exit(status)
}

//! What a double click does: it makes a drop folder with a template in it, opens it, and watches it.

use super::console::print;
use crate::pipeline::Options;
use crate::plant::MaterialForm;
use crate::text::{Language, help};
use crate::{files, inbox, report};
use anyhow::{Context, Result};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

const FILE_MANAGER: &str = match std::env::consts::OS.as_bytes() {
    b"windows" => "explorer.exe",
    b"macos" => "open",
    _ => "xdg-open",
};

/// The program may have been started from inside its zip, so the folder is not beside it.
fn usual_folder() -> PathBuf {
    #[cfg(windows)]
    let home = dirs::document_dir();
    #[cfg(not(windows))]
    let home = std::env::home_dir();
    home.unwrap_or_default().join("cutplan")
}

pub(super) fn start(folder: Option<PathBuf>, language: Language) -> Result<bool> {
    let folder = folder.unwrap_or_else(usual_folder);
    let name = folder.display().to_string();
    prepare(&folder, language).with_context(|| help::NOT_WRITTEN.fill(language, &[&name]))?;
    print(&help::WELCOME.fill(language, &[&name, &help::FIRST_WORKBOOK]));
    // Where there is no desktop, the words above are enough.
    let _ = Command::new(FILE_MANAGER).arg(&folder).stdout(Stdio::null()).stderr(Stdio::null()).spawn();
    super::console::without_waiting(|results, troubles| {
        inbox::watch(&folder, false, &Options::default(), inbox::Listener { results, troubles, wants_json: false })
    })
}

/// A folder that has a workbook gets no template.
fn prepare(folder: &Path, language: Language) -> Result<()> {
    std::fs::create_dir_all(folder)?;
    if !files::users_files(folder)?.iter().any(|(path, _)| files::is_named_as_workbook(path)) {
        files::Staged::of(
            &folder.join(help::FIRST_WORKBOOK.get(language)),
            &report::template(MaterialForm::Sheet, language)?,
        )?
        .create()?;
    }
    Ok(())
}

//! What the watcher remembers across restarts: the latest result of each workbook.

use crate::files;
use crate::outcome::Status;
use crate::report::IndexRow;
use crate::text::Language;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::io;
use std::path::Path;

const FORMAT_VERSION: u32 = 1;

#[derive(Serialize, Deserialize)]
pub(super) struct Ledger {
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
    /// The options that change a result.
    pub options: String,
    pub status: String,
    pub when: String,
    pub is_russian: bool,
    pub gain: Option<f64>,
    pub currency: Option<String>,
    pub sheets: Option<f64>,
}

impl Entry {
    pub fn status(&self) -> Status {
        Status::from_label(&self.status)
    }

    pub fn result_name(&self) -> String {
        format!(
            "{}{}",
            self.stem,
            if self.status() == Status::Ok { files::PLAN_ENDING } else { files::PROBLEMS_ENDING }
        )
    }
}

impl Ledger {
    /// A ledger that is missing or damaged only costs planning everything again.
    pub fn load(path: &Path) -> io::Result<Ledger> {
        let empty = Ledger { version: FORMAT_VERSION, workbooks: BTreeMap::new() };
        let mut ledger = match std::fs::read(path) {
            Ok(bytes) => serde_json::from_slice(&bytes).unwrap_or(empty),
            Err(error) if error.kind() == io::ErrorKind::NotFound => empty,
            Err(error) => return Err(error),
        };
        // A stem becomes part of a path, which must stay inside the folder.
        ledger.workbooks.retain(|_, entry| !entry.stem.is_empty() && !entry.stem.contains(std::path::is_separator));
        Ok(ledger)
    }

    pub fn save(&self, path: &Path) -> io::Result<()> {
        files::replace(path, &serde_json::to_vec_pretty(self)?)
    }

    /// That of most workbooks.
    pub fn language(&self) -> Language {
        let russian = self.workbooks.values().filter(|entry| entry.is_russian).count();
        if 2 * russian > self.workbooks.len() { Language::Russian } else { Language::English }
    }

    /// `troubles` says, by workbook, why its latest content has no result yet.
    pub fn index_rows(&self, troubles: &BTreeMap<String, String>, language: Language) -> Vec<IndexRow> {
        let row = |(name, entry): (&String, &Entry)| IndexRow {
            workbook: name.clone(),
            when: entry.when.clone(),
            status: entry.status().word().get(language).to_owned(),
            is_planned: entry.status() == Status::Ok,
            gain: entry.gain,
            currency: entry.currency.clone(),
            sheets: entry.sheets,
            result: Some(entry.result_name()),
        };
        let troubled = |(name, trouble): (&String, &String)| IndexRow {
            workbook: name.clone(),
            status: trouble.clone(),
            ..IndexRow::default()
        };
        let settled = self.workbooks.iter().filter(|(name, _)| !troubles.contains_key(*name)).map(row);
        let mut rows: Vec<IndexRow> = settled.chain(troubles.iter().map(troubled)).collect();
        rows.sort_by_key(|row| row.workbook.to_lowercase());
        rows
    }
}

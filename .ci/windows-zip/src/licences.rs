//! The licences of the crates in the program.

use anyhow::{Context, Result};
use serde_json::Value;
use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

/// Each crate with its terms, and then each different text once.
pub fn of(metadata: &Value) -> Result<String> {
    let mut list =
        String::from("cutplan holds Rust's standard library (MIT OR Apache-2.0), and is built from these crates:\n\n");
    let mut texts: BTreeMap<String, Vec<&str>> = BTreeMap::new();
    for package in metadata["packages"].as_array().into_iter().flatten().filter(|package| package["name"] != "cutplan")
    {
        let [name, version, terms, manifest] =
            ["name", "version", "license", "manifest_path"].map(|key| package[key].as_str().unwrap_or_default());
        list += &format!("{name} {version}: {terms}\n");
        let folder = Path::new(manifest).parent().context("a crate has no folder")?;
        let mut files = fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>>>()?;
        files.sort();
        for file in files.into_iter().filter(|file| file.is_file()) {
            let file_name = file.file_name().unwrap_or_default().to_string_lossy().to_uppercase();
            if ["LICENSE", "LICENCE", "COPYING", "NOTICE"].iter().any(|start| file_name.starts_with(start)) {
                texts.entry(String::from_utf8_lossy(&fs::read(file)?).into_owned()).or_default().push(name);
            }
        }
    }
    Ok(texts
        .into_iter()
        .fold(list, |all, (text, names)| format!("{all}\n\n===== {} =====\n\n{text}", names.join(", "))))
}

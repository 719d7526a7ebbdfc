//! Makes `target/cutplan-VERSION-windows.zip`. Run it as `cargo windows-zip` in the project's folder.
//!
//! `cargo windows-zip manual` writes only the manual's HTML files, into `target/`.

mod licences;
mod manual;
mod resources;

use anyhow::{Context, Result, ensure};
use std::fs::{self, File};
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::Command;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

const TARGET: &str = if cfg!(target_env = "msvc") { "x86_64-pc-windows-msvc" } else { "x86_64-pc-windows-gnu" };
const FILES: [(&str, &str); 8] = [
    ("Start here.txt", "docs/start-en.txt"),
    ("Начните отсюда.txt", "docs/start-ru.txt"),
    ("cutplan-template.xlsx", "templates/cutplan-template.xlsx"),
    ("cutplan-template-ru.xlsx", "templates/cutplan-template-ru.xlsx"),
    ("cutplan-template-coils.xlsx", "templates/cutplan-template-coils.xlsx"),
    ("cutplan-template-coils-ru.xlsx", "templates/cutplan-template-coils-ru.xlsx"),
    ("sample-garden-tools.xlsx", "samples/garden-tools.xlsx"),
    ("LICENSE.txt", "docs/LICENSE"),
];
/// The manual names these by their paths, which they keep in the zip.
const SAMPLES: [&str; 12] = [
    "samples/worked-example.xlsx",
    "samples/first-plan.xlsx",
    "samples/first-plan-ru.xlsx",
    "samples/first-plan-coils.xlsx",
    "samples/first-plan-coils-ru.xlsx",
    "samples/garden-tools-from-orders.xlsx",
    "samples/garden-tools-from-widths.xlsx",
    "samples/garden-tools-summer-shutdown.xlsx",
    "samples/garden-tools-third-month.xlsx",
    "samples/garden-tools-third-month.2027-01.report.xlsx",
    "samples/garden-tools-third-month.2027-02.report.xlsx",
    "samples/shelving-on-coils.xlsx",
];

fn main() -> Result<()> {
    std::env::set_current_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("../.."))?;
    let manual = manual::files()?;
    if std::env::args().nth(1).as_deref() == Some("manual") {
        fs::create_dir_all("target")?;
        return manual.iter().try_for_each(|(name, html)| Ok(fs::write(Path::new("target").join(name), html)?));
    }
    let metadata = Command::new("cargo")
        .args(["metadata", "--locked", "--format-version=1", "--filter-platform", TARGET])
        .output()?;
    let metadata: serde_json::Value = serde_json::from_slice(&metadata.stdout).context("cargo metadata failed")?;
    let own = metadata["packages"].as_array().into_iter().flatten().find(|package| package["name"] == "cutplan");
    let version = own.and_then(|package| package["version"].as_str()).context("cutplan has no version")?;

    let mut entries = vec![
        ("cutplan.exe", resources::with_icon_and_version(&build()?, version)?),
        ("THIRD-PARTY-LICENSES.txt", licences::of(&metadata)?.into_bytes()),
    ];
    entries.extend(manual);
    for (name, path) in FILES.into_iter().chain(SAMPLES.map(|path| (path, path))) {
        entries.push((name, fs::read(path).with_context(|| format!("{path} cannot be read"))?));
    }
    let path = format!("target/cutplan-{version}-windows.zip");
    let mut zip = ZipWriter::new(File::create(&path)?);
    for (name, bytes) in entries {
        zip.start_file(name, SimpleFileOptions::default())?;
        zip.write_all(&if name.ends_with(".txt") { for_notepad(&bytes) } else { bytes })?;
    }
    zip.finish()?;
    println!("{path}");
    Ok(())
}

fn for_notepad(text: &[u8]) -> Vec<u8> {
    format!("\u{feff}{}", String::from_utf8_lossy(text).lines().collect::<Vec<_>>().join("\r\n")).into_bytes()
}

/// Where rustup has no standard library for Windows, Debian's own Rust builds one from its sources.
fn build() -> Result<PathBuf> {
    let libraries = Command::new("rustc").args(["--print", "target-libdir", "--target", TARGET]).output()?;
    let has_target = Path::new(String::from_utf8(libraries.stdout)?.trim()).is_dir();
    let mut cargo = Command::new(if has_target { "cargo" } else { "/usr/bin/cargo" });
    cargo.args(["build", "--release", "--locked", "--target", TARGET, "--target-dir", "target/windows"]);
    // So that it needs no runtime library beside it.
    cargo.env("RUSTFLAGS", "-C target-feature=+crt-static -C strip=symbols");
    if !has_target {
        cargo.arg("-Zbuild-std=std,panic_unwind").env("RUSTC_BOOTSTRAP", "1").env("RUSTC", "/usr/bin/rustc");
        cargo.env_remove("LD_LIBRARY_PATH").env_remove("CARGO");
    }
    let hint =
        format!("The build failed. It needs `rustup target add {TARGET}`, or the packages that .ci/windows installs");
    ensure!(cargo.status().context(hint.clone())?.success(), hint);
    Ok(PathBuf::from(format!("target/windows/{TARGET}/release/cutplan.exe")))
}

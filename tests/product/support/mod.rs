//! Running the program, and reading what it writes.

pub mod book;
pub mod coils;
pub mod dated;
pub mod form;
pub mod plants;
pub mod rounds;

use calamine::{Data, Range, Reader, Xlsx, open_workbook};
use serde_json::Value;
use std::io::{Cursor, Read, Write};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, Instant};
use tempfile::TempDir;
use zip::write::SimpleFileOptions;
use zip::{ZipArchive, ZipWriter};

pub fn in_project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// A folder of its own for one test, in which the program runs.
pub struct Desk {
    folder: tempfile::TempDir,
    params: Option<&'static str>,
}

pub struct Ran {
    pub status: i32,
    pub output: String,
    pub errors: String,
}

impl Desk {
    pub fn new() -> Desk {
        Desk { folder: TempDir::new().unwrap(), params: None }
    }

    /// With a brief search, for tests that plan many times and do not judge how good the plans are.
    pub fn hasty() -> Desk {
        let params = r#"{"chains_work": 4e7, "warm_moves": 3e5, "branching_work": 3e5, "neighbourhood_work": 1e5,
            "slitting_work": 6e7}"#;
        Desk { params: Some(params), ..Desk::new() }
    }

    /// With hardly any search, for tests that plan hundreds of times and need only plans that keep the rules.
    pub fn without_search() -> Desk {
        let params = r#"{"without": ["thinned-layouts", "perturbed-layouts", "long-run-layouts", "vertices",
            "warm-annealing", "cool-annealing", "retries", "proof", "branch-and-bound", "rebuild"]}"#;
        Desk { params: Some(params), ..Desk::new() }
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub fn put(&self, name: &str, bytes: impl AsRef<[u8]>) {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), bytes).unwrap();
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        std::fs::read(self.path(name)).unwrap()
    }

    /// Sorted, and empty for a folder that is not there.
    pub fn names(&self, folder: &str) -> Vec<String> {
        let entries = std::fs::read_dir(self.path(folder)).into_iter().flatten();
        let mut names: Vec<_> = entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    /// The arguments are parted by spaces.
    pub fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_cutplan"));
        command.current_dir(self.folder.path()).args(arguments.split_whitespace());
        command.envs(self.params.map(|params| ("CUTPLAN_PARAMS", params)));
        command
    }

    pub fn run(&self, arguments: &str) -> Ran {
        Ran::of(&mut self.command(arguments))
    }

    /// Plans a workbook as `plant.xlsx`, which must succeed, and returns the JSON.
    pub fn plan(&self, workbook: impl AsRef<[u8]>, options: &str) -> Value {
        self.put("plant.xlsx", workbook);
        let ran = self.run(&format!("plan plant.xlsx --json {options}"));
        assert_eq!(ran.status, 0, "{}", ran.errors);
        ran.lines().remove(0)
    }

    pub fn tabs(&self, name: &str) -> Tabs {
        Tabs::of(&self.path(name))
    }
}

impl Ran {
    pub fn of(command: &mut Command) -> Ran {
        let ended = command.output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Ran { status: ended.status.code().unwrap(), output: text(ended.stdout), errors: text(ended.stderr) }
    }

    pub fn lines(&self) -> Vec<Value> {
        self.output.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }
}

/// A workbook's stored values, by tab.
pub struct Tabs(pub Vec<(String, Range<Data>)>);

impl Tabs {
    pub fn of(path: &Path) -> Tabs {
        Tabs(open_workbook::<Xlsx<_>, _>(path).unwrap().worksheets())
    }

    pub fn get(&self, name: &str) -> &Range<Data> {
        &self.0.iter().find(|(own, _)| own == name).unwrap_or_else(|| panic!("no tab {name}")).1
    }

    /// Each row's filled cells as text, parted by `|`.
    pub fn rows(&self, name: &str) -> Vec<String> {
        let shown = |row: &[Data]| {
            row.iter().map(Data::to_string).filter(|text| !text.is_empty()).collect::<Vec<_>>().join("|")
        };
        self.get(name).rows().map(shown).collect()
    }

    /// A tab's values, as a planner would copy them into an input workbook.
    pub fn copied(&self, name: &str) -> book::Tab {
        let cell = |data: &Data| match data {
            Data::Float(number) => book::Cell::Number(*number),
            Data::String(text) if !text.is_empty() => book::Cell::Text(text.clone()),
            Data::DateTime(date) => {
                let (year, month, day, ..) = date.to_ymd_hms_milli();
                book::Cell::Date(year, month, day)
            }
            _ => book::Cell::Empty,
        };
        let rows = self.get(name).rows().map(|row| row.iter().map(cell).collect()).collect();
        book::Tab { name: name.into(), rows, ..book::Tab::default() }
    }

    /// The numbers in the first row that starts with `label`.
    pub fn figures(&self, name: &str, label: &str) -> Vec<f64> {
        let row =
            self.get(name).rows().find(|row| row[0] == label).unwrap_or_else(|| panic!("no row {label} on {name}"));
        row.iter().filter_map(|cell| if let Data::Float(number) = cell { Some(*number) } else { None }).collect()
    }
}

/// `edit` gets the name and the text of each file in the workbook.
pub fn with_xml_edited(workbook: Vec<u8>, edit: impl Fn(&str, String) -> String) -> Vec<u8> {
    let mut archive = ZipArchive::new(Cursor::new(workbook)).unwrap();
    let mut writer = ZipWriter::new(Cursor::new(Vec::new()));
    for index in 0..archive.len() {
        let (mut entry, mut text) = (archive.by_index(index).unwrap(), String::new());
        let name = String::from_utf8_lossy(entry.name_raw()).into_owned();
        if name.ends_with(".png") {
            writer.raw_copy_file(entry).unwrap();
            continue;
        }
        entry.read_to_string(&mut text).unwrap();
        writer.start_file(&name, SimpleFileOptions::default()).unwrap();
        writer.write_all(edit(&name, text).as_bytes()).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

#[track_caller]
pub fn assert_near(found: impl Into<Value>, expected: f64) {
    let found = found.into().as_f64().expect("a number");
    assert!((found - expected).abs() <= 1e-7 * expected.abs().max(1.0), "{found} is not {expected}");
}

/// Gives up only after far longer than even a loaded machine needs.
#[track_caller]
pub fn wait_for(what: &str, mut is_so: impl FnMut() -> bool) {
    let start = Instant::now();
    while !is_so() {
        assert!(start.elapsed() < Duration::from_secs(300), "gave up waiting for {what}");
        std::thread::sleep(Duration::from_millis(10));
    }
}

//! The plain log of what happened, and the same on the terminal.

use std::collections::{BTreeMap, VecDeque};
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

const LOG: &str = "log.txt";
/// At this size the log becomes the earlier log, so that the two never fill a disk.
const LARGEST: u64 = 5_000_000;
const EARLIER_LOG: &str = "log.earlier.txt";
/// Lines kept for when the folder can be written again.
const MOST_UNWRITTEN: usize = 1000;

/// Where the watcher's words go, beside its log file.
#[derive(Clone, Copy)]
pub(crate) struct Listener<'a> {
    pub results: &'a dyn Fn(&str),
    pub troubles: &'a dyn Fn(&str),
    /// Results are lines of JSON.
    pub wants_json: bool,
}

pub(super) fn now() -> String {
    jiff::ZonedDateTime::now().strftime("%Y-%m-%d %H:%M:%S").to_string()
}

pub(super) struct Log<'a> {
    pub listener: Listener<'a>,
    folder: PathBuf,
    unwritten: VecDeque<String>,
    /// What is wrong now, by the file that it is wrong with.
    pub troubles: BTreeMap<String, String>,
}

impl<'a> Log<'a> {
    pub fn new(folder: &Path, listener: Listener<'a>) -> Self {
        Log { listener, folder: folder.to_owned(), unwritten: VecDeque::new(), troubles: BTreeMap::new() }
    }

    /// What came of a workbook.
    pub fn result(&mut self, text: &str) {
        let line = self.record(text);
        // Where the results are JSON, plain words must not come between them.
        if self.listener.wants_json {
            (self.listener.troubles)(&line);
        } else {
            (self.listener.results)(&line);
        }
    }

    pub fn note(&mut self, text: &str) {
        let line = self.record(text);
        (self.listener.troubles)(&line);
    }

    /// Says a trouble once, however often it is met. Returns whether it is news.
    pub fn trouble(&mut self, subject: &str, text: String) -> bool {
        // Only the first is said, as the system's words may name another temporary file each time.
        let is_news = !self.troubles.contains_key(subject);
        if is_news {
            self.note(&format!("{subject}: {text}"));
            self.troubles.insert(subject.to_owned(), text);
        }
        is_news
    }

    /// Adds a dated line to the log file, and returns it.
    fn record(&mut self, text: &str) -> String {
        let line = format!("{}  {}", now(), text.replace(char::is_control, " "));
        if self.unwritten.len() == MOST_UNWRITTEN {
            self.unwritten.pop_front();
        }
        self.unwritten.push_back(line.clone());
        self.flush();
        line
    }

    /// Lines that cannot be written now wait for the next call.
    pub fn flush(&mut self) {
        if !self.unwritten.is_empty() {
            let _ = self.write();
        }
    }

    fn write(&mut self) -> io::Result<()> {
        let path = self.folder.join(LOG);
        if fs::metadata(&path).is_ok_and(|metadata| metadata.len() > LARGEST) {
            fs::rename(&path, self.folder.join(EARLIER_LOG))?;
        }
        let mut file = File::options().create(true).append(true).open(path)?;
        while let Some(line) = self.unwritten.front() {
            file.write_all(format!("{line}\n").as_bytes())?;
            self.unwritten.pop_front();
        }
        Ok(())
    }
}

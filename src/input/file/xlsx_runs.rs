//! The runs of an xlsx text, each with its own font.
//!
//! A run is `<r>`, with its font in `<rPr>` and its letters in `<t>`. A text in one font has no runs.

use super::package::{Archive, attribute, scan, text_of};
use crate::input::marks::Run;
use quick_xml::events::{BytesStart, Event};
use std::collections::HashMap;

/// Gathers one text's runs from its XML.
#[derive(Default)]
pub(super) struct RunReader {
    runs: Vec<Run>,
    is_in_run: bool,
    is_in_text: bool,
}

impl RunReader {
    pub fn take(&mut self, event: &Event) {
        match event {
            Event::Start(tag) => self.open(tag),
            Event::End(tag) => {
                if tag.local_name().as_ref() == "r" {
                    self.is_in_run = false;
                }
                self.is_in_text = false;
            }
            _ => {
                if self.is_in_text
                    && let Some(run) = self.open_run()
                    && let Some(text) = text_of(event)
                {
                    run.text.push_str(&text);
                }
            }
        }
    }

    fn open(&mut self, tag: &BytesStart) {
        let name = tag.local_name();
        if name.as_ref() == "r" {
            self.is_in_run = true;
            self.runs.push(Run::default());
            return;
        }
        let Some(run) = self.open_run() else { return };
        match name.as_ref() {
            // A run with a font of its own is not struck through unless that font says so.
            "rPr" => run.is_struck = Some(false),
            "strike" => {
                let is_switched_off = matches!(attribute(tag, "val").as_deref(), Some("0" | "false"));
                run.is_struck = Some(!is_switched_off);
            }
            "t" => self.is_in_text = true,
            _ => {}
        }
    }

    /// The run that is being read.
    fn open_run(&mut self) -> Option<&mut Run> {
        if self.is_in_run { self.runs.last_mut() } else { None }
    }

    /// Hands over the runs of the text that has just ended. None for a text in one font.
    pub fn finish(&mut self) -> Option<Vec<Run>> {
        if self.runs.is_empty() {
            return None;
        }
        Some(std::mem::take(&mut self.runs))
    }
}

/// The shared texts that have runs, by their number.
pub(super) fn shared(archive: &mut Archive, path: &str) -> HashMap<u32, Vec<Run>> {
    let mut runs_by_text = HashMap::new();
    let mut reader = RunReader::default();
    let mut number = 0;
    scan(archive, path, |event| match event {
        Event::End(tag) if tag.local_name().as_ref() == "si" => {
            if let Some(runs) = reader.finish() {
                runs_by_text.insert(number, runs);
            }
            number += 1;
        }
        _ => reader.take(event),
    });
    runs_by_text
}

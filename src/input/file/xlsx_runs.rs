//! The runs of an xlsx text, each with its own font.

use super::package::{Archive, attribute, scan, text_of};
use crate::input::marks::Run;
use quick_xml::events::Event;
use std::collections::HashMap;

/// Gathers one text's runs from its XML.
#[derive(Default)]
pub(super) struct Runs {
    list: Vec<Run>,
    is_in_run: bool,
    is_in_text: bool,
}

impl Runs {
    pub fn take(&mut self, event: &Event) {
        match (event, self.list.last_mut().filter(|_| self.is_in_run)) {
            (Event::Start(tag), run) => match (tag.local_name().as_ref(), run) {
                ("r", _) => {
                    self.is_in_run = true;
                    self.list.push(Run::default());
                }
                ("rPr", Some(run)) => run.is_struck = Some(false),
                ("strike", Some(run)) => {
                    run.is_struck = Some(!matches!(attribute(tag, "val").as_deref(), Some("0" | "false")));
                }
                ("t", Some(_)) => self.is_in_text = true,
                _ => {}
            },
            (Event::End(tag), _) => {
                self.is_in_run &= tag.local_name().as_ref() != "r";
                self.is_in_text = false;
            }
            (_, Some(run)) if self.is_in_text => run.text.extend(text_of(event)),
            _ => {}
        }
    }

    /// None for a plain text.
    pub fn finish(&mut self) -> Option<Vec<Run>> {
        Some(std::mem::take(&mut self.list)).filter(|runs| !runs.is_empty())
    }
}

/// The shared texts that have runs, by their number.
pub(super) fn shared(archive: &mut Archive, path: &str) -> HashMap<u32, Vec<Run>> {
    let (mut texts, mut runs, mut number) = (HashMap::new(), Runs::default(), 0);
    scan(archive, path, |event| match event {
        Event::End(tag) if tag.local_name().as_ref() == "si" => {
            texts.extend(runs.finish().map(|runs| (number, runs)));
            number += 1;
        }
        _ => runs.take(event),
    });
    texts
}

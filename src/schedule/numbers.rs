//! Gives the runs their numbers, and brings the month's record of cards up to date.
//!
//! The revision rises only when some card changes, so planning the same workbook again changes nothing.

use crate::files::sha256;
use crate::plan::{Schedule, ScheduledRun};
use crate::plant::Plant;
use crate::plant::books::{CardLine, RunCards, key};
use std::collections::BTreeMap;

const DIGEST_LENGTH: usize = 12;

/// The numbers that have been given in this month, by pattern and machine.
pub(super) struct Numbers {
    by_run: BTreeMap<(String, String), usize>,
    highest: usize,
}

impl Numbers {
    pub fn of(issued: &BTreeMap<usize, RunCards>) -> Numbers {
        let mut by_run = BTreeMap::new();
        for (&number, cards) in issued {
            by_run.insert((key(&cards.now[0].setting), key(&cards.now[0].machine)), number);
        }
        Numbers { by_run, highest: issued.keys().copied().max().unwrap_or(0) }
    }

    pub fn find(&self, setting: &str, machine: &str) -> Option<usize> {
        self.by_run.get(&(key(setting), key(machine))).copied()
    }

    fn find_or_give(&mut self, setting: &str, machine: &str) -> usize {
        *self.by_run.entry((key(setting), key(machine))).or_insert_with(|| {
            self.highest += 1;
            self.highest
        })
    }
}

pub(super) fn give(plant: &Plant, schedule: &mut Schedule) {
    let issued = RunCards::by_number(&plant.days.cards);
    let mut numbers = Numbers::of(&issued);
    for scheduled in &mut schedule.runs {
        scheduled.number = numbers.find_or_give(scheduled.run.setting(plant), &plant[scheduled.run.machine].name);
    }
    if plant.history.next.is_some() {
        schedule.cards = record(plant, schedule, &issued);
    }
}

/// A run's cards in this plan.
#[derive(Default)]
struct Fresh {
    lines: Vec<CardLine>,
    /// So many of the first have been cut.
    cut: usize,
}

fn record(plant: &Plant, schedule: &Schedule, issued: &BTreeMap<usize, RunCards>) -> Vec<CardLine> {
    let revision = issued.values().map(RunCards::revision).max().unwrap_or(0) as f64 + 1.0;
    let has_dates = schedule.is_shown(plant);
    let mut runs: BTreeMap<usize, Fresh> = issued.keys().map(|&number| (number, Fresh::default())).collect();
    for (place, scheduled) in schedule.runs.iter().enumerate() {
        let fresh = runs.entry(scheduled.number).or_default();
        fresh.lines.push(CardLine { revision, place: place as f64, ..line_of(plant, scheduled, has_dates) });
        fresh.cut += usize::from(scheduled.is_cut);
    }

    let mut record = Vec::new();
    for (number, fresh) in runs {
        match issued.get(&number) {
            None if fresh.cut == fresh.lines.len() => {
                record.extend(fresh.lines.into_iter().map(|line| CardLine { revision: 0.0, ..line }));
            }
            None => record.extend(fresh.lines),
            Some(old) if still_stand(old, &fresh) => {
                record.extend(old.before.iter().map(|&line| line.clone()));
                for (at, &line) in old.now.iter().enumerate() {
                    let place = fresh.lines.get(at).map_or(line.place, |now| now.place);
                    record.push(CardLine { place, ..line.clone() });
                }
            }
            Some(old) => {
                record.extend(old.now.iter().map(|&line| line.clone()));
                if fresh.lines.is_empty() {
                    record.push(CardLine { revision, sheets: 0.0, start: None, finish: None, ..old.now[0].clone() });
                }
                record.extend(fresh.lines);
            }
        }
    }
    record
}

/// Whether the cards that are still to be cut are the same. Those that have been cut are done with, however they went.
fn still_stand(old: &RunCards, fresh: &Fresh) -> bool {
    let were_open = if old.is_dropped() { &[] } else { old.now.get(fresh.cut..).unwrap_or_default() };
    let are_open = &fresh.lines[fresh.cut..];
    were_open.len() == are_open.len() && were_open.iter().zip(are_open).all(|(was, is)| was.is_same_card(is))
}

fn line_of(plant: &Plant, scheduled: &ScheduledRun, has_dates: bool) -> CardLine {
    let run = &scheduled.run;
    let mut content = String::new();
    for cut in &run.cuts {
        let line = plant.run_line(&plant[cut.pattern], None);
        content += &format!("{} {} {} {}\n", cut.sheets, line.pattern, line.material, line.blanks);
    }
    CardLine {
        number: scheduled.number as f64,
        setting: run.setting(plant).to_owned(),
        machine: plant[run.machine].name.clone(),
        sheets: run.sheets(),
        content: format!("c{}", &sha256(content.as_bytes())[..DIGEST_LENGTH]),
        start: has_dates.then_some(scheduled.start),
        finish: has_dates.then_some(scheduled.finish),
        ..CardLine::default()
    }
}

//! Finds one long run that wastes little.
//!
//! This is a sequential heuristic with aspiration levels: ask for a run of some length whose layout
//! fills nearly the whole sheet, and ask for less each time that a short depth-first search finds none.

use super::job::{Job, JobRun};
use crate::optimize::pattern::StripCount;
use crate::optimize::whole::random::Random;
use crate::plant::FIT_TOLERANCE;

/// Of one depth-first search.
const MOST_STEPS: u64 = 150;
const MOST_LENGTHS: usize = 10;
/// Finishing a demand spares the later runs a part. That is worth up to this share of its strip's width.
const FINISHING_BONUS: f64 = 0.2;

/// A demand in the order in which the search tries them.
#[derive(Clone, Copy)]
struct Candidate {
    demand: usize,
    /// What finishing it counts for, as a width.
    bonus: f64,
}

/// A layout in the making.
#[derive(Clone, Copy)]
struct Partial {
    room: f64,
    strips_left: u32,
    /// The width of a sheet that meets demands. Strips beyond a demand do not count.
    useful_width: f64,
    bonus: f64,
}

/// The search for the best layout of a run of so many sheets.
struct LayoutSearch<'a> {
    job: &'a Job,
    sheets: u64,
    candidates: &'a [Candidate],
    least_useful_width: f64,
    strips: Vec<StripCount>,
    best_strips: Vec<StripCount>,
    /// Its useful width and bonus.
    best_score: f64,
    steps: u64,
}

/// The first of so many `runs` that may take `sheets` in all: the longest found that leaves the others some
/// spare width.
pub(super) fn long_run(job: &mut Job, sheets: u64, runs: usize, random: &mut Random) -> Option<JobRun> {
    // Start from one to three times the mean length.
    let mut longest = (sheets as f64 / runs as f64 * f64::from(1.0 + 2.0 * random.fraction())) as u64 + 1;
    // From 0 to 1: how much this run puts itself before the later ones.
    let greed = f64::from(random.fraction());
    let candidates = candidates(job, greed, random);
    let spare_width = job.spare_width(sheets);

    for attempt in 1..=MOST_LENGTHS {
        let length = if random.one_in(4) { longest } else { finishing_length(job, longest) };
        if length < job.shortest_run {
            return None;
        }

        // The run may waste about its own share of the spare width, and more at each attempt.
        let share = (length as f64 / sheets as f64 * (0.5 + greed + 0.2 * attempt as f64)).min(1.0);
        let least_useful_width = job.room - spare_width * share / length as f64 - FIT_TOLERANCE;
        let strips = best_layout(job, &candidates, length, least_useful_width);
        if !strips.is_empty() {
            return Some(JobRun { sheets: length, strips });
        }

        longest = length - 1 - length / 12;
        if longest == 0 {
            return None;
        }
    }
    None
}

/// The demands, roughly the widest first, each with a random bonus.
fn candidates(job: &Job, greed: f64, random: &mut Random) -> Vec<Candidate> {
    let mut candidates = Vec::with_capacity(job.demands.len());
    for (at, demand) in job.demands.iter().enumerate() {
        let bonus = FINISHING_BONUS * greed * f64::from(random.fraction()) * demand.width;
        candidates.push(Candidate { demand: at, bonus });
    }
    for at in 1..candidates.len() {
        if random.one_in(3) {
            candidates.swap(at - 1, at);
        }
    }
    candidates
}

/// The most sheets, up to `longest`, with which some count of strips just finishes a demand.
fn finishing_length(job: &Job, longest: u64) -> u64 {
    let lengths = job.demands.iter().map(|demand| {
        let per_sheet = demand.strips.div_ceil(longest);
        demand.strips.div_ceil(per_sheet)
    });
    lengths.max().unwrap_or(longest)
}

/// Empty where none is found that puts enough of the sheet to use.
fn best_layout(job: &mut Job, candidates: &[Candidate], sheets: u64, least_useful_width: f64) -> Vec<StripCount> {
    let mut search = LayoutSearch {
        job,
        sheets,
        candidates,
        least_useful_width,
        strips: Vec::new(),
        best_strips: Vec::new(),
        best_score: 0.0,
        steps: 0,
    };
    let empty = Partial { room: job.room + FIT_TOLERANCE, strips_left: job.most_strips, useful_width: 0.0, bonus: 0.0 };
    search.extend(0, empty);
    let LayoutSearch { best_strips, steps, .. } = search;
    job.work += 4 * (steps + job.demands.len() as u64);
    best_strips
}

impl LayoutSearch<'_> {
    /// Goes on from the present layout with the candidates from `first` on.
    fn extend(&mut self, first: usize, partial: Partial) {
        let score = partial.useful_width + partial.bonus;
        if partial.useful_width >= self.least_useful_width && score > self.best_score {
            self.best_score = score;
            self.best_strips.clone_from(&self.strips);
        }
        if self.strips.len() >= self.job.most_parts {
            return;
        }

        for at in first..self.candidates.len() {
            let candidate = self.candidates[at];
            let demand = self.job.demands[candidate.demand];
            if demand.width > partial.room {
                continue;
            }

            // Try the most strips first: as many as fit, but no more than finish the demand.
            let finishing = demand.strips.div_ceil(self.sheets);
            let fitting = demand.most_per_sheet.min(partial.strips_left).min((partial.room / demand.width) as u32);
            let most = u64::from(fitting).min(finishing) as u32;
            for count in (1..=most).rev() {
                self.steps += 1;
                if self.steps > MOST_STEPS {
                    return;
                }
                let useful_strips = f64::from(count).min(demand.strips as f64 / self.sheets as f64);
                let next = Partial {
                    room: partial.room - f64::from(count) * demand.width,
                    strips_left: partial.strips_left - count,
                    useful_width: partial.useful_width + demand.width * useful_strips,
                    bonus: if u64::from(count) == finishing { partial.bonus + candidate.bonus } else { partial.bonus },
                };
                if next.useful_width + next.room >= self.least_useful_width {
                    self.strips.push(StripCount { strip: demand.strip, count });
                    self.extend(at + 1, next);
                    self.strips.pop();
                }
            }
        }
    }
}

//! Shares a job's strips out among a few runs whose sheets are given.
//!
//! With the sheets fixed, each demand has only a few sensible splits. From runs of 10 and 3 sheets,
//! 26 strips are two on each sheet of both runs, or three on the first and four strips wasted. One
//! split must be chosen for each demand so that every layout fits, which is a multiple-choice knapsack.
//! A backtracking search of limited length solves it, and prunes by the width that is left to waste.

use super::job::{Job, JobRun};
use crate::optimize::order::compare;
use crate::optimize::pattern::StripCount;
use crate::optimize::whole::random::Random;
use crate::plant::FIT_TOLERANCE;

pub(super) const MOST_RUNS: usize = 4;
/// For one demand.
const MOST_SPLITS: usize = 24;
const MOST_STEPS: u64 = 600;

/// One way to meet a demand.
#[derive(Clone, Copy)]
struct Split {
    /// By run: the demand's strips on each of its sheets.
    counts: [u32; MOST_RUNS],
    /// The width of all the strips that it cuts beyond the demand.
    waste: f64,
}

/// What a layout may still take.
#[derive(Clone, Copy)]
struct Space {
    width: f64,
    parts: usize,
    strips: u32,
}

struct SplitSearch<'a> {
    job: &'a Job,
    /// By run: its sheets.
    lengths: &'a [u64],
    /// Each demand's splits, the least wasteful first. Their waste counts from that one's.
    splits: Vec<Split>,
    /// By demand: where its splits begin.
    starts: Vec<usize>,
    /// By demand, as far as the search has come: the index of its split.
    chosen: Vec<usize>,
    steps: u64,
}

/// Runs that meet every demand with these sheets, or with fewer. The longest run comes first in `lengths`.
pub(super) fn share_out(job: &mut Job, lengths: &[u64], random: &mut Random) -> Option<Vec<JobRun>> {
    let mut search =
        SplitSearch { job, lengths, splits: Vec::with_capacity(64), starts: vec![0], chosen: Vec::new(), steps: 0 };
    let runs = search.solve(random);
    job.work += 30 + 4 * search.steps;
    runs
}

impl SplitSearch<'_> {
    fn solve(&mut self, random: &mut Random) -> Option<Vec<JobRun>> {
        let job = self.job;

        // A demand's least waste cannot be avoided, so it comes off the spare width at once.
        let mut spare_width = job.spare_width(self.lengths.iter().sum()) + FIT_TOLERANCE;
        for (at, demand) in job.demands.iter().enumerate() {
            self.list_splits(at, 0, demand.strips, [0; MOST_RUNS], spare_width);
            let splits = &mut self.splits[self.starts[at]..];
            random.shuffle(splits);
            splits.sort_by(|one, other| compare(one.waste, other.waste));
            let least_waste = splits.first()?.waste;
            for split in splits {
                split.waste -= least_waste;
            }
            spare_width -= least_waste;
            self.starts.push(self.splits.len());
        }

        let empty = Space { width: job.room + FIT_TOLERANCE, parts: job.most_parts, strips: job.most_strips };
        if self.choose([empty; MOST_RUNS], spare_width, self.steps + MOST_STEPS) { Some(self.runs()) } else { None }
    }

    /// Lists the ways to cut a demand's `open` strips on the runs from `run` on. `counts` has the earlier runs'.
    fn list_splits(&mut self, at: usize, run: usize, open: u64, mut counts: [u32; MOST_RUNS], spare_width: f64) {
        let demand = self.job.demands[at];
        let most_per_sheet = u64::from(demand.most_per_sheet);
        let length = self.lengths[run];
        self.steps += 1;

        // Either this run finishes the demand,
        let finishing = open.div_ceil(length);
        let waste = (finishing * length - open) as f64 * demand.width;
        if finishing <= most_per_sheet && waste <= spare_width {
            counts[run] = finishing as u32;
            self.splits.push(Split { counts, waste });
        }

        // or it takes fewer strips, as long as the later runs can cut the rest.
        let most_later = self.lengths[run + 1..].iter().sum::<u64>() * most_per_sheet;
        for count in (0..finishing.min(most_per_sheet + 1)).rev() {
            let rest = open - count * length;
            if rest > most_later || self.splits.len() >= self.starts[at] + MOST_SPLITS {
                break;
            }
            counts[run] = count as u32;
            self.list_splits(at, run + 1, rest, counts, spare_width);
        }
    }

    /// Chooses a split for the next demand and for those after it. Returns whether all fit.
    fn choose(&mut self, spaces: [Space; MOST_RUNS], spare_width: f64, last_step: u64) -> bool {
        let demands = &self.job.demands;
        let at = self.chosen.len();
        if at == demands.len() {
            return true;
        }

        // What is left of a layout that can take no more strips is lost.
        let narrowest = demands[demands.len() - 1].width;
        let mut lost_width = 0.0;
        for (space, &length) in spaces.iter().zip(self.lengths) {
            if space.width < narrowest || space.parts == 0 || space.strips == 0 {
                lost_width += (space.width - FIT_TOLERANCE) * length as f64;
            }
        }

        for index in self.starts[at]..self.starts[at + 1] {
            let split = self.splits[index];
            self.steps += 1;
            if split.waste > spare_width - lost_width || self.steps > last_step {
                break;
            }
            let Some(spaces_left) = spaces_after(spaces, split.counts, demands[at].width) else { continue };
            self.chosen.push(index);
            if self.choose(spaces_left, spare_width - split.waste, last_step) {
                return true;
            }
            self.chosen.pop();
        }
        false
    }

    /// The runs of the chosen splits, each with no more sheets than it needs.
    fn runs(&self) -> Vec<JobRun> {
        let mut lengths = self.lengths.to_vec();
        let mut runs = Vec::new();
        for run in (0..lengths.len()).rev() {
            // The run can spare as many sheets as each of its demands can.
            let mut strips = Vec::new();
            let mut spare_sheets = lengths[run];
            for (demand, &index) in self.job.demands.iter().zip(&self.chosen) {
                let counts = self.splits[index].counts;
                if counts[run] > 0 {
                    let cut: u64 = lengths.iter().zip(counts).map(|(length, count)| length * u64::from(count)).sum();
                    spare_sheets = spare_sheets.min((cut - demand.strips) / u64::from(counts[run]));
                    strips.push(StripCount { strip: demand.strip, count: counts[run] });
                }
            }

            lengths[run] -= spare_sheets;
            if lengths[run] > 0 {
                lengths[run] = lengths[run].max(self.job.shortest_run);
                runs.push(JobRun { sheets: lengths[run], strips });
            }
        }
        runs
    }
}

/// What the layouts have left once each takes its count of strips of this width. None where they do not fit.
#[inline]
fn spaces_after(mut spaces: [Space; MOST_RUNS], counts: [u32; MOST_RUNS], width: f64) -> Option<[Space; MOST_RUNS]> {
    for (space, count) in spaces.iter_mut().zip(counts) {
        space.width -= f64::from(count) * width;
        if space.width < 0.0 {
            return None;
        }
        space.parts = space.parts.checked_sub(usize::from(count > 0))?;
        space.strips = space.strips.checked_sub(count)?;
    }
    Some(spaces)
}

//! Shares strips out among a few runs whose sheets are given.

use super::job::{Job, Layout};
use crate::optimize::order::compare;
use crate::optimize::whole::random::Random;
use crate::plant::FIT_TOLERANCE;

pub(super) const MOST_RUNS: usize = 4;
const MOST_WAYS: usize = 24;
const MOST_STEPS: u64 = 600;

/// One want's strips on each run's layout.
#[derive(Clone, Copy)]
struct Way {
    counts: [u32; MOST_RUNS],
    /// The width of all the strips that it cuts beyond the want.
    waste: f64,
}

/// What a layout may still take.
#[derive(Clone, Copy)]
struct Space {
    width: f64,
    parts: usize,
    strips: u32,
}

struct Sharing<'a> {
    job: &'a Job,
    lengths: &'a [u64],
    /// Each want's ways, the least wasteful first. Their waste counts from that one's.
    ways: Vec<Way>,
    starts: Vec<usize>,
    chosen: Vec<usize>,
    steps: u64,
}

/// Layouts that meet every want with these sheets, or with fewer. The longest run comes first in `lengths`.
pub(super) fn share_out(job: &mut Job, lengths: &[u64], random: &mut Random) -> Option<Vec<Layout>> {
    let mut sharing =
        Sharing { job, lengths, ways: Vec::with_capacity(64), starts: vec![0], chosen: Vec::new(), steps: 0 };
    let layouts = sharing.solve(random);
    job.work += 30 + 4 * sharing.steps;
    layouts
}

impl Sharing<'_> {
    fn solve(&mut self, random: &mut Random) -> Option<Vec<Layout>> {
        let job = self.job;
        let mut spare = job.spare_width(self.lengths.iter().sum()) + FIT_TOLERANCE;
        for (at, want) in job.wants.iter().enumerate() {
            self.list_ways(at, 0, want.strips, [0; MOST_RUNS], spare);
            let ways = &mut self.ways[self.starts[at]..];
            random.shuffle(ways);
            ways.sort_by(|one, other| compare(one.waste, other.waste));
            let least = ways.first()?.waste;
            ways.iter_mut().for_each(|way| way.waste -= least);
            spare -= least;
            self.starts.push(self.ways.len());
        }
        let space = Space { width: job.room + FIT_TOLERANCE, parts: job.most_parts, strips: job.most_strips };
        self.place([space; MOST_RUNS], spare, self.steps + MOST_STEPS).then(|| self.layouts())
    }

    /// Lists the ways to cut the `open` strips of a want on the runs from `run` on.
    fn list_ways(&mut self, at: usize, run: usize, open: u64, mut counts: [u32; MOST_RUNS], spare: f64) {
        let (want, length) = (self.job.wants[at], self.lengths[run]);
        let enough = open.div_ceil(length);
        let waste = (enough * length - open) as f64 * want.width;
        self.steps += 1;
        if enough <= u64::from(want.most) && waste <= spare {
            counts[run] = enough as u32;
            self.ways.push(Way { counts, waste });
        }
        let later: u64 = self.lengths[run + 1..].iter().sum::<u64>() * u64::from(want.most);
        for count in (0..enough.min(u64::from(want.most) + 1)).rev() {
            if open - count * length > later || self.ways.len() >= self.starts[at] + MOST_WAYS {
                break;
            }
            counts[run] = count as u32;
            self.list_ways(at, run + 1, open - count * length, counts, spare);
        }
    }

    /// Chooses a way for the next want and for those after it.
    fn place(&mut self, spaces: [Space; MOST_RUNS], spare: f64, last_step: u64) -> bool {
        let at = self.chosen.len();
        let (Some(want), Some(narrowest)) = (self.job.wants.get(at), self.job.wants.last()) else { return true };
        let is_full = |space: &Space| space.width < narrowest.width || space.parts == 0 || space.strips == 0;
        let lost = spaces.iter().zip(self.lengths).filter(|(space, _)| is_full(space));
        let usable = spare - lost.map(|(space, &length)| (space.width - FIT_TOLERANCE) * length as f64).sum::<f64>();
        for index in self.starts[at]..self.starts[at + 1] {
            let way = self.ways[index];
            self.steps += 1;
            if way.waste > usable || self.steps > last_step {
                break;
            }
            let Some(left) = after(spaces, way.counts, want.width) else { continue };
            self.chosen.push(index);
            if self.place(left, spare - way.waste, last_step) {
                return true;
            }
            self.chosen.pop();
        }
        false
    }

    /// Of the ways chosen, each run with no more sheets than it needs.
    fn layouts(&self) -> Vec<Layout> {
        let ways = || self.job.wants.iter().zip(self.chosen.iter().map(|&index| self.ways[index].counts));
        let mut lengths = self.lengths.to_vec();
        let mut layouts = Vec::new();
        for run in (0..lengths.len()).rev() {
            let cut = |counts: [u32; MOST_RUNS]| {
                lengths.iter().zip(counts).map(|(length, count)| length * u64::from(count)).sum::<u64>()
            };
            let own = || ways().filter(|(_, counts)| counts[run] > 0);
            let idle = own()
                .map(|(want, counts)| (cut(counts) - want.strips) / u64::from(counts[run]))
                .fold(lengths[run], u64::min);
            lengths[run] = if idle == lengths[run] { 0 } else { (lengths[run] - idle).max(self.job.shortest_run) };
            layouts.extend(
                (lengths[run] > 0)
                    .then(|| (lengths[run], own().map(|(want, counts)| (want.strip, counts[run])).collect())),
            );
        }
        layouts
    }
}

/// None where the strips do not fit.
#[inline]
fn after(mut spaces: [Space; MOST_RUNS], counts: [u32; MOST_RUNS], width: f64) -> Option<[Space; MOST_RUNS]> {
    for (space, count) in spaces.iter_mut().zip(counts) {
        space.width = Some(space.width - f64::from(count) * width).filter(|&left| left >= 0.0)?;
        space.parts = space.parts.checked_sub(usize::from(count > 0))?;
        space.strips = space.strips.checked_sub(count)?;
    }
    Some(spaces)
}

//! Finds one long run that wastes little.

use super::job::{Job, Layout};
use crate::optimize::whole::random::Random;
use crate::plant::FIT_TOLERANCE;

const MOST_STEPS: u64 = 150;
const MOST_LENGTHS: usize = 10;

struct Filling<'a> {
    job: &'a Job,
    sheets: u64,
    /// The wants, in the order in which they are tried, each with what finishing it is worth.
    order: Vec<(usize, f64)>,
    counts: Vec<(usize, u32)>,
    /// The width that a sheet must put to use.
    least_used: f64,
    best: (f64, Vec<(usize, u32)>),
    steps: u64,
}

/// The first of so many `runs` that may take `sheets` in all: the longest found that leaves the others some spare width.
pub(super) fn long_run(job: &mut Job, sheets: u64, runs: usize, random: &mut Random) -> Option<Layout> {
    let spare = job.spare_width(sheets);
    let mut longest = (sheets as f64 / runs as f64 * f64::from(1.0 + 2.0 * random.fraction())) as u64 + 1;
    let eagerness = f64::from(random.fraction());
    let mut order: Vec<(usize, f64)> = (0..job.wants.len())
        .map(|at| (at, 0.2 * eagerness * f64::from(random.fraction()) * job.wants[at].width))
        .collect();
    (0..order.len().saturating_sub(1)).for_each(|at| order.swap(at, at + usize::from(random.one_in(3))));
    for tried in 1..=MOST_LENGTHS {
        // Lengths that finish a want come first.
        let finishing = job.wants.iter().map(|want| want.strips.div_ceil(want.strips.div_ceil(longest)));
        let length = finishing.max().filter(|_| !random.one_in(4)).unwrap_or(longest);
        if length < job.shortest_run {
            return None;
        }
        let share = (length as f64 / sheets as f64 * (0.5 + eagerness + 0.2 * tried as f64)).min(1.0);
        let least_used = job.room - spare * share / length as f64 - FIT_TOLERANCE;
        let mut filling =
            Filling { job, sheets: length, order, counts: Vec::new(), least_used, best: (0.0, Vec::new()), steps: 0 };
        filling.extend(0, job.room + FIT_TOLERANCE, job.most_strips, 0.0, 0.0);
        let Filling { best: (_, counts), steps, order: same, .. } = filling;
        job.work += 4 * (steps + job.wants.len() as u64);
        if !counts.is_empty() {
            return Some((length, counts));
        }
        (order, longest) = (same, Some(length - 1 - length / 12).filter(|&shorter| shorter > 0)?);
    }
    None
}

impl Filling<'_> {
    /// Goes on from the present layout with the wants from `first` on.
    fn extend(&mut self, first: usize, room: f64, strips: u32, used: f64, bonus: f64) {
        if used >= self.least_used && used + bonus > self.best.0 {
            self.best.0 = used + bonus;
            self.best.1.clone_from(&self.counts);
        }
        let last = if self.counts.len() < self.job.most_parts { self.order.len() } else { first };
        for at in first..last {
            let (want, finishing) = (self.job.wants[self.order[at].0], self.order[at].1);
            if want.width > room {
                continue;
            }
            let enough = want.strips.div_ceil(self.sheets);
            for count in
                (1..=want.most.min(strips).min((room / want.width) as u32).min(enough.min(1 << 30) as u32)).rev()
            {
                self.steps += 1;
                let left = room - f64::from(count) * want.width;
                let used = used + want.width * f64::from(count).min(want.strips as f64 / self.sheets as f64);
                if self.steps > MOST_STEPS {
                    return;
                }
                if used + left >= self.least_used {
                    self.counts.push((want.strip, count));
                    self.extend(
                        at + 1,
                        left,
                        strips - count,
                        used,
                        bonus + if u64::from(count) == enough { finishing } else { 0.0 },
                    );
                    self.counts.pop();
                }
            }
        }
    }
}

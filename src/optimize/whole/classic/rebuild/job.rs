//! Strips that are still to be cut from one kind of sheet, and the choice of runs for them.

use super::fill;
use super::share_out::{MOST_RUNS, share_out};
use crate::optimize::group::{Group, Strip};
use crate::optimize::whole::random::Random;

/// Up to so many sheets, every way to split them between two runs is tried.
const MOST_SHEETS_SPLIT: u64 = 60;
const TRIES: usize = 12;

/// A run's sheets, and how many of which strips its layout has.
pub(super) type Layout = (u64, Vec<(usize, u32)>);

pub(super) struct Job {
    /// The widest first.
    pub wants: Vec<Want>,
    pub room: f64,
    pub most_parts: usize,
    pub most_strips: u32,
    pub shortest_run: u64,
    /// Elementary steps so far.
    pub work: u64,
}

#[derive(Clone, Copy)]
pub(super) struct Want {
    pub strip: usize,
    pub width: f64,
    /// On one sheet.
    pub most: u32,
    pub strips: u64,
}

#[derive(Clone, Copy)]
pub(super) struct Prices {
    pub sheet: f64,
    pub set_up: f64,
    /// What all the runs together may cost.
    pub most: f64,
}

impl Prices {
    fn most_sheets(&self, runs: usize) -> u64 {
        ((self.most - runs as f64 * self.set_up) / self.sheet + 1e-9) as u64
    }

    fn most_runs(&self, sheets: u64) -> usize {
        ((self.most - sheets as f64 * self.sheet) / self.set_up + 1e-6) as usize
    }
}

impl Job {
    pub fn new(group: &Group, room: f64) -> Self {
        let shortest_run = group.shortest_run as u64;
        Job {
            wants: Vec::new(),
            room,
            most_parts: group.most_parts,
            most_strips: group.most_strips,
            shortest_run,
            work: 0,
        }
    }

    pub fn add(&mut self, index: usize, strip: &Strip, strips: f64) {
        let at = self.wants.partition_point(|want| want.width >= strip.width);
        self.wants.insert(at, Want { strip: index, width: strip.width, most: strip.most, strips: strips as u64 });
    }

    fn width(&self) -> f64 {
        self.wants.iter().map(|want| want.width * want.strips as f64).sum()
    }

    fn fewest_sheets(&self) -> u64 {
        let wide: u64 = self
            .wants
            .iter()
            .filter(|want| want.most == 1 && 2.0 * want.width > self.room)
            .map(|want| want.strips)
            .sum();
        wide.max((self.width() / self.room - 1e-9).ceil() as u64)
    }

    fn fewest_runs(&self) -> usize {
        let one_of_each: f64 = self.wants.iter().map(|want| want.width).sum();
        ((one_of_each / self.room - 1e-9).ceil() as usize).max(self.wants.len().div_ceil(self.most_parts))
    }

    /// The width that so many sheets have beyond the wants.
    pub fn spare_width(&self, sheets: u64) -> f64 {
        sheets as f64 * self.room - self.width()
    }

    /// Runs that cut the wants within the prices. `hints` are the sheets of the runs that cut them before.
    pub fn solve(&mut self, mut prices: Prices, hints: &[u64], random: &mut Random) -> Option<Vec<Layout>> {
        let mut layouts = Vec::new();
        // The last few runs are laid out together, and the others one by one before them.
        let together = 2 + random.below(MOST_RUNS - 1);
        let fewer = random.below(3.max(hints.len() / 2));
        while !self.wants.is_empty() {
            let (fewest, most) = (self.fewest_runs(), prices.most_runs(self.fewest_sheets()));
            if fewest > most {
                return None;
            }
            let wanted = (hints.len() + 1).saturating_sub(layouts.len() + fewer).clamp(fewest, most);
            if wanted <= together {
                let found = (fewest..=wanted)
                    .filter(|&runs| runs <= 2 || runs == wanted)
                    .find_map(|runs| self.in_runs(runs, prices, hints, random));
                if found.is_some() || wanted <= 2 || random.one_in(2) {
                    layouts.extend(found?);
                    break;
                }
            }
            let layout = fill::long_run(self, prices.most_sheets(wanted), wanted, random)?;
            prices.most -= prices.set_up + layout.0 as f64 * prices.sheet;
            self.cut(&layout);
            layouts.push(layout);
        }
        Some(layouts)
    }

    fn cut(&mut self, (sheets, counts): &Layout) {
        for want in &mut self.wants {
            let count = counts.iter().find(|(strip, _)| *strip == want.strip).map_or(0, |(_, count)| *count);
            want.strips = want.strips.saturating_sub(sheets * u64::from(count));
        }
        self.wants.retain(|want| want.strips > 0);
    }

    /// Tries some ways to split the sheets among so many runs, and then again with fewer sheets than the best took.
    fn in_runs(&mut self, runs: usize, prices: Prices, hints: &[u64], random: &mut Random) -> Option<Vec<Layout>> {
        let (mut sheets, fewest, mut best) = (prices.most_sheets(runs), self.fewest_sheets(), None);
        let splits_every_way = runs == 2 && sheets <= MOST_SHEETS_SPLIT;
        let mut tries = if splits_every_way {
            sheets / 2
        } else if runs == 1 {
            1
        } else {
            TRIES as u64
        };
        while tries > 0 && sheets >= fewest {
            let mut lengths = [0; MOST_RUNS];
            for run in 0..runs - 1 {
                lengths[run] =
                    if splits_every_way { tries } else { self.likely_length(&lengths[..run], hints, random) };
            }
            lengths[runs - 1] = sheets.saturating_sub(lengths.iter().sum());
            lengths.sort_unstable_by(|one, other| other.cmp(one));
            self.work += 20;
            let found =
                (lengths[runs - 1] >= self.shortest_run).then(|| share_out(self, &lengths[..runs], random)).flatten();
            match found {
                Some(layouts) => {
                    (sheets, best) = (layouts.iter().map(|layout| layout.0).sum::<u64>() - 1, Some(layouts))
                }
                None => tries -= 1,
            }
        }
        best
    }

    /// Sheets that would finish some want, alone or with a run chosen before; or sheets like the old runs'.
    fn likely_length(&self, chosen: &[u64], hints: &[u64], random: &mut Random) -> u64 {
        let (one, other) = (random.pick(hints).unwrap_or(1), random.pick(hints).unwrap_or(1));
        match (random.below(8), random.pick(&self.wants)) {
            (0, _) => one + other,
            (1, _) => one.abs_diff(other),
            (2 | 3, _) | (_, None) => one,
            (_, Some(want)) => {
                let before =
                    random.pick(chosen).filter(|&sheets| sheets < want.strips && random.one_in(2)).unwrap_or(0);
                let most = 1 + random.below(want.most.min(6) as usize);
                (want.strips - before).div_ceil(1 + random.below(most) as u64)
            }
        }
    }
}

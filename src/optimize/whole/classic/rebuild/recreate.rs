//! Chooses the runs that cut a job within a given cost.
//!
//! The cost fixes how many sheets so many runs may have. While many runs are left, `fill` takes
//! them one by one, the longest first. The last few are laid out together by `share_out`, since
//! runs that are taken greedily leave an awkward end.

use super::fill;
use super::job::{Job, JobRun};
use super::share_out::{MOST_RUNS, share_out};
use crate::optimize::whole::random::Random;

/// Up to so many sheets, every way to split them between two runs is tried.
const MOST_SHEETS_SPLIT_EVERY_WAY: u64 = 60;
/// Otherwise so many random splits may fail.
const RANDOM_SPLITS: u64 = 12;

/// What the job's runs may cost together, and what they pay for.
#[derive(Clone, Copy)]
pub(super) struct Allowance {
    pub total: f64,
    pub per_sheet: f64,
    pub per_set_up: f64,
}

impl Allowance {
    fn most_sheets(&self, runs: usize) -> u64 {
        ((self.total - runs as f64 * self.per_set_up) / self.per_sheet + 1e-9) as u64
    }

    fn most_runs(&self, sheets: u64) -> usize {
        ((self.total - sheets as f64 * self.per_sheet) / self.per_set_up + 1e-6) as usize
    }
}

/// None where none are found. `old_lengths` are the sheets of the runs that cut the job before.
pub(super) fn runs_for(
    job: &mut Job,
    mut allowance: Allowance,
    old_lengths: &[u64],
    random: &mut Random,
) -> Option<Vec<JobRun>> {
    let most_together = 2 + random.below(MOST_RUNS - 1);
    // The aim is one run more than before, less this many.
    let runs_to_save = random.below(3.max(old_lengths.len() / 2));

    let mut runs = Vec::new();
    while !job.demands.is_empty() {
        let fewest = job.fewest_runs();
        let most = allowance.most_runs(job.fewest_sheets());
        if fewest > most {
            return None;
        }
        let runs_left = (old_lengths.len() + 1).saturating_sub(runs.len() + runs_to_save).clamp(fewest, most);

        // Few enough are left to finish at once. One or two runs are quick to try, so they go first.
        if runs_left <= most_together {
            for count in fewest..=runs_left {
                if (count <= 2 || count == runs_left)
                    && let Some(last_runs) = finish_in(job, count, allowance, old_lengths, random)
                {
                    runs.extend(last_runs);
                    return Some(runs);
                }
            }
            if runs_left <= 2 || random.one_in(2) {
                return None;
            }
        }

        let run = fill::long_run(job, allowance.most_sheets(runs_left), runs_left, random)?;
        allowance.total -= allowance.per_set_up + run.sheets as f64 * allowance.per_sheet;
        job.cut(&run);
        runs.push(run);
    }
    Some(runs)
}

/// Cuts the whole job in at most `count` runs, and in as few sheets as it can find.
fn finish_in(
    job: &mut Job,
    count: usize,
    allowance: Allowance,
    old_lengths: &[u64],
    random: &mut Random,
) -> Option<Vec<JobRun>> {
    let fewest_sheets = job.fewest_sheets();
    let mut sheets = allowance.most_sheets(count);
    let splits_every_way = count == 2 && sheets <= MOST_SHEETS_SPLIT_EVERY_WAY;
    let mut tries_left = match count {
        1 => 1,
        _ if splits_every_way => sheets / 2,
        _ => RANDOM_SPLITS,
    };

    let mut best = None;
    while tries_left > 0 && sheets >= fewest_sheets {
        // Split the sheets among the runs. The last run gets what the others leave.
        let mut lengths = [0; MOST_RUNS];
        for run in 0..count - 1 {
            lengths[run] =
                if splits_every_way { tries_left } else { likely_length(job, &lengths[..run], old_lengths, random) };
        }
        lengths[count - 1] = sheets.saturating_sub(lengths.iter().sum());
        lengths.sort_unstable_by(|one, other| other.cmp(one));
        job.work += 20;

        // A success costs no try, and the search goes on with a sheet fewer than it took.
        if lengths[count - 1] >= job.shortest_run
            && let Some(runs) = share_out(job, &lengths[..count], random)
        {
            sheets = runs.iter().map(|run| run.sheets).sum::<u64>() - 1;
            best = Some(runs);
        } else {
            tries_left -= 1;
        }
    }
    best
}

/// A number of sheets for a run that has a fair chance, where the runs before it have the `chosen` ones.
fn likely_length(job: &Job, chosen: &[u64], old_lengths: &[u64], random: &mut Random) -> u64 {
    let one = random.pick(old_lengths).unwrap_or(1);
    let other = random.pick(old_lengths).unwrap_or(1);
    let kind = random.below(8);
    let Some(demand) = random.pick(&job.demands) else { return one };

    // Half the time it is like the old runs' sheets.
    match kind {
        0 => return one + other,
        1 => return one.abs_diff(other),
        2 | 3 => return one,
        _ => {}
    }

    // Otherwise it just finishes a demand with a few strips a sheet, perhaps after one strip in a chosen run.
    let mut strips = demand.strips;
    if let Some(sheets) = random.pick(chosen)
        && sheets < strips
        && random.one_in(2)
    {
        strips -= sheets;
    }
    let most_per_sheet = 1 + random.below(demand.most_per_sheet.min(6) as usize);
    let per_sheet = 1 + random.below(most_per_sheet);
    strips.div_ceil(per_sheet as u64)
}

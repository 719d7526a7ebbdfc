//! Between runs on a slitter and the runs that the rest of the solver knows, which each have one pattern.

use super::job::Job;
use super::penalties::Penalties;
use super::run::SlitRun;
use super::state::State;
use crate::optimize::pattern::{PatternKey, Run};
use crate::plant::Piece;
use std::collections::BTreeMap;

/// A run for each slit. The pieces of a coil in store come off it in the order of the months.
pub(super) fn into_runs(job: &Job, mut runs: Vec<SlitRun>) -> Vec<Run> {
    runs.sort_by(|one, other| (one.month, one.machine, &one.knives).cmp(&(other.month, other.machine, &other.knives)));
    if job.earlier.is_empty() {
        take_oldest_first(job, &mut runs);
    }
    let mut lengths_left: Vec<u64> = job.reels.iter().map(|reel| reel.length).collect();
    let mut all: Vec<Run> = Vec::new();
    for run in &runs {
        for slit in &run.slits {
            let Some(slitter) = job.slitter_for(slit.reel, run.machine) else { continue };
            let piece = Piece { coil: job.reels[slit.reel].coil, before: lengths_left[slit.reel], length: slit.length };
            if piece.coil.is_some() {
                lengths_left[slit.reel] -= slit.length;
            }
            let Some(pattern) = job.group.slit(slitter.format, &run.knives, piece) else { continue };
            let mut of_month = all.iter_mut().rev().take_while(|other| other.month == run.month);
            match of_month.find(|other| other.pattern.key == pattern.key) {
                Some(same) => same.sheets += f64::from(slit.count),
                None => all.push(Run { pattern, month: run.month, sheets: f64::from(slit.count) }),
            }
        }
    }
    all
}

/// Among coils of one size and length, gives the oldest to the runs that come first. `runs` are by month.
fn take_oldest_first(job: &Job, runs: &mut [SlitRun]) {
    // The reels in store are in the order of their age, so each list ends with its oldest.
    let mut alike: BTreeMap<(usize, u64), Vec<usize>> = BTreeMap::new();
    for (index, reel) in job.reels.iter().enumerate().rev().filter(|(_, reel)| reel.coil.is_some()) {
        alike.entry((reel.size, reel.length)).or_default().push(index);
    }
    let mut replacements = vec![None; job.reels.len()];
    for slit in runs.iter_mut().flat_map(|run| &mut run.slits) {
        let reel = job.reels[slit.reel];
        if replacements[slit.reel].is_none() && reel.coil.is_some() {
            replacements[slit.reel] = alike.get_mut(&(reel.size, reel.length)).and_then(Vec::pop);
        }
        slit.reel = replacements[slit.reel].unwrap_or(slit.reel);
    }
}

/// Joins the runs that share a setting. Any coil that is gone or no longer serves is left out.
pub(super) fn from_runs(job: &Job, runs: &[Run]) -> Vec<SlitRun> {
    let mut by_month: Vec<&Run> = runs.iter().filter(|run| !run.pattern.knives.is_empty()).collect();
    by_month.sort_by_key(|run| (run.month, std::cmp::Reverse(piece_of(run).map(|piece| piece.before))));

    // The state refuses whatever cannot be slit, so each coil is tried on it in turn.
    let mut state = State::new(job, Penalties::new(job.group, 1.0, 0.0));
    for run in by_month {
        for _ in 0..run.sheets.round() as u32 {
            match add_coil(&mut state, run) {
                Some(()) => state.keep_move(),
                None => state.take_move_back(),
            }
        }
    }
    state.all_runs()
}

fn piece_of(run: &Run) -> Option<Piece> {
    match run.pattern.key {
        PatternKey::Slit { piece, .. } => Some(piece),
        _ => None,
    }
}

/// Adds one of a run's coils to the state's run with the same setting, or else as a run of its own.
fn add_coil(state: &mut State, run: &Run) -> Option<()> {
    let job = state.job;
    let pattern = &run.pattern;
    let part = &job.parts[pattern.knives[0].part];
    let size = match &pattern.key {
        PatternKey::Slit { layout, .. } => {
            let material = job.group.formats[layout.format].material;
            job.slitters.sizes.iter().position(|size| size.material == material)?
        }
        _ => part.factory_size?,
    };
    let piece = piece_of(run).unwrap_or(Piece::whole(None, job.slitters.sizes[size].length));
    let is_its_coil = |&reel: &usize| job.reels[reel].size == size && job.reels[reel].coil == piece.coil;
    let reels = (0..job.reels.len()).filter(is_its_coil);
    let reel = reels.min_by_key(|&reel| state.free_length(reel).abs_diff(piece.before))?;
    let length = if piece.is_stopped() { piece.length } else { state.free_length(reel) };

    let (grade, month, machine) = (part.grade, run.month, pattern.machine);
    let same =
        state.runs_in(grade, month).iter().position(|own| own.machine == machine && own.knives == pattern.knives);
    let mut joined = match same {
        Some(index) => state.remove(super::state::Position { grade, month, index }),
        None => SlitRun { grade, month, machine, knives: pattern.knives.clone(), slits: Vec::new() },
    };
    joined.add_slit(reel, length);
    state.add(joined).map(drop)
}

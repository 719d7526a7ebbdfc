//! A start for the annealing, from the searches that plan sheets.
//!
//! Coils that are bought are all alike within a size, just as sheets are. Those searches choose a year's runs
//! far better than annealing from nothing does. They only miss that two sizes may share a set-up and that a coil may be
//! stopped, which the annealing then adds.

use super::job::Job;
use crate::optimize::group::Group;
use crate::optimize::pattern::{Knife, Pattern, PatternKey, Run};
use crate::optimize::whole::budget::Budget;
use crate::optimize::whole::search::Search;
use crate::optimize::whole::{long_runs, near_ideal};
use crate::plant::Piece;
use std::sync::Arc;

/// Of the coils that a group needs: so many may be single ones in store, such as rests.
const MOST_IN_STORE: f64 = 0.25;

/// Sheets know nothing of single coils, which firm runs have too.
pub(super) fn applies(job: &Job) -> bool {
    let needed: f64 = job.group.parts.iter().map(|part| part.total_need() / part.factory_yield).sum();
    job.slitters.in_store.len() as f64 <= MOST_IN_STORE * needed && !job.group.has_firm_runs()
}

/// Their bound is dropped, as it charges each size its own set-up.
pub(super) fn best_runs(search: &Search, job: &Job) -> Vec<Run> {
    let group = as_sheets(search.group);
    let mut on_sheets = Search::new(search.ideal, Budget { group: &group, ..search.budget }, search.clock);
    if group.set_ups.matter() {
        long_runs::search(&mut on_sheets);
    } else {
        near_ideal::search(&mut on_sheets);
    }
    on_sheets.best.all_runs(&group).iter().filter_map(|run| on_coils(job, run)).collect()
}

fn as_sheets(group: &Group) -> Group {
    let without_knives = |factory: &Arc<Pattern>| Arc::new(Pattern { knives: Vec::new(), ..(**factory).clone() });
    Group {
        slitters: None,
        factories: group.factories.iter().map(without_knives).collect(),
        earlier: Vec::new(),
        to_beat: Vec::new(),
        ..group.clone()
    }
}

fn on_coils(job: &Job, run: &Run) -> Option<Run> {
    let group = job.group;
    let pattern = match &run.pattern.key {
        PatternKey::Factory { part } => group.factories[*part].clone(),
        PatternKey::Generated(layout) => {
            let format = &group.formats[layout.format];
            let knives: Vec<Knife> = layout
                .strips
                .iter()
                .map(|laid| Knife { part: format.strips[laid.strip].part, count: laid.count })
                .collect();
            let of_its_size = job.reels.iter().filter(|reel| job.slitters.sizes[reel.size].material == format.material);
            let longest = of_its_size.max_by_key(|reel| reel.length)?;
            group.slit(layout.format, &knives, Piece::whole(longest.coil, longest.length))?
        }
        PatternKey::Listed { .. } | PatternKey::Slit { .. } => return None,
    };
    Some(Run { pattern, ..run.clone() })
}

//! Makes a plan keep the rules on blanks, for a chain that has ended without doing so.
//!
//! It mends one part at a time and leaves the others as they are. So a few faults cost a few coils, and not the plan.

use super::run::SlitRun;
use super::state::{Position, State};
use super::stock::More;
use crate::optimize::pattern::Knife;

/// A part that takes more steps than this is given up.
const MOST_STEPS: usize = 200;

pub(super) fn repair(state: &mut State) {
    for part in 0..state.stocks.len() {
        for _ in 0..MOST_STEPS {
            let stock = &state.stocks[part];
            let step = match stock.closing.iter().position(|&closing| closing < 0.0) {
                Some(month) => slit_alone(state, part, month),
                None if stock.excess(state.job, More::default()) > 0.0 => drop_last_strip(state, part),
                None => None,
            };
            if step.is_none() {
                state.take_move_back();
                break;
            }
            state.keep_move();
        }
    }
}

/// Slits one more bought coil for the part, the factory way.
fn slit_alone(state: &mut State, part: usize, month: usize) -> Option<()> {
    let job = state.job;
    let own = &job.parts[part];
    let reel = *job.grades[own.grade].bought.iter().find(|&&reel| Some(job.reels[reel].size) == own.factory_size)?;
    let machine = job.group.factories[part].machine;
    let knives = vec![Knife { part, count: own.factory_strips }];
    let same = state.runs_in(own.grade, month).iter().position(|run| run.machine == machine && run.knives == knives);
    let mut run = match same {
        Some(index) => state.remove(Position { grade: own.grade, month, index }),
        None => SlitRun { grade: own.grade, month, machine, knives, slits: Vec::new() },
    };
    run.add_slit(reel, job.reels[reel].length);
    state.add(run).map(drop)
}

/// Factory runs are spared for as long as the part has others, as they may leave more over.
fn drop_last_strip(state: &mut State, part: usize) -> Option<()> {
    let job = state.job;
    let grade = job.parts[part].grade;
    let mut with_part = Vec::new();
    for month in 0..job.group.months {
        for (index, run) in state.runs_in(grade, month).iter().enumerate().filter(|(_, run)| run.has_part(part)) {
            let is_factory = run.slits.iter().all(|slit| job.is_as_today(&run.knives, slit.reel));
            with_part.push((is_factory, Position { grade, month, index }));
        }
    }
    let &(is_factory, at) = with_part.iter().max_by_key(|(is_factory, at)| (!is_factory, at.month))?;
    let mut run = state.remove(at);
    if is_factory {
        run.remove_one(0);
    } else {
        run.add_strips(part, -1);
    }
    // A run that cannot be put back is dropped. Its other parts are then short, and factory coils top them up.
    state.add(run);
    Some(())
}

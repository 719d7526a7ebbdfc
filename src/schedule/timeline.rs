//! One order of the portions, with the times and the score that follow from it.
//!
//! All machines share one list. Each portion starts once its machine is free and its steel is there, and the steel goes
//! to the portions in the order of the list. Some list gives the best schedule, so the search need only rearrange it.
//!
//! Moving a portion a short way changes little, so only that stretch is timed again, and what follows only for as long
//! as it differs.

use super::month::{Month, Portion, Wait, last_moment};
use super::shortage::{HORIZON, Shortage};
use crate::plant::MaterialId;
use std::ops::Range;

/// The less the better, and the fields count in their order.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub(super) struct Score {
    /// In blanks times days.
    pub lateness: f64,
    pub portions: usize,
    /// Of material and knives.
    pub changes: usize,
}

#[derive(Clone)]
pub(super) struct Timeline<'m> {
    pub month: &'m Month<'m>,
    pub slots: Vec<Slot>,
    shortage: Shortage,
    changes: usize,
    /// The steps taken so far, by which the search keeps to its budget.
    pub work: usize,
}

/// A portion in its place.
#[derive(Clone)]
pub(super) struct Slot {
    pub portion: Portion,
    pub start: f64,
    /// The day on which its blanks are ready.
    pub finish: usize,
    pub wait: Wait,
    machine_before: MachineState,
    /// For each of the portion's materials: the sheets that the portions before it take.
    steel_before: Vec<f64>,
    changes: usize,
}

#[derive(Clone, Copy, Default, PartialEq)]
struct MachineState {
    free_from: f64,
    last_run: Option<usize>,
}

/// How things stand at some place in the list, for the machines and materials that matter there.
struct State {
    /// By machine.
    machines: Vec<Option<MachineState>>,
    steel_taken: Vec<(MaterialId, f64)>,
}

impl State {
    fn taken(&mut self, material: MaterialId, at_first: f64) -> &mut f64 {
        let known = self.steel_taken.iter().position(|&(own, _)| own == material);
        let at = known.unwrap_or(self.steel_taken.len());
        if known.is_none() {
            self.steel_taken.push((material, at_first));
        }
        &mut self.steel_taken[at].1
    }
}

impl Slot {
    /// As yet with no time.
    fn new(portion: Portion) -> Slot {
        Slot {
            start: 0.0,
            finish: HORIZON,
            wait: Wait::default(),
            machine_before: MachineState::default(),
            steel_before: vec![0.0; portion.steel.len()],
            changes: 0,
            portion,
        }
    }
}

impl<'m> Timeline<'m> {
    pub fn new(month: &'m Month, order: Vec<Portion>) -> Timeline<'m> {
        let slots = order.into_iter().map(Slot::new).collect();
        let mut timeline = Timeline { month, slots, shortage: month.shortage.clone(), changes: 0, work: 0 };
        timeline.time_all();
        timeline
    }

    pub fn score(&self) -> Score {
        Score { lateness: self.shortage.lateness, portions: self.slots.len(), changes: self.changes }
    }

    /// Whether a part of the portion at this place is short before the portion is ready.
    pub fn is_late(&self, at: usize) -> bool {
        let slot = &self.slots[at];
        let is_short = |part| self.shortage.on(part, 0..slot.finish).iter().any(|&short| short > 0.0);
        slot.portion.blanks.iter().any(|blanks| is_short(blanks.part))
    }

    /// Moves the first `count` portions of a stretch to its end.
    pub fn rotate(&mut self, stretch: Range<usize>, count: usize) {
        let state = self.state_before(stretch.clone());
        self.slots[stretch.clone()].rotate_left(count);
        self.time(stretch, state);
    }

    pub fn swap(&mut self, first: usize, last: usize) {
        let state = self.state_before(first..last + 1);
        self.slots.swap(first, last);
        self.time(first..last + 1, state);
    }

    /// The times are out of date until [`Timeline::time_all`].
    pub fn take_out(&mut self, at: usize) -> Portion {
        let slot = self.slots.remove(at);
        self.work += self.shortage.move_ready(&slot.portion.blanks, slot.finish, HORIZON);
        self.changes -= slot.changes;
        slot.portion
    }

    /// The times are out of date until [`Timeline::time_all`].
    pub fn put_in(&mut self, at: usize, portion: Portion) {
        self.slots.insert(at, Slot::new(portion));
    }

    pub fn time_all(&mut self) {
        let machines = self.month.machines.iter();
        let machines = machines.map(|machine| Some(MachineState { free_from: machine.busy_until, last_run: None }));
        self.time(0..self.slots.len(), State { machines: machines.collect(), steel_taken: Vec::new() });
    }

    /// Puts the list in the order of the starts. Steel then goes to what starts first, which delays nothing.
    pub fn sort_by_start(&mut self) {
        // A portion that gets its steel sooner may pass another in its turn.
        while !self.slots.is_sorted_by(|one, other| one.start <= other.start) {
            self.slots.sort_by(|one, other| one.start.total_cmp(&other.start));
            self.time_all();
        }
    }

    fn state_before(&self, stretch: Range<usize>) -> State {
        let mut state = State { machines: vec![None; self.month.machines.len()], steel_taken: Vec::new() };
        for slot in &self.slots[stretch] {
            state.machines[slot.portion.machine.0].get_or_insert(slot.machine_before);
            for (&(material, _), &before) in slot.portion.steel.iter().zip(&slot.steel_before) {
                state.taken(material, before);
            }
        }
        state
    }

    fn time(&mut self, stretch: Range<usize>, mut state: State) {
        for at in stretch.clone() {
            let slot = &mut self.slots[at];
            slot.wait = slot.portion.wait;
            for (&(material, sheets), before) in slot.portion.steel.iter().zip(&mut slot.steel_before) {
                let taken = state.taken(material, 0.0);
                *before = *taken;
                *taken += sheets;
                slot.wait = slot.wait.later(self.month.wait_for_sheets(material, *taken));
            }
            self.place(at, &mut state);
        }

        // The stretch has taken the same steel as before, so only its machines can differ after it.
        let mut differing = state.machines.iter().flatten().count();
        for at in stretch.end..self.slots.len() {
            if differing == 0 {
                break;
            }
            let slot = &self.slots[at];
            let machine = &mut state.machines[slot.portion.machine.0];
            match *machine {
                Some(now) if is_as_before(now, slot.machine_before) => {
                    *machine = None;
                    differing -= 1;
                }
                Some(_) => self.place(at, &mut state),
                None => self.work += 1,
            }
        }
    }

    /// Starts the portion at this place as soon as its machine and its steel allow.
    fn place(&mut self, at: usize, state: &mut State) {
        let slot = &mut self.slots[at];
        let portion = &slot.portion;
        let machine = state.machines[portion.machine.0].get_or_insert_default();
        if machine.last_run != slot.machine_before.last_run || slot.finish == HORIZON {
            self.changes -= slot.changes;
            slot.changes = self.month.changes(machine.last_run, portion.run);
            self.changes += slot.changes;
        }
        slot.machine_before = *machine;
        slot.start = machine.free_from.max(slot.wait.until as f64);
        *machine = MachineState { free_from: slot.start + portion.duration, last_run: Some(portion.run) };

        let finish = self.month.day_at(last_moment(slot.start, portion.duration));
        if finish != slot.finish {
            self.work += self.shortage.move_ready(&portion.blanks, slot.finish, finish);
            slot.finish = finish;
        }
        self.work += 1;
    }
}

/// The same durations add up a little differently in another order.
fn is_as_before(now: MachineState, before: MachineState) -> bool {
    now.last_run == before.last_run && (now.free_from - before.free_from).abs() < 1e-12
}

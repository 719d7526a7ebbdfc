//! Moves from one vertex to another: open a run or close one, and pivot until the sheets are at their best again.

use super::vertex::{Pivot, Standing, TOLERANCE, Vertex};
use crate::optimize::order::compare;
use crate::optimize::whole::random::Random;

const LEAST_PIVOT: f64 = 1e-5;
/// The shares of moves that open a run and that swap one. The others close one.
const OPENINGS: f64 = 0.3;
const SWAPS: f64 = 0.4;
const RUNS_COMPARED: usize = 6;
const RUNS_SCANNED: usize = 80;
/// After so many pivots a move only mends what is out of bounds, and after twice as many it is given up.
const MOST_PIVOTS: usize = 12;
/// In set-ups. Where stock alone would lose more, a new run is looked for.
const TOLERATED_LOSS: f64 = 0.5;

pub(super) struct Mover<'a> {
    pub vertex: Vertex<'a>,
    pub random: Random,
    /// About what a run costs, which is the most that a move may yet win back.
    set_up: f64,
    /// A run that must go, whatever its sheets.
    doomed: Option<usize>,
}

/// A basic amount that must get to one of its bounds.
struct Stray {
    position: usize,
    distance: f64,
    to_most: bool,
}

impl<'a> Mover<'a> {
    pub fn new(vertex: Vertex<'a>, set_up: f64, seed: u64) -> Self {
        Mover { vertex, random: Random::new(seed), set_up, doomed: None }
    }

    /// Makes a random move, unless it loses more than `tolerance`.
    pub fn attempt(&mut self, tolerance: f64) -> bool {
        let floor = self.vertex.value - tolerance;
        self.vertex.begin();
        self.vertex.work += 100;
        self.doomed = None;
        let kind = f64::from(self.random.fraction());
        let moved = match () {
            _ if kind < OPENINGS => self.open(floor),
            _ if kind < OPENINGS + SWAPS => self.swap(floor),
            _ => self.close(floor),
        };
        let is_kept = moved.is_some() && self.vertex.value > floor;
        if !is_kept {
            self.vertex.take_back();
        }
        is_kept
    }

    /// Makes the changes of stock and slack that the moves left undone.
    pub fn polish(&mut self) {
        for column in self.vertex.program.runs.len()..self.vertex.program.most.len() {
            if self.direction(column) * self.vertex.reduced_cost(column) > TOLERANCE {
                let floor = self.vertex.value;
                self.vertex.begin();
                self.doomed = None;
                if self.raise(column, f64::NEG_INFINITY).and_then(|()| self.settle(floor)).is_none()
                    || self.vertex.value < floor
                {
                    self.vertex.take_back();
                } else if self.vertex.is_stale() && self.vertex.refactor().is_none() {
                    return;
                }
            }
        }
    }

    /// The most promising of a few runs for a need.
    fn closed_run(&mut self, need: usize) -> Option<usize> {
        let (vertex, offers) = (&self.vertex, &self.vertex.program.offers[need]);
        let tried = (0..RUNS_COMPARED).filter_map(|_| self.random.pick(offers)).map(|run| run as usize);
        let closed = tried.filter(|&run| vertex.standings[run] == Standing::AtZero);
        closed
            .map(|run| (vertex.reduced_cost(run), run))
            .max_by(|one, other| compare(one.0, other.0))
            .map(|best| best.1)
    }

    fn open_run(&mut self) -> Option<usize> {
        let vertex = &self.vertex;
        let mut tried = (0..20).filter_map(|_| self.random.pick(&vertex.basis)).map(|column| column as usize);
        tried.find(|&column| vertex.program.is_run(column))
    }

    fn open(&mut self, floor: f64) -> Option<()> {
        let need = self.random.below(self.vertex.program.needs);
        let run = self.closed_run(need)?;
        self.raise(run, floor)?;
        self.settle(floor)
    }

    fn close(&mut self, floor: f64) -> Option<()> {
        self.doomed = Some(self.open_run()?);
        self.settle(floor)
    }

    /// Puts a run that yields one of its parts in another's place.
    fn swap(&mut self, floor: f64) -> Option<()> {
        let (program, leaving) = (self.vertex.program, self.open_run()?);
        let (run, months) = (&program.runs[leaving], program.set_up_loads.len());
        let month = match self.random.below(6) {
            0 => run.month.saturating_sub(1),
            1 => (run.month + 1).min(months - 1),
            _ => run.month,
        };
        let part = self.random.pick(&run.pattern.outputs)?.part;
        let entering = self.closed_run(part * months + month)?;
        let Standing::Basic(position) = self.vertex.standings[leaving] else { return None };
        let position = position as usize;
        self.vertex.solve_column(entering);
        self.vertex.work += 200;
        let sheets =
            self.vertex.amounts[position] / Some(self.vertex.column.get(position)).filter(|&share| share > 0.1)?;
        if self.vertex.value + sheets * self.vertex.reduced_cost(entering) + self.set_up <= floor {
            return None;
        }
        self.vertex.solve_row(position);
        self.vertex.pivot(Pivot { entering, position, leaves_at_most: false });
        self.settle(floor)
    }

    /// Pivots until no amount is out of bounds, no run is too short, and no stock or slack would pay to change.
    fn settle(&mut self, floor: f64) -> Option<()> {
        for pivots in 0..2 * MOST_PIVOTS {
            if let Some(stray) = self.worst_stray() {
                self.bring_back(stray, floor)?;
            } else if let Some(column) = (pivots < MOST_PIVOTS).then(|| self.best_change()).flatten() {
                self.raise(column, f64::NEG_INFINITY)?;
            } else {
                self.doomed = self.short_run();
                if self.doomed.is_none() {
                    return Some(());
                }
            }
        }
        None
    }

    fn worst_stray(&mut self) -> Option<Stray> {
        let vertex = &self.vertex;
        if let Some(Standing::Basic(position)) = self.doomed.take().map(|run| vertex.standings[run]) {
            let distance = -vertex.amounts[position as usize].max(TOLERANCE);
            return Some(Stray { position: position as usize, distance, to_most: false });
        }
        let mut worst = Stray { position: 0, distance: 0.0, to_most: false };
        vertex.moved.for_each(|position| {
            let amount = vertex.amounts[position];
            let distance = amount.clamp(0.0, vertex.program.most[vertex.basis[position] as usize]) - amount;
            if distance.abs() > worst.distance.abs() {
                worst = Stray { position, distance, to_most: distance < 0.0 };
            }
        });
        (worst.distance.abs() > TOLERANCE).then_some(worst)
    }

    fn short_run(&self) -> Option<usize> {
        let (vertex, mut found) = (&self.vertex, None);
        vertex.moved.for_each(|position| {
            let column = vertex.basis[position] as usize;
            if vertex.program.runs.get(column).is_some_and(|run| vertex.amounts[position] < run.shortest + TOLERANCE) {
                found = Some(column);
            }
        });
        found
    }

    /// 1 for a column that can rise, −1 for one that can fall, and else 0.
    #[inline]
    fn direction(&self, column: usize) -> f64 {
        match self.vertex.standings[column] {
            Standing::AtZero if self.vertex.program.most[column] > 0.0 => 1.0,
            Standing::AtMost => -1.0,
            _ => 0.0,
        }
    }

    /// The stock, slack or overrun that would pay most to change.
    fn best_change(&self) -> Option<usize> {
        let mut best = (TOLERANCE, None);
        self.vertex.repriced.for_each(|row| {
            for column in self.vertex.program.others[row].iter().map(|&column| column as usize) {
                let direction = self.direction(column);
                let gain = if direction == 0.0 { 0.0 } else { direction * self.vertex.reduced_cost(column) };
                if gain > best.0 {
                    best = (gain, Some(column));
                }
            }
        });
        best.1
    }

    /// A primal pivot: moves a column off its bound until some amount meets one.
    fn raise(&mut self, entering: usize, floor: f64) -> Option<()> {
        let direction = self.direction(entering);
        self.vertex.solve_column(entering);
        let vertex = &self.vertex;
        let (mut step, mut pivot) = (vertex.program.most[entering], None);
        vertex.column.for_each(|position, share| {
            let (falls, amount) = (direction * share > 0.0, vertex.amounts[position]);
            let capacity = if falls { amount } else { vertex.program.most[vertex.basis[position] as usize] - amount };
            if share.abs() > LEAST_PIVOT && capacity.max(0.0) < step * share.abs() {
                (step, pivot) =
                    (capacity.max(0.0) / share.abs(), Some(Pivot { entering, position, leaves_at_most: !falls }));
            }
        });
        let gain = step * direction * vertex.reduced_cost(entering);
        if !step.is_finite() || vertex.value + gain + self.set_up <= floor {
            return None;
        }
        match pivot {
            Some(pivot) => {
                self.vertex.solve_row(pivot.position);
                self.vertex.pivot(pivot);
            }
            None => self.vertex.flip(entering),
        }
        Some(())
    }

    /// A dual pivot: takes an amount to its bound by the cheapest change, which may be a new run.
    fn bring_back(&mut self, stray: Stray, floor: f64) -> Option<()> {
        self.vertex.solve_row(stray.position);
        self.vertex.work += 200;
        let mut best = self.cheapest_change(&stray);
        if best.0 < -TOLERATED_LOSS * self.set_up {
            best = self.cheapest_run(&stray, best);
        }
        let leaving = self.vertex.basis[stray.position] as usize;
        let saved = if self.vertex.program.is_run(leaving) { self.vertex.set_up(leaving) } else { 0.0 };
        let entering = best.1.filter(|_| self.vertex.value + best.0 + saved + self.set_up > floor)?;
        self.vertex.solve_column(entering);
        if self.vertex.column.get(stray.position).abs() <= LEAST_PIVOT {
            return None;
        }
        self.vertex.pivot(Pivot { entering, position: stray.position, leaves_at_most: stray.to_most });
        Some(())
    }

    /// How far a column must move for the stray amount to get to its bound, if that is the way it can move.
    #[inline]
    fn step_for(&self, column: usize, stray: &Stray) -> Option<f64> {
        let direction = Some(self.direction(column)).filter(|&direction| direction != 0.0)?;
        let share = self.vertex.row.dot(self.vertex.program.columns.get(column));
        (share.abs() > LEAST_PIVOT && direction * share * stray.distance < 0.0).then(|| -stray.distance / share)
    }

    /// Of the stocks, slacks and overruns, with what it gains.
    fn cheapest_change(&self, stray: &Stray) -> (f64, Option<usize>) {
        let mut best = (f64::NEG_INFINITY, None);
        self.vertex.row.for_each(|row, _| {
            for column in self.vertex.program.others[row].iter().map(|&column| column as usize) {
                let gain = self.step_for(column, stray).map(|step| (step * self.vertex.reduced_cost(column)).min(0.0));
                if let Some(gain) = gain.filter(|&gain| gain > best.0) {
                    best = (gain, Some(column));
                }
            }
        });
        best
    }

    /// Looks among the runs for the needs that bear most on the stray amount.
    fn cheapest_run(&mut self, stray: &Stray, mut best: (f64, Option<usize>)) -> (f64, Option<usize>) {
        let program = self.vertex.program;
        let (mut needs, mut strongest) = ([0u32; 64], 0.0_f64);
        let mut count = 0;
        self.vertex.row.for_each(|row, amount| {
            let pull = -amount * stray.distance.signum();
            if row < program.needs && pull > 0.3 * strongest {
                strongest = strongest.max(pull);
                needs[count % 64] = row as u32;
                count += 1;
            }
        });
        for _ in 0..RUNS_SCANNED {
            let Some(need) = self.random.pick(&needs[..count.min(64)]) else { break };
            let Some(run) = self.random.pick(&program.offers[need as usize]).map(|run| run as usize) else { continue };
            let Some(sheets) = self.step_for(run, stray).filter(|&sheets| sheets >= program.runs[run].shortest) else {
                continue;
            };
            // Many sheets for a small amount would upset the other needs.
            let upset = 0.075 * self.set_up * sheets / stray.distance.abs();
            let gain = (sheets * self.vertex.reduced_cost(run)).min(0.0) - self.vertex.set_up(run) - upset;
            if gain > best.0 && !self.vertex.has_changed(run) {
                best = (gain, Some(run));
            }
        }
        self.vertex.work += 12 * RUNS_SCANNED as u64;
        best
    }
}

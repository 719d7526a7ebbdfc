//! Moves from one vertex to another: open a run, close one or swap one, and then settle.
//!
//! To settle is to pivot until the sheets are at their best for the runs that are now cut. Dual pivots
//! bring back amounts that are out of bounds, and primal pivots change the stocks and slacks that pay.
//! A move is given up as soon as it cannot end above its `floor`, the least value that annealing accepts.

use super::vertex::{Pivot, Status, Vertex, ZERO_TOLERANCE};
use crate::optimize::whole::random::Random;

const LEAST_PIVOT: f64 = 1e-5;
/// A run takes another's place only if a sheet of it replaces more than this share of a sheet.
const LEAST_SWAP_RATE: f64 = 0.1;
/// The shares of moves that open a run and that swap one. The others close one.
const OPENINGS: f64 = 0.3;
const SWAPS: f64 = 0.4;
/// The best of so many random runs is the one to open.
const RUNS_COMPARED: usize = 6;
/// So many random basic columns are looked at for a run to close.
const DRAWS_FOR_A_CUT_RUN: usize = 20;
/// After so many pivots a move only mends what is out of bounds, and after twice as many it is given up.
const MOST_PIVOTS: usize = 12;

/// In set-ups. Where a dual pivot on stock alone would lose more, a new run is looked for.
const TOLERATED_LOSS: f64 = 0.5;
/// That search draws so many runs, from at most so many needs.
const RUNS_SCANNED: usize = 80;
const NEEDS_SCANNED: usize = 64;
/// A need counts if it bears on the amount at least this share as much as any before it.
const LEAST_PULL: f64 = 0.3;
/// In set-ups, for each sheet that a new run takes to mend one unit. Many sheets would upset the other needs.
const UPSET_COST: f64 = 0.075;

pub(super) struct Mover<'a> {
    pub vertex: Vertex<'a>,
    pub random: Random,
    /// About what a run costs, which is the most that a move may yet win back.
    set_up: f64,
}

/// A basic amount that must get to one of its bounds.
struct Infeasibility {
    position: usize,
    /// The change that takes it there.
    distance: f64,
    is_above_upper_bound: bool,
}

/// A column that may enter the basis, and what that would gain.
#[derive(Clone, Copy)]
struct Entering {
    column: usize,
    gain: f64,
}

/// The move cannot be made, or cannot end above its floor.
struct GivenUp;

impl<'a> Mover<'a> {
    pub fn new(vertex: Vertex<'a>, set_up: f64, seed: u64) -> Self {
        Mover { vertex, random: Random::new(seed), set_up }
    }

    /// Makes a random move, and keeps it if it loses less than `acceptable_loss`. Returns whether it did.
    pub fn attempt(&mut self, acceptable_loss: f64) -> bool {
        let floor = self.vertex.value - acceptable_loss;
        self.vertex.begin();
        self.vertex.work += 100;
        let kind = f64::from(self.random.fraction());
        let outcome = if kind < OPENINGS {
            self.open(floor)
        } else if kind < OPENINGS + SWAPS {
            self.swap(floor)
        } else {
            self.close(floor)
        };

        let is_kept = outcome.is_ok() && self.vertex.value > floor;
        if !is_kept {
            self.vertex.take_back();
        }
        is_kept
    }

    /// Makes the changes of stock and slack that pay, and that the moves left undone.
    pub fn polish(&mut self) {
        for column in self.vertex.program.auxiliary_columns() {
            let pays = self.vertex.direction(column) * self.vertex.reduced_profit(column) > ZERO_TOLERANCE;
            if !pays {
                continue;
            }
            let floor = self.vertex.value;
            self.vertex.begin();
            let is_made = self.primal_pivot(column, f64::NEG_INFINITY).is_ok() && self.settle(None, floor).is_ok();
            if !is_made || self.vertex.value < floor {
                self.vertex.take_back();
            } else if self.vertex.refactor_if_stale().is_err() {
                return;
            }
        }
    }

    fn open(&mut self, floor: f64) -> Result<(), GivenUp> {
        let need = self.random.below(self.vertex.program.needs);
        let run = self.draw_uncut_run(need)?;
        self.primal_pivot(run, floor)?;
        self.settle(None, floor)
    }

    fn close(&mut self, floor: f64) -> Result<(), GivenUp> {
        let run = self.draw_cut_run()?;
        self.settle(Some(run), floor)
    }

    /// Puts in a run's place another that yields one of its parts.
    fn swap(&mut self, floor: f64) -> Result<(), GivenUp> {
        let program = self.vertex.program;
        let leaving = self.draw_cut_run()?;
        let position = self.vertex.position_of(leaving).ok_or(GivenUp)?;

        // The new run is mostly in the same month, and else in one next to it.
        let run = &program.runs[leaving];
        let month = match self.random.below(6) {
            0 => run.month.saturating_sub(1),
            1 => (run.month + 1).min(program.months - 1),
            _ => run.month,
        };
        let part = self.random.pick(&run.pattern.outputs).ok_or(GivenUp)?.part;
        let entering = self.draw_uncut_run(part * program.months + month)?;

        // It gets as many sheets as take the old run to zero, whatever that does to the other amounts.
        self.vertex.solve_column(entering);
        self.vertex.work += 200;
        let rate = self.vertex.solved_column.get(position);
        if rate <= LEAST_SWAP_RATE {
            return Err(GivenUp);
        }
        let sheets = self.vertex.amounts[position] / rate;
        self.check_hope(self.vertex.value + sheets * self.vertex.reduced_profit(entering), floor)?;
        self.vertex.solve_row(position);
        self.vertex.pivot(Pivot { entering, position, leaves_at_upper_bound: false });
        self.settle(None, floor)
    }

    /// Gives up a move that would be at this value, if even saving a set-up could not lift it above the floor.
    fn check_hope(&self, value: f64, floor: f64) -> Result<(), GivenUp> {
        if value + self.set_up > floor { Ok(()) } else { Err(GivenUp) }
    }

    /// The most promising of a few runs for a need that are not cut.
    fn draw_uncut_run(&mut self, need: usize) -> Result<usize, GivenUp> {
        let mut best: Option<Entering> = None;
        for _ in 0..RUNS_COMPARED {
            if let Some(column) = self.random.pick(&self.vertex.program.candidates[need])
                && self.vertex.statuses[column] == Status::AtZero
            {
                let gain = self.vertex.reduced_profit(column);
                if best.is_none_or(|best| gain >= best.gain) {
                    best = Some(Entering { column, gain });
                }
            }
        }
        best.map(|best| best.column).ok_or(GivenUp)
    }

    fn draw_cut_run(&mut self) -> Result<usize, GivenUp> {
        for _ in 0..DRAWS_FOR_A_CUT_RUN {
            if let Some(column) = self.random.pick(&self.vertex.basis)
                && self.vertex.program.is_run(column)
            {
                return Ok(column);
            }
        }
        Err(GivenUp)
    }

    /// Pivots until no amount is out of bounds, no run is too short, and no stock or slack would pay to change.
    ///
    /// `to_close` is a run that must leave the basis first, whatever its sheets.
    fn settle(&mut self, mut to_close: Option<usize>, floor: f64) -> Result<(), GivenUp> {
        for pivots in 0..2 * MOST_PIVOTS {
            if let Some(run) = to_close.take()
                && let Some(position) = self.vertex.position_of(run)
            {
                let distance = -self.vertex.amounts[position].max(ZERO_TOLERANCE);
                self.dual_pivot(Infeasibility { position, distance, is_above_upper_bound: false }, floor)?;
            } else if let Some(infeasibility) = self.worst_infeasibility() {
                self.dual_pivot(infeasibility, floor)?;
            } else if pivots < MOST_PIVOTS
                && let Some(column) = self.best_paying_auxiliary()
            {
                self.primal_pivot(column, f64::NEG_INFINITY)?;
            } else if let Some(run) = self.too_short_run() {
                to_close = Some(run);
            } else {
                return Ok(());
            }
        }
        Err(GivenUp)
    }

    /// Of the amounts that the move has changed.
    fn worst_infeasibility(&self) -> Option<Infeasibility> {
        let vertex = &self.vertex;
        let mut largest = ZERO_TOLERANCE;
        let mut worst = None;
        for position in vertex.moved.iter() {
            let amount = vertex.amounts[position];
            let distance = amount.clamp(0.0, vertex.program.upper_bounds[vertex.basis[position]]) - amount;
            if distance.abs() > largest {
                largest = distance.abs();
                worst = Some(Infeasibility { position, distance, is_above_upper_bound: distance < 0.0 });
            }
        }
        worst
    }

    /// Of the runs that the move has changed, the last that is empty or shorter than a run may be.
    fn too_short_run(&self) -> Option<usize> {
        let vertex = &self.vertex;
        let mut found = None;
        for position in vertex.moved.iter() {
            let column = vertex.basis[position];
            if let Some(run) = vertex.program.runs.get(column)
                && vertex.amounts[position] < run.shortest + ZERO_TOLERANCE
            {
                found = Some(column);
            }
        }
        found
    }

    /// The stock, slack or overrun that would pay most to change. Only those in repriced rows can have come to pay.
    fn best_paying_auxiliary(&self) -> Option<usize> {
        let vertex = &self.vertex;
        let mut best_gain = ZERO_TOLERANCE;
        let mut best = None;
        for row in vertex.repriced.iter() {
            for &column in &vertex.program.auxiliaries[row] {
                let direction = vertex.direction(column);
                if direction == 0.0 {
                    continue;
                }
                let gain = direction * vertex.reduced_profit(column);
                if gain > best_gain {
                    best_gain = gain;
                    best = Some(column);
                }
            }
        }
        best
    }

    /// Moves a column off its bound until it or some basic amount meets one.
    fn primal_pivot(&mut self, entering: usize, floor: f64) -> Result<(), GivenUp> {
        let direction = self.vertex.direction(entering);
        self.vertex.solve_column(entering);

        // The ratio test: find the amount that meets a bound first.
        let vertex = &self.vertex;
        let upper_bounds = &vertex.program.upper_bounds;
        let mut step = upper_bounds[entering];
        let mut pivot = None;
        for (position, rate) in vertex.solved_column.nonzeros() {
            let falls = direction * rate > 0.0;
            let amount = vertex.amounts[position];
            let room = if falls { amount } else { upper_bounds[vertex.basis[position]] - amount }.max(0.0);
            if rate.abs() > LEAST_PIVOT && room < step * rate.abs() {
                step = room / rate.abs();
                pivot = Some(Pivot { entering, position, leaves_at_upper_bound: !falls });
            }
        }
        if !step.is_finite() {
            return Err(GivenUp);
        }
        self.check_hope(vertex.value + step * direction * vertex.reduced_profit(entering), floor)?;

        match pivot {
            Some(pivot) => {
                self.vertex.solve_row(pivot.position);
                self.vertex.pivot(pivot);
            }
            None => self.vertex.flip(entering),
        }
        Ok(())
    }

    /// Takes an amount to its bound and out of the basis by the cheapest change, which may be a new run.
    fn dual_pivot(&mut self, infeasibility: Infeasibility, floor: f64) -> Result<(), GivenUp> {
        let position = infeasibility.position;
        self.vertex.solve_row(position);
        self.vertex.work += 200;

        // A change of stock needs no set-up, so runs are looked at only where that would be dear.
        let mut best = self.cheapest_auxiliary(&infeasibility);
        if gain_of(best) < -TOLERATED_LOSS * self.set_up {
            best = self.cheaper_run(&infeasibility, best);
        }
        let Entering { column: entering, gain } = best.ok_or(GivenUp)?;

        let leaving = self.vertex.basis[position];
        let set_up_saved = if self.vertex.program.is_run(leaving) { self.vertex.priced_set_up(leaving) } else { 0.0 };
        self.check_hope(self.vertex.value + gain + set_up_saved, floor)?;

        self.vertex.solve_column(entering);
        if self.vertex.solved_column.get(position).abs() <= LEAST_PIVOT {
            return Err(GivenUp);
        }
        self.vertex.pivot(Pivot { entering, position, leaves_at_upper_bound: infeasibility.is_above_upper_bound });
        Ok(())
    }

    /// How far a column must move to mend the amount whose row was last solved. None if it cannot move that way.
    #[inline]
    fn mending_step(&self, column: usize, infeasibility: &Infeasibility) -> Option<f64> {
        let direction = self.vertex.direction(column);
        if direction == 0.0 {
            return None;
        }
        let rate = self.vertex.solved_row.dot(self.vertex.program.columns.list(column));
        let mends = rate.abs() > LEAST_PIVOT && direction * rate * infeasibility.distance < 0.0;
        if mends { Some(-infeasibility.distance / rate) } else { None }
    }

    /// The stock, slack or overrun that mends the amount at the least loss.
    fn cheapest_auxiliary(&self, infeasibility: &Infeasibility) -> Option<Entering> {
        let mut best = None;
        for (row, _) in self.vertex.solved_row.nonzeros() {
            for &column in &self.vertex.program.auxiliaries[row] {
                let Some(step) = self.mending_step(column, infeasibility) else { continue };
                let gain = (step * self.vertex.reduced_profit(column)).min(0.0);
                if gain > gain_of(best) {
                    best = Some(Entering { column, gain });
                }
            }
        }
        best
    }

    /// A new run that mends the amount more cheaply than `best`, and else `best` itself.
    fn cheaper_run(&mut self, infeasibility: &Infeasibility, mut best: Option<Entering>) -> Option<Entering> {
        let program = self.vertex.program;

        // Find the needs that bear most on the amount. If there are too many, later ones overwrite the first.
        let mut needs = [0; NEEDS_SCANNED];
        let mut count = 0;
        let mut strongest_pull: f64 = 0.0;
        for (row, rate) in self.vertex.solved_row.nonzeros() {
            let pull = -rate * infeasibility.distance.signum();
            if row < program.needs && pull > LEAST_PULL * strongest_pull {
                strongest_pull = strongest_pull.max(pull);
                needs[count % NEEDS_SCANNED] = row;
                count += 1;
            }
        }
        let needs = &needs[..count.min(NEEDS_SCANNED)];

        // Sample their runs. One that this move has already opened or closed is passed over, lest it cycle.
        for _ in 0..RUNS_SCANNED {
            let Some(need) = self.random.pick(needs) else { break };
            let Some(column) = self.random.pick(&program.candidates[need]) else { continue };
            let Some(sheets) = self.mending_step(column, infeasibility) else { continue };
            if sheets < program.runs[column].shortest {
                continue;
            }
            let upset = UPSET_COST * self.set_up * sheets / infeasibility.distance.abs();
            let gain =
                (sheets * self.vertex.reduced_profit(column)).min(0.0) - self.vertex.priced_set_up(column) - upset;
            if gain > gain_of(best) && !self.vertex.has_changed(column) {
                best = Some(Entering { column, gain });
            }
        }
        self.vertex.work += 12 * RUNS_SCANNED as u64;
        best
    }
}

/// Any column is better than none.
#[inline]
fn gain_of(entering: Option<Entering>) -> f64 {
    entering.map_or(f64::NEG_INFINITY, |entering| entering.gain)
}

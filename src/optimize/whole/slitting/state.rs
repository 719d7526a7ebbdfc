//! A plan on coils with its running totals, which a move changes run by run and may take back.

use super::job::Job;
use super::penalties::{Adjustment, Penalties};
use super::run::{Slit, SlitRun};
use super::stock::{More, Stock, StockCost};
use crate::optimize::allocation::{Allocation, AllocationRules, Lot};
use crate::optimize::limits::{Load, OVERRUN_TOLERANCE};
use crate::optimize::recount;

/// What a coil from the store is taken to earn, so that it goes before a bought one that serves as well.
const TIE_FOR_THE_STORE: f64 = 1e-7;
/// What a run is taken to cost at least, so that fewer runs win a tie.
const TIE_RUN: f64 = 1e-6;
/// The elementary steps of entering one knife of a run, beside one for each month, and of valuing a lot exactly.
const STEPS_OF_A_KNIFE: u64 = 40;
const STEPS_OF_A_LOT: u64 = 60;

pub(super) struct State<'a> {
    pub job: &'a Job<'a>,
    /// By grade and month.
    runs: Vec<Vec<SlitRun>>,
    /// By part.
    pub stocks: Vec<Stock>,
    stock_costs: Vec<StockCost>,
    /// By reel in store.
    uses: Vec<ReelUse>,
    /// By the limits' rows.
    loads: Vec<f64>,
    pub penalties: Penalties,
    totals: Totals,
    /// What has been done since the last move was kept, and the totals before it.
    undo: Vec<Step>,
    totals_before: Totals,
    /// The parts whose stock has changed since it was last valued.
    stale: Vec<usize>,
    allocation: Allocation,
    /// Elementary steps so far.
    pub work: u64,
}

/// Where a run stands among the state's.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Position {
    pub grade: usize,
    pub month: usize,
    pub index: usize,
}

#[derive(Clone, Copy, Default)]
struct ReelUse {
    length: u64,
    pieces: u32,
}

#[derive(Clone, Copy, Default)]
struct Totals {
    value: f64,
    /// For needs and leftovers, and for limits.
    penalties: f64,
    /// How many parts break a rule.
    faulty_parts: usize,
    overrun: f64,
}

enum Step {
    Added { grade: usize, month: usize },
    Removed { run: SlitRun, index: usize },
    Valued { part: usize, before: StockCost },
}

impl<'a> State<'a> {
    /// With no runs.
    pub fn new(job: &'a Job<'a>, penalties: Penalties) -> State<'a> {
        let group = job.group;
        let mut state = State {
            job,
            runs: vec![Vec::new(); job.grades.len() * group.months],
            stocks: (0..group.parts.len()).map(|part| Stock::new(job, part)).collect(),
            stock_costs: vec![StockCost::default(); group.parts.len()],
            uses: vec![ReelUse::default(); job.reels.len()],
            loads: vec![0.0; group.limits.capacity.len()],
            penalties,
            totals: Totals::default(),
            undo: Vec::new(),
            totals_before: Totals::default(),
            stale: Vec::new(),
            allocation: Allocation::default(),
            work: 0,
        };
        state.recount_penalties();
        state
    }

    pub fn runs_in(&self, grade: usize, month: usize) -> &[SlitRun] {
        &self.runs[grade * self.job.group.months + month]
    }

    pub fn run(&self, at: Position) -> &SlitRun {
        &self.runs_in(at.grade, at.month)[at.index]
    }

    pub fn all_runs(&self) -> Vec<SlitRun> {
        self.runs.concat()
    }

    /// What the annealing goes by.
    pub fn score(&mut self) -> f64 {
        self.value_stale_parts();
        self.totals.value - self.totals.penalties
    }

    /// These three hold once the last move has been kept or taken back.
    pub fn value(&self) -> f64 {
        self.totals.value
    }

    pub fn faulty_parts(&self) -> usize {
        self.totals.faulty_parts
    }

    pub fn overrun(&self) -> f64 {
        self.totals.overrun
    }

    /// In mm: what no run takes of a reel. A bought coil is always there in full.
    pub fn free_length(&self, reel: usize) -> u64 {
        self.job.reels[reel].length - self.uses[reel].length
    }

    /// Adds a run, unless it is unsound or its coils are not to be had.
    pub fn add(&mut self, run: SlitRun) -> Option<Position> {
        let is_twice_threaded =
            run.slits.windows(2).any(|pair| pair[0].reel == pair[1].reel && self.is_stored(pair[0]));
        if is_twice_threaded || !run.slits.iter().all(|&slit| self.may_take(slit)) || !run.is_sound(self.job) {
            return None;
        }
        // Two runs with one setting are one run, which a move makes by handing coils over.
        let SlitRun { grade, month, .. } = run;
        if self.runs_in(grade, month).iter().any(|other| other.machine == run.machine && other.knives == run.knives) {
            return None;
        }
        self.enter(&run, 1.0);
        let runs = &mut self.runs[grade * self.job.group.months + month];
        runs.push(run);
        self.undo.push(Step::Added { grade, month });
        Some(Position { grade, month, index: runs.len() - 1 })
    }

    /// The later runs of its grade and month move up by one.
    pub fn remove(&mut self, at: Position) -> SlitRun {
        let run = self.runs[at.grade * self.job.group.months + at.month].remove(at.index);
        self.enter(&run, -1.0);
        self.undo.push(Step::Removed { run: run.clone(), index: at.index });
        run
    }

    pub fn keep_move(&mut self) {
        self.value_stale_parts();
        self.undo.clear();
        self.totals_before = self.totals;
    }

    pub fn take_move_back(&mut self) {
        let months = self.job.group.months;
        while let Some(step) = self.undo.pop() {
            match step {
                Step::Added { grade, month } => {
                    if let Some(run) = self.runs[grade * months + month].pop() {
                        self.enter_amounts(&run, -1.0);
                    }
                }
                Step::Removed { run, index } => {
                    self.enter_amounts(&run, 1.0);
                    self.runs[run.grade * months + run.month].insert(index, run);
                }
                Step::Valued { part, before } => self.stock_costs[part] = before,
            }
        }
        self.stale.clear();
        self.totals = self.totals_before;
    }

    /// Raises the weights of the rules that the plan breaks.
    pub fn adjust_penalties(&mut self, adjustment: Adjustment) {
        let group = self.job.group;
        for (part, stock) in self.stocks.iter().enumerate() {
            adjustment.of_floor(&mut self.penalties.floors[part]);
            let floor = self.penalties.floors[part];
            for (weight, closing) in self.penalties.shortage[part * group.months..].iter_mut().zip(&stock.closing) {
                adjustment.of_blanks(weight, floor, *closing < 0.0);
            }
            adjustment.of_blanks(
                &mut self.penalties.excess[part],
                floor,
                stock.excess(self.job, More::default()) > 0.0,
            );
        }
        for (row, weight) in self.penalties.overrun.iter_mut().enumerate() {
            adjustment.of_overrun(weight, self.loads[row] > group.limits.capacity[row] + OVERRUN_TOLERANCE);
        }
        self.recount_penalties();
    }

    /// Whether the running totals are those of a state that has the same runs and no history.
    pub fn agrees_with_recount(&self) -> bool {
        let mut fresh = State::new(self.job, self.penalties.clone());
        fresh.runs.clone_from(&self.runs);
        for run in self.runs.iter().flatten() {
            fresh.enter(run, 1.0);
        }
        fresh.recount_penalties();
        recount::agrees(self.value(), fresh.value())
            && recount::all_agree(&self.loads, &fresh.loads)
            && self.totals.faulty_parts == fresh.totals.faulty_parts
    }

    /// From scratch, which also rids the totals of their rounding errors.
    fn recount_penalties(&mut self) {
        self.stale.extend(0..self.stocks.len());
        self.value_stale_parts();
        self.totals.penalties = self.stock_costs.iter().map(|cost| cost.penalties).sum();
        self.totals.overrun = 0.0;
        for (row, capacity) in self.job.group.limits.capacity.iter().enumerate() {
            let overrun = (self.loads[row] - capacity).max(0.0);
            self.totals.overrun += overrun;
            self.totals.penalties += self.penalties.overrun[row] * overrun;
        }
        self.keep_move();
    }

    fn is_stored(&self, slit: Slit) -> bool {
        self.job.reels[slit.reel].coil.is_some()
    }

    /// A slit takes all that is left of its coil, or else leaves neither a piece nor a rest that is too light.
    fn may_take(&self, slit: Slit) -> bool {
        let free = self.free_length(slit.reel);
        if slit.count > 1 && (self.is_stored(slit) || slit.is_partial(self.job)) {
            return false;
        }
        match self.job.size_of(slit.reel).shortest_piece {
            _ if slit.length == free => free > 0,
            Some(shortest) => slit.length >= shortest && slit.length + shortest <= free,
            None => false,
        }
    }

    /// Enters a run in all the totals, or with a `sign` of −1 takes it out of them.
    fn enter(&mut self, run: &SlitRun, sign: f64) {
        self.enter_amounts(run, sign);
        self.totals.value += sign * self.value_of(run);
        self.stale.extend(run.knives.iter().map(|knife| knife.part));
    }

    /// Of its saving and its set-up. What its blanks cost in stock, and its coils to wind back, depends on other runs.
    fn value_of(&self, run: &SlitRun) -> f64 {
        let job = self.job;
        let mut saving = 0.0;
        let mut value = -TIE_RUN;
        for &slit in &run.slits {
            saving += f64::from(slit.count) * run.saving_of(job, slit);
            if self.is_stored(slit) {
                value += TIE_FOR_THE_STORE;
            }
        }
        if !job.is_exact {
            let with_credit: f64 = run.knives.iter().map(|knife| job.parts[knife.part].with_credit).sum();
            saving *= with_credit / run.knives.len() as f64;
        }
        // Keeping a run of the earlier plan spares a change, and any other run makes one.
        if job.change_cost > 0.0 {
            let is_kept = job.earlier.contains(run);
            value += if is_kept { job.change_cost } else { -job.change_cost };
            if is_kept && run.month == 0 {
                value += job.card_cost;
            }
        }
        value + saving - job.format_for(run.slits[0].reel, run.machine).map_or(0.0, |format| format.set_up_cost)
    }

    /// Its blanks, its coils and its loads.
    fn enter_amounts(&mut self, run: &SlitRun, sign: f64) {
        let job = self.job;
        let limits = &job.group.limits;
        for knife in &run.knives {
            let mut blanks = 0.0;
            let mut from_factory = 0.0;
            for slit in &run.slits {
                let own = sign * f64::from(knife.count * slit.count) * slit.blanks_per_strip(job, knife.part);
                blanks += own;
                if job.is_as_today(&run.knives, slit.reel) {
                    from_factory += own;
                }
            }
            self.enter_blanks(knife.part, run.month, blanks, from_factory);
        }

        let mut minutes = 0.0;
        for &slit in &run.slits {
            self.enter_coil(slit, sign);
            if limits.are_set() {
                let each = job.slitter_for(slit.reel, run.machine).map_or(0.0, |slitter| slitter.minutes(slit.length));
                minutes += f64::from(slit.count) * each;
                if !self.is_stored(slit) {
                    let usage = &job.coil_usage[job.reels[slit.reel].size];
                    self.enter_loads(limits.loads_of_sheets(usage, run.month, sign * f64::from(slit.count)));
                }
            }
        }
        if limits.are_set() {
            self.enter_loads(limits.loads_of_sheets(&job.minute_usage[run.machine.0], run.month, sign * minutes));
            self.enter_loads(limits.loads_of_set_ups(run.machine, run.month, sign));
        }
        self.work += run.knives.len() as u64 * (STEPS_OF_A_KNIFE + (job.group.months + 8 * run.slits.len()) as u64);
    }

    fn enter_blanks(&mut self, part: usize, first: usize, blanks: f64, from_factory: f64) {
        let group = self.job.group;
        if group.limits.count_stock() {
            for month in first..group.months {
                let before = self.stocks[part].closing[month];
                let more = (before + blanks).max(0.0) - before.max(0.0);
                self.enter_loads(group.limits.loads_of_stock(month, more * group.parts[part].weight));
            }
        }
        self.stocks[part].add(first, blanks, from_factory);
    }

    /// Every piece of a coil is wound back, but for the one that finishes it.
    fn enter_coil(&mut self, slit: Slit, sign: f64) {
        let rewind_cost = self.job.slitters.rewind_cost.unwrap_or(0.0);
        if !self.is_stored(slit) {
            if slit.is_partial(self.job) {
                self.totals.value -= sign * rewind_cost;
            }
            return;
        }
        let length = self.job.reels[slit.reel].length;
        let rewinds = |used: ReelUse| f64::from(used.pieces - u32::from(used.length == length));
        let before = self.uses[slit.reel];
        self.uses[slit.reel] = if sign > 0.0 {
            ReelUse { length: before.length + slit.length, pieces: before.pieces + 1 }
        } else {
            ReelUse { length: before.length - slit.length, pieces: before.pieces - 1 }
        };
        self.totals.value -= rewind_cost * (rewinds(self.uses[slit.reel]) - rewinds(before));
    }

    fn enter_loads(&mut self, loads: impl Iterator<Item = Load>) {
        for Load { row, amount } in loads {
            let capacity = self.job.group.limits.capacity[row];
            let before = (self.loads[row] - capacity).max(0.0);
            self.loads[row] += amount;
            let more = (self.loads[row] - capacity).max(0.0) - before;
            self.totals.overrun += more;
            self.totals.penalties += self.penalties.overrun[row] * more;
            self.work += 6;
        }
    }

    fn value_stale_parts(&mut self) {
        self.stale.sort_unstable();
        self.stale.dedup();
        while let Some(part) = self.stale.pop() {
            let mut cost = self.stocks[part].cost(self.job, &self.penalties);
            if self.job.is_exact {
                cost.money = self.exact_cost_of_stock(part);
            }
            let before = std::mem::replace(&mut self.stock_costs[part], cost);
            self.undo.push(Step::Valued { part, before });
            self.totals.value -= cost.money - before.money;
            self.totals.penalties += cost.penalties - before.penalties;
            self.totals.faulty_parts += usize::from(cost.penalties > 0.0);
            self.totals.faulty_parts -= usize::from(before.penalties > 0.0);
            self.work += 10 + 2 * self.job.group.months as u64;
        }
    }

    /// The holding costs and write-offs less the process credit, with each blank placed as a finished plan's are.
    fn exact_cost_of_stock(&mut self, part: usize) -> f64 {
        let job = self.job;
        let group = job.group;
        self.allocation.lots.clear();
        let of_grade = &self.runs[job.parts[part].grade * group.months..][..group.months];
        for run in of_grade.iter().flatten() {
            let Some(own) = run.knives.iter().find(|knife| knife.part == part) else { continue };
            for &slit in &run.slits {
                let weight_of =
                    |part: usize, count| f64::from(count) * slit.blanks_per_strip(job, part) * group.parts[part].weight;
                let weight: f64 = run.knives.iter().map(|knife| weight_of(knife.part, knife.count)).sum();
                let is_factory = job.is_as_today(&run.knives, slit.reel);
                self.allocation.lots.push(Lot {
                    run: Some(0),
                    is_factory,
                    month: run.month,
                    blanks: f64::from(own.count * slit.count) * slit.blanks_per_strip(job, part),
                    saving: if is_factory { 0.0 } else { run.saving_of(job, slit) * group.parts[part].weight / weight },
                });
            }
        }
        self.work += STEPS_OF_A_LOT * (1 + self.allocation.lots.len() as u64);

        // What lacks is topped up to the blank, so that a shortage costs its penalty and no more.
        let is_whole = self.stocks[part].least_from(0) >= 0.0;
        let rules = AllocationRules { part: &group.parts[part], costs: group.costs, is_whole };
        if !is_whole && self.stocks[part].closing[group.months - 1] > 0.0 {
            return self.stocks[part].cost(job, &self.penalties).money;
        }
        self.allocation.top_up(rules);
        -self.allocation.place(rules, |_, _, _| {}).value
    }
}

//! The plan in fractions of sheets as a linear program, with a set-up for each run that is cut.
//!
//! ```text
//! maximise   Σ (profit × sheets − set-up if cut) − Σ holding × stock − penalty × Σ overruns
//! such that  Σ blanks × sheets + last month's stock − stock = need      for each part and month
//!            last stock ≤ allowed surplus                               for each part
//!            load + slack − overrun = capacity                          for each limit's row
//!            Σ factory sheets ≥ half a sheet                            for each part with a narrow surplus
//! ```
//!
//! All of a part's blanks cost the same to hold here, so stock needs no pattern. Blanks count in factory
//! sheets. The columns of stocks, slacks and overruns bear no set-up, and are called auxiliary.

use crate::optimize::group::Group;
use crate::optimize::limits::Load;
use crate::optimize::pattern::{Pattern, PatternKey};
use crate::optimize::sparse::{Entry, SparseMatrix};
use crate::optimize::whole::ranking::Ranking;
use crate::plant::MachineId;
use std::collections::BTreeMap;
use std::sync::Arc;

/// In factory sheets. Whole sheets seldom land within a narrower surplus, so the part needs a factory run to finish it.
const NARROW_SURPLUS: f64 = 0.3;
/// In factory sheets of each allowed surplus: kept back, so that rounding the sheets may use it.
const SURPLUS_MARGIN: f64 = 0.3;
/// The runs of new patterns that may be tried for each need.
const CANDIDATES_PER_NEED: usize = 8;

pub(super) struct Program {
    pub months: usize,
    /// By column, for the first ones. The auxiliary columns follow.
    pub runs: Vec<CandidateRun>,
    pub columns: SparseMatrix,
    /// By column.
    pub profits: Vec<f64>,
    pub upper_bounds: Vec<f64>,
    /// By row: the needs, then the others.
    pub capacity: Vec<f64>,
    /// How many of the rows are needs.
    pub needs: usize,
    /// By row: the auxiliary columns that have an entry in it.
    pub auxiliaries: Vec<Vec<usize>>,
    /// By need: the runs that are worth trying for it, the best first.
    pub candidates: Vec<Vec<usize>>,
    /// By machine and month: what a set-up takes of the rows.
    set_up_loads: Vec<Vec<Entry>>,
    /// By row: a column for it that makes today's plan. A limit's is its slack, after which comes its overrun.
    pub first_basis: Vec<usize>,
}

pub(super) struct CandidateRun {
    pub pattern: Arc<Pattern>,
    pub month: usize,
    pub set_up_cost: f64,
    /// The fewest sheets that would round to a run which is long enough.
    pub shortest: f64,
}

/// How the program treats the limits.
#[derive(Clone, Copy)]
pub(super) struct LimitTerms {
    /// In units of each limit: kept back, so that rounding the sheets may use it.
    pub margin: f64,
    /// For a unit of overrun.
    pub penalty: f64,
}

struct Builder<'a> {
    group: &'a Group,
    program: Program,
    /// By the limits' rows: the program's row, where there is a limit.
    limit_rows: Vec<Option<usize>>,
    /// By part: the row that demands a factory run, where it needs one.
    factory_rows: Vec<Option<usize>>,
    /// By pattern and month.
    run_columns: BTreeMap<(PatternKey, usize), usize>,
}

impl Program {
    /// `savings` are by part: what its new blanks save on average.
    pub fn new(group: &Group, ranking: &Ranking, savings: &[f64], terms: LimitTerms) -> Program {
        let mut builder = Builder::with_rows(group, terms.margin);
        builder.add_runs(ranking);
        builder.add_stocks(savings);
        builder.add_slacks_and_overruns(terms.penalty);
        let machines = group.machines.last().map_or(0, |last| last.0 + 1);
        for machine in (0..machines).map(MachineId) {
            for month in 0..group.months {
                let loads = builder.entries_of(group.limits.loads_of_set_ups(machine, month, 1.0));
                builder.program.set_up_loads.push(loads);
            }
        }
        builder.program
    }

    /// What a run's set-up takes of the rows.
    #[inline]
    pub fn loads_of_set_up(&self, run: &CandidateRun) -> &[Entry] {
        &self.set_up_loads[run.pattern.machine.0 * self.months + run.month]
    }

    pub fn is_run(&self, column: usize) -> bool {
        column < self.runs.len()
    }

    pub fn auxiliary_columns(&self) -> std::ops::Range<usize> {
        self.runs.len()..self.columns.list_count()
    }
}

impl<'a> Builder<'a> {
    fn with_rows(group: &'a Group, limit_margin: f64) -> Self {
        let mut capacity = Vec::new();
        for part in &group.parts {
            capacity.extend(part.needs.iter().map(|need| need / part.factory_yield));
        }
        let needs = capacity.len();

        let mut limit_rows = vec![None; group.limits.capacity.len()];
        for (row, &most) in limit_rows.iter_mut().zip(&group.limits.capacity) {
            if most.is_finite() {
                *row = Some(capacity.len());
                capacity.push(most - limit_margin.min(most.max(0.0)));
            }
        }

        // "At least half a factory sheet" is written with both sides negated, so that it is a row like a limit's.
        let mut factory_rows = vec![None; group.parts.len()];
        for (row, part) in factory_rows.iter_mut().zip(&group.parts) {
            if part.most_left() < NARROW_SURPLUS * part.factory_yield && part.total_need() > 0.0 {
                *row = Some(capacity.len());
                capacity.push(-(part.total_need() / part.factory_yield).min(0.5));
            }
        }

        let program = Program {
            months: group.months,
            runs: Vec::new(),
            columns: SparseMatrix::default(),
            profits: Vec::new(),
            upper_bounds: Vec::new(),
            auxiliaries: vec![Vec::new(); capacity.len()],
            first_basis: vec![0; capacity.len()],
            capacity,
            needs,
            candidates: Vec::new(),
            set_up_loads: Vec::new(),
        };
        Builder { group, program, limit_rows, factory_rows, run_columns: BTreeMap::new() }
    }

    /// The loads in the program's own rows.
    fn entries_of(&self, loads: impl Iterator<Item = Load>) -> Vec<Entry> {
        loads.filter_map(|load| Some(Entry::new(self.limit_rows[load.row]?, load.amount))).collect()
    }

    /// Returns its number.
    fn add_column(&mut self, entries: &[Entry], profit: f64, upper_bound: f64) -> usize {
        self.program.columns.push_list(entries);
        self.program.profits.push(profit);
        self.program.upper_bounds.push(upper_bound);
        self.program.columns.list_count() - 1
    }

    fn add_auxiliary(&mut self, entries: &[Entry], profit: f64, upper_bound: f64) -> usize {
        let column = self.add_column(entries, profit, upper_bound);
        for entry in entries {
            self.program.auxiliaries[entry.index()].push(column);
        }
        column
    }

    /// For each need, the best few new patterns of the ranking, and its factory pattern.
    fn add_runs(&mut self, ranking: &Ranking) {
        let group = self.group;
        for (need, ranked) in ranking.iter().enumerate() {
            let month = need % group.months;
            let new_patterns = ranked.iter().map(|ranked| &ranked.pattern).filter(|pattern| !pattern.is_factory());
            let mut candidates: Vec<usize> =
                new_patterns.take(CANDIDATES_PER_NEED).map(|pattern| self.run_column(pattern, month)).collect();

            // Today's plan has the factory run even where a firm month would not let a move open it.
            let factory = &group.factories[need / group.months];
            let factory_column = self.run_column(factory, month);
            if group.may_cut(factory, month) {
                candidates.push(factory_column);
            }
            self.program.first_basis[need] = factory_column;
            self.program.candidates.push(candidates);
        }
    }

    /// Adds the run's column, unless another need has done so.
    fn run_column(&mut self, pattern: &Arc<Pattern>, month: usize) -> usize {
        let group = self.group;
        let key = (pattern.key.clone(), month);
        if let Some(&column) = self.run_columns.get(&key) {
            return column;
        }

        let mut entries = Vec::new();
        for output in &pattern.outputs {
            let need = output.part * group.months + month;
            entries.push(Entry::new(need, output.blanks / group.parts[output.part].factory_yield));
            if pattern.is_factory()
                && let Some(row) = self.factory_rows[output.part]
            {
                entries.push(Entry::new(row, -1.0));
            }
        }
        entries.extend(self.entries_of(group.limits.loads_of_sheets(&pattern.usage, month, 1.0)));

        self.program.runs.push(CandidateRun {
            pattern: pattern.clone(),
            month,
            set_up_cost: group.set_up(pattern, month).cost,
            shortest: if pattern.is_factory() { 0.0 } else { group.shortest_run - 0.5 },
        });
        let column = self.add_column(&entries, group.sheet_value(pattern), f64::INFINITY);
        self.run_columns.insert(key, column);
        column
    }

    /// A column for each part's stock at each month's end.
    fn add_stocks(&mut self, savings: &[f64]) {
        let group = self.group;
        for (at, part) in group.parts.iter().enumerate() {
            let costs = group.costs.of_blank(part, savings[at]);
            for month in 0..group.months {
                // Stock leaves its month's row and enters the next, unless it is left over.
                let row = at * group.months + month;
                let mut entries = vec![Entry::new(row, -1.0)];
                let mut cost = costs.monthly_holding(part.factory_yield);
                let mut upper_bound = f64::INFINITY;
                if month + 1 < group.months {
                    entries.push(Entry::new(row + 1, 1.0));
                } else {
                    let surplus = part.most_left() / part.factory_yield;
                    cost += costs.leftover_loss(part.factory_yield);
                    upper_bound = surplus - SURPLUS_MARGIN.min(surplus / 2.0);
                }
                entries.extend(self.entries_of(group.limits.loads_of_stock(month, part.weight * part.factory_yield)));
                let column = self.add_auxiliary(&entries, -cost, upper_bound);

                // Today has no run in a month with no need, so an empty stock stands in the basis.
                if part.needs[month] == 0.0 {
                    self.program.first_basis[row] = column;
                }
            }
        }
    }

    fn add_slacks_and_overruns(&mut self, penalty: f64) {
        for row in self.program.needs..self.program.capacity.len() {
            self.program.first_basis[row] = self.add_auxiliary(&[Entry::new(row, 1.0)], 0.0, f64::INFINITY);
            self.add_auxiliary(&[Entry::new(row, -1.0)], -penalty, f64::INFINITY);
        }
    }
}

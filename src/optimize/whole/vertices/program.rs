//! The plan in fractions of sheets as a linear program, with a set-up for each run that is cut.
//!
//! ```text
//! maximise   Σ (profit × sheets − set-up if cut) − Σ charge × stock − penalty × Σ overruns
//! such that  Σ blanks × sheets + last month's stock − stock = need      for each part and month
//!            last stock ≤ allowed surplus
//!            load + slack − overrun = capacity                               for each limit
//! ```
//!
//! All of a part's blanks cost the same to hold here, so stock needs no pattern. Blanks count in factory sheets.

use crate::optimize::group::Group;
use crate::optimize::limits::Load;
use crate::optimize::pattern::Pattern;
use crate::optimize::sparse::Lists;
use crate::optimize::whole::counts::Ranking;
use std::collections::BTreeMap;
use std::sync::Arc;

/// Whole sheets seldom land within a narrower surplus than this, so the part needs a factory run to finish it.
const NARROW_SURPLUS: f64 = 0.3;

pub(super) struct Program {
    /// The runs' columns come first, then those of stocks, slacks and overruns.
    pub runs: Vec<Candidate>,
    pub columns: Lists,
    /// By column.
    pub profits: Vec<f64>,
    pub most: Vec<f64>,
    /// By row: the needs, then the others.
    pub capacity: Vec<f64>,
    pub needs: usize,
    /// By row: the columns other than runs that it has.
    pub others: Vec<Vec<u32>>,
    /// By need: the runs that are worth trying for it, the best first.
    pub offers: Vec<Vec<u32>>,
    /// By month: what a set-up takes of the rows.
    pub set_up_loads: Vec<Vec<(u32, f64)>>,
    /// By row: a column for it that makes today's plan. A limit's is its slack, after which comes its overrun.
    pub first_basis: Vec<u32>,
}

pub(super) struct Candidate {
    pub pattern: Arc<Pattern>,
    pub month: usize,
    pub set_up: f64,
    pub shortest: f64,
}

/// How the program departs from the true problem.
#[derive(Clone, Copy)]
pub(super) struct Margins {
    /// In factory sheets of surplus, and in units of each limit: kept back for rounding.
    pub surplus: f64,
    pub limits: f64,
    /// For a unit of overrun.
    pub penalty: f64,
    /// The runs on offer for each need.
    pub offers: usize,
}

struct Builder<'a> {
    group: &'a Group,
    program: Program,
    /// By the limits' rows, and by part for those that must have a factory run.
    limit_rows: Vec<Option<u32>>,
    factory_rows: Vec<Option<u32>>,
}

impl Program {
    /// `savings` are by part: what its new blanks save on average.
    pub fn new(group: &Group, ranking: &Ranking, savings: &[f64], margins: Margins) -> Program {
        let mut builder = Builder::with_rows(group, margins);
        builder.add_runs(ranking, margins.offers);
        builder.add_stocks(savings, margins);
        builder.add_slacks(margins);
        builder.program
    }

    pub fn is_run(&self, column: usize) -> bool {
        column < self.runs.len()
    }
}

impl<'a> Builder<'a> {
    fn with_rows(group: &'a Group, margins: Margins) -> Self {
        let mut capacity: Vec<f64> =
            group.parts.iter().flat_map(|part| part.needs.iter().map(|need| need / part.factory_yield)).collect();
        let needs = capacity.len();
        let mut add_row = |most: f64| {
            capacity.push(most);
            capacity.len() as u32 - 1
        };
        let limit_rows = group
            .limits
            .capacity
            .iter()
            .map(|&most| most.is_finite().then(|| add_row(most - margins.limits.min(most.max(0.0)))))
            .collect();
        let factory_rows = group.parts.iter().map(|part| {
            let is_narrow = part.most_left() < NARROW_SURPLUS * part.factory_yield && part.total_need() > 0.0;
            is_narrow.then(|| add_row(-(part.total_need() / part.factory_yield).min(0.5)))
        });
        let factory_rows = factory_rows.collect();
        let program = Program {
            runs: Vec::new(),
            columns: Lists::default(),
            profits: Vec::new(),
            most: Vec::new(),
            others: vec![Vec::new(); capacity.len()],
            first_basis: vec![0; capacity.len()],
            capacity,
            needs,
            offers: Vec::new(),
            set_up_loads: Vec::new(),
        };
        Builder { group, program, limit_rows, factory_rows }
    }

    fn push_load(&mut self, row: usize, amount: f64) {
        self.program.columns.entries.extend(self.limit_rows[row].map(|row| (row, amount)));
    }

    fn end_column(&mut self, profit: f64, most: f64) -> u32 {
        self.program.columns.end_list();
        self.program.profits.push(profit);
        self.program.most.push(most);
        self.program.columns.len() as u32 - 1
    }

    fn end_other(&mut self, profit: f64, most: f64) -> u32 {
        let column = self.end_column(profit, most);
        let program = &mut self.program;
        program.columns.get(column as usize).iter().for_each(|&(row, _)| program.others[row as usize].push(column));
        column
    }

    fn add_runs(&mut self, ranking: &Ranking, most_offers: usize) {
        let (group, mut known) = (self.group, BTreeMap::new());
        for (row, ranked) in ranking.iter().enumerate() {
            let (factory, month) = (&group.factories[row / group.months], row % group.months);
            let new = ranked.iter().map(|(_, pattern)| pattern).filter(|pattern| !pattern.is_factory());
            let mut column = |pattern: &'_ Arc<Pattern>| {
                *known.entry((pattern.key.clone(), month)).or_insert_with(|| self.add_run(pattern, month))
            };
            let mut offers: Vec<u32> = new.take(most_offers).map(&mut column).collect();
            let own = column(factory);
            offers.extend(group.may_cut(factory, month).then_some(own));
            self.program.first_basis[row] = own;
            self.program.offers.push(offers);
        }
        for month in 0..group.months {
            let mut loads = Vec::new();
            group
                .limits
                .loads_of_set_ups(month, 1.0)
                .for_each(|Load { row, amount }| loads.extend(self.limit_rows[row].map(|row| (row, amount))));
            self.program.set_up_loads.push(loads);
        }
    }

    fn add_run(&mut self, pattern: &Arc<Pattern>, month: usize) -> u32 {
        let group = self.group;
        for share in &pattern.outputs {
            let part = &group.parts[share.part];

            self.program
                .columns
                .entries
                .push(((share.part * group.months + month) as u32, share.blanks / part.factory_yield));
            let own_row = self.factory_rows[share.part].filter(|_| pattern.is_factory());
            self.program.columns.entries.extend(own_row.map(|row| (row, -1.0)));
        }
        group
            .limits
            .loads_of_sheets(&pattern.usage, month, 1.0)
            .for_each(|Load { row, amount }| self.push_load(row, amount));
        let shortest = if pattern.is_factory() { 0.0 } else { group.shortest_run - 0.5 };
        self.program.runs.push(Candidate {
            pattern: pattern.clone(),
            month,
            set_up: group.set_up(pattern, month).cost,
            shortest,
        });
        self.end_column(group.sheet_value(pattern), f64::INFINITY)
    }

    fn add_stocks(&mut self, savings: &[f64], margins: Margins) {
        let group = self.group;
        for (at, part) in group.parts.iter().enumerate() {
            let charge = group.costs.of_blank(part, savings[at]).monthly_holding(part.factory_yield);
            let loss = group.costs.of_blank(part, savings[at]).leftover_loss(part.factory_yield);
            let surplus = part.most_left() / part.factory_yield;
            for month in 0..group.months {
                let (row, is_last) = (at * group.months + month, month + 1 == group.months);
                self.program.columns.entries.push((row as u32, -1.0));
                self.program.columns.entries.extend((!is_last).then_some((row as u32 + 1, 1.0)));
                group
                    .limits
                    .loads_of_stock(month, part.weight * part.factory_yield)
                    .for_each(|Load { row, amount }| self.push_load(row, amount));
                let column = match is_last {
                    true => self.end_other(-charge - loss, surplus - margins.surplus.min(surplus / 2.0)),
                    false => self.end_other(-charge, f64::INFINITY),
                };
                if part.needs[month] == 0.0 {
                    self.program.first_basis[row] = column;
                }
            }
        }
    }

    fn add_slacks(&mut self, margins: Margins) {
        for row in self.program.needs..self.program.capacity.len() {
            for (sign, profit) in [(1.0, 0.0), (-1.0, -margins.penalty)] {
                self.program.columns.entries.push((row as u32, sign));
                self.end_other(profit, f64::INFINITY);
            }
            self.program.first_basis[row] = self.program.columns.len() as u32 - 2;
        }
    }
}

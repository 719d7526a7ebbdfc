//! A month's budget: what the first plan that held the month had for it.
//!
//! Where the horizon rolls, that is another plan for each month, namely the one in which it joined at the far end.

use super::closing::RunTotals;
use super::{Books, Index, Patterns, SteelLine, YieldLine};

pub(crate) struct Budget {
    pub gain: f64,
    pub runs: Vec<BudgetRun>,
    pub totals: RunTotals,
    /// As the lines of the month's own books.
    pub parts: Vec<BudgetPart>,
    pub prices: Vec<Option<f64>>,
}

pub(crate) struct BudgetRun {
    /// One of its pattern's lines.
    pub pattern: YieldLine,
    pub sheets: f64,
}

/// In blanks.
#[derive(Clone, Default)]
pub(crate) struct BudgetPart {
    pub need: f64,
    pub cut: f64,
    /// For each blank, over that whole plan.
    pub mean_saving: f64,
}

impl Books {
    /// The gain that this report's plan has for the month with this number, if it holds that month.
    pub fn planned_gain(&self, month: usize) -> Option<f64> {
        self.gains_ahead.iter().find(|gain| gain.month == month).map(|gain| gain.figure)
    }

    /// `all` are the closed months' books, in order. Where none holds a plan for this month, the budget is empty.
    pub fn budget(&self, all: &[Books]) -> Budget {
        let first = all.iter().find(|books| books.planned_gain(self.month).is_some()).unwrap_or(self);
        let materials_then = Index::of(&first.steel, |line| &line.material);
        let mut budget = Budget {
            gain: first.planned_gain(self.month).unwrap_or(0.0),
            runs: Vec::new(),
            totals: RunTotals::default(),
            parts: self.budget_needs(first),
            prices: self.steel.iter().map(|line| budget_price(line, first, &materials_then)).collect(),
        };
        self.enter_budget_runs(first, &mut budget);
        budget.totals = RunTotals::of(&budget.runs.iter().map(|run| (run.sheets, &run.pattern)).collect::<Vec<_>>());
        budget
    }

    fn budget_needs(&self, first: &Books) -> Vec<BudgetPart> {
        let needs: Vec<_> = first.needs_ahead.iter().filter(|need| need.month == self.month).collect();
        let needs_by_part = Index::of(&needs, |need| &need.code);
        let parts_then = Index::of(&first.blanks, |line| &line.part);
        let mut parts = Vec::new();
        for line in &self.blanks {
            let then = parts_then.find(&line.part).map_or(line, |at| &first.blanks[at]);
            let need = needs_by_part.find(&line.part).map_or(0.0, |at| needs[at].figure);
            parts.push(BudgetPart { need, cut: 0.0, mean_saving: then.mean_saving });
        }
        parts
    }

    fn enter_budget_runs(&self, first: &Books, budget: &mut Budget) {
        let patterns = Patterns::of(first);
        let parts = Index::of(&self.blanks, |line| &line.part);
        for run in first.runs_ahead.iter().filter(|run| run.month == self.month) {
            let lines = patterns.lines(&run.code);
            let Some(pattern) = lines.first() else { continue };
            budget.runs.push(BudgetRun { pattern: (*pattern).clone(), sheets: run.figure });
            for line in lines {
                if let Some(at) = parts.find(&line.part) {
                    budget.parts[at].cut += run.figure * line.blanks;
                }
            }
        }
    }
}

/// The first plan's price of the sheet as it now is: one that has grown is no dearer for that.
fn budget_price(line: &SteelLine, first: &Books, materials_then: &Index) -> Option<f64> {
    let then = materials_then.find(&line.material).map_or(line, |at| &first.steel[at]);
    let growth = match (line.weight, then.weight) {
        (Some(now), Some(then)) if then > 0.0 => now / then,
        _ => 1.0,
    };
    then.price.map(|price| price * growth).or(line.price)
}

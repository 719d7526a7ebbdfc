//! One part's stock through the months, and what it costs.
//!
//! A blank's true holding cost depends on its run's saving. Here each is held at the part's usual cost, which is near
//! enough to steer by and needs no more than the totals.

use super::job::Job;
use super::penalties::{LEAST_FAULT, Penalties};

/// In blanks.
#[derive(Clone)]
pub(super) struct Stock {
    part: usize,
    /// By month: at its end. Below zero, blanks are late.
    pub closing: Vec<f64>,
    /// By month: those that factory patterns cut.
    from_factory: Vec<f64>,
    all_from_factory: f64,
}

/// What a stock costs. The penalties are no real money, and are 0 only if it keeps the rules.
#[derive(Clone, Copy, Default)]
pub(super) struct StockCost {
    pub money: f64,
    pub penalties: f64,
}

/// Blanks that a run might add to a stock.
#[derive(Clone, Copy, Default)]
pub(super) struct More {
    pub month: usize,
    pub blanks: f64,
    pub are_factory: bool,
}

impl More {
    #[inline]
    fn by(self, month: usize) -> f64 {
        if month >= self.month { self.blanks } else { 0.0 }
    }
}

impl Stock {
    /// Before anything is cut.
    pub fn new(job: &Job, part: usize) -> Stock {
        let mut closing = Vec::new();
        let mut stock = 0.0;
        for need in &job.group.parts[part].needs {
            stock -= need;
            closing.push(stock);
        }
        Stock { part, closing, from_factory: vec![0.0; job.group.months], all_from_factory: 0.0 }
    }

    /// Blanks below zero are taken away.
    pub fn add(&mut self, month: usize, blanks: f64, of_them_from_factory: f64) {
        for stock in &mut self.closing[month..] {
            *stock += blanks;
        }
        self.from_factory[month] += of_them_from_factory;
        self.all_from_factory += of_them_from_factory;
    }

    /// The least of the closing stocks from this month on: what could be spared, or below zero what lacks.
    pub fn least_from(&self, month: usize) -> f64 {
        self.closing[month..].iter().copied().fold(f64::INFINITY, f64::min)
    }

    pub fn cost(&self, job: &Job, penalties: &Penalties) -> StockCost {
        self.cost_with(job, penalties, More::default(), More::default())
    }

    /// If two runs were to cut more blanks. The months before both are left out, as they stay the same.
    #[inline]
    pub fn cost_with(&self, job: &Job, penalties: &Penalties, one: More, other: More) -> StockCost {
        let part = &job.group.parts[self.part];
        let costs = job.parts[self.part].usual_costs;
        let weights = &penalties.shortage[self.part * self.closing.len()..];
        let mut cost = StockCost::default();
        let mut held = 0.0;
        for (month, (closing, weight)) in self.closing.iter().zip(weights).enumerate().skip(one.month.min(other.month))
        {
            let stock = closing + one.by(month) + other.by(month);
            if stock < 0.0 {
                cost.penalties += weight * (LEAST_FAULT - stock * part.cost);
            } else {
                held += stock;
            }
        }
        let both = More { blanks: one.blanks + other.blanks, ..one };
        let left_over = (self.closing[self.closing.len() - 1] + both.blanks).max(0.0);
        cost.money = costs.monthly_holding(held) + costs.leftover_loss(left_over);

        if left_over > part.most_left() {
            let excess = self.excess(job, both);
            if excess > 0.0 {
                cost.penalties += penalties.excess[self.part] * (LEAST_FAULT + excess * part.cost);
            }
        }
        cost
    }

    /// The leftovers beyond what the rules allow, with so many more blanks.
    pub fn excess(&self, job: &Job, more: More) -> f64 {
        let part = &job.group.parts[self.part];
        let excess = self.closing[self.closing.len() - 1] + more.blanks - part.most_left();
        if excess <= 0.0 || (self.all_from_factory == 0.0 && !more.are_factory) {
            return excess.max(0.0);
        }

        // Factory blanks may be left over too, but only those that no month after their cutting has to use.
        let mut most_left = 0.0;
        for (month, &from_factory) in self.from_factory.iter().enumerate() {
            let cut = if more.are_factory && month == more.month { from_factory + more.blanks } else { from_factory };
            let stock = self.closing[month] + more.by(month);
            most_left = f64::min(most_left + cut, stock.max(0.0));
        }
        (excess - most_left.min(part.most_left_by(true))).max(0.0)
    }
}

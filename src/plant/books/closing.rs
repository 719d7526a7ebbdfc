//! What a month leaves, in blanks and sheets.
//!
//! An empty cell of the report means that the month went to plan, so each closing figure is the typed one or else the
//! books' own. Beside our stock runs that of a shop which meets the same use today's way, for the gain.

use super::{BlankLine, Books, Carried, Index, Patterns, YieldLine};
use crate::plant::rounded_up;

pub(crate) struct Closing {
    /// As the books' lines.
    pub blanks: Vec<BlankClosing>,
    pub steel: Vec<SteelClosing>,
    pub as_cut: RunTotals,
    pub as_planned: RunTotals,
}

/// The money of a month's runs.
#[derive(Clone, Copy, Default)]
pub(crate) struct RunTotals {
    pub saving: f64,
    pub set_up_cost: f64,
}

#[derive(Clone, Default)]
pub(crate) struct BlankClosing {
    pub cut: f64,
    /// Had every run been cut as planned.
    pub cut_as_planned: f64,
    /// Of those cut: the blanks of new patterns, and the saving on them.
    pub cut_new: f64,
    pub saving_cut: f64,
    /// Below zero, the shortfall.
    pub by_the_books: f64,
    pub stock: f64,
    pub owed: f64,
    /// What was used, and what the planner added to the shortfall or took off it.
    pub called_for: f64,
    /// What left the store: the use and the old backlog, less the new shortfall.
    pub issued: f64,
    /// By the counts on the first and the last day. Below zero, lost.
    pub found: f64,
    pub sheets_today: f64,
    pub next: Carried,
}

#[derive(Clone, Default)]
pub(crate) struct SteelClosing {
    pub cut: f64,
    /// The deliveries, with the orders that the planner has changed.
    pub due: f64,
    pub received: f64,
    /// None where the material's sheets are not counted.
    pub in_store: Option<f64>,
}

impl RunTotals {
    /// Of so many sheets of each pattern. The first pattern that is cut with a knife setting pays for that.
    pub fn of(runs: &[(f64, &YieldLine)]) -> RunTotals {
        let mut totals = RunTotals::default();
        let mut settings: Vec<&YieldLine> = Vec::new();
        for &(sheets, pattern) in runs.iter().filter(|(sheets, _)| *sheets > 0.0) {
            totals.saving += sheets * pattern.saving;
            if !settings.iter().any(|set| set.shares_set_up_with(pattern)) {
                totals.set_up_cost += pattern.set_up_cost;
                settings.extend(Some(pattern).filter(|pattern| !pattern.setting.is_empty()));
            }
        }
        totals
    }

    pub fn net(&self) -> f64 {
        self.saving - self.set_up_cost
    }
}

impl Books {
    pub fn closing(&self) -> Closing {
        let mut closing = Closing {
            blanks: vec![BlankClosing::default(); self.blanks.len()],
            steel: vec![SteelClosing::default(); self.steel.len()],
            as_cut: RunTotals::default(),
            as_planned: RunTotals::default(),
        };
        self.enter_runs(&mut closing);
        self.enter_orders(&mut closing);
        for (line, own) in self.blanks.iter().zip(&mut closing.blanks) {
            close_stock(line, own);
            hand_on(line, own);
        }
        for (line, own) in self.steel.iter().zip(&mut closing.steel) {
            own.due += line.deliveries;
            own.received = line.received.or(line.received_by_next).unwrap_or(own.due) - line.now_listed;
            let by_the_books = line.opening.map(|opening| (opening + own.received - own.cut).max(0.0));
            own.in_store = line.in_store_by_next.or(line.in_store).or(by_the_books);
        }
        closing
    }

    fn enter_runs(&self, closing: &mut Closing) {
        let patterns = Patterns::of(self);
        let parts = Index::of(&self.blanks, |line| &line.part);
        let materials = Index::of(&self.steel, |line| &line.material);
        let mut as_cut = Vec::new();
        let mut as_planned = Vec::new();
        for run in &self.runs {
            let lines = patterns.lines(&run.pattern);
            let Some(pattern) = lines.first() else { continue };
            let sheets = run.cut();
            let planned = run.planned.unwrap_or(0.0);
            as_cut.push((sheets, *pattern));
            as_planned.push((planned, *pattern));
            if let Some(at) = materials.find(&pattern.material) {
                closing.steel[at].cut += sheets * pattern.taken();
            }

            // A sheet's saving is shared among its blanks by weight.
            let sheet_weight = self.blanks_weight(lines, &parts);
            for line in lines {
                let Some(at) = parts.find(&line.part) else { continue };
                let own = &mut closing.blanks[at];
                own.cut += sheets * line.blanks;
                own.cut_as_planned += planned * line.blanks;
                if !pattern.is_factory && sheet_weight > 0.0 {
                    own.cut_new += sheets * line.blanks;
                    own.saving_cut += sheets * pattern.saving * line.blanks * self.blanks[at].weight / sheet_weight;
                }
            }
        }
        closing.as_cut = RunTotals::of(&as_cut);
        closing.as_planned = RunTotals::of(&as_planned);
    }

    /// Of all the blanks from one sheet of the pattern with these lines.
    fn blanks_weight(&self, lines: &[&YieldLine], parts: &Index) -> f64 {
        lines.iter().filter_map(|line| Some(line.blanks * self.blanks[parts.find(&line.part)?].weight)).sum()
    }

    /// Enters what was ordered for this month beyond the advice. Where there is an order list, it alone says that.
    fn enter_orders(&self, closing: &mut Closing) {
        if self.exports.has_order_list {
            return;
        }
        let materials = Index::of(&self.steel, |line| &line.material);
        for order in self.orders.iter().filter(|order| order.is_due_by(self.month)) {
            if let Some(at) = materials.find(&order.material) {
                closing.steel[at].due += order.sheets() - order.advised.unwrap_or(0.0);
            }
        }
    }
}

/// Works out the stock and the backlog, once the blanks that were cut are known.
fn close_stock(line: &BlankLine, own: &mut BlankClosing) {
    let used = line.used.unwrap_or(line.need);
    own.by_the_books = line.start.stock + own.cut - used;
    let left = own.by_the_books.max(0.0);
    let short = (-own.by_the_books).max(0.0);
    own.stock = line.counted.unwrap_or(left);
    own.owed = line.owed.unwrap_or(short);
    own.called_for = used + own.owed - short;
    own.issued = used + line.start.owed - short;
    own.found = line.start.found + own.stock - left;
}

/// Whole sheets, unless the last coil may be stopped and leaves enough to wind back.
fn sheets_today(line: &BlankLine, exact: f64) -> f64 {
    let whole = rounded_up(exact);
    let Some(least) = line.least_piece.filter(|_| whole > 0.0) else { return whole };
    let stopped = exact.max(whole - 1.0 + least);
    if whole - stopped > least { stopped } else { whole }
}

/// Works out what the next month starts with.
fn hand_on(line: &BlankLine, own: &mut BlankClosing) {
    let start = &line.start;

    // Blanks without a saving are used first, and the others at their mean saving.
    let all_new = start.new_blanks + own.cut_new;
    let new_blanks = all_new.min(own.stock);
    let saving = if all_new > 0.0 { (start.saving + own.saving_cut) * new_blanks / all_new } else { 0.0 };

    // Today's way cuts the whole factory sheets that the use and the reserve call for.
    let lacking = (own.called_for + line.reserve - start.stock_today).max(0.0);
    if line.factory_yield > 0.0 {
        own.sheets_today = sheets_today(line, lacking / line.factory_yield);
    }
    let stock_today = start.stock_today + own.sheets_today * line.factory_yield - own.called_for;
    own.next = Carried { stock: own.stock - own.owed, owed: own.owed, found: 0.0, new_blanks, saving, stock_today };
}

//! Given one part's runs, the factory sheets that top them up and the use of every blank.
//!
//! This is a small transportation problem from lots to needs, and a greedy rule solves it. The stock at each
//! month's end is the same whichever blanks are used, so the blanks that cost most to hold should go
//! first. All that needs more thought is which blanks to leave over.

use super::costs::Costs;
use super::order::compare;
use super::part::Part;

/// In plans of fractional sheets, so small a share of a need or of a blank is a rounding error.
pub(super) const NEED_TOLERANCE: f64 = 1e-9;

/// Blanks of one part from one run.
#[derive(Clone, Copy, Debug)]
pub(super) struct Lot {
    /// The caller's number for the run. None for the factory sheets that top runs up.
    pub run: Option<usize>,
    /// Whether the factory patterns' rule on leftovers holds for it.
    pub is_factory: bool,
    pub month: usize,
    pub blanks: f64,
    /// Of one blank.
    pub saving: f64,
}

/// The part whose blanks are placed, and on what terms.
#[derive(Clone, Copy)]
pub(super) struct AllocationRules<'a> {
    pub part: &'a Part,
    pub costs: Costs,
    /// Whether factory sheets are whole. If not, nothing is left over.
    pub is_whole: bool,
}

/// Fill `lots`, then [`Allocation::top_up`], then [`Allocation::place`]. It keeps its memory from one part to the next.
#[derive(Clone, Default)]
pub(super) struct Allocation {
    pub lots: Vec<Lot>,
    /// By month: the stock at its end.
    stocks: Vec<f64>,
    /// The lots, split into the blanks that are chosen to be left over and the others.
    set_aside: Vec<Lot>,
    to_use: Vec<Lot>,
    /// By month: the stock that is not set aside.
    free_stocks: Vec<f64>,
    /// By month: the need that no blank has taken yet.
    open_needs: Vec<f64>,
}

/// What placing the blanks comes to.
#[derive(Clone, Copy, Default)]
pub(super) struct Placed {
    /// The process credit, less the holding costs and write-offs.
    pub value: f64,
    /// Blanks left over beyond what the rules allow.
    pub excess: f64,
}

/// A count of blanks for each kind of pattern. The rules on leftovers differ between the two.
#[derive(Clone, Copy, Default)]
struct ByKind {
    new: f64,
    factory: f64,
}

/// Which blanks are left over, where there is a choice.
#[derive(Clone, Copy)]
enum Leave {
    /// They cost the least to hold.
    ThoseThatSavedMost,
    /// They lose the least process credit.
    ThoseThatSavedLeast,
}

impl Allocation {
    /// Adds factory lots, as late as possible, for what the lots leave of the needs.
    pub fn top_up(&mut self, AllocationRules { part, is_whole, .. }: AllocationRules) {
        // `stocks` first gathers what is cut in each month.
        self.stocks.clear();
        self.stocks.resize(part.needs.len(), 0.0);
        for lot in &self.lots {
            self.stocks[lot.month] += lot.blanks;
        }

        let mut stock = 0.0;
        for (month, &need) in part.needs.iter().enumerate() {
            stock += self.stocks[month] - need;
            let shortage = -stock;
            let tolerance = if is_whole { 0.0 } else { NEED_TOLERANCE * need };
            if need > 0.0 && shortage > tolerance {
                let blanks =
                    if is_whole { (shortage / part.factory_yield).ceil() * part.factory_yield } else { shortage };
                self.lots.push(Lot { run: None, is_factory: true, month, blanks, saving: 0.0 });
                stock += blanks;
            }
            self.stocks[month] = stock;
        }
    }

    /// Gives every blank its use. `record` hears of each lot, month of use or none, and count of blanks.
    pub fn place(&mut self, rules: AllocationRules, record: impl FnMut(&Lot, Option<usize>, f64)) -> Placed {
        // The less a blank saved, the more it costs to hold, and the sooner it should be used.
        self.lots.sort_by(|one, other| compare(one.saving, other.saving).then(one.month.cmp(&other.month)));
        let leftovers = if rules.is_whole { self.stocks.last().copied().unwrap_or(0.0) } else { 0.0 };
        let leave = self.which_to_leave(rules, leftovers);
        self.place_leaving(leave, rules, leftovers, record)
    }

    /// A leftover loses its credit. Only with more than a month in process can that outweigh the holding cost,
    /// and then both ways are tried.
    fn which_to_leave(&mut self, rules: AllocationRules, leftovers: f64) -> Leave {
        let has_choice = leftovers > 0.0 && rules.part.most_left() > 0.0;
        if has_choice && rules.costs.charges_capital() && rules.part.months_in_process > 1.0 {
            let least = self.place_leaving(Leave::ThoseThatSavedLeast, rules, leftovers, |_, _, _| {});
            let most = self.place_leaving(Leave::ThoseThatSavedMost, rules, leftovers, |_, _, _| {});
            if least.excess < most.excess || (least.excess == most.excess && least.value > most.value) {
                return Leave::ThoseThatSavedLeast;
            }
        }
        Leave::ThoseThatSavedMost
    }

    fn place_leaving(
        &mut self,
        leave: Leave,
        rules: AllocationRules,
        leftovers: f64,
        mut record: impl FnMut(&Lot, Option<usize>, f64),
    ) -> Placed {
        let part = rules.part;
        self.to_use.clone_from(&self.lots);
        self.set_aside.clear();
        if leftovers > 0.0 {
            self.choose_leftovers(leave, part, leftovers);
        }

        let mut tally = Tally { rules, value: 0.0, leftovers: ByKind::default() };
        for lot in &self.set_aside {
            tally.add(lot, None, lot.blanks);
            record(lot, None, lot.blanks);
        }

        // Each lot in turn takes the earliest needs that are still open. What finds none is left over too.
        self.open_needs.clone_from(&part.needs);
        for lot in &self.to_use {
            let mut unplaced = lot.blanks;
            for (month, open) in self.open_needs.iter_mut().enumerate().skip(lot.month) {
                if unplaced <= NEED_TOLERANCE {
                    break;
                }
                let blanks = unplaced.min(*open);
                if blanks > NEED_TOLERANCE {
                    tally.add(lot, Some(month), blanks);
                    record(lot, Some(month), blanks);
                    unplaced -= blanks;
                    *open -= blanks;
                }
            }
            if rules.is_whole && unplaced > 0.0 {
                tally.add(lot, None, unplaced);
                record(lot, None, unplaced);
            }
        }

        let allowed = ByKind::allowed_leftovers(part);
        let excess =
            (tally.leftovers.new - allowed.new).max(0.0) + (tally.leftovers.factory - allowed.factory).max(0.0);
        Placed { value: tally.value, excess }
    }

    /// Sets aside those of the leftovers that would not be left by themselves.
    fn choose_leftovers(&mut self, leave: Leave, part: &Part, leftovers: f64) {
        let allowed = ByKind::allowed_leftovers(part);
        let least_saving_first = 0..self.to_use.len();
        self.free_stocks.clone_from(&self.stocks);
        match leave {
            Leave::ThoseThatSavedLeast => self.set_blanks_aside(least_saving_first, leftovers, allowed),
            Leave::ThoseThatSavedMost => {
                // Those are last in line, and mostly new blanks. What new patterns may not leave must be
                // factory blanks.
                let only_factory = ByKind { new: 0.0, factory: leftovers };
                self.set_blanks_aside(least_saving_first.clone().rev(), leftovers - allowed.new, only_factory);

                // If a new pattern saves nothing, factory blanks are behind it in line, and the same holds the
                // other way round.
                if self.lots.first().is_some_and(|lot| lot.saving <= 0.0 && !lot.is_factory) {
                    let only_new = ByKind { new: allowed.new, factory: 0.0 };
                    self.set_blanks_aside(least_saving_first.rev(), leftovers - allowed.factory, only_new);
                }
            }
        }
    }

    /// Sets aside up to `wanted` blanks from the lots in this order, and no more of each kind than `most`.
    fn set_blanks_aside(&mut self, order: impl Iterator<Item = usize>, mut wanted: f64, mut most: ByKind) {
        for at in order {
            let lot = &mut self.to_use[at];
            let most = most.of_kind(lot);
            let allowed = lot.blanks.min(wanted).min(*most);
            if allowed <= 0.0 {
                continue;
            }

            // A blank that is left over is in stock from its month on, so every later month must be able to spare it.
            let later_stocks = &mut self.free_stocks[lot.month..];
            let blanks = later_stocks.iter().copied().fold(allowed, f64::min);
            for stock in later_stocks {
                *stock -= blanks;
            }
            if blanks > 0.0 {
                self.set_aside.push(Lot { blanks, ..*lot });
            }
            lot.blanks -= blanks;
            wanted -= blanks;
            *most -= blanks;
        }
    }
}

impl ByKind {
    fn allowed_leftovers(part: &Part) -> ByKind {
        ByKind { new: part.most_left_by(false), factory: part.most_left_by(true) }
    }

    fn of_kind(&mut self, lot: &Lot) -> &mut f64 {
        if lot.is_factory { &mut self.factory } else { &mut self.new }
    }
}

/// The value and the leftovers of the blanks placed so far.
struct Tally<'a> {
    rules: AllocationRules<'a>,
    value: f64,
    leftovers: ByKind,
}

impl Tally<'_> {
    #[inline]
    fn add(&mut self, lot: &Lot, used: Option<usize>, blanks: f64) {
        let part = self.rules.part;
        let months_held = used.unwrap_or(part.needs.len()) - lot.month;
        self.value += blanks * self.rules.costs.of_blank(part, lot.saving).value_after(months_held, used.is_some());
        if used.is_none() {
            *self.leftovers.of_kind(lot) += blanks;
        }
    }
}

//! Given one part's runs, the factory sheets that top them up and the use of every blank.

use super::costs::Costs;
use super::part::Part;
use crate::optimize::order::compare;

/// In fractional plans, a share of a need this small is the solver's dust.
pub(super) const NEED_TOLERANCE: f64 = 1e-9;

/// Blanks of one part from one run.
#[derive(Clone, Copy, Debug)]
pub(super) struct Lot {
    /// None for factory sheets.
    pub run: Option<usize>,
    pub month: usize,
    pub blanks: f64,
    /// Of one blank.
    pub saving: f64,
}

/// Places one part's blanks. It keeps its memory from one part to the next.
#[derive(Clone, Default)]
pub(super) struct Allocation {
    /// To be filled before [`Allocation::top_up`].
    pub lots: Vec<Lot>,
    /// By month: the stock at its end.
    pub stocks: Vec<f64>,
    rest: Vec<Lot>,
    spare: Vec<Lot>,
    open: Vec<f64>,
}

/// What placing the blanks comes to.
#[derive(Clone, Copy, Default)]
pub(super) struct Placed {
    /// The process credit, less the charges and write-offs.
    pub value: f64,
    /// Blanks left over beyond what the rules allow.
    pub excess: f64,
}

/// The terms on which blanks are placed.
#[derive(Clone, Copy)]
pub(super) struct AllocationRules<'a> {
    pub part: &'a Part,
    pub costs: Costs,
    pub is_whole: bool,
}

impl Allocation {
    /// Adds factory lots, as late as possible, for what the lots leave of the needs.
    pub fn top_up(&mut self, AllocationRules { part, is_whole, .. }: AllocationRules) {
        self.stocks.clear();
        self.stocks.resize(part.needs.len(), 0.0);
        self.lots.iter().for_each(|lot| self.stocks[lot.month] += lot.blanks);
        let mut stock = 0.0;
        for (month, need) in part.needs.iter().enumerate() {
            stock += self.stocks[month] - need;
            if stock < -(if is_whole { 0.0 } else { NEED_TOLERANCE * need }) && *need > 0.0 {
                let blanks = if is_whole { (-stock / part.factory_yield).ceil() * part.factory_yield } else { -stock };
                self.lots.push(Lot { run: None, month, blanks, saving: 0.0 });
                stock += blanks;
            }
            self.stocks[month] = stock;
        }
    }

    /// Gives every blank its use. Blanks that cost most to hold take the earliest needs.
    pub fn place(&mut self, terms: AllocationRules, record: impl FnMut(&Lot, Option<usize>, f64)) -> Placed {
        let (part, left) = (terms.part, self.stocks.last().copied().filter(|_| terms.is_whole).unwrap_or(0.0));
        self.lots.sort_by(|one, other| compare(one.saving, other.saving).then(one.month.cmp(&other.month)));
        // A blank that is left over loses its credit. With a long time in process, that outweighs the charge.
        let may_prefer_cheap =
            left > 0.0 && part.most_left() > 0.0 && terms.costs.charges_capital() && part.months_in_process > 1.0;
        let leaves_cheap = may_prefer_cheap && {
            let [cheap, dear] = [true, false].map(|cheap| self.place_with(terms, left, cheap, |_, _, _| {}));
            (-cheap.excess, cheap.value) > (-dear.excess, dear.value)
        };
        self.place_with(terms, left, leaves_cheap, record)
    }

    /// With `leaves_cheap`, the blanks that saved least are the `left` ones, as far as the rules allow.
    fn place_with(
        &mut self,
        terms: AllocationRules,
        left: f64,
        leaves_cheap: bool,
        mut record: impl FnMut(&Lot, Option<usize>, f64),
    ) -> Placed {
        let (part, most_factory) = (terms.part, terms.part.factory_yield - 1.0);
        self.rest.clone_from(&self.lots);
        self.spare.clear();
        if left > 0.0 {
            self.open.clone_from(&self.stocks);
            if leaves_cheap {
                self.set_aside(0..self.rest.len(), left, [part.most_left(), most_factory]);
            } else {
                // The lots that saved most would be left, which the rules may not allow.
                let dear_first = (0..self.rest.len()).rev();
                self.set_aside(dear_first.clone(), left - part.most_left(), [0.0, left]);
                if self.lots.first().is_some_and(|lot| lot.saving <= 0.0 && lot.run.is_some()) {
                    self.set_aside(dear_first, left - most_factory, [part.most_left(), 0.0]);
                }
            }
        }
        let mut value = 0.0;
        let mut leftovers = [0.0; 2];
        let mut place = |lot: &Lot, used: Option<usize>, blanks: f64| {
            value += terms.profit(lot, used, blanks);
            leftovers[usize::from(lot.run.is_none())] += if used.is_none() { blanks } else { 0.0 };
            record(lot, used, blanks);
        };
        self.spare.iter().for_each(|lot| place(lot, None, lot.blanks));
        self.open.clone_from(&part.needs);
        for lot in &self.rest {
            let mut left = lot.blanks;
            for (month, open) in self.open.iter_mut().enumerate().skip(lot.month) {
                if left <= NEED_TOLERANCE {
                    break;
                }
                let blanks = left.min(*open);
                if blanks > NEED_TOLERANCE {
                    place(lot, Some(month), blanks);
                    (left, *open) = (left - blanks, *open - blanks);
                }
            }
            if terms.is_whole && left > 0.0 {
                place(lot, None, left);
            }
        }
        Placed { value, excess: (leftovers[0] - part.most_left()).max(0.0) + (leftovers[1] - most_factory).max(0.0) }
    }

    /// Marks up to `wanted` blanks as leftovers, from the lots that can spare them. `most` are of new and factory lots.
    fn set_aside(&mut self, order: impl Iterator<Item = usize>, mut wanted: f64, mut most: [f64; 2]) {
        for at in order {
            let lot = &mut self.rest[at];
            let most = &mut most[usize::from(lot.run.is_none())];
            let allowed = lot.blanks.min(wanted).min(*most);
            if allowed > 0.0 {
                let blanks = self.open[lot.month..].iter().copied().fold(allowed, f64::min);
                self.open[lot.month..].iter_mut().for_each(|stock| *stock -= blanks);
                self.spare.extend((blanks > 0.0).then_some(Lot { blanks, ..*lot }));
                lot.blanks -= blanks;
                wanted -= blanks;
                *most -= blanks;
            }
        }
    }
}

impl AllocationRules<'_> {
    /// The credit less the costs of some of a lot's blanks.
    fn profit(&self, lot: &Lot, used: Option<usize>, blanks: f64) -> f64 {
        let months = used.unwrap_or(self.part.needs.len()) - lot.month;
        blanks * self.costs.of_blank(self.part, lot.saving).value_after(months, used.is_some())
    }
}

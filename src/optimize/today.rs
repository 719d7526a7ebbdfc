//! Today's way: factory patterns only, each sheet as late as possible.
//!
//! It is the yardstick that a plan's gain is measured from, so it heeds neither firm runs nor limits. Where coils may
//! be stopped, a run's last coil is stopped at the first whole metre that meets the need.

use crate::plan::{self, Cut, Economics, Fit, Flow, Plan};
use crate::plant::{Layout, PartId, PatternId, Plant, Rests, TakenCodes};

/// With `fractional`, the sheets are just enough for each need, and nothing is ever in stock.
///
/// The plant gains a pattern for each coil that is stopped.
pub(super) fn plan(plant: &mut Plant, fractional: bool) -> Plan {
    let mut cutter = Cutter {
        today: Plan { has_set_ups: !fractional, ..Plan::default() },
        rests: Rests::default(),
        codes: TakenCodes::of(plant),
        stocks: vec![None; plant.parts.len()],
    };
    let needs: Vec<Vec<f64>> = plant.parts.iter().map(|part| part.net_needs()).collect();
    for month in 0..plant.months() {
        for (part, needs) in plant.part_ids().zip(&needs) {
            cutter.meet(plant, part, month, needs[month]);
        }
    }
    let mut today = cutter.today;
    today.flows.extend(cutter.stocks.into_iter().flatten().filter(|stock| stock.blanks > 0.0));
    today.flows.sort_by_key(|flow| (flow.cut, flow.pattern));
    today.cuts.sort_by_key(|cut| (cut.month, cut.pattern));
    today.claimed = Economics::of(plant, &today).result();
    if !plan::overruns(plant, &today).is_empty() {
        today.fit = Fit::Impossible;
    }
    today
}

struct Cutter {
    today: Plan,
    rests: Rests,
    codes: TakenCodes,
    /// By part: what is left of its last run. It is used up before another is cut, so there is only ever one.
    stocks: Vec<Option<Flow>>,
}

impl Cutter {
    fn meet(&mut self, plant: &mut Plant, part: PartId, month: usize, need: f64) {
        let Some(factory) = plant[part].factory else { return };
        let mut short = need;
        if let Some(stock) = &mut self.stocks[part.0]
            && stock.blanks.min(need) > 0.0
        {
            let blanks = stock.blanks.min(need);
            self.today.flows.push(Flow { used: Some(month), blanks, ..*stock });
            stock.blanks -= blanks;
            short -= blanks;
        }
        if short <= 0.0 {
            return;
        }

        let per_sheet = plant.factory_yield(part);
        if !self.today.has_set_ups {
            self.today.cuts.push(Cut { month, pattern: factory, sheets: short / per_sheet });
            self.today.flows.push(Flow { pattern: factory, part, cut: month, used: Some(month), blanks: short });
            return;
        }
        let whole = (short / per_sheet).floor();
        let Some(stopped) = self.stopped_pattern(plant, part, short - whole * per_sheet) else {
            return self.cut(plant, Cut { month, pattern: factory, sheets: (short / per_sheet).ceil() }, short);
        };
        if whole > 0.0 {
            self.cut(plant, Cut { month, pattern: factory, sheets: whole }, whole * per_sheet);
        }
        self.cut(plant, Cut { month, pattern: stopped, sheets: 1.0 }, short - whole * per_sheet);
    }

    /// So many of its blanks are `used` at once.
    fn cut(&mut self, plant: &Plant, cut: Cut, used: f64) {
        let share = plant[cut.pattern].yields[0];
        let flow = Flow { pattern: cut.pattern, part: share.part, cut: cut.month, used: Some(cut.month), blanks: used };
        self.today.cuts.push(cut);
        self.today.flows.push(flow);
        self.stocks[share.part.0] = Some(Flow { used: None, blanks: cut.sheets * share.blanks - used, ..flow });
    }

    /// The part's factory pattern on a coil that is stopped after so many blanks. None where it cannot be.
    fn stopped_pattern(&mut self, plant: &mut Plant, part: PartId, blanks: f64) -> Option<PatternId> {
        let length = plant.stop_for(part, blanks)?;
        let layout = plant.layout(&plant[plant[part].factory?])?;
        let layout = Layout { piece: Some(self.rests.take(plant, layout.material, length)), ..layout };
        let mut pattern = plant.generated_pattern(&layout);
        pattern.code = self.codes.take(plant, &pattern, &layout);
        Some(plant.add_pattern(pattern))
    }
}

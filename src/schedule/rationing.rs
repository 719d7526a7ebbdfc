//! Splits runs where steel is short until a delivery, so that the store goes to the blanks that are needed before it.
//!
//! Each arrival's sheets are handed out greedily, to the run whose next sheet saves most lateness. That saving only
//! falls as others get their sheets, so it is worked out afresh only for the run at the head of the queue.

use super::month::{Month, Portion, blanks_of};
use super::shortage::{Blanks, HORIZON, Shortage};
use crate::plan::Cut;
use crate::plant::MaterialId;
use std::collections::{BTreeMap, BinaryHeap};
use std::ops::Range;

/// What is left of the store then serves so many days after the delivery, in which its steel is still being cut.
const DAYS_OF_CUTTING: usize = 3;

/// A cut whose sheets have yet to be given a time.
struct Claim {
    run: usize,
    cut: Cut,
    /// Of one sheet.
    blanks: Vec<Blanks>,
}

struct Rationing<'m> {
    month: &'m Month<'m>,
    shortage: Shortage,
    /// By run, and by the time from which their steel is there.
    cuts: BTreeMap<(usize, usize), Vec<Cut>>,
}

/// A portion for each run and each arrival that it gets steel of. Where set-ups have no hours, a run stays whole.
pub(super) fn portions(month: &Month) -> Vec<Portion> {
    let mut rationing = Rationing { month, shortage: month.shortage.clone(), cuts: BTreeMap::new() };
    let mut claims: BTreeMap<MaterialId, Vec<Claim>> = BTreeMap::new();
    for (run, work) in month.runs.iter().enumerate() {
        for &cut in &work.cuts {
            let wait = month.wait_for_coil(&cut).until;
            match month.plant[cut.pattern].material {
                Some(material) if month.steel.contains_key(&material) && wait == 0 => {
                    let blanks = blanks_of(month.plant, &[Cut { sheets: 1.0, ..cut }]);
                    claims.entry(material).or_default().push(Claim { run, cut, blanks });
                }
                _ => rationing.give(run, cut, wait),
            }
        }
    }
    for (material, claims) in claims {
        rationing.share_out(material, claims);
    }

    let mut spare_set_ups: Vec<usize> = month.machines.iter().map(|machine| machine.spare_set_ups).collect();
    let mut portions: Vec<Portion> = Vec::new();
    for ((run, _), cuts) in rationing.cuts {
        let portion = month.portion(run, cuts);
        let spare = &mut spare_set_ups[portion.machine.0];
        match portions.last_mut() {
            Some(last) if last.run == run && *spare == 0 => *last = month.joined(last, &portion),
            Some(last) if last.run == run => {
                *spare -= 1;
                portions.push(portion);
            }
            _ => portions.push(portion),
        }
    }
    portions
}

impl Rationing<'_> {
    fn give(&mut self, run: usize, cut: Cut, time: usize) {
        self.shortage.move_ready(&blanks_of(self.month.plant, &[cut]), HORIZON, self.month.day_at(time as f64));
        self.cuts.entry((run, time)).or_default().push(cut);
    }

    fn share_out(&mut self, material: MaterialId, mut claims: Vec<Claim>) {
        let month = self.month;
        let arrivals = &month.steel[&material];
        let mut given = 0.0;
        for pair in arrivals.windows(2) {
            let time = pair[0].wait.until;
            let first_day = month.day_at(time as f64);
            let next_day = month.day_at(pair[1].wait.until as f64);
            given += self.hand_out(&mut claims, pair[0].so_far - given, time, first_day..next_day);
            if month.has_hours() {
                let days = first_day..next_day + DAYS_OF_CUTTING;
                given += self.hand_out(&mut claims, pair[0].so_far - given, time, days);
            }
        }
        let last_time = arrivals.last().map_or(0, |arrival| arrival.wait.until);
        for claim in claims.iter().filter(|claim| claim.cut.sheets > 0.0) {
            self.give(claim.run, claim.cut, last_time);
        }
    }

    /// Gives up to so many sheets from `time` on, against what is short on these `days`. Returns how many it gave.
    fn hand_out(&mut self, claims: &mut [Claim], sheets: f64, time: usize, days: Range<usize>) -> f64 {
        let mut left = sheets;
        let mut queue: BinaryHeap<(u64, usize)> = (0..claims.len()).map(|at| (u64::MAX, at)).collect();
        while left >= 1.0
            && let Some((saving_in_queue, at)) = queue.pop()
        {
            let claim = &mut claims[at];
            let offer = self.offer(claim, days.clone());
            if offer.saving == 0 || claim.cut.sheets == 0.0 {
                continue;
            }
            if offer.saving == saving_in_queue {
                let sheets = offer.sheets.min(claim.cut.sheets).min(left);
                self.give(claim.run, Cut { sheets, ..claim.cut }, time);
                claim.cut.sheets -= sheets;
                left -= sheets;
            }
            queue.push((offer.saving, at));
        }
        sheets - left
    }

    fn offer(&self, claim: &Claim, days: Range<usize>) -> Offer {
        let mut offer = Offer { saving: 0, sheets: f64::INFINITY };
        for blanks in &claim.blanks {
            for &short in self.shortage.on(blanks.part, days.clone()).iter().filter(|&&short| short > 0.0) {
                offer.saving += short.min(blanks.count) as u64;
                offer.sheets = offer.sheets.min((short / blanks.count).floor().max(1.0));
            }
        }
        offer
    }
}

/// What a claim's next sheet would save, and for how many sheets that holds.
struct Offer {
    /// In blanks times days.
    saving: u64,
    sheets: f64,
}

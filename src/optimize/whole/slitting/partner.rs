//! Setting one run's knives with a second run in mind, whose knives are set next.
//!
//! Two runs must share their parts out between them. Left to itself, the first would take the strips that suit it, and
//! leave a remainder that does not fit the second. So it counts on the second for whatever it leaves, and pays a price
//! for the room which that takes there. It is a Lagrangian relaxation of the second run's width and strips.

use super::job::Job;
use super::run::SlitRun;
use super::state::State;
use super::stock::More;
use crate::optimize::whole::random::Random;

pub(super) const MOST_STRIPS_OF_A_PART: u32 = 60;
/// Of the cost of a partner's coils: what its room may be worth beyond that, and the share that its strips may bear.
const MOST_PREMIUM_ON_ROOM: f64 = 0.2;
const MOST_SHARE_FOR_STRIPS: f64 = 0.5;

/// The second run, which is not in the state either.
#[derive(Clone, Copy)]
pub(super) struct Partner<'r> {
    run: &'r SlitRun,
    price_of_width: f64,
    price_of_a_strip: f64,
}

impl<'r> Partner<'r> {
    /// Its width costs about what its coils do. Which of its limits binds is not known, so the prices are drawn.
    pub fn new(run: &'r SlitRun, job: &Job, random: &mut Random) -> Option<Partner<'r>> {
        let room = run.room(job)?;
        let mut cost = 0.0;
        for slit in &run.slits {
            let share = slit.length as f64 / job.size_of(slit.reel).length as f64;
            cost += f64::from(slit.count) * share * job.format_for(slit.reel, run.machine)?.cost;
        }
        cost *= 1.0 + MOST_PREMIUM_ON_ROOM * f64::from(random.fraction());
        let for_strips = if random.one_in(2) { MOST_SHARE_FOR_STRIPS * f64::from(random.fraction()) } else { 0.0 };
        Some(Partner {
            run,
            price_of_width: (1.0 - for_strips) * cost / room.width,
            price_of_a_strip: for_strips * cost / f64::from(room.strips.min(MOST_STRIPS_OF_A_PART)),
        })
    }

    /// None where the part does not fit on its coils.
    pub fn strip_of(self, job: &Job, part: usize) -> Option<PartnersStrip> {
        let profit = job.parts[part].with_credit * self.run.profit_per_strip(job, part)?;
        let cost = self.price_of_width * job.parts[part].width + self.price_of_a_strip - profit;
        Some(PartnersStrip { month: self.run.month, blanks: self.run.blanks_per_strip(job, part), cost })
    }
}

/// One strip of a part in the partner.
#[derive(Clone, Copy)]
pub(super) struct PartnersStrip {
    month: usize,
    blanks: f64,
    /// Its room, less its profit.
    cost: f64,
}

/// What a part's stock costs with these blanks, and with as many strips of the partner as make that least.
pub(super) fn least_cost(state: &mut State, part: usize, own: More, partners: Option<PartnersStrip>) -> f64 {
    let job = state.job;
    let mut least = f64::INFINITY;
    for count in 0..=partners.map_or(0, |_| MOST_STRIPS_OF_A_PART) {
        let strip = partners.unwrap_or(PartnersStrip { month: own.month, blanks: 0.0, cost: 0.0 });
        let other = More { month: strip.month, blanks: f64::from(count) * strip.blanks, are_factory: false };
        let of_stock = state.stocks[part].cost_with(job, &state.penalties, own, other);
        let cost = of_stock.money + of_stock.penalties + f64::from(count) * strip.cost;
        state.work += (8 + job.group.months - own.month.min(other.month)) as u64;
        if cost >= least {
            break;
        }
        least = cost;
    }
    least
}

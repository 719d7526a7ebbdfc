//! Sets a run's knives afresh for its coils: a knapsack over strip widths, at what each part's strips are worth now.
//!
//! ```text
//! maximise   Σ value(part, count)
//! such that  Σ width × count ≤ room,   Σ count ≤ most strips,   different parts ≤ most parts
//! ```
//!
//! It is solved a million times a plan, so `ideal`'s table of every width would take far too long. This is a short
//! depth-first search instead, bounded by putting a price on width. It need not find the best setting, as the
//! annealing only wants a good one, and noise on the values makes it find another each time.

use super::figures::Room;
use super::partner::{MOST_STRIPS_OF_A_PART, Partner, PartnersStrip, least_cost};
use super::run::SlitRun;
use super::state::State;
use super::stock::More;
use crate::optimize::order::compare;
use crate::optimize::pattern::Knife;
use crate::optimize::whole::random::Random;
use crate::plant::FIT_TOLERANCE;

/// Of a grade with more parts than this, the run's own are tried, and others that are drawn at random.
const MOST_PARTS_TRIED: usize = 24;
const MOST_NODES: u32 = 400;
const PRICING_STEPS: usize = 6;
const STEPS_OF_A_NODE: u64 = 6;

/// It keeps its memory from one setting to the next.
#[derive(Default)]
pub(super) struct KnifeSetter {
    /// Those that gain most at the price of width come first.
    choices: Vec<Choice>,
    /// Each choice's values for one strip, for two, and so on.
    values: Vec<f64>,
    /// By choice: the gains of all those before it, added up.
    gains_before: Vec<f64>,
    price_of_width: f64,
    setting: Vec<Knife>,
    best: Vec<Knife>,
    best_value: f64,
    nodes_left: u32,
}

/// A part whose strips may be set.
#[derive(Clone, Copy)]
struct Choice {
    part: usize,
    width: f64,
    /// Where its values start, and how many there are.
    first: usize,
    most: u32,
    /// Its best count at the price of width, and what that gains beyond the price.
    best_count: u32,
    gain: f64,
}

/// What a setting may still take.
#[derive(Clone, Copy)]
struct Left {
    width: f64,
    strips: u32,
    parts: usize,
}

/// How a new setting is made to differ from the best one.
#[derive(Clone, Copy)]
pub(super) struct Variation<'r> {
    /// The mean of the random bonus that each part gets.
    pub noise: f64,
    pub without: Option<usize>,
    pub partner: Option<Partner<'r>>,
}

/// What bears on a part's strips in one setting, beside its stock.
struct Terms {
    bonus: f64,
    offcut_value_per_mm: f64,
    partners: Option<PartnersStrip>,
}

impl KnifeSetter {
    /// For a run that is not in the `state`. It is left without knives where no strip is worth having.
    pub fn set(&mut self, run: &mut SlitRun, state: &mut State, variation: Variation, random: &mut Random) {
        let job = state.job;
        let Some(mut room) = run.room(job) else { return run.knives.clear() };

        // An offcut is worth something only if it is wide enough, so now and then room is kept for one.
        let mut offcut_value_per_mm = 0.0;
        if let Some(terms) = job.format_for(run.slits[0].reel, run.machine).and_then(|format| format.offcuts)
            && random.one_in(2)
        {
            room = Room { width: room.width - terms.narrowest, strips: room.strips - 1 };
            let coils: f64 = run
                .slits
                .iter()
                .map(|slit| f64::from(slit.count) * job.size_of(slit.reel).strip_share(slit.length))
                .sum();
            offcut_value_per_mm = terms.value_per_mm * coils;
        }

        self.choices.clear();
        self.values.clear();
        let parts = &job.grades[run.grade].parts;
        for &part in parts {
            let is_drawn = parts.len() <= MOST_PARTS_TRIED || random.below(parts.len()) < MOST_PARTS_TRIED;
            if (is_drawn || run.has_part(part)) && variation.without != Some(part) {
                let bonus = random.acceptable_loss(variation.noise) - variation.noise;
                let partners = variation.partner.and_then(|partner| partner.strip_of(job, part));
                self.add_choice(run, state, part, room, Terms { bonus, offcut_value_per_mm, partners });
            }
        }

        let left = Left { width: room.width + FIT_TOLERANCE, strips: room.strips, parts: job.group.most_parts };
        self.price_width(left);
        self.setting.clear();
        self.best.clear();
        self.best_value = f64::NEG_INFINITY;
        self.nodes_left = MOST_NODES;
        self.extend(0, left, 0.0);
        state.work +=
            STEPS_OF_A_NODE * u64::from(MOST_NODES - self.nodes_left) + (PRICING_STEPS * self.values.len()) as u64;

        self.best.sort_unstable();
        run.knives.clone_from(&self.best);
    }

    /// A part's strips earn their profit, and change what its stock costs.
    fn add_choice(&mut self, run: &SlitRun, state: &mut State, part: usize, room: Room, terms: Terms) {
        let Terms { bonus, offcut_value_per_mm, partners } = terms;
        let job = state.job;
        let own = &job.parts[part];
        let Some(profit) = run.profit_per_strip(job, part) else { return };
        let profit = own.with_credit * profit - offcut_value_per_mm * own.width;
        let blanks = run.blanks_per_strip(job, part);
        let coils: u32 = run.slits.iter().map(|slit| slit.count).sum();
        let fixed = bonus - job.group.added_part_cost * f64::from(coils);
        let may_be_factory = run.slits.iter().all(|slit| own.factory_size == Some(job.reels[slit.reel].size));
        let mut cost_with = |count: u32| {
            let are_factory = may_be_factory && count == own.factory_strips;
            least_cost(state, part, More { month: run.month, blanks: f64::from(count) * blanks, are_factory }, partners)
        };

        let most = (((room.width + FIT_TOLERANCE) / own.width) as u32).min(room.strips).min(MOST_STRIPS_OF_A_PART);
        let first = self.values.len();
        let cost_without = cost_with(0);
        for count in 1..=most {
            let value = fixed + f64::from(count) * profit - (cost_with(count) - cost_without);
            let has_fallen = self.values.len() > first + 1 && value < self.values[self.values.len() - 2];
            self.values.push(value);
            // Values fall for good once the need is met, but a factory pattern may leave more over.
            if has_fallen && !may_be_factory {
                break;
            }
        }
        state.work += 20 * run.slits.len() as u64;

        // Counts beyond the best one only take more room.
        let values = &self.values[first..];
        let best = (0..values.len()).rev().max_by(|&one, &other| compare(values[one], values[other]));
        let useful = best.map_or(0, |best| best + 1);
        self.values.truncate(first + useful);
        if useful > 0 {
            self.choices.push(Choice { part, width: own.width, first, most: useful as u32, best_count: 0, gain: 0.0 });
        }
    }

    /// Finds by bisection the price at which the best choices just fill the width, and sorts them by their gain at it.
    fn price_width(&mut self, left: Left) {
        let densities = self.choices.iter().map(|choice| self.values[choice.first] / choice.width);
        let mut high = densities.fold(0.0, f64::max);
        let mut low = 0.0;
        for _ in 0..PRICING_STEPS {
            // The strips that meet a shortage may be worth many times the others, so the search is by ratio.
            self.price_of_width = if low == 0.0 { high / 3.0 } else { (low * high).sqrt() };
            for choice in &mut self.choices {
                choice.gain = 0.0;
                choice.best_count = 0;
                for count in 1..=choice.most {
                    let value = self.values[choice.first + count as usize - 1];
                    let gain = value - self.price_of_width * f64::from(count) * choice.width;
                    if gain > choice.gain {
                        choice.gain = gain;
                        choice.best_count = count;
                    }
                }
            }
            self.choices.sort_by(|one, other| compare(other.gain, one.gain));
            let best = self.choices.iter().take(left.parts);
            if best.map(|choice| f64::from(choice.best_count) * choice.width).sum::<f64>() > left.width {
                low = self.price_of_width;
            } else {
                high = self.price_of_width;
            }
        }
        self.gains_before.clear();
        let mut sum = 0.0;
        for choice in &self.choices {
            self.gains_before.push(sum);
            sum += choice.gain;
        }
        self.gains_before.push(sum);
    }

    /// The most that the choices from `first` on could add.
    #[inline]
    fn bound(&self, first: usize, left: Left) -> f64 {
        let last = first.saturating_add(left.parts).min(self.choices.len());
        self.price_of_width * left.width + self.gains_before[last] - self.gains_before[first]
    }

    /// Tries the settings that go on from the present one, which is worth `value`, with the choices from `first` on.
    fn extend(&mut self, first: usize, left: Left, value: f64) {
        if value > self.best_value && !self.setting.is_empty() {
            self.best_value = value;
            self.best.clone_from(&self.setting);
        }
        if left.parts == 0 {
            return;
        }
        for index in first..self.choices.len() {
            if self.nodes_left == 0 || value + self.bound(index, left) <= self.best_value {
                return;
            }
            self.nodes_left -= 1;
            let choice = self.choices[index];
            let fitting = ((left.width / choice.width) as u32).min(left.strips).min(choice.most);

            // The count that gains most comes first, then the smaller ones, and then the larger.
            let likeliest = choice.best_count.max(1).min(fitting);
            for count in (1..=likeliest).rev().chain(likeliest + 1..=fitting) {
                let width = left.width - f64::from(count) * choice.width;
                let left = Left { width, strips: left.strips - count, parts: left.parts - 1 };
                let value = value + self.values[choice.first + count as usize - 1];
                if value + self.bound(index + 1, left) > self.best_value {
                    self.setting.push(Knife { part: choice.part, count });
                    self.extend(index + 1, left, value);
                    self.setting.pop();
                }
            }
        }
    }
}

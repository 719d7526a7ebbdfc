//! Joins the groups' schedules into plans of the whole plant, and names generated patterns.

use super::group::Group;
use super::group_plan::GroupPlan;
use super::ideal::{Policy, Relaxation, Solution};
use super::pattern::{PatternKey, StripCount};
use crate::plan::{self, Cut, Economics, Fit, Flow, Plan};
use crate::plant::{Kind, Layout, PatternId, Plant};
use sha2::{Digest, Sha256};
use std::collections::{BTreeMap, HashMap, HashSet};

/// Without I, O, 0 and 1, which are misread on the shop floor.
const NAME_LETTERS: &[u8; 32] = b"23456789ABCDEFGHJKLMNPQRSTUVWXYZ";
const NAME_LENGTH: usize = 4;

/// What a plan counts, and so what it claims.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Sheets {
    Whole,
    Fractional,
    /// In fractions, for the cutting saving alone.
    AllAtOnce,
}

pub(super) struct Assembly<'a> {
    plant: Plant,
    groups: &'a [Group],
    firm: &'a Plan,
    generated: HashMap<Layout, PatternId>,
    codes: HashSet<String>,
}

impl<'a> Assembly<'a> {
    pub fn new(plant: Plant, groups: &'a [Group], firm: &'a Plan) -> Self {
        let codes = plant.patterns.iter().map(|pattern| pattern.code.to_uppercase()).collect();
        let earlier = plant.firm.iter().chain(&plant.earlier).filter(|cut| plant[cut.pattern].kind == Kind::Generated);
        let generated = earlier.filter_map(|cut| Some((plant.layout(&plant[cut.pattern])?, cut.pattern))).collect();
        Assembly { plant, groups, firm, generated, codes }
    }

    pub fn into_plant(self) -> Plant {
        self.plant
    }

    /// Takes one schedule for each group, with what is known of the limits for plans of its kind.
    pub fn plan<'s>(&mut self, schedules: impl Iterator<Item = (&'s GroupPlan, Fit)>, counted: Sheets) -> Plan {
        let mut flows = BTreeMap::new();
        let mut add = |flow: Flow| {
            *flows.entry((flow.cut, flow.pattern, flow.part, flow.used.unwrap_or(usize::MAX))).or_insert(0.0) +=
                flow.blanks
        };
        self.firm.flows.iter().copied().for_each(&mut add);
        let mut sheets: BTreeMap<_, _> =
            self.firm.cuts.iter().map(|cut| ((cut.month, cut.pattern), cut.sheets)).collect();
        let of_firm = Economics::of(&self.plant, self.firm);
        let mut claimed = match counted {
            Sheets::Whole => of_firm.result(),
            Sheets::Fractional => of_firm.net(),
            Sheets::AllAtOnce => of_firm.cutting_saving,
        };
        let mut fit = Fit::Kept;
        for (group, (schedule, own_fit)) in self.groups.iter().zip(schedules) {
            (claimed, fit) = (claimed + schedule.value * group.money_unit, fit.max(own_fit));
            for run in schedule.all_runs(group) {
                *sheets.entry((run.month, self.pattern(group, &run.pattern.key))).or_insert(0.0) += run.sheets;
            }
            let patterns: Vec<PatternId> =
                schedule.runs.iter().map(|run| self.pattern(group, &run.pattern.key)).collect();
            for used in &schedule.uses {
                let pattern = used
                    .run
                    .map_or_else(|| self.pattern(group, &PatternKey::Factory { part: used.part }), |run| patterns[run]);
                add(Flow {
                    pattern,
                    part: group.parts[used.part].id,
                    cut: used.cut,
                    used: used.used,
                    blanks: used.blanks,
                });
            }
        }
        let flow = |((cut, pattern, part, used), blanks)| Flow {
            pattern,
            part,
            cut,
            used: (used != usize::MAX).then_some(used),
            blanks,
        };
        let mut plan = Plan {
            cuts: sheets.into_iter().map(|((month, pattern), sheets)| Cut { month, pattern, sheets }).collect(),
            flows: flows.into_iter().map(flow).collect(),
            claimed,
            has_set_ups: counted == Sheets::Whole,
            fit: Fit::Kept,
        };
        if !plan::overruns(&self.plant, &plan).is_empty() {
            // Opening stock or firm runs may break a limit that no group has a say in.
            let given = Plan { has_set_ups: plan.has_set_ups, ..self.firm.clone() };
            plan.fit =
                if plan::overruns(&self.plant, &given).is_empty() { fit.max(Fit::NotFound) } else { Fit::Impossible };
        }
        plan
    }

    fn pattern(&mut self, group: &Group, key: &PatternKey) -> PatternId {
        let (sheet, counts) = match key {
            PatternKey::Listed { id: pattern, .. } => return *pattern,
            PatternKey::Factory { part } => return group.parts[*part].factory,
            PatternKey::Generated(layout) => (&group.formats[layout.format], &layout.strips),
        };
        let mut strips: Vec<_> = counts
            .iter()
            .map(|&StripCount { strip, count }| (group.parts[sheet.strips[strip].part].id, count))
            .collect();
        strips.sort_unstable();
        let layout = Layout { material: sheet.material, is_across: sheet.is_across, strips };
        if let Some(&known) = self.generated.get(&layout) {
            return known;
        }
        let mut pattern = self.plant.generated_pattern(&layout);
        pattern.code = self.name(&layout);
        let id = self.plant.add_pattern(pattern);
        self.generated.insert(layout, id);
        id
    }

    /// The name comes from the layout itself, so it is the same in every plan that cuts it.
    fn name(&mut self, layout: &Layout) -> String {
        let mut hash = Sha256::new_with_prefix(&self.plant[layout.material].code);
        let mut strips: Vec<_> = layout.strips.iter().map(|&(part, count)| (&self.plant[part].code, count)).collect();
        strips.sort_unstable();
        strips.iter().for_each(|(code, count)| hash.update(format!("\n{count} {code}")));
        hash.update(if layout.is_across { "\nacross" } else { "" });
        let mut letters =
            hash.finalize().into_iter().cycle().map(|byte| char::from(NAME_LETTERS[usize::from(byte) % 32]));
        let mut name: String = "G-".chars().chain(letters.by_ref().take(NAME_LENGTH)).collect();
        while !self.codes.insert(name.clone()) {
            name.extend(letters.next());
        }
        name
    }

    /// By part and month, for one blank.
    pub fn prices(&self, ideals: &[&Solution]) -> Vec<Vec<Option<f64>>> {
        let mut prices = vec![vec![None; self.plant.months()]; self.plant.parts.len()];
        // Over the limits, a price is only the penalty that the search set.
        for (group, ideal) in self.groups.iter().zip(ideals).filter(|(_, ideal)| ideal.fit == Fit::Kept) {
            let tariff = Relaxation::new(group, Policy::Ideal).blank_prices(&ideal.prices);
            for (part, by_month) in group.parts.iter().zip(tariff.needs.chunks(group.months)) {
                let price = |(&need, &price): (&f64, &f64)| {
                    (need > 0.0).then(|| {
                        if (price * part.factory_yield).abs() < 1e-10 { 0.0 } else { price * group.money_unit }
                    })
                };
                prices[part.id.0] = part.needs.iter().zip(by_month).map(price).collect();
            }
        }
        prices
    }

    /// By limit and month, for one more hour or kg in that month, or one more sheet from that month on.
    pub fn limit_prices(&self, ideals: &[&Solution]) -> Vec<Vec<f64>> {
        let months = self.plant.months();
        let mut prices = vec![vec![0.0; months]; self.plant.limits.len()];
        for (group, ideal) in self.groups.iter().zip(ideals).filter(|(_, ideal)| ideal.fit == Fit::Kept) {
            for own in group.limits.plant_prices(ideal.limit_prices(group)) {
                let in_money = |price: f64| if price < 1e-10 { 0.0 } else { price * group.money_unit };
                prices[own.limit] = own.by_month.into_iter().map(in_money).collect();
            }
        }
        prices
    }

    /// By pattern. Only listed new patterns have one.
    pub fn shortfalls(&self, ideals: &[&Solution]) -> Vec<Option<f64>> {
        let mut shortfalls = vec![None; self.plant.patterns.len()];
        for (group, ideal) in self.groups.iter().zip(ideals) {
            let relaxation = Relaxation::new(group, Policy::Ideal);
            let tariff = relaxation.blank_prices(&ideal.prices);
            for pattern in &group.listed {
                if let PatternKey::Listed { id, .. } = pattern.key {
                    shortfalls[id.0] =
                        relaxation.shortfall(pattern, &tariff).map(|shortfall| shortfall * group.money_unit);
                }
            }
        }
        shortfalls
    }
}

//! Joins the groups' schedules into plans of the whole plant, and names generated patterns.

use super::group::Group;
use super::ideal::{Relaxation, Solved};
use super::recipe::Source;
use super::schedule::Schedule;
use crate::plan::{Cut, Flow, Plan};
use crate::plant::{Layout, PatternId, Plant};
use sha2::{Digest, Sha256};
use std::collections::{BTreeMap, HashMap, HashSet};

/// Without I, O, 0 and 1, which are misread on the shop floor.
const NAME_LETTERS: &[u8; 32] = b"23456789ABCDEFGHJKLMNPQRSTUVWXYZ";
const NAME_LENGTH: usize = 4;

pub(super) struct Assembly<'a> {
    plant: Plant,
    groups: &'a [Group],
    generated: HashMap<Layout, PatternId>,
    codes: HashSet<String>,
}

impl<'a> Assembly<'a> {
    pub fn new(plant: Plant, groups: &'a [Group]) -> Self {
        let codes = plant.patterns.iter().map(|pattern| pattern.code.to_uppercase()).collect();
        Assembly { plant, groups, generated: HashMap::new(), codes }
    }

    pub fn into_plant(self) -> Plant {
        self.plant
    }

    /// Takes one schedule for each group.
    pub fn plan<'s>(&mut self, schedules: impl IntoIterator<Item = &'s Schedule>) -> Plan {
        let (mut sheets, mut factory_blanks, mut flows) = (BTreeMap::new(), BTreeMap::new(), BTreeMap::new());
        let mut claimed = 0.0;
        for (group, schedule) in self.groups.iter().zip(schedules) {
            claimed += schedule.value * group.money;
            let patterns: Vec<PatternId> =
                schedule.batches.iter().map(|batch| self.pattern(group, &batch.recipe.source)).collect();
            for (batch, &pattern) in schedule.batches.iter().zip(&patterns) {
                *sheets.entry((batch.month, pattern)).or_insert(0.0) += batch.sheets;
            }
            for used in &schedule.uses {
                let part = group.items[used.item].part;
                let Some(pattern) = used.batch.map(|batch| patterns[batch]).or(self.plant[part].factory) else {
                    continue;
                };
                *flows.entry((used.cut, pattern, part, used.used.unwrap_or(usize::MAX))).or_insert(0.0) += used.blanks;
                if used.batch.is_none() {
                    *factory_blanks.entry((used.cut, pattern)).or_insert(0.0) += used.blanks;
                }
            }
        }
        sheets.extend(
            factory_blanks
                .into_iter()
                .map(|(key, blanks): (_, f64)| (key, blanks / self.plant[key.1].yields[0].blanks)),
        );
        let flow = |((cut, pattern, part, used), blanks)| Flow {
            pattern,
            part,
            cut,
            used: (used != usize::MAX).then_some(used),
            blanks,
        };
        Plan {
            cuts: sheets.into_iter().map(|((month, pattern), sheets)| Cut { month, pattern, sheets }).collect(),
            flows: flows.into_iter().map(flow).collect(),
            claimed,
        }
    }

    fn pattern(&mut self, group: &Group, source: &Source) -> PatternId {
        let (sheet, counts) = match source {
            Source::Listed(_, pattern) => return *pattern,
            Source::Generated(sheet, counts) => (&group.sheets[*sheet], counts),
        };
        let strips = counts.iter().map(|&(strip, count)| (group.items[sheet.strips[strip].item].part, count)).collect();
        let layout = Layout { material: sheet.material, strips };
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
        for &(part, count) in &layout.strips {
            hash.update(format!("\n{count} {}", self.plant[part].code));
        }
        let mut letters =
            hash.finalize().into_iter().cycle().map(|byte| char::from(NAME_LETTERS[usize::from(byte) % 32]));
        let mut name: String = "G-".chars().chain(letters.by_ref().take(NAME_LENGTH)).collect();
        while !self.codes.insert(name.clone()) {
            name.extend(letters.next());
        }
        name
    }

    /// By part and month, for one blank.
    pub fn prices(&self, ideals: &[Solved]) -> Vec<Vec<Option<f64>>> {
        let mut prices = vec![vec![None; self.plant.months()]; self.plant.parts.len()];
        for (group, ideal) in self.groups.iter().zip(ideals) {
            for (item, by_month) in group.items.iter().zip(ideal.prices.chunks(group.months)) {
                let price = |(&need, &price): (&f64, &f64)| {
                    (need > 0.0).then(|| if price < 1e-10 { 0.0 } else { price * group.money / item.factory_yield })
                };
                prices[item.part.0] = item.needs.iter().zip(by_month).map(price).collect();
            }
        }
        prices
    }

    /// By pattern. Only listed new patterns have one.
    pub fn shortfalls(&self, ideals: &[Solved]) -> Vec<Option<f64>> {
        let mut shortfalls = vec![None; self.plant.patterns.len()];
        for (group, ideal) in self.groups.iter().zip(ideals) {
            let relaxation = Relaxation::ideal(group);
            for recipe in &group.listed {
                if let Source::Listed(_, pattern) = recipe.source {
                    shortfalls[pattern.0] =
                        relaxation.shortfall(recipe, &ideal.prices).map(|shortfall| shortfall * group.money);
                }
            }
        }
        shortfalls
    }
}

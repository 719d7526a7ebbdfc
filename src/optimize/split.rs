//! Splits a plant into groups of parts that share no pattern, grade or limit.

use super::Params;
use super::costs::Costs;
use super::firm::Firm;
use super::group::{Group, SheetFormat, Strip};
use super::limits::Limits;
use super::order;
use super::part::Part;
use super::pattern::Output;
use super::pattern::{Pattern, PatternKey, Run};
use super::resources::{self, Resource, SheetCut, UsualSheet};
use super::set_ups::SetUps;
use crate::plan::{self, Cut};
use crate::plant::{Kind, MaterialId, PartId, PatternId, Plant};
use std::collections::BTreeMap;
use std::sync::Arc;

/// A material in one direction, with the parts that may be laid out on it.
type Facing = (MaterialId, bool, Vec<PartId>);

pub(super) fn split(plant: &Plant, firm: &Firm, params: &Params) -> Vec<Group> {
    let is_wanted = |part: PartId| firm.needs[part.0].iter().sum::<f64>() + firm.surpluses[part.0] > 0.0;
    // A blank that is neither needed nor may be left over cannot be cut at all.
    let can_be_cut = |part: PartId| plant[part].factory.is_some() && (is_wanted(part) || plant[part].is_written_off());
    let mut parts: Vec<PartId> = plant.part_ids().filter(|&part| can_be_cut(part)).collect();
    order::sort_parts(plant, &mut parts);
    let is_usable =
        |&id: &PatternId| plant[id].kind == Kind::New && plant[id].yields.iter().all(|share| can_be_cut(share.part));
    let mut patterns: Vec<PatternId> = plant.pattern_ids().filter(is_usable).collect();
    order::sort_patterns(plant, &mut patterns, &parts);
    let facings = facings(plant, &parts);

    let mut links = Links((0..plant.parts.len()).collect());
    patterns.iter().for_each(|&pattern| links.join(plant[pattern].yields.iter().map(|share| share.part)));
    facings.iter().for_each(|(_, _, parts)| links.join(parts.iter().copied()));
    let all = Members { parts, patterns, facings };
    let resources = resources::list(plant);
    for resource in resources.iter().filter(|resource| resource.limit.is_some()) {
        links.join(all.users_of(plant, resource).into_iter());
    }

    let mut members: Vec<Members> = Vec::new();
    let mut by_leader = BTreeMap::new();
    for part in all.parts {
        let at = *by_leader.entry(links.leader(part)).or_insert(members.len());
        members.resize_with(members.len().max(at + 1), Members::default);
        members[at].parts.push(part);
    }
    for pattern in all.patterns {
        members[by_leader[&links.leader(plant[pattern].yields[0].part)]].patterns.push(pattern);
    }
    for facing in all.facings {
        members[by_leader[&links.leader(facing.2[0])]].facings.push(facing);
    }
    let taken = plan::loads(plant, &firm.plan);
    members.iter().map(|members| Builder::new(plant, members, &resources, &taken).group(firm, params)).collect()
}

fn facings(plant: &Plant, parts: &[PartId]) -> Vec<Facing> {
    let materials = if plant.settings.generate { order::materials(plant) } else { Vec::new() };
    let is_oblong = |material: MaterialId| plant[material].has_two_directions();
    let facing = |(material, is_across): (MaterialId, bool)| {
        let fitting = parts.iter().copied().filter(|&part| plant.may_lay_out(part, material, is_across));
        Some((material, is_across, fitting.collect::<Vec<_>>())).filter(|facing| !facing.2.is_empty())
    };
    let both_ways = materials.into_iter().flat_map(|material| [(material, false), (material, true)]);
    both_ways.filter(|&(material, is_across)| !is_across || is_oblong(material)).filter_map(facing).collect()
}

/// Disjoint sets of parts.
struct Links(Vec<usize>);

impl Links {
    fn leader(&mut self, PartId(mut part): PartId) -> usize {
        while self.0[part] != part {
            self.0[part] = self.0[self.0[part]];
            part = self.0[part];
        }
        part
    }

    fn join(&mut self, parts: impl Iterator<Item = PartId>) {
        let mut first = None;
        for part in parts {
            let leader = self.leader(part);
            self.0[leader] = *first.get_or_insert(leader);
        }
    }
}

#[derive(Default)]
struct Members {
    parts: Vec<PartId>,
    patterns: Vec<PatternId>,
    facings: Vec<Facing>,
}

impl Members {
    /// A part of each pattern that takes from the limit.
    fn users_of(&self, plant: &Plant, resource: &Resource) -> Vec<PartId> {
        let Some(material) = resource.material() else { return self.parts.clone() };
        let own = self.parts.iter().copied().filter(|&part| plant[part].material == Some(material));
        let listed = self.patterns.iter().map(|&id| &plant[id]).filter(|pattern| pattern.material == Some(material));
        let laid_out = self.facings.iter().filter(|facing| facing.0 == material).map(|facing| facing.2[0]);
        own.chain(listed.map(|pattern| pattern.yields[0].part)).chain(laid_out).collect()
    }

    fn mean(&self, figure: impl Fn(PartId) -> f64) -> f64 {
        self.parts.iter().map(|&part| figure(part)).sum::<f64>() / self.parts.len() as f64
    }

    fn money(&self, plant: &Plant) -> f64 {
        let savings: Vec<f64> =
            self.patterns.iter().map(|&pattern| plant.saving(&plant[pattern])).filter(|&saving| saving > 0.0).collect();
        let mean_saving = savings.iter().sum::<f64>() / savings.len().max(1) as f64;
        let sheet_cost = self.mean(|part| plant.blank_cost(part) * plant.factory_yield(part));
        let prices = self.facings.iter().filter_map(|facing| plant[facing.0].price);
        let likely_saving = prices.fold(0.0, f64::max) / 16.0;
        let money = if savings.is_empty() && self.facings.is_empty() {
            sheet_cost / 16.0
        } else {
            mean_saving.max(likely_saving).max(1e-6 * sheet_cost)
        };
        if money.is_normal() { money } else { 1.0 }
    }

    /// `taken` is by the plant's limit and month.
    fn limits(&self, plant: &Plant, resources: &[Resource], taken: &[Vec<f64>]) -> Limits {
        let used = resources.iter().filter(|resource| !self.users_of(plant, resource).is_empty()).copied().collect();
        let minutes = self.mean(|part| plant[part].factory.map_or(0.0, |factory| plant.minutes(&plant[factory])));
        let weight = self.mean(|part| plant[part].weight * plant.factory_yield(part));
        Limits::new(plant, used, UsualSheet { minutes, weight }, taken)
    }
}

/// Turns a plant's figures into a group's.
struct Builder<'a> {
    plant: &'a Plant,
    members: &'a Members,
    money: f64,
    index: BTreeMap<PartId, usize>,
    limits: Limits,
}

impl<'a> Builder<'a> {
    fn new(plant: &'a Plant, members: &'a Members, resources: &[Resource], taken: &[Vec<f64>]) -> Self {
        let index = members.parts.iter().copied().zip(0..).collect();
        Builder { plant, members, money: members.money(plant), index, limits: members.limits(plant, resources, taken) }
    }

    fn group(self, firm: &Firm, params: &Params) -> Group {
        let (plant, members) = (self.plant, self.members);
        let parts: Vec<Part> = members.parts.iter().filter_map(|&part| self.part(part, firm)).collect();
        let factory =
            |(at, &part): (usize, &PartId)| Some(self.pattern(PatternKey::Factory(at), plant[part].factory?, &parts));
        let listed = |(at, &id): (usize, &PatternId)| self.pattern(PatternKey::Listed(at, id), id, &parts);
        let mut group = Group {
            params: params.clone(),
            months: plant.months(),
            costs: Costs::new(plant.settings.rate),
            set_ups: SetUps {
                usual_cost: 0.0,
                take_resources: self.limits.restrict_set_ups(),
                has_shortest_run: plant.settings.shop.shortest_run > 1.0,
            },
            money_unit: self.money,
            parts: parts.clone(),
            factories: members.parts.iter().enumerate().filter_map(factory).collect(),
            listed: members.patterns.iter().enumerate().map(listed).collect(),
            formats: members.facings.iter().filter_map(|facing| self.sheet(facing)).collect(),
            most_parts: plant.settings.most_parts,
            most_strips: plant.settings.shop.most_strips.unwrap_or(u32::MAX),
            added_part_cost: plant.settings.added_part_cost / self.money,
            strip_minutes: plant.settings.shop.strip_minutes,
            shortest_run: plant.settings.shop.shortest_run,
            limits: self.limits.clone(),
            firm: vec![None; plant.months()],
            earlier: Vec::new(),
            to_beat: Vec::new(),
        };
        let of_patterns = group.factories.iter().chain(&group.listed).map(|pattern| pattern.set_up_cost);
        let all: Vec<f64> = of_patterns.chain(group.formats.iter().map(|sheet| sheet.set_up_cost)).collect();
        group.set_ups.usual_cost = all.iter().sum::<f64>() / all.len().max(1) as f64;
        for cut in &plant.firm {
            let own = self.own_pattern(&group, cut.pattern).map(|pattern| (pattern.key.clone(), cut.sheets));
            group.firm[cut.month].get_or_insert_default().extend(own);
        }
        (group.earlier, group.to_beat) = (self.own_runs(&group, &plant.earlier), self.own_runs(&group, &plant.to_beat));
        group
    }

    /// Those that are the group's, and not firm.
    fn own_runs(&self, group: &Group, cuts: &[Cut]) -> Vec<Run> {
        let run = |cut: &Cut| {
            let pattern = self.own_pattern(group, cut.pattern).filter(|pattern| group.may_cut(pattern, cut.month))?;
            Some(Run { pattern, month: cut.month, sheets: cut.sheets })
        };
        let mut runs: Vec<Run> = cuts.iter().filter(|cut| cut.sheets > 0.0).filter_map(run).collect();
        runs.sort_by(|one, other| (one.month, &one.pattern.key).cmp(&(other.month, &other.pattern.key)));
        runs
    }

    fn part(&self, id: PartId, firm: &Firm) -> Option<Part> {
        let plant = self.plant;
        Some(Part {
            id,
            factory: plant[id].factory?,
            weight: plant[id].weight,
            cost: plant.blank_cost(id) / self.money,
            months_in_process: plant[id].months_in_process,
            write_off: plant[id].is_written_off().then(|| plant.write_off_cost(id) / self.money),
            surplus: firm.surpluses[id.0],
            factory_yield: plant.factory_yield(id),
            needs: firm.needs[id.0].clone(),
        })
    }

    fn pattern(&self, key: PatternKey, id: PatternId, parts: &[Part]) -> Arc<Pattern> {
        let (plant, pattern) = (self.plant, &self.plant[id]);
        let mut outputs: Vec<Output> = pattern
            .yields
            .iter()
            .map(|share| Output { part: self.index[&share.part], blanks: share.blanks, saving: 0.0 })
            .collect();
        outputs.sort_by_key(|output| output.part);
        let usage = self.limits.usage_of(SheetCut { minutes: plant.minutes(pattern), material: pattern.material });
        let mut own =
            Pattern { key, saving: 0.0, set_up_cost: plant.set_up_cost(pattern) / self.money, usage, outputs };
        own.set_saving(plant.saving(pattern) / self.money, parts);
        Arc::new(own)
    }

    fn sheet(&self, &(material, is_across, ref parts): &Facing) -> Option<SheetFormat> {
        let (plant, shop) = (self.plant, &self.plant.settings.shop);
        let (size, weight) = (plant[material].size?.facing(is_across), plant[material].weight?);
        let loss_per_kg = plant[material].price_per_kg()? - plant[material].scrap_price;
        let strip = |&part: &PartId| {
            let (strip, blanks) = (plant[part].strip?, plant.blanks_per_strip(part, material, is_across));
            let profit = plant.waste_per_blank(part)
                + plant.cheaper_metal(part, Some(material))
                + plant[part].weight * loss_per_kg;
            Some(Strip {
                part: self.index[&part],
                width: strip.width + size.kerf,
                blanks,
                most: (size.most_strips(strip) as u32).min(shop.most_strips.unwrap_or(u32::MAX)),
                profit: blanks * profit / self.money,
            })
        };
        Some(SheetFormat {
            material,
            is_across,
            room: size.room(),
            cost: weight * loss_per_kg / self.money,
            set_up_cost: shop.set_up_cost / self.money,
            minutes: shop.sheet_minutes,
            strips: parts.iter().filter_map(strip).collect(),
        })
    }

    /// The group's form of one of the plant's patterns, if it is the group's and may be cut.
    fn own_pattern(&self, group: &Group, id: PatternId) -> Option<Arc<Pattern>> {
        let pattern = &self.plant[id];
        let first = *self.index.get(&pattern.yields.first()?.part)?;
        match pattern.kind {
            Kind::Factory => Some(group.factories[first].clone()),
            Kind::New => Some(group.listed[self.members.patterns.iter().position(|&own| own == id)?].clone()),
            Kind::Generated => {
                let layout = self.plant.layout(pattern)?;
                let is_its_sheet =
                    |sheet: &SheetFormat| (sheet.material, sheet.is_across) == (layout.material, layout.is_across);
                let sheet = group.formats.iter().position(is_its_sheet)?;
                let strip = |&(part, count): &(PartId, u32)| {
                    Some((
                        group.formats[sheet].strips.iter().position(|strip| group.parts[strip.part].id == part)?,
                        count,
                    ))
                };
                let counts = layout.strips.iter().map(strip).collect::<Option<Vec<_>>>()?;
                let is_allowed = counts.len() <= group.most_parts && pattern.strips <= group.most_strips;
                is_allowed.then(|| Arc::new(group.generated(sheet, counts)))
            }
        }
    }
}

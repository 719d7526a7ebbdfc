//! Turns the plant's figures into one group's: its own indices, and its own unit of money.

use super::coils;
use super::members::{FormatParts, Members};
use crate::optimize::Params;
use crate::optimize::costs::Costs;
use crate::optimize::firm::Firm;
use crate::optimize::format::{OffcutTerms, SheetFormat, Strip};
use crate::optimize::group::Group;
use crate::optimize::limits::Limits;
use crate::optimize::part::Part;
use crate::optimize::pattern::{Knife, Output, Pattern, PatternKey, Run, StripCount};
use crate::optimize::resources::SheetCut;
use crate::optimize::set_ups::SetUps;
use crate::optimize::slitters::FirmSetting;
use crate::plant::{self, Cut, Kind, MachineId, PartId, PatternId, Piece, Plant};
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

pub(super) struct Builder<'a> {
    plant: &'a Plant,
    members: &'a Members,
    money_unit: f64,
    parts: Vec<Part>,
    /// Each part's index in the group.
    part_indices: BTreeMap<PartId, usize>,
    limits: Limits,
}

impl<'a> Builder<'a> {
    pub fn new(plant: &'a Plant, members: &'a Members, firm: &Firm, limits: Limits) -> Self {
        let money_unit = members.money_unit(plant);
        let parts = members.parts.iter().filter_map(|&id| part(plant, firm, id, money_unit)).collect();
        let part_indices = members.parts.iter().copied().zip(0..).collect();
        Builder { plant, members, money_unit, parts, part_indices, limits }
    }

    pub fn into_group(self, params: &Params) -> Group {
        let plant = self.plant;
        let shop = &plant.settings.shop;

        let mut factories = Vec::new();
        for (at, part) in self.parts.iter().enumerate() {
            factories.push(self.pattern(PatternKey::Factory { part: at }, part.factory));
        }
        let mut listed = Vec::new();
        for (rank, &id) in self.members.patterns.iter().enumerate() {
            listed.push(self.pattern(PatternKey::Listed { rank, id }, id));
        }
        let formats: Vec<SheetFormat> = self.members.formats.iter().filter_map(|format| self.format(format)).collect();

        let slitters = coils::slitters(plant, &self.parts, &formats, self.money_unit);
        let shortest_run = if slitters.is_some() { 1.0 } else { shop.shortest_run };

        let mut group = Group {
            params: params.clone(),
            months: plant.months(),
            costs: Costs::new(plant.settings.rate),
            set_ups: SetUps {
                usual_cost: mean_set_up_cost(factories.iter().chain(&listed), &formats),
                take_resources: self.limits.restrict_set_ups(),
                has_shortest_run: shortest_run > 1.0,
            },
            money_unit: self.money_unit,
            parts: self.parts.clone(),
            machines: machines_of(factories.iter().chain(&listed), &formats),
            factories,
            listed,
            formats,
            slitters,
            most_parts: plant.settings.most_parts,
            added_part_cost: plant.settings.added_part_cost / self.money_unit,
            shortest_run,
            limits: self.limits.clone(),
            firm: vec![None; plant.months()],
            is_under_way: plant.days.is_under_way(),
            has_cards_out: !plant.days.cards.is_empty(),
            earlier: Vec::new(),
            to_beat: Vec::new(),
        };

        // A firm run of any group makes its month a firm one for all of them.
        for cut in &plant.firm {
            let own = self.own_pattern(&group, cut.pattern);
            let firm_runs = group.firm[cut.month].get_or_insert_default();
            if let Some(pattern) = own {
                firm_runs.insert(pattern.key.clone(), cut.sheets);
                if let Some(slitters) = &mut group.slitters {
                    let knives = pattern.knives.clone();
                    let setting =
                        FirmSetting { month: cut.month, machine: pattern.machine, knives, is_cut: cut.sheets > 0.0 };
                    slitters.firm_settings.push(setting);
                }
            }
        }
        group.earlier = self.own_runs(&group, &plant.earlier);
        group.to_beat = self.own_runs(&group, &plant.to_beat);
        group
    }

    /// A factory or listed pattern.
    fn pattern(&self, key: PatternKey, id: PatternId) -> Arc<Pattern> {
        let plant = self.plant;
        let given = &plant[id];
        let mut outputs = Vec::new();
        for output in &given.yields {
            outputs.push(Output { part: self.part_indices[&output.part], blanks: output.blanks, saving: 0.0 });
        }
        outputs.sort_by_key(|output| output.part);

        let machine = given.machine;
        let cut = SheetCut { machine, minutes: plant.minutes(given), material: given.material, taken: 1.0 };
        let mut pattern = Pattern::new(key, machine, outputs);
        pattern.is_as_today = given.is_factory();
        pattern.knives = self.knives_of(given).unwrap_or_default();
        pattern.set_up_cost = plant.set_up_cost(given) / self.money_unit;
        pattern.usage = self.limits.usage_of(cut);
        pattern.set_saving(plant.saving(given) / self.money_unit, &self.parts);
        Arc::new(pattern)
    }

    /// In the order of the group's parts. None where a part is not the group's.
    fn knives_of(&self, pattern: &plant::Pattern) -> Option<Vec<Knife>> {
        let mut knives = Vec::new();
        for (part, count) in &pattern.knives {
            knives.push(Knife { part: *self.part_indices.get(part)?, count: *count });
        }
        knives.sort_unstable();
        Some(knives)
    }

    /// None for a material without a size, a weight or a price, on which no part may be laid out.
    fn format(&self, format: &FormatParts) -> Option<SheetFormat> {
        let plant = self.plant;
        let machine = format.machine;
        let most_strips = plant.most_strips(format.material, machine).unwrap_or(u32::MAX);
        let material = &plant[format.material];
        let size = material.size?.facing(format.is_across);
        let loss_per_kg = material.price_per_kg()? - material.scrap_price;

        // The sheet is charged as if all of it were scrapped. Each blank wins its own weight back, and
        // saves what it would have cost in waste and dearer metal if cut the factory way.
        let mut strips = Vec::new();
        for &part in &format.parts {
            let Some(strip) = plant[part].strip else { continue };
            let blanks = plant.blanks_per_strip(part, format.material, format.is_across);
            let profit_per_blank = plant.waste_per_blank(part)
                + plant.cheaper_metal(part, Some(format.material))
                + plant[part].weight * loss_per_kg;
            strips.push(Strip {
                part: self.part_indices[&part],
                width: strip.width + size.kerf,
                blanks,
                most: (size.most_strips(strip) as u32).min(most_strips),
                profit: blanks * profit_per_blank / self.money_unit,
            });
        }
        Some(SheetFormat {
            material: format.material,
            is_across: format.is_across,
            room: size.room(),
            cost: material.weight? * loss_per_kg / self.money_unit,
            machine,
            most_strips,
            set_up_cost: plant.set_up_cost_on(machine) / self.money_unit,
            minutes: plant.minutes_each(machine) + plant.running_minutes(machine, size.length),
            strip_minutes: plant.minutes_per_strip(machine),
            offcuts: self.offcut_terms(format),
            strips,
        })
    }

    /// None where an offcut is worth no more than scrap.
    fn offcut_terms(&self, format: &FormatParts) -> Option<OffcutTerms> {
        let material = &self.plant[format.material];
        let size = material.size?.facing(format.is_across);
        let value = material.weight_of(1.0, size.strip_length()) * self.plant.offcut_premium(format.material);
        let terms = OffcutTerms {
            narrowest: self.plant.settings.shop.narrowest_offcut?,
            kerf: size.kerf,
            value_per_mm: value / self.money_unit,
            is_a_strip: material.is_coil(),
        };
        (value > 0.0).then_some(terms)
    }

    /// Those of a plan's runs that are the group's and may still be cut, by month and pattern.
    fn own_runs(&self, group: &Group, cuts: &[Cut]) -> Vec<Run> {
        let mut runs = Vec::new();
        for cut in cuts {
            if cut.sheets > 0.0
                && let Some(pattern) = self.own_pattern(group, cut.pattern)
                && group.may_cut(&pattern, cut.month)
            {
                runs.push(Run { pattern, month: cut.month, sheets: cut.sheets });
            }
        }
        runs.sort_by(|one, other| one.month.cmp(&other.month).then_with(|| one.pattern.key.cmp(&other.pattern.key)));
        runs
    }

    /// The group's form of one of the plant's patterns, if it is the group's and may be cut.
    fn own_pattern(&self, group: &Group, id: PatternId) -> Option<Arc<Pattern>> {
        let pattern = &self.plant[id];
        let first_part = *self.part_indices.get(&pattern.yields.first()?.part)?;
        if group.parts[first_part].factory == id {
            Some(group.factories[first_part].clone())
        } else if let Some(piece) = pattern.piece {
            self.own_slit(group, pattern, piece)
        } else if pattern.kind == Kind::Generated {
            self.own_generated_pattern(group, id)
        } else {
            let rank = self.members.patterns.iter().position(|&own| own == id)?;
            Some(group.listed[rank].clone())
        }
    }

    /// To the solver, every piece of a bought coil comes off a new one.
    fn own_slit(&self, group: &Group, pattern: &plant::Pattern, mut piece: Piece) -> Option<Arc<Pattern>> {
        let layout = self.plant.layout(pattern)?;
        if piece.coil.is_none() {
            piece.before = self.plant[layout.material].length() as u64;
        }
        let format = group.formats.iter().position(|format| format.is_of(&layout))?;
        group.slit(format, &self.knives_of(pattern)?, piece)
    }

    /// None where the rules on layouts have changed since the pattern was generated, and now forbid it.
    fn own_generated_pattern(&self, group: &Group, id: PatternId) -> Option<Arc<Pattern>> {
        let pattern = &self.plant[id];
        let layout = self.plant.layout(pattern)?;
        let format = group.formats.iter().position(|format| format.is_of(&layout))?;
        if layout.strips.len() > group.most_parts || pattern.strips > group.formats[format].most_strips {
            return None;
        }
        let mut strips = Vec::new();
        for &(part, count) in &layout.strips {
            let strip = group.formats[format].strips.iter().position(|strip| group.parts[strip.part].id == part)?;
            strips.push(StripCount { strip, count });
        }
        Some(group.generated(format, strips))
    }
}

/// None for a part without a factory pattern, which no group has.
fn part(plant: &Plant, firm: &Firm, id: PartId, money_unit: f64) -> Option<Part> {
    let part = &plant[id];
    Some(Part {
        id,
        factory: part.factory?,
        material: part.material,
        weight: part.weight,
        cost: plant.blank_cost(id) / money_unit,
        months_in_process: part.months_in_process,
        write_off: if part.is_written_off() { Some(plant.write_off_cost(id) / money_unit) } else { None },
        surplus: firm.surpluses[id.0],
        factory_yield: plant.factory_yield(id),
        needs: firm.needs[id.0].clone(),
    })
}

fn machines_of<'p>(patterns: impl Iterator<Item = &'p Arc<Pattern>>, formats: &[SheetFormat]) -> Vec<MachineId> {
    let mut machines: BTreeSet<MachineId> = patterns.map(|pattern| pattern.machine).collect();
    machines.extend(formats.iter().map(|format| format.machine));
    machines.into_iter().collect()
}

fn mean_set_up_cost<'p>(patterns: impl Iterator<Item = &'p Arc<Pattern>>, formats: &[SheetFormat]) -> f64 {
    let mut costs: Vec<f64> = patterns.map(|pattern| pattern.set_up_cost).collect();
    costs.extend(formats.iter().map(|format| format.set_up_cost));
    costs.iter().sum::<f64>() / costs.len().max(1) as f64
}

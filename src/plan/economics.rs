//! What a plan earns and ties up. `docs/model.md` defines the terms.
//!
//! Runs bring the cutting saving and cost their set-ups. Flows bear the capital charge for each month that their
//! blanks wait, and are then either used, which earns the process credit, or left over.

use super::{Cut, Flow, Plan, runs};
use crate::plant::Plant;

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Economics {
    /// How much less the blanks cost than they would from their factory patterns.
    pub cutting_saving: f64,
    /// The capital charge that is saved because cheaper blanks tie up less money while they are in process.
    pub process_credit: f64,
    /// The capital charge on blanks from new patterns while they wait in stock.
    pub carry_charge: f64,
    /// The capital charge on factory blanks in stock, and all write-offs.
    pub leftover_cost: f64,
    /// With that of stopping coils.
    pub set_up_cost: f64,
    pub runs: usize,
    pub sheets: f64,
    /// What the sheets cost, counting those whose price is known.
    pub metal_cost: f64,
    /// The patterns' extra costs, less what the scrap and the offcuts are worth.
    pub extras_less_scrap: f64,
    /// What all the blanks that are cut cost, after their saving.
    pub blanks_cost: f64,
    /// By month: the value at its end of the blanks that the plan has cut and not yet used.
    pub stock_values: Vec<f64>,
    /// [`Economics::result`] by month.
    pub results: Vec<f64>,
}

impl Economics {
    pub fn of(plant: &Plant, plan: &Plan) -> Self {
        let months = plant.months();
        let mut economics =
            Economics { stock_values: vec![0.0; months], results: vec![0.0; months], ..Economics::default() };
        for (cut, starts_run) in plan.cuts.iter().zip(runs::starts(plant, &plan.cuts)) {
            economics.add_cut(plant, cut, starts_run, plan.has_set_ups);
        }

        // There are many flows to a pattern or a part, so each one's figure is worked out only once.
        let mut savings_per_kg = vec![None; plant.patterns.len()];
        let blank_costs: Vec<f64> = plant.part_ids().map(|part| plant.blank_cost(part)).collect();
        for flow in &plan.flows {
            let saving_per_kg =
                *savings_per_kg[flow.pattern.0].get_or_insert_with(|| plant.saving_per_kg(&plant[flow.pattern]));
            // A sheet's saving is shared among its blanks by weight.
            let saving_per_blank = saving_per_kg * plant[flow.part].weight;
            let value = flow.blanks * (blank_costs[flow.part.0] - saving_per_blank);
            economics.blanks_cost += value;
            economics.add_waiting(plant, flow, value);
            economics.add_use(plant, flow, saving_per_blank);
        }
        economics
    }

    fn add_cut(&mut self, plant: &Plant, cut: &Cut, starts_run: bool, has_set_ups: bool) {
        let pattern = &plant[cut.pattern];
        self.runs += usize::from(starts_run);
        self.sheets += cut.sheets;

        let of_run = if starts_run { plant.set_up_cost(pattern) } else { 0.0 };
        let set_up_cost = if has_set_ups { of_run + cut.sheets * plant.stop_cost(pattern) } else { 0.0 };
        let saving = cut.sheets * plant.saving(pattern);
        self.set_up_cost += set_up_cost;
        self.cutting_saving += saving;
        self.results[cut.month] += saving - set_up_cost;

        let sheet_price = pattern.material.and_then(|material| plant[material].price).unwrap_or(0.0);
        let scrap_weight = plant.sheet_weight(pattern).map_or(0.0, |sheet| sheet - plant.blanks_weight(pattern));
        self.metal_cost += cut.sheets * sheet_price * plant.share(pattern);
        let fetched = scrap_weight * plant.scrap_price(pattern.material) + plant.offcut_credit(pattern);
        self.extras_less_scrap += cut.sheets * (pattern.extra_cost - fetched);
    }

    /// Charges a flow's `value` for each month at whose end its blanks are in stock.
    fn add_waiting(&mut self, plant: &Plant, flow: &Flow, value: f64) {
        let rate = plant.settings.rate;
        let months_held = flow.cut..flow.used.unwrap_or(plant.months());
        let charge = rate * value * months_held.len() as f64;
        if plant[flow.pattern].is_factory() {
            self.leftover_cost += charge;
        } else {
            self.carry_charge += charge;
        }
        for month in months_held {
            self.stock_values[month] += value;
            self.results[month] -= rate * value;
        }
    }

    /// Credits a flow's blanks in the month that uses them. Leftovers bear any write-off in the last month.
    fn add_use(&mut self, plant: &Plant, flow: &Flow, saving_per_blank: f64) {
        if let Some(month) = flow.used {
            let credit = plant.settings.rate * saving_per_blank * plant[flow.part].months_in_process * flow.blanks;
            self.process_credit += credit;
            self.results[month] += credit;
        } else {
            let loss = plant.write_off_cost(flow.part) * flow.blanks;
            self.leftover_cost += loss;
            self.results[plant.months() - 1] -= loss;
        }
    }

    pub fn profit(&self) -> f64 {
        self.cutting_saving + self.process_credit - self.carry_charge
    }

    /// The profit less the leftover cost.
    pub fn net(&self) -> f64 {
        self.profit() - self.leftover_cost
    }

    /// The profit less the leftover cost and the set-up cost. It is what every plan maximises.
    pub fn result(&self) -> f64 {
        self.net() - self.set_up_cost
    }

    pub fn peak_stock(&self) -> f64 {
        self.stock_values.iter().copied().fold(0.0, f64::max)
    }
}

//! What a plan earns and ties up.

use super::Plan;
use crate::plant::Plant;

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Economics {
    pub cutting_saving: f64,
    pub process_credit: f64,
    pub carry_charge: f64,
    /// The charge on factory blanks in stock, and all write-offs.
    pub leftover_cost: f64,
    pub set_up_cost: f64,
    pub runs: usize,
    pub sheets: f64,
    /// Of the sheets whose price is known.
    pub metal_cost: f64,
    /// The extra costs, less what the scrap fetches.
    pub extras_less_scrap: f64,
    /// Of all the blanks that are cut, less their saving.
    pub blanks_cost: f64,
    /// Of the blanks that the plan has cut and not yet used, at each month's end.
    pub stock_values: Vec<f64>,
    /// [`Economics::result`] by month.
    pub results: Vec<f64>,
}

impl Economics {
    pub fn of(plant: &Plant, plan: &Plan) -> Self {
        let (rate, months) = (plant.settings.rate, plant.months());
        let mut sums =
            Economics { stock_values: vec![0.0; months], results: vec![0.0; months], ..Economics::default() };
        for cut in &plan.cuts {
            sums.runs += 1;
            sums.sheets += cut.sheets;
            sums.metal_cost +=
                cut.sheets * plant[cut.pattern].material.and_then(|material| plant[material].price).unwrap_or(0.0);
            let set_up_cost = if plan.has_set_ups { plant.set_up_cost(&plant[cut.pattern]) } else { 0.0 };
            let saving = cut.sheets * plant.saving(&plant[cut.pattern]);
            sums.set_up_cost += set_up_cost;
            sums.cutting_saving += saving;
            let pattern = &plant[cut.pattern];
            let scrap = plant.sheet_weight(pattern).map_or(0.0, |sheet| sheet - plant.blanks_weight(pattern));
            sums.extras_less_scrap += cut.sheets * (pattern.extra_cost - scrap * plant.scrap_price(pattern.material));
            sums.results[cut.month] += saving - set_up_cost;
        }
        let mut savings_per_kg = vec![None; plant.patterns.len()];
        let costs: Vec<f64> = plant.part_ids().map(|part| plant.blank_cost(part)).collect();
        for flow in &plan.flows {
            let (pattern, part) = (&plant[flow.pattern], &plant[flow.part]);
            let saving_per_kg = savings_per_kg[flow.pattern.0].get_or_insert_with(|| plant.saving_per_kg(pattern));
            let saving = *saving_per_kg * part.weight;
            let value = flow.blanks * (costs[flow.part.0] - saving);
            sums.blanks_cost += value;
            let held = flow.cut..flow.used.unwrap_or(months);
            let charge = if pattern.is_factory() { &mut sums.leftover_cost } else { &mut sums.carry_charge };
            *charge += rate * value * held.len() as f64;
            for month in held {
                sums.stock_values[month] += value;
                sums.results[month] -= rate * value;
            }
            match flow.used {
                Some(month) => {
                    let credit = rate * saving * part.months_in_process * flow.blanks;
                    sums.process_credit += credit;
                    sums.results[month] += credit;
                }
                None => {
                    let loss = plant.write_off_cost(flow.part) * flow.blanks;
                    sums.leftover_cost += loss;
                    sums.results[months - 1] -= loss;
                }
            }
        }
        sums
    }

    pub fn profit(&self) -> f64 {
        self.cutting_saving + self.process_credit - self.carry_charge
    }

    /// The profit less the leftover cost.
    pub fn net(&self) -> f64 {
        self.profit() - self.leftover_cost
    }

    /// The same less the set-up cost: what every plan maximises.
    pub fn result(&self) -> f64 {
        self.net() - self.set_up_cost
    }

    pub fn peak_stock(&self) -> f64 {
        self.stock_values.iter().copied().fold(0.0, f64::max)
    }
}

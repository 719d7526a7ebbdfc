//! The last table of the Books tab: what the stock of each planned month is worth.

use crate::fields::Field;
use crate::plan::Plan;
use crate::plant::{LimitKind, MaterialId, Plant};
use crate::report::page::{Formula, NumberFormat, Page, Role};
use crate::report::tabs::Context;
use crate::report::tabs::tab_cells::TabCells;
use crate::text::{books, coils, supply};

/// The value of the stock at one month's end.
pub(in crate::report::tabs) struct StockValues {
    /// All of them, at their factory cost.
    pub blanks: Formula,
    /// Of those, the reserves.
    pub reserves: Formula,
    pub sheets: Formula,
}

/// Returns the sums by planned month.
pub(super) fn write(page: &mut Page, context: &Context, cells: &TabCells) -> Vec<StockValues> {
    let plant = context.plant;
    let top = page.next_row() + 1;
    page.caption(top, context.say(books::PLANNED_STOCKS), Role::Section);
    let mut table = page.table(top + 1);

    let mut blank_lines = Vec::new();
    for (part, balance) in plant.part_ids().zip(&cells.stock.parts) {
        let mut line = table.line(Role::Body);
        line.say(Field::Kind, books::BLANKS);
        line.text(supply::LINE, &plant[part].code);
        blank_lines.push(line.by_month(&context.months, NumberFormat::Money, |month, _| {
            let blanks = balance.closings[month].plus(balance.reserves.get(month).copied());
            blanks * cells.parts.of(part).cost
        }));
    }

    let mut sheet_lines = Vec::new();
    for id in plant.listed_materials() {
        let Some(price) = cells.parts.materials[id.0].price else { continue };
        let Some(supplied) = supplied_so_far(plant, id) else { continue };
        let mut line = table.line(Role::Body);
        line.say(Field::Kind, books::STEEL);
        line.text(supply::LINE, &plant[id].code);
        sheet_lines.push(line.by_month(&context.months, NumberFormat::Money, |month, before| {
            let change = change_in_store(cells, id, &supplied, month) * price;
            match before {
                Some(before) => before + change,
                None => change,
            }
        }));
    }

    if !plant.coils.is_empty() || plant.may_stop_coils() {
        let mut line = table.line(Role::Body);
        line.say(Field::Kind, books::STEEL);
        line.say(supply::LINE, coils::COILS);
        let values = coils_in_store(plant, &context.study.plan);
        sheet_lines.push(line.given_by_month(&context.months, &values, NumberFormat::Money));
    }

    let mut reserve_lines = Vec::new();
    for (part, balance) in plant.part_ids().zip(&cells.stock.parts).filter(|(_, balance)| !balance.reserves.is_empty())
    {
        let mut line = table.line(Role::Body);
        line.say(Field::Kind, books::OF_THEM_RESERVE);
        line.text(supply::LINE, &plant[part].code);
        let cost = cells.parts.of(part).cost;
        reserve_lines
            .push(line.by_month(&context.months, NumberFormat::Money, |month, _| balance.reserves[month] * cost));
    }

    let mut values = Vec::new();
    for month in 0..context.months.len() {
        let blanks = Formula::sum_of(&blank_lines, |line| line[month]);
        let sheets = Formula::sum_of(&sheet_lines, |line| line[month]);
        let reserves = Formula::sum_of(&reserve_lines, |line| line[month]);
        values.push(StockValues { blanks, reserves, sheets });
    }
    values
}

/// By month: what the coils of the Coils tab, the rests and the offcuts are worth at its end.
fn coils_in_store(plant: &Plant, plan: &Plan) -> Vec<f64> {
    let value_of = |id: MaterialId, length: f64| plant[id].price.unwrap_or(0.0) * length / plant[id].length();
    let mut values = vec![0.0; plant.months()];
    let mut add_from = |month: usize, more: f64| values.iter_mut().skip(month).for_each(|value| *value += more);
    for coil in &plant.coils {
        add_from(coil.first_month, f64::from(coil.count) * value_of(coil.material, coil.length as f64));
    }
    for cut in &plan.cuts {
        let pattern = &plant[cut.pattern];
        let (Some(id), Some(length)) = (pattern.material, plant.length_slit(pattern)) else { continue };
        // A bought coil joins them when it is opened.
        let opened = if plant[id].is_lot() { 0.0 } else { plant.taken(pattern) * plant[id].length() };
        let offcut = plant.offcut_weight(pattern) * (plant[id].scrap_price + plant.offcut_premium(id));
        add_from(cut.month, cut.sheets * (value_of(id, opened - length) + offcut));
    }
    values
}

/// By month: the sheets in store at the start, and all that come without a purchase. None where they are not counted.
fn supplied_so_far(plant: &Plant, id: MaterialId) -> Option<Vec<f64>> {
    if let Some(supply) = &plant[id].supply {
        return Some((0..plant.months()).map(|month| supply.through(month)).collect());
    }
    let limit = plant.limits.iter().find(|limit| limit.kind == LimitKind::Sheets(id))?;
    Some(limit.most.clone())
}

/// The sheets that come or are bought in a month, less those that are cut.
fn change_in_store(cells: &TabCells, id: MaterialId, supplied_so_far: &[f64], month: usize) -> Formula {
    let supplied_before = if month == 0 { 0.0 } else { supplied_so_far[month - 1] };
    let mut change = Formula::from(supplied_so_far[month] - supplied_before);
    if let Some(bought) = cells.bought.get(&id) {
        change = change + bought[month].plan;
    }
    if let Some(issued) = cells.metal.issued.get(&(month, Some(id))) {
        change = change - issued.plan;
    }
    change
}

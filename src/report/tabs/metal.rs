//! Metal: the sheets to issue by material and month, against today, and the scrap.

use super::Context;
use super::cutting::{CutCells, CuttingTab};
use super::parts::{MaterialCells, PartsTab};
use super::today::TodayCells;
use crate::fields::Field;
use crate::plant::MaterialId;
use crate::report::page::{Cell, Formula, HEADING_ROW, Line, NumberFormat, Page, Role, Tab, range};
use crate::text::{Text, report};
use std::collections::{BTreeMap, BTreeSet};

/// A figure of today's and of the plan's.
#[derive(Clone, Copy)]
pub(super) struct PlanAndToday {
    pub plan: Cell,
    pub today: Cell,
}

/// One line of the tab. Weights and costs are absent where they are not known.
#[derive(Clone, Copy)]
pub(super) struct MetalLine {
    pub sheets: PlanAndToday,
    pub weight: Option<PlanAndToday>,
    pub cost: Option<PlanAndToday>,
    pub blanks_weight: PlanAndToday,
    pub scrap_value: Option<PlanAndToday>,
    pub waste_cost: PlanAndToday,
}

/// The sheets by month and material.
pub(super) type SheetsIssued = BTreeMap<(usize, Option<MaterialId>), PlanAndToday>;

type Headings = (Text, Text, NumberFormat);
const SHEETS: Headings = (report::SHEETS, report::SHEETS_TODAY, NumberFormat::Count);
const WEIGHT: Headings = (report::METAL_WEIGHT, report::METAL_WEIGHT_TODAY, NumberFormat::Kilograms);
const COST: Headings = (report::METAL_COST, report::METAL_COST_TODAY, NumberFormat::Money);
const BLANKS: Headings = (report::BLANKS_WEIGHT, report::BLANKS_WEIGHT_TODAY, NumberFormat::Kilograms);
const SCRAP: Headings = (report::SCRAP, report::SCRAP_TODAY, NumberFormat::Kilograms);
const SCRAP_VALUE: Headings = (report::SCRAP_VALUE, report::SCRAP_VALUE_TODAY, NumberFormat::Money);
const WASTE: Headings = (Field::WasteCost.name(), report::WASTE_COST_TODAY, NumberFormat::Money);

fn pair(
    line: &mut Line,
    (plan_name, today_name, number_format): Headings,
    [plan, today]: [Formula; 2],
) -> PlanAndToday {
    PlanAndToday {
        plan: line.figure(plan_name, plan, number_format),
        today: line.figure(today_name, today, number_format),
    }
}

impl PlanAndToday {
    fn map(self, formula: impl Fn(Cell) -> Formula) -> [Formula; 2] {
        [formula(self.plan), formula(self.today)]
    }
}

pub(super) fn write<'a>(
    context: &'a Context,
    parts: &PartsTab,
    cutting: &CuttingTab,
    today: &TodayCells,
) -> (Page<'a>, MetalLine, SheetsIssued) {
    let plant = context.plant;
    let cuts = context.study.plan.cuts.iter().chain(&context.study.today.cuts);
    let issues: BTreeSet<(usize, Option<MaterialId>)> =
        cuts.map(|cut| (cut.month, plant[cut.pattern].material)).collect();
    let any = |known: fn(MaterialCells) -> Option<Cell>| {
        issues.iter().any(|(_, material)| parts.material(*material).and_then(known).is_some())
    };
    let (has_weights, has_prices) = (any(|sheet| sheet.weight), any(|sheet| sheet.price));

    let mut page =
        context.page(Tab::Metal, if has_weights { report::METAL_NOTE } else { report::METAL_NOTE_NO_WEIGHTS });
    let mut table = page.table(HEADING_ROW);
    table.declare_shown(&[
        (true, Field::Month.name(), NumberFormat::Text),
        (context.has_materials, Field::Material.name(), NumberFormat::Text),
    ]);
    for (is_shown, (plan, today, number_format)) in [
        (true, SHEETS),
        (has_weights, WEIGHT),
        (has_prices, COST),
        (true, BLANKS),
        (has_weights, SCRAP),
        (has_weights && has_prices, SCRAP_VALUE),
        (true, WASTE),
    ] {
        table.declare_shown(&[(is_shown, plan, number_format), (is_shown, today, number_format)]);
    }
    let label = |line: &mut Line, month: &str, material: Option<MaterialId>| {
        line.text(Field::Month, month);
        if context.has_materials {
            line.text(
                Field::Material,
                material.map_or(context.say(report::NOT_NAMED), |material| &plant[material].code),
            );
        }
    };

    let mut by_material: BTreeMap<Option<MaterialId>, Vec<MetalLine>> = BTreeMap::new();
    let mut all = Vec::new();
    for &(month, material) in &issues {
        let mut line = table.line(Role::Body);
        label(&mut line, &context.months[month], material);
        let cuts: Vec<&CutCells> = cutting.months[month].cuts.iter().filter(|cut| cut.material == material).collect();
        let issue = issue(context, &mut line, parts, material, &cuts, &today.sheets[month]);
        by_material.entry(material).or_default().push(issue);
        all.push(issue);
    }
    table.add_filter();
    for (&material, issues) in by_material.iter().filter(|_| by_material.len() > 1) {
        let mut line = table.line(Role::Shaded);
        label(&mut line, context.say(report::WHOLE_PERIOD), material);
        total(&mut line, issues, |cells| Formula::add_up(cells.iter().copied()));
    }
    let mut line = table.line(Role::Total);
    line.say(Field::Month, Field::Total.name());
    let metal = total(&mut line, &all, Formula::sum);
    drop(line);
    page.freeze(HEADING_ROW, 1);
    if has_weights {
        // With the scrap and the waste, a page would be too small to read.
        page.print.first_unprinted_column = Some(metal.blanks_weight.plan.column);
        page.print.first_unprinted_row = Some(page.next_row());
    }
    (page, metal, issues.into_iter().zip(all.iter().map(|issue| issue.sheets)).collect())
}

/// One material in one month. `sheets_today` has every part's, whatever its material.
fn issue(
    context: &Context,
    line: &mut Line,
    parts: &PartsTab,
    material: Option<MaterialId>,
    cuts: &[&CutCells],
    sheets_today: &[Cell],
) -> MetalLine {
    let sheet = parts.material(material);
    let planned = |cell: fn(&CutCells) -> Cell| Formula::sum(&cuts.iter().map(|cut| cell(cut)).collect::<Vec<_>>());
    let today = |factors: &[Vec<Cell>]| {
        let columns: Vec<&[Cell]> = [sheets_today].into_iter().chain(factors.iter().map(Vec::as_slice)).collect();
        if !context.has_materials {
            return if factors.is_empty() { Formula::sum(sheets_today) } else { Formula::sum_product(&columns) };
        }
        let codes = range(parts.rows.iter().filter_map(|part| part.material.as_ref()));
        let code = sheet.map_or_else(|| "\"\"".to_owned(), |sheet| sheet.code.address());
        let ranges: Vec<String> = columns.iter().map(|column| range(*column)).collect();
        let own = context.plant.part_ids().filter(|&part| context.plant[part].material == material);
        let value = own.map(|part| columns.iter().map(|column| column[part.0].value).product::<f64>()).sum();
        // SUMIF would take A* for a pattern. Some engines have no EXACT over a range, so it is only used where it must be.
        let is_own =
            if context.has_like_materials { format!("EXACT({codes},{code})") } else { format!("({codes}={code})") };
        Formula::call(format!("SUMPRODUCT(--{is_own},{})", ranges.join(",")), value)
    };
    let sheets = pair(line, SHEETS, [planned(|cut| cut.sheets), today(&[])]);
    let weight =
        sheet.and_then(|sheet| sheet.weight).map(|weight| pair(line, WEIGHT, sheets.map(|sheets| sheets * weight)));
    let cost = sheet.and_then(|sheet| sheet.price).map(|price| pair(line, COST, sheets.map(|sheets| sheets * price)));
    let blanks_today = today(&[parts.column(|part| part.factory_yield), parts.column(|part| part.weight)]);
    let blanks_weight = pair(line, BLANKS, [planned(|cut| cut.weight), blanks_today]);
    let scrap_value = scrap(line, weight, blanks_weight).zip(sheet).filter(|_| cost.is_some());
    let scrap_value =
        scrap_value.map(|(scrap, sheet)| pair(line, SCRAP_VALUE, scrap.map(|scrap| scrap * sheet.scrap_price)));
    let waste_cost =
        pair(line, WASTE, [planned(|cut| cut.waste_cost), today(&[parts.column(|part| part.factory_waste)])]);
    MetalLine { sheets, weight, cost, blanks_weight, scrap_value, waste_cost }
}

fn scrap(line: &mut Line, weight: Option<PlanAndToday>, blanks: PlanAndToday) -> Option<PlanAndToday> {
    weight.map(|weight| pair(line, SCRAP, [weight.plan - blanks.plan, weight.today - blanks.today]))
}

/// A column has a total only where every line has its figure.
fn total(line: &mut Line, issues: &[MetalLine], add: fn(&[Cell]) -> Formula) -> MetalLine {
    let sum = |line: &mut Line, headings, pairs: Vec<PlanAndToday>| {
        let (plan, today): (Vec<Cell>, Vec<Cell>) = pairs.into_iter().map(|pair| (pair.plan, pair.today)).unzip();
        pair(line, headings, [add(&plan), add(&today)])
    };
    let each = |figure: fn(&MetalLine) -> PlanAndToday| issues.iter().map(figure).collect();
    let known = |figure: fn(&MetalLine) -> Option<PlanAndToday>| {
        issues.iter().map(figure).collect::<Option<Vec<_>>>().filter(|pairs| !pairs.is_empty())
    };
    let sheets = sum(line, SHEETS, each(|issue| issue.sheets));
    let weight = known(|issue| issue.weight).map(|pairs| sum(line, WEIGHT, pairs));
    let cost = known(|issue| issue.cost).map(|pairs| sum(line, COST, pairs));
    let blanks_weight = sum(line, BLANKS, each(|issue| issue.blanks_weight));
    scrap(line, weight, blanks_weight);
    let scrap_value = known(|issue| issue.scrap_value).map(|pairs| sum(line, SCRAP_VALUE, pairs));
    MetalLine {
        sheets,
        weight,
        cost,
        blanks_weight,
        scrap_value,
        waste_cost: sum(line, WASTE, each(|issue| issue.waste_cost)),
    }
}

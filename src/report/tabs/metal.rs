//! Metal: the sheets to issue to the shear by month and material, beside today's, and the scrap that they leave.
//!
//! The plan's figures are sums over the Cutting plan's runs, or for coils over the Slits tab. Today's are sums over the parts on the Stock tab.

use super::Context;
use super::comparison::PlanAndToday;
use super::cutting::{CutCells, CuttingTab};
use super::parts::PartsTab;
use super::slits::SlitCells;
use super::today::TodayCells;
use crate::fields::Field;
use crate::plant::{MaterialForm, MaterialId};
use crate::report::page::{Cell, Formula, HEADING_ROW, Line, NumberFormat, Page, Role, Tab, Table, range};
use crate::text::{Text, coils, report};
use std::collections::{BTreeMap, BTreeSet};

pub(super) struct MetalTab {
    pub total: MetalLine,
    pub issued: SheetsIssued,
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

/// The sheets by month and material. Of coils, only those that are bought count, each when it is first threaded.
pub(super) type SheetsIssued = BTreeMap<(usize, Option<MaterialId>), PlanAndToday>;

/// What the plan cuts of one material in one month.
struct Batch {
    sheets: Formula,
    blanks_weight: Formula,
    waste_cost: Formula,
    offcut_credit: Option<Formula>,
    /// These three are only for coils, which differ among themselves.
    weight: Option<Formula>,
    cost: Option<Formula>,
    opened: Option<Formula>,
}

impl Batch {
    fn of_sheets(cuts: &[&CutCells]) -> Batch {
        Batch {
            sheets: Formula::sum_of(cuts, |cut| cut.sheets),
            blanks_weight: Formula::sum_of(cuts, |cut| cut.weight),
            waste_cost: Formula::sum_of(cuts, |cut| cut.waste_cost),
            offcut_credit: sum_if_any(cuts.iter().filter_map(|cut| cut.offcut_credit).collect()),
            weight: None,
            cost: None,
            opened: None,
        }
    }

    fn of_coils(slits: &[&SlitCells]) -> Batch {
        Batch {
            sheets: Formula::sum_of(slits, |slit| slit.coils),
            blanks_weight: Formula::sum_of(slits, |slit| slit.blanks_weight),
            waste_cost: Formula::sum_of(slits, |slit| slit.waste_cost),
            offcut_credit: sum_if_any(slits.iter().filter_map(|slit| slit.offcut_credit).collect()),
            weight: Some(Formula::sum_of(slits, |slit| slit.weight)),
            cost: Some(Formula::sum_of(slits, |slit| slit.cost)),
            opened: Some(Formula::sum_of(slits, |slit| slit.opened)),
        }
    }
}

fn sum_if_any(cells: Vec<Cell>) -> Option<Formula> {
    (!cells.is_empty()).then(|| Formula::sum(&cells))
}

/// The two columns of one figure.
struct Columns {
    plan: Text,
    today: Text,
    number_format: NumberFormat,
}

const SHEETS: Columns = Columns::new(report::SHEETS, report::SHEETS_TODAY, NumberFormat::Count);
const WEIGHT: Columns = Columns::new(report::METAL_WEIGHT, report::METAL_WEIGHT_TODAY, NumberFormat::Kilograms);
const COST: Columns = Columns::new(report::METAL_COST, report::METAL_COST_TODAY, NumberFormat::Money);
const BLANKS: Columns = Columns::new(report::BLANKS_WEIGHT, report::BLANKS_WEIGHT_TODAY, NumberFormat::Kilograms);
const SCRAP: Columns = Columns::new(report::SCRAP, report::SCRAP_TODAY, NumberFormat::Kilograms);
const SCRAP_VALUE: Columns = Columns::new(report::SCRAP_VALUE, report::SCRAP_VALUE_TODAY, NumberFormat::Money);
const WASTE: Columns = Columns::new(Field::WasteCost.name(), report::WASTE_COST_TODAY, NumberFormat::Money);

/// How a line of totals adds up its cells: by a range where they are adjacent, and else one by one.
type AddUp = fn(&[Cell]) -> Formula;

impl Columns {
    const fn new(plan: Text, today: Text, number_format: NumberFormat) -> Columns {
        Columns { plan, today, number_format }
    }

    fn declare(&self, table: &mut Table) {
        table.declare(self.plan, self.number_format);
        table.declare(self.today, self.number_format);
    }

    fn write(&self, line: &mut Line, plan: Formula, today: Formula) -> PlanAndToday {
        PlanAndToday {
            plan: line.figure(self.plan, plan, self.number_format),
            today: line.figure(self.today, today, self.number_format),
        }
    }

    /// The plan's figure is its `own`, where it has one.
    fn write_product(&self, line: &mut Line, quantity: PlanAndToday, each: Cell, own: Option<Formula>) -> PlanAndToday {
        self.write(line, own.unwrap_or(quantity.plan * each), quantity.today * each)
    }

    fn write_total(&self, line: &mut Line, figures: impl Iterator<Item = PlanAndToday>, add: AddUp) -> PlanAndToday {
        let (plan, today): (Vec<Cell>, Vec<Cell>) = figures.map(|figure| (figure.plan, figure.today)).unzip();
        self.write(line, add(&plan), add(&today))
    }

    /// Writes a total only where every line has its figure, as it would otherwise mislead.
    fn write_total_if_known(
        &self,
        line: &mut Line,
        figures: impl Iterator<Item = Option<PlanAndToday>>,
        add: AddUp,
    ) -> Option<PlanAndToday> {
        let figures: Vec<PlanAndToday> = figures.collect::<Option<_>>()?;
        if figures.is_empty() {
            return None;
        }
        Some(self.write_total(line, figures.into_iter(), add))
    }
}

pub(super) fn write<'a>(
    context: &'a Context,
    parts: &PartsTab,
    cutting: &CuttingTab,
    slits: &[SlitCells],
    today: &TodayCells,
) -> (Page<'a>, MetalTab) {
    // There is a line for each month and material of which the plan or today's way cuts any.
    let cuts = context.study.plan.cuts.iter().chain(&context.study.today.cuts);
    let batches: BTreeSet<(usize, Option<MaterialId>)> = cuts
        .map(|cut| (cut.month, context.plant[cut.pattern].material.map(|own| context.plant.listed_as(own))))
        .collect();
    let materials: Vec<_> = batches.iter().filter_map(|(_, material)| parts.material(*material)).collect();
    let has_weights = materials.iter().any(|material| material.weight.is_some());
    let has_prices = materials.iter().any(|material| material.price.is_some());

    let note = if has_weights { report::METAL_NOTE } else { report::METAL_NOTE_NO_WEIGHTS };
    let mut page = context.page(Tab::Metal, note);
    let mut table = page.table(HEADING_ROW);
    declare_columns(context, &mut table, has_weights, has_prices);

    let mut issued = SheetsIssued::new();
    let mut by_material: BTreeMap<Option<MaterialId>, Vec<MetalLine>> = BTreeMap::new();
    let mut all = Vec::new();
    for (month, material) in batches {
        let mut line = table.line(Role::Body);
        write_label(context, &mut line, &context.months[month], material);
        let batch = if context.plant.form_of(material) == MaterialForm::Coil {
            Batch::of_coils(
                &slits.iter().filter(|slit| slit.month == month && Some(slit.material) == material).collect::<Vec<_>>(),
            )
        } else {
            Batch::of_sheets(
                &cutting.months[month].cuts.iter().filter(|cut| cut.material == material).collect::<Vec<_>>(),
            )
        };
        let opened = batch.opened.clone();
        let cells = write_batch(context, &mut line, parts, material, batch, &today.sheets[month]);
        let plan =
            opened.map_or(cells.sheets.plan, |opened| line.figure(coils::COILS_OPENED, opened, NumberFormat::Count));
        issued.insert((month, material), PlanAndToday { plan, ..cells.sheets });
        by_material.entry(material).or_default().push(cells);
        all.push(cells);
    }
    table.add_filter();

    if by_material.len() > 1 {
        for (&material, lines) in &by_material {
            let mut line = table.line(Role::Shaded);
            write_label(context, &mut line, context.say(report::WHOLE_PERIOD), material);
            write_totals(&mut line, lines, |cells| Formula::add_up(cells.iter().copied()));
        }
    }
    let mut line = table.line(Role::Total);
    line.say(Field::Month, Field::Total.name());
    let total = write_totals(&mut line, &all, Formula::sum);
    drop(line);

    page.freeze(HEADING_ROW, 1);
    if has_weights {
        // The table runs over two pages, which would part the figures below it from their names.
        page.print.first_unprinted_row = Some(page.next_row());
    }
    (page, MetalTab { total, issued })
}

fn declare_columns(context: &Context, table: &mut Table, has_weights: bool, has_prices: bool) {
    table.declare(Field::Month, NumberFormat::Text);
    if context.has_materials {
        table.declare(Field::Material, NumberFormat::Text);
    }
    SHEETS.declare(table);
    if has_weights {
        WEIGHT.declare(table);
    }
    if has_prices {
        COST.declare(table);
    }
    BLANKS.declare(table);
    if has_weights {
        SCRAP.declare(table);
    }
    if has_weights && has_prices {
        SCRAP_VALUE.declare(table);
    }
    WASTE.declare(table);
    if context.has_coils {
        table.declare(coils::COILS_OPENED, NumberFormat::Count);
    }
}

fn write_label(context: &Context, line: &mut Line, month: &str, material: Option<MaterialId>) {
    line.text(Field::Month, month);
    if context.has_materials {
        let name = material.map_or(context.say(report::NOT_NAMED), |material| &context.plant[material].code);
        line.text(Field::Material, name);
    }
}

/// Writes the figures of one material in one month. `sheets_today` has every part's, whatever its material.
fn write_batch(
    context: &Context,
    line: &mut Line,
    parts: &PartsTab,
    material: Option<MaterialId>,
    batch: Batch,
    sheets_today: &[Cell],
) -> MetalLine {
    let sheet = parts.material(material);
    let today = sum_over_parts(context, parts, material, &[sheets_today]);
    let sheets = SHEETS.write(line, batch.sheets, today);
    let weight =
        sheet.and_then(|sheet| sheet.weight).map(|weight| WEIGHT.write_product(line, sheets, weight, batch.weight));
    let cost = sheet.and_then(|sheet| sheet.price).map(|price| COST.write_product(line, sheets, price, batch.cost));

    let yields = parts.column(|part| part.factory_yield);
    let weights = parts.column(|part| part.weight);
    let today = sum_over_parts(context, parts, material, &[sheets_today, &yields, &weights]);
    let blanks_weight = BLANKS.write(line, batch.blanks_weight, today);

    let mut scrap_value = None;
    if let (Some(sheet), Some(weight)) = (sheet, weight) {
        let scrap = write_scrap(line, weight, blanks_weight);
        if cost.is_some() {
            let credits: Vec<Cell> = parts.rows.iter().filter_map(|part| part.offcut_credit).collect();
            let credit_today =
                (!credits.is_empty()).then(|| sum_over_parts(context, parts, material, &[sheets_today, &credits]));
            let plan = (scrap.plan * sheet.scrap_price).plus(batch.offcut_credit);
            scrap_value = Some(SCRAP_VALUE.write(line, plan, (scrap.today * sheet.scrap_price).plus(credit_today)));
        }
    }

    let today = sum_over_parts(context, parts, material, &[sheets_today, &parts.column(|part| part.factory_waste)]);
    let waste_cost = WASTE.write(line, batch.waste_cost, today);
    MetalLine { sheets, weight, cost, blanks_weight, scrap_value, waste_cost }
}

/// Multiplies columns that have a row for each part, and sums the rows of the parts that are of this material.
fn sum_over_parts(context: &Context, parts: &PartsTab, material: Option<MaterialId>, columns: &[&[Cell]]) -> Formula {
    if !context.has_materials {
        return if let [only] = columns { Formula::sum(only) } else { Formula::sum_product(columns) };
    }
    let codes = range(parts.rows.iter().filter_map(|part| part.material.as_ref()));
    let code = match parts.material(material) {
        Some(sheet) => sheet.code.address(),
        None => "\"\"".to_owned(),
    };
    // SUMIF would take the star in a code such as A* for a wildcard, so the codes are compared instead.
    // Some programs have no EXACT over a range, so it is used only where `=` might confuse two codes.
    let is_of_material =
        if context.has_like_materials { format!("EXACT({codes},{code})") } else { format!("({codes}={code})") };
    let ranges: Vec<String> = columns.iter().map(|column| range(*column)).collect();

    let of_material = context.plant.part_ids().filter(|&part| context.plant[part].material == material);
    let value = of_material.map(|part| columns.iter().map(|column| column[part.0].value).product::<f64>()).sum();
    Formula::call(format!("SUMPRODUCT(--{is_of_material},{})", ranges.join(",")), value)
}

fn write_scrap(line: &mut Line, sheets_weight: PlanAndToday, blanks_weight: PlanAndToday) -> PlanAndToday {
    SCRAP.write(line, sheets_weight.plan - blanks_weight.plan, sheets_weight.today - blanks_weight.today)
}

fn write_totals(line: &mut Line, batches: &[MetalLine], add: AddUp) -> MetalLine {
    let sheets = SHEETS.write_total(line, batches.iter().map(|batch| batch.sheets), add);
    let weight = WEIGHT.write_total_if_known(line, batches.iter().map(|batch| batch.weight), add);
    let cost = COST.write_total_if_known(line, batches.iter().map(|batch| batch.cost), add);
    let blanks_weight = BLANKS.write_total(line, batches.iter().map(|batch| batch.blanks_weight), add);
    if let Some(weight) = weight {
        write_scrap(line, weight, blanks_weight);
    }
    let scrap_value = SCRAP_VALUE.write_total_if_known(line, batches.iter().map(|batch| batch.scrap_value), add);
    let waste_cost = WASTE.write_total(line, batches.iter().map(|batch| batch.waste_cost), add);
    MetalLine { sheets, weight, cost, blanks_weight, scrap_value, waste_cost }
}

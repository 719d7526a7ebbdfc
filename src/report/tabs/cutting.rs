//! Cutting plan: a printed page for each month, with the accountant's columns beyond the print area.

use super::Context;
use super::parts::PartsTab;
use super::patterns::PatternsTab;
use crate::fields::Field;
use crate::plan::Cut;
use crate::plant::{MaterialId, PartId, PatternId};
use crate::report::page::{Cell, Formula, HEADING_ROW, Line, NumberFormat, Page, Role, Style, Tab, Table};
use crate::text::{report, shop};

pub(super) struct CuttingTab {
    pub months: Vec<MonthCells>,
    /// By part and month: its blanks from new patterns, and from its factory pattern.
    pub blanks: Vec<Vec<[Vec<BlankCells>; 2]>>,
}

pub(super) struct MonthCells {
    /// By material.
    pub cuts: Vec<CutCells>,
    pub sheets: Cell,
    pub blanks: Cell,
    pub waste_avoided: Cell,
    pub cheaper_metal: Option<Cell>,
    pub extra_cost: Cell,
    pub in_process: Cell,
    pub set_up_cost: Option<Cell>,
    pub minutes: Option<Cell>,
    /// The month's first and last lines.
    pub lines: Option<(BlankCells, BlankCells)>,
}

impl MonthCells {
    pub fn runs(&self) -> Formula {
        Formula::count_above_zero(&self.cuts.iter().map(|cut| cut.sheets).collect::<Vec<_>>())
    }
}

pub(super) struct CutCells {
    pub pattern: PatternId,
    pub material: Option<MaterialId>,
    pub sheets: Cell,
    pub weight: Cell,
    pub waste_cost: Cell,
}

#[derive(Clone, Copy)]
pub(super) struct BlankCells {
    pub part: Cell,
    pub blanks: Cell,
}

pub(super) fn write<'a>(context: &'a Context, parts: &PartsTab, patterns: &PatternsTab) -> (Page<'a>, CuttingTab) {
    let plant = context.plant;
    let note = if context.study.fractional { report::CUTTING_NOTE_FRACTIONAL } else { report::CUTTING_NOTE };
    let mut page =
        Page::titled(Tab::CuttingPlan, &context.theme, &note.fill(context.theme.language, &[&context.input.name]));
    let mut table = page.table(HEADING_ROW);
    declare(context, &mut table);

    let blanks = vec![vec![Default::default(); plant.months()]; parts.rows.len()];
    let mut cutting = CuttingTab { months: Vec::new(), blanks };
    for (month, name) in context.months.iter().enumerate() {
        if month > 0 {
            table.page.break_before(table.row);
        }
        table.page.set_height(table.row, 34.0);
        table.page.caption(table.row, name, Role::Section);
        table.row += 1;
        let (first, mut cut_cells, mut lines) = (table.row, Vec::new(), None);
        for cut in context.runs_in(month) {
            let (cells, yields) = write_cut(context, cut, parts, patterns, &mut table);
            for (part, blanks) in yields {
                cutting.blanks[part.0][month][usize::from(plant[cut.pattern].is_factory())].push(blanks);
                lines = Some((lines.map_or(blanks, |(first, _)| first), blanks));
            }
            cut_cells.push(cells);
        }
        let mut line = table.line(Role::Total);
        line.text(Field::Month, name);
        line.say(Field::Pattern, if cut_cells.is_empty() { report::NOTHING_TO_CUT } else { Field::Total.name() });
        let [sheets, blanks] = [report::SHEETS, Field::Blanks.name()].map(|name| line.total_from(name, first));
        let [_, _, waste_avoided] = [report::BLANKS_WEIGHT, Field::WasteCost.name(), report::WASTE_AVOIDED]
            .map(|name| line.total_from(name, first));
        let cheaper_metal = context.has_cheaper_metal.then(|| line.total_from(report::CHEAPER_METAL, first));
        let [extra_cost, in_process] =
            [Field::ExtraCost.name(), report::SAVING_IN_PROCESS].map(|name| line.total_from(name, first));
        cutting.months.push(MonthCells {
            cuts: cut_cells,
            sheets,
            blanks,
            waste_avoided,
            cheaper_metal,
            extra_cost,
            in_process,
            set_up_cost: context.has_set_up_costs.then(|| line.total_from(Field::SetUpCost, first)),
            minutes: context.has_hours.then(|| line.total_from(shop::MINUTES, first)),
            lines,
        });
    }
    table.add_filter();
    page.freeze(HEADING_ROW, 2);
    (page, cutting)
}

fn declare(context: &Context, table: &mut Table) {
    table.declare_shown(&[
        (true, Field::Month.name(), NumberFormat::Text),
        (true, Field::Pattern.name(), NumberFormat::Text),
        (true, Field::Kind.name(), NumberFormat::Text),
        (context.has_materials, Field::Material.name(), NumberFormat::Text),
        (true, report::SHEETS, NumberFormat::Count),
        (context.has_strips, report::STRIPS, NumberFormat::Text),
        (true, Field::Part.name(), NumberFormat::Text),
        (context.has_names, Field::Name.name(), NumberFormat::Text),
        (true, report::BLANKS_PER_SHEET, NumberFormat::Whole),
        (true, Field::Blanks.name(), NumberFormat::Count),
    ]);
    let first_unprinted = table.width();
    (table.page.print.first_unprinted_column, table.page.print.keeps_blocks_whole) = (Some(first_unprinted), true);
    table.declare_shown(&[
        (true, report::BLANKS_WEIGHT, NumberFormat::Kilograms),
        (true, Field::WasteCost.name(), NumberFormat::Money),
        (true, report::WASTE_AVOIDED, NumberFormat::Money),
        (context.has_cheaper_metal, report::CHEAPER_METAL, NumberFormat::Money),
        (true, Field::ExtraCost.name(), NumberFormat::Money),
        (true, report::SAVING_IN_PROCESS, NumberFormat::Money),
        (context.has_set_up_costs, Field::SetUpCost.name(), NumberFormat::Money),
        (context.has_hours, shop::MINUTES, NumberFormat::TwoDecimals),
    ]);
    // Wide enough that their headings do not make the printed ones taller.
    (first_unprinted..table.width()).for_each(|column| table.page.widen(column, 140.0));
    let note = context.say(report::NOT_PRINTED);
    table.page.merge(1, first_unprinted..=table.width() - 1, note, Style::wrapped(Role::Note));
}

/// A line for each part, the first of which describes the sheets.
fn write_cut(
    context: &Context,
    cut: &Cut,
    parts: &PartsTab,
    patterns: &PatternsTab,
    table: &mut Table,
) -> (CutCells, Vec<(PartId, BlankCells)>) {
    let (pattern, per_sheet) = (&context.plant[cut.pattern], patterns.of(cut.pattern));
    let mut line = table.line(Role::Body);
    line.with_role(Role::Repeat, |line| line.text(Field::Month, &context.months[cut.month]));
    line.with_role(Role::Strong, |line| line.text(Field::Pattern, &pattern.code));
    line.with_role(if pattern.is_factory() { Role::Shaded } else { Role::Body }, |line| {
        line.text(Field::Kind, context.kind(pattern))
    });
    if context.has_materials {
        line.text(Field::Material, context.material(pattern.material));
    }
    let sheets = line.with_role(Role::Strong, |line| line.figure(report::SHEETS, cut.sheets, NumberFormat::Count));
    if let Some(layout) = context.plant.layout(pattern) {
        line.text(report::STRIPS, &context.strips(&layout));
    }
    let write_yield = |line: &mut Line, at: usize| {
        let part = context.name_part(line, pattern.yields[at].part);
        let each = line.figure(report::BLANKS_PER_SHEET, per_sheet.blanks[at], NumberFormat::Whole);
        (
            pattern.yields[at].part,
            BlankCells { part, blanks: line.figure(Field::Blanks, sheets * each, NumberFormat::Count) },
        )
    };
    let mut yields = vec![write_yield(&mut line, 0)];
    let weight = line.figure(report::BLANKS_WEIGHT, sheets * per_sheet.weight, NumberFormat::Kilograms);
    let waste_cost = line.figure(Field::WasteCost, sheets * per_sheet.waste_cost, NumberFormat::Money);
    if let Some(savings) = &per_sheet.savings {
        line.figure(report::WASTE_AVOIDED, sheets * savings.waste_avoided, NumberFormat::Money);
        if let Some(cheaper_metal) = savings.cheaper_metal {
            line.figure(report::CHEAPER_METAL, sheets * cheaper_metal, NumberFormat::Money);
        }
        line.figure(Field::ExtraCost, sheets * savings.extra_cost, NumberFormat::Money);
        line.figure(report::SAVING_IN_PROCESS, sheets * savings.in_process, NumberFormat::Money);
    }
    if let Some(cost) = per_sheet.shearing.set_up_cost {
        line.figure(
            Field::SetUpCost,
            Formula::call(format!("IF({}>0,{},0)", sheets.address(), cost.address()), cost.value),
            NumberFormat::Money,
        );
    }
    if let Some(minutes) = per_sheet.shearing.minutes {
        line.figure(
            shop::MINUTES,
            Formula::add_up([sheets * minutes].into_iter().chain(parts.shop.set_up_minutes.map(Formula::from))),
            NumberFormat::TwoDecimals,
        );
    }
    drop(line);
    for at in 1..pattern.yields.len() {
        let mut line = table.continuation_line();
        line.with_role(Role::Repeat, |line| {
            line.text(Field::Month, &context.months[cut.month]);
            line.text(Field::Pattern, &pattern.code);
        });
        yields.push(write_yield(&mut line, at));
    }
    (CutCells { pattern: cut.pattern, material: pattern.material, sheets, weight, waste_cost }, yields)
}

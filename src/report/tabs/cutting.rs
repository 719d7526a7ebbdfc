//! Cutting plan: a printed page for each month, with the accountant's columns beyond the print area.

use super::Context;
use super::parts::Parts;
use super::patterns::Patterns;
use crate::fields::Field;
use crate::plan::Cut;
use crate::plant::{MaterialId, PartId, PatternId};
use crate::report::page::{Cell, Digits, Formula, HEADING_ROW, Line, Look, Page, Style, Tab, Table};
use crate::text::{report, shop};

pub(super) struct Cutting {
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

pub(super) fn write<'a>(context: &'a Context, parts: &Parts, patterns: &Patterns) -> (Page<'a>, Cutting) {
    let plant = context.plant;
    let note = if context.study.fractional { report::CUTTING_NOTE_FRACTIONAL } else { report::CUTTING_NOTE };
    let mut page =
        Page::titled(Tab::CuttingPlan, &context.theme, &note.fill(context.theme.language, &[&context.source.name]));
    let mut table = page.table(HEADING_ROW);
    declare(context, &mut table);

    let blanks = vec![vec![Default::default(); plant.months()]; parts.rows.len()];
    let mut cutting = Cutting { months: Vec::new(), blanks };
    for (month, name) in context.months.iter().enumerate() {
        if month > 0 {
            table.page.break_before(table.row);
        }
        table.page.set_height(table.row, 34.0);
        table.page.caption(table.row, name, Look::Section);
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
        let mut line = table.line(Look::Total);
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
        (true, Field::Month.name(), Digits::Text),
        (true, Field::Pattern.name(), Digits::Text),
        (true, Field::Kind.name(), Digits::Text),
        (context.has_materials, Field::Material.name(), Digits::Text),
        (true, report::SHEETS, Digits::Count),
        (context.has_strips, report::STRIPS, Digits::Text),
        (true, Field::Part.name(), Digits::Text),
        (context.has_names, Field::Name.name(), Digits::Text),
        (true, report::BLANKS_PER_SHEET, Digits::Whole),
        (true, Field::Blanks.name(), Digits::Count),
    ]);
    let first_unprinted = table.width();
    (table.page.print.unprinted, table.page.print.keeps_blocks_whole) = (Some(first_unprinted), true);
    table.declare_shown(&[
        (true, report::BLANKS_WEIGHT, Digits::Kilograms),
        (true, Field::WasteCost.name(), Digits::Money),
        (true, report::WASTE_AVOIDED, Digits::Money),
        (context.has_cheaper_metal, report::CHEAPER_METAL, Digits::Money),
        (true, Field::ExtraCost.name(), Digits::Money),
        (true, report::SAVING_IN_PROCESS, Digits::Money),
        (context.has_set_up_costs, Field::SetUpCost.name(), Digits::Money),
        (context.has_hours, shop::MINUTES, Digits::Time),
    ]);
    // Wide enough that their headings do not make the printed ones taller.
    (first_unprinted..table.width()).for_each(|column| table.page.widen(column, 140.0));
    let note = context.say(report::NOT_PRINTED);
    table.page.spread(1, first_unprinted..=table.width() - 1, note, Style::prose(Look::Note));
}

/// A line for each part, the first of which describes the sheets.
fn write_cut(
    context: &Context,
    cut: &Cut,
    parts: &Parts,
    patterns: &Patterns,
    table: &mut Table,
) -> (CutCells, Vec<(PartId, BlankCells)>) {
    let (pattern, per_sheet) = (&context.plant[cut.pattern], patterns.of(cut.pattern));
    let mut line = table.line(Look::Body);
    line.as_look(Look::Repeat, |line| line.text(Field::Month, &context.months[cut.month]));
    line.as_look(Look::Strong, |line| line.text(Field::Pattern, &pattern.code));
    line.as_look(if pattern.is_factory() { Look::Shaded } else { Look::Body }, |line| {
        line.text(Field::Kind, context.kind(pattern))
    });
    if context.has_materials {
        line.text(Field::Material, context.material(pattern.material));
    }
    let sheets = line.as_look(Look::Strong, |line| line.figure(report::SHEETS, cut.sheets, Digits::Count));
    if let Some(layout) = context.plant.layout(pattern) {
        line.text(report::STRIPS, &context.strips(&layout));
    }
    let write_yield = |line: &mut Line, at: usize| {
        let part = context.name_part(line, pattern.yields[at].part);
        let each = line.figure(report::BLANKS_PER_SHEET, per_sheet.blanks[at], Digits::Whole);
        (pattern.yields[at].part, BlankCells { part, blanks: line.figure(Field::Blanks, sheets * each, Digits::Count) })
    };
    let mut yields = vec![write_yield(&mut line, 0)];
    let weight = line.figure(report::BLANKS_WEIGHT, sheets * per_sheet.weight, Digits::Kilograms);
    let waste_cost = line.figure(Field::WasteCost, sheets * per_sheet.waste_cost, Digits::Money);
    if let Some(savings) = &per_sheet.savings {
        line.figure(report::WASTE_AVOIDED, sheets * savings.waste_avoided, Digits::Money);
        if let Some(cheaper_metal) = savings.cheaper_metal {
            line.figure(report::CHEAPER_METAL, sheets * cheaper_metal, Digits::Money);
        }
        line.figure(Field::ExtraCost, sheets * savings.extra_cost, Digits::Money);
        line.figure(report::SAVING_IN_PROCESS, sheets * savings.in_process, Digits::Money);
    }
    if let Some(cost) = per_sheet.shearing.set_up_cost {
        line.figure(
            Field::SetUpCost,
            Formula::call(format!("IF({}>0,{},0)", sheets.address(), cost.address()), cost.value),
            Digits::Money,
        );
    }
    if let Some(minutes) = per_sheet.shearing.minutes {
        line.figure(
            shop::MINUTES,
            Formula::add_up([sheets * minutes].into_iter().chain(parts.shop.set_up_minutes.map(Formula::from))),
            Digits::Time,
        );
    }
    drop(line);
    for at in 1..pattern.yields.len() {
        let mut line = table.further_line();
        line.as_look(Look::Repeat, |line| {
            line.text(Field::Month, &context.months[cut.month]);
            line.text(Field::Pattern, &pattern.code);
        });
        yields.push(write_yield(&mut line, at));
    }
    (CutCells { pattern: cut.pattern, material: pattern.material, sheets, weight, waste_cost }, yields)
}

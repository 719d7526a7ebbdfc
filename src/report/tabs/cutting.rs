//! Cutting plan: a printed page for each month, with the accountant's columns beyond the print area.

use super::Context;
use super::parts::PartsTab;
use super::patterns::PatternsTab;
use crate::fields::Field;
use crate::plan::Cut;
use crate::plant::{MachineId, MaterialId, PartId, PatternId};
use crate::report::page::{Cell, Formula, HEADING_ROW, Line, NumberFormat, Page, Role, Style, Tab, Table};
use crate::text::{coils, report, shop};

pub(super) struct CuttingTab {
    pub months: Vec<MonthCells>,
    /// By part and month.
    pub blanks: Vec<Vec<BlanksCut>>,
}

/// The cells of one part's blanks in one month, a cell for each run.
#[derive(Clone, Default)]
pub(super) struct BlanksCut {
    pub from_new: Vec<Cell>,
    pub from_factory: Vec<Cell>,
}

/// One month's runs, and its totals.
pub(super) struct MonthCells {
    /// In the order of cutting, so those of one material of sheets are adjacent.
    pub cuts: Vec<CutCells>,
    pub sheets: Cell,
    pub blanks: Cell,
    pub waste_avoided: Cell,
    pub cheaper_metal: Option<Cell>,
    pub extra_cost: Cell,
    pub in_process: Cell,
    pub set_up_cost: Option<Cell>,
    pub minutes: Option<Cell>,
    /// Only where a run may have several lines, as on coils.
    runs: Option<Cell>,
    /// Both are None in a month that cuts nothing.
    pub first_line: Option<BlankCells>,
    pub last_line: Option<BlankCells>,
}

impl MonthCells {
    pub fn runs(&self) -> Formula {
        let lines = || Formula::count_above_zero(&self.cuts.iter().map(|cut| cut.sheets).collect::<Vec<_>>());
        self.runs.map_or_else(lines, Formula::from)
    }
}

pub(super) struct CutCells {
    pub pattern: PatternId,
    pub material: Option<MaterialId>,
    pub sheets: Cell,
    pub weight: Cell,
    pub waste_cost: Cell,
    pub offcut_credit: Option<Cell>,
    pub machine: MachineId,
    /// The cell of its name, where there are several.
    pub machine_name: Option<Cell>,
    pub minutes: Option<Cell>,
}

/// A line's code of a part, and its blanks of that part.
#[derive(Clone, Copy)]
pub(super) struct BlankCells {
    pub part: Cell,
    pub blanks: Cell,
}

pub(super) fn write<'a>(context: &'a Context, parts: &PartsTab, patterns: &PatternsTab) -> (Page<'a>, CuttingTab) {
    let note = if context.study.fractional { report::CUTTING_NOTE_FRACTIONAL } else { report::CUTTING_NOTE };
    let mut page = Page::titled(Tab::CuttingPlan, &context.theme, &context.fill(note, &[&context.input.name]));
    let mut table = page.table(HEADING_ROW);
    declare(context, &mut table);

    let mut blanks = vec![vec![BlanksCut::default(); context.months.len()]; parts.rows.len()];
    let mut months = Vec::new();
    for month in 0..context.months.len() {
        if month > 0 {
            table.page.break_before(table.row);
        }
        months.push(write_month(context, month, parts, patterns, &mut table, &mut blanks));
    }
    table.add_filter();
    page.freeze(HEADING_ROW, 2);
    (page, CuttingTab { months, blanks })
}

/// Writes a month's title, runs and totals, and notes its cells in `blanks`, which is by part and month.
fn write_month(
    context: &Context,
    month: usize,
    parts: &PartsTab,
    patterns: &PatternsTab,
    table: &mut Table,
    blanks: &mut [Vec<BlanksCut>],
) -> MonthCells {
    table.page.set_height(table.row, 34.0);
    table.page.caption(table.row, &context.months[month], Role::Section);
    table.row += 1;

    let first_row = table.row;
    let mut cuts = Vec::new();
    let mut lines = Vec::new();
    for (index, cut) in context.runs_in(month).iter().flat_map(|run| run.cuts.iter().enumerate()) {
        let pattern = &context.plant[cut.pattern];
        let (cells, yields) = write_cut(context, cut, index == 0, parts, patterns, table);
        for (share, line) in pattern.yields.iter().zip(&yields) {
            let of_part = &mut blanks[share.part.0][month];
            if pattern.is_factory() {
                of_part.from_factory.push(line.blanks);
            } else {
                of_part.from_new.push(line.blanks);
            }
        }
        cuts.push(cells);
        lines.extend(yields);
    }

    // The totals are written from left to right.
    let mut line = table.line(Role::Total);
    line.text(Field::Month, &context.months[month]);
    line.say(Field::Pattern, if cuts.is_empty() { report::NOTHING_TO_CUT } else { Field::Total.name() });
    let sheets = line.total_from(report::SHEETS, first_row);
    let blanks = line.total_from(Field::Blanks, first_row);
    line.total_from(report::BLANKS_WEIGHT, first_row);
    line.total_from(Field::WasteCost, first_row);
    MonthCells {
        cuts,
        sheets,
        blanks,
        waste_avoided: line.total_from(report::WASTE_AVOIDED, first_row),
        cheaper_metal: context.has_cheaper_metal.then(|| line.total_from(report::CHEAPER_METAL, first_row)),
        extra_cost: line.total_from(Field::ExtraCost, first_row),
        in_process: line.total_from(report::SAVING_IN_PROCESS, first_row),
        set_up_cost: context.has_set_up_costs.then(|| line.total_from(Field::SetUpCost, first_row)),
        minutes: context.has_hours.then(|| line.total_from(shop::MINUTES, first_row)),
        runs: context.has_coils.then(|| line.total_from(shop::RUNS, first_row)),
        first_line: lines.first().copied(),
        last_line: lines.last().copied(),
    }
}

fn declare(context: &Context, table: &mut Table) {
    table.declare(Field::Month, NumberFormat::Text);
    table.declare(Field::Pattern, NumberFormat::Text);
    table.declare(Field::Kind, NumberFormat::Text);
    if context.has_machines {
        table.declare(Field::Machine, NumberFormat::Text);
    }
    if context.has_materials {
        table.declare(Field::Material, NumberFormat::Text);
    }
    if context.has_coils {
        table.declare(Field::Coil, NumberFormat::Text);
        table.declare(coils::METRES, NumberFormat::Whole);
    }
    table.declare(report::SHEETS, NumberFormat::Count);
    if context.has_strips {
        table.declare(report::STRIPS, NumberFormat::Text);
    }
    table.declare(Field::Part, NumberFormat::Text);
    if context.has_names {
        table.declare(Field::Name, NumberFormat::Text);
    }
    table.declare(report::BLANKS_PER_SHEET, NumberFormat::Whole);
    table.declare(Field::Blanks, NumberFormat::Count);

    // The rest is for the accountant, and is not printed.
    let first_unprinted = table.width();
    table.page.print.first_unprinted_column = Some(first_unprinted);
    table.page.print.keeps_blocks_whole = true;
    table.declare(report::BLANKS_WEIGHT, NumberFormat::Kilograms);
    table.declare(Field::WasteCost, NumberFormat::Money);
    if context.has_offcut_values {
        table.declare(coils::OFFCUT_CREDIT, NumberFormat::Money);
    }
    table.declare(report::WASTE_AVOIDED, NumberFormat::Money);
    if context.has_cheaper_metal {
        table.declare(report::CHEAPER_METAL, NumberFormat::Money);
    }
    table.declare(Field::ExtraCost, NumberFormat::Money);
    table.declare(report::SAVING_IN_PROCESS, NumberFormat::Money);
    if context.has_set_up_costs {
        table.declare(Field::SetUpCost, NumberFormat::Money);
    }
    if context.has_hours {
        table.declare(shop::MINUTES, NumberFormat::TwoDecimals);
    }
    if context.has_coils {
        table.declare(shop::RUNS, NumberFormat::Whole);
    }
    // Wide enough that their headings do not make the printed ones taller.
    for column in first_unprinted..table.width() {
        table.page.widen(column, 140.0);
    }
    let note = context.say(report::NOT_PRINTED);
    table.page.merge(1, first_unprinted..=table.width() - 1, note, Style::wrapped(Role::Note));
}

/// Writes a line for each of a cut's parts. The first line also has the figures of the cut as a whole.
fn write_cut(
    context: &Context,
    cut: &Cut,
    starts_run: bool,
    parts: &PartsTab,
    patterns: &PatternsTab,
    table: &mut Table,
) -> (CutCells, Vec<BlankCells>) {
    let pattern = &context.plant[cut.pattern];
    let per_sheet = patterns.of(cut.pattern);
    let mut line = if starts_run { table.line(Role::Body) } else { table.continuation_line() };
    line.with_role(Role::Repeat, |line| line.text(Field::Month, &context.months[cut.month]));
    let code_role = if starts_run { Role::Strong } else { Role::Repeat };
    line.with_role(code_role, |line| line.text(Field::Pattern, pattern.run_code()));
    let kind_role = if pattern.is_factory() { Role::Shaded } else { Role::Body };
    line.with_role(kind_role, |line| line.text(Field::Kind, context.kind(pattern)));
    let machine_name = context.has_machines.then(|| line.text(Field::Machine, &context.machine(pattern.machine)));
    if context.has_materials {
        line.text(Field::Material, context.material(pattern.material));
    }
    if let Some(piece) = per_sheet.piece {
        line.text(Field::Coil, context.coil(pattern));
        line.figure(coils::METRES, piece.metres, NumberFormat::Whole);
    }
    let sheets = line.strong(report::SHEETS, cut.sheets, NumberFormat::Count);
    if let Some(layout) = context.plant.layout(pattern) {
        line.text(report::STRIPS, &context.strips(&layout));
    }
    let mut yields = vec![write_yield(context, &mut line, pattern.yields[0].part, sheets, per_sheet.blanks[0])];

    let weight = line.figure(report::BLANKS_WEIGHT, sheets * per_sheet.weight, NumberFormat::Kilograms);
    let waste_cost = line.money(Field::WasteCost, sheets * per_sheet.waste_cost);
    let offcut_credit = per_sheet.offcut_credit.map(|credit| line.money(coils::OFFCUT_CREDIT, sheets * credit));
    if let Some(savings) = &per_sheet.savings {
        line.money(report::WASTE_AVOIDED, sheets * savings.waste_avoided);
        if let Some(cheaper_metal) = savings.cheaper_metal {
            line.money(report::CHEAPER_METAL, sheets * cheaper_metal);
        }
        line.money(Field::ExtraCost, sheets * savings.extra_cost);
        line.money(report::SAVING_IN_PROCESS, sheets * savings.in_process);
    }
    if let Some(cost) = per_sheet.shearing.set_up_cost {
        let of_run = starts_run.then(|| Formula::from(sheets).if_positive(cost));
        let of_stops = per_sheet.stop_cost.map(|cost| sheets * cost);
        line.money(Field::SetUpCost, Formula::add_up(of_run.into_iter().chain(of_stops)));
    }
    let set_up_minutes = parts.shop.of(pattern.machine).set_up_minutes.filter(|_| starts_run);
    let minutes = per_sheet.shearing.minutes.map(|each| (sheets * each).plus(set_up_minutes));
    let minutes = minutes.map(|minutes| line.figure(shop::MINUTES, minutes, NumberFormat::TwoDecimals));
    if context.has_coils && starts_run {
        line.figure(shop::RUNS, Formula::from(sheets).if_positive(1.0), NumberFormat::Whole);
    }
    drop(line);

    for (share, &each) in pattern.yields.iter().zip(&per_sheet.blanks).skip(1) {
        let mut line = table.continuation_line();
        line.with_role(Role::Repeat, |line| {
            line.text(Field::Month, &context.months[cut.month]);
            line.text(Field::Pattern, pattern.run_code());
        });
        yields.push(write_yield(context, &mut line, share.part, sheets, each));
    }
    let (material, machine) = (pattern.material, pattern.machine);
    (
        CutCells {
            pattern: cut.pattern,
            material,
            sheets,
            weight,
            waste_cost,
            offcut_credit,
            machine,
            machine_name,
            minutes,
        },
        yields,
    )
}

fn write_yield(context: &Context, line: &mut Line, part: PartId, sheets: Cell, blanks_per_sheet: Cell) -> BlankCells {
    let part = context.name_part(line, part);
    let each = line.figure(report::BLANKS_PER_SHEET, blanks_per_sheet, NumberFormat::Whole);
    BlankCells { part, blanks: line.figure(Field::Blanks, sheets * each, NumberFormat::Count) }
}

//! Patterns: how each one's saving arises, for one sheet.
//!
//! A new pattern has a line for each of its parts, and then one for the whole sheet. A factory pattern saves nothing,
//! and has one line. The columns of how much each is cut are filled in later, by `usage`.

use super::Context;
use super::parts::{PartsTab, Shearing};
use crate::fields::Field;
use crate::plan::Fit;
use crate::plant::{Kind, Pattern, PatternId, Yield};
use crate::report::page::{Cell, Formula, HEADING_ROW, Line, NumberFormat, Page, Role, Style, Tab, Table};
use crate::text::report;
use std::collections::{HashMap, HashSet};

/// More would only slow the workbook down, and at last run past Excel's last row.
const MOST_UNCUT_ROWS: usize = 25_000;

pub(super) struct PatternsTab {
    /// In the order of the tab.
    pub order: Vec<PatternId>,
    cells: HashMap<PatternId, PatternCells>,
    pub sheets_column: u16,
    pub total_row: u32,
}

/// For one sheet.
pub(super) struct PatternCells {
    pub row: u32,
    pub weight: Cell,
    pub waste_cost: Cell,
    /// By part: its blanks.
    pub blanks: Vec<Cell>,
    pub shearing: Shearing,
    /// A factory pattern has none.
    pub savings: Option<Savings>,
}

pub(super) struct Savings {
    pub waste_avoided: Cell,
    pub cheaper_metal: Option<Cell>,
    pub extra_cost: Cell,
    pub saving: Cell,
    pub in_process: Cell,
    /// By part.
    pub per_blank: Vec<Cell>,
}

impl PatternsTab {
    pub fn of(&self, pattern: PatternId) -> &PatternCells {
        &self.cells[&pattern]
    }
}

pub(super) fn write<'a>(context: &'a Context, parts: &PartsTab) -> (Page<'a>, PatternsTab) {
    let plant = context.plant;
    let cut: HashSet<PatternId> = context.study.plan.cuts.iter().map(|cut| cut.pattern).collect();
    let mut order: Vec<PatternId> =
        plant.pattern_ids().filter(|id| plant[*id].kind != Kind::Generated || cut.contains(id)).collect();
    let left_out = drop_unpromising(context, &cut, &mut order);
    order.sort_by_key(|id| (plant[*id].is_factory(), !cut.contains(id), context.listing_order(*id)));

    let mut page = context.page(Tab::Patterns, report::PATTERNS_NOTE);
    let mut table = page.table(HEADING_ROW);
    let writer = PatternsWriter { context, parts };
    let sheets_column = writer.declare(&mut table);
    let mut cells = HashMap::new();
    for &id in &order {
        let pattern = &plant[id];
        let written = if pattern.is_factory() {
            writer.factory(pattern, &mut table)
        } else {
            writer.new_pattern(id, cut.contains(&id), &mut table)
        };
        cells.insert(id, written);
    }
    table.add_filter();
    let total_row = table.row;
    table.line(Role::Total).say(Field::Pattern, Field::Total.name());
    if left_out > 0 {
        page.caption(total_row + 1, &context.fill(report::PATTERNS_LEFT_OUT, &[&left_out]), Role::Note);
    }
    page.freeze(HEADING_ROW, 1);
    (page, PatternsTab { order, cells, sheets_column, total_row })
}

/// Leaves out the uncut new patterns for which there are no rows, those furthest from paying first. Returns how many.
fn drop_unpromising(context: &Context, cut: &HashSet<PatternId>, order: &mut Vec<PatternId>) -> usize {
    let plant = context.plant;
    let (mut uncut, others): (Vec<PatternId>, _) =
        order.iter().partition(|id| !cut.contains(id) && !plant[**id].is_factory());
    uncut.sort_by(|&one, &other| shortfall(context, one).total_cmp(&shortfall(context, other)));
    let mut rows = 0;
    let mut kept = 0;
    for &id in &uncut {
        rows += plant[id].yields.len() + 1;
        if rows > MOST_UNCUT_ROWS {
            break;
        }
        kept += 1;
    }
    *order = [&others, &uncut[..kept]].concat();
    uncut.len() - kept
}

/// How much cheaper a sheet must get to be worth cutting.
fn shortfall(context: &Context, id: PatternId) -> f64 {
    context.study.shortfalls[id.0].unwrap_or(f64::INFINITY)
}

struct PatternsWriter<'a> {
    context: &'a Context<'a>,
    parts: &'a PartsTab,
}

impl PatternsWriter<'_> {
    /// Returns the column of the sheets that are cut.
    fn declare(&self, table: &mut Table) -> u16 {
        table.declare(Field::Pattern, NumberFormat::Text);
        table.declare(Field::Kind, NumberFormat::Text);
        if self.context.has_materials {
            table.declare(Field::Material, NumberFormat::Text);
        }
        table.declare(Field::Part, NumberFormat::Text);
        table.declare(report::BLANKS_PER_SHEET, NumberFormat::Whole);
        table.declare(report::BLANKS_WEIGHT, NumberFormat::BlankKilograms);
        table.declare(report::FACTORY_WASTE, NumberFormat::Money);
        table.declare(report::OWN_WASTE, NumberFormat::Money);
        table.declare(report::WASTE_AVOIDED, NumberFormat::Money);
        if self.context.has_cheaper_metal {
            table.declare(report::CHEAPER_METAL, NumberFormat::Money);
        }
        table.declare(Field::ExtraCost, NumberFormat::Money);
        table.declare(report::SAVING_PER_SHEET, NumberFormat::Money);
        table.declare(report::SAVING_PER_BLANK, NumberFormat::UnitMoney);
        table.declare(report::SAVING_IN_PROCESS, NumberFormat::Money);
        if self.context.has_set_up_costs {
            table.declare(Field::SetUpCost, NumberFormat::Money);
        }
        if self.context.has_hours {
            table.declare(Field::SheetMinutes, NumberFormat::TwoDecimals);
        }
        let sheets = table.declare(report::SHEETS_CUT, NumberFormat::Count);
        table.declare(report::CUTTING_SAVING, NumberFormat::Money);
        table.declare(report::SHORTFALL, NumberFormat::Money);
        sheets
    }

    fn describe(&self, pattern: &Pattern, line: &mut Line) {
        line.text(Field::Pattern, &pattern.code);
        line.text(Field::Kind, self.context.kind(pattern));
        if self.context.has_materials {
            line.text(Field::Material, self.context.material(pattern.material));
        }
    }

    fn factory(&self, pattern: &Pattern, table: &mut Table) -> PatternCells {
        let id = pattern.yields[0].part;
        let mut line = table.line(Role::Body);
        let part = self.parts.of(id);
        self.describe(pattern, &mut line);
        line.text(Field::Part, &self.context.plant[id].code);
        let blanks = line.figure(report::BLANKS_PER_SHEET, part.factory_yield, NumberFormat::Whole);
        let weight = line.figure(report::BLANKS_WEIGHT, blanks * part.weight, NumberFormat::BlankKilograms);
        let waste_cost = line.figure(report::OWN_WASTE, part.factory_waste, NumberFormat::Money);
        let shearing = Shearing {
            set_up_cost: part.shearing.set_up_cost.map(|cost| line.figure(Field::SetUpCost, cost, NumberFormat::Money)),
            minutes: part
                .shearing
                .minutes
                .map(|minutes| line.figure(Field::SheetMinutes, minutes, NumberFormat::TwoDecimals)),
        };
        PatternCells { row: line.row, weight, waste_cost, blanks: vec![blanks], shearing, savings: None }
    }

    /// Writes a line for each part, and then one that sums up the sheet.
    fn new_pattern(&self, id: PatternId, is_cut: bool, table: &mut Table) -> PatternCells {
        let pattern = &self.context.plant[id];
        let first = table.row;
        let blanks: Vec<Cell> =
            pattern.yields.iter().map(|share| self.part_line(pattern, share, &mut table.continuation_line())).collect();

        // The saving is the waste that these blanks would have by their factory patterns, less the sheet's own.
        let mut line = table.line(Role::Shaded);
        self.describe(pattern, &mut line);
        line.say(Field::Part, report::WHOLE_SHEET);
        let weight = line.total_from(report::BLANKS_WEIGHT, first);
        let factory_waste = line.total_from(report::FACTORY_WASTE, first);
        let from_material = self.parts.material(pattern.material).and_then(|sheet| sheet.waste_cost(weight.into()));
        let waste_cost =
            line.given_or(report::OWN_WASTE, pattern.stated_waste_cost, from_material, NumberFormat::Money);
        let waste_avoided = line.money(report::WASTE_AVOIDED, factory_waste - waste_cost);
        let cheaper_metal = self.context.has_cheaper_metal.then(|| line.total_from(report::CHEAPER_METAL, first));
        let extra_cost = self.extra_cost(pattern, &mut line);
        let saving = line.money(report::SAVING_PER_SHEET, waste_avoided.plus(cheaper_metal) - extra_cost);

        // The saving is shared among the parts by weight, and their shares go back into their lines above.
        let column = line.table.declare(report::SAVING_PER_BLANK, NumberFormat::UnitMoney);
        let page = &mut *line.table.page;
        let mut per_blank = Vec::new();
        let mut in_process = Vec::new();
        for (share, &blanks) in pattern.yields.iter().zip(&blanks) {
            let part = self.parts.of(share.part);
            let each = page.figure(
                blanks.row,
                column,
                saving * part.weight / weight,
                Style::of(Role::Body, NumberFormat::UnitMoney),
            );
            let while_in_process = each * blanks * part.months_in_process;
            in_process.push(page.figure(
                blanks.row,
                column + 1,
                while_in_process,
                Style::of(Role::Body, NumberFormat::Money),
            ));
            per_blank.push(each);
        }
        let in_process = line.money(report::SAVING_IN_PROCESS, Formula::sum(&in_process));

        let shearing = self.parts.shop.shearing(&mut line, Some(pattern));
        if !is_cut && self.context.study.ideal.fit == Fit::Kept {
            self.why_uncut(id, &mut line);
        }
        let savings = Savings { waste_avoided, cheaper_metal, extra_cost, saving, in_process, per_blank };
        PatternCells { row: line.row, weight, waste_cost, blanks, shearing, savings: Some(savings) }
    }

    /// A listed pattern states its extra cost. A generated one pays for each part after the first.
    fn extra_cost(&self, pattern: &Pattern, line: &mut Line) -> Cell {
        if pattern.kind == Kind::New {
            return line.given(Field::ExtraCost, pattern.extra_cost, NumberFormat::Money);
        }
        let added_parts = (pattern.yields.len() - 1) as f64;
        line.figure_or_zero(
            Field::ExtraCost,
            self.parts.added_part_cost.map(|cost| cost * added_parts),
            NumberFormat::Money,
        )
    }

    fn why_uncut(&self, id: PatternId, line: &mut Line) {
        match self.context.study.shortfalls[id.0] {
            Some(shortfall) if shortfall > 0.0 => line.money(report::SHORTFALL, shortfall),
            Some(_) => line.words(report::SHORTFALL, self.context.say(report::PAYS_ALREADY), NumberFormat::Money),
            None => line.words(report::SHORTFALL, self.context.say(report::NOT_NEEDED), NumberFormat::Money),
        };
    }

    /// Writes one part of a new pattern, and returns the cell of its blanks.
    fn part_line(&self, pattern: &Pattern, share: &Yield, line: &mut Line) -> Cell {
        let plant = self.context.plant;
        let part = self.parts.of(share.part);
        line.with_role(Role::Repeat, |line| line.text(Field::Pattern, &pattern.code));
        line.text(Field::Part, &plant[share.part].code);
        let blanks = if pattern.kind == Kind::New {
            line.given(report::BLANKS_PER_SHEET, share.blanks, NumberFormat::Whole)
        } else {
            line.figure(report::BLANKS_PER_SHEET, share.blanks, NumberFormat::Whole)
        };
        let weight = line.figure(report::BLANKS_WEIGHT, blanks * part.weight, NumberFormat::BlankKilograms);
        line.money(report::FACTORY_WASTE, blanks * part.waste_per_blank);
        if self.context.has_cheaper_metal
            && let Some(usual) = self.parts.price_per_kg(plant[share.part].material)
            && let Some(own) = self.parts.price_per_kg(pattern.material)
        {
            line.money(report::CHEAPER_METAL, weight * (usual - own));
        }
        blanks
    }
}

//! Patterns: how each one's saving arises.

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
    let writer = Writer { context, parts };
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
        page.caption(total_row + 1, &report::PATTERNS_LEFT_OUT.fill(context.theme.language, &[&left_out]), Role::Note);
    }
    page.freeze(HEADING_ROW, 1);
    (page, PatternsTab { order, cells, sheets_column, total_row })
}

/// Keeps the new patterns that are not cut within their rows, those nearest to paying first. Returns how many went.
fn drop_unpromising(context: &Context, cut: &HashSet<PatternId>, order: &mut Vec<PatternId>) -> usize {
    let plant = context.plant;
    let (mut uncut, others): (Vec<PatternId>, _) =
        order.iter().partition(|id| !cut.contains(id) && !plant[**id].is_factory());
    let shortfall = |id: &PatternId| context.study.shortfalls[id.0].unwrap_or(f64::INFINITY);
    uncut.sort_by(|one, other| shortfall(one).total_cmp(&shortfall(other)));
    let mut rows = 0;
    let fitting = uncut.iter().take_while(|&&id| {
        rows += plant[id].yields.len() + 1;
        rows <= MOST_UNCUT_ROWS
    });
    let kept = fitting.count();
    *order = [&others, &uncut[..kept]].concat();
    uncut.len() - kept
}

struct Writer<'a> {
    context: &'a Context<'a>,
    parts: &'a PartsTab,
}

impl Writer<'_> {
    /// Returns the column of the sheets that are cut.
    fn declare(&self, table: &mut Table) -> u16 {
        table.declare_shown(&[
            (true, Field::Pattern.name(), NumberFormat::Text),
            (true, Field::Kind.name(), NumberFormat::Text),
            (self.context.has_materials, Field::Material.name(), NumberFormat::Text),
            (true, Field::Part.name(), NumberFormat::Text),
            (true, report::BLANKS_PER_SHEET, NumberFormat::Whole),
            (true, report::BLANKS_WEIGHT, NumberFormat::BlankKilograms),
            (true, report::FACTORY_WASTE, NumberFormat::Money),
            (true, report::OWN_WASTE, NumberFormat::Money),
            (true, report::WASTE_AVOIDED, NumberFormat::Money),
            (self.context.has_cheaper_metal, report::CHEAPER_METAL, NumberFormat::Money),
            (true, Field::ExtraCost.name(), NumberFormat::Money),
            (true, report::SAVING_PER_SHEET, NumberFormat::Money),
            (true, report::SAVING_PER_BLANK, NumberFormat::UnitMoney),
            (true, report::SAVING_IN_PROCESS, NumberFormat::Money),
            (self.context.has_set_up_costs, Field::SetUpCost.name(), NumberFormat::Money),
            (self.context.has_hours, Field::SheetMinutes.name(), NumberFormat::TwoDecimals),
        ]);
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
        let (id, mut line) = (pattern.yields[0].part, table.line(Role::Body));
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

    /// A line for each part, then one that sums up the sheet.
    fn new_pattern(&self, id: PatternId, is_cut: bool, table: &mut Table) -> PatternCells {
        let (pattern, first) = (&self.context.plant[id], table.row);
        let blanks: Vec<Cell> =
            pattern.yields.iter().map(|share| self.share(pattern, share, &mut table.continuation_line())).collect();

        let mut line = table.line(Role::Shaded);
        self.describe(pattern, &mut line);
        line.say(Field::Part, report::WHOLE_SHEET);
        let weight = line.total_from(report::BLANKS_WEIGHT, first);
        let factory_waste = line.total_from(report::FACTORY_WASTE, first);
        let from_material = self.parts.material(pattern.material).and_then(|sheet| sheet.waste_cost(weight.into()));
        let waste_cost =
            line.given_or(report::OWN_WASTE, pattern.stated_waste_cost, from_material, NumberFormat::Money);
        let waste_avoided = line.figure(report::WASTE_AVOIDED, factory_waste - waste_cost, NumberFormat::Money);
        let cheaper_metal = self.context.has_cheaper_metal.then(|| line.total_from(report::CHEAPER_METAL, first));
        let for_added_parts = self.parts.added_part_cost.map(|cost| cost * (pattern.yields.len() - 1) as f64);
        let extra_cost = line.given_or(
            Field::ExtraCost.name(),
            (pattern.kind == Kind::New).then_some(pattern.extra_cost),
            for_added_parts,
            NumberFormat::Money,
        );
        let saving =
            line.figure(report::SAVING_PER_SHEET, waste_avoided.plus(cheaper_metal) - extra_cost, NumberFormat::Money);

        // The parts' shares of the saving go back into their lines.
        let column = line.table.declare(report::SAVING_PER_BLANK, NumberFormat::UnitMoney);
        let (mut per_blank, mut in_process) = (Vec::new(), Vec::new());
        for (share, blanks) in pattern.yields.iter().zip(&blanks) {
            let (page, part) = (&mut *line.table.page, self.parts.of(share.part));
            let own = page.figure(
                blanks.row,
                column,
                saving * part.weight / weight,
                Style::of(Role::Body, NumberFormat::UnitMoney),
            );
            in_process.push(page.figure(
                blanks.row,
                column + 1,
                own * *blanks * part.months_in_process,
                Style::of(Role::Body, NumberFormat::Money),
            ));
            per_blank.push(own);
        }
        let in_process = line.figure(report::SAVING_IN_PROCESS, Formula::sum(&in_process), NumberFormat::Money);
        let shearing = self.parts.shop.shearing(&mut line, Some(pattern));
        match self.context.study.shortfalls[id.0] {
            _ if is_cut || self.context.study.ideal.fit != Fit::Kept => {}
            Some(shortfall) if shortfall > 0.0 => _ = line.figure(report::SHORTFALL, shortfall, NumberFormat::Money),
            Some(_) => _ = line.words(report::SHORTFALL, self.context.say(report::PAYS_ALREADY), NumberFormat::Money),
            None => _ = line.words(report::SHORTFALL, self.context.say(report::NOT_NEEDED), NumberFormat::Money),
        }
        let savings = Savings { waste_avoided, cheaper_metal, extra_cost, saving, in_process, per_blank };
        PatternCells { row: line.row, weight, waste_cost, blanks, shearing, savings: Some(savings) }
    }

    fn share(&self, pattern: &Pattern, share: &Yield, line: &mut Line) -> Cell {
        let (plant, part) = (self.context.plant, self.parts.of(share.part));
        line.with_role(Role::Repeat, |line| line.text(Field::Pattern, &pattern.code));
        line.text(Field::Part, &plant[share.part].code);
        let is_given = pattern.kind == Kind::New;
        let blanks = line.given_or(
            report::BLANKS_PER_SHEET,
            is_given.then_some(share.blanks),
            Some(share.blanks.into()),
            NumberFormat::Whole,
        );
        let weight = line.figure(report::BLANKS_WEIGHT, blanks * part.weight, NumberFormat::BlankKilograms);
        line.figure(report::FACTORY_WASTE, blanks * part.waste_per_blank, NumberFormat::Money);
        let price = |material| self.parts.material(material)?.price_per_kg;
        if let Some((usual, own)) =
            price(plant[share.part].material).zip(price(pattern.material)).filter(|_| self.context.has_cheaper_metal)
        {
            line.figure(report::CHEAPER_METAL, weight * (usual - own), NumberFormat::Money);
        }
        blanks
    }
}

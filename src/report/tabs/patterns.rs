//! Patterns: how each one's saving arises, for one sheet.
//!
//! A new pattern has a line for each of its parts, and then one for the whole sheet. A factory pattern saves nothing,
//! and has one line. The columns of how much each is cut are filled in later, by `usage`.

use super::Context;
use super::parts::{MaterialCells, PartsTab};
use super::shop::Shearing;
use crate::fields::Field;
use crate::plan::Fit;
use crate::plant::{Kind, Pattern, PatternId, Yield};
use crate::report::page::{Cell, Formula, HEADING_ROW, Line, NumberFormat, Page, Role, Style, Tab, Table};
use crate::text::{coils, report};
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
    pub offcut_credit: Option<Cell>,
    /// For a pattern on a coil.
    pub piece: Option<PieceCells>,
    pub stop_cost: Option<Cell>,
    /// A factory pattern has none.
    pub savings: Option<Savings>,
}

#[derive(Clone, Copy)]
pub(super) struct PieceCells {
    pub metres: Cell,
    /// Of its material's weight and price.
    pub share: Cell,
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
        plant.pattern_ids().filter(|id| is_listed(&plant[*id]) || cut.contains(id)).collect();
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

/// Whether the input has it, or derives it. Any other is shown only if it is cut.
fn is_listed(pattern: &Pattern) -> bool {
    !pattern.is_designed() && pattern.shared_code.is_none()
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
        if self.context.has_coils {
            table.declare(coils::METRES, NumberFormat::TwoDecimals);
            table.declare(coils::SHARE_OF_COIL, NumberFormat::Percent);
        }
        if self.context.has_offcut_values {
            table.declare(coils::OFFCUT_WEIGHT, NumberFormat::BlankKilograms);
            table.declare(coils::OFFCUT_CREDIT, NumberFormat::Money);
        }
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
        if let Some(name) = self.parts.shop.minutes_name {
            table.declare(name, NumberFormat::TwoDecimals);
        }
        if self.context.has_stops {
            table.declare(coils::STOP_COST, NumberFormat::Money);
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
            line.text(Field::Material, pattern.material.map_or("", |material| &self.context.plant[material].code));
        }
    }

    fn factory(&self, pattern: &Pattern, table: &mut Table) -> PatternCells {
        let id = pattern.yields[0].part;
        let mut line = table.line(Role::Body);
        let part = self.parts.of(id);
        self.describe(pattern, &mut line);
        line.text(Field::Part, &self.context.plant[id].code);
        let blanks =
            if pattern.is_stopped() { pattern.yields[0].blanks.into() } else { Formula::from(part.factory_yield) };
        let blanks = line.figure(report::BLANKS_PER_SHEET, blanks, NumberFormat::Whole);
        let weight = line.figure(report::BLANKS_WEIGHT, blanks * part.weight, NumberFormat::BlankKilograms);
        let piece = self.piece(pattern, Some(blanks / part.factory_yield), &mut line);
        let share = piece.map(|piece| piece.share);
        let offcut_credit = part.offcut_credit.map(|credit| line.money(coils::OFFCUT_CREDIT, credit.times(share)));
        let waste_cost = line.figure(report::OWN_WASTE, part.factory_waste.times(share), NumberFormat::Money);
        let shearing = if pattern.shared_code.is_some() {
            self.parts.shop.shearing(&mut line, Some(pattern), piece.map(|piece| piece.metres))
        } else {
            let minutes = part.shearing.minutes.zip(self.parts.shop.minutes_name);
            Shearing {
                set_up_cost: part.shearing.set_up_cost.map(|cost| line.money(Field::SetUpCost, cost)),
                minutes: minutes.map(|(minutes, name)| line.figure(name, minutes, NumberFormat::TwoDecimals)),
            }
        };
        let stop_cost = self.stop_cost(pattern, piece, &mut line);
        PatternCells {
            row: line.row,
            weight,
            waste_cost,
            blanks: vec![blanks],
            shearing,
            offcut_credit,
            piece,
            stop_cost,
            savings: None,
        }
    }

    /// None for a pattern on sheets. Its share of its material's coil goes by its metres, unless it is given.
    fn piece(&self, pattern: &Pattern, share: Option<Formula>, line: &mut Line) -> Option<PieceCells> {
        let usual = self.parts.material(pattern.material)?.coil?.length;
        let metres = pattern.piece.map_or(usual.into(), |piece| Formula::from(piece.length as f64 / 1000.0));
        let metres = line.figure(coils::METRES, metres, NumberFormat::TwoDecimals);
        let share = line.figure(coils::SHARE_OF_COIL, share.unwrap_or(metres / usual), NumberFormat::Percent);
        Some(PieceCells { metres, share })
    }

    /// None for a pattern whose coil is not stopped.
    fn stop_cost(&self, pattern: &Pattern, piece: Option<PieceCells>, line: &mut Line) -> Option<Cell> {
        let piece = piece.filter(|_| pattern.is_stopped() && self.context.has_stops)?;
        let coil = self.parts.material(pattern.material).filter(|_| pattern.is_factory());
        let cropped = coil.and_then(|coil| coil.cost_of_further_crop(piece.metres, piece.share.into()));
        Some(line.money(coils::STOP_COST, Formula::add_up(self.parts.shop.rewind_cost).plus(cropped)))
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
        let sheet = self.parts.material(pattern.material);
        let piece = self.piece(pattern, None, &mut line);
        let offcut_credit = MaterialCells::write_offcut(sheet, self.context, Some(pattern), &mut line);
        let share = piece.map(|piece| piece.share);
        let from_material = sheet.and_then(|sheet| sheet.waste_cost(share, weight.into(), offcut_credit));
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

        let shearing = self.parts.shop.shearing(&mut line, Some(pattern), piece.map(|piece| piece.metres));
        let stop_cost = self.stop_cost(pattern, piece, &mut line);
        if !is_cut && self.context.study.ideal.fit == Fit::Kept {
            self.why_uncut(id, &mut line);
        }
        let savings = Savings { waste_avoided, cheaper_metal, extra_cost, saving, in_process, per_blank };
        PatternCells {
            row: line.row,
            weight,
            waste_cost,
            blanks,
            shearing,
            offcut_credit,
            piece,
            stop_cost,
            savings: Some(savings),
        }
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

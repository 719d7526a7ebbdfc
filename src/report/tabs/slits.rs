//! Slits: each coil or piece of one that is slit, with what becomes of its steel, and below that the coils in store.
//!
//! The lines are by month and material, so that the Metal tab can sum them by range.

use super::Context;
use super::closing::ClosingCells;
use super::cutting::{CutCells, CuttingTab};
use super::parts::PartsTab;
use super::patterns::PatternsTab;
use crate::fields::Field;
use crate::plant::{CoilId, MaterialId, Pattern};
use crate::report::page::{Cell, Formula, HEADING_ROW, Line, NumberFormat, Page, Role, Style, Tab};
use crate::text::{Text, coils, report};

/// Each figure is for all the line's coils together.
#[derive(Clone, Copy)]
pub(super) struct SlitCells {
    pub month: usize,
    /// As the Materials tab has it.
    pub material: MaterialId,
    pub coil: Option<CoilId>,
    pub coils: Cell,
    /// Those that are bought, and threaded for the first time.
    pub opened: Cell,
    pub weight: Cell,
    pub cost: Cell,
    pub blanks_weight: Cell,
    pub waste_cost: Cell,
    pub offcut_credit: Option<Cell>,
    strips: Cell,
    trim: Cell,
    end_crop: Cell,
    offcut: Cell,
}

pub(super) fn write<'a>(
    context: &'a Context,
    parts: &PartsTab,
    patterns: &PatternsTab,
    cutting: &CuttingTab,
) -> Option<(Page<'a>, Vec<SlitCells>)> {
    if !context.has_coils {
        return None;
    }
    let plant = context.plant;
    let mut page = context.page(Tab::Slits, coils::SLITS_NOTE);
    let mut table = page.table(HEADING_ROW);
    let mut slits = Vec::new();
    for (month, cells) in cutting.months.iter().enumerate() {
        let mut cuts: Vec<&CutCells> = cells.cuts.iter().filter(|cut| plant[cut.pattern].is_on_coil()).collect();
        cuts.sort_by_key(|cut| cut.material.map(|material| plant.listed_as(material)));
        for cut in cuts {
            slits.extend(write_slit(context, month, cut, parts, patterns, &mut table.line(Role::Body)));
        }
    }
    table.add_filter();
    if let Some(first) = slits.first() {
        table.page.print.first_unprinted_column = Some(first.blanks_weight.column);
    }
    let top = table.row + 1;
    if !plant.coils.is_empty() {
        write_store(&mut page, context, top, &slits);
    }
    page.freeze(HEADING_ROW, 2);
    Some((page, slits))
}

fn write_slit(
    context: &Context,
    month: usize,
    cut: &CutCells,
    parts: &PartsTab,
    patterns: &PatternsTab,
    line: &mut Line,
) -> Option<SlitCells> {
    let plant = context.plant;
    let pattern = &plant[cut.pattern];
    let (id, sheet, piece) = (pattern.material?, parts.material(pattern.material)?, patterns.of(cut.pattern).piece?);
    let (coil_weight, coil_price, coil) = (sheet.weight?, sheet.price?, sheet.coil?);
    line.text(Field::Month, &context.months[month]);
    line.text(Field::Pattern, pattern.run_code());
    line.text(Field::Material, context.material(pattern.material));
    line.text(Field::Coil, context.coil(pattern));
    let count = line.figure(coils::COILS, cut.sheets, NumberFormat::Count);
    let weight = line.strong(report::METAL_WEIGHT, count * piece.share * coil_weight, NumberFormat::Kilograms);

    // The ends go first, across the whole width. What is left is parted by the knives.
    let cropped_metres = if pattern.is_factory() { coil.length } else { piece.metres };
    let end_crop = weight * coil.end_crop / cropped_metres;
    let widths = Widths::of(context, pattern)?;
    let strips = line.figure(
        coils::STRIPS_WEIGHT,
        (weight - end_crop.clone()) * widths.strips / widths.coil,
        NumberFormat::Kilograms,
    );
    let end_crop = line.figure(coils::CROP_WEIGHT, end_crop, NumberFormat::Kilograms);
    let offcut =
        line.figure(coils::OFFCUT_WEIGHT, (weight - end_crop) * widths.offcut / widths.coil, NumberFormat::Kilograms);
    let trim = line.figure(coils::TRIM_WEIGHT, weight - strips - end_crop - offcut, NumberFormat::Kilograms);

    let is_opened = !plant[id].is_lot() && plant.taken(pattern) > 0.0;
    Some(SlitCells {
        month,
        material: plant.listed_as(id),
        coil: pattern.piece.and_then(|piece| piece.coil),
        coils: count,
        weight,
        cost: line.money(report::METAL_COST, count * piece.share * coil_price),
        blanks_weight: line.figure(report::BLANKS_WEIGHT, cut.weight, NumberFormat::Kilograms),
        waste_cost: line.money(Field::WasteCost, cut.waste_cost),
        offcut_credit: cut.offcut_credit.map(|credit| line.money(coils::OFFCUT_CREDIT, credit)),
        opened: line.figure_or_zero(coils::COILS_OPENED, is_opened.then(|| count.into()), NumberFormat::Count),
        strips,
        trim,
        end_crop,
        offcut,
    })
}

/// In mm, across a pattern's coil.
struct Widths {
    coil: f64,
    strips: f64,
    offcut: f64,
}

impl Widths {
    fn of(context: &Context, pattern: &Pattern) -> Option<Widths> {
        let plant = context.plant;
        let size = plant[pattern.material?].size?;
        let strips = size.room() - plant.width_left(&plant.layout(pattern)?)?;
        let offcut = plant.offcut(pattern).map_or(0.0, |(width, _)| width);
        Some(Widths { coil: size.width, strips: (strips * 1e6).round() / 1e6, offcut })
    }
}

fn write_store(page: &mut Page, context: &Context, top: u32, slits: &[SlitCells]) {
    let plant = context.plant;
    let mut weights_slit = vec![Vec::new(); plant.coils.len()];
    for slit in slits {
        if let Some(coil) = slit.coil {
            weights_slit[coil.0].push(slit.weight);
        }
    }
    page.break_before(top);
    page.caption(top, context.say(coils::IN_STORE_TITLE), Role::Section);
    let mut table = page.table(top + 1);
    for (coil, weights) in plant.coils.iter().zip(weights_slit) {
        let weight = f64::from(coil.count) * plant[coil.material].weight_of_length(coil.length as f64);
        let mut line = table.line(Role::Body);
        line.text(Field::Coil, &coil.code);
        line.text(Field::Heat, &coil.heat);
        line.text(Field::Material, context.material(Some(coil.material)));
        line.words(Field::CoilWidth, &context.length(coil.width), NumberFormat::Text);
        line.given(coils::COILS, coil.count.into(), NumberFormat::Whole);
        let weight = line.given(report::METAL_WEIGHT, context.theme.units.weight(weight), NumberFormat::Kilograms);
        let slit = line.figure(coils::SLIT_BY_PLAN, Formula::add_up(weights), NumberFormat::Kilograms);
        line.figure(coils::LEFT_IN_STORE, (weight - slit).without_noise(1e-9), NumberFormat::Kilograms);
    }
    let mut line = table.line(Role::Total);
    line.say(Field::Coil, Field::Total.name());
    line.total_all();
}

/// At the foot of Metal: the weight of all the coils that are slit, by what becomes of it. Its figures are in `column`.
pub(super) fn write_uses(
    page: &mut Page,
    context: &Context,
    parts: &PartsTab,
    slits: &[SlitCells],
    closing: &ClosingCells,
    column: u16,
) {
    if slits.is_empty() {
        return;
    }
    let plant = context.plant;
    let surplus = if context.theme.is_of_coils {
        Formula::sum_product(&[&closing.leftovers, &parts.column(|part| part.weight)])
    } else {
        let on_coils =
            plant.part_ids().filter(|&part| plant.is_cut_from_coil(part) && closing.leftovers[part.0].value > 0.0);
        Formula::add_up(on_coils.map(|part| closing.leftovers[part.0] * parts.of(part).weight))
    };
    let blanks = Formula::sum_of(slits, |slit| slit.blanks_weight);
    let uses: [(Text, Formula); 6] = [
        (coils::NEEDED_BLANKS, blanks.clone() - surplus.clone()),
        (coils::SURPLUS_BLANKS, surplus),
        (coils::PRESS_SCRAP, Formula::sum_of(slits, |slit| slit.strips) - blanks),
        (coils::TRIM_WEIGHT, Formula::sum_of(slits, |slit| slit.trim)),
        (coils::CROP_WEIGHT, Formula::sum_of(slits, |slit| slit.end_crop)),
        (coils::OFFCUT_WEIGHT, Formula::sum_of(slits, |slit| slit.offcut)),
    ];
    let title = context.theme.heading(coils::WHERE_STEEL_GOES, NumberFormat::Kilograms);
    page.caption(page.next_row() + 1, &title, Role::Section);
    let mut write_line = |name, role, weight| {
        let row = page.next_row();
        page.merge(row, 0..=column - 1, page.say(name), Style::ruled(role, NumberFormat::WrappedText));
        page.figure(row, column, weight, Style::ruled(role, NumberFormat::Kilograms))
    };
    let cells: Vec<Cell> = uses.into_iter().map(|(name, weight)| write_line(name, Role::Body, weight)).collect();
    write_line(coils::ALL_SLIT, Role::Total, Formula::sum(&cells));
}

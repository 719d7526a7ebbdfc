//! A picture of one sheet, drawn in cells so that it prints anywhere. The sheet's width runs across the page.
//!
//! Strips that run along the sheet are boxes side by side, each made of merged narrow columns. Strips that run
//! across it are bands, each a row. Where the strips are not known, each part gets one box, as wide as its share of
//! the weight.

use super::Context;
use crate::plant::{Layout, Pattern, Plant};
use crate::report::page::{Page, Role, Style, text_width};
use crate::text::{fixed, report, shop};

/// The widest sheet is this many narrow columns wide.
pub(super) const COLUMNS: u16 = 136;
pub(super) const COLUMN_WIDTH: f64 = 5.0;
pub(super) const WIDTH: f64 = COLUMNS as f64 * COLUMN_WIDTH;
const FEWEST_COLUMNS: u16 = 6;
const PICTURE_HEIGHT: f64 = 72.0;
/// The height of a sheet whose strips run across it.
const HEIGHT_ACROSS: f64 = 150.0;
/// The least height of a band, and the least width of a box, that a label needs.
const LEAST_BAND: f64 = 16.0;
const LEAST_BOX: f64 = 18.0;

/// What a picture's legend must know of it.
pub(super) struct Picture {
    pub rows: u32,
    /// A sentence on what its sizes stand for.
    pub scale: String,
    /// For each of the pattern's parts: whether it is labelled by its number, as its code had no room.
    is_numbered: Vec<bool>,
}

/// A box or a band of the picture: a strip, or all the blanks of one part.
struct Piece {
    /// The index of its part among the pattern's.
    index: usize,
    /// As a share of the whole sheet.
    size: f64,
    /// Its width or its blanks, for its label.
    detail: String,
}

struct Label {
    text: String,
    is_upright: bool,
    /// It has the part's number in place of its code.
    is_numbered: bool,
}

/// Draws a pattern from `row` down.
pub(super) fn draw(page: &mut Page, context: &Context, row: u32, pattern: &Pattern) -> Picture {
    let columns = columns(context, pattern);
    let (pieces, scale) = match context.plant.layout(pattern) {
        Some(layout) => {
            (strips(context, &layout, columns), context.fill(report::STRIPS_TO_SCALE, &[&context.strips(&layout)]))
        }
        None => by_weight(context, pattern),
    };
    let mut picture = Picture { rows: 1, scale, is_numbered: vec![false; pattern.yields.len()] };
    if pattern.is_across {
        picture.draw_bands(page, context, pattern, &pieces, row, columns);
    } else {
        picture.draw_boxes(page, context, pattern, &pieces, row, columns);
    }
    picture
}

impl Picture {
    /// The code and name of the pattern's part at `index`, after its number where the picture uses that.
    pub fn name(&self, context: &Context, pattern: &Pattern, index: usize) -> String {
        let part = &context.plant[pattern.yields[index].part];
        let number = if self.is_numbered[index] { format!("[{}] ", index + 1) } else { String::new() };
        format!("{number}{} {}", part.code, part.name).trim().to_owned()
    }

    fn draw_bands(
        &mut self,
        page: &mut Page,
        context: &Context,
        pattern: &Pattern,
        pieces: &[Piece],
        top: u32,
        columns: u16,
    ) {
        let mut row = top;
        for piece in pieces {
            let mut label = format!("{}  ·  {}", piece.code(context.plant, pattern), piece.detail);
            if !fits(&label, f64::from(columns) * COLUMN_WIDTH) {
                label = piece.number();
                self.is_numbered[piece.index] = true;
            }
            page.merge(row, 0..=columns - 1, &label, piece.style(false));
            page.set_height(row, (piece.size * HEIGHT_ACROSS).max(LEAST_BAND));
            row += 1;
        }
        if let Some(waste) = waste(pieces) {
            page.merge(row, 0..=columns - 1, "", Style::text(Role::Waste));
            page.set_height(row, (waste * HEIGHT_ACROSS).max(4.0));
            row += 1;
        }
        self.rows = row - top;
    }

    fn draw_boxes(
        &mut self,
        page: &mut Page,
        context: &Context,
        pattern: &Pattern,
        pieces: &[Piece],
        row: u32,
        columns: u16,
    ) {
        // The least waste still gets a column, so that it can be seen.
        let last_edge = if waste(pieces).is_some() { columns - 1 } else { columns };

        // It is the edges that are rounded to columns, not the widths, so that the errors do not add up.
        let mut share_drawn = 0.0;
        let mut left = 0;
        for piece in pieces {
            share_drawn += piece.size;
            let right = ((share_drawn * f64::from(columns)).round() as u16).min(last_edge);
            if right > left {
                let label = piece.label(piece.code(context.plant, pattern), f64::from(right - left) * COLUMN_WIDTH);
                self.is_numbered[piece.index] |= label.is_numbered;
                page.merge(row, left..=right - 1, &label.text, piece.style(label.is_upright));
                left = right;
            }
        }

        if left < columns {
            let word = context.say(if context.plant.offcut(pattern).is_some() { shop::OFFCUT } else { report::WASTE });
            let has_room = fits(word, f64::from(columns - left) * COLUMN_WIDTH);
            page.merge(row, left..=columns - 1, if has_room { word } else { "" }, Style::text(Role::Waste));
        }
        page.set_height(row, PICTURE_HEIGHT);
    }
}

impl Piece {
    fn code<'p>(&self, plant: &'p Plant, pattern: &Pattern) -> &'p str {
        &plant[pattern.yields[self.index].part].code
    }

    fn number(&self) -> String {
        format!("[{}]", self.index + 1)
    }

    fn style(&self, upright: bool) -> Style {
        Style::text(Role::Strip { shaded: self.index % 2 == 1, upright })
    }

    /// The fullest label that fits a box of this width.
    fn label(&self, code: &str, width: f64) -> Label {
        let detail = &self.detail;
        // Upright text needs so much width for one line, and for two.
        let holds_one_line = width >= 15.0;
        let holds_two_lines = width >= 35.0;
        if fits(code, width) && fits(detail, width) {
            Label { text: format!("{code}\n{detail}"), is_upright: false, is_numbered: false }
        } else if fits(code, PICTURE_HEIGHT) && holds_two_lines {
            Label { text: format!("{code}\n{detail}"), is_upright: true, is_numbered: false }
        } else if fits(code, PICTURE_HEIGHT) && holds_one_line {
            Label { text: code.to_owned(), is_upright: true, is_numbered: false }
        } else if fits(detail, width) {
            Label { text: format!("{}\n{detail}", self.number()), is_upright: false, is_numbered: true }
        } else if holds_one_line {
            Label { text: self.number(), is_upright: true, is_numbered: true }
        } else {
            Label { text: String::new(), is_upright: false, is_numbered: false }
        }
    }
}

/// The share of the sheet that the pieces leave, where they leave any.
fn waste(pieces: &[Piece]) -> Option<f64> {
    let waste = 1.0 - pieces.iter().map(|piece| piece.size).sum::<f64>();
    (waste > 1e-9).then_some(waste)
}

/// How many columns wide a sheet is. All are drawn to one scale, and one whose size is not known takes the whole width.
fn columns(context: &Context, pattern: &Pattern) -> u16 {
    let size = pattern.material.and_then(|material| context.plant[material].size);
    let share = size.map_or(1.0, |size| size.width / context.widest_sheet);
    ((share * f64::from(COLUMNS)).round() as u16).clamp(FEWEST_COLUMNS, COLUMNS)
}

fn fits(text: &str, room: f64) -> bool {
    text_width(text, Style::text(Role::Waste)) + 6.0 <= room
}

/// A piece for each strip. A part's strips that are too narrow to label share one piece.
fn strips(context: &Context, layout: &Layout, columns: u16) -> Vec<Piece> {
    let plant = context.plant;
    let sheet_width = plant.size_of(layout).map_or(1.0, |size| size.width);
    let least =
        if layout.is_across { LEAST_BAND / HEIGHT_ACROSS } else { LEAST_BOX / (f64::from(columns) * COLUMN_WIDTH) };
    let mut pieces = Vec::new();
    for (index, &(part, count)) in layout.strips.iter().enumerate() {
        let width = plant[part].strip.map_or(0.0, |strip| strip.width);
        let size = width / sheet_width;
        let detail = context.length(width);
        if size >= least || count == 1 {
            pieces.extend((0..count).map(|_| Piece { index, size, detail: detail.clone() }));
        } else {
            pieces.push(Piece { index, size: size * f64::from(count), detail: format!("{count} x {detail}") });
        }
    }
    pieces
}

/// A piece for each part, sized by the weight of its blanks, and the sentence that says so.
fn by_weight(context: &Context, pattern: &Pattern) -> (Vec<Piece>, String) {
    let Context { plant, theme, .. } = context;
    let blanks_weight = plant.blanks_weight(pattern);
    let share_used;
    let scale;
    if let Some(sheet_weight) = plant.sheet_weight(pattern) {
        let waste = fixed(theme.units.weight(sheet_weight - blanks_weight), 1, theme.language);
        share_used = blanks_weight / sheet_weight;
        scale = context.fill(report::BY_WEIGHT, &[&waste, &theme.weight_unit()]);
    } else {
        share_used = share_used_by_cost(plant, pattern);
        scale = context.fill(report::BY_WEIGHT_AND_COST, &[&fixed(plant.waste_cost(pattern), 2, theme.language)]);
    }

    let mut pieces = Vec::new();
    for (index, share) in pattern.yields.iter().enumerate() {
        let size = share_used * share.blanks * plant[share.part].weight / blanks_weight;
        pieces.push(Piece { index, size, detail: context.fill(report::PIECES, &[&share.blanks]) });
    }
    (pieces, scale)
}

/// Without the sheet's weight, the blanks' share of it is estimated from the cost of their metal beside the waste's.
fn share_used_by_cost(plant: &Plant, pattern: &Pattern) -> f64 {
    let mut metal_cost = 0.0;
    for share in &pattern.yields {
        metal_cost += share.blanks * (plant.blank_cost(share.part) - plant.waste_per_blank(share.part)).max(0.0);
    }
    let waste_cost = plant.waste_cost(pattern);
    // The blanks always get a fifth of the picture, so that their labels have room.
    if waste_cost > 0.0 { (metal_cost / (metal_cost + waste_cost)).max(0.2) } else { 1.0 }
}

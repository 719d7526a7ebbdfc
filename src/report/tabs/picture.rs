//! A picture of one sheet, drawn in cells so that it prints anywhere. The sheet's width runs across the page.

use super::Context;
use crate::plant::{Layout, Pattern, Yield};
use crate::report::page::{Page, Role, Style, text_width};
use crate::text::{fixed, report, shop};

/// The widest sheet is this many narrow columns wide.
pub(super) const COLUMNS: u16 = 136;
pub(super) const COLUMN_WIDTH: f64 = 5.0;
pub(super) const WIDTH: f64 = COLUMNS as f64 * COLUMN_WIDTH;
const FEWEST_COLUMNS: u16 = 6;
const PICTURE_HEIGHT: f64 = 72.0;
/// Of a sheet whose strips run across it, and of one such strip that has a label.
const HEIGHT_ACROSS: f64 = 150.0;
const LEAST_BAND: f64 = 16.0;

pub(super) struct Picture {
    pub rows: u32,
    /// What its sizes stand for.
    pub scale: String,
    /// By yield: only its number had room in the picture.
    pub is_numbered: Vec<bool>,
}

/// A box of the picture: a strip, or all the blanks of one part.
struct Piece {
    /// Which of the pattern's yields it is.
    share: usize,
    /// Of the whole sheet.
    size: f64,
    detail: String,
}

impl Picture {
    /// A part's code and name, after its number where the picture has that.
    pub fn name(&self, context: &Context, pattern: &Pattern, at: usize) -> String {
        let part = &context.plant[pattern.yields[at].part];
        let number = if self.is_numbered[at] { format!("[{}] ", at + 1) } else { String::new() };
        format!("{number}{} {}", part.code, part.name).trim().to_owned()
    }
}

pub(super) fn draw(page: &mut Page, context: &Context, row: u32, pattern: &Pattern) -> Picture {
    let columns = columns(context, pattern);
    let (pieces, scale) = match context.plant.layout(pattern) {
        Some(layout) => (
            strips(context, &layout, columns),
            report::STRIPS_TO_SCALE.fill(context.theme.language, &[&context.strips(&layout)]),
        ),
        None => by_weight(context, pattern),
    };
    let mut picture = Picture { rows: 1, scale, is_numbered: vec![false; pattern.yields.len()] };
    let code = |piece: &Piece| context.plant[pattern.yields[piece.share].part].code.as_str();
    let waste = 1.0 - pieces.iter().map(|piece| piece.size).sum::<f64>();
    if pattern.is_across {
        for (piece, row) in pieces.iter().zip(row..) {
            let role = Role::Strip { shaded: piece.share % 2 == 1, upright: false };
            let mut label = format!("{}  ·  {}", code(piece), piece.detail);
            if !fits(&label, f64::from(columns) * COLUMN_WIDTH) {
                (label, picture.is_numbered[piece.share]) = (format!("[{}]", piece.share + 1), true);
            }
            page.merge(row, 0..=columns - 1, &label, Style::text(role));
            page.set_height(row, (piece.size * HEIGHT_ACROSS).max(LEAST_BAND));
        }
        picture.rows = pieces.len() as u32 + u32::from(waste > 1e-9);
        if waste > 1e-9 {
            page.merge(row + picture.rows - 1, 0..=columns - 1, "", Style::text(Role::Waste));
            page.set_height(row + picture.rows - 1, (waste * HEIGHT_ACROSS).max(4.0));
        }
        return picture;
    }

    // The least waste still gets a column, so that it can be seen.
    let last_edge = if waste > 1e-9 { columns - 1 } else { columns };
    let (mut reached, mut left) = (0.0, 0);
    for piece in &pieces {
        reached += piece.size;
        let right = ((reached * f64::from(columns)).round() as u16).min(last_edge);
        if right > left {
            let (label, upright, numbered) = label(code(piece), piece, f64::from(right - left) * COLUMN_WIDTH);
            picture.is_numbered[piece.share] |= numbered;
            page.merge(
                row,
                left..=right - 1,
                &label,
                Style::text(Role::Strip { shaded: piece.share % 2 == 1, upright }),
            );
            left = right;
        }
    }
    if left < columns {
        let word = context.say(if context.plant.offcut(pattern).is_some() { shop::OFFCUT } else { report::WASTE });
        let has_room = fits(word, f64::from(columns - left) * COLUMN_WIDTH);
        page.merge(row, left..=columns - 1, if has_room { word } else { "" }, Style::text(Role::Waste));
    }
    page.set_height(row, PICTURE_HEIGHT);
    picture
}

/// All sheets are drawn to one scale. One whose size is not known takes the whole width.
fn columns(context: &Context, pattern: &Pattern) -> u16 {
    let size = pattern.material.and_then(|material| context.plant[material].size);
    let share = size.map_or(1.0, |size| size.width / context.widest_sheet);
    ((share * f64::from(COLUMNS)).round() as u16).clamp(FEWEST_COLUMNS, COLUMNS)
}

fn fits(text: &str, room: f64) -> bool {
    text_width(text, Style::text(Role::Waste)) + 6.0 <= room
}

/// Strips too narrow to draw one by one share a box.
fn strips(context: &Context, layout: &Layout, columns: u16) -> Vec<Piece> {
    let plant = context.plant;
    let sheet_width = plant.size_of(layout).map_or(1.0, |size| size.width);
    let least = if layout.is_across { LEAST_BAND / HEIGHT_ACROSS } else { 18.0 / (f64::from(columns) * COLUMN_WIDTH) };
    let mut pieces = Vec::new();
    for (share, &(part, count)) in layout.strips.iter().enumerate() {
        let width = plant[part].strip.map_or(0.0, |strip| strip.width);
        let (size, detail) = (width / sheet_width, context.length(width));
        if size >= least || count == 1 {
            pieces.extend((0..count).map(|_| Piece { share, size, detail: detail.clone() }));
        } else {
            pieces.push(Piece { share, size: size * f64::from(count), detail: format!("{count} x {detail}") });
        }
    }
    pieces
}

/// Without the sheet's weight, the waste's share is taken from its cost beside that of the blanks' metal.
fn by_weight(context: &Context, pattern: &Pattern) -> (Vec<Piece>, String) {
    let (plant, language) = (context.plant, context.theme.language);
    let blanks = plant.blanks_weight(pattern);
    let (used, scale) = match plant.sheet_weight(pattern) {
        Some(sheet) => (
            blanks / sheet,
            report::BY_WEIGHT.fill(
                language,
                &[&fixed(context.theme.units.weight(sheet - blanks), 1, language), &context.theme.weight_unit()],
            ),
        ),
        None => {
            let metal = |part| (plant.blank_cost(part) - plant.waste_per_blank(part)).max(0.0);
            let (metal, waste) = (
                pattern.yields.iter().map(|share| share.blanks * metal(share.part)).sum::<f64>(),
                plant.waste_cost(pattern),
            );
            let used = if waste > 0.0 { (metal / (metal + waste)).max(0.2) } else { 1.0 };
            (used, report::BY_WEIGHT_AND_COST.fill(language, &[&fixed(waste, 2, language)]))
        }
    };
    let piece = |(at, share): (usize, &Yield)| Piece {
        share: at,
        size: used * share.blanks * plant[share.part].weight / blanks,
        detail: report::PIECES.fill(language, &[&share.blanks]),
    };
    (pattern.yields.iter().enumerate().map(piece).collect(), scale)
}

/// The fullest label that fits, whether it stands upright, and whether it is only the part's number in the legend.
fn label(code: &str, piece: &Piece, width: f64) -> (String, bool, bool) {
    let number = format!("[{}]", piece.share + 1);
    match () {
        _ if fits(code, width) && fits(&piece.detail, width) => (format!("{code}\n{}", piece.detail), false, false),
        _ if fits(code, PICTURE_HEIGHT) && width >= 35.0 => (format!("{code}\n{}", piece.detail), true, false),
        _ if fits(code, PICTURE_HEIGHT) && width >= 15.0 => (code.to_owned(), true, false),
        _ if fits(&piece.detail, width) => (format!("{number}\n{}", piece.detail), false, true),
        _ if width >= 15.0 => (number, true, true),
        _ => (String::new(), false, false),
    }
}

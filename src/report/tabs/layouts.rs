//! Layouts: a picture of each pattern that is cut, drawn in cells so that it prints anywhere.

use super::{Context, abridged};
use crate::plant::{Layout, Pattern, PatternId, Yield};
use crate::report::page::{HEADING_ROW, Look, Page, Style, Tab, text_height, text_width};
use crate::text::{fixed, plain, report, sheet_count};
use std::collections::BTreeMap;

/// A sheet is this many narrow columns wide.
const COLUMNS: u16 = 136;
const COLUMN_WIDTH: f64 = 5.0;
const WIDTH: f64 = COLUMNS as f64 * COLUMN_WIDTH;
const PICTURE_HEIGHT: f64 = 72.0;
const GAP_HEIGHT: f64 = 12.0;
/// What a page holds, and what the title takes of the first.
const PAGE_HEIGHT: f64 = 1030.0;
const TITLE_HEIGHT: f64 = 110.0;

/// A box of the picture: a strip, or all the blanks of one part.
struct Piece {
    /// Which of the pattern's yields it is.
    share: usize,
    /// Of the whole sheet.
    size: f64,
    detail: String,
}

pub(super) fn write<'a>(context: &'a Context) -> Page<'a> {
    let mut sheets: BTreeMap<_, (PatternId, f64)> = BTreeMap::new();
    for cut in &context.study.plan.cuts {
        sheets.entry(context.listing_order(cut.pattern)).or_insert((cut.pattern, 0.0)).1 += cut.sheets;
    }
    let mut page = context.page(Tab::Layouts, report::LAYOUTS_NOTE);
    page.fix_widths(vec![COLUMN_WIDTH; COLUMNS.into()]);
    if sheets.is_empty() {
        page.caption(HEADING_ROW, context.say(report::NOTHING_TO_CUT), Look::Strong);
    }
    let (mut row, mut filled) = (HEADING_ROW, TITLE_HEIGHT);
    for (pattern, sheets) in sheets.into_values() {
        let height = draw(&mut page, context, row, &context.plant[pattern], sheets);
        if filled + height > PAGE_HEIGHT {
            page.break_before(row);
            filled = 0.0;
        }
        (row, filled) = (row + 4, filled + height);
    }
    page
}

/// Returns the height that the pattern takes.
fn draw(page: &mut Page, context: &Context, row: u32, pattern: &Pattern, sheets: f64) -> f64 {
    let (plant, language) = (context.plant, context.theme.language);
    let layout = plant.layout(pattern);
    let (pieces, scale) = match &layout {
        Some(layout) => (strips(context, layout), report::STRIPS_TO_SCALE.fill(language, &[&context.strips(layout)])),
        None => by_weight(context, pattern),
    };
    let sheets = report::SHEETS_IN_PLAN.fill(language, &[&sheet_count(sheets, language)]);
    let used =
        plant.sheet_weight(pattern).map(|sheet| fixed(100.0 * plant.blanks_weight(pattern) / sheet, 1, language));
    let used = used.map(|share| report::METAL_USED.fill(language, &[&share])).unwrap_or_default();
    let facts = [&pattern.code, context.kind(pattern), context.material(pattern.material), &sheets, &used];
    let title = facts.into_iter().filter(|fact| !fact.is_empty()).collect::<Vec<_>>().join("  ·  ");

    let mut is_numbered = vec![false; pattern.yields.len()];
    let total: f64 = pieces.iter().map(|piece| piece.size).sum();
    // The least waste still gets a column, so that it can be seen.
    let last_edge = if total < 1.0 - 1e-9 { COLUMNS - 1 } else { COLUMNS };
    let (mut reached, mut left) = (0.0, 0);
    for piece in &pieces {
        reached += piece.size;
        let right = ((reached * f64::from(COLUMNS)).round() as u16).min(last_edge);
        if right > left {
            let (label, upright, numbered) =
                label(&plant[pattern.yields[piece.share].part].code, piece, f64::from(right - left) * COLUMN_WIDTH);
            is_numbered[piece.share] |= numbered;
            page.spread(
                row + 1,
                left..=right - 1,
                &label,
                Style::text(Look::Strip { shaded: piece.share % 2 == 1, upright }),
            );
            left = right;
        }
    }
    if left < COLUMNS {
        let (word, style) = (context.say(report::WASTE), Style::text(Look::Waste));
        let fits = text_width(word, style) + 6.0 <= f64::from(COLUMNS - left) * COLUMN_WIDTH;
        page.spread(row + 1, left..=COLUMNS - 1, if fits { word } else { "" }, style);
    }

    let entry = |(at, share): (usize, &Yield)| {
        let (part, number) =
            (&plant[share.part], if is_numbered[at] { format!("[{}] ", at + 1) } else { String::new() });
        report::PART_BLANKS.fill(language, &[&format!("{number}{} {}", part.code, part.name).trim(), &share.blanks])
    };
    let legend =
        abridged(format!("{scale} {}.", pattern.yields.iter().enumerate().map(entry).collect::<Vec<_>>().join("; ")));
    let mut height = PICTURE_HEIGHT + GAP_HEIGHT;
    for (row, text, look) in [(row, title, Look::Strong), (row + 2, legend, Look::Note)] {
        page.spread(row, 0..=COLUMNS - 1, &text, Style::prose(look));
        height += text_height(&text, Style::prose(look), WIDTH);
    }
    page.set_height(row + 1, PICTURE_HEIGHT);
    page.set_height(row + 3, GAP_HEIGHT);
    height
}

/// Strips too narrow to draw one by one share a box.
fn strips(context: &Context, layout: &Layout) -> Vec<Piece> {
    let plant = context.plant;
    let sheet_width = plant[layout.material].size.map_or(1.0, |size| size.width);
    let mut pieces = Vec::new();
    for (share, &(part, count)) in layout.strips.iter().enumerate() {
        let width = plant[part].strip.map_or(0.0, |strip| strip.width);
        let (size, detail) = (width / sheet_width, plain(width, context.theme.language));
        if size * WIDTH >= 18.0 {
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
        Some(sheet) => (blanks / sheet, report::BY_WEIGHT.fill(language, &[&fixed(sheet - blanks, 1, language)])),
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
    let fits = |text: &str, room: f64| text_width(text, Style::text(Look::Waste)) + 6.0 <= room;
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

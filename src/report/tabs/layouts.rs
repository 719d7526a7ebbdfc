//! Layouts: a picture of each pattern that is cut.

use super::paper::Paper;
use super::picture::{self, COLUMN_WIDTH, COLUMNS, WIDTH};
use super::{Context, abridged};
use crate::plant::{Pattern, PatternId};
use crate::report::page::{HEADING_ROW, Page, Role, Style, Tab, text_height};
use crate::text::{fixed, report, sheet_count};
use std::collections::BTreeMap;

/// Each picture takes hundreds of cells.
const MOST_PICTURES: usize = 2000;
const GAP_HEIGHT: f64 = 12.0;

/// A pattern that the plan cuts.
struct PatternCut {
    id: PatternId,
    /// Over the whole period.
    sheets: f64,
}

/// The room that a pattern's entry has taken.
struct Entry {
    next_row: u32,
    height: f64,
}

pub(super) fn write<'a>(context: &'a Context) -> Page<'a> {
    let mut page = context.page(Tab::Layouts, report::LAYOUTS_NOTE);
    page.fix_widths(vec![COLUMN_WIDTH; COLUMNS.into()]);
    let mut patterns = patterns_cut(context);
    if patterns.is_empty() {
        page.caption(HEADING_ROW, context.say(report::NOTHING_TO_CUT), Role::Strong);
    }
    if patterns.len() > MOST_PICTURES {
        // Keep those that are cut most, and put them back in their order.
        patterns.sort_by(|one, other| other.sheets.total_cmp(&one.sheets));
        patterns.truncate(MOST_PICTURES);
        patterns.sort_by_key(|pattern| context.listing_order(pattern.id));
        page.caption(HEADING_ROW - 1, &context.fill(report::LAYOUTS_LEFT_OUT, &[&MOST_PICTURES]), Role::Strong);
    }

    let mut paper = Paper::new(context);
    let mut row = HEADING_ROW;
    for PatternCut { id, sheets } in patterns {
        let entry = write_entry(&mut page, context, row, &context.plant[id], sheets);
        if !paper.has_room_for(entry.height) {
            paper.start_page_at(&mut page, row);
        }
        paper.fill(entry.height);
        row = entry.next_row;
    }
    page
}

/// In the order in which patterns are listed.
fn patterns_cut(context: &Context) -> Vec<PatternCut> {
    let plant = context.plant;
    let mut patterns = BTreeMap::new();
    for run in &context.runs {
        // A knife setting gets one picture, whatever its coils.
        let id = run.narrowest(plant);
        let own = patterns.entry(run.setting(plant)).or_insert(PatternCut { id, sheets: 0.0 });
        own.sheets += run.sheets();
    }
    let mut patterns: Vec<PatternCut> = patterns.into_values().collect();
    patterns.sort_by_key(|pattern| context.listing_order(pattern.id));
    patterns
}

/// Writes a pattern's title, its picture and the picture's legend, from `row` down.
fn write_entry(page: &mut Page, context: &Context, row: u32, pattern: &Pattern, sheets: f64) -> Entry {
    let picture = picture::draw(page, context, row + 1, pattern);
    let mut parts = Vec::new();
    for (index, share) in pattern.yields.iter().enumerate() {
        parts.push(context.fill(report::PART_BLANKS, &[&picture.name(context, pattern, index), &share.blanks]));
    }
    let legend = abridged(format!("{} {}.", picture.scale, parts.join("; ")));
    let title = title(context, pattern, sheets);

    let legend_row = row + 1 + picture.rows;
    let mut height = page.height_of(row + 1..legend_row) + GAP_HEIGHT;
    height += write_paragraph(page, row, &title, Role::Strong);
    height += write_paragraph(page, legend_row, &legend, Role::Note);
    page.set_height(legend_row + 1, GAP_HEIGHT);
    Entry { next_row: legend_row + 2, height }
}

/// A pattern's code, kind and material, its sheets, and the share of the metal that it uses.
fn title(context: &Context, pattern: &Pattern, sheets: f64) -> String {
    let language = context.theme.language;
    let sheets = context.fill(report::SHEETS_IN_PLAN, &[&sheet_count(sheets, language)]);
    let mut used = String::new();
    if let Some(sheet_weight) = context.plant.sheet_weight(pattern) {
        let percent = 100.0 * context.plant.blanks_weight(pattern) / sheet_weight;
        used = context.fill(report::METAL_USED, &[&fixed(percent, 1, language)]);
    }
    let mut facts = vec![pattern.run_code(), context.kind(pattern), context.material(pattern.material), &sheets, &used];
    facts.retain(|fact| !fact.is_empty());
    facts.join("  ·  ")
}

/// Writes a text across the page, and returns the height that it will take.
fn write_paragraph(page: &mut Page, row: u32, text: &str, role: Role) -> f64 {
    page.merge(row, 0..=COLUMNS - 1, text, Style::wrapped(role));
    text_height(text, Style::wrapped(role), WIDTH)
}

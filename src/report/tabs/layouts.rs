//! Layouts: a picture of each pattern that is cut.

use super::picture::{self, COLUMN_WIDTH, COLUMNS, WIDTH};
use super::{Context, abridged};
use crate::plant::{Pattern, PatternId};
use crate::report::page::{HEADING_ROW, Page, Role, Style, Tab, text_height};
use crate::text::{fixed, report, sheet_count};
use std::collections::BTreeMap;

/// Each takes hundreds of cells.
const MOST_PICTURES: usize = 2000;
const GAP_HEIGHT: f64 = 12.0;
/// What the title takes of the first page.
pub(super) const TITLE_HEIGHT: f64 = 110.0;

pub(super) fn page_height(context: &Context) -> f64 {
    if context.theme.units.inches { 960.0 } else { 1030.0 }
}

pub(super) fn write<'a>(context: &'a Context) -> Page<'a> {
    let mut sheets: BTreeMap<_, (PatternId, f64)> = BTreeMap::new();
    for cut in &context.study.plan.cuts {
        sheets.entry(context.listing_order(cut.pattern)).or_insert((cut.pattern, 0.0)).1 += cut.sheets;
    }
    let mut page = context.page(Tab::Layouts, report::LAYOUTS_NOTE);
    page.fix_widths(vec![COLUMN_WIDTH; COLUMNS.into()]);
    if sheets.is_empty() {
        page.caption(HEADING_ROW, context.say(report::NOTHING_TO_CUT), Role::Strong);
    }
    let mut drawn: Vec<(PatternId, f64)> = sheets.into_values().collect();
    if drawn.len() > MOST_PICTURES {
        drawn.sort_by(|one, other| other.1.total_cmp(&one.1));
        drawn.truncate(MOST_PICTURES);
        drawn.sort_by_key(|(pattern, _)| context.listing_order(*pattern));
        page.caption(
            HEADING_ROW - 1,
            &report::LAYOUTS_LEFT_OUT.fill(context.theme.language, &[&MOST_PICTURES]),
            Role::Strong,
        );
    }
    let (mut row, mut filled) = (HEADING_ROW, TITLE_HEIGHT);
    for (pattern, sheets) in drawn {
        let (next, height) = entry(&mut page, context, row, &context.plant[pattern], sheets);
        if filled + height > page_height(context) {
            page.break_before(row);
            filled = 0.0;
        }
        (row, filled) = (next, filled + height);
    }
    page
}

/// Returns the next row, and the height that the pattern takes.
fn entry(page: &mut Page, context: &Context, row: u32, pattern: &Pattern, sheets: f64) -> (u32, f64) {
    let (plant, language) = (context.plant, context.theme.language);
    let sheets = report::SHEETS_IN_PLAN.fill(language, &[&sheet_count(sheets, language)]);
    let used =
        plant.sheet_weight(pattern).map(|sheet| fixed(100.0 * plant.blanks_weight(pattern) / sheet, 1, language));
    let used = used.map(|share| report::METAL_USED.fill(language, &[&share])).unwrap_or_default();
    let facts = [&pattern.code, context.kind(pattern), context.material(pattern.material), &sheets, &used];
    let title = facts.into_iter().filter(|fact| !fact.is_empty()).collect::<Vec<_>>().join("  ·  ");

    let picture = picture::draw(page, context, row + 1, pattern);
    let part = |at: usize| {
        report::PART_BLANKS.fill(language, &[&picture.name(context, pattern, at), &pattern.yields[at].blanks])
    };
    let legend =
        abridged(format!("{} {}.", picture.scale, (0..pattern.yields.len()).map(part).collect::<Vec<_>>().join("; ")));
    let below = row + 1 + picture.rows;
    let mut height = page.height_of(row + 1..below) + GAP_HEIGHT;
    for (row, text, role) in [(row, title, Role::Strong), (below, legend, Role::Note)] {
        page.merge(row, 0..=COLUMNS - 1, &text, Style::wrapped(role));
        height += text_height(&text, Style::wrapped(role), WIDTH);
    }
    page.set_height(below + 1, GAP_HEIGHT);
    (below + 2, height)
}

//! Tags: one to tie to each bundle that waits in the store, two to a row.

use super::Context;
use super::cards::{self, MOST_CARDS};
use super::layouts::{TITLE_HEIGHT, page_height};
use crate::plan::{Bundle, Cut, bundles};
use crate::plant::PartId;
use crate::report::page::{HEADING_ROW, Page, Role, Style, Tab, text_height};
use crate::text::shop;

const TAG_WIDTH: f64 = 330.0;
const MARGIN: f64 = 24.0;
/// As on Cards, later months wait for later plans.
const MOST_TAGS: usize = 4000;

pub(super) fn write<'a>(context: &'a Context) -> Option<Page<'a>> {
    if context.study.fractional {
        return None;
    }
    let mut page = context.page(Tab::Tags, shop::TAGS_NOTE);
    page.fix_widths(vec![TAG_WIDTH; 2]);
    let style = Style::wrapped(Role::Tag);
    let (mut row, mut filled, mut written) = (HEADING_ROW, TITLE_HEIGHT, 0);
    for (at, runs) in cards::months(context).into_iter().enumerate() {
        if written > MOST_TAGS {
            break;
        }
        if at > 0 {
            page.print.first_unprinted_row.get_or_insert(row);
        }
        let tags = of_month(context, runs);
        for (pair, number) in tags.chunks(2).zip(0..) {
            let height =
                pair.iter().map(|tag| text_height(tag, style, TAG_WIDTH - MARGIN)).fold(0.0, f64::max) + MARGIN;
            let starts_month = number == 0 && written > 0;
            if starts_month || filled + height > page_height(context) {
                page.break_before(row);
                filled = 0.0;
            }
            pair.iter().zip(0..).for_each(|(tag, column)| page.merge(row, column..=column, tag, style));
            page.set_height(row, height);
            (row, filled) = (row + 1, filled + height);
        }
        written += tags.len();
    }
    (written > 0).then_some(page)
}

/// In the order of the cards.
fn of_month(context: &Context, runs: &[Cut]) -> Vec<String> {
    let plant = context.plant;
    let mut tags = Vec::new();
    for (run, number) in runs.iter().zip(1..=MOST_CARDS) {
        for share in &plant[run.pattern].yields {
            let waits =
                |bundle: &&Bundle| bundle.due.map_or(!plant[share.part].is_written_off(), |due| due > run.month);
            let bundles = bundles(plant, &context.study.plan, run, share.part);
            tags.extend(bundles.iter().filter(waits).map(|bundle| tag(context, run, number, share.part, bundle)));
        }
    }
    tags
}

fn tag(context: &Context, run: &Cut, number: usize, part: PartId, bundle: &Bundle) -> String {
    let (language, part) = (context.theme.language, &context.plant[part]);
    let count = match bundle.strips.zip(part.strip) {
        Some((strips, strip)) => {
            let (width, unit) = (context.length(strip.width), context.theme.length_unit());
            shop::TAG_STRIPS.fill(language, &[&strips, &width, &unit, &bundle.blanks])
        }
        None => shop::TAG_BLANKS.fill(language, &[&bundle.blanks]),
    };
    let cut = shop::TAG_CUT.fill(language, &[&context.months[run.month], &number]);
    let due = match bundle.due {
        Some(due) => shop::TAG_DUE.fill(language, &[&context.months[due]]),
        None => context.say(shop::TAG_NOT_DUE).to_owned(),
    };
    [format!("{} {}", part.code, part.name).trim(), &count, &cut, &due].join("\n")
}

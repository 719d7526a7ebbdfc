//! Tags: one to tie to each bundle that waits in the store, two to a row.

use super::Context;
use super::cards::{self, MOST_CARDS};
use super::paper::Paper;
use super::slitting;
use crate::plan::{Bundle, Cut, Run, bundles, partings, strip_weight};
use crate::plant::PartId;
use crate::report::page::{HEADING_ROW, Page, Role, Style, Tab, text_height};
use crate::text::{coils, shop};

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
    let mut paper = Paper::new(context);
    let mut row = HEADING_ROW;
    let mut written = 0;
    for (index, runs) in cards::months(context).into_iter().enumerate() {
        if written > MOST_TAGS {
            break;
        }
        // Only the first month is printed, and each month starts a page.
        if index == 1 {
            page.print.first_unprinted_row = Some(row);
        }
        let tags = of_month(context, runs);
        for (number, pair) in tags.chunks(2).enumerate() {
            let height =
                pair.iter().map(|tag| text_height(tag, style, TAG_WIDTH - MARGIN)).fold(0.0, f64::max) + MARGIN;
            let starts_later_month = number == 0 && written > 0;
            if starts_later_month || !paper.has_room_for(height) {
                paper.start_page_at(&mut page, row);
            }
            for (tag, column) in pair.iter().zip(0..) {
                page.merge(row, column..=column, tag, style);
            }
            page.set_height(row, height);
            paper.fill(height);
            row += 1;
        }
        written += tags.len();
    }
    if written > 0 { Some(page) } else { None }
}

/// The texts of one month's tags, in the order of the cards.
fn of_month(context: &Context, runs: &[Run]) -> Vec<String> {
    let plant = context.plant;
    let mut tags = Vec::new();
    let numbered = runs.iter().zip(1..=MOST_CARDS);
    for (run, card_number) in numbered.flat_map(|(run, number)| run.cuts.iter().map(move |cut| (cut, number))) {
        for share in &plant[run.pattern].yields {
            for bundle in bundles(plant, &context.study.plan, run, share.part) {
                let goes_to_store = match bundle.due {
                    Some(due) => due > run.month,
                    None => !plant[share.part].is_written_off(),
                };
                if plant[run.pattern].is_on_coil() {
                    tags.extend(of_strip_coils(context, run, card_number, share.part, &bundle));
                } else if goes_to_store {
                    tags.push(tag(context, run, card_number, share.part, &bundle));
                }
            }
        }
    }
    tags
}

/// Each piece of each strip is a coil of its own, and gets its own tag.
fn of_strip_coils(context: &Context, cut: &Cut, number: usize, part: PartId, bundle: &Bundle) -> Vec<String> {
    let plant = context.plant;
    let pattern = &plant[cut.pattern];
    let (Some(strips), Some(strip)) = (bundle.strips, plant[part].strip) else { return Vec::new() };
    let pieces = partings(plant, pattern) as usize;
    let weight = context.weight(strip_weight(plant, pattern, part) / pieces as f64);
    let blanks = (bundle.blanks / strips / pieces as f64).floor();
    let theme = &context.theme;
    let size = context.fill(
        coils::TAG_STRIP_COIL,
        &[&context.length(strip.width), &theme.length_unit(), &weight, &theme.weight_unit(), &blanks],
    );
    let mut tags = Vec::new();
    for index in 0..(strips as usize).saturating_mul(pieces).min(MOST_TAGS) {
        let origin = context
            .fill(coils::TAG_FROM_COIL, &[&slitting::coil_name(context, pattern), &(index % pieces + 1), &pieces]);
        tags.push(tag_with(context, cut, number, part, bundle, &format!("{size}\n{origin}")));
    }
    tags
}

fn tag(context: &Context, run: &Cut, number: usize, part: PartId, bundle: &Bundle) -> String {
    let count = match bundle.strips.zip(context.plant[part].strip) {
        Some((strips, strip)) => {
            let width = context.length(strip.width);
            let unit = context.theme.length_unit();
            context.fill(shop::TAG_STRIPS, &[&strips, &width, &unit, &bundle.blanks])
        }
        None => context.fill(shop::TAG_BLANKS, &[&bundle.blanks]),
    };
    tag_with(context, run, number, part, bundle, &count)
}

/// `count` says how much the bundle is.
fn tag_with(context: &Context, run: &Cut, number: usize, part: PartId, bundle: &Bundle, count: &str) -> String {
    let part = &context.plant[part];
    let cut = context.fill(shop::TAG_CUT, &[&context.months[run.month], &number]);
    let due = match bundle.due {
        Some(due) => context.fill(shop::TAG_DUE, &[&context.months[due]]),
        None => context.say(shop::TAG_NOT_DUE).to_owned(),
    };
    [format!("{} {}", part.code, part.name).trim(), count, &cut, &due].join("\n")
}

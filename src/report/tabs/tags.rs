//! Tags: one to tie to each bundle, two to a row. `tag_texts` has what they say.

use super::Context;
use super::card_list;
use super::paper::Paper;
use super::tag_texts::{self, Tag};
use crate::report::page::{BARCODE_HEIGHT, HEADING_ROW, Page, Role, Style, Tab, barcode, text_height};
use crate::text::{days, shop};
use rust_xlsxwriter::Image;

const TAG_WIDTH: f64 = 330.0;
/// Between a barcode and its tag's edge.
const MARGIN: f64 = 12.0;
/// More would be slow to open.
const MOST_TAGS: usize = 4000;

struct TagsWriter<'a> {
    page: Page<'a>,
    /// The first free row.
    row: u32,
    paper: Paper,
}

pub(super) fn write<'a>(context: &'a Context) -> Option<Page<'a>> {
    if context.study.fractional {
        return None;
    }
    let list = card_list::of(context);
    let mut months: Vec<Vec<Tag>> = Vec::new();
    let mut notes = Vec::new();
    let mut first_left_out = list.first_left_out;
    for cards in &list.months {
        let tags = tag_texts::of(context, cards, MOST_TAGS - months.iter().map(Vec::len).sum::<usize>());
        match tags.first_left_out {
            None => {}
            Some(run) if months.is_empty() => notes.push(context.fill(days::TAGS_LEFT_OUT, &[&tags.left_out, &run])),
            // A later month has all its tags or none.
            Some(_) => {
                first_left_out = Some(cards[0].run.month);
                break;
            }
        }
        months.push(tags.list);
    }
    if let Some(month) = first_left_out {
        notes.push(context.fill(days::LATER_TAGS, &[&context.months[month]]));
    }
    if notes.is_empty() && months.iter().all(Vec::is_empty) {
        return None;
    }

    let mut page = context.page(Tab::Tags, shop::TAGS_NOTE);
    page.fix_widths(vec![TAG_WIDTH; 2]);
    let mut writer = TagsWriter { page, row: HEADING_ROW, paper: Paper::new(context) };
    for note in notes {
        writer.note(&note);
    }
    let first_row = writer.row;
    for (index, tags) in months.iter().enumerate() {
        // Only the first month is printed, and each month starts a page.
        if index == 1 {
            writer.page.print.first_unprinted_row = Some(writer.row);
        }
        if writer.row > first_row && !tags.is_empty() {
            writer.paper.start_page_at(&mut writer.page, writer.row);
        }
        for pair in tags.chunks(2) {
            writer.pair(pair);
        }
    }
    Some(writer.page)
}

impl TagsWriter<'_> {
    fn note(&mut self, text: &str) {
        let style = Style::wrapped(Role::Bad);
        self.page.merge(self.row, 0..=1, text, style);
        self.paper.fill(text_height(text, style, 2.0 * TAG_WIDTH));
        self.row += 1;
    }

    fn pair(&mut self, tags: &[Tag]) {
        let style = Style::wrapped(Role::Tag);
        let printed: Vec<(String, Option<Image>)> = tags.iter().map(with_barcode).collect();
        let heights = printed.iter().map(|(text, _)| text_height(text, style, TAG_WIDTH - 2.0 * MARGIN));
        let for_text = heights.fold(0.0, f64::max);
        let height = for_text + BARCODE_HEIGHT + 2.0 * MARGIN;
        if !self.paper.has_room_for(height) {
            self.paper.start_page_at(&mut self.page, self.row);
        }

        let row = self.row;
        for ((text, image), column) in printed.into_iter().zip(0..) {
            self.page.merge(row, column..=column, &text, style);
            if let Some(image) = image {
                let top = (for_text + MARGIN) as u32;
                self.page.with(move |sheet| sheet.insert_image_with_offset(row, column, &image, MARGIN as u32, top));
            }
        }
        self.page.set_height(row, height);
        self.paper.fill(height);
        self.row += 1;
    }
}

/// The barcode is the part's code. Where it cannot be, it is the tag's serial number, which is then printed too.
fn with_barcode(tag: &Tag) -> (String, Option<Image>) {
    let room = TAG_WIDTH - 2.0 * MARGIN;
    match tag.code.and_then(|code| barcode(code, room)) {
        Some(image) => (tag.lines.join("\n"), Some(image)),
        None => (format!("{}\n{}", tag.lines.join("\n"), tag.serial), barcode(&tag.serial, room)),
    }
}

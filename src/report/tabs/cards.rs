//! Cards: for the shear, a card for each run. A month starts a page, with the sheets to fetch at its top.
//!
//! A card has a title, the sheet's facts, its picture, two lines for each part, and boxes to fill in by hand. The
//! tab is laid out in the narrow columns of the picture.

use super::Context;
use super::card_list::{self, Card, MOST_CARDS};
use super::paper::Paper;
use super::picture::{self, COLUMN_WIDTH, COLUMNS, Picture};
use super::slitting;
use crate::plan::{Bundle, Cut};
use crate::plant::{Layout, PartId, Pattern};
use crate::report::page::{HEADING_ROW, Page, Role, Style, Tab, text_height};
use crate::text::{coils, days, plain, report, shop};
use std::collections::BTreeMap;

/// Where a part's name and its blanks stand, after its strips.
const NAME_COLUMN: u16 = 22;
const BLANKS_COLUMN: u16 = 88;
const BOX_COLUMNS: u16 = 30;
const BOX_HEIGHT: f64 = 36.0;
const GAP_HEIGHT: f64 = 14.0;

struct CardsWriter<'a> {
    context: &'a Context<'a>,
    page: Page<'a>,
    /// The first free row.
    row: u32,
    paper: Paper,
}

pub(super) fn write<'a>(context: &'a Context) -> Option<Page<'a>> {
    if context.study.fractional || context.runs.is_empty() {
        return None;
    }
    let note = context.fill(shop::CARDS_NOTE, &[&context.input.name]);
    let mut page = Page::titled(Tab::Cards, &context.theme, &note);
    page.fix_widths(vec![COLUMN_WIDTH; COLUMNS.into()]);
    let mut writer = CardsWriter { context, page, row: HEADING_ROW, paper: Paper::new(context) };

    let list = card_list::of(context);
    for cards in &list.months {
        // Only the first month is printed.
        if writer.row > HEADING_ROW {
            writer.page.print.first_unprinted_row.get_or_insert(writer.row);
            writer.paper.start_page_at(&mut writer.page, writer.row);
        }
        writer.block(|writer| writer.heading(cards));
        if let Some(first) = cards.get(MOST_CARDS) {
            let left_out = cards.len() - MOST_CARDS;
            writer.line(&context.fill(days::CARDS_LEFT_OUT, &[&MOST_CARDS, &left_out, &first.number]), Role::Bad);
        }
        for card in cards.iter().take(MOST_CARDS) {
            writer.block(|writer| writer.card(card, cards.len()));
        }
    }
    if let Some(month) = list.first_left_out {
        writer.line(&context.fill(shop::LATER_CARDS, &[&context.months[month]]), Role::Note);
    }
    Some(writer.page)
}

impl CardsWriter<'_> {
    /// Writes rows that stay on one page.
    fn block(&mut self, write: impl FnOnce(&mut Self)) {
        let first = self.row;
        write(self);
        self.page.set_height(self.row, GAP_HEIGHT);
        self.row += 1;
        let height = self.page.height_of(first..self.row);
        if !self.paper.has_room_for(height) && !self.paper.is_nearly_empty() {
            self.paper.start_page_at(&mut self.page, first);
        }
        self.paper.fill(height);
    }

    fn line(&mut self, text: &str, role: Role) {
        self.page.caption(self.row, text, role);
        self.row += 1;
    }

    /// Writes the sheets to fetch for one month's runs: first those in store, and then those of each delivery.
    fn heading(&mut self, cards: &[Card]) {
        let context = self.context;
        let title = if context.theme.is_of_coils { coils::COILS_TO_FETCH } else { shop::TO_FETCH };
        self.line(&context.fill(title, &[&context.months[cards[0].run.month]]), Role::Title);
        for (from, cuts) in card_list::by_delivery(context, cards) {
            let dated = |text: String| match from {
                Some(date) => context.fill(days::TO_FETCH_FROM, &[&text, &date]),
                None => text,
            };
            for coils in slitting::to_fetch(context, &cuts) {
                self.text_from(0, &dated(super::abridged(coils)));
            }
            for sheets in sheets_to_fetch(context, &cuts) {
                self.line(&dated(sheets), Role::Strong);
            }
        }
    }

    /// `count` is that of its month's cards.
    fn card(&mut self, card: &Card, count: usize) {
        let context = self.context;
        let run = &card.run;
        let pattern = &context.plant[run.narrowest(context.plant)];
        self.page.merge(self.row, 0..=COLUMNS - 1, &card.title(context, count), Style::text(Role::Heading));
        self.page.set_height(self.row, 21.0);
        self.row += 1;
        let days = card.days(context);
        if !days.is_empty() {
            self.line(&days.join("  ·  "), Role::Strong);
        }

        let layout = context.plant.layout(pattern);
        self.line(&sheet_facts(context, pattern, layout.as_ref()), Role::Body);
        let picture = picture::draw(&mut self.page, context, self.row, pattern);
        self.row += picture.rows;
        if pattern.is_on_coil() {
            self.text_from(0, &slitting::knives(context, pattern));
        }
        self.parts(card, layout.as_ref(), &picture);
        if pattern.is_on_coil() {
            for cut in &run.cuts {
                self.text_from(0, &slitting::coil(context, cut));
            }
        }

        let mut left = 0;
        let count_box = if pattern.is_on_coil() { coils::COILS_SLIT_BOX } else { shop::SHEETS_CUT_BOX };
        for name in [count_box, shop::DATE_BOX, shop::INITIALS_BOX] {
            self.page.merge(self.row, left..=left + BOX_COLUMNS - 1, context.say(name), Style::text(Role::Box));
            left += BOX_COLUMNS;
        }
        self.page.set_height(self.row, BOX_HEIGHT);
        self.row += 1;
    }

    /// Writes a text from `column` on. Cells are merged only where it must wrap, as each of them takes memory.
    fn text_from(&mut self, column: u16, text: &str) {
        let style = Style::wrapped(Role::Body);
        let room = f64::from(COLUMNS - column) * COLUMN_WIDTH;
        let height = text_height(text, style, room);
        if height > text_height("", style, room) {
            self.page.merge(self.row, column..=COLUMNS - 1, text, style);
            self.page.set_height(self.row, height);
        } else {
            self.page.caption_at(self.row, column, text, Role::Body);
        }
        self.row += 1;
    }

    /// For each part: its strips, its code and name, its blanks, and where they go.
    fn parts(&mut self, card: &Card, layout: Option<&Layout>, picture: &Picture) {
        let context = self.context;
        let run = &card.run;
        let pattern = run.pattern(context.plant);
        let unit = context.theme.length_unit();
        for (index, share) in pattern.yields.iter().enumerate() {
            let mut name_column = 0;
            if let (Some(layout), Some(strip)) = (layout, context.plant[share.part].strip) {
                let (_, count) = layout.strips[index];
                self.page.caption(self.row, &format!("{count} x {} {unit}", context.length(strip.width)), Role::Strong);
                name_column = NAME_COLUMN;
            }
            let blanks = if pattern.is_on_coil() {
                slitting::blanks(context, run, index)
            } else {
                context.fill(shop::CARD_BLANKS, &[&share.blanks, &(share.blanks * run.sheets())])
            };
            self.page.caption_at(self.row, name_column, &picture.name(context, pattern, index), Role::Strong);
            self.page.caption_at(self.row, BLANKS_COLUMN, &blanks, Role::Body);
            self.row += 1;
            self.text_from(name_column, &destinations(context, card, share.part));
            let labels = &context.plant[share.part].labels;
            if !labels.is_empty() {
                self.text_from(name_column, &labels.join("  ·  "));
            }
        }
        if let Some((width, _)) = context.plant.offcut(pattern).filter(|_| !pattern.is_on_coil()) {
            self.line(&context.fill(shop::KEEP_OFFCUT, &[&context.length(width), &unit]), Role::Body);
        }
    }
}

/// A line for each material.
fn sheets_to_fetch(context: &Context, cuts: &[Cut]) -> Vec<String> {
    let plant = context.plant;
    let mut totals = BTreeMap::new();
    for cut in cuts.iter().filter(|cut| !plant[cut.pattern].is_on_coil()) {
        *totals.entry(plant[cut.pattern].material).or_insert(0.0) += cut.sheets;
    }
    let mut lines = Vec::new();
    for (material, sheets) in totals {
        let name = material.map_or(context.say(report::SHEETS), |material| &plant[material].code);
        lines.push(format!("{name}:  {}", plain(sheets, context.theme.language)));
    }
    lines
}

/// A sheet's material, its size and the direction of its strips, as far as they are known, and the pattern's kind.
fn sheet_facts(context: &Context, pattern: &Pattern, layout: Option<&Layout>) -> String {
    let mut facts = Vec::new();
    if context.has_machines {
        facts.push(context.machine(pattern.machine));
    }
    match pattern.material {
        Some(material) if pattern.is_on_coil() => facts.push(context.plant[material].grade.clone()),
        material => facts.push(context.material(material).to_owned()),
    }
    if let Some(layout) = layout.filter(|_| !pattern.is_on_coil()) {
        if let Some(size) = context.plant[layout.material].size {
            let unit = context.theme.length_unit();
            facts.push(format!("{} x {} {unit}", context.length(size.width), context.length(size.length)));
        }
        facts.push(context.say(if layout.is_across { shop::ACROSS } else { shop::LENGTHWISE }).to_owned());
    }
    facts.push(context.kind(pattern).to_owned());
    facts.retain(|fact| !fact.is_empty());
    facts.join("  ·  ")
}

/// Such as "Strips in all: 36. To the press: 12. To the store: 24 until Mar 2027." Without strips, it counts blanks.
fn destinations(context: &Context, card: &Card, part: PartId) -> String {
    let run = &card.run;
    let bundles = bundles_of(context, card, part);
    let mut sentences = Vec::new();
    if run.pattern(context.plant).is_on_coil() {
        sentences.push(slitting::strip_coil_weight(context, run, part));
    }
    if let Some(strips) = bundles.iter().map(|bundle| bundle.strips).sum::<Option<f64>>() {
        sentences.push(context.fill(shop::CARD_STRIPS, &[&strips]));
    }
    let mut stored = Vec::new();
    let mut not_needed = None;
    for bundle in bundles {
        let count = bundle.strips.unwrap_or(bundle.blanks);
        match bundle.due {
            Some(due) if due == run.month => sentences.push(context.fill(shop::TO_PRESS, &[&count])),
            Some(due) => stored.push(context.fill(shop::UNTIL, &[&count, &context.months[due]])),
            None if context.plant[part].is_written_off() => not_needed = Some(count),
            None => stored.push(context.fill(shop::WITH_NO_MONTH, &[&count])),
        }
    }
    if !stored.is_empty() {
        sentences.push(context.fill(shop::TO_STORE, &[&stored.join("; ")]));
    }
    if let Some(count) = not_needed {
        sentences.push(context.fill(shop::NOT_NEEDED, &[&count]));
    }
    sentences.join(" ")
}

/// One for each month that needs any of a run's blanks of a part, over all its coils. Leftovers come last.
fn bundles_of(context: &Context, card: &Card, part: PartId) -> Vec<Bundle> {
    let mut all: Vec<Bundle> = Vec::new();
    for bundle in card.run.cuts.iter().flat_map(|cut| card.bundles(context, cut, part)) {
        match all.iter_mut().find(|other| other.due == bundle.due) {
            Some(other) => {
                other.strips = other.strips.zip(bundle.strips).map(|(so_far, more)| so_far + more);
                other.blanks += bundle.blanks;
            }
            None => all.push(bundle),
        }
    }
    all.sort_by_key(|bundle| bundle.due.unwrap_or(usize::MAX));
    all
}

//! Cards: for the shear, a card for each run. A month starts a page, under the sheets to fetch.

use super::Context;
use super::layouts::{TITLE_HEIGHT, page_height};
use super::picture::{self, COLUMN_WIDTH, COLUMNS, Picture};
use crate::plan::{Cut, bundles};
use crate::plant::{Layout, PartId};
use crate::report::page::{HEADING_ROW, Page, Role, Style, Tab, text_height};
use crate::text::{plain, report, shop};

/// Months get their cards up to about so many runs. More would be slow to open, and later rounds bring the rest.
pub(super) const MOST_CARDS: usize = 1000;
/// Where a part's name and its blanks stand, after its strips.
const NAME_COLUMN: u16 = 22;
const BLANKS_COLUMN: u16 = 88;
const BOX_COLUMNS: u16 = 30;
const BOX_HEIGHT: f64 = 36.0;
const GAP_HEIGHT: f64 = 14.0;

struct Writer<'a> {
    context: &'a Context<'a>,
    page: Page<'a>,
    row: u32,
    /// The height that the present page holds.
    filled: f64,
}

pub(super) fn write<'a>(context: &'a Context) -> Option<Page<'a>> {
    if context.study.fractional || context.runs.is_empty() {
        return None;
    }
    let note = shop::CARDS_NOTE.fill(context.theme.language, &[&context.input.name]);
    let mut page = Page::titled(Tab::Cards, &context.theme, &note);
    page.fix_widths(vec![COLUMN_WIDTH; COLUMNS.into()]);
    let mut writer = Writer { context, page, row: HEADING_ROW, filled: TITLE_HEIGHT };

    let months = months(context);
    for runs in &months {
        if writer.row > HEADING_ROW {
            writer.page.print.first_unprinted_row.get_or_insert(writer.row);
            writer.page.break_before(writer.row);
            writer.filled = 0.0;
        }
        writer.block(|writer| writer.heading(runs));
        if runs.len() > MOST_CARDS {
            writer.line(&shop::FIRST_CARDS.fill(context.theme.language, &[&MOST_CARDS]), Role::Bad);
        }
        (0..runs.len().min(MOST_CARDS)).for_each(|at| writer.block(|writer| writer.card(runs, at)));
    }
    if let Some(next) = context.runs.get(months.iter().map(|runs| runs.len()).sum::<usize>()) {
        writer.line(&shop::LATER_CARDS.fill(context.theme.language, &[&context.months[next.month]]), Role::Note);
    }
    Some(writer.page)
}

/// The runs of each month that gets cards.
pub(super) fn months<'a>(context: &'a Context) -> Vec<&'a [Cut]> {
    let mut count = 0;
    let has_room = |runs: &&[Cut]| {
        count += runs.len();
        count <= MOST_CARDS || count == runs.len()
    };
    context.runs.chunk_by(|one, other| one.month == other.month).take_while(has_room).collect()
}

impl Writer<'_> {
    /// Writes rows that stay on one page.
    fn block(&mut self, write: impl FnOnce(&mut Self)) {
        let first = self.row;
        write(self);
        self.page.set_height(self.row, GAP_HEIGHT);
        self.row += 1;
        let height = self.page.height_of(first..self.row);
        if self.filled + height > page_height(self.context) && self.filled > TITLE_HEIGHT {
            self.page.break_before(first);
            self.filled = 0.0;
        }
        self.filled += height;
    }

    fn line(&mut self, text: &str, role: Role) {
        self.page.caption(self.row, text, role);
        self.row += 1;
    }

    fn heading(&mut self, runs: &[Cut]) {
        let (context, language) = (self.context, self.context.theme.language);
        let material = |run: &Cut| context.plant[run.pattern].material;
        self.line(&shop::TO_FETCH.fill(language, &[&context.months[runs[0].month]]), Role::Title);
        for runs in runs.chunk_by(|one, other| material(one) == material(other)) {
            let sheets: f64 = runs.iter().map(|run| run.sheets).sum();
            let name = material(&runs[0]).map_or(context.say(report::SHEETS), |material| &context.plant[material].code);
            self.line(&format!("{name}:  {}", plain(sheets, language)), Role::Strong);
        }
    }

    fn card(&mut self, runs: &[Cut], at: usize) {
        let (context, language, run) = (self.context, self.context.theme.language, runs[at]);
        let pattern = &context.plant[run.pattern];
        let title = shop::CARD_TITLE
            .fill(language, &[&context.months[run.month], &(at + 1), &runs.len(), &pattern.code, &run.sheets]);
        self.page.merge(self.row, 0..=COLUMNS - 1, &title, Style::text(Role::Heading));
        self.page.set_height(self.row, 21.0);
        self.row += 1;

        let layout = context.plant.layout(pattern);
        let direction =
            layout.as_ref().map(|layout| context.say(if layout.is_across { shop::ACROSS } else { shop::LENGTHWISE }));
        let size = layout.as_ref().and_then(|layout| context.plant[layout.material].size);
        let size = size.map(|size| {
            format!("{} x {} {}", context.length(size.width), context.length(size.length), context.theme.length_unit())
        });
        let facts = [Some(context.material(pattern.material)), size.as_deref(), direction, Some(context.kind(pattern))];
        let facts: Vec<&str> = facts.into_iter().flatten().filter(|fact| !fact.is_empty()).collect();
        self.line(&facts.join("  ·  "), Role::Body);

        let picture = picture::draw(&mut self.page, context, self.row, pattern);
        self.row += picture.rows;
        self.parts(&run, layout.as_ref(), &picture);
        for (name, at) in [shop::SHEETS_CUT_BOX, shop::DATE_BOX, shop::INITIALS_BOX].into_iter().zip(0..) {
            self.page.merge(
                self.row,
                at * BOX_COLUMNS..=(at + 1) * BOX_COLUMNS - 1,
                context.say(name),
                Style::text(Role::Box),
            );
        }
        self.page.set_height(self.row, BOX_HEIGHT);
        self.row += 1;
    }

    /// Cells are merged only for a text that must wrap, as each of them takes memory.
    fn text_from(&mut self, column: u16, text: &str) {
        let (style, room) = (Style::wrapped(Role::Body), f64::from(COLUMNS - column) * COLUMN_WIDTH);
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
    fn parts(&mut self, run: &Cut, layout: Option<&Layout>, picture: &Picture) {
        let pattern = &self.context.plant[run.pattern];
        let (context, language, unit) = (self.context, self.context.theme.language, self.context.theme.length_unit());
        for (at, share) in pattern.yields.iter().enumerate() {
            let strips = layout.zip(context.plant[share.part].strip);
            let strips = strips
                .map(|(layout, strip)| format!("{} x {} {unit}", layout.strips[at].1, context.length(strip.width)));
            let column = if strips.is_some() { NAME_COLUMN } else { 0 };
            strips.iter().for_each(|strips| self.page.caption(self.row, strips, Role::Strong));
            let blanks = shop::CARD_BLANKS.fill(language, &[&share.blanks, &(share.blanks * run.sheets)]);
            self.page.caption_at(self.row, column, &picture.name(context, pattern, at), Role::Strong);
            self.page.caption_at(self.row, BLANKS_COLUMN, &blanks, Role::Body);
            self.row += 1;

            self.text_from(column, &destinations(context, run, share.part));
        }
        if let Some((width, _)) = context.plant.offcut(pattern) {
            self.line(&shop::KEEP_OFFCUT.fill(language, &[&context.length(width), &unit]), Role::Body);
        }
    }
}

/// Such as "Strips in all: 36. To the press: 12. To the store: 24 until Mar 2027." Without strips, it counts blanks.
fn destinations(context: &Context, run: &Cut, part: PartId) -> String {
    let language = context.theme.language;
    let bundles = bundles(context.plant, &context.study.plan, run, part);
    let mut sentences = Vec::new();
    if let Some(strips) = bundles.iter().map(|bundle| bundle.strips).sum::<Option<f64>>() {
        sentences.push(shop::CARD_STRIPS.fill(language, &[&strips]));
    }
    let (mut stored, mut not_needed) = (Vec::new(), None);
    for bundle in bundles {
        let count = bundle.strips.unwrap_or(bundle.blanks);
        match bundle.due {
            Some(due) if due == run.month => sentences.push(shop::TO_PRESS.fill(language, &[&count])),
            Some(due) => stored.push(shop::UNTIL.fill(language, &[&count, &context.months[due]])),
            None if context.plant[part].is_written_off() => not_needed = Some(count),
            None => stored.push(shop::WITH_NO_MONTH.fill(language, &[&count])),
        }
    }
    if !stored.is_empty() {
        sentences.push(shop::TO_STORE.fill(language, &[&stored.join("; ")]));
    }
    sentences.extend(not_needed.map(|count| shop::NOT_NEEDED.fill(language, &[&count])));
    sentences.join(" ")
}

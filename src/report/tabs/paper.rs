//! Page breaks for the tabs that go to the shop on paper, where a card, a tag or a picture must never be split.

use super::{Context, draft};
use crate::report::page::Page;

/// What a tab's title and note take of its first page.
const TITLE_HEIGHT: f64 = 110.0;
/// What the mark of a draft takes of every page.
const HEADER_HEIGHT: f64 = 40.0;

/// Keeps count of how much of the present printed page is filled, in pixels.
pub(super) struct Paper {
    height: f64,
    filled: f64,
}

impl Paper {
    pub fn new(context: &Context) -> Paper {
        // A shop in inches prints on Letter, which is shorter than A4.
        let height = if context.theme.units.inches { 960.0 } else { 1030.0 };
        let header = if draft::notice(context).is_some() { HEADER_HEIGHT } else { 0.0 };
        Paper { height: height - header, filled: TITLE_HEIGHT }
    }

    /// Whether the page holds no more than a title would take.
    pub fn is_nearly_empty(&self) -> bool {
        self.filled <= TITLE_HEIGHT
    }

    pub fn has_room_for(&self, height: f64) -> bool {
        self.filled + height <= self.height
    }

    pub fn fill(&mut self, height: f64) {
        self.filled += height;
    }

    pub fn start_page_at(&mut self, page: &mut Page, row: u32) {
        page.break_before(row);
        self.filled = 0.0;
    }
}

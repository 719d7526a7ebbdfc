//! How a tab goes onto paper: A4, or Letter for a shop in inches.

use super::theme::Theme;
use crate::text::report;
use rust_xlsxwriter::{Worksheet, XlsxError};

/// What fits between the margins, upright and on its side, in pixels. Programs differ on how wide
/// a column is, so the widths leave a tenth to spare.
const UPRIGHT: (f64, f64) = (650.0, 1000.0);
const ON_ITS_SIDE: (f64, f64) = (950.0, 675.0);
/// Letter is the shorter paper.
const LETTER_UPRIGHT: (f64, f64) = (650.0, 935.0);
const LETTER_ON_ITS_SIDE: (f64, f64) = (890.0, 695.0);
pub(in crate::report) const A4: u8 = 9;
const LETTER: u8 = 1;
const MOST_PAGE_BREAKS: usize = 1023;
/// In percent. Below the first, paper is turned or a block runs on to another page.
const COMFORTABLE_SCALE: f64 = 64.0;
const LEAST_SCALE: f64 = 45.0;

#[derive(Default)]
pub(in crate::report) struct Print {
    /// The rows that start a page.
    pub breaks: Vec<u32>,
    /// Columns from this one on are not printed.
    pub first_unprinted_column: Option<u16>,
    /// Nor are rows from this one on.
    pub first_unprinted_row: Option<u32>,
    pub is_one_page: bool,
    /// The rows between two breaks should share a page.
    pub keeps_blocks_whole: bool,
}

/// What is printed.
pub(super) struct Extent {
    pub width: f64,
    /// With the repeated headings.
    pub tallest_block: f64,
    pub last_row: u32,
    pub last_column: u16,
}

impl Print {
    pub(super) fn set_up(&self, sheet: &mut Worksheet, extent: &Extent, theme: &Theme) -> Result<(), XlsxError> {
        let (size, papers) = if theme.units.inches {
            (LETTER, [LETTER_UPRIGHT, LETTER_ON_ITS_SIDE])
        } else {
            (A4, [UPRIGHT, ON_ITS_SIDE])
        };
        let scales = |height: f64| papers.map(|paper| 100.0 * (paper.0 / extent.width).min(paper.1 / height).min(1.0));
        let [upright, on_its_side] = scales(extent.tallest_block);
        let (is_upright, scale) =
            if self.is_one_page || (self.keeps_blocks_whole && upright.max(on_its_side) >= COMFORTABLE_SCALE) {
                (upright >= on_its_side, upright.max(on_its_side))
            } else {
                let [upright, on_its_side] = scales(0.0);
                if upright >= COMFORTABLE_SCALE + 14.0 { (true, upright) } else { (false, on_its_side) }
            };
        let footer = format!("&L&8&A&R&8{}", report::PAGE_OF.fill(theme.language, &[&"&P", &"&N"]));
        sheet.set_paper_size(size).set_margins(0.4, 0.4, 0.5, 0.6, 0.3, 0.3).set_footer(footer);
        if is_upright {
            sheet.set_portrait()
        } else {
            sheet.set_landscape()
        };
        if self.is_one_page {
            sheet.set_print_fit_to_pages(1, 1);
        } else if scale < LEAST_SCALE {
            sheet.set_print_scale(COMFORTABLE_SCALE as u16).set_repeat_columns(0, 0)?;
        } else if self.breaks.is_empty() {
            sheet.set_print_fit_to_pages(1, 0);
        } else {
            // Fitting to pages would override the breaks.
            sheet.set_print_scale(scale as u16);
        }
        if self.first_unprinted_column.is_some() || self.first_unprinted_row.is_some() {
            sheet.set_print_area(
                0,
                0,
                self.first_unprinted_row.map_or(extent.last_row, |row| row - 1),
                extent.last_column,
            )?;
        }
        sheet.set_page_breaks(&self.breaks[..self.breaks.len().min(MOST_PAGE_BREAKS)])?;
        Ok(())
    }
}

//! How a tab goes onto paper: A4, or Letter for a shop in inches, upright or on its side, and at what scale.

use super::theme::Theme;
use crate::text::report;
use rust_xlsxwriter::{Worksheet, XlsxError};

// Excel's numbers for the sizes of paper.
pub(in crate::report) const A4: u8 = 9;
const LETTER: u8 = 1;

const A4_PAPER: Paper = Paper {
    number: A4,
    portrait: Area { width: 650.0, height: 1000.0 },
    landscape: Area { width: 950.0, height: 675.0 },
};
const LETTER_PAPER: Paper = Paper {
    number: LETTER,
    portrait: Area { width: 650.0, height: 935.0 },
    landscape: Area { width: 890.0, height: 695.0 },
};

/// Excel's limit.
const MOST_PAGE_BREAKS: usize = 1023;
/// In percent. The smallest type has 10 points, so nothing prints under 8. What does not fit then takes more pages.
const LEAST_SCALE: f64 = 80.0;

/// Excel takes 255 characters for a header with its codes, and does not wrap it on every printer.
const LONGEST_HEADER: usize = 200;
const LONGEST_HEADER_LINE: usize = 100;

/// What a tab asks of its printing.
#[derive(Default)]
pub(in crate::report) struct Print {
    /// The rows that start a page.
    pub breaks: Vec<u32>,
    pub first_unprinted_column: Option<u16>,
    pub first_unprinted_row: Option<u32>,
    pub is_one_page: bool,
    /// For the head of every page.
    pub header: Option<String>,
    /// The rows between two breaks, which are called a block, should share a page.
    pub keeps_blocks_whole: bool,
}

/// The size of what is printed, in pixels and in cells.
pub(super) struct Extent {
    pub width: f64,
    /// The most height between two page breaks, with the repeated headings.
    pub tallest_block: f64,
    pub last_row: u32,
    pub last_column: u16,
}

struct Paper {
    number: u8,
    portrait: Area,
    landscape: Area,
}

/// What fits between the margins, in pixels. Programs differ on how wide a column is, so widths leave a tenth to spare.
struct Area {
    width: f64,
    height: f64,
}

/// How a tab is laid on the paper.
struct Placement {
    is_portrait: bool,
    /// Each block has a page to itself.
    is_whole: bool,
    /// In percent.
    scale: f64,
}

impl Area {
    /// The scale in percent, at most 100, at which something of this size fits.
    fn scale_for(&self, width: f64, height: f64) -> f64 {
        100.0 * (self.width / width).min(self.height / height).min(1.0)
    }
}

/// In Excel's codes: on the left, bold, in 10 points. An ampersand starts a code, so the text's own become plus signs.
fn header(text: &str) -> String {
    let mut header = String::from("&L&10&\"Calibri,Bold\"");
    let mut line_length = 0;
    let mut length = 0;
    for word in text.replace('&', "+").split_whitespace() {
        let letters = word.encode_utf16().count() + 1;
        length += letters;
        if length > LONGEST_HEADER {
            return header + "…";
        }
        line_length += letters;
        if line_length > LONGEST_HEADER_LINE {
            header.push('\n');
            line_length = letters;
        }
        header += word;
        header.push(' ');
    }
    header
}

impl Print {
    pub(super) fn set_up(&self, sheet: &mut Worksheet, extent: &Extent, theme: &Theme) -> Result<(), XlsxError> {
        let paper = if theme.units.inches { &LETTER_PAPER } else { &A4_PAPER };
        // In Excel's codes: the tab's name on the left, and "page 1 of 3" on the right, both in 10 points.
        let footer = format!("&L&10&A&R&10{}", report::PAGE_OF.fill(theme.language, &[&"&P", &"&N"]));
        sheet.set_paper_size(paper.number).set_margins(0.4, 0.4, 0.5, 0.6, 0.3, 0.3).set_footer(footer);
        if let Some(text) = &self.header {
            sheet.set_margins(0.4, 0.4, 0.85, 0.6, 0.3, 0.3).set_header(header(text));
        }

        let placement = self.placement(paper, extent);
        if placement.is_portrait {
            sheet.set_portrait();
        } else {
            sheet.set_landscape();
        }
        if placement.scale < LEAST_SCALE {
            // It may run across several pages, each of which repeats the first column.
            sheet.set_print_scale(LEAST_SCALE as u16).set_repeat_columns(0, 0)?;
        } else if placement.is_whole && self.is_one_page {
            sheet.set_print_fit_to_pages(1, 1);
        } else if self.breaks.is_empty() && !self.is_one_page {
            // One page wide, and as many long as it takes.
            sheet.set_print_fit_to_pages(1, 0);
        } else {
            // Fitting to pages would override the breaks.
            sheet.set_print_scale(placement.scale as u16);
        }

        if self.first_unprinted_column.is_some() || self.first_unprinted_row.is_some() {
            let last_row = self.first_unprinted_row.map_or(extent.last_row, |row| row - 1);
            sheet.set_print_area(0, 0, last_row, extent.last_column)?;
        }
        sheet.set_page_breaks(&self.breaks[..self.breaks.len().min(MOST_PAGE_BREAKS)])?;
        Ok(())
    }

    fn placement(&self, paper: &Paper, extent: &Extent) -> Placement {
        // To keep each block on one page, take whichever way round shrinks it less.
        let portrait = paper.portrait.scale_for(extent.width, extent.tallest_block);
        let landscape = paper.landscape.scale_for(extent.width, extent.tallest_block);
        let best = portrait.max(landscape);
        if (self.is_one_page || self.keeps_blocks_whole) && best >= LEAST_SCALE {
            return Placement { is_portrait: portrait >= landscape, is_whole: true, scale: best };
        }

        // Otherwise rows may run on to the next page, so only the width counts.
        let portrait = paper.portrait.scale_for(extent.width, 0.0);
        if portrait >= LEAST_SCALE {
            // What was meant for one page comes nearest to that at the least scale.
            Placement {
                is_portrait: true,
                is_whole: false,
                scale: if self.is_one_page { LEAST_SCALE } else { portrait },
            }
        } else {
            Placement { is_portrait: false, is_whole: false, scale: paper.landscape.scale_for(extent.width, 0.0) }
        }
    }
}

//! From a tab's cells to plain tables: one row of headings, with flat rows under it.
//!
//! Each step here gives back a grid of the same cells in another arrangement, and every cell keeps the address that
//! the planner sees. So the later stages need not know how the tab was laid out.

pub(super) mod blocks;
pub(super) mod headings;
mod months;
mod sideways;

pub(super) use months::head_by_tab_name;

use super::codes::Codes;
use super::grid::Grid;

/// Brings the months of a table of needs into its headings, one over each column of figures.
pub(super) fn put_months_across(grid: &mut Grid, parts: &Codes) {
    sideways::turn_months_down(grid, parts);
    months::spread_over_sub_columns(grid);
}

//! From a tab's cells to plain tables: one row of headings, with flat rows under it.
//!
//! Each step here gives back a grid of the same cells in another arrangement, and every cell keeps the address that
//! the planner sees. So the later stages need not know how the tab was laid out.

mod bills;
pub(super) mod blocks;
mod first_rows;
mod group_rows;
pub(super) mod headings;
mod item_rows;
mod ledger_rows;
mod list;
mod months;
pub(super) mod promised_dates;
mod sideways;
pub(super) mod stacked_headings;
mod where_used;

pub(super) use bills::{add_products, find_products};
pub(super) use first_rows::copy_down;
pub(super) use item_rows::give_lines_their_items;
pub(super) use months::head_by_tab_name;
pub(super) use where_used::make_bill;

use super::codes::Codes;
use super::grid::Grid;
use item_rows::IsCode;

/// Brings the months of a table of needs into its headings, one over each column of figures.
pub(super) fn put_months_across(grid: &mut Grid, items: &Codes) {
    sideways::turn_months_down(grid, items);
    months::spread_over_sub_columns(grid);
    months::head_row_labels(grid);
}

/// Gives each line of a grouped list all that holds for its group, and takes out the groups' own rows.
pub(super) fn flatten_groups(grid: &mut Grid, is_code: IsCode) {
    ledger_rows::keep_quantities(grid);
    group_rows::flatten(grid, is_code);
    copy_down(grid);
    first_rows::copy_codes_down(grid);
    promised_dates::fill(grid);
}

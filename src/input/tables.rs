//! From a workbook's tabs to plain tables.
//!
//! Much of a tab's layout shows only in where the known codes stand, and the products' codes are known only once the
//! bills are laid out. So `layout` and `classify` take turns here.

use super::classify::{self, KnownCodes};
use super::grid::Grid;
use super::layout;
use super::value::Value;
use crate::fields::Topic;
use std::collections::HashSet;

/// What is ordered is looked for in so many rows of each table of needs.
const ROWS_SEEN: usize = 2000;

/// One tab, and the tables that it seems to hold where there are several.
pub(super) struct Tab {
    pub whole: Grid,
    pub blocks: Vec<Grid>,
}

impl Tab {
    fn tables_mut(&mut self) -> &mut [Grid] {
        if self.blocks.is_empty() { std::slice::from_mut(&mut self.whole) } else { &mut self.blocks }
    }
}

pub(super) fn lay_out(grids: Vec<Grid>) -> (Vec<Tab>, KnownCodes) {
    let mut tabs = Vec::new();
    for mut whole in grids {
        layout::stacked_headings::join(&mut whole);
        tabs.push(Tab { blocks: layout::blocks::split(&whole, &classify::topic_of), whole });
    }
    let mut tables: Vec<&mut Grid> = tabs.iter_mut().flat_map(Tab::tables_mut).collect();
    let mut known = KnownCodes::of(&mut tables);
    tables.retain(|grid| grid.holds != Some(Topic::Settings));
    let (mut lists, mut others): (Vec<_>, Vec<_>) = tables.into_iter().partition(|grid| known.may_be_list(grid));
    for grid in &mut others {
        known.mark(grid, false);
    }

    // First by the parts, which is enough to find the bills. Then the other lists by their products too.
    for grid in &mut lists {
        known.mark(grid, true);
    }
    make_bills(&mut lists, &known);
    let (mut bills, mut lists): (Vec<_>, Vec<_>) = lists.into_iter().partition(|grid| is_bill(grid, &known));
    for grid in &mut bills {
        // A bill's quantities add up to nothing, so a sum among them would be chance.
        layout::copy_down(grid);
    }
    let has_products = known.find_products(&bills);
    let is_code = |value: &Value| known.items.identify(value).or(known.materials.identify(value)).is_some();
    for grid in &mut lists {
        let was_grouped = layout::give_lines_their_items(grid, &is_code);
        if has_products || was_grouped {
            known.mark(grid, true);
        }
        layout::flatten_groups(grid, &is_code);
    }

    let has_needs =
        lists.iter().chain(&others).any(|grid| grid.holds.is_none() && known.looks_like(grid, Topic::Needs));
    for grid in lists.into_iter().chain(others) {
        if grid.holds.map_or(!has_needs, |topic| topic == Topic::Needs) {
            layout::head_by_tab_name(grid);
        }
        layout::put_months_across(grid, &known.items);
    }
    (tabs, known)
}

/// A list of orders may have a column of products and one of parts too.
fn is_bill(grid: &Grid, known: &KnownCodes) -> bool {
    let is_named_otherwise = grid.holds.is_none() && Topic::Needs.owns(grid.title());
    !is_named_otherwise && known.looks_like(grid, Topic::Products) && !known.looks_like(grid, Topic::Needs)
}

/// A table of parts that has things which are ordered across its top, or above its rows, is a bill.
fn make_bills(lists: &mut [&mut Grid], known: &KnownCodes) {
    let (needs, others): (Vec<_>, Vec<_>) =
        lists.iter_mut().partition(|grid| Topic::Needs.goes_by(grid.title()) || known.looks_like(grid, Topic::Needs));
    if others.is_empty() {
        return;
    }
    let ordered: HashSet<String> = needs.iter().flat_map(|grid| known.ordered_in(grid, ROWS_SEEN)).collect();
    if ordered.is_empty() {
        return;
    }
    for grid in others {
        let is_ordered = |value: &Value| ordered.contains(&value.shown().to_lowercase());
        if layout::make_bill(grid, &known.parts, &is_ordered)
            || layout::find_products(grid, &is_ordered)
            || layout::add_products(grid, &is_ordered)
        {
            known.mark(grid, true);
        }
    }
}

//! Finding the column of codes where no heading names it, or two do: it is the one whose values other tabs refer to.

use crate::fields::{Field, Topic};
use crate::input::grid::{CellRef, Grid, Row};
use crate::input::layout::headings;
use crate::input::meaning::{heading_of, means};
use crate::input::value::Value;
use crate::input::words::months::Month;
use std::collections::HashSet;

/// One tab's row of headings, beside the other tabs.
struct Search<'g> {
    grid: &'g Grid,
    top: usize,
    others: Vec<&'g Grid>,
}

pub(super) fn name_keys(grids: &mut [&mut Grid]) {
    for at in 0..grids.len() {
        let grid = &*grids[at];
        let others = || grids.iter().enumerate().filter(|(other, _)| *other != at).map(|(_, other)| &**other).collect();
        let key = if let Some(top) = headings::first(grid, |_, row| lists_blanks(grid, row)) {
            Search { grid, top, others: others() }.key_of_parts()
        } else if let Some(top) = headings::first(grid, |_, row| has_months(row)) {
            Search { grid, top, others: others() }.key_of_needs()
        } else {
            None
        };
        if let Some((row, column)) = key.map(|key| (key.row, key.column)) {
            grids[at].infer_heading(row, column, Field::Part);
        }
    }
}

impl<'g> Search<'g> {
    fn headings(&self) -> impl Iterator<Item = CellRef<'g>> + use<'g> {
        self.grid.cells_of(&self.grid.rows[self.top])
    }

    fn headed(&self, field: Field) -> Vec<CellRef<'g>> {
        self.headings().filter(|&heading| means(heading, field)).collect()
    }

    /// As SAP's "Material" or Dynamics' "No.". 1C has both a serial "Code" and an "Article".
    fn key_of_parts(&self) -> Option<CellRef<'g>> {
        let named = self.headed(Field::Part);
        if named.len() > 1 {
            let referred_to = self.referred_to(named);
            return if let [only] = referred_to[..] { Some(only) } else { None };
        }
        if !named.is_empty() {
            return None;
        }
        // With two headings that both mean a material, the first is the part.
        if let [first, second, ..] = self.headed(Field::Material)[..]
            && first.value() != second.value()
        {
            return Some(first);
        }
        let others = self.headings().filter(|&heading| !means(heading, Field::Material));
        self.referred_to(others.collect()).first().copied()
    }

    /// As "Model" on a plan of products, which only the bills name.
    fn key_of_needs(&self) -> Option<CellRef<'g>> {
        let first = self.headings().next()?;
        let is_strange =
            first.text().is_some() && heading_of(first, Field::ALL).is_none() && Month::parse(first.value()?).is_none();
        if !is_strange
            || !self.headed(Field::Part).is_empty()
            || self.grid.holds.is_some_and(|topic| topic != Topic::Needs)
        {
            return None;
        }
        self.referred_to(vec![first]).first().copied()
    }

    /// Those of `headings` under which every row is different, and some value stands on another tab too.
    fn referred_to(&self, mut headings: Vec<CellRef<'g>>) -> Vec<CellRef<'g>> {
        let cells = self.others.iter().flat_map(|other| other.sample_of_rows()).flat_map(|row| &row.cells);
        let elsewhere: HashSet<String> = cells.map(|cell| cell.value.shown()).collect();
        headings.retain(|heading| {
            let rows = self.grid.rows[self.top + 1..].iter();
            let values: Vec<&Value> = rows.filter_map(|row| Some(&row.cell(heading.column)?.value)).collect();
            let different: HashSet<String> = values.iter().map(|value| value.shown()).collect();
            let may_be_codes = !values.iter().any(|value| matches!(value, Value::Number(..10_000.0)));
            may_be_codes && different.len() == values.len() && !different.is_disjoint(&elsewhere)
        });
        headings
    }
}

fn has_months(row: &Row) -> bool {
    let months = row.own_cells().filter_map(|cell| Month::parse(&cell.value));
    months.filter(|month| !month.is_number()).count() > 1
}

fn lists_blanks(grid: &Grid, row: &Row) -> bool {
    let has = |field| grid.cells_of(row).any(|cell| means(cell, field));
    // A list of sheets has weights too, but no strips.
    let is_of_sheets = || {
        let describes_steel = Topic::Materials.goes_by(grid.title())
            || [Field::SheetWidth, Field::SheetSize, Field::Thickness].into_iter().any(has);
        describes_steel && has(Field::SheetPrice) && !grid.cells_of(row).any(is_strip_heading)
    };
    has(Field::BlankWeight) && !is_of_sheets()
}

fn is_strip_heading(cell: CellRef) -> bool {
    means(cell, Field::StripWidth) && !means(cell, Field::SheetWidth)
}

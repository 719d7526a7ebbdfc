//! Telling a tab of settings: names, each with its value to the right or, on its side, below.

use crate::fields::{Field, Topic};
use crate::input::grid::{Grid, Row};
use crate::input::meaning::heading_of;
use crate::input::table::Confidence;
use crate::input::value::Value;
use crate::input::words::figures::is_figure;
use crate::input::words::heading::Heading;

/// The capital charge is looked for among so many rows.
const ROWS_SEEN: usize = 100;
/// A longer tab is no list of further settings.
const MOST_FURTHER_ROWS: usize = 60;

/// The cells of a row that name one of `fields`, each by its column.
pub(in crate::input) fn settings_in<'r>(
    grid: &'r Grid,
    row: &'r Row,
    fields: &'r [Field],
) -> impl Iterator<Item = (u32, Heading)> {
    let own = grid.cells_of(row).filter(|cell| !cell.is_merged());
    let named = own.filter_map(|cell| Some((cell.column, heading_of(cell, fields)?)));
    // A value such as "scrap" must not pass for the name of a setting.
    named.filter(|(column, heading)| !heading.rank.is_guess() || *column == row.cells[0].column)
}

/// The grid turned, where the names stand in one row with their values below.
pub(super) fn upright(grid: &Grid) -> Option<Grid> {
    let counts = grid.rows.iter().map(|row| settings_in(grid, row, Topic::Settings.fields()).count());
    let counts: Vec<usize> = counts.filter(|&count| count > 0).take(2).collect();
    matches!(counts[..], [count] if count > 1).then(|| grid.turned())
}

/// Every job has a capital charge. A page of instructions names it too, but has no figure beside it.
pub(super) fn judge(grid: &Grid) -> Confidence {
    for row in grid.rows.iter().take(ROWS_SEEN) {
        for (column, _) in settings_in(grid, row, &[Field::MonthlyCharge, Field::AnnualCharge]) {
            let has_figure_beside = row.cells.iter().any(|cell| cell.column > column && is_short_figure(&cell.value));
            let has_figure_below = grid.at(row.index.saturating_add(1), column).value().is_some_and(is_short_figure);
            if has_figure_beside || has_figure_below {
                return Confidence::Sure;
            }
        }
    }
    Confidence::None
}

fn is_short_figure(value: &Value) -> bool {
    let text = value.shown();
    text.len() < 20 && text.contains(|letter: char| letter.is_ascii_digit())
}

/// Whether a tab lists further settings, such as those of the shear, and none that `main` has.
pub(super) fn adds_to(main: &Grid, grid: &Grid) -> bool {
    if grid.hidden || grid.holds.is_some() || grid.names.is_some() || grid.rows.len() > MOST_FURTHER_ROWS {
        return false;
    }
    let has_several_figures = |row: &Row| row.own_cells().filter(|cell| is_figure(&cell.value)).count() > 1;
    if grid.rows.iter().any(has_several_figures) {
        return false;
    }
    let rows = settings_by_row(grid);
    let known: Vec<Field> = rows.iter().flatten().copied().collect();
    let repeats_main = settings_by_row(main).iter().flatten().any(|field| known.contains(field));
    !known.is_empty() && 2 * known.len() >= rows.len() && !repeats_main
}

/// For each row that has a figure: the setting that it starts with, if any.
fn settings_by_row(grid: &Grid) -> Vec<Option<Field>> {
    let mut settings = Vec::new();
    for row in grid.rows.iter().take(MOST_FURTHER_ROWS) {
        if row.cells[1..].iter().any(|cell| is_figure(&cell.value)) {
            let first = heading_of(grid.cell(row, row.cells[0].column), Topic::Settings.fields());
            settings.push(first.map(|heading| heading.field));
        }
    }
    settings
}

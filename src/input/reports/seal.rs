//! Reads a report's seal, and names each of cutplan's own cells that no longer agrees with it.

use crate::input::grid::{Grid, Row};
use crate::journal::Journal;
use crate::plant::books::seal::{Breach, Seal, SealedTab};
use crate::problem::Place;
use crate::text::{Text, faults};

/// Each row of the tab has the name of another tab, and then one line of that as a list in JSON.
pub(super) fn read(grid: &Grid, journal: &mut Journal) -> Seal {
    let mut seal = Seal::default();
    for row in &grid.rows {
        let Some((name, values)) = sealed_row(grid, row) else {
            journal.error(grid.cell(row, 1).place(), faults::REPORT_CHANGED, &[]);
            continue;
        };
        match seal.tabs.last_mut() {
            Some(tab) if tab.name == name => tab.rows.push(values),
            _ => seal.tabs.push(SealedTab { name: name.to_owned(), rows: vec![values] }),
        }
    }
    seal
}

fn sealed_row<'g>(grid: &'g Grid, row: &'g Row) -> Option<(&'g str, Vec<String>)> {
    let values = serde_json::from_str(grid.cell(row, 1).text()?).ok()?;
    Some((grid.cell(row, 0).text()?, values))
}

/// `place_of` gives the cell of a line of the tab: under a column, or else its first.
pub(super) fn report_breaches(
    breaches: Option<Vec<Breach>>,
    tab: &Grid,
    place_of: &dyn Fn(usize, Option<Text>) -> Place,
    journal: &mut Journal,
) {
    let Some(breaches) = breaches else {
        journal.error(Place::tab(&tab.name), faults::SEAL_DAMAGED, &[]);
        return;
    };
    for breach in breaches {
        match breach {
            Breach::Changed { line, column, was } if was.is_empty() => {
                journal.error(place_of(line, Some(column)), faults::OWN_CELL_FILLED, &[&column]);
            }
            Breach::Changed { line, column, was } => {
                let place = place_of(line, Some(column));
                match was.parse::<f64>() {
                    Ok(figure) => journal.error(place, faults::OWN_CELL_CHANGED, &[&column, &figure]),
                    Err(_) => journal.error(place, faults::OWN_CELL_CHANGED, &[&column, &was]),
                }
            }
            Breach::Added { line } => journal.error(place_of(line, None), faults::OWN_ROW_ADDED, &[]),
            Breach::Removed { name } => journal.error(Place::tab(&tab.name), faults::OWN_ROW_REMOVED, &[&name]),
        }
    }
}

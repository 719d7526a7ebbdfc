//! ShownAs before meaning: sets a tab upright, and tells by its codes what its rows are about.

use super::{materials, needs, parts};
use crate::fields::{Field, Topic};
use crate::input::classify::claims::Confidence;
use crate::input::codes::Codes;
use crate::input::grid::{Cell, CellRef, Grid, Row};
use crate::input::rules::Rule;
use crate::input::table::{Table, heading_of};
use crate::input::value::Value;
use crate::input::words::months::Month;
use crate::input::words::vocabulary::is_total;
use crate::journal::Journal;
use crate::problem::Place;
use std::collections::BTreeMap;
use std::rc::Rc;

/// A tab is judged by so many rows.
const ROWS_SEEN: usize = 300;
const DEEPEST_HEADING: usize = 30;
const MOST_SUB_COLUMNS: u32 = 8;

pub(in crate::input) fn settle(grids: &mut [&mut Grid]) {
    grids.iter_mut().for_each(|grid| name_parts_called_material(grid));
    let is_materials =
        |grid: &Grid| materials::matches(grid) != Confidence::None && parts::matches(grid) != Confidence::Sure;
    let is_parts =
        |grid: &Grid| parts::matches(grid) != Confidence::None && parts::matches(grid) >= materials::matches(grid);
    let parts = codes(grids, Topic::Parts, is_parts, parts::locate);
    let materials = codes(grids, Topic::Materials, is_materials, materials::locate);
    let has_needs = grids.iter().any(|grid| grid.holds.is_none() && needs::matches(grid) != Confidence::None);
    for grid in grids.iter_mut().filter(|grid| grid.holds.is_none_or(|topic| topic != Topic::Settings)) {
        let [of_parts, of_materials] = [&parts, &materials].map(|codes| first_of_most(grid, codes));
        grid.names = match (of_parts, of_materials) {
            (None, None) => None,
            (Some(_), None) => Some(Field::Part),
            (Some((parts, ..)), Some((materials, ..))) if 2 * parts >= materials => Some(Field::Part),
            _ => Some(Field::Material),
        };
        of_parts.into_iter().for_each(|column| name_by_codes(grid, column));
        if grid.holds.map_or(!has_needs, |topic| topic == Topic::Needs) {
            head_by_title(grid);
        }
        turn_months_down(grid, &parts);
        spread_months(grid);
    }
}

/// Those of the tab that is said or named to be this table, or else of any that looks like it.
fn codes(
    grids: &[&mut Grid],
    topic: Topic,
    looks_so: impl Fn(&Grid) -> bool,
    locate: fn(&Grid) -> Option<Table<'_>>,
) -> Codes {
    let is_said = |grid: &Grid| grid.holds.map_or(topic.owns(grid.title()), |held| held == topic);
    let is_any_said = grids.iter().any(|grid| is_said(grid));
    let own =
        grids.iter().filter(|grid| if is_any_said { is_said(grid) } else { grid.holds.is_none() && looks_so(grid) });
    let mut codes = Codes::default();
    for table in own.filter_map(|grid| locate(grid)) {
        let keys = table.column(topic.fields()[0]).into_iter().flat_map(|column| table.cells_of(column));
        for (cell, value) in keys.filter_map(|cell| Some((cell, cell.value()?))) {
            if !value.as_text().is_some_and(is_total) {
                codes.define(cell, value, &mut Journal::default());
            }
        }
    }
    codes
}

/// Of the column that holds most of these codes: how many, and the position of the first.
fn first_of_most(grid: &Grid, codes: &Codes) -> Option<(usize, u32, u32)> {
    // A small number is a quantity sooner than a code.
    let is_code = |cell: &CellRef| {
        cell.value().is_some_and(|value| !matches!(value, Value::Number(..10_000.0)) && codes.find(value).is_some())
    };
    let mut columns = BTreeMap::new();
    for cell in grid.rows.iter().take(ROWS_SEEN).flat_map(|row| grid.cells_of(row)).filter(is_code) {
        columns.entry(cell.column).or_insert((0, cell.row, cell.column)).0 += 1;
    }
    columns.into_values().rev().max_by_key(|(count, ..)| *count)
}

fn means(cell: CellRef, field: Field) -> bool {
    heading_of(cell, &[field]).is_some()
}

fn infer(grid: &mut Grid, (row, column): (u32, u32), field: Field) {
    let heading = grid.at(row, column);
    if grid.rule_for(&heading.quoted()).is_none() {
        grid.rules.push(Rc::new(Rule::inferred(heading.place(), &heading.quoted(), field)));
    }
}

/// SAP calls every item a material. On a list of blanks, the first such column is then the part.
fn name_parts_called_material(grid: &mut Grid) {
    let key = grid.rows.iter().take(DEEPEST_HEADING).find_map(|row| {
        let has = |field| grid.cells_of(row).any(|cell| means(cell, field));
        let materials: Vec<CellRef> = grid.cells_of(row).filter(|cell| means(*cell, Field::Material)).collect();
        let is_second_other = materials.get(1).is_some_and(|second| second.value() != materials[0].value());
        let is_key = is_second_other && has(Field::BlankWeight) && !has(Field::Part) && !has(Field::SheetPrice);
        is_key.then(|| (row.index, materials[0].column))
    });
    key.into_iter().for_each(|key| infer(grid, key, Field::Part));
}

/// A column that holds the codes of parts from `first` down is that of the parts, whatever its heading.
fn name_by_codes(grid: &mut Grid, (count, first, column): (usize, u32, u32)) {
    let above =
        || grid.rows.iter().take_while(|row| row.index < first).take(DEEPEST_HEADING).filter(|row| row.cells.len() > 1);
    let Some(row) = above().filter(|row| grid.cell(row, column).text().is_some()).last() else { return };
    let (heading, row) = (grid.cell(row, column), row.index);
    let is_other = |field| ![Field::Material, Field::Note].contains(&field);
    let is_known = Field::ALL.iter().any(|&field| is_other(field) && means(heading, field));
    let has_part =
        above().flat_map(|row| grid.cells_of(row)).any(|cell| means(cell, Field::Part) || means(cell, Field::Pattern));
    let is_filled_so = 2 * count
        > grid.rows.iter().take(ROWS_SEEN).filter(|own| own.index > row && own.cell(column).is_some()).count();
    if !is_known && (means(heading, Field::Material) || (!has_part && is_filled_so)) {
        infer(grid, (row, column), Field::Part);
    }
}

/// A tab for each month: its name heads its quantities.
fn head_by_title(grid: &mut Grid) {
    let month = Value::text(grid.title()).filter(|title| is_month(title) && grid.names == Some(Field::Part));
    let dates = [Field::Month, Field::DueDate, Field::Date];
    let is_headings = |row: &Row| grid.cells_of(row).any(|cell| means(cell, Field::Part));
    let Some((month, at)) = month.zip(grid.rows.iter().take(DEEPEST_HEADING).position(is_headings)) else { return };
    let headings = || grid.cells_of(&grid.rows[at]);
    let is_dated = headings().any(|cell| heading_of(cell, &dates).is_some() || cell.value().is_some_and(is_month));
    let quantity = headings().position(|cell| means(cell, Field::Quantity));
    if let Some(quantity) = quantity.filter(|_| !is_dated) {
        grid.rows[at].cells[quantity].value = month;
        if grid.holds.is_none() {
            grid.holds = Some(Topic::Needs);
            grid.rules.push(Rc::new(Rule::inferred_table(Place::tab(&grid.name), Topic::Needs)));
        }
    }
}

fn is_month(value: &Value) -> bool {
    Month::parse(value).is_some_and(|month| !month.is_number())
}

/// Needs with the months down the side and the parts across are turned.
fn turn_months_down(grid: &mut Grid, parts: &Codes) {
    let is_needs = grid.holds.map_or(Topic::Needs.goes_by(grid.title()), |topic| topic == Topic::Needs);
    let is_headings = |pair: &[Row]| {
        let (row, first) = (&pair[0], &pair[1].cells[0]);
        let corner = grid.cell(row, first.column);
        let runs_down = is_month(&first.value) || (means(corner, Field::Month) && Month::parse(&first.value).is_some());
        let across = || grid.cells_of(row).filter(|cell| cell.column > first.column && !cell.is_merged());
        let names_part =
            across().any(|cell| cell.text().is_some() && cell.value().and_then(|value| parts.find(value)).is_some());
        let is_list = across().any(|cell| means(cell, Field::Quantity) || means(cell, Field::Part) && !names_part);
        let holds_figures = pair[1].cells[1..].iter().all(|cell| matches!(cell.value, Value::Number(_)));
        runs_down
            && !is_list
            && (names_part || (is_needs && holds_figures && across().count() > 1))
            && !across().any(|cell| cell.text().is_some() && cell.value().is_some_and(is_month))
    };
    let is_above_figures =
        |pair: &&[Row]| !pair[0].cells.iter().any(|cell| matches!(cell.value, Value::Number(..10_000.0)));
    let Some(at) = grid.rows.windows(2).take(DEEPEST_HEADING).take_while(is_above_figures).position(is_headings) else {
        return;
    };
    if grid.holds.is_some_and(|topic| topic != Topic::Needs) {
        return;
    }
    let titles = grid.rows[..at].iter().flat_map(|row| grid.cells_of(row));
    let titles_aside = titles.filter_map(|cell| Some((cell.text()?.to_owned(), cell.place()))).collect();
    let corner = (grid.rows[at + 1].cells[0].column, grid.rows[at].index);
    *grid = grid.with_rows(grid.rows[at..].to_vec()).turned();
    grid.titles_aside = titles_aside;
    if grid.at(corner.0, corner.1).has_value() {
        grid.rules.retain(|rule| {
            rule.field(&[Field::Month, Field::DueDate, Field::Date]).inspect(|_| rule.mark_used()).is_none()
        });
        infer(grid, corner, Field::Part);
    }
}

/// A month that stands once over its sub-columns is given to each, as if it were merged.
fn spread_months(grid: &mut Grid) {
    for at in 0..grid.rows.len().saturating_sub(1).min(DEEPEST_HEADING) {
        let (row, below) = (&grid.rows[at], &grid.rows[at + 1]);
        let months: Vec<&Cell> = row.cells.iter().filter(|cell| is_month(&cell.value)).collect();
        let Some(width @ 2..=MOST_SUB_COLUMNS) = months.get(1).map(|second| second.column - months[0].column) else {
            continue;
        };
        let label = |column: u32| below.cell(column).and_then(|cell| cell.value.as_text());
        let is_group = |month: &&Cell| {
            let is_like_first =
                |step| label(month.column + step).is_some_and(|own| label(months[0].column + step) == Some(own));
            (0..width).all(is_like_first) && (1..width).all(|step| row.cell(month.column + step).is_none())
        };
        if months.iter().all(is_group) {
            let copy =
                |month: &Cell, step| Cell { column: month.column + step, value: month.value.clone(), merged: true };
            let copies: Vec<Cell> = months.iter().flat_map(|month| (1..width).map(|step| copy(month, step))).collect();
            grid.rows[at].cells.extend(copies);
            return grid.rows[at].cells.sort_by_key(|cell| cell.column);
        }
    }
}

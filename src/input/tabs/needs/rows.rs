//! Which rows of needs count: by their labels, and among the totals and details of a grouped report.

use super::figures::Tag;
use crate::fields::Field;
use crate::input::ask::labels_of;
use crate::input::grid::{CellRef, Row};
use crate::input::rules::TabOption;
use crate::input::table::{Column, Role, Table, number};
use crate::input::words::labels::Label;
use crate::input::words::statuses::Status;
use crate::journal::Journal;
use crate::text::reading;
use std::collections::HashMap;

pub(super) struct RowLabels<'t, 'a> {
    table: &'t Table<'a>,
    column: Option<&'t Column<'a>>,
    has_needs: bool,
}

impl<'t, 'a> RowLabels<'t, 'a> {
    pub fn of(table: &'t Table<'a>) -> Self {
        let labels = |column: &Column| {
            labels_of(table.cells_of(column)).iter().map(|cell| Label::of(&cell.quoted())).collect::<Vec<_>>()
        };
        // A status is a label only where it says more than how far an order has come.
        let is_label =
            |column: &&Column| labels(column).iter().any(|label| !matches!(label, Label::Need | Label::Unknown));
        let column = table.column(Field::RowLabel).or(table.column(Field::Status).filter(is_label));
        let has_needs = column.is_some_and(|column| labels(column).into_iter().any(Label::is_need));
        RowLabels { table, column, has_needs }
    }

    pub fn tag(&self, row: &'a Row) -> Option<Tag<'a>> {
        let column = self.column?;
        let cell = self.table.grid.cell(row, column.index);
        cell.stored.map(|_| Tag { cell, heading: Some(column.heading) })
    }

    /// Whether the row's label lets it count.
    pub fn keeps(&self, row: &'a Row, journal: &mut Journal) -> bool {
        let Some(tag) = self.tag(row) else { return true };
        // An order that is "In stock" or "Available" has that for its status.
        let is_status = self.column.and_then(Column::field) == Some(Field::Status) && self.table.is_list();
        if is_status && tag.label() == Label::Other || Status::of(&tag.cell.quoted()) == Status::Closed {
            return true;
        }
        let has_figures = row
            .cells
            .iter()
            .any(|cell| cell.column > tag.cell.column && number(&cell.value).is_some_and(|figure| figure != 0.0));
        !tag.is_left_out(self.has_needs, has_figures, journal)
    }
}

/// The rows of known items, where every other row is a total of those below it or a detail of the one above.
///
/// Says whether there were such rows. Arithmetic tells them, as an export may have lost its indents.
pub(super) fn of_items<'a>(
    table: &Table<'a>,
    rows: Vec<&'a Row>,
    is_item: &dyn Fn(CellRef) -> bool,
    journal: &mut Journal,
) -> (Vec<&'a Row>, bool) {
    // A group's row may have a name and no code.
    let is_other = |row: &&'a Row| match table.key(row) {
        key if key.has_value() => !is_item(key),
        _ => table.cell(row, Field::Name).is_some_and(|name| name.has_value() && !name.is_merged()),
    };
    let is_other: Vec<bool> = rows.iter().map(is_other).collect();
    let is_answered = table.grid.has_option(TabOption::OnlyParts);
    if !is_other.contains(&true) || !(is_answered || are_groups(table, &rows, &is_other)) {
        return (rows, false);
    }
    let (others, kept): (Vec<_>, Vec<_>) = rows.into_iter().zip(is_other).partition(|(_, is_other)| *is_other);
    let what = if is_answered { reading::ROWS_OF_OTHER_PARTS } else { reading::ROWS_OF_GROUPS };
    others.iter().for_each(|(row, _)| journal.pass_over(table.key(row).place(), what));
    (kept.into_iter().map(|(row, _)| row).collect(), true)
}

/// The label, such as "All customers", whose rows each add up the others of their part and date.
pub(super) fn label_of_totals<'a>(
    table: &Table<'a>,
    orders: impl Iterator<Item = (&'a Row, [CellRef<'a>; 2])>,
    quantity: &Column,
) -> Option<CellRef<'a>> {
    let mut groups: HashMap<[String; 2], Vec<&Row>> = HashMap::new();
    orders.for_each(|(row, keys)| groups.entry(keys.map(|key| key.quoted())).or_default().push(row));
    let figure = |row: &Row| row.cell(quantity.index).and_then(|cell| number(&cell.value)).unwrap_or(0.0);
    let sums_up = |label: &CellRef| {
        let is_own = |row: &&&Row| row.cell(label.column).map(|cell| &cell.value) == label.value();
        let labelled = || groups.values().filter_map(|rows| Some((figure(rows.iter().find(is_own)?), rows)));
        let is_sum =
            |(own, rows): (f64, &Vec<&Row>)| (rows.iter().map(|row| figure(row)).sum::<f64>() - 2.0 * own).abs() < 1e-6;
        labelled().all(is_sum) && labelled().filter(|(own, rows)| *own > 0.0 && rows.len() > 2).count() > 1
    };
    let labels = table.with_role(Role::Unknown).flat_map(|column| labels_of(table.cells_of(column)));
    labels
        .filter(|label| Tag { cell: *label, heading: Some(table.heading_over(*label)) }.rule().is_none())
        .find(sums_up)
}

fn are_groups(table: &Table, rows: &[&Row], is_other: &[bool]) -> bool {
    let holds_needs = |column: &&Column| column.role == Role::Matrix || column.field() == Some(Field::Quantity);
    let figure =
        |row: &Row, column: &Column| row.cell(column.index).and_then(|cell| number(&cell.value)).unwrap_or(0.0);
    let figures: Vec<Vec<f64>> = rows
        .iter()
        .map(|row| table.columns.iter().filter(holds_needs).map(|column| figure(row, column)).collect())
        .collect();
    // How many of `members`, from the first on, add up to the row `head`.
    let adding_up = |head: usize, members: &mut dyn Iterator<Item = usize>| {
        let mut left = figures[head].clone();
        for (member, count) in members.zip(1..) {
            left.iter_mut().zip(&figures[member]).for_each(|(left, figure)| *left -= figure);
            if left.iter().any(|left| *left < -1e-6) {
                break;
            } else if left.iter().all(|left| *left < 1e-6) {
                return Some(count);
            }
        }
        None
    };
    let all = 0..rows.len();
    let as_total = |head: usize| adding_up(head, &mut (head..rows.len()).filter(|&at| !is_other[at]));
    let totals: Option<Vec<usize>> = all.clone().filter(|&at| is_other[at]).map(as_total).collect();
    let as_detailed = |head: usize| {
        let count = is_other[head + 1..].iter().take_while(|&&is_other| is_other).count();
        let is_rest_empty =
            |&used: &usize| figures[head + 1 + used..=head + count].iter().flatten().all(|figure| *figure == 0.0);
        if count == 0 { Some(0) } else { adding_up(head, &mut (head + 1..=head + count)).filter(is_rest_empty) }
    };
    let details: Option<Vec<usize>> = all.filter(|&at| !is_other[at]).map(as_detailed).collect();
    // One row that equals its neighbour is more likely a misspelt part.
    let is_report = |sizes: Vec<usize>| sizes.iter().sum::<usize>() > 2 || sizes.contains(&2) && figures[0].len() > 1;
    totals.is_some_and(is_report) || (!is_other[0] && details.is_some_and(is_report))
}

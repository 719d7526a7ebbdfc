//! Which rows of needs count: by their labels, and among the totals and details of a grouped report.

use super::figures::Tag;
use super::order::Order;
use crate::fields::Field;
use crate::input::contents::labels_of;
use crate::input::grid::{CellRef, Row};
use crate::input::rules::TabOption;
use crate::input::table::{Column, Role, Table, number};
use crate::input::value::Value;
use crate::input::words::labels::Label;
use crate::input::words::statuses::Status;
use crate::journal::Journal;
use crate::text::{faults, reading};
use std::collections::HashMap;

const TOLERANCE: f64 = 1e-6;

/// The column that says what each row's figures are, as in "Demand" and "Balance".
pub(super) struct RowLabels<'t, 'a> {
    table: &'t Table<'a>,
    column: Option<&'t Column<'a>>,
    has_needs: bool,
}

impl<'t, 'a> RowLabels<'t, 'a> {
    pub fn of(table: &'t Table<'a>) -> Self {
        let labels = |column| labels_of(table.cells_of(column)).into_iter().map(|cell| Label::of(&cell.quoted()));
        // A status is a label only where it says more than how far an order has come.
        let statuses = table
            .column(Field::Status)
            .filter(|column| labels(column).any(|label| !matches!(label, Label::Need | Label::Unknown)));
        let column = table.column(Field::RowLabel).or(statuses);
        let has_needs = column.is_some_and(|column| labels(column).any(Label::is_need));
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
        if (is_status && tag.label() == Label::Other) || Status::of(&tag.cell.quoted()) == Status::Closed {
            return true;
        }
        let mut after_label = row.cells.iter().filter(|cell| cell.column > tag.cell.column);
        let has_figures = after_label.any(|cell| number(&cell.value).is_some_and(|figure| figure != 0.0));
        !tag.is_left_out(self.has_needs, has_figures, journal)
    }
}

/// Keeps only the rows of known items, where an answer says so or the other rows are totals and details.
pub(super) fn keep_items<'a>(
    table: &Table<'a>,
    rows: &mut Vec<&'a Row>,
    is_item: &dyn Fn(&Value) -> bool,
    journal: &mut Journal,
) {
    // A group's row may have a name and no code.
    let is_other = |row: &'a Row| match table.key(row).value() {
        Some(code) => !is_item(code),
        None => table.cell(row, Field::Name).is_some_and(|name| name.has_value() && !name.is_merged()),
    };
    let others: Vec<bool> = rows.iter().map(|row| is_other(row)).collect();
    if !others.contains(&true) {
        return;
    }
    let what = if table.grid.has_option(TabOption::OnlyParts) {
        reading::ROWS_OF_OTHER_PARTS
    } else if Report::of(table, rows, others).has_groups() {
        reading::ROWS_OF_GROUPS
    } else {
        return;
    };
    for row in rows.extract_if(.., |row| is_other(row)) {
        journal.pass_over(table.key(row).place(), what);
    }
}

/// The figures of a table in which some rows name no item. Arithmetic tells its groups, as it may have lost its indents.
struct Report {
    figures: Vec<Vec<f64>>,
    is_other: Vec<bool>,
}

impl Report {
    fn of(table: &Table, rows: &[&Row], is_other: Vec<bool>) -> Report {
        let holds_needs = |column: &&Column| column.role == Role::Matrix || column.field() == Some(Field::Quantity);
        let columns: Vec<&Column> = table.columns.iter().filter(holds_needs).collect();
        let figures = rows.iter().map(|row| columns.iter().map(|column| column.number_in(row)).collect());
        Report { figures: figures.collect(), is_other }
    }

    /// Whether every other row is a total of the items below it, or a detail of the item above it.
    fn has_groups(&self) -> bool {
        if self.ends_in_grand_total() {
            return true;
        }
        let rows = 0..self.figures.len();
        let totals: Option<Vec<usize>> =
            rows.clone().filter(|&at| self.is_other[at]).map(|at| self.items_in_total(at)).collect();
        if totals.is_some_and(|sizes| self.is_beyond_chance(&sizes)) {
            return true;
        }
        let details: Option<Vec<usize>> = rows.filter(|&at| !self.is_other[at]).map(|at| self.details_of(at)).collect();
        !self.is_other[0] && details.is_some_and(|sizes| self.is_beyond_chance(&sizes))
    }

    /// Whether the only other row is the last, and adds up all before it.
    fn ends_in_grand_total(&self) -> bool {
        let last = self.figures.len() - 1;
        !self.is_other[..last].contains(&true) && last > 2 && self.adding_up_to(last, 0..last).is_some()
    }

    /// One row that equals its neighbour is more likely a misspelt part.
    fn is_beyond_chance(&self, group_sizes: &[usize]) -> bool {
        group_sizes.iter().sum::<usize>() > 2 || (group_sizes.contains(&2) && self.figures[0].len() > 1)
    }

    fn items_in_total(&self, total: usize) -> Option<usize> {
        self.adding_up_to(total, (total..self.figures.len()).filter(|&at| !self.is_other[at]))
    }

    fn details_of(&self, item: usize) -> Option<usize> {
        let count = self.is_other[item + 1..].iter().take_while(|&&is_other| is_other).count();
        if count == 0 {
            return Some(0);
        }
        let used = self.adding_up_to(item, item + 1..=item + count)?;
        let rest = &self.figures[item + 1 + used..=item + count];
        rest.iter().flatten().all(|&figure| figure == 0.0).then_some(used)
    }

    /// How many of `members`, from the first on, add up to the row `head`.
    fn adding_up_to(&self, head: usize, members: impl Iterator<Item = usize>) -> Option<usize> {
        let mut left = self.figures[head].clone();
        for (member, count) in members.zip(1..) {
            for (left, figure) in left.iter_mut().zip(&self.figures[member]) {
                *left -= figure;
            }
            if left.iter().any(|&left| left < -TOLERANCE) {
                return None;
            }
            if left.iter().all(|&left| left < TOLERANCE) {
                return Some(count);
            }
        }
        None
    }
}

/// Drops the rows of a label, such as "All customers", that each add up the others of their item and date.
pub(super) fn drop_rows_of_totals<'a>(
    table: &Table<'a>,
    orders: &mut Vec<Order<'a>>,
    quantities: &Column,
    journal: &mut Journal,
) {
    let mut labels: Vec<CellRef> =
        table.with_role(Role::Unknown).flat_map(|column| labels_of(table.cells_of(column))).collect();
    labels.retain(|&cell| Tag { cell, heading: Some(table.heading_over(cell)) }.rule().is_none());
    if labels.is_empty() {
        return;
    }
    let mut groups: HashMap<[String; 2], Vec<&Row>> = HashMap::new();
    for order in orders.iter() {
        groups.entry([order.item.quoted(), order.month.quoted()]).or_default().push(order.row);
    }
    let Some(label) = labels.into_iter().find(|&label| is_of_totals(label, groups.values(), quantities)) else {
        return;
    };
    journal.ask(table.about_rows(label, false), faults::ROWS_SUM_UP, &[&label.quoted()]);
    orders.retain(|order| table.grid.cell(order.row, label.column).value() != label.value());
}

fn is_of_totals<'g>(label: CellRef, groups: impl Iterator<Item = &'g Vec<&'g Row>>, quantities: &Column) -> bool {
    let mut telling_groups = 0;
    for rows in groups {
        let has_label = |row: &&&Row| row.cell(label.column).map(|cell| &cell.value) == label.value();
        let Some(labelled) = rows.iter().find(has_label) else { continue };
        let total = quantities.number_in(labelled);
        let others = rows.iter().map(|row| quantities.number_in(row)).sum::<f64>() - total;
        if (others - total).abs() >= TOLERANCE {
            return false;
        }
        if total > 0.0 && rows.len() > 2 {
            telling_groups += 1;
        }
    }
    telling_groups > 1
}

//! Lists with a row for each order, month or warehouse above its lines, or a subtotal below them.
//!
//! An export has mostly lost its indents, so arithmetic tells such a row: it equals the sum of the lines up to another
//! such row. Its words then hold for each of those lines, and the row itself goes.

use super::item_rows::IsCode;
use super::list::{List, has_date, is_quantity, is_same_sum, quantity, says_total};
use crate::fields::Field;
use crate::input::grid::{Cell, Grid, Row};
use crate::input::value::Value;
use crate::input::words::days::is_date;
use crate::input::words::figures::filled;
use crate::input::words::months::has_day;
use crate::text::reading;
use std::collections::BTreeMap;
use std::ops::Range;

/// Each level of groups gets a column for its labels. Deeper ones are dropped without.
const MOST_LEVELS: usize = 4;
/// What a line looks like is told by so many of them.
const LINES_SEEN: usize = 1000;

/// A list's rows, parted into lines and the rows that may sum them up. Each is given by its place among the grid's rows.
struct Outline<'g> {
    grid: &'g Grid,
    codes: u32,
    lines: Vec<usize>,
    /// Each with the number of lines above it.
    others: Vec<(usize, usize)>,
    /// By column: the sum of the first so many lines.
    sums: BTreeMap<u32, Vec<f64>>,
}

/// A row that sums up or heads some lines.
struct Group {
    row: usize,
    /// Among the outline's lines.
    lines: Range<usize>,
    is_above: bool,
}

pub(super) fn flatten(grid: &mut Grid, is_code: IsCode) {
    let (Some(list), Some(codes)) = (List::of(grid), grid.code_column) else { return };
    let Some((groups, lines)) = find(grid, list, codes, is_code) else { return };

    // The ends of the groups that are open tell how deep the next one lies.
    let has_dates = lines.iter().any(|&line| has_date(&grid.rows[line]));
    let mut open: Vec<usize> = Vec::new();
    let mut label_columns: Vec<u32> = Vec::new();
    for group in groups.iter().filter(|group| group.is_above) {
        open.retain(|&end| end > group.lines.start);
        let level = open.len();
        open.push(group.lines.end);
        let members = &lines[group.lines.clone()];
        let Some(label) = hand_down(grid, group.row, members, codes) else { continue };

        let origin = (grid.rows[group.row].index, label.column);
        let month = if has_dates { None } else { month_in(&label.value) };
        if level >= label_columns.len() && label_columns.len() < MOST_LEVELS {
            let (name, field) =
                if month.is_some() { (reading::MONTH_OF_GROUP, Field::Month) } else { (reading::GROUP, Field::Group) };
            label_columns.push(grid.add_column(list.headings, name, field, origin));
        }
        let column = label_columns[level.min(label_columns.len() - 1)];
        for &line in members {
            grid.copy_into(line, column, month.clone().unwrap_or(label.value.clone()), origin);
        }
    }
    grid.set_aside(&Vec::from_iter(groups.iter().map(|group| group.row)), reading::ROWS_OF_GROUPS);
}

/// The groups and the lines. None where there is no group.
fn find(grid: &Grid, list: List, codes: u32, is_code: IsCode) -> Option<(Vec<Group>, Vec<usize>)> {
    let is_known = |row: &Row| row.cell(codes).is_some_and(|cell| !cell.merged && is_code(&cell.value));
    let usual = Usual::of(list.rows(grid).iter().filter(|row| is_known(row)), codes);

    // Groups may look just like lines, but for their codes. Then every such row must add up, and over several lines,
    // as one alone may be a misspelt part.
    let outline = Outline::of(grid, list, codes, |row| {
        !is_known(row) && !usual.has_date(row) && (row.cell(codes).is_some() || usual.is_unlike(row))
    });
    let groups = outline.groups();
    if groups.len() == outline.others.len() && groups.iter().map(|group| group.lines.len()).sum::<usize>() > 2 {
        return Some((groups, outline.lines));
    }

    // Or they lack what the lines have. A subtotal may then even have its item's code.
    let outline = Outline::of(grid, list, codes, |row| {
        if is_known(row) {
            usual.lacks_date(row) || usual.lacks_place(row)
        } else {
            !usual.has_date(row) && usual.is_unlike(row)
        }
    });
    let mut groups = outline.groups();
    if groups.len() < outline.others.len() {
        // A report sums all its groups or none, so these may add up by chance.
        groups.retain(|group| group.lines.len() > 1 && !is_known(&grid.rows[group.row]));
    }
    if groups.is_empty() { None } else { Some((groups, outline.lines)) }
}

/// The columns that at least half of the lines fill, apart from their codes and figures.
struct Usual {
    codes: u32,
    words: Vec<u32>,
    dates: Vec<u32>,
    has_days: bool,
}

impl Usual {
    fn of<'r>(lines: impl Iterator<Item = &'r Row>, codes: u32) -> Usual {
        let mut examples: BTreeMap<u32, (&Value, usize)> = BTreeMap::new();
        let mut all = 0;
        for line in lines.take(LINES_SEEN) {
            all += 1;
            for cell in line.cells.iter().filter(|cell| cell.column != codes && !is_quantity(&cell.value)) {
                let (_, count) = examples.entry(cell.column).or_insert((&cell.value, 0));
                *count += 1;
            }
        }
        examples.retain(|_, (_, count)| 2 * *count >= all);
        let (dates, words) = examples.keys().partition(|&column| is_date(examples[column].0));
        let has_days = examples.values().any(|(example, _)| is_date(example) && has_day(example));
        Usual { codes, words, dates, has_days }
    }

    fn has_date(&self, row: &Row) -> bool {
        // Lines with days may stand in groups by month.
        let is_own =
            |date: &Value| is_date(date) && (!self.has_days || has_day(&month_in(date).unwrap_or(date.clone())));
        self.dates.iter().any(|&column| row.cell(column).is_some_and(|cell| !cell.merged && is_own(&cell.value)))
    }

    fn lacks_date(&self, row: &Row) -> bool {
        !self.dates.is_empty() && self.dates.iter().all(|&column| row.cell(column).is_none())
    }

    fn lacks_words(&self, row: &Row) -> bool {
        self.words.iter().any(|&column| row.cell(column).is_none_or(|cell| cell.merged))
    }

    /// In a list of stock, which has no dates, an item's sum has no warehouse or lot.
    fn lacks_place(&self, row: &Row) -> bool {
        self.dates.is_empty() && self.lacks_words(row)
    }

    /// For a row without the lines' date.
    fn is_unlike(&self, row: &Row) -> bool {
        let has_only_code = self.words.is_empty() && row.cell(self.codes).is_none();
        !self.dates.is_empty() || self.lacks_words(row) || has_only_code
    }
}

impl<'g> Outline<'g> {
    fn of(grid: &'g Grid, list: List, codes: u32, may_be_group: impl Fn(&Row) -> bool) -> Self {
        let mut outline = Outline { grid, codes, lines: Vec::new(), others: Vec::new(), sums: BTreeMap::new() };
        for (at, row) in grid.rows.iter().enumerate().skip(list.first_row) {
            if says_total(row) || list.repeats_headings(grid, row) {
                continue;
            }
            if may_be_group(row) {
                outline.others.push((at, outline.lines.len()));
            } else {
                outline.lines.push(at);
            }
        }
        let summed = outline.others.iter().flat_map(|&(at, _)| grid.rows[at].own_cells());
        for column in Vec::from_iter(summed.filter(|cell| quantity(cell).is_some()).map(|cell| cell.column)) {
            outline.sums.entry(column).or_insert_with(|| running_sums(grid, &outline.lines, column));
        }
        outline
    }

    fn groups(&self) -> Vec<Group> {
        self.others.iter().filter_map(|&other| self.group_of(other)).collect()
    }

    fn group_of(&self, (row, lines_above): (usize, usize)) -> Option<Group> {
        let cells = self.grid.rows[row].own_cells().filter(|cell| cell.column != self.codes);
        let figures: Vec<(u32, f64)> = cells.filter_map(|cell| Some((cell.column, quantity(cell)?))).collect();
        // Groups above their lines start with the first row.
        let may_be_above = self.others[0].1 == 0;
        if may_be_above && figures.iter().all(|&(column, _)| self.is_unused(column)) {
            let next = self.others.partition_point(|&(_, above)| above <= lines_above);
            let end = self.others.get(next).map_or(self.lines.len(), |&(_, above)| above);
            return Some(Group { row, lines: lines_above..end, is_above: true });
        }
        let group = figures.iter().find_map(|&(column, total)| {
            let sums = &self.sums[&column];
            let below = self.boundary(sums, sums[lines_above] + total).filter(|&end| may_be_above && end > lines_above);
            let above = self.boundary(sums, sums[lines_above] - total).filter(|&start| start < lines_above);
            let under = below.map(|end| Group { row, lines: lines_above..end, is_above: true });
            under.or(above.map(|start| Group { row, lines: start..lines_above, is_above: false }))
        })?;
        (self.agrees(&group, &figures) && self.is_of_own_item(&group)).then_some(group)
    }

    fn is_unused(&self, column: u32) -> bool {
        self.sums[&column].last() == Some(&0.0)
    }

    /// The place among the lines, at either end or at another row that may be a group, where the running sum is `sum`.
    fn boundary(&self, sums: &[f64], sum: f64) -> Option<usize> {
        let next = self.others.partition_point(|&(_, above)| sums[above] < sum && !is_same_sum(sums[above], sum));
        let inner = self.others.get(next).map(|&(_, above)| above);
        [Some(0), inner, Some(self.lines.len())].into_iter().flatten().find(|&at| is_same_sum(sums[at], sum))
    }

    /// A price or an order's number is no sum, so half of the figures will do.
    fn agrees(&self, group: &Group, figures: &[(u32, f64)]) -> bool {
        let adding_up = figures.iter().filter(|&&(column, total)| {
            let sums = &self.sums[&column];
            is_same_sum(sums[group.lines.end], sums[group.lines.start] + total)
        });
        2 * adding_up.count() >= figures.len()
    }

    /// A subtotal that has the code of one of its lines must have that of them all.
    fn is_of_own_item(&self, group: &Group) -> bool {
        let code_of = |row: usize| self.grid.rows[row].cell(self.codes).map(|cell| &cell.value);
        let has_own_code = |&line: &usize| code_of(line) == code_of(group.row);
        let lines = &self.lines[group.lines.clone()];
        !lines.iter().any(has_own_code) || lines.iter().all(has_own_code)
    }
}

fn running_sums(grid: &Grid, lines: &[usize], column: u32) -> Vec<f64> {
    let mut sums = vec![0.0];
    let mut sum = 0.0;
    for &line in lines {
        sum += grid.rows[line].cell(column).and_then(quantity).unwrap_or(0.0);
        sums.push(sum);
    }
    sums
}

/// Copies a group's words into the columns that its lines leave empty. Returns the first that has no such place.
fn hand_down(grid: &mut Grid, row: usize, lines: &[usize], codes: u32) -> Option<Cell> {
    let words: Vec<Cell> =
        grid.rows[row].own_cells().filter(|cell| filled(&cell.value) && !is_quantity(&cell.value)).cloned().collect();
    let mut label = None;
    for cell in words {
        let is_free = cell.column != codes && lines.iter().all(|&line| grid.rows[line].cell(cell.column).is_none());
        if !is_free {
            label.get_or_insert(cell);
            continue;
        }
        let origin = (grid.rows[row].index, cell.column);
        let value = month_in(&cell.value).unwrap_or(cell.value);
        for &line in lines {
            grid.copy_into(line, cell.column, value.clone(), origin);
        }
    }
    label
}

/// The month of a label such as "January 2027 (2)", which ends in the number of its lines.
fn month_in(label: &Value) -> Option<Value> {
    let bare = match label.as_text().and_then(|text| text.split_once(" (")) {
        Some((month, _)) => Value::text(month)?,
        None => label.clone(),
    };
    is_date(&bare).then_some(bare)
}

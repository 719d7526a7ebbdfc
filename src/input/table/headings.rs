//! Giving each column of a table the meaning of its headings.

use super::{Column, Confidence, Role, Table, Understood};
use crate::fields::{Field, Measure, Topic};
use crate::input::grid::{CellRef, Grid, Row};
use crate::input::layout::headings::{self as search, IsMatrixHeading};
use crate::input::meaning::{Answer, answer_on, heading_of};
use crate::input::value::Value;
use crate::input::words::guesses::says_code;
use crate::input::words::heading::{Heading, Rank};
use crate::input::words::numbers::is_dash;
use crate::input::words::units;
use crate::input::words::vocabulary::recognise;
use std::collections::BTreeSet;

/// Reads the headings of one tab as those of one kind of table.
pub(super) struct Headings<'f, 'a> {
    pub grid: &'a Grid,
    pub topic: Topic,
    /// The first names the rows.
    pub fields: &'static [Field],
    pub is_matrix: IsMatrixHeading<'f>,
}

/// The cells over one column.
struct Labels<'a> {
    /// In the row just above the headings, which may be a title or may group the columns.
    over: Option<CellRef<'a>>,
    /// In the rows of headings, top to bottom.
    own: Vec<CellRef<'a>>,
}

impl<'a> Headings<'_, 'a> {
    /// The table under the row that is best understood.
    pub fn find(&self) -> Option<Table<'a>> {
        let named = search::best(self.grid, |at, row| self.with_named_key(at, row), Table::understood);
        named.or_else(|| search::best(self.grid, |at, row| self.with_empty_corner(at, row), Table::understood))
    }

    fn with_named_key(&self, at: usize, row: &Row) -> Option<Table<'a>> {
        // The corner of a pattern matrix on its side is headed Part.
        let is_key = |field| field == self.fields[0] || (self.grid.is_turned() && field == Field::Part);
        let named = self.grid.cells_of(row).filter_map(|cell| Some((heading_of(cell, self.fields)?, cell.column)));
        let keys = named.filter(|(heading, _)| is_key(heading.field));
        let (_, key) = keys.min_by_key(|(heading, _)| (heading.rank != Rank::Mapped, heading.rank.is_guess()))?;
        let table = self.table_at(at, key);

        // A code such as "Part 1" reads as a heading too, so a guessed key needs another heading beside it.
        let is_alone = table.understood() <= Understood { fields: 1, matrix_columns: 0 };
        (!is_alone || table.shows(&self.fields[..1]) == Confidence::Sure).then_some(table)
    }

    /// A matrix may have no heading over the names of its rows.
    fn with_empty_corner(&self, at: usize, row: &Row) -> Option<Table<'a>> {
        let key = self.grid.rows.get(at + 1)?.cells[0].column;
        if key >= row.cells[0].column {
            return None;
        }
        let table = self.table_at(at, key);
        (!table.is_list() && table.positions_of(self.fields[0]).len() == 1).then_some(table)
    }

    fn table_at(&self, at: usize, key: u32) -> Table<'a> {
        let rows = search::rows_from(self.grid, at, key, self.is_matrix);
        let above = &self.grid.rows[..at];
        let below = &self.grid.rows[at + rows.len()..];
        let row_over = above.last().filter(|row| row.index + 1 == rows[0].index);
        let has_months_over = row_over.is_some_and(|over| self.has_months_over(over, &rows[0]));

        let mut columns = Vec::new();
        for index in self.column_indices(rows, row_over, key) {
            let filled = |row| Some(self.grid.cell(row, index)).filter(CellRef::has_value);
            let labels = Labels { over: row_over.and_then(filled), own: rows.iter().filter_map(filled).collect() };
            let (heading, role) =
                if index == key { (None, self.key_role(&labels)) } else { self.role_of(&labels, has_months_over) };
            let heading = heading.unwrap_or(self.grid.cell(&rows[0], index));
            let column = Column::new(heading, labels.over.into_iter().chain(labels.own).collect(), role);
            if index == key || !is_left_by_merge(&column, rows.len(), below) {
                columns.push(column);
            }
        }
        let mut key = columns.partition_point(|column| column.index < key);
        for (names, codes) in prefer_codes(&mut columns) {
            if names == key {
                key = codes;
            }
        }
        Table {
            grid: self.grid,
            topic: self.topic,
            key,
            columns,
            fields: self.fields,
            above,
            below,
            decimal_marks: Default::default(),
            conventions: Default::default(),
            has_open_rows: Default::default(),
        }
    }

    /// Those that have a heading, in the rows of headings or, if it is a known one, just above them.
    fn column_indices(&self, rows: &[Row], row_over: Option<&Row>, key: u32) -> BTreeSet<u32> {
        let mut indices: BTreeSet<u32> = rows.iter().flat_map(|row| &row.cells).map(|cell| cell.column).collect();
        indices.insert(key);
        let Some(row_over) = row_over else { return indices };
        for cell in row_over.own_cells().filter(|cell| cell.column > key) {
            let is_field = cell.value.as_text().is_some_and(|text| recognise(text, &self.fields[1..]).is_some());
            if is_field || (self.is_matrix)(&cell.value) {
                indices.insert(cell.column);
            }
        }
        indices
    }

    /// Months may stand above headings that repeat under each, such as "Firm" and "Forecast".
    fn has_months_over(&self, over: &Row, headings: &Row) -> bool {
        let values = over.cells.iter().map(|cell| &cell.value);
        let months = values.filter(|value| (self.is_matrix)(value) && !matches!(value, Value::Number(..1000.0)));
        months.count() > 1 && !headings.cells.iter().any(|cell| (self.is_matrix)(&cell.value))
    }

    /// The key column names the rows, whatever its heading says.
    fn key_role(&self, labels: &Labels) -> Role {
        let key = self.fields[0];
        let rank = match (answer_on(&labels.own, None, self.fields), labels.field(self.fields)) {
            (Some(Answer::Field(_)), _) => Rank::Mapped,
            (_, Some(heading)) if heading.field == key => heading.rank,
            _ => Rank::Synonym,
        };
        Role::Field(Heading::bare(key, rank))
    }

    /// Which of a column's labels messages point at, and what the column is.
    fn role_of(&self, labels: &Labels<'a>, has_months_over: bool) -> (Option<CellRef<'a>>, Role) {
        let lowest = labels.own.iter().rfind(|cell| !is_unit(cell) && !cell.is_merged());
        let heading = lowest.or(labels.own.first()).copied().or(labels.over);

        let is_matrix = |cell: &CellRef| cell.value().is_some_and(self.is_matrix);
        let mut month = labels.own.iter().copied().rfind(is_matrix);
        if month.is_none() && (has_months_over || labels.own.iter().all(is_unit)) {
            month = labels.over.filter(is_matrix);
        }

        let by_words = labels.field(self.fields);
        match answer_on(&labels.own, by_words.as_ref(), self.fields) {
            Some(Answer::Field(answer)) if answer.field == Field::Quantity && month.is_some() => (month, Role::Matrix),
            Some(Answer::Field(answer)) => (heading, Role::Field(answer)),
            Some(Answer::Skip) => (heading, Role::Unread),
            None if month.is_some() => (month, Role::Matrix),
            None => (heading, by_words.map_or(Role::Unknown, Role::Field)),
        }
    }
}

/// Beside "Product.Code", "Product" has the names. Returns where each such pair stands, the names first.
fn prefer_codes(columns: &mut [Column]) -> Vec<(usize, usize)> {
    let mut pairs = Vec::new();
    for names in 0..columns.len() {
        if !columns[names].field().is_some_and(Field::is_code) || columns[names].is_mapped() {
            continue;
        }
        let heading = columns[names].heading.quoted();
        let has_its_codes = |other: &Column| {
            let own = other.heading.quoted();
            !other.is_mapped()
                && own.strip_prefix(&heading).is_some_and(|rest| rest.starts_with(['.', '/']) && says_code(rest))
        };
        if let Some(codes) = columns.iter().position(has_its_codes) {
            columns[codes].role = columns[names].role.clone();
            columns[names].explain();
            pairs.push((names, codes));
        }
    }
    pairs
}

/// A heading that is merged over several columns leaves copies above cells that hold nothing of their own.
fn is_left_by_merge(column: &Column, heading_rows: usize, below: &[Row]) -> bool {
    column.labels.iter().rev().take(heading_rows).all(CellRef::is_merged)
        && !below.iter().any(|row| row.cell(column.index).is_some_and(|cell| !cell.merged))
}

fn is_unit(cell: &CellRef) -> bool {
    cell.text().is_some_and(|text| is_dash(text) || units::is_any_unit(text))
}

impl Labels<'_> {
    /// What the labels mean together, as in "Blank" over "weight".
    fn field(&self, fields: &[Field]) -> Option<Heading> {
        let mut texts: Vec<String> = self.own.iter().map(CellRef::quoted).filter(|text| !is_dash(text)).collect();
        texts.dedup();
        let over = self.over.map(|cell| cell.quoted()).filter(|text| texts.first() != Some(text));

        // The text above the headings joins in only where it makes the field's own name, or the rest is just a unit.
        let with_over = over.as_ref().and_then(|over| with_text_over(over, &texts, fields));
        let is_only_unit = texts.iter().all(|text| units::is_unit(text));
        let mut heading = match (with_over, field_in(&texts, fields)) {
            (Some(longer), Some(own)) if !is_only_unit && !longer.is_own_name() => own,
            (longer, own) => longer.or(own)?,
        };

        // A unit may stand above its heading, or once over a group of columns, as in "Sizes, cm".
        let measure = heading.field.measure();
        if heading.unit.is_empty() && measure != Measure::Words {
            // A name such as "Hours per day" looks like a unit, and is none.
            let is_name = |unit: &str| texts == [unit] && heading.is_own_name() && units::read(unit, measure).is_none();
            let unit =
                over.iter().chain(&texts).find_map(|label| unit_of(label, measure)).filter(|unit| !is_name(unit));
            heading.unit = unit.unwrap_or_default().to_owned();
        }
        Some(heading)
    }
}

fn with_text_over(over: &str, texts: &[String], fields: &[Field]) -> Option<Heading> {
    let heading = recognise(&joined(without_unit(over), texts), fields)?;
    // A title such as "Parts, 2027" reads as a field with anything after it, so the column's own text must count.
    (heading.unit.is_empty() || units::read(&heading.unit, heading.field.measure()).is_some()).then_some(heading)
}

/// Reads a column's own labels joined, or else the lowest of them that are a field. A listed name beats a guess.
fn field_in(texts: &[String], fields: &[Field]) -> Option<Heading> {
    let (first, rest) = texts.split_first()?;
    if rest.is_empty() {
        return recognise(first, fields).or_else(|| recognise(&format!("{first} ()"), fields));
    }
    let as_group = recognise(&joined(without_unit(first), rest), fields);
    let as_one = recognise(&texts.join(" "), fields);
    let mut starts = (1..texts.len()).filter(|&from| !units::is_unit(&texts[from]));
    let lowest = starts.find_map(|from| recognise(&texts[from..].join(" "), fields));
    let best = [as_group, as_one, lowest].into_iter().flatten().min_by_key(|heading| heading.rank == Rank::Guess);
    // What stands under a known heading may be a unit that is not known, which is then reported.
    best.or_else(|| recognise(&format!("{first} ({})", rest.join(" ")), fields))
}

fn joined(first: &str, rest: &[String]) -> String {
    rest.iter().fold(first.to_owned(), |text, next| format!("{text} {next}"))
}

fn without_unit(label: &str) -> &str {
    label.strip_suffix(units::within(label).unwrap_or_default()).unwrap_or(label)
}

fn unit_of(label: &str, measure: Measure) -> Option<&str> {
    units::within(label).filter(|&unit| unit == label || units::read(unit, measure).is_some())
}

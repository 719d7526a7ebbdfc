//! From a tab's cells to a table: its headings, its rows of data and their figures.

mod cells;
mod headings;
mod rows;

pub(super) use cells::{Figures, choice, filled};

use super::grid::{Grid, Row, Spot, Value};
use super::words::numbers::Evidence;
use super::words::units::{self, Measure};
use super::words::vocabulary::{self, Field, Heading};
use crate::problem::Problems;
use crate::text::faults;

pub(super) struct Table<'a> {
    pub grid: &'a Grid,
    /// Left to right.
    pub columns: Vec<Column<'a>>,
    /// The column that names each row.
    key: usize,
    fields: &'static [Field],
    above: &'a [Row],
    below: &'a [Row],
    /// Of the decimal mark, in this table and in the whole workbook.
    evidence: Evidence,
    pub workbook_evidence: Evidence,
}

pub(super) struct Column<'a> {
    pub index: u32,
    /// The cell of the heading that messages point at.
    pub heading: Spot<'a>,
    /// All the cells of the heading, top to bottom, with the one above it.
    pub labels: Vec<Spot<'a>>,
    pub role: Role,
    evidence: Evidence,
    sizes: Option<(f64, f64)>,
    /// Turns the column's figures into the model's unit.
    factor: f64,
    /// A sheet price that is given by weight.
    pub is_per_kg: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Role {
    Field(Heading),
    /// The heading is itself data: a month of the needs, or a part of a pattern matrix.
    Subject,
    Unknown,
}

impl Column<'_> {
    pub fn field(&self) -> Option<Field> {
        if let Role::Field(heading) = &self.role { Some(heading.field) } else { None }
    }

    fn settle_unit(&mut self, problems: &mut Problems) {
        let labels = self.labels.iter().filter(|label| label.row != self.heading.row);
        let beside_subject =
            labels.filter_map(|label| Some((*label, units::within(label.value()?.as_text()?)?))).next_back();
        let (spot, unit, field) = match (&self.role, beside_subject) {
            (Role::Field(heading), _) => (self.heading, heading.unit.as_str(), heading.field),
            (_, Some((label, unit))) => (label, unit, Field::Quantity),
            _ => return,
        };
        let per_kg = units::per_weight(unit).filter(|_| field == Field::SheetPrice);
        self.is_per_kg = per_kg.is_some();
        self.factor = per_kg.or_else(|| units::read_heading(unit, field.measure())).unwrap_or_else(|| {
            refuse_unit(spot, unit, field, problems);
            f64::NAN
        });
    }

    fn holds_figures(&self) -> bool {
        self.role == Role::Subject || self.field().is_some_and(|field| field.measure() != Measure::Words)
    }
}

pub(super) fn refuse_unit(spot: Spot, unit: &str, field: Field, problems: &mut Problems) {
    let unit = unit.trim_matches(|letter: char| letter.is_whitespace() || "(),[]".contains(letter));
    problems.error(spot.place(), faults::UNIT_UNKNOWN, &[&unit, &field.name(), &field.measure().usual_unit()]);
}

impl<'a> Table<'a> {
    pub fn column(&self, field: Field) -> Option<&Column<'a>> {
        self.columns.iter().find(|column| column.field() == Some(field))
    }

    pub fn has(&self, field: Field) -> bool {
        self.column(field).is_some()
    }

    pub fn with_role(&self, role: Role) -> impl Iterator<Item = &Column<'a>> {
        self.columns.iter().filter(move |column| column.role == role)
    }

    pub fn key_heading(&self) -> Spot<'a> {
        self.columns[self.key].heading
    }

    pub fn key(&self, row: &'a Row) -> Spot<'a> {
        self.grid.spot(row, self.columns[self.key].index)
    }

    /// A row's cell of `field`, or its key where the table has no such column.
    pub fn spot(&self, row: &'a Row, field: Field) -> Spot<'a> {
        self.column(field).map_or(self.key(row), |column| self.grid.spot(row, column.index))
    }

    /// A row's cell of `field`, if the table has such a column.
    pub fn cell(&self, row: &'a Row, field: Field) -> Option<Spot<'a>> {
        self.column(field).map(|column| self.grid.spot(row, column.index))
    }

    /// Reports a column that must be there and is not.
    pub fn require(&self, field: Field, problems: &mut Problems) -> bool {
        if !self.has(field) {
            let misspelt = |column: &&Column| vocabulary::likely_meant(&column.heading.quoted(), &[field]).is_some();
            let spot = self.with_role(Role::Unknown).find(misspelt).map_or(self.key_heading(), |column| column.heading);
            problems.error(spot.place(), faults::COLUMN_MISSING, &[&field.name()]);
        }
        self.has(field)
    }

    /// Settles repeated headings and units, and gathers what the text says of its decimal mark.
    pub fn prepare(&mut self, problems: &mut Problems) -> Evidence {
        self.settle_repeats(problems);
        self.columns.iter_mut().filter(|column| column.holds_figures()).for_each(|column| column.settle_unit(problems));
        for cell in self.below.iter().flat_map(|row| &row.cells) {
            let Some(column) = self.position(cell.column).map(|at| &mut self.columns[at]) else { continue };
            match cell.value {
                Value::Text(ref text) if column.holds_figures() => {
                    column.evidence = column.evidence.and(Evidence::of(text));
                    self.evidence = self.evidence.and(column.evidence);
                }
                Value::Number(number) if number > 0.0 => {
                    column.sizes = Some(
                        column
                            .sizes
                            .map_or((number, number), |(least, greatest)| (least.min(number), greatest.max(number))),
                    );
                }
                _ => {}
            }
        }
        self.warn_of_scale(problems);
        self.evidence
    }

    pub fn position(&self, column: u32) -> Option<usize> {
        self.columns.binary_search_by_key(&column, |column| column.index).ok()
    }

    /// Of several columns with one meaning, the one with the field's own name is read.
    fn settle_repeats(&mut self, problems: &mut Problems) {
        for &field in self.fields.iter().filter(|field| ![Field::Note, Field::Unit, Field::Total].contains(field)) {
            let mut same: Vec<usize> =
                (0..self.columns.len()).filter(|&at| self.columns[at].field() == Some(field)).collect();
            let is_synonym = |column: &Column| !matches!(column.role, Role::Field(Heading { is_own_name: true, .. }));
            same.sort_by_key(|&at| is_synonym(&self.columns[at]));
            let Some((&first, others)) = same.split_first() else { continue };
            for &other in others {
                let (kept, repeat) = (&self.columns[first], &self.columns[other]);
                let role =
                    if is_synonym(kept) == is_synonym(repeat) && field != Field::Name && !repeat.heading.is_merged() {
                        problems.error(
                            repeat.heading.place(),
                            faults::COLUMN_TWICE,
                            &[&field.name(), &kept.heading.address()],
                        );
                        Role::Field(Heading { field: Field::Note, is_own_name: false, unit: String::new() })
                    } else {
                        Role::Unknown
                    };
                self.columns[other].role = role;
            }
            if same.contains(&self.key) {
                self.key = first;
            }
        }
    }

    /// A title such as "Needs, thousand pcs" changes what every figure means.
    fn warn_of_scale(&self, problems: &mut Problems) {
        let titles = self.above.iter().flat_map(|row| row.cells.iter().map(|cell| self.grid.spot(row, cell.column)));
        let labels = self.with_role(Role::Subject).flat_map(|column| column.labels.iter().copied());
        let counts_needs = self.fields.contains(&Field::Quantity);
        let weighs = |title: &str| counts_needs && units::within(title).is_some_and(units::is_weight);
        let speaks = |spot: &Spot| {
            spot.value().and_then(Value::as_text).is_some_and(|title| units::mentions_scale(title) || weighs(title))
        };
        if let Some(title) = titles.chain(labels).find(speaks)
            && self.columns.iter().all(|column| column.factor != 1e3 && !column.factor.is_nan() && !column.is_per_kg)
        {
            problems.warning(title.place(), faults::UNIT_IN_TITLE, &[]);
        }
    }

    /// The missing field that a strange heading is likely a misspelling of.
    pub fn likely_meant(&self, heading: &str) -> Option<Field> {
        let absent: Vec<Field> = self.fields.iter().copied().filter(|&field| !self.has(field)).collect();
        vocabulary::likely_meant(heading, &absent)
    }

    /// Says that a column is not read, and what its heading may have meant.
    pub fn ignore(&self, column: &Column, problems: &mut Problems) {
        let (place, text) = (column.heading.place(), column.heading.quoted());
        match self.likely_meant(&text) {
            Some(field) => problems.warning(place, faults::COLUMN_MISSPELT, &[&text, &field.name()]),
            None => problems.warning(place, faults::COLUMN_IGNORED, &[&text]),
        }
    }

    pub fn ignore_unknown(&self, problems: &mut Problems) {
        self.with_role(Role::Unknown).for_each(|column| self.ignore(column, problems));
    }

    /// The currencies that the headings name.
    pub fn currencies(&self) -> impl Iterator<Item = (Spot<'a>, &'static str)> {
        self.columns.iter().filter_map(|column| match &column.role {
            Role::Field(heading) if column.holds_figures() => Some((column.heading, units::currency(&heading.unit)?)),
            _ => None,
        })
    }
}

//! One column of a table: what it means, and what its figures are measured in.

use crate::fields::{Field, Measure};
use crate::input::grid::{CellRef, Row};
use crate::input::rules::Combine;
use crate::input::words::figures::number;
use crate::input::words::heading::{Heading, Rank};
use crate::input::words::numbers::DecimalMarks;
use crate::input::words::units::{self, Unit};

pub(in crate::input) struct Column<'a> {
    /// In the grid.
    pub index: u32,
    /// The cell of the heading that messages point at.
    pub heading: CellRef<'a>,
    /// All the cells of the heading, top to bottom, with the one above it.
    pub labels: Vec<CellRef<'a>>,
    pub role: Role,
    /// Its values or a standard report show that it adds nothing to what is read, so nobody is asked about it.
    pub is_explained: bool,
    /// Where it joins another column of its field.
    pub combine: Option<Combine>,
    /// Of a figure that has none of its own. Its factor is NaN where the heading's was refused.
    pub unit: Unit,
    pub unit_source: UnitSource,
    /// Which of the table's columns gives each row's unit.
    pub(super) unit_column: Option<usize>,
    /// Those that its numbers in text show.
    pub(super) decimal_marks: DecimalMarks,
    /// The least and the greatest of its true numbers above zero.
    pub(super) sizes: Option<(f64, f64)>,
}

#[derive(Clone, Debug, PartialEq)]
pub(in crate::input) enum Role {
    Field(Heading),
    /// The heading is itself data: a month of the needs, or a part of a pattern matrix.
    Matrix,
    /// One of several columns of this field, as in `Part 1`, `Part 2`.
    Numbered(Field),
    Unknown,
    /// Passed over, for a reason that is known.
    Unread,
    /// It belongs to another table in the same rows.
    Shared,
}

/// Where a column's unit was found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::input) enum UnitSource {
    Heading,
    /// Their text, their number format or a column of units.
    Cells,
    /// The rest of the workbook.
    Convention,
    Nowhere,
}

impl<'a> Column<'a> {
    pub(super) fn new(heading: CellRef<'a>, labels: Vec<CellRef<'a>>, role: Role) -> Self {
        Column {
            index: heading.column,
            heading,
            labels,
            role,
            is_explained: false,
            combine: None,
            unit: Unit::UNSTATED,
            unit_source: UnitSource::Nowhere,
            unit_column: None,
            decimal_marks: DecimalMarks::default(),
            sizes: None,
        }
    }

    pub fn field(&self) -> Option<Field> {
        if let Role::Field(heading) = &self.role { Some(heading.field) } else { None }
    }

    pub fn rank(&self) -> Option<Rank> {
        if let Role::Field(heading) = &self.role { Some(heading.rank) } else { None }
    }

    pub fn is_mapped(&self) -> bool {
        self.rank() == Some(Rank::Mapped)
    }

    pub fn measure(&self) -> Measure {
        match &self.role {
            Role::Field(Heading { field, .. }) | Role::Numbered(field) => field.measure(),
            Role::Matrix => Measure::Amount,
            _ => Measure::Words,
        }
    }

    pub fn holds_figures(&self) -> bool {
        self.measure() != Measure::Words
    }

    /// The labels above and below the one that is its heading.
    pub fn other_labels(&self) -> impl DoubleEndedIterator<Item = CellRef<'a>> {
        self.labels.iter().copied().filter(|label| label.row != self.heading.row)
    }

    /// The bare number in a row, for sums that tell what the column is. Anything else counts as zero.
    pub fn number_in(&self, row: &Row) -> f64 {
        row.cell(self.index).and_then(|cell| number(&cell.value)).unwrap_or(0.0)
    }

    /// Gives it another meaning than its heading's.
    pub fn take_as(&mut self, field: Field, rank: Rank) {
        // A unit in the heading holds whatever the figures are.
        let unit = match &self.role {
            Role::Field(heading) if heading.field.measure() == field.measure() => heading.unit.clone(),
            _ if field.measure() == Measure::Amount => self.labels.iter().rev().find_map(weight_in).unwrap_or_default(),
            _ => String::new(),
        };
        self.role = Role::Field(Heading { field, rank, unit });
    }

    /// Has it passed over without a question.
    pub fn explain(&mut self) {
        self.role = Role::Unknown;
        self.is_explained = true;
    }

    pub fn set_unit(&mut self, unit: Unit, source: UnitSource) {
        self.unit = unit;
        self.unit_source = source;
    }
}

fn weight_in(label: &CellRef) -> Option<String> {
    units::within(label.text()?).filter(|unit| units::is_weight(unit)).map(str::to_owned)
}

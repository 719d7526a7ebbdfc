//! A sheet's size, thickness and weight: each derived where it is missing, and checked where it is given twice.
//!
//! A size may stand in two columns, in one cell as `1250x2500`, or only in the material's name. A thickness may be in
//! mm, in inches or a gauge. Size and thickness together give a weight, as steel.

use crate::fields::{Field, Measure};
use crate::input::grid::{CellRef, Row};
use crate::input::table::{Column, Conventions, Role, Table, UnitSource, filled};
use crate::input::value::Value;
use crate::input::words::gauges;
use crate::input::words::sizes::{self, Dimensions};
use crate::input::words::units::{self, INCH, LB, Unit};
use crate::journal::Guess;
use crate::journal::Journal;
use crate::text::{Phrase, faults, reading};

/// In kg for a cubic mm.
pub(super) const STEEL: f64 = 7.85e-6;
/// Coatings, gauge tables and rolling tolerances stay within this share.
const WEIGHT_TOLERANCE: f64 = 0.1;
/// A size in a name may be the nominal one.
const SIZE_TOLERANCE: f64 = 0.035;
/// In mm. A smaller figure is in metres or feet, or no sheet's.
const LEAST_WIDTH: f64 = 300.0;
/// A whole thickness from here on is a gauge, where gauges are in use.
const LEAST_GAUGE: f64 = 7.0;
/// A thickness under this is in inches, where inches are in use.
const MOST_INCHES_THICK: f64 = 0.8;
/// A sheet with no side above this is measured in metres or feet.
const MOST_METRES_OR_FEET: f64 = 24.0;
const MM_PER_INCH: f64 = 25.4;
const MM_PER_FOOT: f64 = 304.8;
const MM_PER_METRE: f64 = 1e3;

/// In mm.
#[derive(Clone, Copy)]
pub(super) struct Size {
    pub width: f64,
    pub length: f64,
    pub thickness: Option<f64>,
}

impl Size {
    fn area(self) -> f64 {
        self.width * self.length
    }

    /// The same rectangle, with its shorter side as the width.
    fn upright(self) -> Size {
        Size { width: self.width.min(self.length), length: self.width.max(self.length), thickness: None }
    }

    /// Whether it is another rectangle than `other`, whichever way each is turned.
    fn differs_from(self, other: Size) -> bool {
        let own = self.upright();
        let other = other.upright();
        is_off(own.width, other.width, SIZE_TOLERANCE) || is_off(own.length, other.length, SIZE_TOLERANCE)
    }
}

/// Whether a figure differs from the expected one by more than this share of it.
fn is_off(figure: f64, expected: f64, tolerance: f64) -> bool {
    (figure / expected - 1.0).abs() > tolerance
}

/// In kg and mm.
pub(super) struct Sheet {
    pub size: Option<Size>,
    pub weight: Option<f64>,
    /// The likeliest reading of it, in mm.
    pub thickness: Option<f64>,
    /// As the row gives it, to tell grades apart by.
    pub stated_thickness: Option<f64>,
    /// In kg for a square mm, by the best evidence there is.
    pub weight_per_area: Option<f64>,
}

/// A size typed as `1250x2500` in a column of `field`.
pub(super) fn in_one_cell<'a>(table: &Table<'a>, row: &'a Row, field: Field, journal: &mut Journal) -> Option<Size> {
    let column = table.column(field)?;
    let cell = table.cell(row, field)?;
    let Some(mut found) = Dimensions::within(&cell.valid_value(journal)?.shown()) else {
        journal.error(cell.place(), faults::NOT_A_SIZE, &[&cell.quoted()]);
        return None;
    };
    if !found.unit.is_stated()
        && let Role::Field(heading) = &column.role
    {
        found.unit = units::read(&heading.unit, Measure::Length).unwrap_or(Unit::UNSTATED);
    }

    // Unless the heading gives the order, a sheet's shorter side is its width, and a blank's first side is.
    let heading = column.heading.quoted();
    let is_length_first = match sizes::is_length_first(&heading) {
        Some(is_length_first) => is_length_first,
        None if field == Field::SheetSize && found.width > found.length => {
            journal.warning(cell.place(), faults::SIZE_TURNED, &[]);
            true
        }
        None if field == Field::BlankSize => {
            journal.warning(column.heading.place(), faults::BLANK_SIZE_READ, &[&heading]);
            false
        }
        None => false,
    };
    if is_length_first {
        std::mem::swap(&mut found.width, &mut found.length);
    }
    let width_field = if field == Field::BlankSize { Field::StripWidth } else { Field::SheetWidth };
    Some(in_mm(&found, width_field, table.conventions))
}

/// `width_field` tells whether these are a sheet's dimensions or a blank's.
fn in_mm(found: &Dimensions, width_field: Field, conventions: Conventions) -> Size {
    let factor = mm_per_unit(found, width_field, conventions);
    // Beside sides in inches, the thickness is in inches too. Beside metres or feet, it is still in mm.
    let thickness_factor = if factor == MM_PER_INCH { factor } else { 1.0 };
    Size {
        width: rounded(found.width * factor),
        length: rounded(found.length * factor),
        thickness: found.thickness.map(|thickness| thickness * thickness_factor),
    }
}

fn mm_per_unit(found: &Dimensions, width_field: Field, conventions: Conventions) -> f64 {
    if found.unit.is_stated() {
        return found.unit.factor();
    }
    if width_field == Field::SheetWidth && found.width.max(found.length) <= MOST_METRES_OR_FEET {
        return if conventions.is_imperial(Measure::Length) { MM_PER_FOOT } else { MM_PER_METRE };
    }
    let (unit, _) = conventions.assume(width_field, Some(found.width));
    unit.factor()
}

/// Without the last digits that a conversion leaves.
fn rounded(figure: f64) -> f64 {
    (figure * 1e6).round() / 1e6
}

/// What a row's Thickness cell says.
pub(super) struct StatedThickness {
    /// The figure as given, which may be a gauge.
    pub figure: f64,
    /// The thicknesses in mm that it may mean, the likeliest first.
    pub readings: Vec<f64>,
}

/// Reads the sheet of each row of Materials.
pub(super) struct Reader<'r, 'a> {
    pub table: &'r Table<'a>,
    /// Sizes are worth taking from names only where parts have strips to lay out.
    pub has_strips: bool,
}

impl<'a> Reader<'_, 'a> {
    pub fn read(&self, row: &'a Row, journal: &mut Journal) -> Sheet {
        let size_in_name = self.size_in_name(row);
        let size = self.size(row, size_in_name, journal);
        let thickness_in_size = size.and_then(|size| size.thickness);
        let stated = self.stated_thickness(row, journal);
        let stated_thickness = stated.as_ref().map(|stated| stated.figure).or(thickness_in_size);

        // Without a cell of its own, the thickness may be part of the size or of the name.
        let thicknesses = match stated {
            Some(stated) => stated.readings,
            None => {
                let in_either_size = thickness_in_size.or(size_in_name.and_then(|size| size.thickness));
                Vec::from_iter(in_either_size.or_else(|| self.thickness_of_gauge_in_name(row)))
            }
        };
        let weight = self.weight(row, size, &thicknesses, journal);
        let weight_per_area = match (weight, size.or(size_in_name)) {
            (Some(weight), Some(size)) => Some(weight / size.area()),
            _ => thicknesses.first().map(|thickness| thickness * STEEL),
        };
        Sheet { size, weight, thickness: thicknesses.first().copied(), stated_thickness, weight_per_area }
    }

    /// The material's code and its name, where they are texts.
    fn names(&self, row: &'a Row) -> impl Iterator<Item = &'a str> {
        [Field::Material, Field::Name].into_iter().filter_map(move |field| self.table.cell(row, field)?.text())
    }

    /// As in `Лист 1,5х1250х2500`.
    fn size_in_name(&self, row: &'a Row) -> Option<Size> {
        let found = self.names(row).find_map(Dimensions::within)?;
        let size = in_mm(&found, Field::SheetWidth, self.table.conventions);
        if size.width >= LEAST_WIDTH { Some(size) } else { None }
    }

    /// The size in the row's two columns, else that in its one cell, else that in its name.
    fn size(&self, row: &'a Row, in_name: Option<Size>, journal: &mut Journal) -> Option<Size> {
        let width = self.table.size(row, Field::SheetWidth, journal);
        let length = self.table.size(row, Field::SheetLength, journal);
        let in_cell = in_one_cell(self.table, row, Field::SheetSize, journal);
        let size = match (width, length, in_cell) {
            (Some(width), Some(length), _) => Size { width, length, thickness: None },
            (_, _, Some(in_cell)) => in_cell,
            (None, None, None) => return self.adopt_size_in_name(in_name?, journal),
            // One side alone is no size, and the name must not contradict it.
            _ => return None,
        };
        // A side that could not be read has its own error.
        if !size.area().is_nan()
            && let Some(other) = in_cell.or(in_name)
            && other.differs_from(size)
        {
            let place = self.table.cell_or_key(row, Field::SheetWidth).place();
            journal.warning(place, faults::SIZES_DISAGREE, &[&self.shown_size(size), &self.shown_size(other)]);
        }
        Some(size)
    }

    fn adopt_size_in_name(&self, in_name: Size, journal: &mut Journal) -> Option<Size> {
        if !self.has_strips || !journal.allows(Guess::Derivation) {
            return None;
        }
        journal.warning(self.table.key_heading().place(), faults::SIZE_FROM_NAME, &[]);
        Some(in_name.upright())
    }

    /// In mm, for the kind of steel that the row's words name.
    fn thickness_of_gauge(&self, row: &'a Row, gauge: f64) -> Option<f64> {
        let fields = [Field::Material, Field::Name, Field::Grade];
        let description = fields.map(|field| self.table.cell_or_key(row, field).quoted()).join(" ");
        gauges::thickness(gauge, &description)
    }

    /// As in `CRS 16GA 48x96`.
    fn thickness_of_gauge_in_name(&self, row: &'a Row) -> Option<f64> {
        let gauge = self.names(row).find_map(gauges::number)?;
        self.thickness_of_gauge(row, gauge)
    }

    pub fn stated_thickness(&self, row: &'a Row, journal: &mut Journal) -> Option<StatedThickness> {
        let column = self.table.column(Field::Thickness)?;
        let cell = self.table.cell(row, Field::Thickness)?;
        if let Some(gauge) = cell.text().and_then(gauges::number) {
            let readings = Vec::from_iter(self.thickness_of_gauge(row, gauge));
            return Some(StatedThickness { figure: gauge, readings });
        }
        let (figure, unit) = self.table.read(row, column, Field::Thickness, journal)?;
        if unit.is_stated() || column.unit_source == UnitSource::Heading {
            return Some(StatedThickness { figure, readings: vec![figure] });
        }

        // A bare figure may be a gauge, inches or mm. Its size and the workbook's other units tell which is likeliest.
        let is_imperial = self.table.conventions.is_imperial(Measure::Length);
        let as_gauge = self.thickness_of_gauge(row, figure);
        let likeliest = match as_gauge {
            Some(thickness) if figure >= LEAST_GAUGE && (is_imperial || says_gauge(column, cell)) => thickness,
            _ if is_imperial && figure < MOST_INCHES_THICK => figure * MM_PER_INCH,
            _ => figure,
        };
        let mut readings = vec![likeliest, figure];
        if let Some(thickness) = as_gauge {
            readings.push(thickness);
        }
        Some(StatedThickness { figure, readings })
    }

    /// The stated weight, which is checked against the size and each possible thickness, or else a derived one.
    fn weight(&self, row: &'a Row, size: Option<Size>, thicknesses: &[f64], journal: &mut Journal) -> Option<f64> {
        let stated = self.table.size(row, Field::SheetWeight, journal);
        let (Some(size), Some(likeliest)) = (size, thicknesses.first()) else { return stated };
        let as_steel = size.area() * likeliest * STEEL;
        let Some(weight) = stated else { return self.adopt_derived_weight(row, size, as_steel, journal) };
        if thicknesses.iter().all(|thickness| is_off(weight, size.area() * thickness * STEEL, WEIGHT_TOLERANCE)) {
            let place = self.table.cell_or_key(row, Field::SheetWeight).place();
            journal.warning(
                place,
                faults::WEIGHT_UNLIKELY,
                &[&self.shown_weight(weight), &self.shown_weight(as_steel)],
            );
        }
        Some(weight)
    }

    /// A weight is only needed to go with a price, and only trusted where the size is that of a sheet.
    fn adopt_derived_weight(&self, row: &'a Row, size: Size, weight: f64, journal: &mut Journal) -> Option<f64> {
        let is_priced = self.table.cell(row, Field::SheetPrice).and_then(|cell| cell.value()).is_some_and(filled);
        let is_sheet = size.area() >= LEAST_WIDTH * LEAST_WIDTH && weight > 0.0;
        if !is_priced || !is_sheet || !journal.allows(Guess::Derivation) {
            return None;
        }
        let heading = self.table.column(Field::SheetWeight).map_or(self.table.key_heading(), |column| column.heading);
        journal.warning(heading.place(), faults::WEIGHT_DERIVED, &[]);
        Some(rounded(weight))
    }

    /// For a message, in the workbook's own system of units.
    fn shown_size(&self, size: Size) -> Phrase {
        let is_imperial = self.table.conventions.is_imperial(Measure::Length);
        let unit = if is_imperial { Unit::of(INCH) } else { Measure::Length.model_unit() };
        let width = size.width / unit.factor();
        let length = size.length / unit.factor();
        reading::SIZE.with(&[&width, &length, &unit.describe(Measure::Length)])
    }

    /// The same for a weight, to two decimals.
    fn shown_weight(&self, weight: f64) -> Phrase {
        let is_imperial = self.table.conventions.is_imperial(Measure::Weight);
        let unit = if is_imperial { Unit::of(LB) } else { Measure::Weight.model_unit() };
        let figure = (weight / unit.factor() * 100.0).round() / 100.0;
        reading::FIGURE.with(&[&figure, &unit.describe(Measure::Weight)])
    }
}

/// Whether a thickness is called a gauge: by its heading, by an answer about the heading, or by its number format.
fn says_gauge(column: &Column, cell: CellRef) -> bool {
    gauges::says_gauge(&column.heading.quoted())
        || matches!(&column.role, Role::Field(heading) if gauges::says_gauge(&heading.unit))
        || cell.label().is_some_and(gauges::says_gauge)
}

/// Whether only the first of several rows has a figure, as where it was meant for all.
pub(super) fn is_only_on_first(table: &Table, rows: &[&Row], field: Field) -> bool {
    let Some(column) = table.column(field) else { return false };
    let Some((first, others)) = rows.split_first() else { return false };
    let is_first_filled = first.cell(column.index).is_some_and(|cell| cell.value != Value::Number(0.0));
    is_first_filled && !others.is_empty() && others.iter().all(|row| row.cell(column.index).is_none())
}

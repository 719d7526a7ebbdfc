//! A sheet's size, thickness and weight: each derived where it is missing, and checked where it is given twice.

use crate::fields::{Field, Measure};
use crate::input::grid::Row;
use crate::input::table::{Conventions, Role, Table, UnitSource, filled};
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

/// In mm.
#[derive(Clone, Copy)]
pub(super) struct Size {
    pub width: f64,
    pub length: f64,
    pub thickness: Option<f64>,
}

/// In kg and mm.
pub(super) struct Sheet {
    pub size: Option<Size>,
    pub weight: Option<f64>,
    /// As the row gives it, to tell grades apart by.
    pub stated_thickness: Option<f64>,
    /// In kg for a square mm, by the best evidence there is.
    pub weight_per_area: Option<f64>,
}

/// A size typed as `1250x2500` in a column of `field`.
pub(super) fn in_one_cell<'a>(table: &Table<'a>, row: &'a Row, field: Field, journal: &mut Journal) -> Option<Size> {
    let (column, cell) = (table.column(field)?, table.cell(row, field)?);
    let Some(mut found) = Dimensions::within(&cell.valid_value(journal)?.shown()) else {
        journal.error(cell.place(), faults::NOT_A_SIZE, &[&cell.quoted()]);
        return None;
    };
    if let (Role::Field(heading), false) = (&column.role, found.unit.is_stated()) {
        found.unit = units::read(&heading.unit, Measure::Length).unwrap_or(Unit::UNSTATED);
    }
    let order = sizes::is_length_first(&column.heading.quoted());
    if order.unwrap_or(field == Field::SheetSize && found.width > found.length) {
        (found.width, found.length) = (found.length, found.width);
        if order.is_none() {
            journal.warning(cell.place(), faults::SIZE_TURNED, &[]);
        }
    }
    if field == Field::BlankSize && order.is_none() {
        journal.warning(column.heading.place(), faults::BLANK_SIZE_READ, &[&column.heading.quoted()]);
    }
    Some(in_mm(
        &found,
        if field == Field::BlankSize { Field::StripWidth } else { Field::SheetWidth },
        table.conventions,
    ))
}

fn in_mm(found: &Dimensions, field: Field, conventions: Conventions) -> Size {
    let is_in_metres_or_feet = field == Field::SheetWidth && found.width.max(found.length) <= 24.0;
    let factor = match found.unit.is_stated() {
        true => found.unit.factor(),
        false if is_in_metres_or_feet => {
            if conventions.is_imperial(Measure::Length) {
                304.8
            } else {
                1e3
            }
        }
        false => conventions.assume(field, Some(found.width)).0.factor(),
    };
    let thickness = found.thickness.map(|thickness| if factor == 25.4 { thickness * factor } else { thickness });
    Size { width: rounded(found.width * factor), length: rounded(found.length * factor), thickness }
}

fn rounded(figure: f64) -> f64 {
    (figure * 1e6).round() / 1e6
}

pub(super) struct Reader<'r, 'a> {
    pub table: &'r Table<'a>,
    /// Sizes are worth taking from names only where parts have strips to lay out.
    pub has_strips: bool,
}

impl<'a> Reader<'_, 'a> {
    pub fn read(&self, row: &'a Row, journal: &mut Journal) -> Sheet {
        let names =
            [Field::Material, Field::Name].map(|field| self.table.cell(row, field).and_then(|cell| cell.text()));
        let found = names.iter().flatten().find_map(|name| Dimensions::within(name));
        let in_name = found.map(|found| in_mm(&found, Field::SheetWidth, self.table.conventions));
        let in_name = in_name.filter(|size| size.width >= LEAST_WIDTH);
        let size = self.size(row, in_name, journal);
        let stated = self.thickness(row, journal);

        let by_gauge = || self.by_gauge(row, names.iter().flatten().find_map(|name| gauges::number(name))?);
        let elsewhere =
            size.and_then(|size| size.thickness).or(in_name.and_then(|size| size.thickness)).or_else(by_gauge);
        let readings = stated.as_ref().map_or(elsewhere.into_iter().collect(), |(_, readings)| readings.clone());
        let area = size.or(in_name).map(|size| size.width * size.length);
        let weight = self.weight(row, size.map(|size| size.width * size.length), &readings, journal);
        let by_thickness = || readings.first().map(|thickness| thickness * STEEL);
        Sheet {
            size,
            weight,
            stated_thickness: stated.map(|(typed, _)| typed).or(size.and_then(|size| size.thickness)),
            weight_per_area: weight.zip(area).map(|(weight, area)| weight / area).or_else(by_thickness),
        }
    }

    fn size(&self, row: &'a Row, in_name: Option<Size>, journal: &mut Journal) -> Option<Size> {
        let table = self.table;
        let [width, length] = [Field::SheetWidth, Field::SheetLength].map(|field| table.size(row, field, journal));
        let in_columns = width.zip(length).map(|(width, length)| Size { width, length, thickness: None });
        let in_cell = in_one_cell(table, row, Field::SheetSize, journal);
        let Some(size) = in_columns.or(in_cell) else {
            let is_wanted = self.has_strips && width.is_none() && length.is_none();
            let size = in_name.filter(|_| is_wanted && journal.allows(Guess::Derivation))?;
            journal.warning(table.key_heading().place(), faults::SIZE_FROM_NAME, &[]);
            return Some(Size {
                width: size.width.min(size.length),
                length: size.width.max(size.length),
                thickness: None,
            });
        };
        let sides = |size: Size| [size.width.min(size.length), size.width.max(size.length)];
        let differs =
            |other: &Size| (0..2).any(|side| (sides(*other)[side] / sides(size)[side] - 1.0).abs() > SIZE_TOLERANCE);
        if let Some(other) = in_cell.or(in_name).filter(differs) {
            let place = table.cell_or_key(row, Field::SheetWidth).place();
            journal.warning(place, faults::SIZES_DISAGREE, &[&self.shown(size), &self.shown(other)]);
        }
        Some(size)
    }

    fn by_gauge(&self, row: &'a Row, gauge: f64) -> Option<f64> {
        let named =
            [Field::Material, Field::Name, Field::Grade].map(|field| self.table.cell_or_key(row, field).quoted());
        gauges::thickness(gauge, &named.join(" "))
    }

    /// The figure as given, and the thicknesses in mm that it may mean, the likeliest first.
    fn thickness(&self, row: &'a Row, journal: &mut Journal) -> Option<(f64, Vec<f64>)> {
        let (column, cell) = (self.table.column(Field::Thickness)?, self.table.cell(row, Field::Thickness)?);
        if let Some(gauge) = cell.text().and_then(gauges::number) {
            return Some((gauge, self.by_gauge(row, gauge).into_iter().collect()));
        }
        let (figure, unit) = self.table.read(row, column, Field::Thickness, journal)?;
        if unit.is_stated() || column.unit_source == UnitSource::Heading {
            return Some((figure, vec![figure]));
        }
        let is_imperial = self.table.conventions.is_imperial(Measure::Length);
        let mapped = if let Role::Field(heading) = &column.role { heading.unit.as_str() } else { "" };
        let says_gauge =
            [&column.heading.quoted(), mapped, cell.label().unwrap_or("")].into_iter().any(gauges::says_gauge);
        let by_gauge = self.by_gauge(row, figure);
        let first = match by_gauge {
            Some(thickness) if (is_imperial || says_gauge) && figure >= LEAST_GAUGE => thickness,
            _ if is_imperial && figure < 0.8 => figure * 25.4,
            _ => figure,
        };
        Some((figure, [first, figure].into_iter().chain(by_gauge).collect()))
    }

    fn weight(&self, row: &'a Row, area: Option<f64>, thicknesses: &[f64], journal: &mut Journal) -> Option<f64> {
        let table = self.table;
        let stated = table.size(row, Field::SheetWeight, journal);
        let Some((area, likeliest)) = area.zip(thicknesses.first()) else { return stated };
        let (of_steel, place) = (area * likeliest * STEEL, table.cell_or_key(row, Field::SheetWeight).place());
        let Some(weight) = stated else {
            let is_priced = table.cell(row, Field::SheetPrice).and_then(|cell| cell.value()).is_some_and(filled);
            let is_sheet = area >= LEAST_WIDTH * LEAST_WIDTH && of_steel > 0.0;
            if !(is_priced && is_sheet && journal.allows(Guess::Derivation)) {
                return None;
            }
            let heading = table.column(Field::SheetWeight).map_or(table.key_heading(), |column| column.heading);
            journal.warning(heading.place(), faults::WEIGHT_DERIVED, &[]);
            return Some(rounded(of_steel));
        };
        if thicknesses.iter().all(|thickness| (weight / (area * thickness * STEEL) - 1.0).abs() > WEIGHT_TOLERANCE) {
            let [weight, of_steel] = [weight, of_steel].map(|weight| shown_weight(weight, table.conventions));
            journal.warning(place, faults::WEIGHT_UNLIKELY, &[&weight, &of_steel]);
        }
        Some(weight)
    }

    fn shown(&self, size: Size) -> Phrase {
        let unit = if self.table.conventions.is_imperial(Measure::Length) {
            Unit::of(INCH)
        } else {
            Measure::Length.model_unit()
        };
        reading::SIZE.with(&[
            &(size.width / unit.factor()),
            &(size.length / unit.factor()),
            &unit.describe(Measure::Length),
        ])
    }
}

fn shown_weight(weight: f64, conventions: Conventions) -> Phrase {
    let unit = if conventions.is_imperial(Measure::Weight) { Unit::of(LB) } else { Measure::Weight.model_unit() };
    reading::FIGURE.with(&[&((weight / unit.factor() * 100.0).round() / 100.0), &unit.describe(Measure::Weight)])
}

/// Whether only the first of several rows has a figure, as where it was meant for all.
pub(super) fn is_only_on_first(table: &Table, rows: &[&Row], field: Field) -> bool {
    let Some(column) = table.column(field) else { return false };
    let value = |row: &Row| row.cell(column.index).map(|cell| cell.value.clone());
    let is_first_filled = rows.first().and_then(|row| value(row)).is_some_and(|value| value != Value::Number(0.0));
    is_first_filled && rows.len() > 1 && rows[1..].iter().all(|row| value(row).is_none())
}

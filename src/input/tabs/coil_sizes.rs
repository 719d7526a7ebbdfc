//! A row of Materials that is bought as coil. Its length follows from its width, weight and thickness.

use super::settings;
use super::sheets::{self, Sheet, Size};
use crate::fields::Field;
use crate::input::grid::Row;
use crate::input::table::{Table, choice};
use crate::journal::Journal;
use crate::plant::MaterialForm;
use crate::text::{Text, coils, faults};
use std::ops::RangeInclusive;

pub(super) const FORMS: [(MaterialForm, Text, &str); 2] = [
    (MaterialForm::Sheet, coils::SHEET, "sheets|plate|plates|shear|листы|листовой|листах"),
    (MaterialForm::Coil, coils::COIL, "coils|slitter|рулоны|рулонный|рулонах"),
];

/// In kg for a cubic metre.
const STEEL: f64 = 7850.0;
const LIKELY_DENSITIES: RangeInclusive<f64> = 900.0..=25_000.0;
/// In kg. A lighter coil has its weight in tonnes.
const LIGHTEST: f64 = 40.0;
/// In mm. Outside these, one of a coil's figures is in the wrong unit.
const LIKELY_WIDTHS: RangeInclusive<f64> = 5.0..=6000.0;
const LIKELY_LENGTHS: RangeInclusive<f64> = 1000.0..=1e9;
/// Rolling tolerances and coatings keep a coil's weight within this share of what its size gives.
const WEIGHT_TOLERANCE: f64 = 0.1;

/// The settings that stand for an empty cell of the column with the same name.
pub(super) struct ForAllCoils {
    density: Option<f64>,
    pub end_crop: Option<f64>,
}

impl ForAllCoils {
    pub fn read(settings: &settings::Read, journal: &mut Journal) -> ForAllCoils {
        ForAllCoils {
            density: settings.figure(Field::Density, journal),
            end_crop: settings.for_all_sheets(Field::EndCrop, None, journal),
        }
    }
}

/// By its Form, or else by whether it has a coil's width or weight.
pub(super) fn form_of<'a>(table: &Table<'a>, row: &'a Row, journal: &mut Journal) -> MaterialForm {
    if let Some(form) = table.cell(row, Field::Form).and_then(|cell| choice(cell, Field::Form, &FORMS, journal)) {
        return form;
    }
    let is_given = |field| table.cell(row, field).is_some_and(|cell| cell.has_value());
    if is_given(Field::CoilWidth) || is_given(Field::CoilWeight) { MaterialForm::Coil } else { MaterialForm::Sheet }
}

/// The coil that is bought, as a long sheet. A figure that it lacks is reported, and is NaN.
pub(super) fn read<'a>(
    reader: &sheets::Reader<'_, 'a>,
    row: &'a Row,
    for_all: &ForAllCoils,
    journal: &mut Journal,
) -> Sheet {
    let table = reader.table;
    // A tab for both forms may have one column of widths, and one of weights.
    let mut size = |own, of_sheets| table.size(row, own, journal).or_else(|| table.size(row, of_sheets, journal));
    let width = size(Field::CoilWidth, Field::SheetWidth);
    let weight = size(Field::CoilWeight, Field::SheetWeight);
    let stated_length = size(Field::CoilLength, Field::SheetLength);
    let thickness = reader.stated_thickness(row, journal);
    let stated_thickness = thickness.as_ref().map(|thickness| thickness.figure);
    let density = density(table, row, for_all, journal);

    // Of its weight, its length and its thickness, any two give the third.
    let width = required(table, row, width, Field::CoilWidth, journal);
    let by_size = weight.zip(stated_length).map(|(weight, length)| weight / (width * length * density));
    let thickness = thickness.and_then(|thickness| thickness.readings.first().copied()).or(by_size);
    let thickness = required(table, row, thickness, Field::Thickness, journal);
    let weight_per_mm = width * thickness * density;
    let weight = weight.or(stated_length.map(|length| length * weight_per_mm));
    let weight = required(table, row, weight, Field::CoilWeight, journal);

    let sizes = StatedSizes { width, weight: Some(weight), length: stated_length };
    let length = sizes.length(weight_per_mm, table, row, journal);
    Sheet {
        size: Some(Size { width, length, thickness: Some(thickness) }),
        weight: Some(weight),
        thickness: Some(thickness),
        stated_thickness,
        weight_per_area: Some(thickness * density),
    }
}

pub(super) fn required<'a>(
    table: &Table<'a>,
    row: &'a Row,
    figure: Option<f64>,
    field: Field,
    journal: &mut Journal,
) -> f64 {
    figure.unwrap_or_else(|| {
        let code = table.key(row).quoted();
        journal.error(table.cell_or_key(row, field).place(), faults::COIL_FIGURE_MISSING, &[&code, &field.name()]);
        f64::NAN
    })
}

/// In kg for a cubic mm.
fn density<'a>(table: &Table<'a>, row: &'a Row, for_all: &ForAllCoils, journal: &mut Journal) -> f64 {
    let given = table.figure(row, Field::Density, journal).or(for_all.density).unwrap_or(STEEL);
    // So small a figure can only be in grams for a cubic cm.
    let per_cubic_metre = if given < 25.0 { 1000.0 * given } else { given };
    if !LIKELY_DENSITIES.contains(&per_cubic_metre) && !given.is_nan() {
        journal.error(table.cell_or_key(row, Field::Density).place(), faults::DENSITY_UNLIKELY, &[&given]);
        return f64::NAN;
    }
    per_cubic_metre / 1e9
}

/// What a row says of one coil, in mm and kg. It has a weight or a length.
pub(super) struct StatedSizes {
    pub width: f64,
    pub weight: Option<f64>,
    pub length: Option<f64>,
}

impl StatedSizes {
    /// In whole mm, as stated or by the weight. NaN where the figures cannot be those of a coil, which is reported.
    pub fn length<'a>(&self, weight_per_mm: f64, table: &Table<'a>, row: &'a Row, journal: &mut Journal) -> f64 {
        let weight_field = if table.has(Field::CoilWeight) { Field::CoilWeight } else { Field::SheetWeight };
        let place =
            table.cell_or_key(row, if self.weight.is_some() { weight_field } else { Field::CoilLength }).place();
        let by_weight = self.weight.map(|weight| weight / weight_per_mm);
        let length = (self.length.or(by_weight).unwrap_or(f64::NAN) + 1e-6).floor();
        let weight = self.weight.unwrap_or(length * weight_per_mm);
        if (length * weight).is_nan() {
            return f64::NAN;
        }

        let has_unit = table.column(weight_field).is_some_and(|column| column.unit.factor() != 1.0);
        if self.weight.is_some() && weight < LIGHTEST && !has_unit {
            journal.error(place, faults::COIL_TOO_LIGHT, &[&weight]);
        } else if (weight / (length * weight_per_mm) - 1.0).abs() > WEIGHT_TOLERANCE {
            journal.error(
                place,
                faults::COIL_WEIGHT_CONTRADICTED,
                &[&weight.round(), &(length * weight_per_mm).round()],
            );
        } else if !LIKELY_WIDTHS.contains(&self.width) || !LIKELY_LENGTHS.contains(&length) {
            journal.error(place, faults::COIL_SIZE_UNLIKELY, &[&self.width, &(length / 1000.0)]);
        } else {
            return length;
        }
        f64::NAN
    }
}

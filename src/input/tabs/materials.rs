//! The Materials tab: a row for each size of sheet.

use crate::input::grid::{Grid, Row, Spot, Value};
use crate::input::table::Table;
use crate::input::words::codes::Codes;
use crate::input::words::vocabulary::Field;
use crate::plant::{Material, MaterialId, SheetSize};
use crate::problem::{Place, Problems};
use crate::text::faults;

/// A sheet this much dearer than its scrap was probably priced by the tonne.
const UNLIKELY_TIMES_SCRAP: f64 = 40.0;

const FIELDS: &[Field] = &[
    Field::Material,
    Field::Grade,
    Field::Thickness,
    Field::SheetWeight,
    Field::SheetPrice,
    Field::ScrapPrice,
    Field::SheetWidth,
    Field::SheetLength,
    Field::EdgeTrim,
    Field::Kerf,
    Field::Name,
    Field::Note,
    Field::Unit,
    Field::Total,
];

pub(super) fn locate(grid: &Grid) -> Option<Table<'_>> {
    Table::locate(grid, FIELDS, &|_| false)
}

pub(super) fn looks_right(grid: &Grid) -> bool {
    let is_complete = |table: Table| table.has(Field::SheetWeight) && table.has(Field::SheetPrice);
    locate(grid).is_some_and(is_complete) && !super::parts::looks_right(grid)
}

#[derive(Default)]
pub(super) struct Materials {
    pub list: Vec<Material>,
    pub places: Vec<Place>,
    codes: Codes,
    grades: Codes,
    /// Without a tab that lists them, materials are mere labels.
    tab: Option<String>,
    /// The tab is there but could not be read, which has been reported.
    pub is_unread: bool,
}

impl Materials {
    pub fn read(table: Option<&Table>, problems: &mut Problems) -> Materials {
        let mut materials = Materials::default();
        let Some(table) = table else { return materials };
        table.ignore_unknown(problems);
        for row in table.records(&|_| false, problems) {
            let key = table.key(row);
            let Some(code) = key.required(Field::Material, problems) else { continue };
            let Some(index) = materials.codes.define(key, code, problems) else { continue };
            let grade = table.cell(row, Field::Grade).and_then(|spot| spot.sound(problems)).unwrap_or(code);
            // One steel in two thicknesses is two grades.
            let thickness = table.figure(row, Field::Thickness, problems);
            let grade = thickness
                .map_or(grade.clone(), |thickness| Value::Text(format!("{} × {thickness}", grade.shown()).into()));
            let grade = materials.grades.exactly(&grade).or_else(|| materials.grades.define(key, &grade, problems));
            let grade = grade.map(|grade| materials.grades.text(grade).to_owned()).unwrap_or_default();
            materials.list.push(material(table, row, materials.codes.text(index), grade, problems));
            materials.places.push(key.place());
        }
        materials.tab = (!materials.list.is_empty()).then(|| table.grid.name.clone());
        materials
    }

    /// The material that a cell names. `Err` means that it names one that is not there.
    pub fn refer(&mut self, spot: Option<Spot>, problems: &mut Problems) -> Result<Option<MaterialId>, ()> {
        let errors = problems.error_count();
        let Some((spot, value)) = spot.and_then(|spot| Some((spot, spot.sound(problems)?))) else {
            return if problems.error_count() == errors { Ok(None) } else { Err(()) };
        };
        let index = match &self.tab {
            _ if self.is_unread => None,
            Some(tab) => self.codes.refer(spot, value, tab, problems),
            None => self.codes.find(value).or_else(|| {
                let index = self.codes.define(spot, value, problems)?;
                let code = self.codes.text(index).to_owned();
                self.list.push(Material { grade: code.clone(), code, ..Material::default() });
                self.places.push(spot.place());
                Some(index)
            }),
        };
        index.map(|index| Some(MaterialId(index))).ok_or(())
    }
}

fn material<'a>(table: &Table<'a>, row: &'a Row, code: &str, grade: String, problems: &mut Problems) -> Material {
    let (width, length) = (table.size(row, Field::SheetWidth, problems), table.size(row, Field::SheetLength, problems));
    let [edge_trim, kerf, scrap_price] = [Field::EdgeTrim, Field::Kerf, Field::ScrapPrice]
        .map(|field| table.figure(row, field, problems).unwrap_or(0.0));
    let (weight, mut price) =
        (table.size(row, Field::SheetWeight, problems), table.figure(row, Field::SheetPrice, problems));
    if table.column(Field::SheetPrice).is_some_and(|column| column.is_per_kg) {
        price = price.zip(weight).map(|(price, weight)| price * weight);
    }
    let material = Material {
        code: code.to_owned(),
        grade,
        weight,
        price,
        scrap_price,
        size: width.zip(length).map(|(width, length)| SheetSize { width, length, edge_trim, kerf }),
    };
    if let Some(price) = material.price_per_kg().filter(|&price| scrap_price > price) {
        problems.error(table.spot(row, Field::ScrapPrice).place(), faults::SCRAP_TOO_DEAR, &[&scrap_price, &price]);
        return Material { scrap_price: f64::NAN, ..material };
    }
    if let Some(price) =
        material.price_per_kg().filter(|&price| scrap_price > 0.0 && price > UNLIKELY_TIMES_SCRAP * scrap_price)
    {
        problems.warning(table.spot(row, Field::SheetPrice).place(), faults::PRICE_UNLIKELY, &[&price, &scrap_price]);
    }
    material
}

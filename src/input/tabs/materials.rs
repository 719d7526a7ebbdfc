//! The Materials tab: a row for each size of sheet.

use super::draft::MaterialPlaces;
use super::grades::{self, Graded};
use super::sheets::{self, Sheet};
use super::{prices, settings};
use crate::fields::{Field, Topic};
use crate::input::classify::warn_of_astray;
use crate::input::codes::Codes;
use crate::input::grid::{CellRef, Row};
use crate::input::table::Table;
use crate::journal::Journal;
use crate::plant::{Extras, Material, MaterialId, SheetSize};
use crate::problem::Place;
use crate::text::{Language, faults, names};

/// A setting of the same name stands for an empty cell of these.
const FOR_ALL_SHEETS: [Field; 3] = [Field::EdgeTrim, Field::Kerf, Field::ScrapPrice];

#[derive(Default)]
pub(super) struct Materials {
    pub list: Vec<Material>,
    pub places: Vec<MaterialPlaces>,
    /// By material, with its cell.
    pub in_store: Vec<Option<(f64, Place)>>,
    pub codes: Codes,
    /// Without a tab that lists them, materials are mere labels.
    tab: Option<String>,
    /// The tab is there but could not be read, which has been reported.
    pub is_unread: bool,
}

impl Materials {
    pub fn read(table: &mut Table, settings: &settings::Read, has_strips: bool, journal: &mut Journal) -> Materials {
        prices::settle_scrap_unit(table, journal);
        let table = &*table;
        let for_all = FOR_ALL_SHEETS.map(|field| settings.for_all_sheets(field, prices::usual_per_kg(table), journal));
        let mut records = table.records(&|_| false, journal);
        records.retain(|row| table.keeps(row, Topic::Materials, journal));

        let (mut materials, mut graded) = (Materials::default(), Vec::new());
        for &row in &records {
            let key = table.key(row);
            let Some(code) = key.required(Field::Material, journal) else { continue };
            let Some(index) = materials.codes.define(key, code, journal) else { continue };
            let cell = table.cell(row, Field::Grade);
            let typed = cell
                .and_then(|cell| cell.valid_value(journal))
                .map(|grade| grade.shown().replace(char::is_control, " "));
            let mut sheet = sheets::Reader { table, has_strips }.read(row, journal);
            let typed = typed.map(|typed| grades::without_thickness(typed, &mut sheet));
            materials.list.push(material(table, row, materials.codes.text(index), &sheet, for_all, journal));
            let place = |field| table.cell(row, field).unwrap_or(table.key_heading()).place();
            materials.places.push(MaterialPlaces {
                code: key.place(),
                figures: Some([place(Field::SheetWeight), place(Field::SheetPrice)]),
                typed_grade: typed.clone().unwrap_or_else(|| key.quoted()),
                stated_grade: String::new(),
            });
            let in_store = table.column(Field::SheetsInStore);
            let in_store =
                in_store.and_then(|column| table.total(row, column, Field::SheetsInStore, sheet.weight, journal));
            materials.in_store.push(in_store.map(|(sheets, _)| (sheets, place(Field::SheetsInStore))));
            graded.push(Graded { code: key, cell, typed, sheet });
        }
        for (at, grade) in grades::settle(&graded, journal).into_iter().enumerate() {
            (materials.list[at].grade, materials.places[at].stated_grade) = (grade.name, grade.stated);
        }
        for (field, _) in FOR_ALL_SHEETS.into_iter().zip(for_all).filter(|(_, setting)| setting.is_none()) {
            if sheets::is_only_on_first(table, &records, field) {
                journal.warning(table.cell_or_key(records[1], field).place(), faults::ONLY_ON_FIRST_ROW, &[&field]);
            } else if field == Field::ScrapPrice {
                prices::warn_of_empty_scrap(table, &records, journal);
            }
            warn_of_astray(table.titles().chain(records.iter().map(|row| table.key(row))), field, journal);
        }
        prices::warn_of_bare_price(table, &materials.list, settings.plant.currency.as_deref(), journal);
        table.account(Topic::Materials, &records, journal);
        materials.tab = (!materials.list.is_empty()).then(|| table.grid.name.clone());
        materials
    }

    /// For a cell that may name a material which is gone.
    pub fn find(&self, cell: Option<CellRef>) -> Option<MaterialId> {
        self.codes.find(cell?.value()?).map(MaterialId)
    }

    /// The material that a cell must name, of those that are there already.
    pub fn known(&self, cell: CellRef, journal: &mut Journal) -> Option<MaterialId> {
        let value = cell.required(Field::Material, journal).filter(|_| !self.is_unread)?;
        let tab = self.tab.as_deref().unwrap_or(names::MATERIALS.get(Language::of(&cell.grid.name)));
        self.codes.refer(cell, value, tab, journal).map(MaterialId)
    }

    /// The material that a cell names. `Err` means that it names one that is not there.
    pub fn refer(&mut self, cell: Option<CellRef>, journal: &mut Journal) -> Result<Option<MaterialId>, ()> {
        let errors = journal.error_count();
        let Some((cell, value)) = cell.and_then(|cell| Some((cell, cell.valid_value(journal)?))) else {
            return if journal.error_count() == errors { Ok(None) } else { Err(()) };
        };
        let index = match &self.tab {
            _ if self.is_unread => None,
            Some(tab) => self.codes.refer(cell, value, tab, journal),
            None => self.codes.find(value).or_else(|| {
                let index = self.codes.define(cell, value, journal)?;
                let code = self.codes.text(index).to_owned();
                let (typed_grade, stated_grade) = (code.clone(), code.clone());
                self.places.push(MaterialPlaces { code: cell.place(), figures: None, typed_grade, stated_grade });
                self.in_store.push(None);
                self.list.push(Material { grade: code.clone(), code, ..Material::default() });
                Some(index)
            }),
        };
        index.map(|index| Some(MaterialId(index))).ok_or(())
    }
}

/// As yet without its grade.
fn material<'a>(
    table: &Table<'a>,
    row: &'a Row,
    code: &str,
    sheet: &Sheet,
    for_all: [Option<f64>; 3],
    journal: &mut Journal,
) -> Material {
    let [edge_trim, kerf, scrap_price] =
        [0, 1, 2].map(|at| table.figure(row, FOR_ALL_SHEETS[at], journal).or(for_all[at]).unwrap_or(0.0));
    let price = table.column(Field::SheetPrice).and_then(|column| table.read(row, column, Field::SheetPrice, journal));
    let mut material = Material {
        code: code.to_owned(),
        grade: String::new(),
        weight: sheet.weight,
        price: price.and_then(|(price, unit)| Some(if unit.is_per_weight { price * sheet.weight? } else { price })),
        scrap_price,
        supply: None,
        extras: table.extras(row, Topic::Materials, &Extras::default(), sheet.weight, journal),
        size: sheet.size.map(|size| SheetSize { width: size.width, length: size.length, edge_trim, kerf }),
    };
    prices::check_scrap(table, row, &mut material, journal);
    material
}

//! The Materials tab: a row for each size of sheet or coil that is bought.
//!
//! Each row is read on its own, and the grades are then settled among all rows. Other tabs find their materials
//! through [`Materials`]. Without this tab, a material is a mere label, which its first mention defines.

use super::coil_sizes::{self, ForAllCoils};
use super::draft::MaterialPlaces;
use super::grades::{self, Graded};
use super::sheets::{self, Sheet};
use super::{machines, prices, settings};
use crate::fields::{Field, Topic};
use crate::input::classify::warn_of_astray;
use crate::input::codes::Codes;
use crate::input::grid::{CellRef, Row};
use crate::input::table::Table;
use crate::input::value::Value;
use crate::journal::Journal;
use crate::plant::{Extras, Material, MaterialForm, MaterialId, SheetSize};
use crate::problem::Place;
use crate::text::{Language, faults, names};

/// The settings that stand for an empty cell of the column with the same name.
struct ForAllSheets {
    edge_trim: Option<f64>,
    kerf: Option<f64>,
    scrap_price: Option<f64>,
    of_coils: ForAllCoils,
}

impl ForAllSheets {
    fn read(table: &Table, settings: &settings::Read, journal: &mut Journal) -> ForAllSheets {
        let metal_per_kg = prices::usual_per_kg(table);
        ForAllSheets {
            edge_trim: settings.for_all_sheets(Field::EdgeTrim, metal_per_kg, journal),
            kerf: settings.for_all_sheets(Field::Kerf, metal_per_kg, journal),
            scrap_price: settings.for_all_sheets(Field::ScrapPrice, metal_per_kg, journal),
            of_coils: ForAllCoils::read(settings, journal),
        }
    }
}

#[derive(Default)]
pub(super) struct Materials {
    pub list: Vec<Material>,
    pub places: Vec<MaterialPlaces>,
    /// By material, the sheets in store and their cell.
    pub in_store: Vec<Option<(f64, Place)>>,
    pub codes: Codes,
    /// The name of the tab that lists them. Without one, materials are mere labels.
    tab: Option<String>,
    /// The tab is there but could not be read, which has been reported.
    pub is_unread: bool,
}

impl Materials {
    pub fn read(table: &mut Table, settings: &settings::Read, has_strips: bool, journal: &mut Journal) -> Materials {
        prices::settle_scrap_unit(table, journal);
        let table = &*table;
        let for_all = ForAllSheets::read(table, settings, journal);
        let mut records = table.records(&|_| false, journal);
        records.retain(|row| table.keeps(row, Topic::Materials, journal));

        let sheet_reader = sheets::Reader { table, has_strips };
        let mut materials = Materials::default();
        let mut graded = Vec::new();
        for &row in &records {
            if let Some(row) = materials.add_row(&sheet_reader, row, &for_all, journal) {
                graded.push(row);
            }
        }
        for (index, grade) in grades::settle(&graded, journal).into_iter().enumerate() {
            materials.list[index].grade = grade.name;
            materials.places[index].stated_grade = grade.stated;
        }

        warn_of_figures_meant_for_all(table, &records, &for_all, journal);
        prices::warn_of_bare_price(table, &materials.list, settings.plant.currency.as_deref(), journal);
        table.account(Topic::Materials, &records, journal);
        if !materials.list.is_empty() {
            materials.tab = Some(table.grid.name.clone());
        }
        materials
    }

    /// Adds a row's material, as yet without its grade, and returns what the row says of that.
    fn add_row<'a>(
        &mut self,
        sheet_reader: &sheets::Reader<'_, 'a>,
        row: &'a Row,
        for_all: &ForAllSheets,
        journal: &mut Journal,
    ) -> Option<Graded<'a>> {
        let table = sheet_reader.table;
        let key = table.key(row);
        let code = key.required(Field::Material, journal)?;
        let index = self.codes.define(key, code, journal)?;
        if let Some(name) = table.cell(row, Field::Name).and_then(|cell| cell.text()) {
            self.codes.give_name(index, name);
        }

        let grade_cell = table.cell(row, Field::Grade);
        let grade = grade_cell.and_then(|cell| cell.valid_value(journal));
        let form = coil_sizes::form_of(table, row, journal);
        let mut sheet = match form {
            MaterialForm::Sheet => sheet_reader.read(row, journal),
            MaterialForm::Coil => coil_sizes::read(sheet_reader, row, &for_all.of_coils, journal),
        };
        let typed =
            grade.map(|grade| grades::without_thickness(grade.shown().replace(char::is_control, " "), &mut sheet));

        let mut material = material(table, row, self.codes.text(index), &sheet, for_all, journal);
        if form == MaterialForm::Coil {
            make_coil(&mut material, table, row, &for_all.of_coils, journal);
        }
        self.list.push(material);
        self.places.push(MaterialPlaces {
            code: key.place(),
            figures: Some([place_of(table, row, Field::SheetWeight), place_of(table, row, Field::SheetPrice)]),
            typed_grade: typed.clone().unwrap_or_else(|| key.quoted()),
            stated_grade: String::new(),
        });
        self.in_store.push(sheets_in_store(table, row, &sheet, journal));
        Some(Graded { code: key, cell: grade_cell, typed, sheet })
    }

    /// For a cell that may name a material which is gone.
    pub fn find(&self, cell: Option<CellRef>) -> Option<MaterialId> {
        self.codes.find(cell?.value()?).map(MaterialId)
    }

    /// The material that a cell must name, of those that are there already.
    pub fn known(&self, cell: CellRef, journal: &mut Journal) -> Option<MaterialId> {
        let value = cell.required(Field::Material, journal)?;
        if self.is_unread {
            return None;
        }
        let tab = self.tab.as_deref().unwrap_or(names::MATERIALS.get(Language::of(&cell.grid.name)));
        self.codes.refer(cell, value, tab, journal).map(MaterialId)
    }

    /// The material that a cell names, if it is filled. `Err` means that it names none that is there.
    pub fn refer(&mut self, cell: Option<CellRef>, journal: &mut Journal) -> Result<Option<MaterialId>, ()> {
        let Some(cell) = cell else { return Ok(None) };
        let errors = journal.error_count();
        let Some(value) = cell.valid_value(journal) else {
            let is_empty = journal.error_count() == errors;
            return if is_empty { Ok(None) } else { Err(()) };
        };
        if self.is_unread {
            return Err(());
        }
        let index = match &self.tab {
            Some(tab) => self.codes.refer(cell, value, tab, journal),
            None => self.codes.find(value).or_else(|| self.add_label(cell, value, journal)),
        };
        match index {
            Some(index) => Ok(Some(MaterialId(index))),
            None => Err(()),
        }
    }

    /// Adds a material that is only a name, and its own grade. Returns its index.
    fn add_label(&mut self, cell: CellRef, name: &Value, journal: &mut Journal) -> Option<usize> {
        let index = self.codes.define(cell, name, journal)?;
        let code = self.codes.text(index).to_owned();
        self.places.push(MaterialPlaces {
            code: cell.place(),
            figures: None,
            typed_grade: code.clone(),
            stated_grade: code.clone(),
        });
        self.in_store.push(None);
        self.list.push(Material { grade: code.clone(), code, ..Material::default() });
        Some(index)
    }
}

/// A row's material, as yet without its grade.
fn material<'a>(
    table: &Table<'a>,
    row: &'a Row,
    code: &str,
    sheet: &Sheet,
    for_all: &ForAllSheets,
    journal: &mut Journal,
) -> Material {
    let edge_trim = table.figure(row, Field::EdgeTrim, journal).or(for_all.edge_trim).unwrap_or(0.0);
    let kerf = table.figure(row, Field::Kerf, journal).or(for_all.kerf).unwrap_or(0.0);
    let scrap_price = table.figure(row, Field::ScrapPrice, journal).or(for_all.scrap_price).unwrap_or(0.0);
    let mut material = Material {
        code: code.to_owned(),
        grade: String::new(),
        supplier: table.text(row, Field::Supplier),
        weight: sheet.weight,
        price: price_of_sheet(table, row, sheet, journal),
        scrap_price,
        supply: None,
        form: Default::default(),
        thickness: sheet.thickness,
        most_strips: machines::most_strips(table, row, journal),
        bought_as: None,
        extras: table.extras(row, Topic::Materials, &Extras::default(), sheet.weight, journal),
        size: sheet.size.map(|size| SheetSize {
            width: size.width,
            length: size.length,
            edge_trim,
            kerf,
            end_crop: 0.0,
        }),
    };
    prices::check_scrap(table, row, &mut material, journal);
    material
}

/// Knives have no kerf, and a coil loses its ends. It must have a price, as it is always laid out from the widths.
fn make_coil<'a>(
    material: &mut Material,
    table: &Table<'a>,
    row: &'a Row,
    for_all: &ForAllCoils,
    journal: &mut Journal,
) {
    let end_crop = table.figure(row, Field::EndCrop, journal).or(for_all.end_crop).unwrap_or(0.0);
    if end_crop >= material.length() {
        journal.error(place_of(table, row, Field::EndCrop), faults::ALL_CROPPED, &[&(end_crop / 1000.0)]);
    }
    material.form = MaterialForm::Coil;
    material.size = material.size.map(|size| SheetSize { kerf: 0.0, end_crop, ..size });
    material.price = Some(coil_sizes::required(table, row, material.price, Field::SheetPrice, journal));
}

/// What one sheet costs. A price by weight gives that only with the sheet's weight.
fn price_of_sheet<'a>(table: &Table<'a>, row: &'a Row, sheet: &Sheet, journal: &mut Journal) -> Option<f64> {
    let column = table.column(Field::SheetPrice)?;
    let (price, unit) = table.read(row, column, Field::SheetPrice, journal)?;
    if unit.is_per_weight { Some(price * sheet.weight?) } else { Some(price) }
}

fn sheets_in_store<'a>(table: &Table<'a>, row: &'a Row, sheet: &Sheet, journal: &mut Journal) -> Option<(f64, Place)> {
    let column = table.column(Field::SheetsInStore)?;
    let sheets = table.total(row, column, Field::SheetsInStore, sheet.weight, journal)?.pieces;
    Some((sheets, place_of(table, row, Field::SheetsInStore)))
}

/// A row's cell of a field, or the headings where the table has no such column.
fn place_of<'a>(table: &Table<'a>, row: &'a Row, field: Field) -> Place {
    table.cell(row, field).unwrap_or(table.key_heading()).place()
}

/// Where no setting gives a figure for all sheets, the planner may have tried to give one on this tab.
fn warn_of_figures_meant_for_all<'a>(
    table: &Table<'a>,
    records: &[&'a Row],
    for_all: &ForAllSheets,
    journal: &mut Journal,
) {
    let settings =
        [(Field::EdgeTrim, for_all.edge_trim), (Field::Kerf, for_all.kerf), (Field::ScrapPrice, for_all.scrap_price)];
    for (field, setting) in settings {
        if setting.is_some() {
            continue;
        }
        if sheets::is_only_on_first(table, records, field) {
            journal.warning(table.cell_or_key(records[1], field).place(), faults::ONLY_ON_FIRST_ROW, &[&field]);
        } else if field == Field::ScrapPrice {
            prices::warn_of_empty_scrap(table, records, journal);
        }
        let codes = records.iter().map(|row| table.key(row));
        warn_of_astray(table.titles().chain(codes), field, journal);
    }
}

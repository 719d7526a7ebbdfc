//! Reads the five tabs into a draft of the plant.

mod calendar;
mod materials;
mod needs;
mod parts;
mod patterns;
mod settings;

use super::find::{self, Tab};
use super::grid::{Grid, shortened};
use super::table::Table;
use super::words::numbers::Evidence;
use super::words::vocabulary::Field;
use crate::plant::{Calendar, Kind, MaterialId, Plant, Start, Yield};
use crate::problem::{Place, Problems};
use crate::text::{Language, faults, guide};
use materials::Materials;
use parts::Parts;

/// Formulas leave counts such as 110.00000000000001, which are whole.
const COUNT_DUST: f64 = 1e-7;

/// The tabs as they were read, before they are checked against each other.
pub(super) struct Draft {
    /// With no patterns yet. A figure that could not be read is NaN.
    pub plant: Plant,
    pub patterns: Vec<ListedPattern>,
    /// By part.
    pub part_places: Vec<PartPlaces>,
    /// By material.
    pub material_places: Vec<Place>,
    /// The setting `Generate patterns`, where it is given.
    pub generate: Option<(bool, Place)>,
    /// By part: an error already reported may be why it lacks a factory pattern.
    pub unsure: Vec<bool>,
}

pub(super) struct PartPlaces {
    pub code: Place,
    pub cost: Place,
    pub weight: Place,
    pub width: Place,
    pub length: Place,
    /// The part names a material that is not defined.
    pub material_unknown: bool,
}

#[derive(Default)]
pub(super) struct ListedPattern {
    pub code: String,
    pub place: Place,
    pub waste_place: Place,
    pub kind: Option<Kind>,
    pub material: Option<MaterialId>,
    pub waste_cost: Option<f64>,
    pub extra_cost: Option<f64>,
    pub yields: Vec<Yield>,
    /// A part, kind or material of it could not be read.
    pub damaged: bool,
}

/// The draft is absent only where there are no parts to refer to.
pub(super) fn read(grids: &[Grid], problems: &mut Problems) -> (Option<Draft>, Language) {
    let settings_grid = find::SETTINGS.find(grids, settings::looks_right, problems);
    let parts_grid = find::PARTS.find(grids, parts::looks_right, problems);
    let needs_grid = find::NEEDS.find(grids, needs::looks_right, problems);
    let materials_grid = find::MATERIALS.find(grids, materials::looks_right, problems);
    // Many a workbook has one table that could pass for a list of parts or of needs.
    let is_any_named =
        grids.iter().any(|grid| [find::SETTINGS, find::PARTS, find::NEEDS].iter().any(|tab| tab.is_named(grid)));
    if !is_any_named && [settings_grid, parts_grid, needs_grid].iter().flatten().count() < 2 {
        let names = shortened(&grids.iter().map(|grid| grid.name.as_str()).collect::<Vec<_>>().join(", "), 200);
        *problems = Problems::default();
        problems.error(Place::default(), faults::OTHER_SUBJECT, &[&names]);
        return (None, Language::of(&names));
    }
    for (tab, grid, headings) in [
        (find::SETTINGS, settings_grid, guide::SETTINGS_HEADINGS),
        (find::PARTS, parts_grid, guide::PARTS_HEADINGS),
        (find::NEEDS, needs_grid, guide::NEEDS_HEADINGS),
    ] {
        if grid.is_none() {
            problems.error(Place::default(), faults::TAB_MISSING, &[&tab.name, &headings]);
        }
    }

    let mut parts_table = headed(parts_grid, parts::locate, Field::Part, problems);
    let mut evidence = prepare(&mut parts_table, problems);
    let parts = parts_table.as_ref().and_then(|table| Parts::define(table, problems));
    let no_parts = Parts::default();
    let codes = &parts.as_ref().unwrap_or(&no_parts).codes;

    let patterns_grid = find::PATTERNS.find(grids, |grid| patterns::looks_right(grid, codes), problems);
    let patterns_grid = patterns_grid.filter(|grid| !grid.rows.is_empty());
    let turned = patterns_grid.and_then(|grid| patterns::upright(grid, codes));
    let locate_patterns = |grid| patterns::locate(grid, codes);
    let mut patterns_table = headed(turned.as_ref().or(patterns_grid), locate_patterns, Field::Pattern, problems);
    let mut needs_table = headed(needs_grid, needs::locate, Field::Part, problems);
    let materials_grid = materials_grid.filter(|grid| !grid.rows.is_empty());
    let mut materials_table = headed(materials_grid, materials::locate, Field::Material, problems);
    for table in [&mut needs_table, &mut patterns_table, &mut materials_table] {
        evidence = evidence.and(prepare(table, problems));
    }
    let tables = [&mut parts_table, &mut needs_table, &mut patterns_table, &mut materials_table];
    tables.into_iter().flatten().for_each(|table| table.workbook_evidence = evidence);

    let read_grids = [settings_grid, parts_grid, needs_grid, patterns_grid];
    let is_read = |grid: &Grid| read_grids.iter().flatten().any(|read| std::ptr::eq(*read, grid));
    grids.iter().filter(|grid| !is_read(grid)).for_each(|grid| parts::warn_of_stock(grid, problems));

    let settings = settings::read(settings_grid, evidence, problems);
    let tables = [&parts_table, &needs_table, &patterns_table, &materials_table].map(Option::as_ref);
    let language = settings.language.unwrap_or_else(|| headings_language(&tables, grids));
    check_currencies(&tables, problems);

    let mut materials = Materials::read(materials_table.as_ref(), problems);
    materials.is_unread = materials_grid.is_some() && materials_table.is_none();
    let (Some(parts), Some(parts_table)) = (parts, &parts_table) else { return (None, language) };
    let (mut list, part_places) = parts.read(parts_table, settings.plant.leftovers, &mut materials, problems);
    let calendar = needs_table.and_then(|table| needs::read(&table, &parts, &mut list, problems));
    let patterns = patterns_table.as_ref().and_then(|table| patterns::read(table, &parts, &mut materials, problems));
    let calendar = calendar.unwrap_or(Calendar { start: Start::Numbered(1), months: 0 });
    let patterns_unread = patterns_grid.is_some() && patterns.is_none();
    let draft = Draft {
        plant: Plant {
            settings: settings.plant,
            calendar,
            materials: materials.list,
            parts: list,
            patterns: Vec::new(),
        },
        unsure: part_places.iter().map(|places| places.material_unknown || patterns_unread).collect(),
        patterns: patterns.unwrap_or_default(),
        part_places,
        material_places: materials.places,
        generate: settings.generate,
    };
    (Some(draft), language)
}

/// A tab's table, or an error where its headings cannot be found.
fn headed<'a>(
    grid: Option<&'a Grid>,
    locate: impl Fn(&'a Grid) -> Option<Table<'a>>,
    key: Field,
    problems: &mut Problems,
) -> Option<Table<'a>> {
    let grid = grid.filter(|grid| grid.failure.is_none())?;
    let table = locate(grid);
    if table.is_none() {
        let row = grid.rows.iter().find(|row| row.cells.len() > 1).or(grid.rows.first());
        let spot = row.map_or(grid.at(0, 0), |row| grid.spot(row, row.cells[0].column));
        problems.error(spot.place(), faults::COLUMN_MISSING, &[&key.name()]);
    }
    table
}

fn prepare(table: &mut Option<Table>, problems: &mut Problems) -> Evidence {
    table.as_mut().map(|table| table.prepare(problems)).unwrap_or_default()
}

/// Reports a tab that lists more than the limit.
fn exceeds(count: usize, most: usize, tab: &Tab, place: impl Fn() -> Place, problems: &mut Problems) -> bool {
    if count > most {
        problems.error(place(), faults::TOO_MANY, &[&tab.name, &most]);
    }
    count > most
}

/// The language of most headings, or else of the tabs' names.
fn headings_language(tables: &[Option<&Table>], grids: &[Grid]) -> Language {
    let columns = tables.iter().flatten().flat_map(|table| &table.columns).filter(|column| column.field().is_some());
    let mut texts: Vec<String> = columns.map(|column| column.heading.quoted()).collect();
    if texts.is_empty() {
        texts.extend(grids.iter().map(|grid| grid.name.clone()));
    }
    let russian = texts.iter().filter(|text| Language::of(text) == Language::Russian).count();
    if 2 * russian > texts.len() { Language::Russian } else { Language::English }
}

fn check_currencies(tables: &[Option<&Table>], problems: &mut Problems) {
    let mut named = tables.iter().flatten().flat_map(|table| table.currencies());
    let Some((_, first)) = named.next() else { return };
    for (heading, currency) in named.filter(|(_, currency)| *currency != first) {
        problems.error(heading.place(), faults::CURRENCIES_MIXED, &[&currency, &first]);
    }
}

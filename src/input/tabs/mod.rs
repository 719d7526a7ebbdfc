//! Reads a workbook's tables into a draft of the plant.

mod calendar;
mod carried;
mod cuts;
mod draft;
mod grades;
mod limits;
mod located;
mod lots;
mod materials;
mod money;
mod needs;
mod parts;
mod patterns;
mod period;
mod prices;
mod products;
mod purchases;
mod scenarios;
mod settings;
pub(super) mod shapes;
mod sheets;
mod steel;
mod stock;
mod unread;
mod working_days;

pub(super) use draft::{CutRow, Draft, ListedPattern, PartPlaces, Rounds};
pub(super) use located::{names, topic_of};

use super::grid::Grid;
use super::reports::Reports;
use super::table::{Conventions, Table};
use crate::fields::{Field, Topic};
use crate::input::classify::claims::{Confidence, Finder};
use crate::input::codes::Codes;
use crate::journal::Journal;
use crate::plant::{Calendar, History, Plant, Start};
use crate::problem::Place;
use crate::text::{Language, faults};
use carried::Carrier;
use located::Located;
use materials::Materials;
use parts::Parts;
use period::Period;
use products::Products;
use unread::Known;

/// Formulas leave counts such as 110.00000000000001, which are whole.
const COUNT_TOLERANCE: f64 = 1e-7;

/// The draft is absent only where there are no parts to refer to. With a `scenario`, it has that row's changes.
pub(super) fn read(
    grids: &[&Grid],
    reports: &Reports,
    scenario: Option<usize>,
    journal: &mut Journal,
) -> (Option<Draft>, Language) {
    let finder = Finder { grids };
    let Some(mut found) = Located::find(&finder, journal) else {
        ask_of_unread(grids, |_| false, journal);
        return (None, Language::of(&located::names(grids)));
    };
    let parts = found.parts.as_ref().and_then(|table| Parts::define(table, journal));

    // Patterns are told by the parts that they name, so they are looked for last.
    let no_parts = Parts::default();
    let codes = &parts.as_ref().unwrap_or(&no_parts).codes;
    let matches = |grid: &Grid| {
        patterns::matches(grid, codes).only_if(!found.holds(grid) && cuts::matches(grid) != Confidence::Sure)
    };
    let patterns_grid = finder.one(Topic::Patterns, matches, journal).filter(|grid| !grid.rows.is_empty());
    let turned = patterns_grid.and_then(|grid| patterns::upright(grid, codes));
    let locate = |grid| patterns::locate(grid, codes);
    let mut patterns_table = located::headed(turned.as_ref().or(patterns_grid), locate, Field::Pattern, journal);
    patterns_table.iter_mut().for_each(|table| table.prepare(journal));

    let conventions = Conventions::of(found.tables().chain(&patterns_table));
    found.tables_mut().for_each(|table| table.adopt(conventions, journal));
    patterns_table.iter_mut().for_each(|table| table.adopt(conventions, journal));
    let turned_settings = found.settings.and_then(settings::upright);
    let what_ifs = found.scenarios.as_ref().map(|table| scenarios::read(table, journal)).unwrap_or_default();
    let what_if = scenario.and_then(|at| what_ifs.get(at));
    let others = what_if.map_or(&[][..], |what_if| &what_if.settings);
    let settings =
        settings::read(turned_settings.as_ref().or(found.settings), &found.more_settings, others, conventions, journal);
    let tables: Vec<&Table> = found.tables().chain(&patterns_table).collect();
    let language = settings.language.unwrap_or_else(|| headings_language(&tables, grids));
    money::check_currencies(&tables, settings.plant.currency.as_deref(), journal);

    let has_strips =
        found.parts.as_ref().is_some_and(|table| table.has(Field::StripWidth) || table.has(Field::BlankSize));
    let mut materials = match &mut found.materials {
        Some(table) => Materials::read(table, &settings, has_strips, journal),
        None => Materials::default(),
    };
    materials.is_unread = found.materials.is_none() && found.has_materials_tab;
    let (Some(parts), Some(parts_table)) = (parts, &found.parts) else {
        found.tables().for_each(|table| table.ask_of_strange_columns(None, journal));
        ask_of_unread(grids, |grid| found.holds(grid), journal);
        return (None, language);
    };
    let (mut list, part_places) = parts.read(parts_table, &settings, &mut materials, journal);
    let products = found.products.as_ref().map(|table| Products::read(table, &parts, journal));
    let mut products = products.unwrap_or_default();
    found.stock.iter().for_each(|table| stock::read(table, &parts, &products, &mut list, journal));
    let reports = period::reports_in_use(reports, &settings, journal);
    let has_books = reports.is_some_and(|reports| reports.last_closed().is_some());
    let (calendar, open_orders) =
        needs::read(&found.needs, &parts, &mut products, &mut list, has_books, journal).unzip();
    let patterns = patterns_table.as_ref().and_then(|table| patterns::read(table, &parts, &mut materials, journal));

    let place = settings.plan_from.map(|cell| cell.place()).unwrap_or_default();
    let mut rounds = Rounds { place, counted: parts.counted(parts_table, &list, journal), ..Rounds::default() };
    let mut limits = Vec::new();
    let period =
        calendar.and_then(|calendar| Period::settle(calendar, reports, &settings, &mut list, &mut products, journal));
    if let Some((period, open_orders)) = period.zip(open_orders.as_ref()) {
        (rounds.first, rounds.is_over) = (period.first, period.is_over);
        (limits, rounds.steel) = limits::read(found.of_limits(), &settings, &mut materials, period, journal);
        if let Some(table) = &found.cuts {
            cuts::Reader { table, parts: &parts, materials: &materials }.read(period, &mut rounds, journal);
        }
        let has_stock = parts_table.has(Field::OpeningStock) || found.stock.is_some();
        Carrier { period, parts: &parts, products: &products, open_orders, has_stock }.carry(
            &mut list,
            &materials,
            &mut rounds,
            journal,
        );
    }

    let is_read = |grid: &Grid| found.holds(grid) || patterns_grid.is_some_and(|read| std::ptr::eq(read, grid));
    let has_needs = !found.needs.is_empty();
    let is_incomplete = !has_needs || found.settings.is_none();
    let known = Known { parts: &parts.codes, materials: &materials.codes, has_needs, is_incomplete };
    for grid in grids.iter().filter(|grid| !is_read(grid)) {
        unread::account(grid, known, journal);
    }
    for grid in grids.iter().filter(|grid| is_read(grid)) {
        for cell in grid.marks.revised.keys().map(|&(row, column)| grid.at(row, column)).filter(|cell| cell.has_value())
        {
            journal.warning(cell.place(), faults::STRUCK_IN_PART, &[&cell.quoted()]);
        }
    }
    let patterns_unread = patterns_grid.is_some() && patterns.is_none();
    let calendar =
        period.map(|period| period.calendar).or(calendar).unwrap_or(Calendar { start: Start::Numbered(1), months: 0 });
    let mut draft = Draft {
        plant: Plant {
            settings: settings.plant,
            calendar,
            materials: materials.list,
            parts: list,
            patterns: Vec::new(),
            limits,
            firm: Vec::new(),
            firm_places: Vec::new(),
            earlier: Vec::new(),
            to_beat: Vec::new(),
            demand: None,
            history: History::none(calendar),
            scenarios: Vec::new(),
        },
        unsure: part_places.iter().map(|places| places.material_unknown || patterns_unread).collect(),
        patterns: patterns.unwrap_or_default(),
        products: products.into_ordered(),
        part_places,
        material_places: materials.places,
        generate: settings.generate,
        rounds,
        scenarios: what_ifs.iter().map(|what_if| (what_if.name.clone(), what_if.changes.join("; "))).collect(),
    };
    what_if.into_iter().for_each(|what_if| what_if.apply(&mut draft));
    (Some(draft), language)
}

/// For a workbook whose parts are not known.
fn ask_of_unread(grids: &[&Grid], is_read: impl Fn(&Grid) -> bool, journal: &mut Journal) {
    let none = &Codes::default();
    let known = Known { parts: none, materials: none, has_needs: false, is_incomplete: true };
    grids.iter().filter(|grid| !is_read(grid)).for_each(|grid| unread::account(grid, known, journal));
}

/// Reports a tab that lists more than the limit.
fn exceeds(count: usize, most: usize, topic: Topic, place: impl Fn() -> Place, journal: &mut Journal) -> bool {
    if count > most {
        journal.error(place(), faults::TOO_MANY, &[&topic.name(), &most]);
    }
    count > most
}

/// The language of most headings, or else of the tabs' names.
fn headings_language(tables: &[&Table], grids: &[&Grid]) -> Language {
    let columns = tables.iter().flat_map(|table| &table.columns).filter(|column| column.field().is_some());
    let mut texts: Vec<String> = columns.map(|column| column.heading.quoted()).collect();
    if texts.is_empty() {
        texts.extend(grids.iter().map(|grid| grid.name.clone()));
    }
    let russian = texts.iter().filter(|text| Language::of(text) == Language::Russian).count();
    if 2 * russian > texts.len() { Language::Russian } else { Language::English }
}

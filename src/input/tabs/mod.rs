//! Reads a workbook's tables into a draft of the plant.

mod balances;
mod calendar;
mod cuts;
mod draft;
mod grades;
mod handover;
mod limits;
mod lots;
mod materials;
mod money;
mod needs;
mod parts;
mod patterns;
mod prices;
mod products;
mod purchases;
mod scenarios;
mod settings;
mod sheets;
mod stock;
mod working_days;

pub(super) use draft::{Draft, ListedPattern, PartPlaces};

use super::classify::{self, Candidate, KnownCodes, Tables};
use super::grid::Grid;
use super::table::{Conventions, Table};
use crate::fields::{Field, Topic};
use crate::journal::Journal;
use crate::ledger::{Reports, Rounds};
use crate::plant::{Calendar, History, Plant, Start};
use crate::problem::Place;
use crate::text::{Language, faults};
use materials::Materials;
use needs::Items;
use parts::Parts;
use products::Products;

/// Formulas leave counts such as 110.00000000000001, which are whole.
const COUNT_TOLERANCE: f64 = 1e-7;

/// A workbook's tabs, laid out as plain tables, with what is known of them before any is read.
pub(super) struct Workbook<'a> {
    pub candidates: Vec<&'a Candidate<'a>>,
    pub known: &'a KnownCodes,
    pub reports: &'a Reports,
}

/// The draft is absent only where there are no parts to refer to. With a `scenario`, it has that row's changes.
pub(super) fn read(workbook: &Workbook, scenario: Option<usize>, journal: &mut Journal) -> (Option<Draft>, Language) {
    let Workbook { candidates, known, reports } = workbook;
    let Some(mut found) = Tables::find(candidates, journal) else {
        classify::account_for_unread(candidates, &Tables::default(), known, journal);
        return (None, Language::of(&classify::tab_names(candidates.iter().map(|tab| tab.grid))));
    };
    let parts = found.parts.as_ref().and_then(|table| Parts::define(table, journal));

    let conventions = Conventions::of(found.of_plant());
    for table in found.all_mut() {
        table.adopt(conventions, journal);
    }
    let what_ifs = found.scenarios.as_ref().map(|table| scenarios::read(table, journal)).unwrap_or_default();
    let what_if = scenario.and_then(|at| what_ifs.get(at));
    let others = what_if.map_or(&[][..], |what_if| &what_if.settings);
    let settings = settings::read(found.settings, &found.more_settings, others, conventions, journal);
    if settings.plant.shop.most_strips.is_some()
        && let Some(table) = &mut found.parts
    {
        parts::doubt_typed_costs(table, journal);
    }
    let tables: Vec<&Table> = found.of_plant().collect();
    let language = settings.language.unwrap_or_else(|| headings_language(&tables, candidates));
    money::check_currencies(&tables, settings.plant.currency.as_deref(), journal);

    let has_strips =
        found.parts.as_ref().is_some_and(|table| table.has(Field::StripWidth) || table.has(Field::BlankSize));
    let mut materials = match &mut found.materials {
        Some(table) => Materials::read(table, &settings, has_strips, journal),
        None => Materials::default(),
    };
    materials.is_unread = found.materials.is_none() && found.has_tab(Topic::Materials);
    let (Some(parts), Some(parts_table)) = (parts, &found.parts) else {
        for table in found.of_plant() {
            table.ask_of_strange_columns(None, journal);
        }
        classify::account_for_unread(candidates, &found, known, journal);
        return (None, language);
    };
    let (mut list, part_places) = parts.read(parts_table, &settings, &mut materials, journal);
    let mut products = Products::read(&found.products, &parts, journal);
    if let Some(table) = &found.stock {
        stock::read(
            table,
            Items { codes: &parts, parts: &mut list, products: &mut products, materials: &materials.codes },
            found.has_one_store(),
            journal,
        );
    }
    let reports = handover::reports_in_use(reports, &settings, journal);
    let has_books = reports.is_some_and(|reports| reports.last_closed().is_some());
    let has_stock = parts_table.has(Field::OpeningStock) || found.stock.is_some();
    let items = Items { codes: &parts, parts: &mut list, products: &mut products, materials: &materials.codes };
    let given = needs::Given {
        books: has_books,
        stock: has_stock,
        other_months: has_books || settings.plan_from.is_some() || found.cuts.is_some() || found.limits.is_some(),
    };
    let (calendar, open_orders) = needs::read(&found.needs, items, given, journal).unzip();
    if let Some(calendar) = calendar {
        products.check_against_orders(calendar, journal);
    }
    let patterns = found.patterns.as_ref().and_then(|table| patterns::read(table, &parts, &mut materials, journal));

    let place = settings.plan_from.map(|cell| cell.place()).unwrap_or_default();
    let mut rounds = Rounds::new(place, parts.counted(parts_table, &list, journal));
    let mut limits = Vec::new();
    let period =
        calendar.and_then(|calendar| handover::period(calendar, reports, &settings, &mut list, &mut products, journal));
    if let Some((period, open_orders)) = period.zip(open_orders.as_ref()) {
        (rounds.first, rounds.is_over) = (period.first, period.is_over);
        let supplies;
        (limits, supplies) = limits::read(&found, &settings, &mut materials, &known.items, period, journal);
        if let Some(table) = &found.cuts {
            cuts::Reader { table, parts: &parts, materials: &materials }.read(period, &mut rounds, journal);
        }
        let read = handover::Read {
            parts: &parts,
            products: &products,
            open_orders,
            has_stock,
            supplies,
            part_places: &part_places,
        };
        limits.extend(handover::carry(read, period, &mut list, &mut materials, &mut rounds, journal));
    }

    classify::account_for_unread(candidates, &found, known, journal);
    for tab in candidates.iter().filter(|tab| found.is_taken(tab)) {
        warn_of_revised_cells(tab.grid, journal);
    }
    let patterns_unread = found.has_tab(Topic::Patterns) && patterns.is_none();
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

/// A cell that is struck through in part was read by what stands.
fn warn_of_revised_cells(grid: &Grid, journal: &mut Journal) {
    for &(row, column) in grid.marks.revised.keys() {
        let cell = grid.at(row, column);
        if cell.has_value() {
            journal.warning(cell.place(), faults::STRUCK_IN_PART, &[&cell.quoted()]);
        }
    }
}

/// Reports a tab that lists more than the limit.
fn exceeds(count: usize, most: usize, topic: Topic, place: impl Fn() -> Place, journal: &mut Journal) -> bool {
    if count > most {
        journal.error(place(), faults::TOO_MANY, &[&topic.name(), &most]);
    }
    count > most
}

/// The language of most headings, or else of the tabs' names.
fn headings_language(tables: &[&Table], candidates: &[&Candidate]) -> Language {
    let columns = tables.iter().flat_map(|table| &table.columns).filter(|column| column.field().is_some());
    let mut texts: Vec<String> = columns.map(|column| column.heading.quoted()).collect();
    if texts.is_empty() {
        texts.extend(candidates.iter().map(|tab| tab.grid.name.clone()));
    }
    let russian = texts.iter().filter(|text| Language::of(text) == Language::Russian).count();
    if 2 * russian > texts.len() { Language::Russian } else { Language::English }
}

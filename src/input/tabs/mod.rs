//! Reads a workbook's tables into a draft of the plant.

mod balances;
mod calendar;
mod coil_sizes;
mod coils;
mod cuts;
mod days;
mod draft;
mod grades;
mod handover;
mod limits;
mod lots;
mod machines;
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
use crate::ledger::{Reports, Rounds, Supplies};
use crate::plant::{Calendar, Coil, DatedOrder, Days, History, Limit, Material, Part, Plant, Start};
use crate::problem::Place;
use crate::text::{Language, faults};
use draft::GivenSurplus;
use machines::Machines;
use materials::Materials;
use needs::{Items, OpenOrders};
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

/// The tables that were found, and the settings that all of them are read by.
struct Reader<'a> {
    workbook: &'a Workbook<'a>,
    found: Tables<'a>,
    settings: settings::Read<'a>,
}

/// What the plant makes, and from what. Each table that is read adds to it.
struct Goods<'a> {
    codes: Parts<'a>,
    parts: Vec<Part>,
    places: Vec<PartPlaces>,
    products: Products,
    materials: Materials,
    machines: Machines,
    coils: Vec<Coil>,
}

/// The months to plan, with all that goes by them.
struct Months {
    calendar: Calendar,
    limits: Vec<Limit>,
    rounds: Rounds,
    /// By part: its orders for the first planned month that have a day.
    dated_orders: Vec<Vec<DatedOrder>>,
}

impl<'a> Goods<'a> {
    fn items(&mut self) -> Items<'_, 'a> {
        Items {
            codes: &self.codes,
            parts: &mut self.parts,
            products: &mut self.products,
            materials: &self.materials.codes,
        }
    }
}

/// The draft is absent only where there are no parts to refer to. With a `scenario`, it has that row's changes.
pub(super) fn read<'a>(
    workbook: &'a Workbook<'a>,
    scenario: Option<usize>,
    journal: &mut Journal,
) -> (Option<Draft>, Language) {
    let Workbook { candidates, known, .. } = workbook;
    let Some(mut found) = Tables::find(candidates, journal) else {
        classify::account_for_unread(candidates, &Tables::default(), known, journal);
        return (None, Language::of(&classify::tab_names(candidates.iter().map(|tab| tab.grid))));
    };
    let codes = found.parts.as_ref().and_then(|table| Parts::define(table, found.may_have_coils(), journal));
    let conventions = Conventions::of(found.of_plant());
    for table in found.all_mut() {
        table.adopt(conventions, journal);
    }

    let what_ifs = found.scenarios.as_ref().map(|table| scenarios::read(table, journal)).unwrap_or_default();
    let what_if = scenario.and_then(|at| what_ifs.get(at));
    let changed_settings = what_if.map_or(&[][..], |what_if| &what_if.settings);
    let settings = settings::read(found.settings, &found.more_settings, changed_settings, conventions, journal);
    if settings.plant.shop.most_strips.is_some()
        && let Some(table) = &mut found.parts
    {
        parts::doubt_typed_costs(table, journal);
    }
    let tables: Vec<&Table> = found.of_plant().collect();
    let language = settings.language.unwrap_or_else(|| headings_language(&tables, candidates));
    money::check_currencies(&tables, settings.plant.currency.as_deref(), journal);

    let mut draft = Reader { workbook, found, settings }.draft(codes, journal);
    if let Some(draft) = &mut draft {
        draft.scenarios = what_ifs.iter().map(|what_if| (what_if.name.clone(), what_if.changes.join("; "))).collect();
        if let Some(what_if) = what_if {
            what_if.apply(draft);
        }
    }
    (draft, language)
}

impl<'a> Reader<'a> {
    /// Reads the tables in the order in which they refer to each other.
    fn draft(mut self, codes: Option<Parts<'a>>, journal: &mut Journal) -> Option<Draft> {
        let materials = self.materials(journal);
        let Some(mut goods) = codes.and_then(|codes| self.goods(codes, materials, journal)) else {
            for table in self.found.of_plant() {
                table.ask_of_strange_columns(None, journal);
            }
            self.account_for_unread(journal);
            return None;
        };
        let reports = handover::reports_in_use(self.workbook.reports, &self.settings, journal);
        let orders = self.orders(&mut goods, reports, journal);
        let patterns = self
            .found
            .patterns
            .as_ref()
            .and_then(|table| patterns::read(table, &goods.codes, &mut goods.materials, journal));
        let surplus = GivenSurplus {
            months: goods.codes.surplus_months(self.found.parts.as_ref()?, self.settings.surplus_months, journal),
            has_share: self.settings.has_surplus_share,
        };
        let mut days = days::read(&self.settings, self.found.calendar.as_ref(), journal);
        let months = self.months(orders, reports, &mut goods, &mut days, journal);

        self.account_for_unread(journal);
        for tab in self.workbook.candidates.iter().filter(|tab| self.found.is_taken(tab)) {
            warn_of_revised_cells(tab.grid, journal);
        }
        let are_patterns_unread = self.found.has_tab(Topic::Patterns) && patterns.is_none();
        Some(Draft {
            plant: Plant {
                settings: self.settings.plant,
                calendar: months.calendar,
                materials: goods.materials.list,
                coils: Vec::new(),
                machines: goods.machines.list,
                parts: goods.parts,
                patterns: Vec::new(),
                limits: months.limits,
                firm: Vec::new(),
                firm_places: Vec::new(),
                earlier: Vec::new(),
                to_beat: Vec::new(),
                demand: None,
                history: History::none(months.calendar),
                days,
                scenarios: Vec::new(),
            },
            unsure: goods.places.iter().map(|places| places.material_unknown || are_patterns_unread).collect(),
            patterns: patterns.unwrap_or_default(),
            products: goods.products.into_ordered(),
            coils: goods.coils,
            surplus,
            dated_orders: months.dated_orders,
            part_places: goods.places,
            material_places: goods.materials.places,
            generate: self.settings.generate,
            rounds: months.rounds,
            scenarios: Vec::new(),
        })
    }

    fn materials(&mut self, journal: &mut Journal) -> Materials {
        let found = &mut self.found;
        let has_strips =
            found.parts.as_ref().is_some_and(|table| table.has_any(&[Field::StripWidth, Field::BlankSize]));
        let mut materials = match &mut found.materials {
            Some(table) => Materials::read(table, &self.settings, has_strips, journal),
            None => Materials::default(),
        };
        materials.is_unread = found.materials.is_none() && found.has_tab(Topic::Materials);
        materials
    }

    /// The parts, the products, and their stock.
    fn goods(&self, codes: Parts<'a>, mut materials: Materials, journal: &mut Journal) -> Option<Goods<'a>> {
        let (parts, places) = codes.read(self.found.parts.as_ref()?, &self.settings, &mut materials, journal);
        let products = Products::read(&self.found.products, &codes, journal);
        let machines = Machines::read(self.found.machines.as_ref(), &materials.list, journal);
        // No earlier release planned coils, so no workbook that has them was ever planned without these tabs.
        if materials.list.iter().any(Material::is_coil) {
            for table in [&self.found.coils, &self.found.machines].into_iter().flatten() {
                journal.stand_by_reading_of(&table.grid.name);
            }
        }
        let mut goods = Goods { codes, parts, places, products, materials, machines, coils: Vec::new() };
        if let Some(table) = &self.found.stock {
            stock::read(table, goods.items(), self.found.has_one_store(), journal);
        }
        Some(goods)
    }

    fn has_stock(&self) -> bool {
        self.found.stock.is_some() || self.found.parts.as_ref().is_some_and(|table| table.has(Field::OpeningStock))
    }

    /// The months that the needs span, and the orders that are listed one by one.
    fn orders(
        &self,
        goods: &mut Goods<'a>,
        reports: Option<&Reports>,
        journal: &mut Journal,
    ) -> Option<(Calendar, OpenOrders)> {
        let found = &self.found;
        let books = reports.is_some_and(|reports| reports.last_closed().is_some());
        let other_months = books || self.settings.plan_from.is_some() || found.cuts.is_some() || found.limits.is_some();
        let given = needs::Given { books, stock: self.has_stock(), other_months };
        let (calendar, open_orders) = needs::read(&found.needs, goods.items(), given, journal)?;
        goods.products.check_against_orders(calendar, journal);
        Some((calendar, open_orders))
    }

    /// Reads the limits and the past, and has the ledger carry the stock to the first planned month.
    fn months(
        &self,
        orders: Option<(Calendar, OpenOrders)>,
        reports: Option<&Reports>,
        goods: &mut Goods<'a>,
        days: &mut Days,
        journal: &mut Journal,
    ) -> Months {
        let Reader { workbook, found, settings } = self;
        let Goods { codes, parts, places, products, materials, machines, coils } = goods;
        let plan_from = settings.plan_from.map(|cell| cell.place()).unwrap_or_default();
        let counted = found.parts.as_ref().map(|table| codes.counted(table, parts, journal)).unwrap_or_default();
        let mut rounds = Rounds::new(plan_from, counted);

        // Without months there are errors already. The draft is still checked for more.
        let Some((calendar, mut open_orders)) = orders else {
            let calendar = Calendar { start: Start::Numbered(1), months: 0 };
            return Months { calendar, limits: Vec::new(), rounds, dated_orders: Vec::new() };
        };
        let Some(period) = handover::period(calendar, reports, settings, parts, products, journal) else {
            return Months { calendar, limits: Vec::new(), rounds, dated_orders: Vec::new() };
        };
        rounds.first = period.first;
        rounds.is_over = period.is_over;
        let due_days = std::mem::take(&mut open_orders.due_days);
        let mut dated_orders = days::orders_in(period.first_month(), due_days, parts.len(), products, days);
        let ordered: Vec<f64> = parts.iter().map(|part| part.needs[period.first]).collect();

        let listed = limits::Listed::read(found.limits.as_ref(), materials, machines, period, journal);
        let mut limits = listed.limits(settings, found.calendar.as_ref(), journal);
        if let Some(table) = &found.lots {
            lots::read(table, materials, found.has_one_store().then_some(&workbook.known.items), journal);
        }
        *coils =
            found.coils.as_ref().and_then(|table| coils::read(table, materials, period, journal)).unwrap_or_default();
        let list = found.purchases.as_ref().map(|table| purchases::read(table, materials, period, journal));
        let supplies = Supplies { list, deliveries: listed.deliveries() };
        if let Some(table) = &found.cuts {
            cuts::Reader { table, parts: codes, materials }.read(period, &mut rounds, journal);
        }
        let read = handover::Read {
            parts: codes,
            products,
            open_orders: &open_orders,
            has_stock: self.has_stock(),
            supplies,
            part_places: places,
        };
        limits.extend(handover::carry(read, period, parts, materials, coils, &mut rounds, journal));
        days::add_backlog(&mut dated_orders, &ordered, parts, period);
        Months { calendar: period.calendar, limits, rounds, dated_orders }
    }

    fn account_for_unread(&self, journal: &mut Journal) {
        classify::account_for_unread(&self.workbook.candidates, &self.found, self.workbook.known, journal);
    }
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

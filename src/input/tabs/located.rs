//! Which grid is which table, and each table's headings.

use super::{
    cuts, limits, lots, materials, needs, parts, patterns, products, purchases, scenarios, settings, stock,
    working_days,
};
use crate::fields::{Field, Topic};
use crate::input::classify::claims::{Confidence, Finder};
use crate::input::classify::looks::Sketch;
use crate::input::grid::Grid;
use crate::input::table::{Table, heading_of};
use crate::input::value::shortened;
use crate::journal::Guess;
use crate::journal::Journal;
use crate::problem::Place;
use crate::text::{faults, guide};
use std::ptr;

/// Every table but that of the patterns.
pub(super) struct Located<'a> {
    pub settings: Option<&'a Grid>,
    pub more_settings: Vec<&'a Grid>,
    pub products: Option<Table<'a>>,
    pub lots: Option<Table<'a>>,
    pub purchases: Option<Table<'a>>,
    pub calendar: Option<Table<'a>>,
    pub parts: Option<Table<'a>>,
    pub needs: Vec<Table<'a>>,
    pub materials: Option<Table<'a>>,
    pub stock: Option<Table<'a>>,
    pub limits: Option<Table<'a>>,
    pub cuts: Option<Table<'a>>,
    pub scenarios: Option<Table<'a>>,
    pub has_materials_tab: bool,
    grids: Vec<&'a Grid>,
}

/// Which table these rows start, going by a row of headings alone.
pub(in crate::input) fn topic_of(grid: &Grid) -> Option<Topic> {
    let names = |field| grid.cells().any(|cell| heading_of(cell, &[field]).is_some());
    let is = |found: Confidence| found != Confidence::None;
    match () {
        _ if is(scenarios::matches(grid)) => Some(Topic::Scenarios),
        _ if names(Field::Pattern) && is(cuts::matches(grid)) => Some(Topic::Cuts),
        _ if is(settings::matches(grid)) => Some(Topic::Settings),
        _ if is(parts::matches(grid)) => Some(Topic::Parts),
        _ if is(materials::matches(grid)) => Some(Topic::Materials),
        _ if names(Field::Pattern) && patterns::is_headed_so(grid) => Some(Topic::Patterns),
        _ if names(Field::Part) && is(needs::matches(grid)) => Some(Topic::Needs),
        _ if is(limits::matches(grid)) => Some(Topic::Limits),
        _ if names(Field::Product) && names(Field::QuantityPer) && products::is_headed_so(grid) => {
            Some(Topic::Products)
        }
        _ if is(stock::matches(grid)) => Some(Topic::Stock),
        _ => None,
    }
}

pub(in crate::input) fn names(grids: &[&Grid]) -> String {
    let mut names: Vec<&str> = grids.iter().map(|grid| grid.name.as_str()).collect();
    names.dedup();
    shortened(&names.join(", "), 200)
}

impl<'a> Located<'a> {
    /// None for a workbook about something else.
    pub fn find(finder: &Finder<'_, 'a>, journal: &mut Journal) -> Option<Self> {
        let scenarios_grid = finder.one(Topic::Scenarios, scenarios::matches, journal);
        let cuts_grid = finder.one(Topic::Cuts, cuts::matches, journal);
        let is_other = |grid: &&Grid| [scenarios_grid, cuts_grid].into_iter().flatten().all(|own| !ptr::eq(own, *grid));
        let others: Vec<&Grid> = finder.grids.iter().copied().filter(is_other).collect();
        let finder = &Finder { grids: &others };
        let all_settings = finder.all(Topic::Settings, settings::matches, journal);
        let settings = all_settings.first().copied();
        // "Item | Weight | Price" may be either, and then the surer match counts.
        let as_parts = |grid: &Grid| parts::matches(grid).only_if(parts::matches(grid) >= materials::matches(grid));
        let as_materials = |grid: &Grid| materials::matches(grid).only_if(parts::matches(grid) != Confidence::Sure);
        let mut parts_grid = finder.one(Topic::Parts, as_parts, journal);
        let is_parts = |grid: &Grid| parts_grid.is_some_and(|parts| ptr::eq(parts, grid));
        let materials_grid = finder.one(Topic::Materials, |grid| as_materials(grid).only_if(!is_parts(grid)), journal);
        let limits_grid = finder.one(Topic::Limits, limits::matches, journal);
        let is_taken = |grid: &Grid| is_parts(grid) || limits_grid.is_some_and(|limits| ptr::eq(limits, grid));
        let mut needs_grids = finder.all(Topic::Needs, |grid| needs::matches(grid).only_if(!is_taken(grid)), journal);
        // One table may hold both the parts and their needs.
        if needs_grids.is_empty() {
            needs_grids.extend(parts_grid.filter(|grid| needs::matches(grid) != Confidence::None));
        }
        parts_grid =
            parts_grid.or(needs_grids.first().copied().filter(|grid| parts::matches(grid) != Confidence::None));
        if !has_required([settings, parts_grid, needs_grids.first().copied()], finder.grids, journal) {
            return None;
        }

        let materials_grid = materials_grid.filter(|grid| !grid.rows.is_empty());
        let mut found = Located {
            settings,
            more_settings: all_settings.iter().skip(1).copied().collect(),
            products: None,
            lots: None,
            purchases: None,
            calendar: None,
            parts: headed(parts_grid, parts::locate, Field::Part, journal),
            needs: needs_grids
                .iter()
                .filter_map(|&grid| headed(Some(grid), needs::locate, Field::Part, journal))
                .collect(),
            materials: headed(materials_grid, materials::locate, Field::Material, journal),
            stock: None,
            limits: headed(limits_grid, limits::locate, Field::Limit, journal),
            cuts: headed(cuts_grid, cuts::locate, Field::Pattern, journal),
            scenarios: headed(scenarios_grid, scenarios::locate, Field::Scenario, journal),
            has_materials_tab: materials_grid.is_some(),
            grids: [settings, parts_grid, materials_grid, limits_grid, cuts_grid, scenarios_grid]
                .into_iter()
                .flatten()
                .chain(needs_grids)
                .chain(all_settings)
                .collect(),
        };
        found.products = found.take(Topic::Products, products::matches, products::locate, finder, journal);
        found.purchases = found.take(Topic::Purchases, purchases::matches, purchases::locate, finder, journal);
        found.lots = found.take(Topic::Lots, lots::matches, lots::locate, finder, journal);
        found.calendar = found.take(Topic::Calendar, working_days::matches, working_days::locate, finder, journal);
        found.find_stock(finder, journal);
        found.find_more_settings(finder, journal);
        found.share_columns();
        found.needs.iter_mut().for_each(needs::find_labels);
        found.tables_mut().for_each(|table| table.prepare(journal));
        Some(found)
    }

    /// An optional table, among the grids that are left.
    fn take(
        &mut self,
        topic: Topic,
        matches: fn(&Grid) -> Confidence,
        locate: fn(&Grid) -> Option<Table<'_>>,
        finder: &Finder<'_, 'a>,
        journal: &mut Journal,
    ) -> Option<Table<'a>> {
        let grid = finder.one(topic, |grid| matches(grid).only_if(!self.holds(grid)), journal);
        self.grids.extend(grid);
        headed(grid, locate, topic.fields()[0], journal)
    }

    fn find_more_settings(&mut self, finder: &Finder<'_, 'a>, journal: &mut Journal) {
        let Some(main) = self.settings else { return };
        let is_more = |grid: &&Grid| {
            !self.holds(grid) && settings::adds_to(main, grid) && journal.allows(Guess::Meaning(Place::tab(&grid.name)))
        };
        let more: Vec<&Grid> = finder.grids.iter().copied().filter(is_more).collect();
        self.grids.extend(&more);
        self.more_settings.extend(more);
    }

    /// Opening stock that Parts lacks may have a tab of its own, or stand before the months.
    fn find_stock(&mut self, finder: &Finder<'_, 'a>, journal: &mut Journal) {
        let has_column = self.parts.as_ref().is_none_or(|table| table.has(Field::OpeningStock));
        let matches = |grid: &Grid| stock::matches(grid).only_if(!has_column && !self.holds(grid));
        let own = finder.one(Topic::Stock, matches, journal);
        let own = own.filter(|grid| !has_column || grid.rules.iter().any(|rule| rule.topic().is_some()));
        self.grids.extend(own);
        self.stock = headed(own, stock::locate, Field::Part, journal);
        if let ([needs], None, false) = (&self.needs[..], own, has_column) {
            self.stock = stock::beside_months(needs).filter(|_| !needs::is_list(needs));
        }
    }

    fn share_columns(&mut self) {
        for other in self.parts.iter_mut().chain(&mut self.stock) {
            let grid = other.grid;
            self.needs.iter_mut().filter(|needs| ptr::eq(needs.grid, grid)).for_each(|needs| needs.share_with(other));
        }
    }

    pub fn holds(&self, grid: &Grid) -> bool {
        self.grids.iter().any(|own| ptr::eq(*own, grid))
    }

    pub fn tables(&self) -> impl Iterator<Item = &Table<'a>> {
        self.parts
            .iter()
            .chain(&self.needs)
            .chain(&self.materials)
            .chain(&self.stock)
            .chain(&self.limits)
            .chain(&self.cuts)
            .chain([&self.products, &self.lots, &self.purchases, &self.calendar].into_iter().flatten())
    }

    pub fn tables_mut(&mut self) -> impl Iterator<Item = &mut Table<'a>> {
        self.parts
            .iter_mut()
            .chain(&mut self.needs)
            .chain(&mut self.materials)
            .chain(&mut self.stock)
            .chain(&mut self.limits)
            .chain(&mut self.cuts)
            .chain([&mut self.products, &mut self.lots, &mut self.purchases, &mut self.calendar].into_iter().flatten())
            .chain(&mut self.scenarios)
    }

    pub fn of_limits(&self) -> limits::Tables<'_, 'a> {
        let [limits, calendar, lots, purchases] =
            [&self.limits, &self.calendar, &self.lots, &self.purchases].map(Option::as_ref);
        limits::Tables { limits, calendar, lots, purchases }
    }
}

/// Reports the missing ones of Settings, Parts and Needs. Returns whether this is a cutting job at all.
fn has_required(found: [Option<&Grid>; 3], grids: &[&Grid], journal: &mut Journal) -> bool {
    let required = [Topic::Settings, Topic::Parts, Topic::Needs];
    // Many a workbook has one table that could pass for a list of parts or of needs.
    let is_any_named = grids.iter().any(|grid| required.iter().any(|topic| topic.goes_by(grid.title())));
    if !is_any_named && found.iter().flatten().count() < 2 {
        journal.forget();
        journal.error(Place::default(), faults::OTHER_SUBJECT, &[&names(grids)]);
        return false;
    }
    let headings = [guide::SETTINGS_HEADINGS, guide::PARTS_HEADINGS, guide::NEEDS_HEADINGS];
    for at in (0..required.len()).filter(|&at| found[at].is_none()) {
        journal.error(Place::default(), faults::TAB_MISSING, &[&required[at].name(), &headings[at]]);
    }
    true
}

/// A tab's table, or an error where its headings cannot be found.
pub(super) fn headed<'a>(
    grid: Option<&'a Grid>,
    locate: impl Fn(&'a Grid) -> Option<Table<'a>>,
    key: Field,
    journal: &mut Journal,
) -> Option<Table<'a>> {
    let grid = grid.filter(|grid| !grid.is_damaged)?;
    let table = locate(grid);
    if table.is_none() {
        let row = grid.rows.iter().find(|row| row.cells.len() > 1).or(grid.rows.first());
        let cell = row.map_or(grid.at(0, 0), |row| grid.cell(row, row.cells[0].column));
        journal.error(cell.place(), faults::COLUMN_MISSING, &[&key.name()]);
        let topics: Vec<Topic> = Topic::ALL.into_iter().filter(|topic| topic.key() == Some(key)).collect();
        let own = grid.holds.or(topics.iter().copied().find(|topic| topic.goes_by(grid.title())));
        Sketch::of(grid)
            .iter()
            .for_each(|sketch| sketch.ask_of_contents(&own.map_or(topics.clone(), |own| vec![own]), journal));
    }
    table
}

//! Giving each kind of table its tab, and finding its headings there.

use super::candidate::Candidate;
use super::looks::Sketch;
use super::{claims, columns, kinds, settings};
use crate::fields::{Field, Topic};
use crate::input::grid::Grid;
use crate::input::layout::headings::MOST_TITLE_ROWS;
use crate::input::meaning::means;
use crate::input::table::{Role, Table};
use crate::input::value::shortened;
use crate::journal::{Guess, Journal};
use crate::problem::Place;
use crate::text::{faults, guide};
use std::ptr;

/// A workbook's tables. One is absent where there is no such tab, or its headings were not found.
#[derive(Default)]
pub(in crate::input) struct Tables<'a> {
    pub settings: Option<&'a Grid>,
    pub more_settings: Vec<&'a Grid>,
    pub parts: Option<Table<'a>>,
    pub needs: Vec<Table<'a>>,
    pub materials: Option<Table<'a>>,
    pub stock: Option<Table<'a>>,
    pub limits: Option<Table<'a>>,
    pub cuts: Option<Table<'a>>,
    pub products: Vec<Table<'a>>,
    pub lots: Option<Table<'a>>,
    pub coils: Option<Table<'a>>,
    pub machines: Option<Table<'a>>,
    pub purchases: Option<Table<'a>>,
    pub calendar: Option<Table<'a>>,
    pub patterns: Option<Table<'a>>,
    pub scenarios: Option<Table<'a>>,
    /// Every tab that was taken for a table, whether or not it could be read as one.
    taken: Vec<(Topic, &'a Candidate<'a>)>,
}

/// The names of the tabs, for a message.
pub(in crate::input) fn tab_names<'a>(grids: impl Iterator<Item = &'a Grid>) -> String {
    let mut names: Vec<&str> = grids.map(|grid| grid.name.as_str()).collect();
    names.dedup();
    shortened(&names.join(", "), 200)
}

impl<'a> Tables<'a> {
    /// None for a workbook about something else.
    pub fn find(candidates: &[&'a Candidate<'a>], journal: &mut Journal) -> Option<Self> {
        let mut found = Tables::default();

        // These two repeat the names of settings and patterns, and so must be out of the way first.
        found.take(Topic::Scenarios, candidates, &[], journal);
        found.take(Topic::Cuts, candidates, &[], journal);
        let others: Vec<&Candidate> = candidates.iter().copied().filter(|other| !found.is_taken(other)).collect();

        found.take_main_tables(&others, journal);
        if !found.has_required(&others, journal) {
            return None;
        }
        let all_settings: Vec<&Candidate> = found.tabs_of(Topic::Settings).collect();
        found.settings = all_settings.first().map(|main| main.upright(Topic::Settings));
        found.more_settings = all_settings.iter().skip(1).map(|further| further.grid).collect();
        found.parts = found.table(Topic::Parts, journal);
        found.needs = found.tabs_of(Topic::Needs).filter_map(|tab| headed(tab, Topic::Needs, journal)).collect();
        found.materials = found.table(Topic::Materials, journal);
        found.limits = found.table(Topic::Limits, journal);
        found.cuts = found.table(Topic::Cuts, journal);
        found.scenarios = found.table(Topic::Scenarios, journal);

        if found.may_have_coils() {
            found.coils = found.take_from_rest(Topic::Coils, &others, journal);
        }
        found.machines = found.take_from_rest(Topic::Machines, &others, journal);
        found.take(Topic::Products, &others, &Topic::ALL, journal);
        found.products =
            found.tabs_of(Topic::Products).filter_map(|tab| headed(tab, Topic::Products, journal)).collect();
        found.purchases = found.take_from_rest(Topic::Purchases, &others, journal);
        found.calendar = found.take_from_rest(Topic::Calendar, &others, journal);
        found.find_stock(&others, journal);
        found.find_lots(&others, journal);
        found.find_more_settings(&others, journal);
        // Almost any table that names parts could pass for patterns, so they are looked for last.
        found.patterns = found.take_from_rest(Topic::Patterns, candidates, journal);

        found.share_columns();
        let counts_metres = found.lists_only_strips();
        for table in found.all_mut() {
            table.conventions.counts_metres = counts_metres;
            columns::refine(table);
            table.prepare(journal);
        }
        Some(found)
    }

    fn take_main_tables(&mut self, candidates: &[&'a Candidate<'a>], journal: &mut Journal) {
        self.take(Topic::Settings, candidates, &[], journal);
        self.take(Topic::Parts, candidates, &[], journal);
        self.take(Topic::Materials, candidates, &[Topic::Parts], journal);
        self.take(Topic::Limits, candidates, &[], journal);
        self.take(Topic::Needs, candidates, &[Topic::Parts, Topic::Limits], journal);

        // One table may hold both the parts and their needs.
        for (missing, present) in [(Topic::Needs, Topic::Parts), (Topic::Parts, Topic::Needs)] {
            let tab = self.tabs_of(present).next();
            if let Some(tab) = tab
                && !self.has_tab(missing)
                && tab.looks_like(missing)
            {
                self.taken.push((missing, tab));
            }
        }
    }

    /// Takes the tabs of `topic`, but none that is already one of the kinds `apart_from`.
    fn take(&mut self, topic: Topic, candidates: &[&'a Candidate<'a>], apart_from: &[Topic], journal: &mut Journal) {
        let is_free = |candidate: &Candidate| {
            !self.taken.iter().any(|(other, taken)| apart_from.contains(other) && taken.is(candidate))
        };
        for tab in claims::settle(topic, candidates, is_free, journal) {
            // These two are optional, so a tab that was left empty is as good as none.
            let is_unused = matches!(topic, Topic::Materials | Topic::Patterns) && tab.grid.rows.is_empty();
            if !is_unused {
                self.taken.push((topic, tab));
            }
        }
    }

    fn take_from_rest(
        &mut self,
        topic: Topic,
        candidates: &[&'a Candidate<'a>],
        journal: &mut Journal,
    ) -> Option<Table<'a>> {
        self.take(topic, candidates, &Topic::ALL, journal);
        self.table(topic, journal)
    }

    fn table(&self, topic: Topic, journal: &mut Journal) -> Option<Table<'a>> {
        headed(self.tabs_of(topic).next()?, topic, journal)
    }

    /// Opening stock that Parts lacks may have a tab of its own, or stand before the months.
    fn find_stock(&mut self, candidates: &[&'a Candidate<'a>], journal: &mut Journal) {
        let parts_have_stock = self.parts.as_ref().is_none_or(|table| table.has(Field::OpeningStock));
        if parts_have_stock {
            // Only an answer can put a tab in the place of that column.
            let is_answered = |tab: &&Candidate| tab.grid.rules.iter().any(|rule| rule.topic() == Some(Topic::Stock));
            let answered: Vec<&Candidate> = candidates.iter().copied().filter(is_answered).collect();
            self.stock = self.take_from_rest(Topic::Stock, &answered, journal);
            return;
        }
        self.stock = self.take_from_rest(Topic::Stock, candidates, journal);
        if let [needs] = &self.needs[..]
            && !needs.is_list()
            && !self.has_tab(Topic::Stock)
        {
            self.stock = stock_beside_months(needs);
        }
    }

    /// A report of all that is in store is both the stock of blanks and that of steel.
    fn find_lots(&mut self, candidates: &[&'a Candidate<'a>], journal: &mut Journal) {
        let others: Vec<Topic> = Topic::ALL.into_iter().filter(|&topic| topic != Topic::Stock).collect();
        self.take(Topic::Lots, candidates, &others, journal);
        self.lots = self.table(Topic::Lots, journal);
    }

    fn find_more_settings(&mut self, candidates: &[&'a Candidate<'a>], journal: &mut Journal) {
        let Some(main) = self.tabs_of(Topic::Settings).next() else { return };
        for &tab in candidates {
            // A Limits tab that was given up must not come back as settings.
            let is_of_limits = Topic::Limits.goes_by(tab.grid.title()) && tab.looks_like(Topic::Limits);
            if !self.is_taken(tab)
                && !is_of_limits
                && settings::adds_to(main.grid, tab.grid)
                && journal.allows(Guess::Meaning(Place::tab(&tab.grid.name)))
            {
                self.taken.push((Topic::Settings, tab));
                self.more_settings.push(tab.grid);
            }
        }
    }

    /// Where the needs lie in the same rows as the parts or the stock, neither asks about the other's columns.
    fn share_columns(&mut self) {
        for other in self.parts.iter_mut().chain(&mut self.stock) {
            for needs in &mut self.needs {
                if ptr::eq(needs.grid, other.grid) {
                    needs.share_with(other);
                }
            }
        }
    }

    /// Reports the missing ones of Settings, Parts and Needs. Returns whether this is a cutting job at all.
    fn has_required(&self, candidates: &[&'a Candidate<'a>], journal: &mut Journal) -> bool {
        let required = [
            (Topic::Settings, guide::SETTINGS_HEADINGS),
            (Topic::Parts, guide::PARTS_HEADINGS),
            (Topic::Needs, guide::NEEDS_HEADINGS),
        ];
        // Many a workbook has one table that could pass for a list of parts or of needs.
        let is_any_named =
            candidates.iter().any(|tab| required.iter().any(|(topic, _)| topic.goes_by(tab.grid.title())));
        let found = required.iter().filter(|(topic, _)| self.has_tab(*topic)).count();
        if !is_any_named && found < 2 {
            journal.forget();
            journal.error(
                Place::default(),
                faults::OTHER_SUBJECT,
                &[&tab_names(candidates.iter().map(|tab| tab.grid))],
            );
            return false;
        }
        for (topic, headings) in required {
            if self.has_tab(topic) {
                continue;
            }
            match self.likeliest(topic, candidates) {
                Some(tab) => {
                    journal.error(Place::default(), faults::TAB_MISNAMED, &[&topic.name(), &headings, &tab.grid.name])
                }
                None => journal.error(Place::default(), faults::TAB_MISSING, &[&topic.name(), &headings]),
            }
        }
        true
    }

    /// Of the tabs that are no other table, the one that looks most like this one.
    fn likeliest<'c>(&self, topic: Topic, candidates: &[&'c Candidate<'c>]) -> Option<&'c Candidate<'c>> {
        let rank =
            |tab: &Candidate| Sketch::of(tab.grid)?.likely_topics(tab.grid.names).iter().position(|&own| own == topic);
        let free = candidates
            .iter()
            .filter(|tab| !self.is_taken(tab) && !Topic::ALL.iter().any(|other| other.owns(tab.grid.title())));
        let (_, likeliest) = free.filter_map(|&tab| Some((rank(tab)?, tab))).min_by_key(|(rank, _)| *rank)?;
        Some(likeliest)
    }

    fn tabs_of(&self, topic: Topic) -> impl Iterator<Item = &'a Candidate<'a>> {
        self.taken.iter().filter(move |(own, _)| *own == topic).map(|(_, tab)| *tab)
    }

    /// Whether Materials has a column that speaks of coils.
    pub fn may_have_coils(&self) -> bool {
        self.materials.as_ref().is_some_and(|table| table.has_any(&[Field::Form, Field::CoilWidth, Field::CoilWeight]))
    }

    /// Whether the parts are strips from coils, with no blank among them. An amount in metres can then only be of one.
    fn lists_only_strips(&self) -> bool {
        let Some(parts) = self.parts.as_ref().filter(|parts| parts.has(Field::StripWidth)) else { return false };
        let mut lengths = parts.columns_of(Field::BlankLength).chain(parts.columns_of(Field::BlankSize));
        self.may_have_coils() && lengths.all(|column| parts.cells_of(column).next().is_none())
    }

    /// Whether one tab is read both for its blanks and for its steel.
    pub fn has_one_store(&self) -> bool {
        self.stock.as_ref().zip(self.lots.as_ref()).is_some_and(|(stock, lots)| ptr::eq(stock.grid, lots.grid))
    }

    pub fn has_tab(&self, topic: Topic) -> bool {
        self.tabs_of(topic).next().is_some()
    }

    pub fn is_taken(&self, candidate: &Candidate) -> bool {
        self.taken.iter().any(|(_, taken)| taken.is(candidate))
    }

    /// All but the scenarios, which only vary the others.
    pub fn of_plant(&self) -> impl Iterator<Item = &Table<'a>> {
        let further = [
            &self.materials,
            &self.stock,
            &self.limits,
            &self.cuts,
            &self.lots,
            &self.coils,
            &self.machines,
            &self.purchases,
            &self.calendar,
            &self.patterns,
        ];
        self.parts.iter().chain(&self.needs).chain(&self.products).chain(further.into_iter().flatten())
    }

    pub fn all_mut(&mut self) -> impl Iterator<Item = &mut Table<'a>> {
        let further = [
            &mut self.materials,
            &mut self.stock,
            &mut self.limits,
            &mut self.cuts,
            &mut self.lots,
            &mut self.coils,
            &mut self.machines,
            &mut self.purchases,
            &mut self.calendar,
            &mut self.scenarios,
            &mut self.patterns,
        ];
        self.parts.iter_mut().chain(&mut self.needs).chain(&mut self.products).chain(further.into_iter().flatten())
    }
}

/// The column of stock within a table of needs, if it has one that is not also a month's.
fn stock_beside_months<'a>(needs: &Table<'a>) -> Option<Table<'a>> {
    let mut table = kinds::list(needs.grid, Topic::Stock)?;
    for column in &mut table.columns {
        if needs.with_role(Role::Matrix).any(|month| month.index == column.index) {
            column.role = Role::Shared;
        }
    }
    table.has(Field::OpeningStock).then_some(table)
}

/// A tab's table. Where its headings cannot be found, that is an error, with a question on each column.
fn headed<'a>(tab: &'a Candidate<'a>, topic: Topic, journal: &mut Journal) -> Option<Table<'a>> {
    if tab.grid.is_damaged {
        return None;
    }
    let table = tab.table(topic);
    if table.is_none() {
        let grid = tab.upright(topic);
        let row = grid.rows.iter().find(|row| row.cells.len() > 1).or(grid.rows.first());
        let corner = row.map_or(grid.at(0, 0), |row| grid.cell(row, row.cells[0].column));
        let key = topic.fields()[0];
        let mut too_far_down = grid.rows.iter().skip(MOST_TITLE_ROWS + 1).flat_map(|row| grid.cells_of(row));
        match too_far_down.find(|&cell| means(cell, key)) {
            Some(heading) => journal.error(heading.place(), faults::TOO_MANY_TITLES, &[&MOST_TITLE_ROWS]),
            None => journal.error(corner.place(), faults::COLUMN_MISSING, &[&key.name()]),
        }
        if let Some(sketch) = Sketch::of(grid) {
            sketch.ask_of_contents(&[topic], journal);
        }
    }
    table
}

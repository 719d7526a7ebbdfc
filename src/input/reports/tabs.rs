//! Reads the tabs of one month's report into its books.
//!
//! Tabs, columns and the rows of the first tab are found by their names, so they may have been moved. Whatever else
//! stands on them is noted, as a renewed report would not have it.

use super::cells::{self, is_named};
use super::seal;
use crate::fields::Field;
use crate::files;
use crate::input::grid::{CellRef, Grid, Row};
use crate::input::keeping;
use crate::input::value::Value;
use crate::journal::Journal;
use crate::ledger::{Places, PlannersOwn};
use crate::plant::books::Books;
use crate::plant::books::format::{self, Column, Sheet, Slot, Use};
use crate::plant::books::seal::Seal;
use crate::problem::Place;
use crate::text::{Language, Text, books, faults, status};
use std::path::Path;

pub(super) struct Reader<'r> {
    grids: &'r [Grid],
    /// Of the file.
    name: &'r str,
    /// That of its first tab. A tab whose name is a report's only in the other language is the planner's own.
    pub language: Language,
    seal: Option<Seal>,
    pub places: Places,
    pub planners_own: PlannersOwn,
}

/// A declared column, where a tab has it.
struct Found<Line: 'static> {
    index: u32,
    column: &'static Column<Line>,
}

struct Lines<Line> {
    own: Vec<Line>,
    /// Rows that the planner has added to a tab which takes none.
    added: Vec<Line>,
}

impl<'r> Reader<'r> {
    pub fn new(grids: &'r [Grid], name: &'r str) -> Reader<'r> {
        let is_first_tab =
            |grid: &&Grid| is_named(grid.title(), books::MONTH_TAB) && beside(grid, books::VERSION).is_some();
        let language = grids.iter().find(is_first_tab).map_or(Language::English, |grid| Language::of(grid.title()));
        Reader { grids, name, language, seal: None, places: Places::default(), planners_own: PlannersOwn::default() }
    }

    /// They are sound only if no error is reported.
    pub fn books(&mut self, journal: &mut Journal) -> Books {
        let mut read = Books::default();
        let Some(first_tab) = self.tab(books::MONTH_TAB, journal) else { return read };
        if !is_known_version(first_tab, journal) {
            return read;
        }
        read.is_unsealed = self.find_tab(books::SEAL).is_none() && beside(first_tab, books::HAS_ORDER_LIST).is_none();
        if !read.is_unsealed {
            let Some(grid) = self.tab(books::SEAL, journal) else { return read };
            self.seal = Some(seal::read(grid, journal));
            read.on_record = self.lines(&format::ON_RECORD, journal).own;
            read.cards = self.lines(&format::CARDS, journal).own;
            if self.has_own(format::COILS.name) {
                read.coils = self.lines(&format::COILS, journal).own;
            }
        }
        self.read_first_tab(first_tab, &mut read, journal);
        read.runs = self.lines(&format::RUNS, journal).own;
        Lines { own: read.blanks, added: self.planners_own.blanks } = self.lines(&format::BLANKS, journal);
        Lines { own: read.steel, added: self.planners_own.steel } = self.lines(&format::STEEL, journal);
        read.orders = self.lines(&format::ORDERS, journal).own;
        read.yields = self.lines(&format::YIELDS, journal).own;
        read.runs_ahead = self.lines(&format::RUNS_AHEAD, journal).own;
        read.needs_ahead = self.lines(&format::NEEDS_AHEAD, journal).own;
        read.gains_ahead = self.lines(&format::GAINS_AHEAD, journal).own;
        read.earlier = self.lines(&format::EARLIER, journal).own;
        self.note_own_tabs();
        read
    }

    fn find_tab(&self, name: Text) -> Option<&'r Grid> {
        self.grids.iter().find(|grid| has_name(grid, name, self.language) && !grid.is_damaged)
    }

    fn tab(&self, name: Text, journal: &mut Journal) -> Option<&'r Grid> {
        let found = self.find_tab(name);
        if found.is_none() {
            journal.error(Place::tab(self.name), faults::REPORT_LACKS, &[&name]);
        }
        found
    }

    /// Some reports lack some of the declared tabs. A tab of that name is then the planner's.
    fn has_own(&self, tab: Text) -> bool {
        let only_when_sealed = [format::ON_RECORD.name, format::CARDS.name, format::COILS.name];
        !only_when_sealed.contains(&tab) || self.seal.as_ref().is_some_and(|seal| seal.has(tab))
    }

    fn note_own_tabs(&mut self) {
        for grid in self.grids {
            let name = format::TABS.into_iter().find(|&name| has_name(grid, name, self.language));
            if name.is_some_and(|name| self.has_own(name)) {
                continue;
            }
            match keeping::exact_copy(grid) {
                Some(tab) if name.is_none() => self.planners_own.tabs.push(tab),
                _ => self.planners_own.has_more = true,
            }
        }
    }

    fn read_first_tab(&mut self, grid: &Grid, read: &mut Books, journal: &mut Journal) {
        let errors_before = journal.error_count();
        for column in format::MONTH_TAB.columns {
            match beside(grid, column.name) {
                Some(cell) => {
                    cells::read_into((column.slot)(read), column.usage, cell, journal);
                    self.places.enter(books::MONTH_TAB, 0, column.name, cell.place());
                }
                None if column.is_added && self.seal.is_none() => {}
                None => journal.error(Place::tab(&grid.name), faults::REPORT_LACKS, &[&column.name]),
            }
        }
        if let Some(own) = &self.seal
            && journal.error_count() == errors_before
        {
            let place_of = |_, name: Option<Text>| {
                let cell = beside(grid, name.unwrap_or(Field::Month.name()));
                cell.map(|cell| cell.place()).unwrap_or_default()
            };
            let breaches = own.breaches(&format::MONTH_TAB, std::slice::from_ref(read));
            seal::report_breaches(breaches, grid, &place_of, journal);
        }
        self.planners_own.has_more |= !grid.rows.iter().all(|row| is_written_on_first_tab(grid, row));
    }

    fn lines<Line: Clone + Default>(&mut self, sheet: &Sheet<Line>, journal: &mut Journal) -> Lines<Line> {
        let mut lines = Lines { own: Vec::new(), added: Vec::new() };
        let Some(grid) = self.tab(sheet.name, journal) else { return lines };
        let top = grid.rows.iter().position(|row| position(grid, row, sheet.columns[0].name).is_some()).unwrap_or(0);
        let Some(columns) = self.columns(sheet, grid, top, journal) else { return lines };
        self.planners_own.has_more |= top > 0 || grid.rows[top].cells.len() > columns.len();

        let errors_before = journal.error_count();
        let mut rows = Vec::new();
        for row in &grid.rows[top + 1..] {
            if is_added(sheet, grid, row, &columns) {
                self.planners_own.has_more = true;
                lines.added.extend(added_line(grid, row, &columns, journal));
                continue;
            }
            let line = self.line(sheet, grid, row, &columns, journal);
            if sheet.columns[0].usage == Use::Shown {
                for found in columns.iter().filter(|found| found.column.usage != Use::Kept) {
                    let place = grid.cell(row, found.index).place();
                    self.places.enter(sheet.name, lines.own.len(), found.column.name, place);
                }
            }
            lines.own.push(line);
            rows.push(row);
        }

        // A cell that could not be read has been named already.
        if let Some(own) = &self.seal
            && journal.error_count() == errors_before
        {
            let place_of = |line: usize, name: Option<Text>| {
                let found = columns.iter().find(|found| Some(found.column.name) == name).unwrap_or(&columns[0]);
                grid.cell(rows[line], found.index).place()
            };
            seal::report_breaches(own.breaches(sheet, &lines.own), grid, &place_of, journal);
        }
        lines
    }

    /// None where one is missing. `top` is the row of headings, among the filled ones.
    fn columns<Line>(
        &self,
        sheet: &Sheet<Line>,
        grid: &Grid,
        top: usize,
        journal: &mut Journal,
    ) -> Option<Vec<Found<Line>>> {
        let errors_before = journal.error_count();
        let mut columns = Vec::new();
        for column in sheet.columns.iter().filter(|column| self.seal.is_some() || !column.is_added) {
            match grid.rows.get(top).and_then(|row| position(grid, row, column.name)) {
                Some(index) => columns.push(Found { index, column }),
                None => journal.error(Place::tab(&grid.name), faults::REPORT_LACKS, &[&column.name]),
            }
        }
        (journal.error_count() == errors_before).then_some(columns)
    }

    fn line<Line: Default>(
        &mut self,
        sheet: &Sheet<Line>,
        grid: &Grid,
        row: &Row,
        columns: &[Found<Line>],
        journal: &mut Journal,
    ) -> Line {
        let mut line = Line::default();
        for found in columns {
            let cell = grid.cell(row, found.index);
            cells::read_into((found.column.slot)(&mut line), found.column.usage, cell, journal);
            self.planners_own.has_more |= found.column.usage.is_typed() && !is_kept_exactly(cell, found.column.usage);
        }

        // A line that the planner has added must say what it is about, and is kept only for what is typed into it.
        if (sheet.is_planners)(&line) {
            let has_figures = has_typed_figures(grid, row, columns);
            for found in &columns[..sheet.naming_columns] {
                let cell = grid.cell(row, found.index);
                if has_figures && !cell.has_value() {
                    journal.error(cell.place(), faults::VALUE_MISSING, &[&found.column.name]);
                }
            }
            let mut filled = columns.iter().filter(|found| row.cell(found.index).is_some());
            self.planners_own.has_more |= !filled.any(|found| found.column.usage.is_typed());
        }

        // Whatever is typed beside the table joins the line's note.
        for cell in grid.cells_of(row).filter(|cell| columns.iter().all(|found| found.index != cell.column)) {
            self.planners_own.has_more = true;
            if let Some(found) = columns.iter().find(|found| found.column.usage == Use::Noted)
                && let Slot::Code(note) = (found.column.slot)(&mut line)
            {
                *note = format!("{note} {}", cell.quoted()).trim().to_owned();
            }
        }
        line
    }
}

fn has_name(grid: &Grid, name: Text, language: Language) -> bool {
    is_named(grid.title(), name) && Language::of(grid.title()) == language
}

/// On the first tab: the value of the row with this name.
fn beside(grid: &Grid, name: Text) -> Option<CellRef<'_>> {
    let row = grid.rows.iter().find(|row| grid.cell(row, 0).text().is_some_and(|text| is_named(text, name)))?;
    Some(grid.cell(row, 1))
}

fn position(grid: &Grid, headings: &Row, name: Text) -> Option<u32> {
    grid.cells_of(headings).find(|cell| is_named(&cell.quoted(), name)).map(|cell| cell.column)
}

fn is_known_version(first_tab: &Grid, journal: &mut Journal) -> bool {
    let Some(cell) = beside(first_tab, books::VERSION) else {
        journal.error(Place::tab(&first_tab.name), faults::REPORT_LACKS, &[&books::VERSION]);
        return false;
    };
    let Some(version) = cells::own_figure(cell, journal) else { return false };
    if version > format::VERSION {
        journal.error(cell.place(), faults::REPORT_TOO_NEW, &[]);
    } else if version < format::VERSION {
        journal.error(cell.place(), faults::REPORT_CHANGED, &[]);
    }
    version == format::VERSION
}

/// Whether a row of the first tab has nothing but what cutplan writes there, or reads from there.
fn is_written_on_first_tab(grid: &Grid, row: &Row) -> bool {
    let Some(name) = grid.cell(row, 0).text() else { return false };
    if row.cells.iter().any(|cell| cell.column > 1) {
        return false;
    }
    let value = grid.cell(row, 1).text().unwrap_or_default();
    if let Some(instruction) = format::INSTRUCTIONS.iter().find(|own| is_named(name, own.name)) {
        return is_named(value, instruction.text);
    }
    if is_named(name, status::WORKBOOK) {
        return files::is_named_as_workbook(Path::new(value));
    }
    let declared = format::MONTH_TAB.columns.iter().map(|column| column.name);
    let mut names = declared.chain([Field::Setting.name(), books::VERSION]);
    names.any(|own| is_named(name, own) && beside(grid, own).is_some_and(|cell| cell.row == row.index))
}

/// Whether a row is no line at all: one beside the table, or one with none of the figures that cutplan keeps.
fn is_added<Line>(sheet: &Sheet<Line>, grid: &Grid, row: &Row, columns: &[Found<Line>]) -> bool {
    let mut filled = columns.iter().filter(|found| grid.cell(row, found.index).has_value());
    if sheet.naming_columns > 0 {
        filled.next().is_none()
    } else {
        !filled.any(|found| found.column.usage == Use::Kept)
    }
}

fn has_typed_figures<Line>(grid: &Grid, row: &Row, columns: &[Found<Line>]) -> bool {
    let mut for_figures =
        columns.iter().filter(|found| matches!(found.column.usage, Use::Counted | Use::Priced | Use::Dated));
    for_figures.any(|found| grid.cell(row, found.index).has_value())
}

/// The code and the typed cells of a row that the planner has added. None for one with no figures, such as a remark.
fn added_line<Line: Default>(grid: &Grid, row: &Row, columns: &[Found<Line>], journal: &mut Journal) -> Option<Line> {
    if !has_typed_figures(grid, row, columns) {
        return None;
    }
    let code = grid.cell(row, columns[0].index);
    journal.warning(code.place(), faults::ROW_NOT_IN_BOOKS, &[&code.quoted()]);
    let mut line = Line::default();
    for found in columns.iter().filter(|found| found.index == code.column || found.column.usage.is_typed()) {
        // It is no part of the books, so a slip in it stops nothing.
        let cell = grid.cell(row, found.index);
        cells::read_into((found.column.slot)(&mut line), found.column.usage, cell, &mut Journal::default());
    }
    Some(line)
}

/// Whether a renewed report has a typed cell just as it is. A note is written back as text, and a figure as a number.
fn is_kept_exactly(cell: CellRef, usage: Use) -> bool {
    match cell.value() {
        None => true,
        Some(_) if usage == Use::Dated => true,
        Some(Value::Number(_)) if usage != Use::Noted => true,
        Some(_) => usage == Use::Noted && keeping::is_plain(cell),
    }
}

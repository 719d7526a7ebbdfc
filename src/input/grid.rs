//! A tab's cells, stored sparsely so that a far stray cell costs nothing.

use super::marks::{CellFormat, Marks, Position};
use super::rules::Combine;
use super::rules::{Meaning, TabOption};
use super::rules::{Rule, key};
use super::value::Value;
use crate::fields::{Field, Topic};
use crate::problem::Place;
use crate::text::{Language, Text};
use std::collections::{BTreeSet, HashMap};
use std::rc::Rc;

/// Merged ranges may claim billions of cells; no real table needs more filled than this.
const MOST_FILLED: usize = 2_000_000;

#[derive(Clone, Debug)]
pub(super) struct Cell {
    pub column: u32,
    pub value: Value,
    /// The value is that of a merged range which starts in another cell.
    pub merged: bool,
}

#[derive(Clone, Debug)]
pub(super) struct Row {
    pub index: u32,
    /// Filled cells, left to right.
    pub cells: Vec<Cell>,
}

impl Row {
    /// Without the copies that a merge leaves.
    pub fn own_cells(&self) -> impl Iterator<Item = &Cell> {
        self.cells.iter().filter(|cell| !cell.merged)
    }

    pub fn cell(&self, column: u32) -> Option<&Cell> {
        self.cells.binary_search_by_key(&column, |cell| cell.column).ok().map(|at| &self.cells[at])
    }
}

/// Where a tab comes from an export beside the workbook.
#[derive(Debug)]
pub(super) struct Origin {
    /// As the Mapping row names the file.
    pub pattern: String,
    /// The tab's own name.
    pub title: String,
    /// What stays the same from one export to the next.
    pub label: String,
    /// The file has no other table.
    pub is_only: bool,
    /// It is the one meant by a Mapping row that names only the file.
    pub is_main: bool,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Grid {
    /// As messages give it.
    pub name: String,
    pub origin: Option<Rc<Origin>>,
    pub hidden: bool,
    /// The cells could not be read.
    pub is_damaged: bool,
    pub marks: Rc<Marks>,
    /// Where the Mapping tab says so or the tab holds several tables, which table these cells are.
    pub holds: Option<Topic>,
    /// The rows of the Mapping tab that speak of this tab.
    pub rules: Vec<Rc<Rule>>,
    /// Those that stood above a table which was then turned.
    pub titles_aside: Vec<(String, Place)>,
    /// Part or Material, where most of the known codes on the tab are of that kind.
    pub names: Option<Field>,
    /// The column of those codes.
    pub code_column: Option<u32>,
    /// It has the codes of materials among those of parts, as a report of all that is in stock does.
    pub names_materials_too: bool,
    /// The rows that laying the tab out has taken away, each by its first cell and with the reason.
    pub rows_aside: Vec<(Place, Text)>,
    /// The heading and the first cell of a column that was filled in from each group's first row.
    pub copied_down: Option<(String, Place)>,
    /// Where each cell that was copied or moved stands on the tab.
    origins: HashMap<Position, Position>,
    /// Filled rows, top to bottom.
    pub rows: Vec<Row>,
    /// Rows and columns have changed places; addresses stay those that the user sees.
    turned: bool,
}

impl Grid {
    pub fn new(name: &str, cells: Vec<(Position, Value)>, merges: &[(Position, Position)]) -> Self {
        let cells = cells.into_iter().map(|((row, column), value)| (row, Cell { column, value, merged: false }));
        let mut grid = Grid { name: name.to_owned(), rows: rows_of(cells.collect()), ..Grid::default() };
        if !merges.is_empty() {
            grid.fill(merges);
        }
        grid
    }

    /// Gives the tab its marks. Struck text within a cell drops out.
    pub fn marked(mut self, marks: Marks) -> Grid {
        for (&(row, column), standing) in &marks.revised {
            let row = self.rows.binary_search_by_key(&row, |row| row.index).ok().map(|at| &mut self.rows[at]);
            let cell = row.and_then(|row| row.cells.iter_mut().find(|cell| cell.column == column));
            if let Some((cell, value)) = cell.zip(Value::text(standing)) {
                cell.value = value;
            }
        }
        Grid { marks: Rc::new(marks), ..self }
    }

    /// Copies each merged value into the used rows and columns that it covers.
    fn fill(&mut self, merges: &[(Position, Position)]) {
        let used: BTreeSet<u32> = self.rows.iter().flat_map(|row| &row.cells).map(|cell| cell.column).collect();
        let mut copies = Vec::new();
        for &((top, left), (bottom, right)) in merges.iter().filter(|(first, last)| first.1 <= last.1) {
            let Some(origin) = self.at(top, left).stored else { continue };
            let first = self.rows.partition_point(|row| row.index < top);
            let rows = self.rows[first..].iter().take_while(|row| row.index <= bottom);
            let covered = rows.flat_map(|row| used.range(left..=right).map(|&column| (row.index, column)));
            for (row, column) in covered.take(MOST_FILLED - copies.len()) {
                copies.push((row, Cell { column, value: origin.value.clone(), merged: (row, column) != (top, left) }));
            }
        }
        // The copies come first, so that they win over values that a merge hides.
        let rows = std::mem::take(&mut self.rows).into_iter();
        copies.extend(rows.flat_map(|row| row.cells.into_iter().map(move |cell| (row.index, cell))));
        self.rows = rows_of(copies);
    }

    pub fn turned(&self) -> Grid {
        let swapped = |row: &Row, cell: &Cell| (cell.column, Cell { column: row.index, ..cell.clone() });
        let cells = self.rows.iter().flat_map(|row| row.cells.iter().map(move |cell| swapped(row, cell)));
        Grid { turned: !self.turned, ..self.with_rows(rows_of(cells.collect())) }
    }

    /// The same tab with other cells.
    pub fn with_rows(&self, rows: Vec<Row>) -> Grid {
        Grid {
            name: self.name.clone(),
            origin: self.origin.clone(),
            marks: self.marks.clone(),
            rules: self.rules.clone(),
            titles_aside: self.titles_aside.clone(),
            rows_aside: Vec::new(),
            copied_down: None,
            origins: HashMap::new(),
            rows,
            ..*self
        }
    }

    /// The same tab as rows of these values, each with where it stands on the tab.
    pub fn rearranged<const WIDTH: usize>(&self, lines: impl Iterator<Item = [(Value, Position); WIDTH]>) -> Grid {
        let mut grid = self.with_rows(Vec::new());
        for (at, line) in lines.enumerate() {
            grid.rows.push(Row { index: at as u32, cells: Vec::new() });
            for (column, (value, origin)) in (0..).zip(line) {
                grid.copy_into(at, column, value, origin);
            }
        }
        grid
    }

    /// Fills a cell of the row at `at` with the value that stands at `origin`, where messages will point.
    pub fn copy_into(&mut self, at: usize, column: u32, value: Value, origin: Position) {
        let row = &mut self.rows[at];
        let cell = Cell { column, value, merged: false };
        match row.cells.binary_search_by_key(&column, |cell| cell.column) {
            Ok(place) => row.cells[place] = cell,
            Err(place) => {
                row.cells.reserve_exact(1);
                row.cells.insert(place, cell);
            }
        }
        self.origins.insert((row.index, column), origin);
    }

    /// Adds a column of `field` at the right, with its heading in the row at `headings`. Returns its index.
    pub fn add_column(&mut self, headings: usize, name: Text, field: Field, origin: Position) -> u32 {
        let last = self.rows.iter().filter_map(|row| row.cells.last()).map(|cell| cell.column).max();
        let column = last.map_or(0, |last| last.saturating_add(1));
        let language = Language::of(&self.rows[headings].cells[0].value.shown());
        self.copy_into(headings, column, Value::Text(name.get(language).into()), origin);
        self.infer_heading(self.rows[headings].index, column, field);
        column
    }

    /// Takes out the rows at these places, which are in order. They enter the account as `what`.
    pub fn set_aside(&mut self, places: &[usize], what: Text) {
        for &at in places {
            let row = &self.rows[at];
            self.rows_aside.push((self.cell(row, row.cells[0].column).place(), what));
        }
        let rows = std::mem::take(&mut self.rows).into_iter().enumerate();
        self.rows = rows.filter(|(at, _)| places.binary_search(at).is_err()).map(|(_, row)| row).collect();
    }

    /// The first rows, and an even sample of the rest, so that their order hardly matters.
    pub fn sample_of_rows(&self) -> impl Iterator<Item = &Row> {
        const ROWS_OF_EACH: usize = 300;
        let (first, rest) = self.rows.split_at(self.rows.len().min(ROWS_OF_EACH));
        first.iter().chain(rest.iter().step_by(rest.len() / ROWS_OF_EACH + 1))
    }

    /// The name on the tab itself.
    pub fn title(&self) -> &str {
        self.origin.as_ref().map_or(&self.name, |origin| &origin.title)
    }

    /// As an answer names it.
    pub fn label(&self) -> &str {
        self.origin.as_ref().map_or(&self.name, |origin| &origin.label)
    }

    /// The range that these rows fill, such as `A1:H17`.
    pub fn range(&self, rows: &[Row]) -> String {
        let mut positions = rows.iter().flat_map(|row| self.cells_of(row)).map(|cell| cell.position());
        let (mut top, mut left) = positions.next().unwrap_or_default();
        let (mut bottom, mut right) = (top, left);
        for (row, column) in positions {
            top = top.min(row);
            left = left.min(column);
            bottom = bottom.max(row);
            right = right.max(column);
        }
        format!("{}:{}", address((top, left)), address((bottom, right)))
    }

    /// Every filled cell, row by row.
    pub fn cells(&self) -> impl Iterator<Item = CellRef<'_>> {
        self.rows.iter().flat_map(|row| self.cells_of(row))
    }

    pub fn cells_of<'a>(&'a self, row: &'a Row) -> impl Iterator<Item = CellRef<'a>> {
        row.cells.iter().map(|cell| CellRef { grid: self, row: row.index, column: cell.column, stored: Some(cell) })
    }

    pub fn is_turned(&self) -> bool {
        self.turned
    }

    pub fn at(&self, row: u32, column: u32) -> CellRef<'_> {
        let found = self.rows.binary_search_by_key(&row, |row| row.index).ok();
        CellRef { grid: self, row, column, stored: found.and_then(|at| self.rows[at].cell(column)) }
    }

    pub fn cell<'a>(&'a self, row: &'a Row, column: u32) -> CellRef<'a> {
        CellRef { grid: self, row: row.index, column, stored: row.cell(column) }
    }
}

fn address((row, column): Position) -> String {
    let letters = rust_xlsxwriter::utility::column_number_to_name(column.min(16_383) as u16);
    format!("{letters}{}", u64::from(row) + 1)
}

fn rows_of(mut cells: Vec<(u32, Cell)>) -> Vec<Row> {
    cells.sort_by_key(|(row, cell)| (*row, cell.column));
    cells.dedup_by_key(|(row, cell)| (*row, cell.column));
    let mut rows: Vec<Row> = Vec::new();
    for (index, cell) in cells {
        match rows.last_mut() {
            Some(row) if row.index == index => row.cells.push(cell),
            _ => rows.push(Row { index, cells: vec![cell] }),
        }
    }
    rows
}

/// One cell of a grid, filled or not.
#[derive(Clone, Copy)]
pub(super) struct CellRef<'a> {
    pub grid: &'a Grid,
    pub row: u32,
    pub column: u32,
    pub stored: Option<&'a Cell>,
}

impl<'a> CellRef<'a> {
    pub fn value(&self) -> Option<&'a Value> {
        self.stored.map(|cell| &cell.value)
    }

    pub fn has_value(&self) -> bool {
        self.stored.is_some()
    }

    pub fn is_empty(&self) -> bool {
        self.stored.is_none()
    }

    pub fn is_merged(&self) -> bool {
        self.stored.is_some_and(|cell| cell.merged)
    }

    pub fn quoted(&self) -> String {
        self.value().map(Value::quoted).unwrap_or_default()
    }

    pub fn text(&self) -> Option<&'a str> {
        self.value()?.as_text()
    }

    /// As the user sees it, however the tab has been laid out.
    fn position(&self) -> Position {
        if let Some(&origin) = self.grid.origins.get(&(self.row, self.column)) {
            return origin;
        }
        if self.grid.turned { (self.column, self.row) } else { (self.row, self.column) }
    }

    pub fn format(&self) -> Option<&'a CellFormat> {
        self.grid.marks.formats.get(&self.position()).map(Rc::as_ref)
    }

    /// The words that the number format shows with the cell's number.
    pub fn label(&self) -> Option<&'a str> {
        let is_number = matches!(self.value(), Some(Value::Number(_)));
        self.format().map(|format| format.label.as_str()).filter(|label| is_number && !label.is_empty())
    }

    pub fn is_struck(&self) -> bool {
        self.has_value() && self.format().is_some_and(|format| format.is_struck)
    }

    pub fn comment(&self) -> Option<&'a str> {
        // Excel's notice before a threaded comment ends in this link, in every language.
        let comment = self.grid.marks.comments.get(&self.position())?;
        comment.rsplit("linkid=870924").next().map(str::trim)
    }

    pub fn is_row_hidden(&self) -> bool {
        let marks = &self.grid.marks;
        let (row, column) = self.position();
        if self.grid.turned { marks.hidden_columns.contains(column) } else { marks.hidden_rows.contains(row) }
    }

    pub fn is_column_hidden(&self) -> bool {
        let marks = &self.grid.marks;
        (if self.grid.turned { &marks.hidden_rows } else { &marks.hidden_columns }).contains(self.column)
    }

    /// Such as `B7`.
    pub fn address(&self) -> String {
        address(self.position())
    }

    pub fn place(&self) -> Place {
        Place { tab: Some(self.grid.name.clone()), cell: Some(self.address()), value: self.value().map(Value::quoted) }
    }
}

impl Grid {
    /// Gives a heading the meaning that its column's values show, unless the planner has answered for it.
    pub fn infer_heading(&mut self, row: u32, column: u32, field: Field) {
        let heading = self.at(row, column);
        let text = heading.quoted();
        let rule = Rule::inferred(heading.place(), &text, field);
        self.rules.retain(|earlier| !(earlier.is_inferred && earlier.heading == rule.heading));
        if self.rule_for(&text).is_none() {
            self.rules.push(Rc::new(rule));
        }
    }

    pub fn infer_topic(&mut self, topic: Topic) {
        self.holds = Some(topic);
        self.rules.push(Rc::new(Rule::inferred_table(Place::tab(&self.name), topic)));
    }

    /// The rules for the tab as a whole.
    pub fn tab_rules(&self) -> impl Iterator<Item = &Rule> {
        self.rules.iter().map(Rc::as_ref).filter(|rule| rule.is_for_tab())
    }

    /// The rule for the column or setting of this heading.
    pub fn rule_for(&self, heading: &str) -> Option<&Rule> {
        let rules = self.rules.iter().filter(|rule| rule.value.is_none() && rule.is_for_heading(heading));
        let rules = rules.filter(|rule| rule.meaning != Meaning::OnCards);
        // An answer on one column outweighs that on all that are like it.
        rules.min_by_key(|rule| rule.is_for_like_headings).map(Rc::as_ref)
    }

    /// Whether an answer has the column of this heading printed on cards and tags.
    pub fn puts_on_cards(&self, heading: CellRef) -> bool {
        let mut rules = self.rules.iter().filter(|rule| rule.meaning == Meaning::OnCards);
        let rule = rules.find(|rule| rule.is_for_heading(&heading.quoted()));
        rule.inspect(|rule| rule.mark_used()).is_some()
    }

    /// The rule for rows that hold `value` under `heading`.
    pub fn rule_for_value(&self, heading: CellRef, value: &Value) -> Option<&Rule> {
        let applies = |rule: &&Rc<Rule>| {
            rule.value.as_ref().is_some_and(|own| *own == key(&value.shown()))
                && rule.heading.as_ref().is_none_or(|own| *own == key(&heading.quoted()))
        };
        self.rules.iter().find(applies).map(Rc::as_ref)
    }

    /// What an answer says that each figure covers.
    pub fn period_option(&self) -> Option<TabOption> {
        TabOption::PERIODS.into_iter().find(|&option| self.has_option(option))
    }

    /// Which of an item's several counts or bills an answer says to read.
    pub fn pick(&self) -> Option<TabOption> {
        TabOption::PICKS.into_iter().find(|&option| self.has_option(option))
    }

    /// Whether an answer says that its figures are added to the others.
    pub fn is_said_to_add(&self) -> bool {
        self.tab_rules().any(|rule| rule.combine == Some(Combine::Add))
    }

    pub fn has_option(&self, option: TabOption) -> bool {
        self.tab_rules().any(|rule| rule.meaning == Meaning::TabOption(option))
    }
}

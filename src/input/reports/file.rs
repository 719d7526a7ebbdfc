//! Reading one month's report.

use crate::fields::Field;
use crate::input::grid::{CellRef, Grid, Row};
use crate::input::table::{Conventions, FigureReader, YES_OR_NO, choice, filled};
use crate::input::value::Value;
use crate::input::words::folded;
use crate::input::words::months::Month;
use crate::input::words::numbers::DecimalMarks;
use crate::input::words::units::Unit;
use crate::journal::Journal;
use crate::ledger::Places;
use crate::plant::books::Books;
use crate::plant::books::format::{self, Column, Sheet, Slot, Use};
use crate::problem::Place;
use crate::text::{Language, Text, books, faults};

pub(super) struct Reader<'r> {
    pub grids: &'r [Grid],
    pub name: &'r str,
    pub places: Places,
}

pub(super) fn is_named(text: &str, name: Text) -> bool {
    Language::ALL.iter().any(|&language| folded(name.get(language)) == folded(text))
}

pub(super) const TABS: [Text; 10] = [
    books::MONTH_TAB,
    books::RUNS,
    books::BLANKS,
    books::STEEL,
    books::YIELDS,
    books::AHEAD,
    books::FORECAST,
    books::GAINS,
    books::ORDERS_AHEAD,
    books::EARLIER,
];

impl<'r> Reader<'r> {
    /// Sound only if no error is reported.
    pub fn books(&mut self, journal: &mut Journal) -> Books {
        let mut read = Books::default();
        if self.month(&mut read, journal).is_some() {
            read.runs = self.lines(&format::RUNS, journal);
            read.blanks = self.lines(&format::BLANKS, journal);
            read.steel = self.lines(&format::STEEL, journal);
            read.yields = self.lines(&format::YIELDS, journal);
            read.runs_ahead = self.lines(&format::RUNS_AHEAD, journal);
            read.needs_ahead = self.lines(&format::NEEDS_AHEAD, journal);
            read.gains_ahead = self.lines(&format::GAINS_AHEAD, journal);
            read.orders_ahead = self.lines(&format::ORDERS_AHEAD, journal);
            read.earlier = self.lines(&format::EARLIER, journal);
        }
        read
    }

    fn tab(&self, name: Text, journal: &mut Journal) -> Option<&'r Grid> {
        let found = self.grids.iter().find(|grid| is_named(grid.title(), name) && !grid.is_damaged);
        if found.is_none() {
            journal.error(Place::tab(self.name), faults::REPORT_LACKS, &[&name]);
        }
        found
    }

    fn month(&self, read: &mut Books, journal: &mut Journal) -> Option<()> {
        let grid = self.tab(books::MONTH_TAB, journal)?;
        let mut beside = |name: Text| {
            let named =
                grid.cells().find(|cell| cell.column == 0 && cell.text().is_some_and(|text| is_named(text, name)));
            if named.is_none() {
                journal.error(Place::tab(&grid.name), faults::REPORT_LACKS, &[&name]);
            }
            Some(grid.at(named?.row, 1))
        };
        let [version, closed, follows, month, rate] =
            [books::VERSION, books::CLOSED, books::FOLLOWS, Field::Month.name(), Field::MonthlyCharge.name()]
                .map(&mut beside);
        if kept_figure(version?, journal)? > format::VERSION {
            journal.error(version?.place(), faults::REPORT_TOO_NEW, &[]);
            return None;
        }
        let mut is_so = |cell| choice(cell, Field::Value, &YES_OR_NO, journal) == Some(true);
        (read.is_closed, read.follows_report) = (is_so(closed?), is_so(follows?));
        set(Slot::Month(&mut read.month), Use::Kept, month?, journal);
        set(Slot::Figure(&mut read.rate), Use::Kept, rate?, journal);
        Some(())
    }

    fn lines<Line: Default>(&mut self, sheet: &Sheet<Line>, journal: &mut Journal) -> Vec<Line> {
        let Some(grid) = self.tab(sheet.name, journal) else { return Vec::new() };
        let position = |row: &Row, column: &Column<Line>| {
            grid.cells_of(row).find(|cell| is_named(&cell.quoted(), column.name)).map(|cell| cell.column)
        };
        let top = grid.rows.iter().position(|row| position(row, &sheet.columns[0]).is_some()).unwrap_or(0);
        let mut columns = Vec::new();
        for column in sheet.columns {
            match grid.rows.get(top).and_then(|row| position(row, column)) {
                Some(index) => columns.push((index, column)),
                None => journal.error(Place::tab(&grid.name), faults::REPORT_LACKS, &[&column.name]),
            }
        }
        let mut lines = Vec::new();
        for row in grid.rows.iter().skip(top + 1).filter(|_| columns.len() == sheet.columns.len()) {
            let mut line = Line::default();
            let is_named = row.cell(columns[0].0).is_some();
            for (at, &(index, column)) in columns.iter().enumerate() {
                let cell = grid.cell(row, index);
                let is_typed = !matches!(column.usage, Use::Shown | Use::Kept) && cell.has_value();
                if is_typed && column.usage != Use::Noted && !is_named {
                    journal.error(grid.cell(row, columns[0].0).place(), faults::VALUE_MISSING, &[&columns[0].1.name]);
                }
                if is_named || is_typed {
                    set((column.slot)(&mut line), column.usage, cell, journal);
                }
                if (at == 0 || is_typed) && columns[0].1.usage == Use::Shown {
                    let english = Language::English;
                    self.places.insert((sheet.name.get(english), lines.len(), column.name.get(english)), cell.place());
                }
            }
            // Whatever is typed beside the table is kept as a note.
            let strays = grid.cells_of(row).filter(|cell| columns.iter().all(|(index, _)| *index != cell.column));
            if let Some(Slot::Code(note)) =
                sheet.columns.iter().find(|column| column.usage == Use::Noted).map(|column| (column.slot)(&mut line))
            {
                strays
                    .filter_map(|cell| cell.value())
                    .for_each(|value| *note = format!("{note} {}", value.shown()).trim().to_owned());
            }
            lines.push(line);
        }
        lines
    }
}

fn kept_figure(cell: CellRef, journal: &mut Journal) -> Option<f64> {
    match cell.value() {
        Some(Value::Number(number)) if number.abs() < 1e18 => return Some(*number),
        _ => journal.error(cell.place(), faults::REPORT_CHANGED, &[]),
    }
    None
}

fn typed_figure(cell: CellRef, usage: Use, journal: &mut Journal) -> Option<f64> {
    let field = if usage == Use::Counted { Field::Sheets } else { Field::BlankCost };
    let figures = FigureReader {
        field,
        unit: Unit::UNSTATED,
        is_stated: true,
        evidence: [DecimalMarks::default(); 2],
        conventions: Conventions::default(),
        sizes: None,
    };
    let before = journal.error_count();
    let (figure, _) = figures.read(cell, &mut Journal::default())?;
    if figure.is_nan() || (usage == Use::Counted && figure.fract() != 0.0) {
        journal.error(
            cell.place(),
            if usage == Use::Counted { faults::NOT_A_COUNT } else { faults::NOT_A_PRICE },
            &[&cell.quoted()],
        );
    }
    (journal.error_count() == before).then_some(figure)
}

fn set(slot: Slot, usage: Use, cell: CellRef, journal: &mut Journal) {
    let is_typed = matches!(usage, Use::Counted | Use::Priced);
    match slot {
        Slot::Code(code) => *code = cell.value().map(Value::shown).unwrap_or_default(),
        Slot::Figure(figure) => *figure = kept_figure(cell, journal).unwrap_or(0.0),
        // A dash may mean none, or as planned.
        Slot::Maybe(figure) if usage == Use::Counted && cell.value().is_some_and(|value| !filled(value)) => {
            journal.error(cell.place(), faults::NOT_A_COUNT, &[&cell.quoted()]);
            *figure = None;
        }
        Slot::Maybe(figure) if is_typed => *figure = typed_figure(cell, usage, journal),
        Slot::Maybe(figure) => *figure = cell.stored.and_then(|_| kept_figure(cell, journal)),
        Slot::Flag(flag) => *flag = cell.has_value(),
        Slot::Month(month) => match cell.value().and_then(Month::parse) {
            Some(Month::Dated(count)) => *month = count,
            _ => journal.error(cell.place(), faults::REPORT_CHANGED, &[]),
        },
    }
}

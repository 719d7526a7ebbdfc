//! The tabs and columns of a month's report, declared once for its writer and its reader.
//!
//! This is a promise: a later release may add columns, but must read these.

use super::{Ahead, BlankLine, Figures, RunLine, SteelLine, YieldLine};
use crate::fields::Field;
use crate::text::{Text, books, names};
use Slot::{Code, Figure, Flag, Maybe, Month};
use Use::{Counted, Kept, Noted, Priced, Shown};

pub(crate) const VERSION: f64 = 1.0;

/// Where a cell's value lives in its line.
pub(crate) enum Slot<'l> {
    Code(&'l mut String),
    Figure(&'l mut f64),
    Maybe(&'l mut Option<f64>),
    Flag(&'l mut bool),
    Month(&'l mut usize),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Use {
    Shown,
    /// Hidden.
    Kept,
    /// The planner types these: a whole number, a price, or anything.
    Counted,
    Priced,
    Noted,
}

pub(crate) struct Column<Line> {
    pub name: Text,
    pub usage: Use,
    pub slot: fn(&mut Line) -> Slot<'_>,
}

pub(crate) struct Sheet<Line: 'static> {
    pub name: Text,
    /// The first names the line.
    pub columns: &'static [Column<Line>],
}

const fn column<Line>(name: Text, usage: Use, slot: fn(&mut Line) -> Slot<'_>) -> Column<Line> {
    Column { name, usage, slot }
}

pub(crate) const RUNS: Sheet<RunLine> = Sheet {
    name: books::RUNS,
    columns: &[
        column(Field::Pattern.name(), Shown, |line| Code(&mut line.pattern)),
        column(Field::Planned.name(), Shown, |line| Maybe(&mut line.planned)),
        column(Field::Sheets.name(), Counted, |line| Maybe(&mut line.sheets)),
        column(Field::Material.name(), Shown, |line| Code(&mut line.material)),
        column(Field::BlanksOfSheet.name(), Shown, |line| Code(&mut line.blanks)),
        column(Field::Note.name(), Noted, |line| Code(&mut line.note)),
    ],
};

pub(crate) const BLANKS: Sheet<BlankLine> = Sheet {
    name: books::BLANKS,
    columns: &[
        column(Field::Part.name(), Shown, |line| Code(&mut line.part)),
        column(Field::Name.name(), Shown, |line| Code(&mut line.name)),
        column(books::OPENING, Shown, |line| Figure(&mut line.start.stock)),
        column(books::NEED, Shown, |line| Figure(&mut line.need)),
        column(books::EXPECTED, Shown, |line| Figure(&mut line.expected)),
        column(books::USED, Counted, |line| Maybe(&mut line.used)),
        column(Field::CountedStock.name(), Counted, |line| Maybe(&mut line.counted)),
        column(books::OWED, Counted, |line| Maybe(&mut line.owed)),
        column(Field::Note.name(), Noted, |line| Code(&mut line.note)),
        column(books::FOUND_AT_START, Kept, |line| Figure(&mut line.start.found)),
        column(books::NEW_IN_STOCK, Kept, |line| Figure(&mut line.start.new_blanks)),
        column(books::SAVING_IN_STOCK, Kept, |line| Figure(&mut line.start.saving)),
        column(books::OPENING_TODAY, Kept, |line| Figure(&mut line.start.stock_today)),
        column(books::RESERVE, Kept, |line| Figure(&mut line.reserve)),
        column(Field::BlankWeight.name(), Kept, |line| Figure(&mut line.weight)),
        column(Field::BlankCost.name(), Kept, |line| Figure(&mut line.cost)),
        column(Field::MonthsInProcess.name(), Kept, |line| Figure(&mut line.months_in_process)),
        column(Field::Material.name(), Kept, |line| Code(&mut line.material)),
        column(books::FACTORY_YIELD, Kept, |line| Figure(&mut line.factory_yield)),
        column(Field::SetUpCost.name(), Kept, |line| Figure(&mut line.set_up_cost)),
        column(books::WRITE_OFF, Kept, |line| Figure(&mut line.write_off)),
        column(books::MEAN_SAVING, Kept, |line| Figure(&mut line.mean_saving)),
        column(books::STOCK_AS_READ, Kept, |line| Maybe(&mut line.as_read.stock)),
        column(books::COUNT_AS_READ, Kept, |line| Maybe(&mut line.as_read.count)),
        column(books::ORDERS_AS_READ, Kept, |line| Figure(&mut line.as_read.open_orders)),
        column(books::PERIOD_NEED, Kept, |line| Figure(&mut line.period_need)),
    ],
};

pub(crate) const STEEL: Sheet<SteelLine> = Sheet {
    name: books::STEEL,
    columns: &[
        column(Field::Material.name(), Shown, |line| Code(&mut line.material)),
        column(books::OPENING, Shown, |line| Maybe(&mut line.opening)),
        column(Field::Deliveries.name(), Shown, |line| Figure(&mut line.deliveries)),
        column(Field::SheetsInStore.name(), Counted, |line| Maybe(&mut line.in_store)),
        column(books::PLANNED_PRICE, Shown, |line| Maybe(&mut line.price)),
        column(books::PRICE_PAID, Priced, |line| Maybe(&mut line.paid)),
        column(Field::Note.name(), Noted, |line| Code(&mut line.note)),
        column(Field::SheetWeight.name(), Kept, |line| Maybe(&mut line.weight)),
        column(books::STOCK_AS_READ, Kept, |line| Maybe(&mut line.as_read.stock)),
        column(books::ORDERS_AS_READ, Kept, |line| Figure(&mut line.as_read.open_orders)),
        column(books::ALL_ORDERS_AS_READ, Kept, |line| Maybe(&mut line.as_read.all_orders)),
    ],
};

pub(crate) const YIELDS: Sheet<YieldLine> = Sheet {
    name: books::YIELDS,
    columns: &[
        column(Field::Pattern.name(), Kept, |line| Code(&mut line.pattern)),
        column(Field::Part.name(), Kept, |line| Code(&mut line.part)),
        column(Field::Blanks.name(), Kept, |line| Figure(&mut line.blanks)),
        column(Field::Strips.name(), Kept, |line| Maybe(&mut line.strips)),
        column(Field::Material.name(), Kept, |line| Code(&mut line.material)),
        column(names::FACTORY, Kept, |line| Flag(&mut line.is_factory)),
        column(Field::StripsAcross.name(), Kept, |line| Flag(&mut line.is_across)),
        column(books::SAVING, Kept, |line| Figure(&mut line.saving)),
        column(Field::SetUpCost.name(), Kept, |line| Figure(&mut line.set_up_cost)),
    ],
};

const MONTH: Column<Ahead> = column(Field::Month.name(), Kept, |line| Month(&mut line.month));

pub(crate) const RUNS_AHEAD: Sheet<Ahead> = Sheet {
    name: books::AHEAD,
    columns: &[
        MONTH,
        column(Field::Pattern.name(), Kept, |line| Code(&mut line.code)),
        column(Field::Planned.name(), Kept, |line| Figure(&mut line.figure)),
    ],
};

pub(crate) const NEEDS_AHEAD: Sheet<Ahead> = Sheet {
    name: books::FORECAST,
    columns: &[
        MONTH,
        column(Field::Part.name(), Kept, |line| Code(&mut line.code)),
        column(books::NEED, Kept, |line| Figure(&mut line.figure)),
    ],
};

pub(crate) const ORDERS_AHEAD: Sheet<Ahead> = Sheet {
    name: books::ORDERS_AHEAD,
    columns: &[
        MONTH,
        column(Field::Material.name(), Kept, |line| Code(&mut line.code)),
        column(Field::Sheets.name(), Kept, |line| Figure(&mut line.figure)),
    ],
};

pub(crate) const GAINS_AHEAD: Sheet<Ahead> =
    Sheet { name: books::GAINS, columns: &[MONTH, column(books::GAIN, Kept, |line| Figure(&mut line.figure))] };

pub(crate) const EARLIER: Sheet<Figures> = Sheet {
    name: books::EARLIER,
    columns: &[
        column(Field::Month.name(), Kept, |line| Month(&mut line.month)),
        column(books::FIRST_PLANNED, Kept, |line| Figure(&mut line.first_planned)),
        column(books::REALISED, Kept, |line| Figure(&mut line.realised)),
        column(books::VOLUME, Kept, |line| Figure(&mut line.volume)),
        column(books::PRICES, Kept, |line| Figure(&mut line.prices)),
        column(books::SHEETS_OFF_PLAN, Kept, |line| Figure(&mut line.sheets)),
        column(books::LOST, Kept, |line| Figure(&mut line.lost)),
        column(books::BLANKS_VALUE, Kept, |line| Figure(&mut line.blanks_value)),
        column(books::SHEETS_VALUE, Kept, |line| Figure(&mut line.sheets_value)),
    ],
};

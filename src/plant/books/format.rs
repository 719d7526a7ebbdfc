//! The tabs and columns of a month's report, declared once for its writer, its reader and its seal.
//!
//! This is a promise: a later release may add tabs and columns, but must read these. Those that are marked as added
//! are missing from the reports of release 1.2.0.

use super::{Ahead, BlankLine, Books, CardLine, CoilLine, Figures, OrderLine, RunLine, SteelLine, StockDay, YieldLine};
use crate::fields::Field;
use crate::text::{Text, books, coils, days, guide, names};
use Slot::{Code, Day, Figure, Flag, Maybe, MaybeMonth, Month};
use Use::{Chosen, Counted, Dated, Kept, Noted, Priced, Shown};
use jiff::civil::Date;

pub(crate) const VERSION: f64 = 1.0;

/// Where a cell's value lives in its line.
pub(crate) enum Slot<'l> {
    Code(&'l mut String),
    Figure(&'l mut f64),
    Maybe(&'l mut Option<f64>),
    Flag(&'l mut bool),
    Month(&'l mut usize),
    MaybeMonth(&'l mut Option<usize>),
    Day(&'l mut Option<StockDay>),
    Date(&'l mut Option<Date>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Use {
    /// cutplan's own, and in sight.
    Shown,
    /// cutplan's own, and hidden.
    Kept,
    /// The planner types these: a whole number, a price or a weight, a date, one of a few words, or anything.
    Counted,
    Priced,
    Dated,
    Chosen,
    Noted,
}

impl Use {
    pub fn is_typed(self) -> bool {
        !matches!(self, Shown | Kept)
    }
}

pub(crate) struct Column<Line> {
    pub name: Text,
    pub usage: Use,
    pub slot: fn(&mut Line) -> Slot<'_>,
    /// An unsealed report does not have it.
    pub is_added: bool,
}

pub(crate) struct Sheet<Line: 'static> {
    pub name: Text,
    /// The first names the line.
    pub columns: &'static [Column<Line>],
    /// Where the planner may add lines: so many of the first columns say what one is about.
    pub naming_columns: usize,
    /// Whether a line is such a one.
    pub is_planners: fn(&Line) -> bool,
}

const fn column<Line>(name: Text, usage: Use, slot: fn(&mut Line) -> Slot<'_>) -> Column<Line> {
    Column { name, usage, slot, is_added: false }
}

const fn added<Line>(name: Text, usage: Use, slot: fn(&mut Line) -> Slot<'_>) -> Column<Line> {
    Column { name, usage, slot, is_added: true }
}

/// A tab whose lines are all cutplan's own.
const fn sheet<Line>(name: Text, columns: &'static [Column<Line>]) -> Sheet<Line> {
    Sheet { name, columns, naming_columns: 0, is_planners: |_| false }
}

/// The first tab lies on its side: each of these is a row, with its name and its value.
pub(crate) const MONTH_TAB: Sheet<Books> = sheet(
    books::MONTH_TAB,
    &[
        column(books::CLOSED, Chosen, |own| Flag(&mut own.is_closed)),
        column(Field::Month.name(), Shown, |own| Month(&mut own.month)),
        added(books::STOCK_DAY, Chosen, |own| Day(&mut own.exports.answer)),
        added(days::AS_OF, Dated, |own| Slot::Date(&mut own.as_of)),
        column(books::FOLLOWS, Kept, |own| Flag(&mut own.follows_report)),
        column(Field::MonthlyCharge.name(), Kept, |own| Figure(&mut own.rate)),
        added(books::STOCK_DAY_TAKEN, Kept, |own| Day(&mut own.exports.stock_day)),
        added(books::ANSWER_USED, Kept, |own| Flag(&mut own.exports.is_answer_used)),
        added(books::HAS_ORDER_LIST, Kept, |own| Flag(&mut own.exports.has_order_list)),
        added(books::LIST_RENEWED, Kept, |own| Flag(&mut own.exports.is_list_renewed)),
    ],
);

/// A row of the first tab that tells the planner what to do.
pub(crate) struct Instruction {
    pub name: Text,
    pub text: Text,
}

pub(crate) const INSTRUCTIONS: [Instruction; 9] = [
    Instruction { name: guide::THEN, text: books::CLOSED_IS },
    Instruction { name: days::WITHIN_MONTH, text: days::WITHIN_MONTH_IS },
    Instruction { name: books::RUNS, text: books::RUNS_IS },
    Instruction { name: books::BLANKS, text: books::BLANKS_IS },
    Instruction { name: books::STEEL, text: books::STEEL_IS },
    Instruction { name: Field::Deliveries.name(), text: books::RECEIVED_IS },
    Instruction { name: coils::COILS, text: coils::COILS_IS },
    Instruction { name: books::ORDERS_AHEAD, text: books::ORDERS_IS },
    Instruction { name: books::EXPORTS, text: books::STOCK_DAY_IS },
];

pub(crate) const RUNS: Sheet<RunLine> = Sheet {
    name: books::RUNS,
    columns: &[
        column(Field::Pattern.name(), Shown, |line| Code(&mut line.pattern)),
        column(Field::Planned.name(), Shown, |line| Maybe(&mut line.planned)),
        column(Field::Sheets.name(), Counted, |line| Maybe(&mut line.sheets)),
        column(Field::Material.name(), Shown, |line| Code(&mut line.material)),
        column(Field::BlanksOfSheet.name(), Shown, |line| Code(&mut line.blanks)),
        column(Field::Note.name(), Noted, |line| Code(&mut line.note)),
        added(days::RUN, Shown, |line| Maybe(&mut line.number)),
        added(days::CUT_ON, Dated, |line| Slot::Date(&mut line.cut_on)),
    ],
    naming_columns: 1,
    is_planners: |line| line.planned.is_none(),
};

pub(crate) const BLANKS: Sheet<BlankLine> = sheet(
    books::BLANKS,
    &[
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
        column(books::OPENING_TODAY_KEPT, Kept, |line| Figure(&mut line.start.stock_today)),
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
        added(books::OWED_AT_START, Kept, |line| Figure(&mut line.start.owed)),
        added(books::FIRST_DAY_COUNT, Kept, |line| Maybe(&mut line.first_day_count)),
        added(books::MONTH_ORDERS, Kept, |line| Figure(&mut line.month_orders)),
        added(coils::LEAST_PIECE, Kept, |line| Maybe(&mut line.least_piece)),
        added(Field::RewindCost.name(), Kept, |line| Figure(&mut line.rewind_cost)),
        added(coils::CROP_COST, Kept, |line| Figure(&mut line.crop_cost)),
    ],
);

pub(crate) const STEEL: Sheet<SteelLine> = sheet(
    books::STEEL,
    &[
        column(Field::Material.name(), Shown, |line| Code(&mut line.material)),
        column(books::OPENING, Shown, |line| Maybe(&mut line.opening)),
        column(Field::Deliveries.name(), Shown, |line| Figure(&mut line.deliveries)),
        added(Field::Received.name(), Counted, |line| Maybe(&mut line.received)),
        column(Field::SheetsInStore.name(), Counted, |line| Maybe(&mut line.in_store)),
        column(books::PLANNED_PRICE, Shown, |line| Maybe(&mut line.price)),
        column(books::PRICE_PAID, Priced, |line| Maybe(&mut line.paid)),
        column(Field::Note.name(), Noted, |line| Code(&mut line.note)),
        column(Field::SheetWeight.name(), Kept, |line| Maybe(&mut line.weight)),
        column(books::STOCK_AS_READ, Kept, |line| Maybe(&mut line.as_read.stock)),
        column(books::ORDERS_AS_READ, Kept, |line| Figure(&mut line.as_read.open_orders)),
        column(books::ALL_ORDERS_AS_READ, Kept, |line| Maybe(&mut line.as_read.all_orders)),
        added(books::FIRST_DAY_COUNT, Kept, |line| Flag(&mut line.is_opening_counted)),
        added(books::LISTED_DUE, Kept, |line| Figure(&mut line.listed_due)),
        added(books::TAKEN_AS_COME, Kept, |line| Figure(&mut line.taken_as_come)),
        added(books::RECEIPTS_BEFORE, Kept, |line| Maybe(&mut line.receipts_before)),
        added(books::RECEIVED_LAST_MONTH, Kept, |line| Maybe(&mut line.received_last_month)),
        added(coils::NOW_LISTED, Kept, |line| Figure(&mut line.now_listed)),
    ],
);

/// Only a report with coils in store has this tab, and its seal says so.
pub(crate) const COILS: Sheet<CoilLine> = sheet(
    coils::COILS,
    &[
        column(Field::Coil.name(), Shown, |line| Code(&mut line.code)),
        column(Field::Material.name(), Shown, |line| Code(&mut line.material)),
        column(coils::WIDTH, Shown, |line| Figure(&mut line.width)),
        column(coils::OPENING_WEIGHT, Shown, |line| Figure(&mut line.weight)),
        column(coils::EXPECTED_WEIGHT, Shown, |line| Figure(&mut line.expected)),
        column(coils::LEFT_WEIGHT, Priced, |line| Maybe(&mut line.left)),
        column(Field::Note.name(), Noted, |line| Code(&mut line.note)),
        column(coils::EACH, Kept, |line| Figure(&mut line.each)),
        column(coils::PRICE_PER_KG, Kept, |line| Figure(&mut line.price_per_kg)),
        column(Field::Heat.name(), Kept, |line| Code(&mut line.heat)),
        column(coils::CARRIED, Kept, |line| Figure(&mut line.carried)),
        column(books::FIRST_DAY_COUNT, Kept, |line| Flag(&mut line.is_counted)),
        column(coils::IS_NEW, Kept, |line| Flag(&mut line.is_new)),
        column(books::STOCK_AS_READ, Kept, |line| Maybe(&mut line.as_read)),
    ],
);

pub(crate) const ORDERS: Sheet<OrderLine> = Sheet {
    name: books::ORDERS_AHEAD,
    columns: &[
        column(Field::Material.name(), Shown, |line| Code(&mut line.material)),
        column(Field::Month.name(), Shown, |line| MaybeMonth(&mut line.due)),
        column(Field::Sheets.name(), Shown, |line| Maybe(&mut line.advised)),
        added(books::ORDERED, Counted, |line| Maybe(&mut line.ordered)),
        added(books::ADVISED_IN, Shown, |line| MaybeMonth(&mut line.advised_in)),
        added(Field::Note.name(), Noted, |line| Code(&mut line.note)),
        added(books::OTHER_DELIVERIES, Kept, |line| Maybe(&mut line.other_deliveries)),
    ],
    naming_columns: 2,
    is_planners: |line| line.advised.is_none(),
};

pub(crate) const YIELDS: Sheet<YieldLine> = sheet(
    books::YIELDS,
    &[
        column(Field::Pattern.name(), Kept, |line| Code(&mut line.pattern)),
        column(Field::Part.name(), Kept, |line| Code(&mut line.part)),
        column(Field::Blanks.name(), Kept, |line| Figure(&mut line.blanks)),
        column(Field::Strips.name(), Kept, |line| Maybe(&mut line.strips)),
        column(Field::Material.name(), Kept, |line| Code(&mut line.material)),
        column(names::FACTORY, Kept, |line| Flag(&mut line.is_factory)),
        column(Field::StripsAcross.name(), Kept, |line| Flag(&mut line.is_across)),
        column(books::SAVING, Kept, |line| Figure(&mut line.saving)),
        column(Field::SetUpCost.name(), Kept, |line| Figure(&mut line.set_up_cost)),
        added(Field::Machine.name(), Kept, |line| Code(&mut line.machine)),
        added(coils::KNIFE_SETTING, Kept, |line| Code(&mut line.setting)),
        added(coils::COILS_OPENED, Kept, |line| Maybe(&mut line.opened)),
        added(Field::Coil.name(), Kept, |line| Code(&mut line.slit.coil)),
        added(coils::MM_BEFORE, Kept, |line| Maybe(&mut line.slit.before)),
        added(coils::MM_SLIT, Kept, |line| Maybe(&mut line.slit.length)),
        added(coils::TAKEN_FROM, Kept, |line| Code(&mut line.slit.taken.code)),
        added(coils::SLIT_WEIGHT, Kept, |line| Figure(&mut line.slit.taken.weight)),
        added(coils::REST_CODE, Kept, |line| Code(&mut line.slit.rest.code)),
        added(coils::REST_KG, Kept, |line| Figure(&mut line.slit.rest.weight)),
        added(coils::OFFCUT_CODE, Kept, |line| Code(&mut line.slit.offcut.code)),
        added(coils::OFFCUT_KG, Kept, |line| Figure(&mut line.slit.offcut.weight)),
    ],
);

/// Only a sealed report has this tab.
pub(crate) const CARDS: Sheet<CardLine> = sheet(
    days::CARDS_ISSUED,
    &[
        column(days::RUN, Kept, |line| Figure(&mut line.number)),
        column(days::REVISION, Kept, |line| Figure(&mut line.revision)),
        column(Field::Pattern.name(), Kept, |line| Code(&mut line.setting)),
        column(days::ON_MACHINE, Kept, |line| Code(&mut line.machine)),
        column(Field::Sheets.name(), Kept, |line| Figure(&mut line.sheets)),
        column(days::CONTENT, Kept, |line| Code(&mut line.content)),
        column(days::START, Kept, |line| Slot::Date(&mut line.start)),
        column(days::FINISH, Kept, |line| Slot::Date(&mut line.finish)),
        column(days::PLACE, Kept, |line| Figure(&mut line.place)),
    ],
);

const MONTH: Column<Ahead> = column(Field::Month.name(), Kept, |line| Month(&mut line.month));

pub(crate) const RUNS_AHEAD: Sheet<Ahead> = sheet(
    books::AHEAD,
    &[
        MONTH,
        column(Field::Pattern.name(), Kept, |line| Code(&mut line.code)),
        column(Field::Planned.name(), Kept, |line| Figure(&mut line.figure)),
    ],
);

pub(crate) const NEEDS_AHEAD: Sheet<Ahead> = sheet(
    books::FORECAST,
    &[
        MONTH,
        column(Field::Part.name(), Kept, |line| Code(&mut line.code)),
        column(books::NEED, Kept, |line| Figure(&mut line.figure)),
    ],
);

pub(crate) const GAINS_AHEAD: Sheet<Ahead> =
    sheet(books::GAINS, &[MONTH, column(books::GAIN, Kept, |line| Figure(&mut line.figure))]);

const FIGURES: &[Column<Figures>] = &[
    column(Field::Month.name(), Kept, |line| Month(&mut line.month)),
    column(books::FIRST_PLANNED, Kept, |line| Figure(&mut line.first_planned)),
    column(books::REALISED, Kept, |line| Figure(&mut line.realised)),
    column(books::VOLUME, Kept, |line| Figure(&mut line.volume)),
    column(books::PRICES, Kept, |line| Figure(&mut line.prices)),
    column(books::SHEETS_OFF_PLAN, Kept, |line| Figure(&mut line.sheets)),
    column(books::LOST, Kept, |line| Figure(&mut line.lost)),
    column(books::BLANKS_VALUE, Kept, |line| Figure(&mut line.blanks.closing)),
    column(books::SHEETS_VALUE, Kept, |line| Figure(&mut line.steel.closing)),
    added(books::TIMING, Kept, |line| Figure(&mut line.timing)),
    added(books::OTHER_PATTERNS, Kept, |line| Figure(&mut line.patterns)),
    added(books::OTHER_SET_UPS, Kept, |line| Figure(&mut line.set_ups)),
    added(books::CARRYING_KEPT, Kept, |line| Figure(&mut line.carrying)),
    added(books::BLANKS_OPENING, Kept, |line| Figure(&mut line.blanks.opening)),
    added(books::BLANKS_RECEIVED, Kept, |line| Figure(&mut line.blanks.received)),
    added(books::BLANKS_ISSUED, Kept, |line| Figure(&mut line.blanks.used)),
    added(books::BLANKS_FOUND, Kept, |line| Figure(&mut line.blanks.found)),
    added(books::SHEETS_OPENING, Kept, |line| Figure(&mut line.steel.opening)),
    added(books::SHEETS_RECEIVED, Kept, |line| Figure(&mut line.steel.received)),
    added(books::SHEETS_ISSUED, Kept, |line| Figure(&mut line.steel.used)),
    added(books::SHEETS_FOUND, Kept, |line| Figure(&mut line.steel.found)),
];

pub(crate) const EARLIER: Sheet<Figures> = sheet(books::EARLIER, FIGURES);

/// Only a sealed report has this tab.
pub(crate) const ON_RECORD: Sheet<Figures> = sheet(books::ON_RECORD, FIGURES);

/// Every tab that a report has of its own.
pub(crate) const TABS: [Text; 14] = [
    MONTH_TAB.name,
    RUNS.name,
    BLANKS.name,
    STEEL.name,
    COILS.name,
    ORDERS.name,
    YIELDS.name,
    RUNS_AHEAD.name,
    NEEDS_AHEAD.name,
    GAINS_AHEAD.name,
    EARLIER.name,
    ON_RECORD.name,
    CARDS.name,
    books::SEAL,
];

//! Each kind of table: how its headings are found, and what is evidence that a tab is one.
//!
//! A new kind is declared in `fields::Topic`, gets an arm in [`of`], a place in `tables`, and a reader in `tabs`.

use super::{patterns, settings};
use crate::fields::{Field, Topic};
use crate::input::codes::Codes;
use crate::input::contents::{Content, content_of};
use crate::input::grid::Grid;
use crate::input::meaning::{heading_of, means};
use crate::input::table::{Confidence, Role, Table};
use crate::input::value::Value;
use crate::input::words::has_word;
use crate::input::words::heading::{Heading, Rank};
use crate::input::words::months::{self, Month};

// Of each of these lists, the first that a table has is read.
pub(in crate::input) const ORDER_DATES: [Field; 6] =
    [Field::Month, Field::DueDate, Field::Date, Field::Week, Field::From, Field::OrderDate];
pub(in crate::input) const ORDER_QUANTITIES: [Field; 3] = [Field::Movement, Field::OpenQuantity, Field::Quantity];
pub(in crate::input) const PURCHASE_DATES: [Field; 3] = [Field::DueDate, Field::Month, Field::Date];
pub(in crate::input) const PURCHASE_AMOUNTS: [Field; 4] =
    [Field::OpenQuantity, Field::Quantity, Field::Sheets, Field::LotWeight];
pub(in crate::input) const LOT_AMOUNTS: [Field; 4] =
    [Field::SheetsInStore, Field::Sheets, Field::Quantity, Field::LotWeight];

/// The columns of a bill that has no column of products, and tells by levels what holds what.
const BILL_WITH_LEVELS: &[Field] = &[
    Field::Part,
    Field::Level,
    Field::QuantityPer,
    Field::TotalQuantity,
    Field::Batch,
    Field::RejectRate,
    Field::Name,
    Field::Status,
    Field::Active,
    Field::From,
    Field::Until,
    Field::Revision,
    Field::Default,
    Field::Note,
    Field::Unit,
];

/// The columns of a calendar that has no column of months.
const DAYS_OFF: &[Field] = &[Field::DayOff, Field::WorkingDays, Field::ShearHours, Field::Name, Field::Note];

/// Words in the name of a tab of stock, and in the headings of the places where stock lies.
const STOCK_TABS: &str = "stock*|inventory|ledger|quant|quants|hand|count|counts|остат*|запас*|склад*|инвентаризац*";
const PLACES: &str = "warehouse|location|bin|sloc|склад|ячейка";

/// Both functions are given the codes of the parts.
pub(super) struct Kind {
    pub locate: for<'a> fn(&'a Grid, &Codes) -> Option<Table<'a>>,
    pub judge: fn(&Grid, &Codes) -> Confidence,
}

pub(super) fn of(topic: Topic) -> Kind {
    match topic {
        // Settings are names with values, and have no headings to find.
        Topic::Settings => Kind { locate: |_, _| None, judge: |grid, _| settings::judge(grid) },
        Topic::Parts => Kind { locate: |grid, _| list(grid, Topic::Parts), judge: |grid, _| judge_parts(grid) },
        Topic::Needs => Kind { locate: |grid, _| needs(grid), judge: |grid, _| judge_needs(grid) },
        Topic::Patterns => Kind { locate: patterns::locate, judge: patterns::judge },
        Topic::Materials => {
            Kind { locate: |grid, _| list(grid, Topic::Materials), judge: |grid, _| judge_materials(grid) }
        }
        Topic::Stock => Kind { locate: |grid, _| list(grid, Topic::Stock), judge: |grid, _| judge_stock(grid) },
        Topic::Limits => Kind { locate: |grid, _| limits(grid), judge: |grid, _| judge_limits(grid) },
        Topic::Cuts => Kind { locate: |grid, _| list(grid, Topic::Cuts), judge: |grid, _| judge_cuts(grid) },
        Topic::Scenarios => {
            Kind { locate: |grid, _| list(grid, Topic::Scenarios), judge: |grid, _| judge_scenarios(grid) }
        }
        Topic::Products => Kind { locate: |grid, _| bill(grid), judge: judge_products },
        Topic::Lots => Kind { locate: |grid, _| list(grid, Topic::Lots), judge: |grid, _| judge_lots(grid) },
        Topic::Purchases => {
            Kind { locate: |grid, _| list(grid, Topic::Purchases), judge: |grid, _| judge_purchases(grid) }
        }
        Topic::Coils => Kind { locate: |grid, _| list(grid, Topic::Coils), judge: |grid, _| judge_coils(grid) },
        Topic::Machines => {
            Kind { locate: |grid, _| list(grid, Topic::Machines), judge: |grid, _| judge_machines(grid) }
        }
        Topic::Calendar => Kind { locate: |grid, _| calendar(grid), judge: |grid, _| judge_calendar(grid) },
    }
}

/// A table whose headings are all names of fields.
pub(super) fn list(grid: &Grid, topic: Topic) -> Option<Table<'_>> {
    Table::locate(grid, topic, topic.fields(), &|_| false)
}

fn judge_parts(grid: &Grid) -> Confidence {
    let Some(table) = list(grid, Topic::Parts) else { return Confidence::None };
    table.shows(&[Field::Part]).min(table.shows(&[Field::BlankWeight]))
}

fn judge_materials(grid: &Grid) -> Confidence {
    let Some(table) = list(grid, Topic::Materials) else { return Confidence::None };
    // A weight can be worked out from a thickness.
    let by_thickness = table.shows(&[Field::Thickness]).min(Confidence::Likely);
    let weight = table.shows(&[Field::SheetWeight, Field::CoilWeight]).max(by_thickness);
    weight.min(table.shows(&[Field::SheetPrice])).min(table.shows(&[Field::Material]))
}

fn needs(grid: &Grid) -> Option<Table<'_>> {
    Table::locate(grid, Topic::Needs, Topic::Needs.fields(), &is_period)
}

/// A month, a week or a quarter.
fn is_period(value: &Value) -> bool {
    Month::parse(value).is_some() || months::year_and_week(value).is_some() || months::quarter(value).is_some()
}

fn judge_needs(grid: &Grid) -> Confidence {
    if grid.names == Some(Field::Material) {
        return Confidence::None;
    }
    let Some(table) = needs(grid) else { return Confidence::None };
    let mut periods = table.with_role(Role::Matrix).filter_map(|column| Month::parse(column.heading.value()?));
    let figures = if table.is_list() {
        // A count or a movement of stock has a date and a quantity too, but is not due.
        let is_of_stock = !table.has_any(&[Field::DueDate, Field::Movement])
            && (has_word(grid.title(), STOCK_TABS) || lists_movements(&table));
        table.shows(&ORDER_DATES).min(table.shows(&ORDER_QUANTITIES)).only_if(!is_of_stock)
    } else if periods.any(|period| !period.is_week()) {
        Confidence::Sure
    } else {
        Confidence::Likely
    };
    figures.min(table.shows(&[Field::Part]))
}

fn judge_stock(grid: &Grid) -> Confidence {
    if grid.names == Some(Field::Material) {
        return Confidence::None;
    }
    let Some(table) = list(grid, Topic::Stock) else { return Confidence::None };
    // A bare quantity may be anything, unless the tab speaks of stock or says where it lies.
    let has_places = table.columns.iter().any(|column| has_word(&column.heading.quoted(), PLACES));
    let says_stock = Topic::Stock.goes_by(grid.title())
        || has_word(grid.title(), STOCK_TABS)
        || (has_places && !has_dates(&table))
        || lists_movements(&table);
    let has_closing = table.columns.iter().any(|column| has_word(&column.heading.quoted(), "closing|ending|конечн*"));
    Confidence::Likely
        .only_if(table.has(Field::OpeningStock) || (says_stock && (table.has(Field::Quantity) || has_closing)))
}

fn limits(grid: &Grid) -> Option<Table<'_>> {
    let table = Table::locate(grid, Topic::Limits, Topic::Limits.fields(), &|value| Month::parse(value).is_some())?;
    means(table.key_heading(), Field::Limit).then_some(table)
}

fn judge_limits(grid: &Grid) -> Confidence {
    let Some(table) = limits(grid) else { return Confidence::None };
    if !table.is_list() {
        return Confidence::Sure;
    }
    // Its months are not understood, which is better reported than passed over.
    let names_limit = grid.cells().any(|cell| cell.column < 4 && heading_of(cell, &Field::LIMITS).is_some());
    Confidence::Sure.only_if(names_limit && Topic::Limits.goes_by(grid.title()))
}

/// A Cutting plan that was pasted in has a month, a pattern and sheets too, and must not pass for firm runs.
fn judge_cuts(grid: &Grid) -> Confidence {
    let Some(table) = list(grid, Topic::Cuts) else { return Confidence::None };
    if !table.has(Field::Month) {
        return Confidence::None;
    }
    let is_named = Topic::Cuts.goes_by(grid.title());
    if table.has(Field::Planned) {
        Confidence::Sure.only_if(is_named || table.has(Field::Sheets))
    } else {
        // This may be a planner's own log, which has nothing to do with cutplan.
        Confidence::Likely.only_if(is_named && table.has(Field::Sheets))
    }
}

fn judge_scenarios(grid: &Grid) -> Confidence {
    if !Topic::Scenarios.goes_by(grid.title()) {
        return Confidence::None;
    }
    let Some(table) = list(grid, Topic::Scenarios) else { return Confidence::None };
    let mut changes = table.columns[1..].iter().filter_map(|column| column.field());
    Confidence::Sure.only_if(changes.any(|field| field != Field::Note))
}

fn bill(grid: &Grid) -> Option<Table<'_>> {
    let flat = list(grid, Topic::Products);
    if flat.as_ref().is_some_and(|table| table.has(Field::Part)) {
        return flat;
    }
    let Some(mut table) = Table::locate(grid, Topic::Products, BILL_WITH_LEVELS, &|_| false) else { return flat };
    // In "Item | Component", both headings mean a part, and the first is the one that holds the other.
    if let [holder, _] = table.positions_of(Field::Part)[..]
        && !table.has(Field::Level)
    {
        table.columns[holder].role = Role::Field(Heading::bare(Field::Product, Rank::Guess));
    }
    if table.has(Field::Level) || table.has(Field::Product) { Some(table) } else { flat }
}

pub(super) fn is_headed_as_bill(grid: &Grid) -> bool {
    let Some(table) = bill(grid) else { return false };
    if !table.has(Field::Part) {
        return false;
    }
    if table.shows(&[Field::Product]) == Confidence::Sure {
        return true;
    }
    // A list of orders has two codes and a quantity too, but also dates.
    let is_named = has_word(grid.title(), "bom|boms|bill|bills|спецификац*");
    table.has_any(&[Field::QuantityPer, Field::TotalQuantity])
        && (table.has(Field::Level) || is_named || !has_dates(&table))
}

/// Such a list adds up to the stock.
fn lists_movements(table: &Table) -> bool {
    let has_heading = |words| table.columns.iter().any(|column| has_word(&column.heading.quoted(), words));
    has_heading("posting|проводки") && has_heading("movement*|mvt|entry|движени*")
}

fn has_dates(table: &Table) -> bool {
    table.columns.iter().any(|column| content_of(table.cells_of(column)) == Content::Dates)
}

fn judge_products(grid: &Grid, parts: &Codes) -> Confidence {
    let is_named = Topic::Products.goes_by(grid.title());
    let may_be_bill = grid.names.is_some() || is_named;
    let is_of_steel = grid.names == Some(Field::Material) && !is_named;
    Confidence::Likely
        .only_if(may_be_bill && is_headed_as_bill(grid) && !names_each_item_twice(grid, parts) && !is_of_steel)
}

/// On a list of stock, "Product" and "Item code" are the name and the code of one thing.
fn names_each_item_twice(grid: &Grid, parts: &Codes) -> bool {
    let Some(table) = bill(grid) else { return false };
    let part_in = |row, field| parts.identify(table.cell(row, field)?.value()?);
    let mut rows = table.rows_below().iter().filter(|row| part_in(row, Field::Part).is_some()).peekable();
    rows.peek().is_some() && rows.all(|row| part_in(row, Field::Product) == part_in(row, Field::Part))
}

fn judge_lots(grid: &Grid) -> Confidence {
    const STOCK: &str = "stock*|inventory|store|count|rack*|инвентаризац*|lot*|heat|batch|warehouse|\
        location|unrestr*|hand|balance|остат*|запас*|склад*|парти*|плавк*";
    if grid.names != Some(Field::Material) && !grid.names_materials_too {
        return Confidence::None;
    }
    let Some(table) = list(grid, Topic::Lots) else { return Confidence::None };
    // A bare weight or quantity may be anything.
    let says_stock =
        has_word(grid.title(), STOCK) || table.columns.iter().any(|column| has_word(&column.heading.quoted(), STOCK));
    Confidence::Likely.only_if(says_stock && table.has_any(&LOT_AMOUNTS))
}

fn judge_purchases(grid: &Grid) -> Confidence {
    let is_named = Topic::Purchases.goes_by(grid.title());
    if !is_named && grid.names != Some(Field::Material) {
        return Confidence::None;
    }
    let Some(table) = list(grid, Topic::Purchases) else { return Confidence::None };
    // Under another name, a bare date may be that of a receipt or an issue.
    let has_date = if is_named { table.has_any(&PURCHASE_DATES) } else { table.has(Field::DueDate) };
    Confidence::Likely.only_if(has_date && table.has_any(&PURCHASE_AMOUNTS))
}

fn judge_coils(grid: &Grid) -> Confidence {
    let is_named = Topic::Coils.goes_by(grid.title());
    // Under its own name it is that whatever it lacks, so that its mistakes are reported there.
    let Some(table) = list(grid, Topic::Coils) else {
        return Confidence::Likely.only_if(is_named && grid.rows.len() > 1);
    };
    if is_named {
        return Confidence::Sure;
    }
    // A list of purchase orders may name coils and weights too, but is due on some day.
    let is_due = list(grid, Topic::Purchases).is_some_and(|orders| orders.has(Field::DueDate));
    let has_size = table.has_any(&[Field::CoilWeight, Field::CoilLength]);
    table.shows(&[Field::Coil]).only_if(has_size && table.has(Field::Material) && !is_due)
}

/// Many a workbook lists its presses, so a column of machines alone is not enough.
fn judge_machines(grid: &Grid) -> Confidence {
    let Some(table) = list(grid, Topic::Machines) else { return Confidence::None };
    let described = table.understood().fields - usize::from(table.has(Field::Note));
    let is_named = Topic::Machines.goes_by(grid.title());
    Confidence::Likely.only_if((is_named && described > 1) || (table.has(Field::Form) && described > 2))
}

/// A row for each month, or else for each day off.
fn calendar(grid: &Grid) -> Option<Table<'_>> {
    list(grid, Topic::Calendar).or_else(|| Table::locate(grid, Topic::Calendar, DAYS_OFF, &|_| false))
}

/// A list of dates could be anything, so it is a calendar only by its tab's name.
fn judge_calendar(grid: &Grid) -> Confidence {
    if Topic::Calendar.goes_by(grid.title()) && calendar(grid).is_some_and(|table| table.has(Field::DayOff)) {
        return Confidence::Likely;
    }
    let Some(table) = list(grid, Topic::Calendar) else { return Confidence::None };
    Confidence::Likely.only_if(table.has_any(&[Field::WorkingDays, Field::ShearHours]))
}

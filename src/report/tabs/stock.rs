//! Stock: each part's balance by month. Its five lines are the opening stock, the blanks from new patterns and from
//! its factory pattern, the need, and the closing stock. A part that keeps a reserve has a sixth.
//!
//! `today` and `closing` write the rest of the tab.

use super::Context;
use super::cutting::CuttingTab;
use super::orders::OrderLines;
use super::parts::PartsTab;
use crate::fields::Field;
use crate::plant::{LimitKind, PartId};
use crate::report::page::{
    Cell, Formula, HEADING_ROW, Line, MOST_ADDRESSES, NumberFormat, Page, Role, Style, Tab, Table,
};
use crate::text::{Text, report, supply};

/// How far a part's closing line is below its opening line.
const CLOSING_OFFSET: u32 = 4;

pub(super) struct StockTab {
    pub parts: Vec<Balance>,
    pub next_row: u32,
    /// By month: what all the reserves weigh. Empty where there are none.
    pub reserve_weights: Vec<Cell>,
}

/// One part's lines, by month.
pub(super) struct Balance {
    pub needs: Vec<Cell>,
    pub total_need: Cell,
    pub closings: Vec<Cell>,
    /// Empty for a part that keeps none.
    pub reserves: Vec<Cell>,
}

pub(super) fn write<'a>(
    context: &'a Context,
    parts: &PartsTab,
    cutting: &CuttingTab,
    orders: &[OrderLines],
) -> (Page<'a>, StockTab) {
    let mut page = context.page(Tab::Stock, report::STOCK_NOTE);
    let mut table = page.table(HEADING_ROW);
    let balances: Vec<Balance> = context
        .plant
        .part_ids()
        .map(|part| write_balance(context, part, parts, cutting, orders.get(part.0), &mut table))
        .collect();
    table.add_filter();
    let mut next_row = table.row + 1;

    // The reserves take room in the store, so the Limits tab needs their weight.
    let is_limited = context.plant.limits.iter().any(|limit| limit.kind == LimitKind::Store);
    let mut reserve_weights = Vec::new();
    if is_limited && context.plant.has_reserves() {
        page.caption(next_row, context.say(supply::RESERVES_WEIGHT), Role::Section);
        let mut table = page.table(next_row + 1);
        reserve_weights = weigh_reserves(context, parts, &balances, &mut table);
        next_row = table.row + 1;
    }
    page.freeze(HEADING_ROW, 2 + u16::from(context.has_names));
    (page, StockTab { parts: balances, next_row, reserve_weights })
}

fn weigh_reserves(context: &Context, parts: &PartsTab, balances: &[Balance], table: &mut Table) -> Vec<Cell> {
    for (part, balance) in context.plant.part_ids().zip(balances).filter(|(_, balance)| !balance.reserves.is_empty()) {
        let mut line = table.line(Role::Body);
        context.name_part(&mut line, part);
        line.text(report::BLANKS_LINE, context.theme.weight_unit());
        line.by_month(&context.months, NumberFormat::Whole, |month, _| balance.reserves[month] * parts.of(part).weight);
    }
    let mut line = table.line(Role::Total);
    line.say(Field::Part, Field::Total.name());
    context.months.iter().map(|month| line.total(month)).collect()
}

/// `orders` has the part's lines on the Orders tab, where the needs come from there.
fn write_balance(
    context: &Context,
    id: PartId,
    parts: &PartsTab,
    cutting: &CuttingTab,
    orders: Option<&OrderLines>,
    table: &mut Table,
) -> Balance {
    let months = &context.months;
    let opening_row = table.row;
    let mut line = table.line(Role::Body);
    let code = line.with_role(Role::Strong, |line| context.name_part(line, id));
    line.say(report::BLANKS_LINE, report::OPENING);
    line.table.declare_months(months, NumberFormat::Count);
    line.table.declare(report::WHOLE_PERIOD, NumberFormat::Count);
    drop(line);

    // What comes in and goes out.
    let mut line = labelled(context, id, report::FROM_NEW, table);
    let new = line.by_month(months, NumberFormat::Count, |month, _| from_new(cutting, id, month, code));
    let all_new = line.figure(report::WHOLE_PERIOD, Formula::sum(&new), NumberFormat::Count);
    drop(line);

    let mut line = labelled(context, id, report::FROM_FACTORY, table);
    let factory = line.by_month(months, NumberFormat::Count, |month, _| {
        Formula::add_up(cutting.blanks[id.0][month].from_factory.iter().copied())
    });
    let all_factory = line.figure(report::WHOLE_PERIOD, Formula::sum(&factory), NumberFormat::Count);
    drop(line);

    let mut line = labelled(context, id, report::NEED, table);
    let needs = match orders {
        Some(orders) => line.by_month(months, NumberFormat::Count, |month, _| orders.needs[month].into()),
        None => line.given_by_month(months, &context.plant[id].needs, NumberFormat::Count),
    };
    let total_need = line.figure(report::WHOLE_PERIOD, Formula::sum(&needs), NumberFormat::Count);
    drop(line);
    drop(labelled(context, id, report::CLOSING, table));

    // Each month opens with the last one's closing, so the opening and closing lines are filled in together.
    let opening_stock = parts.of(id).opening_stock;
    let mut closings: Vec<Cell> = Vec::new();
    for (month, &need) in needs.iter().enumerate() {
        let opening = closings.last().copied().unwrap_or(opening_stock);
        closings.push(open_and_close(table.page, opening_row, opening, new[month], factory[month], need));
    }
    open_and_close(table.page, opening_row, opening_stock, all_new, all_factory, total_need);

    let mut reserves = Vec::new();
    if let Some(totals) = orders.and_then(|orders| orders.totals.as_ref()) {
        let mut line = labelled(context, id, supply::RESERVE, table);
        reserves =
            line.by_month(months, NumberFormat::Count, |month, _| totals.with_reserve[month] - totals.used[month]);
    }
    Balance { needs, total_need, closings, reserves }
}

/// Writes the opening and closing stocks in the column of `need`, and returns the closing one.
fn open_and_close(page: &mut Page, opening_row: u32, opening: Cell, new: Cell, factory: Cell, need: Cell) -> Cell {
    let opening = page.figure(opening_row, need.column, opening, Style::ruled(Role::Body, NumberFormat::Count));
    let closing = opening + new + factory - need;
    page.figure(opening_row + CLOSING_OFFSET, need.column, closing, Style::of(Role::Shaded, NumberFormat::Count))
}

/// Starts a further line of a part's balance.
fn labelled<'t, 'p, 'a>(context: &Context, part: PartId, name: Text, table: &'t mut Table<'p, 'a>) -> Line<'t, 'p, 'a> {
    let mut line = table.continuation_line();
    line.with_role(Role::Repeat, |line| line.text(Field::Part, &context.plant[part].code));
    line.with_role(if name == report::CLOSING { Role::Shaded } else { Role::Body }, |line| {
        line.say(report::BLANKS_LINE, name)
    });
    line
}

/// A part's blanks from new patterns in a month. `code` is a cell that holds the part's code.
fn from_new(cutting: &CuttingTab, part: PartId, month: usize, code: Cell) -> Formula {
    let cut = &cutting.blanks[part.0][month];
    let lines = &cutting.months[month];
    if cut.from_new.len() > MOST_ADDRESSES
        && let (Some(first), Some(last)) = (lines.first_line, lines.last_line)
    {
        // The cells are too many to name. Take all the month's lines with the part's code, less the factory pattern's.
        let codes = first.part.range_to(&last.part);
        let blanks = first.blanks.range_to(&last.blanks);
        let value = cut.from_new.iter().chain(&cut.from_factory).map(|cell| cell.value).sum();
        let all = Formula::call(format!("SUMPRODUCT(--EXACT({codes},{}),{blanks})", code.address()), value);
        return all - Formula::add_up(cut.from_factory.iter().copied());
    }
    Formula::add_up(cut.from_new.iter().copied())
}

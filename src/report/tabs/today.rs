//! Below the Stock tab's table: how today's sheets and leftovers are worked out.
//!
//! Today each part is cut by its factory pattern in the month of its need, and what is left of the last sheet serves
//! the next month. Each step of that has a block with a row for each part, in the same columns as the table above.

use super::Context;
use super::parts::PartsTab;
use super::stock::{Balance, StockTab};
use super::stops::Stopping;
use crate::report::page::{Cell, Formula, NumberFormat, Page, Role, Style};
use crate::text::{Text, coils, report};

/// Each by month, then part.
#[derive(Default)]
pub(super) struct TodayCells {
    /// The needs that the opening stock does not cover.
    pub net_needs: Vec<Vec<Cell>>,
    pub sheets: Vec<Vec<Cell>>,
    /// The blanks that are cut and not yet used, at the month's end.
    pub surpluses: Vec<Vec<Cell>>,
    /// Of stopping coils. Empty where none may be stopped.
    pub stop_costs: Vec<Vec<Cell>>,
    /// What is left of the opening stock. Empty where there is none.
    pub unused_openings: Vec<Vec<Cell>>,
    /// The first free row below the blocks.
    pub next_row: u32,
}

impl TodayCells {
    /// By part: the surplus at the end of the period.
    pub fn leftovers(&self) -> &[Cell] {
        &self.surpluses[self.surpluses.len() - 1]
    }
}

/// The first parts' rows of the two blocks on stopped coils.
struct StopRows {
    metres: u32,
    costs: u32,
}

pub(super) fn write(page: &mut Page, context: &Context, parts: &PartsTab, stock: &StockTab) -> TodayCells {
    let top = stock.next_row;
    let height = parts.rows.len() as u32 + 4;
    page.break_before(top);
    let net_needs_row =
        write_frame(page, context, top, report::NET_NEEDS_TITLE, report::NET_NEEDS_NOTE, report::NET_NEED);
    let sheets_row = write_frame(
        page,
        context,
        top + height,
        report::TODAY_SHEETS_TITLE,
        report::TODAY_SHEETS_NOTE,
        report::SHEETS_TODAY,
    );
    let surpluses_row = write_frame(
        page,
        context,
        top + 2 * height,
        report::TODAY_SURPLUS_TITLE,
        report::TODAY_SURPLUS_NOTE,
        report::SURPLUS_TODAY,
    );

    let mut next_row = top + 3 * height;
    let mut stop_rows = None;
    if context.has_stops {
        let metres =
            write_frame(page, context, next_row, coils::TODAY_STOPS_TITLE, coils::TODAY_STOPS_NOTE, coils::METRES);
        let costs = write_frame(
            page,
            context,
            next_row + height,
            coils::TODAY_STOP_COSTS_TITLE,
            coils::TODAY_STOP_COSTS_NOTE,
            coils::STOP_COST,
        );
        stop_rows = Some(StopRows { metres, costs });
        next_row += 2 * height;
    }

    // A month's sheets depend on the surplus of the month before, so the blocks are filled in together.
    let style = Style::ruled(Role::Body, NumberFormat::Count);
    let mut today = TodayCells { next_row, ..TodayCells::default() };
    for month in 0..context.months.len() {
        let mut net_needs = Vec::new();
        let mut all_sheets = Vec::new();
        let mut surpluses = Vec::new();
        let mut stop_costs = Vec::new();
        for id in context.plant.part_ids() {
            let part = parts.of(id);
            let balance = &stock.parts[id.0];
            let offset = id.0 as u32;
            let column = balance.needs[month].column;
            let surplus_before = today.surpluses.last().map(|surpluses| surpluses[id.0]);

            let net_need =
                page.figure(net_needs_row + offset, column, net_need(balance, part.opening_stock, month), style);
            let short = surplus_before.map_or(net_need.into(), |before| (net_need - before).at_least_zero());
            let mut sheets = match context.plant[id].factory {
                Some(_) if context.study.fractional => short.clone() / part.factory_yield,
                Some(_) => (short.clone() / part.factory_yield).rounded_up(),
                None => Formula::zero(),
            };
            if let Some(rows) = &stop_rows {
                let mut cost = Formula::zero();
                if let Some(stopping) = Stopping::of(part, parts.material(context.plant[id].material)) {
                    let metres = page.figure(rows.metres + offset, column, stopping.metres(short.clone()), style);
                    sheets = stopping.coils(short, metres);
                    cost = stopping.cost(metres, parts.shop.rewind_cost);
                }
                stop_costs.push(page.figure(
                    rows.costs + offset,
                    column,
                    cost,
                    Style::ruled(Role::Body, NumberFormat::Money),
                ));
            }
            let sheets = page.figure(sheets_row + offset, column, sheets, style);
            let available = match surplus_before {
                Some(before) => before + sheets * part.factory_yield,
                None => sheets * part.factory_yield,
            };
            // A stopped coil counts as a fraction, whose blanks are whole all the same.
            let surplus = if context.has_stops { (available - net_need).rounded() } else { available - net_need };
            surpluses.push(page.figure(surpluses_row + offset, column, surplus, style));
            net_needs.push(net_need);
            all_sheets.push(sheets);
        }
        today.net_needs.push(net_needs);
        today.sheets.push(all_sheets);
        today.surpluses.push(surpluses);
        if context.has_stops {
            today.stop_costs.push(stop_costs);
        }
    }
    if context.has_opening_stock {
        today.unused_openings = write_unused_openings(page, context, parts, stock, today.next_row);
        today.next_row += height;
    }
    today
}

fn net_need(balance: &Balance, opening_stock: Cell, month: usize) -> Formula {
    let uncovered = Formula::sum(&balance.needs[..=month]) - opening_stock;
    // A backlog is an opening stock below zero. It adds to the first month, so only later months are held to their
    // need.
    if month == 0 { uncovered.at_least_zero() } else { uncovered.at_most(balance.needs[month]).at_least_zero() }
}

fn write_unused_openings(
    page: &mut Page,
    context: &Context,
    parts: &PartsTab,
    stock: &StockTab,
    top: u32,
) -> Vec<Vec<Cell>> {
    let first_row = write_frame(page, context, top, report::UNUSED_TITLE, report::UNUSED_NOTE, report::UNUSED_OPENING);
    let mut by_month = vec![Vec::new(); context.months.len()];
    for (month, cells) in by_month.iter_mut().enumerate() {
        for ((part, balance), row) in parts.rows.iter().zip(&stock.parts).zip(first_row..) {
            let unused = (part.opening_stock - Formula::sum(&balance.needs[..=month])).at_least_zero();
            cells.push(page.figure(
                row,
                balance.needs[month].column,
                unused,
                Style::ruled(Role::Body, NumberFormat::Count),
            ));
        }
    }
    by_month
}

/// Writes all of a block but its figures, and returns its first part's row.
fn write_frame(page: &mut Page, context: &Context, top: u32, title: Text, note: Text, label: Text) -> u32 {
    page.caption(top, context.say(title), Role::Section);
    page.caption(top + 1, context.say(note), Role::Note);
    let mut table = page.table(top + 2);
    for part in context.plant.part_ids() {
        let mut line = table.line(Role::Body);
        context.name_part(&mut line, part);
        line.say(report::BLANKS_LINE, label);
    }
    table.declare_months(&context.months, NumberFormat::Count);
    top + 3
}

//! Below the Stock tab's table: how today's sheets and leftovers are worked out.

use super::Context;
use super::parts::PartsTab;
use super::stock::StockTab;
use crate::report::page::{Cell, Formula, NumberFormat, Page, Role, Style};
use crate::text::{Text, report};

/// Each by month, then part.
#[derive(Default)]
pub(super) struct TodayCells {
    pub net_needs: Vec<Vec<Cell>>,
    pub sheets: Vec<Vec<Cell>>,
    pub surpluses: Vec<Vec<Cell>>,
    /// Empty where there is no opening stock.
    pub unused_openings: Vec<Vec<Cell>>,
    pub next_row: u32,
}

pub(super) fn write(page: &mut Page, context: &Context, parts: &PartsTab, stock: &StockTab) -> TodayCells {
    let height = parts.rows.len() as u32 + 4;

    page.break_before(stock.next_row);
    let blocks = [
        (report::NET_NEEDS_TITLE, report::NET_NEEDS_NOTE, report::NET_NEED),
        (report::TODAY_SHEETS_TITLE, report::TODAY_SHEETS_NOTE, report::SHEETS_TODAY),
        (report::TODAY_SURPLUS_TITLE, report::TODAY_SURPLUS_NOTE, report::SURPLUS_TODAY),
    ];
    let mut tops = (0..).map(|block| stock.next_row + block * height);
    let [net_needs_row, sheets_row, surpluses_row] =
        blocks.map(|texts| frame(page, context, tops.next().unwrap_or(0), texts));

    let style = Style { is_ruled: true, ..Style::of(Role::Body, NumberFormat::Count) };
    let mut today = TodayCells { next_row: stock.next_row + 3 * height, ..TodayCells::default() };
    for month in 0..context.months.len() {
        let (mut net_needs, mut all_sheets, mut surpluses) = (Vec::new(), Vec::new(), Vec::new());
        for (((part, cells), balance), at) in context.plant.parts.iter().zip(&parts.rows).zip(&stock.parts).zip(0..) {
            let (need, needed_so_far) = (balance.needs[month], Formula::sum(&balance.needs[..=month]));
            // A backlog adds to the first month's need.
            let uncovered = needed_so_far - cells.opening_stock;
            let net_need = if month == 0 { uncovered } else { uncovered.at_most(need) }.at_least_zero();
            let net_need = page.figure(net_needs_row + at, need.column, net_need, style);
            let before = today.surpluses.last().map(|surpluses| surpluses[at as usize]);
            let short = before.map_or(net_need.into(), |before| (net_need - before).at_least_zero());
            let sheets = match (part.factory, context.study.fractional) {
                (None, _) => 0.0.into(),
                (_, true) => short / cells.factory_yield,
                (_, false) => (short / cells.factory_yield).rounded_up(),
            };
            let sheets = page.figure(sheets_row + at, need.column, sheets, style);
            let surplus =
                Formula::add_up(before.map(Formula::from).into_iter().chain([sheets * cells.factory_yield])) - net_need;
            surpluses.push(page.figure(surpluses_row + at, need.column, surplus, style));
            net_needs.push(net_need);
            all_sheets.push(sheets);
        }
        today.net_needs.push(net_needs);
        today.sheets.push(all_sheets);
        today.surpluses.push(surpluses);
    }
    if context.has_opening_stock {
        let first =
            frame(page, context, today.next_row, (report::UNUSED_TITLE, report::UNUSED_NOTE, report::UNUSED_OPENING));
        for month in 0..context.months.len() {
            let unused = parts.rows.iter().zip(&stock.parts).zip(first..).map(|((cells, balance), row)| {
                let unused = (cells.opening_stock - Formula::sum(&balance.needs[..=month])).at_least_zero();
                page.figure(row, balance.needs[month].column, unused, style)
            });
            today.unused_openings.push(unused.collect());
        }
        today.next_row += height;
    }
    today
}

/// Writes a block's title, headings and parts in the main table's columns, and returns its first part's row.
fn frame(page: &mut Page, context: &Context, top: u32, (title, note, label): (Text, Text, Text)) -> u32 {
    page.caption(top, context.say(title), Role::Section);
    page.caption(top + 1, context.say(note), Role::Note);
    let mut table = page.table(top + 2);
    for part in context.plant.part_ids() {
        let mut line = table.line(Role::Body);
        context.name_part(&mut line, part);
        line.say(report::BLANKS_LINE, label);
    }
    context.months.iter().for_each(|month| _ = table.declare(month, NumberFormat::Count));
    top + 3
}

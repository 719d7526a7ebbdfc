//! The foot of the Stock tab: the last closing stock, ready to open the next period with.

use super::Context;
use super::carryover::CarryoverTab;
use super::parts::PartsTab;
use super::stock::StockTab;
use super::today::TodayCells;
use crate::report::page::{Cell, Formula, MOST_ADDRESSES, NumberFormat, Page, Role};
use crate::text::{report, supply};

/// Each by part.
#[derive(Default)]
pub(super) struct ClosingCells {
    pub next_openings: Vec<Cell>,
    pub stocks: Vec<Cell>,
    /// Empty where the plant keeps none.
    pub reserves: Vec<Cell>,
    /// What the stock is made of, by the Parts and Carryover tabs.
    pub unused_openings: Vec<Cell>,
    pub leftovers: Vec<Cell>,
}

pub(super) fn write(
    page: &mut Page,
    context: &Context,
    parts: &PartsTab,
    carryover: &CarryoverTab,
    stock: &StockTab,
    today: &TodayCells,
) -> ClosingCells {
    let top = today.next_row;
    // In print it would stand under the months that head every page.
    page.print.first_unprinted_row = Some(top);
    page.caption_link(2, context.say(report::TO_NEXT_PERIOD), top);
    page.caption(top, context.say(report::NEXT_PERIOD), Role::Section);
    page.caption(top + 1, context.say(report::NEXT_PERIOD_NOTE), Role::Note);
    let has_reserves = context.plant.has_reserves();
    let mut table = page.table(top + 2);
    let mut closing = ClosingCells::default();
    for (part, leftovers) in context.plant.part_ids().zip(carryover.leftovers(stock.parts.len())) {
        let balance = &stock.parts[part.0];
        let mut line = table.line(Role::Body);
        let code = context.name_part(&mut line, part);
        let last = balance.closings[balance.closings.len() - 1];

        // A part that is written off keeps nothing, not even its reserve.
        let reserve = if context.plant[part].is_written_off() { None } else { balance.reserves.last() };
        let kept = if context.plant[part].is_written_off() {
            0.0
        } else {
            last.value + reserve.map_or(0.0, |reserve| reserve.value)
        };
        // It is a plain number, so that it can be pasted into another workbook.
        closing.next_openings.push(line.strong(report::NEXT_OPENING, kept, NumberFormat::General));

        // The closing stock, and the two things that it is made of.
        closing.stocks.push(line.figure(report::LAST_CLOSING, last, NumberFormat::Count));
        let unused = (parts.of(part).opening_stock - balance.total_need).at_least_zero();
        closing.unused_openings.push(line.figure(report::UNUSED_OPENING, unused, NumberFormat::Count));
        let mut left = Formula::add_up(leftovers.iter().copied());
        if leftovers.len() > MOST_ADDRESSES {
            left = carryover.leftovers_of(code, context.months.len(), left.value);
        }
        closing.leftovers.push(line.figure(report::LEFT_OVER, left, NumberFormat::Count));
        if has_reserves {
            closing.reserves.push(line.figure(supply::RESERVE, Formula::add_up(reserve.copied()), NumberFormat::Count));
        }
    }
    closing
}

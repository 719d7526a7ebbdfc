//! The foot of the Stock tab: the last closing stock, ready to open the next period with.

use super::Context;
use super::carryover::Carryover;
use super::parts::Parts;
use super::stock::Stock;
use super::today::Today;
use crate::report::page::{Cell, Digits, Formula, Look, MOST_ADDRESSES, Page};
use crate::text::{report, supply};

/// Each by part.
#[derive(Default)]
pub(super) struct Closing {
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
    parts: &Parts,
    carryover: &Carryover,
    stock: &Stock,
    today: &Today,
) -> Closing {
    let top = today.next_row;
    // In print it would stand under the months that head every page.
    page.print.unprinted_row = Some(top);
    page.caption_link(2, context.say(report::TO_NEXT_PERIOD), top);
    page.caption(top, context.say(report::NEXT_PERIOD), Look::Section);
    page.caption(top + 1, context.say(report::NEXT_PERIOD_NOTE), Look::Note);
    let has_reserves = context.plant.has_reserves();
    let (mut table, mut closing) = (page.table(top + 2), Closing::default());
    for ((part, balance), leftovers) in
        context.plant.part_ids().zip(&stock.parts).zip(carryover.leftovers(stock.parts.len()))
    {
        let mut line = table.line(Look::Body);
        let code = context.name_part(&mut line, part);
        let last = balance.closings[balance.closings.len() - 1];
        let reserve = balance.reserves.last().filter(|_| !context.plant[part].is_written_off());
        // A plain number, so that it can be pasted into another workbook.
        let kept = if context.plant[part].is_written_off() {
            0.0
        } else {
            last.value + reserve.map_or(0.0, |reserve| reserve.value)
        };
        closing
            .next_openings
            .push(line.as_look(Look::Strong, |line| line.figure(report::NEXT_OPENING, kept, Digits::Plain)));
        closing.stocks.push(line.figure(report::LAST_CLOSING, last, Digits::Count));
        let unused = (parts.of(part).opening_stock - balance.total_need).at_least_zero();
        closing.unused_openings.push(line.figure(report::UNUSED_OPENING, unused, Digits::Count));
        let mut left = Formula::add_up(leftovers.iter().copied());
        if leftovers.len() > MOST_ADDRESSES {
            left = carryover.leftovers_of(code, context.months.len(), left.value);
        }
        closing.leftovers.push(line.figure(report::LEFT_OVER, left, Digits::Count));
        if has_reserves {
            closing.reserves.push(line.figure(supply::RESERVE, Formula::add_up(reserve.copied()), Digits::Count));
        }
    }
    closing
}

//! The foot of the Metal tab: why the waste cost falls by another sum than the waste avoided.
//!
//! The two ways of cutting leave different blanks over, and so do not make quite the same blanks.

use super::Context;
use super::closing::ClosingCells;
use super::metal::MetalLine;
use super::parts::PartsTab;
use super::today::TodayCells;
use crate::report::page::{Cell, Formula, NumberFormat, Page, Role, Style};
use crate::text::{Text, report};

/// Returns the cell of the waste avoided.
pub(super) fn write(
    page: &mut Page,
    context: &Context,
    parts: &PartsTab,
    metal: &MetalLine,
    closing: &ClosingCells,
    today: &TodayCells,
) -> Cell {
    let waste = metal.waste_cost;
    let column = waste.plan.column;
    let waste_per_blank = parts.column(|part| part.waste_per_blank);
    let on_todays = Formula::sum_product(&[today.leftovers(), &waste_per_blank]);
    let on_plans = Formula::sum_product(&[&closing.leftovers, &waste_per_blank]);

    page.caption(waste.plan.row + 2, context.say(report::BRIDGE_TITLE), Role::Section);
    let fall = write_line(page, column, report::BRIDGE_FALL, Role::Body, waste.today - waste.plan);
    let on_todays = write_line(page, column, report::BRIDGE_TODAY, Role::Body, on_todays);
    let on_plans = write_line(page, column, report::BRIDGE_PLAN, Role::Body, on_plans);
    write_line(page, column, report::WASTE_AVOIDED, Role::Total, fall - on_todays + on_plans)
}

/// Writes a figure in `column` of the next row, with its name to its left.
fn write_line(page: &mut Page, column: u16, name: Text, role: Role, figure: Formula) -> Cell {
    let row = page.next_row();
    page.merge(row, 0..=column - 1, page.say(name), Style::ruled(role, NumberFormat::WrappedText));
    page.figure(row, column, figure, Style::ruled(role, NumberFormat::Money))
}

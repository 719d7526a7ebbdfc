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

/// Returns the waste avoided. Its figures stand under the waste cost's.
pub(super) fn write(
    page: &mut Page,
    context: &Context,
    parts: &PartsTab,
    metal: &MetalLine,
    closing: &ClosingCells,
    today: &TodayCells,
) -> Cell {
    let waste = metal.waste_cost;
    let mut row = waste.plan.row + 2;
    page.caption(row, context.say(report::BRIDGE_TITLE), Role::Section);
    let mut line = |name: Text, role: Role, figure: Formula| {
        row += 1;
        let style = |number_format| Style { is_ruled: true, ..Style::of(role, number_format) };
        page.merge(row, 0..=waste.plan.column - 1, context.say(name), style(NumberFormat::WrappedText));
        page.figure(row, waste.plan.column, figure, style(NumberFormat::Money))
    };
    let waste_on = |blanks: &[Cell]| Formula::sum_product(&[blanks, &parts.column(|part| part.waste_per_blank)]);
    let fall = line(report::BRIDGE_FALL, Role::Body, waste.today - waste.plan);
    let on_todays = line(report::BRIDGE_TODAY, Role::Body, waste_on(&today.surpluses[today.surpluses.len() - 1]));
    let on_plans = line(report::BRIDGE_PLAN, Role::Body, waste_on(&closing.leftovers));
    line(report::WASTE_AVOIDED, Role::Total, fall - on_todays + on_plans)
}

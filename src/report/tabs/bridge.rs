//! The foot of the Metal tab: why the waste cost falls by another sum than the waste avoided.
//!
//! The two ways of cutting leave different blanks over, and so do not make quite the same blanks.

use super::Context;
use super::closing::Closing;
use super::metal::Metal;
use super::parts::Parts;
use super::today::Today;
use crate::report::page::{Cell, Digits, Formula, Look, Page, Style};
use crate::text::{Text, report};

/// Returns the waste avoided. Its figures stand under the waste cost's.
pub(super) fn write(
    page: &mut Page,
    context: &Context,
    parts: &Parts,
    metal: &Metal,
    closing: &Closing,
    today: &Today,
) -> Cell {
    let waste = metal.waste_cost;
    let mut row = waste.plan.row + 2;
    page.caption(row, context.say(report::BRIDGE_TITLE), Look::Section);
    let mut line = |name: Text, look: Look, figure: Formula| {
        row += 1;
        let style = |digits| Style { is_ruled: true, ..Style::of(look, digits) };
        page.spread(row, 0..=waste.plan.column - 1, context.say(name), style(Digits::Prose));
        page.figure(row, waste.plan.column, figure, style(Digits::Money))
    };
    let waste_on = |blanks: &[Cell]| Formula::sum_product(&[blanks, &parts.column(|part| part.waste_per_blank)]);
    let fall = line(report::BRIDGE_FALL, Look::Body, waste.today - waste.plan);
    let on_todays = line(report::BRIDGE_TODAY, Look::Body, waste_on(&today.surpluses[today.surpluses.len() - 1]));
    let on_plans = line(report::BRIDGE_PLAN, Look::Body, waste_on(&closing.leftovers));
    line(report::WASTE_AVOIDED, Look::Total, fall - on_todays + on_plans)
}

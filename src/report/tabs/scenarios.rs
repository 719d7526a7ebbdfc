//! Scenarios: each what-if beside this plan.

use super::Context;
use crate::plan::{Fit, Outlook, Verdict};
use crate::report::page::{Cell, Formula, HEADING_ROW, NumberFormat, Page, Role, Style, Tab};
use crate::text::{Text, names, report, rounds, shop};

type Figure = fn(&Verdict) -> f64;

/// What the gain is made of, each with its sign.
const TERMS: [(Text, Figure); 6] = [
    (report::CUTTING_SAVING, |verdict| verdict.plan.cutting_saving),
    (report::PROCESS_CREDIT, |verdict| verdict.plan.process_credit),
    (report::CARRY_CHARGE, |verdict| -verdict.plan.carry_charge),
    (report::LEFTOVER_COST, |verdict| -verdict.plan.leftover_cost),
    (report::LEFTOVER_COST_TODAY, |verdict| verdict.today.leftover_cost),
    (shop::SET_UPS_SAVED, |verdict| verdict.today.set_up_cost - verdict.plan.set_up_cost),
];
const FACTS: [(Text, NumberFormat, Figure); 7] = [
    (report::CASH_SAVED, NumberFormat::Money, Verdict::cash_saved),
    (report::SHEETS, NumberFormat::Count, |verdict| verdict.plan.sheets),
    (report::SHEETS_TODAY, NumberFormat::Count, |verdict| verdict.today.sheets),
    (shop::RUNS, NumberFormat::Whole, |verdict| verdict.plan.runs as f64),
    (report::METAL_COST, NumberFormat::Money, |verdict| verdict.plan.metal_cost),
    (report::METAL_COST_TODAY, NumberFormat::Money, |verdict| verdict.today.metal_cost),
    (report::PEAK_STOCK_CUT, NumberFormat::Money, |verdict| verdict.plan.peak_stock()),
];

pub(super) fn write<'a>(context: &'a Context) -> Option<Page<'a>> {
    let study = context.study;
    if study.outlooks.is_empty() {
        return None;
    }
    let name = context.say(report::THIS_PLAN).to_owned();
    let own = Outlook {
        name,
        changes: String::new(),
        verdict: context.verdict.clone(),
        fit: study.plan.fit,
        is_out_of_time: false,
    };
    let mut page = context.page(Tab::Scenarios, rounds::SCENARIOS_NOTE);
    page.text(HEADING_ROW, 0, context.say(report::FIGURE), Style::text(Role::Heading));
    heading(&mut page, 1, &own);
    let own_gain = figures(&mut page, 1, &own, None);
    for (outlook, at) in study.outlooks.iter().zip(2..) {
        heading(&mut page, at, outlook);
        if !outlook.is_out_of_time {
            figures(&mut page, at, outlook, Some(own_gain));
        }
    }
    page.freeze(HEADING_ROW, 1);
    Some(page)
}

fn style(role: Role, number_format: NumberFormat) -> Style {
    Style { is_ruled: true, ..Style::of(role, number_format) }
}

fn heading(page: &mut Page, column: u16, outlook: &Outlook) {
    page.widen(column, 130.0);
    page.text(HEADING_ROW, column, &outlook.name, Style::of(Role::Heading, NumberFormat::General));
    let (role, fit) = match outlook.fit {
        _ if outlook.is_out_of_time => (Role::Bad, rounds::OUT_OF_TIME),
        Fit::Kept => (Role::Good, shop::KEPT),
        _ => (Role::Bad, shop::EXCEEDED),
    };
    for (row, name) in [(HEADING_ROW + 1, rounds::CHANGES), (HEADING_ROW + 2, names::LIMITS)] {
        page.text(row, 0, page.say(name), style(Role::Body, NumberFormat::Text));
    }
    page.merge(HEADING_ROW + 1, column..=column, &outlook.changes, style(Role::Note, NumberFormat::WrappedText));
    page.text(HEADING_ROW + 2, column, page.say(fit), style(role, NumberFormat::General));
}

/// Returns the cell of the gain.
fn figures(page: &mut Page, column: u16, outlook: &Outlook, own_gain: Option<Cell>) -> Cell {
    let mut row = HEADING_ROW + 2;
    let mut line = |name: Text, role, number_format, figure: Formula| {
        row += 1;
        page.text(row, 0, &page.theme.heading(name, number_format), style(role, NumberFormat::Text));
        page.figure(row, column, figure, style(role, number_format))
    };
    let terms =
        TERMS.map(|(name, figure)| line(name, Role::Body, NumberFormat::Money, figure(&outlook.verdict).into()));
    let gain = line(report::GAIN, Role::Total, NumberFormat::Money, Formula::sum(&terms));
    line(rounds::AGAINST_THIS_PLAN, Role::Strong, NumberFormat::Money, gain - own_gain.unwrap_or(gain));
    FACTS.into_iter().for_each(|(name, number_format, figure)| {
        _ = line(name, Role::Body, number_format, figure(&outlook.verdict).into())
    });
    gain
}

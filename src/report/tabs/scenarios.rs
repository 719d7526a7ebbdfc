//! Scenarios: each what-if in a column beside this plan's. Their plans are not in the workbook, so the figures are
//! numbers.

use super::Context;
use crate::plan::{Fit, Outlook, Verdict};
use crate::report::page::{Cell, Formula, HEADING_ROW, NumberFormat, Page, Role, Style, Tab};
use crate::text::{Text, names, report, rounds, shop};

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
    write_heading(&mut page, 1, &own);
    let own_gain = write_figures(&mut page, 1, &own, None);
    for (outlook, at) in study.outlooks.iter().zip(2..) {
        write_heading(&mut page, at, outlook);
        if !outlook.is_out_of_time {
            write_figures(&mut page, at, outlook, Some(own_gain));
        }
    }
    page.freeze(HEADING_ROW, 1);
    Some(page)
}

/// Writes a column's name, what its scenario changes, and whether it keeps the limits.
fn write_heading(page: &mut Page, column: u16, outlook: &Outlook) {
    page.widen(column, 130.0);
    page.text(HEADING_ROW, column, &outlook.name, Style::of(Role::Heading, NumberFormat::General));
    let (role, fit) = match outlook.fit {
        _ if outlook.is_out_of_time => (Role::Bad, rounds::OUT_OF_TIME),
        Fit::Kept => (Role::Good, shop::KEPT),
        _ => (Role::Bad, shop::EXCEEDED),
    };
    for (row, name) in [(HEADING_ROW + 1, rounds::CHANGES), (HEADING_ROW + 2, names::LIMITS)] {
        page.text(row, 0, page.say(name), Style::ruled(Role::Body, NumberFormat::Text));
    }
    page.merge(HEADING_ROW + 1, column..=column, &outlook.changes, Style::ruled(Role::Note, NumberFormat::WrappedText));
    page.text(HEADING_ROW + 2, column, page.say(fit), Style::ruled(role, NumberFormat::General));
}

/// Writes the figures of one column, from top to bottom.
struct ColumnWriter<'p, 'a> {
    page: &'p mut Page<'a>,
    column: u16,
    row: u32,
}

impl ColumnWriter<'_, '_> {
    /// Writes a figure, and its name in the first column.
    fn line(&mut self, name: Text, role: Role, number_format: NumberFormat, figure: impl Into<Formula>) -> Cell {
        self.page.text(
            self.row,
            0,
            &self.page.theme.heading(name, number_format),
            Style::ruled(role, NumberFormat::Text),
        );
        let cell = self.page.figure(self.row, self.column, figure, Style::ruled(role, number_format));
        self.row += 1;
        cell
    }

    fn money(&mut self, name: Text, figure: f64) -> Cell {
        self.line(name, Role::Body, NumberFormat::Money, figure)
    }
}

/// `own_gain` is this plan's, and None while that is being written. Returns the cell of the column's gain.
fn write_figures(page: &mut Page, column: u16, outlook: &Outlook, own_gain: Option<Cell>) -> Cell {
    let Verdict { plan, today, .. } = &outlook.verdict;
    let mut writer = ColumnWriter { page, column, row: HEADING_ROW + 3 };
    let terms = [
        writer.money(report::CUTTING_SAVING, plan.cutting_saving),
        writer.money(report::PROCESS_CREDIT, plan.process_credit),
        writer.money(report::CARRY_CHARGE, -plan.carry_charge),
        writer.money(report::LEFTOVER_COST, -plan.leftover_cost),
        writer.money(report::LEFTOVER_COST_TODAY, today.leftover_cost),
        writer.money(shop::SET_UPS_SAVED, today.set_up_cost - plan.set_up_cost),
    ];
    let gain = writer.line(report::GAIN, Role::Total, NumberFormat::Money, Formula::sum(&terms));
    writer.line(rounds::AGAINST_THIS_PLAN, Role::Strong, NumberFormat::Money, gain - own_gain.unwrap_or(gain));

    writer.money(report::CASH_SAVED, outlook.verdict.cash_saved());
    writer.line(report::SHEETS, Role::Body, NumberFormat::Count, plan.sheets);
    writer.line(report::SHEETS_TODAY, Role::Body, NumberFormat::Count, today.sheets);
    writer.line(shop::RUNS, Role::Body, NumberFormat::Whole, plan.runs as f64);
    writer.money(report::METAL_COST, plan.metal_cost);
    writer.money(report::METAL_COST_TODAY, today.metal_cost);
    writer.money(report::PEAK_STOCK_CUT, plan.peak_stock());
    gain
}

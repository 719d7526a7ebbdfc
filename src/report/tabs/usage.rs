//! The last columns of the Patterns tab: how much each pattern is cut.

use super::Context;
use super::cutting::CuttingTab;
use super::patterns::PatternsTab;
use crate::plant::PatternId;
use crate::report::page::{Cell, Formula, NumberFormat, Page, Role, Style};
use std::collections::HashMap;

/// The totals of all patterns.
pub(super) struct UsageTotals {
    pub sheets: Cell,
    pub saving: Cell,
}

/// Fills in the sheets that are cut, which the Cutting plan must hold first.
pub(super) fn write(page: &mut Page, context: &Context, patterns: &PatternsTab, cutting: &CuttingTab) -> UsageTotals {
    let mut by_pattern: HashMap<PatternId, Vec<Cell>> = HashMap::new();
    cutting
        .months
        .iter()
        .flat_map(|month| &month.cuts)
        .for_each(|cut| by_pattern.entry(cut.pattern).or_default().push(cut.sheets));
    let (column, mut all_sheets, mut all_savings) = (patterns.sheets_column, Vec::new(), Vec::new());
    for id in &patterns.order {
        let cells = patterns.of(*id);
        let role = if context.plant[*id].is_factory() { Role::Body } else { Role::Shaded };
        let style = |number_format| Style { is_ruled: true, ..Style::of(role, number_format) };
        let sheets = page.figure(
            cells.row,
            column,
            Formula::add_up(by_pattern.remove(id).unwrap_or_default()),
            style(NumberFormat::Count),
        );
        all_sheets.push(sheets);
        all_savings.extend(
            cells
                .savings
                .as_ref()
                .map(|savings| page.figure(cells.row, column + 1, sheets * savings.saving, style(NumberFormat::Money))),
        );
    }
    UsageTotals {
        sheets: page.figure(
            patterns.total_row,
            column,
            Formula::sum(&all_sheets),
            Style::of(Role::Total, NumberFormat::Count),
        ),
        saving: page.figure(
            patterns.total_row,
            column + 1,
            Formula::sum(&all_savings),
            Style::of(Role::Total, NumberFormat::Money),
        ),
    }
}

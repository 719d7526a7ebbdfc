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

/// Fills in each pattern's sheets and their saving. They refer to the Cutting plan, which refers to the rest of
/// this tab.
pub(super) fn write(page: &mut Page, context: &Context, patterns: &PatternsTab, cutting: &CuttingTab) -> UsageTotals {
    let mut runs_by_pattern: HashMap<PatternId, Vec<Cell>> = HashMap::new();
    for cut in cutting.months.iter().flat_map(|month| &month.cuts) {
        runs_by_pattern.entry(cut.pattern).or_default().push(cut.sheets);
    }

    let sheets_column = patterns.sheets_column;
    let saving_column = sheets_column + 1;
    let mut all_sheets = Vec::new();
    let mut all_savings = Vec::new();
    for &id in &patterns.order {
        let cells = patterns.of(id);
        let role = if context.plant[id].is_factory() { Role::Body } else { Role::Shaded };
        let runs = runs_by_pattern.remove(&id).unwrap_or_default();
        let sheets =
            page.figure(cells.row, sheets_column, Formula::add_up(runs), Style::ruled(role, NumberFormat::Count));
        all_sheets.push(sheets);
        if let Some(savings) = &cells.savings {
            let saving = sheets * savings.saving;
            all_savings.push(page.figure(cells.row, saving_column, saving, Style::ruled(role, NumberFormat::Money)));
        }
    }

    let row = patterns.total_row;
    let sheets =
        page.figure(row, sheets_column, Formula::sum(&all_sheets), Style::of(Role::Total, NumberFormat::Count));
    let saving =
        page.figure(row, saving_column, Formula::sum(&all_savings), Style::of(Role::Total, NumberFormat::Money));
    UsageTotals { sheets, saving }
}

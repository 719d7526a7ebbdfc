//! Cuts: the history and this plan as plain values, to be copied into the input workbook and filled in.

use super::Context;
use crate::fields::Field;
use crate::plant::{PartId, Pattern};
use crate::report::page::{HEADING_ROW, NumberFormat, Page, Role, Tab, Table};
use crate::text::{names, rounds};

/// What a cell holds. A list that was cut short would be misread, so a longer one is left out.
const LONGEST_TEXT: usize = 32_767;

struct Row<'r> {
    /// Counted from the first month of history.
    month: usize,
    pattern: &'r Pattern,
    strips: Vec<(PartId, u32)>,
    planned: Option<f64>,
    /// The sheets that were cut. None for a run that is still to come.
    sheets: Option<f64>,
}

pub(super) fn write<'a>(context: &'a Context) -> Option<Page<'a>> {
    if context.study.fractional {
        return None;
    }
    let rows = rows(context);
    let has_reports = context.plant.history.next.is_some();
    let mut page =
        context.page(Tab::Cuts, if has_reports { rounds::CUTS_NOTE_WITH_REPORTS } else { rounds::CUTS_NOTE });
    let mut table = page.table(HEADING_ROW);
    table.declare(Field::Month, NumberFormat::Text);
    table.declare(Field::Pattern, NumberFormat::Text);
    table.declare(Field::Planned, NumberFormat::General);
    table.declare(Field::Sheets, NumberFormat::General);
    if context.has_materials {
        table.declare(Field::Material, NumberFormat::Text);
    }
    table.declare(Field::BlanksOfSheet, NumberFormat::Text);
    if rows.iter().any(|row| !row.strips.is_empty()) {
        table.declare(Field::Strips, NumberFormat::Text);
    }
    if rows.iter().any(|row| row.pattern.is_across) {
        table.declare(Field::StripsAcross, NumberFormat::Text);
    }
    if context.plant.has_named_machines() {
        table.declare(Field::Machine, NumberFormat::Text);
    }
    for row in &rows {
        write_row(context, row, &mut table);
    }
    page.freeze(HEADING_ROW, 2);
    Some(page)
}

/// The runs of history, and then this plan's.
fn rows<'a>(context: &'a Context) -> Vec<Row<'a>> {
    let plant = context.plant;
    let mut rows = Vec::new();
    for run in &plant.history.runs {
        let strips = run.strips.clone();
        rows.push(Row {
            month: run.month,
            pattern: &run.pattern,
            strips,
            planned: run.planned,
            sheets: Some(run.sheets),
        });
    }
    for run in context.cuts() {
        // A generated pattern is not in the input, so the next plan learns its strips from this row.
        let pattern = &plant[run.pattern];
        let strips = match plant.layout(pattern) {
            Some(layout) if pattern.is_designed() => layout.strips,
            _ => Vec::new(),
        };
        let month = plant.history.calendar.months + run.month;
        rows.push(Row { month, pattern, strips, planned: Some(run.sheets), sheets: None });
    }
    rows
}

fn write_row(context: &Context, row: &Row, table: &mut Table) {
    let mut line = table.line(Role::Body);
    line.text(Field::Month, &context.plant.history.calendar.label(row.month));
    line.text(Field::Pattern, &row.pattern.code);
    if let Some(planned) = row.planned {
        line.figure(Field::Planned, planned, NumberFormat::General);
    }
    line.with_role(Role::Shaded, |line| match row.sheets {
        Some(sheets) => line.given(Field::Sheets, sheets, NumberFormat::General),
        None => line.words(Field::Sheets, "", NumberFormat::General),
    });
    if context.has_materials {
        line.text(Field::Material, context.material(row.pattern.material.map(|id| context.plant.listed_as(id))));
    }
    let blanks = list(context, row.pattern.yields.iter().map(|share| (share.part, share.blanks)));
    line.text(Field::BlanksOfSheet, if blanks.len() < LONGEST_TEXT { &blanks } else { "" });
    let strips = list(context, row.strips.iter().map(|&(part, count)| (part, count.into())));
    if !strips.is_empty() && strips.len() < LONGEST_TEXT {
        line.text(Field::Strips, &strips);
    }
    if row.pattern.is_across {
        line.say(Field::StripsAcross, names::YES);
    }
    if context.plant.has_named_machines() {
        line.text(Field::Machine, &context.plant[row.pattern.machine].name);
    }
    let slit = context.plant.slit_of(row.pattern);
    if let (Some(before), Some(length)) = (slit.before, slit.length) {
        line.text(Field::Coil, &slit.coil);
        line.given(Field::LengthBefore, before / 1000.0, NumberFormat::General);
        line.given(Field::CoilLength, length / 1000.0, NumberFormat::General);
        line.given(Field::CoilWeight, slit.taken.weight, NumberFormat::Whole);
    }
}

/// Such as "10 x P-101; 20 x P-102".
fn list(context: &Context, counts: impl Iterator<Item = (PartId, f64)>) -> String {
    let items: Vec<String> = counts.map(|(part, count)| format!("{count} x {}", context.plant[part].code)).collect();
    items.join("; ")
}

//! Cuts: the history and this plan as plain values, to be copied into the input workbook and filled in.

use super::Context;
use crate::fields::Field;
use crate::plant::{Calendar, Kind, PartId, Pattern};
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
    sheets: Option<f64>,
}

pub(super) fn write<'a>(context: &'a Context) -> Option<Page<'a>> {
    if context.study.fractional {
        return None;
    }
    let (plant, history) = (context.plant, &context.plant.history);
    let past = history.runs.iter().map(|run| Row {
        month: run.month,
        pattern: &run.pattern,
        strips: run.strips.clone(),
        planned: run.planned,
        sheets: Some(run.sheets),
    });
    let ahead = context.runs.iter().map(|run| {
        let pattern = &plant[run.pattern];
        let layout = plant.layout(pattern).filter(|_| pattern.kind == Kind::Generated);
        let strips = layout.map(|layout| layout.strips).unwrap_or_default();
        Row { month: history.calendar.months + run.month, pattern, strips, planned: Some(run.sheets), sheets: None }
    });
    let rows: Vec<Row> = past.chain(ahead).collect();

    let mut page = context.page(Tab::Cuts, rounds::CUTS_NOTE);
    let mut table = page.table(HEADING_ROW);
    table.declare_shown(&[
        (true, Field::Month.name(), NumberFormat::Text),
        (true, Field::Pattern.name(), NumberFormat::Text),
        (true, Field::Planned.name(), NumberFormat::General),
        (true, Field::Sheets.name(), NumberFormat::General),
        (context.has_materials, Field::Material.name(), NumberFormat::Text),
        (true, Field::BlanksOfSheet.name(), NumberFormat::Text),
        (rows.iter().any(|row| !row.strips.is_empty()), Field::Strips.name(), NumberFormat::Text),
        (rows.iter().any(|row| row.pattern.is_across), Field::StripsAcross.name(), NumberFormat::Text),
    ]);
    rows.iter().for_each(|row| write_row(context, history.calendar, row, &mut table));
    page.freeze(HEADING_ROW, 2);
    Some(page)
}

fn write_row(context: &Context, calendar: Calendar, row: &Row, table: &mut Table) {
    let listed = |counts: Vec<(PartId, f64)>| {
        counts
            .iter()
            .map(|(part, count)| format!("{count} x {}", context.plant[*part].code))
            .collect::<Vec<_>>()
            .join("; ")
    };
    let mut line = table.line(Role::Body);
    line.text(Field::Month, &calendar.label(row.month));
    line.text(Field::Pattern, &row.pattern.code);
    row.planned.into_iter().for_each(|planned| _ = line.figure(Field::Planned, planned, NumberFormat::General));
    line.with_role(Role::Shaded, |line| match row.sheets {
        Some(sheets) => line.given(Field::Sheets, sheets, NumberFormat::General),
        None => line.words(Field::Sheets, "", NumberFormat::General),
    });
    if context.has_materials {
        line.text(Field::Material, context.material(row.pattern.material));
    }
    let blanks = listed(row.pattern.yields.iter().map(|share| (share.part, share.blanks)).collect());
    line.text(Field::BlanksOfSheet, if blanks.len() < LONGEST_TEXT { &blanks } else { "" });
    let strips = listed(row.strips.iter().map(|&(part, count)| (part, count.into())).collect());
    if !strips.is_empty() && strips.len() < LONGEST_TEXT {
        line.text(Field::Strips, &strips);
    }
    if row.pattern.is_across {
        line.say(Field::StripsAcross, names::YES);
    }
}

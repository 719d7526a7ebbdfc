//! Stock: each part's balance by month.

use super::Context;
use super::cutting::CuttingTab;
use super::orders::OrderLines;
use super::parts::PartsTab;
use crate::fields::Field;
use crate::plant::{LimitKind, PartId};
use crate::report::page::{
    Cell, Formula, HEADING_ROW, Line, MOST_ADDRESSES, NumberFormat, Page, Role, Style, Tab, Table,
};
use crate::text::{Text, report, supply};

const LINES_PER_PART: u32 = 5;

pub(super) struct StockTab {
    pub parts: Vec<Balance>,
    pub next_row: u32,
    /// By month: what all the reserves weigh. Empty where there are none.
    pub reserve_weights: Vec<Cell>,
}

/// One part's lines, by month.
pub(super) struct Balance {
    pub needs: Vec<Cell>,
    pub total_need: Cell,
    pub closings: Vec<Cell>,
    /// Empty for a part that keeps none.
    pub reserves: Vec<Cell>,
}

pub(super) fn write<'a>(
    context: &'a Context,
    parts: &PartsTab,
    cutting: &CuttingTab,
    workings: &[OrderLines],
) -> (Page<'a>, StockTab) {
    let mut page = context.page(Tab::Stock, report::STOCK_NOTE);
    let mut table = page.table(HEADING_ROW);
    let balances: Vec<Balance> = context
        .plant
        .part_ids()
        .map(|part| balance(context, part, parts, cutting, workings.get(part.0), &mut table))
        .collect();
    table.add_filter();
    let mut next_row = table.row + 1;
    let is_limited = context.plant.limits.iter().any(|limit| limit.kind == LimitKind::Store);
    let mut reserve_weights = Vec::new();
    if is_limited && context.plant.has_reserves() {
        page.caption(next_row, context.say(supply::RESERVES_WEIGHT), Role::Section);
        let mut table = page.table(next_row + 1);
        reserve_weights = weigh_reserves(context, parts, &balances, &mut table);
        next_row = table.row + 1;
    }
    page.freeze(HEADING_ROW, 2 + u16::from(context.has_names));
    (page, StockTab { parts: balances, next_row, reserve_weights })
}

fn weigh_reserves(context: &Context, parts: &PartsTab, balances: &[Balance], table: &mut Table) -> Vec<Cell> {
    for (part, balance) in context.plant.part_ids().zip(balances).filter(|(_, balance)| !balance.reserves.is_empty()) {
        let mut line = table.line(Role::Body);
        context.name_part(&mut line, part);
        line.text(report::BLANKS_LINE, context.theme.weight_unit());
        line.by_month(&context.months, NumberFormat::Whole, |month, _| balance.reserves[month] * parts.of(part).weight);
    }
    let mut line = table.line(Role::Total);
    line.say(Field::Part, Field::Total.name());
    context.months.iter().map(|month| line.total(month)).collect()
}

fn balance(
    context: &Context,
    id: PartId,
    parts: &PartsTab,
    cutting: &CuttingTab,
    working: Option<&OrderLines>,
    table: &mut Table,
) -> Balance {
    let (part, top) = (&context.plant[id], table.row);
    let mut line = table.line(Role::Body);
    let code = line.with_role(Role::Strong, |line| context.name_part(line, id));
    line.say(report::BLANKS_LINE, report::OPENING);
    let columns: Vec<u16> = context.months.iter().map(|month| line.table.declare(month, NumberFormat::Count)).collect();
    let period_column = line.table.declare(report::WHOLE_PERIOD, NumberFormat::Count);
    drop(line);

    let mut flow_line = |name: Text, figure: &dyn Fn(usize, &String, &mut Line) -> Cell| {
        let mut line = labelled(context, id, name, table);
        let cells: Vec<Cell> =
            context.months.iter().enumerate().map(|(month, name)| figure(month, name, &mut line)).collect();
        (line.figure(report::WHOLE_PERIOD, Formula::sum(&cells), NumberFormat::Count), cells)
    };
    let (all_new, new) = flow_line(report::FROM_NEW, &|month, name, line| {
        line.figure(name, from_new(cutting, id, month, code), NumberFormat::Count)
    });
    let from_factory = |month: usize| Formula::add_up(cutting.blanks[id.0][month][1].iter().map(|cells| cells.blanks));
    let (all_factory, factory) = flow_line(report::FROM_FACTORY, &|month, name, line| {
        line.figure(name, from_factory(month), NumberFormat::Count)
    });
    let (total_need, needs) = flow_line(report::NEED, &|month, name, line| match working {
        Some(working) => line.figure(name, working.needs[month], NumberFormat::Count),
        None => line.given(name, part.needs[month], NumberFormat::Count),
    });
    drop(labelled(context, id, report::CLOSING, table));

    // Each month opens with the last one's closing, so the two lines are written together.
    let mut open_and_close = |column: u16, opening: Cell, [new, factory, need]: [Cell; 3]| {
        let opening = table.page.figure(
            top,
            column,
            opening,
            Style { is_ruled: true, ..Style::of(Role::Body, NumberFormat::Count) },
        );
        table.page.figure(
            top + LINES_PER_PART - 1,
            column,
            opening + new + factory - need,
            Style::of(Role::Shaded, NumberFormat::Count),
        )
    };
    let mut closings: Vec<Cell> = Vec::new();
    for (month, &column) in columns.iter().enumerate() {
        let opening = closings.last().copied().unwrap_or(parts.of(id).opening_stock);
        closings.push(open_and_close(column, opening, [new[month], factory[month], needs[month]]));
    }
    open_and_close(period_column, parts.of(id).opening_stock, [all_new, all_factory, total_need]);
    let reserve = |totals: &Vec<(Cell, Cell)>| {
        let mut line = labelled(context, id, supply::RESERVE, table);
        line.by_month(&context.months, NumberFormat::Count, |month, _| totals[month].0 - totals[month].1)
    };
    let reserves = working.and_then(|working| working.totals.as_ref()).map(reserve).unwrap_or_default();
    Balance { needs, total_need, closings, reserves }
}

fn labelled<'t, 'p, 'a>(context: &Context, part: PartId, name: Text, table: &'t mut Table<'p, 'a>) -> Line<'t, 'p, 'a> {
    let mut line = table.continuation_line();
    line.with_role(Role::Repeat, |line| line.text(Field::Part, &context.plant[part].code));
    line.with_role(if name == report::CLOSING { Role::Shaded } else { Role::Body }, |line| {
        line.say(report::BLANKS_LINE, name)
    });
    line
}

/// Names the Cutting plan's cells, or where they are too many, picks them by exact code.
fn from_new(cutting: &CuttingTab, part: PartId, month: usize, code: Cell) -> Formula {
    let [new, factory] = &cutting.blanks[part.0][month];
    match cutting.months[month].lines.filter(|_| new.len() > MOST_ADDRESSES) {
        None => Formula::add_up(new.iter().map(|cells| cells.blanks)),
        Some((first, last)) => {
            let (codes, blanks) = (first.part.range_to(&last.part), first.blanks.range_to(&last.blanks));
            let value = new.iter().chain(factory).map(|cells| cells.blanks.value).sum();
            let all = Formula::call(format!("SUMPRODUCT(--EXACT({codes},{}),{blanks})", code.address()), value);
            all - Formula::add_up(factory.iter().map(|cells| cells.blanks))
        }
    }
}

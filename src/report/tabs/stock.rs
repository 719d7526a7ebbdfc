//! Stock: each part's balance by month.

use super::Context;
use super::cutting::Cutting;
use super::orders::Working;
use super::parts::Parts;
use crate::fields::Field;
use crate::plant::{LimitKind, PartId};
use crate::report::page::{Cell, Digits, Formula, HEADING_ROW, Line, Look, MOST_ADDRESSES, Page, Style, Tab, Table};
use crate::text::{Text, report, supply};

const LINES_PER_PART: u32 = 5;

pub(super) struct Stock {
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
    parts: &Parts,
    cutting: &Cutting,
    workings: &[Working],
) -> (Page<'a>, Stock) {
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
        page.caption(next_row, context.say(supply::RESERVES_WEIGHT), Look::Section);
        let mut table = page.table(next_row + 1);
        reserve_weights = weigh_reserves(context, parts, &balances, &mut table);
        next_row = table.row + 1;
    }
    page.freeze(HEADING_ROW, 2 + u16::from(context.has_names));
    (page, Stock { parts: balances, next_row, reserve_weights })
}

fn weigh_reserves(context: &Context, parts: &Parts, balances: &[Balance], table: &mut Table) -> Vec<Cell> {
    for (part, balance) in context.plant.part_ids().zip(balances).filter(|(_, balance)| !balance.reserves.is_empty()) {
        let mut line = table.line(Look::Body);
        context.name_part(&mut line, part);
        line.text(report::BLANKS_LINE, context.theme.weight_unit());
        line.by_month(&context.months, Digits::Whole, |month, _| balance.reserves[month] * parts.of(part).weight);
    }
    let mut line = table.line(Look::Total);
    line.say(Field::Part, Field::Total.name());
    context.months.iter().map(|month| line.total(month)).collect()
}

fn balance(
    context: &Context,
    id: PartId,
    parts: &Parts,
    cutting: &Cutting,
    working: Option<&Working>,
    table: &mut Table,
) -> Balance {
    let (part, top) = (&context.plant[id], table.row);
    let mut line = table.line(Look::Body);
    let code = line.as_look(Look::Strong, |line| context.name_part(line, id));
    line.say(report::BLANKS_LINE, report::OPENING);
    let columns: Vec<u16> = context.months.iter().map(|month| line.table.declare(month, Digits::Count)).collect();
    let period_column = line.table.declare(report::WHOLE_PERIOD, Digits::Count);
    drop(line);

    let mut flow_line = |name: Text, figure: &dyn Fn(usize, &String, &mut Line) -> Cell| {
        let mut line = labelled(context, id, name, table);
        let cells: Vec<Cell> =
            context.months.iter().enumerate().map(|(month, name)| figure(month, name, &mut line)).collect();
        (line.figure(report::WHOLE_PERIOD, Formula::sum(&cells), Digits::Count), cells)
    };
    let (all_new, new) = flow_line(report::FROM_NEW, &|month, name, line| {
        line.figure(name, from_new(cutting, id, month, code), Digits::Count)
    });
    let from_factory = |month: usize| Formula::add_up(cutting.blanks[id.0][month][1].iter().map(|cells| cells.blanks));
    let (all_factory, factory) =
        flow_line(report::FROM_FACTORY, &|month, name, line| line.figure(name, from_factory(month), Digits::Count));
    let (total_need, needs) = flow_line(report::NEED, &|month, name, line| match working {
        Some(working) => line.figure(name, working.needs[month], Digits::Count),
        None => line.given(name, part.needs[month], Digits::Count),
    });
    drop(labelled(context, id, report::CLOSING, table));

    // Each month opens with the last one's closing, so the two lines are written together.
    let mut open_and_close = |column: u16, opening: Cell, [new, factory, need]: [Cell; 3]| {
        let opening =
            table.page.figure(top, column, opening, Style { is_ruled: true, ..Style::of(Look::Body, Digits::Count) });
        table.page.figure(
            top + LINES_PER_PART - 1,
            column,
            opening + new + factory - need,
            Style::of(Look::Shaded, Digits::Count),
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
        line.by_month(&context.months, Digits::Count, |month, _| totals[month].0 - totals[month].1)
    };
    let reserves = working.and_then(|working| working.totals.as_ref()).map(reserve).unwrap_or_default();
    Balance { needs, total_need, closings, reserves }
}

fn labelled<'t, 'p, 'a>(context: &Context, part: PartId, name: Text, table: &'t mut Table<'p, 'a>) -> Line<'t, 'p, 'a> {
    let mut line = table.further_line();
    line.as_look(Look::Repeat, |line| line.text(Field::Part, &context.plant[part].code));
    line.as_look(if name == report::CLOSING { Look::Shaded } else { Look::Body }, |line| {
        line.say(report::BLANKS_LINE, name)
    });
    line
}

/// Names the Cutting plan's cells, or where they are too many, picks them by exact code.
fn from_new(cutting: &Cutting, part: PartId, month: usize, code: Cell) -> Formula {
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

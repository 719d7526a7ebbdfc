//! Orders: the working from orders for products and parts to the needs in blanks.

use super::Context;
use super::parts::{ExtraCells, PartsTab};
use crate::fields::Field;
use crate::plant::{DAYS_PER_MONTH, Demand, Item, PartId, shares_ahead};
use crate::report::page::{Cell, Formula, HEADING_ROW, Line, NumberFormat, Page, Role, Tab, Table};
use crate::text::{Text, books, supply};
use std::collections::BTreeMap;
use std::ops::Mul;

/// One part's lines, by planned month.
#[derive(Clone)]
pub(super) struct OrderLines {
    pub needs: Vec<Cell>,
    /// The blanks to be had so far and those used so far, where it keeps a reserve between them.
    pub totals: Option<Vec<(Cell, Cell)>>,
}

struct Writer<'w, 'p, 'a> {
    context: &'w Context<'w>,
    table: Table<'p, 'a>,
    demand: &'w Demand,
    months: Vec<String>,
    /// Each item's holders, with its quantity in one.
    holders: BTreeMap<Item, Vec<(usize, f64)>>,
    /// By product and month.
    totals: Vec<Vec<Cell>>,
    /// The code that the last line had.
    code: &'w str,
}

/// Also returns each part's working.
pub(super) fn write<'a>(context: &'a Context, parts: &PartsTab) -> Option<(Page<'a>, Vec<OrderLines>)> {
    let demand = context.plant.demand.as_ref()?;
    let mut page = context.page(Tab::Orders, supply::ORDERS_NOTE);
    let months = (0..demand.calendar.months).map(|month| demand.calendar.name(month, context.theme.language)).collect();
    let mut holders: BTreeMap<Item, Vec<_>> = BTreeMap::new();
    for (at, product) in demand.products.iter().enumerate() {
        product.components.iter().for_each(|&(item, quantity)| holders.entry(item).or_default().push((at, quantity)));
    }
    let mut table = page.table(HEADING_ROW);
    table.declare_shown(&[
        (true, supply::ITEM, NumberFormat::Text),
        (true, supply::LINE, NumberFormat::Text),
        (!holders.is_empty(), Field::QuantityPer.name(), NumberFormat::General),
    ]);
    let mut writer = Writer { context, table, demand, months, holders, totals: Vec::new(), code: "" };
    for (at, product) in demand.products.iter().enumerate() {
        let total = writer.ordered(Item::Product(at), &product.code, &product.orders);
        writer.totals.push(total);
    }
    let workings = context.plant.part_ids().map(|part| writer.part(part, &parts.of(part).extras)).collect();
    writer.table.add_filter();
    page.freeze(HEADING_ROW, 2);
    Some((page, workings))
}

fn digits_of(mut figures: impl Iterator<Item = f64>) -> NumberFormat {
    if figures.all(|figure| (figure - figure.round()).abs() < 1e-6) {
        NumberFormat::Whole
    } else {
        NumberFormat::TwoDecimals
    }
}

impl<'w> Writer<'w, '_, '_> {
    /// Writes one line of the item `code`.
    fn line<T>(&mut self, code: &'w str, name: &str, role: Role, figures: impl FnOnce(&mut Line, &[String]) -> T) -> T {
        let is_first = !std::ptr::eq(self.code, code);
        self.code = code;
        let mut line = if is_first { self.table.line(Role::Body) } else { self.table.continuation_line() };
        line.with_role(if is_first { Role::Strong } else { Role::Repeat }, |line| line.text(supply::ITEM, code));
        line.role = role;
        line.text(supply::LINE, name);
        figures(&mut line, &self.months)
    }

    fn formulas(
        &mut self,
        name: Text,
        role: Role,
        number_format: NumberFormat,
        figure: impl FnMut(usize, Option<Cell>) -> Formula,
    ) -> Vec<Cell> {
        let has_quantities = !self.holders.is_empty();
        self.line(self.code, self.context.say(name), role, |line, months| {
            if has_quantities && role != Role::Body {
                line.words(Field::QuantityPer, "", NumberFormat::General);
            }
            line.by_month(months, number_format, figure)
        })
    }

    /// What is ordered of an item, directly and within products.
    fn ordered(&mut self, item: Item, code: &'w str, orders: &[f64]) -> Vec<Cell> {
        let holders = self.holders.get(&item).cloned().unwrap_or_default();
        let mut lines = Vec::new();
        if holders.is_empty() || orders.iter().any(|&order| order != 0.0) {
            let number_format = digits_of(orders.iter().copied());
            let name = self.context.say(supply::ORDERED);
            lines.push(
                self.line(code, name, Role::Body, |line, months| line.given_by_month(months, orders, number_format)),
            );
        }
        for (holder, quantity) in holders {
            let name = supply::WITHIN.fill(self.context.theme.language, &[&self.demand.products[holder].code]);
            let made = self.totals[holder].clone();
            let number_format = digits_of(made.iter().map(|made| made.value * quantity));
            lines.push(self.line(code, &name, Role::Body, |line, months| {
                let quantity = line.given(Field::QuantityPer, quantity, NumberFormat::General);
                line.by_month(months, number_format, |month, _| quantity * made[month])
            }));
        }
        if lines.len() == 1 {
            return lines.remove(0);
        }
        let sum = |month: usize| Formula::sum(&lines.iter().map(|line| line[month]).collect::<Vec<_>>());
        let number_format = digits_of(lines.iter().flatten().map(|cell| cell.value));
        self.formulas(supply::IN_ALL, Role::Body, number_format, |month, _| sum(month))
    }

    fn part(&mut self, id: PartId, extras: &ExtraCells) -> OrderLines {
        let (part, first) = (&self.context.plant[id], self.demand.first);
        let ordered = self.ordered(Item::Part(id), &part.code, &self.demand.orders[id.0]);
        let number_format = digits_of(ordered.iter().map(|cell| cell.value));
        if part.is_plain() && number_format == NumberFormat::Whole {
            let needs = self
                .formulas(supply::BLANKS_NEEDED, Role::Shaded, NumberFormat::Whole, |month, _| ordered[month].into());
            return OrderLines { needs: needs[first..].to_vec(), totals: None };
        }
        let so_far = self
            .formulas(supply::ORDERED_SO_FAR, Role::Body, number_format, |month, before| ordered[month].plus(before));
        let good_share = extras.get(&Field::RejectRate).map(|&rate| Formula::from(1.0) - rate);
        let good_parts = extras
            .get(&Field::PartsPerBlank)
            .map(|&parts| parts.into())
            .into_iter()
            .chain(good_share)
            .reduce(Formula::mul);
        let blanks = |month: usize| {
            good_parts.clone().map_or(so_far[month].into(), |good| so_far[month] / good).rounded_up_whole()
        };
        let used = self.formulas(supply::USED_SO_FAR, Role::Body, NumberFormat::Whole, |month, _| blanks(month));
        let had = (!part.reserves.is_empty()).then(|| self.with_reserve(&used, extras));
        let had = had.map(|had| self.less_dips(had, &part.dips));
        let needs = self.steps(supply::BLANKS_NEEDED, Role::Shaded, had.as_ref().unwrap_or(&used));
        OrderLines {
            needs: needs[first..].to_vec(),
            totals: had.map(|had| had.into_iter().zip(used).skip(first).collect()),
        }
    }

    fn less_dips(&mut self, had: Vec<Cell>, dips: &[f64]) -> Vec<Cell> {
        if dips.is_empty() {
            return had;
        }
        let dip = |month: usize| month.checked_sub(self.demand.first).map_or(0.0, |month| dips[month]);
        let dips: Vec<f64> = (0..had.len()).map(dip).collect();
        let dips = self.formulas(books::DRAWN, Role::Body, NumberFormat::Whole, |month, _| dips[month].into());
        self.formulas(books::HAD_AFTER_DRAWING, Role::Body, NumberFormat::Whole, |month, _| had[month] - dips[month])
    }

    fn steps(&mut self, name: Text, role: Role, totals: &[Cell]) -> Vec<Cell> {
        let step = |month: usize| if month == 0 { totals[0].into() } else { totals[month] - totals[month - 1] };
        self.formulas(name, role, NumberFormat::Whole, |month, _| step(month))
    }

    fn with_reserve(&mut self, used_so_far: &[Cell], extras: &ExtraCells) -> Vec<Cell> {
        let (first, months) = (self.demand.first, used_so_far.len());
        let days =
            extras.get(&Field::SafetyDays).map(|&days| (days, self.steps(supply::USED, Role::Body, used_so_far)));
        let by_days = |month: usize, (days, used): &(Cell, Vec<Cell>)| {
            let count = shares_ahead(days.value, month, months).count();
            let term = |(step, (later, _)): (usize, (usize, f64))| match (step + 1 == count, step) {
                (false, _) => Formula::from(used[later]),
                (true, 0) => *days / DAYS_PER_MONTH * used[later],
                (true, _) => (*days / DAYS_PER_MONTH - step as f64) * used[later],
            };
            Formula::add_up(shares_ahead(days.value, month, months).enumerate().map(term))
        };
        let wanted = |month: usize| {
            let least = extras.get(&Field::SafetyStock).map(|&stock| stock.into());
            let both = days.iter().map(|days| by_days(month, days)).chain(least).reduce(Formula::at_least);
            both.filter(|_| month >= first).map_or(0.0.into(), Formula::rounded_up_whole)
        };
        let wanted = self.formulas(supply::RESERVE_WANTED, Role::Body, NumberFormat::Whole, |month, _| wanted(month));
        self.formulas(supply::HAD_SO_FAR, Role::Body, NumberFormat::Whole, |month, before| {
            let own = used_so_far[month] + wanted[month];
            before.map_or(own.clone(), |before| own.at_least(before))
        })
    }
}

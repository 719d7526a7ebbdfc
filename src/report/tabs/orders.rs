//! Orders: the working from orders for products and parts to the needs in blanks.
//!
//! Each product and each part has a group of lines, with a column for each month. Products come first, as an item's
//! orders include those within the products that contain it. A part's orders then become blanks in running totals,
//! so that rounding up to whole blanks does not add up from month to month.

use super::Context;
use super::parts::{ExtraCells, PartsTab};
use crate::fields::Field;
use crate::plant::{Component, DAYS_PER_MONTH, Demand, Item, PartId, Validity, shares_ahead};
use crate::report::page::{Cell, Formula, HEADING_ROW, Line, NumberFormat, Page, Role, Tab, Table};
use crate::text::{Text, books, supply};
use std::collections::BTreeMap;

/// One part's lines, by planned month.
pub(super) struct OrderLines {
    pub needs: Vec<Cell>,
    /// Only for a part that keeps a reserve, which is the difference between the two.
    pub totals: Option<RunningTotals>,
}

pub(super) struct RunningTotals {
    /// The blanks that are used so far.
    pub used: Vec<Cell>,
    /// The blanks that must have been had so far: those, and the reserve.
    pub with_reserve: Vec<Cell>,
}

/// A product that contains an item.
#[derive(Clone, Copy)]
struct Parent {
    product: usize,
    /// How many of the item one product takes.
    quantity: f64,
    validity: Validity,
}

struct OrdersWriter<'w, 'p, 'a> {
    context: &'w Context<'w>,
    table: Table<'p, 'a>,
    demand: &'w Demand,
    /// The names of all months that have orders, with those of history.
    months: Vec<String>,
    parents: BTreeMap<Item, Vec<Parent>>,
    /// By product and month: what is to be made of it.
    product_totals: Vec<Vec<Cell>>,
    /// The code of the item whose lines are being written.
    code: &'w str,
    is_first_line: bool,
}

/// Also returns each part's lines.
pub(super) fn write<'a>(context: &'a Context, parts: &PartsTab) -> Option<(Page<'a>, Vec<OrderLines>)> {
    let demand = context.plant.demand.as_ref()?;
    let months = (0..demand.calendar.months).map(|month| demand.calendar.name(month, context.theme.language)).collect();
    let mut parents: BTreeMap<Item, Vec<Parent>> = BTreeMap::new();
    for (index, product) in demand.products.iter().enumerate() {
        for &Component { item, quantity, validity } in &product.components {
            parents.entry(item).or_default().push(Parent { product: index, quantity, validity });
        }
    }

    let mut page = context.page(Tab::Orders, supply::ORDERS_NOTE);
    let mut table = page.table(HEADING_ROW);
    table.declare(supply::ITEM, NumberFormat::Text);
    table.declare(supply::LINE, NumberFormat::Text);
    if !parents.is_empty() {
        table.declare(Field::QuantityPer, NumberFormat::General);
    }
    let mut writer = OrdersWriter {
        context,
        table,
        demand,
        months,
        parents,
        product_totals: Vec::new(),
        code: "",
        is_first_line: true,
    };
    for (index, product) in demand.products.iter().enumerate() {
        let mut total = writer.write_ordered(Item::Product(index), &product.code, &product.orders);
        if product.stock > 0.0 {
            total = writer.write_less_stock(&total, product.stock);
        }
        writer.product_totals.push(total);
    }
    let lines = context.plant.part_ids().map(|part| writer.write_part(part, &parts.of(part).extras)).collect();
    writer.table.add_filter();
    page.freeze(HEADING_ROW, 2);
    Some((page, lines))
}

impl<'w> OrdersWriter<'w, '_, '_> {
    /// Writes a line of the present item. `write_figures` gets the line and the months' names.
    fn write_line(
        &mut self,
        name: &str,
        role: Role,
        write_figures: impl FnOnce(&mut Line, &[String]) -> Vec<Cell>,
    ) -> Vec<Cell> {
        let mut line = if self.is_first_line { self.table.line(Role::Body) } else { self.table.continuation_line() };
        line.role = if self.is_first_line { Role::Strong } else { Role::Repeat };
        line.text(supply::ITEM, self.code);
        self.is_first_line = false;
        line.role = role;
        line.text(supply::LINE, name);
        write_figures(&mut line, &self.months)
    }

    /// Writes a line of formulas, each from its month's number and the cell of the month before.
    fn write_formulas(
        &mut self,
        name: Text,
        number_format: NumberFormat,
        figure: impl FnMut(usize, Option<Cell>) -> Formula,
    ) -> Vec<Cell> {
        self.write_line(self.context.say(name), Role::Body, |line, months| line.by_month(months, number_format, figure))
    }

    /// Writes a part's last line, and returns its cells of the planned months.
    fn write_needs(&mut self, need: impl Fn(usize) -> Formula) -> Vec<Cell> {
        let has_quantities = !self.parents.is_empty();
        let needs = self.write_line(self.context.say(supply::BLANKS_NEEDED), Role::Shaded, |line, months| {
            // An empty cell carries the shading across the column of quantities.
            if has_quantities {
                line.words(Field::QuantityPer, "", NumberFormat::General);
            }
            line.by_month(months, NumberFormat::Whole, |month, _| need(month))
        });
        needs[self.demand.first..].to_vec()
    }

    /// Starts an item with what is ordered of it, directly and within products. Returns the cells of the sum.
    fn write_ordered(&mut self, item: Item, code: &'w str, orders: &[f64]) -> Vec<Cell> {
        self.code = code;
        self.is_first_line = true;
        let parents = self.parents.get(&item).cloned().unwrap_or_default();
        let mut lines = Vec::new();
        if parents.is_empty() || orders.iter().any(|&order| order != 0.0) {
            let number_format = format_for(orders.iter().copied());
            let name = self.context.say(supply::ORDERED);
            lines.push(
                self.write_line(name, Role::Body, |line, months| line.given_by_month(months, orders, number_format)),
            );
        }
        let calendar = self.demand.calendar;
        for Parent { product, quantity, validity } in parents {
            let holds: Vec<bool> = (0..calendar.months).map(|month| validity.holds_in(calendar.count(month))).collect();
            let name = self.name_of_line(&self.demand.products[product].code, &holds);
            let made = self.product_totals[product].clone();
            let number_format = format_for(made.iter().map(|made| made.value * quantity));
            lines.push(self.write_line(&name, Role::Body, |line, months| {
                let quantity = line.given(Field::QuantityPer, quantity, NumberFormat::General);
                line.by_month(months, number_format, |month, _| {
                    if holds[month] { quantity * made[month] } else { Formula::zero() }
                })
            }));
        }
        if lines.len() == 1 {
            return lines.remove(0);
        }
        let number_format = format_for(lines.iter().flatten().map(|cell| cell.value));
        self.write_formulas(supply::IN_ALL, number_format, |month, _| Formula::sum_of(&lines, |line| line[month]))
    }

    /// `holds` tells, by month, whether the line of the product's bill holds.
    fn name_of_line(&self, product: &str, holds: &[bool]) -> String {
        let first = holds.iter().position(|&holds| holds);
        let last = holds.iter().rposition(|&holds| holds);
        match first.zip(last) {
            None => self.context.fill(supply::WITHIN_AT_OTHER_TIMES, &[&product]),
            Some(_) if !holds.contains(&false) => self.context.fill(supply::WITHIN, &[&product]),
            Some((only, last)) if only == last => {
                self.context.fill(supply::WITHIN_FOR_A_MONTH, &[&product, &self.months[only]])
            }
            Some((first, last)) => {
                self.context.fill(supply::WITHIN_FOR_A_TIME, &[&product, &self.months[first], &self.months[last]])
            }
        }
    }

    /// Writes how a product's stock covers its earliest orders. Returns the cells of what is left to make.
    fn write_less_stock(&mut self, ordered: &[Cell], stock: f64) -> Vec<Cell> {
        let number_format = format_for(ordered.iter().map(|cell| cell.value).chain([stock]));
        let in_stock = self.write_line(self.context.say(supply::IN_STOCK_AT_START), Role::Body, |line, months| {
            let mut cells = vec![line.given(&months[0], stock, number_format)];
            for (month, name) in months.iter().enumerate().skip(1) {
                let left = (cells[month - 1] - ordered[month - 1]).at_least_zero();
                cells.push(line.figure(name, left, number_format));
            }
            cells
        });
        self.write_formulas(supply::TO_MAKE, number_format, |month, _| {
            (ordered[month] - in_stock[month]).at_least_zero()
        })
    }

    fn write_part(&mut self, id: PartId, extras: &ExtraCells) -> OrderLines {
        let part = &self.context.plant[id];
        let ordered = self.write_ordered(Item::Part(id), &part.code, &self.demand.orders[id.0]);
        let number_format = format_for(ordered.iter().map(|cell| cell.value));
        // With one part to a blank, no rejects and no reserve, whole orders are the needs.
        if part.is_plain() && number_format == NumberFormat::Whole {
            return OrderLines { needs: self.write_needs(|month| ordered[month].into()), totals: None };
        }

        let ordered_so_far =
            self.write_formulas(supply::ORDERED_SO_FAR, number_format, |month, before| ordered[month].plus(before));
        let used = self.write_formulas(supply::USED_SO_FAR, NumberFormat::Whole, |month, _| {
            blanks_for(ordered_so_far[month], extras)
        });
        if part.reserves.is_empty() {
            return OrderLines { needs: self.write_needs(|month| Formula::increase(&used, month)), totals: None };
        }

        let mut with_reserve = self.write_reserve(&used, extras);
        if !part.dips.is_empty() {
            with_reserve = self.write_drawings(&with_reserve, &part.dips);
        }
        let needs = self.write_needs(|month| Formula::increase(&with_reserve, month));
        let first = self.demand.first;
        let totals = RunningTotals { used: used[first..].to_vec(), with_reserve: with_reserve[first..].to_vec() };
        OrderLines { needs, totals: Some(totals) }
    }

    /// Writes the reserve that is wanted, and returns the running total of the blanks with it.
    fn write_reserve(&mut self, used_so_far: &[Cell], extras: &ExtraCells) -> Vec<Cell> {
        let mut used = Vec::new();
        if extras.contains_key(&Field::SafetyDays) {
            used = self
                .write_formulas(supply::USED, NumberFormat::Whole, |month, _| Formula::increase(used_so_far, month));
        }
        let first = self.demand.first;
        let wanted = self.write_formulas(supply::RESERVE_WANTED, NumberFormat::Whole, |month, _| {
            if month < first { Formula::zero() } else { reserve_wanted(extras, &used, month) }
        });
        // Blanks cannot be uncut, so the total never falls.
        self.write_formulas(supply::HAD_SO_FAR, NumberFormat::Whole, |month, before| {
            let total = used_so_far[month] + wanted[month];
            match before {
                Some(before) => total.at_least(before),
                None => total,
            }
        })
    }

    /// Writes what is `drawn` from the reserve in each planned month, and returns the running total less that.
    fn write_drawings(&mut self, with_reserve: &[Cell], drawn: &[f64]) -> Vec<Cell> {
        let first = self.demand.first;
        let drawn = self.write_formulas(books::DRAWN, NumberFormat::Whole, |month, _| {
            if month < first { Formula::zero() } else { drawn[month - first].into() }
        });
        self.write_formulas(books::HAD_AFTER_DRAWING, NumberFormat::Whole, |month, _| {
            with_reserve[month] - drawn[month]
        })
    }
}

/// A line shows decimal places only where some figure of it has them.
fn format_for(mut figures: impl Iterator<Item = f64>) -> NumberFormat {
    if figures.all(|figure| (figure - figure.round()).abs() < 1e-6) {
        NumberFormat::Whole
    } else {
        NumberFormat::TwoDecimals
    }
}

/// The whole blanks that give so many good parts.
fn blanks_for(good_parts: Cell, extras: &ExtraCells) -> Formula {
    let good_share = extras.get(&Field::RejectRate).map(|&rate| Formula::from(1.0) - rate);
    let blanks = match (extras.get(&Field::PartsPerBlank), good_share) {
        (Some(&parts_per_blank), Some(good_share)) => good_parts / (parts_per_blank * good_share),
        (Some(&parts_per_blank), None) => good_parts / parts_per_blank,
        (None, Some(good_share)) => good_parts / good_share,
        (None, None) => good_parts.into(),
    };
    blanks.rounded_up_whole()
}

/// The greater of the safety stock and the use of the safety days after a month. `used` is by month.
fn reserve_wanted(extras: &ExtraCells, used: &[Cell], month: usize) -> Formula {
    let for_days = extras.get(&Field::SafetyDays).map(|&days| use_of_days(days, used, month));
    let wanted = match (for_days, extras.get(&Field::SafetyStock)) {
        (Some(for_days), Some(&stock)) => for_days.at_least(stock),
        (Some(for_days), None) => for_days,
        (None, Some(&stock)) => stock.into(),
        (None, None) => return Formula::zero(),
    };
    wanted.rounded_up_whole()
}

/// The blanks that are used in so many days after a month: those of some whole months, and a share of the last.
fn use_of_days(days: Cell, used: &[Cell], month: usize) -> Formula {
    let later_months: Vec<usize> = shares_ahead(days.value, month, used.len()).map(|(later, _)| later).collect();
    let Some((&last, whole_months)) = later_months.split_last() else { return Formula::zero() };
    let mut share_of_last = days / DAYS_PER_MONTH;
    if !whole_months.is_empty() {
        share_of_last = share_of_last - whole_months.len() as f64;
    }
    let mut terms: Vec<Formula> = whole_months.iter().map(|&later| used[later].into()).collect();
    terms.push(share_of_last * used[last]);
    Formula::add_up(terms)
}

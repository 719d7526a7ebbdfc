//! The Products tab: bills of materials, flat or with levels.
//!
//! `links` finds what holds what, `revisions` keeps one bill of each product, `slips` asks about codes that may be
//! mistyped, and `order` sorts the products from the top down.

mod links;
mod order;
mod revisions;
mod slips;
mod validity;

use super::parts::Parts;
use crate::fields::{Field, Topic};
use crate::input::codes::Codes;
use crate::input::grid::{CellRef, Row};
use crate::input::table::Table;
use crate::input::value::Value;
use crate::journal::Journal;
use crate::plant::{Calendar, Component, DatedOrder, Item, PartId, Product, Start, Validity};
use crate::problem::Place;
use crate::text::{faults, reading};
use links::Link;
use slips::Suspect;
use std::collections::BTreeMap;

const MOST_ROWS: usize = 200_000;

#[derive(Default)]
pub(super) struct Products {
    codes: Codes,
    /// As they were first named.
    list: Vec<Product>,
    /// Each before those that it holds.
    order: Vec<usize>,
    /// Products that may be a slip for another, should nothing lead to them.
    suspects: Vec<Suspect>,
    /// The first cell that ends a line of a bill.
    first_end: Option<Place>,
}

/// One tab of bills.
struct Bill<'t, 'a> {
    table: &'t Table<'a>,
    rows: Vec<&'a Row>,
    links: Vec<Link<'a>>,
    /// By link: its product.
    holders: Vec<Option<usize>>,
}

impl Products {
    pub fn read<'a>(tables: &[Table<'a>], parts: &Parts, journal: &mut Journal) -> Products {
        // All products are defined first, as one tab's component may be another tab's product.
        let mut products = Products::default();
        let mut bills: Vec<Bill> = Vec::new();
        for table in tables {
            bills.extend(products.define_holders(table, parts, &bills, journal));
        }
        // By product and component.
        let mut places = vec![Vec::new(); products.list.len()];
        for bill in &bills {
            products.add_components(bill, parts, &mut places, journal);
        }
        products.order = order::holders_first(&products.list, &places, journal);
        for bill in &bills {
            bill.table.account(Topic::Products, &bill.rows, journal);
        }
        products
    }

    pub fn set_dated_orders(&mut self, product: usize, orders: Vec<DatedOrder>) {
        self.list[product].dated_orders = orders;
    }

    /// None where the table cannot be read. A product that an `earlier` tab lists is not listed again.
    fn define_holders<'t, 'a>(
        &mut self,
        table: &'t Table<'a>,
        parts: &Parts,
        earlier: &[Bill],
        journal: &mut Journal,
    ) -> Option<Bill<'t, 'a>> {
        let mut rows = table.records(&|value| parts.find(value).is_some(), journal);
        rows.retain(|row| table.keeps(row, Topic::Products, journal));
        if rows.is_empty() {
            table.ask_of_answers(journal);
        }
        let first_too_many = || table.key(rows[MOST_ROWS]).place();
        if super::exceeds(rows.len(), MOST_ROWS, Topic::Products, first_too_many, journal)
            || !table.require(Field::Part, journal)
        {
            return None;
        }

        let mut links = links::of(table, &rows, journal);
        revisions::keep_one_bill_each(table, &mut links, journal);
        revisions::ask_of_repeats(table, &links, parts, journal);
        links.retain(|link| !is_own_blank(table, link, parts));
        self.drop_listed(table, &mut links, earlier, journal);
        let holders: Vec<Option<usize>> = links.iter().map(|link| self.define(link.holder, parts, journal)).collect();
        if let Some(names) = table.column_of_product_names() {
            for (link, holder) in links.iter().zip(&holders) {
                if let Some((holder, name)) = holder.zip(table.grid.cell(link.row, names.index).text()) {
                    self.codes.give_name(holder, name);
                }
            }
        }
        self.suspects.extend(slips::suspects(table, &links, &holders, &self.codes));
        Some(Bill { table, rows, links, holders })
    }

    /// The tabs of two products both list an assembly that they share. It must be the same on both.
    fn drop_listed<'a>(&self, table: &Table<'a>, links: &mut Vec<Link<'a>>, earlier: &[Bill], journal: &mut Journal) {
        let product_of = |link: &Link| self.find(link.holder.value()?);
        let mut repeats: BTreeMap<usize, Vec<Link>> = BTreeMap::new();
        for link in links.extract_if(.., |link| product_of(link).is_some()) {
            repeats.entry(product_of(&link).unwrap_or_default()).or_default().push(link);
        }
        for (product, repeat) in repeats {
            let Some(bill) = earlier.iter().find(|bill| bill.holders.contains(&Some(product))) else { continue };
            let first: Vec<Link> =
                bill.links.iter().copied().filter(|link| product_of(link) == Some(product)).collect();
            if links::contents(bill.table, &first) == links::contents(table, &repeat) {
                journal.pass_over(repeat[0].component.place(), reading::ROWS_REPEATED);
            } else {
                let other = format!("{}!{}", bill.table.grid.name, first[0].holder.address());
                journal.error(repeat[0].holder.place(), faults::TWO_BILLS, &[&repeat[0].holder.quoted(), &other]);
            }
        }
    }

    fn add_components(&mut self, bill: &Bill, parts: &Parts, places: &mut [Vec<Place>], journal: &mut Journal) {
        let table = bill.table;
        let mut bought_in = Vec::new();
        for (link, &holder) in bill.links.iter().zip(&bill.holders) {
            let code = link.component.required(Field::Part, journal);
            let (Some(holder), Some(code)) = (holder, code) else { continue };
            let Some(item) = self.item(code, parts) else {
                journal.pass_over(link.component.place(), reading::ROWS_BOUGHT_IN);
                bought_in.push(link.component);
                continue;
            };
            let validity = validity::of(table, link.row, journal);
            if validity.until < Validity::ALWAYS.until {
                self.first_end.get_or_insert_with(|| table.cell_or_key(link.row, Field::Until).place());
            }
            let components = &mut self.list[holder].components;
            components.push(Component { item, quantity: link.quantity(table, journal), validity });
            places[holder].resize(components.len(), link.component.place());
        }
        slips::ask_of_components(table, &bought_in, [&parts.codes, &self.codes], journal);
    }

    /// A part that holds other things is a product too, with its own blank for a component.
    fn define(&mut self, cell: CellRef, parts: &Parts, journal: &mut Journal) -> Option<usize> {
        let code = cell.required(Field::Product, journal)?;
        if let Some(known) = self.find(code) {
            return Some(known);
        }
        let at = self.codes.define(cell, code, journal)?;
        let mut components = Vec::new();
        if let Some(part) = parts.codes.find(code) {
            components.push(Component { item: Item::Part(PartId(part)), quantity: 1.0, validity: Validity::ALWAYS });
        }
        self.list.push(Product {
            code: self.codes.text(at).to_owned(),
            orders: Vec::new(),
            dated_orders: Vec::new(),
            stock: 0.0,
            components,
        });
        Some(at)
    }

    fn item(&self, code: &Value, parts: &Parts) -> Option<Item> {
        let part = || parts.find(code).map(Item::Part);
        self.find(code).map(Item::Product).or_else(part).or_else(|| self.identify(code).map(Item::Product))
    }

    pub fn find(&self, code: &Value) -> Option<usize> {
        self.codes.find(code)
    }

    /// By its code or its name, as an export may give them.
    pub fn identify(&self, code: &Value) -> Option<usize> {
        self.codes.identify(code)
    }

    /// The code that an unknown one is likely a slip for.
    pub fn near(&self, cell: CellRef, journal: &Journal) -> Option<&str> {
        self.codes.near(cell, journal)
    }

    /// The part that a product is, where it holds no other.
    pub fn as_part(&self, product: usize, parts: &Parts) -> Option<PartId> {
        let Product { code, components, .. } = &self.list[product];
        if components.len() != 1 {
            return None;
        }
        parts.codes.find(&Value::text(code)?).map(PartId)
    }

    pub fn orders_mut(&mut self, product: usize, months: usize) -> &mut [f64] {
        let orders = &mut self.list[product].orders;
        orders.resize(months, 0.0);
        orders
    }

    pub fn add_stock(&mut self, product: usize, pieces: f64) {
        self.list[product].stock += pieces;
    }

    /// To be called once the orders are read.
    pub fn check_against_orders(&mut self, calendar: Calendar, journal: &mut Journal) {
        slips::ask_of_products(&self.suspects, &order::used(&self.list, &self.order), journal);
        if !matches!(calendar.start, Start::Dated(_)) {
            if let Some(place) = &self.first_end {
                journal.doubt(place.clone(), faults::BILL_DATES_WITHOUT_YEAR, &[]);
            }
            for component in self.list.iter_mut().flat_map(|product| &mut product.components) {
                component.validity = Validity::ALWAYS;
            }
        }
    }

    /// Those that are ordered or held by one that is, each before those that it holds.
    pub fn into_ordered(self) -> Vec<Product> {
        order::in_use(self.list, &self.order)
    }

    pub fn orders(&mut self) -> impl Iterator<Item = &mut Vec<f64>> {
        self.list.iter_mut().map(|product| &mut product.orders).filter(|orders| !orders.is_empty())
    }

    /// By part: what these quantities of items come to, by the bills of the month that has this number.
    ///
    /// The parts come first among the items.
    pub fn in_parts(&self, parts: usize, month: usize, quantities: impl Iterator<Item = (usize, f64)>) -> Vec<f64> {
        let mut sums = vec![0.0; parts + self.list.len()];
        for (item, quantity) in quantities {
            sums[item] += quantity;
        }
        for &at in &self.order {
            for component in self.list[at].components.iter().filter(|component| component.validity.holds_in(month)) {
                let held = match component.item {
                    Item::Product(held) => parts + held,
                    Item::Part(part) => part.0,
                };
                sums[held] += component.quantity * sums[parts + at];
            }
        }
        sums.truncate(parts);
        sums
    }
}

/// A finished part may have the code of its own blank.
fn is_own_blank<'a>(table: &Table<'a>, link: &Link<'a>, parts: &Parts) -> bool {
    let Some(code) = link.component.value() else { return false };
    link.holder.value() == Some(code)
        && parts.codes.find(code).is_some()
        && table.cell(link.row, Field::QuantityPer).is_none_or(|cell| cell.quoted() == "1")
}

//! The Products tab: bills of materials, flat or with levels.

mod links;
mod order;

use super::parts::Parts;
use crate::fields::{Field, Topic};
use crate::input::codes::{Codes, Slips};
use crate::input::grid::CellRef;
use crate::input::table::Table;
use crate::input::value::Value;
use crate::journal::Journal;
use crate::plant::{Item, PartId, Product};
use crate::question::Question;
use crate::text::{answers, faults, questions, reading};
use links::Link;

const MOST_ROWS: usize = 200_000;

#[derive(Default)]
pub(super) struct Products {
    codes: Codes,
    /// As they were first named.
    list: Vec<Product>,
    /// Each before those that it holds.
    order: Vec<usize>,
}

impl Products {
    pub fn read<'a>(table: &Table<'a>, parts: &Parts, journal: &mut Journal) -> Products {
        let mut products = Products::default();
        let mut rows = table.records(&|value| parts.find(value).is_some(), journal);
        rows.retain(|row| table.keeps(row, Topic::Products, journal));
        let too_many =
            super::exceeds(rows.len(), MOST_ROWS, Topic::Products, || table.key(rows[MOST_ROWS]).place(), journal);
        if too_many || !table.require(Field::Part, journal) {
            return products;
        }
        let links = links::of(table, &rows, journal);
        // A finished part may have the code of its own blank.
        links::ask_of_repeats(
            table,
            &links,
            |cell| cell.value().is_some_and(|code| parts.find(code).is_some()),
            journal,
        );
        let links: Vec<Link> = links.into_iter().filter(|link| !is_own_blank(table, link, parts)).collect();
        let holders: Vec<Option<usize>> =
            links.iter().map(|link| products.define(link.holder, parts, journal)).collect();
        let mut places = vec![Vec::new(); products.list.len()];
        let (mut bought_in, slips) = (Vec::new(), Slips::of(&parts.codes));
        for (link, holder) in links.iter().zip(holders) {
            let Some((holder, code)) = holder.zip(link.component.required(Field::Part, journal)) else { continue };
            match products.find(code).map(Item::Product).or(parts.find(code).map(Item::Part)) {
                Some(item) => {
                    let components = &mut products.list[holder].components;
                    components.push((item, link.quantity(table, journal)));
                    places[holder].resize(components.len(), link.component.place());
                }
                None => bought_in.push(link.component),
            }
        }
        for cell in bought_in {
            journal.pass_over(cell.place(), reading::ROWS_BOUGHT_IN);
            if let Some(part) = slips.near(&cell.quoted()) {
                let question = Question::of_value(table.heading_over(cell), cell, questions::WHAT_VALUE)
                    .offering([answers::BOUGHT_IN]);
                journal.ask(question, faults::BOUGHT_OR_MISSPELT, &[&cell.quoted(), &parts.codes.text(part)]);
            }
        }
        products.order = order::holders_first(&products.list, &places, journal);
        table.account(Topic::Products, &rows, journal);
        products
    }

    /// A part that holds other things is a product too, with its own blank for a component.
    fn define(&mut self, cell: CellRef, parts: &Parts, journal: &mut Journal) -> Option<usize> {
        let code = cell.required(Field::Product, journal)?;
        self.find(code).or_else(|| {
            let at = self.codes.define(cell, code, journal)?;
            let components = parts.codes.find(code).map(|part| (Item::Part(PartId(part)), 1.0)).into_iter().collect();
            self.list.push(Product { code: self.codes.text(at).to_owned(), orders: Vec::new(), components });
            Some(at)
        })
    }

    pub fn find(&self, code: &Value) -> Option<usize> {
        self.codes.find(code)
    }

    /// The part that a product is, where it holds no other.
    pub fn as_part(&self, product: usize, parts: &Parts) -> Option<PartId> {
        let Product { code, components, .. } = &self.list[product];
        parts.codes.find(&Value::text(code)?).map(PartId).filter(|_| components.len() == 1)
    }

    pub fn orders_mut(&mut self, product: usize, months: usize) -> &mut [f64] {
        self.list[product].orders.resize(months, 0.0);
        &mut self.list[product].orders
    }

    /// Those that are ordered or held by one that is, each before those that it holds.
    pub fn into_ordered(self) -> Vec<Product> {
        order::in_use(self.list, &self.order)
    }

    pub fn orders(&mut self) -> impl Iterator<Item = &mut Vec<f64>> {
        self.list.iter_mut().map(|product| &mut product.orders).filter(|orders| !orders.is_empty())
    }

    /// By part: what these quantities of items come to. The parts come first among the items.
    pub fn in_parts(&self, parts: usize, quantities: impl Iterator<Item = (usize, f64)>) -> Vec<f64> {
        let mut sums = vec![0.0; parts + self.list.len()];
        quantities.for_each(|(item, quantity)| sums[item] += quantity);
        for &at in &self.order {
            for &(item, quantity) in &self.list[at].components {
                let held = match item {
                    Item::Product(held) => parts + held,
                    Item::Part(part) => part.0,
                };
                sums[held] += quantity * sums[parts + at];
            }
        }
        sums.truncate(parts);
        sums
    }
}

fn is_own_blank<'a>(table: &Table<'a>, link: &Link<'a>, parts: &Parts) -> bool {
    let is_one = table.cell(link.row, Field::QuantityPer).is_none_or(|cell| cell.quoted() == "1");
    is_one
        && link
            .component
            .value()
            .is_some_and(|code| link.holder.value() == Some(code) && parts.codes.find(code).is_some())
}

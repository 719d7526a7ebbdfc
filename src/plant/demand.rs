//! From orders to blanks: the stage between the reader and the solver, which sees only needs.
//!
//! A product's stock covers its earliest orders, and only the rest is passed down its bill.
//!
//! With C(k) a part's orders through month k, its own and those within products, and S(k) its reserve:
//!
//! ```text
//! B(k) = ceil(C(k) / (parts per blank × (1 − reject rate)))    blanks used
//! T(k) = max(T(k−1), B(k) + S(k))                              blanks to be had
//! ```
//!
//! A planned month's need is T(k) − T(k−1). A month of history only uses blanks, so there T is B.

use super::days::{DatedOrder, OrderDays};
use super::{Calendar, Part, PartId, Plant};
use crate::fields::Field;

pub(crate) const DAYS_PER_MONTH: f64 = 30.0;
/// A count is rounded to so many places before it is rounded up, as 97 / 0.97 is not quite 100.
pub(crate) const COUNT_PLACES: i32 = 5;
/// Of the reserve.
const SLIGHT_DIP: f64 = 0.5;
const USAGE: [Field; 4] = [Field::PartsPerBlank, Field::RejectRate, Field::SafetyStock, Field::SafetyDays];

/// The orders as they were read, for a plant whose needs are worked out from them.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Demand {
    /// With the months of history, which come before `first`.
    pub calendar: Calendar,
    pub first: usize,
    /// Each before those that it holds.
    pub products: Vec<Product>,
    /// By part and month: what is ordered of the part itself.
    pub orders: Vec<Vec<f64>>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Product {
    pub code: String,
    /// By month, or empty where it is only ever held by others.
    pub orders: Vec<f64>,
    /// Those of the first planned month that have a day.
    pub dated_orders: Vec<DatedOrder>,
    /// Finished and in store before the first month. It covers the earliest orders.
    pub stock: f64,
    pub components: Vec<Component>,
}

/// One line of a bill.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Component {
    pub item: Item,
    /// In one product.
    pub quantity: f64,
    pub validity: Validity,
}

/// The first and the last month in which a line of a bill holds, numbered as [`Calendar::count`] does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Validity {
    pub from: usize,
    pub until: usize,
}

impl Validity {
    pub const ALWAYS: Validity = Validity { from: 0, until: usize::MAX };

    pub fn holds_in(self, month: usize) -> bool {
        (self.from..=self.until).contains(&month)
    }
}

/// By month or by day: what must be made to meet all that is `ordered` of a product, of which some is `in_store`.
fn to_make(ordered: &[f64], mut in_store: f64) -> Vec<f64> {
    let mut to_make = Vec::new();
    for &ordered in ordered {
        let taken = ordered.min(in_store);
        in_store -= taken;
        to_make.push(ordered - taken);
    }
    to_make
}

/// All that is ordered of each item, directly and in products, by month or by day.
struct Ordered {
    products: Vec<Vec<f64>>,
    parts: Vec<Vec<f64>>,
}

impl Ordered {
    fn of_mut(&mut self, item: Item) -> &mut [f64] {
        match item {
            Item::Product(product) => &mut self.products[product],
            Item::Part(part) => &mut self.parts[part.0],
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Item {
    Product(usize),
    Part(PartId),
}

pub(crate) fn rounded_up(count: f64) -> f64 {
    let scale = 10_f64.powi(COUNT_PLACES);
    ((count * scale).round() / scale).ceil()
}

impl Part {
    /// Whether one that is ordered is simply one blank that is needed.
    pub fn is_plain(&self) -> bool {
        USAGE.iter().all(|&field| self.extras.given(field).is_none())
    }

    /// From one blank.
    pub fn good_parts(&self) -> f64 {
        self.extras.get(Field::PartsPerBlank) * (1.0 - self.extras.get(Field::RejectRate))
    }

    /// A slight dip into the reserve is left until the month of the part's `next_run`, and causes no run of its own.
    pub fn draw_on_reserve(&mut self, next_run: usize) {
        let mut short = -self.opening_stock;
        let mut dips = vec![0.0; self.reserves.len()];
        for month in 0..next_run.min(dips.len()) {
            short += self.needs[month];
            if short > SLIGHT_DIP * self.reserves[month] {
                break;
            }
            dips[month] = short.max(0.0);
        }
        subtract(&mut self.needs, &steps(&dips));
        subtract(&mut self.reserves, &dips);
        self.dips = if dips.iter().any(|&dip| dip > 0.0) { dips } else { Vec::new() };
    }

    /// In the store at a planned month's end, beyond what the plan's flows show.
    pub fn reserve(&self, month: usize) -> f64 {
        self.reserves.get(month).copied().unwrap_or(0.0)
    }
}

impl Demand {
    /// By month. Each row of the bills is visited once.
    fn ordered(&self) -> Ordered {
        let months = self.calendar.months;
        let own =
            |product: &Product| if product.orders.is_empty() { vec![0.0; months] } else { product.orders.clone() };
        let mut ordered = Ordered { products: self.products.iter().map(own).collect(), parts: self.orders.clone() };
        for (at, product) in self.products.iter().enumerate() {
            let made = to_make(&ordered.products[at], product.stock);
            for component in &product.components {
                let totals = ordered.of_mut(component.item);
                for month in (0..months).filter(|&month| component.validity.holds_in(self.calendar.count(month))) {
                    totals[month] += component.quantity * made[month];
                }
            }
        }
        ordered
    }

    /// The same by day of the first planned month. `dated` are the parts' own orders that have a day.
    fn ordered_by_day(&self, by_month: &Ordered, dated: &[Vec<DatedOrder>], days: &OrderDays) -> Ordered {
        let mut ordered = Ordered { products: Vec::new(), parts: Vec::new() };
        for product in &self.products {
            let total = product.orders.get(self.first).copied().unwrap_or(0.0);
            ordered.products.push(days.spread(&product.dated_orders, total));
        }
        for (orders, dated) in self.orders.iter().zip(dated) {
            ordered.parts.push(days.spread(dated, orders[self.first]));
        }

        let month = self.calendar.count(self.first);
        for (at, product) in self.products.iter().enumerate() {
            let taken_before: f64 = by_month.products[at][..self.first].iter().sum();
            let made = to_make(&ordered.products[at], (product.stock - taken_before).max(0.0));
            for component in product.components.iter().filter(|component| component.validity.holds_in(month)) {
                for (total, made) in ordered.of_mut(component.item).iter_mut().zip(&made) {
                    *total += component.quantity * made;
                }
            }
        }
        ordered
    }
}

/// The share of each month from the next on that falls within so many days. The last month's rate goes on.
pub(crate) fn shares_ahead(days: f64, month: usize, months: usize) -> impl Iterator<Item = (usize, f64)> {
    let ahead = days / DAYS_PER_MONTH;
    (0..ahead.ceil() as usize).map(move |step| ((month + 1 + step).min(months - 1), (ahead - step as f64).min(1.0)))
}

fn subtract(figures: &mut [f64], others: &[f64]) {
    for (figure, other) in figures.iter_mut().zip(others) {
        *figure -= other;
    }
}

/// What each of these running totals adds to the one before it.
fn steps(totals: &[f64]) -> Vec<f64> {
    let before = [0.0].iter().chain(totals);
    totals.iter().zip(before).map(|(total, before)| total - before).collect()
}

impl Plant {
    /// Takes each part's needs for its own orders, and works out the blanks. The months before `first` are history.
    ///
    /// `dated` is by part: those of its orders for the month `first` that have a day.
    pub fn meet_orders(&mut self, products: Vec<Product>, dated: &[Vec<DatedOrder>], first: usize) {
        let orders = self.parts.iter().map(|part| part.needs.clone()).collect();
        let demand = Demand { calendar: self.calendar, first, products, orders };
        let by_month = demand.ordered();
        for (part, ordered) in self.parts.iter_mut().zip(&by_month.parts) {
            part.meet(ordered, first);
        }
        let order_days = OrderDays::new(&self.days, self.calendar.first_day(first));
        self.days.ordered = demand.ordered_by_day(&by_month, dated, &order_days).parts;
        let is_plain = demand.products.is_empty() && self.parts.iter().all(Part::is_plain);
        self.demand = (!is_plain).then_some(demand);
    }

    pub fn has_reserves(&self) -> bool {
        self.parts.iter().any(|part| !part.reserves.is_empty())
    }

    /// The same plant, were it to keep no blanks in hand.
    pub fn without_reserves(&self) -> Plant {
        let mut plant = Plant { demand: None, scenarios: Vec::new(), ..self.clone() };
        for part in &mut plant.parts {
            let growth = steps(&std::mem::take(&mut part.reserves));
            subtract(&mut part.needs, &growth);
        }
        plant
    }
}

impl Part {
    fn meet(&mut self, ordered: &[f64], first: usize) {
        let good_parts = self.good_parts();
        let so_far = ordered.iter().scan(0.0, |sum, ordered| {
            *sum += ordered;
            Some(rounded_up(*sum / good_parts))
        });
        let used_so_far: Vec<f64> = so_far.collect();
        let used = steps(&used_so_far);
        let mut to_be_had = used_so_far.clone();
        for month in first..used.len() {
            let ahead = shares_ahead(self.extras.get(Field::SafetyDays), month, used.len());
            let by_days: f64 = ahead.map(|(later, share)| share * used[later]).sum();
            let reserve = rounded_up(by_days.max(self.extras.get(Field::SafetyStock)));
            let before = month.checked_sub(1).map_or(0.0, |before| to_be_had[before]);
            to_be_had[month] = before.max(used_so_far[month] + reserve);
        }
        self.needs = steps(&to_be_had);
        let reserves: Vec<f64> = (first..used.len()).map(|month| to_be_had[month] - used_so_far[month]).collect();
        self.reserves = if reserves.iter().any(|&reserve| reserve > 0.0) { reserves } else { Vec::new() };
    }
}

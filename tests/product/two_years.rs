//! Two years of a simulated plant that keeps books of its own, which cutplan must agree with in every month.
//!
//! The plant uses more or less than its forecast, cuts short, loses blanks and sheets, and orders more or less than it
//! is advised. Its supplier delivers late and short. Its planner pastes exports at the right time and at the wrong one.
//! Nothing here calls on cutplan's arithmetic: the plant only counts what comes and goes.

use crate::reports::said;
use crate::support::book::Book;
use crate::support::form::Form;
use crate::support::{Desk, assert_near};
use fastrand::Rng;
use serde_json::Value;

const MONTHS: usize = 24;
const HORIZON: usize = 4;
const BUNDLE: f64 = 10.0;

struct Material {
    code: &'static str,
    lead: usize,
}

const MATERIALS: [Material; 2] = [Material { code: "Thin", lead: 1 }, Material { code: "Thick", lead: 2 }];

struct Part {
    code: &'static str,
    material: usize,
    weight: f64,
}

const PARTS: [Part; 4] = [
    Part { code: "A", material: 0, weight: 12.0 },
    Part { code: "B", material: 0, weight: 4.0 },
    Part { code: "C", material: 1, weight: 11.0 },
    Part { code: "D", material: 1, weight: 7.0 },
];

struct Pattern {
    code: &'static str,
    material: usize,
    blanks: [f64; 4],
}

const PATTERNS: [Pattern; 6] = [
    Pattern { code: "FA", material: 0, blanks: [6.0, 0.0, 0.0, 0.0] },
    Pattern { code: "FB", material: 0, blanks: [0.0, 20.0, 0.0, 0.0] },
    Pattern { code: "FC", material: 1, blanks: [0.0, 0.0, 7.0, 0.0] },
    Pattern { code: "FD", material: 1, blanks: [0.0, 0.0, 0.0, 12.0] },
    Pattern { code: "N1", material: 0, blanks: [6.0, 6.0, 0.0, 0.0] },
    Pattern { code: "N2", material: 1, blanks: [0.0, 0.0, 6.0, 4.0] },
];

/// How the planner tells cutplan of the plant's purchase orders.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Orders {
    /// In a list that keeps the orders which have come, or drops them.
    WholeList,
    OpenList,
    /// In the month's report.
    Typed,
}

#[derive(Clone, Copy, Debug)]
struct Habits {
    orders: Orders,
    /// The planner exports the stock each month. One who does not types the counts that differ into the report.
    exports_stock: bool,
}

#[derive(Clone)]
struct Order {
    material: usize,
    placed: usize,
    due: usize,
    sheets: f64,
    received: f64,
}

/// What the plant has on one day. Blanks below zero are owed.
#[derive(Clone)]
struct Stock {
    blanks: [f64; 4],
    sheets: [f64; 2],
}

impl Stock {
    /// What an export shows, which knows nothing of blanks that are owed.
    fn on_the_shelves(&self) -> Vec<f64> {
        self.blanks.iter().chain(&self.sheets).map(|count| count.max(0.0)).collect()
    }
}

/// The value of one month's steel, at the prices paid.
#[derive(Default)]
struct SteelValue {
    received: f64,
    lost: f64,
    closing: f64,
}

struct Plant {
    habits: Habits,
    random: Rng,
    desk: Desk,
    /// By month and part.
    forecast: Vec<[f64; 4]>,
    prices: [f64; 2],
    stock: Stock,
    /// The stock that the workbook has.
    exported: Stock,
    orders: Vec<Order>,
    values: Vec<SteelValue>,
}

fn label(month: usize) -> String {
    format!("{}-{:02}", 2027 + month / 12, month % 12 + 1)
}

fn figure(value: &Value) -> f64 {
    value.as_f64().unwrap()
}

fn list<'v>(result: &'v Value, key: &str) -> &'v [Value] {
    result[key].as_array().map_or(&[], Vec::as_slice)
}

fn pattern_of(cut: &Value) -> &'static Pattern {
    PATTERNS.iter().find(|pattern| cut["pattern"] == pattern.code).unwrap()
}

impl Plant {
    fn new(habits: Habits, seed: u64) -> Plant {
        let mut random = Rng::with_seed(seed);
        let forecast = (0..MONTHS + HORIZON).map(|_| [0; 4].map(|_| f64::from(random.u32(150..300)))).collect();
        let stock = Stock { blanks: [30.0, 0.0, 55.0, 10.0], sheets: [90.0, 160.0] };
        let exported = stock.clone();
        let orders = match habits.orders {
            Orders::Typed => Vec::new(),
            _ => vec![Order { material: 1, placed: 0, due: 1, sheets: 20.0, received: 0.0 }],
        };
        let prices = [100.0, 140.0];
        Plant {
            habits,
            random,
            desk: Desk::without_search(),
            forecast,
            prices,
            stock,
            exported,
            orders,
            values: Vec::new(),
        }
    }

    fn chance(&mut self, of: f64) -> bool {
        self.random.f64() < of
    }

    fn workbook(&self, month: usize) -> Book {
        let mut parts = "Part | Blank weight | Material | Opening stock".to_owned();
        let mut needs = (month..month + HORIZON).fold("Part".to_owned(), |line, own| line + " | " + &label(own));
        for (at, part) in PARTS.iter().enumerate() {
            let stock = self.exported.blanks[at].max(0.0);
            parts += &format!("\n{} | {} | {} | {stock}", part.code, part.weight, MATERIALS[part.material].code);
            needs += &format!("\n{}", part.code);
            for forecast in &self.forecast[month..month + HORIZON] {
                needs += &format!(" | {}", forecast[at]);
            }
        }
        let mut materials =
            "Material | Sheet weight | Sheet price | Sheets in store | Order lead time (months) | Sheets per bundle"
                .to_owned();
        for (at, Material { code, lead }) in MATERIALS.iter().enumerate() {
            materials +=
                &format!("\n{code} | 100 | {} | {} | {lead} | {BUNDLE}", self.prices[at], self.exported.sheets[at]);
        }
        let mut patterns = "Pattern | Kind | A | B | C | D".to_owned();
        for Pattern { code, blanks: [a, b, c, d], .. } in PATTERNS {
            let kind = if code.starts_with('F') { "factory" } else { "new" };
            patterns += &format!("\n{code} | {kind} | {a} | {b} | {c} | {d}");
        }
        let book = Book::worked_example().setting("Month reports | yes \n Set-up cost | 15");
        let book = book.with("Parts", &parts).with("Needs", &needs).with("Materials", &materials);
        let book = book.with("Patterns", &patterns);
        if self.habits.orders == Orders::Typed { book } else { book.with("Purchase orders", &self.order_list()) }
    }

    fn order_list(&self) -> String {
        let mut rows = "Material | Due | Quantity | Received".to_owned();
        for (number, order) in self.orders.iter().enumerate() {
            if self.habits.orders == Orders::WholeList || order.received < order.sheets {
                let Order { material, due, sheets, received, .. } = *order;
                let day = 10 + number % 15;
                rows += &format!("\n{} | {}-{day} | {sheets} | {received}", MATERIALS[material].code, label(due));
            }
        }
        rows
    }

    /// A plan that is short of steel is over its limits, and is a plan all the same.
    fn plan(&self, workbook: Vec<u8>) -> Value {
        self.desk.put("plant.xlsx", workbook);
        let result = self.desk.run("plan plant.xlsx --json").lines().remove(0);
        assert!(result["plan"].is_object(), "{}", said(&result));
        result
    }

    /// The sheets that are still to come by the end of a month.
    fn open_by(&self, material: usize, month: usize) -> f64 {
        let due = self.orders.iter().filter(|order| order.material == material && order.due <= month);
        due.map(|order| order.sheets - order.received).sum()
    }

    fn check_opening(&self, month: usize, result: &Value) {
        let context = format!("{:?}, {}:\n{}", self.habits, label(month), said(result));
        if month > 0 {
            let blanks: Vec<f64> = list(result, "starting_stock").iter().map(|part| figure(&part["blanks"])).collect();
            assert_eq!(blanks, self.stock.blanks, "the blanks, {context}");
        }
        for (at, steel) in list(result, "starting_steel").iter().enumerate() {
            assert_eq!(figure(&steel["in_store"]), self.stock.sheets[at], "the store, {context}");
            assert_eq!(figure(&steel["due"]), self.open_by(at, month), "the sheets due, {context}");
            self.check_purchases(at, month, result, &context);
        }
    }

    /// What is bought must be just the whole bundles that the plan's cuts lack, by the plant's own store and orders.
    fn check_purchases(&self, material: usize, first: usize, result: &Value, context: &str) {
        let mut cut = 0.0;
        let mut bought = 0.0;
        let mut most_lacking = 0.0;
        for month in first..first + HORIZON {
            for run in list(&result["plan"], "cuts") {
                if run["month"] == label(month) && pattern_of(run).material == material {
                    cut += figure(&run["sheets"]);
                }
            }
            for purchase in list(result, "purchases") {
                if purchase["month"] == label(month) && purchase["material"] == MATERIALS[material].code {
                    bought += figure(&purchase["sheets"]);
                }
            }
            let lacking = cut - self.stock.sheets[material] - self.open_by(material, month);
            most_lacking = f64::max(most_lacking, lacking);
            assert_eq!(bought, BUNDLE * (most_lacking / BUNDLE).ceil(), "bought by {}, {context}", label(month));
        }
    }

    /// Lives through one month, and closes it in its report.
    fn live(&mut self, month: usize, result: &Value) {
        let mut typed = Vec::new();
        self.order(month, result, &mut typed);
        let received = self.receive(month, &mut typed);
        self.cut(month, result, &mut typed);
        if self.habits.exports_stock && month > 0 && self.chance(0.25) {
            self.paste_within_month(month, result);
        }
        self.use_blanks(month, &mut typed);
        self.count_steel(received, &mut typed);

        let mut form = Form::open(&self.desk, &format!("plant.{}.report.xlsx", label(month)));
        for Typed { tab, row, heading, figure } in typed {
            form = match tab {
                "Runs" => form.cut_short(&row[0], figure),
                _ => form.typed_where(tab, &row, heading, figure),
            };
        }
        form.close();
    }

    fn order(&mut self, month: usize, result: &Value, typed: &mut Vec<Typed>) {
        for purchase in list(result, "purchases").iter().filter(|purchase| purchase["order_by"] == label(month)) {
            let material = MATERIALS.iter().position(|own| purchase["material"] == own.code).unwrap();
            let due = (month..).find(|&due| purchase["month"] == label(due)).unwrap();
            let advised = figure(&purchase["sheets"]);
            let sheets = match self.random.u32(0..12) {
                0 => 0.0,
                1 | 2 => advised + BUNDLE,
                _ => advised,
            };
            if sheets > 0.0 {
                self.orders.push(Order { material, placed: month, due, sheets, received: 0.0 });
            }
            if self.habits.orders == Orders::Typed && sheets != advised {
                let row = [MATERIALS[material].code.to_owned(), label(due), label(month)];
                typed.push(Typed { tab: "Orders ahead", row: row.into(), heading: "Ordered", figure: sheets });
            }
        }
    }

    /// Returns the sheets that came, by material.
    fn receive(&mut self, month: usize, typed: &mut Vec<Typed>) -> [f64; 2] {
        let mut received = [0.0; 2];
        for order in self.orders.iter_mut().filter(|order| order.due <= month) {
            let open = order.sheets - order.received;
            let sheets = match self.random.u32(0..8) {
                0 => 0.0,
                1 => (0.7 * open).floor(),
                _ => open,
            };
            order.received += sheets;
            received[order.material] += sheets;
        }
        for (at, material) in MATERIALS.iter().enumerate() {
            self.stock.sheets[at] += received[at];
            // Only a list that keeps its old orders shows one that was placed and came within the month.
            let must_be_told = match self.habits.orders {
                Orders::WholeList => false,
                Orders::OpenList => {
                    self.orders.iter().any(|own| own.material == at && own.due == month && own.placed == month)
                }
                Orders::Typed => self.open_by(at, month) > 0.0,
            };
            if must_be_told {
                typed.push(Typed::of("Steel", material.code, "Received", received[at]));
            }
        }
        received
    }

    fn cut(&mut self, month: usize, result: &Value, typed: &mut Vec<Typed>) {
        for run in list(&result["plan"], "cuts").iter().filter(|run| run["month"] == label(month)) {
            let pattern = pattern_of(run);
            let planned = figure(&run["sheets"]);
            let wanted = if self.chance(0.3) { (0.9 * planned).floor() } else { planned };
            let sheets = wanted.min(self.stock.sheets[pattern.material]);
            self.stock.sheets[pattern.material] -= sheets;
            for (stock, blanks) in self.stock.blanks.iter_mut().zip(pattern.blanks) {
                *stock += sheets * blanks;
            }
            if sheets != planned {
                typed.push(Typed::of("Runs", pattern.code, "Sheets", sheets));
            }
        }
    }

    /// Such an export must change neither the month's opening nor its runs. It is asked about, unless nothing has moved.
    fn paste_within_month(&mut self, month: usize, before: &Value) {
        let has_moved = self.exported.on_the_shelves() != self.stock.on_the_shelves();
        self.exported = self.stock.clone();
        let result = self.plan(self.workbook(month).bytes());
        let context = format!("{:?}, within {}:\n{}", self.habits, label(month), said(&result));
        assert_eq!(context.contains("Which day is it of?"), has_moved, "{context}");
        assert_eq!(result["starting_stock"], before["starting_stock"], "{context}");
        assert_eq!(result["closed"], before["closed"], "{context}");
        let of_month = |result: &Value| -> Vec<Value> {
            list(&result["plan"], "cuts").iter().filter(|run| run["month"] == label(month)).cloned().collect()
        };
        assert_eq!(of_month(&result), of_month(before), "{context}");
    }

    fn use_blanks(&mut self, month: usize, typed: &mut Vec<Typed>) {
        for (at, part) in PARTS.iter().enumerate() {
            let used = (self.forecast[month][at] * (0.85 + 0.3 * self.random.f64())).round();
            self.stock.blanks[at] -= used;
            typed.push(Typed::of("Blanks", part.code, "Used", used));
            if self.stock.blanks[at] > 5.0 && self.chance(0.15) {
                self.stock.blanks[at] -= 4.0;
                if !self.habits.exports_stock {
                    typed.push(Typed::of("Blanks", part.code, "Counted stock", self.stock.blanks[at]));
                }
            }
        }
    }

    fn count_steel(&mut self, received: [f64; 2], typed: &mut Vec<Typed>) {
        let mut value = SteelValue::default();
        for (at, material) in MATERIALS.iter().enumerate() {
            let price = (self.prices[at] * (97.0 + 7.0 * self.random.f64())).round() / 100.0;
            self.prices[at] = price;
            typed.push(Typed::of("Steel", material.code, "Price paid", price));
            if self.stock.sheets[at] >= 2.0 && self.chance(0.15) {
                self.stock.sheets[at] -= 2.0;
                value.lost += 2.0 * price;
                if !self.habits.exports_stock {
                    typed.push(Typed::of("Steel", material.code, "Sheets in store", self.stock.sheets[at]));
                }
            }
            value.received += received[at] * price;
            value.closing += self.stock.sheets[at] * price;
        }
        self.values.push(value);
    }

    fn check_year(&self, result: &Value) {
        for (closed, own) in list(result, "closed").iter().zip(&self.values) {
            let found = ["received", "found", "closing"].map(|key| figure(&closed["steel_value"][key]));
            for (found, expected) in found.into_iter().zip([own.received, -own.lost, own.closing]) {
                assert!((found - expected).abs() < 1e-6, "{:?}: {closed} is not {expected}", self.habits);
            }
        }
        let tabs = self.desk.tabs("plant.plan.xlsx");
        let line = |name| tabs.figures("Year", name);
        for (year, total) in [12, 25].into_iter().enumerate() {
            let gains = list(result, "closed")[12 * year..12 * (year + 1)].iter().map(|month| figure(&month["gain"]));
            assert_near(line("Gain realised")[total], gains.sum());
            assert_near(line("Planning anew, and the rest")[total], 0.0);
        }
        assert_near(line("Sheets at the start")[13], line("Sheets at the end")[12]);
        assert_near(line("Blanks at the start")[13], line("Blanks at the end")[12]);
        for name in ["Check of the blanks, which must be 0", "Check of the steel, which must be 0"] {
            assert_eq!(line(name), [0.0; MONTHS + 2], "{name}");
        }
    }
}

/// A figure for the month's report. `row` are texts that its row has.
struct Typed {
    tab: &'static str,
    row: Vec<String>,
    heading: &'static str,
    figure: f64,
}

impl Typed {
    fn of(tab: &'static str, code: &str, heading: &'static str, figure: f64) -> Typed {
        Typed { tab, row: vec![code.to_owned()], heading, figure }
    }
}

fn live_two_years(habits: Habits, seed: u64) {
    println!("{habits:?}, seed {seed}");
    let mut plant = Plant::new(habits, seed);
    let mut result = plant.plan(plant.workbook(0).bytes());
    for month in 0..MONTHS {
        plant.check_opening(month, &result);
        plant.live(month, &result);
        // The drop folder plans as soon as the month is closed, before the fresh export is pasted in.
        if plant.chance(0.3) {
            plant.plan(plant.desk.read("plant.xlsx"));
        }
        if habits.exports_stock {
            plant.exported = plant.stock.clone();
        }
        result = plant.plan(plant.workbook(month + 1).bytes());
    }
    plant.check_year(&result);
}

#[test]
fn a_plant_that_lists_its_orders_and_exports_its_stock_agrees_for_two_years() {
    live_two_years(Habits { orders: Orders::WholeList, exports_stock: true }, 1);
}

#[test]
#[ignore = "takes long, as it plans many times"]
fn a_plant_that_types_all_into_its_reports_agrees_for_two_years() {
    live_two_years(Habits { orders: Orders::Typed, exports_stock: false }, 1);
}

fn live_with_many_seeds(orders: Orders) {
    for seed in 2..5 {
        for exports_stock in [true, false] {
            live_two_years(Habits { orders, exports_stock }, seed);
        }
    }
}

#[test]
#[ignore = "plans some hundred times"]
fn many_plants_that_keep_a_whole_list_of_orders_agree() {
    live_with_many_seeds(Orders::WholeList);
}

#[test]
#[ignore = "plans some hundred times"]
fn many_plants_that_list_only_their_open_orders_agree() {
    live_with_many_seeds(Orders::OpenList);
}

#[test]
#[ignore = "plans some hundred times"]
fn many_plants_that_type_their_orders_agree() {
    live_with_many_seeds(Orders::Typed);
}

//! Whole years, lived through month reports.

use crate::support::book::{Book, Cell};
use crate::support::form::Form;
use crate::support::{Desk, assert_near, plants};
use serde_json::Value;
use std::collections::BTreeMap;

const RATE: f64 = 0.01;
const SET_UP: f64 = 5.0;
const SCRAP_PRICE: f64 = 0.2;
/// Code, strip width and blank length.
const PARTS: [(&str, f64, f64); 4] =
    [("A", 560.0, 500.0), ("B", 210.0, 490.0), ("C", 430.0, 330.0), ("D", 140.0, 240.0)];
const CAUSES: [&str; 5] =
    ["Volume", "Prices", "Sheets beyond or short of the plan", "Blanks lost or found", "Planning anew, and the rest"];

pub fn closed_gains(result: &Value) -> Vec<f64> {
    result["closed"].as_array().unwrap().iter().map(|month| month["gain"].as_f64().unwrap()).collect()
}

#[test]
#[ignore = "takes long, as it searches in full"]
fn a_year_that_goes_to_plan_realises_the_first_gain() {
    let (desk, book) = (Desk::new(), plants::garden_tools().setting("Month reports | yes").bytes());
    let mut result = desk.plan(&book, "");
    let promised = result["plan"]["gain"].as_f64().unwrap();
    for month in 1..=12 {
        Form::of_month(&desk, month).close();
        result = desk.plan(&book, "");
        assert_eq!(result["problems"], serde_json::json!([]), "month {month}");
    }
    let (realised, tabs) = (closed_gains(&result).iter().sum::<f64>(), desk.tabs("plant.plan.xlsx"));
    assert!((realised / promised - 1.0).abs() < 0.01, "{realised} of {promised}");
    assert_near(tabs.figures("Year", "Gain as first planned")[12], promised);
    assert_near(tabs.figures("Year", "Gain realised")[12], realised);
}

/// What the workbook says at one time.
struct Facts {
    /// By part and month.
    needs: BTreeMap<&'static str, Vec<f64>>,
    price_per_kg: f64,
    /// By material. All are 2 mm thick and 2,000 mm long.
    widths: BTreeMap<&'static str, f64>,
}

fn weight(width: f64, length: f64) -> f64 {
    width * length * 1.5e-5
}

fn blank_weight(code: &str) -> f64 {
    PARTS.iter().find(|part| part.0 == code).map(|&(_, width, length)| 0.9 * weight(width, length)).unwrap()
}

impl Facts {
    fn book(&self) -> Book {
        let mut parts = "Part | Blank weight | Material | Strip width | Blank length".to_owned();
        let mut needs = (1..=12).fold("Part".to_owned(), |line, month| format!("{line} | 2027-{month:02}"));
        for (code, width, length) in PARTS.iter().filter(|part| self.needs.contains_key(part.0)) {
            parts += &format!("\n{code} | {} | S | {width} | {length}", blank_weight(code));
            needs += &self.needs[code].iter().fold(format!("\n{code}"), |line, need| format!("{line} | {need}"));
        }
        let mut materials =
            "Material | Grade | Sheet weight | Sheet price | Scrap price | Sheet width | Sheet length".to_owned();
        for (code, &width) in &self.widths {
            let kilograms = weight(width, 2000.0);
            let price = kilograms * self.price_per_kg;
            materials += &format!("\n{code} | G | {kilograms} | {price} | {SCRAP_PRICE} | {width} | 2000");
        }
        let book = Book::worked_example().without("Patterns").with("Parts", &parts).with("Needs", &needs);
        book.with("Materials", &materials).setting(&format!("Month reports | yes \n Set-up cost | {SET_UP}"))
    }

    fn factory_yield(&self, code: &str) -> f64 {
        let (_, width, length) = PARTS.iter().find(|part| part.0 == code).unwrap();
        (self.widths["S"] / width).floor() * (2000.0 / length).floor()
    }

    /// Less its scrap.
    fn sheet_cost(&self, material: &str, blanks_weight: f64) -> f64 {
        let kilograms = weight(self.widths[material], 2000.0);
        kilograms * self.price_per_kg - SCRAP_PRICE * (kilograms - blanks_weight)
    }

    /// What a blank costs today's way.
    fn worth(&self, code: &str) -> f64 {
        self.sheet_cost("S", self.factory_yield(code) * blank_weight(code)) / self.factory_yield(code)
    }
}

/// Two shops side by side, counted by what they spend and hold. Stock below zero is owed.
#[derive(Default)]
struct Shops {
    ours: BTreeMap<&'static str, f64>,
    today: BTreeMap<&'static str, f64>,
    gain: f64,
}

impl Shops {
    fn cut(&mut self, facts: &Facts, pattern: &Value, sheets: f64) {
        let blanks = |code: &str| pattern["blanks"][code].as_f64().unwrap_or(0.0);
        let blanks_weight = facts.needs.keys().map(|code| blanks(code) * blank_weight(code)).sum();
        self.gain -= sheets * facts.sheet_cost(pattern["material"].as_str().unwrap_or("S"), blanks_weight);
        self.gain -= if sheets > 0.0 { SET_UP } else { 0.0 };
        for code in facts.needs.keys() {
            *self.ours.entry(code).or_default() += sheets * blanks(code);
            self.gain += sheets * blanks(code) * facts.worth(code);
        }
    }

    /// Returns the count.
    fn end_month(&mut self, facts: &Facts, code: &'static str, wanted: f64, spoilage: f64) -> f64 {
        let (ours, today) = (self.ours.entry(code).or_default(), self.today.entry(code).or_default());
        let spoiled = ((*ours - wanted).max(0.0) * spoilage).round();
        *ours -= wanted + spoiled;
        let sheets_today = ((wanted - *today).max(0.0) / facts.factory_yield(code)).ceil();
        *today += sheets_today * facts.factory_yield(code) - wanted;
        self.gain += if sheets_today > 0.0 { SET_UP } else { 0.0 };
        self.gain -= (spoiled + RATE * (ours.max(0.0) - *today)) * facts.worth(code);
        ours.max(0.0)
    }
}

#[test]
fn a_rough_year_agrees_with_a_count_of_its_own_and_no_closed_month_moves() {
    let (desk, mut random) = (Desk::hasty(), fastrand::Rng::with_seed(3));
    let needs = PARTS.map(|(code, ..)| (code, (0..12).map(|_| f64::from(random.u32(200..900))).collect()));
    let mut facts = Facts { needs: needs.into(), price_per_kg: 1.0, widths: [("S", 1000.0)].into() };
    let (mut shops, mut result) = (Shops::default(), desk.plan(facts.book().bytes(), ""));
    for month in 1..=12 {
        let mut form = Form::of_month(&desk, month);
        if month == 3 {
            facts.price_per_kg = 1.15;
            form = form.typed("Steel", "S", "Price paid", 1.15 * weight(1000.0, 2000.0));
        }
        let cuts = result["plan"]["cuts"].as_array().unwrap();
        for cut in cuts.iter().filter(|cut| cut["month"] == format!("2027-{month:02}")) {
            let pattern = result["patterns"].as_array().unwrap().iter().find(|own| own["pattern"] == cut["pattern"]);
            let sheets = (cut["sheets"].as_f64().unwrap() * (0.9 + 0.2 * random.f64())).round();
            shops.cut(&facts, pattern.unwrap(), sheets);
            form = form.typed("Runs", cut["pattern"].as_str().unwrap(), "Sheets", sheets);
        }
        for (code, needs) in &facts.needs {
            let used = (needs[month - 1] * (0.9 + 0.2 * random.f64())).round();
            let count = shops.end_month(&facts, code, used, 0.05 * random.f64());
            form = form.typed("Blanks", code, "Used", used).typed("Blanks", code, "Counted stock", count);
        }
        form.close();
        match month {
            5 => facts.widths.extend([("Wide", 1250.0)]),
            7 => facts.needs.values_mut().for_each(|needs| needs[..7].fill(0.0)),
            8 => facts.needs.retain(|code, _| *code != "D"),
            9 => facts.widths.extend([("Wide", 1200.0)]),
            _ => {}
        }
        let before = closed_gains(&result);
        result = desk.plan(facts.book().bytes(), "");
        assert_eq!(closed_gains(&result)[..month - 1], before);
        let starting = result["starting_stock"].as_array().unwrap().iter().map(|part| part["blanks"].as_f64().unwrap());
        assert!(starting.eq(facts.needs.keys().map(|code| shops.ours[code])), "month {month}");
    }

    // The count leaves out the capital charge on the saving that lies in stock.
    let (gains, tabs) = (closed_gains(&result), desk.tabs("plant.plan.xlsx"));
    let realised: f64 = gains.iter().sum();
    assert!((realised / shops.gain - 1.0).abs() < 0.005, "{realised} against {}", shops.gain);
    let line = |name| tabs.figures("Year", name);
    for (month, gain) in gains.into_iter().enumerate() {
        assert_near(line("Gain realised")[month], gain);
        let explained: f64 = CAUSES.iter().map(|cause| line(cause)[month]).sum();
        assert_near(line("Gain as first planned")[month] + explained, gain);
    }
    assert!(CAUSES.iter().all(|cause| line(cause)[12] != 0.0));
    assert!(line("Prices")[1] == 0.0 && line("Prices")[2] > 0.0 && line("Blanks lost or found")[12] < 0.0);
    let stock = facts.needs.keys().map(|code| shops.ours[code].max(0.0) * facts.worth(code));
    assert_near(line("Blanks, at their factory cost")[11], stock.sum());
}

#[test]
fn months_that_are_added_carry_the_books_into_the_next_year() {
    let desk = Desk::new();
    let book =
        Book::worked_example().setting("Month reports | yes").set("Needs!B1", "2027-11").set("Needs!C1", "2027-12");
    for month in [11, 12] {
        desk.plan(book.bytes(), "");
        Form::of_month(&desk, month).close();
    }
    let over = desk.plan(book.bytes(), "");
    assert_near(closed_gains(&over).iter().sum::<f64>(), 181.475);
    assert_eq!(over["plan"]["sheets"], 0);

    let next = desk.plan(book.set("Needs!D1", "2028-01").set("Needs!D2", Cell::Number(12.0)).bytes(), "");
    assert_eq!((closed_gains(&next), &next["plan"]["sheets"]), (closed_gains(&over), &2.into()));
    assert_eq!(next["report"], "plant.2028-01.report.xlsx");
}

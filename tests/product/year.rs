//! Whole years, lived through month reports.

use crate::reports::{again, assert_says, desk_after, said, starting_stock, steady};
use crate::steel::with_steel;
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
const CAUSES: [&str; 8] = [
    "Volume",
    "Prices",
    "Sheets beyond or short of the plan",
    "Blanks lost or found",
    "Blanks cut earlier or later than first planned",
    "Other patterns than first planned",
    "More or fewer set-ups than first planned",
    "Carrying stock, and current practice's set-ups",
];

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
#[ignore = "takes long, as it plans many times"]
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

#[test]
fn each_financial_year_has_its_total_and_starts_from_the_closing_stock() {
    let book = steady().setting("Year starts | March").set("Parts!E1", "Safety stock").set("Parts!E2", "12");
    let desk = desk_after(&book, 3);
    let (result, tabs) = (again(&desk), desk.tabs("plant.plan.xlsx"));
    let gains = closed_gains(&result);
    assert_eq!(tabs.rows("Year")[3], "EUR|Jan 2027|Feb 2027|Total 2026/27|Mar 2027|Apr 2027|Total 2027/28");
    let realised = tabs.figures("Year", "Gain realised");
    assert_near(realised[2], gains[0] + gains[1]);
    assert_near(realised[4], gains[2]);
    assert_near(result["years"][0]["gain"].clone(), gains[0] + gains[1]);
    // The reserve of 12 blanks, at 16 each.
    assert_eq!(tabs.figures("Year", "Blanks at the start"), [0.0, 192.0, 0.0, 192.0, 192.0]);
    assert!(tabs.rows("Summary").concat().contains("Months closed in 2027/28: 1"));

    assert_says(&desk.plan(steady().setting("Year starts | soon").bytes(), ""), "Settings, B5");
}

#[test]
fn a_month_that_joined_at_the_far_end_has_that_plans_budget_and_no_rest() {
    let rolling = |first: usize| {
        let mut needs = ["Part".to_owned(), "A".to_owned(), "B".to_owned()];
        for month in first..first + 2 {
            needs[0] += &format!(" | 2027-{month:02}");
            needs[1] += [" | 90", " | 30"][month % 2];
            needs[2] += [" | 30", " | 110"][month % 2];
        }
        steady().with("Needs", &needs.join("\n")).setting("Set-up cost | 10")
    };
    let (desk, mut budgets) = (Desk::new(), Vec::new());
    for month in 1..=5 {
        desk.plan(rolling(month).bytes(), "");
        let next = format!("2027-{:02}", month + 1);
        budgets.push(Form::of_month(&desk, month).figure("Gains ahead", &next, "Gain").unwrap());
        Form::of_month(&desk, month).close();
    }
    desk.plan(rolling(6).bytes(), "");
    let tabs = desk.tabs("plant.plan.xlsx");
    assert_eq!(tabs.figures("Year", "Gain as first planned")[1..6], budgets);
    assert_eq!(tabs.figures("Year", "Planning anew, and the rest"), [0.0; 6]);
    assert!(tabs.figures("Year", "Blanks cut earlier or later than first planned").iter().any(|&own| own != 0.0));
}

#[test]
fn year_leads_from_the_stock_on_economics_to_that_on_summary_and_to_its_own() {
    let needs = "Part | 2027-01 | 2027-02 | 2027-03 \n A | 60 | 60 | 0 \n B | 60 | 30 | 50";
    let desk = desk_after(&steady().with("Needs", needs).set("Parts!E1", "Safety stock").set("Parts!E2", "6"), 1);
    let tabs = desk.tabs("plant.plan.xlsx");
    let in_february = |name| tabs.figures("Year", name)[0];
    let on_summary = tabs.figures("Summary", "Peak stock, opening stock included")[1];
    assert_near(in_february("Stock beyond the reserves (Summary has its peak)"), on_summary);
    assert_near(in_february("Plus the reserves"), 6.0 * 16.0);
    // Of the blanks of B that wait for March, each has a saving of 0.75.
    let waiting = (tabs.figures("Year", "Blanks, at their factory cost")[1] - 6.0 * 16.0) / 5.0;
    assert_near(
        in_february("Cut ahead by this plan, less its saving (Economics)"),
        on_summary - in_february("Plus the starting stock not yet used"),
    );
    assert_near(in_february("All blanks in store, at their factory cost"), waiting * 5.0 + 6.0 * 16.0);
    assert_near(in_february("Plus the saving on the blanks cut ahead"), waiting * 0.75);
}

#[test]
fn an_earlier_month_is_corrected_and_the_next_result_says_what_moved() {
    let desk = desk_after(&steady(), 3);
    let before = closed_gains(&again(&desk));
    Form::of_month(&desk, 1).typed("Month", "Closed", "Value", "no").save();
    let reopened = again(&desk);
    assert_says(&reopened, "Month, B2: Jan 2027 is open again, though later months are closed");
    assert_eq!(closed_gains(&reopened), before);

    // The further sheet saves 18, and its blanks cost 1.08 a month to carry. They are still in stock in April.
    Form::of_month(&desk, 1).typed("Runs", "N1", "Sheets", 11).close();
    let corrected = again(&desk);
    assert_says(
        &corrected,
        "Jan 2027 is closed, and its figures have moved since the last plan: Gain realised by +16.92",
    );
    assert_says(
        &corrected,
        "Mar 2027 is closed, and its figures have moved since the last plan: Gain realised by -1.08",
    );
    assert_eq!(starting_stock(&corrected), [6, 6]);
    assert_eq!(said(&again(&desk)), "");
}

#[test]
fn a_price_that_is_edited_in_a_closed_month_is_named() {
    let desk = desk_after(&with_steel(40), 2);
    Form::of_month(&desk, 1).typed("Steel", "S", "Price paid", 110).save();
    // Today's way takes 13 sheets for our 10, and 30 are left.
    let result = again(&desk);
    assert_says(&result, "Prices by +30.00, from 0.00 to 30.00; Sheets, where they are counted by +300.00");
}

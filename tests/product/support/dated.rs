//! Invented plants whose orders and deliveries have dates. 1 January 2027 is a Friday.

use super::book::Book;
use fastrand::Rng;
use serde_json::Value;

/// A sheet gives 10 blanks of any part. A run of 20 sheets takes half a day.
pub fn three_parts() -> Book {
    let parts = "Part | Name | Blank weight (kg) | Material | Strip width (mm) | Blank length (mm)
        A | Hoe | 4 | S235 | 450 | 400 \n B | Rake | 4 | S235 | 440 | 400 \n C | Spade | 4 | DC01 | 430 | 400";
    let materials = "Material | Sheet weight (kg) | Sheet price | Sheet width (mm) | Sheet length (mm)
        S235 | 50 | 50 | 1000 | 2000 \n DC01 | 50 | 50 | 1000 | 2000";
    let needs = "Part | Due date | Quantity \n A | 2027-01-20 | 200 \n B | 2027-01-12 | 400 \n C | 2027-01-06 | 200";
    Book::worked_example()
        .without("Patterns")
        .setting("Generate patterns | no \n Set-up minutes | 40 \n Minutes per sheet | 10 \n Shear hours per day | 8")
        .with("Parts", parts)
        .with("Materials", materials)
        .with("Needs", needs)
}

/// So many sheets of S235 are in store, and plenty more come on 25 January.
pub fn short_of_steel(in_store: u32) -> Book {
    three_parts()
        .set("Materials!F1", "Sheets in store")
        .set("Materials!F2", in_store.to_string().as_str())
        .with("Purchase orders", "Material | Due | Quantity \n S235 | 2027-01-25 | 100")
}

/// Three months of orders for parts of two materials, with set-ups. The first order of `grown` is a tenth larger.
pub fn order_book(seed: u64, count: usize, grown: Option<usize>) -> Book {
    let mut random = Rng::with_seed(seed);
    let mut parts = "Part | Blank weight (kg) | Material | Strip width (mm) | Blank length (mm)".to_owned();
    let mut needs = "Part | Due date | Quantity".to_owned();
    for part in 0..count {
        let width = 10 * random.u32(9..=60);
        let length = 10 * random.u32(15..=70);
        let weight = f64::from(width * length) * 1.45e-5;
        parts += &format!("\nP{part} | {weight:.3} | {} | {width} | {length}", ["S235", "DC01"][part % 2]);
        for month in 1..=3 {
            let tenths = if grown == Some(part) && month == 1 { 11 } else { 10 };
            let quantity = 10 * random.u32(2..=12) * tenths;
            needs += &format!("\nP{part} | 2027-{month:02}-{:02} | {quantity}", random.u32(11..=28));
        }
    }
    let materials = "Material | Sheet weight (kg) | Sheet price | Sheet width (mm) | Sheet length (mm)
        S235 | 49 | 45 | 1250 | 2500 \n DC01 | 49 | 45 | 1250 | 2500";
    Book::worked_example()
        .without("Patterns")
        .setting("Set-up cost | 15 \n Set-up minutes | 20 \n Minutes per sheet | 3 \n Shear hours per day | 8")
        .with("Parts", &parts)
        .with("Materials", materials)
        .with("Needs", &needs)
}

/// Each entry of a list of the JSON, as its values under these keys. The year is left off dates.
pub fn listed(result: &Value, list: &str, keys: &str) -> Vec<String> {
    let shown = |value: &Value| value.as_str().map_or(value.to_string(), |text| text.replace("2027-", ""));
    let entry = |entry: &Value| keys.split(' ').map(|key| shown(&entry[key])).collect::<Vec<_>>().join(" ");
    result[list].as_array().unwrap().iter().map(entry).collect()
}

pub fn messages(result: &Value) -> Vec<String> {
    result["problems"].as_array().unwrap().iter().map(|problem| problem["message"].as_str().unwrap().into()).collect()
}

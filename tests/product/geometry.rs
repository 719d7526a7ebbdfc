//! Patterns from strip widths, on cases where cutting tools are known to go wrong.

use crate::support::book::Book;
use crate::support::{Desk, assert_near, plants};
use serde_json::Value;

/// One month, leftovers written off. Sheets are widths and prices; strips are counts and widths.
fn job(sheets: &[(f64, f64)], kerf: f64, strips: &[(u32, f64)]) -> Book {
    let mut materials = "Material | Grade | Sheet weight | Sheet price | Sheet width | Sheet length | Kerf".to_owned();
    sheets.iter().for_each(|(width, price)| {
        materials += &format!("\nS{width} | G | {width} | {price} | {width} | 1000 | {kerf}")
    });
    let (mut parts, mut needs) =
        ("Part | Weight | Material | Strip width | Blank length".to_owned(), "Part | 1".to_owned());
    for (count, width) in strips {
        parts += &format!("\nW{width} | {width} | S{} | {width} | 1000", sheets[0].0);
        needs += &format!("\nW{width} | {count}");
    }
    let settings = "Monthly capital charge | 0 \n Leftovers | write off \n Most parts per pattern | 99";
    Book::default().with("Settings", settings).with("Materials", &materials).with("Parts", &parts).with("Needs", &needs)
}

fn plan(book: Book) -> Value {
    Desk::new().plan(book.bytes(), "")
}

#[test]
fn exact_fits_and_kerfs() {
    let sheets =
        |width, kerf, strips: &[(u32, f64)]| plan(job(&[(width, 1.0)], kerf, strips))["plan"]["sheets"].clone();
    assert_eq!(sheets(6500.0, 20.0, &[(2, 1258.0), (2, 3958.0)]), 2);
    assert_eq!(sheets(1000.0, 0.0, &[(10, 100.0)]), 1);
    assert_eq!(sheets(1000.0, 4.0, &[(2, 498.0)]), 1);
    assert_eq!(sheets(1000.0, 4.001, &[(2, 498.0)]), 2);
    assert_eq!(sheets(99.9, 0.0, &[(3, 33.3)]), 1);
    assert_eq!(sheets(99.9, 0.1, &[(1, 33.3), (1, 33.2), (1, 33.1), (1, 99.9)]), 2);
}

#[test]
fn the_cheapest_mix_of_two_sheet_sizes() {
    let desk = Desk::new();
    desk.plan(job(&[(100.0, 1.0), (140.0, 1.8)], 0.125, &[(2, 110.0), (4, 66.0), (1, 80.0)]).bytes(), "");
    assert_near(desk.tabs("plant.plan.xlsx").figures("Summary", "Metal cost")[1], 8.2);
}

#[test]
fn a_last_sheet_is_left_partly_uncut_where_that_saves_a_write_off() {
    let book = job(&[(1000.0, 10.0)], 0.0, &[(5, 250.0)]).set("Parts!F1", "Blank cost").set("Parts!F2", "4");
    // Three blanks less to write off at 4, and their metal wasted at 2.5.
    assert_near(plan(book)["plan"]["gain"].clone(), 4.5);
}

#[test]
fn a_prohibitive_extra_cost_still_allows_a_cheaper_sheet_of_one_part() {
    let book = job(&[(1000.0, 10.0), (1001.0, 8.0)], 0.0, &[(8, 250.0)])
        .set("Settings!A4", "Extra cost per added part")
        .set("Settings!B4", "1000");
    let result = plan(book);
    assert_near(result["ideal"]["profit"].clone(), 4.0);
    assert_near(result["alternatives"]["all_at_once"]["cutting_saving"].clone(), 4.0);
}

#[test]
fn sheets_that_fill_exactly_are_found_and_proven() {
    // Twelve sheets, each split in three at random.
    let mut random = fastrand::Rng::with_seed(3);
    let mut counts = std::collections::BTreeMap::new();
    for (first, second) in (0..12).map(|_| (random.u32(260..400), random.u32(260..340))) {
        [first, second, 1000 - first - second].into_iter().for_each(|width| *counts.entry(width).or_insert(0) += 1);
    }
    let strips: Vec<(u32, f64)> = counts.into_iter().map(|(width, count)| (count, width.into())).collect();
    let result = plan(job(&[(1000.0, 1.0)], 0.0, &strips));
    assert_eq!((&result["plan"]["sheets"], &result["plan"]["optimal"]), (&12.into(), &true.into()));
}

#[test]
fn the_operator_is_given_the_strips_under_a_stable_name() {
    let desk = Desk::new();
    let book = |sheets: u32| job(&[(1250.0, 1.0)], 1.0, &[(3 * sheets, 240.0), (2 * sheets, 255.0)]).bytes();
    let (other, result) = (desk.plan(book(2), ""), desk.plan(book(1), ""));
    assert_eq!(result["patterns"], other["patterns"]);
    assert_eq!(result["patterns"][0]["strips"], serde_json::json!({"W240": 3, "W255": 2}));
    for tab in ["Cutting plan", "Layouts"] {
        assert!(desk.tabs("plant.plan.xlsx").rows(tab).concat().contains("3 x 240 + 2 x 255, 16 mm left"), "{tab}");
    }
}

#[test]
fn generated_patterns_join_listed_ones_only_when_asked() {
    let profit = |book: Book| Desk::new().plan(book.bytes(), "--fractional")["ideal"]["profit"].as_f64().unwrap();
    let with = |choice| plants::garden_tools().set("Settings!A4", "Generate patterns").set("Settings!B4", choice);
    assert_eq!(profit(plants::garden_tools()), profit(with("no")));
    assert!(profit(with("yes")) > profit(with("no")) + 1.0);
}

//! Plans that can be checked on paper.

use crate::support::book::Book;
use crate::support::{Desk, assert_near};
use serde_json::{Value, json};

fn plan(book: Book, options: &str) -> Value {
    Desk::new().plan(book.bytes(), options)
}

#[track_caller]
fn assert_figures(result: &Value, expected: &[(&str, f64)]) {
    expected.iter().for_each(|(pointer, figure)| {
        assert_near(result.pointer(pointer).unwrap_or_else(|| panic!("no {pointer}")).clone(), *figure)
    });
}

#[test]
fn the_worked_example() {
    let result = plan(Book::worked_example(), "");
    let expected = [
        ("/ideal/profit", 180.975),
        ("/alternatives/month_by_month/profit", 91.125),
        ("/alternatives/all_at_once/cutting_saving", 180.0),
        ("/plan/cutting_saving", 180.0),
        ("/plan/process_credit", 2.25),
        ("/plan/carry_charge", 1.275),
        ("/plan/profit", 180.975),
        ("/plan/leftover_cost", 0.0),
        ("/plan/leftover_cost_today", 0.5),
        ("/plan/gain", 181.475),
        ("/plan/bound", 181.475),
        ("/plan/sheets", 11.0),
        ("/plan/sheets_today", 14.0),
        ("/prices/0/price", 2.995),
        ("/prices/1/price", 0.0425),
        ("/prices/2/price", 0.0),
    ];
    assert_figures(&result, &expected);
    assert_eq!(
        result["plan"]["cuts"],
        json!([{"month": "2027-01", "pattern": "N1", "sheets": 10}, {"month": "2027-02", "pattern": "FB", "sheets": 1}])
    );
    assert_eq!(
        result["plan"]["flows"][2],
        json!({"pattern": "N1", "part": "B", "cut": "2027-01", "used": "2027-02", "blanks": 30})
    );
    assert_eq!(
        result["patterns"][1],
        json!({"pattern": "N1", "kind": "new", "material": null, "blanks": {"A": 6, "B": 6}})
    );
    assert_eq!([&result["ideal"]["optimal"], &result["plan"]["optimal"]], [true, true]);
    assert!(
        ["read", "ideal", "whole", "alternatives", "schedule", "write"]
            .iter()
            .all(|stage| result["seconds"][stage].is_f64())
    );
}

#[test]
fn a_fractional_plan_has_fractional_factory_sheets() {
    let result = plan(Book::worked_example().set("Needs!C3", "55"), "--fractional");
    assert_figures(
        &result,
        &[
            ("/plan/sheets", 11.25),
            ("/plan/sheets_today", 14.25),
            ("/plan/leftover_cost_today", 0.0),
            ("/plan/gain", 180.975),
        ],
    );
}

#[test]
fn one_month() {
    let result = plan(Book::worked_example().with("Needs", "Part | 2027-01 \n A | 60 \n B | 30"), "");
    assert_figures(&result, &[("/ideal/profit", 91.125), ("/plan/sheets", 10.0), ("/plan/gain", 91.625)]);
}

#[test]
fn a_rate_of_zero() {
    let result = plan(Book::worked_example().set("Settings!B2", "0"), "");
    assert_figures(
        &result,
        &[("/plan/gain", 180.0), ("/plan/carry_charge", 0.0), ("/alternatives/month_by_month/profit", 90.0)],
    );
}

#[test]
fn of_equal_plans_the_one_with_fewer_patterns_is_chosen() {
    let twin = Book::worked_example()
        .set("Settings!B2", "0")
        .with("Needs", "Part | 1 | 2 | 3 \n A | 60 | 60 | 60 \n B | 60 | 60 | 60");
    let twin = ["N2", "new", "2", "1", "6", "6"]
        .into_iter()
        .zip('A'..)
        .fold(twin, |book, (cell, column)| book.set(&format!("Patterns!{column}5"), cell));
    let result = plan(twin, "");
    assert_figures(&result, &[("/plan/gain", 540.0)]);
    assert_eq!(result["plan"]["cuts"].as_array().unwrap().len(), 1);
}

#[test]
fn without_a_pattern_that_pays_the_plan_is_todays() {
    let mut no_new_pattern = Book::worked_example();
    no_new_pattern.tab("Patterns").rows.pop();
    let [none, losing] = [no_new_pattern, Book::worked_example().set("Patterns!C4", "30")].map(|book| plan(book, ""));
    for result in [&none, &losing] {
        assert_figures(result, &[("/ideal/profit", 0.0), ("/plan/gain", 0.0), ("/plan/sheets", 14.0)]);
    }
    assert_eq!([&none["plan"]["optimal"], &losing["plan"]["optimal"]], [true, true]);
}

#[test]
fn a_losing_pattern_is_cut_where_it_avoids_a_write_off() {
    let book = Book::worked_example()
        .with("Needs", "Part | 1 \n A | 6 \n B | 6")
        .set("Patterns!C4", "30")
        .set("Settings!A4", "Leftovers")
        .set("Settings!B4", "write off");
    assert_figures(
        &plan(book, ""),
        &[
            ("/plan/sheets", 1.0),
            ("/plan/cutting_saving", -10.0),
            ("/plan/leftover_cost_today", 70.7),
            ("/plan/gain", 60.575),
        ],
    );
}

#[test]
fn a_part_with_no_need_or_enough_stock_is_not_cut() {
    let stocked = Book::worked_example().set("Parts!E1", "Opening stock").set("Parts!E3", "500");
    for book in [Book::worked_example().set("Needs!B3", "").set("Needs!C3", ""), stocked] {
        let result = plan(book, "");
        assert_eq!(result["plan"]["cuts"], json!([{"month": "2027-01", "pattern": "FA", "sheets": 10}]));
        assert_eq!(result["prices"], json!([{"part": "A", "month": "2027-01", "price": 0.0}]));
    }
}

#[test]
fn with_nothing_needed_nothing_is_cut() {
    let result = plan(Book::worked_example().with("Needs", "Part | 1 \n A | 0"), "");
    assert_figures(&result, &[("/plan/sheets", 0.0), ("/plan/gain", 0.0), ("/plan/gap", 0.0)]);
}

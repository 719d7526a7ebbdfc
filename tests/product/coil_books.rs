//! Coils from month to month: each kilogram counts once, whether the Coils tab is renewed or stays as it was.

use crate::coils::{in_store, slits, tried};
use crate::reports::{again, assert_says, said};
use crate::support::book::Book;
use crate::support::coils::{shelving, two_parts};
use crate::support::form::Form;
use crate::support::{Desk, assert_near};
use crate::year::closed_gains;
use serde_json::Value;

const REPORTS: &str = "Month reports | yes";
/// Stopping a coil costs less than holding its strips.
const STOPS: &str = "Month reports | yes \n Part coils | yes \n Rewind cost | 5";

fn planned(book: &Book) -> (Desk, Value) {
    let desk = Desk::hasty();
    let result = desk.plan(book.bytes(), "");
    (desk, result)
}

fn steel_value(result: &Value, month: usize) -> [f64; 5] {
    let value = &result["closed"][month]["steel_value"];
    ["opening", "received", "used", "found", "closing"].map(|key| value[key].as_f64().unwrap().round())
}

fn one_long_coil(weight: u32) -> Book {
    in_store(&format!("K1 | S | 1000 | {weight}")).setting(STOPS)
}

#[test]
fn a_coil_that_was_slit_is_not_slit_again_though_the_tab_still_lists_it() {
    let book = in_store("K1 | S | 1000 | 5000 \n K2 | S | 1000 | 5000 \n K3 | S | 1000 | 5000").setting(REPORTS);
    let (desk, first) = planned(&book);
    for month in 1..=2 {
        Form::of_month(&desk, month).close();
        let result = again(&desk);
        assert_eq!((slits(&result), said(&result)), (slits(&first)[month..].to_vec(), String::new()));
    }
    assert_eq!(steel_value(&again(&desk), 1), [10_000.0, 0.0, 5000.0, 0.0, 5000.0]);
}

#[test]
fn a_coil_that_is_wound_back_keeps_its_code_and_takes_the_weight_that_is_typed() {
    let (desk, first) = planned(&one_long_coil(16_000));
    assert_eq!(slits(&first), ["01 K1 500", "02 K1 500", "03 K1 500"]);
    let mut form = Form::of_month(&desk, 1);
    assert_near(form.figure("Coils", "K1", "Left by the plan (kg)"), 11_000.0);
    form.typed("Coils", "K1", "Left (kg)", 10_900).close();
    assert_eq!(steel_value(&again(&desk), 0), [16_000.0, 0.0, 5000.0, -100.0, 10_900.0]);
    assert_near(Form::of_month(&desk, 2).figure("Coils", "K1", "On the first day (kg)"), 10_900.0);
}

#[test]
fn a_fresh_list_of_coils_is_a_count() {
    let (desk, _) = planned(&one_long_coil(16_000));
    Form::of_month(&desk, 1).close();
    assert_eq!(said(&tried(&desk, one_long_coil(10_950))), "");
    assert_near(Form::of_month(&desk, 2).figure("Coils", "K1", "On the first day (kg)"), 10_950.0);

    let result = tried(&desk, in_store("K2 | S | 1000 | 10000").setting(STOPS));
    assert_says(&result, "gives 0 kg of coil \"K1\", where the books have left 11");
    assert_eq!(slits(&result), ["02 K2 500", "03 K2 500"]);
}

#[test]
fn a_list_from_the_middle_of_the_month_does_not_take_the_coil_from_its_run() {
    let (desk, first) = planned(&one_long_coil(16_000));
    Form::of_month(&desk, 1).typed("Coils", "K1", "Left (kg)", 11_000).save();
    assert_eq!(slits(&tried(&desk, one_long_coil(11_000))), slits(&first));
    Form::of_month(&desk, 1).close();
    assert_eq!(steel_value(&again(&desk), 0), [16_000.0, 0.0, 5000.0, 0.0, 11_000.0]);
}

#[test]
fn the_rest_of_a_bought_coil_comes_into_store_once_even_when_the_tab_lists_it() {
    let book = two_parts().set("Materials!C2", "15000").setting(STOPS);
    let (desk, _) = planned(&book);
    Form::of_month(&desk, 1).close();
    let result = again(&desk);
    assert!(
        slits(&result).iter().all(|slit| slit.contains(" R2701-") && slit.ends_with(" 500")),
        "{:?}",
        slits(&result)
    );

    let result = tried(&desk, book.with("Coils", "Coil | Weight (kg) \n K7 | 10020"));
    assert_eq!(slits(&result)[0], "02 K7 500");
    assert_eq!(desk.tabs("plant.2027-02.report.xlsx").rows("Coils").len(), 2);
}

#[test]
fn an_offcut_comes_into_store_as_a_coil_at_its_value() {
    let book = in_store("K1 | S | 1250 | 6250 \n K2 | S | 1000 | 5000 \n K3 | S | 1000 | 5000")
        .set("Coils!E1", "Available from")
        .set("Coils!E3", "2027-02")
        .set("Coils!E4", "2027-02")
        .setting("Month reports | yes \n Narrowest offcut (mm) | 100 \n Offcut value | 0.6");
    let (desk, _) = planned(&book);
    Form::of_month(&desk, 1).close();
    assert_eq!(steel_value(&again(&desk), 0), [6250.0, 750.0, 6250.0, 0.0, 750.0]);
    let coils = desk.tabs("plant.2027-02.report.xlsx").rows("Coils");
    assert!(coils.iter().any(|row| row.starts_with("O2701-") && row.contains("|S|250|1250")), "{coils:?}");
}

#[test]
fn a_run_over_two_coils_bears_one_set_up_in_the_books() {
    let book = in_store("K1 | S | 1000 | 3000 \n K2 | S | 1100 | 2200").setting(REPORTS);
    let (desk, first) = planned(&book.with("Needs", "Part | 2027-01 \n A | 500 \n B | 500"));
    Form::of_month(&desk, 1).close();
    assert_near(closed_gains(&again(&desk))[0], first["plan"]["gain"].as_f64().unwrap());
}

#[test]
fn the_samples_months_that_go_to_plan_realise_about_the_first_gain() {
    let (desk, first) = planned(&shelving().setting(REPORTS));
    let mut result = first.clone();
    for month in 1..=4 {
        Form::of_month(&desk, month).close();
        result = again(&desk);
        assert_eq!(result["status"], "ok", "{}", said(&result));
    }
    let realised: f64 = closed_gains(&result).iter().sum();
    let planned = first["plan"]["gain"].as_f64().unwrap();
    assert!((0.98..1.1).contains(&(realised / planned)), "{realised} of {planned}");
    for month in 1..4 {
        assert!((steel_value(&result, month)[0] - steel_value(&result, month - 1)[4]).abs() <= 1.0);
    }
}

#[test]
fn the_planned_months_of_the_year_value_the_coils_that_are_left() {
    let (desk, _) = planned(&one_long_coil(16_000));
    Form::of_month(&desk, 1).close();
    again(&desk);
    let tabs = desk.tabs("plant.plan.xlsx");
    assert!(tabs.rows("Books").contains(&"Steel|Coils|6000|1000".to_owned()), "{:?}", tabs.rows("Books"));
}

#[test]
fn a_surplus_that_is_in_store_already_is_not_allowed_a_second_time() {
    // January's coil leaves 400 of each part, and the allowance is one strip of 500.
    let book = two_parts()
        .set("Settings!B2", "0.001")
        .set("Settings!A4", "Month reports")
        .set("Settings!B4", "yes")
        .with("Needs", "Part | 2027-01 | 2027-02 \n A | 100 | 0 \n B | 100 | 0");
    let (desk, first) = planned(&book);
    assert_eq!(slits(&first), ["01 bought 500"]);
    Form::of_month(&desk, 1).close();
    assert_eq!(slits(&again(&desk)), [""; 0]);
}

//! Coils on slitters, and several machines.

use crate::reports::{again, assert_says, said};
use crate::support::book::Book;
use crate::support::coils::{shelving, two_parts};
use crate::support::rounds::next_round;
use crate::support::{Desk, assert_near, plants};
use serde_json::{Value, json};

/// For a plan that may be refused, or over its limits.
pub fn tried(desk: &Desk, book: Book) -> Value {
    desk.put("plant.xlsx", book.bytes());
    again(desk)
}

fn planned(book: Book) -> Value {
    Desk::hasty().plan(book.bytes(), "")
}

pub fn in_store(rows: &str) -> Book {
    two_parts().with("Coils", &format!("Coil | Material | Width (mm) | Weight (kg) \n {rows}"))
}

/// Each as `month coil metres`.
pub fn slits(result: &Value) -> Vec<String> {
    let line = |slit: &Value| {
        let coil = slit["coil"].as_str().unwrap_or("bought");
        format!("{} {coil} {}", &slit["month"].as_str().unwrap()[5..], slit["metres"].as_f64().unwrap())
    };
    result["plan"]["slits"].as_array().unwrap().iter().map(line).collect()
}

fn one_month(book: Book, blanks: u32) -> Book {
    book.with("Needs", &format!("Part | 2027-01 \n A | {blanks} \n B | {blanks}"))
}

#[test]
fn a_coil_saves_what_a_sheet_of_its_size_would() {
    let result = planned(two_parts());
    assert_eq!(slits(&result), ["01 bought 500", "02 bought 500", "03 bought 500"]);
    assert_eq!(result["plan"]["slits"][0]["strips"], json!({"A": 1, "B": 1}));
    // Today loses 2,000 kg of A's coil and 1,000 kg of half a coil for B, at 0.80 for each kg.
    assert_near(result["plan"]["cutting_saving"].clone(), 3.0 * 0.8 * 2500.0);
    assert_eq!(result["plan"]["cuts"][0]["sheets"], 1);
}

#[test]
fn one_knife_setting_serves_coils_of_any_width_for_one_set_up() {
    let result = planned(one_month(in_store("K1 | S | 1000 | 3000 \n K2 | S | 1100 | 2200"), 500));
    assert_eq!(slits(&result), ["01 K1 300", "01 K2 200"]);
    assert_eq!(result["plan"]["runs"], 1);
    assert_near(result["plan"]["set_up_cost"].clone(), 100.0);
}

#[test]
fn each_threading_loses_the_end_crop() {
    let book = one_month(in_store("K1 | S | 1000 | 3000 \n K2 | S | 1000 | 2000"), 490).set("Materials!I2", "5");
    assert_eq!(slits(&planned(book.clone())), ["01 K1 300", "01 K2 200"]);
    let result = tried(&Desk::hasty(), one_month(book, 491));
    assert_eq!(result["status"], "over_limits");
}

#[test]
fn too_little_coil_in_store_is_over_the_limits_by_its_tonnes() {
    let result = tried(&Desk::hasty(), in_store("K1 | S | 1000 | 5000 \n K2 | S | 1000 | 5000"));
    assert_eq!(result["status"], "over_limits");
    assert_says(&result, "5 t");
}

#[test]
fn of_coils_that_serve_alike_the_oldest_goes_first_and_none_before_it_is_there() {
    let coils = "Coil | Weight (kg) | Available from \n K1 | 5000 | 2027-03-01 \n K2 | 5000 | 2026-11-05 \n K3 | 5000 | 2026-06-20";
    assert_eq!(slits(&planned(two_parts().with("Coils", coils))), ["01 K3 500", "02 K2 500", "03 K1 500"]);
}

#[test]
fn a_coil_is_stopped_only_where_both_pieces_are_heavy_enough() {
    let rules = |lightest: u32| format!("Part coils | yes \n Lightest coil (kg) | {lightest} \n Rewind cost | 30");
    let book = one_month(in_store("K1 | S | 1000 | 5000"), 320).setting("Leftovers | write off");
    assert_eq!(slits(&planned(book.clone())), ["01 K1 500"]);
    let stopped = planned(book.clone().setting(&rules(1000)));
    assert_eq!(slits(&stopped), ["01 K1 320"]);
    assert_near(stopped["plan"]["set_up_cost"].clone(), 130.0);
    assert_eq!(slits(&planned(book.setting(&rules(2000)))), ["01 K1 500"]);
}

#[test]
fn a_strip_that_is_the_product_is_ordered_in_metres_or_by_weight() {
    let strips = two_parts().with("Parts", "Part | Material | Strip width (mm) \n A | S | 600 \n B | S | 400");
    let by_weight =
        strips.clone().with("Needs", "Part | Month | Quantity (kg) \n A | 2027-01 | 3000 \n B | 2027-01 | 2000");
    assert_eq!(slits(&planned(one_month(strips, 500))), ["01 bought 500"]);
    assert_eq!(slits(&planned(by_weight)), ["01 bought 500"]);
}

#[test]
fn a_coil_too_heavy_for_the_decoiler_is_parted_and_each_piece_gets_a_tag() {
    let desk = Desk::hasty();
    desk.plan(two_parts().setting("Heaviest strip coil (kg) | 1200").bytes(), "");
    let tabs = desk.tabs("plant.plan.xlsx");
    let (cards, tags) = (tabs.rows("Cards").join("\n"), tabs.rows("Tags").join("\n"));
    assert!(cards.contains("3 equal pieces"), "{cards}");
    // Three months, with three pieces of each of two strips.
    assert_eq!(["600 mm, 1,000 kg", "400 mm, 667 kg"].map(|strip| tags.matches(strip).count()), [9, 9]);
}

#[test]
fn the_plan_chooses_the_slitter_and_today_takes_the_first() {
    let machines = "Machine | Form | Hours | Set-up cost | Minutes per coil \n Old | coil | 10 | 300 | 60 \n New | coil | 1 | 50 | 60";
    let book = two_parts().with("Machines", machines).with("Limits", "Limit | Machine | 2027-01 \n Hours | New | 0");
    let result = planned(book);
    let machines: Vec<&Value> =
        result["plan"]["slits"].as_array().unwrap().iter().map(|slit| &slit["machine"]).collect();
    assert_eq!(machines, ["Old", "New", "New"]);
    assert_near(result["plan"]["set_up_cost"].clone(), 400.0);
    assert_near(result["plan"]["set_up_cost_today"].clone(), 300.0 * result["plan"]["runs_today"].as_f64().unwrap());
}

#[test]
fn two_shears_share_the_work_that_one_has_no_hours_for() {
    let machines = |second: u32| {
        format!("Machine | Form | Hours | Minutes per sheet \n One | sheet | 1 | 10 \n Two | sheet | {second} | 10")
    };
    let book = crate::reports::steady();
    assert_eq!(tried(&Desk::hasty(), book.clone().with("Machines", &machines(0)))["status"], "over_limits");
    let desk = Desk::hasty();
    let result = desk.plan(book.with("Machines", &machines(1)).bytes(), "");
    let cuts = result["plan"]["cuts"].as_array().unwrap();
    assert!(["One", "Two"].iter().all(|name| cuts.iter().any(|cut| cut["machine"] == *name)), "{cuts:?}");
    assert_eq!(again(&desk)["plan"]["cuts"], result["plan"]["cuts"]);
}

/// The two parts on coils, beside two that are cut alike from sheets.
fn sheets_and_coils() -> Book {
    let materials = "Material | Form | Width (mm) | Length (mm) | Weight (kg) | Thickness (mm) | Density | Price (per t) | Scrap price (per kg)
        S | coil | 1000 | | 5000 | 1.25 | 8000 | 1000 | 0.2 \n T | sheet | 1000 | 2000 | 20 | 1.25 | | 1000 | 0.2";
    let parts = "Part | Blank weight (kg) | Material | Strip width (mm) | Blank length (mm)
        A | 6 | S | 600 | 1000 \n B | 4 | S | 400 | 1000 \n C | 6 | T | 600 | 1000 \n D | 4 | T | 400 | 1000";
    let needs = "Part | 2027-01 \n A | 500 \n B | 500 \n C | 200 \n D | 200";
    two_parts().with("Materials", materials).with("Parts", parts).with("Needs", needs)
}

#[test]
fn sheets_and_coils_are_planned_in_one_workbook() {
    let result = planned(sheets_and_coils());
    assert_eq!((slits(&result), &result["plan"]["runs"]), (vec!["01 bought 500".to_owned()], &json!(2)));
    assert_near(result["plan"]["cutting_saving"].clone(), 0.8 * 2500.0 + 0.8 * 10.0 * 100.0);
}

#[test]
fn sheets_and_coils_cannot_share_a_limit_on_the_store() {
    let result = tried(&Desk::hasty(), sheets_and_coils().setting("Store (kg) | 90000"));
    assert_says(&result, "Settings, B5: A limit on the store cannot be shared");
}

#[test]
fn a_plant_on_sheets_hears_nothing_of_coils() {
    let desk = Desk::without_search();
    let result = desk.plan(plants::summer_shutdown().set("Limits!B2", "100").bytes(), "--fractional").to_string();
    assert!(!result.contains("\"slits\"") && !result.contains("\"machine\""));
    let tabs = desk.tabs("plant.plan.xlsx");
    for (name, _) in &tabs.0 {
        assert!(!tabs.rows(name).join("\n").to_lowercase().contains("coil"), "{name}");
    }
}

#[test]
fn bad_coils_and_machines_are_named_by_their_cells() {
    let by_length = |rows: &str| two_parts().with("Coils", &format!("Coil | Weight (kg) | Length (m) \n {rows}"));
    let cases = [
        (two_parts().set("Parts!D2", "1200"), "error, Parts, D2"),
        (by_length("K1 | 5000 \n K2"), "error, Coils, B3"),
        (by_length("K1 | 5000 | 300"), "error, Coils, B2"),
        (by_length("K1 | 5000 \n K1 | 4000"), "error, Coils, A3"),
        (two_parts().with("Machines", "Machine | Form | Widest (mm) \n Small | coil | 800"), "too wide for Small"),
        (two_parts().with("Coils", "Coil | Weight (kg) | Count \n K1 | 5000 | 10001"), "error, Coils, A2"),
    ];
    for (book, words) in cases {
        let result = tried(&Desk::hasty(), book);
        assert_says(&result, words);
        assert!(result["plan"].is_null(), "{words}");
    }
}

#[test]
fn the_cuts_tab_carries_a_plan_on_coils_into_the_next_round() {
    let desk = Desk::hasty();
    let book = in_store("K1 | S | 1000 | 5000 \n K2 | S | 1100 | 5500 \n K3 | S | 1050 | 5250");
    let first = slits(&desk.plan(book.bytes(), ""));
    let mut book = next_round(book, &desk, 2, |sheets| sheets);
    book.tab("Coils").rows.retain(|row| row[0] != first[0][3..5].into());
    let result = desk.plan(book.bytes(), "");
    assert_eq!((slits(&result), said(&result)), (first[1..].to_vec(), String::new()));
}

#[test]
fn the_sample_plans_in_both_languages_with_a_scenario_and_exports() {
    let desk = Desk::hasty();
    let book = shelving().with("Scenarios", "Scenario | Rewind cost \n Dear rewinding | 400");
    for options in ["", "--lang ru", "--fractional"] {
        let result = desk.plan(book.bytes(), options);
        assert_eq!(said(&result), "");
        assert!(
            result["plan"]["gain"].as_f64() > Some(0.0)
                && result["plan"]["gain"].as_f64() <= result["plan"]["bound"].as_f64()
        );
    }
    assert_eq!(desk.run("export plant.xlsx -o model.lp --form flow").status, 0);
}

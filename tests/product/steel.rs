//! Steel from month to month: each sheet counts once, whether it is advised, on order, overdue or in store.

use crate::reports::{again, assert_says, desk_after, said, steady};
use crate::support::book::Book;
use crate::support::form::{Form, report_name};
use crate::support::{Desk, assert_near};
use serde_json::{Value, json};

/// Each month cuts 10 sheets of S, which costs 100 and takes two months to come.
pub fn with_steel(in_store: u32) -> Book {
    let materials = format!(
        "Material | Sheet weight | Sheet price | Sheets in store | Order lead time (months) \n S | 100 | 100 | {in_store} | 2"
    );
    steady().with("Materials", &materials).set("Parts!E1", "Material").set("Parts!E2", "S").set("Parts!E3", "S")
}

pub fn with_orders(in_store: u32, rows: &str) -> Book {
    with_steel(in_store).with("Purchase orders", &format!("Material | Due | Quantity | Received \n {rows}"))
}

/// For a plan that may be over its limits.
fn plan(desk: &Desk, book: Book) -> Value {
    desk.put("plant.xlsx", book.bytes());
    again(desk)
}

/// The sheets in store on the first day, and those due in the month.
pub fn store_and_due(result: &Value) -> [f64; 2] {
    ["in_store", "due"].map(|key| result["starting_steel"][0][key].as_f64().unwrap())
}

/// Each as `month: sheets`.
fn purchases(result: &Value) -> Vec<String> {
    let all = result["purchases"].as_array().unwrap().iter();
    all.map(|own| format!("{}: {}", own["month"].as_str().unwrap(), own["sheets"])).collect()
}

fn january_closed(book: &Book) -> Desk {
    let desk = desk_after(book, 0);
    Form::of_month(&desk, 1).close();
    desk
}

#[test]
fn advice_that_is_ordered_in_a_month_when_as_much_arrives_counts_once() {
    let desk = january_closed(&with_orders(10, "S | 2027-01-10 | 10"));
    let result = plan(&desk, with_orders(10, "S | 2027-01-10 | 10 | 10 \n S | 2027-03-10 | 10"));
    assert_eq!((purchases(&result), said(&result)), (vec!["2027-04: 10".into()], String::new()));
    Form::of_month(&desk, 2).close();
    assert_eq!(store_and_due(&again(&desk)), [0.0, 10.0]);
}

#[test]
fn advice_that_is_not_on_the_list_is_advised_again_and_named() {
    let book = with_orders(20, "S | 2026-12-10 | 20 | 20");
    let result = again(&january_closed(&book));
    assert_eq!(purchases(&result), ["2027-03: 10", "2027-04: 10"]);
    assert_says(&result, "10 sheets of \"S\" were advised in Jan 2027 for Mar 2027, but are not on the list");
}

#[test]
fn without_a_list_the_report_has_the_orders_and_the_planner_types_what_differed() {
    // The template's table of purchase orders, which has no rows, is no list.
    let desk = desk_after(&with_orders(20, ""), 0);
    let mut form = Form::of_month(&desk, 1);
    assert_eq!(form.figure("Orders ahead", "S", "Sheets"), Some(10.0));
    form.typed("Orders ahead", "S", "Ordered", 14).save();
    plan(&desk, with_orders(20, "").set("Needs!E2", "54"));
    Form::of_month(&desk, 1).close();
    assert_eq!(purchases(&plan(&desk, with_orders(20, ""))), ["2027-04: 6"]);
    Form::of_month(&desk, 2).close();
    assert_eq!(store_and_due(&again(&desk)), [0.0, 14.0]);

    Form::of_month(&desk, 3).typed("Steel", "S", "Received", 11).close();
    let result = again(&desk);
    assert_eq!(store_and_due(&result), [1.0, 9.0]);
    assert_says(&result, "3 sheets of \"S\" did not come");
}

#[test]
fn an_order_that_was_not_advised_is_typed_into_an_empty_row() {
    let desk = desk_after(&with_steel(40), 0);
    let form = Form::of_month(&desk, 1).typed("Orders ahead", "S", "Ordered", 25);
    form.close();
    assert_says(&again(&desk), "error, plant.2027-01.report.xlsx: Orders ahead, B2");
    Form::of_month(&desk, 1).typed("Orders ahead", "S", "Month", "02.2027").save();
    assert_eq!(store_and_due(&again(&desk)), [30.0, 25.0]);
}

#[test]
fn advice_that_is_entered_under_deliveries_counts_there_alone() {
    let desk = january_closed(&with_steel(20));
    let book = with_steel(20).with("Limits", "Limit | Material | 2027-03 \n Deliveries | S | 10");
    assert_eq!(purchases(&plan(&desk, book)), ["2027-04: 10"]);
}

#[test]
fn an_order_that_is_open_after_its_month_is_overdue_and_not_also_in_store() {
    let open = "S | 2027-01-10 | 15";
    // With a fresh count, and by the books alone.
    for in_store in [15, 25] {
        let desk = january_closed(&with_orders(25, open));
        let result = plan(&desk, with_orders(in_store, open));
        assert_eq!(store_and_due(&result), [15.0, 15.0]);
        assert_says(&result, "Purchase orders, B2: This order is overdue");
        let steel = &result["closed"][0]["steel_value"];
        assert_eq!(["received", "found", "closing"].map(|key| steel[key].as_f64().unwrap()), [0.0, 0.0, 1500.0]);
    }
}

#[test]
fn an_open_order_whose_sheets_were_cut_has_come() {
    let book = with_orders(5, "S | 2027-01-10 | 35");
    let desk = january_closed(&book);
    let result = again(&desk);
    assert_eq!(store_and_due(&result), [30.0, 0.0]);
    assert_says(&result, "it has come. It counts once");
    Form::of_month(&desk, 2).close();
    assert_eq!(store_and_due(&again(&desk)), [20.0, 0.0]);
}

#[test]
fn an_order_that_comes_within_the_open_month_stays_in_its_supply() {
    let desk = desk_after(&with_orders(5, "S | 2027-01-10 | 35"), 0);
    let result = plan(&desk, with_orders(5, "S | 2027-01-10 | 35 | 35"));
    assert_eq!((store_and_due(&result), &result["purchases"]), ([5.0, 35.0], &json!([])));
}

#[test]
fn identical_orders_are_queried_until_they_are_told_apart() {
    let (desk, book) = (Desk::new(), with_orders(20, "S | 2027-03-10 | 10 \n S | 2027-03-10 | 10"));
    assert_says(&desk.plan(book.bytes(), ""), "Purchase orders, A3: This order is identical to that in A2");
    let noted = book.set("Purchase orders!E1", "Note").set("Purchase orders!E3", "the second lorry");
    assert_eq!(said(&desk.plan(noted.bytes(), "")), "");
}

#[test]
fn a_count_of_steel_far_from_the_books_is_queried_and_gets_its_line() {
    let desk = desk_after(&with_steel(170), 0);
    Form::of_month(&desk, 1).typed("Steel", "S", "Sheets in store", 130).close();
    let result = again(&desk);
    assert_says(
        &result,
        &format!("{}: Steel, E2: The count of \"S\" is 130 sheets, where the books have 160", report_name(1)),
    );
    let tabs = desk.tabs("plant.plan.xlsx");
    let lines = ["Sheets at the start", "Sheets used", "Sheets lost or found", "Sheets at the end"];
    assert_eq!(lines.map(|name| tabs.figures("Year", name)[0]), [17000.0, -1000.0, -3000.0, 13000.0]);

    // Today's way would have lost them too.
    let desk = january_closed(&with_steel(170));
    assert_near(again(&desk)["closed"][0]["gain"].clone(), result["closed"][0]["gain"].as_f64().unwrap());
    assert_says(&plan(&desk, with_steel(120)), "Materials, D2: The count of \"S\" is 120 sheets");
}

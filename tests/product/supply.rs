//! From orders to a purchase list.

use crate::support::book::Book;
use crate::support::{Desk, plants};

#[test]
fn the_sample_buys_what_its_store_and_orders_lack() {
    let desk = Desk::new();
    let result = desk.plan(plants::from_orders().bytes(), "");
    assert_eq!(result["problems"].as_array().unwrap().len(), 0);
    let purchases = result["purchases"].as_array().unwrap();
    let thick: Vec<_> = purchases.iter().filter(|purchase| purchase["material"] == "S355 3.0x1250x2500").collect();
    let month = |label: &serde_json::Value| label.as_str().unwrap()[5..].parse::<u32>().unwrap();
    assert!(
        thick.len() > 1
            && thick
                .iter()
                .all(|own| own["sheets"].as_u64().unwrap() % 30 == 0
                    && month(&own["month"]) == month(&own["order_by"]) + 2)
    );
    let tabs = desk.tabs("plant.plan.xlsx");
    let sheets: f64 = purchases.iter().map(|purchase| purchase["sheets"].as_f64().unwrap()).sum();
    assert_eq!(tabs.figures("Purchases", "Total")[0], sheets);
    assert!(tabs.rows("Orders").contains(&"TL-520|In Tiller 60|6|240|480|1140|1980|2400|2400".to_owned()));
    assert!(tabs.rows("Summary").iter().any(|row| row.starts_with("The plan takes in") && row.contains("Reject rate")));
}

#[test]
fn a_simple_job_has_none_of_this() {
    let desk = Desk::new();
    assert_eq!(desk.plan(Book::worked_example().bytes(), "")["purchases"], serde_json::json!([]));
    assert!(
        desk.tabs("plant.plan.xlsx")
            .0
            .iter()
            .all(|(name, _)| !["Orders", "Supply", "Purchases"].contains(&name.as_str()))
    );
}

#[test]
fn a_reserve_takes_room_in_the_store_and_an_overrun_says_whether_it_would_help() {
    let errors = |limits: &str| {
        let desk = Desk::new();
        let book = Book::worked_example().set("Parts!E1", "Safety stock").set("Parts!E2", "30");
        desk.put("plant.xlsx", book.setting(limits).bytes());
        desk.run("plan plant.xlsx").errors
    };
    assert!(errors("Store (kg) | 200").contains("Drawing on the reserves would do"));
    assert!(errors("Shear hours | 1 \n Minutes per sheet | 30").contains("would not do"));
}

#[test]
fn a_scenario_varies_the_new_settings() {
    let book =
        Book::worked_example().with("Scenarios", "Scenario | Reject rate | Safety days \n Spoilt | 50% \n Safe | | 30");
    let result = Desk::new().plan(book.bytes(), "");
    let twin =
        |setting: &str| Desk::new().plan(Book::worked_example().setting(setting).bytes(), "")["plan"]["gain"].clone();
    assert_eq!(
        [0, 1].map(|at| result["scenarios"][at]["gain"].clone()),
        ["Reject rate | 50%", "Safety days | 30"].map(twin)
    );
}

#[test]
fn steel_that_runs_out_is_offered_a_lead_time() {
    let desk = Desk::new();
    desk.put(
        "plant.xlsx",
        plants::garden_tools().set("Materials!J1", "Sheets in store").set("Materials!J2", "100").bytes(),
    );
    assert!(desk.run("plan plant.xlsx --fractional").errors.contains("give it an Order lead time"));
}

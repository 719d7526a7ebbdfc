//! Steel in store and on order, and the shear's hours.

use super::{answered, assert_problems, example, from_widths};
use crate::plan::purchases;
use crate::testing::{Book, Cell, plant_of, study_of};

fn limit(book: Book) -> Vec<f64> {
    plant_of(&book.bytes()).limits[0].most.clone()
}

fn counted(heading: &str, count: &str) -> Book {
    from_widths().set("Materials!J1", heading).set("Materials!J2", count)
}

#[test]
fn steel_by_weight_is_rounded_down_once_its_lots_are_added_up() {
    assert_eq!(limit(counted("Sheets in store (t)", "0.5")), [10.0; 2]);
    let lots = "Material | Heat | Status | Net weight (kg) \n Big | H1 | | 80 \n Big | H2 | | 80 \n Big | H3 | Quarantine | 900 \n Small | H4 | | 0";
    assert_problems(from_widths().with("Yard", lots), &[]);
    assert_eq!(limit(from_widths().with("Yard", lots)), [3.0; 2]);
    let deliveries = "Limit | Material | 2027-01 | 2027-02 \n Deliveries (t) | Big | 0.08 | 0.08";
    assert_eq!(limit(from_widths().with("Limits", deliveries)), [1.0, 3.0]);
}

#[test]
fn purchase_orders_are_deliveries_less_what_has_come() {
    let orders = |rows: &str| {
        counted("Sheets in store", "5")
            .with("Purchase orders", &format!("Material | Due | Quantity | Received \n {rows}"))
    };
    let book = orders(
        "Big | 2026-11-20 | 4 \n Big | 2027-02-10 | 30 | 12 \n Big | 2027-05-01 | 99 \n Big | 2026-10-01 | 7 | 7",
    );
    assert_problems(book.clone(), &[("warning Purchase orders!B2", "overdue")]);
    assert_eq!(limit(book), [9.0, 27.0]);
    assert_problems(orders("Bigg | 2027-01-10 | 4"), &[("warning Purchase orders!A2", "not on the Materials tab")]);
    assert_problems(
        orders("Big | 2027-01-10 | 4 \n Big | 2027-02-10"),
        &[("warning Purchase orders!C3", "no quantity")],
    );
    let by_weight = orders("Big | 2027-01-10 | 1 | 0.5").set("Purchase orders!C1", "Quantity (t)");
    assert_eq!(limit(by_weight), [15.0; 2]);
}

#[test]
fn a_count_binds_until_an_order_could_arrive() {
    let with_lead =
        |heading, lead| counted("Sheets in store", "9").set("Materials!K1", heading).set("Materials!K2", lead);
    assert_eq!(limit(with_lead("Lead time (weeks)", "4")), [9.0, f64::INFINITY]);
    assert_eq!(limit(with_lead("Lead time (days)", "31")), [9.0, 9.0]);
    assert!(plant_of(&with_lead("Order lead time", "0").bytes()).limits.is_empty());
    assert_eq!(limit(answered(with_lead("Lead time", "2"), "Materials | Lead time | | | weeks")), [9.0, f64::INFINITY]);
}

#[test]
fn purchases_are_rounded_up_to_bundles_on_the_running_total() {
    let book = counted("Sheets in store", "3").set("Materials!K1", "Order lead time").set("Materials!K2", "1");
    let book = book.set("Materials!L1", "Sheets per bundle").set("Materials!L2", "4").setting("Generate patterns | no");
    // Today's way takes 3, 5, 2 and 2 sheets.
    let study = study_of(&book.with("Needs", "Part | 1 | 2 | 3 | 4 \n A | 30 | 50 | 20 | 20"), false);
    let bought: Vec<_> =
        purchases(&study.plant, &study.plan).iter().map(|own| (own.order_by, own.month, own.sheets)).collect();
    assert_eq!(bought, [(0, 1, 8.0), (2, 3, 4.0)]);
}

#[test]
fn hours_may_be_durations_or_come_from_working_days() {
    let timed = || example().setting("Minutes per sheet | 5");
    let row = |cells: &str| timed().with("Limits", &format!("Limit | 2027-01 | 2027-02 \n {cells}"));
    let clean = || row("Shear hours | 150 | 157.5");
    assert_eq!(limit(row("Shear hours | | 157:30").set("Limits!B2", Cell::Formatted(6.25, "[h]:mm"))), limit(clean()));
    assert_eq!(limit(row("Working days | 20 | 21").setting("Shear hours per day | 7.5")), limit(clean()));
    let calendar = "Month | Working days \n Dec-26 | 3 \n Jan-27 | 20 \n Feb-27 | 21";
    assert_eq!(limit(timed().with("Calendar", calendar).setting("Shear hours per day | 7:30")), limit(clean()));
    assert_problems(row("Working days | 20 | 21"), &[("warning Limits!", "hours of a day")]);
}

#[test]
fn no_less_than_the_minimum_order_is_bought_and_the_rest_serves_later_months() {
    let bought = |minimum: &str| {
        let book = counted("Order lead time", "0").set("Materials!K1", "Minimum order").set("Materials!K2", minimum);
        let study = study_of(&book.setting("Generate patterns | no"), false);
        purchases(&study.plant, &study.plan).iter().map(|purchase| purchase.sheets).collect::<Vec<_>>()
    };
    assert!(bought("1").len() == 2 && bought("1").iter().sum::<f64>() < 100.0);
    assert_eq!(bought("100"), [100.0]);
    // A sheet weighs 49.0625 kg.
    assert_eq!(bought("5 t"), [102.0]);
}

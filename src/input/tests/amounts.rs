//! Needs and stock in other units and in several places, and prices for a quantity.

use super::{answered, assert_problems, assert_reads_as, assert_same, example, from_widths};
use crate::fields::Measure;
use crate::input::words::units;
use crate::testing::{Book, plant_of};
use crate::text::{Language, Say, answers};

fn stock_of_a(book: Book) -> f64 {
    plant_of(&book.bytes()).parts[0].opening_stock
}

fn with_columns(headings: [&str; 2], cells: [&str; 2]) -> Book {
    example()
        .set("Parts!E1", headings[0])
        .set("Parts!F1", headings[1])
        .set("Parts!E2", cells[0])
        .set("Parts!F2", cells[1])
}

#[test]
fn needs_may_be_in_dozens_packs_or_by_weight() {
    let list = |more: &str, [a, b]: [&str; 2]| {
        let rows = format!(
            "Part | Month | Qty | Unit {more} \n A | 2027-01 | {a} \n B | 2027-01 | {b} \n B | 2027-02 | 50 | pcs"
        );
        example().with("Needs", &rows)
    };
    assert_same(list("", ["5 | dozen", "15 | pairs"]));
    assert_same(list("", ["0.72 | t", "120 | kg"]));
    assert_same(list("| Pcs per carton", ["3 | carton | 20", "30 | pcs | 20"]));
    let remarked = example().set("Needs!D1", "Remarks").set("Needs!D2", "pairs").set("Needs!B2", "30");
    assert_problems(remarked.clone(), &[("warning Needs!D2", "names a unit")]);
    assert_same(answered(remarked, "Needs | Remarks | pairs | | pairs"));
}

#[test]
fn a_title_scales_the_figures_only_where_it_plainly_says_so() {
    let scale = |text| units::multiple_in(text).map(units::Unit::factor);
    assert_eq!(
        ["All in '000 pcs", "Plan (Qty in lakh Nos.)", "План, тыс. шт."].map(scale),
        [Some(1e3), Some(1e5), Some(1e3)]
    );
    assert_eq!(
        ["Sales, thousand EUR", "May order two thousand more", "At most 5,000 pcs", "Plant K"].map(scale),
        [None; 4]
    );
}

#[test]
fn every_unit_on_offer_is_understood_alike_in_both_languages() {
    for (list, measure) in [
        (answers::WEIGHTS, Measure::Weight),
        (answers::LENGTHS, Measure::Length),
        (answers::SUMS, Measure::Money),
        (answers::PRICES_BY_WEIGHT, Measure::MoneyPerWeight),
        (answers::SHEET_PRICES, Measure::Price),
        (answers::AMOUNTS, Measure::Amount),
        (answers::TIMES, Measure::Months),
        (answers::TIMES, Measure::Days),
        (answers::SHARES, Measure::Rate),
    ] {
        for unit in list.items('|') {
            let [english, russian] = Language::ALL
                .map(|language| crate::input::table::answered(&unit.say(language), measure).map(units::Unit::factor));
            assert!(english.is_some() && english == russian, "{unit:?}: {english:?} and {russian:?}");
        }
    }
}

#[test]
fn a_column_of_units_serves_the_figure_that_it_stands_by() {
    assert_eq!(stock_of_a(with_columns(["On hand", "UOM"], ["125", "kg"])), 10.0);
    let by_weight = example()
        .with("Parts", "Part | Blank cost | Weight | UOM | On hand \n A | 16 | 12 | kg | 24 \n B | 5 | 4 | kg");
    assert_eq!(stock_of_a(by_weight.clone()), 24.0);
    assert_problems(by_weight, &[("warning Parts!E1", "not certain")]);
    let priced = |heading: &str, more: [&str; 2], cells: [&str; 3]| {
        let book = from_widths().set("Materials!E1", heading).set("Materials!J1", more[0]).set("Materials!K1", more[1]);
        let book = book.set("Materials!E2", cells[0]).set("Materials!J2", cells[1]).set("Materials!K2", cells[2]);
        plant_of(
            &book.set("Materials!E3", cells[0]).set("Materials!J3", cells[1]).set("Materials!K3", cells[2]).bytes(),
        )
        .materials[1]
            .price
            .unwrap()
    };
    assert_eq!(priced("Price per sheet", ["Note", "Stock UOM"], ["30", "", "kg"]), 30.0);
    assert!((priced("Price", ["Price unit", "Base unit"], ["82", "100", "KG"]) - 0.82 * 31.4).abs() < 1e-9);
}

#[test]
fn usable_stock_adds_up_and_the_rest_is_left_out() {
    assert_eq!(stock_of_a(with_columns(["Stock (store)", "Stock (press shop)"], ["5", "7"])), 12.0);
    assert_eq!(stock_of_a(with_columns(["Stock (store)", "Stock (quarantine)"], ["5", "7"])), 5.0);
    let reserved = with_columns(["On hand", "Reserved"], ["20", "7"]);
    assert_eq!(stock_of_a(answered(reserved, "Parts | Reserved | | Opening stock: subtract")), 13.0);
    let rows = example().with("Stock", "Item | Status | On hand \n A | Available | 6 \n A | Blocked | 50 \n A | | 3");
    assert_reads_as(rows, with_columns(["Opening stock", "Note"], ["9", ""]), &[]);
}

#[test]
fn settings_may_stand_on_a_further_tab() {
    let shear = from_widths().with("Shear", "Guillotine \n Max strips per sheet | 5 \n Set-up cost | 12");
    assert_reads_as(shear, from_widths().setting("Most strips per sheet | 5 \n Set-up cost | 12"), &[]);
    assert_same(example().set("Settings!A2", "Inventory carrying cost, per year").set("Settings!B2", "12%"));
}

#[test]
fn a_total_of_stock_is_the_stock_and_an_answered_heading_keeps_its_unit() {
    assert_eq!(stock_of_a(with_columns(["Total stock", "Note"], ["12", ""])), 12.0);
    assert_eq!(stock_of_a(with_columns(["Stock (store)", "Total stock"], ["5", "12"])), 12.0);
    let italian =
        from_widths().set("Materials!E1", "Prezzo €/100 kg").set("Materials!E2", "80").set("Materials!E3", "82");
    assert_reads_as(answered(italian, "Materials | Prezzo €/100 kg | | Sheet price"), from_widths(), &[]);
}

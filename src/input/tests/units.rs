//! A unit is taken from wherever the workbook shows it, and never defaulted against the evidence.

use super::{assert_problems, assert_reads_as, assert_same, example, from_widths};
use crate::testing::{Book, Cell, assert_near, plant_of};

fn in_inches() -> Book {
    let materials = "Material | Thickness | Sheet weight (lb) | Sheet price (per lb) | Scrap price (per lb) | Sheet width (in) | Sheet length (in) | Edge trim (in)
                     CRS | 16 | 78 | 0.5 | 0.1 | 48 | 96 | 0.25";
    let parts = "Part | Blank weight (lb) | Material | Strip width (in) | Blank length (in) \n A | 2 | CRS | 10.375 | 12.5 \n B | 0.8 | CRS | 7 | 7.125";
    from_widths().set("Settings!B3", "USD").with("Materials", materials).with("Parts", parts)
}

#[test]
fn a_price_by_the_hundredweight_is_read_wherever_its_unit_stands() {
    assert_near(plant_of(&in_inches().bytes()).materials[0].price.unwrap(), 39.0);
    let priced = |heading: &str, price: Cell| in_inches().set("Materials!D1", heading).set("Materials!D2", price);
    for book in [
        priced("Price ($/cwt)", "50".into()),
        priced("$ per 100 lb", "50".into()),
        priced("Price", Cell::Formatted(50.0, "$0.00\"/cwt\"")),
        priced("Price", "$50/cwt".into()),
        priced("Price", "50".into()).set("Materials!I1", "Price UOM").set("Materials!I2", "CWT"),
    ] {
        assert_reads_as(book, in_inches(), &[]);
    }
    assert_reads_as(priced("Price ($/ton)", "1000".into()), in_inches(), &[("warning Materials!D1", "2,000 lb")]);
    assert_reads_as(from_widths().set("Materials!E1", "Price per ton"), from_widths(), &[]);
}

#[test]
fn a_bare_figure_follows_the_rest_of_the_workbook() {
    for (cell, heading, unit) in [
        ("Parts!B1", "Blank weight", "lb"),
        ("Materials!E1", "Scrap price", "per lb"),
        ("Materials!H1", "Edge trim", "inches"),
        ("Parts!E1", "Blank length", "inches"),
    ] {
        assert_reads_as(in_inches().set(cell, heading), in_inches(), &[(&format!("warning {cell}"), unit)]);
    }
    let by_the_tonne =
        from_widths().set("Materials!F1", "Scrap price").set("Materials!F2", "200").set("Materials!F3", "200");
    assert_reads_as(by_the_tonne, from_widths(), &[("warning Materials!F1", "per tonne")]);
    // Five inches is no edge trim.
    let trim = in_inches().set("Materials!H1", "Edge trim").set("Materials!H2", "6.35");
    assert_reads_as(trim, in_inches(), &[("warning Materials!H1", "mm")]);
}

#[test]
fn inches_may_have_fractions_and_thickness_a_gauge() {
    let book = in_inches().set("Parts!D2", "10 3/8\"").set("Parts!E2", "12½").set("Parts!E3", "7-1/8 in");
    assert_reads_as(book.set("Materials!B2", "16 GA"), in_inches(), &[]);
    let formatted = in_inches().set("Materials!C1", "Weight").set("Materials!C2", Cell::Formatted(78.0, "0 \"lb\""));
    assert_reads_as(formatted, in_inches(), &[]);
}

#[test]
fn an_unknown_unit_is_never_a_currency() {
    assert_problems(in_inches().set("Materials!D1", "Price ($/sq ft)"), &[("error Materials!D1", "is not understood")]);
    assert_problems(
        example().set("Parts!C1", "Blank cost (EUR/gaggle)"),
        &[("warning Parts!C1", "no unit or currency")],
    );
    assert_same(example().set("Parts!C1", "Blank cost (zloty, ex VAT)"));
}

#[test]
fn a_format_that_shows_something_else_is_reported() {
    for (format, words) in [("0%", "percentage"), ("0 \"lb\"", "with \"lb\""), ("d-mmm", "date")] {
        assert_reads_as(
            example().set("Parts!B2", Cell::Formatted(12.0, format)),
            example(),
            &[("warning Parts!B2", words)],
        );
    }
    assert_same(
        example().set("Settings!A2", "Monthly capital charge, %").set("Settings!B2", Cell::Formatted(0.01, "0%")),
    );
    assert_problems(
        example().set("Patterns!D4", Cell::Date(1950, 1, 1)),
        &[("error Patterns!D4", "the date 1950-01-01")],
    );
}

#[test]
fn a_lead_time_needs_its_unit() {
    assert_same(example().set("Parts!D1", "Lead time (days)").set("Parts!D2", "30").set("Parts!D3", "60"));
    assert_reads_as(example().set("Parts!D1", "Lead time"), example(), &[("warning Parts!D1", "taken to be: months")]);
}

#[test]
fn a_bare_price_that_looks_to_be_by_weight_is_reported() {
    let book = from_widths().set("Materials!E1", "Price").set("Materials!F2", "0").set("Materials!F3", "0");
    assert_problems(book, &[("warning Materials!E1", "per sheet")]);
}

#[test]
fn thousands_of_roubles_and_pounds_sterling_are_no_weights() {
    let price = |heading: &str, price: &str| {
        let book = from_widths().set("Settings!B3", "").set("Materials!E1", heading).set("Materials!F2", "0");
        plant_of(&book.set("Materials!E2", price).set("Materials!F3", "0").bytes()).materials[0].price.unwrap()
    };
    for heading in ["Цена листа, т.р.", "Цена листа (т. руб.)", "Цена, тыс. руб. за лист", "Sheet price (k€)"]
    {
        assert_near(price(heading, "4.12"), 4120.0);
    }
    for heading in ["Цена, руб./т", "Цена за т, руб.", "Price (pounds per tonne)"] {
        assert_near(price(heading, "800"), 39.25);
    }
    assert_near(price("Цена, т. руб./т", "0.8"), 39.25);
    assert_near(price("Sheet price (pounds)", "41"), 41.0);
    assert_near(price("Price (per pound)", "0.45359237"), 49.0625);
}

#[test]
fn feet_may_have_inches() {
    for (typed, inches) in
        [("4'-6\"", 54.0), ("4' 7/8\"", 48.875), ("4 ft 6 1/2 in", 54.5), ("4'", 48.0), ("1′ 0.5″", 12.5)]
    {
        let plant = plant_of(&in_inches().set("Parts!E2", typed).bytes());
        assert_near(plant.parts[0].strip.unwrap().length, inches * 25.4);
    }
    assert_problems(in_inches().set("Parts!E2", "4'-16\""), &[("error Parts!E2", "a number for \"Blank length\".")]);
}

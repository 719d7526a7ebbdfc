//! Errors and warnings, each at its cell.

use super::{assert_problems, example};
use crate::testing::{Book, Cell, plant_of};

fn with_materials() -> Book {
    let materials = "Material | Grade | Sheet weight | Sheet price | Sheet width | Sheet length \n M | G | 100 | 100 | 1000 | 2000 \n Other | H | 100 | 100";
    example().with("Materials", materials).set("Parts!E1", "Material").set("Parts!E2", "M").set("Parts!E3", "M")
}

#[test]
fn unknown_and_duplicate_codes() {
    let renamed = example().set("Parts!A2", "AP-100").set("Patterns!E1", "AP-100");
    assert_problems(renamed.clone().set("Needs!A2", "AP-010"), &[("error Needs!A2", "Did you mean \"AP-100\"")]);
    assert_problems(renamed.clone().set("Needs!A2", "АР-100"), &[("error Needs!A2", "Cyrillic")]);
    assert_problems(renamed.set("Needs!A2", "Flange"), &[("error Needs!A2", "is not on the Parts tab")]);
    assert_problems(example().set("Parts!A4", "a").set("Parts!B4", "1"), &[("error Parts!A4", "already stands at A2")]);
    assert_problems(example().set("Patterns!A4", "FA"), &[("error Patterns!A4", "duplicate")]);
    assert_problems(example().set("Needs!A3", "A"), &[("error Needs!A3", "duplicate")]);
    assert_problems(example().set("Needs!A3", ""), &[("error Needs!A3", "\"Part\" is empty")]);
    assert_problems(with_materials().set("Parts!E2", "Steel"), &[("error Parts!E2", "is not on the Materials tab")]);
}

#[test]
fn missing_and_second_factory_patterns() {
    assert_problems(example().set("Patterns!B2", "new"), &[("error Parts!A2", "no factory pattern")]);
    assert_problems(
        example()
            .set("Patterns!A5", "FA2")
            .set("Patterns!B5", "factory")
            .set("Patterns!C5", "9")
            .set("Patterns!E5", "5"),
        &[("error Patterns!A5", "second factory pattern")],
    );
    assert_problems(example().set("Patterns!B4", "factory"), &[("error Patterns!A4", "several parts")]);
    assert_problems(example().set("Patterns!B2", "old"), &[("error Patterns!B2", "\"factory\" or \"new\"")]);
}

#[test]
fn bad_figures() {
    assert_problems(example().set("Needs!C3", "-5"), &[("error Needs!C3", "negative")]);
    assert_problems(example().set("Parts!C2", "about 16"), &[("error Parts!C2", "not a number")]);
    assert_problems(example().set("Parts!B2", "12 mm"), &[("error Parts!B2", "not a number")]);
    assert_problems(example().set("Parts!B2", "0"), &[("error Parts!B2", "above zero")]);
    assert_problems(example().set("Parts!B2", ""), &[("error Parts!B2", "is empty")]);
    assert_problems(example().set("Parts!C2", ""), &[("error Parts!C2", "no \"Blank cost\"")]);
    assert_problems(example().set("Patterns!C4", ""), &[("error Patterns!C4", "no \"Waste cost\"")]);
    assert_problems(example().set("Parts!D2", Cell::Date(2026, 5, 1)), &[("error Parts!D2", "the date 2026-05-01")]);
    assert_problems(example().set("Needs!B2", "1e300"), &[("error Needs!B2", "too large")]);
    assert_problems(example().set("Patterns!E4", "6.5"), &[("error Patterns!E4", "fraction of a blank")]);
    assert_problems(example().merged("Needs!B3:C3"), &[("error Needs!C3", "merged")]);
    assert_problems(
        example().set("Parts!D1", "Months in process (hours)"),
        &[("error Parts!D1", "\"hours\" is not understood")],
    );
    assert_problems(
        example().set("Parts!C1", "Blank cost, USD").set("Patterns!C1", "Waste cost, €"),
        &[("error Patterns!C1", "one currency")],
    );
}

#[test]
fn error_cells_and_formulas_with_no_result() {
    assert_problems(example().set("Needs!B2", Cell::Formula("=1/0", "#DIV/0!")), &[("error Needs!B2", "#DIV/0!")]);
    assert_problems(example().set("Needs!B2", Cell::Formula("=6*10", "")), &[("error Needs!B2", "no stored result")]);
    let real_zero = example().set("Needs!C2", Cell::Formula("=1-1", "0")).set("Needs!B2", Cell::Formula("=6*10", "60"));
    assert_problems(real_zero, &[]);
}

#[test]
fn patterns_that_cannot_be() {
    assert_problems(
        with_materials().set("Patterns!F4", "8"),
        &[("error Patterns!A4", "104 kg, which is heavier than their sheet of 100")],
    );
    assert_problems(example().set("Patterns!C2", "180"), &[("error Patterns!A4", "makes its sheet free")]);
    assert_problems(
        with_materials().set("Parts!E3", "Other"),
        &[("error Patterns!A4", "mixes the grades \"G\" and \"H\"")],
    );
    assert_problems(
        example().set("Patterns!E4", "").set("Patterns!F4", "0"),
        &[("error Patterns!A4", "yields no blanks")],
    );
    let list = "Pattern | Waste cost | Part | Blanks \n FA | 18 | A | 6 \n FB | 10 | B | 20 \n N1 | 2 | A | 6 \n N1 | 3 | B | 6 \n N1 | | A | 1";
    assert_problems(
        example().with("Patterns", list),
        &[("error Patterns!B5", "differ in \"Waste cost\""), ("error Patterns!C6", "twice")],
    );
}

#[test]
fn a_part_that_fits_no_sheet() {
    let book = with_materials().without("Patterns").with(
        "Parts",
        "Part | Weight | Material | Strip width | Blank length \n A | 12 | M | 1001 | 500 \n B | 4 | M | 100 | 2001",
    );
    assert_problems(book, &[("error Parts!D2", "fits no sheet"), ("error Parts!E3", "fits no sheet")]);
}

#[test]
fn numbers_under_a_strange_heading_are_never_dropped() {
    assert_problems(
        example().set("Patterns!G1", "Z9").set("Patterns!G4", "3"),
        &[("error Patterns!G1", "\"Z9\" is not on the Parts tab")],
    );
    assert_problems(
        example().set("Patterns!D1", "Extra cots"),
        &[("error Patterns!D1", "If you meant \"Extra cost\"")],
    );
    assert_problems(example().set("Needs!C1", "Febuary 2027"), &[("error Needs!C1", "is not a month")]);
    assert_problems(example().set("Needs!C1", ""), &[("error Needs!C2", "no heading")]);
    assert_problems(example().set("Needs!C1", "Jan-27"), &[("error Needs!C1", "already has a column at B1")]);
    assert_problems(example().set("Parts!E1", "Blank cost").set("Parts!E2", "1"), &[("error Parts!E1", "both mean")]);
}

#[test]
fn capital_charges_that_are_missing_or_unlikely() {
    assert_problems(example().set("Settings!B2", "1"), &[("error Settings!B2", "Did you mean percent? Then write 1%")]);
    assert_problems(example().set("Settings!B2", "0.2"), &[("error Settings!B2", "percent")]);
    assert_problems(example().set("Settings!B2", ""), &[("error Settings!B2", "is missing")]);
    assert_problems(example().set("Settings!B2", "12%"), &[("warning Settings!B2", "unlikely")]);
    assert_problems(
        example().set("Settings!A2", "Monthly capital charge (%)"),
        &[("warning Settings!B2", "read as 1%")],
    );
    assert_problems(
        example().set("Settings!A4", "Annual capital charge").set("Settings!B4", "0.2"),
        &[("error Settings!B4", "twelve times")],
    );
}

#[test]
fn missing_and_doubled_tabs_and_columns() {
    assert_problems(example().without("Needs"), &[("error !", "There is no Needs tab")]);
    assert_problems(
        example().set("Parts!B1", "Blank wieght"),
        &[("error Parts!B1", "no \"Blank weight (kg)\" column")],
    );
    assert_problems(
        example().with("Patterns", "Kind | Part | Blanks \n factory | A | 6"),
        &[("error Patterns!A1", "no \"Pattern\" column")],
    );
    let second = example().with("Spring", "Part | 2027-04 \n A | 5");
    assert_problems(second.clone(), &[("warning Spring!", "was not read, though it names parts")]);
    assert_problems(
        second.renamed("Needs", "Winter"),
        &[("error Spring!", "look like the Needs tab"), ("warning Spring!", "not read")],
    );
    assert_problems(
        Book::default().with("Budget", "Item | Weight \n Pens | 4"),
        &[("error !", "does not describe a cutting job")],
    );
}

#[test]
fn all_errors_come_in_one_run() {
    let book = example()
        .set("Settings!B2", "5")
        .set("Parts!B3", "x")
        .set("Needs!A2", "Q")
        .set("Needs!C3", "-1")
        .set("Patterns!E2", "6.1");
    let places = ["error Settings!B2", "error Parts!B3", "error Needs!A2", "error Needs!C3", "error Patterns!E2"];
    assert_problems(book, &places.map(|place| (place, "")));
}

#[test]
fn warnings_leave_the_plan_standing() {
    let rounded = example().set("Needs!B2", "59.2");
    assert_eq!(plant_of(&rounded.bytes()), plant_of(&example().bytes()));
    assert_problems(rounded, &[("warning Needs!B2", "rounded up to 60")]);
    assert_problems(example().set("Needs!B2", "60.00000000001"), &[]);
    assert_problems(
        example().set("Parts!E1", "Openning stock").set("Parts!E2", "5"),
        &[("warning Parts!E1", "If you meant \"Opening stock\"")],
    );
    assert_problems(example().set("Parts!E1", "Reserved").set("Parts!E2", "5"), &[("warning Parts!E1", "was ignored")]);
    assert_problems(example().set("Settings!A3", "Curency"), &[("warning Settings!A3", "If you meant \"Currency\"")]);
    assert_problems(example().set("Parts!C3", "0.7"), &[("warning Patterns!A4", "saves 0.75 on a blank of \"B\"")]);
    assert_problems(example().set("Needs!A5", "Agreed with the shop"), &[("warning Needs!A5", "read as a note")]);
    assert_problems(
        example().with("Needs", "In thousands \n Part | 1 \n A | 6"),
        &[("warning Needs!A1", "multiplied by 1,000")],
    );
}

#[test]
fn figures_that_may_mean_something_else_do_not_pass_in_silence() {
    assert_problems(example().set("Parts!D2", "30"), &[("warning Parts!D2", "If these are days")]);
    assert_problems(example().set("Settings!C2", "per year"), &[("error Settings!C2", "does not go with")]);
    assert_problems(
        example().set("Parts!A4", "А").set("Parts!B4", "1"),
        &[("warning Parts!A4", "looks like the one at A2")],
    );
    assert_problems(example().set("Parts!A4", "C-3"), &[("error Parts!B4", "is empty")]);
    assert_problems(
        example().with("Needs", "Needs, kg \n \n Part | 1 \n A | 6"),
        &[("warning Needs!A1", "another unit")],
    );
    let noted = example().set("Needs!D1", "Note").set("Needs!B4", "5").set("Needs!D4", "total order 55");
    assert_problems(noted, &[("error Needs!A4", "is empty")]);
    let per_hundred = "| | per 100 pcs \n Part | Weight | Cost \n A | 12 | 1600 \n B | 4 | 500";
    assert_problems(example().with("Parts", per_hundred), &[("error Parts!C2", "per 100 pcs")]);
}

#[test]
fn limits_are_refused() {
    let parts =
        (0..=10_000).fold("Part | Weight | Cost".to_owned(), |table, part| table + &format!("\nP{part} | 1 | 1"));
    assert_problems(example().with("Parts", &parts), &[("error Parts!A10002", "limit of 10,000")]);
    let patterns = (0..=100_000).fold("Pattern | Kind | Waste cost | A".to_owned(), |table, pattern| {
        table + &format!("\nN{pattern} | new | 1 | 1")
    });
    assert_problems(example().with("Patterns", &patterns), &[("error Patterns!A100002", "limit of 100,000")]);
    assert_problems(
        example().set("Needs!C1", "2037-01"),
        &[("error Needs!C1", "121 months, more than the limit of 120")],
    );
}

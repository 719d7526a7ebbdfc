//! What a workbook gives twice is checked, and what follows from the rest is derived.

use super::{assert_problems, assert_reads_as, from_widths};
use crate::testing::{Book, assert_near, plant_of};

fn grades_differ(book: &Book) -> bool {
    let materials = plant_of(&book.bytes()).materials;
    materials[0].grade != materials[1].grade
}

fn cleared(book: Book, column: char) -> Book {
    (1..=3).fold(book, |book, row| book.set(&format!("Materials!{column}{row}"), ""))
}

#[test]
fn a_weight_and_a_size_are_derived() {
    assert_reads_as(cleared(from_widths(), 'D'), from_widths(), &[("warning Materials!A1", "worked out from size")]);
    let unsized_book = || cleared(cleared(from_widths(), 'G'), 'H');
    let in_one_cell =
        unsized_book().set("Materials!G1", "Size").set("Materials!G2", "1250x2500").set("Materials!G3", "1 х 2 м");
    assert_reads_as(in_one_cell, from_widths(), &[]);
    let in_names = unsized_book()
        .set("Materials!G1", "Name")
        .set("Materials!G2", "Sheet 2x1250x2500")
        .set("Materials!G3", "1000*2000");
    assert_reads_as(in_names, from_widths(), &[("warning Materials!A1", "from the materials' names")]);
}

#[test]
fn sheets_of_different_weight_for_their_area_are_never_one_grade() {
    let book = cleared(from_widths(), 'C');
    assert!(!grades_differ(&book));
    let thinner = book.set("Materials!D3", "23.55");
    assert!(grades_differ(&thinner));
    assert_problems(thinner, &[("warning Materials!A2", "another thickness")]);
}

#[test]
fn a_grade_may_be_spaced_in_two_ways() {
    assert_reads_as(
        from_widths().set("Materials!B3", "dc-01"),
        from_widths(),
        &[("warning Materials!B3", "the same as \"DC01\"")],
    );
    assert!(grades_differ(&from_widths().set("Materials!B2", "S 1.5").set("Materials!B3", "S 15")));
}

#[test]
fn figures_that_clash_are_reported() {
    let thick = from_widths().set("Materials!C2", "3").set("Materials!C3", "3");
    assert_problems(thick, &[("warning Materials!D2", "weighs 73.59 kg"), ("warning Materials!D3", "weighs 47.1 kg")]);
    assert_problems(
        from_widths().set("Materials!A3", "2x1000x3000"),
        &[("warning Materials!G3", "also says 1,000 × 3,000 mm")],
    );
    assert_problems(from_widths().set("Parts!B2", "3.8"), &[("warning Parts!B2", "111%")]);
    let listed = |blanks| from_widths().with("Patterns", &format!("Pattern | Kind | A | B \n N | new | {blanks} | 20"));
    assert_problems(listed(10), &[]);
    assert_problems(listed(11), &[("warning Patterns!A2", "wider in all than its sheet")]);
}

#[test]
fn what_is_given_once_for_all_is_read_or_reported() {
    let on_settings = cleared(from_widths(), 'F').set("Settings!A4", "Scrap price (per t)").set("Settings!B4", "200");
    assert_reads_as(on_settings, from_widths(), &[]);
    assert_problems(from_widths().set("Materials!F3", ""), &[("warning Materials!F3", "first row only")]);
    assert_problems(from_widths().set("Materials!B3", ""), &[("warning Materials!B3", "apart from \"DC01\"")]);
}

#[test]
fn a_missing_price_is_one_message_at_its_material() {
    assert_problems(from_widths().set("Materials!E2", ""), &[("error Materials!E2", "\"Sheet price\" is not given")]);
}

#[test]
fn a_gauge_is_that_of_the_sheets_own_metal() {
    for (name, inches) in [("CRS 1008", 0.0359), ("Galv G90", 0.0396), ("304 SS", 0.0375)] {
        let materials =
            format!("Material | Thickness | Sheet price | Width (in) | Length (in) \n {name} | 20 GA | 90 | 48 | 96");
        let plant = plant_of(&Book::worked_example().with("Materials", &materials).bytes());
        assert_near(plant.materials[0].weight.unwrap(), 48.0 * 96.0 * inches * 25.4_f64.powi(3) * 7.85e-6);
    }
}

#[test]
fn no_message_speaks_of_a_figure_that_could_not_be_read() {
    let book = super::from_widths()
        .set("Materials!J1", "Name")
        .set("Materials!J2", "Sheet 2x1250x2500")
        .set("Materials!J3", "Sheet 2x1000x2000");
    let of_materials = "CDEFGHI".chars().map(|column| format!("Materials!{column}2"));
    let of_parts = "BDE".chars().map(|column| format!("Parts!{column}2"));
    for address in of_materials.chain(of_parts) {
        let found = super::problems_in(&book.clone().set(&address, "-5").bytes());
        assert!(found.iter().any(|line| line.starts_with(&format!("error {address} "))), "{found:?}");
        assert!(found.iter().all(|line| !line.contains("NaN")), "{found:?}");
    }
}

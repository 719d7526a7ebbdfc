//! What a cell's fonts, format and comment say, in each kind of file.

use super::xlsb::{IN_GRAMS, xlsb};
use super::{assert_problems, assert_same, example, problems_in};
use crate::testing::{Cell, Mark, plant_of};

/// The worked example with a struck 220 before its first need, as LibreOffice saves it.
const REVISED: [&[u8]; 2] =
    [include_bytes!("../../../tests/files/revised.xls"), include_bytes!("../../../tests/files/revised.ods")];

#[track_caller]
fn assert_example_with_warnings_at(bytes: &[u8], expected: &[&str]) {
    let found = problems_in(bytes);
    let places: Vec<&str> = found.iter().map(|line| line.split(' ').nth(1).unwrap()).collect();
    assert_eq!(places, expected, "{found:?}");
    assert_eq!(plant_of(bytes), plant_of(&example().bytes()));
}

#[test]
fn an_old_figure_that_is_struck_through_beside_the_new_one_drops_out() {
    let book = example().set("Needs!B2", Cell::Revised("220", " 060"));
    let with_arrow = example().set("Needs!B2", Cell::Revised("220", " → 60"));
    for bytes in [&book.bytes(), &with_arrow.bytes(), &xlsb(&book), REVISED[0], REVISED[1]] {
        assert_example_with_warnings_at(bytes, &["Needs!B2"]);
    }
}

#[test]
fn xlsb_has_its_marks_in_long_and_short_records() {
    let book = example()
        .with("Parts", "Part | Weight | Blank cost | Months in process \n A | | 16 | 1 \n B | | 5 | 2")
        .set("Parts!B2", Cell::Formatted(12_000.0, IN_GRAMS))
        .set("Parts!B3", Cell::Formatted(4000.0, IN_GRAMS))
        .set("Needs!C2", "999")
        .marked("Needs!C2", Mark::Struck)
        .marked("Needs!A3", Mark::HiddenRow);
    let bytes = xlsb(&book);
    let mut found = problems_in(&bytes);
    found.sort();
    assert!(
        found.len() == 2 && found[0].contains("A3 This row is hidden") && found[1].contains("C2 This need is struck")
    );
    assert_eq!(plant_of(&bytes), plant_of(&example().bytes()));
}

#[test]
fn a_format_that_only_scales_what_is_shown_changes_no_figure() {
    for format in [
        "#,##0.0,\" thousand\"",
        "0.0,\" тыс. шт.\"",
        "0,.0\"k\"",
        "[>=1000000]0.0,,\" million\";[>=1000]0.0,\" thousand\";0",
        "[<1000]0;0.0,\" thousand\"",
    ] {
        assert_same(example().set("Needs!B2", Cell::Formatted(60.0, format)));
    }
    assert_same(example().set("Needs!B2", Cell::Formatted(0.06, "0.00\" thousand\"")));
    let bare = example().set("Parts!B1", "Blank weight");
    assert_same(bare.clone().set("Parts!B2", Cell::Formatted(12.0, "[>=1000]0.0,\" t\";0\" kg\"")));
    assert_same(bare.set("Parts!B2", Cell::Formatted(12_000.0, "0.0,\" kg\"")));
    assert_same(example().set("Parts!C2", Cell::Formatted(16.0, "0.000,\" тыс. руб.\"")));
}

#[test]
fn a_threaded_comment_is_quoted_without_excels_notice() {
    let noted = |comment| example().marked("Needs!B2", Mark::Comment(comment));
    let notice =
        "[Threaded comment] Any edits will get removed, or cancelled: https://go.microsoft.com/fwlink/?linkid=870924";
    assert_same(noted(format!("{notice} Comment: Agreed").leak()));
    let cancelled = noted(format!("{notice} Comment: Cancelled").leak());
    assert_problems(cancelled, &[("warning Needs!B2", "says \"Comment: Cancelled\"")]);
}

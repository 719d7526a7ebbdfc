//! Workbooks that could be taken in two ways are read the likelier one, or with a warning.

use super::{assert_problems, assert_reads_as, from_widths};
use crate::testing::{Book, plant_of};

fn sheets(heading: &str, size: &str) -> Book {
    from_widths().with("Materials", &format!("Material | Sheet weight | Sheet price | {heading} \n S | 49 | 45 | {size}"))
        .with("Parts", "Part | Blank weight | Material | Strip width | Blank length \n A | 2 | S | 400 | 350 \n B | 1 | S | 210 | 330")
}

#[test]
fn a_sheets_longer_side_is_its_length_unless_the_heading_says_otherwise() {
    let clean = || sheets("Size", "1250x2500");
    assert_reads_as(sheets("Size (L x W)", "2500 x 1250"), clean(), &[]);
    assert_reads_as(sheets("Size", "2500x1250"), clean(), &[("warning Materials!D2", "longer side")]);
    assert_eq!(plant_of(&sheets("Size (W x L)", "2500x1250").bytes()).materials[0].size.unwrap().width, 2500.0);
}

#[test]
fn what_would_change_the_figures_is_not_passed_over_in_silence() {
    let titled = |title: &str| {
        Book::worked_example().with("Needs", &format!("{title} \n\n Part | 1 | 2 \n A | 60 | 0 \n B | 30 | 50"))
    };
    assert_problems(titled("Demand in kg"), &[("warning Needs!A1", "another unit")]);
    assert_problems(titled("Cumulative plan"), &[("warning Needs!A1", "running totals")]);
    assert_problems(Book::worked_example().set("Parts!C2", "$16"), &[("warning Parts!C2", "another currency")]);
    let mut scrap_above = sheets("Size", "1250x2500");
    scrap_above.tab("Materials").rows.splice(..0, [vec!["Scrap price (per kg)".into(), "0.2".into()], Vec::new()]);
    assert_problems(scrap_above, &[("warning Materials!A1", "not read here")]);
}

#[test]
fn a_planners_own_column_or_tab_under_a_newer_name_does_not_get_the_workbook_refused() {
    let noted = Book::worked_example().set("Patterns!G1", "Set-up cost").set("Patterns!G4", "to be agreed");
    assert_reads_as(noted, Book::worked_example(), &[("warning Patterns!G4", "it was left out")]);
    let log = Book::worked_example().with("Cuts", "Month | Pattern | Sheets \n 2027-01 | Old one | 3");
    assert_eq!(plant_of(&log.bytes()), plant_of(&Book::worked_example().bytes()));
}

#[test]
fn slips_in_the_monthly_round_are_pointed_out() {
    let cuts = |rows: &str| {
        let headings = "Month | Pattern | Planned | Sheets | Material";
        Book::worked_example().setting("Plan from | 2027-02").with("Cuts", &format!("{headings} \n {rows}"))
    };
    assert_problems(cuts("2027-01 | N1 | 5 | 5 \n 2027-01 | N1 | 5 | 5"), &[("warning Cuts!B3", "added up")]);
    assert_problems(cuts("2027-01 | N1 | 10 | 10 | Offcut 7"), &[("warning Cuts!E2", "no longer listed")]);
    let dash = Book::worked_example().with("Limits", "Limit | 2027-01 | 2027-02 \n Store (kg) | 900 | -");
    assert_problems(dash, &[("warning Limits!C2", "type 0")]);
    let in_sheets = Book::worked_example().setting("Shortest run | 10 sheets");
    assert_eq!(plant_of(&in_sheets.bytes()).settings.shop.shortest_run, 10.0);
}

#[test]
fn a_tab_of_limits_or_scenarios_whose_headings_are_not_understood_is_not_dropped_in_silence() {
    let limits = Book::worked_example().with("Limits", "2027-01 | 2027-02 \n 160 | 0");
    assert_problems(limits, &[("warning Limits!", "Limits")]);
    let scenarios = Book::worked_example().with("Scenarios", "Needs (%) | Set-up cost \n 15 | 25");
    assert_problems(scenarios, &[("warning Scenarios!", "Scenarios")]);
}

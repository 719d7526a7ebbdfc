//! Nothing that a planner has put into a report or a questions file is lost when it is renewed.

use crate::reports::{again, assert_says, desk_after, said, steady};
use crate::support::book::{Book, Cell, Mark};
use crate::support::form::{Form, report_name};
use crate::support::{Desk, with_xml_edited};
use std::cell::RefCell;
use std::fs::File;

const KEPT: &str = "plant.2027-01.report.1.kept.xlsx";

fn renew(desk: &Desk, need: &str) -> serde_json::Value {
    desk.plan(steady().set("Needs!B2", need).bytes(), "")
}

#[test]
fn a_report_with_more_than_a_new_one_would_have_is_kept_untouched_beside_it() {
    let additions: [fn(Book) -> Book; 9] = [
        |book| book.marked("Runs!C2", Mark::Comment("the knife broke")),
        |book| book.set("Month!D2", "ask Olga"),
        |book| book.set("Month!B7", "our own rule"),
        |book| book.set("Blanks!F2", Cell::Formula("=50+8", "58")),
        |book| book.set("Blanks!I2", Cell::Date(2027, 3, 4)),
        |book| book.set("Blanks!A9", "counted on Friday"),
        |book| book.with("Shifts", "start").set("Shifts!B1", Cell::Formatted(0.3125, "hh:mm")),
        |book| book.with("Sums", "1 | 2").set("Sums!C1", Cell::Formula("=A1+B1", "3")),
        |book| book.set("Runs!J1", "Shift"),
    ];
    for (case, add) in additions.into_iter().enumerate() {
        let desk = desk_after(&steady(), 0);
        Form::of_month(&desk, 1).typed("Blanks", "B", "Used", 61).changed(add).save();
        let typed = desk.read(&report_name(1));
        assert_says(&renew(&desk, "72"), &format!("It is kept untouched as {KEPT}"));
        assert!(desk.read(KEPT) == typed, "case {case}");
        assert_eq!(Form::of_month(&desk, 1).figure("Blanks", "B", "Used"), Some(61.0));

        // The kept file is no report and no job, and the renewed one has nothing more to keep.
        assert_eq!(said(&renew(&desk, "66")), "", "case {case}");
        assert_eq!(desk.run("plan . --json").lines().len(), 1);
        assert_eq!(desk.names(".").len(), 4);
    }
}

#[test]
fn a_tab_of_the_planners_with_a_reports_name_in_the_other_language_is_theirs() {
    let desk = desk_after(&steady(), 0);
    Form::of_month(&desk, 1).changed(|book| book.with("Металл", "лом | 5")).save();
    let result = desk.plan(steady().set("Needs!B2", "72").bytes(), "--lang ru");
    assert_eq!((desk.tabs(&report_name(1)).rows("Металл"), said(&result)), (vec!["лом|5".into()], String::new()));
}

#[test]
fn a_row_that_is_added_to_blanks_gets_one_warning_and_counts_once_its_part_is_known() {
    let desk = desk_after(&steady(), 0);
    Form::of_month(&desk, 1).typed("Blanks", "C", "Counted stock", 7).save();
    let result = again(&desk);
    assert_eq!(said(&result).lines().count(), 1);
    assert_says(&result, "warning, plant.2027-01.report.xlsx: Blanks, A4: The row of \"C\" was added by hand");
    desk.plan(steady().set("Parts!A4", "C").set("Parts!B4", "1").set("Parts!C4", "2").bytes(), "");
    assert_eq!(Form::of_month(&desk, 1).figure("Blanks", "C", "Counted stock"), Some(7.0));
}

#[test]
fn a_questions_file_with_a_comment_is_kept_beside_the_new_one() {
    let desk = Desk::new();
    let strange = Book::worked_example().set("Parts!D1", "Dauer").set("Parts!D2", "30").set("Parts!D3", "60");
    desk.put("plant.xlsx", strange.bytes());
    desk.run("check plant.xlsx");
    let name = "plant.mapping.xlsx";
    let tab = desk.tabs(name).0[0].0.clone();
    Form::open(&desk, name).changed(|book| book.marked(&format!("{tab}!A1"), Mark::Comment("ask Olga"))).save();
    let typed = desk.read(name);
    desk.put("plant.xlsx", strange.set("Parts!E1", "Menge").set("Parts!E2", "4").bytes());
    let result = desk.run("check plant.xlsx --json").lines().remove(0);
    assert_says(&result, "plant.mapping.1.kept.xlsx");
    assert!(desk.read("plant.mapping.1.kept.xlsx") == typed && desk.read(name) != typed);
}

#[test]
fn notes_are_text_cells_and_closed_takes_any_case() {
    let desk = desk_after(&steady(), 0);
    let parts = RefCell::new(std::collections::HashMap::new());
    with_xml_edited(desk.read(&report_name(1)), |name, xml| {
        parts.borrow_mut().insert(name.to_owned(), xml.clone());
        xml
    });
    let parts = parts.into_inner();
    let first_tab = &parts["xl/worksheets/sheet1.xml"];
    assert!(first_tab.contains("<dataValidation ") && !first_tab.contains("showErrorMessage"));

    let style = parts["xl/worksheets/sheet2.xml"].split("<c r=\"F2\" s=\"").nth(1).unwrap();
    let style: usize = style.split('"').next().unwrap().parse().unwrap();
    let formats = parts["xl/styles.xml"].split("<cellXfs").nth(1).unwrap();
    assert!(formats.split("<xf ").nth(style + 1).unwrap().starts_with("numFmtId=\"49\""));

    for word in ["Yes", "Да"] {
        Form::of_month(&desk, 1).typed("Month", "Closed", "Value", word).save();
        assert_eq!(again(&desk)["months"][0], "2027-02");
    }
}

#[test]
fn the_next_run_clears_what_a_killed_one_left_but_not_what_another_is_writing() {
    let desk = Desk::new();
    desk.put(".cutplan-killed.tmp", "half a workbook");
    let in_use = File::create(desk.path(".cutplan-living.tmp")).unwrap();
    in_use.lock().unwrap();
    desk.plan(Book::worked_example().bytes(), "");
    assert_eq!(desk.names("."), [".cutplan-living.tmp", "plant.plan.xlsx", "plant.xlsx"]);
}

#[test]
fn a_report_whose_path_is_too_long_for_excel_is_warned_of() {
    let desk = Desk::new();
    let workbook = format!("{0}/{0}/plant.xlsx", "folder".repeat(17));
    desk.put(&workbook, steady().bytes());
    assert_says(&desk.run(&format!("plan {workbook} --json")).lines()[0], "Excel may not open a file");
}

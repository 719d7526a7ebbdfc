//! Closing a month in its report.

use crate::drop_folder::{Watcher, log, results};
use crate::support::book::Book;
use crate::support::form::{Form, report_name};
use crate::support::rounds::next_round;
use crate::support::{Desk, assert_near, wait_for};
use crate::year::closed_gains;
use serde_json::{Value, json};
use std::fs;

/// Each month is best met by 10 sheets of N1, which leave nothing.
pub fn steady() -> Book {
    let needs = "Part | 2027-01 | 2027-02 | 2027-03 | 2027-04 \n A | 60 | 60 | 60 | 60 \n B | 60 | 60 | 60 | 60";
    Book::worked_example().with("Needs", needs).setting("Month reports | yes")
}

/// With so many months closed as planned, and the next one's report written.
pub fn desk_after(book: &Book, months: usize) -> Desk {
    let desk = Desk::new();
    desk.plan(book.bytes(), "");
    for month in 1..=months {
        Form::of_month(&desk, month).close();
        desk.plan(book.bytes(), "");
    }
    desk
}

pub fn again(desk: &Desk) -> Value {
    desk.run("plan plant.xlsx --json").lines().remove(0)
}

pub fn starting_stock(result: &Value) -> Vec<i64> {
    result["starting_stock"].as_array().unwrap().iter().map(|part| part["blanks"].as_i64().unwrap()).collect()
}

/// Each problem as `level, tab, cell: message`.
pub fn said(result: &Value) -> String {
    let line = |problem: &Value| {
        let [level, tab, cell, message] =
            ["level", "tab", "cell", "message"].map(|key| problem[key].as_str().unwrap_or(""));
        format!("{level}, {tab}, {cell}: {message}\n")
    };
    result["problems"].as_array().unwrap().iter().map(line).collect()
}

#[track_caller]
pub fn assert_says(result: &Value, words: &str) {
    assert!(said(result).contains(words), "{}", said(result));
}

#[test]
fn only_a_workbook_that_asks_for_it_gets_a_report() {
    let desk = Desk::new();
    desk.plan(Book::worked_example().bytes(), "");
    assert_eq!(desk.names("."), ["plant.plan.xlsx", "plant.xlsx"]);
    assert_eq!(desk.plan(steady().bytes(), "")["report"], report_name(1));
    assert_eq!(desk.run(&format!("plan {}", report_name(1))).status, 1);
    assert_eq!(desk.names("."), [&report_name(1), "plant.plan.xlsx", "plant.xlsx"]);
}

#[test]
fn a_month_closes_with_what_differed_and_its_report_is_never_written_again() {
    let desk = desk_after(&steady(), 0);
    let form = Form::of_month(&desk, 1).typed("Runs", "N1", "Sheets", 8).typed("Runs", "FB", "Sheets", 1);
    form.typed("Blanks", "B", "Used", 65).close();
    let (closed, result) = (desk.read(&report_name(1)), again(&desk));
    assert_eq!((starting_stock(&result), &result["months"][0]), (vec![-12, 3], &json!("2027-02")));
    assert_eq!((&result["report"], said(&result)), (&json!(report_name(2)), String::new()));
    // The saving, its process credit, and the carry cost of 12 blanks of B less than today's and of their saving.
    assert_near(closed_gains(&result)[0], 144.0 + 1.755 + 0.6 + 0.0225);

    let dearer = desk.plan(steady().set("Parts!C2", "30").set("Patterns!F4", "5").set("Needs!B2", "").bytes(), "");
    assert_eq!((closed_gains(&dearer), starting_stock(&dearer)), (closed_gains(&result), vec![-12, 3]));
    assert!(desk.read(&report_name(1)) == closed);
}

#[test]
fn a_count_does_not_wipe_out_what_is_owed() {
    let desk = desk_after(&steady(), 0);
    let form = Form::of_month(&desk, 1).typed("Runs", "N1", "Sheets", 8).typed("Blanks", "A", "Counted stock", 2);
    form.typed("Blanks", "B", "Still owed", 0).close();
    assert_eq!(starting_stock(&again(&desk)), [-10, 0]);
}

#[test]
fn planning_again_keeps_all_that_is_typed_and_typed_sheets_are_firm() {
    let desk = desk_after(&steady(), 0);
    let form = Form::of_month(&desk, 1).typed("Runs", "N1", "Sheets", 7).typed("Blanks", "B", "Counted stock", 4);
    form.typed("Blanks", "A", "Note", "=ask the store").changed(|book| book.with("Mine", "kept | 5")).save();
    let result = desk.plan(steady().set("Needs!B2", "72").bytes(), "");
    assert!(
        result["plan"]["cuts"].as_array().unwrap().contains(&json!({"month": "2027-01", "pattern": "N1", "sheets": 7}))
    );
    let (mut form, tabs) = (Form::of_month(&desk, 1), desk.tabs(&report_name(1)));
    let cells = [
        ("Runs", "N1", "Sheets"),
        ("Runs", "FA", "Planned"),
        ("Blanks", "B", "Counted stock"),
        ("Blanks", "A", "Need"),
    ];
    assert_eq!(cells.map(|(tab, code, heading)| form.figure(tab, code, heading)), [7.0, 5.0, 4.0, 72.0].map(Some));
    assert!(tabs.rows("Blanks")[1].contains("|=ask the store|") && tabs.rows("Mine") == ["kept|5"]);
}

#[test]
fn the_last_month_opens_again() {
    let desk = desk_after(&steady(), 2);
    Form::of_month(&desk, 2).typed("Month", "Closed", "Value", "no").typed("Runs", "N1", "Sheets", 9).save();
    let result = again(&desk);
    assert_eq!((closed_gains(&result).len(), &result["report"]), (1, &json!(report_name(2))));
    Form::of_month(&desk, 2).close();
    assert_eq!(starting_stock(&again(&desk))[0], -6);
}

#[test]
fn a_report_closes_in_russian() {
    let desk = Desk::new();
    desk.plan(steady().bytes(), "--lang ru");
    Form::of_month(&desk, 1).typed("Партии", "N1", "Листов", 11).typed("Месяц", "Закрыт", "Значение", "Да").save();
    assert_eq!(starting_stock(&desk.plan(steady().bytes(), "--lang ru")), [6, 6]);
    assert_near(desk.tabs("plant.plan.xlsx").figures("Итоги года", "Листы сверх плана или меньше")[0], 18.0);
}

#[test]
fn a_fresh_export_is_a_count_and_its_past_due_orders_are_owed_once() {
    let export = |stock: &str, orders: &str| {
        let book = steady().set("Parts!E1", "Opening stock").set("Parts!E2", "0").set("Parts!E3", stock);
        book.with(
            "Needs",
            &format!("Part | Due date | Open quantity \n {orders} \n A | 2027-02-10 | 60 \n B | 2027-02-12 | 60"),
        )
    };
    let desk = desk_after(&export("0", "A | 2027-01-10 | 60 \n B | 2027-01-12 | 60"), 0);
    Form::of_month(&desk, 1).typed("Runs", "N1", "Sheets", 9).typed("Runs", "FB", "Sheets", 1).close();
    assert_eq!(starting_stock(&again(&desk)), [-6, 14]);

    let fresh = desk.plan(export("12", "A | 2027-01-10 | 6").bytes(), "");
    assert_eq!((starting_stock(&fresh), said(&fresh)), (vec![-6, 12], String::new()));
    assert_eq!(Form::of_month(&desk, 2).figure("Blanks", "A", "Need"), Some(60.0));
    assert!(desk.tabs("plant.plan.xlsx").rows("Summary").concat().contains("count"));

    assert_says(&desk.plan(export("12", "A | 2027-01-10 | 18").bytes(), ""), "owed in Feb 2027, in blanks: A (12)");
}

#[test]
fn a_slight_dip_into_the_reserve_waits_for_the_next_run() {
    let needs = "Part | 2027-01 | 2027-02 | 2027-03 \n A | 48 | 0 | 60 \n B | 60 | 0 | 60";
    let book = steady().with("Needs", needs).set("Parts!E1", "Safety stock").set("Parts!E2", "12");
    let first_run = |count: u32| {
        let desk = desk_after(&book, 0);
        Form::of_month(&desk, 1).typed("Blanks", "A", "Counted stock", count).close();
        again(&desk)["plan"]["cuts"][0]["month"].clone()
    };
    assert_eq!([first_run(10), first_run(1)], ["2027-03", "2027-02"]);
}

#[test]
fn advised_steel_counts_as_ordered_until_the_workbook_lists_its_own_orders() {
    let materials =
        "Material | Sheet weight | Sheet price | Sheets in store | Order lead time (months) \n S | 100 | 100 | 20 | 2";
    let book =
        steady().with("Materials", materials).set("Parts!E1", "Material").set("Parts!E2", "S").set("Parts!E3", "S");
    let desk = desk_after(&book, 2);
    assert_eq!(again(&desk)["purchases"], json!([]));
    assert_eq!(Form::of_month(&desk, 3).figure("Steel", "S", "Deliveries"), Some(10.0));
    desk.plan(book.with("Purchase orders", "Material | Month | Sheets \n S | 2027-03 | 25").bytes(), "");
    assert_eq!(Form::of_month(&desk, 3).figure("Steel", "S", "Deliveries"), Some(25.0));
}

#[test]
fn the_cuts_tab_and_reports_feed_one_history() {
    let desk = Desk::new();
    desk.plan(steady().set("Settings!B4", "no").bytes(), "");
    let book = next_round(steady(), &desk, 2, |planned| planned + 1.0);
    let january = closed_gains(&desk.plan(book.bytes(), ""))[0];
    Form::of_month(&desk, 2).close();
    let result = desk.plan(book.set("Patterns!C4", "9").bytes(), "");
    assert_eq!((closed_gains(&result).len(), &result["months"][0]), (2, &json!("2027-03")));
    assert_near(closed_gains(&result)[0], january);
}

#[test]
fn figures_that_are_hard_to_believe_are_named_at_their_cells() {
    let cases = [
        ("Runs", "N1", "Sheets", "100", "warning, {}: Runs, C2: 100 sheets"),
        ("Blanks", "A", "Counted stock", "900", "warning, {}: Blanks, G2: The count"),
        ("Blanks", "A", "Used", "6000", "warning, {}: Blanks, F2: 6,000 blanks"),
        ("Runs", "N1", "Sheets", "some", "error, {}: Runs, C2: "),
        ("Runs", "N1", "Sheets", "-3", "error, {}: Runs, C2: "),
        ("Runs", "N1", "Sheets", "9.5", "error, {}: Runs, C2: "),
        ("Runs", "N7", "Sheets", "3", "error, {}: Runs, A3: The report knows no pattern"),
        ("Blanks", "A", "Opening", "a few", "error, {}: Blanks, C2: This cell is cutplan's own"),
        ("Month", "Format version", "Value", "2", "A later release"),
    ];
    for (tab, code, heading, text, words) in cases {
        let desk = desk_after(&steady(), 0);
        Form::of_month(&desk, 1).typed(tab, code, heading, text).close();
        assert_says(&again(&desk), &words.replace("{}", &report_name(1)));
    }
}

#[test]
fn a_report_that_is_damaged_copied_or_missing_is_explained_and_left_alone() {
    let desk = desk_after(&steady(), 3);
    let (sound, gains) = (desk.read(&report_name(3)), closed_gains(&again(&desk)));
    desk.put(&report_name(3), &sound[..sound.len() / 2]);
    assert_says(&again(&desk), "error, plant.2027-03.report.xlsx, : This month's report cannot be read");
    assert!(desk.read(&report_name(3)) == sound[..sound.len() / 2]);
    desk.put(&report_name(3), &sound);

    for (copy, words) in [
        ("plant.2027-03.report (2).xlsx", "a copy of a report"),
        ("plant.2027-05.report.xlsx", "a copy of the report for 2027-03"),
    ] {
        desk.put(copy, &sound);
        let result = again(&desk);
        assert_says(&result, words);
        assert!(closed_gains(&result) == gains && desk.read(copy) == sound);
        fs::remove_file(desk.path(copy)).unwrap();
    }
    fs::remove_file(desk.path(&report_name(2))).unwrap();
    assert_says(&again(&desk), "Feb 2027 has no closed report");
}

#[test]
fn the_first_report_does_not_go_missing_in_silence() {
    let desk = desk_after(&steady(), 2);
    fs::remove_file(desk.path(&report_name(1))).unwrap();
    assert_says(&again(&desk), "Jan 2027 has no closed report");
}

#[test]
fn a_workbook_that_is_renamed_or_loses_its_setting_is_told_of_its_reports() {
    let desk = desk_after(&steady(), 1);
    assert_says(&desk.plan(Book::worked_example().bytes(), ""), "has no setting Month reports");
    fs::remove_file(desk.path("plant.xlsx")).unwrap();
    desk.put("works.xlsx", steady().bytes());
    assert_says(&desk.run("plan works.xlsx --json").lines()[0], "as in works.2027-01.report.xlsx");
}

#[test]
fn in_the_drop_folder_one_save_is_the_whole_round() {
    let desk = Desk::new();
    desk.put("in/plant.xlsx", steady().bytes());
    let _watcher = Watcher::start(&desk);
    let in_folder = |month| format!("in/plans/{}", report_name(month));
    for month in 1..=3 {
        wait_for("the report", || desk.path(&in_folder(month)).exists());
        Form::open(&desk, &in_folder(month)).close();
    }
    let months_realised = || {
        let tabs = desk.tabs("in/plans/plant.plan.xlsx");
        if tabs.0.iter().any(|(name, _)| name == "Year") { tabs.figures("Year", "Gain realised").len() - 1 } else { 0 }
    };
    wait_for("the fourth plan", || {
        desk.path(&in_folder(4)).exists() && results(&desk).len() == 5 && months_realised() == 3
    });
    assert!(!log(&desk).contains("report.xlsx:"), "{}", log(&desk));
}

#[test]
fn a_change_to_one_of_cutplans_own_cells_is_named_with_what_it_held() {
    let cases = [
        (
            "Runs",
            "N1",
            "Planned",
            "100",
            "Runs, B2: This cell is cutplan's own, and has been changed: \"Planned\" was 10.",
        ),
        ("Month", "Monthly capital charge", "Value", "-0.01", "\"Monthly capital charge\" was 0.01."),
        ("Blanks", "B", "Blank cost", "6", "Blanks, P3: This cell is cutplan's own"),
        ("Blanks", "B", "Part", "C", "Blanks, A3: This cell is cutplan's own, and has been changed: \"Part\" was B."),
        ("Yields", "N1", "Saving per sheet", "19", "\"Saving per sheet\" was 18."),
        ("Gains ahead", "2027-02", "Gain", "1", "Gains ahead, B3: This cell is cutplan's own"),
        ("Runs", "FA", "Planned", "3", "Runs, A3: This row has figures in cutplan's own cells"),
        ("Runs", "N1", "Planned", "", "The row of \"N1\" is cutplan's own, and has been removed or emptied"),
    ];
    let desk = desk_after(&steady(), 0);
    let sound = desk.read(&report_name(1));
    for (tab, code, heading, text, words) in cases {
        desk.put(&report_name(1), &sound);
        Form::of_month(&desk, 1).typed(tab, code, heading, text).close();
        let result = again(&desk);
        assert_says(&result, words);
        assert_eq!((said(&result).lines().count(), &result["status"]), (1, &json!("rejected")));
    }

    // Sorting changes nothing.
    desk.put(&report_name(1), &sound);
    let sorted = |mut book: Book| {
        book.tab("Blanks").rows.swap(1, 2);
        book
    };
    Form::of_month(&desk, 1).changed(sorted).close();
    assert_eq!(said(&again(&desk)), "");
}

#[test]
fn figures_in_a_russian_message_are_written_the_russian_way() {
    let orders =
        |rows| steady().with("Needs", &format!("Part | Due date | Open quantity \n {rows} \n B | 2027-02-12 | 60"));
    let desk = desk_after(&orders("A | 2027-01-10 | 60"), 1);
    assert_says(&desk.plan(orders("A | 2027-01-10 | 1200").bytes(), "--lang ru"), "A (1\u{a0}200)");
}

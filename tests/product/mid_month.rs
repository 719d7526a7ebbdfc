//! Planning again while the month's cards are out.

use crate::support::Desk;
use crate::support::book::{Book, Cell};
use crate::support::dated::{listed, messages, order_book, short_of_steel, three_parts};
use crate::support::form::{Form, report_name};
use serde_json::Value;

fn with_reports(book: Book) -> Book {
    book.setting("Month reports | yes")
}

fn number_of(result: &Value, pattern: &str) -> Option<u64> {
    result["schedule"].as_array().unwrap().iter().find(|run| run["pattern"] == pattern)?["run"].as_u64()
}

/// The rows of Changes that are about cards.
fn changed_cards(desk: &Desk) -> Vec<String> {
    let rows = desk.tabs("plant.plan.xlsx").rows("Changes");
    rows.into_iter().skip_while(|row| !row.starts_with("Run|")).skip(1).take_while(|row| !row.is_empty()).collect()
}

#[test]
fn planning_again_with_no_change_is_no_new_revision() {
    let desk = Desk::new();
    let book = with_reports(short_of_steel(30));
    let first = desk.plan(book.bytes(), "");
    let report = desk.read(&report_name(1));
    let second = desk.plan(book.bytes(), "");
    assert_eq!((&second["schedule"], &second["revision"]), (&first["schedule"], &1.into()));
    assert_eq!(desk.read(&report_name(1)), report);
}

#[test]
fn numbers_last_through_the_month_and_changes_says_what_to_do_with_each_card() {
    let desk = Desk::new();
    let book = with_reports(three_parts()).set("Needs!C2", "0");
    let first = desk.plan(book.bytes(), "");
    let [b, c] = ["F-B", "F-C"].map(|pattern| number_of(&first, pattern).unwrap());

    // C is cancelled, B shrinks, and A is a rush order.
    let book = book.set("Needs!C2", "10").set("Needs!C3", "100").set("Needs!C4", "0");
    let second = desk.plan(book.bytes(), "");
    assert_eq!(["F-A", "F-B", "F-C"].map(|pattern| number_of(&second, pattern)), [Some(3), Some(b), None]);
    let changes = changed_cards(&desk);
    let expected = [
        format!("{b}|F-B|other sheets|2|Print again, and take the old card back|40 (on "),
        format!("{c}|F-C|dropped|2|Take the card back|20 (from 1 January to 4 January)"),
        "3|F-A|new|2|Print the card|1 (on 1 January)".to_owned(),
    ];
    assert_eq!(changes.len(), 3);
    assert!(expected.iter().all(|start| changes.iter().any(|row| row.starts_with(start))), "{changes:?}");
    let tabs = desk.tabs("plant.plan.xlsx");
    assert!(tabs.rows("Cards").concat().contains("Revision 2") && tabs.rows("Tags").concat().contains("revision 2"));

    // Saving once more does not lose the list, and a run that comes back has its own number.
    assert_eq!(desk.plan(book.bytes(), "")["revision"], 2);
    assert_eq!(changed_cards(&desk), changes);
    let third = desk.plan(book.set("Needs!C4", "50").bytes(), "");
    assert_eq!((number_of(&third, "F-C"), &third["revision"]), (Some(c), &3.into()));
}

#[test]
fn what_is_cut_stays_and_the_rest_starts_as_of_the_day() {
    let desk = Desk::new();
    let book = with_reports(three_parts());
    desk.plan(book.bytes(), "");
    let form = Form::of_month(&desk, 1).typed("Runs", "F-C", "Cut on", "04.01.2027");
    form.changed(|report| report.set("Month!B5", Cell::Date(2027, 1, 13))).save();

    // C's order has since been cancelled.
    let book = book.set("Needs!C4", "0");
    for _ in 0..2 {
        let result = desk.plan(book.bytes(), "");
        let schedule = listed(&result, "schedule", "pattern sheets start cut");
        assert_eq!(schedule, ["F-C 20 01-04 true", "F-B 40 01-13 null", "F-A 20 01-13 null"]);
        assert_eq!(listed(&result, "late", "part blanks due ready"), ["B 400 01-12 01-13"]);
        assert!(messages(&result)[0].contains("as nothing is scheduled before 13 January"));
        assert!(!desk.tabs("plant.plan.xlsx").rows("Cards").concat().contains("F-C"));
        assert!(changed_cards(&desk).iter().all(|row| row.contains("other days")));
    }

    // Both dates are still in the report, and no copy of it had to be kept.
    let tabs = desk.tabs(&report_name(1));
    assert_eq!(tabs.copied("Month").rows[4], ["As of".into(), Cell::Date(2027, 1, 13)]);
    assert_eq!(tabs.copied("Runs").rows[1].last(), Some(&Cell::Date(2027, 1, 4)));
    assert_eq!(desk.names("."), [report_name(1).as_str(), "plant.plan.xlsx", "plant.xlsx"]);
}

#[test]
fn each_portion_of_a_split_run_has_its_line_and_closes_with_its_set_up() {
    let needs = "Part | Due date | Quantity \n B | 2027-01-12 | 250 \n B | 2027-01-27 | 150";
    let book = with_reports(short_of_steel(25).with("Needs", needs).setting("Set-up cost | 7"));
    let desk = Desk::new();
    desk.plan(book.bytes(), "");
    Form::of_month(&desk, 1).typed("Runs", "F-B", "Cut on", "2027-01-05").save();
    for _ in 0..2 {
        let result = desk.plan(book.bytes(), "");
        assert_eq!(listed(&result, "schedule", "run sheets start"), ["1 25 01-05", "1 15 01-25"]);
        assert_eq!(result["revision"], 1);
    }

    // Fewer sheets for the portion that is still to come leave the other line as it is.
    Form::of_month(&desk, 1).changed(|report| report.set("Runs!C3", "16")).save();
    let result = desk.plan(book.bytes(), "");
    assert_eq!(listed(&result, "schedule", "sheets"), ["25", "16"]);
    Form::of_month(&desk, 1).changed(|report| report.set("Runs!C3", "15")).close();
    let closed = desk.plan(book.bytes(), "");
    assert_eq!(closed["closed"][0]["gain"], -7.0);
}

#[test]
fn a_date_in_the_report_that_cannot_be_right_names_its_cell() {
    for (typed, words) in [("soon", "as a date"), ("03/01/2027", "as a date"), ("2026-01-05", "far from")] {
        let desk = Desk::new();
        desk.plan(with_reports(three_parts()).bytes(), "");
        Form::of_month(&desk, 1).changed(|report| report.set("Runs!H2", typed)).save();
        let result = desk.run("plan plant.xlsx --json").lines().remove(0);
        assert_eq!(listed(&result, "problems", "level tab cell"), ["error plant.01.report.xlsx: Runs H2"]);
        assert!(messages(&result)[0].contains(words), "{:?}", messages(&result));
    }
}

fn first_months_runs(result: &Value) -> Vec<String> {
    let mut runs = listed(&result["plan"], "cuts", "month pattern sheets");
    runs.retain(|run| run.starts_with("01 "));
    runs
}

#[test]
fn most_runs_stay_when_one_order_grows_a_little() {
    for seed in 0..3 {
        let desk = Desk::hasty();
        let before = first_months_runs(&desk.plan(with_reports(order_book(seed, 20, None)).bytes(), ""));
        let report = desk.read(&report_name(1));
        for part in [3, 10] {
            desk.put(&report_name(1), &report);
            let after = first_months_runs(&desk.plan(with_reports(order_book(seed, 20, Some(part))).bytes(), ""));
            let stay = before.iter().filter(|run| after.contains(run)).count();
            assert!(100 * stay >= 85 * before.len(), "seed {seed}, part {part}: {stay} of {}", before.len());
        }
    }
}

#[test]
fn marking_runs_as_cut_changes_no_other_run() {
    let desk = Desk::hasty();
    let book = with_reports(order_book(5, 12, None));
    let first = desk.plan(book.bytes(), "");
    let mut form = Form::of_month(&desk, 1);
    for run in &first["schedule"].as_array().unwrap()[..4] {
        form = form.typed("Runs", run["pattern"].as_str().unwrap(), "Cut on", run["finish"].as_str().unwrap());
    }
    form.save();
    assert_eq!(desk.plan(book.bytes(), "")["changes"], Value::Array(Vec::new()));
}

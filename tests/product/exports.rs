//! Stock that is pasted in at the wrong time is asked about, and moves neither the runs nor the gain.

use crate::reports::{again, assert_says, desk_after, said, starting_stock};
use crate::steel::{store_and_due, with_orders};
use crate::support::Desk;
use crate::support::book::Book;
use crate::support::form::Form;
use crate::year::closed_gains;
use serde_json::Value;

const QUESTION: &str = "The workbook's stock is of";

/// The steady plant, which holds a reserve so that its stock is never empty.
fn export(blanks: [u32; 2], sheets: u32, received: u32) -> Book {
    let book = with_orders(sheets, &format!("S | 2027-01-10 | 40 | {received} \n S | 2027-04-10 | 20"));
    let book = book.set("Parts!F1", "Opening stock").set("Parts!G1", "Safety stock");
    let book = book.set("Parts!F2", &*blanks[0].to_string()).set("Parts!F3", &*blanks[1].to_string());
    book.set("Parts!G2", "90").set("Parts!G3", "90")
}

fn first_export() -> Book {
    export([30, 30], 5, 0)
}

/// January is closed, and February is planned with the export of its first day.
fn in_february() -> (Desk, Value) {
    let desk = desk_after(&first_export(), 0);
    Form::of_month(&desk, 1).close();
    let result = desk.plan(export([90, 90], 25, 40).bytes(), "");
    assert_eq!(said(&result), "");
    (desk, result)
}

fn first_runs(result: &Value) -> Vec<&Value> {
    result["plan"]["cuts"].as_array().unwrap().iter().filter(|run| run["month"] == result["months"][0]).collect()
}

#[test]
fn an_export_that_is_pasted_before_the_month_is_closed_waits_for_that() {
    let desk = desk_after(&first_export(), 0);
    let before = again(&desk);
    let pasted = desk.plan(export([90, 90], 25, 40).bytes(), "");
    assert_says(&pasted, "Month, B4: The workbook's stock has changed within Jan 2027");
    assert_eq!((first_runs(&pasted), store_and_due(&pasted)), (first_runs(&before), [5.0, 40.0]));
    assert_eq!(pasted["draft"], true);

    Form::of_month(&desk, 1).close();
    let (result, (_, in_good_order)) = (again(&desk), in_february());
    assert_eq!((starting_stock(&result), store_and_due(&result)), (vec![90, 90], [25.0, 0.0]));
    assert_eq!((closed_gains(&result), said(&result)), (closed_gains(&in_good_order), String::new()));
}

#[test]
fn an_export_that_is_said_to_be_of_the_last_day_is_the_next_months_count() {
    let desk = desk_after(&first_export(), 0);
    desk.plan(export([87, 90], 25, 40).bytes(), "");
    Form::of_month(&desk, 1).close();
    let unanswered = again(&desk);
    assert_eq!(starting_stock(&unanswered), [90, 90]);
    assert_says(&unanswered, "Which day is it of?");

    Form::of_month(&desk, 1).typed("Month", QUESTION, "Value", "the month's last day").save();
    let answered = again(&desk);
    assert_eq!((starting_stock(&answered), said(&answered)), (vec![87, 90], String::new()));
}

#[test]
fn an_export_from_the_middle_of_the_month_books_no_loss() {
    let (desk, before) = in_february();
    let pasted = desk.plan(export([75, 110], 20, 40).bytes(), "");
    assert_says(&pasted, "Which day is it of?");
    assert_eq!((starting_stock(&pasted), first_runs(&pasted)), (vec![90, 90], first_runs(&before)));

    Form::of_month(&desk, 2).typed("Month", QUESTION, "Value", "a day within the month").save();
    assert_eq!(said(&again(&desk)), "");
    Form::of_month(&desk, 2).close();
    let result = again(&desk);
    assert_eq!((starting_stock(&result), store_and_due(&result)), (vec![90, 90], [15.0, 0.0]));
    assert_eq!(result["closed"][1]["blanks_value"]["found"], 0.0);
}

#[test]
fn an_answer_holds_only_for_the_figures_that_it_was_given_for() {
    let (desk, _) = in_february();
    desk.plan(export([84, 90], 25, 40).bytes(), "");
    Form::of_month(&desk, 2).typed("Month", QUESTION, "Value", "the month's first day").save();
    for _ in 0..2 {
        let answered = again(&desk);
        assert_eq!((starting_stock(&answered), said(&answered)), (vec![84, 90], String::new()));
    }
    let later = desk.plan(export([70, 75], 21, 40).bytes(), "");
    assert_says(&later, "Which day is it of?");
    assert_eq!(starting_stock(&later), [84, 90]);
}

#[test]
fn an_export_of_an_earlier_month_is_noticed_and_the_right_one_ends_the_question() {
    let (desk, _) = in_february();
    Form::of_month(&desk, 2).close();
    let stale = desk.plan(export([30, 30], 15, 40).bytes(), "");
    assert_says(&stale, "The workbook's stock is that with which Jan 2027 began");
    assert_eq!(starting_stock(&stale), [90, 90]);
    let fresh = desk.plan(export([90, 88], 15, 40).bytes(), "");
    assert_eq!((starting_stock(&fresh), said(&fresh)), (vec![90, 88], String::new()));
}

#[test]
fn orders_that_were_shipped_within_the_month_stay_in_its_need() {
    let with_open = |book: Book, open: u32| {
        let rows = format!("A | 2027-01-20 | {open} \n B | 2027-01-20 | {open} \n A | 2027-02-20 | 60");
        book.with("Needs", &format!("Part | Due date | Open quantity \n {rows}"))
    };
    let desk = desk_after(&with_open(first_export(), 60), 0);
    Form::of_month(&desk, 1).typed("Runs", "N1", "Sheets", 20).save();
    for _ in 0..2 {
        desk.plan(with_open(export([110, 110], 25, 40), 20).bytes(), "");
        assert_eq!(Form::of_month(&desk, 1).figure("Blanks", "A", "Need"), Some(60.0));
    }
}

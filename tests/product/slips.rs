//! Ordinary slips in the round with the Cuts tab are named.

use crate::reports::{assert_says, said, steady};
use crate::shop::one_part;
use crate::support::Desk;
use crate::support::book::Book;
use crate::support::rounds::next_round;
use serde_json::Value;

fn planned(book: Book) -> Value {
    let desk = Desk::new();
    desk.put("plant.xlsx", book.bytes());
    desk.run("plan plant.xlsx --json").lines().remove(0)
}

/// After two months in which `cut` made its sheets of the planned ones.
fn in_march(book: Book, cut: fn(f64) -> f64) -> Book {
    let desk = Desk::new();
    desk.plan(book.bytes(), "");
    next_round(book, &desk, 3, cut)
}

fn listed(cut: fn(f64) -> f64) -> Book {
    in_march(steady().set("Settings!B4", "no"), cut)
}

#[test]
fn slips_in_figures() {
    let counted = |book: Book, count| book.set("Parts!E1", "Counted stock").set("Parts!E2", count);
    assert_eq!(said(&planned(counted(listed(|sheets| sheets), "2"))), "");
    assert_says(&planned(listed(|sheets| 10.0 * sheets)), "Cuts, B5: 100 sheets");
    assert_says(&planned(counted(listed(|sheets| sheets), "600")), "Parts, A2: The count");
    assert_says(&planned(counted(listed(|sheets| sheets - 1.0), "0")), "12 blanks of \"A\" are owed");
    let cleared = listed(|sheets| sheets).set("Needs!B2", "").set("Needs!B3", "");
    assert_says(&planned(cleared), "In Jan 2027, blanks were cut and none were used");
}

#[test]
fn a_past_saving_that_moves_with_the_workbook() {
    let mut withdrawn = listed(|sheets| sheets);
    withdrawn.tab("Patterns").rows.pop();
    withdrawn.tab("Cuts").rows.truncate(6);
    assert_says(&planned(withdrawn), "The saving of \"N1\" in the past");

    let parts =
        "Part | Blank weight | Material | Strip width | Blank length \n A | 4 | S | 560 | 500 \n B | 3 | S | 430 | 500";
    let needs = "Part | 2027-01 | 2027-02 | 2027-03 \n A | 60 | 60 | 60 \n B | 60 | 60 | 60";
    let book = in_march(one_part(1, 1, 1).with("Parts", parts).with("Needs", needs), |sheets| sheets);
    assert_eq!(said(&planned(book.clone())), "");
    assert_says(&planned(book.set("Materials!G2", "1250").set("Materials!D2", "39")), "in the past is worked out");
}

#[test]
fn last_years_cuts_under_bare_months() {
    let book = Book::worked_example().with("Needs", "Part | Dec | Jan \n A | 60 | 60 \n B | 60 | 60");
    let rolled = book.with("Cuts", "Month | Pattern | Planned | Sheets \n Jan | N1 | 10 | 10");
    assert_says(&planned(rolled), "Sheets are typed for Jan, which lies ahead");
}

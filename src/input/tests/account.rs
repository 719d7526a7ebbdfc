//! Everything is used or reported, and each cause is told once.

use super::{assert_problems, example, problems_in};
use crate::input::read;
use crate::text::{Language, Say};

#[test]
fn the_account_names_what_was_read_and_what_was_passed_over() {
    let needs = "Plan of shop 3 \n \n Part | Customer | 2027-01 | 2027-02 \n A | North | 60 \n B | South | 30 | 50 \n Total | | 90 | 50";
    let book = example().with("Needs", needs).with("Phones", "Gatehouse | 100").set("Parts!B1", "Mass, g");
    assert_problems(book.clone().set("Parts!B2", "12000").set("Parts!B3", "4000"), &[]);
    let (account, english) = (read(&book.bytes()).account, Language::English);
    let table = |tab: &str| account.tables.iter().find(|table| table.tab == tab).unwrap();
    assert_eq!(table("Needs").describe(english), "Needs: tab \"Needs\", A3:D6; rows read: 2");
    assert_eq!(table("Parts").headings[1].describe(english), "Blank weight, g");
    let passed: Vec<String> =
        account.passed_over.iter().map(|passed| format!("{}: {}", passed.tab, passed.describe(english))).collect();
    assert_eq!(
        passed,
        [
            "Needs: rows of totals (1): A6 \"Total\"",
            "Needs: columns (1): B3 \"Customer\"",
            "Needs: rows above the headings (1): A1 \"Plan of shop 3\"",
            "Phones: the whole tab"
        ]
    );
    let total = |name: &str| account.totals.iter().find(|(own, _)| own.say(english) == name).unwrap().1;
    assert_eq!((total("Blanks needed in all"), total("Blanks needed in Feb 2027")), (140.0, 50.0));
}

#[test]
fn one_cause_makes_one_message() {
    let list = |code: fn(usize) -> String, rows| {
        (0..rows).fold("Part | Month | Qty".to_owned(), |table, row| table + &format!("\n{} | 1 | 1", code(row)))
    };
    let same = example().with("Needs", &list(|_| "Flange".into(), 30));
    assert_problems(same, &[("error Needs!A2", "The same goes for 29 more: A3, A4,")]);
    let flood = problems_in(&example().with("Needs", &list(|row| format!("X{row}"), 1500)).bytes());
    assert!(flood.len() == 1 && flood[0].contains("1,499 more: A3 (X1), A4 (X2)"), "{flood:?}");
}

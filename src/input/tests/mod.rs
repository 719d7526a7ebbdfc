//! An ordinary file gives the same plant as a clean one, and any other a message with its cell.

mod files;
mod mistakes;
mod random;
mod untidy;

use crate::problem::Level;
use crate::testing::{Book, plant_of};
use crate::text::Language;

fn example() -> Book {
    Book::worked_example()
}

/// Each problem as `error Parts!B2 message`.
fn problems_in(bytes: &[u8]) -> Vec<String> {
    let line = |problem: &crate::problem::Problem| {
        let level = if problem.level == Level::Error { "error" } else { "warning" };
        let (tab, cell) =
            (problem.place.tab.clone().unwrap_or_default(), problem.place.cell.clone().unwrap_or_default());
        format!("{level} {tab}!{cell} {}", problem.message(Language::English))
    };
    super::read(bytes).problems.iter().map(line).collect()
}

/// The workbook has just these problems, each given by its level and place and some of its words.
#[track_caller]
fn assert_problems(book: Book, expected: &[(&str, &str)]) {
    let found = problems_in(&book.bytes());
    let is_found = |(place, words): &(&str, &str)| {
        found.iter().any(|line| line.starts_with(&format!("{place} ")) && line.contains(words))
    };
    assert!(found.len() == expected.len() && expected.iter().all(is_found), "{found:#?}");
}

/// The workbook reads as the worked example, with nothing to say.
#[track_caller]
fn assert_same(book: Book) {
    assert_problems(book.clone(), &[]);
    assert_eq!(plant_of(&book.bytes()), plant_of(&example().bytes()));
}

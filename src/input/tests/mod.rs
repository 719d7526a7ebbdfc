//! An ordinary file gives the same plant as a clean one, and any other a message with its cell.

mod account;
mod amounts;
mod demand;
mod doubts;
mod exports;
mod figures;
mod files;
mod mapping;
mod marks;
mod mistakes;
mod orders;
mod random;
mod shapes;
mod sheets;
mod steel;
mod units;
mod untidy;
mod xlsb;

use crate::plant::{Days, Plant};
use crate::problem::Level;
use crate::question::Question;
use crate::testing::{Book, plant_of};
use crate::text::{Language, Phrase, Say};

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

/// The workbook with these rows on its Mapping tab.
fn mapped(book: Book, rules: &str) -> Book {
    book.with("Mapping", &format!("Tab | Heading | Value | Means | Unit \n {rules}"))
}

/// The workbook with these answers, each of which its questions must offer.
#[track_caller]
fn answered(book: Book, rules: &str) -> Book {
    let questions = super::read(&book.bytes()).account.questions;
    for rule in rules.lines() {
        let cells: Vec<&str> = rule.split('|').map(str::trim).chain([""; 5]).collect();
        let offers = |list: &[Phrase], answer: &str| {
            answer.is_empty() || list.iter().any(|own| own.say(Language::English) == answer)
        };
        let is_its = |question: &Question| {
            [&question.tab, &question.heading, &question.value] == cells[..3]
                && offers(&question.meanings, cells[3])
                && offers(&question.units, cells[4])
        };
        assert!(questions.iter().any(is_its), "nothing offers {rule}");
    }
    mapped(book, rules)
}

/// Without the days of its orders, which an export may have where plain tabs have only months.
fn by_months(book: Book) -> Plant {
    Plant { days: Days::default(), ..plant_of(&book.bytes()) }
}

/// The workbook reads as the worked example, with nothing to say.
#[track_caller]
fn assert_same(book: Book) {
    assert_problems(book.clone(), &[]);
    assert_eq!(by_months(book), by_months(example()));
}

/// The workbook reads as `clean`, with just these warnings.
#[track_caller]
fn assert_reads_as(book: Book, clean: Book, warnings: &[(&str, &str)]) {
    assert_problems(book.clone(), warnings);
    let [found, expected] = [book, clean].map(by_months);
    // Units that are converted by different routes differ in the last digits.
    assert_eq!(format!("{found:.6?}"), format!("{expected:.6?}"));
}

/// Two parts of one grade, whose patterns are generated on two sheets.
fn from_widths() -> Book {
    let materials = "Material | Grade | Thickness | Sheet weight (kg) | Sheet price (per t) | Scrap price (per kg) | Sheet width (mm) | Sheet length (mm) | Edge trim (mm)
                     Big | DC01 | 2 | 49.0625 | 800 | 0.2 | 1250 | 2500 | 5
                     Small | DC01 | 2 | 31.4 | 820 | 0.2 | 1000 | 2000 | 5";
    let parts = "Part | Blank weight (kg) | Material | Strip width (mm) | Blank length (mm) \n A | 3 | Big | 440 | 495 \n B | 0.6 | Big | 175 | 250";
    example().without("Patterns").with("Materials", materials).with("Parts", parts)
}

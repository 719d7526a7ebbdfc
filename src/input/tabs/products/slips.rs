//! Codes in a bill that may be mistyped. Either slip loses needs and causes no error, so both are asked about.
//!
//! - A mistyped component looks like one that is bought in.
//! - A mistyped product looks like another, which nobody orders, and takes its row's component with it.

use super::links::Link;
use crate::input::codes::{Codes, Slips, is_one_slip};
use crate::input::grid::CellRef;
use crate::input::table::Table;
use crate::input::words::folded;
use crate::journal::Journal;
use crate::question::Question;
use crate::text::{answers, faults, questions};

/// A product of one row, next to the rows of a product whose code is nearly the same.
pub(super) struct Suspect {
    product: usize,
    meant: usize,
    meant_code: String,
    question: Question,
}

/// `unknown` are the components that are neither among the parts nor among the products.
pub(super) fn ask_of_components<'a>(
    table: &Table<'a>,
    unknown: &[CellRef<'a>],
    known: [&Codes; 2],
    journal: &mut Journal,
) {
    if unknown.is_empty() {
        return;
    }
    let slips = known.map(Slips::of);
    for &cell in unknown {
        let Some(meant) = slips.iter().find_map(|slips| slips.near(&cell.quoted())) else { continue };
        let question = Question::of_value(table.heading_over(cell), cell, questions::WHAT_VALUE)
            .offering([answers::BOUGHT_IN])
            .offering([answers::SAME_AS.with(&[&meant])]);
        journal.ask(question, faults::BOUGHT_OR_MISSPELT, &[&cell.quoted(), &meant]);
    }
}

/// `holders` has the product of each link.
pub(super) fn suspects<'a>(
    table: &Table<'a>,
    links: &[Link<'a>],
    holders: &[Option<usize>],
    codes: &Codes,
) -> Vec<Suspect> {
    let mut row_counts = vec![0; codes.len()];
    for &holder in holders.iter().flatten() {
        row_counts[holder] += 1;
    }
    let mut suspects = Vec::new();
    for (at, link) in links.iter().enumerate() {
        let Some(product) = holders[at].filter(|&product| row_counts[product] == 1) else { continue };
        let above = at.checked_sub(1).and_then(|above| holders[above]);
        let below = holders.get(at + 1).copied().flatten();
        // 4411 after 4410 is the next product of a series, unless it stands amid the rows of 4410.
        let is_slip_for = |&other: &usize| {
            let (own, others) = (codes.text(product), codes.text(other));
            let has_stray_text =
                other != product && folded(own).contains(&folded(others)) && !folded(others).is_empty();
            has_stray_text || (is_one_slip(own, others) && (above == below || !is_next_in_series(own, others)))
        };
        let heading = table.heading_over(link.holder);
        let is_answered = link.holder.value().is_some_and(|code| table.grid.rule_for_value(heading, code).is_some());
        if let Some(meant) = [above, below].into_iter().flatten().find(is_slip_for)
            && !is_answered
        {
            let meant_code = codes.text(meant).to_owned();
            let question = Question::of_value(heading, link.holder, questions::WHAT_VALUE)
                .offering([answers::SAME_AS.with(&[&meant_code])])
                .offering([answers::READ]);
            suspects.push(Suspect { product, meant, meant_code, question });
        }
    }
    suspects
}

/// Whether two codes differ only in their last character.
fn is_next_in_series(one: &str, other: &str) -> bool {
    let stem = |code: &str| code.char_indices().last().map(|(at, last)| (code[..at].to_owned(), last.is_numeric()));
    stem(one) == stem(other)
        && stem(one).is_some_and(|(stem, is_digit)| is_digit || !stem.ends_with(char::is_alphabetic))
}

/// `is_used` tells, by product, whether any order leads to it.
pub(super) fn ask_of_products(suspects: &[Suspect], is_used: &[bool], journal: &mut Journal) {
    for suspect in suspects {
        if is_used[suspect.meant] && !is_used[suspect.product] {
            let question = suspect.question.clone();
            journal.ask(question, faults::PRODUCT_OR_MISSPELT, &[&suspect.question.value, &suspect.meant_code]);
        }
    }
}

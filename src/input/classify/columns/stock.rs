//! Which column of a store's report is the stock, among opening figures, movements and counts of other dates.

use super::arithmetic::{self, always, is_near};
use super::money::says_money;
use crate::fields::{Field, Topic};
use crate::input::contents::{Content, content_of};
use crate::input::rules::Combine;
use crate::input::table::{Column, Role, Table};
use crate::input::value::Value;
use crate::input::words::days::Day;
use crate::input::words::heading::Rank;
use crate::input::words::statuses::{is_set_aside, is_usable};
use crate::input::words::{has_word, words};

const OPENING: &str = "opening|beginning|begin|beg|start*|initial|начальн*|начало|нач|входящ*";
const CLOSING: &str = "closing|ending|end|final|balance|bal|конечн*|конец|кон|исходящ*";
const COMING_IN: &str = "inward*|receipt*|received|increase*|приход|поступ*";
const GOING_OUT: &str = "out|outward*|issue*|consumed|decrease*|расход|выбыт*";
/// A date under such a heading is that of a lot, and says nothing of when it was counted.
const OF_LOT: &str =
    "receipt|received|incoming|expir*|production|manufactur*|last|gr|поступления|прихода|годности|последн*";

/// What a column of figures is in opening + in − out = closing.
#[derive(Clone, Copy, PartialEq)]
enum Term {
    Opening,
    In,
    Out,
    Closing,
    Other,
}

fn stock_field(table: &Table) -> Field {
    if matches!(table.topic, Topic::Lots | Topic::Materials) { Field::SheetsInStore } else { Field::OpeningStock }
}

pub(super) fn refine(table: &mut Table) {
    let stock = stock_field(table);
    if !table.columns_of(stock).any(Column::is_mapped) {
        find_closing(table, stock);
        find_latest_column(table);
    }
    explain_available(table, stock);
    find_date(table);
}

fn find_closing(table: &mut Table, stock: Field) {
    let mut figures = arithmetic::numeric(table, &[stock, Field::Quantity, Field::Total]);
    figures.retain(|&at| !says_money(&table.columns[at]) && !table.columns[at].is_mapped());
    let mut terms: Vec<Term> = figures.iter().map(|&at| term_of(&table.columns[at])).collect();
    if !terms.contains(&Term::Closing) {
        tell_by_sums(table, &figures, &mut terms);
    }

    // Alone, "Opening stock" is the stock that the plan opens with, whatever else stands beside it.
    let Some(closing) = terms.iter().position(|&term| term == Term::Closing) else { return };
    let has_movements = terms.contains(&Term::In) || terms.contains(&Term::Out);
    let has_own_name = table.column(stock).is_some_and(|column| column.rank() == Some(Rank::OwnName));
    if !has_movements && (has_own_name || !terms.contains(&Term::Opening)) {
        return;
    }
    for (&at, term) in figures.iter().zip(terms) {
        let column = &mut table.columns[at];
        match term {
            Term::Closing if at == figures[closing] && column.field() != Some(stock) => {
                column.take_as(stock, Rank::Standard)
            }
            Term::In | Term::Out => {
                column.take_as(Field::Movement, Rank::Standard);
                column.combine = Some(if term == Term::In { Combine::Add } else { Combine::Subtract });
            }
            Term::Opening => column.explain(),
            _ => {}
        }
    }
}

fn term_of(column: &Column) -> Term {
    // 1C has "Quantity" and "Sum" under each of its headings, which are merged over the two.
    let labels = column.labels.iter().rev().map(|label| label.quoted());
    let mut terms = labels.take(2).filter(|label| words(label).len() <= 5).map(|label| term_named(&label));
    terms.find(|&term| term != Term::Other).unwrap_or(Term::Other)
}

fn term_named(label: &str) -> Term {
    // "In" alone is a movement, but not in "In stock" or "In transit".
    let says_in = words(label).iter().all(|(word, _)| matches!(word.as_str(), "in" | "qty" | "quantity"))
        && has_word(label, "in");
    if has_word(label, OPENING) {
        Term::Opening
    } else if has_word(label, CLOSING) {
        Term::Closing
    } else if says_in || has_word(label, COMING_IN) {
        Term::In
    } else if has_word(label, GOING_OUT) {
        Term::Out
    } else {
        Term::Other
    }
}

/// Finds opening + in − out = closing, from left to right. Some reports give what went out with a minus.
fn tell_by_sums(table: &Table, figures: &[usize], terms: &mut [Term]) {
    for first in 0..figures.len().saturating_sub(3) {
        let four = [figures[first], figures[first + 1], figures[first + 2], figures[first + 3]];
        // On hand + on order − reserved adds up in the same way, but there the first is the stock.
        let starts_with_stock = terms[first] != Term::Opening && table.columns[four[0]].field().is_some();
        let ends_with_available = is_usable(&table.columns[four[3]].heading.quoted());
        if !starts_with_stock
            && !ends_with_available
            && always(table, four, |[opening, came, went, closing]| is_near(opening + came - went.abs(), closing))
        {
            terms[first..first + 4].copy_from_slice(&[Term::Opening, Term::In, Term::Out, Term::Closing]);
            return;
        }
    }
}

/// Of "Stock at 30.11.2026" and "Stock at 31.12.2026", the later is the stock.
pub(super) fn find_latest_column(table: &mut Table) {
    let all = table.positions_of(stock_field(table));
    let days: Option<Vec<Day>> = all.iter().map(|&at| day_in_heading(&table.columns[at])).collect();
    let Some(days) = days else { return };
    let latest = days.iter().max().copied();
    for (at, day) in all.into_iter().zip(days) {
        if Some(day) < latest {
            table.columns[at].explain();
        }
    }
}

fn day_in_heading(column: &Column) -> Option<Day> {
    let heading = column.heading.quoted();
    let date = &heading[heading.find(|letter: char| letter.is_ascii_digit())?..];
    if column.is_mapped() { None } else { Day::parse(&Value::text(date)?, true) }
}

/// On hand − reserved = available needs one question, on what is reserved. With nothing reserved it needs none.
fn explain_available(table: &mut Table, stock: Field) {
    let says_available = |at: &usize| is_usable(&table.columns[*at].heading.quoted());
    let mut on_hand = [stock, Field::Quantity].map(|field| table.positions_of(field)).concat();
    on_hand.retain(|at| !says_available(at));
    let mut available = arithmetic::numeric(table, &[stock, Field::Quantity]);
    available.retain(says_available);
    if let [on_hand] = on_hand[..] {
        for available in available {
            explain_if_derived(table, stock, on_hand, available);
        }
    }
}

fn explain_if_derived(table: &mut Table, stock: Field, on_hand: usize, available: usize) {
    if table.columns[available].is_mapped() {
        return;
    }
    let mut set_aside =
        arithmetic::numeric(table, &[]).into_iter().filter(|&at| is_set_aside(&table.columns[at].heading.quoted()));
    if always(table, [on_hand, available], |[on_hand, available]| on_hand == available)
        || set_aside.any(|at| {
            always(table, [on_hand, at, available], |[on_hand, reserved, available]| {
                is_near(on_hand - reserved, available)
            })
        })
    {
        table.columns[available].explain();
        if table.columns[on_hand].field() != Some(stock) {
            table.columns[on_hand].take_as(stock, Rank::Standard);
        }
    }
}

/// The day of a count or of a movement. Any other date is of no account.
fn find_date(table: &mut Table) {
    for at in 0..table.columns.len() {
        let column = &table.columns[at];
        if column.role != Role::Unknown || column.is_explained || content_of(table.cells_of(column)) != Content::Dates {
            continue;
        }
        if table.has(Field::Date) || has_word(&column.heading.quoted(), OF_LOT) {
            table.columns[at].explain();
        } else {
            table.columns[at].take_as(Field::Date, Rank::Guess);
        }
    }
}

//! A pattern's yields as text, such as `32xA + 13xB` or `A (32 pcs); B (13 pcs)`.
//!
//! A code may itself hold digits and an x, so each term is split in every possible way, and the known code decides.

use super::codes::Codes;
use super::grid::CellRef;
use super::value::{Value, shortened};
use crate::journal::Journal;
use crate::plant::{PartId, Yield};
use crate::text::faults;

/// Between a count and its code, in either order.
const TIMES: [&str; 12] = ["x", "X", "х", "Х", "×", "*", ":", "=", "-", "–", "(", " "];
const PIECES: [&str; 5] = ["pcs", "pc", "шт.", "шт", ")"];
const LONGEST_TEXT: usize = 2000;
const MOST_BLANKS: f64 = 1e10;

/// One way to read a term.
struct Split<'t> {
    code: &'t str,
    count: &'t str,
}

pub(super) fn read(cell: CellRef, parts: &Codes, journal: &mut Journal) -> Vec<Yield> {
    let text = cell.valid_value(journal).map(Value::shown).unwrap_or_default();
    let mut yields = Vec::new();
    for term in terms(&text) {
        match yield_in(term, parts) {
            Some(share) if share.blanks < MOST_BLANKS => yields.push(share),
            _ => journal.error(cell.place(), faults::YIELD_UNCLEAR, &[&shortened(term, 80)]),
        }
    }
    yields
}

/// The first part of a text that gives yields.
pub(super) fn first_part(text: &str, parts: &Codes) -> Option<usize> {
    if text.len() > LONGEST_TEXT {
        return None;
    }
    terms(text).find_map(|term| Some(yield_in(term, parts)?.part.0))
}

fn terms(text: &str) -> impl Iterator<Item = &str> {
    text.split(['+', ';', '\n']).flat_map(|term| term.split(", ")).map(str::trim).filter(|term| !term.is_empty())
}

/// None unless all the splits whose code is known agree.
fn yield_in(term: &str, parts: &Codes) -> Option<Yield> {
    let mut known = with_count_first(term).chain(with_count_last(term)).filter_map(|split| {
        let blanks = split.count.parse().ok()?;
        Some(Yield { part: PartId(parts.find(&Value::text(split.code)?)?), blanks })
    });
    let first = known.next()?;
    known.all(|other| other == first).then_some(first)
}

fn with_count_first(term: &str) -> impl Iterator<Item = Split<'_>> {
    let (count, rest) = term.split_at(term.find(|letter: char| !letter.is_ascii_digit()).unwrap_or(term.len()));
    let rest = PIECES.iter().find_map(|word| rest.trim_start().strip_prefix(word)).unwrap_or(rest);
    let codes = TIMES.iter().filter_map(move |sign| rest.trim_start().strip_prefix(sign).or(rest.strip_prefix(sign)));
    codes.map(move |code| Split { code, count })
}

fn with_count_last(term: &str) -> impl Iterator<Item = Split<'_>> {
    // Once for a closing bracket, and once for the word before it.
    let bare = without_pieces(without_pieces(term));
    let (rest, count) = bare.split_at(bare.trim_end_matches(|letter: char| letter.is_ascii_digit()).len());
    let codes = TIMES.iter().filter_map(move |sign| rest.trim_end().strip_suffix(sign).or(rest.strip_suffix(sign)));
    codes.map(move |code| Split { code, count })
}

fn without_pieces(text: &str) -> &str {
    PIECES.iter().find_map(|word| text.strip_suffix(word)).unwrap_or(text).trim_end()
}

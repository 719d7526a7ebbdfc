//! Units that are mentioned among other words: in a heading, a title or a note.

use super::Unit;
use super::names::{LENGTHS, MONTHS, PIECE, PIECES, WEIGHTS, look_up, names_weight};
use super::parse::{is_any_unit, read, terms};
use crate::fields::Measure;
use crate::input::words::wording::{PlacedWord, has_pair, is_numeral, placed_words, plain_words};
use crate::input::words::{currencies, is_among, multiples};

const IN: &str = "in|в";
const PER: &str = "per|за";

/// The unit that a label is, or ends in, as in `Sizes, cm`.
pub(in crate::input) fn within(label: &str) -> Option<&str> {
    if is_any_unit(label) {
        return Some(label);
    }
    let ending = &label[label.rfind(['(', ','])?..];
    if is_any_unit(ending) { Some(ending) } else { None }
}

/// The unit of `measure` that a heading in any language ends in, as in `Prezzo €/100 kg`.
pub(in crate::input) fn ending(heading: &str, measure: Measure) -> Option<&str> {
    let mut longest_first = placed_words(heading).into_iter().map(|word| &heading[word.end..]);
    longest_first.find(|ending| read(ending, measure).is_some_and(Unit::is_stated))
}

/// As in "Demand in kg".
pub(in crate::input) fn says_in_weight(title: &str) -> bool {
    has_pair(&plain_words(title), IN, names_weight)
}

/// As in "Price per sheet".
pub(in crate::input) fn says_per_piece(heading: &str) -> bool {
    has_pair(&plain_words(heading), PER, |word| is_among(word, PIECES))
}

pub(in crate::input) fn mentions_months(text: &str) -> bool {
    terms(text).iter().any(|term| is_among(term, MONTHS))
}

/// The unit of weight or length that a sentence such as "All sizes in inches" names beyond doubt.
pub(in crate::input) fn mentioned(title: &str, measure: Measure) -> Option<Unit> {
    let bases = if measure == Measure::Weight { WEIGHTS } else { LENGTHS };
    // A single letter in a sentence may be anything: "2027 г." is no weight in grams.
    let mut terms = terms(title).into_iter().filter(|term| term.chars().count() > 1);
    terms.find_map(|term| look_up(&term, bases)).map(Unit::of)
}

/// Whether a title speaks of thousands, or of prices by weight or by the hundred.
pub(in crate::input) fn mentions_scale(title: &str) -> bool {
    let words = plain_words(title);
    // A short word for a multiple counts only before a word for pieces.
    let has_multiple = words.iter().any(|word| word.len() > 3 && multiples::of(word).is_some());
    let has_short_multiple = has_pair(&words, "k|т|000", |word| is_among(word, PIECES));
    let has_price_base = has_pair(&words, PER, |word| is_among(word, "100|1000") || names_weight(word));
    has_multiple || has_short_multiple || has_price_base
}

/// The multiple of pieces that a title or a note gives all figures, as in "Needs, thousand pcs".
pub(in crate::input) fn multiple_in(remark: &str) -> Option<Unit> {
    let words = placed_words(remark);
    for (index, word) in words.iter().enumerate() {
        if let Some(scale) = multiples::of(&word.text)
            && stands_as_unit(remark, &words, index)
        {
            // The thousands may be of money.
            if currencies::is_mentioned(remark) {
                return None;
            }
            return Some(Unit { scale, ..Unit::of(PIECE) });
        }
    }
    None
}

/// Whether one of a remark's words stands where a unit would, and is not just a word of the sentence.
fn stands_as_unit(remark: &str, words: &[PlacedWord], index: usize) -> bool {
    // Only a word for pieces may follow it, or "of" as in "thousands of units".
    if let Some(next) = words.get(index + 1)
        && !is_among(&next.text, PIECES)
        && next.text != "of"
    {
        return false;
    }
    let Some(previous) = words[..index].last() else { return true };
    let gap = &remark[previous.end..words[index].end];

    // The 000 of "12,000" is part of a figure.
    if is_numeral(&previous.text) && !gap.contains([' ', '(']) {
        return false;
    }
    gap.contains(['(', ',', '\'', '’']) || is_among(&previous.text, IN)
}

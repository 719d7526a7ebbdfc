//! Reads a text that should be a unit, such as `(kg)` or `тыс. руб./т`.
//!
//! The text is cut into terms. Those that go with any unit are taken out: a word for pieces, a currency, a multiple.
//! At most one term may then be left, and it must name a base that suits the field's measure. A text with anything
//! more is refused, as a word that is passed over could change the figure a thousandfold.

use super::Unit;
use super::names::{
    FOREIGN, HOUR, HOURS, INCH, KG, LENGTHS, LINKS, MINUTE, MINUTES, MONTHS, PERCENT, PERCENTS, PIECE, PIECES, REMARKS,
    RUNS, SCALES, SHARES, THOUSANDS, TIMES_IN_DAYS, TIMES_IN_MONTHS, WEIGHTS, look_up, names_weight,
};
use crate::fields::Measure;
use crate::input::words::currencies::{self, is_currency};
use crate::input::words::wording::{has_pair, is_numeral, plain_words};
use crate::input::words::{is_among, multiples, signs};
use std::borrow::Cow;

/// The words and signs of a text that carry meaning.
pub(super) fn terms(text: &str) -> Vec<String> {
    let mut terms: Vec<String> = Vec::new();
    // The plural's ending in `Unit(s)` is no word.
    let text = if text.contains("(s)") { Cow::Owned(text.replace("(s)", "s")) } else { Cow::Borrowed(text) };
    for word in plain_words(&text) {
        if is_among(&word, LINKS) {
            continue;
        }
        // Two words may name one weight, as "short ton" and "100 lb" do.
        if let Some(last) = terms.last_mut()
            && word.len() > 1
            && names_weight(&format!("{last}{word}"))
        {
            last.push_str(&word);
        } else {
            terms.push(word);
        }
    }
    terms.extend(signs(&text));
    terms
}

fn terms_for(text: &str, measure: Measure) -> Vec<String> {
    if measure.is_money() { terms(&currencies::spelt_out(text)) } else { terms(text) }
}

/// The unit that `text` gives a figure of this measure. It is unstated for an empty text, and None for a wrong one.
pub(in crate::input) fn read(text: &str, measure: Measure) -> Option<Unit> {
    from_terms(terms_for(text, measure), text, measure)
}

/// The same for a heading, where a strange word beside money may be a remark. Returns the first such word too.
pub(in crate::input) fn read_loosely(text: &str, measure: Measure) -> Option<(Unit, Option<String>)> {
    if !measure.is_money() {
        return Some((read(text, measure)?, None));
    }
    let (known, strange): (Vec<String>, Vec<String>) =
        terms_for(text, measure).into_iter().partition(|term| may_change_money(term));
    let unit = from_terms(known, text, measure)?;
    let worth_a_warning = strange.into_iter().find(|term| !is_among(term, REMARKS));
    Some((unit, worth_a_warning))
}

/// Whether a term is known to say something of a sum of money or of what it buys.
fn may_change_money(term: &str) -> bool {
    let is_base = names_weight(term) || look_up(term, LENGTHS).is_some();
    let is_listed = [PIECES, THOUSANDS, SCALES, FOREIGN].iter().any(|list| is_among(term, list));
    is_base || is_listed || is_currency(term) || is_numeral(term)
}

/// `terms` are those of `text`.
fn from_terms(mut terms: Vec<String>, text: &str, measure: Measure) -> Option<Unit> {
    // Take out the terms that go with any base.
    let mut has_piece = take_listed(&mut terms, PIECES);
    if measure.is_money() {
        has_piece |= take_listed(&mut terms, RUNS);
        terms.retain(|term| !is_currency(term));
    }
    // SAP's ST is the German piece. Beside a price it may be the short ton, and in small letters it ends "1st".
    if measure.is_counted() && text.contains("ST") {
        has_piece |= take_listed(&mut terms, "st");
    }
    // Needs and hours are for a month anyway.
    if measure.is_counted() || measure == Measure::Hours {
        take_listed(&mut terms, MONTHS);
    }
    let scale = take_scale(&mut terms, text, measure, has_piece);

    // What is left names the base. Pieces and their multiples do not go with a weight that an amount or price is in.
    let is_by_weight = matches!(measure, Measure::Amount | Measure::MoneyPerWeight | Measure::Price);
    let unit = match terms.as_slice() {
        [] => without_base(text, measure, has_piece)?,
        [_] if is_by_weight && has_piece => return None,
        [_] if measure == Measure::Amount && scale != 1.0 => return None,
        [term] => with_base(term, measure)?,
        _ => return None,
    };
    Some(Unit { scale, ..unit })
}

/// Removes the terms that are in `list`, and says whether there were any.
fn take_listed(terms: &mut Vec<String>, list: &str) -> bool {
    let count = terms.len();
    terms.retain(|term| !is_among(term, list));
    terms.len() < count
}

/// Removes the term for a multiple, such as "thousand", and returns its worth. Without one, that is 1.
fn take_scale(terms: &mut Vec<String>, text: &str, measure: Measure, has_piece: bool) -> f64 {
    if measure.is_money() {
        // With a word for pieces, a thousand beside money may be of those. It then stays, and the unit is refused.
        let may_be_of_money = !has_piece || is_money_in_thousands(text);
        if may_be_of_money && take_listed(terms, THOUSANDS) {
            return 1e3;
        }
    } else if measure.is_counted() {
        for index in 0..terms.len() {
            if let Some(pieces) = multiples::of(&terms[index]) {
                terms.remove(index);
                return pieces;
            }
        }
    }
    1.0
}

/// As in "тыс. руб. за лист", where the thousands are of money and not of pieces.
fn is_money_in_thousands(text: &str) -> bool {
    has_pair(&terms_for(text, Measure::Money), THOUSANDS, is_currency)
}

/// The unit of a text in which no term names a base.
fn without_base(text: &str, measure: Measure, has_piece: bool) -> Option<Unit> {
    match measure {
        Measure::Words => None,
        Measure::MoneyPerWeight if has_piece => None,
        // "in" is no term, as it mostly leads to a unit. Where nothing follows it, it is the inch.
        Measure::Length if plain_words(text).last().is_some_and(|word| word == "in") => Some(Unit::of(INCH)),
        Measure::Price | Measure::Count | Measure::Amount if has_piece => Some(Unit::of(PIECE)),
        _ => Some(Unit::UNSTATED),
    }
}

/// The unit whose base `term` names, if it suits the measure.
fn with_base(term: &str, measure: Measure) -> Option<Unit> {
    match measure {
        Measure::Weight | Measure::Amount => look_up(term, WEIGHTS).map(Unit::of),
        Measure::MoneyPerWeight | Measure::Price => look_up(term, WEIGHTS).map(Unit::per),
        Measure::Length => look_up(term, LENGTHS).map(Unit::of),
        Measure::Months => look_up(term, TIMES_IN_MONTHS).map(Unit::of),
        Measure::Days => look_up(term, TIMES_IN_DAYS).map(Unit::of),
        Measure::Hours if is_among(term, HOURS) => Some(Unit::of(HOUR)),
        Measure::Minutes if is_among(term, MINUTES) => Some(Unit::of(MINUTE)),
        Measure::Rate if is_among(term, SHARES) => Some(Unit::UNSTATED),
        Measure::Rate if is_among(term, PERCENTS) => Some(Unit::of(PERCENT)),
        _ => None,
    }
}

/// Whether `text` is a unit of any kind of figure.
pub(in crate::input) fn is_unit(text: &str) -> bool {
    // A text with no terms reads as an unstated unit of every measure. Only "in" is a unit all the same.
    if terms(text).is_empty() {
        return read(text, Measure::Length).is_some_and(Unit::is_stated);
    }
    let measures = [Measure::Weight, Measure::Length, Measure::Price, Measure::Count, Measure::Months];
    measures.into_iter().any(|measure| read(text, measure).is_some())
}

/// The same, or a unit such as `hours` or `per 100 pcs` that must not go unnoticed.
pub(in crate::input) fn is_any_unit(text: &str) -> bool {
    if is_unit(text) {
        return true;
    }
    let terms = terms(text);
    let is_bare_number = text.chars().all(char::is_numeric);
    !terms.is_empty() && !is_bare_number && terms.iter().all(|term| is_among(term, FOREIGN) || is_unit(term))
}

/// Whether any term of a unit names a weight.
pub(in crate::input) fn is_weight(unit: &str) -> bool {
    terms(unit).iter().any(|term| names_weight(term))
}

/// Whether a unit is the single piece.
pub(in crate::input) fn is_piece(unit: &str) -> bool {
    read(unit, Measure::Count) == Some(Unit::of(PIECE))
}

/// The unit of a stored number whose format shows it with `label`, after dividing it by 1,000 `thousands` times.
pub(in crate::input) fn of_format(label: &str, thousands: i32, measure: Measure) -> Option<Unit> {
    let shown = read(label, measure);
    if thousands == 0 {
        return shown;
    }

    // A label such as "k", which is no unit or only the model's own, names the division itself.
    let Some(shown) = shown else { return Some(Unit::UNSTATED) };
    let is_stated_weight = measure == Measure::Weight && shown.is_stated();
    if shown.factor() == 1.0 && !is_stated_weight {
        return Some(Unit::UNSTATED);
    }

    // A number that is shown in tonnes after one division is stored in kg.
    let stored = Unit { scale: shown.scale / 1e3_f64.powi(thousands), ..shown };
    if measure == Measure::Weight && stored.factor() == 1.0 {
        return Some(Unit::of(KG));
    }
    Some(stored)
}

//! The names and signs of currencies.
//!
//! No money is ever converted. A currency is recognised so that it is not taken for a unit, and so that a workbook
//! with two of them is refused.

use super::is_among;
use super::wording::{is_numeral, placed_words, words_and_signs};

struct Currency {
    code: &'static str,
    names: &'static str,
}

const STERLING: Currency = Currency { code: "GBP", names: "gbp|£|sterling" };
const CURRENCIES: [Currency; 7] = [
    Currency { code: "EUR", names: "eur|euro|euros|евро|€" },
    Currency { code: "USD", names: "usd|dollar|dollars|долл" },
    STERLING,
    Currency {
        code: "RUB", names: "rub|rur|ruble|rubles|руб|р|рублей|рубли|рубль|рублях|₽"
    },
    Currency { code: "UAH", names: "uah|грн|₴" },
    Currency { code: "KZT", names: "kzt|тенге|тг|₸" },
    Currency { code: "INR", names: "inr|₹" },
];
/// These name several currencies, or are too rare to tell apart.
const OTHER_NAMES: &str = "$|¥|us|chf|cny|rmb|yuan|jpy|yen|pln|zł|zloty|czk|kč|sek|nok|dkk|kr|cad|aud|nzd|byn|try|tl|\
    brl|mxn|huf|ron|bgn|rsd|zar|krw|thb|idr|vnd|aed|sar|ils|egp|uzs|gel|amd|azn|rs|сум|юань|юаней";

/// Whether a word or a sign names a currency.
pub(in crate::input) fn is_currency(term: &str) -> bool {
    code_of(term).is_some() || is_among(term, OTHER_NAMES)
}

fn code_of(term: &str) -> Option<&'static str> {
    let currency = CURRENCIES.iter().find(|currency| is_among(term, currency.names))?;
    Some(currency.code)
}

/// Whether a text names any currency.
pub(in crate::input) fn is_mentioned(text: &str) -> bool {
    words_and_signs(text).iter().any(|term| is_currency(term))
}

/// The code of the currency that `text` names beyond doubt.
pub(in crate::input) fn named(text: &str) -> Option<&'static str> {
    words_and_signs(text).iter().find_map(|term| code_of(term))
}

/// The text with money that looks like a weight spelt out: `т.р.` is thousands, and "pounds" are sterling.
pub(in crate::input) fn spelt_out(text: &str) -> String {
    let words = placed_words(text);
    let mut spelt = String::new();
    let mut start = 0;
    let mut previous = "";
    for word in &words {
        // The word as it is typed, with the spaces and punctuation before it.
        let typed = &text[start..word.end];
        let gap = typed.trim_end_matches(char::is_alphanumeric);

        // After a slash, "per" or a number, such a word is a weight after all.
        let is_weight = gap.contains('/') || is_among(previous, "per|a|за|на") || is_numeral(previous);
        if !is_weight && let Some(in_full) = money_in_full(&word.text, &text[word.end..], text) {
            spelt.push_str(gap);
            spelt.push_str(in_full);
        } else {
            spelt.push_str(typed);
        }
        start = word.end;
        previous = &word.text;
    }
    spelt.push_str(&text[start..]);
    spelt
}

/// What a word of `text` stands for, if it is short for money. `after` is the text that follows the word.
fn money_in_full(word: &str, after: &str, text: &str) -> Option<&'static str> {
    match word {
        "т" | "k" if starts_with_currency(after) => Some("тыс "),
        "тр" | "труб" => Some("тыс руб"),
        "keur" | "teur" => Some("тыс eur"),
        "kusd" => Some("тыс usd"),
        // Beside another currency, pounds can only be a weight.
        "pounds" if !names_other_than_sterling(text) => Some("gbp"),
        _ => None,
    }
}

/// A comma, a bracket or a slash parts the currency from the word before it, as in `т, руб.`.
fn starts_with_currency(text: &str) -> bool {
    let text = text.trim_start_matches(['.', ' ']);
    !text.starts_with([',', '(', '/']) && words_and_signs(text).first().is_some_and(|term| is_currency(term))
}

fn names_other_than_sterling(text: &str) -> bool {
    words_and_signs(text).iter().any(|term| is_currency(term) && !is_among(term, STERLING.names))
}

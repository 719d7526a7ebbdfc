//! The names and signs of currencies.

use super::is_among;
use super::{signs, words};

const CURRENCIES: [(&str, &str); 8] = [
    ("EUR", "eur|euro|euros|евро|€"),
    ("USD", "usd|dollar|dollars|долл"),
    ("GBP", "gbp|£|sterling"),
    ("RUB", "rub|rur|ruble|rubles|руб|р|рублей|рубли|рубль|рублях|₽"),
    ("UAH", "uah|грн|₴"),
    ("KZT", "kzt|тенге|тг|₸"),
    ("INR", "inr|₹"),
    // These name several currencies, or are too rare to tell apart.
    (
        "",
        "$|¥|us|chf|cny|rmb|yuan|jpy|yen|pln|zł|zloty|czk|kč|sek|nok|dkk|kr|cad|aud|nzd|byn|try|tl|brl|mxn|huf|ron|\
        bgn|rsd|zar|krw|thb|idr|vnd|aed|sar|ils|egp|uzs|gel|amd|azn|rs|сум|юань|юаней",
    ),
];

pub(in crate::input) fn is_currency(term: &str) -> bool {
    CURRENCIES.iter().any(|(_, names)| is_among(term, names))
}

pub(in crate::input) fn is_mentioned(text: &str) -> bool {
    terms(text).iter().any(|term| is_currency(term))
}

/// The code of the currency that `text` names beyond doubt.
pub(in crate::input) fn named(text: &str) -> Option<&'static str> {
    let named = |term: &String| CURRENCIES.iter().find(|(code, names)| !code.is_empty() && is_among(term, names));
    terms(text).iter().find_map(named).map(|(code, _)| *code)
}

fn terms(text: &str) -> Vec<String> {
    words(text).into_iter().map(|(word, _)| word).chain(signs(text)).collect()
}

/// The text with money that looks like a weight spelt out: `т.р.` is thousands, and "pounds" are sterling.
///
/// After "per" or a slash, both are weights after all.
pub(in crate::input) fn spelt_out(text: &str) -> String {
    let words = words(text);
    let (mut spelt, mut start) = (String::new(), 0);
    for (at, (word, end)) in words.iter().enumerate() {
        let before = text[start..*end].trim_end_matches(char::is_alphanumeric);
        let previous = at.checked_sub(1).map_or("", |before| &words[before].0);
        let is_per =
            before.contains('/') || is_among(previous, "per|a|за|на") || previous.starts_with(char::is_numeric);
        let next = text[*end..].trim_start_matches(['.', ' ']);
        let is_before_money =
            terms(next).first().is_some_and(|term| is_currency(term)) && !next.starts_with([',', '(', '/']);
        let own = match word.as_str() {
            _ if is_per => None,
            "т" | "k" if is_before_money => Some("тыс "),
            "тр" | "труб" => Some("тыс руб"),
            "keur" | "teur" => Some("тыс eur"),
            "kusd" => Some("тыс usd"),
            "pounds" if !named_otherwise(text) => Some("gbp"),
            _ => None,
        };
        spelt += &own.map_or(text[start..*end].to_owned(), |own| format!("{before}{own}"));
        start = *end;
    }
    spelt + &text[start..]
}

/// Beside another currency, pounds can only be a weight.
fn named_otherwise(text: &str) -> bool {
    terms(text).iter().any(|term| is_currency(term) && !is_among(term, CURRENCIES[2].1))
}

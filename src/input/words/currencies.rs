//! The names and signs of currencies.

use super::is_among;
use super::{signs, words};

const CURRENCIES: [(&str, &str); 8] = [
    ("EUR", "eur|euro|euros|евро|€"),
    ("USD", "usd|dollar|dollars|долл"),
    ("GBP", "gbp|£"),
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

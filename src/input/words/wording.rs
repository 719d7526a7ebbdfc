//! The words of a text, and the questions that the readers of units, sizes and months ask of them.
//!
//! A word is a run of letters or a run of digits, in lower case. A list of words has `|` between them.

use super::{is_among, signs, words};

/// A word with its place in the text.
pub(super) struct PlacedWord {
    pub text: String,
    /// The offset at which it ends.
    pub end: usize,
}

pub(super) fn placed_words(text: &str) -> Vec<PlacedWord> {
    words(text).into_iter().map(|(text, end)| PlacedWord { text, end }).collect()
}

pub(super) fn plain_words(text: &str) -> Vec<String> {
    words(text).into_iter().map(|(word, _)| word).collect()
}

/// The words of a text, and after them its signs of units and currencies.
pub(super) fn words_and_signs(text: &str) -> Vec<String> {
    let mut all = plain_words(text);
    all.extend(signs(text));
    all
}

/// Whether any word of the text is in `list`.
pub(super) fn has_word(text: &str, list: &str) -> bool {
    plain_words(text).iter().any(|word| is_among(word, list))
}

/// Whether a word in the list `firsts` is followed directly by one that passes `is_second`.
pub(super) fn has_pair(words: &[String], firsts: &str, is_second: impl Fn(&str) -> bool) -> bool {
    words.windows(2).any(|pair| is_among(&pair[0], firsts) && is_second(&pair[1]))
}

pub(super) fn is_numeral(word: &str) -> bool {
    word.starts_with(char::is_numeric)
}

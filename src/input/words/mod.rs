//! Making sense of what people type: headings, units, numbers, months and codes.

pub(super) mod currencies;
pub(super) mod days;
pub(super) mod erp;
pub(super) mod figures;
pub(super) mod gauges;
pub(super) mod labels;
pub(super) mod multiples;

pub(super) mod guesses;
pub(super) mod heading;
pub(super) mod months;
pub(super) mod numbers;
pub(super) mod sizes;
pub(super) mod statuses;
mod tab_names;
pub(super) mod units;
pub(super) mod vocabulary;
pub(super) mod weekdays;
mod wording;

use super::value::is_invisible;

/// Lower-case letters and digits only, so that case, spacing and punctuation do not matter.
pub(super) fn folded(text: &str) -> String {
    let letters = text.chars().flat_map(char::to_lowercase).filter(|letter| letter.is_alphanumeric());
    letters.map(|letter| if letter == 'ё' { 'е' } else { letter }).collect()
}

/// Runs of letters and runs of digits, each with the offset where it ends.
pub(super) fn words(text: &str) -> Vec<(String, usize)> {
    let mut words: Vec<(String, usize)> = Vec::new();
    let mut previous = ' ';
    for (at, letter) in text.char_indices().filter(|(_, letter)| !is_invisible(*letter)) {
        if letter.is_alphanumeric() {
            if !previous.is_alphanumeric() || previous.is_numeric() != letter.is_numeric() {
                words.push(Default::default());
            }
            if let Some((word, end)) = words.last_mut() {
                word.push_str(&folded(letter.encode_utf8(&mut [0; 4])));
                *end = at + letter.len_utf8();
            }
        }
        previous = letter;
    }
    words
}

/// The signs that are units or currencies.
fn signs(text: &str) -> impl Iterator<Item = String> {
    text.chars().filter(|&sign| "%€£₽₴₸₹$¥\"″”′".contains(sign)).map(String::from)
}

/// A heading without what a pivot table puts before it.
pub(super) fn without_sum_of(heading: &str) -> &str {
    ["Sum of ", "Сумма по полю "].iter().find_map(|start| heading.strip_prefix(start)).unwrap_or(heading)
}

/// Whether `word` is in a list that is separated by `|`.
pub(super) fn is_among(word: &str, list: &str) -> bool {
    list.contains(word) && list.split('|').any(|listed| listed == word)
}

/// The same, where a star in the list stands for any ending.
pub(super) fn is_like(word: &str, list: &str) -> bool {
    let start = &word[..word.char_indices().nth(3).map_or(word.len(), |(at, _)| at)];
    list.contains(start)
        && list.split('|').any(|listed| listed.strip_suffix('*').map_or(listed == word, |stem| word.starts_with(stem)))
}

/// Whether any word of `text` is like one of the list.
pub(super) fn has_word(text: &str, list: &str) -> bool {
    words(text).iter().any(|(word, _)| is_like(word, list))
}

/// The candidate that `text` is most likely a misspelling of, if any is at least `likeness` alike.
pub(super) fn nearest<'a, T>(text: &str, likeness: f64, candidates: impl Iterator<Item = (&'a str, T)>) -> Option<T> {
    let mut best = None;
    let mut best_score = likeness;
    for (candidate, item) in candidates {
        let score = strsim::normalized_damerau_levenshtein(text, candidate);
        if score > best_score || (score == best_score && best.is_none()) {
            best = Some(item);
            best_score = score;
        }
    }
    best
}

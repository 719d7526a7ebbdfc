//! Codes of parts, patterns and materials: defined on one tab, referred to on others.

use super::words::nearest;
use crate::input::grid::CellRef;
use crate::input::value::{Value, is_invisible};
use crate::journal::Journal;
use crate::problem::Place;
use crate::text::faults;
use std::collections::HashMap;

pub(super) const LONGEST_CODE: usize = 100;
/// The search for a likely code compares with every code, so a flood of unknown ones goes without.
const MOST_SUGGESTIONS: usize = 200;

struct Code {
    text: String,
    key: String,
    place: Place,
    is_number: bool,
}

/// The codes of one tab, numbered in the order of their definition.
#[derive(Default)]
pub(super) struct Codes {
    codes: Vec<Code>,
    by_key: HashMap<String, usize>,
    /// By their keys in Latin letters.
    by_look: HashMap<String, usize>,
    /// Codes of digits only, without their leading zeros.
    by_number: HashMap<String, Vec<usize>>,
}

/// Case and spacing do not tell codes apart.
fn key(text: &str) -> String {
    let text = text.replace(is_invisible, "").replace(char::is_control, " ");
    text.split_whitespace().collect::<Vec<_>>().join(" ").to_lowercase()
}

fn number(key: &str) -> Option<&str> {
    key.bytes().all(|byte| byte.is_ascii_digit()).then(|| key.trim_start_matches('0'))
}

/// Replaces Cyrillic letters by the Latin ones that they look like.
pub(super) fn latin(key: &str) -> String {
    let twin = |letter| "авекмнорстух".chars().zip("abekmhopctyx".chars()).find(|(cyrillic, _)| *cyrillic == letter);
    key.chars().map(|letter| twin(letter).map_or(letter, |(_, latin)| latin)).collect()
}

impl Codes {
    pub fn len(&self) -> usize {
        self.codes.len()
    }

    pub fn text(&self, index: usize) -> &str {
        &self.codes[index].text
    }

    pub fn place(&self, index: usize) -> Place {
        self.codes[index].place.clone()
    }

    /// Adds the code in `cell`, unless it is there already, which is an error.
    pub fn define(&mut self, cell: CellRef, value: &Value, journal: &mut Journal) -> Option<usize> {
        if let Some(earlier) = self.exactly(value) {
            let address = self.codes[earlier].place.cell.clone().unwrap_or_default();
            journal.error(cell.place(), faults::CODE_TWICE, &[&value.quoted(), &address]);
            return None;
        }
        let text = value.shown().replace(char::is_control, " ").trim().to_owned();
        if text.chars().count() > LONGEST_CODE {
            journal.error(cell.place(), faults::CODE_TOO_LONG, &[&LONGEST_CODE]);
            return None;
        }
        let (index, key) = (self.codes.len(), key(&value.shown()));
        if let Some(number) = number(&key) {
            self.by_number.entry(number.to_owned()).or_default().push(index);
        }
        if let Some(twin) = self.by_look.insert(latin(&key), index) {
            journal.warning(
                cell.place(),
                faults::CODES_LOOK_ALIKE,
                &[&text, &self.codes[twin].place.cell.clone().unwrap_or_default()],
            );
        }
        self.by_key.insert(key.clone(), index);
        self.codes.push(Code { text, key, place: cell.place(), is_number: matches!(value, Value::Number(_)) });
        Some(index)
    }

    pub fn exactly(&self, value: &Value) -> Option<usize> {
        self.by_key.get(&key(&value.shown())).copied()
    }

    /// A number cell has lost its leading zeros, so 7 finds 007 where nothing else is 7.
    pub fn find(&self, value: &Value) -> Option<usize> {
        self.exactly(value).or_else(|| match self.by_number.get(number(&key(&value.shown()))?)?.as_slice() {
            &[only] if self.codes[only].is_number || matches!(value, Value::Number(_)) => Some(only),
            _ => None,
        })
    }

    /// Finds the code in `cell`, or reports that it is not on `tab` and what may have been meant.
    pub fn refer(&self, cell: CellRef, value: &Value, tab: &str, journal: &mut Journal) -> Option<usize> {
        let found = self.find(value);
        if found.is_none() {
            let (text, key) = (value.quoted(), key(&value.quoted()));
            let codes = if journal.error_count() < MOST_SUGGESTIONS { self.codes.as_slice() } else { &[] };
            let twin = self.by_look.get(&latin(&key)).map(|&twin| &self.codes[twin]);
            let near = || nearest(&key, 0.5, codes.iter().map(|code| (code.key.as_str(), code)));
            match twin.map(|code| (faults::CODE_LOOKS_ALIKE, code)).or_else(|| Some((faults::CODE_MISSPELT, near()?))) {
                Some((fault, code)) => journal.error(cell.place(), fault, &[&text, &tab, &code.text]),
                None => journal.error(cell.place(), faults::CODE_UNKNOWN, &[&text, &tab]),
            }
        }
        found
    }
}

/// Finds the code that a text is one slip away from, in a time that does not grow with the number of codes.
pub(super) struct Slips<'c> {
    codes: &'c Codes,
    /// Each code, whole and with each letter left out in turn.
    by_remnant: HashMap<String, usize>,
}

fn remnants(key: &str) -> impl Iterator<Item = String> {
    let without = |(at, letter): (usize, char)| format!("{}{}", &key[..at], &key[at + letter.len_utf8()..]);
    [key.to_owned()].into_iter().chain(key.char_indices().map(without))
}

impl<'c> Slips<'c> {
    pub fn of(codes: &'c Codes) -> Self {
        let all = codes
            .codes
            .iter()
            .enumerate()
            .flat_map(|(at, code)| remnants(&latin(&code.key)).map(|remnant| (remnant, at)).collect::<Vec<_>>());
        Slips { codes, by_remnant: all.collect() }
    }

    pub fn near(&self, text: &str) -> Option<usize> {
        let own = latin(&key(text));
        let mut found = remnants(&own).filter_map(|remnant| self.by_remnant.get(&remnant).copied());
        found.find(|&at| strsim::damerau_levenshtein(&own, &latin(&self.codes.codes[at].key)) <= 1)
    }
}

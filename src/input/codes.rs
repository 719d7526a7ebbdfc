//! Codes of parts, patterns and materials: defined on one tab, referred to on others.

use super::words::vocabulary::is_total;
use super::words::{folded, nearest, units};
use crate::input::grid::CellRef;
use crate::input::value::{Value, is_invisible};
use crate::journal::Journal;
use crate::problem::Place;
use crate::text::faults;
use std::collections::HashMap;

pub(super) const LONGEST_CODE: usize = 100;
/// The search for a likely code compares with every code, so a flood of unknown ones goes without.
const MOST_SUGGESTIONS: usize = 200;
/// SAP pads its codes with zeros to 18 digits. Nobody types so many.
const FEWEST_PADDED_DIGITS: usize = 10;
/// A shorter code within a text may be there by chance, and a shorter text beside a code may be a variant of it.
const SHORTEST_CODE_IN_TEXT: usize = 3;
const SHORTEST_NAME: usize = 4;
/// What exports put between a code and its name.
const SEPARATORS: [&str; 9] = [",", ":", "(", ")", "[", "]", " - ", " – ", " / "];

#[derive(Clone)]
struct Code {
    text: String,
    key: String,
    place: Place,
    is_number: bool,
}

/// The codes of one tab, numbered in the order of their definition.
#[derive(Clone, Default)]
pub(super) struct Codes {
    codes: Vec<Code>,
    by_key: HashMap<String, usize>,
    /// By their keys in Latin letters.
    by_look: HashMap<String, usize>,
    /// Codes of digits only, without their leading zeros.
    by_number: HashMap<String, Vec<usize>>,
    /// An export may give names for codes. None where several share the name.
    by_name: HashMap<String, Option<usize>>,
}

/// Case and spacing do not tell codes apart.
fn key(text: &str) -> String {
    let text = without_indent(text).replace(is_invisible, "").replace(char::is_control, " ");
    text.split_whitespace().collect::<Vec<_>>().join(" ").to_lowercase()
}

/// A bill may indent its codes with dots, as in ". . 4410".
fn without_indent(text: &str) -> &str {
    let bare = text.trim_start_matches(['.', ' ']);
    if bare.is_empty() || !(text.starts_with(". ") || text.starts_with("..")) { text } else { bare }
}

fn number(key: &str) -> Option<&str> {
    key.bytes().all(|byte| byte.is_ascii_digit()).then(|| key.trim_start_matches('0'))
}

/// The code and the name in Odoo's `[4410] Panel`.
fn in_brackets(text: &str) -> Option<(&str, &str)> {
    text.strip_prefix('[')?.split_once(']')
}

/// Replaces Cyrillic letters by the Latin ones that they look like.
pub(super) fn latin(key: &str) -> String {
    let twins = || "авекмнорстух".chars().zip("abekmhopctyx".chars());
    key.chars()
        .map(|letter| twins().find(|(cyrillic, _)| *cyrillic == letter).map_or(letter, |(_, latin)| latin))
        .collect()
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

    fn address(&self, index: usize) -> String {
        self.codes[index].place.cell.clone().unwrap_or_default()
    }

    /// Adds the code in `cell`, unless it is there already, which is an error.
    pub fn define(&mut self, cell: CellRef, value: &Value, journal: &mut Journal) -> Option<usize> {
        if let Some(earlier) = self.exactly(value) {
            journal.error(cell.place(), faults::CODE_TWICE, &[&value.quoted(), &self.address(earlier)]);
            return None;
        }
        let text = without_indent(&value.shown()).replace(char::is_control, " ").trim().to_owned();
        if text.chars().count() > LONGEST_CODE {
            journal.error(cell.place(), faults::CODE_TOO_LONG, &[&LONGEST_CODE]);
            return None;
        }
        let index = self.codes.len();
        let key = key(&value.shown());
        if let Some(number) = number(&key) {
            self.by_number.entry(number.to_owned()).or_default().push(index);
        }
        if let Some(twin) = self.by_look.insert(latin(&key), index) {
            journal.warning(cell.place(), faults::CODES_LOOK_ALIKE, &[&text, &self.address(twin)]);
        }
        if let Some((code, name)) = in_brackets(&text) {
            self.give_name(index, code);
            self.give_name(index, name);
        }
        self.by_key.insert(key.clone(), index);
        self.codes.push(Code { text, key, place: cell.place(), is_number: matches!(value, Value::Number(_)) });
        Some(index)
    }

    /// Lets [`Codes::identify`] find a code by this name too, unless another has the same.
    pub fn give_name(&mut self, index: usize, name: &str) {
        let name = folded(name);
        if name.is_empty() {
            return;
        }
        let owner = self.by_name.entry(name).or_insert(Some(index));
        if *owner != Some(index) {
            *owner = None;
        }
    }

    pub fn exactly(&self, value: &Value) -> Option<usize> {
        self.by_key.get(&key(&value.shown())).copied()
    }

    /// By the code alone. A number cell has lost its leading zeros, so 7 finds 007 where nothing else is 7.
    pub fn find(&self, value: &Value) -> Option<usize> {
        let key = key(&value.shown());
        if let Some(&index) = self.by_key.get(&key) {
            return Some(index);
        }
        let &[only] = self.by_number.get(number(&key)?)?.as_slice() else { return None };
        let code = &self.codes[only];
        let is_padded = key.len().max(code.key.len()) >= FEWEST_PADDED_DIGITS;
        (code.is_number || matches!(value, Value::Number(_)) || is_padded).then_some(only)
    }

    /// As an export may give it: by its code, by a name that only it has, or by both, as in `4410: Panel`.
    pub fn identify(&self, value: &Value) -> Option<usize> {
        if let Some(index) = self.find(value) {
            return Some(index);
        }
        let text = value.as_text()?;
        if let Some((code, _)) = in_brackets(text) {
            return self.find_text(code).or_else(|| self.named(code));
        }
        self.named(text).or_else(|| self.within(text))
    }

    fn find_text(&self, text: &str) -> Option<usize> {
        self.find(&Value::text(text)?)
    }

    fn named(&self, name: &str) -> Option<usize> {
        *self.by_name.get(&folded(name))?
    }

    /// The one item that a text names, where the rest of it only describes that item.
    fn within(&self, text: &str) -> Option<usize> {
        if text.len() > 4 * LONGEST_CODE || !text.contains([' ', ',', ':', '(']) {
            return None;
        }
        let parted = SEPARATORS.iter().fold(text.to_owned(), |text, separator| text.replace(separator, "\n"));
        let mut found = None;
        let mut has_code = false;
        let mut has_other_text = false;
        for piece in parted.lines().map(str::trim).filter(|piece| !piece.is_empty() && !units::is_any_unit(piece)) {
            let by_code = self.code_in(piece);
            has_code |= by_code.is_some();
            match by_code.or_else(|| self.named(piece)) {
                Some(index) if found.is_some_and(|other| other != index) => return None,
                Some(index) => found = Some(index),
                None if is_total(piece) || piece.chars().count() < SHORTEST_NAME => return None,
                None => has_other_text = true,
            }
        }
        // "Panel, left" may well be another item than "Panel".
        if has_other_text && !has_code { None } else { found }
    }

    /// A code alone, or followed by its own name. With any other word after it, it may be another item's.
    fn code_in(&self, text: &str) -> Option<usize> {
        if text.chars().count() < SHORTEST_CODE_IN_TEXT {
            return None;
        }
        self.find_text(text).or_else(|| {
            let (code, name) = text.split_once(' ')?;
            let index = self.find_text(code)?;
            (self.named(name) == Some(index)).then_some(index)
        })
    }

    /// Finds the item in `cell`, or reports that it is not on `tab` and what may have been meant.
    pub fn refer(&self, cell: CellRef, value: &Value, tab: &str, journal: &mut Journal) -> Option<usize> {
        if let Some(index) = self.identify(value) {
            return Some(index);
        }
        let text = value.quoted();
        if let Some(&twin) = self.by_look.get(&latin(&key(&text))) {
            journal.error(cell.place(), faults::CODE_LOOKS_ALIKE, &[&text, &tab, &self.text(twin)]);
        } else if let Some(near) = self.near(cell, journal) {
            journal.error(cell.place(), faults::CODE_MISSPELT, &[&text, &tab, &near]);
        } else {
            journal.error(cell.place(), faults::CODE_UNKNOWN, &[&text, &tab]);
        }
        None
    }

    /// The code that an unknown one is likely a slip for.
    pub fn near(&self, cell: CellRef, journal: &Journal) -> Option<&str> {
        if journal.error_count() >= MOST_SUGGESTIONS {
            return None;
        }
        let keys = self.codes.iter().map(|code| code.key.as_str());
        nearest(&key(&cell.quoted()), 0.5, keys.zip(0..)).map(|index| self.text(index))
    }
}

/// Finds the codes that a text is one slip away from, in a time that does not grow with the number of codes.
///
/// Two texts that are one slip apart are the same once a letter is left out of one or both.
pub(super) struct Slips<'c> {
    codes: &'c Codes,
    /// Each code, whole and with each letter left out in turn.
    by_remnant: HashMap<String, Vec<usize>>,
}

/// So many codes are kept for one remnant. In a series such as 4401, 4402 and so on, more would not help anyone.
const MOST_FOR_REMNANT: usize = 4;

fn remnants(key: &str) -> Vec<String> {
    let mut remnants = vec![key.to_owned()];
    for (at, letter) in key.char_indices() {
        remnants.push(format!("{}{}", &key[..at], &key[at + letter.len_utf8()..]));
    }
    remnants
}

impl<'c> Slips<'c> {
    pub fn of(codes: &'c Codes) -> Self {
        let mut by_remnant: HashMap<String, Vec<usize>> = HashMap::new();
        for (index, code) in codes.codes.iter().enumerate() {
            for remnant in remnants(&latin(&code.key)) {
                let codes = by_remnant.entry(remnant).or_default();
                if codes.len() < MOST_FOR_REMNANT {
                    codes.push(index);
                }
            }
        }
        Slips { codes, by_remnant }
    }

    pub fn near(&self, text: &str) -> Option<&'c str> {
        let own = latin(&key(text));
        let found = remnants(&own).into_iter().filter_map(|remnant| self.by_remnant.get(&remnant)).flatten();
        found.map(|&index| self.codes.text(index)).find(|code| is_one_slip(text, code))
    }
}

/// Whether one letter is wrong, missing, extra or swapped with its neighbour, or only looks like the right one.
pub(super) fn is_one_slip(one: &str, other: &str) -> bool {
    one != other && strsim::damerau_levenshtein(&latin(&key(one)), &latin(&key(other))) <= 1
}

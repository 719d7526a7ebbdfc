//! Numbers typed as text.
//!
//! `1,234` is a thousand and more to one writer, and little over one to another. So a text is read twice, once with
//! each decimal mark. Most texts make sense in only one way, and those tell which mark their writer uses.

use crate::input::value::is_invisible;

pub(super) const MINUS_SIGNS: [char; 3] = ['-', '−', '–'];
/// Beside a number, these make it a guess, a bound or a reference, and so no figure to plan with.
const QUALIFIERS: [char; 11] = ['<', '>', '~', '≈', '?', '=', '±', '≤', '≥', '*', '#'];

/// What separates the whole part from the fraction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::input) enum Mark {
    Point,
    Comma,
}

/// A number as text, read with each decimal mark. At least one reading is present.
#[derive(Clone, Debug, PartialEq)]
pub(in crate::input) struct WrittenNumber {
    pub with_point: Option<f64>,
    pub with_comma: Option<f64>,
    /// Whatever stands before or after the digits.
    pub unit: String,
}

impl WrittenNumber {
    pub fn parse(text: &str) -> Option<WrittenNumber> {
        // An apostrophe before a number is how Excel is told to keep it as text.
        let text = text.trim_start_matches('\'');
        let first = text.find(|letter: char| letter.is_ascii_digit())?;
        let last = text.rfind(|letter: char| letter.is_ascii_digit())?;
        let mut before = &text[..first];
        let mut digits = text[first..=last].to_owned();
        let after = &text[last + 1..];

        // A leading mark, as in ".5", belongs to the number; the point of "руб.5" does not.
        if let Some(before_mark) = before.strip_suffix(['.', ','])
            && !before_mark.ends_with(char::is_alphabetic)
        {
            digits = format!("0{}", &text[before_mark.len()..=last]);
            before = before_mark;
        }

        let unit = format!("{before} {after}");
        if unit.contains(QUALIFIERS) {
            return None;
        }
        let sign = if is_negative(before, after) { -1.0 } else { 1.0 };
        let with_point = read(&digits, '.', ',').map(|number| sign * number);
        let with_comma = read(&digits, ',', '.').map(|number| sign * number);
        if with_point.is_none() && with_comma.is_none() {
            return None;
        }
        Some(WrittenNumber { with_point, with_comma, unit: unit.trim().to_owned() })
    }

    /// The mark that this text proves its writer to use.
    pub fn evidence(&self) -> Option<Mark> {
        match (self.with_point, self.with_comma) {
            (Some(_), None) => Some(Mark::Point),
            (None, Some(_)) => Some(Mark::Comma),
            _ => None,
        }
    }

    /// The number, where it does not depend on the decimal mark.
    pub fn certain(&self) -> Option<f64> {
        match (self.with_point, self.with_comma) {
            (Some(one), Some(other)) if one != other => None,
            (one, other) => one.or(other),
        }
    }

    /// The number, if its writer uses this mark.
    pub fn with(&self, mark: Mark) -> Option<f64> {
        match mark {
            Mark::Point => self.with_point,
            Mark::Comma => self.with_comma,
        }
    }
}

/// Whether what stands before and after the digits makes them negative: `-3`, SAP's `3-`, or an accountant's `(3)`.
fn is_negative(before: &str, after: &str) -> bool {
    // The dash of "2-out" is no sign.
    let has_trailing_minus =
        after.trim().strip_prefix(MINUS_SIGNS).is_some_and(|rest| !rest.starts_with(char::is_alphabetic));
    let is_bracketed = before.contains('(') && after.contains(')');
    before.contains(MINUS_SIGNS) || has_trailing_minus || is_bracketed
}

/// Reads digits with this decimal mark, and with `group_mark` or gaps between the thousands.
fn read(digits: &str, decimal_mark: char, group_mark: char) -> Option<f64> {
    let (mantissa, exponent) = digits.split_once(['e', 'E']).unwrap_or((digits, "0"));
    let (whole, fraction) = mantissa.split_once(decimal_mark).unwrap_or((mantissa, "0"));
    let groups: Vec<&str> =
        if whole.contains(is_gap) { whole.split(is_gap).collect() } else { whole.split(group_mark).collect() };
    if !is_well_grouped(&groups) {
        return None;
    }
    let whole = groups.concat();
    if !whole.chars().chain(fraction.chars()).all(|letter| letter.is_ascii_digit()) {
        return None;
    }
    format!("{whole}.{fraction}e{exponent}").parse().ok()
}

/// A space of any width, or the apostrophe of the Swiss `1'234`.
fn is_gap(letter: char) -> bool {
    letter.is_whitespace() || is_invisible(letter) || "'’".contains(letter)
}

/// Thousands must be grouped properly, so that "1,5" is never fifteen.
fn is_well_grouped(groups: &[&str]) -> bool {
    let [first, inner @ .., last] = groups else { return true };
    let starts_well = (1..=3).contains(&first.len()) && !first.starts_with('0');
    let is_in_threes = inner.iter().all(|group| group.len() == 3);
    // As in 12,34,567.
    let is_indian = inner.iter().all(|group| group.len() == 2);
    starts_well && (is_in_threes || is_indian) && last.len() == 3
}

/// The hours in `160:30`, or in the `PT160H30M00S` of an ods file.
pub(in crate::input) fn duration(text: &str) -> Option<f64> {
    let mut numbers = Vec::new();
    for digits in text.trim_start_matches("PT").trim_end_matches('S').split([':', 'H', 'M']) {
        numbers.push(f64::from(digits.parse::<u32>().ok()?));
    }
    match numbers[..] {
        [hours, minutes @ ..60.0] => Some(hours + minutes / 60.0),
        [hours, minutes @ ..60.0, seconds @ ..60.0] => Some(hours + minutes / 60.0 + seconds / 3600.0),
        _ => None,
    }
}

/// Whether `text` is a dash that stands for nothing.
pub(in crate::input) fn is_dash(text: &str) -> bool {
    text.chars().all(|letter| "-–—−‒―".contains(letter))
}

/// The decimal marks seen among some texts.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(in crate::input) struct DecimalMarks {
    point: bool,
    comma: bool,
}

impl DecimalMarks {
    /// The mark that one text proves, if any.
    pub fn of(text: &str) -> Self {
        // Most texts have neither, and need not be parsed.
        if !text.contains(['.', ',']) {
            return DecimalMarks::default();
        }
        let mark = WrittenNumber::parse(text).and_then(|written| written.evidence());
        DecimalMarks { point: mark == Some(Mark::Point), comma: mark == Some(Mark::Comma) }
    }

    pub fn and(self, other: DecimalMarks) -> Self {
        DecimalMarks { point: self.point || other.point, comma: self.comma || other.comma }
    }

    /// Whether neither mark was seen.
    pub fn is_silent(self) -> bool {
        !self.point && !self.comma
    }

    /// The mark that was seen, unless both were.
    pub fn mark(self) -> Option<Mark> {
        match (self.point, self.comma) {
            (true, false) => Some(Mark::Point),
            (false, true) => Some(Mark::Comma),
            _ => None,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn unambiguous_texts_are_read() {
        let cases = [
            ("1 234,5", 1234.5),
            ("1,234.5", 1234.5),
            ("1.234,5", 1234.5),
            ("1\u{a0}234", 1234.0),
            ("1'234.50", 1234.5),
            ("1,234,567", 1_234_567.0),
            ("12,34,567", 1_234_567.0),
            ("0,125", 0.125),
            ("1234,567", 1234.567),
            (".5", 0.5),
            ("−3", -3.0),
            ("(3)", -3.0),
            ("200-", -200.0),
            ("1.200,000-", -1200.0),
            ("1.5E+3", 1500.0),
            ("€ 4.20", 4.2),
        ];
        for (text, number) in cases {
            assert_eq!(WrittenNumber::parse(text).and_then(|written| written.certain()), Some(number), "{text}");
        }
    }

    #[test]
    fn ambiguous_and_broken_texts_are_not() {
        let written = WrittenNumber::parse("1,234 kg").unwrap();
        assert_eq!(
            (written.certain(), written.with(Mark::Point), written.with(Mark::Comma)),
            (None, Some(1234.0), Some(1.234))
        );
        for text in ["12 5", "1,2,3", "10-20", "1/2", "about", "<5", "5?", "1.2.2027", "2x3"] {
            assert_eq!(WrittenNumber::parse(text), None, "{text}");
        }
    }
}

//! Numbers typed as text.

use crate::input::value::is_invisible;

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
        let text = text.trim_start_matches('\'');
        let first = text.find(|letter: char| letter.is_ascii_digit())?;
        let last = text.rfind(|letter: char| letter.is_ascii_digit())?;
        let (before, after) = (&text[..first], &text[last + 1..]);
        // A leading mark, as in ".5", belongs to the number; the point of "руб.5" does not.
        let bare_fraction = before.strip_suffix(['.', ',']).filter(|rest| !rest.ends_with(char::is_alphabetic));
        let digits = match bare_fraction {
            Some(rest) => format!("0{}", &text[rest.len()..=last]),
            None => text[first..=last].to_owned(),
        };
        let minus = ['-', '−', '–'];
        let bracketed = before.contains('(') && after.contains(')');
        // The dash of "2-out" is no sign.
        let trails = after.trim().strip_prefix(minus).is_some_and(|rest| !rest.starts_with(char::is_alphabetic));
        let sign = if before.contains(minus) || trails || bracketed { -1.0 } else { 1.0 };
        let unit = format!("{} {after}", bare_fraction.unwrap_or(before));
        if unit.contains(['<', '>', '~', '≈', '?', '=', '±', '≤', '≥', '*', '#']) {
            return None;
        }
        let reading = |mark, group| Some(sign * read(&digits, mark, group)?);
        let written = WrittenNumber {
            with_point: reading('.', ','),
            with_comma: reading(',', '.'),
            unit: unit.trim().to_owned(),
        };
        written.with_point.or(written.with_comma).map(|_| written)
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
            (Some(one), Some(other)) => (one == other).then_some(one),
            (one, other) => one.or(other),
        }
    }

    pub fn with(&self, mark: Mark) -> Option<f64> {
        if mark == Mark::Point { self.with_point } else { self.with_comma }
    }
}

/// Thousands must be grouped properly, so that "1,5" is never fifteen.
fn read(digits: &str, mark: char, group: char) -> Option<f64> {
    let (mantissa, exponent) = digits.split_once(['e', 'E']).unwrap_or((digits, "0"));
    let (whole, fraction) = mantissa.split_once(mark).unwrap_or((mantissa, "0"));
    let is_gap = |letter: char| letter.is_whitespace() || is_invisible(letter) || "'’".contains(letter);
    let separator = |letter| if whole.contains(is_gap) { is_gap(letter) } else { letter == group };
    let groups: Vec<&str> = whole.split(separator).collect();
    if let [first, rest @ .., last] = groups.as_slice() {
        // Groups of two before the last one are the Indian way.
        let inner = rest.iter().all(|group| group.len() == 3) || rest.iter().all(|group| group.len() == 2);
        if !(1..=3).contains(&first.len()) || first.starts_with('0') || last.len() != 3 || !inner {
            return None;
        }
    }
    let whole = groups.concat();
    let all_digits = whole.chars().chain(fraction.chars()).all(|letter| letter.is_ascii_digit());
    all_digits.then(|| format!("{whole}.{fraction}e{exponent}").parse().ok())?
}

/// The hours in `160:30`, or in the `PT160H30M00S` of an ods file.
pub(in crate::input) fn duration(text: &str) -> Option<f64> {
    let steps = text.trim_start_matches("PT").trim_end_matches('S').split([':', 'H', 'M']);
    match steps.map(|step| step.parse::<u32>().ok().map(f64::from)).collect::<Option<Vec<_>>>()?[..] {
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
#[derive(Clone, Copy, Debug, Default)]
pub(in crate::input) struct DecimalMarks {
    point: bool,
    comma: bool,
}

impl DecimalMarks {
    pub fn of(text: &str) -> Self {
        let mark = text.contains(['.', ',']).then(|| WrittenNumber::parse(text)?.evidence()).flatten();
        DecimalMarks { point: mark == Some(Mark::Point), comma: mark == Some(Mark::Comma) }
    }

    pub fn and(self, other: DecimalMarks) -> Self {
        DecimalMarks { point: self.point || other.point, comma: self.comma || other.comma }
    }

    pub fn is_silent(self) -> bool {
        !self.point && !self.comma
    }

    pub fn mark(self) -> Option<Mark> {
        (self.point != self.comma).then_some(if self.point { Mark::Point } else { Mark::Comma })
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

//! Whether a cell holds a figure.

use super::numbers::{MINUS_SIGNS, WrittenNumber, is_dash};
use super::{currencies, sizes, units};
use crate::input::value::Value;

/// Whether a cell holds more than a dash.
pub(in crate::input) fn filled(value: &Value) -> bool {
    !value.as_text().is_some_and(is_dash)
}

/// Whether a cell holds a number, or something that was meant to become one.
pub(in crate::input) fn is_figure(value: &Value) -> bool {
    let Some(text) = value.as_text() else { return true };
    // "GT-1995" is a code, though GT is a ton. Only a currency may stand before its figure.
    if text.starts_with(char::is_alphabetic) && !currencies::is_mentioned(text) {
        return false;
    }
    let Some(unit) = text_beside_number(text) else { return false };
    let is_bare = unit.trim_matches(MINUS_SIGNS).is_empty();
    is_bare || unit == "%" || units::is_unit(&unit)
}

/// What stands beside the number in a text. None where the text holds no number.
fn text_beside_number(text: &str) -> Option<String> {
    if let Some(written) = WrittenNumber::parse(text) {
        return Some(written.unit);
    }
    let (_, unit) = sizes::fraction(text)?;
    Some(unit)
}

/// A cell's number as it is typed, whatever its unit, where that does not depend on the decimal mark.
pub(in crate::input) fn number(value: &Value) -> Option<f64> {
    match value {
        Value::Number(number) => Some(*number),
        other => WrittenNumber::parse(other.as_text()?)?.certain(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_number_is_a_figure_with_its_sign_on_either_side_and_with_its_unit() {
        for text in ["-200", "200-", "1.200,000-", "200 ST", "200 Unit(s)"] {
            assert!(is_figure(&Value::text(text).unwrap()), "{text}");
        }
        for text in ["1st", "GT-1995", "2-out"] {
            assert!(!is_figure(&Value::text(text).unwrap()), "{text}");
        }
    }
}

//! Whether a cell holds a figure.

use super::numbers::{WrittenNumber, is_dash};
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
    unit.is_empty() || unit == "%" || units::is_unit(&unit)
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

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
    match value {
        // "GT-1995" is a code, though GT is a ton.
        Value::Text(text) if text.starts_with(char::is_alphabetic) && !currencies::is_mentioned(text) => false,
        Value::Text(text) => {
            let unit =
                WrittenNumber::parse(text).map(|written| written.unit).or_else(|| Some(sizes::fraction(text)?.1));
            unit.is_some_and(|unit| unit.is_empty() || unit == "%" || units::is_unit(&unit))
        }
        _ => true,
    }
}

/// A cell's number as it is typed, whatever its unit, where that does not depend on the decimal mark.
pub(in crate::input) fn number(value: &Value) -> Option<f64> {
    match value {
        Value::Number(number) => Some(*number),
        other => WrittenNumber::parse(other.as_text()?)?.certain(),
    }
}

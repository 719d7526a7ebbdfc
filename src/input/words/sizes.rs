//! Sizes as they are typed: `10 3/8"`, `4'-6"` and `1250x2500`.

use super::is_among;
use super::units::{self, Unit};
use super::wording::plain_words;
use crate::fields::Measure;

const FRACTION_SIGNS: [(char, &str); 7] =
    [('½', " 1/2"), ('¼', " 1/4"), ('¾', " 3/4"), ('⅛', " 1/8"), ('⅜', " 3/8"), ('⅝', " 5/8"), ('⅞', " 7/8")];
/// The Latin and Cyrillic letters among them look alike.
const TIMES_SIGNS: [char; 6] = ['x', 'X', 'х', 'Х', '×', '*'];

/// Whether a heading such as `Size (L x W)` puts the length first. None unless it names both sides.
pub(in crate::input) fn is_length_first(heading: &str) -> Option<bool> {
    // `LxW` would be one word.
    let spaced = heading.replace("xW", " W").replace("xL", " L").replace("хШ", " Ш").replace("хД", " Д");
    let words = plain_words(&spaced);
    let length = words.iter().position(|word| is_among(word, "l|length|д|длина"))?;
    let width = words.iter().position(|word| is_among(word, "w|width|ш|ширина"))?;
    Some(length < width)
}

/// A length in feet and inches, or a number with a fraction. Returns the number and the unit that follows it.
pub(in crate::input) fn fraction(text: &str) -> Option<(f64, String)> {
    if let Some(inches) = feet_and_inches(text) {
        return Some((inches, "\"".to_owned()));
    }
    with_fraction(text)
}

/// The inches in a length such as `4'-6"` or `4 ft 7/8 in`.
fn feet_and_inches(text: &str) -> Option<f64> {
    let text = text.replace("''", "\"");
    let (feet, rest) = ["'", "′", "’", "ft"].into_iter().find_map(|mark| text.split_once(mark))?;
    let feet: u16 = feet.trim().parse().ok()?;
    let rest = rest.trim_start_matches([' ', '-', '.']).trim_end_matches("in").trim_end_matches(['"', '″', '”', ' ']);
    // "8 ft" is an ordinary figure with its unit.
    if rest.is_empty() && text.contains("ft") {
        return None;
    }
    let inches = inches_after_feet(rest)?;
    if !(0.0..12.0).contains(&inches) {
        return None;
    }
    Some(12.0 * f64::from(feet) + inches)
}

fn inches_after_feet(text: &str) -> Option<f64> {
    if text.is_empty() {
        return Some(0.0);
    }
    if let Some((inches, after)) = with_fraction(text) {
        return if after.is_empty() { Some(inches) } else { None };
    }
    // With three digits, the apostrophe parts thousands: 1'005 is a thousand and five.
    let whole_digits = text.find('.').unwrap_or(text.len());
    if whole_digits >= 3 {
        return None;
    }
    text.parse().ok()
}

/// A number such as `10 3/8`, `10-3/8` or `½`, and the text after it.
fn with_fraction(text: &str) -> Option<(f64, String)> {
    let mut text = text.to_owned();
    for (sign, typed_out) in FRACTION_SIGNS {
        text = text.replace(sign, typed_out);
    }
    let (before_slash, after_slash) = text.trim().split_once('/')?;
    let (whole, numerator) = before_slash.rsplit_once([' ', '-']).unwrap_or(("0", before_slash));
    let (denominator, rest) = split_leading(after_slash, |letter| letter.is_ascii_digit());
    let whole: u32 = whole.trim().parse().ok()?;
    let numerator: u32 = numerator.parse().ok()?;
    let denominator: u32 = denominator.parse().ok()?;

    // Inches come in halves, quarters and so on. Anything else is a date or a code.
    let is_of_inch = denominator.is_power_of_two() && denominator <= 64 && numerator < denominator;
    if !is_of_inch {
        return None;
    }
    Some((f64::from(whole) + f64::from(numerator) / f64::from(denominator), rest.to_owned()))
}

/// Two or three numbers with a times sign between them.
#[derive(Clone, Debug, PartialEq)]
pub(in crate::input) struct Dimensions {
    pub width: f64,
    pub length: f64,
    pub thickness: Option<f64>,
    /// Unstated unless it follows the numbers.
    pub unit: Unit,
}

impl Dimensions {
    /// Finds them anywhere in a text, such as `Лист 08пс 1,5х1250х2500`.
    pub fn within(text: &str) -> Option<Dimensions> {
        let (numbers, unit) = multiplied_numbers(text);
        let (thickness, width, length) = match numbers[..] {
            [width, length] => (None, width, length),
            [width, length, thickness] if thickness < width => (Some(thickness), width, length),
            [thickness, width, length] => (Some(thickness), width, length),
            _ => return None,
        };
        if width > 0.0 && length > 0.0 { Some(Dimensions { width, length, thickness, unit }) } else { None }
    }
}

/// The first run of numbers with times signs between them, and the last unit that is stated among them.
fn multiplied_numbers(text: &str) -> (Vec<f64>, Unit) {
    let mut numbers = Vec::new();
    let mut unit = Unit::UNSTATED;
    for piece in text.split(TIMES_SIGNS).map(str::trim) {
        if let Some((number, rest)) = leading_number(piece) {
            // A piece that is only a number, with or without a unit, may be anywhere in the run.
            if let Some(own_unit) = units::read(&rest, Measure::Length) {
                numbers.push(number);
                if own_unit.is_stated() {
                    unit = own_unit;
                }
                continue;
            }
            // One that goes on with other words, as "2500 oiled" does, ends the run.
            if !numbers.is_empty() {
                numbers.push(number);
                break;
            }
        }
        if numbers.len() > 1 {
            break;
        }
        // There is no run yet. It may start at this piece's end, as in "Лист 08пс 1,5".
        numbers.clear();
        if let Some(number) = trailing_number(piece) {
            numbers.push(number);
        }
    }
    (numbers, unit)
}

fn is_of_number(letter: char) -> bool {
    letter.is_ascii_digit() || letter == '.' || letter == ','
}

/// The letters at the start of a text that pass a test, and the rest.
fn split_leading(text: &str, test: fn(char) -> bool) -> (&str, &str) {
    text.split_at(text.find(|letter| !test(letter)).unwrap_or(text.len()))
}

/// The number that a text starts with, and the text after it.
fn leading_number(text: &str) -> Option<(f64, String)> {
    if let Some(found) = fraction(text) {
        return Some(found);
    }
    let (digits, rest) = split_leading(text, is_of_number);
    let number = digits.trim_end_matches(',').replace(',', ".").parse().ok()?;
    Some((number, rest.to_owned()))
}

/// The number that a text ends in.
fn trailing_number(text: &str) -> Option<f64> {
    let start = text.trim_end_matches(is_of_number).len();
    text[start..].trim_start_matches(',').replace(',', ".").parse().ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_are_found_within_names() {
        let found = |text| Dimensions::within(text).map(|size| (size.thickness, size.width, size.length));
        assert_eq!(found("Лист 08пс 1,5х1250х2500"), Some((Some(1.5), 1250.0, 2500.0)));
        assert_eq!(found("1250 x 2500 x 2 mm, oiled"), Some((Some(2.0), 1250.0, 2500.0)));
        assert_eq!(found("CRS 1008 16GA 48x96"), Some((None, 48.0, 96.0)));
        assert_eq!(found("DX51D 1000*2000"), Some((None, 1000.0, 2000.0)));
        assert_eq!(found("10 3/8\" x 12\""), Some((None, 10.375, 12.0)));
        assert_eq!((found("DC01 2 mm"), found("Box 12")), (None, None));
        assert_eq!((fraction("10-3/8 in"), fraction("1/2027")), (Some((10.375, " in".into())), None));
    }
}

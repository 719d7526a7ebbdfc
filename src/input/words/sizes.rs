//! Sizes as they are typed: `10 3/8"`, `4'-6"` and `1250x2500`.

use super::units::{self, Unit};
use super::{is_among, words};
use crate::fields::Measure;

const FRACTION_SIGNS: [(char, &str); 7] =
    [('½', " 1/2"), ('¼', " 1/4"), ('¾', " 3/4"), ('⅛', " 1/8"), ('⅜', " 3/8"), ('⅝', " 5/8"), ('⅞', " 7/8")];

/// By a heading such as `Size (L x W)`, if it names both sides.
pub(in crate::input) fn is_length_first(heading: &str) -> Option<bool> {
    let words = words(&heading.replace("xW", " W").replace("xL", " L").replace("хШ", " Ш").replace("хД", " Д"));
    let position = |names| words.iter().position(|(word, _)| is_among(word, names));
    Some(position("l|length|д|длина")? < position("w|width|ш|ширина")?)
}

/// A length in feet and inches, or a number with a fraction, and the unit that follows it.
pub(in crate::input) fn fraction(text: &str) -> Option<(f64, String)> {
    feet_and_inches(text).map(|inches| (inches, "\"".to_owned())).or_else(|| with_fraction(text))
}

/// In inches.
fn feet_and_inches(text: &str) -> Option<f64> {
    let text = text.replace("''", "\"");
    let (feet, rest) = ["'", "′", "’", "ft"].into_iter().find_map(|mark| text.split_once(mark))?;
    let rest = rest.trim_start_matches([' ', '-', '.']).trim_end_matches("in").trim_end_matches(['"', '″', '”', ' ']);
    let inches = match with_fraction(rest) {
        Some((inches, after)) => after.is_empty().then_some(inches)?,
        // "8 ft" is a figure with its unit.
        None if rest.is_empty() => (!text.contains("ft")).then_some(0.0)?,
        // 1'005 is a thousand and five.
        None => rest.parse().ok().filter(|_| rest.split('.').next().is_some_and(|whole| whole.len() < 3))?,
    };
    (0.0..12.0).contains(&inches).then_some(12.0 * f64::from(feet.trim().parse::<u16>().ok()?) + inches)
}

/// In halves, quarters and so on.
fn with_fraction(text: &str) -> Option<(f64, String)> {
    let text = FRACTION_SIGNS.iter().fold(text.to_owned(), |text, (sign, plain)| text.replace(*sign, plain));
    let (before, after) = text.trim().split_once('/')?;
    let (whole, numerator) = before.rsplit_once([' ', '-']).unwrap_or(("0", before));
    let digits = after.find(|letter: char| !letter.is_ascii_digit()).unwrap_or(after.len());
    let [whole, numerator, denominator] =
        [whole.trim(), numerator, &after[..digits]].map(|text| text.parse::<u32>().ok());
    let (whole, numerator, denominator) = (whole?, numerator?, denominator?);
    let is_proper = denominator.is_power_of_two() && denominator <= 64 && numerator < denominator;
    let number = f64::from(whole) + f64::from(numerator) / f64::from(denominator);
    is_proper.then(|| (number, after[digits..].to_owned()))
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
        let pieces: Vec<&str> = text.split(['x', 'X', 'х', 'Х', '×', '*']).map(str::trim).collect();
        let (mut numbers, mut unit) = (Vec::new(), Unit::UNSTATED);
        for piece in pieces {
            let (leading, rest) = leading_number(piece).unzip();
            let own_unit = rest.as_ref().and_then(|rest| units::read(rest, Measure::Length));
            match leading {
                Some(number) if own_unit.is_some() || !numbers.is_empty() => {
                    numbers.push(number);
                    unit = own_unit.filter(|unit| unit.is_stated()).unwrap_or(unit);
                    if own_unit.is_none() {
                        break;
                    }
                }
                _ if numbers.len() > 1 => break,
                _ => numbers = trailing_number(piece).into_iter().collect(),
            }
        }
        let (thickness, width, length) = match numbers[..] {
            [width, length] => (None, width, length),
            [width, length, thickness] if thickness < width => (Some(thickness), width, length),
            [thickness, width, length] => (Some(thickness), width, length),
            _ => return None,
        };
        (width > 0.0 && length > 0.0).then_some(Dimensions { width, length, thickness, unit })
    }
}

fn is_of_number(letter: char) -> bool {
    letter.is_ascii_digit() || letter == '.' || letter == ','
}

fn leading_number(text: &str) -> Option<(f64, String)> {
    let (digits, rest) = text.split_at(text.find(|letter| !is_of_number(letter)).unwrap_or(text.len()));
    fraction(text).or_else(|| Some((digits.trim_end_matches(',').replace(',', ".").parse().ok()?, rest.to_owned())))
}

fn trailing_number(text: &str) -> Option<f64> {
    text[text.trim_end_matches(is_of_number).len()..].trim_start_matches(',').replace(',', ".").parse().ok()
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

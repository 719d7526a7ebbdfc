//! Thicknesses given as a gauge, such as `16 GA`.
//!
//! A gauge is a number in a table, and plain, galvanised and stainless steel each have their own table.

use super::is_like;
use super::wording::{has_word, plain_words};

/// In inches, from gauge 3 on. Plain steel goes by the Manufacturers' Standard Gauge.
const PLAIN: [f64; 28] = [
    0.2391, 0.2242, 0.2092, 0.1943, 0.1793, 0.1644, 0.1495, 0.1345, 0.1196, 0.1046, 0.0897, 0.0747, 0.0673, 0.0598,
    0.0538, 0.0478, 0.0418, 0.0359, 0.0329, 0.0299, 0.0269, 0.0239, 0.0209, 0.0179, 0.0164, 0.0149, 0.0135, 0.0120,
];
/// Galvanised sheet is thicker by this much at every gauge.
const ZINC: f64 = 0.0037;
/// Stainless steel goes by the US Standard Gauge, here in 640ths of an inch.
const STAINLESS: [f64; 28] = [
    160.0, 150.0, 140.0, 130.0, 120.0, 110.0, 100.0, 90.0, 80.0, 70.0, 60.0, 50.0, 45.0, 40.0, 36.0, 32.0, 28.0, 24.0,
    22.0, 20.0, 18.0, 16.0, 14.0, 12.0, 11.0, 10.0, 9.0, 8.0,
];

/// The gauge with which the tables start.
const FIRST_GAUGE: usize = 3;
const STAINLESS_WORDS: &str = "stainless|ss|sst|ss30*|ss31*|ss4*|304*|316*|409|430|inox|нерж*";
const GALVANISED_WORDS: &str = "galv*|gi|hdg|g30|g40|g60|g90|a40|a60|a653|оцинк*";

/// The thickness in mm of a gauge, for the kind of steel that `description` names.
pub(in crate::input) fn thickness(gauge: f64, description: &str) -> Option<f64> {
    if gauge.fract() != 0.0 {
        return None;
    }
    let index = (gauge as usize).checked_sub(FIRST_GAUGE)?;
    let inches = if names_steel(description, STAINLESS_WORDS) {
        STAINLESS.get(index)? / 640.0
    } else if names_steel(description, GALVANISED_WORDS) {
        PLAIN.get(index)? + ZINC
    } else {
        *PLAIN.get(index)?
    };
    Some(inches * 25.4)
}

/// Letters and digits stay together here, as in `G90`.
fn names_steel(description: &str, list: &str) -> bool {
    description.to_lowercase().split(|letter: char| !letter.is_alphanumeric()).any(|word| is_like(word, list))
}

pub(in crate::input) fn says_gauge(text: &str) -> bool {
    has_word(text, "ga|gauge|gage")
}

/// The number before `GA`, as in `CRS 16GA 48x96`.
pub(in crate::input) fn number(text: &str) -> Option<f64> {
    let words = plain_words(text);
    let pair = words.windows(2).find(|pair| says_gauge(&pair[1]))?;
    pair[0].parse().ok()
}

//! Numbers as each language writes them in a sentence.

use super::Language;

/// With grouped thousands and exactly `decimals` places, and never as `-0.00`.
pub(crate) fn fixed(number: f64, decimals: usize, language: Language) -> String {
    let (group, point) = match language {
        Language::English => (',', '.'),
        Language::Russian => ('\u{a0}', ','),
    };
    // A half such as 181.475 is stored a hair short, and spreadsheets round it up all the same.
    let digits = format!("{:.decimals$}", number.abs() * (1.0 + 2.0 * f64::EPSILON));
    let (whole, fraction) = digits.split_once('.').unwrap_or((&digits, ""));
    let mut text = String::new();
    if number < 0.0 && digits.contains(|digit| matches!(digit, '1'..='9')) {
        text.push('-');
    }
    for (at, digit) in whole.chars().enumerate() {
        if at > 0 && (whole.len() - at).is_multiple_of(3) {
            text.push(group);
        }
        text.push(digit);
    }
    if !fraction.is_empty() {
        text.push(point);
        text.push_str(fraction);
    }
    text
}

/// With as many places as the number needs, up to four.
pub(crate) fn plain(number: f64, language: Language) -> String {
    let digits = format!("{number:.4}");
    let decimals = digits.trim_end_matches('0').split_once('.').map_or(0, |(_, fraction)| fraction.len());
    fixed(number, decimals, language)
}

/// A count of sheets, which has two places at most in a fractional plan.
pub(crate) fn sheet_count(count: f64, language: Language) -> String {
    plain((count * 100.0).round() / 100.0, language)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn groups_and_signs() {
        assert_eq!(fixed(-1234567.891, 2, Language::English), "-1,234,567.89");
        assert_eq!(fixed(181.475, 2, Language::English), "181.48");
        assert_eq!(fixed(-0.001, 2, Language::English), "0.00");
        assert_eq!(plain(1234.5, Language::Russian), "1\u{a0}234,5");
        assert_eq!(plain(100.0, Language::English), "100");
    }
}

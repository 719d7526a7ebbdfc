//! Estimates of the room that text takes, in pixels.
//!
//! The reader's font is not at hand, so the estimates are generous: a column may be a little wide, but never clips.

use super::style::Style;

/// A cell's indent and margins.
pub(super) const PADDING: f64 = 20.0;
/// Excel's limit.
const TALLEST_ROW: f64 = 540.0;
/// The pixels that a line of text takes for each point of its font's size.
const LINE_SPACING: f64 = 1.7;

/// The width of a text on one line.
pub(in crate::report) fn text_width(text: &str, style: Style) -> f64 {
    let at_ten_points: f64 = text.chars().map(letter_width).sum();
    let boldness = if style.is_bold() { 1.04 } else { 1.0 };
    at_ten_points * style.font_size() / 10.0 * boldness
}

/// The width of a letter in Calibri of ten points.
fn letter_width(letter: char) -> f64 {
    match letter {
        ' ' | '\u{a0}' | '.' | ',' | ':' | ';' | 'i' | 'j' | 'l' | 'I' | '\'' | '(' | ')' => 3.7,
        'f' | 'r' | 't' | '-' => 4.9,
        'm' | 'w' | 'M' | 'W' | '%' | '@' => 10.5,
        'ж' | 'м' | 'ф' | 'ш' | 'щ' | 'ы' | 'ю' | 'Ж' | 'М' | 'Ш' | 'Щ' | 'Ю' => 10.5,
        // Chinese, Japanese and Korean signs, and all that come after them, are taken as square.
        '\u{2e80}'.. => 14.0,
        _ if letter.is_uppercase() => 8.3,
        _ if letter.is_numeric() => 7.2,
        _ => 6.9,
    }
}

/// The height that a text needs when it wraps in a cell of this `width`.
pub(in crate::report) fn text_height(text: &str, style: Style, width: f64) -> f64 {
    let room = (width - PADDING + 4.0).max(20.0);
    let lines: f64 = text.split('\n').map(|paragraph| count_lines(paragraph, style, room)).sum();
    (lines * LINE_SPACING * style.font_size() + 4.0).min(TALLEST_ROW)
}

/// How many lines a paragraph takes when it is wrapped at spaces.
fn count_lines(paragraph: &str, style: Style, room: f64) -> f64 {
    let mut lines = 1.0;
    let mut used = 0.0;
    for word in paragraph.split_inclusive(' ') {
        let needed = text_width(word.trim_end(), style);
        if used > 0.0 && used + needed > room {
            lines += 1.0;
            used = 0.0;
        }
        // A word that is wider than the cell is broken over further lines.
        lines += (needed / room).ceil().max(1.0) - 1.0;
        used += text_width(word, style);
    }
    lines
}

/// The width that a heading needs: on one line if it is short, else on two, or on three if it is long.
pub(super) fn heading_width(text: &str, style: Style) -> f64 {
    let unwrapped = text_width(text, style);
    let further_lines = if unwrapped <= 64.0 {
        0.0
    } else if unwrapped <= 150.0 {
        1.0
    } else {
        2.0
    };
    let one_line = text_height("", style, 0.0);
    let tallest = one_line + further_lines * LINE_SPACING * style.font_size() + 1.0;

    // Start from the longest word, and widen until the text fits on its lines.
    let longest_word = text.split(' ').map(|word| text_width(word, style)).fold(0.0, f64::max);
    let mut width = longest_word + PADDING;
    while text_height(text, style, width) > tallest {
        width += 4.0;
    }
    width
}

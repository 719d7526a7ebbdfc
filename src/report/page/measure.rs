//! Generous guesses at the room that text takes, in pixels, as the reader's font is not at hand.

use super::style::Style;

/// A cell's indent and margins.
pub(super) const PADDING: f64 = 20.0;
/// Excel's limit.
const TALLEST_ROW: f64 = 540.0;

pub(in crate::report) fn text_width(text: &str, style: Style) -> f64 {
    let letter = |letter: char| match letter {
        ' ' | '\u{a0}' | '.' | ',' | ':' | ';' | 'i' | 'j' | 'l' | 'I' | '\'' | '(' | ')' => 3.7,
        'f' | 'r' | 't' | '-' => 4.9,
        'm' | 'w' | 'M' | 'W' | '%' | '@' | 'ж' | 'м' | 'ф' | 'ш' | 'щ' | 'ы' | 'ю' | 'Ж' | 'М' | 'Ш' | 'Щ' | 'Ю' => {
            10.5
        }
        '\u{2e80}'.. => 14.0,
        _ if letter.is_uppercase() => 8.3,
        _ if letter.is_numeric() => 7.2,
        _ => 6.9,
    };
    text.chars().map(letter).sum::<f64>() * style.font_size() / 10.0 * if style.is_bold() { 1.04 } else { 1.0 }
}

/// The height that a text needs when it wraps at `width`.
pub(in crate::report) fn text_height(text: &str, style: Style, width: f64) -> f64 {
    let room = (width - PADDING + 4.0).max(20.0);
    let lines: f64 = text.split('\n').map(|paragraph| lines(paragraph, style, room)).sum();
    (lines * 1.7 * style.font_size() + 4.0).min(TALLEST_ROW)
}

fn lines(paragraph: &str, style: Style, room: f64) -> f64 {
    let (mut lines, mut used) = (1.0, 0.0);
    for word in paragraph.split_inclusive(' ') {
        let needed = text_width(word.trim_end(), style);
        if used > 0.0 && used + needed > room {
            (lines, used) = (lines + 1.0, 0.0);
        }
        lines += (needed / room).ceil().max(1.0) - 1.0;
        used += text_width(word, style);
    }
    lines
}

/// The width of a heading on one line if it is short, else on two, or on three if it is long.
pub(super) fn heading_width(text: &str, style: Style) -> f64 {
    let whole = text_width(text, style);
    let lines = if whole <= 64.0 {
        1
    } else if whole <= 150.0 {
        2
    } else {
        3
    };
    let most = text_height("", style, 0.0) + f64::from(lines - 1) * 1.7 * style.font_size() + 1.0;
    let mut width = text.split(' ').map(|word| text_width(word, style)).fold(0.0, f64::max) + PADDING;
    while text_height(text, style, width) > most {
        width += 4.0;
    }
    width
}

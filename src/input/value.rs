//! What one cell holds, whatever the format of its file. An empty cell has no value.

use std::rc::Rc;

/// How much of a cell's text a message quotes.
const MOST_QUOTED: usize = 80;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Value {
    Number(f64),
    /// Trimmed, and never empty.
    Text(Rc<str>),
    Date(Date),
    /// As the spreadsheet shows it, such as `#N/A`.
    Error(Rc<str>),
    /// A formula with no stored result.
    Uncomputed,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Date {
    pub year: u16,
    pub month: u8,
    pub day: u8,
}

impl Value {
    /// A text without the spaces and invisible letters around it. None where nothing else is left.
    pub fn text(text: &str) -> Option<Value> {
        let trimmed = text.trim_matches(|letter: char| letter.is_whitespace() || is_invisible(letter));
        if trimmed.is_empty() {
            return None;
        }
        Some(Value::Text(trimmed.into()))
    }

    pub fn as_text(&self) -> Option<&str> {
        if let Value::Text(text) = self { Some(text) } else { None }
    }

    /// As a spreadsheet would show it.
    pub fn shown(&self) -> String {
        match self {
            Value::Number(number) => number.to_string(),
            Value::Text(text) | Value::Error(text) => text.to_string(),
            Value::Date(date) => format!("{}-{:02}-{:02}", date.year, date.month, date.day),
            Value::Uncomputed => "=".to_owned(),
        }
    }

    /// Shortened to fit in a message.
    pub fn quoted(&self) -> String {
        shortened(&self.shown(), MOST_QUOTED)
    }
}

/// On one line, and cut after `most` characters.
pub(super) fn shortened(text: &str, most: usize) -> String {
    let mut letters = text.chars().map(|letter| if letter.is_control() { ' ' } else { letter });
    let mut short: String = letters.by_ref().take(most).collect();
    if letters.next().is_some() {
        short.push('…');
    }
    short
}

/// Whether a letter takes no room: a soft hyphen, a joiner, or a mark of direction or byte order.
///
/// They come with text that is pasted from web pages and exports.
pub(super) fn is_invisible(letter: char) -> bool {
    matches!(letter, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}')
}

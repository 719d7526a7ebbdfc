//! What a cell can hold.

/// What a cell holds, with its texts as `T`.
#[derive(Clone, Copy)]
pub(super) enum Content<T> {
    Number(f64),
    Text(T),
    Merged { text: T, last_column: u16 },
    Formula { text: T, result: f64 },
    TextFormula { formula: T, result: T },
    Link { text: T, target: T },
}

impl<T> Content<T> {
    pub fn map<U>(self, mut change: impl FnMut(T) -> U) -> Content<U> {
        match self {
            Content::Number(number) => Content::Number(number),
            Content::Text(text) => Content::Text(change(text)),
            Content::Merged { text, last_column } => Content::Merged { text: change(text), last_column },
            Content::Formula { text, result } => Content::Formula { text: change(text), result },
            Content::TextFormula { formula, result } => {
                Content::TextFormula { formula: change(formula), result: change(result) }
            }
            Content::Link { text, target } => Content::Link { text: change(text), target: change(target) },
        }
    }
}

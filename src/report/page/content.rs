//! What a cell can hold.

/// What a cell holds. `T` is how its texts are kept: as `&str` while it is written, and as a span while it is stored.
#[derive(Clone, Copy)]
pub(super) enum Content<T> {
    Number(f64),
    Text(T),
    /// A text in a cell that is merged with those to its right.
    Merged {
        text: T,
        last_column: u16,
    },
    /// A formula whose result is a number.
    Formula {
        text: T,
        result: f64,
    },
    /// A formula whose result is a text.
    TextFormula {
        formula: T,
        result: T,
    },
    Link {
        text: T,
        target: T,
    },
}

impl<T> Content<T> {
    /// The same content, with each of its texts passed through `change`.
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

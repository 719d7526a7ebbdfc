//! Which table a tab's name stands for.

use super::{folded, is_among};
use crate::fields::Topic;
use crate::text::Language;

impl Topic {
    /// A tab of this name is this table, whatever it holds.
    pub fn owns(self, name: &str) -> bool {
        let is_first_format = self.is_required() || matches!(self, Topic::Patterns | Topic::Materials);
        is_first_format && self.is_called(name)
    }

    fn is_called(self, name: &str) -> bool {
        Language::ALL.iter().any(|&language| folded(self.name().get(language)) == folded(name))
    }

    pub fn goes_by(self, name: &str) -> bool {
        self.is_called(name) || is_among(&folded(name), self.synonyms())
    }
}

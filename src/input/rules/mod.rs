//! What a planner can say about their own workbook, on its Mapping tab or in the questions file.

mod meaning;
mod rule;

pub(super) use meaning::{Answer, CHOICES, Combine, Meaning, Scope, TabOption, periods, quarter_of};
pub(super) use rule::{LIKE_HEADINGS, Rule, family_of, key};

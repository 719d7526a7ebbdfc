//! What a planner can say about their own workbook, on its Mapping tab or in the questions file.

mod meaning;
mod rule;

pub(super) use meaning::{CHOICES, Combine, Meaning, Scope, TabOption, parse, periods, quarter_of};
pub(super) use rule::{Rule, key};

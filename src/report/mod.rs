//! Everything that is written for users. Each function here returns bytes or JSON, and touches no file of theirs.
//!
//! | Module | What it makes |
//! |---|---|
//! | `tabs` | The result workbook |
//! | `json` | The same result, for scripts |
//! | `month`, `questions` | The two forms that a planner types into: the month's report, and the questions file |
//! | `template` | The input workbook to fill in |
//! | `index`, `problems` | The drop folder's index, and its workbook of problems |
//!
//! `page` is the layer over rust_xlsxwriter that they share, and `repair` corrects that library's output.

mod index;
pub(crate) mod json;
mod json_coils;
mod json_days;
mod month;
mod page;
mod problems;
mod questions;
mod repair;
mod tabs;
mod template;

pub(crate) use index::{IndexRow, index};
pub(crate) use month::month;
pub(crate) use problems::problems;
pub(crate) use questions::questions;
pub(crate) use tabs::{InputFile, result};
pub(crate) use template::template;

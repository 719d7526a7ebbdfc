//! Everything that is written for users: the result workbook, its JSON, and the smaller workbooks.

mod index;
pub(crate) mod json;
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

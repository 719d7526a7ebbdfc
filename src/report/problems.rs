//! The workbook that stands in for a plan when the input has problems.

use super::page::{HEADING_ROW, NumberFormat, Page, Role, Tab, Theme, pack};
use crate::fields::Field;
use crate::problem::{Level, Problem};
use crate::text::{Language, Say, names, status};
use rust_xlsxwriter::XlsxError;

pub(crate) fn problems(input_name: &str, problems: &[Problem], language: Language) -> Result<Vec<u8>, XlsxError> {
    let theme = Theme { language, ..Theme::default() };
    let mut page = Page::titled(Tab::Problems, &theme, &status::PROBLEMS_NOTE.fill(language, &[&input_name]));
    let mut table = page.table(HEADING_ROW);
    for Problem { level, place, cause, mend } in problems {
        let mut line = table.line(Role::Body);
        let role = if *level == Level::Error { Role::Bad } else { Role::Body };
        line.with_role(role, |line| line.say(Field::Kind, level.word()));
        line.text(names::TAB, place.tab.as_deref().unwrap_or_default());
        line.text(status::CELL, place.cell.as_deref().unwrap_or_default());
        line.text(Field::Value, place.value.as_deref().unwrap_or_default());
        line.words(status::CAUSE, &cause.say(language), NumberFormat::WrappedText);
        line.words(status::MEND, &mend.say(language), NumberFormat::WrappedText);
    }
    table.add_filter();
    page.freeze(HEADING_ROW, 0);
    pack(vec![page])
}

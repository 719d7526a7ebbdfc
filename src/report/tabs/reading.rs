//! The foot of the Checks tab: how the input workbook was read.

use crate::account::Account;
use crate::report::page::{Digits, Look, Page, Style};
use crate::text::{Say, reading, status};

pub(super) fn write(page: &mut Page, account: &Account, first_row: u32, last_column: u16) {
    let language = page.language();
    let ruled = |look, digits| Style { is_ruled: true, ..Style::of(look, digits) };
    page.caption(first_row, page.say(reading::TITLE), Look::Section);
    page.spread(first_row + 1, 0..=last_column, page.say(reading::TOTALS), ruled(Look::Shaded, Digits::Prose));
    let mut row = first_row + 1;
    for (name, total) in &account.totals {
        row += 1;
        page.text(row, 0, &name.say(language), ruled(Look::Body, Digits::Text));
        page.spread(row, 2..=last_column, "", ruled(Look::Body, Digits::Text));
        page.figure(row, 1, *total, Style { is_given: true, ..ruled(Look::Body, Digits::Whole) });
    }
    for table in &account.tables {
        row += 1;
        page.spread(row, 0..=last_column, &table.describe(language), ruled(Look::Shaded, Digits::Prose));
        for heading in &table.headings {
            row += 1;
            let typed = reading::CELL_AND_VALUE.fill(language, &[&heading.cell, &heading.heading]);
            page.text(row, 0, &typed, ruled(Look::Body, Digits::Prose));
            page.spread(row, 1..=last_column, &heading.describe(language), ruled(Look::Body, Digits::Prose));
        }
    }
    if !account.passed_over.is_empty() {
        row += 1;
        page.spread(row, 0..=last_column, page.say(reading::PASSED_OVER), ruled(Look::Shaded, Digits::Prose));
    }
    for (passed, row) in account.passed_over.iter().zip(row + 1..) {
        let text = status::AT_TAB.fill(language, &[&passed.tab, &passed.describe(language)]);
        page.spread(row, 0..=last_column, &text, ruled(Look::Body, Digits::Prose));
    }
}

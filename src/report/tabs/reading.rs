//! The foot of the Checks tab: how the input workbook was read.

use crate::account::Account;
use crate::report::page::{NumberFormat, Page, Role, Style};
use crate::text::{Say, reading, status};

pub(super) fn write(page: &mut Page, account: &Account, first_row: u32, last_column: u16) {
    let language = page.language();

    page.caption(first_row, page.say(reading::TITLE), Role::Section);
    page.merge(
        first_row + 1,
        0..=last_column,
        page.say(reading::TOTALS),
        Style::ruled(Role::Shaded, NumberFormat::WrappedText),
    );
    let mut row = first_row + 1;

    // Totals of what was read, to compare with the system that the figures came from.
    for (name, total) in &account.totals {
        row += 1;
        page.text(row, 0, &name.say(language), Style::ruled(Role::Body, NumberFormat::Text));
        page.merge(row, 2..=last_column, "", Style::ruled(Role::Body, NumberFormat::Text));
        page.figure(row, 1, *total, Style { is_given: true, ..Style::ruled(Role::Body, NumberFormat::Whole) });
    }

    // Each table that was found, and what each of its headings was taken to mean.
    for table in &account.tables {
        row += 1;
        page.merge(
            row,
            0..=last_column,
            &table.describe(language),
            Style::ruled(Role::Shaded, NumberFormat::WrappedText),
        );
        for heading in &table.headings {
            row += 1;
            let typed = reading::CELL_AND_VALUE.fill(language, &[&heading.cell, &heading.heading]);
            page.text(row, 0, &typed, Style::ruled(Role::Body, NumberFormat::WrappedText));
            page.merge(
                row,
                1..=last_column,
                &heading.describe(language),
                Style::ruled(Role::Body, NumberFormat::WrappedText),
            );
        }
    }

    // What was not read.
    if !account.passed_over.is_empty() {
        row += 1;
        page.merge(
            row,
            0..=last_column,
            page.say(reading::PASSED_OVER),
            Style::ruled(Role::Shaded, NumberFormat::WrappedText),
        );
    }
    for (passed, row) in account.passed_over.iter().zip(row + 1..) {
        let text = status::AT_TAB.fill(language, &[&passed.tab, &passed.describe(language)]);
        page.merge(row, 0..=last_column, &text, Style::ruled(Role::Body, NumberFormat::WrappedText));
    }
}

//! That all money is in one currency.

use crate::input::table::Table;
use crate::input::words::currencies;
use crate::journal::Journal;
use crate::text::faults;

/// Headings that name different currencies are an error.
///
/// The `setting` Currency is only a label, so a figure that differs from it, or from the headings, gets a warning.
pub(super) fn check_currencies(tables: &[&Table], setting: Option<&str>, journal: &mut Journal) {
    let of_headings = currency_of_headings(tables, journal);
    let Some(usual) = of_headings.or(setting.and_then(currencies::named)) else { return };
    for table in tables {
        for column in table.columns.iter().filter(|column| column.measure().is_money()) {
            for cell in table.cells_of(column) {
                if cell.text().and_then(currency_of_figure).is_some_and(|own| own != usual) {
                    journal.warning(cell.place(), faults::OTHER_CURRENCY, &[&usual]);
                }
            }
        }
    }
}

/// The first currency that a heading names. Each heading that names another is reported.
fn currency_of_headings(tables: &[&Table], journal: &mut Journal) -> Option<&'static str> {
    let mut headings = tables.iter().flat_map(|table| table.currencies());
    let (_, first) = headings.next()?;
    for (heading, currency) in headings {
        if currency != first {
            journal.error(heading.place(), faults::CURRENCIES_MIXED, &[&currency, &first]);
        }
    }
    Some(first)
}

/// A bare `$` may be any country's, but it is none of the other currencies that are known by their code.
fn currency_of_figure(text: &str) -> Option<&'static str> {
    if let Some(code) = currencies::named(text) {
        return Some(code);
    }
    if text.contains('$') { Some("USD") } else { None }
}

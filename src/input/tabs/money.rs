//! That all money is in one currency.

use crate::input::table::Table;
use crate::input::words::currencies;
use crate::journal::Journal;
use crate::text::faults;

/// `setting` is only a label, so a figure that differs from it gets a warning.
pub(super) fn check_currencies(tables: &[&Table], setting: Option<&str>, journal: &mut Journal) {
    let mut named = tables.iter().flat_map(|table| table.currencies());
    let first = named.next().map(|(_, currency)| currency);
    for (heading, currency) in named.filter(|(_, currency)| Some(*currency) != first) {
        journal.error(heading.place(), faults::CURRENCIES_MIXED, &[&currency, &first.unwrap_or_default()]);
    }
    let Some(usual) = first.or(setting.and_then(currencies::named)) else { return };
    let is_other =
        |text: &str| currencies::named(text).or(text.contains('$').then_some("USD")).is_some_and(|own| own != usual);
    for table in tables {
        let cells =
            table.columns.iter().filter(|column| column.measure().is_money()).flat_map(|column| table.cells_of(column));
        for cell in cells.filter(|cell| cell.text().is_some_and(is_other)) {
            journal.warning(cell.place(), faults::OTHER_CURRENCY, &[&usual]);
        }
    }
}

//! The month's report: a count sheet to type into, with the month's books in its hidden tabs and columns.
//!
//! Its tabs are declared in `plant::books::format`, which the reader goes by too. A column's use says whether it is
//! shown, typed into or only kept.

mod first_tab;
mod tables;
mod writer;

use super::page::pack_sheets;
use super::questions::{cells_of, plain};
use crate::plant::books::seal::Seal;
use crate::plant::books::{Books, OrderLine, format};
use crate::question::KeptTab;
use crate::text::{Language, books};
use rust_xlsxwriter::XlsxError;
use writer::{Writer, Written};

/// After the tab of steel.
const PLACE_OF_COILS: usize = 4;

/// The bytes of a report. `own_tabs` are tabs that the planner added to the last one, which are copied over.
pub(crate) fn month(
    own: &Books,
    workbook: &str,
    own_tabs: &[KeptTab],
    language: Language,
) -> Result<Vec<u8>, XlsxError> {
    let writer = &Writer::new(own.month, language);
    let shows_orders = shows_orders(own);
    let mut sheets = vec![
        first_tab::write(writer, own, workbook, shows_orders),
        tables::with_spare_rows(writer, &format::RUNS, &own.runs, books::YIELDS, own.yields.len()),
        tables::write(writer, &format::BLANKS, &own.blanks),
        shown_if(!own.steel.is_empty(), tables::write(writer, &format::STEEL, &own.steel)),
        shown_if(
            shows_orders,
            tables::with_spare_rows(writer, &format::ORDERS, &own.orders, books::STEEL, own.steel.len()),
        ),
        tables::write(writer, &format::YIELDS, &own.yields),
        tables::write(writer, &format::RUNS_AHEAD, &own.runs_ahead),
        tables::write(writer, &format::NEEDS_AHEAD, &own.needs_ahead),
        tables::write(writer, &format::GAINS_AHEAD, &own.gains_ahead),
        tables::write(writer, &format::EARLIER, &own.earlier),
        tables::write(writer, &format::ON_RECORD, &own.on_record),
        tables::write(writer, &format::CARDS, &own.cards),
        seal(writer, own),
    ];
    if !own.coils.is_empty() {
        sheets.insert(PLACE_OF_COILS, tables::write(writer, &format::COILS, &own.coils));
    }
    let own_sheets = own_tabs.iter().map(|tab| plain(&tab.name, &cells_of(Some(tab))));
    pack_sheets(sheets.into_iter().chain(own_sheets))
}

/// Where the workbook lists its purchase orders, there is nothing to type about them here.
fn shows_orders(own: &Books) -> bool {
    let keeps_orders = !own.exports.has_order_list && own.steel.iter().any(|line| line.opening.is_some());
    keeps_orders || own.orders.iter().any(OrderLine::is_typed)
}

fn shown_if(is_shown: bool, sheet: Written) -> Written {
    let mut sheet = sheet?;
    sheet.set_hidden(!is_shown);
    Ok(sheet)
}

/// Each row has the name of a tab, and one line of that as a list in JSON.
fn seal(writer: &Writer, own: &Books) -> Written {
    let mut sheet = writer.sheet(books::SEAL)?;
    let mut row = 0;
    for tab in Seal::of(own).tabs {
        for values in tab.rows {
            sheet.write_string(row, 0, &tab.name)?;
            sheet.write_string(row, 1, serde_json::Value::from(values).to_string())?;
            row += 1;
        }
    }
    shown_if(false, Ok(sheet))
}

//! The result workbook, with a file for each tab or part of a tab.
//!
//! The result is a working spreadsheet: its figures are formulas that lead back to the input on the Parts tab. So
//! each file's `write` returns, beside its page, the cells that later tabs refer to, and [`write_working`] calls
//! them in the order in which their formulas build on each other.
//!
//! To add a tab, declare it in `page/tab.rs`, give it a file here, and call that from [`write_tabs_of_figures`].

mod actuals;
mod alternatives;
mod better_sheets;
mod books;
mod bridge;
mod card_list;
mod cards;
mod carryover;
mod changed_cards;
mod changes;
mod charts;
mod checks;
mod closing;
mod comparison;
mod context;
mod cuts;
mod cutting;
mod draft;
mod economics;
mod layouts;
mod limits;
mod metal;
mod offcuts;
mod orders;
mod paper;
mod parts;
mod patterns;
mod picture;
mod prices;
mod purchases;
mod reading;
mod scenarios;
mod schedule;
mod shop;
mod shop_days;
mod slits;
mod slitting;
mod stock;
mod stops;
mod summary;
mod suppliers;
mod supply;
mod tab_cells;
mod tag_texts;
mod tags;
mod today;
mod usage;
mod year;

pub(crate) use context::InputFile;

use super::page::{Page, Tab, pack};
use crate::plan::Study;
use crate::text::Language;
use context::{Context, abridged};
use rust_xlsxwriter::XlsxError;
use tab_cells::TabCells;

/// The bytes of a study's result workbook.
pub(crate) fn result(study: &Study, input: &InputFile, language: Language) -> Result<Vec<u8>, XlsxError> {
    let context = &Context::new(study, input, language);
    // The shop's tabs have half of all the cells and refer to no other tab, so they are written on another thread.
    let (for_the_shop, mut pages) = rayon::join(|| write_tabs_for_the_shop(context), || write_tabs_of_figures(context));
    pages.extend(for_the_shop);
    pages.sort_by_key(|page| page.tab as usize);
    for page in
        pages.iter_mut().filter(|page| matches!(page.tab, Tab::Schedule | Tab::Cards | Tab::Tags | Tab::Purchases))
    {
        draft::mark(context, page);
    }

    // Summary is the first tab, and ends in a table of contents of the others.
    let others: Vec<Tab> = pages[1..].iter().map(|page| page.tab).collect();
    summary::add_links(&mut pages[0], &others);

    let chart_values: Vec<_> = pages.iter().flat_map(|page| page.chart_values.clone()).collect();
    super::repair::charts(&pack(pages)?, &chart_values)
}

fn write_tabs_for_the_shop<'a>(context: &'a Context) -> Vec<Page<'a>> {
    let mut pages = Vec::new();
    pages.extend(cards::write(context));
    pages.extend(tags::write(context));
    pages.push(layouts::write(context));
    pages
}

/// A tab that does not apply to this study returns no page.
fn write_tabs_of_figures<'a>(context: &'a Context) -> Vec<Page<'a>> {
    let mut pages = Vec::new();
    let cells = write_working(context, &mut pages);

    // No other tab refers to these.
    pages.extend(cuts::write(context));
    pages.extend(changes::write(context, &cells.cutting));
    pages.extend(offcuts::write(context));
    pages.extend(purchases::write(context, &cells.parts, &cells.bought));
    pages.extend(actuals::write(context, &cells.parts));
    pages.extend(scenarios::write(context));
    pages.extend(prices::write(context));
    if !context.plant.history.books.is_empty() {
        let (books_page, books) = books::write(context, &cells);
        pages.push(books_page);
        pages.push(year::write(context, &books, &cells.economics));
    }

    // Checks refers to Limits, and Summary to Checks and Alternatives.
    let (limits_page, spares) = limits::write(context, &cells).unzip();
    pages.extend(limits_page);
    let (checks_page, failing_checks) = checks::write(context, &cells, &spares.unwrap_or_default());
    pages.push(checks_page);
    let (alternatives_page, alternatives) = alternatives::write(context, &cells.metal.total, &cells.economics);
    pages.push(alternatives_page);
    pages.push(summary::write(context, &cells, alternatives, failing_checks));
    pages
}

/// Adds the tabs that lead from the input to the gain, and returns their cells.
fn write_working<'a>(context: &'a Context, pages: &mut Vec<Page<'a>>) -> TabCells {
    // From the input to what is cut.
    let (parts_page, parts) = parts::write(context);
    let (mut patterns_page, patterns) = patterns::write(context, &parts);
    let (cutting_page, cutting) = cutting::write(context, &parts, &patterns);
    let usage = usage::write(&mut patterns_page, context, &patterns, &cutting);
    pages.extend([parts_page, patterns_page, cutting_page]);
    pages.extend(schedule::write(context, &parts, &patterns));

    // The blanks: those that wait, those that are needed, and their balance beside today's.
    let (carryover_page, carryover) = carryover::write(context, &parts, &patterns);
    let (orders_page, orders) = orders::write(context, &parts).unzip();
    let (mut stock_page, stock) = stock::write(context, &parts, &cutting, &orders.unwrap_or_default());
    let today = today::write(&mut stock_page, context, &parts, &stock);
    let closing = closing::write(&mut stock_page, context, &parts, &carryover, &stock, &today);
    pages.extend([carryover_page, stock_page]);
    pages.extend(orders_page);

    // The steel, and then the money.
    let (slits_page, slits) = slits::write(context, &parts, &patterns, &cutting).unzip();
    let slits = slits.unwrap_or_default();
    let (mut metal_page, metal) = metal::write(context, &parts, &cutting, &slits, &today);
    let waste_avoided = bridge::write(&mut metal_page, context, &parts, &metal.total, &closing, &today);
    slits::write_uses(&mut metal_page, context, &parts, &slits, &closing, metal.total.waste_cost.plan.column);
    let (supply_page, bought) = supply::write(context, &parts, &metal.issued).unzip();
    let (economics_page, economics) = economics::write(context, &parts, &cutting, &carryover, &today);
    pages.extend([metal_page, economics_page]);
    pages.extend(slits_page);
    pages.extend(supply_page);

    let bought = bought.unwrap_or_default();
    TabCells { parts, usage, cutting, carryover, stock, today, closing, metal, waste_avoided, bought, economics }
}

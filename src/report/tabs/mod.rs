//! The result workbook, a file for each tab.
//!
//! Tabs are written in the order in which their formulas build on each other. Each hands on the
//! cells that later tabs refer to.

mod actuals;
mod alternatives;
mod better_sheets;
mod books;
mod bridge;
mod cards;
mod carryover;
mod changes;
mod charts;
mod checks;
mod closing;
mod context;
mod cuts;
mod cutting;
mod economics;
mod layouts;
mod limits;
mod metal;
mod offcuts;
mod orders;
mod parts;
mod patterns;
mod picture;
mod prices;
mod purchases;
mod reading;
mod scenarios;
mod stock;
mod summary;
mod supply;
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

pub(crate) fn result(study: &Study, source: &InputFile, language: Language) -> Result<Vec<u8>, XlsxError> {
    let context = &Context::new(study, source, language);
    // The pictures have no formulas, and half of all the cells.
    let for_the_shop = || [cards::write(context), tags::write(context), Some(layouts::write(context))];
    let (for_the_shop, mut pages) = rayon::join(for_the_shop, || with_figures(context));
    pages.extend(for_the_shop.into_iter().flatten());
    pages.sort_by_key(|page| page.tab as usize);
    let tabs: Vec<Tab> = pages[1..].iter().map(|page| page.tab).collect();
    summary::add_links(&mut pages[0], &tabs);
    let chart_values: Vec<_> = pages.iter().flat_map(|page| page.chart_values.clone()).collect();
    super::repair::charts(&pack(pages)?, &chart_values)
}

fn with_figures<'a>(context: &'a Context) -> Vec<Page<'a>> {
    let (parts_page, parts) = parts::write(context);
    let (mut patterns_page, patterns) = patterns::write(context, &parts);
    let (cutting_page, cutting) = cutting::write(context, &parts, &patterns);
    let usage = usage::write(&mut patterns_page, context, &patterns, &cutting);
    let (carryover_page, carryover) = carryover::write(context, &parts, &patterns);
    let (orders_page, workings) = orders::write(context, &parts).unzip();
    let (mut stock_page, stock) = stock::write(context, &parts, &cutting, &workings.unwrap_or_default());
    let today = today::write(&mut stock_page, context, &parts, &stock);
    let closing = closing::write(&mut stock_page, context, &parts, &carryover, &stock, &today);
    let (mut metal_page, metal, issues) = metal::write(context, &parts, &cutting, &today);
    let (supply_page, bought) = supply::write(context, &parts, &issues).unzip();
    let waste_avoided = bridge::write(&mut metal_page, context, &parts, &metal, &closing, &today);
    let (economics_page, economics) = economics::write(context, &parts, &cutting, &carryover, &today);
    let (alternatives_page, results) = alternatives::write(context, &metal, &economics);
    let stocks = books::Stocks { parts: &parts, stock: &stock, issues: &issues, bought: bought.as_ref() };
    let closed = (!context.plant.history.books.is_empty()).then(|| books::write(context, &stocks));
    let (books_page, year_page) =
        closed.map(|(page, sums, values)| (page, year::write(context, &sums, &economics.gains, &values))).unzip();
    let loads = limits::Loads {
        parts: &parts,
        cutting: &cutting,
        carryover: &carryover,
        today: &today,
        stock: &stock,
        issues: &issues,
    };
    let (limits_page, spares) = limits::write(context, &loads).unzip();
    let figures = checks::TabCells {
        parts: &parts,
        usage: &usage,
        cutting: &cutting,
        carryover: &carryover,
        stock: &stock,
        closing: &closing,
        waste_avoided,
        today: &today,
        metal: &metal,
        economics: &economics,
        spares: &spares.unwrap_or_default(),
    };
    let (checks_page, failing_checks) = checks::write(context, &figures);
    let pages = [
        Some(summary::write(context, &figures, results, failing_checks)),
        Some(cutting_page),
        cuts::write(context),
        changes::write(context, &cutting),
        limits_page,
        offcuts::write(context),
        Some(carryover_page),
        Some(stock_page),
        orders_page,
        year_page,
        books_page,
        supply_page,
        bought.map(|bought| purchases::write(context, &parts, &bought)),
        Some(metal_page),
        Some(economics_page),
        actuals::write(context, &parts),
        scenarios::write(context),
        Some(alternatives_page),
        Some(patterns_page),
        prices::write(context),
        Some(parts_page),
        Some(checks_page),
    ];
    pages.into_iter().flatten().collect()
}

//! Year: the gain as first planned and as realised, why they differ, and how the stock's value moved.
//!
//! There is a column for each closed month, then for each planned one, and a total after each financial year. A closed
//! month's figures are formulas over the Books tab. Where it has no books, they are the numbers that a later report has
//! kept of it.

mod gain;
mod stock;
mod writer;

use super::Context;
use super::books::{BooksTab, ClosedMonthSums};
use super::economics::EconomicsTab;
use crate::plant::Plant;
use crate::report::page::Page;
use writer::YearWriter;

pub(super) fn write<'a>(context: &'a Context, books_tab: &BooksTab, economics: &EconomicsTab) -> Page<'a> {
    let plant = context.plant;
    // An empty month that is planned only because the needs have ended is no part of the year.
    let planned = if plant.history.is_over && economics.gains[0].value == 0.0 { 0 } else { plant.months() };
    let mut writer = YearWriter::new(context, closed_months(plant, books_tab), planned);
    gain::write(&mut writer, plant, &economics.gains[..planned]);
    stock::write(&mut writer, &books_tab.planned[..planned], economics);
    writer.finish()
}

fn closed_months(plant: &Plant, books_tab: &BooksTab) -> Vec<ClosedMonthSums> {
    let mut months = Vec::new();
    for figures in plant.history.closed() {
        let worked_out = books_tab.closed.iter().find(|sums| sums.month == figures.month);
        months.push(worked_out.cloned().unwrap_or_else(|| ClosedMonthSums::as_numbers(&figures)));
    }
    months
}

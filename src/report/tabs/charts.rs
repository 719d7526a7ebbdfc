//! The look that all charts share.

use crate::report::page::{Cell, INK, Page, RULE};
use crate::report::repair::ChartValues;
use rust_xlsxwriter::utility::{cell_range_absolute, quote_sheet_name};
use rust_xlsxwriter::{Chart, ChartFont, ChartFormat, ChartLine, ChartRange, ChartType};

pub(super) fn chart(kind: ChartType, title: &str, width: u32, height: u32) -> Chart {
    let mut chart = Chart::new(kind);
    let mut small = ChartFont::new();
    small.set_size(10);
    // A title that reads as a cell's address would be taken for one, and none of ours does.
    chart.title().set_name(title).set_font(ChartFont::new().set_size(11).set_bold().set_color(INK));
    chart.set_width(width).set_height(height).set_alt_text(title).legend().set_font(&small);
    chart.chart_area().set_format(ChartFormat::new().set_border(ChartLine::new().set_color(RULE)));
    chart.x_axis().set_font(&small).set_name_font(&small).set_major_gridlines(false);
    chart.y_axis().set_font(&small).set_name_font(&small).set_major_gridlines_line(ChartLine::new().set_color(RULE));
    chart
}

/// The range of some cells in one row or column.
pub(super) fn cells(page: &Page, first: Cell, last: Cell) -> ChartRange {
    ChartRange::new_from_range(page.say(first.tab.name()), first.row, first.column, last.row, last.column)
}

/// The range in another `column` of the same rows as some figures, such as that of their months.
pub(super) fn beside(page: &Page, figures: &[Cell], column: u16) -> ChartRange {
    cells(page, Cell { column, ..figures[0] }, Cell { column, ..figures[figures.len() - 1] })
}

/// The range of the figures that a chart draws. The page notes their values, which are stored with the chart for
/// previews.
pub(super) fn values(page: &mut Page, figures: &[Cell]) -> ChartRange {
    let (first, last) = (figures[0], figures[figures.len() - 1]);
    let address = cell_range_absolute(first.row, first.column, last.row, last.column);
    let range = format!("{}!{address}", quote_sheet_name(page.say(first.tab.name())));
    page.chart_values.push(ChartValues { range, values: figures.iter().map(|cell| cell.value).collect() });
    cells(page, first, last)
}

/// Whole numbers on an axis, unless the figures are so small that it would show only zeros.
pub(super) fn axis_format(cells: &[Cell]) -> &'static str {
    if cells.iter().any(|cell| cell.value.abs() >= 20.0) { "#,##0" } else { "General" }
}

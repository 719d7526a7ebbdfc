//! Year: the gain as first planned and as realised, why they differ, and the stock's value.
//!
//! There is a column for each closed month, and then for each planned one. A closed month's figures are formulas over
//! the Books tab. Where its report is gone, they are the numbers that a later report has kept of it.

use super::Context;
use super::books::{BooksTab, ClosedMonthSums};
use crate::fields::Field;
use crate::plant::Plant;
use crate::plant::books::Figures;
use crate::report::page::{Cell, Formula, HEADING_ROW, NumberFormat, Page, Role, Style, Tab};
use crate::text::{Text, books};

/// Says whether a month is closed or planned.
const STATE_ROW: u32 = HEADING_ROW + 1;

struct ClosedColumn {
    first_planned: f64,
    sums: ClosedMonthSums,
}

/// Writes the page from top to bottom.
struct YearWriter<'a> {
    page: Page<'a>,
    closed: Vec<ClosedColumn>,
    /// How many there are, closed and planned.
    months: u16,
    row: u32,
}

/// `gains` are this plan's, by month.
pub(super) fn write<'a>(context: &'a Context, books_tab: &BooksTab, gains: &[Cell]) -> Page<'a> {
    let plant = context.plant;
    let closed = closed_columns(plant, books_tab);
    // An empty month that is planned only because the needs have ended is no part of the year.
    let planned = if plant.history.is_over && gains[0].value == 0.0 { 0 } else { plant.months() };
    let months = (closed.len() + planned) as u16;
    let mut writer = YearWriter { page: context.page(Tab::Year, books::YEAR_NOTE), closed, months, row: STATE_ROW + 1 };
    writer.headings(plant, &context.months[..planned]);

    let mut first: Vec<Formula> = writer.closed.iter().map(|column| column.first_planned.into()).collect();
    first.extend((0..planned).map(|month| first_planned_gain(plant, month, gains[month])));
    let first = writer.line_with_total(books::FIRST_PLANNED, Role::Body, first);
    let realised = writer.line_with_total(books::REALISED, Role::Strong, writer.of_closed(|sums| &sums.realised));
    let outlook = realised.iter().chain(&gains[..planned]).map(|&gain| gain.into()).collect();
    writer.line_with_total(books::OUTLOOK, Role::Total, outlook);

    writer.causes(&first, &realised);

    writer.section(books::STOCK_VALUES);
    let mut blanks = writer.of_closed(|sums| &sums.blanks_value);
    let mut sheets = writer.of_closed(|sums| &sums.sheets_value);
    for values in &books_tab.planned[..planned] {
        blanks.push(values.blanks.clone());
        sheets.push(values.sheets.clone());
    }
    writer.line_without_total(books::BLANKS_VALUE, blanks);
    writer.line_without_total(books::SHEETS_VALUE, sheets);
    writer.page.freeze(HEADING_ROW, 1);
    writer.page
}

fn closed_columns(plant: &Plant, books_tab: &BooksTab) -> Vec<ClosedColumn> {
    let mut columns = Vec::new();
    for (figures, _) in plant.history.closed() {
        let worked_out = books_tab.closed.iter().find(|sums| sums.month == figures.month);
        let sums = worked_out.cloned().unwrap_or_else(|| as_numbers(&figures));
        columns.push(ClosedColumn { first_planned: figures.first_planned, sums });
    }
    columns
}

fn as_numbers(kept: &Figures) -> ClosedMonthSums {
    ClosedMonthSums {
        month: kept.month,
        realised: kept.realised.into(),
        volume: kept.volume.into(),
        prices: kept.prices.into(),
        sheets: kept.sheets.into(),
        lost: kept.lost.into(),
        blanks_value: kept.blanks_value.into(),
        sheets_value: kept.sheets_value.into(),
    }
}

/// The gain that the earliest report expected of a planned month. Where none reached so far, this plan is the first.
fn first_planned_gain(plant: &Plant, month: usize, own_gain: Cell) -> Formula {
    let mut expected = plant.history.books.iter().flat_map(|books| &books.gains_ahead);
    match expected.find(|gain| gain.month == plant.calendar.count(month)) {
        Some(gain) => gain.figure.into(),
        None => own_gain.into(),
    }
}

impl YearWriter<'_> {
    fn headings(&mut self, plant: &Plant, planned: &[String]) {
        let page = &mut self.page;
        let heading = Style::of(Role::Heading, NumberFormat::Money);
        page.text(HEADING_ROW, 0, page.theme.currency.as_deref().unwrap_or_default(), Style::text(Role::Heading));

        let mut names = Vec::new();
        for column in &self.closed {
            names.push(plant.calendar.of_count(column.sums.month).name(0, page.language()));
        }
        names.extend_from_slice(planned);
        for (index, name) in names.iter().enumerate() {
            let column = index as u16 + 1;
            let state = if index < self.closed.len() { books::IS_CLOSED } else { books::IS_PLANNED };
            page.text(HEADING_ROW, column, name, heading);
            page.text(STATE_ROW, column, page.say(state), Style::of(Role::Note, NumberFormat::General));
        }
        page.text(HEADING_ROW, self.months + 1, page.say(Field::Total.name()), heading);
    }

    /// Splits each closed month's difference from its first plan into causes.
    fn causes(&mut self, first: &[Cell], realised: &[Cell]) {
        self.section(books::WHY);
        let mut causes = vec![
            self.line_with_total(books::VOLUME, Role::Body, self.of_closed(|sums| &sums.volume)),
            self.line_with_total(books::PRICES, Role::Body, self.of_closed(|sums| &sums.prices)),
            self.line_with_total(books::SHEETS_OFF_PLAN, Role::Body, self.of_closed(|sums| &sums.sheets)),
            self.line_with_total(books::LOST, Role::Body, self.of_closed(|sums| &sums.lost)),
        ];
        // What those four do not explain comes from planning anew.
        let mut rest = Vec::new();
        for month in 0..realised.len() {
            rest.push(realised[month] - first[month] - Formula::sum_of(&causes, |line| line[month]));
        }
        causes.push(self.line_with_total(books::ANEW, Role::Body, rest));
        let differences = (0..realised.len()).map(|month| Formula::sum_of(&causes, |line| line[month])).collect();
        self.line_with_total(books::DIFFERENCE, Role::Total, differences);
    }

    fn section(&mut self, title: Text) {
        self.page.caption(self.row + 1, self.page.say(title), Role::Section);
        self.row += 2;
    }

    /// One figure of each closed month.
    fn of_closed(&self, figure: fn(&ClosedMonthSums) -> &Formula) -> Vec<Formula> {
        self.closed.iter().map(|column| figure(&column.sums).clone()).collect()
    }

    fn line_with_total(&mut self, name: Text, role: Role, figures: Vec<Formula>) -> Vec<Cell> {
        let row = self.row;
        let cells = self.line(name, role, figures);
        self.page.figure(row, self.months + 1, Formula::sum(&cells), Style::ruled(role, NumberFormat::Money));
        cells
    }

    fn line_without_total(&mut self, name: Text, figures: Vec<Formula>) {
        let row = self.row;
        self.line(name, Role::Body, figures);
        self.page.text(row, self.months + 1, "", Style::ruled(Role::Body, NumberFormat::Money));
    }

    /// Writes figures from the first month on. The months after the last figure get only the line's rule.
    fn line(&mut self, name: Text, role: Role, figures: Vec<Formula>) -> Vec<Cell> {
        let style = Style::ruled(role, NumberFormat::Money);
        self.page.text(self.row, 0, self.page.say(name), Style::ruled(role, NumberFormat::Text));
        let mut cells = Vec::new();
        for (figure, column) in figures.into_iter().zip(1..) {
            cells.push(self.page.figure(self.row, column, figure.without_noise(1e-9), style));
        }
        for column in cells.len() as u16 + 1..=self.months {
            self.page.text(self.row, column, "", style);
        }
        self.row += 1;
        cells
    }
}

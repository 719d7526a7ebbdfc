//! Writes the Year tab from top to bottom, and knows which column each month and each year's total has.

use crate::fields::Field;
use crate::plant::FinancialYear;
use crate::report::page::{Cell, Formula, HEADING_ROW, NumberFormat, Page, Role, Style, Tab};
use crate::report::tabs::Context;
use crate::report::tabs::books::ClosedMonthSums;
use crate::text::{Text, books};

/// Says whether a month is closed or planned.
const STATE_ROW: u32 = HEADING_ROW + 1;

pub(super) struct YearWriter<'a> {
    page: Page<'a>,
    pub closed: Vec<ClosedMonthSums>,
    /// Of the closed months and then the planned ones.
    years: Vec<FinancialYear>,
    row: u32,
}

/// What a line has in a year's own column.
#[derive(Clone, Copy)]
pub(super) enum Total {
    Sum,
    /// The figure of its first month, or of its last.
    First,
    Last,
    Nothing,
}

impl<'a> YearWriter<'a> {
    /// So many of the plant's months are `planned`.
    pub fn new(context: &'a Context, closed: Vec<ClosedMonthSums>, planned: usize) -> YearWriter<'a> {
        let plant = context.plant;
        let mut months: Vec<usize> = closed.iter().map(|sums| sums.month).collect();
        months.extend((0..planned).map(|month| plant.calendar.count(month)));
        let mut names = Vec::new();
        for sums in &closed {
            names.push(plant.calendar.of_count(sums.month).name(0, context.theme.language));
        }
        names.extend_from_slice(&context.months[..planned]);

        let page = context.page(Tab::Year, books::YEAR_NOTE);
        let mut writer = YearWriter { page, closed, years: plant.financial_years(&months), row: STATE_ROW + 1 };
        writer.headings(&names);
        writer
    }

    pub fn finish(mut self) -> Page<'a> {
        self.page.freeze(HEADING_ROW, 1);
        self.page
    }

    fn headings(&mut self, names: &[String]) {
        let page = &mut self.page;
        let heading = Style::of(Role::Heading, NumberFormat::Money);
        page.text(HEADING_ROW, 0, page.theme.currency.as_deref().unwrap_or_default(), Style::text(Role::Heading));
        for (years_before, year) in self.years.iter().enumerate() {
            for month in year.months.clone() {
                let state = if month < self.closed.len() { books::IS_CLOSED } else { books::IS_PLANNED };
                let column = column_of(month, years_before);
                page.text(HEADING_ROW, column, &names[month], heading);
                page.text(STATE_ROW, column, page.say(state), Style::of(Role::Note, NumberFormat::General));
            }
            let total = format!("{} {}", page.say(Field::Total.name()), year.name);
            page.text(HEADING_ROW, column_of(year.months.end, years_before), total.trim_end(), heading);
        }
    }

    pub fn section(&mut self, title: Text) {
        self.page.caption(self.row + 1, self.page.say(title), Role::Section);
        self.row += 2;
    }

    /// One figure of each closed month.
    pub fn of_closed(&self, figure: impl Fn(&ClosedMonthSums) -> &Formula) -> Vec<Formula> {
        self.closed.iter().map(|sums| figure(sums).clone()).collect()
    }

    /// Writes figures from the first month on, for as many as there are.
    pub fn line(&mut self, name: Text, role: Role, figures: Vec<Formula>, total: Total) -> Vec<Cell> {
        self.line_from(0, name, role, figures, total)
    }

    /// Writes figures for the planned months alone.
    pub fn planned_line(&mut self, name: Text, role: Role, figures: Vec<Formula>) -> Vec<Cell> {
        self.line_from(self.closed.len(), name, role, figures, Total::Nothing)
    }

    /// A month without a figure gets only the line's rule.
    fn line_from(&mut self, first: usize, name: Text, role: Role, figures: Vec<Formula>, total: Total) -> Vec<Cell> {
        let (page, row) = (&mut self.page, self.row);
        let style = Style::ruled(role, NumberFormat::Money);
        page.text(row, 0, page.say(name), Style::ruled(role, NumberFormat::Text));
        let mut cells = Vec::new();
        for (years_before, year) in self.years.iter().enumerate() {
            let start = cells.len();
            for month in year.months.clone() {
                let column = column_of(month, years_before);
                match month.checked_sub(first).and_then(|at| figures.get(at)) {
                    Some(figure) => cells.push(page.figure(row, column, figure.clone().without_noise(1e-9), style)),
                    None => page.text(row, column, "", style),
                }
            }
            let column = column_of(year.months.end, years_before);
            match total.of(&cells[start..]) {
                Some(figure) => {
                    let role = if role == Role::Body { Role::Strong } else { role };
                    page.figure(row, column, figure, Style::ruled(role, NumberFormat::Money));
                }
                None => page.text(row, column, "", style),
            }
        }
        self.row += 1;
        cells
    }
}

impl Total {
    /// `cells` are those of one year's months.
    fn of(self, cells: &[Cell]) -> Option<Formula> {
        let (&first, &last) = cells.first().zip(cells.last())?;
        match self {
            Total::Sum => Some(Formula::sum(cells).without_noise(1e-9)),
            Total::First => Some(first.into()),
            Total::Last => Some(last.into()),
            Total::Nothing => None,
        }
    }
}

/// The names have the first column, and each earlier year has one for its total.
fn column_of(month: usize, years_before: usize) -> u16 {
    (1 + month + years_before) as u16
}

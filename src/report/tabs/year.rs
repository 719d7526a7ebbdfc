//! Year: the gain as first planned and as realised, why they differ, and the stock's value.

use super::Context;
use super::books::ClosedMonthSums;
use crate::fields::Field;
use crate::plant::books::Figures;
use crate::report::page::{Cell, Formula, HEADING_ROW, NumberFormat, Page, Role, Style, Tab};
use crate::text::{Text, books};

const STATE_ROW: u32 = HEADING_ROW + 1;

/// A closed month's figure: worked out on Books, or as a report has kept it.
type Of = (fn(&ClosedMonthSums) -> &Formula, fn(&Figures) -> f64);

struct Writer<'w, 'a> {
    page: &'w mut Page<'a>,
    closed: Vec<(Figures, Option<&'w ClosedMonthSums>)>,
    /// Closed and planned.
    months: u16,
    row: u32,
}

/// `gains` and `values` are this plan's, by month.
pub(super) fn write<'a>(
    context: &'a Context,
    sums: &[ClosedMonthSums],
    gains: &[Cell],
    values: &[[Formula; 2]],
) -> Page<'a> {
    let (plant, mut page) = (context.plant, context.page(Tab::Year, books::YEAR_NOTE));
    let with_sums =
        |(figures, _): (Figures, _)| (figures.clone(), sums.iter().find(|sums| sums.month == figures.month));
    let closed: Vec<_> = plant.history.closed().into_iter().map(with_sums).collect();
    // An empty month that is planned only because the needs have ended is none of the year.
    let planned = if plant.history.is_over && gains[0].value == 0.0 { 0 } else { plant.months() };
    let names = closed
        .iter()
        .map(|(figures, _)| (plant.calendar.of_count(figures.month).name(0, context.theme.language), books::IS_CLOSED));
    let names: Vec<_> =
        names.chain(context.months[..planned].iter().map(|name| (name.clone(), books::IS_PLANNED))).collect();
    let mut writer = Writer { page: &mut page, closed, months: names.len() as u16, row: STATE_ROW + 1 };
    writer.headings(&names);

    let first_of = |month: usize| {
        let mut all = plant.history.books.iter().flat_map(|books| &books.gains_ahead);
        all.find(|gain| gain.month == plant.calendar.count(month))
            .map_or(gains[month].into(), |gain| gain.figure.into())
    };
    let first = writer
        .closed
        .iter()
        .map(|(figures, _)| figures.first_planned.into())
        .chain((0..planned).map(first_of))
        .collect();
    let first = writer.line(books::FIRST_PLANNED, Role::Body, first, true);
    let realised = writer.of_closed(books::REALISED, Role::Strong, (|sums| &sums.realised, |figures| figures.realised));
    let outlook = realised.iter().chain(&gains[..planned]).map(|&gain| gain.into()).collect();
    writer.line(books::OUTLOOK, Role::Total, outlook, true);

    writer.section(books::WHY);
    let causes: [(Text, Of); 4] = [
        (books::VOLUME, (|sums| &sums.volume, |figures| figures.volume)),
        (books::PRICES, (|sums| &sums.prices, |figures| figures.prices)),
        (books::SHEETS_OFF_PLAN, (|sums| &sums.sheets, |figures| figures.sheets)),
        (books::LOST, (|sums| &sums.lost, |figures| figures.lost)),
    ];
    let mut causes: Vec<Vec<Cell>> =
        causes.into_iter().map(|(name, of)| writer.of_closed(name, Role::Body, of)).collect();
    let explained =
        |causes: &[Vec<Cell>], month: usize| Formula::sum(&causes.iter().map(|line| line[month]).collect::<Vec<_>>());
    let rest = (0..realised.len()).map(|month| realised[month] - first[month] - explained(&causes, month)).collect();
    causes.push(writer.line(books::ANEW, Role::Body, rest, true));
    writer.line(
        books::DIFFERENCE,
        Role::Total,
        (0..realised.len()).map(|month| explained(&causes, month)).collect(),
        true,
    );

    writer.section(books::STOCK_VALUES);
    let stocks: [(Text, Of); 2] = [
        (books::BLANKS_VALUE, (|sums| &sums.blanks_value, |figures| figures.blanks_value)),
        (books::SHEETS_VALUE, (|sums| &sums.sheets_value, |figures| figures.sheets_value)),
    ];
    for (at, (name, of)) in stocks.into_iter().enumerate() {
        let figures =
            writer.closed_figures(of).into_iter().chain(values[..planned].iter().map(|values| values[at].clone()));
        writer.line(name, Role::Body, figures.collect(), false);
    }
    page.freeze(HEADING_ROW, 1);
    page
}

impl Writer<'_, '_> {
    fn headings(&mut self, names: &[(String, Text)]) {
        let heading = Style::of(Role::Heading, NumberFormat::Money);
        let money = self.page.theme.currency.clone().unwrap_or_default();
        self.page.text(HEADING_ROW, 0, &money, Style::text(Role::Heading));
        for ((name, state), column) in names.iter().zip(1..) {
            self.page.text(HEADING_ROW, column, name, heading);
            self.page.text(STATE_ROW, column, self.page.say(*state), Style::of(Role::Note, NumberFormat::General));
        }
        self.page.text(HEADING_ROW, self.months + 1, self.page.say(Field::Total.name()), heading);
    }

    fn section(&mut self, title: Text) {
        self.page.caption(self.row + 1, self.page.say(title), Role::Section);
        self.row += 2;
    }

    fn closed_figures(&self, (worked_out, kept): Of) -> Vec<Formula> {
        self.closed
            .iter()
            .map(|(figures, sums)| sums.map_or(kept(figures).into(), |sums| worked_out(sums).clone()))
            .collect()
    }

    fn of_closed(&mut self, name: Text, role: Role, of: Of) -> Vec<Cell> {
        self.line(name, role, self.closed_figures(of), true)
    }

    /// From the first month on, for as many as there are figures.
    fn line(&mut self, name: Text, role: Role, figures: Vec<Formula>, has_total: bool) -> Vec<Cell> {
        let (row, style) = (self.row, Style { is_ruled: true, ..Style::of(role, NumberFormat::Money) });
        self.row += 1;
        self.page.text(row, 0, self.page.say(name), Style { number_format: NumberFormat::Text, ..style });
        let cells: Vec<Cell> = figures
            .into_iter()
            .zip(1..)
            .map(|(figure, column)| self.page.figure(row, column, figure.without_noise(1e-9), style))
            .collect();
        (cells.len() as u16 + 1..=self.months + u16::from(!has_total))
            .for_each(|column| self.page.text(row, column, "", style));
        if has_total {
            self.page.figure(row, self.months + 1, Formula::sum(&cells), style);
        }
        cells
    }
}

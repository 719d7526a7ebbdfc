//! Summary: the whole result on one page.

mod money;
mod nearness;
mod notices;
mod steps;

use super::alternatives::Results;
use super::checks::Figures;
use super::economics::Economics;
use super::{Context, charts, checks};
use crate::plan::Fit;
use crate::report::page::{ACCENT, Cell, Digits, Formula, Look, Page, Style, Tab};
use crate::text::{Text, report, shop};
use rust_xlsxwriter::{ChartAxisLabelPosition, ChartSolidFill, ChartType};

const LAST_COLUMN: u16 = 4;
const CHART_ROWS: u32 = 11;

/// Writes the page from top to bottom.
struct Writer<'a> {
    context: &'a Context<'a>,
    page: Page<'a>,
    row: u32,
}

pub(super) fn write<'a>(context: &'a Context, figures: &Figures, results: Results, failing_checks: Cell) -> Page<'a> {
    let economics = figures.economics;
    let mut writer = Writer { context, page: Page::new(Tab::Summary, &context.theme), row: 0 };
    for (column, width) in [230.0, 120.0, 120.0, 120.0, 120.0].into_iter().enumerate() {
        writer.page.widen(column as u16, width);
    }
    let gain = writer.headline(economics, failing_checks);
    writer.notices();
    writer.composition(figures);
    writer.steps(gain, results);
    writer.against_today(figures.metal, economics);
    writer.nearness(gain, results.ideal, economics, failing_checks);
    writer.chart(economics);
    writer.page.print.unprinted_row = Some(writer.row);
    writer.section(report::CONTENTS);
    writer.page.print.is_one_page = true;
    writer.page
}

fn style(look: Look, digits: Digits) -> Style {
    Style { is_ruled: true, shows_unit: true, ..Style::of(look, digits) }
}

impl Writer<'_> {
    fn next_row(&mut self) -> u32 {
        self.row += 1;
        self.row - 1
    }

    fn paragraph(&mut self, text: &str, look: Look) {
        let row = self.next_row();
        self.page.spread(row, 0..=LAST_COLUMN, text, Style::prose(look));
    }

    fn section(&mut self, title: Text) {
        let gap = self.next_row();
        self.page.set_height(gap, 8.0);
        self.page.caption(self.row, self.context.say(title), Look::Section);
        self.row += 1;
    }

    /// A figure between its name and what it means.
    fn line(&mut self, name: Text, figure: Formula, digits: Digits, look: Look, meaning: Text) -> Cell {
        let row = self.next_row();
        self.page.text(row, 0, self.context.say(name), style(look, Digits::Text));
        let note = if look == Look::Total { Look::Shaded } else { Look::Note };
        self.page.spread(row, 2..=LAST_COLUMN, self.context.say(meaning), style(note, Digits::Prose));
        self.page.figure(row, 1, figure, style(look, digits))
    }

    fn headline(&mut self, economics: &Economics, failing_checks: Cell) -> Cell {
        let (context, language) = (self.context, self.context.theme.language);
        self.paragraph(&report::SUMMARY_TITLE.fill(language, &[&context.source.name]), Look::Title);
        let (first, last) = (&context.months[0], &context.months[context.months.len() - 1]);
        let period = if context.months.len() == 1 { first.clone() } else { format!("{first} – {last}") };
        let sheets = if context.study.fractional { report::IN_FRACTIONS } else { report::IN_WHOLE_SHEETS };
        let money = context.theme.currency.as_ref().map(|currency| report::MONEY_IN.fill(language, &[currency]));
        let facts = [Some(period), Some(context.say(sheets).to_owned()), money];
        self.paragraph(&facts.into_iter().flatten().collect::<Vec<_>>().join("  ·  "), Look::Note);
        self.overruns();

        let row = self.next_row();
        self.page.set_height(row, 46.0);
        self.page.spread(row, 0..=1, context.say(report::GAIN_OVER_TODAY), Style::text(Look::Headline));
        let gain =
            self.page.spread_figure(row, 2..=LAST_COLUMN, economics.gain, Style::of(Look::Headline, Digits::Money));

        let row = self.next_row();
        let good = if context.study.plan.fit == Fit::Kept { report::ALL_CHECKS_HOLD } else { shop::FIGURES_RECONCILE };
        let (good, bad) = (context.say(good), context.say(report::SOME_CHECK_FAILS));
        let result = if failing_checks.value == 0.0 { good } else { bad };
        let formula = format!("IF({}=0,\"{good}\",\"{bad}\")", failing_checks.address());
        self.page.verdict(row, 0, &formula, result, Style::text(Look::Good));
        self.page.set_height(row, 24.0);
        let status = Cell { row, column: 0, ..gain };
        checks::mark_unless(&mut self.page, status, status, good);
        gain
    }

    fn chart(&mut self, economics: &Economics) {
        let (first, last) = (economics.gains[0], economics.gains[economics.gains.len() - 1]);
        let mut chart =
            charts::chart(ChartType::Column, self.context.say(report::GAIN_BY_MONTH), (706, 20 * CHART_ROWS - 12));
        let series = chart.add_series().set_values(&charts::values(&mut self.page, &economics.gains)).set_gap(60);
        series.set_categories(&charts::cells(&self.page, Cell { column: 0, ..first }, Cell { column: 0, ..last }));
        series.set_format(ChartSolidFill::new().set_color(ACCENT));
        chart.x_axis().set_label_position(ChartAxisLabelPosition::Low);
        chart.y_axis().set_num_format(charts::axis_format(&economics.gains));
        chart.legend().set_hidden();
        let top = self.row;
        self.page.insert_chart(top, CHART_ROWS, chart);
        (top..top + CHART_ROWS).for_each(|row| self.page.set_height(row, 20.0));
        self.row += CHART_ROWS;
    }
}

/// Goes at the foot of the page, once it is known which tabs there are.
pub(super) fn add_links(page: &mut Page, tabs: &[Tab]) {
    for &tab in tabs {
        let row = page.next_row();
        page.link_to(row, 0, page.say(tab.name()), tab, 0);
        page.spread(row, 1..=LAST_COLUMN, page.say(tab.holds()), Style::text(Look::Note));
        page.set_height(row, 17.0);
    }
    page.spread(page.next_row(), 0..=LAST_COLUMN, page.say(report::COLOURS), Style::prose(Look::Note));
}

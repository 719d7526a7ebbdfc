//! Summary: the whole result on one page.

mod money;
mod nearness;
mod notices;
mod steps;

use super::alternatives::AlternativesTab;
use super::checks::TabCells;
use super::economics::EconomicsTab;
use super::{Context, charts, checks};
use crate::plan::Fit;
use crate::report::page::{ACCENT, Cell, Formula, NumberFormat, Page, Role, Style, Tab};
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

pub(super) fn write<'a>(
    context: &'a Context,
    figures: &TabCells,
    results: AlternativesTab,
    failing_checks: Cell,
) -> Page<'a> {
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
    writer.page.print.first_unprinted_row = Some(writer.row);
    writer.section(report::CONTENTS);
    writer.page.print.is_one_page = true;
    writer.page
}

fn style(role: Role, number_format: NumberFormat) -> Style {
    Style { is_ruled: true, shows_unit: true, ..Style::of(role, number_format) }
}

impl Writer<'_> {
    fn next_row(&mut self) -> u32 {
        self.row += 1;
        self.row - 1
    }

    fn paragraph(&mut self, text: &str, role: Role) {
        let row = self.next_row();
        self.page.merge(row, 0..=LAST_COLUMN, text, Style::wrapped(role));
    }

    fn section(&mut self, title: Text) {
        let gap = self.next_row();
        self.page.set_height(gap, 8.0);
        self.page.caption(self.row, self.context.say(title), Role::Section);
        self.row += 1;
    }

    /// A figure between its name and what it means.
    fn line(&mut self, name: Text, figure: Formula, number_format: NumberFormat, role: Role, meaning: Text) -> Cell {
        let row = self.next_row();
        self.page.text(row, 0, self.context.say(name), style(role, NumberFormat::Text));
        let note = if role == Role::Total { Role::Shaded } else { Role::Note };
        self.page.merge(row, 2..=LAST_COLUMN, self.context.say(meaning), style(note, NumberFormat::WrappedText));
        self.page.figure(row, 1, figure, style(role, number_format))
    }

    fn headline(&mut self, economics: &EconomicsTab, failing_checks: Cell) -> Cell {
        let (context, language) = (self.context, self.context.theme.language);
        self.paragraph(&report::SUMMARY_TITLE.fill(language, &[&context.input.name]), Role::Title);
        let (first, last) = (&context.months[0], &context.months[context.months.len() - 1]);
        let period = if context.months.len() == 1 { first.clone() } else { format!("{first} – {last}") };
        let sheets = if context.study.fractional { report::IN_FRACTIONS } else { report::IN_WHOLE_SHEETS };
        let money = context.theme.currency.as_ref().map(|currency| report::MONEY_IN.fill(language, &[currency]));
        let facts = [Some(period), Some(context.say(sheets).to_owned()), money];
        self.paragraph(&facts.into_iter().flatten().collect::<Vec<_>>().join("  ·  "), Role::Note);
        self.overruns();

        let row = self.next_row();
        self.page.set_height(row, 46.0);
        self.page.merge(row, 0..=1, context.say(report::GAIN_OVER_TODAY), Style::text(Role::Headline));
        let gain = self.page.merged_figure(
            row,
            2..=LAST_COLUMN,
            economics.gain,
            Style::of(Role::Headline, NumberFormat::Money),
        );

        let row = self.next_row();
        let good = if context.study.plan.fit == Fit::Kept { report::ALL_CHECKS_HOLD } else { shop::FIGURES_RECONCILE };
        let (good, bad) = (context.say(good), context.say(report::SOME_CHECK_FAILS));
        let result = if failing_checks.value == 0.0 { good } else { bad };
        let formula = format!("IF({}=0,\"{good}\",\"{bad}\")", failing_checks.address());
        self.page.text_formula(row, 0, &formula, result, Style::text(Role::Good));
        self.page.set_height(row, 24.0);
        let status = Cell { row, column: 0, ..gain };
        checks::mark_unless(&mut self.page, status, status, good);
        gain
    }

    fn chart(&mut self, economics: &EconomicsTab) {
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
        page.merge(row, 1..=LAST_COLUMN, page.say(tab.description()), Style::text(Role::Note));
        page.set_height(row, 17.0);
    }
    page.merge(page.next_row(), 0..=LAST_COLUMN, page.say(report::COLOURS), Style::wrapped(Role::Note));
}

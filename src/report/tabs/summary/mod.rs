//! Summary: the whole result on one page. [`write()`] lists its sections from top to bottom.

mod money;
mod nearness;
mod notices;
mod steps;
mod writer;

use super::alternatives::AlternativesTab;
use super::tab_cells::TabCells;
use super::{Context, charts, checks};
use crate::plan::Fit;
use crate::report::page::{ACCENT, Audience, Cell, NumberFormat, Page, Role, Style, Tab};
use crate::text::{report, shop};
use rust_xlsxwriter::{ChartAxisLabelPosition, ChartSolidFill, ChartType};
use std::ops::Range;
use writer::{LAST_COLUMN, SummaryWriter};

const CHART_ROWS: u32 = 11;
/// Below the title, for links to the tabs that most readers want.
const LINK_ROWS: Range<u32> = 2..4;

pub(super) fn write<'a>(
    context: &'a Context,
    cells: &TabCells,
    alternatives: AlternativesTab,
    failing_checks: Cell,
) -> Page<'a> {
    let economics = &cells.economics;
    let mut writer = SummaryWriter::new(context);
    write_title(&mut writer);
    writer.row = LINK_ROWS.end;
    notices::write_draft(&mut writer);
    notices::write_overruns(&mut writer);
    let gain = write_gain(&mut writer, economics.gain);
    writer.page.names.push(("Gain", gain));
    write_state_of_checks(&mut writer, failing_checks);
    notices::write(&mut writer);
    money::write_composition(&mut writer, cells);
    steps::write(&mut writer, gain, alternatives);
    money::write_against_today(&mut writer, &cells.metal.total, economics);
    nearness::write(&mut writer, gain, alternatives.ideal, economics, failing_checks);
    write_chart(&mut writer, &economics.gains);

    // The table of contents is not printed. `add_links` fills it in.
    writer.page.print.first_unprinted_row = Some(writer.row);
    writer.section(report::CONTENTS);
    writer.page.print.is_one_page = true;
    writer.page
}

fn write_title(writer: &mut SummaryWriter) {
    let context = writer.context;
    writer.paragraph(&context.fill(report::SUMMARY_TITLE, &[&context.input.name]), Role::Title);

    let period = match context.months.as_slice() {
        [first, .., last] => format!("{first} – {last}"),
        one_month => one_month[0].clone(),
    };
    let sheets = if context.study.fractional { report::IN_FRACTIONS } else { report::IN_WHOLE_SHEETS };
    let mut facts = vec![period, context.say(sheets).to_owned()];
    if let Some(currency) = &context.theme.currency {
        facts.push(context.fill(report::MONEY_IN, &[currency]));
    }
    writer.paragraph(&facts.join("  ·  "), Role::Note);
}

fn write_gain(writer: &mut SummaryWriter, gain: Cell) -> Cell {
    let row = writer.take_row();
    let page = &mut writer.page;
    page.set_height(row, 46.0);
    page.merge(row, 0..=1, page.say(report::GAIN_OVER_TODAY), Style::text(Role::Headline));
    page.merged_figure(row, 2..=LAST_COLUMN, gain, Style::of(Role::Headline, NumberFormat::Money))
}

/// Says in green that all checks hold, and turns red once one fails.
fn write_state_of_checks(writer: &mut SummaryWriter, failing_checks: Cell) {
    let context = writer.context;
    // A plan over its limits must not be told that all is well, so it gets other words.
    let good = if context.study.plan.fit == Fit::Kept { report::ALL_CHECKS_HOLD } else { shop::FIGURES_RECONCILE };
    let good = context.say(good);
    let bad = context.say(report::SOME_CHECK_FAILS);
    let formula = format!("IF({}=0,\"{good}\",\"{bad}\")", failing_checks.address());
    let result = if failing_checks.value == 0.0 { good } else { bad };

    let row = writer.take_row();
    writer.page.text_formula(row, 0, &formula, result, Style::text(Role::Good));
    writer.page.set_height(row, 24.0);
    let cell = Cell { tab: Tab::Summary, row, column: 0, value: 0.0 };
    checks::mark_unless(&mut writer.page, cell, cell, good);
}

fn write_chart(writer: &mut SummaryWriter, gains: &[Cell]) {
    let page = &mut writer.page;
    let mut chart = charts::chart(ChartType::Column, page.say(report::GAIN_BY_MONTH), 706, 20 * CHART_ROWS - 12);
    let series = chart.add_series().set_values(&charts::values(page, gains)).set_gap(60);
    series.set_categories(&charts::beside(page, gains, 0));
    series.set_format(ChartSolidFill::new().set_color(ACCENT));
    chart.x_axis().set_label_position(ChartAxisLabelPosition::Low);
    chart.y_axis().set_num_format(charts::axis_format(gains));
    chart.legend().set_hidden();

    page.insert_chart(writer.row, CHART_ROWS, chart);
    for row in writer.row..writer.row + CHART_ROWS {
        page.set_height(row, 20.0);
    }
    writer.row += CHART_ROWS;
}

/// Writes the links at the head of the page and the table of contents at its foot, once it is known which tabs there are.
pub(super) fn add_links(page: &mut Page, tabs: &[Tab]) {
    let places = LINK_ROWS.flat_map(|row| (0..=LAST_COLUMN).map(move |column| (row, column)));
    LINK_ROWS.for_each(|row| page.set_height(row, 4.0));
    for (&tab, (row, column)) in tabs.iter().filter(|tab| tab.audience() != Audience::Auditor).zip(places) {
        page.link_to(row, column, &format!("{} ›", page.say(tab.name())), tab, 0);
        page.set_height(row, 20.0);
    }

    for &tab in tabs {
        let row = page.next_row();
        page.link_to(row, 0, page.say(tab.name()), tab, 0);
        page.merge(row, 1..=LAST_COLUMN, page.say(tab.description()), Style::text(Role::Note));
        page.set_height(row, 17.0);
    }
    page.merge(page.next_row(), 0..=LAST_COLUMN, page.say(report::COLOURS), Style::wrapped(Role::Note));
}

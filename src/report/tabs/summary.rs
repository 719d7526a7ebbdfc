//! Summary: the whole result on one page.

use super::economics::Economics;
use super::metal::{Metal, Pair};
use super::{Context, charts, checks};
use crate::plan::Ending;
use crate::report::page::{ACCENT, Cell, Digits, Formula, Look, Page, SOLVER_DUST, Style, Tab};
use crate::text::{Text, names, report};
use rust_xlsxwriter::{ChartAxisLabelPosition, ChartSolidFill, ChartType};

const LAST_COLUMN: u16 = 4;
const MOST_WARNINGS: usize = 4;
const CHART_ROWS: u32 = 11;

/// Writes the page from top to bottom.
struct Writer<'a> {
    context: &'a Context<'a>,
    page: Page<'a>,
    row: u32,
}

pub(super) fn write<'a>(
    context: &'a Context,
    metal: &Metal,
    economics: &Economics,
    ideal_result: Cell,
    failing_checks: Cell,
) -> Page<'a> {
    let mut writer = Writer { context, page: Page::new(Tab::Summary, &context.theme), row: 0 };
    for (column, width) in [230.0, 120.0, 120.0, 120.0, 120.0].into_iter().enumerate() {
        writer.page.widen(column as u16, width);
    }
    let gain = writer.headline(economics, failing_checks);
    writer.warnings();
    writer.composition(economics);
    writer.against_today(metal, economics);
    writer.nearness(gain, ideal_result, economics, failing_checks);
    writer.chart(economics);
    writer.links();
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

        let row = self.next_row();
        self.page.set_height(row, 46.0);
        self.page.spread(row, 0..=1, context.say(report::GAIN_OVER_TODAY), Style::text(Look::Headline));
        let gain =
            self.page.spread_figure(row, 2..=LAST_COLUMN, economics.gain, Style::of(Look::Headline, Digits::Money));

        let row = self.next_row();
        let (good, bad) = (context.say(report::ALL_CHECKS_HOLD), context.say(report::SOME_CHECK_FAILS));
        let result = if failing_checks.value == 0.0 { good } else { bad };
        let formula = format!("IF({}=0,\"{good}\",\"{bad}\")", failing_checks.address());
        self.page.formula(row, 0, &formula, result.to_owned(), Style::text(Look::Good));
        self.page.set_height(row, 24.0);
        let status = Cell { row, column: 0, ..gain };
        checks::mark_unless(&mut self.page, status, status, good);
        gain
    }

    fn warnings(&mut self) {
        let (warnings, language) = (self.context.source.warnings, self.context.theme.language);
        if warnings.is_empty() {
            return;
        }
        self.section(report::WARNINGS);
        warnings.iter().take(MOST_WARNINGS).for_each(|warning| self.paragraph(&warning.located(language), Look::Body));
        if warnings.len() > MOST_WARNINGS {
            self.paragraph(&report::MORE_WARNINGS.fill(language, &[&warnings.len()]), Look::Bad);
        }
    }

    fn composition(&mut self, economics: &Economics) {
        self.section(report::COMPOSITION);
        let mut money = |name, figure: Formula, look, meaning| self.line(name, figure, Digits::Money, look, meaning);
        let avoided =
            money(report::WASTE_AVOIDED, economics.waste_avoided.into(), Look::Body, report::WASTE_AVOIDED_IS);
        let cheaper = economics
            .cheaper_metal
            .map(|cell| money(report::CHEAPER_METAL, cell.into(), Look::Body, report::CHEAPER_METAL_IS));
        let extra = money(names::EXTRA_COST, -economics.extra_cost, Look::Body, report::EXTRA_COST_IS);
        let saving = money(report::CUTTING_SAVING, avoided.plus(cheaper) + extra, Look::Strong, report::BLANK);
        let credit =
            money(report::PROCESS_CREDIT, economics.process_credit.into(), Look::Body, report::PROCESS_CREDIT_IS);
        let charge = money(report::CARRY_CHARGE, -economics.carry_charge, Look::Body, report::CARRY_CHARGE_IS);
        let profit = money(report::PROFIT, saving + credit + charge, Look::Strong, report::BLANK);
        let leftovers = money(report::LEFTOVER_COST, -economics.leftover_cost, Look::Body, report::LEFTOVER_COST_IS);
        let today = money(
            report::LEFTOVER_COST_TODAY,
            economics.leftover_cost_today.into(),
            Look::Body,
            report::LEFTOVER_COST_TODAY_IS,
        );
        money(report::GAIN, profit + leftovers + today, Look::Total, report::BLANK);
    }

    fn against_today(&mut self, metal: &Metal, economics: &Economics) {
        self.section(report::AGAINST_TODAY);
        let both = |pair: Pair| [Formula::from(pair.today), pair.plan.into()];
        let used = |weight: Pair| {
            [
                Formula::from(metal.blanks_weight.today).share_of(weight.today),
                Formula::from(metal.blanks_weight.plan).share_of(weight.plan),
            ]
        };
        let lines = [
            (report::SHEETS, Digits::Count, Some(both(metal.sheets))),
            (
                report::METAL_WEIGHT,
                Digits::Tonnes,
                metal.weight.map(|weight| [weight.today / 1000.0, weight.plan / 1000.0]),
            ),
            (report::METAL_COST, Digits::Money, metal.cost.map(both)),
            (report::SCRAP_VALUE, Digits::Money, metal.scrap_value.map(both)),
            (report::UTILISATION, Digits::Percent, metal.weight.map(used)),
            (names::WASTE_COST, Digits::Money, Some(both(metal.waste_cost))),
            (
                report::PEAK_STOCK,
                Digits::Money,
                Some([Formula::highest(&economics.stocks_today), Formula::highest(&economics.stocks)]),
            ),
        ];
        let row = self.next_row();
        for (name, column) in
            [report::BLANK, report::TODAY, report::THIS_PLAN, report::CHANGE, report::CHANGE_SHARE].into_iter().zip(0..)
        {
            self.page.text(row, column, self.context.say(name), Style::of(Look::Heading, Digits::Plain));
        }
        for (name, digits, [today, plan]) in
            lines.into_iter().filter_map(|(name, digits, figures)| Some((name, digits, figures?)))
        {
            let (row, cell) = (self.next_row(), style(Look::Body, digits));
            self.page.text(row, 0, self.context.say(name), style(Look::Body, Digits::Text));
            let (today, plan) = (self.page.figure(row, 1, today, cell), self.page.figure(row, 2, plan, cell));
            let change = self.page.figure(row, 3, plan - today, style(Look::Strong, digits));
            if digits == Digits::Percent || name == report::PEAK_STOCK || today.value == 0.0 {
                self.page.text(row, 4, "", cell);
            } else {
                self.page.figure(row, 4, Formula::from(change).share_of(today), style(Look::Body, Digits::Percent));
            }
        }
        if metal.weight.is_none() {
            self.paragraph(self.context.say(report::NO_SHEET_WEIGHTS), Look::Note);
        }
    }

    fn nearness(&mut self, gain: Cell, ideal_result: Cell, economics: &Economics, failing_checks: Cell) {
        let (study, verdict) = (self.context.study, &self.context.verdict);
        self.section(report::NEARNESS);
        let from_ideal = ideal_result + economics.leftover_cost_today;
        let (bound, meaning) = if study.is_best_by_counting && from_ideal.value > verdict.bound * (1.0 + 1e-7) + 1e-9 {
            (gain.into(), report::BOUND_BY_COUNTING)
        } else if study.ideal_is_proven {
            (from_ideal, if study.plant.settings.generate { report::BOUND_OVER_LAYOUTS } else { report::BOUND_IS })
        } else {
            (Formula::from(study.ideal_bound) + economics.leftover_cost_today, report::BOUND_UNPROVEN)
        };
        // The bound was found for the audited figures, and says nothing once they have been changed.
        let while_checks_hold = |figure: Formula| {
            Formula::call(format!("IF({}=0,{},\"?\")", failing_checks.address(), figure.text), figure.value)
        };
        let bound = self.line(report::BOUND, while_checks_hold(bound), Digits::Money, Look::Body, meaning);
        let (look, meaning) = match (verdict.is_optimal, study.ending) {
            (true, _) => (Look::Strong, report::IS_OPTIMAL),
            (_, Ending::Finished) => (Look::Body, report::GAP_IS),
            _ => (Look::Bad, report::GAP_UNPROVEN),
        };
        let gap = self.line(
            report::GAP,
            while_checks_hold((bound - gain).without_dust(SOLVER_DUST)),
            Digits::Money,
            look,
            meaning,
        );
        self.line(
            report::GAP_SHARE,
            while_checks_hold(Formula::from(gap).share_of(bound)),
            Digits::FinePercent,
            Look::Body,
            report::BLANK,
        );
    }

    fn chart(&mut self, economics: &Economics) {
        let (first, last) = (economics.gains[0], economics.gains[economics.gains.len() - 1]);
        let mut chart =
            charts::chart(ChartType::Column, self.context.say(report::GAIN_BY_MONTH), (706, 20 * CHART_ROWS - 12));
        let series = chart.add_series().set_values(&charts::cells(&self.page, first, last)).set_gap(60);
        series.set_categories(&charts::cells(&self.page, Cell { column: 0, ..first }, Cell { column: 0, ..last }));
        series.set_format(ChartSolidFill::new().set_color(ACCENT));
        chart.x_axis().set_label_position(ChartAxisLabelPosition::Low);
        chart.y_axis().set_num_format(charts::axis_format(&economics.gains));
        chart.legend().set_hidden();
        let top = self.row;
        self.page.insert_chart(top, CHART_ROWS, &chart);
        (top..top + CHART_ROWS).for_each(|row| self.page.set_height(row, 20.0));
        self.row += CHART_ROWS;
    }

    fn links(&mut self) {
        self.section(report::CONTENTS);
        let contents = [
            report::CUTTING_PLAN_HOLDS,
            report::LAYOUTS_HOLDS,
            report::CARRYOVER_HOLDS,
            report::STOCK_HOLDS,
            report::METAL_HOLDS,
            report::ECONOMICS_HOLDS,
            report::ALTERNATIVES_HOLDS,
            report::PATTERNS_HOLDS,
            report::PRICES_HOLDS,
            report::PARTS_HOLDS,
            report::CHECKS_HOLDS,
        ];
        for (&tab, holds) in Tab::REPORT[1..].iter().zip(contents) {
            let row = self.next_row();
            self.page.link_to(row, 0, self.context.say(tab.name()), tab, 0);
            self.page.spread(row, 1..=LAST_COLUMN, self.context.say(holds), Style::text(Look::Note));
            self.page.set_height(row, 17.0);
        }
        self.paragraph(self.context.say(report::COLOURS), Look::Note);
    }
}

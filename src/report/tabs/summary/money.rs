//! From the cash saved to the gain, and the plan beside today.

use super::{Writer, style};
use crate::fields::Field;
use crate::plant::Pattern;
use crate::report::page::{Cell, Formula, NumberFormat, Role, Style};
use crate::report::tabs::checks::TabCells;
use crate::report::tabs::economics::EconomicsTab;
use crate::report::tabs::metal::{MetalLine, PlanAndToday};
use crate::text::{Text, report, shop};

impl Writer<'_> {
    fn money(&mut self, name: Text, figure: impl Into<Formula>, meaning: Text) -> Cell {
        self.line(name, figure.into(), NumberFormat::Money, Role::Body, meaning)
    }

    pub(super) fn composition(&mut self, figures: &TabCells) {
        let TabCells { parts, closing, today, metal, economics, .. } = figures;
        let plant = self.context.plant;
        self.section(report::COMPOSITION);
        let at_cost = |blanks: &[Cell]| Formula::sum_product(&[blanks, &parts.column(|part| part.cost)]);
        let more_blanks = at_cost(&closing.leftovers) - at_cost(&today.surpluses[today.surpluses.len() - 1]);
        let on_blanks = economics.waste_avoided.plus(economics.cheaper_metal);

        let mut cash = match metal.cost.zip(metal.scrap_value) {
            Some((cost, scrap)) => vec![
                self.money(report::METAL_SAVED, cost.today - cost.plan, report::METAL_SAVED_IS),
                self.money(report::SCRAP_FORGONE, scrap.plan - scrap.today, report::SCRAP_FORGONE_IS),
            ],
            None => vec![self.money(
                report::NET_METAL_SAVED,
                on_blanks.clone() - more_blanks.clone(),
                report::NET_METAL_SAVED_IS,
            )],
        };
        let from_prices = (cash.len() > 1).then(|| Formula::add_up(cash.clone()));
        cash.push(self.money(Field::ExtraCost.name(), -economics.extra_cost, report::EXTRA_COST_IS));
        cash.extend(
            economics
                .set_up_cost
                .map(|cost| self.money(shop::SET_UPS_SAVED, cost.today - cost.plan, shop::SET_UPS_SAVED_IS)),
        );
        let cash =
            self.line(report::CASH_SAVED, Formula::sum(&cash), NumberFormat::Money, Role::Total, report::CASH_SAVED_IS);

        let mut terms = vec![cash, self.money(report::MORE_BLANKS, more_blanks, report::MORE_BLANKS_IS)];
        let is_typed = |pattern: &Pattern| pattern.stated_waste_cost.is_some();
        let has_typed_costs =
            plant.patterns.iter().any(is_typed) || plant.parts.iter().any(|part| part.stated_cost.is_some());
        if let Some(from_prices) = from_prices.filter(|_| has_typed_costs) {
            terms.push(self.money(report::TYPED_COSTS, on_blanks - from_prices - terms[1], report::TYPED_COSTS_IS));
        }
        terms.extend([
            self.money(report::PROCESS_CREDIT, economics.process_credit, report::PROCESS_CREDIT_IS),
            self.money(report::CARRY_CHARGE, -economics.carry_charge, report::CARRY_CHARGE_IS),
            self.money(report::LEFTOVER_COST, -economics.leftover_cost, report::LEFTOVER_COST_IS),
            self.money(report::LEFTOVER_COST_TODAY, economics.leftover_cost_today, report::LEFTOVER_COST_TODAY_IS),
        ]);
        self.line(report::GAIN, Formula::sum(&terms), NumberFormat::Money, Role::Total, report::BLANK);
    }

    pub(super) fn against_today(&mut self, metal: &MetalLine, economics: &EconomicsTab) {
        self.section(report::AGAINST_TODAY);
        let both = |pair: PlanAndToday| [Formula::from(pair.today), pair.plan.into()];
        let used = |weight: PlanAndToday| {
            [
                Formula::from(metal.blanks_weight.today).share_of(weight.today),
                Formula::from(metal.blanks_weight.plan).share_of(weight.plan),
            ]
        };
        let ton = if self.context.theme.units.pounds { 2000.0 } else { 1000.0 };
        let lines = [
            (report::SHEETS, NumberFormat::Count, Some(both(metal.sheets))),
            (shop::RUNS, NumberFormat::Whole, (!self.context.study.fractional).then(|| both(economics.runs))),
            (Field::SetUpCost.name(), NumberFormat::Money, economics.set_up_cost.map(both)),
            (
                report::METAL_WEIGHT,
                NumberFormat::Tonnes,
                metal.weight.map(|weight| [weight.today / ton, weight.plan / ton]),
            ),
            (report::METAL_COST, NumberFormat::Money, metal.cost.map(both)),
            (report::SCRAP_VALUE, NumberFormat::Money, metal.scrap_value.map(both)),
            (report::UTILISATION, NumberFormat::Percent, metal.weight.map(used)),
            (Field::WasteCost.name(), NumberFormat::Money, Some(both(metal.waste_cost))),
            (report::PEAK_STOCK, NumberFormat::Money, Some(economics.peak_stock.clone())),
        ];
        let row = self.next_row();
        for (name, column) in
            [report::BLANK, report::TODAY, report::THIS_PLAN, report::CHANGE, report::CHANGE_SHARE].into_iter().zip(0..)
        {
            self.page.text(row, column, self.context.say(name), Style::of(Role::Heading, NumberFormat::General));
        }
        for (name, number_format, [today, plan]) in
            lines.into_iter().filter_map(|(name, number_format, figures)| Some((name, number_format, figures?)))
        {
            let (row, cell) = (self.next_row(), style(Role::Body, number_format));
            self.page.text(row, 0, self.context.say(name), style(Role::Body, NumberFormat::Text));
            let (today, plan) = (self.page.figure(row, 1, today, cell), self.page.figure(row, 2, plan, cell));
            let change = self.page.figure(row, 3, plan - today, style(Role::Strong, number_format));
            if number_format == NumberFormat::Percent || name == report::PEAK_STOCK || today.value == 0.0 {
                self.page.text(row, 4, "", cell);
            } else {
                self.page.figure(
                    row,
                    4,
                    Formula::from(change).share_of(today),
                    style(Role::Body, NumberFormat::Percent),
                );
            }
        }
        if metal.weight.is_none() {
            self.paragraph(self.context.say(report::NO_SHEET_WEIGHTS), Role::Note);
        }
    }
}

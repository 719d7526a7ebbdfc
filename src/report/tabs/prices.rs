//! Prices: what one more blank needed would add to the ideal plan's profit.

use super::Context;
use crate::fields::Field;
use crate::plan::Fit;
use crate::report::page::{HEADING_ROW, NumberFormat, Page, Role, Tab};
use crate::text::report;
use std::collections::HashSet;

pub(super) fn write<'a>(context: &'a Context) -> Option<Page<'a>> {
    if context.study.ideal.fit != Fit::Kept {
        return None;
    }
    let Context { plant, study, .. } = *context;
    let currency = plant.settings.currency.as_ref().map(|currency| format!(" ({currency})")).unwrap_or_default();
    let mut note = context.fill(report::PRICES_NOTE, &[&currency]);
    if !study.ideal_is_proven {
        note = format!("{note} {}", context.say(report::PRICES_UNPROVEN));
    }
    let mut page = Page::titled(Tab::Prices, &context.theme, &note);

    // Where the factory pattern is cut anyway, one more blank comes from it and saves nothing. Such a zero is named.
    let factory_flows = study.ideal.flows.iter().filter(|flow| plant[flow.pattern].is_factory());
    let topped_up: HashSet<_> = factory_flows.map(|flow| (flow.part, flow.cut)).collect();

    let mut table = page.table(HEADING_ROW);
    table.declare(Field::Part, NumberFormat::Text);
    if context.has_names {
        table.declare(Field::Name, NumberFormat::Text);
    }
    table.declare_months(&context.months, NumberFormat::UnitMoney);
    for (part, prices) in plant.part_ids().zip(&study.prices) {
        let mut line = table.line(Role::Body);
        context.name_part(&mut line, part);
        for (month, (name, price)) in context.months.iter().zip(prices).enumerate() {
            match *price {
                Some(0.0) if topped_up.contains(&(part, month)) => {
                    line.with_role(Role::Shaded, |line| line.figure(name, 0.0, NumberFormat::FactoryPrice));
                }
                Some(price) => {
                    line.figure(name, price, NumberFormat::UnitMoney);
                }
                None => {}
            }
        }
    }
    table.add_filter();
    page.freeze(HEADING_ROW, 1);
    Some(page)
}

//! Supply: the working from the sheets that are cut to those that are bought, for the plan and for today's way.
//!
//! It goes by running totals: what is cut so far, less what is available so far, rounded up to whole bundles and
//! to the minimum order.

use super::Context;
use super::comparison::PlanAndToday;
use super::metal::SheetsIssued;
use super::parts::PartsTab;
use crate::fields::Field;
use crate::plant::{MaterialId, Supply};
use crate::report::page::{Cell, Formula, HEADING_ROW, NumberFormat, Page, Role, Tab, Table};
use crate::text::{Text, supply as words};
use std::collections::BTreeMap;

/// The sheets to buy, by material and month.
pub(super) type SheetsBought = BTreeMap<MaterialId, Vec<PlanAndToday>>;

/// The names of the three lines that lead to the sheets bought.
struct LineNames {
    cut_so_far: Text,
    bought_so_far: Text,
    bought: Text,
}

const FOR_THE_PLAN: LineNames =
    LineNames { cut_so_far: words::CUT_SO_FAR, bought_so_far: words::BOUGHT_SO_FAR, bought: words::BOUGHT };
const FOR_TODAY: LineNames = LineNames {
    cut_so_far: words::CUT_SO_FAR_TODAY,
    bought_so_far: words::BOUGHT_SO_FAR_TODAY,
    bought: words::BOUGHT_TODAY,
};

pub(super) fn write<'a>(
    context: &'a Context,
    parts: &PartsTab,
    issued: &SheetsIssued,
) -> Option<(Page<'a>, SheetsBought)> {
    let plant = context.plant;
    if plant.materials.iter().all(|material| material.supply.is_none()) {
        return None;
    }
    let mut page = context.page(Tab::Supply, words::SUPPLY_NOTE);
    let mut table = page.table(HEADING_ROW);
    let mut bought = SheetsBought::new();
    for id in plant.material_ids() {
        let Some(supply) = &plant[id].supply else { continue };
        let bundle = parts.material_extras[id.0].get(&Field::Bundle).copied();
        let minimum = parts.material_extras[id.0].get(&Field::MinimumOrder).copied();
        let mut writer = MaterialWriter { context, table: &mut table, id, bundle, minimum };
        let available = writer.available(supply);
        let plan = writer.bought(&available, FOR_THE_PLAN, |month| Some(issued.get(&(month, Some(id)))?.plan));
        let today = writer.bought(&available, FOR_TODAY, |month| Some(issued.get(&(month, Some(id)))?.today));
        bought.insert(id, plan.into_iter().zip(today).map(|(plan, today)| PlanAndToday { plan, today }).collect());
    }
    page.freeze(HEADING_ROW, 2);
    Some((page, bought))
}

/// Writes one material's lines.
struct MaterialWriter<'w, 'p, 'a> {
    context: &'w Context<'w>,
    table: &'w mut Table<'p, 'a>,
    id: MaterialId,
    bundle: Option<Cell>,
    minimum: Option<Cell>,
}

impl MaterialWriter<'_, '_, '_> {
    fn line(
        &mut self,
        name: Text,
        role: Role,
        number_format: NumberFormat,
        figure: impl FnMut(usize, Option<Cell>) -> Formula,
    ) -> Vec<Cell> {
        let mut line = self.table.continuation_line();
        line.with_role(Role::Repeat, |line| line.text(Field::Material, &self.context.plant[self.id].code));
        line.role = role;
        line.say(words::LINE, name);
        line.by_month(&self.context.months, number_format, figure)
    }

    /// Writes the store and the deliveries that are due, and returns the whole sheets that they come to so far.
    fn available(&mut self, supply: &Supply) -> Vec<Cell> {
        let code = &self.context.plant[self.id].code;
        let months = &self.context.months;
        let is_whole = supply.deliveries.iter().chain([&supply.in_store]).all(|sheets| sheets.fract() == 0.0);
        let number_format = if is_whole { NumberFormat::Whole } else { NumberFormat::TwoDecimals };
        let mut line = self.table.line(Role::Body);
        line.with_role(Role::Strong, |line| line.text(Field::Material, code));
        line.say(words::LINE, words::IN_STORE);
        line.table.declare_months(months, number_format);
        let in_store = line.given(&months[0], supply.in_store, number_format);
        drop(line);
        let mut line = self.table.continuation_line();
        line.with_role(Role::Repeat, |line| line.text(Field::Material, code));
        line.say(words::LINE, words::DUE);
        let due = line.given_by_month(months, &supply.deliveries, number_format);
        drop(line);
        self.line(words::AVAILABLE, Role::Body, NumberFormat::Whole, |month, _| {
            (in_store + Formula::sum(&due[..=month])).rounded_down_whole()
        })
    }

    /// Returns the sheets to buy in each month. `issued` gives a month's cell on the Metal tab, where it cuts any.
    fn bought(&mut self, available: &[Cell], names: LineNames, issued: impl Fn(usize) -> Option<Cell>) -> Vec<Cell> {
        let cut = self.line(names.cut_so_far, Role::Body, NumberFormat::Count, |month, before| {
            Formula::add_up(before.into_iter().chain(issued(month)))
        });
        let bundle = self.bundle;
        let minimum = self.minimum;
        let in_bundles = |sheets: Formula| match bundle {
            Some(bundle) => (sheets / bundle).rounded_up_whole() * bundle,
            None => sheets.rounded_up_whole(),
        };
        let so_far = self.line(names.bought_so_far, Role::Body, NumberFormat::Whole, |month, before| {
            if let Some(minimum) = minimum {
                let short = || match before {
                    Some(before) => cut[month] - available[month] - before,
                    None => cut[month] - available[month],
                };
                let order = short().rounded_up_whole().if_positive(minimum).at_least(short());
                return in_bundles(order).plus(before);
            }
            let needed = in_bundles((cut[month] - available[month]).at_least_zero());
            // A later delivery does not undo a purchase.
            match before {
                Some(before) => needed.at_least(before),
                None => needed,
            }
        });
        self.line(names.bought, Role::Shaded, NumberFormat::Whole, |month, _| Formula::increase(&so_far, month))
    }
}

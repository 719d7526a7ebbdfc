//! Supply: the working from the sheets that are cut to those that are bought.

use super::Context;
use super::metal::{PlanAndToday, SheetsIssued};
use super::parts::PartsTab;
use crate::fields::Field;
use crate::plant::{MaterialId, Supply};
use crate::report::page::{Cell, Formula, HEADING_ROW, NumberFormat, Page, Role, Tab, Table};
use crate::text::{Text, supply as words};
use std::collections::BTreeMap;

/// The sheets to buy, by material and month.
pub(super) type SheetsBought = BTreeMap<MaterialId, Vec<PlanAndToday>>;

pub(super) fn write<'a>(
    context: &'a Context,
    parts: &PartsTab,
    issues: &SheetsIssued,
) -> Option<(Page<'a>, SheetsBought)> {
    let plant = context.plant;
    let supplies: Vec<_> = plant.material_ids().filter_map(|id| Some((id, plant[id].supply.as_ref()?))).collect();
    if supplies.is_empty() {
        return None;
    }
    let mut page = context.page(Tab::Supply, words::SUPPLY_NOTE);
    let mut table = page.table(HEADING_ROW);
    let mut bought = SheetsBought::new();
    for (id, supply) in supplies {
        let mut writer =
            Writer { context, table: &mut table, id, bundle: parts.material_extras[id.0].get(&Field::Bundle).copied() };
        let available = writer.available(supply);
        let issued = |month: usize| issues.get(&(month, Some(id)));
        let plan = writer.bought(&available, [words::CUT_SO_FAR, words::BOUGHT_SO_FAR, words::BOUGHT], |month| {
            Some(issued(month)?.plan)
        });
        let names = [words::CUT_SO_FAR_TODAY, words::BOUGHT_SO_FAR_TODAY, words::BOUGHT_TODAY];
        let today = writer.bought(&available, names, |month| Some(issued(month)?.today));
        bought.insert(id, plan.into_iter().zip(today).map(|(plan, today)| PlanAndToday { plan, today }).collect());
    }
    page.freeze(HEADING_ROW, 2);
    Some((page, bought))
}

/// Of one material's lines.
struct Writer<'w, 'p, 'a> {
    context: &'w Context<'w>,
    table: &'w mut Table<'p, 'a>,
    id: MaterialId,
    bundle: Option<Cell>,
}

impl Writer<'_, '_, '_> {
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

    fn available(&mut self, supply: &Supply) -> Vec<Cell> {
        let (code, months) = (&self.context.plant[self.id].code, &self.context.months);
        let is_whole = supply.deliveries.iter().chain([&supply.in_store]).all(|sheets| sheets.fract() == 0.0);
        let number_format = if is_whole { NumberFormat::Whole } else { NumberFormat::TwoDecimals };
        let mut line = self.table.line(Role::Body);
        line.with_role(Role::Strong, |line| line.text(Field::Material, code));
        line.say(words::LINE, words::IN_STORE);
        months.iter().for_each(|month| _ = line.table.declare(month, number_format));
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

    fn bought(&mut self, available: &[Cell], names: [Text; 3], issued: impl Fn(usize) -> Option<Cell>) -> Vec<Cell> {
        let cut = self.line(names[0], Role::Body, NumberFormat::Count, |month, before| {
            Formula::add_up(before.into_iter().chain(issued(month)))
        });
        let bundle = self.bundle;
        let so_far = self.line(names[1], Role::Body, NumberFormat::Whole, |month, before| {
            let short = (cut[month] - available[month]).at_least_zero();
            let needed = match bundle {
                Some(bundle) => (short / bundle).rounded_up_whole() * bundle,
                None => short.rounded_up_whole(),
            };
            before.map_or(needed.clone(), |before| needed.at_least(before))
        });
        let step = |month: usize| if month == 0 { so_far[0].into() } else { so_far[month] - so_far[month - 1] };
        self.line(names[2], Role::Shaded, NumberFormat::Whole, |month, _| step(month))
    }
}

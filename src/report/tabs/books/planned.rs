//! What the stock of each planned month is worth.

use crate::fields::Field;
use crate::plant::{LimitKind, MaterialId};
use crate::report::page::{Cell, Formula, NumberFormat, Page, Role};
use crate::report::tabs::Context;
use crate::report::tabs::metal::SheetsIssued;
use crate::report::tabs::parts::PartsTab;
use crate::report::tabs::stock::StockTab;
use crate::report::tabs::supply::SheetsBought;
use crate::text::{books, supply};

/// The cells of the other tabs.
pub(in crate::report::tabs) struct Stocks<'s> {
    pub parts: &'s PartsTab,
    pub stock: &'s StockTab,
    pub issues: &'s SheetsIssued,
    pub bought: Option<&'s SheetsBought>,
}

/// By planned month: of the blanks, and of the sheets.
pub(super) fn values(page: &mut Page, context: &Context, stocks: &Stocks) -> Vec<[Formula; 2]> {
    let (plant, top) = (context.plant, page.next_row() + 1);
    page.caption(top, context.say(books::PLANNED_STOCKS), Role::Section);
    let mut table = page.table(top + 1);
    let mut lines: [Vec<Vec<Cell>>; 2] = Default::default();
    for (part, balance) in plant.part_ids().zip(&stocks.stock.parts) {
        let mut line = table.line(Role::Body);
        line.say(Field::Kind, books::BLANKS);
        line.text(supply::LINE, &plant[part].code);
        let blanks = |month: usize| balance.closings[month].plus(balance.reserves.get(month).copied());
        lines[0].push(
            line.by_month(&context.months, NumberFormat::Money, |month, _| blanks(month) * stocks.parts.of(part).cost),
        );
    }
    for id in plant.material_ids() {
        let (Some(price), Some(arrivals)) = (stocks.parts.materials[id.0].price, arrivals(context, id)) else {
            continue;
        };
        let mut line = table.line(Role::Body);
        line.say(Field::Kind, books::STEEL);
        line.text(supply::LINE, &plant[id].code);
        lines[1].push(line.by_month(&context.months, NumberFormat::Money, |month, before| {
            let bought = stocks.bought.and_then(|bought| Some(bought.get(&id)?[month].plan.into()));
            let come = Formula::add_up([Formula::from(arrivals[month])].into_iter().chain(bought));
            let change = stocks.issues.get(&(month, Some(id))).map_or(come.clone(), |issue| come - issue.plan) * price;
            before.map_or(change.clone(), |before| before + change)
        }));
    }
    let sum =
        |lines: &Vec<Vec<Cell>>, month: usize| Formula::sum(&lines.iter().map(|line| line[month]).collect::<Vec<_>>());
    (0..context.months.len()).map(|month| lines.each_ref().map(|lines| sum(lines, month))).collect()
}

/// By month, the store with the first: the sheets that come without a purchase. None where they are not counted.
fn arrivals(context: &Context, id: MaterialId) -> Option<Vec<f64>> {
    let plant = context.plant;
    let so_far: Vec<f64> = match &plant[id].supply {
        Some(supply) => (0..plant.months()).map(|month| supply.through(month)).collect(),
        None => plant.limits.iter().find(|limit| limit.kind == LimitKind::Sheets(id))?.most.clone(),
    };
    Some(so_far.iter().zip([0.0].iter().chain(&so_far)).map(|(now, before)| now - before).collect())
}

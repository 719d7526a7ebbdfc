//! Carryover: the blanks that wait in stock, the paper's y.

use super::Context;
use super::parts::PartsTab;
use super::patterns::PatternsTab;
use crate::fields::Field;
use crate::plan::Flow;
use crate::plant::PartId;
use crate::report::page::{Cell, Formula, HEADING_ROW, Line, NumberFormat, Page, Role, Tab, range};
use crate::text::{names, report};

pub(super) struct CarryoverTab {
    lots: Vec<Lot>,
    /// How the Kind column marks factory patterns.
    factory: &'static str,
    /// The sums of the charges and of the write-offs.
    pub charges: Formula,
    pub written_off: Formula,
}

pub(super) struct Lot {
    part: PartId,
    is_factory: bool,
    is_leftover: bool,
    code: Cell,
    kind: Cell,
    cut: Cell,
    used: Cell,
    pub blanks: Cell,
    pub weight: Cell,
    pub value: Cell,
    pub in_process: Cell,
}

/// Which lots count, by the number of a month.
#[derive(Clone, Copy)]
pub(super) enum Held {
    CutIn(Cell),
    UsedIn(Cell),
    /// In stock at the end of the month of this number.
    AtEndOf(usize),
    /// In stock at the month's end, from factory patterns or from new ones.
    After {
        month: Cell,
        factory: bool,
    },
}

impl CarryoverTab {
    /// The sum of one column over the lots that count. No criterion is ever the user's text.
    pub fn sum(&self, column: fn(&Lot) -> Cell, held: Held) -> Formula {
        if self.lots.is_empty() {
            return 0.0.into();
        }
        let all = |cell: fn(&Lot) -> Cell| cell(&self.lots[0]).range_to(&cell(&self.lots[self.lots.len() - 1]));
        let (cut, used, kind) = (all(|lot| lot.cut), all(|lot| lot.used), all(|lot| lot.kind));
        let criteria = match held {
            Held::CutIn(month) => format!("{cut},{}", month.address()),
            Held::UsedIn(month) => format!("{used},{}", month.address()),
            Held::AtEndOf(month) => format!("{cut},\"<={month}\",{used},\">{month}\""),
            Held::After { month, factory } => {
                let (month, not) = (month.address(), if factory { "" } else { "<>" });
                format!("{cut},\"<=\"&{month},{used},\">\"&{month},{kind},\"{not}{}\"", self.factory)
            }
        };
        let counts = |lot: &&Lot| match held {
            Held::CutIn(month) => lot.cut.value == month.value,
            Held::UsedIn(month) => lot.used.value == month.value,
            Held::AtEndOf(month) => (lot.cut.value..lot.used.value).contains(&(month as f64)),
            Held::After { month, factory } => {
                (lot.cut.value..lot.used.value).contains(&month.value) && lot.is_factory == factory
            }
        };
        Formula::call(
            format!("SUMIFS({},{criteria})", all(column)),
            self.lots.iter().filter(counts).map(|lot| column(lot).value).sum(),
        )
    }

    /// By part: the cells of its blanks that are never used.
    pub fn leftovers(&self, parts: usize) -> Vec<Vec<Cell>> {
        let mut leftovers = vec![Vec::new(); parts];
        self.lots.iter().filter(|lot| lot.is_leftover).for_each(|lot| leftovers[lot.part.0].push(lot.blanks));
        leftovers
    }

    /// The same as the sum of one part's [`CarryoverTab::leftovers`], for where they are too many to name.
    pub fn leftovers_of(&self, code: Cell, months: usize, value: f64) -> Formula {
        let all = |cell: fn(&Lot) -> &Cell| range(self.lots.iter().map(cell));
        let (codes, used, blanks) = (all(|lot| &lot.code), all(|lot| &lot.used), all(|lot| &lot.blanks));
        Formula::call(format!("SUMPRODUCT(EXACT({codes},{})*({used}>{months}),{blanks})", code.address()), value)
    }
}

pub(super) fn write<'a>(context: &'a Context, parts: &PartsTab, patterns: &PatternsTab) -> (Page<'a>, CarryoverTab) {
    let plant = context.plant;
    let mut flows: Vec<&Flow> = context.study.plan.flows.iter().filter(|flow| flow.used != Some(flow.cut)).collect();
    flows.sort_by_key(|flow| (flow.cut, context.listing_order(flow.pattern)));
    let mut page = context.page(Tab::Carryover, report::CARRYOVER_NOTE);
    let mut carryover = CarryoverTab {
        lots: Vec::new(),
        factory: context.say(names::FACTORY),
        charges: 0.0.into(),
        written_off: 0.0.into(),
    };
    if flows.is_empty() {
        page.caption(HEADING_ROW, context.say(report::NOTHING_CARRIED), Role::Strong);
        return (page, carryover);
    }
    let writes_off = plant.parts.iter().any(|part| part.is_written_off());
    let mut table = page.table(HEADING_ROW);
    carryover.lots = flows
        .into_iter()
        .map(|flow| lot(context, flow, parts, patterns, writes_off, &mut table.line(Role::Body)))
        .collect();
    table.add_filter();
    let mut line = table.line(Role::Total);
    line.say(Field::Pattern, Field::Total.name());
    [Field::Blanks.name(), report::WEIGHT, report::VALUE].into_iter().for_each(|name| _ = line.total(name));
    carryover.charges = line.total(report::CHARGE).into();
    if writes_off {
        carryover.written_off = line.total(report::WRITTEN_OFF).into();
    }
    drop(line);
    page.freeze(HEADING_ROW, 1);
    (page, carryover)
}

fn lot(
    context: &Context,
    flow: &Flow,
    parts: &PartsTab,
    patterns: &PatternsTab,
    writes_off: bool,
    line: &mut Line,
) -> Lot {
    let (plant, part) = (context.plant, parts.of(flow.part));
    let pattern = &plant[flow.pattern];
    line.text(Field::Pattern, &pattern.code);
    let kind = line.text(Field::Kind, context.kind(pattern));
    let code = context.name_part(line, flow.part);
    line.text(report::MONTH_CUT, &context.months[flow.cut]);
    let fate = if plant[flow.part].is_written_off() { report::IS_WRITTEN_OFF } else { report::IS_KEPT };
    line.text(report::MONTH_USED, flow.used.map_or(context.say(fate), |used| &context.months[used]));
    let cut = line.figure(report::NUMBER_CUT, (flow.cut + 1) as f64, NumberFormat::Whole);
    let used = line.figure(report::NUMBER_USED, (flow.used.unwrap_or(plant.months()) + 1) as f64, NumberFormat::Whole);
    let blanks = line.with_role(Role::Strong, |line| line.figure(Field::Blanks, flow.blanks, NumberFormat::Count));
    let weight = line.figure(report::WEIGHT, blanks * part.weight, NumberFormat::Kilograms);

    let share = pattern.yields.partition_point(|share| share.part < flow.part);
    let saving = patterns.of(flow.pattern).savings.as_ref().map(|savings| savings.per_blank[share]);
    let value = line.figure(
        report::VALUE,
        blanks * saving.map_or(part.cost.into(), |saving| part.cost - saving),
        NumberFormat::Money,
    );
    line.figure(report::CHARGE, value * (used - cut) * parts.rate, NumberFormat::Money);
    if writes_off {
        line.given_or(
            report::WRITTEN_OFF,
            None,
            flow.used.is_none().then(|| blanks * part.write_off),
            NumberFormat::Money,
        );
    }
    let in_process = line.given_or(
        report::SAVING_IN_PROCESS,
        None,
        saving.map(|saving| blanks * saving * part.months_in_process),
        NumberFormat::Money,
    );
    Lot {
        part: flow.part,
        is_factory: pattern.is_factory(),
        is_leftover: flow.used.is_none(),
        code,
        kind,
        cut,
        used,
        blanks,
        weight,
        value,
        in_process,
    }
}

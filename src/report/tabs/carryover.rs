//! Carryover: the blanks that wait in stock, with their value and the capital charge on it.
//!
//! Each line is a lot: the blanks of one part from one run, which wait for one later month or are left over. Lots have
//! the numbers of the months that cut and use them, counted from 1, so other tabs can sum them up with `SUMIFS`.

use super::Context;
use super::parts::PartsTab;
use super::patterns::PatternsTab;
use crate::fields::Field;
use crate::plan::Flow;
use crate::plant::PartId;
use crate::report::page::{Cell, Formula, HEADING_ROW, Line, NumberFormat, Page, Role, Tab};
use crate::text::{names, report};

pub(super) struct CarryoverTab {
    lots: Vec<Lot>,
    /// How the Kind column marks factory patterns.
    factory_word: &'static str,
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
    /// The number of the month that cuts it.
    cut: Cell,
    /// The number of the month that uses it. For leftovers, that is one past the last.
    used: Cell,
    pub blanks: Cell,
    pub weight: Cell,
    pub value: Cell,
    pub in_process: Cell,
}

/// Which lots a sum takes in. A month is given by its number, or by a cell that holds its number.
#[derive(Clone, Copy)]
pub(super) enum Lots {
    CutIn(Cell),
    UsedIn(Cell),
    InStockAfter(usize),
    /// Those from factory patterns only, or those from new patterns only.
    OfKindInStockAfter {
        month: Cell,
        is_factory: bool,
    },
}

impl Lot {
    fn is_among(&self, lots: Lots) -> bool {
        let months_in_stock = self.cut.value..self.used.value;
        match lots {
            Lots::CutIn(month) => self.cut.value == month.value,
            Lots::UsedIn(month) => self.used.value == month.value,
            Lots::InStockAfter(month) => months_in_stock.contains(&(month as f64)),
            Lots::OfKindInStockAfter { month, is_factory } => {
                months_in_stock.contains(&month.value) && self.is_factory == is_factory
            }
        }
    }
}

impl CarryoverTab {
    /// The sum of one column over some of the lots.
    pub fn sum(&self, column: fn(&Lot) -> Cell, lots: Lots) -> Formula {
        if self.lots.is_empty() {
            return Formula::zero();
        }
        let value = self.lots.iter().filter(|lot| lot.is_among(lots)).map(|lot| column(lot).value).sum();
        Formula::call(format!("SUMIFS({},{})", self.range_of(column), self.criteria(lots)), value)
    }

    /// The criteria of `SUMIFS` that say the same as [`Lot::is_among`]. None is ever the user's text.
    fn criteria(&self, lots: Lots) -> String {
        let cut = self.range_of(|lot| lot.cut);
        let used = self.range_of(|lot| lot.used);
        match lots {
            Lots::CutIn(month) => format!("{cut},{}", month.address()),
            Lots::UsedIn(month) => format!("{used},{}", month.address()),
            Lots::InStockAfter(month) => format!("{cut},\"<={month}\",{used},\">{month}\""),
            Lots::OfKindInStockAfter { month, is_factory } => {
                let month = month.address();
                let kind = self.range_of(|lot| lot.kind);
                let not = if is_factory { "" } else { "<>" };
                format!("{cut},\"<=\"&{month},{used},\">\"&{month},{kind},\"{not}{}\"", self.factory_word)
            }
        }
    }

    /// The address of a whole column. There must be lots.
    fn range_of(&self, column: fn(&Lot) -> Cell) -> String {
        column(&self.lots[0]).range_to(&column(&self.lots[self.lots.len() - 1]))
    }

    /// By part: the cells of its blanks that are never used.
    pub fn leftovers(&self, parts: usize) -> Vec<Vec<Cell>> {
        let mut leftovers = vec![Vec::new(); parts];
        for lot in self.lots.iter().filter(|lot| lot.is_leftover) {
            leftovers[lot.part.0].push(lot.blanks);
        }
        leftovers
    }

    /// Sums one part's leftovers by its `code`, for where their cells are too many to name. They come to `value`.
    pub fn leftovers_of(&self, code: Cell, months: usize, value: f64) -> Formula {
        let codes = self.range_of(|lot| lot.code);
        let used = self.range_of(|lot| lot.used);
        let blanks = self.range_of(|lot| lot.blanks);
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
        factory_word: context.say(names::FACTORY),
        charges: 0.0.into(),
        written_off: 0.0.into(),
    };
    if flows.is_empty() {
        page.caption(HEADING_ROW, context.say(report::NOTHING_CARRIED), Role::Strong);
        return (page, carryover);
    }
    let writes_off = plant.parts.iter().any(|part| part.is_written_off());
    let mut table = page.table(HEADING_ROW);
    carryover.lots.reserve_exact(flows.len());
    for flow in flows {
        carryover.lots.push(write_lot(context, flow, parts, patterns, writes_off, &mut table.line(Role::Body)));
    }
    table.add_filter();
    let mut line = table.line(Role::Total);
    line.say(Field::Pattern, Field::Total.name());
    line.total(Field::Blanks);
    line.total(report::WEIGHT);
    line.total(report::VALUE);
    carryover.charges = line.total(report::CHARGE).into();
    if writes_off {
        carryover.written_off = line.total(report::WRITTEN_OFF).into();
    }
    drop(line);
    page.freeze(HEADING_ROW, 1);
    (page, carryover)
}

fn write_lot(
    context: &Context,
    flow: &Flow,
    parts: &PartsTab,
    patterns: &PatternsTab,
    writes_off: bool,
    line: &mut Line,
) -> Lot {
    let plant = context.plant;
    let pattern = &plant[flow.pattern];
    let part = parts.of(flow.part);
    let is_leftover = flow.used.is_none();
    line.text(Field::Pattern, &pattern.code);
    let kind = line.text(Field::Kind, context.kind(pattern));
    let code = context.name_part(line, flow.part);
    line.text(report::MONTH_CUT, &context.months[flow.cut]);
    match flow.used {
        Some(month) => line.text(report::MONTH_USED, &context.months[month]),
        None if plant[flow.part].is_written_off() => line.say(report::MONTH_USED, report::IS_WRITTEN_OFF),
        None => line.say(report::MONTH_USED, report::IS_KEPT),
    };
    let cut = line.figure(report::NUMBER_CUT, (flow.cut + 1) as f64, NumberFormat::Whole);
    let used = line.figure(report::NUMBER_USED, (flow.used.unwrap_or(plant.months()) + 1) as f64, NumberFormat::Whole);
    let blanks = line.strong(Field::Blanks, flow.blanks, NumberFormat::Count);
    let weight = line.figure(report::WEIGHT, blanks * part.weight, NumberFormat::Kilograms);

    // A blank from a new pattern is valued at its cost less its saving. A factory pattern has no saving.
    let yield_index = pattern.yields.partition_point(|share| share.part < flow.part);
    let saving = patterns.of(flow.pattern).savings.as_ref().map(|savings| savings.per_blank[yield_index]);
    let value_per_blank = match saving {
        Some(saving) => part.cost - saving,
        None => part.cost.into(),
    };
    let value = line.money(report::VALUE, blanks * value_per_blank);
    line.money(report::CHARGE, value * (used - cut) * parts.rate);
    if writes_off {
        let loss = if is_leftover { blanks * part.write_off } else { Formula::zero() };
        line.money(report::WRITTEN_OFF, loss);
    }
    let in_process = saving.map(|saving| blanks * saving * part.months_in_process);
    let in_process = line.figure_or_zero(report::SAVING_IN_PROCESS, in_process, NumberFormat::Money);
    let is_factory = pattern.is_factory();
    Lot { part: flow.part, is_factory, is_leftover, code, kind, cut, used, blanks, weight, value, in_process }
}

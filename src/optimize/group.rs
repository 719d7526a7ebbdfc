//! A group of parts that is a problem of its own, as the solver sees it.
//!
//! A group lists everything in the `order` of its figures and counts money in a unit of its own, so
//! that neither the input's rows, nor its codes, nor its currency changes the search.

use super::Params;
use super::costs::Costs;
use super::limits::Limits;
use super::part::Part;
use super::pattern::Output;
use super::pattern::{Pattern, PatternKey, Run};
use super::resources::SheetCut;
use super::set_ups::{SetUp, SetUps};
use crate::plant::MaterialId;
use std::collections::BTreeMap;
use std::sync::Arc;

#[derive(Clone)]
pub(super) struct Group {
    pub params: Params,
    pub months: usize,
    pub costs: Costs,
    pub set_ups: SetUps,
    /// The plant's money in one unit of the group's, in which a good sheet saves about 1.
    pub money_unit: f64,
    pub parts: Vec<Part>,
    /// By part.
    pub factories: Vec<Arc<Pattern>>,
    pub listed: Vec<Arc<Pattern>>,
    /// What patterns may be generated on.
    pub formats: Vec<SheetFormat>,
    pub most_parts: usize,
    pub most_strips: u32,
    pub added_part_cost: f64,
    pub strip_minutes: f64,
    pub shortest_run: f64,
    pub limits: Limits,
    /// By month, where it has firm runs: those that the group's patterns have, with their sheets.
    pub firm: Vec<Option<BTreeMap<PatternKey, f64>>>,
    /// The earlier plan's runs that are not firm.
    pub earlier: Vec<Run>,
    /// Those of a plan that the result must be no worse than, if it still keeps the rules.
    pub to_beat: Vec<Run>,
}

/// A material in one direction, and the strips that may be sheared from it.
#[derive(Clone)]
pub(super) struct SheetFormat {
    pub material: MaterialId,
    pub is_across: bool,
    /// The width for strips that each count one kerf.
    pub room: f64,
    /// Its price less its worth as scrap.
    pub cost: f64,
    pub set_up_cost: f64,
    /// For one sheet, without those of its strips.
    pub minutes: f64,
    pub strips: Vec<Strip>,
}

#[derive(Clone)]
pub(super) struct Strip {
    pub part: usize,
    /// With one kerf.
    pub width: f64,
    pub blanks: f64,
    pub most: u32,
    /// A layout saves the profit of its strips less the sheet's cost and its extra cost.
    pub profit: f64,
}

impl Group {
    /// A sheet's saving and process credit, if all its blanks are used in the month that they are cut.
    pub fn sheet_value(&self, pattern: &Pattern) -> f64 {
        self.costs.sheet_value(pattern, &self.parts)
    }

    /// Each pattern is set up once in each month that cuts it. A firm run has been set up already.
    #[inline]
    pub fn set_up(&self, pattern: &Pattern, month: usize) -> SetUp {
        match self.firm_sheets(pattern, month) {
            Some(sheets) if sheets > 0.0 => SetUp { cost: 0.0, count: 0.0 },
            _ => SetUp { cost: pattern.set_up_cost, count: 1.0 },
        }
    }

    /// With its minutes, where `prices` are by the limits' rows.
    #[inline]
    pub fn priced_set_up(&self, pattern: &Pattern, month: usize, prices: &[f64]) -> f64 {
        let set_up = self.set_up(pattern, month);
        set_up.cost + set_up.count * self.limits.cost_of_set_up(month, prices)
    }

    /// Whether any plan but today's is worth a thought.
    pub fn has_choices(&self) -> bool {
        !self.listed.is_empty() || !self.formats.is_empty() || self.may_cut_factory_early()
    }

    /// Only a set-up or a limit makes it worth cutting a factory sheet before it is needed.
    pub fn may_cut_factory_early(&self) -> bool {
        self.limits.are_set() || self.factories.iter().any(|factory| factory.set_up_cost > 0.0)
    }

    pub fn writes_off(&self) -> bool {
        self.parts.iter().any(|part| part.write_off.is_some())
    }

    pub fn shortest_run(&self, pattern: &Pattern) -> f64 {
        if pattern.is_factory() { 1.0 } else { self.shortest_run }
    }

    /// The sheets of the pattern that are firm in this month, if it has a firm row.
    pub fn firm_sheets(&self, pattern: &Pattern, month: usize) -> Option<f64> {
        self.firm[month].as_ref()?.get(&pattern.key).copied()
    }

    /// A month with firm runs gains only runs for needs that those leave open.
    pub fn may_cut(&self, pattern: &Pattern, month: usize) -> bool {
        let is_needed = || pattern.outputs.iter().any(|share| self.parts[share.part].needs[month] > 0.0);
        self.firm[month].is_none() || (is_needed() && self.firm_sheets(pattern, month).is_none())
    }

    /// The pattern for these counts of a sheet's strips.
    pub fn generated(&self, sheet_index: usize, mut counts: Vec<(usize, u32)>) -> Pattern {
        counts.sort_unstable();
        let sheet = &self.formats[sheet_index];
        let profit: f64 = counts.iter().map(|&(strip, count)| f64::from(count) * sheet.strips[strip].profit).sum();
        let saving = profit - sheet.cost - self.added_part_cost * (counts.len() - 1) as f64;
        let strips: u32 = counts.iter().map(|(_, count)| count).sum();
        let minutes = sheet.minutes + f64::from(strips) * self.strip_minutes;
        let usage = self.limits.usage_of(SheetCut { minutes, material: Some(sheet.material) });
        let outputs = counts
            .iter()
            .map(|&(strip, count)| Output {
                part: sheet.strips[strip].part,
                blanks: f64::from(count) * sheet.strips[strip].blanks,
                saving: 0.0,
            })
            .collect();
        let mut pattern = Pattern {
            key: PatternKey::Generated(sheet_index, counts),
            saving,
            set_up_cost: sheet.set_up_cost,
            usage,
            outputs,
        };
        pattern.set_saving(saving, &self.parts);
        pattern
    }

    /// The same group where nothing costs or earns, so that only its limits count.
    pub fn without_money(&self) -> Group {
        let mut group = Group { costs: Costs::NO_CAPITAL_CHARGE, added_part_cost: 0.0, ..self.clone() };
        group.set_ups.usual_cost = 0.0;
        group.parts.iter_mut().for_each(|part| part.write_off = part.write_off.map(|_| 0.0));
        for pattern in group.factories.iter_mut().chain(&mut group.listed) {
            *pattern = Arc::new(pattern.without_money());
        }
        for sheet in &mut group.formats {
            (sheet.cost, sheet.set_up_cost) = (0.0, 0.0);
            sheet.strips.iter_mut().for_each(|strip| strip.profit = 0.0);
        }
        group
    }
}

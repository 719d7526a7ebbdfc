//! A group of parts that is a problem of its own, as the solver sees it. `split` makes the groups.
//!
//! A group lists everything in the `order` of its figures and counts money in a unit of its own, so
//! that neither the input's rows, nor its codes, nor its currency changes the search. Parts, formats
//! and strips go by their index in the group's lists.

use super::Params;
use super::costs::Costs;
use super::format::SheetFormat;
use super::limits::Limits;
use super::part::Part;
use super::pattern::{Knife, Layout, Output, Pattern, PatternKey, Run, StripCount};
use super::resources::SheetCut;
use super::set_ups::{SetUp, SetUps};
use super::slitters::Slitters;
use crate::plant::{MachineId, Piece};
use std::collections::{BTreeMap, BTreeSet};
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
    /// By part: its factory pattern.
    pub factories: Vec<Arc<Pattern>>,
    /// The new patterns that the workbook lists.
    pub listed: Vec<Arc<Pattern>>,
    /// What patterns may be generated on. Empty where none are generated.
    pub formats: Vec<SheetFormat>,
    /// None for a group on sheets.
    pub slitters: Option<Slitters>,
    /// Those that any of its patterns and formats is cut on, in order.
    pub machines: Vec<MachineId>,
    /// The most different parts in a generated pattern.
    pub most_parts: usize,
    /// The extra cost of a generated sheet, for each part after the first.
    pub added_part_cost: f64,
    /// In sheets, for any pattern but a factory one.
    pub shortest_run: f64,
    pub limits: Limits,
    /// By month: the firm sheets of each of the group's patterns. None for a month in which the plant has no firm run.
    pub firm: Vec<Option<BTreeMap<PatternKey, f64>>>,
    /// The planner has said how far the first month has got.
    pub is_under_way: bool,
    /// The earlier plan is that month's own, so its cards may be in the shop.
    pub has_cards_out: bool,
    /// The earlier plan's runs that are not firm.
    pub earlier: Vec<Run>,
    /// The runs of a plan that the result must be no worse than, if that plan still keeps the rules.
    pub to_beat: Vec<Run>,
}

impl Group {
    /// Whether any plan but today's is worth a thought.
    pub fn has_choices(&self) -> bool {
        !self.listed.is_empty() || self.generates() || self.may_cut_factory_early()
    }

    /// Whether patterns are generated from the strips' widths.
    pub fn generates(&self) -> bool {
        !self.formats.is_empty()
    }

    /// Only a set-up or a limit makes it worth cutting a factory sheet before it is needed.
    pub fn may_cut_factory_early(&self) -> bool {
        self.limits.are_set() || self.factories.iter().any(|factory| factory.set_up_cost > 0.0)
    }

    /// Whether any part's leftovers are written off.
    pub fn writes_off(&self) -> bool {
        self.parts.iter().any(|part| part.write_off.is_some())
    }

    /// Whether a factory pattern on sheets may be cut on a second shear too.
    pub fn has_factory_twins(&self) -> bool {
        self.listed.iter().any(|pattern| pattern.is_as_today)
    }

    pub fn values_offcuts(&self) -> bool {
        self.formats.iter().any(|format| format.offcuts.is_some())
    }

    pub fn has_firm_runs(&self) -> bool {
        self.firm.iter().any(Option::is_some)
    }

    pub fn shortest_run(&self, pattern: &Pattern) -> f64 {
        if pattern.is_factory() { 1.0 } else { self.shortest_run }
    }

    /// The sheets of the pattern that are firm in this month, if it has a firm row.
    pub fn firm_sheets(&self, pattern: &Pattern, month: usize) -> Option<f64> {
        self.firm[month].as_ref()?.get(&pattern.key).copied()
    }

    /// A month with firm runs gains only new runs, and only for needs that the firm ones leave open.
    pub fn may_cut(&self, pattern: &Pattern, month: usize) -> bool {
        if self.firm[month].is_none() {
            return true;
        }
        let is_needed = pattern.outputs.iter().any(|output| self.parts[output.part].needs[month] > 0.0);
        (is_needed || !self.is_settled(month)) && self.firm_sheets(pattern, month).is_none()
    }

    /// Whether firm runs stand for a month's whole plan. Those that are merely cut already do not.
    pub fn is_settled(&self, month: usize) -> bool {
        self.firm[month].is_some() && !(month == 0 && self.is_under_way)
    }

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

    /// By run. On coils, only the first run with a knife setting pays for it, unless a firm run has done so.
    pub fn set_ups_of(&self, runs: &[Run]) -> Vec<SetUp> {
        let firm = self.slitters.iter().flat_map(|slitters| &slitters.firm_settings).filter(|firm| firm.is_cut);
        let mut settings: BTreeSet<_> = firm.map(|firm| (firm.month, firm.machine, &firm.knives)).collect();
        let mut set_ups = Vec::with_capacity(runs.len());
        for Run { pattern, month, .. } in runs {
            let is_first = pattern.knives.is_empty() || settings.insert((*month, pattern.machine, &pattern.knives));
            set_ups.push(if is_first { self.set_up(pattern, *month) } else { SetUp { cost: 0.0, count: 0.0 } });
        }
        set_ups
    }

    /// A set-up's cost, plus that of the resources which it takes. `prices` are by the limits' rows.
    #[inline]
    pub fn priced_set_up(&self, pattern: &Pattern, month: usize, prices: &[f64]) -> f64 {
        let set_up = self.set_up(pattern, month);
        set_up.cost + set_up.count * self.limits.cost_of_set_up(pattern.machine, month, prices)
    }

    /// The pattern that shears these strips from a sheet of a format. There must be at least one.
    pub fn generated(&self, format_index: usize, mut strips: Vec<StripCount>) -> Arc<Pattern> {
        strips.sort_unstable();
        let format = &self.formats[format_index];
        let mut profit = 0.0;
        let mut outputs = Vec::with_capacity(strips.len());
        for &StripCount { strip, count } in &strips {
            let strip = &format.strips[strip];
            profit += f64::from(count) * strip.profit;
            outputs.push(Output { part: strip.part, blanks: f64::from(count) * strip.blanks, saving: 0.0 });
        }
        let saving = profit - format.cost - self.added_part_cost * (strips.len() - 1) as f64;
        let saving = saving + format.offcut_value(&strips);

        let layout = Layout { format: format_index, strips };
        let usage = self.limits.usage_of(format.cut_into(layout.strip_count()));
        let mut pattern = Pattern::new(PatternKey::Generated(layout), format.machine, outputs);
        pattern.set_up_cost = format.set_up_cost;
        pattern.usage = usage;
        pattern.set_saving(saving, &self.parts);
        Arc::new(pattern)
    }

    /// The pattern that slits a piece of a format's coil with these knives. None where a part does not fit on it.
    pub fn slit(&self, format_index: usize, knives: &[Knife], piece: Piece) -> Option<Arc<Pattern>> {
        let format = &self.formats[format_index];
        let slitters = self.slitters.as_ref()?;
        let size = slitters.size_of(format.material)?;
        let share = piece.length as f64 / size.length as f64;
        let mut saving = -share * format.cost - self.added_part_cost * (knives.len() - 1) as f64;
        let mut strips = Vec::new();
        let mut outputs = Vec::new();
        for &Knife { part, count } in knives {
            let index = format.strips.iter().position(|strip| strip.part == part)?;
            let blanks = f64::from(count) * size.blanks_per_strip(piece.length, slitters.blank_lengths[part]);
            saving += blanks * format.strips[index].profit / format.strips[index].blanks;
            strips.push(StripCount { strip: index, count });
            outputs.push(Output { part, blanks, saving: 0.0 });
        }
        saving += size.strip_share(piece.length) * format.offcut_value(&strips);

        let factory = &self.factories[knives[0].part];
        let is_as_today = factory.knives == knives && self.parts[knives[0].part].material == Some(format.material);
        if is_as_today && piece.length == size.length && format.machine == factory.machine {
            return Some(factory.clone());
        }
        let mut stop_cost = if piece.is_stopped() { slitters.rewind_cost.unwrap_or(0.0) } else { 0.0 };
        if is_as_today {
            // It saves nothing, as the model has it. What it loses by its shorter length is a cost of stopping.
            stop_cost += (share - outputs[0].blanks / factory.outputs[0].blanks) * format.cost;
            saving = 0.0;
        }

        // A bought coil counts whole. Its pieces are put on as few coils as they fit only when the plan is assembled.
        let taken = if piece.coil.is_some() { share } else { 1.0 };
        let minutes = size.on(format.machine)?.minutes(piece.length);
        let key = PatternKey::Slit { layout: Layout { format: format_index, strips }, piece };
        let mut pattern = Pattern {
            set_up_cost: format.set_up_cost,
            stop_cost,
            is_as_today,
            knives: knives.to_vec(),
            usage: self.limits.usage_of(SheetCut { minutes, taken, ..format.cut_into(0) }),
            ..Pattern::new(key, format.machine, outputs)
        };
        pattern.set_saving(saving, &self.parts);
        Some(Arc::new(pattern))
    }

    /// The same group where nothing costs or earns, so that only its limits count.
    pub fn without_money(&self) -> Group {
        let mut group = self.clone();
        group.costs = Costs::NO_CAPITAL_CHARGE;
        group.added_part_cost = 0.0;
        group.set_ups.usual_cost = 0.0;
        for part in &mut group.parts {
            if let Some(loss) = &mut part.write_off {
                *loss = 0.0;
            }
        }
        for pattern in group.factories.iter_mut().chain(&mut group.listed) {
            *pattern = Arc::new(pattern.without_money());
        }
        for format in &mut group.formats {
            format.cost = 0.0;
            format.set_up_cost = 0.0;
            format.offcuts = None;
            for strip in &mut format.strips {
                strip.profit = 0.0;
            }
        }
        group
    }
}

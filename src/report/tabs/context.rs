//! What every tab is written from, and the wording that tabs share.

use crate::account::Account;
use crate::fields::Field;
use crate::plan::{self, Cut, Run, Schedule, Study, Verdict};
use crate::plant::{Kind, Layout, LimitKind, MachineId, Material, MaterialId, PartId, Pattern, PatternId, Plant};
use crate::problem::Problem;
use crate::report::page::{Cell, Line, Page, Tab, Theme};
use crate::text::{Arguments, Language, Say, Text, coils, fixed, names, plain, report, shop};
use std::collections::HashSet;

/// What a result says of its input.
pub(crate) struct InputFile<'a> {
    pub name: &'a str,
    pub sha256: &'a str,
    pub warnings: &'a [Problem],
    pub account: &'a Account,
}

pub(super) struct Context<'a> {
    pub study: &'a Study,
    pub plant: &'a Plant,
    pub verdict: Verdict,
    pub input: &'a InputFile<'a>,
    pub theme: Theme,
    /// The names of the planned months.
    pub months: Vec<String>,
    /// The plan's runs, in the order in which they are cut.
    pub runs: Vec<Run>,
    /// None where the result shows no days.
    pub shown_schedule: Option<&'a Schedule>,
    /// Of the first month's cards, where it has a report.
    pub revision: Option<usize>,
    /// The width of the widest sheet that the plan cuts. It sets the scale of all pictures.
    pub widest_sheet: f64,

    // The rest say what the workbook uses. Columns for what it does not use are left out.
    pub has_set_up_costs: bool,
    pub has_hours: bool,
    pub has_coils: bool,
    /// Runs are on more than one machine, or on one that has a name.
    pub has_machines: bool,
    pub has_stops: bool,
    pub has_offcut_values: bool,
    pub has_opening_stock: bool,
    /// Months of history, or a count of stock.
    pub has_past: bool,
    pub has_surpluses: bool,
    /// Whether any part differs from the setting for strips across.
    pub has_own_directions: bool,
    pub has_names: bool,
    pub has_materials: bool,
    /// Whether a spreadsheet might take two materials' codes for equal.
    pub has_like_materials: bool,
    pub has_strips: bool,
    /// Whether any pattern's metal has another price than its parts' usual metal.
    pub has_cheaper_metal: bool,
}

impl<'a> Context<'a> {
    pub fn new(study: &'a Study, input: &'a InputFile, language: Language) -> Self {
        let plant = &study.plant;
        let shop = &plant.settings.shop;
        let sizes_cut = study.plan.cuts.iter().filter_map(|cut| plant[plant[cut.pattern].material?].size);
        Context {
            study,
            plant,
            verdict: study.verdict(),
            input,
            theme: Theme {
                language,
                currency: plant.settings.currency.clone(),
                is_fractional: study.fractional,
                is_of_coils: plant.has_only_coils(),
                units: plant.settings.units,
                usual_cost: median_blank_cost(plant),
            },
            months: (0..plant.months()).map(|month| plant.calendar.name(month, language)).collect(),
            runs: plan::runs(plant, &study.plan),
            shown_schedule: study.schedule.as_ref().filter(|schedule| schedule.is_shown(plant)),
            revision: study.schedule.as_ref().and_then(Schedule::revision),
            widest_sheet: sizes_cut.map(|size| size.width).fold(0.0, f64::max),
            has_set_up_costs: plant.has_set_up_costs() && !study.fractional,
            has_hours: plant.limits.iter().any(|limit| matches!(limit.kind, LimitKind::Hours(_))),
            has_coils: plant.has_coils(),
            has_machines: plant.machines.len() > 1 || plant.has_named_machines(),
            has_stops: plant.may_stop_coils() && !study.fractional,
            has_offcut_values: shop.offcut_value.is_some() && shop.narrowest_offcut.is_some(),
            has_opening_stock: plant.parts.iter().any(|part| part.opening_stock > 0.0),
            has_past: plant.history.calendar.months > 0 || plant.history.has_counts(),
            has_surpluses: shop.allowed_surplus > 0.0 || plant.parts.iter().any(|part| part.stated_surplus.is_some()),
            has_own_directions: plant.parts.iter().any(|part| part.may_cross != shop.strips_across),
            has_names: plant.parts.iter().any(|part| !part.name.is_empty()),
            has_materials: plant.patterns.iter().any(|pattern| pattern.material.is_some()),
            has_like_materials: has_like_codes(&plant.materials),
            has_strips: plant.parts.iter().any(|part| part.strip.is_some()),
            has_cheaper_metal: plant.patterns.iter().any(|pattern| changes_metal_price(plant, pattern)),
        }
    }

    pub fn say(&self, text: Text) -> &'static str {
        self.theme.worded(text).get(self.theme.language)
    }

    /// Says a text with its `{0}`, `{1}` and so on filled in.
    pub fn fill(&self, text: Text, arguments: Arguments) -> String {
        self.theme.worded(text).fill(self.theme.language, arguments)
    }

    pub fn page(&self, tab: Tab, note: Text) -> Page<'_> {
        Page::titled(tab, &self.theme, self.say(note))
    }

    /// Writes a part's code, and its name where any part has one. Returns the cell of the code.
    pub fn name_part(&self, line: &mut Line, part: PartId) -> Cell {
        let code = line.text(Field::Part, &self.plant[part].code);
        if self.has_names {
            line.text(Field::Name, &self.plant[part].name);
        }
        code
    }

    /// As the Materials tab has it.
    pub fn material(&self, material: Option<MaterialId>) -> &str {
        material.map_or("", |material| &self.plant[self.plant.listed_as(material)].code)
    }

    pub fn machine(&self, machine: MachineId) -> String {
        self.plant[machine].said().say(self.theme.language)
    }

    /// The code of the coil in store that a pattern slits, or else the word for one that is bought.
    pub fn coil(&self, pattern: &Pattern) -> &str {
        match (pattern.piece.and_then(|piece| piece.coil), pattern.material) {
            (Some(coil), _) => &self.plant[coil].code,
            (None, Some(lot)) if self.plant[lot].is_lot() => &self.plant[lot].code,
            _ if pattern.is_on_coil() => self.say(coils::BOUGHT),
            _ => "",
        }
    }

    /// A weight as text in the workbook's own unit, to the whole and without the unit's name.
    pub fn weight(&self, kilograms: f64) -> String {
        fixed(self.theme.units.weight(kilograms), 0, self.theme.language)
    }

    /// The key to sort patterns by. New ones come before factory ones: listed ones as the input has them, generated
    /// ones by name.
    pub fn listing_order(&self, id: PatternId) -> (Kind, &str, PatternId) {
        let pattern = &self.plant[id];
        (pattern.kind, if pattern.kind == Kind::Generated { &pattern.code } else { "" }, id)
    }

    pub fn kind(&self, pattern: &Pattern) -> &'static str {
        self.say(match pattern.kind {
            Kind::Factory => names::FACTORY,
            Kind::New => names::NEW,
            Kind::Generated => names::GENERATED,
        })
    }

    /// In the order in which they are cut.
    pub fn cuts(&self) -> impl Iterator<Item = &Cut> {
        self.runs.iter().flat_map(|run| &run.cuts)
    }

    pub fn runs_in(&self, month: usize) -> &[Run] {
        let start = self.runs.partition_point(|run| run.month < month);
        let end = self.runs.partition_point(|run| run.month <= month);
        &self.runs[start..end]
    }

    /// A length as text in the workbook's own unit, without the unit's name and without a thousands separator.
    pub fn length(&self, millimetres: f64) -> String {
        let language = self.theme.language;
        let separator = if language == Language::English { ',' } else { '\u{a0}' };
        plain(self.theme.units.length(millimetres), language).replace(separator, "")
    }

    /// A layout in words, such as "3 x 240 + 2 x 255, 16 mm left".
    pub fn strips(&self, layout: &Layout) -> String {
        let mut strips = Vec::new();
        for &(part, count) in &layout.strips {
            if let Some(strip) = self.plant[part].strip {
                strips.push(format!("{count} x {}", self.length(strip.width)));
            }
        }
        let left = self.length(self.plant.width_left(layout).unwrap_or(0.0).max(0.0));
        let mut text = self.fill(report::STRIPS_AND_REST, &[&strips.join(" + "), &left, &self.theme.length_unit()]);
        if layout.is_across {
            text = self.fill(shop::ACROSS_THE_SHEET, &[&text]);
        }
        abridged(text)
    }
}

/// Cuts a text short. A pattern of thousands of parts would make one that no cell holds.
pub(super) fn abridged(mut text: String) -> String {
    if let Some((end, _)) = text.char_indices().nth(3000) {
        text.replace_range(end.., "…");
    }
    text
}

/// The median among the parts that have a cost.
fn median_blank_cost(plant: &Plant) -> Option<f64> {
    let mut costs: Vec<f64> = plant.part_ids().map(|part| plant.blank_cost(part)).filter(|&cost| cost > 0.0).collect();
    costs.sort_by(f64::total_cmp);
    costs.get(costs.len() / 2).copied()
}

fn changes_metal_price(plant: &Plant, pattern: &Pattern) -> bool {
    pattern.yields.iter().any(|share| plant.cheaper_metal(share.part, pattern.material) != 0.0)
}

/// Whether two codes differ only in case, spaces or punctuation.
fn has_like_codes(materials: &[Material]) -> bool {
    let mut seen = HashSet::new();
    for material in materials {
        seen.insert(material.code.to_lowercase().replace(|letter: char| !letter.is_alphanumeric(), ""));
    }
    seen.len() < materials.len()
}

//! The result workbook, a file for each tab.
//!
//! Tabs are written in the order in which their formulas build on each other. Each hands on the
//! cells that later tabs refer to.

mod alternatives;
mod bridge;
mod carryover;
mod charts;
mod checks;
mod closing;
mod cutting;
mod economics;
mod layouts;
mod metal;
mod parts;
mod patterns;
mod prices;
mod reading;
mod stock;
mod summary;
mod today;

use super::page::{Cell, Line, Page, Tab, Theme};
use crate::account::Account;
use crate::plan::{Study, Verdict};
use crate::plant::{Kind, Layout, MaterialId, PartId, Pattern, PatternId, Plant};
use crate::problem::Problem;
use crate::text::{Language, Text, names, plain, report};
use rust_xlsxwriter::XlsxError;

/// What a result says of its input.
pub(crate) struct Source<'a> {
    pub name: &'a str,
    pub sha256: &'a str,
    pub warnings: &'a [Problem],
    pub account: &'a Account,
}

/// What every tab is written from.
struct Context<'a> {
    study: &'a Study,
    plant: &'a Plant,
    verdict: Verdict,
    source: &'a Source<'a>,
    theme: Theme,
    months: Vec<String>,
    has_names: bool,
    has_materials: bool,
    has_strips: bool,
    /// Whether any pattern's metal has another price than its parts' usual metal.
    has_cheaper_metal: bool,
}

pub(crate) fn result(study: &Study, source: &Source, language: Language) -> Result<Vec<u8>, XlsxError> {
    let context = &Context::new(study, source, language);
    let (parts_page, parts) = parts::write(context);
    let (mut patterns_page, patterns) = patterns::write(context, &parts);
    let (cutting_page, cutting) = cutting::write(context, &parts, &patterns);
    let usage = patterns::write_usage(&mut patterns_page, context, &patterns, &cutting);
    let (carryover_page, carryover) = carryover::write(context, &parts, &patterns);
    let (mut stock_page, stock) = stock::write(context, &parts, &cutting);
    let today = today::write(&mut stock_page, context, &parts, &stock);
    let closing = closing::write(&mut stock_page, context, &parts, &carryover, &stock, &today);
    let (mut metal_page, metal) = metal::write(context, &parts, &cutting, &today);
    let waste_avoided = bridge::write(&mut metal_page, context, &parts, &metal, &closing, &today);
    let (economics_page, economics) = economics::write(context, &parts, &cutting, &carryover, &today);
    let (alternatives_page, ideal_result) = alternatives::write(context, &metal, &economics);
    let figures = checks::Figures {
        parts: &parts,
        usage: &usage,
        cutting: &cutting,
        carryover: &carryover,
        stock: &stock,
        closing: &closing,
        waste_avoided,
        today: &today,
        metal: &metal,
        economics: &economics,
    };
    let (checks_page, failing_checks) = checks::write(context, &figures);
    let pages = [
        summary::write(context, &metal, &economics, ideal_result, failing_checks),
        cutting_page,
        layouts::write(context),
        carryover_page,
        stock_page,
        metal_page,
        economics_page,
        alternatives_page,
        patterns_page,
        prices::write(context),
        parts_page,
        checks_page,
    ];
    super::pack(pages.map(Page::finish))
}

impl<'a> Context<'a> {
    fn new(study: &'a Study, source: &'a Source, language: Language) -> Self {
        let plant = &study.plant;
        let mut costs: Vec<f64> =
            plant.part_ids().map(|part| plant.blank_cost(part)).filter(|&cost| cost > 0.0).collect();
        costs.sort_by(f64::total_cmp);
        let changes_metal = |pattern: &Pattern| {
            pattern.yields.iter().any(|share| plant.cheaper_metal(share.part, pattern.material) != 0.0)
        };
        Context {
            study,
            plant,
            verdict: study.verdict(),
            source,
            theme: Theme {
                language,
                currency: plant.settings.currency.clone(),
                is_fractional: study.fractional,
                usual_cost: costs.get(costs.len() / 2).copied(),
            },
            months: (0..plant.months()).map(|month| plant.calendar.name(month, language)).collect(),
            has_names: plant.parts.iter().any(|part| !part.name.is_empty()),
            has_cheaper_metal: plant.patterns.iter().any(changes_metal),
            has_strips: plant.parts.iter().any(|part| part.strip.is_some()),
            has_materials: plant.patterns.iter().any(|pattern| pattern.material.is_some()),
        }
    }

    fn say(&self, text: Text) -> &'static str {
        text.get(self.theme.language)
    }

    fn page(&self, tab: Tab, note: Text) -> Page<'_> {
        Page::titled(tab, &self.theme, self.say(note))
    }

    /// A part's code, and its name where any part has one.
    fn name_part(&self, line: &mut Line, part: PartId) -> Cell {
        let code = line.text(names::PART, &self.plant[part].code);
        if self.has_names {
            line.text(names::NAME, &self.plant[part].name);
        }
        code
    }

    fn material(&self, material: Option<MaterialId>) -> &str {
        material.map_or("", |material| &self.plant[material].code)
    }

    /// New patterns come before factory ones: listed ones as the input has them, generated ones by name.
    fn listing_order(&self, id: PatternId) -> (Kind, &str, PatternId) {
        let pattern = &self.plant[id];
        (pattern.kind, if pattern.kind == Kind::Generated { &pattern.code } else { "" }, id)
    }

    fn kind(&self, pattern: &Pattern) -> &'static str {
        self.say(match pattern.kind {
            Kind::Factory => names::FACTORY,
            Kind::New => names::NEW,
            Kind::Generated => names::GENERATED,
        })
    }

    /// Such as "3 x 240 + 2 x 255, 16 mm left".
    fn strips(&self, layout: &Layout) -> String {
        let language = self.theme.language;
        let millimetres = |length: f64| {
            plain(length, language).replace(if language == Language::English { ',' } else { '\u{a0}' }, "")
        };
        let strips = layout
            .strips
            .iter()
            .filter_map(|&(part, count)| Some(format!("{count} x {}", millimetres(self.plant[part].strip?.width))));
        let left = millimetres(self.plant.width_left(layout).unwrap_or(0.0).max(0.0));
        abridged(report::STRIPS_AND_REST.fill(language, &[&strips.collect::<Vec<_>>().join(" + "), &left]))
    }
}

/// A pattern of thousands of parts would make a text that no cell holds.
fn abridged(mut text: String) -> String {
    if let Some((end, _)) = text.char_indices().nth(3000) {
        text.replace_range(end.., "…");
    }
    text
}

//! Parts: the settings, parts and materials as they were read, and the figures derived from them.
//!
//! These are the cells that all other tabs' formulas lead back to. The settings have one line at the top, and the
//! materials stand below the parts.

use super::Context;
use crate::fields::{Field, Measure, Topic};
use crate::plant::{Extras, Leftovers, MaterialId, PartId, Pattern};
use crate::report::page::{Cell, Formula, HEADING_ROW, Line, NumberFormat, Page, Role, Tab, Table};
use crate::text::{Text, names, report, rounds};
use std::collections::BTreeMap;

const PARTS_HEADING_ROW: u32 = HEADING_ROW + 3;

pub(super) struct PartsTab {
    pub rate: Cell,
    pub added_part_cost: Option<Cell>,
    pub shop: ShopCells,
    pub rows: Vec<PartCells>,
    pub materials: Vec<MaterialCells>,
    /// By material: its optional figures.
    pub material_extras: Vec<ExtraCells>,
    /// The optional figures that any part has.
    echoed: Vec<Field>,
}

/// The cells of the optional figures that a part or a material has.
pub(super) type ExtraCells = BTreeMap<Field, Cell>;

/// The optional fields of a table that any of its rows gives.
fn in_use<'e>(topic: Topic, extras: impl Iterator<Item = &'e Extras> + Clone) -> Vec<Field> {
    topic.plain_fields().filter(|&field| extras.clone().any(|own| own.given(field).is_some())).collect()
}

/// Writes a part's or a material's optional figures as they were read.
fn echo(line: &mut Line, fields: &[Field], extras: &Extras) -> ExtraCells {
    let mut cells = ExtraCells::new();
    for &field in fields {
        let number_format = match field.measure() {
            Measure::Rate => NumberFormat::FinePercent,
            Measure::Months => NumberFormat::TwoDecimals,
            _ => NumberFormat::General,
        };
        if let Some(cell) = line.given_if_known(field, extras.given(field), number_format) {
            cells.insert(field, cell);
        }
    }
    cells
}

/// The shop's settings. Each is there only where it counts in this plan.
#[derive(Default)]
pub(super) struct ShopCells {
    set_up_cost: Option<Cell>,
    pub set_up_minutes: Option<Cell>,
    sheet_minutes: Option<Cell>,
    strip_minutes: Option<Cell>,
}

/// What cutting one pattern takes.
#[derive(Clone, Copy, Default)]
pub(super) struct Shearing {
    pub set_up_cost: Option<Cell>,
    pub minutes: Option<Cell>,
}

impl ShopCells {
    /// Writes a pattern's own set-up cost and minutes, or else formulas for them from the settings.
    pub fn shearing(&self, line: &mut Line, pattern: Option<&Pattern>) -> Shearing {
        let mut shearing = Shearing::default();
        if let Some(usual) = self.set_up_cost {
            let stated = pattern.and_then(|pattern| pattern.stated_set_up_cost);
            shearing.set_up_cost =
                Some(line.given_or(Field::SetUpCost, stated, Some(usual.into()), NumberFormat::Money));
        }
        if let (Some(per_sheet), Some(per_strip)) = (self.sheet_minutes, self.strip_minutes) {
            let stated = pattern.and_then(|pattern| pattern.stated_minutes);
            let strips = pattern.map_or(0, |pattern| pattern.strips);
            let usual = if strips > 0 { per_sheet + per_strip * f64::from(strips) } else { per_sheet.into() };
            shearing.minutes = Some(line.given_or(Field::SheetMinutes, stated, Some(usual), NumberFormat::TwoDecimals));
        }
        shearing
    }
}

pub(super) struct PartCells {
    /// What cutting its factory pattern takes.
    pub shearing: Shearing,
    pub material: Option<Cell>,
    pub leftovers: Cell,
    pub weight: Cell,
    pub months_in_process: Cell,
    pub opening_stock: Cell,
    pub factory_yield: Cell,
    pub factory_waste: Cell,
    pub waste_per_blank: Cell,
    pub cost: Cell,
    pub write_off: Cell,
    pub extras: ExtraCells,
}

#[derive(Clone, Copy)]
pub(super) struct MaterialCells {
    pub code: Cell,
    pub weight: Option<Cell>,
    pub price: Option<Cell>,
    pub scrap_price: Cell,
    pub price_per_kg: Option<Cell>,
}

impl PartsTab {
    pub fn of(&self, part: PartId) -> &PartCells {
        &self.rows[part.0]
    }

    pub fn material(&self, material: Option<MaterialId>) -> Option<MaterialCells> {
        material.map(|material| self.materials[material.0])
    }

    /// One of the parts' columns, from top to bottom.
    pub fn column(&self, cell: impl Fn(&PartCells) -> Cell) -> Vec<Cell> {
        self.rows.iter().map(cell).collect()
    }

    /// What a column of blanks, with a row for each part, is worth.
    pub fn at_cost(&self, blanks: &[Cell]) -> Formula {
        Formula::sum_product(&[blanks, &self.column(|part| part.cost)])
    }

    /// A material's price for one kg, where it is known.
    pub fn price_per_kg(&self, material: Option<MaterialId>) -> Option<Cell> {
        self.material(material)?.price_per_kg
    }
}

impl MaterialCells {
    /// The waste cost of a sheet whose blanks weigh `blanks`. None where its weight or price is not known.
    pub fn waste_cost(&self, blanks: Formula) -> Option<Formula> {
        Some((self.weight? - blanks) * (self.price_per_kg? - self.scrap_price))
    }
}

pub(super) fn write<'a>(context: &'a Context) -> (Page<'a>, PartsTab) {
    let mut page = context.page(Tab::Parts, report::PARTS_NOTE);
    let mut table = page.table(HEADING_ROW);
    let mut line = table.line(Role::Body);
    let settings = &context.plant.settings;
    let rate = line.given(Field::MonthlyCharge, settings.rate, NumberFormat::FinePercent);
    line.text(Field::Currency, settings.currency.as_deref().unwrap_or("–"));
    line.say(Field::Leftovers, leftovers(settings.leftovers));
    line.say(Field::Generate, if settings.generate { names::YES } else { names::NO });
    let mut added_part_cost = None;
    if settings.generate {
        line.given(Field::MostParts, settings.most_parts as f64, NumberFormat::Whole);
        added_part_cost = Some(line.given(Field::AddedPartCost, settings.added_part_cost, NumberFormat::Money));
    }
    let shop = write_shop(context, &mut line);
    drop(line);
    page.set_height(HEADING_ROW + 2, 10.0);
    let echoed = in_use(Topic::Parts, context.plant.parts.iter().map(|part| &part.extras));
    let mut parts = PartsTab {
        rate,
        added_part_cost,
        shop,
        rows: Vec::new(),
        materials: Vec::new(),
        material_extras: Vec::new(),
        echoed,
    };

    // The parts' formulas refer to the materials, so those are written first, below the room that the parts will take.
    if !context.plant.materials.is_empty() {
        let top = PARTS_HEADING_ROW + context.plant.parts.len() as u32 + 2;
        page.caption(top, context.say(names::MATERIALS), Role::Section);
        write_materials(context, &mut page.table(top + 1), &mut parts);
    }
    let mut table = page.table(PARTS_HEADING_ROW);
    parts.rows =
        context.plant.part_ids().map(|id| write_part(context, id, &parts, &mut table.line(Role::Body))).collect();
    table.add_filter();
    page.freeze(PARTS_HEADING_ROW, 1);
    (page, parts)
}

fn leftovers(leftovers: Leftovers) -> Text {
    if leftovers == Leftovers::Keep { names::KEEP } else { names::WRITE_OFF }
}

/// Writes those of the shop's settings that count in this plan.
fn write_shop(context: &Context, line: &mut Line) -> ShopCells {
    let shop = &context.plant.settings.shop;
    let mut cells = ShopCells::default();
    if context.has_set_up_costs {
        cells.set_up_cost = Some(line.given(Field::SetUpCost, shop.set_up_cost, NumberFormat::Money));
    }
    if context.has_hours {
        // A plan in fractions of sheets has no set-ups, so their minutes are shown but not used.
        let set_up_minutes = line.given(Field::SetUpMinutes, shop.set_up_minutes, NumberFormat::TwoDecimals);
        if !context.study.fractional {
            cells.set_up_minutes = Some(set_up_minutes);
        }
        cells.sheet_minutes = Some(line.given(Field::SheetMinutes, shop.sheet_minutes, NumberFormat::TwoDecimals));
        cells.strip_minutes = Some(line.given(Field::StripMinutes, shop.strip_minutes, NumberFormat::TwoDecimals));
    }

    // No formula refers to the rest.
    if shop.shortest_run > 1.0 {
        line.given(Field::ShortestRun, shop.shortest_run, NumberFormat::Whole);
    }
    if shop.allowed_surplus > 0.0 {
        line.given(Field::AllowedSurplus, shop.allowed_surplus, NumberFormat::Percent);
    }
    if let Some(most) = shop.most_strips {
        line.given(Field::MostStrips, f64::from(most), NumberFormat::Whole);
    }
    if let Some(width) = shop.narrowest_offcut {
        line.given(Field::NarrowestOffcut, context.theme.units.length(width), NumberFormat::General);
    }
    if shop.strips_across {
        line.say(Field::StripsAcross, names::YES);
    }
    cells
}

/// Writes a line for each material, and adds its cells to `parts`.
fn write_materials(context: &Context, table: &mut Table, parts: &mut PartsTab) {
    let materials = &context.plant.materials;
    let units = context.theme.units;
    let echoed = in_use(Topic::Materials, materials.iter().map(|material| &material.extras));
    let has_sizes = materials.iter().any(|material| material.size.is_some());
    for material in materials {
        let mut line = table.line(Role::Body);
        let code = line.text(Field::Material, &material.code);
        line.text(Field::Grade, &material.grade);
        let weight = material.weight.map(|weight| units.weight(weight));
        let weight = line.given_if_known(Field::SheetWeight, weight, NumberFormat::BlankKilograms);
        let price = line.given_if_known(Field::SheetPrice, material.price, NumberFormat::Money);
        let scrap_price =
            line.given(Field::ScrapPrice, material.scrap_price / units.weight(1.0), NumberFormat::UnitMoney);
        line.table.declare(report::PRICE_PER_KG, NumberFormat::UnitMoney);
        let mut price_per_kg = None;
        if let (Some(price), Some(weight)) = (price, weight) {
            price_per_kg = Some(line.figure(report::PRICE_PER_KG, price / weight, NumberFormat::UnitMoney));
        }
        if has_sizes {
            let size = material.size;
            line.given_if_known(Field::SheetWidth, size.map(|size| units.length(size.width)), NumberFormat::General);
            line.given_if_known(Field::SheetLength, size.map(|size| units.length(size.length)), NumberFormat::General);
            line.given_if_known(Field::EdgeTrim, size.map(|size| units.length(size.edge_trim)), NumberFormat::General);
            line.given_if_known(Field::Kerf, size.map(|size| units.length(size.kerf)), NumberFormat::General);
        }
        parts.materials.push(MaterialCells { code, weight, price, scrap_price, price_per_kg });
        parts.material_extras.push(echo(&mut line, &echoed, &material.extras));
    }
}

fn write_part(context: &Context, id: PartId, parts: &PartsTab, line: &mut Line) -> PartCells {
    let plant = context.plant;
    let part = &plant[id];
    let units = context.theme.units;
    let sheet = parts.material(part.material);

    // What the input says of the part.
    context.name_part(line, id);
    let material = context.has_materials.then(|| line.text(Field::Material, context.material(part.material)));
    let leftovers = line.say(Field::Leftovers, leftovers(part.leftovers));
    let weight = line.given(Field::BlankWeight, units.weight(part.weight), NumberFormat::BlankKilograms);
    let months_in_process = line.given(Field::MonthsInProcess, part.months_in_process, NumberFormat::General);
    let follows_history = context.has_past || !plant.history.books.is_empty();
    let stock_heading = if follows_history { rounds::STARTING_STOCK } else { Field::OpeningStock.name() };
    let opening_stock = line.given(stock_heading, part.opening_stock, NumberFormat::Whole);
    if context.has_strips {
        line.given_if_known(
            Field::StripWidth,
            part.strip.map(|strip| units.length(strip.width)),
            NumberFormat::General,
        );
        line.given_if_known(
            Field::BlankLength,
            part.strip.map(|strip| units.length(strip.length)),
            NumberFormat::General,
        );
    }

    // Its factory pattern and that pattern's waste. A part without one has zeros here.
    let factory = part.factory.map(|factory| &plant[factory]);
    line.text(report::FACTORY_PATTERN, factory.map_or("–", |factory| &factory.code));
    let blanks = if factory.is_some() { plant.factory_yield(id) } else { 0.0 };
    let factory_yield = line.given(report::BLANKS_PER_SHEET, blanks, NumberFormat::Whole);
    let factory_waste = match factory {
        Some(factory) => {
            let from_material = sheet.and_then(|sheet| sheet.waste_cost(factory_yield * weight));
            line.given_or(report::WASTE_PER_SHEET, factory.stated_waste_cost, from_material, NumberFormat::Money)
        }
        None => line.money(report::WASTE_PER_SHEET, 0.0),
    };
    let waste_per_blank = if factory.is_some() { factory_waste / factory_yield } else { Formula::zero() };
    let waste_per_blank = line.figure(report::WASTE_PER_BLANK, waste_per_blank, NumberFormat::UnitMoney);

    // What a blank costs, and what is lost when one is written off and sold as scrap.
    let from_metal = parts.price_per_kg(part.material).map(|price| weight * price + waste_per_blank);
    let cost = line.given_or(Field::BlankCost, part.stated_cost, from_metal, NumberFormat::UnitMoney);
    let loss = match sheet {
        _ if !part.is_written_off() => Formula::zero(),
        Some(sheet) => cost - weight * sheet.scrap_price,
        None => cost.into(),
    };
    let write_off = line.figure(report::LOSS_PER_BLANK, loss, NumberFormat::UnitMoney);

    // The columns that only some plants have.
    if context.has_surpluses {
        line.given(Field::AllowedSurplus, plant.allowed_surplus(id), NumberFormat::Whole);
    }
    if context.has_own_directions {
        line.say(Field::StripsAcross, if part.may_cross { names::YES } else { names::NO });
    }
    let shearing = parts.shop.shearing(line, factory);
    let extras = echo(line, &parts.echoed, &part.extras);
    PartCells {
        shearing,
        material,
        leftovers,
        weight,
        months_in_process,
        opening_stock,
        factory_yield,
        factory_waste,
        waste_per_blank,
        cost,
        write_off,
        extras,
    }
}

//! Parts: the settings, parts and materials as they were read, and the figures derived from them.
//!
//! These are the cells that all other tabs' formulas lead back to. The settings have one line at the top, and the
//! materials and the machines stand below the parts.

use super::Context;
use super::shop::{self, Shearing, ShopCells};
use crate::fields::{Field, Measure, Topic};
use crate::plant::{Extras, Leftovers, MaterialId, PartId, Pattern};
use crate::report::page::{Cell, Formula, HEADING_ROW, Line, NumberFormat, Page, Role, Tab, Table};
use crate::text::{Text, coils, names, report, rounds};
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
    /// What the offcut of its factory sheet is worth beyond scrap, where offcuts have a value.
    pub offcut_credit: Option<Cell>,
    /// The name of its factory pattern's machine, where there are several.
    pub machine: Option<Cell>,
    /// Where coils may be stopped.
    pub strips: Option<StripCells>,
    pub waste_per_blank: Cell,
    pub cost: Cell,
    pub write_off: Cell,
    pub extras: ExtraCells,
}

/// Of a part's factory pattern on a coil.
#[derive(Clone)]
pub(super) struct StripCells {
    pub count: Cell,
    pub metres_per_blank: Formula,
}

/// In metres.
#[derive(Clone, Copy)]
pub(super) struct CoilCells {
    pub length: Cell,
    pub end_crop: Cell,
    pub shortest_piece: Option<Cell>,
}

#[derive(Clone, Copy)]
pub(super) struct MaterialCells {
    pub code: Cell,
    pub weight: Option<Cell>,
    pub price: Option<Cell>,
    pub scrap_price: Cell,
    pub price_per_kg: Option<Cell>,
    /// What one kg of its offcuts is worth beyond scrap, where they have a value.
    pub offcut_premium: Option<Cell>,
    pub coil: Option<CoilCells>,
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
    /// The waste cost of a sheet, or of this `share` of a coil, whose blanks weigh `blanks`. None where its weight or
    /// price is not known.
    pub fn waste_cost(&self, share: Option<Cell>, blanks: Formula, offcut_credit: Option<Cell>) -> Option<Formula> {
        let as_scrap = (self.weight?.times(share) - blanks) * (self.price_per_kg? - self.scrap_price);
        Some(offcut_credit.map_or(as_scrap.clone(), |credit| as_scrap - credit))
    }

    /// Of stopping a coil after so many metres, of which a factory pattern bears only this `share` of the whole coil.
    pub fn cost_of_further_crop(&self, metres: Cell, share: Formula) -> Option<Formula> {
        Some((metres / self.coil?.length - share) * self.weight? * (self.price_per_kg? - self.scrap_price))
    }

    /// Writes the weight of a pattern's offcut, and returns the cell of what that is worth beyond scrap.
    pub fn write_offcut(
        material: Option<Self>,
        context: &Context,
        pattern: Option<&Pattern>,
        line: &mut Line,
    ) -> Option<Cell> {
        if !context.has_offcut_values {
            return None;
        }
        let counted = pattern.filter(|pattern| pattern.stated_waste_cost.is_none());
        let weight = context.theme.units.weight(counted.map_or(0.0, |pattern| context.plant.offcut_weight(pattern)));
        let weight = line.figure(coils::OFFCUT_WEIGHT, weight, NumberFormat::BlankKilograms);
        let credit = material.and_then(|material| material.offcut_premium).map(|premium| weight * premium);
        Some(line.figure_or_zero(coils::OFFCUT_CREDIT, credit, NumberFormat::Money))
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
    if settings.generate || context.has_coils {
        line.given(Field::MostParts, settings.most_parts as f64, NumberFormat::Whole);
        added_part_cost = Some(line.given(Field::AddedPartCost, settings.added_part_cost, NumberFormat::Money));
    }
    let shop = shop::write_settings(context, &mut line);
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
    if context.has_machines {
        let top = PARTS_HEADING_ROW + (context.plant.parts.len() + context.plant.materials.len()) as u32 + 5;
        page.caption(top, context.say(coils::MACHINES), Role::Section);
        parts.shop.write_machines(context, &mut page.table(top + 1));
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

/// Writes a line for each material, and adds its cells to `parts`.
fn write_materials(context: &Context, table: &mut Table, parts: &mut PartsTab) {
    let materials = &context.plant.materials;
    let units = context.theme.units;
    let echoed = in_use(Topic::Materials, materials.iter().map(|material| &material.extras));
    let has_sizes = materials.iter().any(|material| material.size.is_some());
    let (weight_name, price_name, width_name) = if context.theme.is_of_coils {
        (Field::CoilWeight.name(), coils::COIL_PRICE, Field::CoilWidth.name())
    } else {
        (Field::SheetWeight.name(), Field::SheetPrice.name(), Field::SheetWidth.name())
    };
    for (id, material) in context.plant.material_ids().zip(materials) {
        let mut line = table.line(Role::Body);
        let code = line.text(Field::Material, &material.code);
        line.text(Field::Grade, &material.grade);
        let weight = material.weight.map(|weight| units.weight(weight));
        let weight = line.given_if_known(weight_name, weight, NumberFormat::BlankKilograms);
        let price = line.given_if_known(price_name, material.price, NumberFormat::Money);
        let scrap_price =
            line.given(Field::ScrapPrice, material.scrap_price / units.weight(1.0), NumberFormat::UnitMoney);
        line.table.declare(report::PRICE_PER_KG, NumberFormat::UnitMoney);
        let mut price_per_kg = None;
        if let (Some(price), Some(weight)) = (price, weight) {
            price_per_kg = Some(line.figure(report::PRICE_PER_KG, price / weight, NumberFormat::UnitMoney));
        }
        if has_sizes {
            let size = material.size;
            let of_sheet = size.filter(|_| !material.is_coil());
            line.given_if_known(width_name, size.map(|size| units.length(size.width)), NumberFormat::General);
            if !context.theme.is_of_coils {
                line.given_if_known(
                    Field::SheetLength,
                    of_sheet.map(|size| units.length(size.length)),
                    NumberFormat::General,
                );
            }
            line.given_if_known(Field::EdgeTrim, size.map(|size| units.length(size.edge_trim)), NumberFormat::General);
            if !context.theme.is_of_coils {
                line.given_if_known(Field::Kerf, of_sheet.map(|size| units.length(size.kerf)), NumberFormat::General);
            }
        }
        let coil = if context.has_coils { write_coil(context, id, &mut line) } else { None };
        let mut offcut_premium = None;
        if let Some(share) = parts.shop.offcut_value {
            let premium = price_per_kg.map(|price| (share * price - scrap_price).at_least_zero());
            offcut_premium = Some(line.figure_or_zero(coils::OFFCUT_PREMIUM, premium, NumberFormat::UnitMoney));
        }
        parts.materials.push(MaterialCells { code, weight, price, scrap_price, price_per_kg, offcut_premium, coil });
        parts.material_extras.push(echo(&mut line, &echoed, &material.extras));
    }
}

/// None for a material that is bought as sheets, whose line has the columns all the same.
fn write_coil(context: &Context, id: MaterialId, line: &mut Line) -> Option<CoilCells> {
    let material = &context.plant[id];
    let size = material.size.filter(|_| material.is_coil());
    let length = line.given_if_known(Field::CoilLength, size.map(|size| size.length / 1000.0), NumberFormat::General);
    let end_crop = line.given_if_known(Field::EndCrop, size.map(|size| size.end_crop / 1000.0), NumberFormat::General);
    let mut shortest_piece = None;
    if context.has_stops {
        let metres = size.and(context.plant.shortest_piece(id)).map(|length| length as f64 / 1000.0);
        shortest_piece = line.given_if_known(coils::SHORTEST_PIECE, metres, NumberFormat::General);
    }
    Some(CoilCells { length: length?, end_crop: end_crop?, shortest_piece })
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
    let mut blank_length = None;
    if context.has_strips {
        line.given_if_known(
            Field::StripWidth,
            part.strip.map(|strip| units.length(strip.width)),
            NumberFormat::General,
        );
        blank_length = line.given_if_known(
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
    let offcut_credit = MaterialCells::write_offcut(sheet, context, factory, line);
    let factory_waste = match factory {
        Some(factory) => {
            let from_material = sheet.and_then(|sheet| sheet.waste_cost(None, factory_yield * weight, offcut_credit));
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
    let mut strips = None;
    if context.has_stops {
        let count = factory.filter(|factory| factory.is_on_coil()).map(|factory| f64::from(factory.strips));
        let count = line.given_if_known(report::STRIPS, count, NumberFormat::Whole);
        let metres_per_unit = if units.inches { 0.0254 } else { 0.001 };
        strips = count
            .zip(blank_length)
            .map(|(count, length)| StripCells { count, metres_per_blank: length * metres_per_unit });
    }
    let machine = context.has_machines.then(|| {
        line.text(Field::Machine, &context.machine(factory.map(|factory| factory.machine).unwrap_or_default()))
    });
    let metres = sheet.and_then(|sheet| sheet.coil).map(|coil| coil.length);
    let shearing = parts.shop.shearing(line, factory, metres);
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
        offcut_credit,
        machine,
        strips,
        waste_per_blank,
        cost,
        write_off,
        extras,
    }
}

//! Parts: the settings, parts and materials as they were read, and the figures derived from them.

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
    /// By material.
    pub material_extras: Vec<ExtraCells>,
    /// The optional figures that any part has.
    echoed: Vec<Field>,
}

/// The cells of the optional figures that a part or a material has.
pub(super) type ExtraCells = BTreeMap<Field, Cell>;

fn in_use<'e>(topic: Topic, extras: impl Iterator<Item = &'e Extras> + Clone) -> Vec<Field> {
    topic.plain_fields().filter(|&field| extras.clone().any(|own| own.given(field).is_some())).collect()
}

fn echo(line: &mut Line, fields: &[Field], extras: &Extras) -> ExtraCells {
    let cell = |&field: &Field| {
        let number_format = match field.measure() {
            Measure::Rate => NumberFormat::FinePercent,
            Measure::Months => NumberFormat::TwoDecimals,
            _ => NumberFormat::General,
        };
        Some((field, given(line, field.name(), extras.given(field), number_format)?))
    };
    fields.iter().filter_map(cell).collect()
}

/// Each is there only where it counts.
#[derive(Default)]
pub(super) struct ShopCells {
    set_up_cost: Option<Cell>,
    pub set_up_minutes: Option<Cell>,
    /// For a sheet and for a strip.
    minutes: Option<(Cell, Cell)>,
}

/// What cutting one pattern takes.
#[derive(Clone, Copy, Default)]
pub(super) struct Shearing {
    pub set_up_cost: Option<Cell>,
    pub minutes: Option<Cell>,
}

impl ShopCells {
    /// Writes a pattern's own figures, or else the settings'.
    pub fn shearing(&self, line: &mut Line, pattern: Option<&Pattern>) -> Shearing {
        let stated = pattern.and_then(|pattern| pattern.stated_set_up_cost);
        let set_up_cost = self
            .set_up_cost
            .map(|usual| line.given_or(Field::SetUpCost.name(), stated, Some(usual.into()), NumberFormat::Money));
        let (stated, strips) = pattern.map_or((None, 0), |pattern| (pattern.stated_minutes, pattern.strips));
        let minutes = self.minutes.map(|(sheet, strip)| {
            let usual = if strips > 0 { sheet + strip * f64::from(strips) } else { sheet.into() };
            line.given_or(Field::SheetMinutes.name(), stated, Some(usual), NumberFormat::TwoDecimals)
        });
        Shearing { set_up_cost, minutes }
    }
}

pub(super) struct PartCells {
    /// Of its factory pattern.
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
}

impl MaterialCells {
    /// Of a sheet whose blanks weigh `blanks`.
    pub fn waste_cost(&self, blanks: Formula) -> Option<Formula> {
        Some((self.weight? - blanks) * (self.price_per_kg? - self.scrap_price))
    }
}

pub(super) fn write<'a>(context: &'a Context) -> (Page<'a>, PartsTab) {
    let mut page = context.page(Tab::Parts, report::PARTS_NOTE);
    let mut table = page.table(HEADING_ROW);
    let mut line = table.line(Role::Body);
    let (rate, added_part_cost) = settings(context, &mut line);
    let shop = shop(context, &mut line);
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
    if !context.plant.materials.is_empty() {
        let top = PARTS_HEADING_ROW + context.plant.parts.len() as u32 + 2;
        page.caption(top, context.say(names::MATERIALS), Role::Section);
        (parts.materials, parts.material_extras) = materials(context, &mut page.table(top + 1));
    }
    let mut table = page.table(PARTS_HEADING_ROW);
    parts.rows = context.plant.part_ids().map(|id| part(context, id, &parts, &mut table.line(Role::Body))).collect();
    table.add_filter();
    page.freeze(PARTS_HEADING_ROW, 1);
    (page, parts)
}

fn leftovers(leftovers: Leftovers) -> Text {
    if leftovers == Leftovers::Keep { names::KEEP } else { names::WRITE_OFF }
}

fn settings(context: &Context, line: &mut Line) -> (Cell, Option<Cell>) {
    let settings = &context.plant.settings;
    let rate = line.given(Field::MonthlyCharge, settings.rate, NumberFormat::FinePercent);
    line.text(Field::Currency, settings.currency.as_deref().unwrap_or("–"));
    line.say(Field::Leftovers, leftovers(settings.leftovers));
    line.say(Field::Generate, if settings.generate { names::YES } else { names::NO });
    let added_part_cost = settings.generate.then(|| {
        line.given(Field::MostParts, settings.most_parts as f64, NumberFormat::Whole);
        line.given(Field::AddedPartCost, settings.added_part_cost, NumberFormat::Money)
    });
    (rate, added_part_cost)
}

fn shop(context: &Context, line: &mut Line) -> ShopCells {
    let (shop, units) = (&context.plant.settings.shop, context.theme.units);
    let set_up_cost =
        context.has_set_up_costs.then(|| line.given(Field::SetUpCost, shop.set_up_cost, NumberFormat::Money));
    let mut minutes = |name, figure| context.has_hours.then(|| line.given(name, figure, NumberFormat::TwoDecimals));
    let set_up_minutes = minutes(Field::SetUpMinutes.name(), shop.set_up_minutes).filter(|_| !context.study.fractional);
    let minutes = minutes(Field::SheetMinutes.name(), shop.sheet_minutes)
        .zip(minutes(Field::StripMinutes.name(), shop.strip_minutes));
    let rules = [
        (Field::ShortestRun.name(), Some(shop.shortest_run).filter(|&sheets| sheets > 1.0), NumberFormat::Whole),
        (Field::AllowedSurplus.name(), Some(shop.allowed_surplus).filter(|&share| share > 0.0), NumberFormat::Percent),
        (Field::MostStrips.name(), shop.most_strips.map(f64::from), NumberFormat::Whole),
        (Field::NarrowestOffcut.name(), shop.narrowest_offcut.map(|width| units.length(width)), NumberFormat::General),
    ];
    for (name, figure, number_format) in rules {
        figure.into_iter().for_each(|figure| _ = line.given(name, figure, number_format));
    }
    if shop.strips_across {
        line.say(Field::StripsAcross, names::YES);
    }
    ShopCells { set_up_cost, set_up_minutes, minutes }
}

fn materials(context: &Context, table: &mut Table) -> (Vec<MaterialCells>, Vec<ExtraCells>) {
    let echoed = in_use(Topic::Materials, context.plant.materials.iter().map(|material| &material.extras));
    let has_sizes = context.plant.materials.iter().any(|material| material.size.is_some());
    let (mut rows, units) = (Vec::new(), context.theme.units);
    for material in &context.plant.materials {
        let mut line = table.line(Role::Body);
        let code = line.text(Field::Material, &material.code);
        line.text(Field::Grade, &material.grade);
        let weight = given(
            &mut line,
            Field::SheetWeight.name(),
            material.weight.map(|weight| units.weight(weight)),
            NumberFormat::BlankKilograms,
        );
        let price = given(&mut line, Field::SheetPrice.name(), material.price, NumberFormat::Money);
        let scrap_price =
            line.given(Field::ScrapPrice, material.scrap_price / units.weight(1.0), NumberFormat::UnitMoney);
        line.table.declare(report::PRICE_PER_KG, NumberFormat::UnitMoney);
        let price_per_kg = price
            .zip(weight)
            .map(|(price, weight)| line.figure(report::PRICE_PER_KG, price / weight, NumberFormat::UnitMoney));
        if has_sizes {
            let sizes = material.size.map(|size| [size.width, size.length, size.edge_trim, size.kerf]);
            for (at, name) in
                [Field::SheetWidth.name(), Field::SheetLength.name(), Field::EdgeTrim.name(), Field::Kerf.name()]
                    .into_iter()
                    .enumerate()
            {
                given(&mut line, name, sizes.map(|sizes| units.length(sizes[at])), NumberFormat::General);
            }
        }
        let extras = echo(&mut line, &echoed, &material.extras);
        rows.push((MaterialCells { code, weight, price, scrap_price, price_per_kg }, extras));
    }
    rows.into_iter().unzip()
}

/// A figure that the input may leave out.
fn given(line: &mut Line, name: Text, figure: Option<f64>, number_format: NumberFormat) -> Option<Cell> {
    line.table.declare(name, number_format);
    figure.map(|figure| line.given(name, figure, number_format))
}

fn part(context: &Context, id: PartId, parts: &PartsTab, line: &mut Line) -> PartCells {
    let (plant, part, units) = (context.plant, &context.plant[id], context.theme.units);
    let (factory, sheet) = (part.factory.map(|factory| &plant[factory]), parts.material(part.material));
    context.name_part(line, id);
    let material = context.has_materials.then(|| line.text(Field::Material, context.material(part.material)));
    let leftovers = line.say(Field::Leftovers, leftovers(part.leftovers));
    let weight = line.given(Field::BlankWeight, units.weight(part.weight), NumberFormat::BlankKilograms);
    let months_in_process = line.given(Field::MonthsInProcess, part.months_in_process, NumberFormat::General);
    let stock = if context.has_past || !plant.history.books.is_empty() {
        rounds::STARTING_STOCK
    } else {
        Field::OpeningStock.name()
    };
    let opening_stock = line.given(stock, part.opening_stock, NumberFormat::Whole);
    if context.has_strips {
        given(line, Field::StripWidth.name(), part.strip.map(|strip| units.length(strip.width)), NumberFormat::General);
        given(
            line,
            Field::BlankLength.name(),
            part.strip.map(|strip| units.length(strip.length)),
            NumberFormat::General,
        );
    }
    line.text(report::FACTORY_PATTERN, factory.map_or("–", |factory| &factory.code));
    let factory_yield =
        line.given(report::BLANKS_PER_SHEET, factory.map_or(0.0, |_| plant.factory_yield(id)), NumberFormat::Whole);
    let from_material = factory.and(sheet).and_then(|sheet| sheet.waste_cost(factory_yield * weight));
    let factory_waste = line.given_or(
        report::WASTE_PER_SHEET,
        factory.and_then(|factory| factory.stated_waste_cost),
        from_material,
        NumberFormat::Money,
    );
    let waste_per_blank = line.given_or(
        report::WASTE_PER_BLANK,
        None,
        factory.map(|_| factory_waste / factory_yield),
        NumberFormat::UnitMoney,
    );
    let from_metal = sheet.and_then(|sheet| Some(weight * sheet.price_per_kg? + waste_per_blank));
    let cost = line.given_or(Field::BlankCost.name(), part.stated_cost, from_metal, NumberFormat::UnitMoney);
    let loss = part.is_written_off().then(|| sheet.map_or(cost.into(), |sheet| cost - weight * sheet.scrap_price));
    let write_off = line.given_or(report::LOSS_PER_BLANK, None, loss, NumberFormat::UnitMoney);
    if context.has_surpluses {
        line.given(Field::AllowedSurplus, plant.allowed_surplus(id), NumberFormat::Whole);
    }
    if context.has_own_directions {
        line.say(Field::StripsAcross, if part.may_cross { names::YES } else { names::NO });
    }
    PartCells {
        shearing: parts.shop.shearing(line, factory),
        extras: echo(line, &parts.echoed, &part.extras),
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
    }
}

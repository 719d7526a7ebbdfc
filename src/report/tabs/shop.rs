//! On the Parts tab: the shop's settings and its machines, and from them what cutting a pattern takes.

use super::Context;
use crate::fields::Field;
use crate::plant::{MachineId, MaterialForm, Pattern};
use crate::report::page::{Cell, Formula, Line, NumberFormat, Role, Table};
use crate::text::{Text, coils, names};

/// Each is there only where it counts in this plan.
#[derive(Default)]
pub(super) struct ShopCells {
    machines: Vec<MachineCells>,
    strip_minutes: Option<Cell>,
    pub rewind_cost: Option<Cell>,
    pub offcut_value: Option<Cell>,
    /// The heading over the minutes for one sheet or coil.
    pub minutes_name: Option<Text>,
}

/// A machine's own figures, or else the settings'.
#[derive(Clone, Copy, Default)]
pub(super) struct MachineCells {
    pub name: Option<Cell>,
    set_up_cost: Option<Cell>,
    pub set_up_minutes: Option<Cell>,
    minutes_each: Option<Cell>,
    speed: Option<Cell>,
}

/// What cutting one pattern takes.
#[derive(Clone, Copy, Default)]
pub(super) struct Shearing {
    pub set_up_cost: Option<Cell>,
    pub minutes: Option<Cell>,
}

/// Writes those of the shop's settings that count in this plan.
pub(super) fn write_settings(context: &Context, line: &mut Line) -> ShopCells {
    let plant = context.plant;
    let shop = &plant.settings.shop;
    let has_shears = !context.theme.is_of_coils;
    let mut cells = ShopCells::default();
    let mut of_shears = MachineCells::default();
    if context.has_set_up_costs {
        of_shears.set_up_cost = Some(line.given(Field::SetUpCost, shop.set_up_cost, NumberFormat::Money));
    }
    if context.has_hours {
        // A plan in fractions of sheets has no set-ups, so their minutes are shown but not used.
        let set_up_minutes = line.given(Field::SetUpMinutes, shop.set_up_minutes, NumberFormat::TwoDecimals);
        of_shears.set_up_minutes = Some(set_up_minutes).filter(|_| !context.study.fractional);
        cells.minutes_name = Some(match (has_shears, context.has_coils) {
            (true, true) => coils::MINUTES_EACH,
            (true, false) => Field::SheetMinutes.name(),
            (false, _) => Field::CoilMinutes.name(),
        });
    }
    let mut of_slitters = of_shears;
    if context.has_hours && has_shears {
        of_shears.minutes_each = Some(line.given(Field::SheetMinutes, shop.sheet_minutes, NumberFormat::TwoDecimals));
        cells.strip_minutes = Some(line.given(Field::StripMinutes, shop.strip_minutes, NumberFormat::TwoDecimals));
    }
    if context.has_hours && context.has_coils {
        of_slitters.minutes_each = Some(line.given(Field::CoilMinutes, shop.coil_minutes, NumberFormat::TwoDecimals));
        of_slitters.speed = shop.metres_per_minute.map(|speed| line.given(Field::Speed, speed, NumberFormat::General));
    }
    for machine in &plant.machines {
        cells.machines.push(if machine.form == MaterialForm::Coil { of_slitters } else { of_shears });
    }
    if let Some(rules) = shop.part_coils.filter(|_| context.has_stops) {
        line.given(Field::LightestCoil, context.theme.units.weight(rules.lightest), NumberFormat::Whole);
        cells.rewind_cost = Some(line.given(Field::RewindCost, rules.rewind_cost, NumberFormat::Money));
    }
    if let Some(share) = shop.offcut_value.filter(|_| context.has_offcut_values) {
        cells.offcut_value = Some(line.given(Field::OffcutValue, share, NumberFormat::Percent));
    }
    write_rules(context, line);
    cells
}

/// No formula refers to these.
fn write_rules(context: &Context, line: &mut Line) {
    let shop = &context.plant.settings.shop;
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
}

impl ShopCells {
    pub fn of(&self, machine: MachineId) -> MachineCells {
        self.machines[machine.0]
    }

    /// Writes a line for each machine, whose cells then stand in place of the settings'.
    pub fn write_machines(&mut self, context: &Context, table: &mut Table) {
        for (id, cells) in context.plant.machine_ids().zip(&mut self.machines) {
            let machine = &context.plant[id];
            let mut line = table.line(Role::Body);
            cells.name = Some(line.text(Field::Machine, &context.machine(id)));
            line.say(Field::Form, if machine.form == MaterialForm::Coil { coils::COIL } else { coils::SHEET });
            let mut own_or = |name: Text, own: Option<f64>, usual: Option<Cell>, number_format| {
                usual.map(|usual| line.given_or(name, own, Some(usual.into()), number_format))
            };
            cells.set_up_cost =
                own_or(Field::SetUpCost.name(), machine.set_up_cost, cells.set_up_cost, NumberFormat::Money);
            cells.set_up_minutes = own_or(
                Field::SetUpMinutes.name(),
                machine.set_up_minutes,
                cells.set_up_minutes,
                NumberFormat::TwoDecimals,
            );
            let Some(minutes_name) = self.minutes_name else { continue };
            cells.minutes_each =
                own_or(minutes_name, machine.minutes_each, cells.minutes_each, NumberFormat::TwoDecimals);
            if context.plant.metres_per_minute(id).is_some() {
                let usual = cells.speed.map(Formula::from);
                cells.speed =
                    Some(line.given_or(Field::Speed, machine.metres_per_minute, usual, NumberFormat::General));
            }
        }
    }

    /// Writes a pattern's own set-up cost and minutes, or else formulas for them from its machine's.
    ///
    /// `metres` are those of its coil, where it is on one.
    pub fn shearing(&self, line: &mut Line, pattern: Option<&Pattern>, metres: Option<Cell>) -> Shearing {
        let machine = self.of(pattern.map(|pattern| pattern.machine).unwrap_or_default());
        let mut shearing = Shearing::default();
        if let Some(usual) = machine.set_up_cost {
            let stated = pattern.and_then(|pattern| pattern.stated_set_up_cost);
            shearing.set_up_cost =
                Some(line.given_or(Field::SetUpCost, stated, Some(usual.into()), NumberFormat::Money));
        }
        if let Some(name) = self.minutes_name {
            let stated = pattern.and_then(|pattern| pattern.stated_minutes);
            let strips = pattern.filter(|pattern| !pattern.is_on_coil()).map_or(0, |pattern| pattern.strips);
            let for_strips = self.strip_minutes.filter(|_| strips > 0).map(|each| each * f64::from(strips));
            let running = metres.zip(machine.speed).map(|(metres, speed)| metres / speed);
            let usual = Formula::add_up(machine.minutes_each).plus(for_strips).plus(running);
            shearing.minutes = Some(line.given_or(name, stated, Some(usual), NumberFormat::TwoDecimals));
        }
        shearing
    }
}

//! Checks that each run can be cut under the plan's rules, and that the firm runs are cut as written.

use super::case::{Case, Finding, ensure};
use super::costs::{self, Strips};
use crate::plan::{Cut, Rules};
use crate::plant::{Kind, MaterialForm, Pattern, Plant};

pub(super) fn check(case: &Case) -> Finding {
    for cut in &case.plan.cuts {
        check_run(case, cut)?;
    }
    check_firm_runs(case)
}

fn check_run(case: &Case, cut: &Cut) -> Finding {
    let plant = case.plant;
    let pattern = &plant[cut.pattern];
    ensure(case.is_valid_count(cut.sheets), || format!("{} sheets of {} cannot be cut", cut.sheets, pattern.code))?;
    ensure(suits_its_machine(plant, pattern), || format!("{} is on a machine that cannot take it", pattern.code))?;

    // Factory runs and firm runs need only lie within the period.
    let is_exempt = pattern.kind == Kind::Factory || case.is_firm(cut.pattern, cut.month);
    let months_allowed = if case.rules == Rules::AllAtOnce && !is_exempt { 1 } else { plant.calendar.months };
    ensure(cut.month < months_allowed, || format!("{} is cut too late", pattern.code))?;
    if is_exempt {
        return Ok(());
    }

    if case.is_whole_sheets() && pattern.knives.is_empty() {
        ensure(cut.sheets >= plant.settings.shop.shortest_run, || format!("a run of {} is too short", pattern.code))?;
    }
    if pattern.kind == Kind::Generated {
        ensure(is_allowed_layout(plant, pattern), || format!("{} is no allowed layout", pattern.code))?;
    }
    Ok(())
}

/// In whole sheets only a factory run may grow, which it must where a need can be met in no other way.
fn check_firm_runs(case: &Case) -> Finding {
    for (&(id, month), &written) in &case.firm {
        let pattern = &case.plant[id];
        let run = case.plan.cuts.iter().find(|cut| cut.pattern == id && cut.month == month);
        let sheets = run.map_or(0.0, |run| run.sheets);
        let may_grow = !case.is_whole_sheets() || pattern.kind == Kind::Factory;
        ensure(sheets == written || (may_grow && sheets > written - 1e-6), || {
            format!("{sheets} sheets of {} are cut where {written} are firm", pattern.code)
        })?;
    }
    Ok(())
}

/// Whether a generated pattern is made of whole strips that fit its sheet and keep the shop's rules.
fn is_allowed_layout(plant: &Plant, pattern: &Pattern) -> bool {
    let (Some(material), Some(strips)) = (pattern.material, Strips::of(plant, pattern)) else { return false };
    for share in &pattern.yields {
        let part = &plant[share.part];
        let is_of_grade = part
            .material
            .is_some_and(|own| plant[own].grade == plant[material].grade && plant[own].form == plant[material].form);
        let may_lie_so = part.may_cross || !pattern.is_across;
        if !is_of_grade || !may_lie_so {
            return false;
        }
    }
    (plant.settings.generate || plant[material].form == MaterialForm::Coil)
        && pattern.yields.len() <= plant.settings.most_parts
        && strips.count == f64::from(pattern.strips)
        && strips.count <= costs::most_strips(plant, pattern)
        && strips.width_left >= -1e-6
}

/// Whether the pattern's machine takes its material's form, width and thickness. `coils` checks the weights.
fn suits_its_machine(plant: &Plant, pattern: &Pattern) -> bool {
    let machine = &plant[pattern.machine];
    let Some(material) = pattern.material.map(|material| &plant[material]) else {
        return machine.form == MaterialForm::Sheet;
    };
    let is_within = |figure: Option<f64>, least: Option<f64>, most: Option<f64>| {
        figure
            .is_none_or(|figure| (least.unwrap_or(0.0) - 1e-6..=most.unwrap_or(f64::INFINITY) + 1e-6).contains(&figure))
    };
    machine.form == material.form
        && is_within(material.size.map(|size| size.width), None, machine.widest)
        && is_within(material.thickness, machine.thinnest, machine.thickest)
}

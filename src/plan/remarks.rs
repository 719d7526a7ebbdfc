//! What the planner must hear of a plan: the limits that it exceeds, firm runs that grew, a search cut short,
//! and blanks that are late.
//!
//! A firm run is one whose sheets the planner has fixed in the workbook.

use super::loads::{Overrun, overruns};
use super::study::{Ending, Study};
use super::{Cut, Fit, late};
use crate::plant::{LimitKind, PartId, Plant};
use crate::problem::{Level, Place, Problem};
use crate::text::{Arguments, Fault, Language, faults, report, rounds, shop};
use std::collections::BTreeSet;

/// The errors and warnings about a study's plan, errors first.
pub(crate) fn remarks(study: &Study) -> Vec<Problem> {
    let plant = &study.plant;
    let mut remarks = Vec::new();
    match study.plan.fit {
        Fit::Kept => {}
        Fit::NotFound => remarks.push(about_the_plan(Level::Error, faults::LIMITS_NOT_MET, &[])),
        Fit::Impossible => remarks.push(about_the_plan(Level::Error, faults::LIMITS_IMPOSSIBLE, &[])),
    }
    if let Some(fit) = study.fit_without_reserves {
        let fault = if fit == Fit::Kept { faults::RESERVES_WOULD_DO } else { faults::RESERVES_WOULD_NOT_DO };
        remarks.push(about_the_plan(Level::Error, fault, &[]));
    }

    let overruns = overruns(plant, &study.plan);
    remarks.extend(overruns.iter().map(|overrun| overrun_error(plant, overrun)));
    remarks.extend(firm_runs_to_blame(plant, &overruns));

    match study.ending {
        Ending::Finished => {}
        Ending::OutOfTime => remarks.push(about_the_plan(Level::Warning, faults::TIME_RAN_OUT, &[])),
        Ending::Unproven => remarks.push(about_the_plan(Level::Warning, faults::NOT_PROVEN, &[])),
    }
    if !study.fractional {
        remarks.extend(firm_runs_that_grew(study));
    }
    if let Some(schedule) = &study.schedule {
        remarks.extend(late::warnings(plant, schedule));
    }
    remarks
}

/// The notes that the gain and its bound must be read with.
pub(crate) fn provisos(study: &Study, language: Language) -> Vec<String> {
    let mut provisos = Vec::new();
    if !study.plant.firm.is_empty() {
        provisos.push(rounds::FIRM_NOTICE.fill(language, &[&study.plant.firm.len()]));
    }
    if study.fractional && study.plant.has_set_up_costs() {
        provisos.push(shop::SET_UPS_LEFT_OUT.get(language).to_owned());
    }
    if study.plant.is_without_needs() {
        provisos.push(shop::NOTHING_NEEDED.get(language).to_owned());
    } else if could_generate(&study.plant) {
        provisos.push(shop::ONLY_LISTED_PATTERNS.get(language).to_owned());
    }
    provisos
}

/// Whether patterns could have been designed for a part on sheets, and were not.
fn could_generate(plant: &Plant) -> bool {
    let has_layouts = |part: PartId| plant[part].material.is_some_and(|sheet| plant.may_lay_out(part, sheet, false));
    !plant.settings.generate && plant.part_ids().any(|part| !plant.is_cut_from_coil(part) && has_layouts(part))
}

/// A remark that points at no cell of the workbook.
fn about_the_plan(level: Level, fault: Fault, arguments: Arguments) -> Problem {
    Problem::new(level, Place::default(), fault, arguments)
}

/// A warning for each firm run that is the largest to add to some overrun.
fn firm_runs_to_blame(plant: &Plant, overruns: &[Overrun]) -> Vec<Problem> {
    let blamed: BTreeSet<usize> = overruns.iter().filter_map(|overrun| largest_firm_run(plant, overrun)).collect();
    let mut warnings = Vec::new();
    for index in blamed {
        let run = plant.firm[index];
        let place = plant.firm_places[index].clone();
        let code = &plant[run.pattern].code;
        warnings.push(Problem::new(Level::Warning, place, faults::FIRM_OVER_LIMIT, &[&run.sheets, code]));
    }
    warnings
}

/// The index of the largest firm run that may add to an overrun.
fn largest_firm_run(plant: &Plant, overrun: &Overrun) -> Option<usize> {
    let runs = plant.firm.iter().enumerate().filter(|(_, run)| run.sheets > 0.0 && may_add_to(plant, run, overrun));
    let (index, _) = runs.max_by(|(_, one), (_, other)| one.sheets.total_cmp(&other.sheets))?;
    Some(index)
}

fn may_add_to(plant: &Plant, run: &Cut, overrun: &Overrun) -> bool {
    match plant.limits[overrun.limit].kind {
        LimitKind::Hours(machine) => run.month == overrun.month && plant[run.pattern].machine == machine,
        LimitKind::Store => run.month <= overrun.month,
        LimitKind::Sheets(material) => run.month <= overrun.month && plant[run.pattern].material == Some(material),
    }
}

/// A warning for each firm run that the plan had to make longer.
fn firm_runs_that_grew(study: &Study) -> Vec<Problem> {
    let plant = &study.plant;
    let mut warnings = Vec::new();
    for firm in &plant.firm {
        let planned = study.plan.cuts.iter().find(|cut| cut.month == firm.month && cut.pattern == firm.pattern);
        if let Some(planned) = planned
            && planned.sheets > firm.sheets
        {
            let month = plant.calendar.said(firm.month);
            let arguments: Arguments = &[&month, &plant[firm.pattern].code, &firm.sheets, &planned.sheets];
            warnings.push(about_the_plan(Level::Warning, faults::FIRM_RAISED, arguments));
        }
    }
    warnings
}

/// The error that says how much more of a limit is needed, in whole minutes, hours, kg or sheets.
fn overrun_error(plant: &Plant, overrun: &Overrun) -> Problem {
    let limit = &plant.limits[overrun.limit];
    let month = plant.calendar.said(overrun.month);
    let place = limit.places[overrun.month].clone();
    match limit.kind {
        LimitKind::Hours(machine) if plant.has_named_machines() || plant.has_coils() => {
            let minutes = at_least_one_whole(60.0 * overrun.more);
            let (fault, more) = if minutes < 60.0 {
                (faults::MACHINE_OVER_MINUTES, minutes)
            } else {
                (faults::MACHINE_OVER_HOURS, at_least_one_whole(overrun.more))
            };
            Problem::new(Level::Error, place, fault, &[&month, &more, &plant[machine].said()])
        }
        LimitKind::Hours(_) => {
            let minutes = at_least_one_whole(60.0 * overrun.more);
            if minutes < 60.0 {
                Problem::new(Level::Error, place, faults::OVER_MINUTES, &[&month, &minutes])
            } else {
                Problem::new(Level::Error, place, faults::OVER_HOURS, &[&month, &at_least_one_whole(overrun.more)])
            }
        }
        LimitKind::Store => {
            let units = plant.settings.units;
            let weight = at_least_one_whole(units.weight(overrun.more));
            let unit = if units.pounds { report::LB } else { report::KG };
            Problem::new(Level::Error, place, faults::OVER_STORE, &[&month, &weight, &unit])
        }
        LimitKind::Sheets(material) if plant[material].is_coil() => {
            let coils = at_least_one_whole(overrun.more);
            let tonnes = (overrun.more * plant[material].weight.unwrap_or(0.0) / 100.0 - 1e-9).ceil() / 10.0;
            Problem::new(Level::Error, place, faults::OVER_COILS, &[&month, &tonnes, &plant[material].code, &coils])
        }
        LimitKind::Sheets(material) => {
            let material = &plant[material];
            let fault = if material.supply.is_some() { faults::OVER_SHEETS } else { faults::OVER_SHEETS_UNBOUGHT };
            Problem::new(Level::Error, place, fault, &[&month, &at_least_one_whole(overrun.more), &material.code])
        }
    }
}

/// Rounds up, noise aside, and never to zero.
fn at_least_one_whole(amount: f64) -> f64 {
    (amount - 1e-9).ceil().max(1.0)
}

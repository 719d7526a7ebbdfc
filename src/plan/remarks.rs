//! What the planner must hear of a plan: the limits that it exceeds, firm runs that grew, a search cut short.

use super::loads::{Overrun, overruns};
use super::{Cut, Ending, Fit, Study};
use crate::plant::{LimitKind, Plant};
use crate::problem::{Level, Place, Problem};
use crate::text::{Language, faults, report, rounds, shop};
use std::collections::BTreeSet;

/// Errors first.
pub(crate) fn remarks(study: &Study) -> Vec<Problem> {
    let plant = &study.plant;
    let general = |level, fault| Problem::new(level, Place::default(), fault, &[]);
    let mut remarks = Vec::new();
    match study.plan.fit {
        Fit::Kept => {}
        Fit::NotFound => remarks.push(general(Level::Error, faults::LIMITS_NOT_MET)),
        Fit::Impossible => remarks.push(general(Level::Error, faults::LIMITS_IMPOSSIBLE)),
    }
    remarks.extend(study.fit_without_reserves.map(|fit| {
        general(Level::Error, if fit == Fit::Kept { faults::RESERVES_WOULD_DO } else { faults::RESERVES_WOULD_NOT_DO })
    }));
    let overruns = overruns(plant, &study.plan);
    remarks.extend(overruns.iter().map(|overrun| asking_for(plant, overrun)));
    let blamed: BTreeSet<usize> = overruns.iter().filter_map(|overrun| largest_firm_run(plant, overrun)).collect();
    for at in blamed {
        let (firm, place) = (plant.firm[at], plant.firm_places[at].clone());
        let code = &plant[firm.pattern].code;
        remarks.push(Problem::new(Level::Warning, place, faults::FIRM_OVER_LIMIT, &[&firm.sheets, code]));
    }
    match study.ending {
        Ending::Finished => {}
        Ending::OutOfTime => remarks.push(general(Level::Warning, faults::TIME_RAN_OUT)),
        Ending::Unproven => remarks.push(general(Level::Warning, faults::NOT_PROVEN)),
    }
    for firm in plant.firm.iter().filter(|_| !study.fractional) {
        let cut = study.plan.cuts.iter().find(|cut| (cut.month, cut.pattern) == (firm.month, firm.pattern));
        if let Some(cut) = cut.filter(|cut| cut.sheets > firm.sheets) {
            let (month, code) = (plant.calendar.said(cut.month), &plant[cut.pattern].code);
            remarks.push(Problem::new(
                Level::Warning,
                Place::default(),
                faults::FIRM_RAISED,
                &[&month, code, &firm.sheets, &cut.sheets],
            ));
        }
    }
    remarks
}

/// What the gain and its bound must be read with.
pub(crate) fn provisos(study: &Study, language: Language) -> Vec<String> {
    let firm = study.plant.firm.len();
    let leaves_out_set_ups = study.fractional && study.plant.has_set_up_costs();
    let provisos = [
        (firm > 0).then(|| rounds::FIRM_NOTICE.fill(language, &[&firm])),
        leaves_out_set_ups.then(|| shop::SET_UPS_LEFT_OUT.get(language).to_owned()),
    ];
    provisos.into_iter().flatten().collect()
}

/// Of those that may take of the limit in that month.
fn largest_firm_run(plant: &Plant, overrun: &Overrun) -> Option<usize> {
    let takes = |cut: &Cut| match plant.limits[overrun.limit].kind {
        LimitKind::Shear => cut.month == overrun.month,
        LimitKind::Store => cut.month <= overrun.month,
        LimitKind::Sheets(material) => cut.month <= overrun.month && plant[cut.pattern].material == Some(material),
    };
    let runs = plant.firm.iter().enumerate().filter(|(_, cut)| cut.sheets > 0.0 && takes(cut));
    runs.max_by(|(_, one), (_, other)| one.sheets.total_cmp(&other.sheets)).map(|(at, _)| at)
}

/// In whole minutes, hours, kg or sheets, rounded up.
fn asking_for(plant: &Plant, overrun: &Overrun) -> Problem {
    let (limit, month) = (&plant.limits[overrun.limit], plant.calendar.said(overrun.month));
    let (place, units) = (limit.places[overrun.month].clone(), plant.settings.units);
    let whole = |more: f64| (more - 1e-9).ceil().max(1.0);
    match limit.kind {
        LimitKind::Shear if whole(60.0 * overrun.more) < 60.0 => {
            Problem::new(Level::Error, place, faults::OVER_MINUTES, &[&month, &whole(60.0 * overrun.more)])
        }
        LimitKind::Shear => Problem::new(Level::Error, place, faults::OVER_HOURS, &[&month, &whole(overrun.more)]),
        LimitKind::Store => {
            let unit = if units.pounds { report::LB } else { report::KG };
            Problem::new(Level::Error, place, faults::OVER_STORE, &[&month, &whole(units.weight(overrun.more)), &unit])
        }
        LimitKind::Sheets(material) => Problem::new(
            Level::Error,
            place,
            if plant[material].supply.is_some() { faults::OVER_SHEETS } else { faults::OVER_SHEETS_UNBOUGHT },
            &[&month, &whole(overrun.more), &plant[material].code],
        ),
    }
}

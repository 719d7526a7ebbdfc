//! What the planner must hear of a plan: the limits that it exceeds, firm runs that grew, a search cut short.

use super::loads::{Overrun, overruns};
use super::{Ending, Fit, Study};
use crate::plant::{LimitKind, Plant};
use crate::problem::{Level, Place, Problem};
use crate::text::{faults, report};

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
    remarks.extend(overruns(plant, &study.plan).into_iter().map(|overrun| asking_for(plant, overrun)));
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

/// In whole hours, kg or sheets, rounded up.
fn asking_for(plant: &Plant, overrun: Overrun) -> Problem {
    let (limit, month) = (&plant.limits[overrun.limit], plant.calendar.said(overrun.month));
    let (place, units) = (limit.places[overrun.month].clone(), plant.settings.units);
    let whole = |more: f64| (more - 1e-9).ceil().max(1.0);
    match limit.kind {
        LimitKind::Shear => Problem::new(Level::Error, place, faults::OVER_HOURS, &[&month, &whole(overrun.more)]),
        LimitKind::Store => {
            let unit = if units.pounds { report::LB } else { report::KG };
            Problem::new(Level::Error, place, faults::OVER_STORE, &[&month, &whole(units.weight(overrun.more)), &unit])
        }
        LimitKind::Sheets(material) => Problem::new(
            Level::Error,
            place,
            faults::OVER_SHEETS,
            &[&month, &whole(overrun.more), &plant[material].code],
        ),
    }
}

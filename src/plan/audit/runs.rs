//! Checks that each run can be cut under the plan's rules, and that the firm runs are cut as written.

use super::case::{Case, Finding, ensure};
use crate::plan::{Cut, Rules};
use crate::plant::{Kind, Pattern, Plant};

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

    // Factory runs and firm runs need only lie within the period.
    let is_exempt = pattern.kind == Kind::Factory || case.is_firm(cut.pattern, cut.month);
    let months_allowed = if case.rules == Rules::AllAtOnce && !is_exempt { 1 } else { plant.calendar.months };
    ensure(cut.month < months_allowed, || format!("{} is cut too late", pattern.code))?;
    if is_exempt {
        return Ok(());
    }

    if case.is_whole_sheets() {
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
    let Some(material) = pattern.material else { return false };
    let sheet = &plant[material];
    let Some(size) = sheet.size else { return false };
    let room = if pattern.is_across { size.length } else { size.width };
    let strip_length = if pattern.is_across { size.width } else { size.length };

    // Count each part's strips back from its blanks. There is a kerf between strips, so one fewer than there are
    // strips.
    let mut width_taken = 2.0 * size.edge_trim - size.kerf;
    let mut all_strips = 0.0;
    for share in &pattern.yields {
        let part = &plant[share.part];
        let (Some(strip), Some(own_material)) = (part.strip, part.material) else { return false };
        let blanks_per_strip = (strip_length / strip.length + 1e-9).floor();
        let strips = share.blanks / blanks_per_strip;
        let is_of_grade = plant[own_material].grade == sheet.grade;
        let may_lie_so = part.may_cross || !pattern.is_across;
        if strips.fract() != 0.0 || !is_of_grade || !may_lie_so {
            return false;
        }
        width_taken += strips * (strip.width + size.kerf);
        all_strips += strips;
    }

    let settings = &plant.settings;
    settings.generate
        && pattern.yields.len() <= settings.most_parts
        && all_strips == f64::from(pattern.strips)
        && settings.shop.most_strips.is_none_or(|most| pattern.strips <= most)
        && width_taken <= room + 1e-6
}

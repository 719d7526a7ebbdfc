//! Opens the books of a plan's first month, which become the month's report.
//!
//! The planner types into the report what was really cut and counted. It must later be closed without this plan at
//! hand, so the books copy all that they need: the month's runs and stocks, and what is planned for the months ahead.

use super::Cut;
use super::coil_books::CoilBooks;
use super::purchases::purchases;
use super::schedule::Schedule;
use super::sequence::sequence;
use super::study::Study;
use crate::plant::books::{Ahead, Books, CoilLine, OrderLine, RunLine, YieldLine};
use crate::plant::{Kind, NextBooks, Part, PatternId, Plant};
use std::collections::BTreeSet;

/// Beside the patterns that are planned, so many listed ones can be reported as cut.
const MOST_UNPLANNED: usize = 3000;

/// The books of the first month, or None where the plan comes with no report.
pub(crate) fn first_books(study: &Study) -> Option<Books> {
    let plant = &study.plant;
    // What the closed months hand on to this one.
    let next = plant.history.next.as_ref()?;
    if study.fractional {
        return None;
    }
    let runs = sequence(plant, &study.plan);

    let mut books = next.books.clone();
    add_runs(&mut books, plant, &runs, study.schedule.as_ref()?);
    add_expected_stocks(&mut books, plant, &runs);
    add_needs(&mut books, plant);
    add_steel_orders(&mut books, study, next);
    add_gains(&mut books, study);
    let coils = CoilBooks::of(plant, &runs);
    for pattern in reportable_patterns(plant, &runs) {
        let lines = yield_lines(plant, pattern).into_iter();
        books.yields.extend(lines.map(|line| YieldLine { slit: coils.slit(pattern), ..line }));
    }
    add_coils(&mut books, coils.new_lines, plant, &runs);
    Some(books)
}

/// Each card gets a line to fill in, and all runs are kept for the next plan to hold to.
fn add_runs(books: &mut Books, plant: &Plant, runs: &[Cut], schedule: &Schedule) {
    // What has been cut keeps the line that the planner typed into.
    for scheduled in schedule.runs.iter().filter(|scheduled| !scheduled.is_cut) {
        for cut in &scheduled.run.cuts {
            let line = plant.run_line(&plant[cut.pattern], Some(cut.sheets));
            books.runs.push(RunLine { number: Some(scheduled.number as f64), ..line });
        }
    }
    books.cards = schedule.cards.clone();
    for run in runs {
        books.runs_ahead.push(ahead(plant, run.month, &plant[run.pattern].code, run.sheets));
    }
}

/// Each part's need, its closing stock if all goes to plan, and the figures that it is valued by.
fn add_expected_stocks(books: &mut Books, plant: &Plant, runs: &[Cut]) {
    let mut cut_in_first_month = vec![0.0; plant.parts.len()];
    let mut period_savings = vec![0.0; plant.parts.len()];
    for run in runs {
        let pattern = &plant[run.pattern];
        let saving_per_kg = plant.saving_per_kg(pattern);
        for share in &pattern.yields {
            let blanks = run.sheets * share.blanks;
            period_savings[share.part.0] += blanks * plant[share.part].weight * saving_per_kg;
            if run.month == 0 {
                cut_in_first_month[share.part.0] += blanks;
            }
        }
    }

    // Leftovers are written off when the period ends.
    let is_last_month = plant.months() == 1 && !plant.history.is_over;
    for (id, line) in plant.part_ids().zip(&mut books.blanks) {
        let part = &plant[id];
        let period_need: f64 = part.needs.iter().sum();
        line.need = blanks_used(part, 0);
        line.expected = line.start.stock + cut_in_first_month[id.0] - line.need;
        line.reserve = part.reserve(0);
        line.write_off = if is_last_month { plant.write_off_cost(id) } else { 0.0 };
        line.mean_saving = if period_need > 0.0 { period_savings[id.0] / period_need } else { 0.0 };
    }
}

/// The coils that the month's runs leave get their lines, and every coil its weight if all goes to plan.
fn add_coils(books: &mut Books, new_lines: Vec<CoilLine>, plant: &Plant, runs: &[Cut]) {
    let used_up = books.coils.partition_point(|line| line.weight > 0.0);
    books.coils.splice(used_up..used_up, new_lines);
    if books.coils.is_empty() {
        return;
    }
    let of_month = runs.iter().filter(|run| run.month == 0);
    let runs = of_month.map(|run| plant.run_line(&plant[run.pattern], Some(run.sheets))).collect();
    let closing = Books { runs, ..books.clone() }.close_coils();
    for (line, own) in books.coils.iter_mut().zip(closing) {
        line.expected = own.left;
    }
}

fn add_needs(books: &mut Books, plant: &Plant) {
    for part in &plant.parts {
        for month in 0..plant.months() {
            let used = blanks_used(part, month);
            if used > 0.0 {
                books.needs_ahead.push(ahead(plant, month, &part.code, used));
            }
        }
    }
}

/// The steel that Purchases advises to order now.
fn add_steel_orders(books: &mut Books, study: &Study, next: &NextBooks) {
    let plant = &study.plant;
    for purchase in purchases(plant, &study.plan) {
        if purchase.order_by > 0 {
            continue;
        }
        let material = &plant[purchase.material];
        if purchase.month == 0 {
            // An order that is too late for its month counts only when the order list has it.
            let is_late = material.lead_months().is_some_and(|lead| lead > 0);
            if is_late && books.exports.has_order_list {
                continue;
            }
            books.steel[purchase.material.0].deliveries += purchase.sheets;
        }
        books.orders.push(OrderLine {
            material: material.code.clone(),
            due: Some(plant.calendar.count(purchase.month)),
            advised: Some(purchase.sheets),
            advised_in: Some(books.month),
            other_deliveries: Some(next.other_deliveries[purchase.material.0][purchase.month]),
            ..OrderLine::default()
        });
    }
}

/// Each month's planned gain, for the Year tab to set the realised gain against.
fn add_gains(books: &mut Books, study: &Study) {
    let verdict = study.verdict();
    let results = verdict.plan.results.iter().zip(&verdict.today.results);
    books.gains_ahead =
        results.enumerate().map(|(month, (plan, today))| ahead(&study.plant, month, "", plan - today)).collect();
}

/// The blanks that leave the store in a month.
///
/// A need includes what is added to the part's reserve, but those blanks stay in the store, where the books count them.
fn blanks_used(part: &Part, month: usize) -> f64 {
    let reserve_before = if month == 0 { 0.0 } else { part.reserve(month - 1) };
    part.needs[month] - part.reserve(month) + reserve_before
}

/// A figure for a planned month, as the books keep it.
fn ahead(plant: &Plant, month: usize, code: &str, figure: f64) -> Ahead {
    Ahead { month: plant.calendar.count(month), code: code.to_owned(), figure }
}

/// The patterns that the planner may report as cut: this plan's, the earlier plan's and the listed ones.
fn reportable_patterns(plant: &Plant, runs: &[Cut]) -> BTreeSet<PatternId> {
    let mut patterns: BTreeSet<PatternId> = runs.iter().map(|run| run.pattern).collect();
    patterns.extend(plant.earlier.iter().map(|run| run.pattern));
    patterns.extend(plant.pattern_ids().filter(|&id| plant[id].kind == Kind::Factory));
    patterns.extend(plant.pattern_ids().filter(|&id| plant[id].kind == Kind::New).take(MOST_UNPLANNED));
    patterns
}

/// A generated pattern is listed nowhere else, so its lines hold its strips too.
fn yield_lines(plant: &Plant, id: PatternId) -> Vec<YieldLine> {
    let pattern = &plant[id];
    match plant.layout(pattern) {
        Some(layout) if pattern.is_designed() => plant.yield_lines(pattern, &layout.strips),
        _ => plant.yield_lines(pattern, &[]),
    }
}

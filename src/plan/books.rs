//! The books that a plan opens for its first month.

use super::purchases::Purchase;
use super::{Study, purchases, sequence};
use crate::plant::books::{Ahead, Books, YieldLine};
use crate::plant::{Kind, Part, PatternId, Plant};
use std::collections::BTreeSet;

/// Beside those that are planned, so many listed patterns can be reported as cut.
const MOST_UNPLANNED: usize = 3000;

/// None where the plan comes with no report.
pub(crate) fn first_books(study: &Study) -> Option<Books> {
    let (plant, runs) = (&study.plant, sequence(&study.plant, &study.plan));
    let next = plant.history.next.as_ref().filter(|_| !study.fractional)?;
    let starts = next.parts.iter().zip(&plant.parts).map(|((start, ..), part)| (start.clone(), used(part, 0)));
    let mut books = plant.open_books(plant.calendar.count(0), starts);
    let (mut cut, mut savings) = (vec![0.0; plant.parts.len()], vec![0.0; plant.parts.len()]);
    for run in &runs {
        let (pattern, saving_per_kg) = (&plant[run.pattern], plant.saving_per_kg(&plant[run.pattern]));
        for share in &pattern.yields {
            savings[share.part.0] += run.sheets * share.blanks * plant[share.part].weight * saving_per_kg;
            cut[share.part.0] += if run.month == 0 { run.sheets * share.blanks } else { 0.0 };
        }
        books.runs.extend((run.month == 0).then(|| plant.run_line(pattern, Some(run.sheets), None)));
        books.runs_ahead.push(ahead(plant, run.month, &pattern.code, run.sheets));
    }
    for ((id, line), (_, as_read, period_need)) in plant.part_ids().zip(&mut books.blanks).zip(&next.parts) {
        let (part, in_all) = (&plant[id], plant[id].needs.iter().sum::<f64>());
        line.expected = line.start.stock + cut[id.0] - line.need;
        line.reserve = part.reserve(0);
        line.write_off = if plant.months() == 1 && !plant.history.is_over { plant.write_off_cost(id) } else { 0.0 };
        line.mean_saving = if in_all > 0.0 { savings[id.0] / in_all } else { 0.0 };
        (line.as_read, line.period_need) = (as_read.clone(), *period_need);
        let needed = (0..plant.months()).filter(|&month| used(part, month) > 0.0);
        books.needs_ahead.extend(needed.map(|month| ahead(plant, month, &part.code, used(part, month))));
    }
    for (line, next) in books.steel.iter_mut().zip(&next.steel) {
        (line.opening, line.deliveries, line.as_read) = (next.opening, next.deliveries, next.as_read.clone());
    }
    if let Some(last) = plant.history.books.last() {
        let on_order = books.steel.iter().flat_map(|line| last.on_order(&line.material, &line.as_read));
        books.orders_ahead = on_order.filter(|order| order.month > books.month).cloned().collect();
    }
    for Purchase { material, month, sheets, .. } in
        purchases(plant, &study.plan).into_iter().filter(|purchase| purchase.order_by == 0)
    {
        match month {
            0 => books.steel[material.0].deliveries += sheets,
            _ => books.orders_ahead.push(ahead(plant, month, &plant[material].code, sheets)),
        }
    }
    let verdict = study.verdict();
    let gains = verdict.plan.results.iter().zip(&verdict.today.results).enumerate();
    books.gains_ahead = gains.map(|(month, (plan, today))| ahead(plant, month, "", plan - today)).collect();
    books.yields = reportable(plant, runs.iter().map(|run| run.pattern))
        .into_iter()
        .flat_map(|id| yield_lines(plant, id))
        .collect();
    books.follows_report = next.follows_report;
    books.earlier = next.earlier.clone();
    Some(books)
}

/// A need is met once its blanks are set aside, but the books count them until they leave the store.
fn used(part: &Part, month: usize) -> f64 {
    part.needs[month] - part.reserve(month) + month.checked_sub(1).map_or(0.0, |before| part.reserve(before))
}

fn ahead(plant: &Plant, month: usize, code: &str, figure: f64) -> Ahead {
    Ahead { month: plant.calendar.count(month), code: code.to_owned(), figure }
}

fn reportable(plant: &Plant, planned: impl Iterator<Item = PatternId>) -> BTreeSet<PatternId> {
    let of_kind = |kind: Kind| plant.pattern_ids().filter(move |&id| plant[id].kind == kind);
    let earlier = plant.earlier.iter().map(|cut| cut.pattern);
    planned.chain(earlier).chain(of_kind(Kind::Factory)).chain(of_kind(Kind::New).take(MOST_UNPLANNED)).collect()
}

fn yield_lines(plant: &Plant, id: PatternId) -> Vec<YieldLine> {
    let layout = plant.layout(&plant[id]).filter(|_| plant[id].kind == Kind::Generated);
    plant.yield_lines(&plant[id], &layout.map(|layout| layout.strips).unwrap_or_default())
}

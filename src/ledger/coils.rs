//! The coils that the first planned month starts with.
//!
//! The Coils tab may be a fresh export, or may have stayed as it was months ago. So each coil is judged alone. A row
//! that has not changed since the last closed month was planned is old, and the coil weighs what the books have left of
//! it. A row that has changed or gone is a count. Rests and offcuts are known only to the books, until the tab lists a
//! coil that is just like one.

use super::period::Period;
use super::workbook::Workbook;
use crate::journal::Journal;
use crate::plant::books::{CoilLine, Index, key};
use crate::plant::{Coil, Material};
use crate::problem::Place;
use crate::text::{books, faults};

/// In kg. Weights that differ by less are the same.
const TOLERANCE: f64 = 0.5;
/// A new row is taken for a rest or an offcut of its material and width if their weights differ by less than this share.
const LIKENESS: f64 = 0.1;

/// The coils by the books, before the workbook is looked at.
#[derive(Default)]
struct Booked {
    lines: Vec<CoilLine>,
    /// Those that the open month's runs leave. A list from the middle of the month may have them already.
    arising: Vec<CoilLine>,
    place: Place,
}

/// Puts the books' coils in place of the workbook's, and returns the next report's lines.
///
/// `is_of_first_day` tells whether the workbook's stock is of the first planned day.
pub(super) fn carry(
    workbook: &Workbook,
    period: Period,
    is_of_first_day: bool,
    materials: &[Material],
    coils: &mut Vec<Coil>,
    journal: &mut Journal,
) -> Vec<CoilLine> {
    let (listed, mut all): (Vec<Coil>, Vec<Coil>) = coils.drain(..).partition(|coil| coil.first_month == 0);
    let rows: Vec<CoilLine> = listed.iter().map(|coil| line_of(coil, materials)).collect();
    let is_under_way = period.open_report().is_some_and(|open| open.books.tells_of_work_done());
    let is_count = is_of_first_day && !is_under_way;
    let Some(booked) = booked(period, is_count) else {
        all.splice(..0, listed);
        *coils = all;
        return rows;
    };

    let index = Index::of(&rows, |line| &line.code);
    let lines = reconcile(&booked, rows, is_count, journal);
    for line in lines.iter().filter(|line| line.weight > TOLERANCE) {
        let row = index.find(&line.code).map(|at| &listed[at]);
        match coil_of(line, row, &booked.place, workbook, materials) {
            Some(coil) => coils.push(coil),
            None => journal.warning(booked.place.clone(), faults::BOOKED_COIL_UNUSED, &[&line.code, &line.material]),
        }
    }
    if !booked.lines.is_empty() {
        journal.take_in(&books::BOOKED_COILS);
    }
    coils.append(&mut all);
    lines
}

/// Once a month has begun, it keeps the coils that it began with. None where there are no books to go by.
fn booked(period: Period, is_count: bool) -> Option<Booked> {
    if !is_count && let Some(open) = period.open_report() {
        let untyped = open.books.coils.iter().map(|line| CoilLine { left: None, note: String::new(), ..line.clone() });
        let (lines, arising) = untyped.partition(|line| line.weight + line.carried > 0.0 || line.as_read.is_some());
        return Some(Booked { lines, arising, place: Place::tab(&open.name()) });
    }
    // After months of the Cuts tab, the workbook's list is the newer.
    let last = period.last_closed().filter(|_| period.first == 0)?;
    let mut booked = Booked { place: Place::tab(&last.name()), ..Booked::default() };
    for (line, own) in last.books.coils.iter().zip(last.books.close_coils()) {
        let left = if own.left > TOLERANCE { own.left } else { 0.0 };
        booked.lines.push(CoilLine {
            weight: left,
            carried: left,
            left: None,
            note: String::new(),
            is_counted: false,
            is_new: false,
            ..line.clone()
        });
    }
    Some(booked)
}

/// Sets each booked coil against its row of the Coils tab. The rows that are left over have come since.
fn reconcile(booked: &Booked, rows: Vec<CoilLine>, is_count: bool, journal: &mut Journal) -> Vec<CoilLine> {
    let known = Index::of(&booked.lines, |line| &line.code);
    let (old_rows, mut new_rows): (Vec<_>, Vec<_>) = rows.into_iter().partition(|row| known.find(&row.code).is_some());
    let index = Index::of(&old_rows, |line| &line.code);

    let mut lines = Vec::new();
    for line in &booked.lines {
        let mut row = index.find(&line.code).map(|at| old_rows[at].clone());
        if row.is_none() && line.as_read.is_none() {
            row = take_likeness(&mut new_rows, line, line.weight);
        }
        let has_changed = match (&row, line.as_read) {
            (Some(row), Some(then)) => (row.weight - then).abs() > TOLERANCE,
            (row, then) => row.is_some() != then.is_some(),
        };
        let row = row.unwrap_or(CoilLine { weight: 0.0, as_read: None, ..line.clone() });
        let mut next = CoilLine { carried: line.carried, is_new: line.is_new, is_counted: true, ..row };
        if !(has_changed && is_count) {
            next = CoilLine { weight: line.weight, each: line.each, is_counted: line.is_counted, ..next };
        } else if (next.weight - line.weight).abs() > LIKENESS * line.each {
            let (counted, by_the_books) = (next.weight.round(), line.weight.round());
            journal.warning(booked.place.clone(), faults::COIL_FAR_FROM_BOOKS, &[&line.code, &counted, &by_the_books]);
        }
        // A coil that is used up keeps its line for as long as the tab lists it. Else it would come back as new.
        if next.weight + next.carried > 0.0 || next.as_read.is_some() {
            lines.push(next);
        }
    }

    for line in &booked.arising {
        take_likeness(&mut new_rows, line, line.each);
    }
    lines.extend(new_rows.into_iter().map(|row| CoilLine { carried: 0.0, is_new: true, is_counted: true, ..row }));
    lines.sort_by_key(|line| line.weight == 0.0);
    lines
}

/// Takes out the row that is most like a rest or an offcut of this weight, if any is like it.
fn take_likeness(rows: &mut Vec<CoilLine>, line: &CoilLine, weight: f64) -> Option<CoilLine> {
    let difference = |at: &usize| (rows[*at].weight - weight).abs();
    let is_same_steel =
        |at: &usize| key(&rows[*at].material) == key(&line.material) && (rows[*at].width - line.width).abs() <= 1.0;
    let alike = (0..rows.len()).filter(is_same_steel).filter(|at| difference(at) < LIKENESS * weight);
    let nearest = alike.min_by(|one, other| difference(one).total_cmp(&difference(other)))?;
    Some(rows.remove(nearest))
}

fn line_of(coil: &Coil, materials: &[Material]) -> CoilLine {
    let material = &materials[coil.material.0];
    let each = material.weight_of(coil.width, coil.length as f64);
    let weight = each * f64::from(coil.count);
    CoilLine {
        code: coil.code.clone(),
        material: material.code.clone(),
        width: coil.width,
        weight,
        each,
        price_per_kg: coil.price_per_kg.or(material.price_per_kg()).unwrap_or(0.0),
        heat: coil.heat.clone(),
        carried: weight,
        as_read: Some(weight),
        ..CoilLine::default()
    }
}

/// `row` is its row of the Coils tab, and `report` the place of its line. None where it can no longer be slit.
fn coil_of(
    line: &CoilLine,
    row: Option<&Coil>,
    report: &Place,
    workbook: &Workbook,
    materials: &[Material],
) -> Option<Coil> {
    let id = (workbook.material)(&line.material).filter(|id| materials[id.0].is_coil())?;
    let material = &materials[id.0];
    let count = (line.weight / line.each).round().clamp(1.0, f64::from(u16::MAX));
    let length = (line.weight / count / material.weight_of(line.width, 1.0)).round();
    let can_be_slit = length.is_finite() && length > material.size?.end_crop;
    can_be_slit.then(|| Coil {
        code: line.code.clone(),
        material: id,
        width: line.width,
        length: length as u64,
        count: count as u32,
        price_per_kg: Some(line.price_per_kg.max(material.scrap_price)),
        heat: line.heat.clone(),
        available_from: row.and_then(|row| row.available_from),
        first_month: 0,
        place: row.map_or(report, |row| &row.place).clone(),
    })
}

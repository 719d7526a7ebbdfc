//! Splits the period into history and the months to plan, and gives each row of Cuts its pattern.

use super::books;
use super::rounds::{CutRow, Rounds};
use crate::journal::Journal;
use crate::plant::books::key;
use crate::plant::{
    Calendar, Cut, FIT_TOLERANCE, History, Kind, Layout, Part, PartId, PastRun, PastStock, Pattern, PatternId, Plant,
    Yield,
};
use crate::problem::Place;
use crate::text::faults;
use std::collections::{BTreeMap, HashMap, HashSet};

/// For a plant that is sound so far.
pub(crate) fn settle(plant: &mut Plant, rounds: &Rounds, part_places: &[Place], journal: &mut Journal) {
    let mut codes = Codes::of(plant);
    let (past, ahead): (Vec<&CutRow>, Vec<&CutRow>) =
        rounds.rows.iter().flatten().partition(|row| row.month < rounds.first);
    let mut runs: Vec<(PastRun, Place)> =
        past.into_iter().filter_map(|row| Some((past_run(plant, &codes, row, journal)?, row.place.clone()))).collect();
    runs.sort_by_key(|(run, _)| run.month);
    // A report's plan is newer than the Cuts tab's, of which only firm runs then count.
    let is_reported = |row: &CutRow| {
        rounds.reported.iter().any(|own| own.sheets.is_some() && (own.month, &own.code) == (row.month, &row.code))
    };
    let ahead = ahead.into_iter().filter(|row| !is_reported(row));
    let ahead = ahead.map(|row| (row, row.planned.filter(|_| rounds.reported.is_empty())));
    let (mut firm, mut earlier) = (BTreeMap::new(), BTreeMap::new());
    let mut places = HashMap::new();
    for (row, planned) in ahead.chain(rounds.reported.iter().map(|row| (row, row.planned))) {
        let may_lapse = row.may_lapse || ((rounds.is_what_if || planned != row.planned) && row.sheets.is_none());
        let journal = if may_lapse { &mut Journal::default() } else { &mut *journal };
        let Some(pattern) = codes.pattern_ahead(plant, row, journal) else { continue };
        if row.sheets.is_some() {
            places.insert((row.month - rounds.first, pattern), &row.place);
        }
        for (runs, sheets) in [(&mut firm, row.sheets), (&mut earlier, planned.filter(|&planned| planned > 0.0))] {
            sheets
                .into_iter()
                .for_each(|sheets| *runs.entry((row.month - rounds.first, pattern)).or_insert(0.0) += sheets);
        }
    }
    [plant.firm, plant.earlier] = [firm, earlier]
        .map(|runs| runs.into_iter().map(|((month, pattern), sheets)| Cut { month, pattern, sheets }).collect());
    plant.firm_places = plant.firm.iter().map(|cut| places[&(cut.month, cut.pattern)].clone()).collect();
    if journal.has_errors() {
        return;
    }
    let books = books::of_history(plant, rounds, part_places, &runs, journal);
    let (period_needs, runs): (_, Vec<PastRun>) =
        (books::period_needs(plant, rounds), runs.into_iter().map(|(run, _)| run).collect());
    let (stocks, calendar) =
        (stocks(plant, rounds, &runs, journal), Calendar { months: rounds.first, ..plant.calendar });
    start_from(plant, History { calendar, runs, stocks, books, next: None, is_over: rounds.is_over });
    if !rounds.closed.is_empty() {
        keep_surpluses(plant, &period_needs);
    }
    plant.history.next = books::next(plant, rounds, part_places, &period_needs, journal);
}

/// The plant's patterns, by their codes as typed and in any case.
struct Codes(HashMap<String, PatternId>);

impl Codes {
    fn of(plant: &Plant) -> Codes {
        let loose = plant.pattern_ids().map(|id| (plant[id].code.to_lowercase(), id));
        Codes(loose.chain(plant.pattern_ids().map(|id| (plant[id].code.clone(), id))).collect())
    }

    fn find(&self, code: &str) -> Option<PatternId> {
        self.0.get(code).or_else(|| self.0.get(&code.to_lowercase())).copied()
    }

    /// A generated pattern is rebuilt from its strips, and joins the plant's.
    fn pattern_ahead(&mut self, plant: &mut Plant, row: &CutRow, journal: &mut Journal) -> Option<PatternId> {
        let known = self.find(&row.code);
        if row.strips.is_empty() || known.is_some_and(|id| plant[id].kind != Kind::Generated) {
            if known.is_none() {
                journal.error(row.place.clone(), faults::CUT_PATTERN_UNKNOWN, &[&row.code]);
            }
            return known;
        }
        let Some(pattern) = rebuilt(plant, row) else {
            let may_not_cross = row.is_across && row.strips.iter().any(|&(part, _)| !plant[part].may_cross);
            let fault = if may_not_cross { faults::CUT_MAY_NOT_CROSS } else { faults::CUT_NO_LONGER_FITS };
            journal.error(row.place.clone(), fault, &[&row.code]);
            return None;
        };
        if !row.blanks.is_empty() && yields(row) != pattern.yields {
            journal.warning(row.place.clone(), faults::CUT_YIELDS_ANEW, &[&row.code]);
        }
        if known.is_some_and(|id| plant[id].yields != pattern.yields || plant[id].material != pattern.material) {
            journal.error(row.place.clone(), faults::CUT_TWO_LAYOUTS, &[&row.code]);
        }
        Some(known.unwrap_or_else(|| *self.0.entry(row.code.clone()).or_insert(plant.add_pattern(pattern))))
    }
}

fn yields(row: &CutRow) -> Vec<Yield> {
    row.blanks.iter().map(|&(part, blanks)| Yield { part, blanks }).collect()
}

fn strips(row: &CutRow) -> Vec<(PartId, u32)> {
    // Far more than fit on any sheet, and few enough to add up.
    row.strips.iter().map(|&(part, count)| (part, count.min(100_000.0) as u32)).collect()
}

/// None where the strips do not fit the sheet as both now are.
fn rebuilt(plant: &Plant, row: &CutRow) -> Option<Pattern> {
    let layout = Layout { material: row.material?, is_across: row.is_across, strips: strips(row) };
    let may_lay_out = layout.strips.iter().all(|&(part, _)| plant.may_lay_out(part, layout.material, layout.is_across));
    let fits = may_lay_out && !layout.strips.is_empty() && plant.width_left(&layout)? >= -FIT_TOLERANCE;
    fits.then(|| Pattern { code: row.code.clone(), ..plant.generated_pattern(&layout) })
}

/// What was cut stands, so the row's own blanks come before those of the pattern as it now is.
fn past_run(plant: &Plant, codes: &Codes, row: &CutRow, journal: &mut Journal) -> Option<PastRun> {
    let listed = codes.find(&row.code).map(|id| plant[id].clone());
    let mut pattern = listed.clone().or_else(|| rebuilt(plant, row)).unwrap_or_else(|| gone(plant, row));
    let now = listed.clone().or_else(|| rebuilt(plant, row));
    let as_cut = Pattern { yields: yields(row), ..pattern.clone() };
    // A layout may give up its saving for set-ups. One that gives up more was made for another sheet.
    let earned =
        row.sheets.unwrap_or(0.0) * plant.saving(&as_cut) + plant.set_up_cost(&as_cut) * row.strips.len() as f64;
    let least = if row.strips.len() > 1 { 1e-9 } else { -1e-9 };
    let has_lost_saving = !row.strips.is_empty() && row.sheets > Some(0.0) && earned < least;
    if !row.blanks.is_empty() && (now.is_none() || has_lost_saving) {
        journal.warning(row.place.clone(), faults::PAST_SAVING_MOVED, &[&row.code]);
    }
    if !row.blanks.is_empty() {
        if listed.is_some_and(|listed| listed.yields != yields(row)) {
            journal.warning(row.place.clone(), faults::CUT_AS_IT_WAS, &[&row.code]);
        }
        pattern.yields = yields(row);
    } else if pattern.yields.is_empty() && row.material.is_none() {
        journal.error(row.place.clone(), faults::CUT_PATTERN_UNKNOWN, &[&row.code]);
        return None;
    } else if pattern.yields.is_empty() {
        journal.warning(row.place.clone(), faults::CUT_YIELDS_NOTHING, &[&row.code]);
    }
    Some(PastRun {
        month: row.month,
        pattern,
        strips: strips(row),
        planned: row.planned,
        sheets: row.sheets.unwrap_or(0.0),
    })
}

/// A pattern that only history knows, as yet without its blanks.
fn gone(plant: &Plant, row: &CutRow) -> Pattern {
    let is_generated = !row.strips.is_empty();
    Pattern {
        code: row.code.clone(),
        kind: if is_generated { Kind::Generated } else { Kind::New },
        material: row.material,
        yields: Vec::new(),
        stated_waste_cost: None,
        extra_cost: plant.settings.added_part_cost * row.strips.len().saturating_sub(1) as f64,
        stated_set_up_cost: None,
        stated_minutes: None,
        strips: 0,
        is_across: row.is_across,
    }
}

/// By part. A month with no row at all may have cut nothing, but only if the stock could meet its needs.
fn stocks(plant: &Plant, rounds: &Rounds, runs: &[PastRun], journal: &mut Journal) -> Vec<PastStock> {
    let opening =
        |(part, &counted): (&Part, _)| PastStock { opening: part.opening_stock, counted, ..PastStock::default() };
    let mut stocks: Vec<PastStock> = plant.parts.iter().zip(&rounds.counted).map(opening).collect();
    for month in 0..rounds.first {
        let of_month = || runs.iter().filter(|run| run.month == month);
        for run in of_month() {
            run.pattern.yields.iter().for_each(|share| stocks[share.part.0].cut += run.sheets * share.blanks);
        }
        stocks.iter_mut().zip(&plant.parts).for_each(|(stock, part)| stock.used += part.needs[month]);
        let is_unexplained = |(part, stock): &(&Part, &PastStock)| {
            part.needs[month] > 0.0 && stock.counted.is_none() && (rounds.rows.is_none() || stock.starting() < 0.0)
        };
        if let Some((part, _)) =
            plant.parts.iter().zip(&stocks).find(is_unexplained).filter(|_| of_month().next().is_none())
        {
            journal.error(rounds.place.clone(), faults::NO_HISTORY, &[&plant.calendar.said(month), &part.code]);
            break;
        }
    }
    stocks
}

fn start_from(plant: &mut Plant, history: History) {
    let first = history.calendar.months;
    let allowed_before: Vec<f64> = plant.part_ids().map(|part| plant.allowed_surplus(part)).collect();
    for (part, stock) in plant.parts.iter_mut().zip(&history.stocks) {
        part.needs.drain(..first);
        part.opening_stock = stock.starting();
    }
    plant.calendar = plant.calendar.skipping(first);
    plant.history = history;
    if !plant.history.books.is_empty() {
        draw_on_reserves(plant);
        let_earlier_plan_stand(plant, allowed_before);
    }
}

fn draw_on_reserves(plant: &mut Plant) {
    let mut next_runs = vec![plant.months(); plant.parts.len()];
    for cut in plant.earlier.iter().chain(&plant.firm).filter(|cut| cut.sheets > 0.0) {
        plant[cut.pattern]
            .yields
            .iter()
            .for_each(|share| next_runs[share.part.0] = next_runs[share.part.0].min(cut.month));
    }
    plant.parts.iter_mut().zip(next_runs).for_each(|(part, next_run)| part.draw_on_reserve(next_run));
}

/// The allowed surplus stays a share of the whole period's need.
fn keep_surpluses(plant: &mut Plant, period_needs: &[f64]) {
    let share = plant.settings.shop.allowed_surplus;
    let of_period = |(part, need): (&Part, &f64)| part.stated_surplus.unwrap_or((share * need + 1e-9).floor());
    let allowed: Vec<f64> = plant.parts.iter().zip(period_needs).map(of_period).collect();
    let_earlier_plan_stand(plant, allowed.clone());
    plant
        .parts
        .iter_mut()
        .zip(allowed)
        .for_each(|(part, allowed)| part.earlier_surplus = part.earlier_surplus.max(allowed));
}

/// Spare factory blanks of the past now cover the first needs, so that new ones are left over in their place.
/// And a surplus that is a share of the needs shrinks with the period. Neither is a reason to change the plan.
fn let_earlier_plan_stand(plant: &mut Plant, mut allowed: Vec<f64>) {
    let mut left: Vec<f64> = plant.parts.iter().map(|part| -part.net_needs().iter().sum::<f64>()).collect();
    for cut in plant.earlier.iter().filter(|cut| !plant[cut.pattern].is_factory()) {
        plant[cut.pattern].yields.iter().for_each(|share| left[share.part.0] += cut.sheets * share.blanks);
    }
    let mut spares = BTreeMap::new();
    for books in &plant.history.books {
        let cut: HashSet<String> =
            books.runs.iter().filter(|run| run.cut() > 0.0).map(|run| key(&run.pattern)).collect();
        let lines = books.yields.iter().filter(|line| line.is_factory && cut.contains(&key(&line.pattern)));
        spares.extend(lines.map(|line| (key(&line.part), line.blanks - 1.0)));
    }
    plant
        .parts
        .iter()
        .zip(&mut allowed)
        .for_each(|(part, allowed)| *allowed += spares.get(&key(&part.code)).unwrap_or(&0.0));
    for ((part, left), allowed) in plant.parts.iter_mut().zip(left).zip(allowed) {
        part.earlier_surplus = left.clamp(0.0, allowed);
    }
}

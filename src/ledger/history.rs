//! Cuts the history off the plant, so that the solver sees only the planned months and the stock that they start with.

use super::past_months::{self, ListedRun};
use super::patterns::PatternCodes;
use super::rounds::Rounds;
use super::{allowances, earlier_plan, next_books};
use crate::journal::Journal;
use crate::plant::{Calendar, History, PastRun, PastStock, Plant};
use crate::problem::Place;
use crate::text::faults;

/// For a plant that is sound so far. `part_places` are the cells of its parts' codes.
pub(crate) fn settle(plant: &mut Plant, rounds: &Rounds, part_places: &[Place], journal: &mut Journal) {
    // Every listed run gets its pattern.
    let mut codes = PatternCodes::of(plant);
    let listed = past_runs(plant, rounds, &codes, journal);
    earlier_plan::enter(plant, rounds, &mut codes, journal);
    if journal.has_errors() {
        return;
    }

    // These need the plant while it still has its months of history.
    let books = past_months::all_books(plant, rounds, &listed, part_places, journal);
    let period_needs = allowances::period_needs(plant, rounds.closed.last());
    let allowed_before: Vec<f64> = plant.part_ids().map(|part| plant.allowed_surplus(part)).collect();
    let runs: Vec<PastRun> = listed.into_iter().map(|listed| listed.run).collect();
    let stocks = past_stocks(plant, rounds, &runs, journal);
    let calendar = Calendar { months: rounds.first, ..plant.calendar };
    start_after(plant, History { calendar, runs, stocks, books, next: None, is_over: rounds.is_over });

    // From here on, month 0 is the first planned one.
    plant.days.steel = rounds.dated_steel.clone();
    plant.days.as_of = rounds.as_of;
    plant.days.cards = rounds.cards.clone();
    plant.days.are_given |= !plant.days.steel.is_empty() || plant.days.is_under_way();
    if !plant.history.books.is_empty() {
        allowances::draw_on_reserves(plant);
        allowances::let_earlier_plan_stand(plant, &allowed_before);
    }
    allowances::count_surplus_in_store(plant);
    if !rounds.closed.is_empty() {
        allowances::keep_surpluses(plant, &period_needs);
    }
    plant.history.next = next_books::open(plant, rounds, part_places, &period_needs, journal);
}

/// The Cuts tab's runs before the first planned month, by month.
fn past_runs(plant: &Plant, rounds: &Rounds, codes: &PatternCodes, journal: &mut Journal) -> Vec<ListedRun> {
    let mut runs = Vec::new();
    for row in rounds.rows.iter().flatten().filter(|row| row.month < rounds.first) {
        if let Some(run) = codes.past_run(plant, row, journal) {
            runs.push(ListedRun { run, place: row.place.clone() });
        }
    }
    runs.sort_by_key(|listed| listed.run.month);
    runs
}

/// By part: what the months of the Cuts tab have cut and used.
fn past_stocks(plant: &Plant, rounds: &Rounds, runs: &[PastRun], journal: &mut Journal) -> Vec<PastStock> {
    let mut stocks = Vec::new();
    for (part, &counted) in plant.parts.iter().zip(&rounds.counted) {
        stocks.push(PastStock { opening: part.opening_stock, counted, ..PastStock::default() });
    }
    for month in 0..rounds.first {
        let mut has_runs = false;
        for run in runs.iter().filter(|run| run.month == month) {
            has_runs = true;
            for share in &run.pattern.yields {
                stocks[share.part.0].cut += run.sheets * share.blanks;
            }
        }
        for (stock, part) in stocks.iter_mut().zip(&plant.parts) {
            stock.used += part.needs[month];
        }
        if has_runs {
            continue;
        }
        // A month with no row at all may have cut nothing, but only if the stock could meet its needs.
        for (stock, part) in stocks.iter().zip(&plant.parts) {
            let is_met = stock.counted.is_some() || (rounds.rows.is_some() && stock.starting() >= 0.0);
            if part.needs[month] > 0.0 && !is_met {
                journal.error(rounds.place.clone(), faults::NO_HISTORY, &[&plant.calendar.said(month), &part.code]);
                return stocks;
            }
        }
    }
    stocks
}

fn start_after(plant: &mut Plant, history: History) {
    let past_months = history.calendar.months;
    for (part, stock) in plant.parts.iter_mut().zip(&history.stocks) {
        part.needs.drain(..past_months);
        part.opening_stock = stock.starting();
    }
    plant.calendar = plant.calendar.skipping(past_months);
    plant.history = history;
}

//! How the figures of several sources go together, where they meet in one item and month.

use super::figures::{Source, Tag};
use super::periods::Share;
use crate::input::grid::CellRef;
use crate::input::rules::Combine;
use crate::input::words::labels::Label;
use crate::journal::Journal;
use crate::question::Question;
use crate::text::{faults, questions};
use std::collections::{BTreeMap, BTreeSet};

/// An item in a month. They sort by item first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Due {
    pub item: usize,
    pub month: usize,
}

/// What is ordered of one item in one month.
#[derive(Clone, Copy)]
pub(super) struct Sum<'a> {
    pub quantity: f64,
    /// The first of its figures that was typed with a fraction.
    pub fraction: Option<CellRef<'a>>,
}

/// What one source gives of one item in one month.
struct Term<'a> {
    source: usize,
    quantity: f64,
    first_cell: CellRef<'a>,
}

/// The items and the months that a source speaks of.
#[derive(Default)]
struct Cover {
    items: BTreeSet<usize>,
    months: BTreeSet<usize>,
}

pub(super) fn combined<'a>(
    shares: &[Share<'a>],
    sources: &[Source<'a>],
    journal: &mut Journal,
) -> BTreeMap<Due, Sum<'a>> {
    let ways = ways_to_combine(sources);
    let mut terms = terms(shares);
    add_empty_replacements(&mut terms, shares, &ways);
    let releases: Vec<Option<u32>> = sources.iter().map(Source::release).collect();

    let mut sums = BTreeMap::new();
    let mut pairs_met = BTreeSet::new();
    for (due, mut terms) in terms {
        terms.sort_by_key(|term| (ways[term.source], releases[term.source], term.source));
        let quantity = terms.iter().fold(0.0, |sum, term| ways[term.source].apply(sum, term.quantity));
        sums.insert(due, Sum { quantity, fraction: None });

        terms.retain(|term| term.quantity > 0.0 || ways[term.source] == Combine::Replace);
        for pair in terms.windows(2) {
            let [earlier, later] = pair else { continue };
            if pairs_met.insert((earlier.source, later.source)) {
                let (first, second) = (&sources[earlier.source], &sources[later.source]);
                ask_how(first, second, ways[later.source], later.first_cell, journal);
            }
        }
    }
    for Share { figure, month } in shares {
        if figure.is_typed
            && figure.quantity.fract() > 0.0
            && let Some(sum) = sums.get_mut(&Due { item: figure.item, month: *month })
        {
            sum.fraction.get_or_insert(figure.cell);
        }
    }
    carry_excess(&mut sums);
    sums
}

fn terms<'a>(shares: &[Share<'a>]) -> BTreeMap<Due, Vec<Term<'a>>> {
    let mut all: BTreeMap<Due, Vec<Term>> = BTreeMap::new();
    for Share { figure, month } in shares {
        let terms = all.entry(Due { item: figure.item, month: *month }).or_default();
        match terms.iter_mut().find(|term| term.source == figure.source) {
            Some(term) => term.quantity += figure.quantity,
            None => terms.push(Term { source: figure.source, quantity: figure.quantity, first_cell: figure.cell }),
        }
    }
    all
}

/// An empty cell of a later release replaces too.
fn add_empty_replacements(all: &mut BTreeMap<Due, Vec<Term>>, shares: &[Share], ways: &[Combine]) {
    let mut covers: BTreeMap<usize, Cover> = BTreeMap::new();
    for share in shares.iter().filter(|share| ways[share.figure.source] == Combine::Replace) {
        let cover = covers.entry(share.figure.source).or_default();
        cover.items.insert(share.figure.item);
        cover.months.insert(share.month);
    }
    for (&source, cover) in &covers {
        for (due, terms) in all.iter_mut() {
            let is_covered = cover.items.contains(&due.item) && cover.months.contains(&due.month);
            if is_covered && terms.iter().all(|term| term.source != source) {
                terms.push(Term { source, quantity: 0.0, first_cell: terms[0].first_cell });
            }
        }
    }
}

/// Where more is taken off than a month needs, the rest comes off the months after it.
fn carry_excess(sums: &mut BTreeMap<Due, Sum>) {
    let mut item = None;
    let mut excess = 0.0;
    for (due, sum) in sums {
        if item.replace(due.item) != Some(due.item) {
            excess = 0.0;
        }
        sum.quantity -= excess;
        excess = 0.0;
        if sum.quantity < 0.0 {
            excess = -sum.quantity;
            sum.quantity = 0.0;
        }
    }
}

/// By source. Unless an answer says otherwise, orders consume a forecast, and a release replaces those before it.
pub(super) fn ways_to_combine(sources: &[Source]) -> Vec<Combine> {
    if sources.iter().any(|source| source.answer().is_some()) {
        return sources.iter().map(|source| source.answer().unwrap_or(Combine::Add)).collect();
    }
    let earliest = sources.iter().filter_map(Source::release).min();
    let way = |source: &Source| match source.label() {
        Label::Forecast => Combine::Larger,
        Label::Release(number) if Some(number) > earliest => Combine::Replace,
        _ => Combine::Add,
    };
    sources.iter().map(way).collect()
}

fn ask_how(first: &Source, second: &Source, way: Combine, cell: CellRef, journal: &mut Journal) {
    let pair = [first, second];
    let is_one_table = first.table == second.table;
    let is_said_to_count = |source: &&Source| is_one_table && source.tags.iter().any(|tag| tag.rule().is_some());
    let surely_add = pair.iter().all(is_said_to_count) || (first.lists_orders && second.lists_orders);
    if pair.iter().any(|source| source.answer().is_some()) || (way == Combine::Add && surely_add) {
        return;
    }

    journal.also_ask(about(first, second).assuming(questions::AS_THEY_STAND));
    let question = about(second, first).first_offering(way.name().with(&[])).at(cell.place());
    let (one, other) = (first.name(), second.name());
    match way {
        Combine::Larger => journal.ask(question, faults::LARGER_TAKEN, &[&one, &other]),
        Combine::Replace => journal.ask(question, faults::LATER_TAKEN, &[&one, &other]),
        _ if is_one_table && pair.iter().any(|source| !source.label().is_need()) => {
            journal.insist(question, faults::SOURCES_MEET, &[&one, &other]);
        }
        _ => journal.ask(question, faults::SOURCES_ADDED, &[&one, &other]),
    }
}

/// The question on the label that tells `source` from `other`, or else on its tab.
fn about(source: &Source, other: &Source) -> Question {
    let is_own = |tag: &&Tag| other.tags.iter().all(|others| others.cell.value() != tag.cell.value());
    match source.tags.iter().find(is_own) {
        Some(tag) if source.table == other.table => tag.question(),
        _ => Question::of_tab(source.grid, questions::HOW_COMBINED).offering(Combine::ALL.map(Combine::name)),
    }
}

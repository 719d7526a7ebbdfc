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

/// What is ordered of one item in one month.
#[derive(Clone, Copy)]
pub(in crate::input::tabs) struct Sum<'a> {
    pub quantity: f64,
    /// The first of its figures that was typed with a fraction.
    pub fraction: Option<CellRef<'a>>,
}

/// A source, what it gives of one item in one month, and the first cell of that.
type OfSource<'a> = (usize, f64, CellRef<'a>);

/// By item and month. `is_of_orders` tells the tables that list separate orders, which simply add up.
pub(super) fn combined<'a>(
    shares: &[Share<'a>],
    sources: &[Source<'a>],
    is_of_orders: &[bool],
    journal: &mut Journal,
) -> BTreeMap<(usize, usize), Sum<'a>> {
    let combines = combines(sources);
    let mut cells: BTreeMap<(usize, usize), Vec<OfSource>> = BTreeMap::new();
    let (mut fractions, mut covers) = (BTreeMap::new(), BTreeMap::<usize, (BTreeSet<usize>, BTreeSet<usize>)>::new());
    for &Share { figure, month } in shares {
        let by_source = cells.entry((figure.item, month)).or_default();
        match by_source.iter_mut().find(|(source, ..)| *source == figure.source) {
            Some((_, quantity, _)) => *quantity += figure.quantity,
            None => by_source.push((figure.source, figure.quantity, figure.cell)),
        }
        if figure.is_typed && figure.quantity.fract() > 0.0 {
            fractions.entry((figure.item, month)).or_insert(figure.cell);
        }
        if combines[figure.source] == Combine::Replace {
            let (items, months) = covers.entry(figure.source).or_default();
            items.insert(figure.item);
            months.insert(month);
        }
    }
    let rank = |source: usize| {
        (combines[source] as u8, if let Label::Release(number) = sources[source].label() { number } else { 0 }, source)
    };
    let ranks: Vec<_> = (0..sources.len()).map(rank).collect();
    let (mut met, mut sums) = (BTreeSet::new(), BTreeMap::new());
    for ((item, month), mut by_source) in cells {
        // An empty cell of a later release replaces too.
        for (&source, _) in
            covers.iter().filter(|(_, (items, months))| items.contains(&item) && months.contains(&month))
        {
            by_source.extend(by_source.iter().all(|(own, ..)| *own != source).then_some((source, 0.0, by_source[0].2)));
        }
        by_source.sort_by_key(|(source, ..)| ranks[*source]);
        let meeting: Vec<_> = by_source
            .iter()
            .filter(|(source, quantity, _)| *quantity > 0.0 || combines[*source] == Combine::Replace)
            .collect();
        for pair in meeting.windows(2).filter(|pair| met.insert((pair[0].0, pair[1].0))) {
            ask_how([&sources[pair[0].0], &sources[pair[1].0]], combines[pair[1].0], pair[1].2, is_of_orders, journal);
        }
        let quantity = by_source.iter().fold(0.0, |sum: f64, &(source, quantity, _)| match combines[source] {
            Combine::Add => sum + quantity,
            Combine::Subtract => sum - quantity,
            Combine::Larger => sum.max(quantity),
            Combine::Replace => quantity,
        });
        sums.insert((item, month), Sum { quantity, fraction: fractions.get(&(item, month)).copied() });
    }
    carry_excess(&mut sums);
    sums
}

/// Where more is taken off than a month needs, the rest comes off the months after it.
fn carry_excess(sums: &mut BTreeMap<(usize, usize), Sum>) {
    let mut excess = (usize::MAX, 0.0);
    for (&(item, _), sum) in sums.iter_mut() {
        let net = sum.quantity + if excess.0 == item { excess.1 } else { 0.0 };
        (sum.quantity, excess) = if net < 0.0 { (0.0, (item, net)) } else { (net, (item, 0.0)) };
    }
}

/// By source. Unless an answer says otherwise, orders consume a forecast, and a release replaces those before it.
fn combines(sources: &[Source]) -> Vec<Combine> {
    let is_any_answered = sources.iter().any(|source| source.answer().is_some());
    let releases = sources
        .iter()
        .filter_map(|source| if let Label::Release(number) = source.label() { Some(number) } else { None });
    let earliest = releases.min();
    let combine = |source: &Source| match source.label() {
        Label::Forecast if !is_any_answered => Combine::Larger,
        Label::Release(number) if !is_any_answered && Some(number) > earliest => Combine::Replace,
        _ => Combine::Add,
    };
    sources.iter().map(|source| source.answer().unwrap_or_else(|| combine(source))).collect()
}

fn ask_how(pair: [&Source; 2], combine: Combine, cell: CellRef, is_of_orders: &[bool], journal: &mut Journal) {
    let is_one_table = pair[0].table == pair[1].table;
    let is_read = |source: &&Source| is_one_table && source.tags.iter().any(|tag| tag.rule().is_some());
    let are_orders = combine == Combine::Add && pair.iter().all(|source| is_of_orders[source.table]);
    if pair.iter().any(|source| source.answer().is_some())
        || (combine == Combine::Add && pair.iter().all(is_read))
        || are_orders
    {
        return;
    }
    let about = |source: &Source, other: &Source| {
        let is_own = |tag: &&Tag| other.tags.iter().all(|its| its.cell.value() != tag.cell.value());
        let of_tab =
            || Question::of_tab(source.grid, questions::HOW_COMBINED).offering(Combine::ALL.map(Combine::name));
        source.tags.iter().find(is_own).filter(|_| is_one_table).map_or_else(of_tab, Tag::question)
    };
    let question = about(pair[1], pair[0]).first_offering(combine.name().with(&[])).at(cell.place());
    let (one, other) = (pair[0].name(), pair[1].name());
    let is_unknown = is_one_table && combine == Combine::Add && pair.iter().any(|source| !source.label().is_need());
    journal.also_ask(about(pair[0], pair[1]).assuming(questions::AS_THEY_STAND));
    match combine {
        _ if is_unknown => journal.insist(question, faults::SOURCES_MEET, &[&one, &other]),
        Combine::Larger => journal.ask(question, faults::LARGER_TAKEN, &[&one, &other]),
        Combine::Replace => journal.ask(question, faults::LATER_TAKEN, &[&one, &other]),
        _ => journal.ask(question, faults::SOURCES_ADDED, &[&one, &other]),
    }
}

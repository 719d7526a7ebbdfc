//! A product with several bills: its revisions or alternatives. One of them is read, and never their sum.

use super::links::Link;
use crate::fields::Field;
use crate::input::rules::{Combine, TabOption};
use crate::input::table::{Column, Table};
use crate::input::tabs::parts::Parts;
use crate::input::words::statuses::flag;
use crate::input::words::{has_word, words};
use crate::journal::Journal;
use crate::question::Question;
use crate::text::{faults, questions, reading};
use std::collections::{BTreeMap, HashMap, HashSet};

/// A revision's name, in the order of its words and numbers, so that "rev 10" comes after "rev 9".
type Name = Vec<(Option<u64>, String)>;

/// The bills of one product. Each has the places of its links among all links.
type Bills = BTreeMap<Name, Vec<usize>>;

pub(super) fn keep_one_bill_each<'a>(table: &Table<'a>, links: &mut Vec<Link<'a>>, journal: &mut Journal) {
    let Some(names) = table.column(Field::Revision).or(table.column(Field::Default)) else { return };
    if table.grid.pick() == Some(TabOption::AllAdded) || table.grid.is_said_to_add() {
        return;
    }
    let mut by_product: BTreeMap<String, Bills> = BTreeMap::new();
    for (at, link) in links.iter().enumerate() {
        let name = name_of(&table.grid.cell(link.row, names.index).quoted());
        by_product.entry(link.holder.quoted().to_lowercase()).or_default().entry(name).or_default().push(at);
    }

    let mut is_kept = vec![true; links.len()];
    for bills in by_product.values().filter(|bills| are_several(table, names, bills, links)) {
        let bills: Vec<&Vec<usize>> = bills.values().collect();
        let firsts: Vec<&Link> = bills.iter().map(|bill| &links[bill[0]]).collect();
        let chosen = choose(table, names, &firsts, journal);
        for (index, bill) in bills.iter().enumerate().filter(|(index, _)| *index != chosen) {
            journal.leave_out(firsts[index].component.place(), reading::ROWS_OF_OTHER_BILLS);
            for &at in *bill {
                is_kept[at] = false;
            }
        }
    }
    let mut is_kept = is_kept.into_iter();
    links.retain(|_| is_kept.next().unwrap_or(true));
}

fn name_of(text: &str) -> Name {
    words(text).into_iter().map(|(word, _)| (word.parse().ok(), word)).collect()
}

/// The column may instead give each component's own revision. Then it stands after them, and none is there twice.
fn are_several<'a>(table: &Table<'a>, names: &Column, bills: &Bills, links: &[Link<'a>]) -> bool {
    if bills.len() < 2 {
        return false;
    }
    let mut lines = bills.values().flatten().map(|&at| &links[at]);
    // Dates settle by themselves which line holds when.
    if lines.any(|link| table.cell(link.row, Field::Until).is_some_and(|cell| cell.has_value())) {
        return false;
    }
    let mut seen = HashSet::new();
    let mut lines = bills.values().flatten().map(|&at| &links[at]);
    let has_component_twice = !lines.all(|link| seen.insert(link.component.quoted()));
    has_component_twice || table.column(Field::Part).is_some_and(|parts| names.index < parts.index)
}

/// `firsts` has the first link of each bill, in the order of their names. Returns the place of the one to read.
fn choose<'a>(table: &Table<'a>, names: &Column, firsts: &[&Link<'a>], journal: &mut Journal) -> usize {
    let last = firsts.len() - 1;
    match table.grid.pick() {
        Some(TabOption::Latest) => return last,
        Some(TabOption::Earliest) => return 0,
        _ => {}
    }
    let is_default =
        |at: &usize| table.cell(firsts[*at].row, Field::Default).is_some_and(|cell| flag(&cell.quoted()) == Some(true));
    if let [only] = (0..=last).filter(is_default).collect::<Vec<_>>()[..] {
        return only;
    }

    // Of alternatives the first is the usual one, and of revisions the last.
    let are_alternatives = has_word(&names.heading.quoted(), "alt*|альтернатив*|вариант*");
    let (chosen, pick) = if are_alternatives { (0, TabOption::Earliest) } else { (last, TabOption::Latest) };
    let name = table.grid.cell(firsts[chosen].row, names.index);
    let question = Question::of_tab(table.grid, questions::WHICH_OF_SEVERAL)
        .at(name.place())
        .showing(firsts.iter().map(|link| table.grid.cell(link.row, names.index)))
        .offering([pick.name()])
        .offering(TabOption::PICKS.map(TabOption::name));
    journal.ask(question, faults::ONE_BILL_TAKEN, &[&firsts[chosen].holder.quoted(), &name.quoted()]);
    chosen
}

/// A part twice in one product may be in two places of it, or in two bills that nothing here tells apart.
pub(super) fn ask_of_repeats<'a>(table: &Table<'a>, links: &[Link<'a>], parts: &Parts, journal: &mut Journal) {
    if table.grid.pick() == Some(TabOption::AllAdded) || table.grid.tab_rules().any(|rule| rule.combine.is_some()) {
        return;
    }
    let mut firsts = HashMap::new();
    for link in links {
        let has_end = table.cell(link.row, Field::Until).is_some_and(|cell| cell.has_value());
        if link.component.value().is_none_or(|code| parts.find(code).is_none()) {
            continue;
        }
        // A line that ends and one that follows it are no repeats.
        let from = table.cell(link.row, Field::From).map(|cell| cell.quoted());
        let until = if has_end { table.cell(link.row, Field::Until).map(|cell| cell.quoted()) } else { None };
        let line = (link.holder.quoted(), link.component.quoted(), until.map(|until| (from, until)));
        let first = *firsts.entry(line).or_insert(link.row);
        if first.index != link.row.index {
            let question = Question::of_tab(table.grid, questions::HOW_COMBINED).offering([Combine::Add.name()]);
            journal.ask(question.at(link.component.place()), faults::ROWS_ADDED_UP, &[]);
            table.ask_of_difference([first, link.row], journal);
        }
    }
}

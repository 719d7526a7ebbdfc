//! What holds what, row by row: by a column of products, or by levels.

use crate::fields::Field;
use crate::input::grid::{CellRef, Row};
use crate::input::rules::Combine;
use crate::input::rules::key;
use crate::input::table::{Table, checked};
use crate::journal::Journal;
use crate::question::Question;
use crate::text::{faults, questions, reading};
use std::collections::HashMap;

#[derive(Clone, Copy)]
pub(super) struct Link<'a> {
    pub row: &'a Row,
    pub holder: CellRef<'a>,
    pub component: CellRef<'a>,
    /// In a bill with levels, the holder's own.
    above: Option<&'a Row>,
}

impl<'a> Link<'a> {
    /// In one holder, with what is spoilt in making it.
    pub fn quantity(&self, table: &Table<'a>, journal: &mut Journal) -> f64 {
        let given = [Field::QuantityPer, Field::TotalQuantity].into_iter().find(|&field| table.has(field));
        let Some(field) = given else { return 1.0 };
        table.cell_or_key(self.row, field).required(field, journal);
        let own = table.figure(self.row, field, journal).unwrap_or(f64::NAN);
        let holders =
            self.above.filter(|_| field == Field::TotalQuantity).and_then(|row| table.size(row, field, journal));
        let batch =
            table.size(self.row, Field::Batch, journal).or_else(|| table.size(self.above?, Field::Batch, journal));
        let rejects = table.figure(self.row, Field::RejectRate, journal);
        let rejects = rejects.map_or(0.0, |rate| {
            checked(Field::RejectRate, rate, table.cell_or_key(self.row, Field::RejectRate), journal)
        });
        own / holders.or(batch).unwrap_or(1.0) / (1.0 - rejects)
    }
}

/// A part twice in one product may be in two places of it, or in two revisions of its bill.
pub(super) fn ask_of_repeats<'a>(
    table: &Table<'a>,
    links: &[Link<'a>],
    is_part: impl Fn(CellRef) -> bool,
    journal: &mut Journal,
) {
    let mut firsts = HashMap::new();
    for link in links
        .iter()
        .filter(|link| is_part(link.component) && !table.grid.tab_rules().any(|rule| rule.combine.is_some()))
    {
        let first = *firsts.entry((link.holder.quoted(), link.component.quoted())).or_insert(link.row);
        if first.index != link.row.index {
            let question = Question::of_tab(table.grid, questions::HOW_COMBINED).offering([Combine::Add.name()]);
            journal.ask(question.at(link.component.place()), faults::ROWS_ADDED_UP, &[]);
            table.ask_of_difference([first, link.row], journal);
        }
    }
}

/// The rows of one product that stand together.
type Listing<'a> = Vec<Link<'a>>;

pub(super) fn of<'a>(table: &Table<'a>, rows: &[&'a Row], journal: &mut Journal) -> Vec<Link<'a>> {
    // Beside levels, a column of products may name only the topmost.
    let by_levels = table.has(Field::Level) && !names_every_holder(table, rows);
    let listings = if by_levels { indented(table, rows, journal) } else { flat(table, rows) };
    let print = |listing: &Listing<'a>| {
        let of = |link: &Link<'a>| {
            (key(&link.component.quoted()), format!("{:.6}", link.quantity(table, &mut Journal::default())))
        };
        listing.iter().map(of).collect::<Vec<_>>()
    };
    let (mut firsts, mut links) = (HashMap::<String, &Listing>::new(), Vec::new());
    for listing in listings.iter().filter(|listing| !listing.is_empty()) {
        let holder = listing[0].holder;
        let first = *firsts.entry(holder.quoted().to_lowercase()).or_insert(listing);
        match () {
            _ if std::ptr::eq(first, listing) => links.extend(listing),
            // A bill of several levels lists an assembly's components wherever it is used.
            _ if print(first) == print(listing) => {
                journal.pass_over(listing[0].component.place(), reading::ROWS_REPEATED)
            }
            _ if by_levels => {
                journal.error(holder.place(), faults::TWO_BILLS, &[&holder.quoted(), &first[0].holder.address()]);
                table
                    .column(Field::QuantityPer)
                    .into_iter()
                    .for_each(|column| journal.also_ask(table.about(column, Some(Field::TotalQuantity))));
            }
            _ => links.extend(listing),
        }
    }
    links
}

fn names_every_holder<'a>(table: &Table<'a>, rows: &[&'a Row]) -> bool {
    let differs = |pair: &[&'a Row]| {
        let [upper, lower] = [pair[0], pair[1]].map(|row| depth(table.cell_or_key(row, Field::Level), false));
        lower <= upper
            || table.cell_or_key(pair[1], Field::Product).value() == table.cell_or_key(pair[0], Field::Part).value()
    };
    table.has(Field::Product) && rows.windows(2).all(differs)
}

/// A product may be named once, above or beside its first component.
fn flat<'a>(table: &Table<'a>, rows: &[&'a Row]) -> Vec<Listing<'a>> {
    let (mut links, mut named) = (Vec::new(), None);
    for &row in rows {
        let (own, component) = (table.cell_or_key(row, Field::Product), table.cell_or_key(row, Field::Part));
        let holder = *named.insert(named.filter(|_| own.is_empty()).unwrap_or(own));
        let is_top = table.cell(row, Field::Level).is_some_and(|level| depth(level, false) == Some(0));
        if component.has_value() && !is_top {
            links.push(Link { row, holder, component, above: None });
        }
    }
    let mut listings: Vec<Listing> = Vec::new();
    // The listings that are open, outermost first, as an assembly's rows may interrupt its holder's.
    let mut open: Vec<usize> = Vec::new();
    for link in links {
        let last = open.last().and_then(|&at| listings[at].last());
        if last.is_none_or(|last| last.component.value() != link.holder.value()) {
            let own = open.iter().rposition(|&at| listings[at][0].holder.value() == link.holder.value());
            open.truncate(own.map_or(0, |own| own + 1));
        }
        match open.last().filter(|&&at| listings[at][0].holder.value() == link.holder.value()) {
            Some(&at) => listings[at].push(link),
            None => {
                open.truncate(super::order::MOST_LEVELS);
                open.push(listings.len());
                listings.push(vec![link]);
            }
        }
    }
    listings
}

/// Of `2`, `..2`, or in an outline `1.4.2`.
fn depth(cell: CellRef, is_outline: bool) -> Option<usize> {
    let text = cell.quoted();
    let steps: Vec<usize> = text
        .split(['.', ' ', '*', '-', '_'])
        .filter(|step| !step.is_empty())
        .map(|step| step.parse().ok())
        .collect::<Option<_>>()?;
    if is_outline { Some(steps.len()) } else { steps.last().copied() }
}

/// A holder: the least level of its components, its code, its row and its listing.
type Open<'a> = (usize, CellRef<'a>, Option<&'a Row>, usize);

/// Each row belongs to the nearest row above it of a lower level.
fn indented<'a>(table: &Table<'a>, rows: &[&'a Row], journal: &mut Journal) -> Vec<Listing<'a>> {
    let is_outline = rows
        .iter()
        .any(|row| table.cell_or_key(row, Field::Level).quoted().trim_start_matches(['.', '0']).contains('.'));
    let (mut listings, mut open): (Vec<Listing>, Vec<Open>) = (Vec::new(), Vec::new());
    let mut top = None;
    for &row in rows {
        let (cell, component) = (table.cell_or_key(row, Field::Level), table.cell_or_key(row, Field::Part));
        let Some(level) = depth(cell, is_outline).filter(|_| cell.has_value()) else {
            journal.error(cell.place(), faults::NOT_A_LEVEL, &[]);
            continue;
        };
        let product = table.cell(row, Field::Product).filter(|product| product.has_value());
        if let Some(product) = product.filter(|product| {
            top.replace(product.value()) != Some(product.value()) && product.value() != component.value()
        }) {
            open = vec![(0, product, None, listings.len())];
            listings.push(Vec::new());
        }
        open.truncate(open.partition_point(|(above, ..)| *above <= level));
        if let Some(&(_, holder, above, listing)) = open.last() {
            listings[listing].push(Link { row, holder, component, above });
        }
        open.push((level + 1, component, Some(row), listings.len()));
        listings.push(Vec::new());
    }
    listings
}

//! What holds what, row by row: by a column of products, or by levels.

use crate::fields::Field;
use crate::input::grid::{Row, Spot};
use crate::input::problems::Problems;
use crate::input::rule::key;
use crate::input::table::Table;
use crate::text::{faults, reading};
use std::collections::HashMap;

#[derive(Clone, Copy)]
pub(super) struct Link<'a> {
    pub row: &'a Row,
    pub holder: Spot<'a>,
    pub component: Spot<'a>,
}

/// The rows of one product that stand together.
type Listing<'a> = Vec<Link<'a>>;

pub(super) fn of<'a>(table: &Table<'a>, rows: &[&'a Row], problems: &mut Problems) -> Vec<Link<'a>> {
    // Beside levels, a column of products may name only the topmost.
    let by_levels = table.has(Field::Level) && !names_every_holder(table, rows);
    let listings = if by_levels { indented(table, rows, problems) } else { flat(table, rows) };
    let print = |listing: &Listing<'a>| {
        let of = |link: &Link<'a>| {
            (key(&link.component.quoted()), table.cell(link.row, Field::QuantityPer).map(|spot| spot.quoted()))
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
                problems.account.pass_over(listing[0].component.place(), reading::ROWS_REPEATED)
            }
            _ if by_levels => {
                problems.error(holder.place(), faults::TWO_BILLS, &[&holder.quoted(), &first[0].holder.address()])
            }
            _ => links.extend(listing),
        }
    }
    links
}

fn names_every_holder<'a>(table: &Table<'a>, rows: &[&'a Row]) -> bool {
    let differs = |pair: &[&'a Row]| {
        let [upper, lower] = [pair[0], pair[1]].map(|row| depth(table.spot(row, Field::Level), false));
        lower <= upper || table.spot(pair[1], Field::Product).value() == table.spot(pair[0], Field::Part).value()
    };
    table.has(Field::Product) && rows.windows(2).all(differs)
}

/// A product may be named once, above or beside its first component.
fn flat<'a>(table: &Table<'a>, rows: &[&'a Row]) -> Vec<Listing<'a>> {
    let (mut links, mut named) = (Vec::new(), None);
    for &row in rows {
        let (own, component) = (table.spot(row, Field::Product), table.spot(row, Field::Part));
        let holder = *named.insert(named.filter(|_| own.cell.is_none()).unwrap_or(own));
        let is_top = table.cell(row, Field::Level).is_some_and(|level| depth(level, false) == Some(0));
        if component.cell.is_some() && !is_top {
            links.push(Link { row, holder, component });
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
fn depth(spot: Spot, is_outline: bool) -> Option<usize> {
    let text = spot.quoted();
    let steps: Vec<usize> = text
        .split(['.', ' ', '*', '-', '_'])
        .filter(|step| !step.is_empty())
        .map(|step| step.parse().ok())
        .collect::<Option<_>>()?;
    if is_outline { Some(steps.len()) } else { steps.last().copied() }
}

/// Each row belongs to the nearest row above it of a lower level.
fn indented<'a>(table: &Table<'a>, rows: &[&'a Row], problems: &mut Problems) -> Vec<Listing<'a>> {
    let is_outline =
        rows.iter().any(|row| table.spot(row, Field::Level).quoted().trim_start_matches(['.', '0']).contains('.'));
    let (mut listings, mut open): (Vec<Listing>, Vec<(usize, Spot, usize)>) = (Vec::new(), Vec::new());
    let mut top = None;
    for &row in rows {
        let (spot, component) = (table.spot(row, Field::Level), table.spot(row, Field::Part));
        let Some(level) = depth(spot, is_outline).filter(|_| spot.cell.is_some()) else {
            problems.error(spot.place(), faults::NOT_A_LEVEL, &[]);
            continue;
        };
        let product = table.cell(row, Field::Product).filter(|product| product.cell.is_some());
        if let Some(product) = product.filter(|product| {
            top.replace(product.value()) != Some(product.value()) && product.value() != component.value()
        }) {
            open = vec![(0, product, listings.len())];
            listings.push(Vec::new());
        }
        open.truncate(open.partition_point(|(above, ..)| *above <= level));
        if let Some(&(_, holder, listing)) = open.last() {
            listings[listing].push(Link { row, holder, component });
        }
        open.push((level + 1, component, listings.len()));
        listings.push(Vec::new());
    }
    listings
}

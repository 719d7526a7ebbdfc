//! What holds what, row by row: by a column of products, or by levels.

use super::order::MOST_LEVELS;
use crate::fields::Field;
use crate::input::grid::{CellRef, Row};
use crate::input::rules::key;
use crate::input::table::{Table, checked};
use crate::input::words::has_word;
use crate::journal::Journal;
use crate::text::{faults, reading};
use std::collections::HashMap;

/// One line of a bill.
#[derive(Clone, Copy)]
pub(super) struct Link<'a> {
    pub row: &'a Row,
    pub holder: CellRef<'a>,
    pub component: CellRef<'a>,
    /// In a bill with levels, the holder's own.
    holders_row: Option<&'a Row>,
    /// Its quantity is for one of the topmost product, though its heading does not say so.
    is_extended: bool,
}

/// The lines of one product that stand together.
type Listing<'a> = Vec<Link<'a>>;

/// In a bill with levels, an item whose components may follow.
struct Open<'a> {
    /// The least level that its components can have.
    level_within: usize,
    code: CellRef<'a>,
    row: Option<&'a Row>,
    listing: usize,
}

impl<'a> Link<'a> {
    /// In one holder, with what is spoilt in making it.
    pub fn quantity(&self, table: &Table<'a>, journal: &mut Journal) -> f64 {
        let Some(field) = [Field::QuantityPer, Field::TotalQuantity].into_iter().find(|&field| table.has(field)) else {
            return 1.0;
        };
        table.cell_or_key(self.row, field).required(field, journal);
        let given = table.figure(self.row, field, journal).unwrap_or(f64::NAN);
        let holders = self.holders_given_for(table, field, journal).unwrap_or(1.0);
        let reject_rate = match table.figure(self.row, Field::RejectRate, journal) {
            Some(rate) => checked(Field::RejectRate, rate, table.cell_or_key(self.row, Field::RejectRate), journal),
            None => 0.0,
        };
        given / holders / (1.0 - reject_rate)
    }

    /// A total quantity is for all the holders in the topmost product, and any other may be for a batch.
    fn holders_given_for(&self, table: &Table<'a>, field: Field, journal: &mut Journal) -> Option<f64> {
        if (field == Field::TotalQuantity || self.is_extended)
            && let Some(row) = self.holders_row
            && let Some(holders) = table.size(row, field, journal)
        {
            return Some(holders);
        }
        table.size(self.row, Field::Batch, journal).or_else(|| table.size(self.holders_row?, Field::Batch, journal))
    }
}

pub(super) fn of<'a>(table: &Table<'a>, rows: &[&'a Row], journal: &mut Journal) -> Vec<Link<'a>> {
    // Beside levels, a column of products may name only the topmost.
    let is_by_levels = table.has(Field::Level) && !names_every_holder(table, rows);
    let mut listings = if is_by_levels { by_levels(table, rows, journal) } else { listings(flat(table, rows)) };
    if is_by_levels
        && let Some(quantities) = table.column(Field::QuantityPer)
        && !quantities.is_mapped()
    {
        let mut extended = listings.clone();
        for link in extended.iter_mut().flatten() {
            link.is_extended = true;
        }
        // SAP's explosion has such quantities. So has any bill whose assemblies agree only when it is read so.
        let is_explosion =
            table.column(Field::Level).is_some_and(|levels| has_word(&levels.heading.quoted(), "explosion"));
        if agree(table, &extended) && (is_explosion || !agree(table, &listings)) {
            journal.warning(quantities.heading.place(), faults::QUANTITIES_EXTENDED, &[&quantities.heading.quoted()]);
            listings = extended;
        }
    }

    let mut firsts: HashMap<String, &Listing> = HashMap::new();
    let mut links = Vec::new();
    for listing in listings.iter().filter(|listing| !listing.is_empty()) {
        let holder = listing[0].holder;
        let first = *firsts.entry(holder.quoted().to_lowercase()).or_insert(listing);
        if std::ptr::eq(first, listing) {
            links.extend(listing);
        } else if contents(table, first) == contents(table, listing) {
            // A bill of several levels lists an assembly's components wherever it is used.
            journal.pass_over(listing[0].component.place(), reading::ROWS_REPEATED);
        } else if is_by_levels {
            journal.error(holder.place(), faults::TWO_BILLS, &[&holder.quoted(), &first[0].holder.address()]);
            if let Some(column) = table.column(Field::QuantityPer) {
                journal.also_ask(table.about(column, Some(Field::TotalQuantity)));
            }
        } else {
            links.extend(listing);
        }
    }
    links
}

/// Whether each assembly has the same components wherever it is listed.
fn agree<'a>(table: &Table<'a>, listings: &[Listing<'a>]) -> bool {
    let mut firsts: HashMap<String, &Listing> = HashMap::new();
    listings.iter().filter(|listing| !listing.is_empty()).all(|listing| {
        let first = *firsts.entry(listing[0].holder.quoted().to_lowercase()).or_insert(listing);
        std::ptr::eq(first, listing) || contents(table, first) == contents(table, listing)
    })
}

/// All that a listing says, for comparing it with another.
pub(super) fn contents<'a>(table: &Table<'a>, listing: &[Link<'a>]) -> Vec<String> {
    let mut contents = Vec::new();
    for link in listing {
        contents.push(key(&link.component.quoted()));
        contents.push(format!("{:.6}", link.quantity(table, &mut Journal::default())));
        contents.extend(
            [Field::From, Field::Until].iter().filter_map(|&field| Some(table.cell(link.row, field)?.quoted())),
        );
    }
    contents
}

/// Whether each row that goes a level down has the row above it for its product.
fn names_every_holder<'a>(table: &Table<'a>, rows: &[&'a Row]) -> bool {
    let level = |row| level_in(table.cell_or_key(row, Field::Level), false);
    let names_holder = |above, row| {
        level(row) <= level(above)
            || table.cell_or_key(row, Field::Product).value() == table.cell_or_key(above, Field::Part).value()
    };
    table.has(Field::Product) && rows.windows(2).all(|pair| names_holder(pair[0], pair[1]))
}

/// A product may be named once, above or beside its first component.
fn flat<'a>(table: &Table<'a>, rows: &[&'a Row]) -> Vec<Link<'a>> {
    let mut links = Vec::new();
    let mut holder_above = None;
    for &row in rows {
        let own = table.cell_or_key(row, Field::Product);
        let holder = holder_above.filter(|_| own.is_empty()).unwrap_or(own);
        holder_above = Some(holder);
        let component = table.cell_or_key(row, Field::Part);
        let is_top = table.cell(row, Field::Level).is_some_and(|level| level_in(level, false) == Some(0));
        if component.has_value() && !is_top {
            links.push(Link { row, holder, component, holders_row: None, is_extended: false });
        }
    }
    links
}

/// An assembly's rows may interrupt those of its holder, which then go on.
fn listings(links: Vec<Link>) -> Vec<Listing> {
    let mut listings: Vec<Listing> = Vec::new();
    // The listings that may go on, outermost first.
    let mut open: Vec<usize> = Vec::new();
    for link in links {
        let is_its_own = |at: usize| listings[at][0].holder.value() == link.holder.value();
        let line_above = open.last().and_then(|&at| listings[at].last());
        let details_line_above = line_above.is_some_and(|above| above.component.value() == link.holder.value());
        if !details_line_above {
            let own = open.iter().rposition(|&at| is_its_own(at));
            open.truncate(own.map_or(0, |own| own + 1));
        }
        match open.last() {
            Some(&at) if is_its_own(at) => listings[at].push(link),
            _ => {
                open.truncate(MOST_LEVELS);
                open.push(listings.len());
                listings.push(vec![link]);
            }
        }
    }
    listings
}

/// Of `2`, `..2`, or in an outline `1.4.2`.
fn level_in(cell: CellRef, is_outline: bool) -> Option<usize> {
    let text = cell.quoted();
    let steps = text.split(['.', ' ', '*', '-', '_']).filter(|step| !step.is_empty());
    let numbers: Vec<usize> = steps.map(|step| step.parse().ok()).collect::<Option<_>>()?;
    if is_outline { Some(numbers.len()) } else { numbers.last().copied() }
}

/// Each row belongs to the nearest row above it of a lower level.
fn by_levels<'a>(table: &Table<'a>, rows: &[&'a Row], journal: &mut Journal) -> Vec<Listing<'a>> {
    let mut levels = rows.iter().map(|row| table.cell_or_key(row, Field::Level).quoted());
    let is_outline = levels.any(|level| level.trim_start_matches(['.', '0']).contains('.'));
    let mut listings: Vec<Listing> = Vec::new();
    let mut open: Vec<Open> = Vec::new();
    let mut top = None;
    for &row in rows {
        let cell = table.cell_or_key(row, Field::Level);
        let Some(level) = cell.value().and(level_in(cell, is_outline)) else {
            journal.error(cell.place(), faults::NOT_A_LEVEL, &[]);
            continue;
        };
        let component = table.cell_or_key(row, Field::Part);
        if let Some(product) = table.cell(row, Field::Product)
            && product.has_value()
            && product.value() != top
        {
            top = product.value();
            if product.value() != component.value() {
                open = vec![Open { level_within: 0, code: product, row: None, listing: listings.len() }];
                listings.push(Vec::new());
            }
        }

        open.truncate(open.partition_point(|holder| holder.level_within <= level));
        if let Some(holder) = open.last() {
            listings[holder.listing].push(Link {
                row,
                holder: holder.code,
                component,
                holders_row: holder.row,
                is_extended: false,
            });
        }
        open.push(Open {
            level_within: level.saturating_add(1),
            code: component,
            row: Some(row),
            listing: listings.len(),
        });
        listings.push(Vec::new());
    }
    listings
}

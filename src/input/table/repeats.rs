//! Which columns are read, where a guess is withdrawn or several columns have one meaning.

use super::{Column, Role, Table};
use crate::fields::{Field, Topic};
use crate::input::rules::Combine;
use crate::input::value::Value;
use crate::input::words::guesses::{says_code, says_net};
use crate::input::words::heading::{Heading, Rank};
use crate::input::words::months::Month;
use crate::input::words::statuses::is_blocked;
use crate::input::words::vocabulary::is_total;
use crate::input::words::{erp, is_like, multiples, units, words};
use crate::journal::{Guess, Journal};
use crate::text::faults;
use std::cmp::Reverse;

/// A table may have any number of these.
const REPEATABLE: [Field; 9] = [
    Field::Status,
    Field::Cancelled,
    Field::Active,
    Field::Movement,
    Field::Group,
    Field::Note,
    Field::Unit,
    Field::Total,
    Field::Operation,
];
/// A second column of these is passed over, where two of any other field are an error.
const OFTEN_TWICE: [Field; 7] =
    [Field::Supplier, Field::Received, Field::Name, Field::DueDate, Field::Date, Field::OrderDate, Field::Shipped];

/// Of two columns of one field, the higher is read. The fields count in their order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Standing {
    rank: Option<Rank>,
    /// Its heading says "code" where it names the rows, or "without VAT" where it is money.
    is_exact: bool,
    /// Among the headings of the standard reports.
    place: Reverse<Option<usize>>,
}

/// Leaves one column of each field, with those that are added to it.
pub(super) fn settle(table: &mut Table, journal: &mut Journal) {
    drop_withdrawn(table, journal);
    for &field in table.fields.iter().filter(|field| !REPEATABLE.contains(field)) {
        if field.declared().adds_up {
            join_places(table, field, journal);
        }
        keep_best(table, field, journal);
    }
}

fn drop_withdrawn(table: &mut Table, journal: &mut Journal) {
    for at in 0..table.columns.len() {
        let column = &table.columns[at];
        if at == table.key {
            continue;
        }
        let is_guess =
            column.rank().is_some_and(Rank::is_guess) || (is_withdrawable(table, column) && !column.is_mapped());
        if column.heading.is_unreadable(journal) {
            table.columns[at].role = Role::Unread;
        } else if let Some(field) = column.field()
            && is_guess
            && !journal.allows(Guess::of_field(field, column.heading.place()))
        {
            journal.also_ask(table.about(column, Some(field)));
            table.columns[at].role = Role::Unread;
        }
    }
}

pub(super) fn is_withdrawable(table: &Table, column: &Column) -> bool {
    // A scenario without its change would be no scenario.
    table.topic != Topic::Scenarios && column.field().is_some_and(|field| field.declared().is_withdrawable)
}

/// Stock may lie in several places: as the answers say, or as in `Stock (store)` and `Stock (press shop)`.
fn join_places(table: &mut Table, field: Field, journal: &mut Journal) {
    let all = table.positions_of(field);
    if all.len() < 2 {
        return;
    }
    let mut main =
        all.iter().copied().find(|&at| place_of(&table.columns[at]).is_none() && answer_on(table, at).is_none());
    for at in all {
        let column = &table.columns[at];
        let place = place_of(column);
        if let Some(place) = place {
            if main.is_some_and(|main| is_total(&table.columns[main].heading.quoted())) {
                table.columns[at].role = Role::Unread;
                continue;
            }
            if is_blocked(place) {
                table.columns[at].role = Role::Unknown;
                continue;
            }
        }

        let main = &table.columns[*main.get_or_insert(at)];
        let is_place = place.is_some();
        let is_added = main.index != column.index && (is_place || (column.is_mapped() && main.is_mapped()));
        if is_added && is_place {
            let question = table.about(column, None).first_offering(Combine::Add.of(&field));
            journal.ask(question, faults::COLUMNS_ADDED, &[&column.heading.quoted(), &main.heading.quoted()]);
        }
        table.columns[at].combine = answer_on(table, at).or(is_added.then_some(Combine::Add));
        // The name of a place is no unit.
        if is_place && let Role::Field(heading) = &mut table.columns[at].role {
            heading.unit.clear();
        }
    }
}

fn answer_on(table: &Table, at: usize) -> Option<Combine> {
    table.grid.rule_for(&table.columns[at].heading.quoted())?.combine
}

/// What follows a heading, where that may be the name of a place: it is no unit, date or sum of money.
fn place_of<'c>(column: &'c Column) -> Option<&'c str> {
    const NO_PLACES: &str = "value|min*|max*|safety|total|reserved|days|сумма|резерв*|всего";
    let Role::Field(Heading { unit: text, .. }) = &column.role else { return None };
    if column.is_mapped()
        || !text.contains(char::is_alphabetic)
        || Month::parse(&Value::Text(text.as_str().into())).is_some()
    {
        return None;
    }
    let is_other = words(text)
        .iter()
        .any(|(word, _)| units::is_any_unit(word) || multiples::is_pack(word) || is_like(word, NO_PLACES));
    if is_other { None } else { Some(text) }
}

fn standing(table: &Table, column: &Column) -> Standing {
    let heading = column.heading.quoted();
    let is_key = column.field() == Some(table.fields[0]);
    let is_exact = if is_key { says_code(&heading) } else { column.measure().is_money() && says_net(&heading) };
    let place = if column.rank() == Some(Rank::Standard) { erp::place_of(&heading) } else { None };
    Standing { rank: column.rank(), is_exact, place: Reverse(place) }
}

/// Where the columns of a field stand that are not added to another.
pub(super) fn best_first(table: &Table, field: Field) -> Vec<usize> {
    let mut rivals = table.positions_of(field);
    rivals.retain(|&at| table.columns[at].combine.is_none());
    rivals.sort_by_key(|&at| Reverse(standing(table, &table.columns[at])));
    rivals
}

fn keep_best(table: &mut Table, field: Field, journal: &mut Journal) {
    let rivals = best_first(table, field);
    let Some((&best, others)) = rivals.split_first() else { return };
    for &other in others {
        table.columns[other].role = role_of_repeat(table, field, &table.columns[best], &table.columns[other], journal);
    }
    if rivals.contains(&table.key) {
        table.key = best;
    }
}

fn role_of_repeat(table: &Table, field: Field, kept: &Column, repeat: &Column, journal: &mut Journal) -> Role {
    let is_key = field == table.fields[0];
    let is_tie = standing(table, kept) == standing(table, repeat) && !kept.rank().is_some_and(Rank::is_guess);

    // Beside "Item code", "Item" is the name.
    if is_key && standing(table, kept).is_exact && !standing(table, repeat).is_exact && !table.has(Field::Name) {
        return Role::Field(Heading::bare(Field::Name, Rank::Synonym));
    }
    if repeat.heading.is_merged() || field == Field::Name || (is_key && !is_tie) {
        return Role::Unknown;
    }
    if is_tie && !repeat.is_explained && !OFTEN_TWICE.contains(&field) {
        journal.also_ask(table.about(kept, Some(field)));
        journal.insist(table.about(repeat, None), faults::COLUMN_TWICE, &[&field, &kept.heading.address()]);
    } else {
        table.prefer(kept, repeat, journal);
    }
    Role::Unread
}

pub(super) fn first_of<'t, 'a>(
    table: &'t Table<'a>,
    fields: &[Field],
    journal: &mut Journal,
) -> Option<&'t Column<'a>> {
    let mut columns: Vec<&Column> = fields.iter().filter_map(|&field| table.column(field)).collect();
    // "Order date" is a true answer for that column, and does not say that the orders are due then.
    columns.sort_by_key(|column| !column.is_mapped() || column.field() == Some(Field::OrderDate));
    let (&first, others) = columns.split_first()?;
    // A weight beside a count only repeats it.
    for other in others.iter().filter(|other| other.field() != Some(Field::LotWeight)) {
        table.prefer(first, other, journal);
    }
    Some(first)
}

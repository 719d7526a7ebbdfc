//! Accounting for a table: each column is either read, or passed over with a question where that could matter.

use super::{Column, Role, Table, UnitSource, filled, number};
use crate::account::{HeadingRead, TableRead};
use crate::fields::{Field, Measure, Topic};
use crate::input::contents::{Content, content_of};
use crate::input::grid::Row;
use crate::input::value::Value;
use crate::input::words::guesses::is_harmless;
use crate::input::words::has_word;
use crate::input::words::heading::Rank;
use crate::input::words::vocabulary::{is_quarter, recognise};
use crate::input::words::{is_among, statuses, units, words};
use crate::journal::Journal;
use crate::text::{Phrase, Text, answers, faults, reading};
use std::collections::HashSet;

pub(super) fn enter<'a>(table: &Table<'a>, topic: Topic, records: &[&'a Row], journal: &mut Journal) {
    if matches!(topic, Topic::Lots | Topic::Purchases | Topic::Calendar | Topic::Coils | Topic::Machines)
        && !records.is_empty()
    {
        journal.take_in(&topic.name());
    }

    // The months of a matrix are entered together, as one run of columns.
    let mut headings = Vec::new();
    for run in table.columns.chunk_by(|one, next| one.role == Role::Matrix && next.role == Role::Matrix) {
        let column = &run[0];
        if column.role == Role::Shared {
            continue;
        }
        match meaning_of(column, topic) {
            Some(meaning) => {
                confirm(table, column, journal);
                headings.push(heading_read(run, meaning));
            }
            None if topic == Topic::Parts && table.grid.puts_on_cards(column.heading) => {
                headings.push(heading_read(run, answers::ON_CARDS));
            }
            None => pass_over(table, column, records, journal),
        }
    }

    for (place, what) in &table.grid.rows_aside {
        journal.pass_over(place.clone(), *what);
    }
    if let Some((heading, place)) = &table.grid.copied_down {
        journal.warning(place.clone(), faults::COPIED_DOWN, &[heading]);
    }
    for row in table.above {
        if table.columns.iter().all(|column| column.heading.row != row.index) {
            journal.pass_over(table.grid.cell(row, row.cells[0].column).place(), reading::ROWS_ABOVE);
        }
    }
    journal.account.tables.push(TableRead {
        topic: topic.name(),
        tab: table.grid.name.clone(),
        range: table.grid.range(&table.grid.rows[table.above.len()..]),
        rows: records.len(),
        headings,
    });
}

/// None for a column that is not read.
fn meaning_of(column: &Column, topic: Topic) -> Option<Text> {
    match &column.role {
        Role::Matrix if topic == Topic::Patterns => Some(Field::Blanks.name()),
        Role::Matrix => Some(reading::BY_MONTH),
        Role::Numbered(field) => Some(field.name()),
        Role::Field(heading) if !matches!(heading.field, Field::Note | Field::Total | Field::Group) => {
            Some(heading.field.name())
        }
        _ => None,
    }
}

/// A column that changes quantities is mentioned on Summary, and a guess at its heading is put to the planner.
fn confirm(table: &Table, column: &Column, journal: &mut Journal) {
    let Some(field) = column.field() else { return };
    if !field.declared().is_confirmed || table.cells_of(column).next().is_none() {
        return;
    }
    if column.rank() == Some(Rank::Guess) {
        journal.ask(table.about(column, Some(field)), faults::COLUMN_GUESSED, &[&column.heading.quoted(), &field]);
    }
    journal.take_in(&field);
}

fn heading_read(run: &[Column], meaning: Text) -> HeadingRead {
    let mut cell = run[0].heading.address();
    let mut heading = run[0].heading.quoted();
    if let [_, .., last] = run {
        cell = format!("{cell}:{}", last.heading.address());
        heading = format!("{heading} … {}", last.heading.quoted());
    }
    HeadingRead { cell, heading, meaning, unit: unit_worth_showing(&run[0]) }
}

fn unit_worth_showing(column: &Column) -> Option<Phrase> {
    let goes_without_saying = match column.measure() {
        Measure::Words | Measure::Money | Measure::Days => column.unit.scale == 1.0,
        Measure::Rate => !column.unit.is_stated(),
        // A bare thickness may be a gauge on one row and in mm on the next.
        _ => column.field() == Some(Field::Thickness) && column.unit_source == UnitSource::Nowhere,
    };
    if goes_without_saying { None } else { Some(column.unit.describe(column.measure())) }
}

fn pass_over<'a>(table: &Table<'a>, column: &Column<'a>, records: &[&'a Row], journal: &mut Journal) {
    let place = column.heading.place();
    let heading = column.heading.quoted();
    journal.pass_over(place.clone(), reading::COLUMNS);

    let is_answered = table.grid.rules.iter().any(|rule| rule.speaks_of_values_under(&heading));
    let has_error = journal.errors().any(|error| error.place == place);
    if column.role != Role::Unknown
        || column.is_explained
        || is_answered
        || has_error
        || is_beside_the_point(table, column)
    {
        return;
    }
    if let Some(meant) = table.likely_meant(&heading)
        && !is_harmless(&heading)
    {
        journal.ask(table.about(column, Some(meant)), faults::COLUMN_MISSPELT, &[&heading, &meant]);
    } else if could_matter(table, column, records) {
        journal.ask(table.about_like(column), faults::COLUMN_IGNORED, &[&heading]);
        table.ask_of_labels(column, journal);
    }
}

/// Whether it is known, and known to be of no account on this table.
fn is_beside_the_point(table: &Table, column: &Column) -> bool {
    let heading = column.heading.quoted();
    let starts_with = |names| words(&heading).first().is_some_and(|(word, _)| is_among(word, names));
    let stock = table.column(Field::OpeningStock).or(table.column(Field::SheetsInStore));
    if statuses::is_blocked(&heading) {
        return stock.is_some_and(|stock| statuses::is_usable(&stock.heading.quoted()));
    }
    if starts_with("plant|plnt|site|company|warehouse|склад|завод|организация") {
        let first = table.cells_of(column).next().and_then(|first| first.value());
        // Stock and orders count in any warehouse, and one that is for rejects is left out by its name.
        return starts_with("warehouse|склад") || table.cells_of(column).all(|cell| cell.value() == first);
    }
    match table.topic {
        Topic::Lots | Topic::Purchases if content_of(table.cells_of(column)) == Content::Dates => {
            table.topic == Topic::Lots
        }
        Topic::Lots | Topic::Purchases => {
            recognise(&heading, Topic::Materials.fields()).is_some_and(|heading| heading.field != Field::SheetsInStore)
        }
        Topic::Calendar => starts_with("calendar|календарных|календарные"),
        _ => false,
    }
}

/// Figures, dates, units and categories could. Names, references and row numbers cannot.
fn could_matter<'a>(table: &Table<'a>, column: &Column, records: &[&'a Row]) -> bool {
    let cells = records.iter().filter_map(|row| row.cell(column.index));
    let values: Vec<&Value> = cells.map(|cell| &cell.value).filter(|value| filled(value)).collect();
    let counts_rows = values.len() > 2 && values.iter().zip(1..).all(|(value, row)| value.shown() == row.to_string());
    let heading = column.heading.quoted();
    let says_nothing = |value: &&Value| number(value) == Some(0.0) || value.quoted().eq_ignore_ascii_case("false");
    if values.iter().all(says_nothing) || counts_rows || is_quarter(&heading) {
        return false;
    }
    // A line of a bill may hold for some of a product's variants only.
    if table.topic == Topic::Products && has_word(&heading, "variant*|option*|condition*|config*|исполнен*|услови*")
    {
        return true;
    }
    // Whatever the heading says, a share is no name or reference.
    let content = content_of(table.cells_of(column));
    if is_harmless(&heading) {
        return content == Content::Percentages;
    }
    if table.is_numeric(column, records) || content != Content::Words {
        return true;
    }
    let different: HashSet<String> = values.iter().map(|value| value.quoted()).collect();
    // One bill to a product needs no name.
    if table.topic == Topic::Products && has_word(&heading, "reference|bom|спецификац*") {
        return false;
    }
    let is_category = 2 * different.len() <= records.len() && (different.len() > 1 || values.len() < records.len());
    let has_units = different.iter().any(|text| units::is_any_unit(text) && !units::is_piece(text));

    // Where the rows' materials are not known and the headings are strange, any column might hold them.
    let lacks_material = table.fields[1..].contains(&Field::Material) && !table.has(Field::Material);
    let has_guesses = table.columns.iter().any(|column| column.rank() == Some(Rank::Guess));
    is_category || has_units || (lacks_material && has_guesses)
}

//! Yields in pairs of columns (`Part 1`, `Qty 1`), and as text (`32xA + 13xB`).

use crate::fields::Field;
use crate::input::codes::Codes;
use crate::input::grid::CellRef;
use crate::input::table::{Role, Table};
use crate::input::tabs::parts::Parts;
use crate::input::value::{Value, shortened};
use crate::input::words::heading::{Heading, Rank};
use crate::input::words::vocabulary::recognise;
use crate::journal::Journal;
use crate::plant::{PartId, Yield};
use crate::text::faults;

/// Between a count and its code, in either order.
const TIMES: [&str; 12] = ["x", "X", "х", "Х", "×", "*", ":", "=", "-", "–", "(", " "];
const PIECES: [&str; 5] = ["pcs", "pc", "шт.", "шт", ")"];
const LONGEST_TEXT: usize = 2000;

/// Gives numbered or repeated columns of parts and blanks their roles.
pub(super) fn find_pairs(table: &mut Table) {
    let field_of = |heading: String| {
        let bare: String =
            heading.chars().filter(|letter| !letter.is_ascii_digit() && !"#№".contains(*letter)).collect();
        recognise(bare.trim(), &[Field::Part, Field::Blanks]).map(|heading| heading.field)
    };
    let key = table.key_heading().column;
    let fields: Vec<Option<Field>> =
        table.columns.iter().map(|column| field_of(column.heading.quoted()).filter(|_| column.index != key)).collect();
    let order: Vec<Field> = fields.iter().flatten().copied().collect();
    let alternates = order.len().is_multiple_of(2) && order.chunks(2).all(|pair| pair[0] != pair[1]);
    if order.len() >= 4 && alternates {
        for (column, field) in table.columns.iter_mut().zip(fields) {
            column.role = field.map_or(column.role.clone(), Role::Numbered);
        }
    }
}

/// Where nothing else gives the yields, a column of text that names parts with their counts does.
pub(super) fn find_text(table: &mut Table, parts: &Codes) {
    let has_pairs = table.with_role(Role::Numbered(Field::Part)).next().is_some();
    if has_pairs || table.has(Field::Yields) || (table.has(Field::Part) && table.has(Field::Blanks)) {
        return;
    }
    let holds_yields = |at: &usize| {
        let texts: Vec<&str> = table.cells_of(&table.columns[*at]).filter_map(|cell| cell.text()).take(50).collect();
        let named = texts.iter().filter(|text| first_named(text, parts).is_some()).count();
        table.columns[*at].index != table.key_heading().column && 2 * named > texts.len()
    };
    if let Some(at) = (0..table.columns.len()).find(holds_yields) {
        table.columns[at].role = Role::Field(Heading::bare(Field::Yields, Rank::Guess));
    }
}

fn terms(text: &str) -> impl Iterator<Item = &str> {
    text.split(['+', ';', '\n']).flat_map(|term| term.split(", ")).map(str::trim).filter(|term| !term.is_empty())
}

/// Every way to read a term as a code and a count.
fn readings(term: &str) -> Vec<(&str, f64)> {
    let without_pieces =
        |text: &str| PIECES.iter().find_map(|word| text.strip_suffix(word).map(str::len)).unwrap_or(text.len());
    let is_digit = |letter: char| letter.is_ascii_digit();
    let mut readings = Vec::new();
    let (count, rest) = term.split_at(term.find(|letter| !is_digit(letter)).unwrap_or(term.len()));
    let after_pieces = PIECES.iter().find_map(|word| rest.trim_start().strip_prefix(word)).unwrap_or(rest);
    for code in
        TIMES.iter().filter_map(|sign| after_pieces.trim_start().strip_prefix(sign).or(after_pieces.strip_prefix(sign)))
    {
        readings.extend(count.parse().map(|count: f64| (code.trim(), count)));
    }
    let bare = term[..without_pieces(term)].trim_end();
    let bare = bare[..without_pieces(bare)].trim_end();
    let (rest, count) = bare.split_at(bare.trim_end_matches(is_digit).len());
    for code in TIMES.iter().filter_map(|sign| rest.trim_end().strip_suffix(sign).or(rest.strip_suffix(sign))) {
        readings.extend(count.parse().map(|count: f64| (code.trim(), count)));
    }
    readings
}

/// The one reading whose code is known.
fn known(term: &str, parts: &Codes) -> Option<(usize, f64)> {
    let mut known =
        readings(term).into_iter().filter_map(|(code, count)| Some((parts.find(&Value::text(code)?)?, count)));
    let first = known.next()?;
    known.all(|other| other == first).then_some(first)
}

/// The first part of a text that gives yields.
pub(in crate::input::tabs) fn first_named(text: &str, parts: &Codes) -> Option<usize> {
    terms(text).take_while(|_| text.len() <= LONGEST_TEXT).find_map(|term| Some(known(term, parts)?.0))
}

pub(super) fn read(cell: CellRef, parts: &Parts, journal: &mut Journal) -> Vec<Yield> {
    let text = cell.valid_value(journal).map(Value::shown).unwrap_or_default();
    let read = |term: &str| {
        let found = known(term, &parts.codes).filter(|(_, blanks)| *blanks < 1e10);
        if found.is_none() {
            journal.error(cell.place(), faults::YIELD_UNCLEAR, &[&shortened(term, 80)]);
        }
        found.map(|(part, blanks)| Yield { part: PartId(part), blanks })
    };
    terms(&text).filter_map(read).collect()
}

//! A column of units, and which figures it speaks for.

use super::stated::answered;
use super::{Column, Role, Table, UnitSource};
use crate::fields::{Field, Measure};
use crate::input::grid::CellRef;
use crate::input::value::Value;
use crate::input::words::heading::Heading;
use crate::input::words::units::{self, Unit};
use crate::input::words::vocabulary::recognise;
use crate::input::words::{is_like, words};
use crate::journal::Journal;

const SUBJECTS: [(&str, &[Measure]); 3] = [
    ("price|cost|цен*", &[Measure::Price, Measure::Money]),
    ("weight|wt|веса|массы", &[Measure::Weight]),
    ("stock|inventory|quantity|qty|order|sales|склад*|учета", &[Measure::Amount]),
];

impl<'a> Table<'a> {
    /// A "Price unit" is a unit where it holds words, and in SAP the quantity that a price is for.
    pub(super) fn find_price_base(&mut self) {
        for at in (0..self.columns.len()).filter(|_| self.fields.contains(&Field::PriceBase)) {
            let column = &self.columns[at];
            let Some(rank) = column.rank().filter(|_| matches!(column.field(), Some(Field::Unit | Field::PriceBase)))
            else {
                continue;
            };
            let mut cells = self.cells_of(column).peekable();
            let is_numeric = cells.peek().is_some() && cells.all(|cell| matches!(cell.value(), Some(Value::Number(_))));
            self.columns[at].role =
                Role::Field(Heading::bare(if is_numeric { Field::PriceBase } else { Field::Unit }, rank));
        }
    }

    pub(super) fn assign_unit_columns(&mut self, journal: &mut Journal) {
        let of_units: Vec<usize> =
            (0..self.columns.len()).filter(|&at| self.columns[at].field() == Some(Field::Unit)).collect();
        for &at in &of_units {
            for served in self.served_by(at) {
                // Of two columns of units, a figure has the nearest after it.
                let is_nearer = |other: usize| other < served && served < at;
                let column = &mut self.columns[served];
                column.unit_column = column.unit_column.filter(|&other| !is_nearer(other)).or(Some(at));
            }
        }
        for column in self.columns.iter().filter(|column| column.unit_column.is_none()) {
            let is_in_doubt = matches!(column.measure(), Measure::Amount | Measure::Price)
                && column.unit_source == UnitSource::Nowhere
                && of_units.iter().any(|&at| self.subject_of(at).is_none() && self.would_change(at, column));
            if is_in_doubt {
                self.warn_of_unit(column, column.unit, journal);
            }
        }
    }

    /// What the heading of a column of units says that they are units of.
    fn subject_of(&self, at: usize) -> Option<&'static [Measure]> {
        let words = words(&self.columns[at].heading.quoted());
        let is_named = |(names, _): &&(&str, _)| words.iter().any(|(word, _)| is_like(word, names));
        SUBJECTS.iter().find(is_named).map(|(_, measures)| *measures)
    }

    fn units_for(&self, at: usize, column: &Column) -> impl Iterator<Item = Unit> {
        let measure = column.measure();
        self.cells_of(&self.columns[at]).filter_map(move |cell| units::read(&cell.quoted(), measure))
    }

    fn would_change(&self, at: usize, column: &Column) -> bool {
        self.units_for(at, column).any(|unit| unit.is_weight() || unit.is_per_weight || unit.scale != 1.0)
    }

    /// All the amounts, or else the likeliest one column that it fits.
    fn served_by(&self, at: usize) -> Vec<usize> {
        let subject = self.subject_of(at);
        let is_meant =
            |other: &usize| subject.is_none_or(|measures| measures.contains(&self.columns[*other].measure()));
        let meant = (0..self.columns.len()).filter(is_meant);
        let amounts: Vec<usize> =
            meant.clone().filter(|&other| self.columns[other].measure() == Measure::Amount).collect();
        if self.fields.contains(&Field::Quantity) {
            let weighs = |before: &Column| recognise(&before.heading.quoted(), &[Field::BlankWeight]).is_some();
            return if self.columns[..at].last().is_some_and(weighs) { Vec::new() } else { amounts };
        }
        let fits = |other: &usize| self.units_for(at, &self.columns[*other]).any(Unit::is_stated);
        let is_open = |other: &usize| self.columns[*other].unit_source == UnitSource::Nowhere || other + 1 == at;
        let is_counted = |other: usize| self.columns[other].measure() == Measure::Count;
        let likeliest = meant.filter(|&other| !is_counted(other)).filter(is_open).filter(fits).min_by_key(|&other| {
            let measure = self.columns[other].measure();
            (other + 1 != at, measure != Measure::Price, measure == Measure::Amount, other.abs_diff(at))
        });
        match likeliest {
            Some(other) if !amounts.contains(&other) => vec![other],
            _ => amounts,
        }
    }

    /// The unit that the row's cell in a column of units gives a figure.
    pub(super) fn row_unit(&self, cell: CellRef<'a>, column: &Column) -> Option<(CellRef<'a>, Option<Unit>)> {
        if let Some((labelled, unit)) = self.answered_unit(cell, column) {
            return Some((labelled, answered(unit, column.measure())));
        }
        let of_units = &self.columns[column.unit_column?];
        let row = cell.row;
        let cell = self.grid.at(row, of_units.index);
        let text = cell.value().filter(|value| super::filled(value))?.quoted();
        // SAP's tonne would be a mere word anywhere else.
        let text = if text == "TO" { "t".to_owned() } else { text };
        let is_bare =
            self.grid.rule_for_value(of_units.heading, cell.value()?).is_some() || self.counts_in(column, &text);
        let is_named = text.contains(char::is_alphabetic) || column.measure() != Measure::Amount;
        Some((
            cell,
            if is_bare { Some(Unit::UNSTATED) } else { answered(&text, column.measure()).filter(|_| is_named) },
        ))
    }

    /// A Mapping row may give a unit to the rows with some value, in a column of units or in any other.
    fn answered_unit(&self, cell: CellRef<'a>, column: &Column) -> Option<(CellRef<'a>, &'a str)> {
        if self.grid.rules.iter().all(|rule| rule.value.is_none() || rule.unit.is_none()) {
            return None;
        }
        let speaks = |(at, other): &(usize, &Column)| match other.field() {
            Some(Field::Unit) => column.unit_column == Some(*at),
            _ => column.measure() == Measure::Amount && !other.holds_figures(),
        };
        self.columns.iter().enumerate().filter(speaks).find_map(|(_, other)| {
            let cell = self.grid.at(cell.row, other.index);
            Some((cell, self.grid.rule_for_value(other.heading, cell.value()?)?.unit.as_deref()?))
        })
    }
}

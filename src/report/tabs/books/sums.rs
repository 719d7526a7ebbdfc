//! A closed month's figures as formulas, which the Books tab hands to the Year tab.
//!
//! Each has the meaning that it has in [`Figures`].

use crate::plant::books::{Figures, Movement};
use crate::report::page::{Cell, Formula};

#[derive(Clone)]
pub(in crate::report::tabs) struct ClosedMonthSums {
    pub month: usize,
    pub first_planned: f64,
    pub realised: Formula,
    pub volume: Formula,
    pub prices: Formula,
    pub sheets: Formula,
    pub lost: Formula,
    pub timing: Formula,
    pub patterns: Formula,
    pub set_ups: Formula,
    pub carrying: Formula,
    pub blanks: MovementOf<Formula>,
    pub steel: MovementOf<Formula>,
}

/// A stock's value through one month: the cells of one line, or the formulas that sum them up.
#[derive(Clone)]
pub(in crate::report::tabs) struct MovementOf<T> {
    pub opening: T,
    pub received: T,
    pub used: T,
    pub found: T,
    pub closing: T,
}

impl ClosedMonthSums {
    /// For a month that has no books, but only the numbers that a later report has kept of it.
    pub fn as_numbers(kept: &Figures) -> ClosedMonthSums {
        ClosedMonthSums {
            month: kept.month,
            first_planned: kept.first_planned,
            realised: kept.realised.into(),
            volume: kept.volume.into(),
            prices: kept.prices.into(),
            sheets: kept.sheets.into(),
            lost: kept.lost.into(),
            timing: kept.timing.into(),
            patterns: kept.patterns.into(),
            set_ups: kept.set_ups.into(),
            carrying: kept.carrying.into(),
            blanks: MovementOf::as_numbers(&kept.blanks),
            steel: MovementOf::as_numbers(&kept.steel),
        }
    }
}

impl MovementOf<Formula> {
    fn as_numbers(kept: &Movement) -> MovementOf<Formula> {
        MovementOf {
            opening: kept.opening.into(),
            received: kept.received.into(),
            used: kept.used.into(),
            found: kept.found.into(),
            closing: kept.closing.into(),
        }
    }

    /// With these further lines, which follow each other.
    pub(super) fn and_those_of(self, lines: &[MovementOf<Cell>]) -> MovementOf<Formula> {
        if lines.is_empty() {
            return self;
        }
        let more = MovementOf::sum_of(lines, |line| line);
        MovementOf {
            opening: self.opening + more.opening,
            received: self.received + more.received,
            used: self.used + more.used,
            found: self.found + more.found,
            closing: self.closing + more.closing,
        }
    }

    /// Over lines that follow each other.
    pub(super) fn sum_of<Line>(lines: &[Line], value: fn(&Line) -> &MovementOf<Cell>) -> MovementOf<Formula> {
        MovementOf {
            opening: Formula::sum_of(lines, |line| value(line).opening),
            received: Formula::sum_of(lines, |line| value(line).received),
            used: Formula::sum_of(lines, |line| value(line).used),
            found: Formula::sum_of(lines, |line| value(line).found),
            closing: Formula::sum_of(lines, |line| value(line).closing),
        }
    }
}

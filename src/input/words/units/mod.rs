//! Units after a heading or a figure, and their worth in the model's own: kg, mm, months and blanks.
//!
//! A [`Unit`] is a base, such as the pound, with a scale, such as thousands. `names` lists the words for each.
//! `parse` reads a text that should be a unit and nothing else. `mentions` looks for units within titles and notes.

mod mentions;
mod names;
mod parse;

pub(in crate::input) use mentions::{
    ending, mentioned, mentions_months, mentions_scale, multiple_in, says_in_weight, says_per_piece, within,
};
pub(in crate::input) use names::{CWT, FOOT, INCH, KG, LB, METRE, PERCENT, PIECE, SHORT_TON, TON, TONNE};
pub(in crate::input) use parse::{is_any_unit, is_piece, is_unit, is_weight, of_format, read, read_loosely};

use crate::fields::Measure;
use crate::text::{self, Phrase, Text, reading};
use names::{DAY, HOUR, MINUTE, MM, MONTH, WEIGHTS};

impl Measure {
    /// How a message asks for it.
    pub fn usual_unit(self) -> Text {
        match self {
            Measure::Weight => text::names::IN_KG,
            Measure::Length => text::names::IN_MM,
            Measure::Money => text::names::IN_MONEY,
            Measure::MoneyPerWeight => text::names::IN_MONEY_PER_KG,
            Measure::Price => text::names::IN_PRICE,
            Measure::Count | Measure::Amount => text::names::IN_PIECES,
            Measure::Months => text::names::IN_MONTHS,
            Measure::Days => text::names::IN_DAYS,
            Measure::Hours => text::names::IN_HOURS,
            Measure::Minutes => text::names::IN_MINUTES,
            Measure::Rate | Measure::Words => text::names::IN_USUAL_UNITS,
        }
    }

    pub fn is_money(self) -> bool {
        matches!(self, Measure::Money | Measure::MoneyPerWeight | Measure::Price)
    }

    pub fn is_counted(self) -> bool {
        matches!(self, Measure::Count | Measure::Amount)
    }

    /// The unit that the model counts it in.
    pub(in crate::input) fn model_unit(self) -> Unit {
        match self {
            Measure::Weight => Unit::of(KG),
            Measure::Length => Unit::of(MM),
            Measure::MoneyPerWeight => Unit::per(KG),
            Measure::Money | Measure::Price | Measure::Count | Measure::Amount => Unit::of(PIECE),
            Measure::Months => Unit::of(MONTH),
            Measure::Days => Unit::of(DAY),
            Measure::Hours => Unit::of(HOUR),
            Measure::Minutes => Unit::of(MINUTE),
            Measure::Rate | Measure::Words => Unit::UNSTATED,
        }
    }
}

/// A unit of weight, length or time, or the piece.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::input) struct Base {
    name: Text,
    /// What one is worth in the model's unit.
    factor: f64,
    pub is_imperial: bool,
}

/// The unit of a figure.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::input) struct Unit {
    /// None where the words say nothing of it, as a currency alone does not.
    pub base: Option<Base>,
    /// The figure is money for one of `base`.
    pub is_per_weight: bool,
    /// Such as 1,000 for thousands.
    pub scale: f64,
}

impl Unit {
    pub const UNSTATED: Unit = Unit { base: None, is_per_weight: false, scale: 1.0 };

    pub const fn of(base: Base) -> Unit {
        Unit { base: Some(base), ..Unit::UNSTATED }
    }

    /// Money for one of `base`.
    pub const fn per(base: Base) -> Unit {
        Unit { is_per_weight: true, ..Unit::of(base) }
    }

    pub fn is_stated(self) -> bool {
        self != Unit::UNSTATED
    }

    /// Of an amount: whether its figures are then in kg.
    pub fn is_weight(self) -> bool {
        !self.is_per_weight && WEIGHTS.iter().any(|(_, base)| Some(*base) == self.base)
    }

    pub fn is_imperial(self) -> bool {
        self.base.is_some_and(|base| base.is_imperial)
    }

    /// Turns a figure into the model's unit.
    pub fn factor(self) -> f64 {
        let base = self.base.map_or(1.0, |base| base.factor);
        if self.is_per_weight { self.scale * base.recip() } else { self.scale * base }
    }

    /// As a message names it.
    pub fn describe(self, measure: Measure) -> Phrase {
        let name = self.base.unwrap_or(PIECE).name;
        let unit = match measure {
            Measure::Price if !self.is_per_weight => reading::PER_SHEET.with(&[]),
            Measure::Money => reading::FOR_ONE.with(&[]),
            _ if self.is_per_weight => reading::PER.with(&[&name]),
            _ => name.with(&[]),
        };
        if self.scale == 1.0 { unit } else { reading::TIMES.with(&[&unit, &self.scale]) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn units_convert_or_are_refused() {
        let factor = |text, measure| read(text, measure).map(Unit::factor);
        assert_eq!(factor(", g", Measure::Weight), Some(1e-3));
        assert_eq!(factor("(кг/шт.)", Measure::Weight), Some(1.0));
        assert_eq!(factor("(EUR per t)", Measure::MoneyPerWeight), Some(1e-3));
        assert_eq!(factor(", тыс. руб.", Measure::Money), Some(1e3));
        assert_eq!(factor(", тыс. руб./т", Measure::Price), Some(1.0));
        assert_eq!(factor("$ per 100 lb", Measure::Price), factor("($/cwt)", Measure::Price));
        assert_eq!(factor("(in.)", Measure::Length), Some(25.4));
        assert_eq!(factor("in mm", Measure::Length), Some(1.0));
        assert_eq!(factor("(days)", Measure::Months), Some(1.0 / 30.0));
        for refused in ["(cents)", "(per kg)", "(EUR per 100)", "(руб. за тыс. шт.)", "(%)", "$/sq ft", "EUR/m2"]
        {
            assert_eq!(read_loosely(refused, Measure::Money), None, "{refused}");
        }
    }

    #[test]
    fn the_piece_is_known_as_erp_systems_name_it() {
        for text in ["PC", "ST", "Stk", "EA", "PCS", "Nos", "Units", "Unit(s)", "Each", "шт", "шт."] {
            assert!(is_piece(text), "{text}");
            assert_eq!(read(text, Measure::Amount), Some(Unit::of(PIECE)), "{text}");
        }
        assert_eq!(read("USD/ST", Measure::Price), None);
    }

    #[test]
    fn an_unknown_word_is_no_currency() {
        assert_eq!(read("$/quintal", Measure::Price), None);
        assert_eq!(read_loosely("$/quintal", Measure::Price), Some((Unit::UNSTATED, Some("quintal".into()))));
        assert_eq!(read_loosely("(zloty, ex VAT)", Measure::Price), Some((Unit::UNSTATED, None)));
    }
}

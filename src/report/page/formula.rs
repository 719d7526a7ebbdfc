//! Formulas that know their own result.
//!
//! Previews and Protected View calculate nothing, and show the result that is stored with a formula. So every
//! operation here builds the formula's text and computes its value in one step, and the two cannot drift apart.
//! [`Cell`]s and [`Formula`]s take `+`, `-`, `*` and `/`: `sheets * price` is both `E5*Parts!D12` and its value.
//!
//! Users' text never enters a formula. Cells are reached by address only.

use super::tab::Tab;
use crate::plant::{self, COUNT_PLACES};
use crate::text::Language;
use rust_xlsxwriter::utility::column_number_to_name;
use std::ops::{Add, Div, Mul, Neg, Sub};

/// A formula may have 8,192 characters, which this many addresses stay well within.
pub(in crate::report) const MOST_ADDRESSES: usize = 200;
/// An address needs its tab's name only in a formula on another tab, and it is not yet known where a formula will go.
/// Until then each tab is marked by a private-use character: this one, plus the tab's number. See [`with_tab_names`].
const FIRST_MARK: u32 = 0xE000;

/// A cell that has been written: where it is, and its value. A cell of text has the value zero.
#[derive(Clone, Copy, Debug)]
pub(in crate::report) struct Cell {
    pub tab: Tab,
    pub row: u32,
    pub column: u16,
    pub value: f64,
}

#[derive(Clone, Debug)]
pub(in crate::report) struct Formula {
    /// Without the equals sign, and with marks in place of the tabs' names.
    pub text: String,
    pub value: f64,
    /// The size of the largest term, by which a small result is told from rounding noise.
    magnitude: f64,
    precedence: Precedence,
}

/// How tightly a formula's outermost operation binds, loosest first. It decides where brackets are needed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Precedence {
    Sum,
    Product,
    /// A number, an address or a call of a function.
    Atom,
}

impl Cell {
    fn local_address(&self) -> String {
        format!("{}{}", column_number_to_name(self.column), self.row + 1)
    }

    /// Its address, after the mark of its tab.
    pub fn address(&self) -> String {
        let mark = char::from_u32(FIRST_MARK + self.tab as u32).unwrap_or_default();
        format!("{mark}{}", self.local_address())
    }

    /// This cell, plus the other where there is one.
    pub fn plus(self, other: Option<Cell>) -> Formula {
        Formula::from(self).plus(other)
    }

    /// This cell, times the other where there is one.
    pub fn times(self, other: Option<Cell>) -> Formula {
        other.map_or(self.into(), |other| self * other)
    }

    pub fn range_to(&self, last: &Cell) -> String {
        format!("{}:{}", self.address(), last.local_address())
    }
}

/// The address of the range from the first of some cells to the last, or `0` where there are none.
pub(in crate::report) fn range<'a>(cells: impl IntoIterator<Item = &'a Cell>) -> String {
    let mut cells = cells.into_iter();
    match cells.next() {
        Some(first) => first.range_to(cells.last().unwrap_or(first)),
        None => "0".to_owned(),
    }
}

/// A formula's text as it is written on the tab `here`: other tabs' marks become their names, and its own are dropped.
pub(super) fn with_tab_names(text: &str, here: Tab, language: Language) -> String {
    let mut named = String::with_capacity(2 * text.len());
    for letter in text.chars() {
        match tab_marked_by(letter) {
            Some(tab) if tab == here => {}
            Some(tab) => named.push_str(&tab.reference(language)),
            None => named.push(letter),
        }
    }
    named
}

fn tab_marked_by(letter: char) -> Option<Tab> {
    let number = u32::from(letter).checked_sub(FIRST_MARK)?;
    Tab::numbered(number as usize)
}

impl Formula {
    /// A call of a spreadsheet function. The caller must work out the same `value` as a spreadsheet would.
    pub fn call(text: String, value: f64) -> Formula {
        Formula { text, value, magnitude: value.abs(), precedence: Precedence::Atom }
    }

    pub fn zero() -> Formula {
        Formula::from(0.0)
    }

    /// `SUM` over the range from the first cell to the last, which must hold no other numbers.
    pub fn sum(cells: &[Cell]) -> Formula {
        match cells {
            [] => Formula::zero(),
            [only] => Formula::from(*only),
            _ => {
                let value = cells.iter().map(|cell| cell.value).sum();
                let magnitude = cells.iter().map(|cell| cell.value.abs()).fold(0.0, f64::max);
                Formula { magnitude, ..Formula::call(format!("SUM({})", range(cells)), value) }
            }
        }
    }

    /// [`Formula::sum`] of one cell from each of some adjacent lines.
    pub fn sum_of<T>(lines: &[T], cell: impl Fn(&T) -> Cell) -> Formula {
        let cells: Vec<Cell> = lines.iter().map(cell).collect();
        Formula::sum(&cells)
    }

    /// What one month adds to a running total.
    pub fn increase(running_totals: &[Cell], month: usize) -> Formula {
        if month == 0 { running_totals[0].into() } else { running_totals[month] - running_totals[month - 1] }
    }

    /// The terms joined by `+`, so that they may lie anywhere. It is zero where there are none.
    pub fn add_up<T: Into<Formula>>(terms: impl IntoIterator<Item = T>) -> Formula {
        terms.into_iter().map(Into::into).reduce(Add::add).unwrap_or_else(Formula::zero)
    }

    /// This formula, plus the term where there is one.
    pub fn plus(self, term: Option<impl Into<Formula>>) -> Formula {
        match term {
            Some(term) => self + term,
            None => self,
        }
    }

    /// `SUMPRODUCT`: the sum of the rows' products over some columns of equal height.
    pub fn sum_product(columns: &[&[Cell]]) -> Formula {
        let ranges: Vec<String> = columns.iter().map(|column| range(*column)).collect();
        let rows = 0..columns[0].len();
        let products = rows.map(|row| columns.iter().map(|column| column[row].value).product::<f64>());
        Formula::call(format!("SUMPRODUCT({})", ranges.join(",")), products.sum())
    }

    /// How many of a range of cells are above zero.
    pub fn count_above_zero(cells: &[Cell]) -> Formula {
        if cells.is_empty() {
            return Formula::zero();
        }
        let count = cells.iter().filter(|cell| cell.value > 0.0).count();
        Formula::call(format!("COUNTIF({},\">0\")", range(cells)), count as f64)
    }

    /// The sum of `amounts` in the rows where `cells` are above zero.
    pub fn sum_where_above_zero(cells: &[Cell], amounts: &[Cell]) -> Formula {
        let counted = cells.iter().zip(amounts).filter(|(cell, _)| cell.value > 0.0);
        let sum = counted.map(|(_, amount)| amount.value).sum();
        Formula::call(format!("SUMIF({},\">0\",{})", range(cells), range(amounts)), sum)
    }

    /// The sum of some columns' products, in the rows where a range of `codes` has the same text as the cell `code`.
    ///
    /// SUMIF would take the star in a code such as A* for a wildcard, so the codes are compared instead.
    pub fn sum_where_equal(codes: &[Cell], code: Cell, columns: &[&[Cell]], value: f64) -> Formula {
        if codes.is_empty() {
            return Formula::zero();
        }
        let ranges: Vec<String> = columns.iter().map(|column| range(*column)).collect();
        Formula::call(format!("SUMPRODUCT(--({}={}),{})", range(codes), code.address(), ranges.join(",")), value)
    }

    /// `MAX` over a range of cells.
    pub fn highest(cells: &[Cell]) -> Formula {
        let highest = cells.iter().map(|cell| cell.value).fold(f64::MIN, f64::max);
        Formula::call(format!("MAX({})", range(cells)), highest)
    }

    /// The highest of the rows' sums over two columns.
    pub fn highest_sum(one: &[Cell], other: &[Cell]) -> Formula {
        let sums: Vec<Formula> = one.iter().zip(other).map(|(&one, &other)| one + other).collect();
        let texts: Vec<&str> = sums.iter().map(|sum| sum.text.as_str()).collect();
        let highest = sums.iter().map(|sum| sum.value).fold(f64::MIN, f64::max);
        Formula::call(format!("MAX({})", texts.join(",")), highest)
    }

    pub fn at_least_zero(self) -> Formula {
        let clamped = Formula::call(format!("MAX(0,{})", self.text), self.value.max(0.0));
        Formula { magnitude: self.magnitude, ..clamped }
    }

    pub fn at_least(self, other: impl Into<Formula>) -> Formula {
        let other = other.into();
        Formula::call(format!("MAX({},{})", self.text, other.text), self.value.max(other.value))
    }

    pub fn at_most(self, limit: Cell) -> Formula {
        Formula::call(format!("MIN({},{})", limit.address(), self.text), self.value.min(limit.value))
    }

    pub fn rounded_up(self) -> Formula {
        Formula::call(format!("ROUNDUP({},0)", self.text), self.value.ceil())
    }

    /// Rounds a count up, but first rounds off the noise, so that 3.0000000001 is 3 and not 4.
    pub fn rounded_up_whole(self) -> Formula {
        Formula::call(format!("ROUNDUP(ROUND({},{COUNT_PLACES}),0)", self.text), plant::rounded_up(self.value))
    }

    /// Rounds a count down, but first rounds off the noise, so that 2.9999999999 is 3 and not 2.
    pub fn rounded_down_whole(self) -> Formula {
        // A subtraction from zero, unlike a negation, never gives -0.
        let value = 0.0 - plant::rounded_up(-self.value);
        Formula::call(format!("ROUNDDOWN(ROUND({},{COUNT_PLACES}),0)", self.text), value)
    }

    /// This divided by `whole`, or zero where `whole` is zero.
    pub fn share_of(self, whole: Cell) -> Formula {
        let share = self / whole;
        let value = if whole.value == 0.0 { 0.0 } else { share.value };
        Formula::call(format!("IF({}=0,0,{})", whole.address(), share.text), value)
    }

    /// `amount` where this is above zero, and else zero.
    pub fn if_positive(self, amount: impl Into<Formula>) -> Formula {
        let amount = amount.into();
        let value = if self.value > 0.0 { amount.value } else { 0.0 };
        Formula::call(format!("IF({}>0,{},0)", self.text, amount.text), value)
    }

    /// One formula where this is above zero, and else the other.
    pub fn choose(self, if_positive: Formula, otherwise: Formula) -> Formula {
        let value = if self.value > 0.0 { if_positive.value } else { otherwise.value };
        Formula::call(format!("IF({}>0,{},{})", self.text, if_positive.text, otherwise.text), value)
    }

    /// To the nearest whole number.
    pub fn rounded(self) -> Formula {
        Formula::call(format!("ROUND({},0)", self.text), self.value.round() + 0.0)
    }

    /// Rounds to zero what is left when equal terms cancel, as in 0.1 + 0.2 - 0.3.
    ///
    /// A result is taken for such noise where it is at most this `share` of the largest term.
    pub fn without_noise(self, share: f64) -> Formula {
        if self.value == 0.0 || self.value.abs() > share * self.magnitude {
            return self;
        }
        // A spreadsheet's own noise may be larger than ours, so the rounding is ten times as coarse.
        let places = -(10.0 * share * self.magnitude).log10().ceil() as i32;
        Formula::call(format!("ROUND({},{places})", self.text), 0.0)
    }

    /// Whether it is a bare number.
    pub(super) fn is_constant(&self) -> bool {
        self.text.bytes().all(|byte| byte.is_ascii_digit() || b".-".contains(&byte))
    }

    /// Its text as an operand, in brackets if it binds less tightly than is `needed`.
    fn into_operand(self, needed: Precedence) -> String {
        if self.precedence < needed { format!("({})", self.text) } else { self.text }
    }

    /// Joins two formulas by the operator `sign`. The caller has worked out the `value`.
    fn joined(self, sign: char, other: Formula, value: f64) -> Formula {
        let magnitude = match sign {
            '+' | '-' => self.magnitude.max(other.magnitude),
            '*' => self.magnitude * other.magnitude,
            _ => self.magnitude / other.value.abs(),
        };
        // The right operand must bind more tightly than the operator, as a-(b-c) is not a-b-c.
        let (precedence, needed_on_the_right) = match sign {
            '+' | '-' => (Precedence::Sum, Precedence::Product),
            _ => (Precedence::Product, Precedence::Atom),
        };
        let mut text = self.into_operand(precedence);
        text.push(sign);
        text.push_str(&other.into_operand(needed_on_the_right));
        Formula { text, value, magnitude, precedence }
    }
}

impl From<Cell> for Formula {
    fn from(cell: Cell) -> Formula {
        Formula::call(cell.address(), cell.value)
    }
}

impl From<f64> for Formula {
    fn from(number: f64) -> Formula {
        Formula::call(number.to_string(), number)
    }
}

impl Neg for Cell {
    type Output = Formula;
    fn neg(self) -> Formula {
        Formula::call(format!("-{}", self.address()), -self.value)
    }
}

/// Implements an arithmetic operator for formulas and cells, with a formula, a cell or a number on its right.
macro_rules! operator {
    ($trait:ident, $method:ident, $sign:literal) => {
        impl<T: Into<Formula>> $trait<T> for Formula {
            type Output = Formula;
            fn $method(self, other: T) -> Formula {
                let other = other.into();
                let value = self.value.$method(other.value);
                self.joined($sign, other, value)
            }
        }

        impl<T: Into<Formula>> $trait<T> for Cell {
            type Output = Formula;
            fn $method(self, other: T) -> Formula {
                Formula::from(self).$method(other)
            }
        }
    };
}

operator!(Add, add, '+');
operator!(Sub, sub, '-');
operator!(Mul, mul, '*');
operator!(Div, div, '/');

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_and_value_grow_together() {
        let cell = |tab, row, value| Cell { tab, row, column: 1, value };
        let (two, three) = (cell(Tab::Parts, 0, 2.0), cell(Tab::CuttingPlan, 1, 3.0));
        let formula = two - (three - two) * (two + 1.0) / (two * three);
        let expected = "B1-('Cutting plan'!B2-B1)*(B1+1)/(B1*'Cutting plan'!B2)";
        assert_eq!(with_tab_names(&formula.text, Tab::Parts, Language::English), expected);
        assert_eq!(formula.value, 1.5);
    }

    #[test]
    fn noise_becomes_zero_and_small_figures_stay() {
        assert_eq!((Formula::from(0.1) + 0.2 - 0.3).without_noise(1e-13).value, 0.0);
        assert_eq!((Formula::from(3e-12) - 1e-12).without_noise(1e-13).value, 3e-12 - 1e-12);
    }
}

//! Formulas that know their own result.
//!
//! Every operation builds the formula's text and computes its value in one step, so the result
//! stored in a cell cannot drift from what a spreadsheet will calculate. Users' text never
//! enters a formula: cells are reached by address only.

use super::tab::Tab;
use crate::plant::{self, COUNT_PLACES};
use crate::text::Language;
use rust_xlsxwriter::utility::column_number_to_name;
use std::ops::{Add, Div, Mul, Neg, Sub};

/// A formula may have 8,192 characters, which this many addresses stay well within.
pub(in crate::report) const MOST_ADDRESSES: usize = 200;
/// Private-use characters stand for the tabs until it is known where a formula goes.
const FIRST_MARK: u32 = 0xE000;

/// A cell that holds a number.
#[derive(Clone, Copy, Debug)]
pub(in crate::report) struct Cell {
    pub tab: Tab,
    pub row: u32,
    pub column: u16,
    pub value: f64,
}

#[derive(Clone, Debug)]
pub(in crate::report) struct Formula {
    pub text: String,
    pub value: f64,
    /// Of the largest term, against which a result near zero is told from dust.
    size: f64,
    binding: Binding,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Binding {
    Sum,
    Product,
    Whole,
}

impl Cell {
    fn local_address(&self) -> String {
        format!("{}{}", column_number_to_name(self.column), self.row + 1)
    }

    pub fn address(&self) -> String {
        format!("{}{}", char::from_u32(FIRST_MARK + self.tab as u32).unwrap_or_default(), self.local_address())
    }

    /// With a term that only some plants have.
    pub fn plus(self, other: Option<Cell>) -> Formula {
        Formula::add_up([Some(self), other].into_iter().flatten())
    }

    pub fn range_to(&self, last: &Cell) -> String {
        format!("{}:{}", self.address(), last.local_address())
    }
}

/// From the first of some cells to the last.
pub(in crate::report) fn range<'a>(cells: impl IntoIterator<Item = &'a Cell>) -> String {
    let mut cells = cells.into_iter();
    cells.next().map_or_else(|| "0".to_owned(), |first| first.range_to(cells.last().unwrap_or(first)))
}

/// A formula's text as it is written on the tab `here`.
pub(super) fn resolved(text: &str, here: Tab, language: Language) -> String {
    let mut resolved = String::with_capacity(2 * text.len());
    for letter in text.chars() {
        match u32::from(letter).checked_sub(FIRST_MARK).and_then(|mark| Tab::numbered(mark as usize)) {
            Some(tab) if tab == here => {}
            Some(tab) => resolved.push_str(&tab.reference(language)),
            None => resolved.push(letter),
        }
    }
    resolved
}

impl Formula {
    /// A call of a function, whose result the caller has worked out.
    pub fn call(text: String, value: f64) -> Formula {
        Formula { text, value, size: value.abs(), binding: Binding::Whole }
    }

    /// The sum of a block of cells that holds no other numbers.
    pub fn sum(cells: &[Cell]) -> Formula {
        match cells {
            [] => 0.0.into(),
            [only] => (*only).into(),
            _ => Formula {
                size: cells.iter().fold(0.0, |size, cell| cell.value.abs().max(size)),
                ..Formula::call(format!("SUM({})", range(cells)), cells.iter().map(|cell| cell.value).sum())
            },
        }
    }

    /// The sum of terms that lie anywhere.
    pub fn add_up<T: Into<Formula>>(terms: impl IntoIterator<Item = T>) -> Formula {
        terms.into_iter().map(Into::into).reduce(Add::add).unwrap_or_else(|| 0.0.into())
    }

    /// The sum of the rows' products over some columns of equal height.
    pub fn sum_product(columns: &[&[Cell]]) -> Formula {
        let product = |row: usize| columns.iter().map(|column| column[row].value).product::<f64>();
        let ranges: Vec<String> = columns.iter().map(|column| range(*column)).collect();
        Formula::call(format!("SUMPRODUCT({})", ranges.join(",")), (0..columns[0].len()).map(product).sum())
    }

    /// How many of a block of cells are above zero.
    pub fn count_above_zero(cells: &[Cell]) -> Formula {
        let count = cells.iter().filter(|cell| cell.value > 0.0).count() as f64;
        if cells.is_empty() { 0.0.into() } else { Formula::call(format!("COUNTIF({},\">0\")", range(cells)), count) }
    }

    /// The sum of `amounts` in the rows where `cells` are above zero.
    pub fn sum_where_above_zero(cells: &[Cell], amounts: &[Cell]) -> Formula {
        let sum = cells.iter().zip(amounts).filter(|(cell, _)| cell.value > 0.0).map(|(_, amount)| amount.value).sum();
        Formula::call(format!("SUMIF({},\">0\",{})", range(cells), range(amounts)), sum)
    }

    pub fn highest(cells: &[Cell]) -> Formula {
        Formula::call(format!("MAX({})", range(cells)), cells.iter().map(|cell| cell.value).fold(f64::MIN, f64::max))
    }

    /// The highest of the rows' sums over two columns.
    pub fn highest_sum(one: &[Cell], other: &[Cell]) -> Formula {
        let sums = || one.iter().zip(other).map(|(&one, &other)| one + other);
        let text = sums().map(|sum| sum.text).collect::<Vec<_>>().join(",");
        Formula::call(format!("MAX({text})"), sums().map(|sum| sum.value).fold(f64::MIN, f64::max))
    }

    pub fn at_least_zero(self) -> Formula {
        Formula { size: self.size, ..Formula::call(format!("MAX(0,{})", self.text), self.value.max(0.0)) }
    }

    pub fn at_most(self, limit: Cell) -> Formula {
        Formula::call(format!("MIN({},{})", limit.address(), self.text), self.value.min(limit.value))
    }

    pub fn rounded_up(self) -> Formula {
        Formula::call(format!("ROUNDUP({},0)", self.text), self.value.ceil())
    }

    /// The quotient, or zero where there is nothing to divide by.
    pub fn share_of(self, whole: Cell) -> Formula {
        let share = self / whole;
        let value = if whole.value == 0.0 { 0.0 } else { share.value };
        Formula::call(format!("IF({}=0,0,{})", whole.address(), share.text), value)
    }

    /// Rounds away what is left when equal terms cancel: anything under this `share` of the largest term.
    pub fn without_noise(self, share: f64) -> Formula {
        if self.value == 0.0 || self.value.abs() > share * self.size {
            return self;
        }
        Formula::call(format!("ROUND({},{})", self.text, -(10.0 * share * self.size).log10().ceil() as i32), 0.0)
    }

    pub(super) fn is_constant(&self) -> bool {
        self.text.bytes().all(|byte| byte.is_ascii_digit() || b".-".contains(&byte))
    }

    fn bound(self, binding: Binding) -> String {
        if self.binding < binding { format!("({})", self.text) } else { self.text }
    }

    fn joined(self, sign: char, other: Formula, value: f64) -> Formula {
        let (binding, right, size) = match sign {
            '+' | '-' => (Binding::Sum, Binding::Product, self.size.max(other.size)),
            '*' => (Binding::Product, Binding::Whole, self.size * other.size),
            _ => (Binding::Product, Binding::Whole, self.size / other.value.abs()),
        };
        let mut text = self.bound(binding);
        text.push(sign);
        text.push_str(&other.bound(right));
        Formula { text, value, size, binding }
    }

    /// Of a count that may be a hair above a whole number.
    pub fn rounded_up_whole(self) -> Formula {
        Formula::call(format!("ROUNDUP(ROUND({},{COUNT_PLACES}),0)", self.text), plant::rounded_up(self.value))
    }

    pub fn at_least(self, other: impl Into<Formula>) -> Formula {
        let other = other.into();
        Formula::call(format!("MAX({},{})", self.text, other.text), self.value.max(other.value))
    }

    pub fn rounded_down_whole(self) -> Formula {
        Formula::call(format!("ROUNDDOWN(ROUND({},{COUNT_PLACES}),0)", self.text), 0.0 - plant::rounded_up(-self.value))
    }

    /// `amount` where this is above zero, and else nothing.
    pub fn if_positive(self, amount: Cell) -> Formula {
        Formula::call(
            format!("IF({}>0,{},0)", self.text, amount.address()),
            if self.value > 0.0 { amount.value } else { 0.0 },
        )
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
        assert_eq!((resolved(&formula.text, Tab::Parts, Language::English).as_str(), formula.value), (expected, 1.5));
    }

    #[test]
    fn dust_becomes_zero_and_small_figures_stay() {
        assert_eq!((Formula::from(0.1) + 0.2 - 0.3).without_noise(1e-13).value, 0.0);
        assert_eq!((Formula::from(3e-12) - 1e-12).without_noise(1e-13).value, 3e-12 - 1e-12);
    }
}

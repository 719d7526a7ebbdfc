//! What the label of a row, a column or a tab says of its figures.

use super::{currencies, is_like, words};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::input) enum Label {
    Need,
    Forecast,
    /// One issue of a schedule, by its number.
    Release(u32),
    /// What is left of a need after the stock.
    Net,
    /// What is on its way to the stock.
    Receipts,
    /// Stock, money, or what follows from the needs.
    Other,
    Unknown,
}

const NEED: &str = "gross|demand|requirement*|req|reqs|need*|order*|firm|confirmed|call*|plan|qty|quantity|pcs|pieces|\
    units|nos|потребност*|спрос|заказ*|план|количество|кол|шт|тверд*";
const FORECAST: &str = "forecast*|fcst|fc|outlook|provisional|прогноз*";
const RELEASE: &str = "release|rel|revision|rev|version|issue|версия|редакция|выпуск";
const RECEIPTS: &str = "receipt*|supply|wip|поступлен*|приход*";
const OTHER: &str = "stock|inventory|hand|projected|avail*|balance|pab|atp|cover*|shortage|cum|cumul*|value|amount|\
    revenue|turnover|price|cost|weight|hours|остат*|запас*|дефицит|сумма|стоимость|выручка|цена|вес|масса";

impl Label {
    pub fn of(text: &str) -> Label {
        let words = words(text);
        let has = |list: &str| words.iter().any(|(word, _)| is_like(word, list));
        let number = words.iter().find_map(|(word, _)| word.parse().ok());
        match number {
            Some(number) if has(RELEASE) => Label::Release(number),
            _ if has("planned") && has("order|orders") && words.len() > 2 => Label::Other,
            _ if has(RECEIPTS) => Label::Receipts,
            _ if has(OTHER) || currencies::is_mentioned(text) => Label::Other,
            _ if has("net|чистая|нетто") => Label::Net,
            _ if has("planned") && has("order|orders") => Label::Net,
            _ if has(FORECAST) => Label::Forecast,
            _ if has(NEED) => Label::Need,
            _ => Label::Unknown,
        }
    }

    pub fn is_need(self) -> bool {
        matches!(self, Label::Need | Label::Forecast | Label::Release(_))
    }
}

//! What the label of a row, a column or a tab says of its figures.

use super::{currencies, folded, is_among, is_like, words};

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
    units|nos|cusord|indreq|depreq|ordres|потребност*|спрос|заказ*|план|количество|кол|шт|тверд*";
const FORECAST: &str = "forecast*|fcst|fc|outlook|provisional|прогноз*";
const RELEASE: &str = "release|rel|revision|rev|version|issue|версия|редакция|выпуск";
const RECEIPTS: &str = "receipt*|supply|wip|поступлен*|приход*";
/// Whole labels, folded, with the MRP elements of SAP.
const OWN_SUPPLY: &str = "production|make|build|производство|выпуск|prdord|poitem|schlne|qmlot";
const NET: &str = "net|pldord|plord|purrqs|replenishment|чистая|нетто";
const OTHER: &str = "safest|stock|inventory|hand|projected|avail*|balance|pab|atp|cover*|shortage|cum|cumul*|\
    value|amount|revenue|turnover|untaxed|subtotal|margin|price|cost|weight|hours|\
    остат*|запас*|дефицит|сумма|стоимость|выручка|цена|вес|масса";

impl Label {
    pub fn of(text: &str) -> Label {
        let words = words(text);
        let has = |list: &str| words.iter().any(|(word, _)| is_like(word, list));
        if has(RELEASE)
            && let Some(number) = words.iter().find_map(|(word, _)| word.parse().ok())
        {
            return Label::Release(number);
        }
        // A planned order is what MRP suggests for the net need. "Planned order release" repeats it a month earlier.
        let is_planned_order = has("planned") && has("order|orders");
        if is_planned_order && words.len() > 2 {
            Label::Other
        } else if has(RECEIPTS) || is_among(&folded(text), OWN_SUPPLY) {
            Label::Receipts
        } else if has(OTHER) || currencies::is_mentioned(text) {
            Label::Other
        } else if has(NET) || is_planned_order {
            Label::Net
        } else if has(FORECAST) {
            Label::Forecast
        } else if has(NEED) {
            Label::Need
        } else {
            Label::Unknown
        }
    }

    pub fn is_need(self) -> bool {
        matches!(self, Label::Need | Label::Forecast | Label::Release(_))
    }
}

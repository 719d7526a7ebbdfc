//! Units after a heading or a figure, and their worth in the model's own: kg, mm, months and blanks.

use super::{is_among, words};
use crate::text::{Text, names};

/// What a field measures.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::input) enum Measure {
    Words,
    Weight,
    Length,
    Money,
    MoneyPerWeight,
    Count,
    Months,
    Rate,
}

impl Measure {
    /// The unit that the model counts it in.
    pub fn usual_unit(self) -> Text {
        match self {
            Measure::Weight => names::IN_KG,
            Measure::Length => names::IN_MM,
            Measure::Money => names::IN_MONEY,
            Measure::MoneyPerWeight => names::IN_MONEY_PER_KG,
            Measure::Count => names::IN_PIECES,
            Measure::Months => names::IN_MONTHS,
            Measure::Rate | Measure::Words => names::IN_USUAL_UNITS,
        }
    }
}

const FIGURES: [Measure; 6] =
    [Measure::Weight, Measure::Length, Measure::Money, Measure::MoneyPerWeight, Measure::Count, Measure::Months];

const LINKS: &str = "in|per|a|one|1|optional|required|в|за|на";
const PIECES: &str =
    "each|ea|pc|pcs|piece|pieces|unit|units|blank|blanks|sheet|шт|штук|штука|штуку|ед|заготовок|заготовку|лист|листа";
const MONTHS: &str = "month|months|mo|mos|mth|mths|мес|месяц|месяца|месяцев|месяцы|месяцах";
const THOUSANDS: &str = "thousand|thousands|тыс|тысяч|тысячах";
/// Words that change a sum's size, and so must never pass for the name of a currency.
const SCALES: &str =
    "k|m|keur|kusd|mln|million|millions|hundred|dozen|cent|cents|ct|pence|p|млн|коп|копеек|копейки|копейках";
/// Units that no field is read in.
const FOREIGN: &str =
    "%|day|days|week|weeks|hour|hours|cent|cents|sheets|100|1000|дн|дней|дни|день|сут|нед|недель|час|коп|листов";
const WEIGHTS: [(&str, f64); 4] = [
    ("kg|kgs|kilogram|kilograms|кг|килограмм", 1.0),
    ("g|gr|gram|grams|г|гр|грамм|граммы", 1e-3),
    ("t|ton|tonne|tonnes|т|тн|тонн|тонна|тонну", 1e3),
    ("lb|lbs", 0.453_592_37),
];
const LENGTHS: [(&str, f64); 4] = [("mm|мм", 1.0), ("cm|см", 10.0), ("m|м", 1e3), ("inch|inches", 25.4)];
const CURRENCIES: [(&str, &str); 8] = [
    ("EUR", "eur|euro|euros|евро|€"),
    ("USD", "usd|dollar|dollars|долл"),
    ("GBP", "gbp|£"),
    ("RUB", "rub|rur|ruble|rubles|руб|р|рублей|рубли|рубль|рублях|₽"),
    ("UAH", "uah|грн|₴"),
    ("KZT", "kzt|тенге|тг|₸"),
    ("INR", "inr|₹"),
    // These name several currencies, or are too rare to tell apart.
    ("", "$|¥|chf|cny|jpy|pln|czk|sek|nok|dkk|cad|aud|byn|try|brl|mxn|huf|ron"),
];

/// The words and signs that carry meaning.
fn terms(unit: &str) -> Vec<String> {
    let signs = unit.chars().filter(|&sign| "%€£₽₴₸₹$¥".contains(sign)).map(String::from);
    words(unit).into_iter().map(|(word, _)| word).filter(|word| !is_among(word, LINKS)).chain(signs).collect()
}

fn look_up(term: &str, table: &[(&str, f64)]) -> Option<f64> {
    table.iter().find(|(names, _)| is_among(term, names)).map(|(_, factor)| *factor)
}

fn is_currency(term: &str) -> bool {
    CURRENCIES.iter().any(|(_, names)| is_among(term, names))
}

/// The factor that turns a figure in `unit` into the model's unit.
pub(in crate::input) fn read(unit: &str, measure: Measure) -> Option<f64> {
    factor(unit, measure, is_currency)
}

/// The same for a heading, where any word that is no other unit may name a currency.
pub(in crate::input) fn read_heading(unit: &str, measure: Measure) -> Option<f64> {
    let is_label = |term: &str| {
        let is_measure = look_up(term, &WEIGHTS).or(look_up(term, &LENGTHS)).is_some();
        let is_scale = [SCALES, THOUSANDS, "%"].iter().any(|list| is_among(term, list));
        !is_measure && !is_scale && !term.starts_with(|letter: char| letter.is_numeric())
    };
    factor(unit, measure, is_label)
}

fn factor(unit: &str, measure: Measure, is_money: impl Fn(&str) -> bool) -> Option<f64> {
    if measure == Measure::Length && super::folded(unit) == "in" {
        return Some(25.4);
    }
    let mut terms = terms(unit);
    let per_piece = terms.iter().any(|term| is_among(term, PIECES));
    terms.retain(|term| match measure {
        Measure::Words => true,
        Measure::Money | Measure::MoneyPerWeight => !is_among(term, PIECES) && !is_money(term),
        Measure::Count | Measure::Months => !is_among(term, PIECES) && !is_among(term, MONTHS),
        Measure::Weight | Measure::Length | Measure::Rate => !is_among(term, PIECES),
    });
    match (measure, terms.as_slice()) {
        (Measure::Words, _) => None,
        (Measure::MoneyPerWeight, _) if per_piece => None,
        (_, []) => Some(1.0),
        (Measure::Weight, [term]) => look_up(term, &WEIGHTS),
        (Measure::Length, [term]) => look_up(term, &LENGTHS),
        (Measure::MoneyPerWeight, [term]) => look_up(term, &WEIGHTS).map(f64::recip),
        (Measure::Count, [term]) if is_among(term, THOUSANDS) => Some(1e3),
        // With a word for pieces, the thousand may be of those.
        (Measure::Money, [term]) if is_among(term, THOUSANDS) && !per_piece => Some(1e3),
        (Measure::Rate, [term]) if is_among(term, "%|percent|pct|процент|процентов|процентах") => {
            Some(0.01)
        }
        _ => None,
    }
}

/// Whether `text` is a unit of any kind of figure.
pub(in crate::input) fn is_unit(text: &str) -> bool {
    !terms(text).is_empty() && FIGURES.iter().any(|&measure| read(text, measure).is_some())
}

/// The same, or a unit such as `days` or `per 100 pcs` that must not go unnoticed.
pub(in crate::input) fn is_any_unit(text: &str) -> bool {
    let terms = terms(text);
    let is_known = |term: &String| is_among(term, FOREIGN) || is_unit(term);
    is_unit(text)
        || (!terms.is_empty() && terms.iter().all(is_known) && text.contains(|letter: char| !letter.is_numeric()))
}

/// The unit that a label is, or ends in, as in `Sizes, cm`.
pub(in crate::input) fn within(label: &str) -> Option<&str> {
    let ending = label.rfind(['(', ',']).map(|start| &label[start..]);
    [Some(label), ending].into_iter().flatten().find(|text| is_any_unit(text))
}

/// For a price that is given by weight, the factor that makes it the price of one kg.
pub(in crate::input) fn per_weight(unit: &str) -> Option<f64> {
    read_heading(unit, Measure::MoneyPerWeight).filter(|_| is_weight(unit))
}

pub(in crate::input) fn is_weight(unit: &str) -> bool {
    terms(unit).iter().any(|term| look_up(term, &WEIGHTS).is_some())
}

/// Whether `text` is a unit that the model does not count in, such as grams.
pub(in crate::input) fn needs_converting(text: &str) -> bool {
    FIGURES.iter().any(|&measure| read(text, measure).is_some_and(|factor| factor != 1.0))
}

/// Whether a title speaks of thousands, or of prices by the tonne or the hundred.
pub(in crate::input) fn mentions_scale(title: &str) -> bool {
    let words: Vec<String> = words(title).into_iter().map(|(word, _)| word).collect();
    let follows =
        |firsts, seconds| words.windows(2).any(|pair| is_among(&pair[0], firsts) && is_among(&pair[1], seconds));
    words.iter().any(|word| is_among(word, THOUSANDS))
        || follows("k|т|000", PIECES)
        || follows("per|за", WEIGHTS[2].0)
        || follows("per|за", "100|1000")
}

/// The code of the currency that `text` names beyond doubt.
pub(in crate::input) fn currency(text: &str) -> Option<&'static str> {
    let named = |term: &String| CURRENCIES.iter().find(|(code, names)| !code.is_empty() && is_among(term, names));
    terms(text).iter().find_map(named).map(|(code, _)| *code)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn units_convert_or_are_refused() {
        assert_eq!(read_heading(", g", Measure::Weight), Some(1e-3));
        assert_eq!(read_heading("(кг/шт.)", Measure::Weight), Some(1.0));
        assert_eq!(read_heading("(EUR per t)", Measure::MoneyPerWeight), Some(1e-3));
        assert_eq!(read_heading(", тыс. руб.", Measure::Money), Some(1e3));
        assert_eq!(read_heading("(zloty)", Measure::Money), Some(1.0));
        for refused in ["(cents)", "(per kg)", "(EUR per 100)", "(руб. за тыс. шт.)", "(%)"] {
            assert_eq!(read_heading(refused, Measure::Money), None, "{refused}");
        }
        assert_eq!(read_heading("(days)", Measure::Months), None);
        assert_eq!(read("zloty", Measure::Money), None);
    }
}

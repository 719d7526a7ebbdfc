//! Units after a heading or a figure, and their worth in the model's own: kg, mm, months and blanks.

use super::currencies::{self, is_currency};
use super::{is_among, multiples, signs, words};
use crate::fields::Measure;
use crate::text::{Phrase, Text, names, reading};

impl Measure {
    /// How a message asks for it.
    pub fn usual_unit(self) -> Text {
        match self {
            Measure::Weight => names::IN_KG,
            Measure::Length => names::IN_MM,
            Measure::Money => names::IN_MONEY,
            Measure::MoneyPerWeight => names::IN_MONEY_PER_KG,
            Measure::Price => names::IN_PRICE,
            Measure::Count | Measure::Amount => names::IN_PIECES,
            Measure::Months => names::IN_MONTHS,
            Measure::Days => names::IN_DAYS,
            Measure::Hours => names::IN_HOURS,
            Measure::Minutes => names::IN_MINUTES,
            Measure::Rate | Measure::Words => names::IN_USUAL_UNITS,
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
            Measure::Days => Unit::of(DAYS[0].1),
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
    factor: f64,
    pub is_imperial: bool,
}

const fn base(name: Text, factor: f64, is_imperial: bool) -> Base {
    Base { name, factor, is_imperial }
}

const POUND: f64 = 0.453_592_37;
pub(in crate::input) const KG: Base = base(reading::KG, 1.0, false);
pub(in crate::input) const TONNE: Base = base(reading::TONNE, 1e3, false);
/// A tonne, unless the workbook is in pounds.
pub(in crate::input) const TON: Base = base(reading::TON, 1e3, false);
pub(in crate::input) const SHORT_TON: Base = base(reading::SHORT_TON, 2e3 * POUND, true);
pub(in crate::input) const LB: Base = base(reading::LB, POUND, true);
pub(in crate::input) const CWT: Base = base(reading::CWT, 100.0 * POUND, true);
pub(in crate::input) const MM: Base = base(reading::MM, 1.0, false);
pub(in crate::input) const INCH: Base = base(reading::INCH, 25.4, true);
pub(in crate::input) const PIECE: Base = base(reading::PIECE, 1.0, false);
const MONTH: Base = base(reading::MONTH, 1.0, false);
const HOUR: Base = base(reading::HOUR, 1.0, false);
const MINUTE: Base = base(reading::MINUTE, 1.0, false);
pub(in crate::input) const PERCENT: Base = base(reading::PERCENT, 0.01, false);

const WEIGHTS: &[(&str, Base)] = &[
    ("kg|kgs|kilo|kilogram|kilograms|кг|килограмм", KG),
    ("g|gr|gram|grams|г|гр|грамм|граммы", base(reading::GRAM, 1e-3, false)),
    ("t|tonne|tonnes|mt|metricton|metrictons|1000kg|1000кг|т|тн|тонн|тонна|тонну|тонны|тоннах", TONNE),
    ("ton|tons", TON),
    ("100kg|100кг", base(reading::HUNDRED_KG, 100.0, false)),
    ("lb|lbs|pound|pounds|фунт|фунты|фунтов", LB),
    ("oz|ounce|ounces", base(reading::OUNCE, POUND / 16.0, true)),
    ("cwt|hundredweight|100lb|100lbs", CWT),
    ("shortton|shorttons|netton|uston|nt|2000lb|2000lbs", SHORT_TON),
    ("longton|longtons|grosston|gt", base(reading::LONG_TON, 2240.0 * POUND, true)),
];
const LENGTHS: &[(&str, Base)] = &[
    ("mm|мм", MM),
    ("cm|см", base(reading::CM, 10.0, false)),
    ("m|м", base(reading::METRE, 1e3, false)),
    ("inch|inches|ins|\"|″|”|дюйм|дюймы|дюймов|дюймах", INCH),
    ("ft|foot|feet|′|фут|футы|футов", base(reading::FOOT, 304.8, true)),
];
const TIMES: &[(&str, Base)] = &[
    (MONTHS, MONTH),
    ("week|weeks|wk|wks|нед|недель|недели|неделях", base(reading::WEEK, 7.0 / 30.0, false)),
    ("day|days|дн|дней|дни|день|днях|сут|суток", base(reading::DAY, 1.0 / 30.0, false)),
];
const DAYS: [(&str, Base); 3] = [
    (TIMES[2].0, base(reading::DAY, 1.0, false)),
    (TIMES[1].0, base(reading::WEEK, 7.0, false)),
    (MONTHS, base(reading::MONTH, 30.0, false)),
];
const HOURS: &str = "h|hr|hrs|hour|hours|ч|час|часов|часы";
const MINUTES: &str = "min|mins|minute|minutes|мин|минут|минуты";

const LINKS: &str = "in|per|for|a|one|1|optional|required|в|за|на";
const PIECES: &str = "each|ea|nos|pc|pcs|pce|piece|pieces|unit|units|blank|blanks|sheet|sht|шт|штук|штука|штуку|ед|\
    штуки|единицу|заготовок|заготовку|лист|листа";
const MONTHS: &str = "month|months|mo|mos|mth|mths|мес|месяц|месяца|месяцев|месяцы|месяцах";
const THOUSANDS: &str = "thousand|thousands|тыс|тысяч|тысячах";
/// Units that no field is read in, and words that change a sum's size.
const FOREIGN: &str = "%|hour|hours|cent|cents|sheets|100|1000|час|коп|листов";
const SCALES: &str = "k|keur|kusd|mln|million|millions|hundred|dozen|ct|pence|p|млн|копеек|копейки|копейках|\
    sq|sqft|sqm|sf|psf|square|m²|м²|кв|box|pack|bundle|coil|pallet|пачку|упак|рулон";
/// Words beside a price that say nothing of its unit.
const REMARKS: &str = "net|excl|incl|ex|excluding|including|of|vat|tax|scrap|delivered|standard|std|без|с|ндс";

/// The unit of a figure.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::input) struct Unit {
    /// None where the words say nothing of it, as a currency alone does not.
    pub base: Option<Base>,
    /// Money for one of `base`.
    pub is_per_weight: bool,
    /// Such as 1,000 for thousands.
    pub scale: f64,
}

impl Unit {
    pub const UNSTATED: Unit = Unit { base: None, is_per_weight: false, scale: 1.0 };

    pub const fn of(base: Base) -> Unit {
        Unit { base: Some(base), ..Unit::UNSTATED }
    }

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
        self.scale * if self.is_per_weight { base.recip() } else { base }
    }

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

/// The words and signs that carry meaning.
fn terms(unit: &str) -> Vec<String> {
    let mut terms: Vec<String> = Vec::new();
    for (word, _) in words(unit).into_iter().filter(|(word, _)| !is_among(word, LINKS)) {
        match terms.last_mut() {
            // Such as "short ton" and "100 lb".
            Some(last) if look_up(&format!("{last}{word}"), WEIGHTS).is_some() && word.len() > 1 => {
                last.push_str(&word)
            }
            _ => terms.push(word),
        }
    }
    terms.extend(signs(unit));
    terms
}

fn terms_of(unit: &str, measure: Measure) -> Vec<String> {
    if measure.is_money() { terms(&currencies::spelt_out(unit)) } else { terms(unit) }
}

fn look_up(term: &str, table: &[(&str, Base)]) -> Option<Base> {
    table.iter().find(|(names, _)| is_among(term, names)).map(|(_, base)| *base)
}

pub(in crate::input) fn read(unit: &str, measure: Measure) -> Option<Unit> {
    from_terms(terms_of(unit, measure), unit, measure)
}

/// The same for a heading of money, where a strange word may be a remark. Returns that word too.
pub(in crate::input) fn read_loosely(unit: &str, measure: Measure) -> Option<(Unit, Option<String>)> {
    let is_strange = |term: &String| {
        let is_measure = [WEIGHTS, LENGTHS].iter().any(|table| look_up(term, table).is_some());
        let is_listed = [PIECES, THOUSANDS, SCALES, FOREIGN].iter().any(|list| is_among(term, list));
        measure.is_money() && !is_measure && !is_listed && !is_currency(term) && !term.starts_with(char::is_numeric)
    };
    let (strange, known): (Vec<String>, Vec<String>) = terms_of(unit, measure).into_iter().partition(is_strange);
    Some((from_terms(known, unit, measure)?, strange.into_iter().find(|term| !is_among(term, REMARKS))))
}

fn from_terms(mut terms: Vec<String>, text: &str, measure: Measure) -> Option<Unit> {
    let mut take = |is_taken: &dyn Fn(&str) -> bool| terms.extract_if(.., |term| is_taken(term)).count() > 0;
    let has_piece = take(&|term| is_among(term, PIECES) || (measure.is_money() && is_among(term, "run|наладку")));
    take(&|term| {
        (measure.is_money() && is_currency(term))
            || ((measure.is_counted() || measure == Measure::Hours) && is_among(term, MONTHS))
    });
    // With a word for pieces, a thousand beside money may be of those.
    let may_scale = measure.is_money() && (!has_piece || is_money_in_thousands(text));
    let scale = if may_scale && take(&|term| is_among(term, THOUSANDS)) { 1e3 } else { 1.0 };
    let multiple = terms.iter().position(|term| measure.is_counted() && multiples::of(term).is_some());
    let scale = multiple.and_then(|at| multiples::of(&terms.remove(at))).unwrap_or(scale);
    let unit = match (measure, terms.as_slice()) {
        (Measure::Words, _) => return None,
        (Measure::MoneyPerWeight, _) if has_piece => return None,
        (Measure::Length, []) if words(text).last().is_some_and(|(word, _)| word == "in") => Unit::of(INCH),
        (Measure::Price | Measure::Count | Measure::Amount, []) if has_piece => Unit::of(PIECE),
        (_, []) => Unit::UNSTATED,
        (Measure::Weight, [term]) => Unit::of(look_up(term, WEIGHTS)?),
        (Measure::Amount, [term]) if !has_piece && scale == 1.0 => Unit::of(look_up(term, WEIGHTS)?),
        (Measure::Days, [term]) => Unit::of(look_up(term, &DAYS)?),
        (Measure::Length, [term]) => Unit::of(look_up(term, LENGTHS)?),
        (Measure::Months, [term]) => Unit::of(look_up(term, TIMES)?),
        (Measure::Hours, [term]) if is_among(term, HOURS) => Unit::of(HOUR),
        (Measure::Minutes, [term]) if is_among(term, MINUTES) => Unit::of(MINUTE),
        (Measure::MoneyPerWeight | Measure::Price, [term]) if !has_piece => Unit::per(look_up(term, WEIGHTS)?),
        (Measure::Rate, [term]) if is_among(term, "share|доля") => Unit::UNSTATED,
        (Measure::Rate, [term]) if is_among(term, "%|percent|pct|процент|процентов|процентах") => {
            Unit::of(PERCENT)
        }
        _ => return None,
    };
    Some(Unit { scale, ..unit })
}

/// Whether `text` is a unit of any kind of figure.
pub(in crate::input) fn is_unit(text: &str) -> bool {
    use crate::fields::Measure::*;
    let says_something = !terms(text).is_empty() || read(text, Length).is_some_and(Unit::is_stated);
    says_something && [Weight, Length, Price, Count, Months].iter().any(|&measure| read(text, measure).is_some())
}

/// The same, or a unit such as `hours` or `per 100 pcs` that must not go unnoticed.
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

/// The unit of `measure` that a heading in any language ends in, as in `Prezzo €/100 kg`.
pub(in crate::input) fn ending(heading: &str, measure: Measure) -> Option<&str> {
    let mut endings = words(heading).into_iter().map(|(_, end)| &heading[end..]);
    endings.find(|ending| read(ending, measure).is_some_and(Unit::is_stated))
}

pub(in crate::input) fn is_weight(unit: &str) -> bool {
    terms(unit).iter().any(|term| look_up(term, WEIGHTS).is_some())
}

/// As in "Demand in kg".
pub(in crate::input) fn says_in_weight(title: &str) -> bool {
    words(title).windows(2).any(|pair| is_among(&pair[0].0, "in|в") && look_up(&pair[1].0, WEIGHTS).is_some())
}

/// The multiple of pieces that a title or a note gives all figures, as in "Needs, thousand pcs".
pub(in crate::input) fn multiple_in(remark: &str) -> Option<Unit> {
    let words = words(remark);
    let states = |(at, (word, end)): (usize, &(String, usize))| {
        let (before, next) = (at.checked_sub(1).map(|at| &words[at]), words.get(at + 1));
        let gap = &remark[before.map_or(0, |(_, end)| *end)..*end];
        let is_set_off = gap.contains(['(', ',', '\'', '’']) || before.is_none_or(|(word, _)| is_among(word, "in|в"));
        let follows_figure =
            before.is_some_and(|(word, _)| word.starts_with(char::is_numeric)) && !gap.contains([' ', '(']);
        let ends_well = next.is_none_or(|(word, _)| is_among(word, PIECES) || word == "of");
        multiples::of(word).filter(|_| is_set_off && ends_well && !follows_figure)
    };
    let scale = words.iter().enumerate().find_map(states).filter(|_| !currencies::is_mentioned(remark))?;
    Some(Unit { scale, ..Unit::of(PIECE) })
}

pub(in crate::input) fn is_piece(unit: &str) -> bool {
    read(unit, Measure::Count) == Some(Unit::of(PIECE))
}

/// As in "Price per sheet".
pub(in crate::input) fn says_per_piece(heading: &str) -> bool {
    words(heading).windows(2).any(|pair| is_among(&pair[0].0, "per|за") && is_among(&pair[1].0, PIECES))
}

pub(in crate::input) fn mentions_months(text: &str) -> bool {
    terms(text).iter().any(|term| is_among(term, MONTHS))
}

/// The units of `measure` that a sentence such as "All sizes in inches" names beyond doubt.
pub(in crate::input) fn mentioned(title: &str, measure: Measure) -> Option<Unit> {
    let table = if measure == Measure::Weight { WEIGHTS } else { LENGTHS };
    let mut terms = terms(title).into_iter().filter(|term| term.chars().count() > 1);
    terms.find_map(|term| look_up(&term, table)).map(Unit::of)
}

/// Whether a title speaks of thousands, or of prices by weight or by the hundred.
pub(in crate::input) fn mentions_scale(title: &str) -> bool {
    let words: Vec<String> = words(title).into_iter().map(|(word, _)| word).collect();
    let follows = |firsts, is_second: &dyn Fn(&str) -> bool| {
        words.windows(2).any(|pair| is_among(&pair[0], firsts) && is_second(&pair[1]))
    };
    words.iter().any(|word| word.len() > 3 && multiples::of(word).is_some())
        || follows("k|т|000", &|word| is_among(word, PIECES))
        || follows("per|за", &|word| is_among(word, "100|1000") || look_up(word, WEIGHTS).is_some())
}

/// The unit of the stored number, where its format shows it with `label` after dividing it by 1,000 so often.
pub(in crate::input) fn of_format(label: &str, thousands: i32, measure: Measure) -> Option<Unit> {
    let shown = read(label, measure);
    if thousands == 0 {
        return shown;
    }
    // A word that is not understood, such as "k", names the division itself.
    let Some(shown) = shown.filter(|unit| unit.factor() != 1.0 || measure == Measure::Weight && unit.is_stated())
    else {
        return Some(Unit::UNSTATED);
    };
    let stored = Unit { scale: shown.scale / 1e3_f64.powi(thousands), ..shown };
    Some(if stored.factor() == 1.0 && measure == Measure::Weight { Unit::of(KG) } else { stored })
}

/// As in "тыс. руб. за лист", where the thousands are of money and not of pieces.
fn is_money_in_thousands(text: &str) -> bool {
    terms_of(text, Measure::Money).windows(2).any(|pair| is_among(&pair[0], THOUSANDS) && is_currency(&pair[1]))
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
    fn an_unknown_word_is_no_currency() {
        assert_eq!(read("$/quintal", Measure::Price), None);
        assert_eq!(read_loosely("$/quintal", Measure::Price), Some((Unit::UNSTATED, Some("quintal".into()))));
        assert_eq!(read_loosely("(zloty, ex VAT)", Measure::Price), Some((Unit::UNSTATED, None)));
    }
}

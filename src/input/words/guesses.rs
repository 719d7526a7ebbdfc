//! Headings that are no listed name, read by their words in any order: `Blank Wt`, `Qty open`, `EUR/t`.
//!
//! A guess ranks below every listed name, and is given up where it leads to an error.

use super::heading::{Heading, Rank};
use super::{currencies, folded, is_among, is_like, units, words};
use crate::fields::{Field, Guess, Measure};
use std::collections::{HashMap, HashSet};
use std::sync::LazyLock;

const ABBREVIATIONS: [(&str, &str); 9] = [
    ("wt|wgt|wght|mass|вес|масса", "weight"),
    ("thk|thkn|thick|thickn|толщ|толщина", "thickness"),
    ("qty|qnty|quant|количество|кол|колич|к", "quantity"),
    ("len|lg|lgth|lng|дл|длина", "length"),
    ("wd|wid|wdth|шир|ширина", "width"),
    ("mat|matl|mtl|материал|материала", "material"),
    ("no|nr|num|number|id|ref|code|код|номер|шифр", "code"),
    ("sht|sheets|plate|лист|листа|листе|листов", "sheet"),
    ("dt|дата", "date"),
];
/// Words that any heading may have.
const FILLERS: &str = "of|per|the|to|for|l|во|на|по|с|из|в|одной|одного|1";

/// Words of headings that tell who or what a row is for, and so cannot change a plan.
const HARMLESS: &str = "customer|client|buyer|supplier|vendor|mill|contact|phone|email|manager|planner|owner|author|\
    address|city|project|drawing|dwg|rev|revision|barcode|location|bin|die|tool|press|colour|color|family|photo|\
    salesperson|sloc|make|center|centre|workcenter|machine|heat|lot|batch|bay|партия|плавка|клиент*|заказчик*|\
    покупател*|контрагент*|поставщик*|менеджер*|ответствен*|автор|телефон|адрес|чертеж*|штамп|пресс|ячейка|договор*|\
    гост|регистратор";
/// A heading of these words alone numbers the orders.
const REFERENCES: &str = "code|order|po|so|job|wo|line|pos|position|sales|purchasing|purchase|work|works|document|doc|\
    invoice|заказ|заказа|документ*|строки";

static SPELT_OUT: LazyLock<HashMap<&str, &str>> = LazyLock::new(|| {
    ABBREVIATIONS.iter().flat_map(|(short, long)| short.split('|').map(move |short| (short, *long))).collect()
});

/// The first letters of every word of the guesses. Most cells are turned away by these.
static STARTS: LazyLock<HashSet<String>> = LazyLock::new(|| {
    let guesses = Field::ALL.iter().flat_map(|field| field.guesses());
    let lists = guesses.flat_map(|Guess { groups, others }| groups.iter().chain([others, &FILLERS]));
    lists.flat_map(|list| list.split('|')).map(start).collect()
});

fn start(word: &str) -> String {
    word.chars().take(3).collect()
}

fn spelt_out(word: &str) -> &str {
    SPELT_OUT.get(word).copied().unwrap_or(word)
}

pub(super) fn guess(text: &str, fields: &[Field]) -> Option<Heading> {
    let (field, mut unit) = match by_words(text, fields) {
        Some(found) => found,
        None => {
            let field = by_unit(text, fields)?;
            (field, if field == Field::RejectRate { "" } else { text })
        }
    };
    if unit.is_empty() && field.measure() == Measure::Rate && text.contains('%') {
        unit = "%";
    }
    Some(Heading { field, rank: Rank::Guess, unit: unit.to_owned() })
}

/// The field that the first words of `text` mean, and the rest of it.
fn by_words<'t>(text: &'t str, fields: &[Field]) -> Option<(Field, &'t str)> {
    let words = words(text);
    let spelt: Vec<&str> = words.iter().map(|(word, _)| spelt_out(word)).collect();
    let known = spelt.iter().take_while(|word| STARTS.contains(&start(word))).count();
    let mut longest = None;
    for count in 1..=known {
        let (_, end) = words[count - 1];
        let rest = text[end..].trim_matches(|letter: char| letter.is_whitespace() || ".:*#№)?".contains(letter));
        let Some(&field) = fields.iter().find(|&&field| means(&spelt[..count], field) && may_follow(rest, field))
        else {
            continue;
        };
        // The unit starts as early as it can, so that "per sheet" is one.
        if rest.is_empty() || units::read(rest, field.measure()).is_some() {
            return Some((field, rest));
        }
        longest = Some((field, rest));
    }
    longest
}

fn may_follow(rest: &str, field: Field) -> bool {
    match field.measure() {
        _ if rest.is_empty() => true,
        Measure::Words => field == Field::SheetSize || field == Field::BlankSize,
        measure => rest.starts_with(['(', '[', ',']) || units::read(rest, measure).is_some(),
    }
}

/// Whether there is a word of each group of some guess, and no word that the guess does not allow.
fn means(words: &[&str], field: Field) -> bool {
    field.guesses().any(|Guess { groups, others }| {
        let is_allowed = |word: &&str| groups.iter().chain([others, &FILLERS]).any(|list| is_like(word, list));
        groups.iter().all(|group| words.iter().any(|word| is_like(word, group))) && words.iter().all(is_allowed)
    })
}

/// For a heading that is only a unit, such as `kg/sheet`.
fn by_unit(text: &str, fields: &[Field]) -> Option<Field> {
    if folded(text) == "scrap" && text.contains('%') {
        return fields.iter().copied().find(|&field| field == Field::RejectRate);
    }
    // Such a heading has two terms at least.
    if !text.contains(['/', ' ', ',']) {
        return None;
    }
    let is_money = currencies::is_mentioned(text);
    let fits = |field: &Field| match (field, units::read(text, field.measure())) {
        (Field::BlankWeight | Field::SheetWeight, Some(unit)) => {
            unit.is_stated() && !text.starts_with(char::is_numeric)
        }
        (Field::SheetPrice, Some(unit)) => is_money && unit.is_stated(),
        (Field::BlankCost, Some(_)) => {
            is_money && units::read(text, Measure::Price).is_some_and(units::Unit::is_stated)
        }
        _ => false,
    };
    fields.iter().copied().find(fits)
}

/// Whether a column of this heading, such as `Order no` or `Customer`, cannot change the plan.
pub(in crate::input) fn is_harmless(heading: &str) -> bool {
    let words = words(heading);
    let spelt = || words.iter().map(|(word, _)| spelt_out(word));
    let is_figure =
        spelt().any(|word| is_among(word, "date|quantity|price|cost|weight|stock|width|length|status|цена"));
    !is_figure && (spelt().any(|word| is_like(word, HARMLESS)) || spelt().all(|word| is_like(word, REFERENCES)))
}

/// Whether a column of this heading numbers orders, as `Order no` does.
pub(in crate::input) fn is_reference(heading: &str) -> bool {
    words(heading).iter().all(|(word, _)| is_like(spelt_out(word), REFERENCES))
}

/// Whether a heading says that its price is without VAT.
pub(in crate::input) fn says_net(heading: &str) -> bool {
    words(heading).iter().any(|(word, _)| is_among(word, "ex|excl|excluding|without|net|без"))
}

/// Whether a heading says that its column holds codes rather than names.
pub(in crate::input) fn says_code(heading: &str) -> bool {
    heading.contains(['№', '#'])
        || words(heading).iter().any(|(word, _)| is_among(spelt_out(word), "code|sku|article|артикул|обозначение"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn headings_are_guessed_by_their_words() {
        use Field::*;
        let fields = [Part, DueDate, OrderDate, OpenQuantity, Shipped, Quantity, SheetWeight, ScrapPrice, SheetPrice];
        for (text, field) in [
            ("P/N", Some(Part)),
            ("Ship by", Some(DueDate)),
            ("Дата заказа", Some(OrderDate)),
            ("Qty open", Some(OpenQuantity)),
            ("Order qty", Some(Quantity)),
            ("Qty shipped", Some(Shipped)),
            ("kg/sheet", Some(SheetWeight)),
            ("EUR/t", Some(SheetPrice)),
            ("Scrap EUR/kg", Some(ScrapPrice)),
            ("Last year's price", None),
        ] {
            assert_eq!(guess(text, &fields).map(|heading| heading.field), field, "{text}");
        }
        assert!(["Order no", "Customer name", "Номер", "PO #"].into_iter().all(is_harmless));
        assert!(!["Order date", "Supplier price", "Reserved"].into_iter().any(is_harmless));
    }
}

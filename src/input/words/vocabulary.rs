//! Reading a heading as one of the fields, and the words that mark totals and the like.

use super::heading::{Heading, Rank};
use super::months::Month;
use super::{erp, folded, guesses, has_word, is_among, nearest, units, without_sum_of, words};
use crate::fields::{Field, Measure};
use crate::input::value::Value;
use crate::text::Language;
use std::collections::HashMap;
use std::sync::LazyLock;

/// Longer text is a sentence, not a heading.
const LONGEST_HEADING: usize = 200;
/// Shorter words are like each other by chance.
const SHORTEST_TELLING: usize = 5;
const LEAST_LIKENESS: f64 = 0.7;

/// The fields that each listed spelling may mean, by the spelling in its folded form.
static SPELLINGS: LazyLock<HashMap<String, Vec<(Field, Rank)>>> = LazyLock::new(|| {
    let mut spellings: HashMap<_, Vec<_>> = HashMap::new();
    for &field in Field::ALL {
        for language in Language::ALL {
            spellings.entry(folded(field.bare_name(language))).or_default().push((field, Rank::OwnName));
        }
        for synonym in field.declared().synonyms.split_terminator('|') {
            // "Blank mass" outranks "Part mass", which may be the finished part's.
            let is_exact = field == Field::BlankWeight && (synonym.contains("blank") || synonym.contains("заготов"));
            let rank = if is_exact { Rank::OwnName } else { Rank::Synonym };
            spellings.entry(folded(synonym)).or_default().push((field, rank));
        }
    }
    spellings
});

/// Whether `unit` only says what the field counts.
pub(in crate::input) fn is_counted_in(field: Field, unit: &str) -> bool {
    let unit = folded(unit);
    !unit.is_empty() && is_among(&unit, field.declared().counted_in)
}

/// Reads `text` as one of `fields`, with or without a unit after it.
pub(in crate::input) fn recognise(text: &str, fields: &[Field]) -> Option<Heading> {
    if text.len() > LONGEST_HEADING {
        return None;
    }
    let text = without_sum_of(text);
    let listed = listed(text, fields);
    if listed.as_ref().is_some_and(|heading| heading.unit.is_empty()) {
        return listed;
    }
    if let Some(standard) = erp::recognise(text, fields) {
        return Some(standard);
    }
    if let Some(of_line) = erp::of_line(text).and_then(|column| recognise(column, fields)) {
        return Some(Heading { rank: Rank::Standard, ..of_line });
    }
    match listed {
        Some(total) if total.field == Field::Total => total_as_stock(text, &total, fields).or(Some(total)),
        Some(heading) if heading.is_whole() => Some(heading),
        // "Qty (open)" is no quantity in a strange unit.
        Some(heading) => guesses::guess(text, fields).filter(|guess| guess.unit.is_empty()).or(Some(heading)),
        None => guesses::guess(text, fields).or_else(|| guesses::guess(&spaced(text)?, fields)),
    }
}

/// "Total stock" is the stock.
fn total_as_stock(text: &str, total: &Heading, fields: &[Field]) -> Option<Heading> {
    let rest = guesses::guess(text, fields).or_else(|| recognise(&total.unit, fields))?;
    let is_counted = matches!(rest.field, Field::OpeningStock | Field::SheetsInStore | Field::TotalQuantity);
    is_counted.then_some(Heading { rank: Rank::Guess, ..rest })
}

/// `NeedByDate` as three words. None where it has no such seam.
fn spaced(text: &str) -> Option<String> {
    let mut spaced = String::new();
    let mut previous = ' ';
    for letter in text.chars() {
        if letter.is_uppercase() && previous.is_lowercase() {
            spaced.push(' ');
        }
        spaced.push(letter);
        previous = letter;
    }
    if spaced == text { None } else { Some(spaced) }
}

/// A field's own name or a synonym at the start of `text`, the longest first. The rest must be able to be a unit.
fn listed(text: &str, fields: &[Field]) -> Option<Heading> {
    if matches!(text, "#" | "№") && fields.contains(&Field::Note) {
        return Some(Heading::bare(Field::Note, Rank::Synonym));
    }
    let words = words(text);
    (1..=words.len()).rev().find_map(|count| {
        let spelling: String = words[..count].iter().map(|(word, _)| word.as_str()).collect();
        let meanings = SPELLINGS.get(&spelling)?;
        let &(field, rank) = fields.iter().find_map(|wanted| meanings.iter().find(|(field, _)| field == wanted))?;
        let (_, end) = words[count - 1];
        let rest = text[end..].trim_matches(|letter: char| letter.is_whitespace() || ".:*".contains(letter));
        let is_in_months = matches!(field, Field::SurplusShare | Field::AllowedSurplus) && units::mentions_months(rest);
        let field = if is_in_months { Field::SurplusMonths } else { field };
        Some(Heading { field, rank, unit: unit_after_name(field, rest, text)?.to_owned() })
    })
}

/// What `rest`, which follows a field's name in `heading`, says of its unit. None where it makes it another heading.
fn unit_after_name<'t>(field: Field, rest: &'t str, heading: &str) -> Option<&'t str> {
    let is_month = || Value::text(rest).and_then(|rest| Month::parse(&rest)).is_some();
    let is_per_weight = || units::read_loosely(rest, Measure::Price).is_some_and(|(unit, _)| unit.is_per_weight);
    match field {
        Field::Total if !is_month() => Some(rest),
        Field::OpeningStock if gives_date(rest) => Some(""),
        Field::SheetPrice if is_per_weight() => Some(rest),
        // Its Russian name ends in a bracket.
        Field::SafetyDays if rest == ")" => Some(""),
        _ if rest.is_empty() && field.measure() == Measure::Rate && heading.contains('%') => Some("%"),
        _ if rest.is_empty() || rest.starts_with(['(', '[', ',', '/', '\\']) => Some(rest),
        _ => units::read(rest, field.measure()).map(|_| rest),
    }
}

/// As "at 31 December" does after "Stock".
fn gives_date(rest: &str) -> bool {
    let words = words(rest);
    words.len() > 1 && is_among(&words[0].0, "на|at|on|as") && !rest.contains(['(', ','])
}

/// The one of `fields` that `text` is likely a misspelling of.
pub(in crate::input) fn likely_meant(text: &str, fields: &[Field]) -> Option<Field> {
    let bare = folded(text.split(['(', ',', '[']).next().unwrap_or(text));
    let is_long = |spelling: &String| spelling.chars().count() > SHORTEST_TELLING;
    let mut spellings = Vec::new();
    for &field in fields {
        for name in Language::ALL.map(|language| folded(field.bare_name(language))) {
            let overlaps = name.contains(&bare) || bare.contains(&name);
            if overlaps && is_long(&name) && bare.chars().count() >= SHORTEST_TELLING {
                return Some(field);
            }
            spellings.push((name, field));
        }
        let synonyms = field.declared().synonyms.split('|').map(folded).filter(is_long);
        spellings.extend(synonyms.map(|synonym| (synonym, field)));
    }
    nearest(&bare, LEAST_LIKENESS, spellings.iter().map(|(spelling, field)| (spelling.as_str(), *field)))
}

/// Whether a row's label, such as `Total` or `Итого по цеху`, marks it as a sum of other rows.
pub(in crate::input) fn is_total(text: &str) -> bool {
    let first = text.split([' ', ':', ',', '(']).next().unwrap_or(text);
    let last = text.rsplit(' ').next().unwrap_or(text);
    is_among(&folded(first), "total|totals|subtotal|sum|итого|итог|всего|сумма")
        || is_among(&folded(last), "total|итог")
        || folded(text) == "overallresult"
}

/// Whether a heading such as `Q1` or `2 кв. 2027` sums up several months.
pub(in crate::input) fn is_quarter(text: &str) -> bool {
    let words = words(text);
    words.iter().any(|(word, _)| is_among(word, "q|qtr|quarter|h|half|кв|квартал|полугодие")) && words.len() <= 4
}

/// Whether a heading over a month says that the column is something other than that month's need.
pub(in crate::input) fn is_not_a_need(label: &str) -> bool {
    let others =
        "stock|inventory|hand|actual|actuals|shipped|delivered|остаток|остатки|запас|факт|фактически|отгружено";
    is_total(label) || has_word(label, others)
}

/// Whether a label over 1, 2, 3 says that they count something other than months.
pub(in crate::input) fn is_other_period(label: &str) -> bool {
    let periods = "quarter*|week*|wk|day|days|daily|сутки|квартал*|поквартальн*|недел*|понедельн*|\
        еженедельн*|декад*|дни|дням|день|ежедневн*|суточн*|посуточн*";
    has_word(label, periods)
}

pub(in crate::input) fn says_per_day(title: &str) -> bool {
    has_word(title, "day|daily|день|ежедневн*|суточн*|сутки")
}

/// Whether a label says that a month's column holds what happened, beside another that holds the plan.
pub(in crate::input) fn is_actual(label: &str) -> bool {
    let actuals = "actual*|act|shipped|delivered|produced|variance|var|diff*|факт*|отгружено|откл*|выполнен*";
    has_word(label, actuals)
}

pub(in crate::input) fn is_running_total(title: &str) -> bool {
    has_word(title, "cumulative|cumul|cum|cumulated|accumulated|ytd|нарастающ*|накопительн*")
}

/// Whether a cell says "the same as above".
pub(in crate::input) fn is_ditto(text: &str) -> bool {
    is_among(&folded(text), "|ditto|same|тоже")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn headings_are_read_in_any_dress() {
        let fields = [Field::Part, Field::Name, Field::BlankWeight, Field::BlankCost];
        let read = |text| recognise(text, &fields).map(|heading| (heading.field, heading.unit));
        assert_eq!(read("BLANK\nWEIGHT,  g"), Some((Field::BlankWeight, ",  g".into())));
        assert_eq!(read("blank_weight kg"), Some((Field::BlankWeight, "kg".into())));
        assert_eq!(read("Part name"), Some((Field::Name, String::new())));
        assert_eq!(read("№ детали"), Some((Field::Part, String::new())));
        assert_eq!(read("Blank cost last year"), None);
        assert_eq!(read("Part-7"), None);
    }

    #[test]
    fn misspellings_are_named() {
        let fields = [Field::OpeningStock, Field::MonthsInProcess];
        assert_eq!(likely_meant("Openng stok", &fields), Some(Field::OpeningStock));
        assert_eq!(likely_meant("Supplier", &fields), None);
    }
}

//! The headings of the ERP systems' standard reports, which `erp.txt` lists.

use super::folded;
use super::heading::{Heading, Rank};
use crate::fields::{Field, Topic};
use crate::text::Language;
use std::collections::HashMap;
use std::sync::LazyLock;

const LIST: &str = include_str!("erp.txt");

/// What one heading means.
#[derive(Default)]
struct Meanings {
    fields: Vec<Field>,
    /// Its place in the list. Of two headings of one field, the earlier is read.
    place: usize,
    of_no_account_on: Vec<Topic>,
}

/// By the folded heading.
static HEADINGS: LazyLock<HashMap<String, Meanings>> = LazyLock::new(|| parse(LIST).unwrap_or_default());

/// The error is the line that makes no sense.
fn parse(list: &str) -> Result<HashMap<String, Meanings>, &str> {
    let mut headings: HashMap<String, Meanings> = HashMap::new();
    let mut topics = Vec::new();
    for line in list.lines().filter(|line| !line.is_empty() && !line.starts_with('#')) {
        if let Some(names) = line.strip_prefix('[') {
            topics = names.trim_end_matches(']').split(", ").map(topic_named).collect::<Option<_>>().ok_or(line)?;
            continue;
        }
        let (name, texts) = line.split_once(": ").ok_or(line)?;
        let field = if name == "-" { None } else { Some(field_named(name).ok_or(line)?) };
        for text in texts.split(" | ") {
            let place = headings.len();
            let meanings = headings.entry(folded(text)).or_insert(Meanings { place, ..Meanings::default() });
            match field {
                Some(field) => meanings.fields.push(field),
                None => meanings.of_no_account_on.extend(&topics),
            }
        }
    }
    Ok(headings)
}

fn topic_named(name: &str) -> Option<Topic> {
    Topic::ALL.into_iter().find(|topic| format!("{topic:?}") == name)
}

fn field_named(name: &str) -> Option<Field> {
    Field::ALL.iter().copied().find(|field| field.bare_name(Language::English) == name)
}

/// The one of `fields` that a standard report calls so.
pub(super) fn recognise(text: &str, fields: &[Field]) -> Option<Heading> {
    let field = *HEADINGS.get(&folded(text))?.fields.iter().find(|field| fields.contains(field))?;
    let unit = if text.contains('%') { "%" } else { "" };
    Some(Heading { field, rank: Rank::Standard, unit: unit.to_owned() })
}

/// Lower for the heading that is read, of two that mean one field.
pub(in crate::input) fn place_of(heading: &str) -> Option<usize> {
    Some(HEADINGS.get(&folded(heading))?.place)
}

pub(in crate::input) fn is_of_no_account(heading: &str, topic: Topic) -> bool {
    let mut spellings = [Some(heading), of_line(heading)].into_iter().flatten();
    spellings.any(|text| HEADINGS.get(&folded(text)).is_some_and(|meanings| meanings.of_no_account_on.contains(&topic)))
}

/// A heading without the mark of a document's lines: "Quantity" of Odoo's "Order Lines/Quantity" or ERPNext's
/// "Quantity (Items)". None where it has no such mark.
pub(in crate::input) fn of_line(heading: &str) -> Option<&str> {
    const LINES: [&str; 6] = ["lines", "line", "lineids", "components", "строки", "строкизаказа"];
    const ITEMS: [&str; 7] = ["items", "item", "base", "bomitem", "salesorderitem", "purchaseorderitem", "stockuom"];
    if let Some((table, column)) = heading.split_once('/')
        && LINES.iter().any(|lines| folded(table).ends_with(lines))
    {
        return Some(column);
    }
    let (column, table) = heading.rsplit_once(" (")?;
    ITEMS.contains(&folded(table).as_str()).then_some(column)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_line_of_the_list_makes_sense() {
        assert_eq!(parse(LIST).err(), None);
        assert_eq!(parse("[Needs]\nQuantitty: Qty").err(), Some("Quantitty: Qty"));
    }

    #[test]
    fn a_heading_means_the_field_that_its_table_has() {
        let field = |topic: Topic| recognise("Remaining Quantity", topic.fields()).map(|heading| heading.field);
        assert_eq!(field(Topic::Stock), Some(Field::OpeningStock));
        assert_eq!(field(Topic::Lots), Some(Field::SheetsInStore));
        assert!(is_of_no_account("Order Lines/Invoiced Quantity", Topic::Needs));
        assert!(!is_of_no_account("Confirmed Qty", Topic::Parts));
    }
}

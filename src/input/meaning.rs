//! What the text of one heading means: by the planner's answer where there is one, and else by its words.

use super::grid::CellRef;
use super::rules::Meaning;
use super::words::heading::{Heading, Rank};
use super::words::units;
use super::words::vocabulary::recognise;
use crate::fields::{Field, Topic};

/// What a rule says of a column.
pub(super) enum Answer {
    Skip,
    Field(Heading),
}

/// Which of `fields` a cell names, as a heading or as a setting's name.
pub(super) fn heading_of(cell: CellRef, fields: &[Field]) -> Option<Heading> {
    let by_words = recognise(cell.text()?, fields);
    match answer_on(&[cell], by_words.as_ref(), fields) {
        Some(Answer::Field(heading)) => Some(heading),
        Some(Answer::Skip) => None,
        None => by_words,
    }
}

pub(super) fn means(cell: CellRef, field: Field) -> bool {
    heading_of(cell, &[field]).is_some()
}

/// What a rule says of the column under these labels. `by_words` is what the labels would mean without it.
pub(super) fn answer_on(labels: &[CellRef], by_words: Option<&Heading>, fields: &[Field]) -> Option<Answer> {
    let grid = labels.first()?.grid;
    if grid.rules.is_empty() {
        return None;
    }
    let texts: Vec<String> = labels.iter().map(CellRef::quoted).collect();
    let rule = grid.rule_for(&texts.join(" ")).or_else(|| texts.iter().rev().find_map(|text| grid.rule_for(text)))?;
    let field = match rule.meaning {
        Meaning::Skip => {
            rule.mark_used();
            return Some(Answer::Skip);
        }
        // The one column of a list of everything holds the parts, and for its steel the materials.
        Meaning::Field(_)
            if rule.is_inferred
                && grid.names_materials_too
                && fields == Topic::Lots.fields()
                && rule.field(&[Field::Part]).is_some() =>
        {
            Field::Material
        }
        Meaning::Field(_) => rule.field(fields)?,
        // The rule gives only a unit, or says how the column goes with another.
        _ => by_words?.field,
    };
    rule.mark_used();
    let unit = rule.unit.clone().unwrap_or_else(|| unit_in(&texts, by_words, field));
    Some(Answer::Field(Heading { field, rank: Rank::Mapped, unit }))
}

/// The unit that the labels of a column of `field` give, or an empty text.
fn unit_in(labels: &[String], by_words: Option<&Heading>, field: Field) -> String {
    if let Some(heading) = by_words
        && heading.field == field
    {
        return heading.unit.clone();
    }
    let set_off = labels.iter().find_map(|label| units::within(label));
    set_off.or_else(|| units::ending(labels.last()?, field.measure())).unwrap_or_default().to_owned()
}

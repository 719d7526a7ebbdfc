//! What a first plan needs. The template shows these first, and all else behind them.

use crate::fields::Field::{self, *};
use crate::fields::Topic;

/// In the order in which they are shown. Empty for a tab that a first plan does without.
pub(super) fn fields(topic: Topic) -> &'static [Field] {
    match topic {
        Topic::Parts => &[Part, Name, Material, StripWidth, BlankLength, BlankWeight, OpeningStock],
        Topic::Materials => &[
            Material,
            Grade,
            Form,
            SheetWidth,
            SheetLength,
            SheetWeight,
            CoilWidth,
            CoilWeight,
            Thickness,
            SheetPrice,
            ScrapPrice,
            EdgeTrim,
            EndCrop,
        ],
        Topic::Settings => &[MonthlyCharge, SetUpCost, Currency, MonthReports],
        _ => &[],
    }
}

/// Whether cutplan cannot design patterns without it.
pub(super) fn is_required(topic: Topic, field: Field, is_of_coils: bool) -> bool {
    match (topic, field) {
        (Topic::Parts, Part | Material | StripWidth | BlankLength | BlankWeight) => true,
        (Topic::Materials, Material | SheetWidth | SheetLength | SheetWeight | SheetPrice) => true,
        (Topic::Materials, CoilWidth | CoilWeight | Thickness) => is_of_coils,
        (Topic::Needs, Part) | (Topic::Settings, MonthlyCharge) | (Topic::Coils, Coil | Material | CoilWeight) => true,
        _ => false,
    }
}

/// For sorting: its place among the first fields, or behind them all.
pub(super) fn place(topic: Topic, field: Field) -> usize {
    fields(topic).iter().position(|&own| own == field).unwrap_or(usize::MAX)
}

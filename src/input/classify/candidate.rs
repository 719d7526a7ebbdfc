//! One table, and how much it looks like each kind.

use super::{kinds, patterns, settings};
use crate::fields::{Field, Topic};
use crate::input::codes::Codes;
use crate::input::grid::Grid;
use crate::input::meaning::means;
use crate::input::table::{Confidence, Table};
use std::cell::OnceCell;

/// Where a table looks like several kinds, the earlier is the likelier: it takes more to look like that.
const MOST_TELLING_FIRST: [Topic; 10] = [
    Topic::Scenarios,
    Topic::Cuts,
    Topic::Settings,
    Topic::Parts,
    Topic::Materials,
    Topic::Patterns,
    Topic::Needs,
    Topic::Limits,
    Topic::Products,
    Topic::Stock,
];

/// Each judgement is made when it is first asked for, and holds for every reading of the workbook.
pub(in crate::input) struct Candidate<'g> {
    pub grid: &'g Grid,
    parts: &'g Codes,
    /// By the topic's number.
    confidence: [OnceCell<Confidence>; Topic::ALL.len()],
    turned_patterns: OnceCell<Option<Grid>>,
    turned_settings: OnceCell<Option<Grid>>,
}

impl<'g> Candidate<'g> {
    pub fn new(grid: &'g Grid, parts: &'g Codes) -> Self {
        Candidate {
            grid,
            parts,
            confidence: Default::default(),
            turned_patterns: OnceCell::new(),
            turned_settings: OnceCell::new(),
        }
    }

    /// How much it looks like this kind of table, whatever else it looks like.
    pub(super) fn confidence(&self, topic: Topic) -> Confidence {
        *self.confidence[topic as usize].get_or_init(|| {
            // Settings are told in either direction, without turning them.
            let grid = if topic == Topic::Settings { self.grid } else { self.upright(topic) };
            (kinds::of(topic).judge)(grid, self.parts)
        })
    }

    pub(super) fn looks_like(&self, topic: Topic) -> bool {
        self.confidence(topic) != Confidence::None
    }

    /// "Item | Weight | Price" may be parts or materials, and then the surer reading counts.
    pub(super) fn confidence_beside_rivals(&self, topic: Topic) -> Confidence {
        let own = self.confidence(topic);
        match topic {
            Topic::Parts => own.only_if(own >= self.confidence(Topic::Materials)),
            Topic::Materials => own.only_if(self.confidence(Topic::Parts) != Confidence::Sure),
            Topic::Patterns => own.only_if(self.confidence(Topic::Cuts) != Confidence::Sure),
            _ => own,
        }
    }

    /// Its cells, turned where as this kind of table they lie on their side.
    pub(super) fn upright(&self, topic: Topic) -> &Grid {
        let turned = match topic {
            Topic::Patterns => self.turned_patterns.get_or_init(|| patterns::upright(self.grid, self.parts)),
            Topic::Settings => self.turned_settings.get_or_init(|| settings::upright(self.grid)),
            _ => &None,
        };
        turned.as_ref().unwrap_or(self.grid)
    }

    /// With its headings read as those of this kind.
    pub(super) fn table(&self, topic: Topic) -> Option<Table<'_>> {
        (kinds::of(topic).locate)(self.upright(topic), self.parts)
    }

    pub(super) fn is(&self, other: &Candidate) -> bool {
        std::ptr::eq(self.grid, other.grid)
    }
}

/// Which table these rows start, going by their headings alone, as no codes are known yet.
pub(in crate::input) fn topic_of(grid: &Grid) -> Option<Topic> {
    let no_parts = Codes::default();
    let candidate = Candidate::new(grid, &no_parts);
    let names = |field| grid.cells().any(|cell| means(cell, field));
    // A matrix may do without a heading in its corner, but such rows could as well continue the table above them.
    MOST_TELLING_FIRST.into_iter().find(|&topic| match topic {
        Topic::Cuts => candidate.looks_like(topic) && names(Field::Pattern),
        Topic::Needs => candidate.looks_like(topic) && names(Field::Part),
        Topic::Patterns => patterns::is_headed_so(grid) && names(Field::Pattern),
        Topic::Products => kinds::is_headed_as_bill(grid) && names(Field::Product) && names(Field::QuantityPer),
        _ => candidate.looks_like(topic),
    })
}

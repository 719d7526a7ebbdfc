//! The input's tables, columns and settings, each declared once.

mod coils;
mod declaration;
mod list;
mod topic;

pub(crate) use declaration::{Accepts, Declaration, Group, Guess, Measure};
pub(crate) use list::Field;
pub(crate) use topic::{Release, Topic};

use crate::text::{Language, Say, Text};
use std::sync::LazyLock;

/// By the topic's number.
static FIELDS: LazyLock<[Vec<Field>; Topic::ALL.len()]> = LazyLock::new(|| Topic::ALL.map(gather));

fn gather(topic: Topic) -> Vec<Field> {
    // A scenario may change any setting. The scrap price has a change in percent of its own.
    let is_varied =
        |field: Field| topic == Topic::Scenarios && field.is_on(Topic::Settings) && field != Field::ScrapPrice;
    let mut fields: Vec<Field> =
        Field::ALL.iter().copied().filter(|&field| field.is_on(topic) || is_varied(field)).collect();
    fields.sort_by_key(|&field| (Some(field) != topic.key(), is_varied(field)));
    fields
}

impl Topic {
    /// The column that names each row. Settings have none.
    pub fn key(self) -> Option<Field> {
        match self {
            Topic::Settings => None,
            Topic::Parts | Topic::Needs | Topic::Stock => Some(Field::Part),
            Topic::Patterns | Topic::Cuts => Some(Field::Pattern),
            Topic::Materials | Topic::Lots | Topic::Purchases => Some(Field::Material),
            Topic::Coils => Some(Field::Coil),
            Topic::Machines => Some(Field::Machine),
            Topic::Calendar => Some(Field::Month),
            Topic::Products => Some(Field::Product),
            Topic::Limits => Some(Field::Limit),
            Topic::Scenarios => Some(Field::Scenario),
        }
    }

    /// Its optional figures that need no code of their own.
    pub fn plain_fields(self) -> impl Iterator<Item = Field> {
        self.fields().iter().copied().filter(|field| field.declared().by_default.is_some())
    }

    /// Its key first.
    pub fn fields(self) -> &'static [Field] {
        &FIELDS[self as usize]
    }
}

impl Field {
    /// What a row of Limits may be.
    pub const LIMITS: [Field; 4] = [Field::ShearHours, Field::WorkingDays, Field::Store, Field::Deliveries];

    pub fn declared(self) -> &'static Declaration {
        &list::DECLARATIONS[self as usize]
    }

    pub const fn name(self) -> Text {
        list::DECLARATIONS[self as usize].name
    }

    /// Without its unit.
    pub fn bare_name(self, language: Language) -> &'static str {
        let name = self.name().get(language);
        // In Russian, only its unit tells safety days from safety stock.
        if self.measure() == Measure::Days { name } else { name.split(" (").next().unwrap_or_default() }
    }

    pub fn measure(self) -> Measure {
        self.declared().measure
    }

    pub fn is_on(self, topic: Topic) -> bool {
        self.declared().read_on.contains(&topic) || self.hint(topic).is_some()
    }

    /// What the template says of it on this table. None where the template leaves it out.
    pub fn hint(self, topic: Topic) -> Option<Text> {
        self.declared().hints.iter().flatten().find(|(own, _)| *own == topic).map(|(_, hint)| *hint)
    }

    pub fn guesses(self) -> impl Iterator<Item = &'static Guess> {
        self.declared().guesses.iter().flatten()
    }

    pub fn is_date(self) -> bool {
        matches!(self, Field::Month | Field::DueDate | Field::Date | Field::OrderDate | Field::From | Field::Until)
    }

    /// Whether it names what a row is about.
    pub fn is_code(self) -> bool {
        matches!(self, Field::Part | Field::Product | Field::Material | Field::Pattern)
    }

    /// Whether it bounds what the shop can cut.
    pub fn is_limit(self) -> bool {
        use Field::*;
        matches!(self, MostKnives | Widest | Thinnest | Thickest | HeaviestCoil | MachineHours)
            || matches!(self, MostStrips | ShortestRun | ShearHours | HoursPerDay | WorkingDays | Store | SheetsInStore)
    }

    pub fn may_be_negative(self) -> bool {
        matches!(self.declared().accepts, Accepts::Balance | Accepts::Change)
    }
}

/// Without its unit, as the workbook may have another.
impl Say for Field {
    fn say(&self, language: Language) -> String {
        self.bare_name(language).to_owned()
    }
}

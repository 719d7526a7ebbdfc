//! The tabs that cutplan writes.

use crate::text::{Language, Text, guide, names, report, status};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::report) enum Tab {
    Summary,
    CuttingPlan,
    Layouts,
    Carryover,
    Stock,
    Metal,
    Economics,
    Alternatives,
    Patterns,
    Prices,
    Parts,
    Checks,
    /// The one tab of another workbook, or a tab of the template.
    Problems,
    Index,
    Guide,
}

impl Tab {
    /// The result's tabs, in their order. That is the order above too, as a formula finds a tab by its number.
    pub const REPORT: [Tab; 12] = {
        use Tab::*;
        [
            Summary,
            CuttingPlan,
            Layouts,
            Carryover,
            Stock,
            Metal,
            Economics,
            Alternatives,
            Patterns,
            Prices,
            Parts,
            Checks,
        ]
    };

    pub fn name(self) -> Text {
        match self {
            Tab::Summary => report::SUMMARY,
            Tab::CuttingPlan => report::CUTTING_PLAN,
            Tab::Layouts => report::LAYOUTS,
            Tab::Carryover => report::CARRYOVER,
            Tab::Stock => report::STOCK,
            Tab::Metal => report::METAL,
            Tab::Economics => report::ECONOMICS,
            Tab::Alternatives => report::ALTERNATIVES,
            Tab::Patterns => names::PATTERNS,
            Tab::Prices => report::PRICES,
            Tab::Parts => names::PARTS,
            Tab::Checks => report::CHECKS,
            Tab::Problems => status::PROBLEMS,
            Tab::Index => status::INDEX,
            Tab::Guide => guide::GUIDE,
        }
    }

    /// As it stands before an address.
    pub fn reference(self, language: Language) -> String {
        let name = self.name().get(language);
        if name.contains(' ') { format!("'{name}'!") } else { format!("{name}!") }
    }
}

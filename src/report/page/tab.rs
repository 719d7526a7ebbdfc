//! The list of the tabs that cutplan writes, each with its name and its line in Summary's table of contents.

use crate::text::{Language, Text, books, coils, days, guide, names, report, rounds, shop, status, supply};

struct Declaration {
    tab: Tab,
    name: Text,
    description: Text,
}

/// Declares the enum [`Tab`] and the list [`TABS`] together, so that they have the same order.
macro_rules! tabs {
    ($($tab:ident: $name:path, $description:path;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(in crate::report) enum Tab { $($tab),* }

        const TABS: &[Declaration] = &[$(Declaration { tab: Tab::$tab, name: $name, description: $description }),*];
    };
}

// A result has its tabs in this order.
tabs! {
    Summary: report::SUMMARY, report::BLANK;
    Schedule: days::SCHEDULE, days::SCHEDULE_HOLDS;
    Cards: shop::CARDS, shop::CARDS_HOLDS;
    Tags: shop::TAGS, shop::TAGS_HOLDS;
    Changes: rounds::CHANGES, rounds::CHANGES_HOLDS;
    Purchases: supply::PURCHASES, supply::PURCHASES_HOLDS;
    CuttingPlan: report::CUTTING_PLAN, report::CUTTING_PLAN_HOLDS;
    Stock: report::STOCK, report::STOCK_HOLDS;
    Year: books::YEAR, books::YEAR_HOLDS;

    // The working.
    Cuts: names::CUTS, rounds::CUTS_HOLDS;
    Limits: names::LIMITS, shop::LIMITS_HOLDS;
    Layouts: report::LAYOUTS, report::LAYOUTS_HOLDS;
    Offcuts: shop::OFFCUTS, shop::OFFCUTS_HOLDS;
    Carryover: report::CARRYOVER, report::CARRYOVER_HOLDS;
    Orders: supply::ORDERS, supply::ORDERS_HOLDS;
    Metal: report::METAL, report::METAL_HOLDS;
    Slits: coils::SLITS, coils::SLITS_HOLDS;
    Supply: supply::SUPPLY, supply::SUPPLY_HOLDS;
    Economics: report::ECONOMICS, report::ECONOMICS_HOLDS;
    Books: books::BOOKS, books::BOOKS_HOLDS;
    Actuals: rounds::ACTUALS, rounds::ACTUALS_HOLDS;
    Scenarios: names::SCENARIOS, rounds::SCENARIOS_HOLDS;
    Alternatives: report::ALTERNATIVES, report::ALTERNATIVES_HOLDS;
    Patterns: names::PATTERNS, report::PATTERNS_HOLDS;
    Prices: report::PRICES, report::PRICES_HOLDS;
    Parts: names::PARTS, report::PARTS_HOLDS;
    Checks: report::CHECKS, report::CHECKS_HOLDS;

    // These belong to other workbooks than the result.
    Problems: status::PROBLEMS, report::BLANK;
    Index: status::INDEX, report::BLANK;
    Guide: guide::GUIDE, report::BLANK;
}

/// Whom a tab is for, which its colour shows.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::report) enum Audience {
    Everyone,
    Shop,
    Buyer,
    Office,
    /// Whoever traces a figure.
    Auditor,
}

impl Tab {
    pub fn audience(self) -> Audience {
        match self {
            Tab::Summary | Tab::Problems | Tab::Index | Tab::Guide => Audience::Everyone,
            Tab::Schedule | Tab::Cards | Tab::Tags | Tab::Changes => Audience::Shop,
            Tab::Purchases => Audience::Buyer,
            Tab::CuttingPlan | Tab::Stock | Tab::Year => Audience::Office,
            _ => Audience::Auditor,
        }
    }

    pub fn numbered(number: usize) -> Option<Tab> {
        TABS.get(number).map(|declaration| declaration.tab)
    }

    pub fn name(self) -> Text {
        TABS[self as usize].name
    }

    /// What the tab holds, for the table of contents.
    pub fn description(self) -> Text {
        TABS[self as usize].description
    }

    /// Its name as it stands before an address, such as `Stock!` or `'Cutting plan'!`.
    pub fn reference(self, language: Language) -> String {
        let name = self.name().get(language);
        if name.contains(' ') { format!("'{name}'!") } else { format!("{name}!") }
    }
}

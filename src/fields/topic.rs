//! The tables that a workbook may hold.

use crate::text::{Text, names};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Topic {
    Settings,
    Parts,
    Needs,
    Patterns,
    Materials,
    Stock,
    Limits,
    Cuts,
    Scenarios,
    Products,
    Lots,
    Purchases,
    Calendar,
}

impl Topic {
    pub const ALL: [Topic; 13] = [
        Topic::Settings,
        Topic::Parts,
        Topic::Needs,
        Topic::Patterns,
        Topic::Materials,
        Topic::Stock,
        Topic::Limits,
        Topic::Cuts,
        Topic::Scenarios,
        Topic::Products,
        Topic::Lots,
        Topic::Purchases,
        Topic::Calendar,
    ];

    pub fn name(self) -> Text {
        match self {
            Topic::Settings => names::SETTINGS,
            Topic::Parts => names::PARTS,
            Topic::Needs => names::NEEDS,
            Topic::Patterns => names::PATTERNS,
            Topic::Materials => names::MATERIALS,
            Topic::Stock => names::STOCK,
            Topic::Limits => names::LIMITS,
            Topic::Cuts => names::CUTS,
            Topic::Scenarios => names::SCENARIOS,
            Topic::Products => names::PRODUCTS,
            Topic::Lots => names::LOTS,
            Topic::Purchases => names::PURCHASE_ORDERS,
            Topic::Calendar => names::CALENDAR,
        }
    }

    /// Other names of its tab, in lower case and without spaces.
    pub fn synonyms(self) -> &'static str {
        match self {
            Topic::Settings => "setting|parameters|options|config|configuration|setup|настройки|параметр",
            Topic::Parts => "part|partlist|partslist|items|components|blanks|деталь|заготовки|номенклатура",
            Topic::Needs => "need|demand|demands|requirements|monthlyneeds|orders|потребности|спрос|заказы|программа",
            Topic::Patterns => "pattern|cuttingpatterns|layouts|раскрой|картыраскроя|вариантыраскроя|способыраскроя",
            Topic::Materials => "material|sheets|материал|листы",
            Topic::Stock => "stock|stocks|inventory|onhand|stockonhand|остатки|запасы|запас|склад|остаткинаскладе",
            Topic::Limits => "limit|capacity|ограничение|лимиты",
            Topic::Cuts => "cut",
            Topic::Lots => "sheetstock|metalstock|lots|остаткиметалла",
            Topic::Purchases => "pos|openpos|steelorders|deliveries|поставки",
            Topic::Calendar => "workscalendar|workingdays|производственныйкалендарь",
            Topic::Products => "bom|boms|billofmaterials|billsofmaterials|structure|состав|спецификация|спецификации",
            Topic::Scenarios => "scenario|whatif|сценарий",
        }
    }

    /// Whether a job cannot be planned without it.
    pub fn is_required(self) -> bool {
        matches!(self, Topic::Settings | Topic::Parts | Topic::Needs)
    }

    pub fn is_stock(self) -> bool {
        matches!(self, Topic::Stock | Topic::Lots)
    }

    /// Release 1.1.0 passed such a tab over, so it must not get a workbook refused.
    pub fn is_newer(self) -> bool {
        self as usize > Topic::Scenarios as usize
    }

    pub fn lists_orders(self) -> bool {
        matches!(self, Topic::Needs | Topic::Purchases)
    }
}

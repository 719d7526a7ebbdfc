//! The tables that a workbook may hold, each declared once.

use crate::text::{Text, coils, names};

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
    Coils,
    Machines,
}

/// The release that first read a table. Earlier ones passed such a tab over, and planned the workbook without it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Release {
    V1_0,
    V1_1,
    V1_2,
    V1_3,
}

struct Declaration {
    name: Text,
    since: Release,
    /// Other names of its tab, in lower case and without spaces.
    synonyms: &'static str,
}

impl Topic {
    pub const ALL: [Topic; 15] = [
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
        Topic::Coils,
        Topic::Machines,
    ];

    fn declared(self) -> Declaration {
        match self {
            Topic::Settings => Declaration {
                name: names::SETTINGS,
                since: Release::V1_0,
                synonyms: "setting|parameters|options|config|configuration|setup|настройки|параметр",
            },
            Topic::Parts => Declaration {
                name: names::PARTS,
                since: Release::V1_0,
                synonyms: "part|partlist|partslist|items|components|blanks|деталь|заготовки|номенклатура",
            },
            Topic::Needs => Declaration {
                name: names::NEEDS,
                since: Release::V1_0,
                synonyms: "need|demand|demands|requirements|monthlyneeds|orders|потребности|спрос|заказы|программа",
            },
            Topic::Patterns => Declaration {
                name: names::PATTERNS,
                since: Release::V1_0,
                synonyms: "pattern|cuttingpatterns|layouts|раскрой|картыраскроя|вариантыраскроя|способыраскроя",
            },
            Topic::Materials => {
                Declaration {
                    name: names::MATERIALS, since: Release::V1_0, synonyms: "material|sheets|материал|листы"
                }
            }
            Topic::Stock => Declaration {
                name: names::STOCK,
                since: Release::V1_1,
                synonyms: "stock|stocks|inventory|onhand|stockonhand|остатки|запасы|запас|склад|остаткинаскладе",
            },
            Topic::Limits => {
                Declaration {
                    name: names::LIMITS, since: Release::V1_1, synonyms: "limit|capacity|ограничение|лимиты"
                }
            }
            Topic::Cuts => Declaration { name: names::CUTS, since: Release::V1_1, synonyms: "cut" },
            Topic::Scenarios => {
                Declaration {
                    name: names::SCENARIOS, since: Release::V1_1, synonyms: "scenario|whatif|сценарий"
                }
            }
            Topic::Products => Declaration {
                name: names::PRODUCTS,
                since: Release::V1_2,
                synonyms: "bom|boms|billofmaterials|billsofmaterials|structure|состав|спецификация|спецификации",
            },
            Topic::Lots => Declaration {
                name: names::LOTS,
                since: Release::V1_2,
                synonyms: "sheetstock|metalstock|lots|остаткиметалла",
            },
            Topic::Purchases => Declaration {
                name: names::PURCHASE_ORDERS,
                since: Release::V1_2,
                synonyms: "pos|openpos|steelorders|deliveries|поставки",
            },
            Topic::Calendar => Declaration {
                name: names::CALENDAR,
                since: Release::V1_2,
                synonyms: "workscalendar|workingdays|holidays|daysoff|производственныйкалендарь|праздники|нерабочиедни",
            },
            Topic::Coils => Declaration {
                name: coils::COILS,
                since: Release::V1_3,
                synonyms: "coil|coilstock|coillist|coilsinstore|coilinventory|рулон|остаткирулонов|складрулонов",
            },
            Topic::Machines => Declaration {
                name: coils::MACHINES,
                since: Release::V1_3,
                synonyms: "machine|slitters|shears|станки|станок",
            },
        }
    }

    pub fn name(self) -> Text {
        self.declared().name
    }

    pub fn since(self) -> Release {
        self.declared().since
    }

    pub fn synonyms(self) -> &'static str {
        self.declared().synonyms
    }

    /// Whether a job cannot be planned without it.
    pub fn is_required(self) -> bool {
        matches!(self, Topic::Settings | Topic::Parts | Topic::Needs)
    }

    pub fn is_stock(self) -> bool {
        matches!(self, Topic::Stock | Topic::Lots)
    }

    pub fn lists_orders(self) -> bool {
        matches!(self, Topic::Needs | Topic::Purchases)
    }
}

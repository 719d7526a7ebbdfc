//! Finding each table among a workbook's tabs: by the tab's name, or else by its headings.

use super::grid::Grid;
use super::words::{folded, is_among};
use crate::problem::{Place, Problems};
use crate::text::{Language, Text, faults, names};

/// One of the five tabs of the input.
pub(super) struct Tab {
    pub name: Text,
    /// Other names, in folded form.
    synonyms: &'static str,
}

pub(super) const SETTINGS: Tab = Tab {
    name: names::SETTINGS,
    synonyms: "setting|parameters|options|config|configuration|setup|настройки|параметр",
};
pub(super) const PARTS: Tab = Tab {
    name: names::PARTS,
    synonyms: "part|partlist|partslist|items|components|blanks|деталь|заготовки|номенклатура",
};
pub(super) const NEEDS: Tab = Tab {
    name: names::NEEDS,
    synonyms: "need|demand|demands|requirements|monthlyneeds|orders|потребности|спрос|заказы|программа",
};
pub(super) const PATTERNS: Tab = Tab {
    name: names::PATTERNS,
    synonyms: "pattern|cuttingpatterns|layouts|раскрой|картыраскроя|вариантыраскроя|способыраскроя",
};
pub(super) const MATERIALS: Tab =
    Tab { name: names::MATERIALS, synonyms: "material|sheets|материал|листы" };

impl Tab {
    fn is_own_name(&self, grid: &Grid) -> bool {
        Language::ALL.iter().any(|&language| folded(self.name.get(language)) == folded(&grid.name))
    }

    pub fn is_named(&self, grid: &Grid) -> bool {
        self.is_own_name(grid) || is_among(&folded(&grid.name), self.synonyms)
    }

    /// The one grid that is this tab. `looks_right` tells whether a grid has this tab's headings.
    pub fn find<'a>(
        &self,
        grids: &'a [Grid],
        looks_right: impl Fn(&Grid) -> bool,
        problems: &mut Problems,
    ) -> Option<&'a Grid> {
        let is_another = |grid| [SETTINGS, PARTS, NEEDS, PATTERNS, MATERIALS].iter().any(|tab| tab.is_own_name(grid));
        // The tab's own name counts whatever it holds, so that its mistakes are reported there.
        let rank = |grid: &'a Grid| match (self.is_own_name(grid), self.is_named(grid)) {
            (true, _) => Some((3, !grid.hidden)),
            (_, true) if looks_right(grid) => Some((2, !grid.hidden)),
            _ if !is_another(grid) && looks_right(grid) => Some((1, !grid.hidden)),
            _ => None,
        };
        let mut candidates: Vec<_> = grids.iter().filter_map(|grid| Some((rank(grid)?, grid))).collect();
        candidates.sort_by_key(|(rank, _)| std::cmp::Reverse(*rank));
        let (&(best, found), others) = candidates.split_first()?;
        for &(rank, other) in others {
            if rank == best {
                problems.error(Place::tab(&other.name), faults::TAB_AMBIGUOUS, &[&self.name, &found.name]);
            } else if !other.hidden {
                problems.warning(Place::tab(&other.name), faults::TAB_PASSED_OVER, &[&self.name, &found.name]);
            }
        }
        if let Some(failure) = &found.failure {
            problems.error(Place::tab(&found.name), faults::TAB_UNREADABLE, &[failure]);
        }
        Some(found)
    }
}

//! The cells of the tabs that hold the working, for the tabs that check it and sum it up.

use super::carryover::CarryoverTab;
use super::closing::ClosingCells;
use super::cutting::CuttingTab;
use super::economics::EconomicsTab;
use super::metal::MetalTab;
use super::parts::PartsTab;
use super::stock::StockTab;
use super::supply::SheetsBought;
use super::today::TodayCells;
use super::usage::UsageTotals;
use crate::report::page::Cell;

pub(super) struct TabCells {
    pub parts: PartsTab,
    pub usage: UsageTotals,
    pub cutting: CuttingTab,
    pub carryover: CarryoverTab,
    pub stock: StockTab,
    pub today: TodayCells,
    pub closing: ClosingCells,
    pub metal: MetalTab,
    /// The waste avoided, as the foot of the Metal tab arrives at it.
    pub waste_avoided: Cell,
    pub bought: SheetsBought,
    pub economics: EconomicsTab,
}

//! From a tab's cells to plain tables.

pub(super) mod blocks;

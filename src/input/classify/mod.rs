//! What each table is.

pub(super) mod claims;
pub(super) mod looks;

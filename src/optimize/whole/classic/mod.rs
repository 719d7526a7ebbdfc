//! What serves only the classic cutting-stock problem and its near kin: a job of one month, or one
//! in which time costs nothing.
//!
//! Such a job has no stock to weigh, so the general searches have little to work with. In return it
//! has structure that they cannot use:
//!
//! - `counting` rounds a bound to a whole number of sheets.
//! - `proof` tries every way to cut a job of few sheets.
//! - `rebuild` lays out long runs to measure, to save sheets and set-ups.

pub(super) mod counting;
pub(super) mod proof;
pub(super) mod rebuild;

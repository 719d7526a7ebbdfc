//! Plans the shearing of steel sheets month by month, weighing the metal that mixed patterns save
//! against the money that they tie up in stock. The model is V. V. Titov's (1972).
//!
//! [`plan()`] reads a workbook of parts, patterns and needs and writes a workbook of plans;
//! [`check`] only reads. Neither panics or returns an error: the [`Outcome`] says what happened,
//! and [`Outcome::to_json`] gives every figure.
//!
//! ```
//! let folder = tempfile::tempdir()?;
//! let result = folder.path().join("worked-example.plan.xlsx");
//!
//! let outcome = cutplan::plan("samples/worked-example.xlsx", &result, &cutplan::Options::default());
//!
//! assert_eq!(outcome.status(), cutplan::Status::Ok, "{:?}", outcome.messages());
//! assert!((outcome.gain().unwrap() - 181.475).abs() < 1e-9);
//! assert!(result.exists());
//! # Ok::<(), std::io::Error>(())
//! ```

#![warn(missing_docs)]

mod account;
mod cli;
mod fields;
mod files;
mod forms;
mod inbox;
mod input;
mod job;
mod journal;
mod ledger;
mod optimize;
mod outcome;
mod pipeline;
mod plan;
mod plant;
mod problem;
mod question;
mod report;
mod schedule;
#[cfg(test)]
mod testing;
mod text;

pub use cli::run_command_line;
pub use outcome::{Outcome, Status};
pub use pipeline::{Options, check, plan};
pub use text::Language;

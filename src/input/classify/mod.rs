//! What each table is, judged from its headings and its values together.
//!
//! 1. [`known`] finds the codes of the parts and the materials, and so the columns that hold them.
//! 2. [`kinds`] declares each kind of table once: how its headings are found, and what is evidence of it.
//! 3. A [`Candidate`] is one table with that evidence weighed, for every kind.
//! 4. [`claims`] ranks the candidates for one kind, and [`tables`] gives each kind its table.
//! 5. [`columns`] corrects the meaning of their columns by the values.
//! 6. [`unread`] asks about the rest, by their [`looks`].

mod candidate;
mod claims;
mod columns;
mod kinds;
mod known;
mod looks;
mod patterns;
mod references;
mod settings;
mod tables;
mod unread;

pub(super) use candidate::{Candidate, topic_of};
pub(super) use kinds::{LOT_AMOUNTS, ORDER_DATES, ORDER_QUANTITIES, PURCHASE_AMOUNTS, PURCHASE_DATES};
pub(super) use known::KnownCodes;
pub(super) use patterns::has_one_row_each;
pub(super) use settings::settings_in;
pub(super) use tables::{Tables, tab_names};
pub(super) use unread::{account_for_unread, warn_of_astray};

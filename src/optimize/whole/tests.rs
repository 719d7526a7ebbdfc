//! What the tests of the searches' moves share.

use super::ranking::{Ranking, rank};
use crate::optimize::group::Group;

/// Of every listed and factory pattern, all as likely.
pub(super) fn even_ranking(group: &Group) -> Ranking {
    rank(group, &[&group.listed[..], &group.factories].concat(), |_, shortfalls| shortfalls.fill(0.0))
}

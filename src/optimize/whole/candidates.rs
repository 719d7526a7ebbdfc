//! The patterns that a search chooses among.

use super::layouts;
use super::search::Search;
use crate::optimize::ideal::{Policy, Relaxation};
use crate::optimize::params::Step;
use crate::optimize::pattern::Pattern;
use std::sync::Arc;

/// These patterns, the listed ones, the ideal plan's, and layouts like them. In the order of their sources.
pub(super) fn candidates(search: &Search, mut patterns: Vec<Arc<Pattern>>) -> Vec<Arc<Pattern>> {
    let (group, ideal) = (search.group, search.ideal);
    patterns.extend(group.listed.iter().chain(ideal.plan.iter().map(|activity| &activity.column.pattern)).cloned());
    patterns
        .extend(group.factories.iter().filter(|_| group.may_cut_factory_early() || group.set_ups.matter()).cloned());
    if group.generates() && group.params.has(Step::ThinnedLayouts) {
        patterns.extend(layouts::thinned(group, &patterns));
    }
    if group.generates() && group.params.has(Step::PerturbedLayouts) {
        patterns.extend(layouts::near_best(&Relaxation::new(group, Policy::Ideal), &ideal.prices, search.clock));
    }
    patterns.sort_by(|one, other| one.key.cmp(&other.key));
    patterns.dedup_by(|one, other| one.key == other.key);
    patterns
}

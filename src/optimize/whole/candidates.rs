//! The patterns that a search chooses among, where it cannot have every layout.

use super::layouts;
use super::search::Search;
use crate::optimize::ideal::{Policy, Relaxation};
use crate::optimize::params::Step;
use crate::optimize::pattern::{Pattern, sorted_by_key};
use std::sync::Arc;

/// These patterns, the listed ones, the ideal plan's, and layouts like them. Each once, in the order of their keys.
pub(super) fn candidates(search: &Search, mut patterns: Vec<Arc<Pattern>>) -> Vec<Arc<Pattern>> {
    let group = search.group;
    patterns.extend_from_slice(&group.listed);
    patterns.extend(search.ideal.plan.iter().map(|activity| activity.column.pattern.clone()));

    // Otherwise factory sheets are only ever top-ups, which need no choosing.
    if group.may_cut_factory_early() || group.set_ups.matter() {
        patterns.extend_from_slice(&group.factories);
    }
    if group.generates() && group.params.has(Step::ThinnedLayouts) {
        patterns.extend(layouts::thinned(group, &patterns));
    }
    if group.generates() && group.params.has(Step::PerturbedLayouts) {
        patterns.extend(layouts::near_best(&Relaxation::new(group, Policy::Ideal), &search.ideal.prices, search.clock));
    }
    sorted_by_key(&patterns)
}

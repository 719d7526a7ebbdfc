//! Splits a plant into groups of parts that share no pattern, grade or limit.
//!
//! Nothing that one group does bears on another, so each is solved alone and on its own core. The
//! groups are the connected components of the parts, found by union–find. `members` holds what belongs
//! to one, and `builder` turns that into a [`Group`].

mod builder;
mod coils;
mod members;

use super::Params;
use super::firm::Firm;
use super::group::Group;
use super::resources::{self, Resource};
use crate::plan;
use crate::plant::{PartId, Plant};
use builder::Builder;
use members::Members;
use std::collections::BTreeMap;

pub(super) fn split(plant: &Plant, firm: &Firm, params: &Params) -> Vec<Group> {
    let resources = resources::list(plant);
    let taken = plan::loads(plant, &firm.plan);
    let mut groups = Vec::new();
    for members in components(plant, Members::of_plant(plant, firm), &resources) {
        let limits = members.limits(plant, &resources, &taken);
        groups.push(Builder::new(plant, &members, firm, limits).into_group(params));
    }
    groups
}

/// Deals the whole plant's members out to their groups, which come in the order of their first parts.
fn components(plant: &Plant, all: Members, resources: &[Resource]) -> Vec<Members> {
    // Parts are tied by a pattern that yields them both, a format that takes them both, or a limit.
    let mut sets = DisjointSets::new(plant.parts.len());
    for &pattern in &all.patterns {
        sets.join(plant[pattern].yields.iter().map(|output| output.part));
    }
    for format in &all.formats {
        sets.join(format.parts.iter().copied());
    }
    for resource in resources {
        if resource.limit.is_some() {
            sets.join(all.users_of(plant, resource));
        }
    }

    let mut components: Vec<Members> = Vec::new();
    let mut index_by_root = BTreeMap::new();
    for part in all.parts {
        let index = *index_by_root.entry(sets.root(part)).or_insert(components.len());
        if index == components.len() {
            components.push(Members::default());
        }
        components[index].parts.push(part);
    }

    // A pattern or a format goes where its first part went, and so all its parts.
    for pattern in all.patterns {
        let root = sets.root(plant[pattern].yields[0].part);
        components[index_by_root[&root]].patterns.push(pattern);
    }
    for format in all.formats {
        let root = sets.root(format.parts[0]);
        components[index_by_root[&root]].formats.push(format);
    }
    components
}

/// Union–find over the plant's parts, with path halving.
struct DisjointSets {
    parents: Vec<usize>,
}

impl DisjointSets {
    fn new(parts: usize) -> Self {
        DisjointSets { parents: (0..parts).collect() }
    }

    /// The part that stands for this one's set.
    fn root(&mut self, PartId(mut part): PartId) -> usize {
        while self.parents[part] != part {
            self.parents[part] = self.parents[self.parents[part]];
            part = self.parents[part];
        }
        part
    }

    /// Puts all these parts in one set.
    fn join(&mut self, parts: impl IntoIterator<Item = PartId>) {
        let mut parts = parts.into_iter();
        let Some(first) = parts.next() else { return };
        let common_root = self.root(first);
        for part in parts {
            let root = self.root(part);
            self.parents[root] = common_root;
        }
    }
}

//! Finding each table among a workbook's tabs: by the Mapping tab, by the tab's name, or else by its headings.

use crate::fields::{Release, Topic};
use crate::input::grid::Grid;
use crate::journal::Guess;
use crate::journal::Journal;
use crate::problem::Place;
use crate::question::Question;
use crate::text::{faults, questions};

/// How well a grid's headings match a table's.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::input) enum Confidence {
    None,
    /// Only by headings that were guessed at.
    Likely,
    Sure,
}

impl Confidence {
    pub fn only_if(self, holds: bool) -> Confidence {
        if holds { self } else { Confidence::None }
    }
}

/// A grid's claim to be a table. The fields count in their order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Claim {
    is_mapped: bool,
    has_own_name: bool,
    is_sure: bool,
    has_synonym: bool,
    is_shown: bool,
}

fn claim(topic: Topic, grid: &Grid, matches: &impl Fn(&Grid) -> Confidence) -> Option<Claim> {
    let is_mapped = grid.rules.iter().any(|rule| rule.topic() == Some(topic));
    let has_own_name = topic.owns(grid.title()) && grid.holds.is_none_or(|held| held == topic);
    // A tab's own name counts whatever it holds, so that its mistakes are reported there.
    let found = match grid.holds {
        _ if has_own_name || (is_mapped && grid.holds == Some(topic)) => Confidence::Sure,
        Some(held) => Confidence::Likely.only_if(held == topic),
        None if Topic::ALL.iter().any(|other| other.owns(grid.title())) => Confidence::None,
        None => matches(grid),
    };
    (found != Confidence::None).then(|| Claim {
        is_mapped,
        has_own_name,
        is_sure: found == Confidence::Sure,
        has_synonym: topic.goes_by(grid.title()),
        is_shown: !grid.hidden,
    })
}

pub(in crate::input) struct Finder<'f, 'a> {
    pub grids: &'f [&'a Grid],
}

impl<'a> Finder<'_, 'a> {
    /// The one grid that is this table.
    pub fn one(&self, topic: Topic, matches: impl Fn(&Grid) -> Confidence, journal: &mut Journal) -> Option<&'a Grid> {
        self.find(topic, false, matches, journal).pop()
    }

    /// The same, and every further grid that the Mapping tab adds to it.
    pub fn all(&self, topic: Topic, matches: impl Fn(&Grid) -> Confidence, journal: &mut Journal) -> Vec<&'a Grid> {
        self.find(topic, true, matches, journal)
    }

    fn find(
        &self,
        topic: Topic,
        adds_up: bool,
        matches: impl Fn(&Grid) -> Confidence,
        journal: &mut Journal,
    ) -> Vec<&'a Grid> {
        let claims = self.grids.iter().filter_map(|&grid| Some((claim(topic, grid, &matches)?, grid)));
        let (mut added, mut claims): (Vec<_>, Vec<_>) = claims.partition(|(claim, _)| adds_up && claim.is_mapped);
        claims.sort_by_key(|(claim, _)| std::cmp::Reverse(*claim));
        // A tab that is said to be added needs another to be added to.
        let all_join = added.iter().all(|(_, grid)| grid.tab_rules().any(|rule| rule.combine.is_some()));
        // Without the Cuts tab, the plan would cut past months again, so it is never given up.
        let is_newer = topic.since() > Release::V1_0 && topic != Topic::Cuts;
        let is_taken = |(claim, grid): &&(Claim, &Grid)| match added.is_empty() {
            true => {
                (claim.is_sure && !is_newer)
                    || topic.is_required()
                    || journal.allows(Guess::Meaning(Place::tab(&grid.name)))
            }
            false => claim.has_own_name || claim.has_synonym || (claim.is_sure && all_join),
        };
        // An optional table that two tabs may be is neither's, and both are asked about.
        let is_tie = |(best, _): &&(Claim, &Grid)| {
            !best.is_sure && topic.since() >= Release::V1_2 && claims.get(1).is_some_and(|(next, _)| next == best)
        };
        if let Some(&(best, found)) = claims.first().filter(|first| !is_tie(first)).filter(is_taken) {
            for (_, other) in claims[1..].iter().filter(|(claim, _)| *claim == best) {
                let about = |grid| Question::of_tab(grid, questions::WHAT_TAB).offering_topics(&[topic], false);
                journal.also_ask(about(found));
                journal.insist(
                    about(other).offering_topics(&[], true),
                    faults::TAB_AMBIGUOUS,
                    &[&topic.name(), &found.name],
                );
            }
            added.insert(0, (best, found));
        }
        for (_, grid) in added.iter().filter(|(_, grid)| grid.is_damaged) {
            journal.error(Place::tab(&grid.name), faults::TAB_UNREADABLE, &[]);
        }
        added.into_iter().map(|(_, grid)| grid).collect()
    }
}

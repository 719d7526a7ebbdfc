//! Ranking the candidates for one kind of table: by an answer, by the tab's name, and by the evidence.

use super::candidate::Candidate;
use crate::fields::{Field, Release, Topic};
use crate::input::table::Confidence;
use crate::journal::{Guess, Journal};
use crate::problem::Place;
use crate::question::Question;
use crate::text::{faults, questions};
use std::cmp::Reverse;

/// The fields count in their order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Strength {
    is_mapped: bool,
    has_own_name: bool,
    has_no_other_use: bool,
    is_sure: bool,
    has_synonym: bool,
    is_shown: bool,
}

struct Claim<'a> {
    candidate: &'a Candidate<'a>,
    strength: Strength,
}

/// The candidates that are this kind of table. Only needs, bills and settings can have more than one.
///
/// One that `is_free` turns down still counts where its name or an answer says that it is this kind.
pub(super) fn settle<'a>(
    topic: Topic,
    candidates: &[&'a Candidate<'a>],
    is_free: impl Fn(&Candidate) -> bool,
    journal: &mut Journal,
) -> Vec<&'a Candidate<'a>> {
    let adds_up = matches!(topic, Topic::Needs | Topic::Settings | Topic::Products);
    let claims = candidates.iter().filter_map(|candidate| claim(topic, candidate, is_free(candidate)));
    let (mut taken, mut rivals): (Vec<Claim>, Vec<Claim>) =
        claims.partition(|claim| adds_up && claim.strength.is_mapped);
    rivals.sort_by_key(|claim| Reverse(claim.strength));

    if !rivals.is_empty() && is_best_taken(topic, &rivals, &taken, journal) {
        let best = rivals.remove(0);
        for rival in rivals.iter().filter(|rival| rival.strength == best.strength) {
            ask_which(topic, &best, rival, journal);
        }
        taken.insert(0, best);
    }
    for claim in taken.iter().filter(|claim| claim.candidate.grid.is_damaged) {
        journal.error(Place::tab(&claim.candidate.grid.name), faults::TAB_UNREADABLE, &[]);
    }
    taken.into_iter().map(|claim| claim.candidate).collect()
}

fn claim<'a>(topic: Topic, candidate: &'a Candidate<'a>, is_free: bool) -> Option<Claim<'a>> {
    let grid = candidate.grid;
    let is_mapped = grid.rules.iter().any(|rule| rule.topic() == Some(topic));
    let has_own_name = topic.owns(grid.title()) && grid.holds.is_none_or(|held| held == topic);

    // A tab's own name counts whatever it holds, so that its mistakes are reported there.
    let confidence = if has_own_name || (is_mapped && grid.holds == Some(topic)) {
        Confidence::Sure
    } else if let Some(held) = grid.holds {
        Confidence::Likely.only_if(held == topic)
    } else if !is_free || Topic::ALL.iter().any(|other| other.owns(grid.title())) {
        Confidence::None
    } else {
        candidate.confidence_beside_rivals(topic)
    };
    if confidence == Confidence::None {
        return None;
    }
    let strength = Strength {
        is_mapped,
        has_own_name,
        // Of two tabs with dates and quantities, one may be a list of stock.
        has_no_other_use: topic != Topic::Needs
            || has_own_name
            || is_mapped
            || Topic::Needs.goes_by(grid.title())
            || !is_list_of_stock(candidate),
        is_sure: confidence == Confidence::Sure,
        has_synonym: topic.goes_by(grid.title()),
        is_shown: !grid.hidden,
    };
    Some(Claim { candidate, strength })
}

fn is_list_of_stock(candidate: &Candidate) -> bool {
    candidate.looks_like(Topic::Stock)
        && candidate
            .table(Topic::Needs)
            .is_some_and(|table| table.is_list() && !table.has_any(&[Field::DueDate, Field::Month, Field::Movement]))
}

/// Whether the first of `rivals` is read, beside the tables that answers have `added`.
fn is_best_taken(topic: Topic, rivals: &[Claim], added: &[Claim], journal: &mut Journal) -> bool {
    let best = rivals[0].strength;

    // An optional table that two tabs may be is neither's, and both are asked about.
    let is_tie = rivals.get(1).is_some_and(|next| next.strength == best);
    if is_tie && !best.is_sure && topic.since() >= Release::V1_2 {
        return false;
    }

    if !added.is_empty() {
        // A tab that is said to be added needs another to be added to.
        let all_are_added =
            added.iter().all(|claim| claim.candidate.grid.tab_rules().any(|rule| rule.combine.is_some()));
        return best.has_own_name || best.has_synonym || (best.is_sure && all_are_added);
    }

    // A workbook that was planned without a newer table must still be, so reading that table is a guess.
    // The Cuts tab is an exception: without it, the plan would cut past months again. And no earlier workbook had coils.
    let cannot_be_given_up = topic.since() == Release::V1_0 || matches!(topic, Topic::Cuts | Topic::Coils);
    topic.is_required()
        || (best.is_sure && cannot_be_given_up)
        || journal.allows(Guess::of_tab(topic, &rivals[0].candidate.grid.name))
}

fn ask_which(topic: Topic, best: &Claim, rival: &Claim, journal: &mut Journal) {
    let about =
        |claim: &Claim| Question::of_tab(claim.candidate.grid, questions::WHAT_TAB).offering_topics(&[topic], false);
    journal.also_ask(about(best));
    let question = about(rival).offering_topics(&[], true);
    journal.insist(question, faults::TAB_AMBIGUOUS, &[&topic.name(), &best.candidate.grid.name]);
}

//! The runs that get cards and tags, month by month. The first month's are in the order of the schedule.

use super::context::Context;
use crate::plan::{self, Bundle, Cut, Run, ScheduledRun};
use crate::plant::{PartId, PatternId};
use crate::text::{coils, days, shop};
use jiff::civil::Date;
use std::collections::BTreeMap;

/// Months get their cards up to about so many runs. More would be slow to open, and later rounds bring the rest.
pub(super) const MOST_CARDS: usize = 1000;

/// What is cut with one set-up.
pub(super) struct Card<'a> {
    pub run: Run,
    /// As it is shown.
    pub number: String,
    /// None for a later month.
    pub scheduled: Option<&'a ScheduledRun>,
    /// By pattern: the sheets of the run's earlier portions.
    sheets_before: BTreeMap<PatternId, f64>,
}

pub(super) struct CardList<'a> {
    /// None of them is empty. The first is there however many cards it has.
    pub months: Vec<Vec<Card<'a>>>,
    /// The first month that has runs and no cards.
    pub first_left_out: Option<usize>,
}

pub(super) fn of<'a>(context: &Context<'a>) -> CardList<'a> {
    let mut list = CardList { months: Vec::new(), first_left_out: None };
    let mut count = 0;
    for runs in context.runs.chunk_by(|one, other| one.month == other.month) {
        let cards = match &context.study.schedule {
            Some(schedule) if runs[0].month == 0 => scheduled_cards(context, &schedule.runs),
            _ => runs.iter().zip(1_usize..).map(|(run, number)| Card::later(run, number)).collect(),
        };
        count += cards.len();
        if count > MOST_CARDS && !list.months.is_empty() {
            list.first_left_out = Some(runs[0].month);
            break;
        }
        if !cards.is_empty() {
            list.months.push(cards);
        }
    }
    list
}

/// Machine by machine. What has been cut needs no card.
fn scheduled_cards<'a>(context: &Context, runs: &'a [ScheduledRun]) -> Vec<Card<'a>> {
    let mut cards = Vec::new();
    let mut sheets_so_far: BTreeMap<PatternId, f64> = BTreeMap::new();
    for scheduled in runs {
        let mut sheets_before = BTreeMap::new();
        for cut in &scheduled.run.cuts {
            let so_far = sheets_so_far.entry(cut.pattern).or_default();
            sheets_before.insert(cut.pattern, *so_far);
            *so_far += cut.sheets;
        }
        if !scheduled.is_cut {
            let number = context.run_number(scheduled);
            cards.push(Card { run: scheduled.run.clone(), number, scheduled: Some(scheduled), sheets_before });
        }
    }
    cards.sort_by_key(|card| card.run.machine);
    cards
}

impl<'a> Card<'a> {
    fn later(run: &Run, number: usize) -> Card<'a> {
        Card { run: run.clone(), number: number.to_string(), scheduled: None, sheets_before: BTreeMap::new() }
    }

    /// None where the month has no report, or is a later one.
    pub fn revision(&self, context: &Context) -> Option<usize> {
        self.scheduled.and(context.revision)
    }

    /// `count` is that of its month's cards. It is left out where a run's number says nothing of its place.
    pub fn title(&self, context: &Context, count: usize) -> String {
        let month = &context.months[self.run.month];
        let setting = self.run.setting(context.plant);
        let is_on_coil = self.run.pattern(context.plant).is_on_coil();
        if self.scheduled.is_some() && (context.revision.is_some() || context.shown_schedule.is_some()) {
            let title = if is_on_coil { days::COIL_CARD_TITLE } else { days::CARD_TITLE };
            return context.fill(title, &[month, &self.number, &setting, &self.run.sheets()]);
        }
        let title = if is_on_coil { coils::CARD_TITLE } else { shop::CARD_TITLE };
        context.fill(title, &[month, &self.number, &count, &setting, &self.run.sheets()])
    }

    /// Its dates and hours, and the revision, as far as the job has them.
    pub fn days(&self, context: &Context) -> Vec<String> {
        let mut facts = Vec::new();
        if let Some(scheduled) = self.scheduled
            && context.shown_schedule.is_some()
        {
            facts.push(context.fill(days::CARD_DAYS, &[&days::span(scheduled.start, scheduled.finish)]));
            if scheduled.minutes > 0.0 {
                facts.push(context.fill(days::CARD_HOURS, &[&((scheduled.minutes / 0.6).round() / 100.0)]));
            }
            if let Some(needed_by) = scheduled.needed_by {
                facts.push(context.fill(days::CARD_NEEDED_BY, &[&needed_by]));
            }
        }
        if let Some(revision) = self.revision(context) {
            facts.push(context.fill(days::CARD_REVISION, &[&revision]));
        }
        facts
    }

    /// Where this card's strips of a part go. Of a run that is split, the first portions serve the first months.
    pub fn bundles(&self, context: &Context, cut: &Cut, part: PartId) -> Vec<Bundle> {
        let of_run = plan::bundles(context.plant, &context.study.plan, cut, part);
        let yields = context.plant[cut.pattern].yields.iter();
        let per_sheet = yields.filter(|share| share.part == part).map(|share| share.blanks).sum::<f64>();
        let mut to_skip = per_sheet * self.sheets_before.get(&cut.pattern).copied().unwrap_or(0.0);
        let mut to_take = per_sheet * cut.sheets;

        let mut bundles = Vec::new();
        for bundle in of_run {
            let skipped = bundle.blanks.min(to_skip);
            let blanks = (bundle.blanks - skipped).min(to_take);
            to_skip -= skipped;
            to_take -= blanks;
            if blanks > 0.0 {
                let strips = bundle.strips.map(|strips| (strips * blanks / bundle.blanks).round());
                bundles.push(Bundle { strips, blanks, ..bundle });
            }
        }
        bundles
    }
}

/// A month's cuts, by the day from which their steel is there. None is for that which is there at the start.
pub(super) fn by_delivery(context: &Context, cards: &[Card]) -> BTreeMap<Option<Date>, Vec<Cut>> {
    let mut cuts: BTreeMap<Option<Date>, Vec<Cut>> = BTreeMap::new();
    for card in cards {
        for cut in &card.run.cuts {
            let from = match card.scheduled {
                Some(scheduled) if context.shown_schedule.is_some() => last_delivery(context, cut, scheduled.start),
                _ => None,
            };
            cuts.entry(from).or_default().push(*cut);
        }
    }
    cuts
}

/// Of a cut's coil or material, within the month and up to its `start`.
fn last_delivery(context: &Context, cut: &Cut, start: Date) -> Option<Date> {
    let plant = context.plant;
    let pattern = &plant[cut.pattern];
    if let Some(coil) = pattern.piece.and_then(|piece| piece.coil) {
        return plant[coil].available_from.filter(|&date| date > plant.calendar.first_day(0));
    }
    let (&date, _) = plant.days.steel.get(&pattern.material?)?.deliveries.range(..=start).next_back()?;
    Some(date)
}

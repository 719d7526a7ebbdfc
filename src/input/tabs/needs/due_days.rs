//! The days on which orders are due, for the schedule. The months' figures do not depend on them.

use super::figures::Figures;
use super::periods::Share;
use super::sums::{self, Due, Sum};
use crate::fields::Field;
use crate::input::rules::Combine;
use crate::input::table::Table;
use crate::input::tabs::calendar;
use crate::journal::Journal;
use crate::plant::{Calendar, DatedOrder};
use std::collections::{BTreeMap, BTreeSet};

/// The dated part of what is ordered of an item in a month.
pub(in crate::input::tabs) struct DueDays {
    pub item: usize,
    /// Numbered as [`Calendar::count`] does.
    pub month: usize,
    pub orders: Vec<DatedOrder>,
}

/// Where an item's figures come to more than its month's sum, they give way in this order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Claim {
    /// Orders consume a forecast.
    is_no_forecast: bool,
    /// None for a figure that has only a month.
    day: Option<usize>,
}

pub(super) fn of(
    tables: &[Table],
    figures: &Figures,
    shares: &[Share],
    totals: &BTreeMap<Due, Sum>,
    calendar: Calendar,
    journal: &mut Journal,
) -> Vec<DueDays> {
    let days = days_of_shares(tables, figures, shares, calendar, journal);
    let ways = sums::ways_to_combine(&figures.sources);

    // A later release replaces all that stands before it.
    let releases: Vec<Option<u32>> = figures.sources.iter().map(|source| source.release()).collect();
    let mut replacing: BTreeMap<Due, usize> = BTreeMap::new();
    for share in shares.iter().filter(|share| ways[share.figure.source] == Combine::Replace) {
        let source = share.figure.source;
        let latest = replacing.entry(share.due()).or_insert(source);
        if (releases[source], source) > (releases[*latest], *latest) {
            *latest = source;
        }
    }

    let mut claims: BTreeMap<Due, BTreeMap<Claim, f64>> = BTreeMap::new();
    for (share, day) in shares.iter().zip(days) {
        let source = share.figure.source;
        let is_replaced = replacing.get(&share.due()).is_some_and(|&latest| latest != source);
        if ways[source] != Combine::Subtract && !is_replaced {
            let claim = Claim { is_no_forecast: ways[source] != Combine::Larger, day };
            *claims.entry(share.due()).or_default().entry(claim).or_default() += share.figure.quantity;
        }
    }

    let mut all = Vec::new();
    for (due, claims) in claims {
        let orders = within(totals[&due].quantity, &claims);
        if !orders.is_empty() {
            all.push(DueDays { item: due.item, month: calendar.count(due.month), orders });
        }
    }
    all
}

/// The dated claims, as far as the month's `total` has room for them.
fn within(total: f64, claims: &BTreeMap<Claim, f64>) -> Vec<DatedOrder> {
    let mut room = total;
    let mut orders = Vec::new();
    for (claim, &claimed) in claims.iter().rev() {
        let quantity = claimed.min(room).max(0.0);
        room -= quantity;
        if let Some(day) = claim.day
            && quantity > 0.0
        {
            orders.push(DatedOrder { day, quantity });
        }
    }
    orders
}

/// What the dates of one table have in common.
#[derive(Default)]
struct TableDates {
    months: BTreeSet<usize>,
    months_and_days: BTreeSet<(usize, usize)>,
    has_weeks: bool,
}

impl TableDates {
    /// A spreadsheet makes a date of a typed month, and a column for each month may be headed with its last day.
    fn stand_for_months(&self, table: &Table) -> bool {
        if self.has_weeks {
            return false;
        }
        let are_all_first = self.months_and_days.iter().all(|&(_, day)| day == 1);
        let is_one_to_a_month = self.months_and_days.len() == self.months.len();
        let has_due_dates = table.is_list() && table.has_any(&[Field::DueDate, Field::Date, Field::OrderDate]);
        are_all_first || (is_one_to_a_month && !has_due_dates)
    }
}

/// By share: its day of the month, or zero for what is past due.
fn days_of_shares(
    tables: &[Table],
    figures: &Figures,
    shares: &[Share],
    calendar: Calendar,
    journal: &mut Journal,
) -> Vec<Option<usize>> {
    let mut by_mention: BTreeMap<usize, Option<usize>> = BTreeMap::new();
    let mut by_table: Vec<TableDates> = tables.iter().map(|_| TableDates::default()).collect();
    let mut days = Vec::new();
    for Share { figure, month } in shares {
        let day = match figure.span {
            None => Some(0),
            Some(span) if span.first != span.last => None,
            Some(span) => *by_mention.entry(span.first).or_insert_with(|| {
                let mention = &figures.mentions[span.first];
                let day = calendar::date_in(calendar.first_day(*month), mention, journal)?.day() as usize;
                let dates = &mut by_table[figures.sources[figure.source].table];
                dates.months.insert(*month);
                dates.months_and_days.insert((*month, day));
                dates.has_weeks |= mention.month.is_week();
                Some(day)
            }),
        };
        days.push(day);
    }

    let has_only_months: Vec<bool> =
        by_table.iter().zip(tables).map(|(dates, table)| dates.stand_for_months(table)).collect();
    for (Share { figure, .. }, day) in shares.iter().zip(&mut days) {
        if has_only_months[figures.sources[figure.source].table] && !figure.is_past_due() {
            *day = None;
        }
    }
    days
}

impl Share<'_> {
    fn due(&self) -> Due {
        Due { item: self.figure.item, month: self.month }
    }
}

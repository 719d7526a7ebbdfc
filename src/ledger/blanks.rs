//! What the last closed report hands on to the plan, and what a fresh export changes of that.

use super::period::Period;
use super::reports::Report;
use super::rounds::Rounds;
use super::workbook::Workbook;
use crate::fields::Field;
use crate::journal::Journal;
use crate::plant::books::{AsRead, BlankLine};
use crate::plant::{Part, PartId, rounded_up};
use crate::problem::Place;
use crate::text::{Language, books, faults, plain};

const MOST_PARTS_NAMED: usize = 8;

pub(super) struct Carrier<'c> {
    pub period: Period<'c>,
    pub workbook: &'c Workbook<'c>,
}

impl Carrier<'_> {
    /// Puts the books' stock in place of the workbook's.
    pub fn carry(&self, list: &mut [Part], rounds: &mut Rounds, journal: &mut Journal) {
        let Some(reports) = self.period.reports else { return };
        let due = (self.workbook.due_by)(self.period.calendar.count(self.period.first));
        let as_read = |at: usize| AsRead {
            stock: self.workbook.has_stock.then_some(list[at].opening_stock),
            count: rounds.counted[at],
            open_orders: due[at],
            all_orders: None,
        };
        let as_read: Vec<AsRead> = (0..list.len()).map(as_read).collect();
        if let Some(last) = self.period.last_closed() {
            self.start_after(last, &as_read, list, rounds, journal);
        }
        let open = self.period.open_report();
        match open.filter(|open| open.is_reopened) {
            Some(reopened) => self.start_as(reopened, list, rounds),
            None => open.into_iter().for_each(|open| self.warn_of_new_stock(open, &as_read, journal)),
        }
        rounds.reported = super::earlier_plan::reported(self.period, self.workbook);
        rounds.closed = reports.closed().map(|report| report.books.clone()).collect();
        rounds.as_read = Some(as_read);
    }

    fn part(&self, code: &str) -> Option<PartId> {
        (self.workbook.part)(code)
    }

    fn start_after(
        &self,
        last: &Report,
        as_read: &[AsRead],
        list: &mut [Part],
        rounds: &mut Rounds,
        journal: &mut Journal,
    ) {
        let (closing, first_month) = (last.books.closing(), self.period.calendar.said(self.period.first));
        let (past_due, mut owed_anew) = (self.past_due(last, list.len()), Vec::new());
        for (at, (line, closing)) in last.books.blanks.iter().zip(&closing.blanks).enumerate() {
            let Some(id) = self.part(&line.part) else {
                if closing.next.stock != 0.0 {
                    journal.warning(
                        last.place(books::BLANKS, at, Field::Part.name()),
                        faults::PART_RETIRED,
                        &[&line.part, &closing.next.stock],
                    );
                }
                continue;
            };
            let (part, now) = (&mut list[id.0], &as_read[id.0]);
            let count = now
                .count
                .filter(|_| now.count != line.as_read.count)
                .or(now.stock.filter(|&stock| stock != line.as_read.stock.unwrap_or(0.0)));
            // A count does not wipe out what is owed, and what is owed counts once.
            let counted = count.map(|count| count.max(0.0) - closing.owed.max(-count));
            (part.opening_stock, rounds.counted[id.0]) = (closing.next.stock, counted);
            if count.is_some() {
                journal.take_in(&books::COUNTED_ANEW.with(&[&first_month]));
            }
            let more = past_due[id.0] - closing.owed.max(-count.unwrap_or(0.0)) * part.good_parts();
            if more > 1e-6 {
                part.needs[0] += more;
                owed_anew.push(format!(
                    "{} ({})",
                    part.code,
                    plain(rounded_up(more / part.good_parts()), Language::English)
                ));
            }
        }
        if !owed_anew.is_empty() {
            let more = if owed_anew.len() > MOST_PARTS_NAMED { ", …" } else { "" };
            owed_anew.truncate(MOST_PARTS_NAMED);
            journal.warning(
                Place::tab(&last.name()),
                faults::PAST_DUE_OWED,
                &[&first_month, &(owed_anew.join(", ") + more)],
            );
        }
    }

    /// By part. Orders that stand as they did when their month was planned have been met since.
    fn past_due(&self, last: &Report, parts: usize) -> Vec<f64> {
        let now = (self.workbook.due_by)(last.books.month);
        let mut then = vec![0.0; parts];
        for (id, line) in last.books.blanks.iter().filter_map(|line| Some((self.part(&line.part)?, line))) {
            then[id.0] = line.as_read.open_orders;
        }
        let has_changed = |at: usize| (now[at] - then[at]).abs() > 1e-6 * (1.0 + then[at]);
        let ordered = || (0..parts).filter(|&at| then[at] > 0.0);
        let is_fresh = 2 * ordered().filter(|&at| has_changed(at)).count() >= ordered().count();
        // A list that does not say what is open may have been corrected to what was used.
        let is_open = |at: usize| match self.workbook.says_what_is_open {
            true => is_fresh || has_changed(at),
            false => is_fresh && now[at] < then[at] + 1e-6,
        };
        (0..parts).map(|at| if is_open(at) { now[at] } else { 0.0 }).collect()
    }

    /// A month that is opened again starts as it did, whatever has been pasted in since.
    fn start_as(&self, report: &Report, list: &mut [Part], rounds: &mut Rounds) {
        for (id, line) in report.books.blanks.iter().filter_map(|line| Some((self.part(&line.part)?, line))) {
            match self.period.first {
                0 => (list[id.0].opening_stock, rounds.counted[id.0]) = (line.start.stock, None),
                _ => rounds.counted[id.0] = Some(line.start.stock),
            }
        }
    }

    fn warn_of_new_stock(&self, open: &Report, as_read: &[AsRead], journal: &mut Journal) {
        let has_changed =
            |line: &BlankLine| self.part(&line.part).is_some_and(|id| as_read[id.0].stock != line.as_read.stock);
        if open.books.is_typed() && open.books.blanks.iter().any(has_changed) {
            journal.warning(
                Place::tab(&open.name()),
                faults::STOCK_CHANGED_IN_MONTH,
                &[&self.period.calendar.said(self.period.first)],
            );
        }
    }
}

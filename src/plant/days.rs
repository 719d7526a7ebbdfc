//! The first planned month, day by day: when the shop works, when blanks are needed, and when steel comes.
//!
//! The solver goes by months and sees none of this. Only the schedule does.
//!
//! Months that have no year are laid out as in [`MODEL_YEAR`]. That gives their runs an order, and no date is shown.

use super::books::CardLine;
use super::calendar::{Calendar, Start};
use super::{Machine, MachineId, MaterialForm, MaterialId, PartId, PatternId, Plant};
use jiff::ToSpan;
use jiff::civil::Date;
use std::collections::BTreeMap;

/// Its first Monday is 4 January.
pub(crate) const MODEL_YEAR: usize = 2027;

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Days {
    /// The workbook speaks of days at all, and not only of months.
    pub are_given: bool,
    pub working_days: WorkingDays,
    /// The setting, for a shear that has no figure of its own. Where there are only slitters, it is for those.
    pub hours_per_day: Option<f64>,
    /// Blanks are needed so many calendar days before their order is due.
    pub days_before_due: usize,
    /// By part and day of the month: the good parts that are ordered, directly and in products.
    pub ordered: Vec<Vec<f64>>,
    /// Any other material is there from the first day.
    pub steel: BTreeMap<MaterialId, DatedSteel>,
    /// The rest comes from the month's open report.
    pub as_of: Option<Date>,
    pub cut: BTreeMap<PatternId, Vec<ReportedCut>>,
    pub cards: Vec<CardLine>,
}

/// Sheets that have been cut. They are among the plant's firm runs.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct ReportedCut {
    pub date: Date,
    pub sheets: f64,
}

impl Days {
    /// Whether the planner has said how far the month has got.
    pub fn is_under_way(&self) -> bool {
        self.as_of.is_some() || !self.cut.is_empty()
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct WorkingDays {
    /// From Monday on. At least one day is worked.
    pub week: [bool; 7],
    /// The dates of the Calendar tab, and whether each is worked.
    pub exceptions: BTreeMap<Date, bool>,
}

/// The part of an item's orders for one month that has a day.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct DatedOrder {
    /// Of the month, from 1. Zero for what is past due.
    pub day: usize,
    pub quantity: f64,
}

/// A material of which some comes after the month has begun. In sheets, with fractions where they were given by weight.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct DatedSteel {
    pub on_first_day: f64,
    pub deliveries: BTreeMap<Date, f64>,
}

impl Default for WorkingDays {
    fn default() -> Self {
        WorkingDays { week: [true, true, true, true, true, false, false], exceptions: BTreeMap::new() }
    }
}

impl WorkingDays {
    pub fn is_worked(&self, date: Date) -> bool {
        match self.exceptions.get(&date) {
            Some(&is_worked) => is_worked,
            None => self.week[date.weekday().to_monday_zero_offset() as usize],
        }
    }

    /// The working days from this date on.
    pub fn from(&self, date: Date) -> impl Iterator<Item = Date> {
        date.series(1.day()).filter(|&date| self.is_worked(date))
    }

    /// Those of the month that begins on this date. Where it has none, its first day stands in for them.
    pub fn of_month(&self, first_day: Date) -> Vec<Date> {
        let days: Vec<Date> = self.from(first_day).take_while(|&date| date <= first_day.last_of_month()).collect();
        if days.is_empty() { vec![first_day] } else { days }
    }
}

impl Calendar {
    pub fn first_day(&self, month: usize) -> Date {
        let count = match self.start {
            Start::Dated(first) => first + month,
            Start::Named(first) => 12 * MODEL_YEAR + first + month,
            Start::Numbered(_) => 12 * MODEL_YEAR + month,
        };
        Date::new((count / 12) as i16, (count % 12 + 1) as i8, 1).unwrap_or_default()
    }
}

/// Lays a month's orders on its days.
pub(crate) struct OrderDays {
    days_before_due: usize,
    /// The days of the month, from 0, that are worked.
    worked: Vec<usize>,
    length: usize,
}

impl OrderDays {
    pub fn new(days: &Days, first_day: Date) -> OrderDays {
        let worked = days.working_days.of_month(first_day).iter().map(|date| date.day() as usize - 1).collect();
        OrderDays { days_before_due: days.days_before_due, worked, length: first_day.days_in_month() as usize }
    }

    /// By day of the month. What `dated` leaves of the month's `total` is spread evenly over the working days.
    pub fn spread(&self, dated: &[DatedOrder], total: f64) -> Vec<f64> {
        let mut by_day = vec![0.0; self.length];
        let mut undated = total;
        for order in dated {
            // What is due before the month's first working day is due on that day.
            let day = order.day.saturating_sub(1 + self.days_before_due).clamp(self.worked[0], self.length - 1);
            by_day[day] += order.quantity;
            undated -= order.quantity;
        }
        // Less than one piece is only the rounding of the dated orders.
        if undated >= 1.0 || dated.is_empty() {
            for &day in &self.worked {
                by_day[day] += undated / self.worked.len() as f64;
            }
        }
        by_day
    }
}

impl Plant {
    /// As the input gives them.
    pub fn hours_per_day(&self, machine: MachineId) -> Option<f64> {
        let is_shear = |machine: &Machine| machine.form == MaterialForm::Sheet;
        let has_setting = is_shear(&self[machine]) || !self.machines.iter().any(is_shear);
        match self[machine].hours_per_day {
            None if has_setting => self.days.hours_per_day,
            own => own,
        }
    }

    /// The days before `As of` are past, and so are those before any run that has been cut.
    pub fn first_day_to_schedule(&self) -> Date {
        let cut_on = self.days.cut.values().flatten().map(|cut| cut.date);
        cut_on.chain(self.days.as_of).fold(self.calendar.first_day(0), Date::max)
    }

    /// By part and day of the first month: the blanks that have been due so far, less the stock.
    ///
    /// Below zero, some are in hand. The reserve is no part of it, as it is there to be drawn on.
    pub fn blanks_short(&self) -> Vec<Vec<f64>> {
        let first_worked = self.days.working_days.of_month(self.calendar.first_day(0))[0].day() as usize - 1;
        self.part_ids().map(|part| self.blanks_short_of(part, first_worked)).collect()
    }

    fn blanks_short_of(&self, id: PartId, first_worked: usize) -> Vec<f64> {
        let part = &self[id];
        let ordered = &self.days.ordered[id.0];
        let used_in_month = part.needs[0] - part.reserve(0);
        let last_order = ordered.iter().rposition(|&quantity| quantity > 0.0).unwrap_or(0);
        let good_parts = part.good_parts();

        let mut short = Vec::with_capacity(ordered.len());
        let mut ordered_so_far = 0.0;
        for (day, quantity) in ordered.iter().enumerate() {
            ordered_so_far += quantity;
            let blanks = super::rounded_up(ordered_so_far / good_parts);
            let used = if day >= last_order { used_in_month } else { blanks.min(used_in_month) };
            // A backlog is due on the first working day.
            let own = used - part.opening_stock;
            short.push(if day < first_worked { own.min(0.0) } else { own });
        }
        short
    }
}

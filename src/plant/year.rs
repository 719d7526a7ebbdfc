//! The financial years that the closed and the planned months fall into.

use super::{Plant, Start};

/// The months of one year, among some that are in order.
pub(crate) struct FinancialYear {
    /// `2027`, or `2027/28` for one that does not start in January. Empty where the months have no year.
    pub name: String,
    /// Where they lie among those that were given.
    pub months: std::ops::Range<usize>,
}

/// The closed months of one financial year.
pub(crate) struct ClosedYear {
    pub name: String,
    pub months: usize,
    pub gain: f64,
}

impl Plant {
    pub fn closed_years(&self) -> Vec<ClosedYear> {
        let closed = self.history.closed();
        let months: Vec<usize> = closed.iter().map(|figures| figures.month).collect();
        let mut years = Vec::new();
        for FinancialYear { name, months } in self.financial_years(&months) {
            let own = &closed[months];
            years.push(ClosedYear { name, months: own.len(), gain: own.iter().map(|figures| figures.realised).sum() });
        }
        years
    }

    /// `months` are numbered as in the books, and in order.
    pub fn financial_years(&self, months: &[usize]) -> Vec<FinancialYear> {
        let mut years = Vec::new();
        let mut start = 0;
        for own in months.chunk_by(|&one, &other| self.year_of(one) == self.year_of(other)) {
            years.push(FinancialYear { name: self.year_name(own[0]), months: start..start + own.len() });
            start += own.len();
        }
        years
    }

    /// The calendar year in which a month's financial year starts. Months without a year are all of one.
    fn year_of(&self, month: usize) -> Option<usize> {
        match self.calendar.start {
            Start::Dated(_) => Some(month.saturating_sub(self.settings.year_starts) / 12),
            Start::Named(_) | Start::Numbered(_) => None,
        }
    }

    fn year_name(&self, month: usize) -> String {
        match self.year_of(month) {
            Some(year) if self.settings.year_starts == 0 => year.to_string(),
            Some(year) => format!("{year}/{:02}", (year + 1) % 100),
            None => String::new(),
        }
    }
}

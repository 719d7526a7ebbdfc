//! The small problem that one rebuild solves: so many strips of each width, from sheets of one format.

use crate::optimize::format::{SheetFormat, Strip};
use crate::optimize::group::Group;
use crate::optimize::pattern::StripCount;

/// A count that is this little over a whole number is that number.
const COUNT_TOLERANCE: f64 = 1e-9;

pub(super) struct Job {
    /// The widest first.
    pub demands: Vec<Demand>,
    /// The width of a sheet that strips may fill.
    pub room: f64,
    /// The group's rules on a layout and on a run.
    pub most_parts: usize,
    pub most_strips: u32,
    pub shortest_run: u64,
    /// Elementary steps so far.
    pub work: u64,
}

/// The strips of one part that are still to be cut.
#[derive(Clone, Copy)]
pub(super) struct Demand {
    /// Its index among the format's strips.
    pub strip: usize,
    pub width: f64,
    pub most_per_sheet: u32,
    pub strips: u64,
}

/// A run of the job: so many sheets, each with these strips.
pub(super) struct JobRun {
    pub sheets: u64,
    pub strips: Vec<StripCount>,
}

impl Job {
    /// With no demands yet.
    pub fn new(group: &Group, format: &SheetFormat) -> Self {
        Job {
            demands: Vec::new(),
            room: format.room,
            most_parts: group.most_parts,
            most_strips: format.most_strips,
            shortest_run: group.shortest_run as u64,
            work: 0,
        }
    }

    pub fn add_demand(&mut self, index: usize, strip: &Strip, strips: u64) {
        let at = self.demands.partition_point(|demand| demand.width >= strip.width);
        self.demands.insert(at, Demand { strip: index, width: strip.width, most_per_sheet: strip.most, strips });
    }

    /// Takes what a run yields off the demands.
    pub fn cut(&mut self, run: &JobRun) {
        for demand in &mut self.demands {
            if let Some(laid) = run.strips.iter().find(|laid| laid.strip == demand.strip) {
                demand.strips = demand.strips.saturating_sub(run.sheets * u64::from(laid.count));
            }
        }
        self.demands.retain(|demand| demand.strips > 0);
    }

    /// Of all the strips side by side.
    fn total_width(&self) -> f64 {
        self.demands.iter().map(|demand| demand.width * demand.strips as f64).sum()
    }

    /// The width that so many sheets have beyond the demands.
    pub fn spare_width(&self, sheets: u64) -> f64 {
        sheets as f64 * self.room - self.total_width()
    }

    /// A lower bound: the sheets must hold the total width, and no two strips of over half a sheet share one.
    pub fn fewest_sheets(&self) -> u64 {
        let wide = self.demands.iter().filter(|demand| demand.most_per_sheet == 1 && 2.0 * demand.width > self.room);
        let by_wide_strips: u64 = wide.map(|demand| demand.strips).sum();
        let by_width = (self.total_width() / self.room - COUNT_TOLERANCE).ceil() as u64;
        by_wide_strips.max(by_width)
    }

    /// A lower bound: each demand needs a strip in some run's layout.
    pub fn fewest_runs(&self) -> usize {
        let one_of_each: f64 = self.demands.iter().map(|demand| demand.width).sum();
        let by_width = (one_of_each / self.room - COUNT_TOLERANCE).ceil() as usize;
        by_width.max(self.demands.len().div_ceil(self.most_parts))
    }
}

//! What a run takes before its first sheet, and whether that matters to a group's plan.

/// The set-up of one run.
#[derive(Clone, Copy)]
pub(super) struct SetUp {
    pub cost: f64,
    /// How many times the shear is set: 1, or 0 for a run that has been set up already.
    pub count: f64,
}

/// The three separate reasons that a group may have for cutting few and long runs.
#[derive(Clone, Copy)]
pub(super) struct SetUps {
    /// The mean cost of a run, over the group's patterns and sheet formats.
    pub usual_cost: f64,
    /// A set-up takes some of a limited resource, such as minutes of the shear.
    pub take_resources: bool,
    /// A run of a new pattern must have more than one sheet.
    pub has_shortest_run: bool,
}

impl SetUps {
    /// Whether a run costs or demands anything beyond its sheets. The problem then has fixed charges,
    /// and its best plan may lie far from the ideal one.
    #[inline]
    pub fn matter(self) -> bool {
        self.usual_cost > 0.0 || self.take_resources || self.has_shortest_run
    }
}

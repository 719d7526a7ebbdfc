//! The cooling schedule that every annealing search uses.

/// The first and the last temperature. A temperature is the mean loss that a move may make and still be taken.
#[derive(Clone, Copy)]
pub(super) struct Cooling {
    pub first: f64,
    pub last: f64,
}

impl Cooling {
    /// Falls as `done` goes from 0 to 1, at first quickly, so that most of the search is near the last temperature.
    pub fn temperature(self, done: f64) -> f64 {
        self.last + (self.first - self.last) * (1.0 - done) * (1.0 - done)
    }
}

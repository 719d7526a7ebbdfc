//! The coils of a month's books, in kg.
//!
//! Coils that are bought are all alike, so they are counted on their material's line of steel, as sheets are. Any other
//! coil has a line of its own: one from the Coils tab, a rest that is wound back, or an offcut that is wound up.

use super::{Books, Index, Movement, Patterns};

/// One coil, or several that are alike.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct CoilLine {
    pub code: String,
    pub material: String,
    /// In mm.
    pub width: f64,
    /// What there is to slit when the month begins. It is 0 for a coil that the month's runs leave.
    pub weight: f64,
    /// At the month's end, if all goes to plan.
    pub expected: f64,
    /// The same, as the planner has weighed it.
    pub left: Option<f64>,
    pub note: String,
    /// Of one of its coils.
    pub each: f64,
    pub price_per_kg: f64,
    pub heat: String,
    /// What the month before left.
    pub carried: f64,
    /// The weight is the workbook's, and not what the month before left by its books.
    pub is_counted: bool,
    /// It has come since the month before.
    pub is_new: bool,
    /// Its weight on the Coils tab, by which the next plan tells a fresh list from an old one. None if it is not there.
    pub as_read: Option<f64>,
}

/// What a pattern does with one coil. Each code names a [`CoilLine`], and is empty where there is none.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Slit {
    /// Its row of the Coils tab, and the piece of it in mm.
    pub coil: String,
    pub before: Option<f64>,
    pub length: Option<f64>,
    pub taken: CoilWeight,
    pub rest: CoilWeight,
    pub offcut: CoilWeight,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct CoilWeight {
    pub code: String,
    pub weight: f64,
}

#[derive(Clone, Copy, Default)]
pub(crate) struct CoilClosing {
    /// Rests and offcuts that the month's runs have put on this line.
    pub wound: f64,
    pub slit: f64,
    pub left: f64,
}

impl CoilLine {
    /// What has been delivered.
    pub fn come(&self) -> f64 {
        if self.is_new { self.weight } else { 0.0 }
    }

    pub fn is_typed(&self) -> bool {
        self.left.is_some() || !self.note.is_empty()
    }
}

impl Books {
    /// By line.
    pub fn close_coils(&self) -> Vec<CoilClosing> {
        let patterns = Patterns::of(self);
        let index = Index::of(&self.coils, |line| &line.code);
        let mut closing = vec![CoilClosing::default(); self.coils.len()];
        for run in &self.runs {
            let Some(slit) = patterns.lines(&run.pattern).first().map(|line| &line.slit) else { continue };
            if let Some(at) = index.find(&slit.taken.code) {
                closing[at].slit += run.cut() * slit.taken.weight;
            }
            for wound in [&slit.rest, &slit.offcut] {
                if let Some(at) = index.find(&wound.code) {
                    closing[at].wound += run.cut() * wound.weight;
                }
            }
        }
        for (line, own) in self.coils.iter().zip(&mut closing) {
            own.left = line.left.unwrap_or((line.weight + own.wound - own.slit).max(0.0));
        }
        closing
    }

    /// Adds the coils, each at its own price, to the value of the other steel.
    pub(super) fn add_coils_to(&self, value: &mut Movement) {
        for (line, own) in self.coils.iter().zip(self.close_coils()) {
            let received = line.come() + own.wound;
            value.opening += line.carried * line.price_per_kg;
            value.received += received * line.price_per_kg;
            value.used += own.slit * line.price_per_kg;
            value.found += (own.left - (line.carried + received - own.slit)) * line.price_per_kg;
            value.closing += own.left * line.price_per_kg;
        }
    }
}

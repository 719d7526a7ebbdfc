//! The gain in steps, for whoever must decide whether mixing and carrying are worth the trouble.

use super::Writer;
use crate::report::page::{Cell, Formula, NumberFormat, Role};
use crate::report::tabs::alternatives::AlternativesTab;
use crate::report::tabs::better_sheets::{self, Better};
use crate::text::{report, steps};

/// From this share of the gain on, the parts that should change their sheet are named.
const LARGE_SHARE: f64 = 0.2;
const MOST_NAMED: usize = 4;

impl Writer<'_> {
    pub(super) fn steps(&mut self, gain: Cell, results: AlternativesTab) {
        let Some((unmixed, by_month)) = results.steps else { return };
        self.section(steps::STEPS);
        let lines = [
            (steps::UNMIXED, unmixed.into(), steps::UNMIXED_IS),
            (steps::MIXING, by_month - unmixed, steps::MIXING_IS),
            (steps::CARRYING, results.ideal - by_month, steps::CARRYING_IS),
            (steps::REST, gain - results.ideal, steps::REST_IS),
        ];
        let cells = lines.map(|(name, figure, meaning): (_, Formula, _)| {
            self.line(name, figure.without_noise(1e-9), NumberFormat::Money, Role::Body, meaning)
        });
        self.line(steps::ALL_STEPS, Formula::sum(&cells), NumberFormat::Money, Role::Total, report::BLANK);
        let (context, all) = (self.context, better_sheets::all(self.context));
        if unmixed.value >= LARGE_SHARE * gain.value.abs() && !all.is_empty() {
            let name = |better: &Better| {
                format!("{} ({})", context.plant[better.part].code, better_sheets::way(context, better.pattern))
            };
            let named = all.iter().take(MOST_NAMED).map(name).collect::<Vec<_>>().join("; ");
            self.paragraph(&steps::CHANGE_SHEETS.fill(context.theme.language, &[&named, &all.len()]), Role::Body);
        }
    }
}

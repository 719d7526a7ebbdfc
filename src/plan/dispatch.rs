//! Where a run's strips go from the shear: to the press, or to the store until a later month.

use super::{Cut, Plan};
use crate::fields::Field;
use crate::plant::{PartId, Pattern, Plant, rounded_up};

/// What one run gives of one part for one month's need.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Bundle {
    /// The month that needs it. None for leftovers.
    pub due: Option<usize>,
    /// None where the pattern's strips are not known.
    pub strips: Option<f64>,
    pub blanks: f64,
}

/// Splits a run's strips of one part into bundles, in the order of the months that need them.
///
/// A strip is never split, so it goes with the first month that needs any of its blanks.
pub(crate) fn bundles(plant: &Plant, plan: &Plan, run: &Cut, part: PartId) -> Vec<Bundle> {
    // The flows are sorted, so those of this run and part lie together.
    let key = (run.month, run.pattern, part);
    let first = plan.flows.partition_point(|flow| (flow.cut, flow.pattern, flow.part) < key);
    let flows = plan.flows[first..].iter().take_while(|flow| (flow.cut, flow.pattern, flow.part) == key);

    // Where the strips are not known, each blank counts as a strip.
    let layout = plant.layout(&plant[run.pattern]);
    let blanks_per_strip = match &layout {
        Some(layout) => plant.blanks_of_strip(part, layout),
        None => 1.0,
    };

    let mut blanks_needed = 0.0;
    let mut strips_given = 0.0;
    let mut bundles = Vec::new();
    for flow in flows {
        blanks_needed += flow.blanks;
        let count = (blanks_needed / blanks_per_strip - 1e-9).ceil() - strips_given;
        strips_given += count;
        if count > 0.0 {
            let strips = if layout.is_some() { Some(count) } else { None };
            bundles.push(Bundle { due: flow.used, strips, blanks: count * blanks_per_strip });
        }
    }
    bundles
}

/// In kg, of one of a part's strips from one of a pattern's coils, before it is parted.
pub(crate) fn strip_weight(plant: &Plant, pattern: &Pattern, part: PartId) -> f64 {
    let size = plant.layout(pattern).and_then(|layout| plant.size_of(&layout));
    match (pattern.material, size, plant[part].strip) {
        (Some(material), Some(size), Some(strip)) => plant[material].weight_of(strip.width, size.strip_length()),
        _ => 0.0,
    }
}

/// The fewest equal pieces that a pattern's coil must be parted into, so that each press's decoiler takes its strips.
pub(crate) fn partings(plant: &Plant, pattern: &Pattern) -> u32 {
    let pieces =
        |part| rounded_up(strip_weight(plant, pattern, part) / plant[part].extras.get(Field::HeaviestStripCoil));
    pattern.yields.iter().map(|share| pieces(share.part)).fold(1.0, f64::max) as u32
}

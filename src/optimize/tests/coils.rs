//! Tiny coil plants, against a search through every plan of a few coils.

use crate::optimize::Params;
use crate::optimize::firm::Firm;
use crate::optimize::group::Group;
use crate::optimize::group_plan::GroupPlan;
use crate::optimize::pattern::{Knife, Run};
use crate::optimize::split::split;
use crate::plan::Fit;
use crate::plant::Piece;
use crate::testing::{Book, plant_of, seeds, studied};
use fastrand::Rng;

const MOST_COILS: usize = 4;
const MOST_SHORT: f64 = 0.005;

/// Three parts over two months, which need about two coils. Each odd seed has four coils in store, and can buy none.
fn tiny_plant(seed: u64) -> Book {
    let mut random = Rng::with_seed(seed);
    let mut parts = "Part | Blank weight | Material | Strip width | Blank length".to_owned();
    let mut needs = "Part | 2027-01 | 2027-02".to_owned();
    for part in 0..3 {
        let (width, length) = (random.u32(230..520), random.u32(200..600));
        let weight = f64::from(width * length) * 2.0 * 7.85e-6;
        parts += &format!("\n P{part} | {:.3} | Wide | {width} | {length}", 0.95 * weight);
        let [first, second] = [(); 2].map(|()| (f64::from(random.u32(0..1800)) / weight).round());
        needs += &format!("\n P{part} | {first} | {second}");
    }
    let leftovers = if seed % 4 < 2 { "keep" } else { "write off" };
    let settings = format!(
        "Setting | Value \n Monthly capital charge | 0.02 \n Set-up cost | {} \n Leftovers | {leftovers}",
        random.u32(0..200)
    );
    let materials =
        "Material | Grade | Coil width | Coil weight | Thickness | Price (per t) | Scrap price | Edge trim | End crop
        Wide | G | 1250 | 5000 | 2 | 820 | 0.25 | 6 | 4 \n Narrow | G | 1000 | 3500 | 2 | 835 | 0.25 | 6 | 4";
    let book = Book::default()
        .with("Settings", &settings)
        .with("Parts", &parts)
        .with("Needs", &needs)
        .with("Materials", materials);
    if seed.is_multiple_of(2) {
        return book;
    }
    let mut coils = "Coil | Material | Width | Weight".to_owned();
    for coil in 0..MOST_COILS {
        coils +=
            &format!("\n C{coil} | Wide | {} | {}", [1000, 1100, 1250][random.usize(0..3)], random.u32(2500..6000));
    }
    book.with("Coils", &coils)
}

/// By coil that may be slit: one run of it for each month and each knife setting that fits.
fn ways_by_coil(group: &Group) -> Vec<Vec<Run>> {
    let slitters = group.slitters.as_ref().unwrap();
    let mut coils: Vec<_> =
        slitters.in_store.iter().map(|coil| (coil.size, Piece::whole(Some(coil.coil), coil.length))).collect();
    if coils.is_empty() {
        coils = slitters.sizes.iter().enumerate().map(|(at, size)| (at, Piece::whole(None, size.length))).collect();
    }
    let mut all = Vec::new();
    for (size, piece) in coils {
        let index = slitters.sizes[size].slitters[0].format;
        let format = &group.formats[index];
        let mut ways = Vec::new();
        for code in 1..6_u32.pow(format.strips.len() as u32) {
            let counts = format.strips.iter().zip(0..).map(|(strip, place)| (strip, code / 6_u32.pow(place) % 6));
            let counts: Vec<_> = counts.filter(|(_, count)| *count > 0).collect();
            if counts.iter().map(|(strip, count)| strip.width * f64::from(*count)).sum::<f64>() > format.room {
                continue;
            }
            let knives: Vec<Knife> = counts.iter().map(|&(strip, count)| Knife { part: strip.part, count }).collect();
            let pattern = group.slit(index, &knives, piece).unwrap();
            ways.extend((0..group.months).map(|month| Run { pattern: pattern.clone(), month, sheets: 1.0 }));
        }
        all.push(ways);
    }
    all
}

/// The best value of `runs` with any further ones from the way `first` on. A coil in store is slit only once.
fn best_by_trying_all(group: &Group, ways: &[(Run, usize)], first: usize, runs: &mut Vec<Run>) -> f64 {
    let plan = GroupPlan::from_runs(group, runs);
    let mut best = if !plan.is_broken && plan.keeps_limits() { plan.value } else { f64::NEG_INFINITY };
    if runs.len() + 1 < MOST_COILS {
        for (run, next) in &ways[first..] {
            runs.push(run.clone());
            best = best.max(best_by_trying_all(group, ways, *next, runs));
            runs.pop();
        }
    }
    best
}

#[test]
fn the_search_and_the_bound_on_coils_hold_against_exhaustive_search() {
    let mut compared = 0;
    let seeds = seeds(2, 40);
    for seed in seeds.clone() {
        let plant = plant_of(&tiny_plant(seed).bytes());
        let group = split(&plant, &Firm::of(&plant), &Params::default()).remove(0);

        // Each way comes with the first that may follow it.
        let mut ways = Vec::new();
        for of_coil in ways_by_coil(&group) {
            let after = ways.len() + of_coil.len();
            for run in of_coil {
                ways.push((run, if plant.coils.is_empty() { ways.len() } else { after }));
            }
        }
        let best = best_by_trying_all(&group, &ways, 0, &mut Vec::new()) * group.money_unit;
        let study = studied(plant, false);
        if best.is_finite() {
            let short = best - study.plan.claimed;
            assert_eq!(study.plan.fit, Fit::Kept, "seed {seed}");
            assert!(short <= MOST_SHORT * study.verdict().gain.abs() + 1e-6, "seed {seed} is {short} short");
            assert!(study.bound >= best.max(study.plan.claimed) - 1e-6, "seed {seed}");
            compared += 1;
        }
    }
    assert!(4 * compared >= 3 * seeds.end, "{compared}");
}

//! What a plan is proven to be, and what must not move it.

use super::shop::{tiny_plants, with_shop};
use crate::optimize::paper::{Form, Model};
use crate::optimize::params::Step;
use crate::optimize::{Params, optimize};
use crate::plan::{Fit, Study, audit};
use crate::plant::Plant;
use crate::testing::{Book, assert_near, no_hurry, plant_of, random_book, seeds, studied, study_of};

/// The export shares no arithmetic with the search.
#[test]
fn tiny_plants_are_proven_to_have_the_optimum_of_the_exported_flow_form() {
    for (seed, plant) in tiny_plants().take(60) {
        let written = Model::new(plant.clone(), Form::Flow, &no_hurry()).unwrap().solve();
        let study = studied(plant, false);
        match written {
            Some(optimum) => {
                let verdict = study.verdict();
                assert!(verdict.is_optimal && (verdict.gain - optimum).abs() < 1e-4, "seed {seed}: {optimum}");
            }
            None => assert_eq!(study.plan.fit, Fit::Impossible, "seed {seed}"),
        }
    }
}

const ANNEALING: [Step; 4] = [Step::WarmAnnealing, Step::CoolAnnealing, Step::Vertices, Step::Retries];
const EXACT_SEARCHES: [Step; 2] = [Step::BranchAndBound, Step::Proof];

fn planned_without(plant: &Plant, steps: &[Step]) -> Study {
    optimize(plant.clone(), false, &Params { without: steps.to_vec(), ..Params::default() }, &no_hurry())
}

/// Whether a study's plan keeps the limits, and is worth as much as the other's.
fn is_as_good(study: &Study, other: &Study) -> bool {
    study.plan.fit == Fit::Kept && study.plan.claimed >= other.plan.claimed - 1e-6
}

/// Each must find by itself what the other does.
#[test]
#[ignore = "takes long, as it searches in full"]
fn branching_alone_and_annealing_alone_bound_each_other() {
    let seeds = seeds(12, 30);
    let mut proven = 0;
    let mut need_a_search = 0;
    let mut found_by_annealing = 0;
    for seed in seeds.clone() {
        let plant = with_shop(plant_of(&random_book(seed, 1.0).bytes()), seed);
        let branched = planned_without(&plant, &ANNEALING);
        let annealed = planned_without(&plant, &EXACT_SEARCHES);
        if annealed.plan.fit == Fit::Kept {
            assert_ne!(branched.plan.fit, Fit::Impossible, "seed {seed}");
            assert!(branched.bound >= annealed.plan.claimed - 1e-6, "seed {seed}");
        }
        if branched.is_proven_best || branched.plan.fit == Fit::Impossible {
            proven += 1;
        }

        // Annealing is judged only where rounding alone falls short.
        let unsearched = planned_without(&plant, &[&ANNEALING[..], &EXACT_SEARCHES].concat());
        if branched.plan.fit == Fit::Kept && !is_as_good(&unsearched, &branched) {
            need_a_search += 1;
            if is_as_good(&annealed, &branched) {
                found_by_annealing += 1;
            }
        }
    }
    assert!(5 * proven >= 4 * seeds.end, "{proven}");
    assert!(need_a_search >= seeds.end / 4, "{need_a_search}");
    assert!(4 * found_by_annealing >= 3 * need_a_search, "{found_by_annealing} of {need_a_search}");
}

/// Blanks of a pattern that loses money have a negative process credit, so they are the ones to write off.
#[test]
fn the_leftovers_of_a_proven_plan_are_the_best_ones() {
    let parts = "Part | Blank weight | Blank cost | Months in process \n B | 1 | 2.3 | 1 \n C | 5 | 8.75 | 2";
    let patterns = "Pattern | Waste cost | B | C \n FB | 14.5 | 33 \n FC | 18.7 | | 6 \n N | 22.7 | 11 | 3";
    let book = Book::worked_example().with("Parts", parts).with("Patterns", patterns);
    let book = book.with("Needs", "Part | 1 \n B | 315 \n C | 7").setting("Leftovers | write off");
    let plant = plant_of(&book.bytes());
    let optimum = Model::new(plant.clone(), Form::Flow, &no_hurry()).unwrap().solve().unwrap();
    let verdict = studied(plant, false).verdict();
    assert!(verdict.is_optimal && verdict.gain > 0.0 && (verdict.gain - optimum).abs() < 1e-6, "{optimum}");
}

/// With the later steps off, the dive's plan is the result.
#[test]
fn a_pattern_that_the_dive_takes_twice_is_set_up_once() {
    let part = |at: u32| format!("\n P{at} | {} | S | {} | 2000", f64::from(90 + 47 * at) / 32.0, 90 + 47 * at);
    let parts: String = (0..6).map(part).collect();
    let needs: String = (0..6).map(|at| format!("\n P{at} | {}", 7 + at * 5 % 7)).collect();
    let materials =
        "Material | Sheet weight | Sheet price | Sheet width | Sheet length \n S | 31.25 | 100 | 1000 | 2000";
    let book = Book::worked_example().without("Patterns").with("Materials", materials).set("Settings!B2", "0");
    let book = book
        .with("Parts", &format!("Part | Blank weight | Material | Strip width | Blank length {parts}"))
        .with("Needs", &format!("Part | 1 {needs}"))
        .setting("Leftovers | write off \n Set-up cost | 40 \n Most parts per pattern | 9");
    let without = vec![Step::Rebuild, Step::BranchAndBound, Step::Vertices, Step::Proof];
    let study = optimize(plant_of(&book.bytes()), false, &Params { without, ..Params::default() }, &no_hurry());
    assert_eq!(audit(&study), Ok(()));
}

/// The next best plan has C with F in January and E with F in February. To get from there, three runs must open
/// at once.
#[test]
#[ignore = "takes long, as it searches in full"]
fn parts_are_paired_afresh_where_no_single_new_run_pays() {
    let settings = "Setting | Value
        Monthly capital charge | 0.002
        Set-up cost | 15
        Most parts per pattern | 2
        Most strips per sheet | 2
        Set-up minutes | 5
        Minutes per sheet | 2";
    let parts =
        "Part | Blank weight | Months in process | Material | Strip width | Blank length | Opening stock | Blank cost
        A | 4.313 | 1 | M1 | 510 | 560
        B | 2.405 | 0 | M1 | 210 | 800
        C | 2.092 | 0.5 | M1 | 510 | 280 | 32
        D | 4.471 | 0 | M1 | 600 | 490
        E | 10.539 | 2 | M2 | 680 | 1140
        F | 6.11 | 0 | M1 | 530 | 880 | 0 | 13.125";
    let needs = "Part | 2027-01 | 2027-02
        A | 45 | 0
        B | 13 | 67
        C | 73 | 133
        D | 34 | 51
        E | 0 | 7
        F | 18 | 44";
    let materials = "Material | Grade | Sheet weight | Sheet price | Sheet width | Sheet length | Edge trim
        M1 | G | 50 | 50 | 1250 | 2500 | 5
        M2 | G | 72 | 74.16 | 1500 | 3000 | 5
        M3 | G | 16.8 | 15.96 | 700 | 1500 | 5";
    let book = Book::default()
        .with("Settings", settings)
        .with("Parts", parts)
        .with("Needs", needs)
        .with("Materials", materials)
        .with("Limits", "Limit | 2027-01 | 2027-02 \n Shear hours | 2.85 | 0.89");

    // HiGHS proves this gain the best.
    assert_near(study_of(&book, false).verdict().gain, 110.242_578_723);
}

#[test]
fn a_plan_with_nothing_to_choose_is_optimal() {
    let book = Book::worked_example().with("Patterns", "Pattern | Waste cost | A | B \n FA | 18 | 6 \n FB | 10 | | 20");
    let verdict = study_of(&book.set("Needs!C3", "0").setting("Set-up cost | 40"), false).verdict();
    assert!(verdict.is_optimal && verdict.gain == 0.0);
}

/// Too large to prove, and searched so briefly that any other path would end elsewhere.
fn hasty(book: &Book, to_beat: Option<&Study>) -> Study {
    let mut plant = plant_of(&book.bytes());
    if let Some(base) = to_beat {
        plant.start_from(&base.plant, &base.plan.cuts);
    }
    let params = Params { chains_work: 2e6, warm_moves: 1e4, polishing_moves_per_need: 50, ..Params::default() };
    optimize(plant, false, &params, &no_hurry())
}

/// `order` has the numbers of nine parts as their rows come, and `code` names them.
fn nine_parts(order: [u32; 9], code: fn(u32) -> u32, hours: u32) -> Book {
    let rows = |of: fn(u32) -> String| order.map(|part| format!("\n P{} | {}", code(part), of(part))).concat();
    let parts =
        rows(|part| format!("{} | S | {} | {}", 0.7 + 0.13 * f64::from(part), 170 + 47 * part, 410 - 13 * part));
    let needs =
        rows(|part| (1..=4).map(|month| (90 + part * month * 37 % 400).to_string()).collect::<Vec<_>>().join(" | "));
    let materials =
        "Material | Sheet weight | Sheet price | Sheet width | Sheet length \n S | 49.1 | 45.3 | 1250 | 2500";
    let book = Book::worked_example().without("Patterns").with("Materials", materials);
    book.with("Parts", &format!("Part | Blank weight | Material | Strip width | Blank length {parts}"))
        .with("Needs", &format!("Part | 1 | 2 | 3 | 4 {needs}"))
        .setting(&format!(
            "Set-up cost | 40 \n Most parts per pattern | 3 \n Minutes per sheet | 6 \n Shear hours | {hours}"
        ))
}

const IN_ORDER: [u32; 9] = [0, 1, 2, 3, 4, 5, 6, 7, 8];

#[test]
fn neither_rows_nor_codes_move_the_gain() {
    let gain = |order, code| hasty(&nine_parts(order, code, 30), None).verdict().gain;
    let usual = gain(IN_ORDER, |part| part);
    assert!((gain([4, 8, 1, 7, 0, 3, 6, 2, 5], |part| part * 4 % 9) - usual).abs() < 1e-6);
}

#[test]
fn more_hours_never_lose_to_the_plan_that_they_start_from() {
    let book = |hours| nine_parts(IN_ORDER, |part| part, hours);
    let base = studied(plant_of(&book(30).bytes()), false);
    assert!(hasty(&book(32), None).plan.claimed < base.plan.claimed);
    assert!(hasty(&book(32), Some(&base)).plan.claimed >= base.plan.claimed - 1e-6);
}

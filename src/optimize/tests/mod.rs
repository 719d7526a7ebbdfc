//! Seeded property tests of the solver.

mod coils;
mod proofs;
mod shop;

pub(super) use shop::groups_with_shop;

use super::firm::Firm;
use super::group::Group;
use super::group_plan::GroupPlan;
use super::paper::{Form, Model};
use super::pattern::Run;
use super::split::split;
use super::{Clock, optimize};
use crate::optimize::Params;
use crate::plan::{Ending, audit};
use crate::plant::{Kind, Layout, MaterialId, PartId, Pattern, Plant};
use crate::testing::{Book, assert_near, no_hurry, plant_of, random_book, seeds, study_of};
use fastrand::Rng;
use std::time::Duration;

fn optimum(plant: Plant, form: Form) -> f64 {
    Model::new(plant, form, &no_hurry()).unwrap().solve().unwrap()
}

#[test]
fn the_column_method_and_both_of_the_papers_forms_agree() {
    for seed in 0..200 {
        let study = study_of(&random_book(seed, 1.0), true);
        assert_eq!(study.ending, Ending::Finished, "seed {seed}");
        for form in [Form::Balance, Form::TwoComponent] {
            // microlp meets the written-out rows only to its own tolerance.
            let difference = optimum(study.plant.clone(), form) - study.ideal.claimed;
            assert!(difference.abs() < 1e-5, "seed {seed}: {difference}");
        }
        assert!(study.month_by_month.claimed <= study.ideal.claimed + 1e-7, "seed {seed}");
    }
}

#[test]
fn the_prices_value_the_needs_at_the_ideal_profit() {
    for seed in 0..60 {
        let study = study_of(&random_book(seed, 1.0), true);
        let mut value = 0.0;
        for (part, prices) in study.plant.parts.iter().zip(&study.prices) {
            for (need, price) in part.net_needs().into_iter().zip(prices) {
                assert_eq!(need > 0.0, price.is_some());
                value += need * price.unwrap_or(0.0);
            }
        }
        assert_near(value, study.ideal.claimed);
    }
}

#[test]
fn shuffled_rows_give_the_same_plan() {
    let cuts = |book: &Book| {
        let study = study_of(book, false);
        let mut cuts: Vec<_> = study
            .plan
            .cuts
            .iter()
            .map(|cut| (cut.month, study.plant[cut.pattern].code.clone(), cut.sheets as u64))
            .collect();
        cuts.sort();
        cuts
    };
    for seed in seeds(3, 25) {
        let mut book = random_book(seed, 1.0);
        let before = cuts(&book);
        for tab in &mut book.tabs {
            Rng::with_seed(seed).shuffle(&mut tab.rows[1..]);
        }
        assert_eq!(cuts(&book), before, "seed {seed}");
    }
}

#[test]
fn a_group_with_several_lanes_gets_the_same_plan_on_any_number_of_cores() {
    let mut random = Rng::with_seed(1);
    let mut parts = "Part | Blank weight | Blank cost".to_owned();
    let mut needs = (1..=12).fold("Part".to_owned(), |row, month| format!("{row} | {month}"));
    let mut patterns = "Pattern | Kind | Waste cost | Part | Blanks".to_owned();
    for part in 0..45 {
        parts += &format!("\n P{part} | 1 | 5");
        needs += &(0..12).fold(format!("\n P{part}"), |row, _| format!("{row} | {}", random.u32(20..200)));
        patterns += &format!("\n F{part} | factory | 9 | P{part} | 10");
        for other in [part, (part + 1) % 45, (part + 7) % 45] {
            patterns += &format!("\n N{part} | new | 2 | P{other} | {}", random.u32(3..6));
        }
    }
    let book = Book::worked_example().with("Parts", &parts).with("Needs", &needs).with("Patterns", &patterns);
    let on = |cores| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(cores).build().unwrap();
        pool.install(|| study_of(&book, false))
    };
    let one = on(1);
    let three = on(3);
    assert_eq!(one.plan.cuts, three.plan.cuts);
    assert!(one.verdict().gap().unwrap() < 0.02);
}

#[test]
fn results_scale_with_the_money() {
    let figures = |seed, money: f64| {
        let study = study_of(&random_book(seed, money), false);
        [study.ideal.claimed, study.month_by_month.claimed, study.all_at_once.claimed, study.verdict().gain]
            .map(|figure| figure / money)
    };
    for seed in seeds(2, 20) {
        let usual = figures(seed, 1.0);
        for money in [1e-3, 1e6] {
            for (scaled, usual) in figures(seed, money).into_iter().zip(usual) {
                assert_near(scaled, usual);
            }
        }
    }
}

/// The best value over every count of every pattern in every month, from `slot` on.
fn best_by_trying_all(group: &Group, slot: usize, runs: &mut Vec<Run>) -> f64 {
    let Some(pattern) = group.listed.get(slot / group.months) else {
        let plan = GroupPlan::from_runs(group, runs);
        return if !plan.is_broken { plan.value } else { f64::NEG_INFINITY };
    };
    let enough = pattern
        .outputs
        .iter()
        .map(|output| (group.parts[output.part].needs.iter().sum::<f64>() / output.blanks).ceil() as u32);
    let mut best = best_by_trying_all(group, slot + 1, runs);
    for sheets in 1..=enough.max().unwrap() {
        runs.push(Run { pattern: pattern.clone(), month: slot % group.months, sheets: sheets.into() });
        best = best.max(best_by_trying_all(group, slot + 1, runs));
        runs.pop();
    }
    best
}

#[test]
fn the_search_finds_the_best_whole_sheets_of_tiny_plants() {
    let is_tiny =
        |plant: &Plant| plant.months() * plant.patterns.iter().filter(|pattern| !pattern.is_factory()).count() <= 3;
    for book in (0..).map(|seed| random_book(seed, 1.0)).filter(|book| is_tiny(&plant_of(&book.bytes()))).take(30) {
        let study = study_of(&book, false);
        let best: f64 = split(&study.plant, &Firm::of(&study.plant), &Params::default())
            .iter()
            .map(|group| best_by_trying_all(group, 0, &mut Vec::new()) * group.money_unit)
            .sum();
        assert_near(study.plan.claimed, best);
    }
}

/// Five parts on two sizes of sheet.
fn random_geometry(seed: u64) -> Book {
    let mut random = Rng::with_seed(seed);
    let mut parts =
        "Part | Blank weight | Months in process | Leftovers | Material | Strip width | Blank length".to_owned();
    let mut needs = "Part | 1 | 2 | 3".to_owned();
    for part in 0..5 {
        let width = f64::from(random.u32(1500..6000)) / 10.0;
        let length = f64::from(random.u32(100..700));
        let leftovers = if seed % 2 == 1 && random.bool() { "write off" } else { "keep" };
        parts += &format!(
            "\nP{part} | {} | {} | {leftovers} | Big | {width} | {length}",
            width * length * 1.3e-5,
            random.u8(..8)
        );
        needs += &format!(
            "\nP{part} | {} | {} | {}",
            random.u32(..300),
            random.u32(..2) * random.u32(..900),
            random.u32(..300)
        );
    }
    let settings = format!(
        "Setting | Value \n Monthly capital charge | 0.03 \n Most parts per pattern | {} \n Extra cost per added part | 0.2",
        random.u8(2..=4)
    );
    let materials =
        "Material | Grade | Sheet weight | Sheet price | Scrap price | Sheet width | Sheet length | Edge trim | Kerf
                     Big | G | 49 | 45 | 0.2 | 1250 | 2500 | 5 | 1.5
                     Small | G | 31.4 | 28 | 0.2 | 1000 | 2000 | 0 | 1.5";
    Book::default().with("Settings", &settings).with("Parts", &parts).with("Needs", &needs).with("Materials", materials)
}

/// Lists every layout that goes on from this one with the parts from `first` on.
fn list_layouts(plant: &mut Plant, layout: &Layout, first: usize) {
    if layout.strips.len() >= plant.settings.most_parts {
        return;
    }
    for part in first..plant.parts.len() {
        for count in 1.. {
            let mut longer = layout.clone();
            longer.strips.push((PartId(part), count));
            let strips: u32 = longer.strips.iter().map(|(_, count)| count).sum();
            if plant.width_left(&longer).unwrap() < 0.0
                || plant.settings.shop.most_strips.is_some_and(|most| strips > most)
            {
                break;
            }
            let pattern = Pattern { kind: Kind::New, ..plant.generated_pattern(&longer) };
            if plant.saving(&pattern) > 0.0 {
                plant.add_pattern(pattern);
            }
            list_layouts(plant, &longer, part + 1);
        }
    }
}

#[test]
fn generated_patterns_reach_the_optimum_over_every_layout() {
    for book in (0..40).map(random_geometry) {
        let study = study_of(&book, true);
        let mut listed = plant_of(&book.bytes());
        for material in [MaterialId(0), MaterialId(1)] {
            list_layouts(
                &mut listed,
                &Layout { material, is_across: false, strips: Vec::new(), machine: Default::default(), piece: None },
                0,
            );
        }
        listed.settings.generate = false;
        assert_eq!(study.ending, Ending::Finished);
        assert_near(study.ideal.claimed, optimum(listed, Form::Balance));
    }
}

#[test]
fn with_no_time_at_all_the_plan_is_valid_and_the_bound_true() {
    for book in (0..20).map(|seed| random_book(seed, 1.0)).chain((0..10).map(random_geometry)) {
        let hurried = optimize(plant_of(&book.bytes()), false, &Params::default(), &Clock::start(Duration::ZERO, &()));
        let best = study_of(&book, true).ideal.claimed;
        assert_eq!(audit(&hurried), Ok(()));
        assert!(hurried.ideal_bound >= best - 1e-7);
        assert!(
            best == 0.0
                || (hurried.ending == Ending::OutOfTime && !hurried.ideal_is_proven && !hurried.verdict().is_optimal)
        );
    }
}

#[test]
fn an_unused_pattern_is_cut_once_it_is_as_much_cheaper_as_stated() {
    let with_waste = |waste: f64| Book::worked_example().set("Patterns!C4", waste.to_string().as_str());
    let shortfall = study_of(&with_waste(25.0), true).shortfalls[2].unwrap();
    assert_near(shortfall, 5.0);
    assert_eq!(study_of(&with_waste(25.0 - shortfall + 0.01), true).ideal.claimed, 0.0);
    assert!(study_of(&with_waste(25.0 - shortfall - 0.01), true).ideal.claimed > 0.0);
}

//! Set-ups, layouts and limits, against exhaustive search and against the models that are written out in full.

use super::{list_layouts, optimum, random_geometry};
use crate::optimize::Params;
use crate::optimize::firm::Firm;
use crate::optimize::group::Group;
use crate::optimize::group_plan::GroupPlan;
use crate::optimize::ideal::{Policy, Solution, solve_group};
use crate::optimize::paper::{Form, Model};
use crate::optimize::pattern::Run;
use crate::optimize::split::split;
use crate::plan::{self, Fit};
use crate::plant::{Layout, Limit, LimitKind, MaterialId, Plant};
use crate::problem::Place;
use crate::testing::{Book, assert_near, no_hurry, plant_of, random_book, studied};
use fastrand::Rng;
use std::ops::Range;

fn limit(kind: LimitKind, most: Vec<f64>) -> Limit {
    Limit { kind, places: vec![Place::default(); most.len()], most }
}

/// With random set-ups and, for most seeds, limits near what today's way takes.
pub(super) fn with_shop(mut plant: Plant, seed: u64) -> Plant {
    let mut random = Rng::with_seed(seed);
    let shop = &mut plant.settings.shop;
    shop.set_up_cost = [0.0, 2.0, 6.0, 15.0][random.usize(..4)];
    shop.shortest_run = [1.0, 1.0, 2.0][random.usize(..3)];
    shop.allowed_surplus = [0.0, 0.15][random.usize(..2)];
    shop.set_up_minutes = f64::from(random.u8(..3)) * 10.0;
    shop.sheet_minutes = 6.0;

    // Loads are counted only for the limits that a plant has.
    let months = plant.months();
    plant.limits = vec![limit(LimitKind::Hours(Default::default()), vec![0.0; months])];
    let mut hours = plan::loads(&plant, &crate::optimize::today::plan(&mut plant.clone(), false)).remove(0);
    for hours in &mut hours {
        *hours *= 0.5 + random.f64();
    }
    hours[0] += 0.5;
    let store = f64::from(random.u32(60..400));

    plant.limits.clear();
    if !seed.is_multiple_of(3) {
        plant.limits.push(limit(LimitKind::Hours(Default::default()), hours));
    }
    if seed % 4 == 1 {
        plant.limits.push(limit(LimitKind::Store, vec![store; months]));
    }
    plant
}

/// The best value within the limits over every count of every pattern, factory ones too, in every month.
fn best_by_trying_all(group: &Group, slot: usize, runs: &mut Vec<Run>) -> f64 {
    // The last month's factory sheets are only ever a top-up.
    let early = group.factories.iter().flat_map(|pattern| (0..group.months - 1).map(move |month| (pattern, month)));
    let mut slots =
        group.listed.iter().flat_map(|pattern| (0..group.months).map(move |month| (pattern, month))).chain(early);
    let Some((pattern, month)) = slots.nth(slot) else {
        let plan = GroupPlan::from_runs(group, runs);
        return if plan.is_broken || plan.overrun > 0.0 { f64::NEG_INFINITY } else { plan.value };
    };
    let wanted = |part: usize| group.parts[part].total_need() + group.parts[part].surplus;
    let enough =
        pattern.outputs.iter().map(|output| (wanted(output.part) / output.blanks).ceil() as u32).max().unwrap();
    let mut best = best_by_trying_all(group, slot + 1, runs);
    for sheets in 1..=enough.max(2) {
        runs.push(Run { pattern: pattern.clone(), month, sheets: sheets.into() });
        best = best.max(best_by_trying_all(group, slot + 1, runs));
        runs.pop();
    }
    best
}

pub(super) fn tiny_plants() -> impl Iterator<Item = (u64, Plant)> {
    let slots = |plant: &Plant| plant.months() * plant.patterns.len() - plant.parts.len();
    let plants = (0..).map(|seed| (seed, plant_of(&random_book(seed, 1.0).bytes())));
    plants
        .filter(move |(_, plant)| plant.months() <= 2 && slots(plant) <= 4)
        .map(|(seed, plant)| (seed, with_shop(plant, seed)))
}

#[test]
fn the_search_and_the_bound_hold_against_exhaustive_search() {
    let mut impossible = 0;
    for (seed, plant) in tiny_plants().take(60) {
        let groups = split(&plant, &Firm::of(&plant), &Params::default());
        let best: f64 =
            groups.iter().map(|group| best_by_trying_all(group, 0, &mut Vec::new()) * group.money_unit).sum();
        let study = studied(plant, false);
        if study.plan.fit == Fit::Kept {
            assert!((study.plan.claimed - best).abs() < 1e-6, "seed {seed}: {} is not {best}", study.plan.claimed);
            assert!(study.bound >= best - 1e-6, "seed {seed}");
        } else {
            assert!(best.is_infinite() || groups.iter().all(|group| !group.limits.are_set()), "seed {seed} has a plan");
            impossible += 1;
        }
    }
    assert!((5..40).contains(&impossible), "{impossible}");
}

#[test]
fn the_ideal_plan_within_limits_agrees_with_both_of_the_papers_forms() {
    for seed in 0..120 {
        let study = studied(with_shop(plant_of(&random_book(seed, 1.0).bytes()), seed), true);
        assert_ne!(study.ideal.fit, Fit::NotFound, "seed {seed}");
        for form in [Form::Balance, Form::TwoComponent] {
            let written = Model::new(study.plant.clone(), form, &no_hurry()).unwrap().solve();
            assert_eq!(written.is_some(), study.ideal.fit == Fit::Kept, "seed {seed}");
            assert!(written.is_none_or(|profit| (profit - study.ideal.claimed).abs() < 1e-5), "seed {seed}");
        }
    }
}

#[test]
fn one_more_hour_earns_its_price() {
    let book = |hours: f64| {
        let settings = "Setting | Value \n Monthly capital charge | 0.01 \n Minutes per sheet | 60";
        plant_of(
            &Book::worked_example()
                .with("Settings", settings)
                .with("Limits", &format!("Limit | 2027-02 \n Shear hours | {hours}"))
                .bytes(),
        )
    };
    // 20 more blanks of B from N1 must wait a month, at 1% of 4.25 each.
    assert_near(studied(book(0.5), true).limit_prices[0][1], 0.85);
    // In a shutdown, any higher price would prove the plan as well.
    for hours in [0.5, 0.0] {
        let tight = studied(book(hours), true);
        let eased = studied(book(hours + 0.01), true);
        assert!(tight.limit_prices[0][1] > 0.5);
        assert_near(tight.limit_prices[0][1], (eased.ideal.claimed - tight.ideal.claimed) / 0.01);
    }
}

#[test]
fn layouts_across_with_few_strips_and_scarce_sheets_reach_the_optimum_over_every_layout() {
    for seed in 0..12 {
        let mut plant = plant_of(&random_geometry(seed).bytes());
        let most_strips = 4 + seed as u32 % 3;
        plant.settings.shop.most_strips = Some(most_strips);
        plant.settings.most_parts = 2;
        for part in &mut plant.parts[1..] {
            part.may_cross = true;
        }
        plant.limits = vec![limit(LimitKind::Sheets(MaterialId(1)), vec![5.0, 9.0, 9.0])];
        let study = studied(plant.clone(), true);
        for (material, is_across) in [(0, false), (0, true), (1, false), (1, true)] {
            list_layouts(
                &mut plant,
                &Layout {
                    material: MaterialId(material),
                    is_across,
                    strips: Vec::new(),
                    machine: Default::default(),
                    piece: None,
                },
                usize::from(is_across),
            );
        }
        plant.settings.generate = false;
        assert_near(study.ideal.claimed, optimum(plant, Form::Balance));
    }
}

/// Each with its ideal plan.
pub(in crate::optimize) fn groups_with_shop(seeds: Range<u64>) -> impl Iterator<Item = (Group, Solution)> {
    let plants = seeds.map(|seed| with_shop(plant_of(&random_book(seed, 1.0).bytes()), seed));
    plants.flat_map(|plant| split(&plant, &Firm::of(&plant), &Params::default())).map(|group| {
        let ideal = solve_group(&group, Policy::Ideal, &no_hurry());
        (group, ideal)
    })
}

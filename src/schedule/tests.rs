//! Seeded months against every order of their runs, and against the audit.

use super::month::Month;
use super::reorder::{self, Keep};
use super::timeline::Timeline;
use super::{first_orders, splitting};
use crate::plan::{Cut, Schedule, Study, audit};
use crate::plant::{Coil, CoilId, Machine, MachineId, MaterialId, Piece, Plant};
use crate::problem::Place;
use crate::testing::{Book, plant_of, seeds, studied};
use fastrand::Rng;
use jiff::civil::date;

const SET_UP_MINUTES: u32 = 30;
const SHEET_MINUTES: u32 = 12;
const MINUTES_PER_DAY: u32 = 240;

struct Order {
    part: usize,
    day: u32,
    blanks: u32,
}

/// A month of January 2027 in which each part has one run, and half of the steel comes on one day.
struct Invented {
    /// By part.
    yields: Vec<u32>,
    orders: Vec<Order>,
    /// By material, of which a part takes the one of its number's parity.
    in_store: [u32; 2],
    delivered_on: [u32; 2],
}

impl Invented {
    fn new(seed: u64, most_parts: u32) -> Invented {
        let mut random = Rng::with_seed(seed);
        let count = random.u32(most_parts / 2..=most_parts);
        let yields: Vec<u32> = (0..count).map(|_| random.u32(2..=20)).collect();
        let mut orders = Vec::new();
        for (part, each) in yields.iter().enumerate() {
            for _ in 0..random.u32(1..=2) {
                let sheets = random.u32(1..=180 / count);
                orders.push(Order { part, day: random.u32(4..=29), blanks: sheets * each });
            }
        }
        let delivered_on = [random.u32(5..=20), random.u32(2..=12)];
        let mut month = Invented { yields, orders, in_store: [0; 2], delivered_on };
        for material in 0..2 {
            let all = month.sheets_of_material(material);
            month.in_store[material] = random.u32(all / 3..=all);
        }
        month
    }

    fn sheets(&self, part: usize) -> u32 {
        self.orders.iter().filter(|order| order.part == part).map(|order| order.blanks).sum::<u32>() / self.yields[part]
    }

    fn sheets_of_material(&self, material: usize) -> u32 {
        (material..self.yields.len()).step_by(2).map(|part| self.sheets(part)).sum()
    }

    fn plant(&self) -> Plant {
        let mut parts = "Part | Blank weight (kg) | Material".to_owned();
        let mut patterns = "Pattern | Kind | Part | Blanks".to_owned();
        for (part, blanks) in self.yields.iter().enumerate() {
            parts += &format!("\nP{part} | {} | M{}", 40 / blanks, part % 2);
            patterns += &format!("\nF{part} | factory | P{part} | {blanks}");
        }
        let mut needs = "Part | Due date | Quantity".to_owned();
        for Order { part, day, blanks } in &self.orders {
            needs += &format!("\nP{part} | 2027-01-{day:02} | {blanks}");
        }
        let mut materials = "Material | Sheet weight (kg) | Sheet price | Sheets in store".to_owned();
        let mut on_order = "Material | Due | Quantity".to_owned();
        for material in 0..2 {
            materials += &format!("\nM{material} | 50 | 50 | {}", self.in_store[material]);
            on_order += &format!("\nM{material} | 2027-01-{:02} | 1000", self.delivered_on[material]);
        }
        let book = Book::worked_example()
            .setting(&format!("Set-up minutes | {SET_UP_MINUTES} \n Minutes per sheet | {SHEET_MINUTES}"))
            .setting(&format!("Shear hours per day | {}", MINUTES_PER_DAY / 60))
            .with("Parts", &parts)
            .with("Patterns", &patterns)
            .with("Needs", &needs)
            .with("Materials", &materials)
            .with("Purchase orders", &on_order);
        plant_of(&book.bytes())
    }

    /// In blanks times days, where the whole runs are cut in this order, minute by minute.
    fn lateness(&self, order: &[usize]) -> u32 {
        // The first of January is a Friday.
        let working_days: Vec<u32> = (1..200).filter(|day| day % 7 != 2 && day % 7 != 3).collect();
        let mut minute = 0;
        let mut taken = [0; 2];
        let mut lateness = 0;
        for &part in order {
            let material = part % 2;
            taken[material] += self.sheets(part);
            while taken[material] > self.in_store[material]
                && working_days[(minute / MINUTES_PER_DAY) as usize] < self.delivered_on[material]
            {
                minute += 1;
            }
            minute += SET_UP_MINUTES + SHEET_MINUTES * self.sheets(part);
            let ready = working_days[((minute - 1) / MINUTES_PER_DAY) as usize];
            for order in self.orders.iter().filter(|order| order.part == part) {
                lateness += order.blanks * ready.saturating_sub(order.day);
            }
        }
        lateness
    }

    /// Of all orders that begin with `order`.
    fn least_lateness(&self, order: &mut Vec<usize>) -> u32 {
        let mut least = None;
        for part in 0..self.yields.len() {
            if !order.contains(&part) {
                order.push(part);
                least = Some(self.least_lateness(order).min(least.unwrap_or(u32::MAX)));
                order.pop();
            }
        }
        least.unwrap_or_else(|| self.lateness(order))
    }
}

#[track_caller]
fn scheduled(mut study: Study) -> Study {
    super::add_to(&mut study, |plant| studied(plant, false));
    assert_eq!(audit(&study), Ok(()));
    study
}

fn schedule_of(study: &Study) -> &Schedule {
    study.schedule.as_ref().unwrap()
}

#[test]
fn no_order_of_a_tiny_months_runs_has_less_late() {
    let mut could_be_in_time = 0;
    let mut gained_by_splitting = 0;
    let all_seeds = seeds(60, 600);
    for seed in all_seeds.clone() {
        let month = Invented::new(seed, 6);
        let least = f64::from(month.least_lateness(&mut Vec::new()));
        let study = scheduled(studied(month.plant(), false));
        let schedule = schedule_of(&study);
        assert!(schedule.lateness() <= least, "seed {seed}: {} against {least}", schedule.lateness());

        // A run is split only where that makes less late.
        let is_split = schedule.added_set_ups().count() > 0;
        assert_eq!(is_split, schedule.lateness() < least, "seed {seed}");
        could_be_in_time += u64::from(least == 0.0);
        gained_by_splitting += u64::from(is_split);
    }
    assert!(could_be_in_time > all_seeds.end / 10 && gained_by_splitting > all_seeds.end / 10);
}

/// Every third part goes to a second shear, which has a shorter day.
fn on_two_shears(mut plant: Plant) -> Plant {
    plant.machines[0].name = "Big".into();
    plant.machines.push(Machine { name: "Small".into(), hours_per_day: Some(2.5), ..plant.machines[0].clone() });
    for pattern in plant.patterns.iter_mut().step_by(3) {
        pattern.machine = MachineId(1);
    }
    plant
}

#[test]
fn larger_months_on_two_machines_pass_the_audit() {
    for seed in seeds(6, 60) {
        let study = scheduled(studied(on_two_shears(Invented::new(seed, 40).plant()), false));
        let schedule = schedule_of(&study);
        assert!(schedule.runs.iter().any(|scheduled| scheduled.run.machine == MachineId(1)));
        assert!(schedule.runs.is_sorted_by_key(|scheduled| scheduled.start), "seed {seed}");
    }
}

#[test]
fn a_timeline_that_was_moved_about_scores_as_a_fresh_one_does() {
    for seed in seeds(6, 60) {
        let study = studied(on_two_shears(Invented::new(seed, 30).plant()), false);
        let month = Month::new(&study.plant, &study.plan);
        let mut timeline = first_orders::best(&month, month.whole_runs());
        let random = &mut Rng::with_seed(seed);
        splitting::improve(&mut timeline, random);
        reorder::improve(&mut timeline, Keep::NoWorse, random);
        reorder::improve(&mut timeline, Keep::NoMoreLate, random);
        let fresh = Timeline::new(&month, timeline.slots.iter().map(|slot| slot.portion.clone()).collect());
        assert_eq!(timeline.score(), fresh.score(), "seed {seed}");
    }
}

/// Two parts of 20 sheets each, due on the 12th and the 14th. Half of the steel comes on the 25th.
fn short_of_steel() -> Study {
    let orders = vec![Order { part: 0, day: 12, blanks: 200 }, Order { part: 2, day: 14, blanks: 100 }];
    let month = Invented { yields: vec![10, 10, 5], orders, in_store: [20, 0], delivered_on: [25, 25] };
    scheduled(studied(month.plant(), false))
}

#[test]
fn a_run_waits_for_its_own_coil() {
    let mut study = short_of_steel();
    study.plant.coils.push(Coil {
        code: "C-7".into(),
        material: MaterialId(0),
        width: 1000.0,
        length: 1,
        count: 20,
        price_per_kg: None,
        heat: String::new(),
        available_from: Some(date(2027, 1, 16)),
        first_month: 0,
        place: Place::default(),
    });
    study.plant.days.steel.clear();
    study.plant.patterns[0].piece = Some(Piece { coil: Some(CoilId(0)), before: 1, length: 1 });
    let schedule = super::of(&study.plant, &study.plan);
    let starts: Vec<_> = schedule.runs.iter().map(|own| (own.run.setting(&study.plant), own.start)).collect();
    assert_eq!(starts[0], ("F2", date(2027, 1, 1)));
    assert_eq!(starts[1], ("F0", date(2027, 1, 18)));
}

#[test]
fn each_way_in_which_a_schedule_can_be_wrong_is_caught() {
    let assert_caught = |damage: fn(&mut Schedule), finding: &str| {
        let mut study = short_of_steel();
        damage(study.schedule.as_mut().unwrap());
        let fault = audit(&study).expect_err("the damage went unnoticed");
        assert!(fault.contains(finding), "{fault}");
    };
    assert_caught(|schedule| schedule.runs[1].start = date(2027, 1, 22), "when 20 have come");
    assert_caught(|schedule| schedule.runs[0].finish = schedule.runs[0].start, "does not fit");
    assert_caught(|schedule| schedule.runs[0].finish = date(2027, 1, 9), "day off");
    assert_caught(|schedule| schedule.runs[0].start = date(2026, 12, 31), "too soon");
    assert_caught(|schedule| schedule.runs[0].finish = date(2027, 1, 27), "before the one before it");
    assert_caught(|schedule| schedule.runs[0].minutes += 1.0, "wrong hours");
    assert_caught(|schedule| schedule.runs[1].number = 1, "two runs have the number 1");
    assert_caught(|schedule| schedule.late.clear(), "0 are listed");
    assert_caught(|schedule| schedule.late[0].due = date(2027, 1, 13), "are listed");
    assert_caught(|schedule| schedule.late[0].ready = date(2027, 1, 29), "listed in error");
    let fewer = |schedule: &mut Schedule| {
        let cut = &mut schedule.runs[0].run.cuts[0];
        *cut = Cut { sheets: cut.sheets - 1.0, ..*cut };
    };
    assert_caught(fewer, "the plan's sheets");
}

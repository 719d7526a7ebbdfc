//! Plants for the library's own tests.

#[path = "../tests/product/support/book.rs"]
mod book;

pub(crate) use book::{Book, Cell, Mark, Tab};

use crate::optimize::{Clock, Params, optimize};
use crate::plan::{Study, audit};
use crate::plant::Plant;
use crate::text::Language;
use fastrand::Rng;
use std::ops::Range;
use std::time::Duration;

#[track_caller]
pub(crate) fn plant_of(bytes: &[u8]) -> Plant {
    let reading = crate::input::read(bytes);
    let messages: Vec<String> = reading.problems.iter().map(|problem| problem.located(Language::English)).collect();
    reading.plant.unwrap_or_else(|| panic!("{messages:#?}"))
}

/// The seeds of a slow property test: a few, or the full number where `CUTPLAN_THOROUGH` is set.
pub(crate) fn seeds(quick: u64, thorough: u64) -> Range<u64> {
    if std::env::var_os("CUTPLAN_THOROUGH").is_some() { 0..thorough } else { 0..quick }
}

pub(crate) fn no_hurry() -> Clock<'static> {
    Clock::start(Duration::MAX, &())
}

/// Every study that a test makes is audited.
#[track_caller]
pub(crate) fn study_of(book: &Book, fractional: bool) -> Study {
    studied(plant_of(&book.bytes()), fractional)
}

#[track_caller]
pub(crate) fn studied(plant: Plant, fractional: bool) -> Study {
    let study = optimize(plant, fractional, &Params::default(), &no_hurry());
    assert_eq!(audit(&study), Ok(()));
    study
}

#[track_caller]
pub(crate) fn assert_near(found: f64, expected: f64) {
    assert!((found - expected).abs() <= 1e-7 * expected.abs().max(1.0), "{found} is not {expected}");
}

/// A few parts, patterns and months, with all money multiplied by `money`.
pub(crate) fn random_book(seed: u64, money: f64) -> Book {
    let mut random = Rng::with_seed(seed);
    let (count, months) = (random.u32(2..=5), random.u32(1..=4));
    let mut parts = "Part | Blank weight (kg) | Blank cost | Months in process | Opening stock | Leftovers".to_owned();
    let mut needs = (0..months).fold("Part".to_owned(), |line, month| {
        format!("{line} | {}-{:02}", 2026 + (month + 10) / 12, (month + 10) % 12 + 1)
    });
    let mut patterns = "Pattern | Kind | Waste cost | Extra cost | Part | Blanks".to_owned();
    let yields: Vec<u32> = (0..count).map(|_| random.u32(4..=30)).collect();
    for (part, &blanks) in yields.iter().enumerate() {
        let (weight, cost) =
            (f64::from(30_000 / blanks) / 1e3, f64::from(random.u32(4500..5500) / blanks) / 100.0 * money);
        let (stock, leftovers) =
            (random.u32(..60) * u32::from(random.u8(..4) == 0), ["keep", "keep", "write off"][random.u8(..3) as usize]);
        parts +=
            &format!("\nP{part} | {weight} | {cost} | {} | {stock} | {leftovers}", f64::from(random.u8(..6)) / 2.0);
        needs += &(0..months).fold(format!("\nP{part}"), |line, _| {
            format!("{line} | {}", random.u32(..6 * blanks) * u32::from(random.u8(..5) > 0))
        });
        patterns += &format!(
            "\nF{part} | factory | {} | 0 | P{part} | {blanks}",
            f64::from(random.u32(200..1200)) / 100.0 * money
        );
    }
    for pattern in 0..random.u32(1..=4) {
        let (waste, extra) =
            (f64::from(random.u32(50..800)) / 100.0 * money, f64::from(random.u32(..100)) / 100.0 * money);
        let mut members: Vec<usize> = (0..yields.len()).collect();
        random.shuffle(&mut members);
        members.truncate(random.u8(2..=3).into());
        for &part in &members {
            let blanks = (yields[part] + random.u32(1..=yields[part] / 2)) / members.len() as u32;
            patterns += &format!("\nN{pattern} | new | {waste} | {extra} | P{part} | {blanks}");
        }
    }
    let rate = [0.0, 0.01, 0.01, 0.04][random.u8(..4) as usize];
    let settings = format!("Setting | Value \n Monthly capital charge | {rate}");
    Book::default().with("Settings", &settings).with("Parts", &parts).with("Needs", &needs).with("Patterns", &patterns)
}

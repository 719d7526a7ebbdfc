//! From orders to blanks: bills of materials, rejects and reserves.

use super::{answered, assert_problems, example, mapped};
use crate::testing::{Book, plant_of, study_of};
use fastrand::Rng;

fn needs(book: Book) -> Vec<Vec<f64>> {
    assert_problems(book.clone(), &[]);
    plant_of(&book.bytes()).parts.into_iter().map(|part| part.needs).collect()
}

fn with_bill(bill: &str) -> Book {
    example().with("Needs", "Part | 2027-01 | 2027-02 \n Cart | 10 | 1 \n B | 0 | 5").with("BOM", bill)
}

#[test]
fn a_bill_may_be_flat_or_have_levels() {
    for bill in [
        "Product | Part | Quantity per \n Cart | A | 1 \n Cart | Leg | 2 \n Cart | Screw | 8 \n Leg | B | 3",
        "Parent item | Component | Qty \n Leg | B | 3 \n Cart | Leg | 2 \n | A | 1",
        "Item | Component | Qty per \n Cart | A | 1 \n Cart | Leg | 1 \n Leg | B | 3 \n Cart | Leg | 1 \n Leg | B | 3",
        "Level | Item | Qty per parent \n 0 | Cart | 1 \n 1 | Leg | 1 \n 2 | B | 3 \n 1 | A | 1 \n 1 | Leg | 1 \n 2 | B | 3",
        "Product | Level | Component | Qty \n Cart | .1 | Leg | 2 \n Cart | ..2 | B | 3 \n Cart | .1 | A | 1",
    ] {
        assert_eq!(needs(with_bill(bill)), [[10.0, 1.0], [60.0, 11.0]], "{bill}");
    }
}

#[test]
fn a_faulty_bill_gets_a_message_at_its_cell() {
    let bill = |rows: &str| with_bill(&format!("Product | Part | Quantity per \n Cart | A | 1 \n {rows}"));
    assert_problems(bill("Cart | Leg | 2 \n Leg | Cart | 1"), &[("error BOM!B4", "Cart → Leg → Cart")]);
    assert_problems(bill("Cart | B |"), &[("error BOM!C3", "Quantity per")]);
    assert_problems(bill("Cart | BB | 1"), &[("warning BOM!B3", "If you meant the part \"B\"")]);
    assert_problems(answered(bill("Cart | BB | 1"), "BOM | Part | BB | bought in"), &[]);
    let chain = |factor: u32, depth: u32| {
        (0..depth)
            .fold("Cart | S0 | 1".to_owned(), |rows, level| format!("{rows} \n S{level} | S{} | {factor}", level + 1))
            + &format!("\n S{depth} | B | 1")
    };
    assert_problems(bill(&chain(1, 48)), &[]);
    assert!(super::problems_in(&bill(&chain(1, 49)).bytes())[0].contains("50 levels"));
    assert_problems(bill(&chain(1000, 6)), &[("error Parts!A3", "more than")]);
}

#[test]
fn a_bill_is_not_walked_path_by_path() {
    // Forty levels of two assemblies, each of which holds half of both below it, have 2^40 paths.
    let level = |at: u32| {
        ["L", "R"].map(|side| format!("\n{side}{at} | L{0} | 0.5 \n{side}{at} | R{0} | 0.5", at + 1)).concat()
    };
    let bill = format!(
        "Product | Part | Quantity per \n Cart | L0 | 1 {} \n L40 | A | 2 \n R40 | B | 4",
        (0..40).map(level).collect::<String>()
    );
    assert_eq!(needs(with_bill(&bill)), [[10.0, 1.0], [20.0, 7.0]]);
}

#[test]
fn what_an_earlier_release_passed_over_does_not_get_a_workbook_refused() {
    let rejects = example().set("Parts!E1", "Reject rate").set("Parts!E2", "3%").set("Parts!E3", "100%");
    assert_problems(rejects.clone(), &[("warning Parts!E3", "100% or more")]);
    assert_problems(mapped(rejects, "Parts | Reject rate | | Reject rate"), &[("error Parts!E3", "100% or more")]);
    assert_problems(example().setting("Reject rate | 1"), &[("warning Settings!B4", "100% or more")]);
    let circle = example().with("Products", "Product | Part | Quantity per \n Cart | Cart | 1 \n Cart | A | 1");
    assert_problems(circle, &[("warning Products!B2", "Cart → Cart")]);
}

#[test]
fn a_share_may_be_a_fraction_a_percentage_or_a_yield() {
    let of_a = |heading: &str, cell: &str| {
        plant_of(&example().set("Parts!E1", heading).set("Parts!E2", cell).bytes()).parts[0].needs[0]
    };
    for (heading, cell) in [
        ("Reject rate", "0.25"),
        ("Reject rate", "25"),
        ("Брак, %", "25"),
        ("Scrap %", "25%"),
        ("Yield %", "75"),
        ("Yield %", "0.75"),
    ] {
        assert_eq!(of_a(heading, cell), 80.0, "{heading} {cell}");
    }
    assert_eq!(of_a("Parts per blank", "4-out"), 15.0);
}

/// In whole numbers throughout, and day by day.
fn counted(ordered: &[u64], [per_blank, percent, stock, days]: [u64; 4]) -> Vec<f64> {
    let so_far = |month: usize| (ordered[..month].iter().sum::<u64>() * 100).div_ceil(per_blank * (100 - percent));
    let used_in = |month: usize| so_far(month.min(ordered.len() - 1) + 1) - so_far(month.min(ordered.len() - 1));
    let mut had = 0;
    let need = |month: usize| {
        let ahead: u64 = (0..days).map(|day| used_in(month + 1 + day as usize / 30)).sum();
        let before = had;
        had = had.max(so_far(month + 1) + ahead.div_ceil(30).max(stock));
        (had - before) as f64
    };
    (0..ordered.len()).map(need).collect()
}

#[test]
fn needs_agree_with_an_independent_count() {
    for seed in 0..150 {
        let mut random = Rng::with_seed(seed);
        let (months, codes) = (random.usize(1..7), ["X", "Y", "Z", "A", "B"]);
        let mut totals: Vec<Vec<u64>> =
            codes.iter().map(|_| (0..months).map(|_| random.u64(..40) * random.u64(..3)).collect()).collect();
        let row =
            |code: &str, cells: &[u64]| cells.iter().fold(format!("\n{code}"), |row, cell| format!("{row} | {cell}"));
        let headings = row("Part", &Vec::from_iter(1..=months as u64));
        let orders = codes.iter().zip(&totals).fold(headings, |table, (code, orders)| table + &row(code, orders));
        let mut bill = "Product | Part | Quantity per".to_owned();
        for (holder, held) in (0..3).flat_map(|holder| (holder + 1..5).map(move |held| (holder, held))) {
            let quantity = random.u64(..4).max(u64::from(held == 4));
            bill += &format!("\n{} | {} | {quantity}", codes[holder], codes[held]);
            (0..months).for_each(|month| totals[held][month] += quantity * totals[holder][month]);
        }
        let usual = [random.u64(..12), random.u64(..70)];
        let own = [random.u64(1..5), random.u64(..30), random.u64(..300), random.u64(..100)];
        let parts = format!(
            "Part | Blank weight | Blank cost | Parts per blank | Reject rate | Safety stock | Safety days
             A | 12 | 16 | {} | {}% | {} | {} \n B | 4 | 5",
            own[0], own[1], own[2], own[3]
        );
        let book = example().with("Needs", &orders).with("Products", &bill).with("Parts", &parts);
        let book = book.setting(&format!("Reject rate | {}% \n Safety days | {}", usual[0], usual[1]));
        let plant = study_of(&book, true).plant;
        assert_eq!(plant.parts[0].needs, counted(&totals[3], own), "seed {seed}");
        assert_eq!(plant.parts[1].needs, counted(&totals[4], [1, usual[0], 0, usual[1]]), "seed {seed}");
    }
}

#[test]
fn a_bill_may_be_for_a_batch_or_a_whole_product_and_have_revisions() {
    for (bill, answer) in [
        (
            "Level | Item | Total qty \n 0 | Cart | 1 \n 1 | A | 1 \n 1 | Leg | 2 \n 2 | B | 6",
            "BOM | Total qty | | Quantity in the top product",
        ),
        (
            "Product | Rev | Part | Qty \n Cart | B | A | 1 \n Cart | B | B | 6 \n Cart | A | A | 2 \n Cart | A | B | 6",
            "BOM | | | only the latest counts",
        ),
    ] {
        assert!(!super::problems_in(&with_bill(bill).bytes()).is_empty());
        assert_eq!(needs(answered(with_bill(bill), answer)), [[10.0, 1.0], [60.0, 11.0]], "{bill}");
    }
    let for_ten = with_bill("Product | Part | Qty | Base quantity \n Cart | A | 10 | 10 \n Cart | B | 60 | 10");
    assert_problems(for_ten.clone(), &[]);
    assert_eq!(needs(for_ten), [[10.0, 1.0], [60.0, 11.0]]);
}

#[test]
fn a_scenarios_needs_are_rounded_on_their_running_total() {
    let book = example()
        .with("Needs", "Part | 2027-01 | 2027-02 | 2027-03 \n Cart | 1 | 1 | 1 \n B | 3 | 3 | 4")
        .with("Products", "Product | Part | Quantity per \n Cart | A | 10")
        .with("Scenarios", "Scenario | Needs (%) \n More | 10%");
    let plant = plant_of(&book.bytes());
    let changed = &plant.scenarios[0].plant;
    assert_eq!(changed.parts[0].needs, [11.0, 11.0, 11.0]);
    assert_eq!(changed.parts[1].needs, [4.0, 3.0, 4.0]);
}

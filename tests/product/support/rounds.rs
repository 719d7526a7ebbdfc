//! The planner's monthly round.

use super::book::{Book, Cell};
use super::{Desk, plants};

/// The first row of the Cuts tab below its headings.
const FIRST_RUN: usize = 4;

/// Copies in the last result's Cuts tab, and plans from `month` of 2027.
///
/// Each earlier run that has no figure yet gets what `cut` makes of its planned sheets.
pub fn next_round(book: Book, desk: &Desk, month: usize, mut cut: impl FnMut(f64) -> f64) -> Book {
    let (mut cuts, label) = (desk.tabs("plant.plan.xlsx").copied("Cuts"), format!("2027-{month:02}"));
    for row in &mut cuts.rows[FIRST_RUN..] {
        if let [Cell::Text(own), _, Cell::Number(planned), Cell::Empty, ..] = &row[..]
            && *own < label
        {
            row[3] = Cell::Number(cut(*planned));
        }
    }
    let mut book = book.without("Cuts");
    book.tabs.push(cuts);
    book.tab("Settings").rows.retain(|row| row[0] != "Plan from".into());
    book.setting(&format!("Plan from | {label}"))
}

/// Two months have passed, with a few runs cut short, a count of one part, and a need that has grown.
pub fn third_month() -> Book {
    let (desk, mut runs) = (Desk::new(), 0);
    desk.plan(plants::half_year().bytes(), "");
    let cut = |planned: f64| {
        runs += 1;
        if runs % 6 == 2 { (0.9 * planned).floor() } else { planned }
    };
    let scenarios = "Scenario | Needs (%) | Sheet prices (%) | Set-up cost \n A good spring | 15 \n Dearer steel, slower set-ups | | 10 | 25";
    next_round(plants::half_year(), &desk, 3, cut)
        .set("Parts!I1", "Counted stock")
        .set("Parts!I4", "150")
        .set("Needs!E2", "1050")
        .with("Scenarios", scenarios)
}

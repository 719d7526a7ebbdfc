//! The planner's monthly round.

use super::book::{Book, Cell};
use super::form::Form;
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

/// Two months are closed, with a few runs cut short, a count of one part and a price that has risen.
///
/// Their reports lie on the desk. Since then, a need has grown.
pub fn third_month() -> (Desk, Book) {
    let (desk, book, mut runs) = (Desk::new(), plants::half_year().setting("Month reports | yes"), 0);
    for month in 1..=2 {
        let (result, label) = (desk.plan(book.bytes(), ""), format!("2027-{month:02}"));
        let mut form = Form::of_month(&desk, month);
        for cut in result["plan"]["cuts"].as_array().unwrap().iter().filter(|cut| cut["month"] == label) {
            runs += 1;
            if runs % 6 == 2 {
                let sheets = (0.9 * cut["sheets"].as_f64().unwrap()).floor();
                form = form.typed("Runs", cut["pattern"].as_str().unwrap(), "Sheets", sheets);
            }
        }
        if month == 2 {
            let by_the_books = form.figure("Blanks", "CM-402", "Closing, if all goes to plan").unwrap();
            form = form.typed("Blanks", "CM-402", "Counted stock", (0.95 * by_the_books).floor());
            form = form.typed("Steel", "DC04 1.5x1250x2500", "Price paid", 39.9);
        }
        form.typed("Month", "Workbook", "Value", "garden-tools-third-month.xlsx").close_in_place();
    }
    let scenarios = "Scenario | Needs (%) | Sheet prices (%) | Set-up cost \n A good spring | 15 \n Dearer steel, slower set-ups | | 10 | 25";
    (desk, book.set("Needs!E2", "1050").with("Scenarios", scenarios))
}

/// The same on the Cuts tab, with a few runs cut short, a count of one part, and a need that has grown.
pub fn third_month_by_cuts() -> Book {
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

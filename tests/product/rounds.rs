//! Month after month: history, firm runs, the earlier plan and scenarios.

use crate::shop::{one_part, with_hours};
use crate::support::book::{Book, Cell};
use crate::support::rounds::next_round;
use crate::support::{Desk, assert_near, plants};
use serde_json::{Value, json};
use std::collections::BTreeMap;

fn runs_from(result: &Value, month: &str) -> Vec<Value> {
    result["plan"]["cuts"]
        .as_array()
        .unwrap()
        .iter()
        .filter(|cut| cut["month"].as_str() >= Some(month))
        .cloned()
        .collect()
}

fn refusal(book: Book) -> String {
    let desk = Desk::new();
    desk.put("plant.xlsx", book.bytes());
    let ran = desk.run("check plant.xlsx");
    assert_eq!(ran.status, 1);
    ran.errors
}

#[test]
#[ignore = "takes long, as it searches in full"]
fn later_months_stay_when_the_first_is_cut_as_planned_and_mostly_when_a_need_grows() {
    let desk = Desk::new();
    let book = plants::garden_tools_from_widths();
    let earlier = runs_from(&desk.plan(book.bytes(), ""), "2027-02");
    let book = next_round(book, &desk, 2, |planned| planned);
    let same = desk.plan(book.bytes(), "");
    assert_eq!(
        (&same["changes"], &same["problems"], runs_from(&same, "").len()),
        (&json!([]), &json!([]), earlier.len())
    );

    let grown = desk.plan(book.set("Needs!D3", "1100").bytes(), "");
    let standing = runs_from(&grown, "").iter().filter(|run| earlier.contains(run)).count();
    assert!(
        10 * standing >= 9 * earlier.len() && standing < runs_from(&grown, "").len().max(earlier.len()),
        "{standing}"
    );
    assert_eq!(desk.tabs("plant.plan.xlsx").rows("Changes").len(), 4 + grown["changes"].as_array().unwrap().len());
}

/// Keeps books of its own, by which no blank is lost or made up.
#[test]
#[ignore = "takes long, as it plans many times"]
fn a_whole_year_of_changing_needs_short_cuts_and_a_count() {
    let (desk, mut random) = (Desk::hasty(), fastrand::Rng::with_seed(1));
    let parts = "Part | Blank weight | Material | Strip width | Blank length | Opening stock | Counted stock
                 A | 4 | S | 560 | 500 | 10 \n B;1 x | 1.5 | S | 210 | 490 | 0 \n C | 2 | S | 430 | 330 | 0";
    let codes = ["A", "B;1 x", "C"];
    let months: String = (1..=12).map(|month| format!(" | 2027-{month:02}")).collect();
    let needs: String = codes.iter().map(|code| format!("\n{code}{}", " | 60".repeat(12))).collect();
    let mut book = one_part(1, 1, 1).with("Parts", parts).with("Needs", &format!("Part{months}{needs}"));
    let mut stocks = BTreeMap::from([("A", 10.0), ("B;1 x", 0.0), ("C", 0.0)]);
    let mut result = desk.plan(book.bytes(), "");
    for month in 2..=12 {
        let past = format!("2027-{:02}", month - 1);
        let shorten = |planned: f64| if month % 3 == 0 { (0.7 * planned).floor() } else { planned };
        for cut in runs_from(&result, "").iter().filter(|cut| cut["month"] == past) {
            let pattern =
                result["patterns"].as_array().unwrap().iter().find(|own| own["pattern"] == cut["pattern"]).unwrap();
            for (code, stock) in &mut stocks {
                *stock += shorten(cut["sheets"].as_f64().unwrap()) * pattern["blanks"][code].as_f64().unwrap_or(0.0);
            }
        }
        book = next_round(book, &desk, month, shorten);
        for (code, row) in codes.iter().zip(&mut book.tab("Needs").rows[1..]) {
            let Cell::Number(used) = row[month - 1] else { panic!("a need") };
            *stocks.get_mut(code).unwrap() -= used;
            row[random.usize(month..=12)] = Cell::Number(random.u32(..150).into());
        }
        if month == 6 {
            book = book.set("Parts!G2", "3");
            stocks.insert("A", 3.0);
        } else if month == 7 {
            let corrected = desk.tabs("plant.plan.xlsx").figures("Actuals", "A")[7];
            book = book.set("Parts!G2", "").set("Parts!F2", Cell::Number(corrected));
        }
        result = desk.plan(book.bytes(), "");
        let starting = result["starting_stock"].as_array().unwrap().iter().map(|part| part["blanks"].as_f64().unwrap());
        assert_eq!(starting.collect::<Vec<_>>(), stocks.values().copied().collect::<Vec<_>>(), "month {month}");
        assert_eq!(result["months"].as_array().unwrap().len(), 13 - month);
    }
}

fn in_february(cuts: &str) -> Book {
    Book::worked_example()
        .setting("Plan from | 2027-02")
        .with("Cuts", &format!("Month | Pattern | Planned | Sheets \n {cuts}"))
}

#[test]
fn a_backlog_is_met_first_and_shown_beside_the_saving_realised() {
    let desk = Desk::new();
    let result = desk.plan(in_february("2027-01 | N1 | 10 | 8").bytes(), "");
    assert_eq!(result["starting_stock"], json!([{"part": "A", "blanks": -12}, {"part": "B", "blanks": 18}]));
    assert!(runs_from(&result, "").contains(&json!({"month": "2027-02", "pattern": "N1", "sheets": 2})));
    let tabs = desk.tabs("plant.plan.xlsx");
    assert!(tabs.rows("Summary").concat().contains("backlog, in blanks: A (12)"));
    assert_eq!(tabs.figures("Actuals", "Total"), [10.0, 8.0, -2.0, 180.0, 144.0, -36.0]);
    assert_eq!(tabs.figures("Checks", "Checks that fail"), [0.0]);
}

#[test]
fn a_past_month_needs_its_sheets_or_a_count() {
    assert!(refusal(in_february("2027-01 | N1 | 10")).contains("Cuts, cell D2"));
    assert!(refusal(in_february("2027-01 | N7 | 10 | 10")).contains("Cuts, cell B2"));
    assert!(refusal(in_february("").without("Cuts")).contains("Settings, cell B4: Jan 2027 is past"));
    assert!(refusal(Book::worked_example().setting("Plan from | 2028-01")).contains("Settings, cell B4"));
    let counted =
        in_february("").without("Cuts").set("Parts!E1", "Counted stock").set("Parts!E2", "0").set("Parts!E3", "10");
    assert_eq!(Desk::new().plan(counted.bytes(), "")["plan"]["sheets"], 2);
}

#[test]
fn a_firm_run_is_cut_as_written_even_over_a_limit() {
    let firm = |book: Book| book.with("Cuts", "Month | Pattern | Planned | Sheets \n 2027-01 | N1 | | 12");
    let desk = Desk::new();
    assert_eq!(desk.plan(firm(Book::worked_example()).bytes(), "")["plan"]["cuts"][0]["sheets"], 12);
    desk.put("plant.xlsx", firm(with_hours("11", "")).bytes());
    let ran = desk.run("plan plant.xlsx --json");
    assert_eq!(ran.lines()[0]["plan"]["cuts"][0]["sheets"], 12);
    assert!(ran.errors.contains("Jan 2027 needs 2 more shear hours"), "{}", ran.errors);
}

#[test]
fn a_layout_that_no_longer_fits_is_an_error_ahead_and_stands_in_history() {
    let desk = Desk::new();
    let book = || {
        one_part(600, 500, 0).with("Needs", "Part | 2027-01 | 2027-02 \n A | 60 | 60").setting("Strips across | yes")
    };
    desk.plan(book().bytes(), "");
    let mut wider = next_round(book(), &desk, 2, |planned| planned).set("Parts!D2", "700");
    assert!(refusal(wider.clone()).contains("Cuts, cell B6: The strips of"));
    wider.tab("Cuts").rows.pop();
    assert_eq!(desk.plan(wider.bytes(), "")["starting_stock"][0]["blanks"], 0);
}

#[test]
fn a_pasted_cutting_plan_is_not_taken_for_firm_runs_and_a_second_cuts_tab_is_refused() {
    let pasted = Book::worked_example().with("Cutting plan", "Month | Pattern | Sheets \n 2027-01 | FA | 3");
    assert_eq!(Desk::new().plan(pasted.bytes(), "")["plan"]["sheets"], 11);
    let twice = in_february("2027-01 | N1 | 10 | 10")
        .with("Cuts (2)", "Month | Pattern | Planned | Sheets \n 2027-01 | N1 | 10 | 9");
    assert!(refusal(twice).contains("second table of cuts"));
}

#[test]
fn each_scenario_gains_what_the_changed_workbook_does() {
    let scenarios = "Scenario | Needs (%) | Sheet prices (%) | Annual capital charge \n More | 50 \n Cheaper | | -10% \n Dear money | | | 0.48";
    let desk = Desk::new();
    let result = desk.plan(Book::worked_example().with("Scenarios", scenarios).bytes(), "");
    let gain = |book: Book| Desk::new().plan(book.bytes(), "")["plan"]["gain"].as_f64().unwrap();
    let more = gain(Book::worked_example().with("Needs", "Part | 1 | 2 \n A | 90 | 0 \n B | 45 | 75"));
    let expected = [
        181.475,
        more,
        0.9 * (181.475 + 10.0 * 1.0215) - 10.0 * 1.0215,
        gain(Book::worked_example().set("Settings!B2", "0.04")),
    ];
    assert_near(result["scenarios"][0]["gain"].clone(), more);
    let shown = desk.tabs("plant.plan.xlsx").figures("Scenarios", "Gain (EUR)");
    assert!(
        shown.len() == 4 && shown.iter().zip(expected).all(|(shown, expected)| (shown - expected).abs() < 0.02),
        "{shown:?}"
    );
    desk.put("plant.xlsx", Book::worked_example().with("Scenarios", "Scenario | Set-up cost \n Odd | much").bytes());
    assert!(desk.run("check plant.xlsx").errors.contains("warning: Scenarios, cell B2"));
}

#[test]
fn a_firm_run_is_named_on_summary_and_beside_the_limit_that_it_helps_to_break() {
    let desk = Desk::new();
    let cuts = "Month | Pattern | Planned | Sheets \n 2027-01 | N1 | | 12";
    desk.put("plant.xlsx", with_hours("11", "").with("Cuts", cuts).bytes());
    let ran = desk.run("plan plant.xlsx");
    assert!(ran.errors.contains("Cuts, cell B2: These 12 firm sheets"), "{}", ran.errors);
    let summary = desk.tabs("plant.plan.xlsx").rows("Summary").concat();
    assert!(summary.contains("Firm runs") && ran.output.contains("Firm runs"));
    assert!(!summary.contains("All checks hold"));
}

#[test]
fn a_row_added_by_hand_finds_its_layout_and_a_scenario_may_rule_the_earlier_plan_out() {
    let desk = Desk::new();
    let book =
        one_part(600, 500, 0).with("Needs", "Part | 2027-01 | 2027-02 \n A | 60 | 60").setting("Strips across | yes");
    let first = desk.plan(book.bytes(), "");
    let mut book = next_round(book, &desk, 2, |planned| planned);
    let code = first["plan"]["cuts"][0]["pattern"].as_str().unwrap();
    book.tab("Cuts").rows.push(vec!["2027-01".into(), code.into(), Cell::Empty, Cell::Number(2.0)]);
    let result = desk.plan(book.clone().with("Scenarios", "Scenario | Strips across \n Along | no").bytes(), "");
    assert_eq!((&result["starting_stock"][0]["blanks"], &result["scenarios"][0]["sheets"]), (&json!(12), &json!(12)));

    book.tab("Settings").rows.retain(|row| row[0] != "Strips across".into());
    assert!(refusal(book).contains("run across the sheet, which the settings"));
}

#[test]
#[ignore = "takes long, as it searches in full"]
fn a_job_of_one_month_keeps_its_earlier_plan() {
    let desk = Desk::new();
    let rows =
        |of: &dyn Fn(u32) -> String| (0..26).map(|part| format!("\n P{part} | {}", of(part))).collect::<String>();
    let parts = rows(&|part| format!("{} | S | {} | 2000", f64::from(61 + 13 * part) * 0.03, 61 + 13 * part));
    let book = one_part(1, 1, 1)
        .with("Parts", &format!("Part | Blank weight | Material | Strip width | Blank length {parts}"))
        .with("Needs", &format!("Part | 2027-01 {}", rows(&|_| "1".into())))
        .setting("Leftovers | write off")
        .setting("Set-up cost | 10 \n Most parts per pattern | 12");
    desk.plan(book.bytes(), "");
    // A strip gets narrower, so that a fresh search would end elsewhere.
    let next = next_round(book, &desk, 1, |planned| planned).set("Parts!D2", "60").set("Parts!B2", "1.8");
    assert_eq!(desk.plan(next.bytes(), "")["changes"], json!([]));
}

#[test]
fn any_code_survives_the_cuts_tab() {
    for code in ["A;1;2;3;4;5", "A\u{1}B", "\u{7}A;"] {
        let book = Book::worked_example().set("Parts!A2", code).set("Needs!A2", code).set("Patterns!E1", code);
        let (desk, mut again) = (Desk::new(), book.clone());
        desk.plan(book.bytes(), "");
        again.tabs.push(desk.tabs("plant.plan.xlsx").copied("Cuts"));
        let result = desk.plan(again.bytes(), "");
        assert_eq!((&result["problems"], &result["changes"]), (&json!([]), &json!([])), "{code:?}");
    }
}

//! Set-ups, layouts and limits, from the workbook to the result.

use crate::support::book::Book;
use crate::support::{Desk, assert_near};
use serde_json::{Value, json};

fn cuts(result: &Value) -> Vec<String> {
    let cut = |cut: &Value| format!("{} {} {}", cut["month"], cut["pattern"], cut["sheets"]).replace('"', "");
    result["plan"]["cuts"].as_array().unwrap().iter().map(cut).collect()
}

/// One part on a sheet of 1000 x 2000.
pub fn one_part(width: u32, length: u32, need: u32) -> Book {
    let materials =
        "Material | Grade | Thickness (mm) | Sheet weight | Sheet price | Scrap price | Sheet width | Sheet length
                     S | DC01 | 2 | 31.4 | 30 | 0.2 | 1000 | 2000";
    let weight = f64::from(width * length) * 1.5e-5;
    Book::worked_example()
        .without("Patterns")
        .with(
            "Parts",
            &format!(
                "Part | Blank weight | Material | Strip width | Blank length \n A | {weight} | S | {width} | {length}"
            ),
        )
        .with("Needs", &format!("Part | 2027-01 \n A | {need}"))
        .with("Materials", materials)
}

#[test]
fn a_set_up_cost_counts_for_today_too_and_moves_a_run_ahead() {
    let desk = Desk::new();
    let book = Book::worked_example().set("Needs!C3", "60").set("Needs!B3", "70").setting("Set-up cost | 20");
    let result = desk.plan(book.bytes(), "");
    assert_eq!(cuts(&result), ["2027-01 FB 4", "2027-01 N1 10"]);
    assert_eq!([&result["plan"]["set_up_cost"], &result["plan"]["set_up_cost_today"]], [40.0, 60.0]);
    let tabs = desk.tabs("plant.plan.xlsx");
    assert_eq!(tabs.figures("Summary", "Runs")[..2], [3.0, 2.0]);
    assert_near(result["plan"]["gain"].clone(), tabs.figures("Summary", "Gain")[0]);
    assert!(desk.run("plan plant.xlsx --fractional").output.contains("set-ups are not counted"));
}

#[test]
fn a_patterns_own_set_up_cost_and_the_shortest_run_can_rule_it_out() {
    let dear = Book::worked_example().set("Patterns!G1", "Set-up cost").set("Patterns!G4", "500");
    for book in [dear, Book::worked_example().setting("Shortest run | 11")] {
        assert!(cuts(&Desk::new().plan(book.bytes(), "")).iter().all(|cut| !cut.contains("N1")));
    }
}

#[test]
fn an_allowed_surplus_lets_a_run_finish_the_need() {
    let book = Book::worked_example().set("Needs!B2", "59");
    assert!(cuts(&Desk::new().plan(book.clone().bytes(), "")).contains(&"2027-01 N1 9".to_owned()));
    assert_eq!(cuts(&Desk::new().plan(book.setting("Allowed surplus | 2%").bytes(), ""))[0], "2027-01 N1 10");
}

#[test]
fn strips_run_across_only_where_the_setting_and_the_part_allow() {
    let sheets = |book: Book| Desk::new().plan(book.bytes(), "")["plan"]["sheets"].clone();
    let across = || one_part(600, 500, 60).setting("Strips across | yes");
    assert_eq!(sheets(one_part(600, 500, 60)), 15);
    assert_eq!(sheets(across().set("Parts!F1", "Strips across").set("Parts!F2", "no")), 15);
    assert_eq!(sheets(across().setting("Most strips per sheet | 2")), 15);
    let result = Desk::new().plan(across().bytes(), "");
    assert_eq!([&result["plan"]["sheets"], &result["patterns"][0]["across"]], [&json!(10), &json!(true)]);
}

#[test]
fn offcuts_paste_into_materials_and_are_used_up() {
    let desk = Desk::new();
    desk.plan(one_part(600, 500, 20).setting("Narrowest offcut (mm) | 300").bytes(), "");
    let offcut = desk.tabs("plant.plan.xlsx").copied("Offcuts").rows.remove(4);
    let mut book = one_part(390, 500, 28).set("Materials!I1", "Sheets in store");
    let own = [0, 1, 99, 2, 3, 4, 5, 6, 9].map(|at| offcut.get(at).cloned().unwrap_or("".into()));
    book.tab("Materials").rows.push(own.to_vec());
    let result = desk.plan(book.bytes(), "");
    assert_eq!(result["problems"], json!([]));
    assert_eq!(
        [&result["limits"][0]["used"], &result["limits"][0]["most"], &result["plan"]["sheets"]],
        [5.0, 5.0, 6.0]
    );
}

#[test]
fn tiny_runs_are_pointed_out_only_while_set_ups_are_free() {
    let book = one_part(600, 500, 4).with("Needs", "Part | 1 | 2 | 3 | 4 | 5 \n A | 4 | 4 | 4 | 4 | 4");
    for (book, is_said) in [(book.clone(), true), (book.setting("Set-up cost | 0.01"), false)] {
        let desk = Desk::new();
        desk.plan(book.bytes(), "");
        assert_eq!(desk.tabs("plant.plan.xlsx").rows("Summary").concat().contains("5 of the 5 runs"), is_said);
    }
}

pub fn with_hours(january: &str, february: &str) -> Book {
    let limits = format!("Limit | Material | 2027-01 | 2027-02 \n Shear hours | | {january} | {february}");
    Book::worked_example().setting("Minutes per sheet | 60 \n Set-up minutes | 30").with("Limits", &limits)
}

#[test]
fn a_shutdown_is_cut_ahead_for() {
    let desk = Desk::new();
    let result = desk.plan(with_hours("", "0").bytes(), "");
    assert_eq!(cuts(&result), ["2027-01 FB 1", "2027-01 N1 10"]);
    assert_eq!(result["alternatives"]["month_by_month"], Value::Null);
    assert_eq!(result["limits"].as_array().unwrap().len(), 1);
    let alternatives = desk.tabs("plant.plan.xlsx").rows("Alternatives");
    assert_eq!(alternatives[3], "Figure|Current practice|All at once|Ideal|This plan|Month by month");
    assert!(alternatives.contains(&"Limits|exceeded|kept|kept|kept|impossible".to_owned()), "{alternatives:?}");
    assert_eq!(desk.tabs("plant.plan.xlsx").figures("Limits", "Feb 2027")[..5], [0.0, 0.0, 0.0, 2.5, -2.5]);
}

#[test]
fn the_check_of_hundreds_of_limits_is_one_short_formula() {
    let spare: String = (0..300).map(|at| format!("\n M{at} | 10 | 10 | 5")).collect();
    let desk = Desk::new();
    let materials = format!("Material | Sheet weight | Sheet price | Sheets in store {spare}");
    desk.plan(Book::worked_example().with("Materials", &materials).bytes(), "");
    let mut result: calamine::Xlsx<_> = calamine::open_workbook(desk.path("plant.plan.xlsx")).unwrap();
    let formulas = calamine::Reader::worksheet_formula(&mut result, "Checks").unwrap();
    let of_limits: Vec<_> = formulas.used_cells().filter(|(.., formula)| formula.contains("Limits!")).collect();
    assert!(of_limits.len() == 1 && of_limits[0].2.len() < 100, "{of_limits:?}");
}

#[test]
fn an_overrun_of_minutes_is_said_in_minutes() {
    let desk = Desk::new();
    desk.put("plant.xlsx", with_hours("10.4", "").bytes());
    let errors = desk.run("plan plant.xlsx").errors;
    assert!(errors.contains("Jan 2027 needs 6 more minutes of the shear"), "{errors}");
}

#[test]
fn limits_that_cannot_be_kept_give_the_nearest_plan_and_what_to_add() {
    let desk = Desk::new();
    desk.put("in/plant.xlsx", with_hours("8", "").bytes());
    let ran = desk.run("plan in/plant.xlsx --json -o result.xlsx");
    let (result, wanted) = (&ran.lines()[0], "Jan 2027 needs 3 more shear hours");
    assert_eq!(
        (ran.status, &result["status"], &result["plan"]["limits_impossible"]),
        (1, &json!("over_limits"), &json!(true))
    );
    assert!(ran.errors.contains(&format!("Limits, cell C2: {wanted}")), "{}", ran.errors);
    assert!(desk.tabs("result.xlsx").rows("Summary")[..9].concat().contains(wanted));
    assert_eq!(result["prices"], json!([]));
    assert_eq!(desk.run("watch in --once").status, 1);
    assert!(
        desk.tabs("in/plans/index.xlsx").rows("Plans")[4].contains(wanted)
            && desk.path("in/plans/plant.plan.xlsx").is_file()
    );
    desk.plan(with_hours("11", "").bytes(), "");
}

#[test]
fn bad_limits_are_warnings_at_their_cells_as_release_1_0_passed_them_over() {
    let limits = |rows: &str| with_hours("", "").with("Limits", rows);
    for (book, place) in [
        (limits("Limit | Material | 2027-01 \n Deliveries | Steel | 5"), "Limits, cell B2"),
        (limits("Limit | Material | 2028-01 \n Shear hours | | 5"), "Limits, cell C1"),
        (limits("Limit | Material | 2027-01 \n Press hours | | 5"), "Limits, cell A2"),
        (with_hours("-1", ""), "Limits, cell C2"),
        (Book::worked_example().setting("Shear hours | 100"), "Settings, cell B4"),
    ] {
        let desk = Desk::new();
        desk.put("plant.xlsx", book.bytes());
        let ran = desk.run("check plant.xlsx");
        assert!(ran.status == 0 && ran.errors.contains(&format!("warning: {place}")), "{place}: {}", ran.errors);
    }
}

#[test]
fn a_shop_in_inches_reads_inches_and_pounds_on_its_cards() {
    let book = one_part(1, 1, 12)
        .with("Parts", "Part | Blank weight (lb) | Material | Strip width (in) | Blank length (in) \n A | 2.5 | S | 7.125 | 24")
        .with("Materials", "Material | Sheet weight (lb) | Sheet price | Sheet width (in) | Sheet length (in) \n S | 80 | 60 | 48 | 96");
    let desk = Desk::new();
    desk.plan(book.bytes(), "");
    let tabs = desk.tabs("plant.plan.xlsx");
    assert!(
        tabs.rows("Cards").contains(&"6 x 7.125 in|A|blanks: 24 a sheet, 24 in all".to_owned()),
        "{:?}",
        tabs.rows("Cards")
    );
    assert!(tabs.rows("Metal")[3].contains("Metal (lb)"));
    assert_near(tabs.figures("Metal", "Total")[2], 80.0);
}

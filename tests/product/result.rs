//! What the result workbook says.

use crate::support::book::Book;
use crate::support::{Desk, Tabs, assert_near, plants};
use sha2::{Digest, Sha256};

fn result_of(book: Book, options: &str) -> Tabs {
    let desk = Desk::new();
    desk.plan(book.bytes(), options);
    desk.tabs("plant.plan.xlsx")
}

#[test]
fn the_worked_example_tab_by_tab() {
    let tabs = result_of(Book::worked_example(), "");
    let names: Vec<&str> = tabs.0.iter().map(|(name, _)| name.as_str()).collect();
    assert_eq!(
        names.join(","),
        "Summary,Cards,Tags,Cutting plan,Stock,Cuts,Layouts,Carryover,Metal,Economics,Alternatives,Patterns,Prices,Parts,Checks"
    );
    let assert_row = |tab, label, expected: &[f64]| {
        let found = tabs.figures(tab, label);
        assert_eq!(found.len(), expected.len(), "{tab}, {label}: {found:?}");
        found.into_iter().zip(expected).for_each(|(found, expected)| assert_near(found, *expected));
    };
    assert_row("Summary", "Gain over current practice", &[181.475]);
    assert_row("Summary", "Sheets", &[14.0, 11.0, -3.0, -3.0 / 14.0]);
    assert_row("Summary", "Cash saved", &[180.0]);
    assert_row("Carryover", "N1", &[1.0, 2.0, 30.0, 120.0, 127.5, 1.275, 45.0]);
    assert_row("Metal", "Total", &[11.0, 14.0, 1040.0, 1040.0, 30.0, 220.0]);
    assert_row("Economics", "Jan 2027", &[190.0, 10.0, 180.0, 1.8, 1.275, 180.525, 0.0, 0.5, 181.025]);
    assert_row("Alternatives", "Profit (EUR)", &[0.0, 91.125, 180.975, 180.975, 180.975]);
    assert_row("Prices", "B", &[0.0425, 0.0]);
    assert_row("Parts", "A", &[12.0, 1.0, 0.0, 6.0, 18.0, 3.0, 16.0, 0.0]);
    assert!(tabs.rows("Stock").contains(&"B|Closing|30|0|0".to_owned()), "{:?}", tabs.rows("Stock"));
    assert!(tabs.rows("Cutting plan").iter().any(|row| row.starts_with("Feb 2027|FB|factory|1|B|20|20")));
    assert!(tabs.rows("Summary").concat().contains("All checks hold"));
    let hash: String =
        Sha256::digest(Book::worked_example().bytes()).iter().map(|byte| format!("{byte:02x}")).collect();
    assert!(tabs.rows("Checks").contains(&format!("Its SHA-256|{hash}")));
}

#[test]
fn optimal_is_said_only_where_the_bound_is_met() {
    let says_optimal = |book| result_of(book, "").rows("Summary").concat().contains("optimal");
    assert!(says_optimal(Book::worked_example()) && !says_optimal(plants::garden_tools()));
}

#[test]
fn a_few_blanks_are_not_lost_beside_billions() {
    let tabs = result_of(Book::worked_example().set("Needs!B2", "9999999999"), "");
    assert!(tabs.rows("Stock").contains(&"A|Closing|3|3|3".to_owned()), "{:?}", tabs.rows("Stock"));
    assert_eq!(tabs.figures("Checks", "Checks that fail"), [0.0]);
}

#[test]
fn warnings_are_shown_in_the_result() {
    let tabs = result_of(Book::worked_example().set("Needs!B2", "59.5"), "");
    assert!(
        ["Summary", "Checks"].iter().all(|tab| tabs.rows(tab).concat().contains("Needs, cell B2: The need of 59.5"))
    );
}

#[test]
fn a_russian_result_has_no_english_words() {
    let tabs = result_of(Book::worked_example().set("Needs!B2", "61.5"), "--lang ru");
    let own = ["EUR", "plant", "xlsx", "cutplan", "SHA", "Needs"];
    for (name, _) in &tabs.0 {
        let text = tabs.rows(name).into_iter().filter(|row| !row.contains("SHA")).collect::<Vec<_>>().join(" ") + name;
        // The input's own tabs and headings are quoted as they are.
        let text: String = text.split(['«', '»']).step_by(2).collect();
        let english: Vec<_> = text
            .split(|letter: char| !letter.is_ascii_alphabetic())
            .filter(|word| word.len() > 2 && !own.contains(word))
            .collect();
        assert!(english.is_empty(), "{name}: {english:?}");
    }
}

#[test]
fn the_workbook_and_the_json_agree_on_a_larger_plant() {
    for options in ["", "--fractional"] {
        let desk = Desk::new();
        let (result, tabs) =
            (desk.plan(plants::garden_tools_from_widths().bytes(), options), desk.tabs("plant.plan.xlsx"));
        assert_near(result["plan"]["gain"].clone(), tabs.figures("Summary", "Gain over current practice")[0]);
        assert_near(result["plan"]["bound"].clone(), tabs.figures("Summary", "No plan can gain more than")[0]);
        assert_near(result["plan"]["sheets_today"].clone(), tabs.figures("Summary", "Sheets")[0]);
        assert_eq!(tabs.figures("Checks", "Checks that fail"), [0.0]);
    }
}

#[test]
fn the_gain_splits_into_steps_that_add_up() {
    // Alone on S1, A saves 12 a sheet. N1 saves 18, in January for B's 30 blanks, and with stock for all 60 of A.
    let book = Book::worked_example().set("Settings!B2", "0").set("Patterns!A5", "S1").set("Patterns!B5", "new");
    let desk = Desk::new();
    desk.plan(book.set("Patterns!C5", "6").set("Patterns!E5", "6").bytes(), "");
    let tabs = desk.tabs("plant.plan.xlsx");
    let names = ["One part to a sheet", "Mixing parts within a month", "Carrying stock across months", "All steps"];
    assert_eq!(names.map(|name| tabs.figures("Summary", name)[0].round()), [120.0, 30.0, 30.0, 180.0]);
    assert!(tabs.rows("Summary").concat().contains("another everyday sheet: A (S1)"));
}

#[test]
fn scenarios_have_summarys_cash_and_no_figures_without_time() {
    for book in [Book::worked_example(), plants::half_year()] {
        let desk = Desk::new();
        desk.plan(book.with("Scenarios", "Scenario | Needs (%) \n More | 10").bytes(), "--fractional");
        let tabs = desk.tabs("plant.plan.xlsx");
        assert_near(tabs.figures("Scenarios", "Cash saved (EUR)")[0], tabs.figures("Summary", "Cash saved")[0]);
        desk.run("plan plant.xlsx --time-limit 0.000001");
        let tabs = desk.tabs("plant.plan.xlsx");
        assert!(tabs.rows("Scenarios").concat().contains("ran out of time"));
        assert_eq!(tabs.figures("Scenarios", "Gain (EUR)").len(), 1);
    }
}

#[test]
fn the_tabs_that_are_used_come_first_and_the_headline_figures_have_names() {
    let desk = Desk::hasty();
    let result = desk.plan(plants::from_orders().bytes(), "");
    let tabs = desk.tabs("plant.plan.xlsx");
    let names: Vec<&str> = tabs.0.iter().map(|(name, _)| name.as_str()).collect();
    assert_eq!(names[..7], ["Summary", "Schedule", "Cards", "Tags", "Purchases", "Cutting plan", "Stock"]);
    assert_eq!(tabs.rows("Summary")[2], "Schedule ›|Cards ›|Tags ›|Purchases ›|Cutting plan ›");

    let workbook: calamine::Xlsx<_> = calamine::open_workbook(desk.path("plant.plan.xlsx")).unwrap();
    let named = |name: &str| {
        let defined = calamine::Reader::defined_names(&workbook);
        let address: Vec<&str> = defined.iter().find(|(own, _)| own == name).unwrap().1.split('$').collect();
        let at = (address[2].parse::<u32>().unwrap() - 1, u32::from(address[1].as_bytes()[0] - b'A'));
        tabs.get("Summary").get_value(at).unwrap().to_string().parse::<f64>().unwrap()
    };
    assert_near(result["plan"]["gain"].clone(), named("Gain"));
    assert_near(result["plan"]["bound"].clone(), named("Bound"));
    assert_near(named("Cash_saved"), tabs.figures("Summary", "Cash saved")[0]);
}

#[test]
fn summary_says_where_a_proof_covers_only_the_listed_patterns() {
    let says_so = |book: Book| {
        let desk = Desk::without_search();
        desk.plan(book.bytes(), "--fractional");
        desk.tabs("plant.plan.xlsx").rows("Summary").iter().any(|row| row.starts_with("Only the listed patterns"))
    };
    assert!(says_so(plants::garden_tools()));
    assert!(!says_so(plants::garden_tools_from_widths()) && !says_so(Book::worked_example()));
}

#[test]
fn a_plan_of_nothing_is_not_called_optimal() {
    let desk = Desk::new();
    desk.put("plant.xlsx", Book::worked_example().with("Needs", "Part | 2027-01 \n A | 0 \n B | 0").bytes());
    let output = desk.run("plan plant.xlsx").output;
    assert!(output.contains("there is nothing to plan") && !output.contains("optimal"), "{output}");
}

//! The first month's runs on their days.

use crate::support::book::{Book, Cell};
use crate::support::dated::{listed, messages, short_of_steel, three_parts};
use crate::support::{Desk, assert_near};
use serde_json::Value;

const DAYS: &str = "pattern sheets start finish needed_by";

fn planned(book: Book) -> Value {
    Desk::new().plan(book.bytes(), "")
}

/// Each run's part and the day by which it is needed, in the order of the parts.
fn needed_by(book: Book) -> Vec<String> {
    let mut runs = listed(&planned(book), "schedule", "pattern needed_by");
    runs.sort();
    runs
}

#[test]
fn runs_get_the_shears_days_and_the_cards_follow_them() {
    let desk = Desk::new();
    let result = desk.plan(three_parts().set("Needs!B4", "2027-01-01").bytes(), "");
    let schedule = listed(&result, "schedule", DAYS);
    assert_eq!(schedule[0], "F-C 20 01-01 01-01 01-01");
    assert!(schedule[2].contains(" 01-04 01-04 "), "{schedule:?}");
    assert_eq!(listed(&result, "schedule", "run machine"), ["1 null", "2 null", "3 null"]);
    assert_eq!((listed(&result, "late", "part"), messages(&result)), (vec![], vec![]));

    let tabs = desk.tabs("plant.plan.xlsx");
    let cards = tabs.rows("Cards");
    let first = cards.iter().position(|row| row == "Jan 2027, run 1   ·   F-C   ·   Sheets: 20").unwrap();
    assert_eq!(cards[first + 1], "To be cut on 1 January  ·  Hours: 4  ·  Needed by 1 January");
    assert_eq!(tabs.figures("Schedule", "Total")[0], 80.0);
    assert_near(tabs.figures("Schedule", "Total")[1], 920.0 / 60.0);
    assert_eq!(tabs.figures("Schedule", "B"), [400.0, 80.0]);
}

#[test]
fn what_waits_for_steel_is_late_and_says_so() {
    let desk = Desk::new();
    let result = desk.plan(short_of_steel(0).set("Needs!B2", "2027-01-28").bytes(), "");
    assert_eq!(result["status"], "ok");
    assert_eq!(listed(&result, "late", "part blanks due ready"), ["B 400 01-12 01-25"]);
    let warning = "B: 400 blanks are due on 12 January and ready on 25 January, as S235 comes on 25 January.";
    assert!(messages(&result)[0].starts_with(warning), "{:?}", messages(&result));
    let tabs = desk.tabs("plant.plan.xlsx");
    assert_eq!(tabs.figures("Schedule", "B"), [400.0, 13.0, 5200.0]);
    assert!(tabs.rows("Cards").contains(&"S235:  60 from 25 January".to_owned()));

    desk.plan(short_of_steel(0).bytes(), "--lang ru");
    assert!(desk.tabs("plant.plan.xlsx").rows("График").concat().contains("S235 поступит 25 января"));
}

#[test]
fn a_run_is_split_at_what_is_in_store_and_its_set_up_is_counted() {
    let needs = "Part | Due date | Quantity \n B | 2027-01-12 | 250 \n B | 2027-01-27 | 150";
    let desk = Desk::new();
    let result = desk.plan(short_of_steel(25).with("Needs", needs).setting("Set-up cost | 7").bytes(), "");
    assert_eq!(listed(&result, "schedule", DAYS), ["F-B 25 01-01 01-01 01-12", "F-B 15 01-25 01-25 01-27"]);
    assert_eq!(listed(&result, "schedule", "run"), ["1", "1"]);
    assert!(listed(&result, "late", "part").is_empty());
    assert_eq!((&result["added_set_ups"], &result["added_set_up_cost"]), (&1.into(), &7.0.into()));

    let tabs = desk.tabs("plant.plan.xlsx");
    assert!(tabs.rows("Summary").concat().contains("Set-ups that this adds: 1. They cost 7.00 EUR"));
    let cards = tabs.rows("Cards");
    for row in ["S235:  25", "S235:  15 from 25 January", "Strips in all: 30. To the press: 30."] {
        assert!(cards.contains(&row.to_owned()), "{row} is not in {cards:?}");
    }
}

#[test]
fn the_month_is_planned_again_without_steel_that_comes_too_late() {
    // The other sheet of the grade is in store, but is dearer.
    let materials = "Material | Grade | Sheet weight | Sheet price | Sheet width | Sheet length | Sheets in store
        S235 | St | 50 | 50 | 1000 | 2000 | 0 \n DC01 | St | 50 | 60 | 1000 | 2000 | 100";
    let book = short_of_steel(0).with("Materials", materials).set("Settings!B4", "yes");
    let book = book.with("Needs", "Part | Due date | Quantity \n B | 2027-01-12 | 400");
    let material = |result: &Value| result["patterns"][0]["material"].clone();

    let desk = Desk::new();
    let result = desk.plan(book.clone().bytes(), "");
    assert_eq!((material(&result), listed(&result, "late", "part")), ("DC01".into(), vec![]));
    assert!(result["plan"]["gain"].as_f64().unwrap() < 0.0 && result["plan"]["optimal"] == false);
    assert!(desk.tabs("plant.plan.xlsx").rows("Summary").concat().contains("and so it was: S235 comes on 25 January"));
    assert_eq!(material(&planned(book.set("Needs!B2", "2027-01-27"))), "S235");
}

#[test]
fn the_working_week_and_the_calendar_say_which_days_are_worked() {
    let last_day = |book: Book| listed(&planned(book), "schedule", "finish").pop().unwrap();
    assert_eq!(last_day(three_parts()), "01-04");
    assert_eq!(last_day(three_parts().setting("Working week | Mon-Sat")), "01-02");
    assert_eq!(last_day(three_parts().setting("Рабочая неделя | вт, пт")), "01-05");
    assert_eq!(last_day(three_parts().with("Calendar", "Date \n 2027-01-01 \n 04.01.2027")), "01-06");
    let with_saturday = "Date | Working days | Note \n 2027-01-01 | 0 | New Year \n 2027-01-02 | 1";
    assert_eq!(last_day(three_parts().with("Calendar", with_saturday)), "01-04");

    // 21 hours over 21 working days.
    let by_the_month = three_parts().set("Settings!A7", "Shear hours").set("Settings!B7", "21");
    let by_the_month = by_the_month.with("Needs", "Part | Due date | Quantity \n A | 2027-01-20 | 200");
    assert_eq!(last_day(by_the_month), "01-06");
}

#[test]
fn blanks_are_needed_by_their_orders_days_however_those_are_written() {
    let expected = ["F-A 01-20", "F-B 01-12", "F-C 01-06"];
    assert_eq!(needed_by(three_parts()), expected);
    let mixed = three_parts().set("Needs!B2", "20.01.2027").set("Needs!B3", Cell::Date(2027, 1, 12));
    assert_eq!(needed_by(mixed.set("Needs!B4", "20270106")), expected);
    let slashed = three_parts().set("Needs!B2", "1/20/2027").set("Needs!B3", "1/12/2027").set("Needs!B4", "1/6/2027");
    assert_eq!(needed_by(slashed), expected);
    assert_eq!(needed_by(three_parts().setting("Days before due | 3")), ["F-A 01-17", "F-B 01-09", "F-C 01-03"]);

    let weeks = "Part | 2027-W01 | 2027-W02 | 2027-W03 \n A | | | 200 \n B | | 400 \n C | 200";
    assert_eq!(needed_by(three_parts().with("Needs", weeks)), ["F-A 01-18", "F-B 01-11", "F-C 01-04"]);
}

#[test]
fn stock_puts_a_need_off_and_a_backlog_is_due_at_once() {
    // 210 blanks over 21 working days are 10 a day, so 50 last until the sixth.
    let stocked = three_parts().set("Parts!G1", "Opening stock").set("Parts!G2", "50").set("Parts!G3", "-10");
    let months = "Part | 2027-01 \n A | 210";
    assert_eq!(needed_by(stocked.clone().with("Needs", months)), ["F-A 01-08", "F-B 01-01"]);

    let after_holiday = planned(stocked.clone().with("Needs", months).with("Calendar", "Date \n 2027-01-01"));
    assert_eq!(listed(&after_holiday, "schedule", "pattern finish needed_by").iter().max().unwrap(), "F-B 01-04 01-04");
    assert!(listed(&after_holiday, "late", "part").is_empty());

    // A spreadsheet makes the first of the month of a typed month.
    let as_date = stocked.with("Needs", months).set("Needs!B1", Cell::Date(2027, 1, 1));
    assert_eq!(needed_by(as_date), ["F-A 01-08", "F-B 01-01"]);
}

#[test]
fn a_products_dates_go_down_its_bill_after_its_stock() {
    let book = three_parts()
        .with("Needs", "Product | Due date | Quantity \n Set | 2027-01-08 | 30 \n Set | 2027-01-19 | 50")
        .with("Products", "Product | Part | Quantity per \n Set | A | 2 \n Set | Head | 1 \n Head | B | 1")
        .with("Opening stock", "Part | Opening stock \n Head | 30");
    assert_eq!(needed_by(book), ["F-A 01-08", "F-B 01-19"]);
}

#[test]
fn too_few_hours_make_blanks_late_and_runs_outlast_the_month() {
    let result = planned(three_parts().set("Settings!B7", "0.5").set("Needs!C2", "10").set("Needs!C4", "300"));
    let all = messages(&result).join("\n");
    assert!(all.contains("as the hours do not allow it sooner"), "{all}");
    assert!(all.contains("Runs of Jan 2027 that end after the month does: 2"), "{all}");
}

#[test]
fn a_job_with_no_dates_and_no_minutes_only_has_its_cards_in_order_of_need() {
    let mut book = three_parts().set("Parts!G1", "Opening stock").set("Parts!G2", "150").set("Parts!G3", "50");
    book.tab("Settings").rows.truncate(4);
    for (month, first_start) in [("2027-01", "2027-01-01".into()), ("January", Value::Null)] {
        let desk = Desk::new();
        let needs = format!("Part | {month} \n A | 200 \n B | 200 \n C | 200");
        let result = desk.plan(book.clone().with("Needs", &needs).bytes(), "");
        assert_eq!(listed(&result, "schedule", "pattern"), ["F-C", "F-B", "F-A"]);
        assert_eq!(result["schedule"][0]["start"], first_start);

        let tabs = desk.tabs("plant.plan.xlsx");
        assert!(tabs.0.iter().all(|(name, _)| name != "Schedule" && name != "Tags"));
        let cards = tabs.rows("Cards").concat();
        assert!(cards.contains("run 1 of 3   ·   F-C") && !cards.contains("Needed by"), "{cards}");
    }
}

#[test]
fn a_date_that_cannot_be_read_names_its_cell() {
    let cases = [
        (three_parts().set("Needs!B3", "2027-01-32"), "Needs B3", "no day of its month"),
        (short_of_steel(0).set("Purchase orders!B2", "2027-01-45"), "Purchase orders B2", "no day of its month"),
        (three_parts().with("Calendar", "Date \n 2027-01-07 \n 2027-02-30"), "Calendar A3", "as a date"),
        (three_parts().with("Calendar", "Date \n 2027-01-07 \n 7 Jnauary"), "Calendar A3", "as a date"),
        (three_parts().setting("Working week | two shifts"), "Settings B8", "as a working week"),
        (three_parts().setting("Days before due | 40"), "Settings B8", "31"),
    ];
    for (book, place, words) in cases {
        let result = planned(book);
        assert_eq!(listed(&result, "problems", "tab cell")[0], place);
        assert!(messages(&result)[0].contains(words), "{:?}", messages(&result));
    }
}

#[test]
fn a_plan_that_lacks_steel_or_hours_still_gets_its_days() {
    let no_hours = three_parts().set("Settings!A7", "Shear hours").set("Settings!B7", "0");
    let no_steel = short_of_steel(5).set("Purchase orders!C2", "5");
    for book in [no_hours, no_steel] {
        let desk = Desk::new();
        desk.put("plant.xlsx", book.bytes());
        let result = desk.run("plan plant.xlsx --json").lines().remove(0);
        assert_eq!(result["status"], "over_limits", "{:?}", messages(&result));
        assert!(listed(&result, "schedule", "finish").iter().all(|finish| finish.starts_with("01-")));
    }
}

/// Two slitters, and a coil in store that is there only from 18 January.
fn on_coils() -> Book {
    let materials =
        "Material | Form | Coil width (mm) | Coil weight (kg) | Thickness (mm) | Price (per t) | End crop (m)
        Thin | coil | 1000 | 5000 | 1 | 900 | 3 \n Thick | coil | 1000 | 5000 | 3 | 900 | 3";
    let parts = "Part | Blank weight (kg) | Material | Strip width (mm) | Blank length (mm)
        A | 0.9 | Thin | 500 | 250 \n B | 2.7 | Thick | 500 | 250";
    let coils = "Coil | Material | Weight (kg) | Available from | Heat
        C-1 | Thin | 5000 | | H11 \n C-2 | Thin | 5000 | 2027-01-18 | H12 \n C-3 | Thick | 5000";
    let machines = "Machine | Form | Thinnest (mm) | Thickest (mm) | Hours per day | Set-up minutes | Minutes per coil
        Light | coil | | 2 | 8 | 60 | 30 \n Heavy | coil | 2 | | 1 | 60 | 30";
    let needs = "Part | Due date | Quantity \n A | 2027-01-08 | 5000 \n A | 2027-01-15 | 5000 \n B | 2027-01-05 | 1600";
    Book::worked_example()
        .without("Patterns")
        .setting("Set-up cost | 100")
        .with("Materials", materials)
        .with("Parts", parts)
        .with("Coils", coils)
        .with("Machines", machines)
        .with("Needs", needs)
}

#[test]
fn each_slitter_has_its_own_days_and_a_run_is_split_between_its_coils() {
    let desk = Desk::hasty();
    let result = desk.plan(on_coils().bytes(), "");
    let mut schedule = listed(&result, "schedule", "machine sheets start finish");
    schedule.sort();
    assert_eq!(schedule, ["Heavy 1 01-01 01-04", "Light 1 01-01 01-01", "Light 1 01-18 01-18"]);
    assert!(messages(&result)[0].contains("due on 15 January and ready on 18 January, as C-2 comes on 18 January"));
    assert_eq!(listed(&result["plan"], "slits", "run"), listed(&result, "schedule", "run"));

    let tabs = desk.tabs("plant.plan.xlsx");
    assert!(tabs.rows("Cards").contains(&"Thin, from the store: C-2 from 18 January".to_owned()));
    assert_eq!(tabs.rows("Tags").concat().matches("From C-2 (heat H12)").count(), 2);
}

#[test]
fn planning_again_without_late_steel_leaves_other_grades_their_runs_and_their_hours() {
    let materials = "Material | Grade | Sheet weight | Sheet price | Sheet width | Sheet length | Sheets in store
        S235 | St | 50 | 50 | 1000 | 2000 | 0 \n DC01 | Dc | 50 | 50 | 1000 | 2000 \n Short | St | 25 | 30 | 1000 | 1000";
    let needs = "Part | Due date | Quantity \n B | 2027-01-12 | 40 \n C | 2027-01-06 | 200";
    let book = short_of_steel(0).with("Materials", materials).with("Needs", needs).set("Settings!B4", "yes");
    let materials_cut = |result: &Value| listed(result, "patterns", "material");

    // C takes 4 hours. B takes 80 minutes on its own sheets, and 140 on the short ones.
    let with_hours = planned(book.clone().setting("Shear hours | 6.5"));
    assert_eq!(materials_cut(&with_hours), ["DC01", "Short"]);
    assert!(listed(&with_hours, "late", "part").is_empty());
    let with_fewer = planned(book.setting("Shear hours | 5.5"));
    assert_eq!(materials_cut(&with_fewer), ["S235", "DC01"]);
    assert_eq!(listed(&with_fewer, "late", "part blanks"), ["B 40"]);
}

#[test]
fn a_dearer_coil_in_store_is_slit_in_place_of_one_that_comes_too_late() {
    let coils = "Coil | Material | Weight (kg) | Available from | Price (per t)
        C-1 | Thin | 5000 | | 990 \n C-2 | Thin | 5000 | 2027-01-18 | 800 \n C-3 | Thick | 5000";
    let coil_slit = |due: &str| {
        let needs = format!("Part | Due date | Quantity \n A | {due} | 5000");
        let result = Desk::hasty().plan(on_coils().with("Coils", coils).with("Needs", &needs).bytes(), "");
        assert!(listed(&result, "late", "part").is_empty());
        listed(&result["plan"], "slits", "coil")
    };
    assert_eq!(coil_slit("2027-01-20"), ["C-2"]);
    assert_eq!(coil_slit("2027-01-08"), ["C-1"]);
}

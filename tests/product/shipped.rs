//! The files that ship with cutplan stay in step with the code.
//!
//! After a change to the template or to an invented plant, run the tests with `CUTPLAN_UPDATE=1`.

use crate::support::book::Book;
use crate::support::form::report_name;
use crate::support::{Desk, Tabs, coils, in_project, plants, rounds};

fn assert_ships(desk: &Desk, made: &str, shipped: &str) {
    if std::env::var_os("CUTPLAN_UPDATE").is_some() {
        std::fs::copy(desk.path(made), in_project(shipped)).unwrap();
    }
    assert!(
        desk.tabs(made).0 == Tabs::of(&in_project(shipped)).0,
        "{shipped} is out of date; see the top of this file"
    );
}

#[test]
fn templates_are_what_the_command_writes_and_they_plan() {
    let templates = [
        ("--lang en", "cutplan-template.xlsx", "Summary"),
        ("--lang ru", "cutplan-template-ru.xlsx", "Сводка"),
        ("--lang en --coils", "cutplan-template-coils.xlsx", "Summary"),
        ("--lang ru --coils", "cutplan-template-coils-ru.xlsx", "Сводка"),
    ];
    for (options, shipped, first_tab) in templates {
        let desk = if options.ends_with("--coils") { Desk::hasty() } else { Desk::new() };
        assert_eq!(desk.run(&format!("template {options}")).status, 0);
        assert_ships(&desk, "cutplan-template.xlsx", &format!("templates/{shipped}"));
        let result = desk.plan(desk.read("cutplan-template.xlsx"), "");
        assert_eq!(result["problems"].as_array().unwrap().len(), 0);
        assert!(result["plan"]["sheets"].as_u64() < result["plan"]["sheets_today"].as_u64());
        assert_eq!(desk.tabs("plant.plan.xlsx").0[0].0, first_tab);
    }
}

#[test]
fn samples_are_the_invented_plants() {
    let samples = [
        ("worked-example", Book::worked_example()),
        ("garden-tools", plants::with_set_ups(plants::garden_tools())),
        ("garden-tools-from-widths", plants::with_set_ups(plants::garden_tools_from_widths())),
        ("garden-tools-summer-shutdown", plants::summer_shutdown()),
        ("garden-tools-from-orders", plants::from_orders()),
        ("shelving-on-coils", coils::shelving()),
    ];
    for (name, book) in samples {
        let desk = Desk::new();
        desk.put("made.xlsx", book.bytes());
        assert_ships(&desk, "made.xlsx", &format!("samples/{name}.xlsx"));
    }
}

#[test]
fn the_third_month_comes_with_its_closed_reports() {
    let (desk, book) = rounds::third_month();
    desk.put("plant.xlsx", book.bytes());
    for made in [report_name(1), report_name(2), "plant.xlsx".into()] {
        assert_ships(&desk, &made, &made.replace("plant", "samples/garden-tools-third-month"));
    }
    assert_eq!(desk.run("check plant.xlsx").errors, "");
}

#[test]
#[ignore = "takes long, as it searches in full"]
fn the_shutdown_sample_keeps_its_limits_where_today_does_not() {
    let desk = Desk::new();
    desk.plan(plants::summer_shutdown().bytes(), "");
    let july = desk.tabs("plant.plan.xlsx").figures("Limits", "Jul 2027");
    assert!(july[1] == 0.0 && july[3] > 20.0, "{july:?}");
}

#[test]
fn carrying_stock_pays_in_the_sample_plant() {
    let result = Desk::new().plan(plants::garden_tools().bytes(), "");
    let figure = |pointer| result.pointer(pointer).unwrap().as_f64().unwrap();
    assert!(figure("/plan/gain") > 1.1 * figure("/alternatives/month_by_month/profit"));
    assert!(figure("/plan/gain") > figure("/alternatives/all_at_once/profit"));
}

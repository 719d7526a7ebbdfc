//! Commands, files, streams and exit statuses.

use crate::support::book::Book;
use crate::support::{Desk, Ran, assert_near, plants};
use serde_json::json;

fn desk_with_example() -> Desk {
    let desk = Desk::new();
    desk.put("a.xlsx", Book::worked_example().bytes());
    desk
}

fn broken() -> Vec<u8> {
    Book::worked_example().set("Needs!B2", "many").bytes()
}

#[test]
fn a_bare_path_plans_and_says_so_in_words() {
    let desk = desk_with_example();
    let ran = desk.run("a.xlsx");
    assert_eq!((ran.status, ran.errors.as_str()), (0, ""));
    assert!(
        ran.output.contains("Gain over current practice: 181.48 EUR") && ran.output.contains("optimal"),
        "{}",
        ran.output
    );
    assert_eq!(desk.names("."), ["a.plan.xlsx", "a.xlsx"]);
    assert!(desk.run("--lang ru a.xlsx").output.contains("Выигрыш за период: 181,48 EUR"));
}

#[test]
fn a_bad_workbook_is_rejected_with_its_cell() {
    let desk = Desk::new();
    desk.put("bad.xlsx", broken());
    for command in ["plan", "check"] {
        let ran = desk.run(&format!("{command} bad.xlsx --json"));
        assert!(ran.status == 1 && ran.errors.contains("Needs, cell B2"), "{}", ran.errors);
        let line = &ran.lines()[0];
        assert_eq!((&line["status"], &line["output"]), (&json!("rejected"), &json!(null)));
        let problem = &line["problems"][0];
        assert_eq!(
            [&problem["level"], &problem["tab"], &problem["cell"], &problem["value"]],
            ["error", "Needs", "B2", "many"]
        );
    }
    assert_eq!(desk.names("."), ["bad.xlsx"]);
}

#[test]
fn check_writes_nothing_and_ignores_the_extension() {
    let desk = Desk::new();
    desk.put("a.XLS", Book::worked_example().bytes());
    let ran = desk.run("check a.XLS");
    assert!(ran.status == 0 && ran.output.contains("parts: 2, patterns: 3, months: 2"), "{}", ran.output);
    assert_eq!(desk.names("."), ["a.XLS"]);
}

#[test]
fn wrong_calls_exit_with_2() {
    let desk = desk_with_example();
    for call in [
        "",
        "plan",
        "plna a.xlsx",
        "plan a.xlsx --lang de",
        "plan a.xlsx --time-limit soon",
        "export a.xlsx -o a.txt",
        "check a.xlsx --fractional",
    ] {
        let ran = desk.run(call);
        assert_eq!((ran.status, ran.output.as_str()), (2, ""), "{call}");
    }
    assert_eq!(desk.run("--help").status, 0);
}

#[test]
fn what_is_not_the_workbooks_fault_is_a_failure() {
    let desk = desk_with_example();
    let before = desk.read("a.xlsx");
    for call in
        ["plan missing.xlsx", "plan a.xlsx -o a.xlsx", "plan a.xlsx -o ./a.xlsx", "plan a.xlsx -o nowhere/out.xlsx"]
    {
        let ran = desk.run(&format!("{call} --json"));
        assert_eq!((ran.status, &ran.lines()[0]["status"]), (1, &json!("failed")), "{call}");
    }
    assert_eq!((desk.read("a.xlsx"), desk.names(".")), (before.clone(), vec!["a.xlsx".to_owned()]));
    desk.put("a.plan.xlsx", &before);
    assert_eq!(desk.run("plan a.xlsx a.plan.xlsx").status, 1);
    assert_eq!(desk.read("a.plan.xlsx"), before);
}

#[test]
fn a_folder_is_planned_past_its_bad_workbooks() {
    let desk = Desk::new();
    for name in ["in/a.xls", "in/a.xlsx", "in/z.xlsx", "in/~$a.xlsx", "in/old.plan.xlsx", "in/notes.txt", "more/z.xlsx"]
    {
        desk.put(name, Book::worked_example().bytes());
    }
    desk.put("in/bad.xlsx", broken());
    let ran = desk.run("plan in more/z.xlsx -o out");
    assert_eq!(ran.status, 1);
    assert_eq!(desk.names("out"), ["a.plan.xlsx", "a.xls.plan.xlsx", "z.plan.xlsx", "z.xlsx.plan.xlsx"]);
    assert!(ran.output.ends_with("Planned: 4 of 5.\n") && ran.output.contains("has problems"), "{}", ran.output);
    let statuses: Vec<_> = desk.run("plan in --json").lines().iter().map(|line| line["status"].clone()).collect();
    assert_eq!(statuses, ["ok", "ok", "rejected", "ok"]);
}

#[test]
fn a_template_never_replaces_a_file() {
    let desk = Desk::new();
    desk.put("mine.xlsx", "my work");
    assert_eq!((desk.run("template mine.xlsx").status, desk.read("mine.xlsx")), (1, b"my work".to_vec()));
}

#[test]
fn both_forms_are_exported_in_both_formats() {
    let desk = desk_with_example();
    let export = |name: &str, form: &str| {
        assert_eq!(desk.run(&format!("export a.xlsx -o {name} --form {form}")).status, 0);
        String::from_utf8(desk.read(name)).unwrap()
    };
    let balance = export("m.lp", "balance");
    assert!(
        balance.contains("+ 18.0 sheets_1_1") && balance.contains("need_2_2: + 1.0 used_2_1_2 <= 50.0"),
        "{balance}"
    );
    assert!(
        balance.contains("balance_2_1_2: + 6.0 sheets_1_2 - 1.0 used_2_1_2 + 1.0 carried_2_1_1 = 0.0"),
        "{balance}"
    );
    assert!(export("m.lp", "two-component").contains("need_2_2: + 1.0 later_2_1_1_1 + 1.0 used_2_1_2 <= 50.0"));
    assert!(export("m.mps", "balance").contains("    sheets_1_1  profit  18.0\n    sheets_1_1  balance_1_1_1  6.0"));
    assert!(export("m.MPS", "two-component").ends_with("    RHS  need_2_2  50.0\nENDATA\n"));
}

#[test]
fn the_time_limit_leaves_a_valid_plan_and_a_true_bound() {
    let (desk, plant) = (Desk::new(), plants::garden_tools().bytes());
    let (best, hurried) = (desk.plan(&plant, ""), desk.plan(&plant, "--time-limit 0"));
    let flags = [&hurried["ideal"]["optimal"], &hurried["plan"]["optimal"], &hurried["plan"]["time_limit_reached"]];
    assert_eq!(flags, [false, false, true]);
    assert!(hurried["plan"]["bound"].as_f64() >= best["plan"]["bound"].as_f64());
    assert!(desk.tabs("plant.plan.xlsx").rows("Summary").concat().contains("not proven best"));
    assert_near(desk.tabs("plant.plan.xlsx").figures("Checks", "Checks that fail")[0], 0.0);
}

#[test]
fn any_number_of_cores_gives_the_same_bytes() {
    let desk = Desk::new();
    desk.put("a.xlsx", plants::garden_tools_from_widths().bytes());
    let with_threads = |threads| {
        assert_eq!(Ran::of(desk.command("plan a.xlsx").env("RAYON_NUM_THREADS", threads)).status, 0);
        desk.read("a.plan.xlsx")
    };
    assert!(with_threads("1") == with_threads("5"));
}

#[cfg(unix)]
#[test]
fn ctrl_c_leaves_no_partial_file() {
    let desk = Desk::new();
    (0..200).for_each(|number| desk.put(&format!("in/{number}.xlsx"), Book::worked_example().bytes()));
    let mut running = desk.command("plan in -o out").stdout(std::process::Stdio::null()).spawn().unwrap();
    crate::support::wait_for("the first result", || !desk.names("out").is_empty());
    std::process::Command::new("sh").args(["-c", &format!("kill -INT {}", running.id())]).status().unwrap();
    assert!(matches!(running.wait().unwrap().code(), Some(130 | 0)));
    for name in desk.names("out") {
        assert!(name.ends_with(".plan.xlsx") && desk.tabs(&format!("out/{name}")).0.len() == 15, "{name}");
    }
}

#[test]
fn wildcards_are_expanded_and_json_is_plain_ascii() {
    let desk = Desk::new();
    ["цех.xlsx", "b.XLSX", "b.plan.xlsx", "~$b.xlsx"]
        .iter()
        .for_each(|name| desk.put(name, Book::worked_example().bytes()));
    let ran = desk.run("check *.xlsx --json");
    assert!(ran.output.is_ascii());
    assert_eq!(
        ran.lines().iter().map(|line| line["input"].as_str().unwrap()).collect::<Vec<_>>(),
        ["b.XLSX", "цех.xlsx"]
    );
    assert_eq!(desk.run("plan *.ods").status, 1);
}

#[test]
fn help_and_export_speak_russian() {
    let desk = Desk::new();
    for command in ["", "plan", "check", "watch", "start", "template", "export"] {
        let help = desk.run(&format!("{command} --help --lang ru")).output;
        let options = help.lines().filter(|line| line.trim_start().starts_with('-'));
        assert!(help.contains("Вызов:") && options.clone().count() > 0 && !help.contains("workbook"), "{help}");
        assert!(options.clone().all(|line| !line.is_ascii()) || options.clone().all(str::is_ascii), "{help}");
    }
    desk.put("plant.xlsx", Book::worked_example().bytes());
    assert_eq!(desk.run("export plant.xlsx -o m.mps --form flow --lang ru").output, "Модель записана в m.mps.\n");
}

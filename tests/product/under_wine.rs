//! The Windows program from its zip, under Wine. `.ci/windows` prepares and runs these.

use crate::support::book::Book;
use crate::support::form::{Form, report_name};
use crate::support::{Desk, Ran, Tabs, wait_for};
use std::io::{BufRead, BufReader};
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};

fn prepared(name: &str) -> PathBuf {
    PathBuf::from(std::env::var_os("CUTPLAN_WINE").expect(".ci/windows runs this test")).join(name)
}

fn wine(desk: &Desk, program: &str, arguments: &[&str]) -> Command {
    let mut command = Command::new("wine");
    command.arg(prepared(program)).args(arguments).current_dir(desk.path("."));
    command
}

fn run(desk: &Desk, arguments: &[&str]) -> Ran {
    let ran = Ran::of(&mut wine(desk, "zip/cutplan.exe", arguments));
    assert_eq!(ran.status, 0, "{}", ran.errors);
    ran
}

/// Killed when it is dropped.
struct Watcher(Child);

impl Watcher {
    fn start(desk: &Desk) -> Watcher {
        Watcher(
            wine(desk, "zip/cutplan.exe", &["watch", "Цех"])
                .stdout(Stdio::null())
                .stderr(Stdio::null())
                .spawn()
                .unwrap(),
        )
    }
}

impl Drop for Watcher {
    fn drop(&mut self) {
        self.0.kill().and_then(|()| self.0.wait()).unwrap();
    }
}

fn with_need(need: &str) -> Vec<u8> {
    Book::worked_example().set("Needs!B2", need).bytes()
}

#[test]
#[ignore = "needs Wine"]
fn the_sample_plans_to_the_same_cent() {
    let (desk, sample) = (Desk::new(), std::fs::read(prepared("zip/sample-garden-tools.xlsx")).unwrap());
    let here = desk.plan(sample, "");
    let there = run(&desk, &["plan", "plant.xlsx", "--json"]).lines().remove(0);
    assert_eq!([&here["plan"]["gain"], &here["plan"]["cuts"]], [&there["plan"]["gain"], &there["plan"]["cuts"]]);
}

#[test]
#[ignore = "needs Wine"]
fn a_coil_plant_plans_to_the_same_cent() {
    let desk = Desk::new();
    let here = desk.plan(crate::support::coils::shelving().bytes(), "");
    let there = run(&desk, &["plan", "plant.xlsx", "--json"]).lines().remove(0);
    assert_eq!([&here["plan"]["gain"], &here["plan"]["slits"]], [&there["plan"]["gain"], &there["plan"]["slits"]]);
}

#[test]
#[ignore = "needs Wine"]
fn dragging_wildcards_cyrillic_names_and_long_paths_work() {
    let (desk, deep) = (Desk::new(), format!("{0}/{0}/{0}/план.xlsx", "f".repeat(100)));
    ["Цех 1.xlsx", "Цех 2.xlsx", &deep].iter().for_each(|name| desk.put(name, with_need("60")));
    run(&desk, &["Цех 1.xlsx"]);
    assert!(desk.path("Цех 1.plan.xlsx").is_file());
    let ran = run(&desk, &["plan", "*.xlsx", "--json"]);
    assert!(ran.output.is_ascii());
    assert_eq!(
        ran.lines().iter().map(|line| line["input"].as_str().unwrap()).collect::<Vec<_>>(),
        ["Цех 1.xlsx", "Цех 2.xlsx"]
    );
    run(&desk, &["plan", &deep]);
    assert!(desk.path(&deep.replace(".xlsx", ".plan.xlsx")).is_file());
}

#[test]
#[ignore = "needs Wine"]
fn the_watcher_outlives_a_kill_and_waits_for_a_result_that_is_open() {
    let (desk, result) = (Desk::new(), "Цех/plans/План.plan.xlsx");
    let has_sheets =
        |sheets: f64| desk.path(result).is_file() && desk.tabs(result).figures("Summary", "Sheets")[1] == sheets;
    desk.put("Цех/План.xlsx", with_need("60"));
    let watcher = Watcher::start(&desk);
    wait_for("the first plan", || has_sheets(11.0) && desk.path("Цех/plans/index.xlsx").is_file());
    drop(watcher);

    let mut excel = wine(&desk, "hold.exe", &[result]).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    assert_eq!(BufReader::new(excel.stdout.take().unwrap()).lines().next().unwrap().unwrap(), "held");
    desk.put("Цех/План.xlsx", with_need("120"));
    let _watcher = Watcher::start(&desk);
    wait_for("word of the open file", || {
        String::from_utf8_lossy(&desk.read("Цех/plans/log.txt")).contains("open in Excel")
    });
    assert!(has_sheets(11.0));
    drop(excel.stdin.take());
    excel.wait().unwrap();
    wait_for("the old plan to make way", || desk.names("Цех/plans/earlier").len() == 1 && desk.path(result).is_file());
    assert!(desk.tabs(result).figures("Summary", "Sheets")[1] > 11.0);
}

#[test]
#[ignore = "needs Wine"]
fn a_month_closes_with_one_save() {
    let (desk, report) = (Desk::new(), |month| format!("Цех/plans/{}", report_name(month)));
    let book = Book::worked_example().with("Needs", "Part | 2027-01 | 2027-02 \n A | 60 | 60 \n B | 30 | 50");
    desk.put("Цех/plant.xlsx", book.setting("Month reports | yes").bytes());
    let _watcher = Watcher::start(&desk);
    wait_for("January's report", || desk.path(&report(1)).is_file());
    Form::open(&desk, &report(1)).close_in_place();
    wait_for("February's report", || desk.path(&report(2)).is_file());

    let result = "Цех/plans/plant.plan.xlsx";
    wait_for("the Year tab", || {
        desk.path(result).is_file() && desk.tabs(result).0.iter().any(|(tab, _)| tab == "Year")
    });
    assert_eq!(desk.tabs(result).figures("Checks", "Checks that fail"), [0.0]);
}

#[test]
#[ignore = "needs Wine"]
fn a_double_click_makes_a_drop_folder_and_plans_its_template() {
    let users = std::fs::read_dir(prepared("prefix/drive_c/users")).unwrap().map(|user| user.unwrap().path());
    let documents = users.filter(|user| !user.ends_with("Public")).map(|user| user.join("Documents")).next().unwrap();
    // Wine links this folder to the real one.
    std::fs::remove_dir_all(&documents).and_then(|()| std::fs::create_dir(&documents)).unwrap();
    let quiet = |command: &mut Command| {
        command.stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::null()).status().unwrap()
    };
    quiet(Command::new("wine").args(["start", "/unix"]).arg(prepared("zip/cutplan.exe")));
    let result = documents.join("cutplan/plans/My plant.plan.xlsx");
    wait_for("the template's plan", || result.is_file());
    quiet(Command::new("wineserver").arg("-k"));
    assert!(Tabs::of(&result).figures("Summary", "Gain over current practice")[0] > 0.0);
}

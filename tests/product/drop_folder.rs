//! The drop folder, driven through the real program.

use crate::support::book::Book;
use crate::support::{Desk, assert_near, wait_for};
use std::fs;
use std::io::Write;
use std::process::{Child, Stdio};
use std::thread::sleep;
use std::time::Duration;

/// A watcher of the desk's folder `in`, killed when it is dropped.
pub struct Watcher(Child);

impl Watcher {
    pub fn start(desk: &Desk) -> Watcher {
        fs::create_dir_all(desk.path("in")).unwrap();
        Watcher(desk.command("watch in").stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap())
    }
}

impl Drop for Watcher {
    fn drop(&mut self) {
        self.0.kill().unwrap();
        self.0.wait().unwrap();
    }
}

/// Its plan gains 18 for each sheet.
fn workbook(sheets: usize) -> Vec<u8> {
    Book::worked_example()
        .set("Settings!B2", "0")
        .with("Needs", &format!("Part | 1 \n A | {0} \n B | {0}", 6 * sheets))
        .bytes()
}

fn broken() -> Vec<u8> {
    Book::worked_example().set("Needs!B2", "many").bytes()
}

pub fn log(desk: &Desk) -> String {
    fs::read_to_string(desk.path("in/plans/log.txt")).unwrap_or_default()
}

#[track_caller]
pub fn wait_for_log(desk: &Desk, words: &str) {
    wait_for(words, || log(desk).contains(words));
}

pub fn results(desk: &Desk) -> Vec<String> {
    desk.names("in/plans").into_iter().filter(|name| name.ends_with(".xlsx") && name != "index.xlsx").collect()
}

pub fn gain(desk: &Desk, result: &str) -> f64 {
    desk.tabs(&format!("in/plans/{result}")).figures("Summary", "Gain over current practice")[0]
}

#[test]
fn once_handles_what_is_there_and_nothing_twice() {
    let desk = Desk::new();
    let files = [
        ("a.xls", workbook(1)),
        ("a.xlsx", workbook(2)),
        ("bad #1.xlsx", broken()),
        ("плохая.xlsx", b"a;b;c".to_vec()),
    ];
    files.iter().for_each(|(name, bytes)| desk.put(&format!("in/{name}"), bytes));
    for name in ["~$a.xlsx", ".~lock.a.xlsx#", ".hidden.xlsx", "A1B2C3D4", "b.xlsx.tmp", "old.plan.xlsx", "sub/c.xlsx"]
    {
        desk.put(&format!("in/{name}"), workbook(3));
    }
    let ran = desk.run("watch in --once --json");
    assert_eq!((ran.status, ran.lines().len()), (1, 4), "{}", ran.errors);
    assert_eq!(results(&desk), ["a.plan.xlsx", "a.xls.plan.xlsx", "bad #1.problems.xlsx", "плохая.problems.xlsx"]);
    assert_eq!((gain(&desk, "a.xls.plan.xlsx"), gain(&desk, "a.plan.xlsx")), (18.0, 36.0));
    assert!(files.iter().all(|(name, bytes)| desk.read(&format!("in/{name}")) == *bytes));
    let problems = desk.tabs("in/plans/bad #1.problems.xlsx").rows("Problems");
    assert_eq!(problems[4], "error|Needs|B2|many|\"many\" is not a number.|Type a number for \"Quantity\".");
    assert!(desk.tabs("in/plans/плохая.problems.xlsx").rows("Замечания")[4].contains("CSV"));
    let index = desk.tabs("in/plans/index.xlsx").rows("Plans");
    assert!(index[5].starts_with("a.xlsx|20") && index[5].ends_with("|planned|36|EUR|2|a.plan.xlsx"), "{index:?}");
    assert!(index[6].ends_with("|has problems|bad #1.problems.xlsx"), "{index:?}");

    desk.put("in/a.xlsx", workbook(2));
    let again = desk.run("watch in --once --json");
    assert_eq!((again.status, again.output.as_str(), desk.names("in/plans/earlier").len()), (1, "", 0));
    fs::remove_file(desk.path("in/plans/a.plan.xlsx")).unwrap();
    assert_eq!(desk.run("watch in --once --json").lines().len(), 1);
}

#[test]
fn saving_again_replaces_the_result_and_keeps_the_old_one() {
    let (desk, name) = (Desk::new(), "in/a.xlsx");
    let _watcher = Watcher::start(&desk);
    desk.put(name, workbook(1));
    wait_for_log(&desk, "gain 18.00");
    desk.put("in/plans/a.plan.xlsx", "with the accountant's notes");
    desk.put(name, broken());
    wait_for_log(&desk, "not planned");
    assert_eq!(results(&desk), ["a.problems.xlsx"]);
    // As Office saves.
    desk.put("in/ABCD1234", workbook(2));
    fs::rename(desk.path("in/ABCD1234"), desk.path(name)).unwrap();
    wait_for_log(&desk, "gain 36.00");
    assert_eq!(results(&desk), ["a.plan.xlsx"]);
    let earlier = desk.names("in/plans/earlier");
    let old_plan = earlier.iter().find(|name| name.starts_with("a 20") && name.ends_with(".plan.xlsx")).unwrap();
    assert_eq!(
        (earlier.len(), desk.read(&format!("in/plans/earlier/{old_plan}"))),
        (2, b"with the accountant's notes".to_vec())
    );
}

#[test]
fn only_a_result_that_was_cut_short_is_redone_with_more_time() {
    let desk = Desk::new();
    desk.put("in/a.xlsx", workbook(1));
    let planned = |limit: u32| desk.run(&format!("watch in --once --time-limit {limit}")).output;
    assert!(planned(0).contains("cut short by the time limit"));
    assert_eq!(planned(0), "");
    assert!(planned(200).contains("planned, gain 18.00"));
    assert_eq!(planned(300), "");
}

#[test]
fn a_slow_copy_is_waited_for() {
    let (desk, bytes) = (Desk::new(), workbook(1));
    let _watcher = Watcher::start(&desk);
    let [mut growing, mut full_size] =
        ["in/a.xlsx", "in/b.xlsx"].map(|name| fs::File::create(desk.path(name)).unwrap());
    full_size.set_len(bytes.len() as u64).unwrap();
    for piece in bytes.chunks(bytes.len().div_ceil(3)) {
        sleep(Duration::from_millis(2500));
        [&mut growing, &mut full_size].into_iter().for_each(|file| file.write_all(piece).unwrap());
    }
    ["a.xlsx: planned", "b.xlsx: planned"].into_iter().for_each(|words| wait_for_log(&desk, words));
    assert!(!log(&desk).contains("not planned"), "{}", log(&desk));
}

#[test]
#[ignore = "waits for the watcher to try again"]
fn a_file_that_stays_cut_short_is_reported_in_the_end() {
    let desk = Desk::new();
    desk.put("in/a.xlsx", &workbook(1)[..999]);
    assert_eq!(desk.run("watch in --once").status, 1);
    assert!(desk.tabs("in/plans/a.problems.xlsx").rows("Problems")[4].contains("cut short"));
}

#[test]
#[ignore = "waits for the watcher to try again"]
fn a_write_that_fails_is_said_once_and_tried_again() {
    let desk = Desk::new();
    ["in/plans/a.plan.xlsx/in the way", "in/plans/index.xlsx/in the way"]
        .into_iter()
        .for_each(|name| desk.put(name, ""));
    desk.put("in/a.xlsx", workbook(1));
    let once = desk.run("watch in --once --json");
    assert_eq!((once.status, once.lines()[0]["status"].as_str()), (1, Some("failed")));
    fs::remove_file(desk.path("in/plans/log.txt")).unwrap();

    let _watcher = Watcher::start(&desk);
    wait_for_log(&desk, "Cannot write a.plan.xlsx");
    desk.put("in/b.xlsx", workbook(2));
    wait_for_log(&desk, "b.xlsx: planned");
    ["in/plans/a.plan.xlsx", "in/plans/index.xlsx"]
        .into_iter()
        .for_each(|name| fs::remove_dir_all(desk.path(name)).unwrap());
    wait_for_log(&desk, "a.xlsx: planned");
    wait_for("the index", || desk.path("in/plans/index.xlsx").is_file());
    assert_eq!(log(&desk).matches("Cannot write a.plan.xlsx").count(), 1);
}

#[test]
fn a_second_watcher_declines() {
    let desk = Desk::new();
    let _watcher = Watcher::start(&desk);
    wait_for_log(&desk, "Watching");
    let second = desk.run("watch in --once");
    assert!(second.status == 1 && second.errors.contains("already watching"), "{}", second.errors);
    assert!(desk.run("watch nowhere").errors.contains("There is no folder nowhere"));
}

/// Windows does not let a folder with an open file in it be moved.
#[cfg(unix)]
#[test]
fn a_folder_that_vanishes_is_picked_up_again() {
    let desk = Desk::new();
    desk.put("in/a.xlsx", workbook(1));
    let _watcher = Watcher::start(&desk);
    wait_for_log(&desk, "a.xlsx: planned");
    fs::rename(desk.path("in"), desk.path("away")).unwrap();
    desk.put("away/b.xlsx", workbook(2));
    sleep(Duration::from_secs(3));
    assert!(!desk.path("in").exists());
    fs::rename(desk.path("away"), desk.path("in")).unwrap();
    wait_for_log(&desk, "b.xlsx: planned");
    assert!(
        log(&desk).contains("The folder is back") && log(&desk).matches("a.xlsx: planned").count() == 1,
        "{}",
        log(&desk)
    );
}

#[test]
fn kills_lose_nothing() {
    let desk = Desk::new();
    for round in 1..=4 {
        (1..=12).for_each(|number| desk.put(&format!("in/{number}.xlsx"), workbook(number + round)));
        let (watcher, done) = (Watcher::start(&desk), log(&desk).matches("planned").count());
        wait_for("some results", || log(&desk).matches("planned").count() >= done + round);
        sleep(Duration::from_millis(3 * round as u64));
        drop(watcher);
        assert!(results(&desk).iter().all(|name| gain(&desk, name) > 0.0));
    }
    assert_eq!(desk.run("watch in --once").status, 0);
    (1..=12).for_each(|number| assert_near(gain(&desk, &format!("{number}.plan.xlsx")), 18.0 * (number + 4) as f64));
    assert!(desk.names("in/plans").iter().all(|name| !name.ends_with(".tmp")));
}

#[cfg(target_os = "linux")]
#[test]
fn a_worker_that_keeps_crashing_stops_no_other() {
    let desk = Desk::new();
    desk.put("in/a.xlsx", crate::support::plants::garden_tools_from_widths().bytes());
    let watcher = Watcher::start(&desk);
    let kill_workers = format!(
        "for s in /proc/[0-9]*/status; do grep -qs '^PPid:.{}$' $s && p=${{s#/proc/}} && kill -KILL ${{p%/*}}; done",
        watcher.0.id()
    );
    wait_for("the crash to be reported", || {
        std::process::Command::new("sh").args(["-c", &kill_workers]).output().unwrap();
        log(&desk).contains("stopped unexpectedly")
    });
    desk.put("in/b.xlsx", workbook(1));
    wait_for_log(&desk, "b.xlsx: planned");
    assert_eq!(results(&desk), ["a.problems.xlsx", "b.plan.xlsx"]);
}

#[test]
#[ignore = "takes about a minute"]
fn five_hundred_workbooks_lose_none() {
    let desk = Desk::new();
    (1..=500).for_each(|number| {
        desk.put(&format!("in/{number}.xlsx"), if number % 50 == 0 { broken() } else { workbook(number) })
    });
    assert_eq!(desk.run("watch in --once").status, 1);
    assert_eq!((results(&desk).len(), desk.tabs("in/plans/index.xlsx").rows("Plans").len()), (500, 504));
    (1..=500)
        .filter(|number| number % 50 != 0)
        .for_each(|number| assert_near(gain(&desk, &format!("{number}.plan.xlsx")), 18.0 * number as f64));
}

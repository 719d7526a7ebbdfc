//! A job's other files: its questions and its exports.

use crate::drop_folder::{Watcher, gain, log, results, wait_for_log};
use crate::support::book::{Book, Cell};
use crate::support::{Desk, assert_near, wait_for};
use std::fs;
use std::time::{Duration, SystemTime};

const GAIN: f64 = 181.475;

fn strange() -> Book {
    Book::worked_example().set("Parts!D1", "Dauer").set("Parts!D2", "30").set("Parts!D3", "60")
}

/// Types into a questions file, and keeps its other cells.
fn answer(desk: &Desk, name: &str, cells: &[(&str, &str)]) {
    let tabs = desk.tabs(name);
    let book = Book { tabs: tabs.0.iter().map(|(tab, _)| tabs.copied(tab)).collect() };
    desk.put(name, cells.iter().fold(book, |book, (address, text)| book.set(address, *text)).bytes());
}

fn naming(file: &str) -> Vec<u8> {
    Book::worked_example().without("Needs").with("Mapping", &format!("Means | File \n Needs | {file}")).bytes()
}

/// An export that was written some hours ago.
fn put_old(desk: &Desk, name: &str, bytes: impl AsRef<[u8]>, hours: u64) {
    desk.put(name, bytes);
    let file = fs::File::options().write(true).open(desk.path(name)).unwrap();
    file.set_modified(SystemTime::now() - Duration::from_secs(3600 * hours)).unwrap();
}

#[test]
fn answers_last_and_new_questions_go_below_them() {
    let desk = Desk::new();
    desk.put("clean.xlsx", Book::worked_example().set("Parts!E1", "Customer").set("Parts!E2", "North").bytes());
    desk.plan(strange().bytes(), "");
    assert_eq!(desk.run("check clean.xlsx").status, 0);
    assert_eq!(desk.names("."), ["clean.xlsx", "plant.plan.xlsx", "plant.xlsx"]);

    assert!(desk.run("check plant.xlsx").errors.contains("Choose the answers in plant.mapping.xlsx"));
    let rows = desk.tabs("plant.mapping.xlsx").rows("Mapping");
    assert!(rows[0].starts_with("1. ") && rows[2].starts_with("3. "), "{rows:?}");
    assert!(rows[5].starts_with("Parts|Dauer|What does this column hold?|30; 60|"), "{rows:?}");
    answer(
        &desk,
        "plant.mapping.xlsx",
        &[("Mapping!E6", "Months in process"), ("Mapping!F6", "days"), ("Mapping!L6", "asked the shop")],
    );
    let result = desk.plan(strange().bytes(), "");
    assert_near(result["plan"]["gain"].clone(), GAIN);
    assert_eq!(result["reading"]["files"][0]["name"], "plant.mapping.xlsx");

    let before = desk.tabs("plant.mapping.xlsx").rows("Mapping");
    desk.put("plant.xlsx", strange().set("Parts!E1", "Menge").set("Parts!E2", "4").bytes());
    desk.run("check plant.xlsx");
    let after = desk.tabs("plant.mapping.xlsx").rows("Mapping");
    assert!(after[..6] == before[..] && after[6].starts_with("Parts|Menge|"), "{after:?}");
    let bytes = desk.read("plant.mapping.xlsx");
    assert_eq!(desk.run("check . --json").lines().len(), 2);
    assert_eq!(desk.read("plant.mapping.xlsx"), bytes);
}

#[test]
fn the_workbooks_own_mapping_wins_and_a_damaged_file_is_left_alone() {
    let desk = Desk::new();
    desk.put(
        "plant.mapping.xlsx",
        Book::default().with("Mapping", "Tab | Heading | Means \n Parts | Dauer | skip").bytes(),
    );
    let own = strange().with("Mapping", "Tab | Heading | Means | Unit \n Parts | Dauer | Months in process | days");
    assert_near(desk.plan(own.bytes(), "")["plan"]["gain"].clone(), GAIN);
    desk.put("plant.xlsx", strange().bytes());
    desk.put("plant.mapping.xlsx", b"PK\x03\x04 cut short");
    let ran = desk.run("check plant.xlsx");
    assert!(ran.status == 1 && ran.errors.contains("The answers in this file cannot be read"), "{}", ran.errors);
    assert_eq!(desk.read("plant.mapping.xlsx"), b"PK\x03\x04 cut short");
}

#[test]
fn questions_that_cannot_be_written_change_no_exit_status() {
    let desk = Desk::new();
    desk.put("plant.xlsx", strange().bytes());
    fs::create_dir(desk.path("plant.mapping.xlsx")).unwrap();
    let ran = desk.run("check plant.xlsx");
    assert!(ran.status == 0 && ran.errors.contains("could not be written"), "{}", ran.errors);
}

#[test]
fn exports_are_read_as_their_systems_wrote_them() {
    let russian = "Номенклатура;Дата отгрузки;Количество\r\nA;08.01.2027;60,000\r\nB;08.01.2027;30,000\r\nB;19.02.2027;50,000\r\n";
    let wide = "\u{feff}Part\t2027-01\t2027-02\nA\t60\t\nB\t30\t50\n".encode_utf16().flat_map(u16::to_le_bytes);
    let sap = "List 1\n-----\n|Material|Reqmts date| Reqmt qty|\n-----\n|A |15.01.2027 | 60,0 |\n|B |15.01.2027 | 30,0 |\n|B |15.02.2027 | 50,0 |\n-----";
    let mut workbook = Book::worked_example().renamed("Needs", "Sheet1");
    workbook.tabs.retain(|tab| tab.name == "Sheet1");
    for bytes in [
        encoding_rs::WINDOWS_1251.encode(russian).0.into_owned(),
        wide.collect(),
        sap.into(),
        "\u{feff}Customer,Part,Due,Qty\n\"North, Ltd\",A,2027-01-05,60\n\nSouth,B,2027-01-05,30\nSouth,B,2027-02-05,50"
            .into(),
        workbook.bytes(),
    ] {
        let desk = Desk::new();
        put_old(&desk, "orders-old.csv", "Part,2027-01\nA,1\n", 9);
        put_old(&desk, "Orders 12.csv", bytes, 1);
        let result = desk.plan(naming("orders*.csv"), "");
        assert_eq!(result["problems"].as_array().unwrap().len(), 0, "{}", result["problems"]);
        assert_near(result["plan"]["gain"].clone(), GAIN);
        let hash = result["reading"]["files"][0]["sha256"].as_str().unwrap();
        assert!(desk.tabs("plant.plan.xlsx").rows("Checks").iter().any(|row| row.ends_with(hash)));
    }
}

#[test]
fn an_export_that_may_have_been_misread_gives_a_draft() {
    let rows = "Part,Due,Qty,Note\nA,2027-01-05,60,\nB,2027-01-05,30,";
    for (ending, cell) in [
        ("\"urgent\nB,2027-02-05,50,pipe 12\"\n", Some("D3")),
        ("\nB,2027-02-05,50", Some("C4")),
        ("\"\nB,2027-02-05,50,\"\n", None),
    ] {
        let desk = Desk::new();
        put_old(&desk, "orders.csv", format!("{rows}{ending}"), 1);
        let result = desk.plan(naming("orders.csv"), "");
        assert_near(result["plan"]["gain"].clone(), GAIN);
        assert_eq!(result["problems"][0]["cell"].as_str(), cell, "{}", result["problems"]);
        assert_eq!(result["draft"], cell.is_some());
    }
}

#[test]
fn an_export_that_cannot_be_used_gets_a_clear_error() {
    let desk = Desk::new();
    put_old(&desk, "outside.csv", "Part,2027-01\nA,1\n", 1);
    put_old(&desk, "in/cut.csv", "Part,Due,Qty\nA,2027-01-05,1\nB,2027-01-05,1\nB,2027-0", 1);
    put_old(&desk, "in/zeros.csv", b"Part,2027-01\nA,1\n\0\0\0\0\0\0", 1);
    put_old(&desk, "in/bad.csv", "Part,2027-01\n\nA,many\n", 1);
    let whole_path = desk.path("outside.csv").display().to_string();
    for (file, words) in [
        ("../outside.csv", "Mapping, cell B2: \"../outside.csv\" leads out"),
        (&whole_path, "leads out"),
        ("gone*.csv", "No file in the workbook's folder"),
        ("cut.csv", "still being written"),
        ("zeros.csv", "still being written"),
        ("bad.csv", "bad.csv, cell B3: \"many\" is not a number"),
    ] {
        desk.put("in/plant.xlsx", naming(file));
        let ran = desk.run("check in/plant.xlsx");
        assert!(ran.status == 1 && ran.errors.contains(words), "{file}: {}", ran.errors);
    }
    assert!(desk.run("plan outside.csv").errors.contains("name it under File"));
}

#[test]
fn the_drop_folder_plans_again_when_the_answers_or_an_export_change() {
    let desk = Desk::new();
    let export = |needs: f64| {
        let mut book = Book::worked_example().set("Needs!B2", Cell::Number(needs));
        book.tabs.retain(|tab| tab.name == "Needs");
        book.bytes()
    };
    put_old(&desk, "in/a orders.xlsx", export(60.0), 1);
    desk.put(
        "in/plant.xlsx",
        strange().without("Needs").with("Mapping", "Means | File \n Needs | *orders.xlsx").bytes(),
    );
    let _watcher = Watcher::start(&desk);
    wait_for_log(&desk, "Open questions: 1");
    answer(&desk, "in/plans/plant.mapping.xlsx", &[("Mapping!E6", "Months in process"), ("Mapping!F6", "days")]);
    let planned = |count: usize| wait_for("a plan", || log(&desk).matches("plant.xlsx: planned").count() == count);
    planned(2);
    assert_near(gain(&desk, "plant.plan.xlsx"), GAIN);
    desk.put("in/b orders.xlsx", export(0.0));
    planned(3);
    assert_eq!(gain(&desk, "plant.plan.xlsx"), 0.0);
    assert_eq!(results(&desk), ["plant.mapping.xlsx", "plant.plan.xlsx"]);
    assert_eq!(desk.run("check in --json").lines().len(), 1);
}

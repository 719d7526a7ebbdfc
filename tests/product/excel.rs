//! Every kind of workbook that is written is one that Excel accepts.

use crate::support::book::Book;
use crate::support::{Desk, Ran, in_project, plants, rounds};
use std::io::{Cursor, Read};
use std::process::Command;

fn part(workbook: Vec<u8>, name: &str) -> String {
    let mut text = String::new();
    zip::ZipArchive::new(Cursor::new(workbook)).unwrap().by_name(name).unwrap().read_to_string(&mut text).unwrap();
    text
}

#[test]
fn charts_carry_their_values_and_keep_the_schemas_order() {
    let desk = Desk::new();
    desk.plan(Book::worked_example().bytes(), "");
    let charts = [1, 2, 3].map(|number| part(desk.read("plant.plan.xlsx"), &format!("xl/charts/chart{number}.xml")));
    assert!(charts[0].contains("<c:v>181.025"), "{}", charts[0]);
    assert!(charts.iter().all(|chart| !chart.contains("</c:f></c:numRef>") && !chart.contains("</c:marker><c:spPr>")));
}

#[test]
fn the_indexs_links_are_escaped_once_and_a_long_name_is_planned_twice() {
    let (desk, long) = (Desk::new(), format!("in/{}.xlsx", "ж".repeat(115)));
    ["in/R&D.xlsx", "in/a#1.xlsx", "in/Q1+Q2.xlsx", "in/5%20 off.xlsx", &long]
        .iter()
        .for_each(|name| desk.put(name, Book::worked_example().bytes()));
    assert_eq!(desk.run("watch in --once").status, 0);
    let links = part(desk.read("in/plans/index.xlsx"), "xl/worksheets/_rels/sheet1.xml.rels");
    for target in ["R&amp;D", "a%231", "Q1+Q2", "5%2520%20off"] {
        assert!(links.contains(&format!("Target=\"{target}.plan.xlsx\"")), "{links}");
    }
    desk.put(&long, Book::worked_example().set("Needs!B2", "66").bytes());
    assert_eq!((desk.run("watch in --once").status, desk.names("in/plans/earlier").len()), (0, 1));
}

#[test]
#[ignore = "needs the Python packages of .ci/run"]
fn every_workbook_fits_the_schema_and_a_second_engine_finds_the_same_figures() {
    let desk = Desk::new();
    desk.put("in/shutdown.xlsx", plants::summer_shutdown().bytes());
    desk.put(
        "in/third month.xlsx",
        rounds::third_month_by_cuts().setting("Language | Russian \n Month reports | yes").bytes(),
    );
    desk.put("in/over.xlsx", crate::shop::with_hours("8", "").bytes());
    desk.put("in/bad.xlsx", Book::worked_example().without("Needs").bytes());
    ["template in/en.xlsx", "template in/ru.xlsx --lang ru", "watch in --once", "plan in/en.xlsx --fractional"]
        .iter()
        .for_each(|call| _ = desk.run(call));
    let plans = desk
        .names("in/plans")
        .into_iter()
        .filter(|name| name.ends_with(".xlsx"))
        .map(|name| format!("in/plans/{name}"));
    let files: Vec<String> = plans.chain(["in/en.xlsx", "in/ru.xlsx", "in/en.plan.xlsx"].map(String::from)).collect();
    assert_eq!(files.len(), 13);
    let mut python = Command::new(in_project("target/ci-python/bin/python"));
    let ran = Ran::of(python.arg(in_project("tests/second_opinion.py")).args(files).current_dir(desk.path(".")));
    assert_eq!(ran.status, 0, "{}{}", ran.output, ran.errors);
}

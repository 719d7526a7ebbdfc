//! Needs of every shape, and each kind of answer about them.

use super::{answered, assert_problems, assert_reads_as, assert_same, example, mapped};
use crate::testing::{Book, plant_of};

fn needs(table: &str) -> Book {
    example().with("Needs", table)
}

fn needs_of_b(book: Book) -> Vec<f64> {
    plant_of(&book.bytes()).parts[1].needs.clone()
}

#[test]
fn an_mrp_grid_gives_its_gross_requirements() {
    let grid = |receipts: u32| {
        needs(&format!(
            "Part | Line | 2027-01 | 2027-02 \n A | Gross requirements | 60 \n | Projected on hand | 5 | 5
             B | Gross requirements | 30 | 50 \n | Scheduled receipts | {receipts} \n | Net requirements | 1 | 2"
        ))
    };
    assert_same(grid(0));
    assert_reads_as(grid(40), example(), &[("warning Needs!B5", "not taken off")]);
    assert_eq!(needs_of_b(answered(grid(40), "Needs | Line | Scheduled receipts | subtract")), [0.0, 40.0]);
}

#[test]
fn rows_with_strange_labels_are_never_added_up_unasked() {
    let book =
        needs("Part | Zeile | 2027-01 | 2027-02 \n A | Bedarf | 60 \n A | Bestand | 7 | 7 \n B | Bedarf | 30 | 50");
    assert_problems(book.clone(), &[("error Needs!C3", "both have a figure")]);
    assert_same(answered(book, "Needs | Zeile | Bestand | not a need"));
}

#[test]
fn totals_and_details_of_groups_are_told_by_their_sums() {
    assert_same(needs(
        "Row Labels | 2027-01 | 2027-02 \n North | 70 | 20 \n A | 60 \n B | 10 | 20 \n South | 20 | 30 \n B | 20 | 30",
    ));
    assert_same(needs(
        "Номенклатура | 2027-01 | 2027-02 \n Заказ | Количество | Количество \n A | 60 \n Заказ 1 | 60
         B | 30 | 50 \n Заказ 1 | 30 | 5 \n Заказ 2 | | 45",
    ));
    let misspelt = needs("Part | 2027-01 | 2027-02 \n A | 60 \n Bolt | 30 | 50 \n B | 30 | 50");
    assert_problems(misspelt.clone(), &[("error Needs!A3", "not on the Parts tab")]);
    assert_same(answered(misspelt, "Needs | | | only rows with a known code count"));
}

#[test]
fn sub_columns_under_months_go_by_their_labels() {
    assert_same(needs(
        "Part | 2027-01 | | 2027-02 \n | Qty | Value | Qty | Value \n A | 60 | 9 \n B | 30 | 9 | 50 | 9",
    ));
    assert_same(needs(
        " | 2027-01 | | 2027-02 \n Part | Firm | Forecast | Firm | Forecast \n A | 60 \n B | 30 | | | 50",
    ));
    let foreign =
        needs("Part | 2027-01 | | 2027-02 \n | Menge | Wert | Menge | Wert \n A | 60 | 9 \n B | 30 | 9 | 50 | 9");
    assert_same(answered(foreign, "Needs | Wert | | not a need"));
}

#[test]
fn months_may_run_down_the_side() {
    assert_same(needs(
        "Plan \n Month | A | B | Total \n 2027-01 | 60 | 30 | 90 \n 2027-02 | | 50 | 50 \n Total | 60 | 80 | 140",
    ));
}

#[test]
fn sources_that_meet_are_a_question() {
    let releases = needs(
        " | Release 7 | | Release 8 \n Part | 2027-01 | 2027-02 | 2027-01 | 2027-02 \n A | 1 | 2 | 60 \n B | 3 | 4 | 30 | 50",
    );
    assert_reads_as(releases.clone(), example(), &[("warning Needs!D3", "in place of")]);
    assert_same(answered(releases, "Needs | Release 8 | | replaces"));
    let forecast = needs("Part | 2027-01 \n A | 60 \n B | 10")
        .with("Forecast", "Part | 2027-01 | 2027-02 \n A | 55 \n B | 30 | 50");
    assert_same(answered(forecast, "Forecast | | | Needs: the larger"));
    let list = needs(
        "Part | Month | Qty | Type \n A | 2027-01 | 60 | Order \n B | 2027-01 | 30 | Forecast \n B | 2027-01 | 9 | Order \n B | 2027-02 | 50 | Forecast",
    );
    assert_reads_as(list.clone(), example(), &[("warning Needs!C3", "the larger")]);
    assert_eq!(needs_of_b(answered(list, "Needs | Type | Forecast | add")), [39.0, 50.0]);
}

#[test]
fn running_totals_and_operations_count_once() {
    let totals = "Part | 2027-01 | 2027-02 \n A | 60 | 60 \n B | 30 | 80";
    let titled = needs(totals).renamed("Needs", "Cumulative");
    assert_reads_as(titled.clone(), example(), &[("warning Cumulative!", "running totals")]);
    assert_same(answered(titled, "Cumulative | | | running totals"));
    let falling = mapped(needs("Part | 2027-01 | 2027-02 \n B | 30 | 20"), "Needs | | | running totals");
    assert_problems(falling, &[("error Needs!C2", "below the one before")]);
    let operations = needs(
        "Order | Part | Op | Qty | Due \n W1 | A | 10 | 60 | 2027-01-04 \n W1 | A | 20 | 60 | 2027-02-04
         W2 | B | 10 | 30 | 2027-01-04 \n W3 | B | 10 | 25 | 2027-02-04 \n W4 | B | 20 | 25 | 2027-02-04",
    );
    assert_same(answered(operations, "Needs | Op | | Operation"));
}

#[test]
fn a_figure_may_cover_a_week_a_quarter_or_a_span() {
    let weekly = needs("Pieces per week \n Part | 2027-02 | 2027-03 \n B | 10 | 10");
    assert_problems(weekly.clone(), &[("warning Needs!A1", "whole month's need")]);
    assert_eq!(needs_of_b(answered(weekly.clone(), "Needs | | | per week, for each Monday")), [40.0, 50.0]);
    assert_eq!(needs_of_b(answered(weekly, "Needs | | | per week, 52 a year")), [44.0, 43.0]);
    assert_eq!(needs_of_b(needs(" | Week \n Part | 2027-01 | 2027-04 | 2027-05 \n B | 1 | 2 | 4")), [3.0, 4.0]);
    let quarter = needs("Part | 2026-12 | Q1 \n B | 5 | 100");
    assert_problems(quarter.clone(), &[("warning Needs!C1", "a third")]);
    assert_eq!(needs_of_b(answered(quarter, "Needs | Q1 | | Q1")), [5.0, 34.0, 33.0, 33.0]);
    assert_problems(needs("Part | Apr | May | Jun | Q1 \n B | 1 | 2 | 3 | 6"), &[]);
    let span = needs("Part | From | To | Qty \n B | 2027-01-01 | 2027-03-31 | 90");
    assert_eq!(needs_of_b(span.clone()), [30.0; 3]);
    assert_eq!(needs_of_b(answered(span, "Needs | | | for its month")), [90.0; 3]);
}

#[test]
fn a_plant_in_another_language_is_settled_in_one_round() {
    let book = Book::default()
        .with("Vorgaben", "Name | Wert \n Zins je Monat | 0.01 \n Geld | EUR \n Reste | behalten")
        .with("Teile", "Nummer | Masse (g) | Kosten | Dauer \n A | 12000 | 16 | 30 \n B | 4000 | 5 | 60")
        .with("Bedarf", "Plan 2027 \n Nummer | Jänner | Feber | Lenz \n A | 6 | 0 | 1 \n B | 3 | 5 | 1");
    let book = Book { tabs: [book.tabs, example().tabs.split_off(3)].concat() };
    let answers = "Vorgaben | | | Settings \n Vorgaben | Zins je Monat | | Monthly capital charge \n Vorgaben | Geld | | Currency
        Vorgaben | Reste | | Leftovers \n Vorgaben | | behalten | keep
        Teile | | | Parts \n Teile | Nummer | | Part \n Teile | Masse (g) | | Blank weight \n Teile | Kosten | | Blank cost
        Teile | Dauer | | Months in process | days
        Bedarf | | | Needs \n Bedarf | Nummer | | Part \n Bedarf | Jänner | | January \n Bedarf | Feber | | February
        Bedarf | Lenz | | skip \n Bedarf | | | | 10 pcs";
    assert_same(answered(book, answers));
}

#[test]
fn rows_of_totals_in_a_list_and_needs_with_a_minus_are_asked_about() {
    let rows = |date: &str, [one, other]: [u32; 2]| {
        format!("\n B | North | {date} | {one} \n B | South | {date} | {other} \n B | Both | {date} | {}", one + other)
    };
    let list = needs(&format!(
        "Part | Customer | Due | Qty \n A | North | 2027-01-05 | 60 {} {}",
        rows("2027-01-05", [10, 20]),
        rows("2027-02-05", [45, 5])
    ));
    assert_reads_as(list, example(), &[("warning Needs!B5", "add up the others")]);
    let negative = needs("Part | 2027-01 | 2027-02 \n A | -60 \n B | -30 | -50");
    assert_same(answered(negative, "Needs | | | needs are written with a minus"));
    let cancelled = needs(
        "Part | Due | Ordered | Cancelled \n A | 2027-01-05 | 70 | 10 \n B | 2027-01-05 | 30 \n B | 2027-02-05 | 50",
    );
    assert_same(cancelled);
}

#[test]
fn codes_tell_the_column_of_parts_and_a_tabs_name_its_month() {
    assert_same(needs("No. | 2027-01 | 2027-02 \n A | 60 \n B | 30 | 50"));
    assert_same(needs("Part | 2027-01 | 2027-02 \n [A] Panel | 60 \n [B] Foot | 30 | 50"));
    assert_same(
        example()
            .without("Needs")
            .with("Jan 27", "Part | Qty \n A | 60 \n B | 30")
            .with("Feb 27", "Part | Qty \n B | 50"),
    );
    let french = needs("Mois | A | B \n janv. 2027 | 60 | 30 \n févr. 2027 | 0 | 50");
    assert_same(answered(french, "Needs | Mois | janv. 2027 | January \n Needs | Mois | févr. 2027 | February"));
}

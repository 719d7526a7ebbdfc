//! Needs as they leave an ERP.

use super::{assert_problems, assert_reads_as, assert_same, example};
use crate::testing::{Book, Cell, Mark, plant_of};

fn needs(table: &str) -> Book {
    example().with("Needs", table)
}

/// The example's needs as a list, with one more column and one more row.
fn with_order(heading: &str, usual: &str, last: &str) -> Book {
    needs(&format!(
        "Item | Due date | Qty | {heading} \n A | 2027-01-08 | 60 | {usual} \n B | 2027-01-20 | 30 | {usual}
         B | 2027-02-03 | 50 | {usual} \n A | 2027-02-10 | 999 | {last}"
    ))
}

#[test]
fn the_due_date_and_the_open_quantity_count() {
    let dated = |headings: &str| {
        needs(&format!(
            "SO # | Customer | Item | {headings} | Qty \n 7 | North | A | 2026-11-02 | 2027-01-08 | 60
                        8 | North | B | 2026-11-02 | 2027-01-09 | 30 \n 9 | South | B | 2026-12-05 | 2027-02-01 | 50"
        ))
    };
    for headings in ["Order date | Ship by", "Date | Requested delivery date", "Дата | Дата отгрузки"] {
        assert_reads_as(dated(headings), example(), &[("warning Needs!D1", "was read as \"Due date\"")]);
    }
    let shipped = "Part | Month | Ordered | Shipped \n A | 2027-01 | 100 | 40 \n B | 2027-01 | 30 \n B | 2027-02 | 50 | 0 \n A | 2027-02 | 5 | 6";
    assert_reads_as(needs(shipped), example(), &[("warning Needs!D1", "\"Ordered\" less \"Shipped\"")]);
    let open =
        "Part | Month | Qty | Qty (open) \n A | 2027-01 | 100 | 60 \n B | 2027-01 | 30 | 30 \n B | 2027-02 | 70 | 50";
    assert_reads_as(needs(open), example(), &[("warning Needs!C1", "\"Qty\" was passed over")]);
}

#[test]
fn cancelled_and_struck_orders_are_left_out() {
    assert_reads_as(with_order("Status", "Open", "Cancelled"), example(), &[("warning Needs!D5", "was left out")]);
    assert_reads_as(with_order("Отменено", "нет", "да"), example(), &[("warning Needs!D5", "was left out")]);
    for cell in ["Needs!A5", "Needs!C5"] {
        let struck = with_order("Note", "", "").marked(cell, Mark::Struck);
        assert_reads_as(struck, example(), &[(&format!("warning {cell}"), "struck through and was left out")]);
    }
}

#[test]
fn doubtful_orders_are_read_with_a_warning() {
    let plain = || with_order("Note", "", "");
    for (book, cell, words) in [
        (with_order("Status", "Open", "On hold"), "D5", "marked \"On hold\""),
        (with_order("Comment", "", "cancelled by phone"), "D5", "read like any other"),
        (with_order("UOM", "EA", "BOX10"), "D5", "read as: pieces"),
        (plain().marked("Needs!A5", Mark::HiddenRow), "A5", "hidden"),
        (plain().marked("Needs!C5", Mark::Comment("Cancelled")), "C5", "comment"),
    ] {
        assert_reads_as(book, plain(), &[(&format!("warning Needs!{cell}"), words)]);
    }
    assert_reads_as(example().marked("Needs!B1", Mark::HiddenColumn), example(), &[("warning Needs!B1", "hidden")]);
}

#[test]
fn weeks_add_up_to_their_months() {
    let weekly = |headings: &str| needs(&format!("Part | {headings} \n A | 20 | 40 \n B | 10 | 20 | 50"));
    for headings in ["2027-01-04 | 2027-01-25 | 2027-02-01", "2027-W01 | 2027-W04 | 2027-W05"] {
        assert_reads_as(weekly(headings), example(), &[("warning Needs!B1", "added up by the month")]);
    }
    assert_same(needs("Part | Year | Week | Qty \n A | 2027 | 1 | 60 \n B | 2027 | 4 | 30 \n B | 2027 | 5 | 50"));
    let formatted = [(1.0, "B"), (4.0, "C"), (5.0, "D")].into_iter().fold(weekly(""), |book, (week, column)| {
        book.set(&format!("Needs!{column}1"), Cell::Formatted(week, "\"Wk \"0"))
    });
    assert_eq!(plant_of(&formatted.bytes()).parts[1].needs, [30.0, 50.0]);
    assert_problems(formatted, &[("warning Needs!B1", "no year"), ("warning Needs!B1", "added up by the month")]);
    assert_eq!(plant_of(&weekly("Wk 51 | Wk 52 | Wk 1").bytes()).parts[1].needs, [30.0, 50.0]);
    assert_problems(
        needs("Daily schedule \n Part | 1 | 2 \n A | 6 | 6"),
        &[("warning Needs!B2", "planned as a month")],
    );
}

#[test]
fn a_month_and_year_that_excel_took_for_a_day() {
    // 26 December and 27 January, both in 2026.
    let book = example()
        .set("Needs!B1", Cell::Formatted(46_382.0, "d-mmm"))
        .set("Needs!C1", Cell::Formatted(46_049.0, "d-mmm"));
    let clean = example().set("Needs!B1", "2026-12").set("Needs!C1", "2027-01");
    assert_reads_as(book, clean, &[("warning Needs!B1", "read as 2026-12")]);
}

#[test]
fn plans_stand_beside_actuals_and_what_is_past_due() {
    let beside =
        needs("Part | 2027-01 | | 2027-02 \n | Plan | Actual | Plan | Actual \n A | 60 | 55 \n B | 30 | 31 | 50");
    let warnings = [("warning Needs!C2", "passed over"), ("warning Needs!E2", "passed over")];
    assert_reads_as(beside.merged("Needs!B1:C1").merged("Needs!D1:E1"), example(), &warnings);
    let past_due = needs("Part | Past due | 2027-01 | 2027-02 \n A | 10 | 50 \n B | | 30 | 50");
    assert_reads_as(past_due, example(), &[("warning Needs!B1", "first month")]);
    let in_list = needs(
        "Part | Due | Qty | Status \n A | 2026-10-01 | 60 | Overdue \n B | 2027-01-05 | 30 \n B | 2027-02-05 | 50",
    );
    assert_reads_as(in_list, example(), &[("warning Needs!B2", "first month")]);
}

#[test]
fn a_grouped_report_counts_each_need_once() {
    assert_same(needs(
        "Part | Period | Qty \n A | | 60 \n | 2027-01 | 60 \n B | | 80 \n | 2027-01 | 30 \n | 2027-02 | 50",
    ));
    assert_same(needs("Period | Part | Qty \n 2027-01 | | 90 \n | A | 60 \n | B | 30 \n 2027-02 | | 50 \n | B | 50"));
}

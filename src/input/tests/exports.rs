//! The reports of ERP systems, each of which must read as its plain twin does. All are invented.

use super::{answered, example, from_widths, mapped};
use crate::testing::{Book, plant_of};
use crate::text::{Language, Say};

/// The orders that every list here comes to.
const PLAIN_NEEDS: &str = "Part | 2027-01 | 2027-02 \n A | 60 | 20 \n B | 30 | 50";

fn is_draft(book: &Book) -> bool {
    crate::input::read(&book.bytes()).account.is_draft()
}

fn needs_of(book: &Book) -> Vec<Vec<f64>> {
    plant_of(&book.bytes()).parts.into_iter().map(|part| part.needs).collect()
}

fn stock_of(book: &Book) -> Vec<f64> {
    plant_of(&book.bytes()).parts.iter().map(|part| part.opening_stock).collect()
}

fn with_orders(export: &str) -> Book {
    example().without("Needs").with("Sheet1", export)
}

#[track_caller]
fn assert_final_orders(export: &str) {
    let book = with_orders(export);
    assert_eq!(needs_of(&book), needs_of(&example().with("Needs", PLAIN_NEEDS)), "{export}");
    assert!(!is_draft(&book), "{export}: {:#?}", super::problems_in(&book.bytes()));
}

#[track_caller]
fn assert_final_stock(report: &str, stock: [f64; 2]) {
    let book = example().with("Stock", report);
    assert_eq!(stock_of(&book), stock, "{report}");
    assert!(!is_draft(&book), "{report}: {:#?}", super::problems_in(&book.bytes()));
}

fn with_bill(bill: &str) -> Book {
    example().with("Needs", "Part | 2027-01 | 2027-02 \n Cart | 10 | 20").with("BOM", bill)
}

#[test]
fn an_orders_status_and_date_on_its_first_line_hold_for_all_its_lines() {
    assert_final_orders(
        "Order | Status | Due date | Item | Qty
         S1 | Open | 2027-01-15 | A | 60 \n | | | B | 30
         S2 | Cancelled | 2027-01-20 | A | 500 \n | | | B | 500
         S3 | Open | 2027-02-15 | A | 20 \n | | | B | 50",
    );
}

#[test]
fn money_is_no_quantity() {
    assert_final_orders(
        "Item | Due date | Amount | Rate | Qty
         A | 2027-01-15 | 150 | 2.5 | 60 \n B | 2027-01-15 | 45 | 1.5 | 30
         A | 2027-02-15 | 50 | 2.5 | 20 \n B | 2027-02-15 | 75 | 1.5 | 50",
    );
}

#[test]
fn what_is_delivered_is_no_need_and_adds_no_month() {
    assert_final_orders(
        "Item | Order date | Due date | Ordered | Shipped | Open qty
         A | 2026-11-02 | 2026-12-10 | 70 | 70 | 0
         A | 2026-11-02 | 2027-01-15 | 100 | 40 | 60 \n B | 2026-11-03 | 2027-01-15 | 30 | 0 | 30
         A | 2026-12-04 | 2027-02-15 | 20 | 0 | 20 \n B | 2026-12-05 | 2027-02-15 | 55 | 5 | 50",
    );
}

#[test]
fn lines_may_stand_under_their_item_their_month_or_their_customer() {
    assert_final_orders(
        "Order | Due date | Qty \n A \n S1 | 2027-01-15 | 60 \n S2 | 2027-02-15 | 20
         B \n S1 | 2027-01-15 | 30 \n S2 | 2027-02-15 | 50",
    );
    assert_final_orders(
        "Due date | Item | Qty \n January 2027 (2) | | 90 \n 2027-01-12 | A | 60 \n 2027-01-20 | B | 30
         February 2027 (2) | | 70 \n 2027-02-03 | A | 20 \n 2027-02-04 | B | 50",
    );
    assert_final_orders(
        "Customer | | Ordered \n Item | Due date
         North | | 90 \n A | 2027-01-12 | 60 \n B | 2027-01-20 | 30
         South | | 70 \n A | 2027-02-03 | 20 \n B | 2027-02-04 | 50",
    );
}

#[test]
fn an_mrp_list_gives_its_requirements_and_its_stock() {
    let list = "Material | Date | MRP element | Receipt/Reqmt | Available Qty
                A | 2026-12-24 | Stock | | 15 \n A | 2027-01-08 | CusOrd | -60 | -45 \n A | 2027-01-08 | PldOrd | 45 | 0
                A | 2027-02-08 | IndReq | -20 | -20
                B | 2026-12-24 | Stock | | 5 \n B | 2027-01-08 | CusOrd | -30 | -25 \n B | 2027-02-08 | CusOrd | -50 | -75";
    assert_final_orders(list);
    assert_eq!(stock_of(&with_orders(list)), [15.0, 5.0]);

    let in_production = with_orders(&list.replace("PldOrd", "PrdOrd"));
    assert!(is_draft(&in_production));
    assert_eq!(needs_of(&answered(in_production, "Sheet1 | MRP element | PrdOrd | subtract"))[0], [15.0, 20.0]);
}

#[test]
fn a_figure_below_zero_corrects_its_twin_and_is_else_asked_about() {
    let list = "Item | Due date | Qty \n A | 2027-01-01 | 80 \n B | 2027-01-01 | 30 \n A | 2027-02-01 | 20 \n B | 2027-02-01 | 50";
    assert_final_orders(&format!("{list} \n A | 2027-01-01 | -20"));
    let returned = with_orders(&format!("{list} \n A | 2027-01-09 | -20"));
    assert_eq!(needs_of(&answered(returned, "Sheet1 | | | they are returns, and do not count"))[0], [80.0, 20.0]);
}

#[test]
fn every_refusal_of_a_list_has_a_question_that_ends_it() {
    let undated = with_orders("Item | Due date | Qty \n A | 2027-01-15 | 60 \n B | 2027-02-15 | 50 \n B | | 30");
    assert_eq!(needs_of(&answered(undated.clone(), "Sheet1 | | | leave out the rows without a date"))[1], [0.0, 50.0]);
    assert_eq!(needs_of(&answered(undated, "Sheet1 | | | rows without a date are due at once"))[1], [30.0, 50.0]);

    let unclear = with_orders("Item | Due date | Qty \n A | 02/03/2027 | 60 \n B | 03/04/2027 | 50");
    let first_month = |answer| plant_of(&answered(unclear.clone(), answer).bytes()).calendar.label(0);
    assert_eq!(first_month("Sheet1 | | | dates have the day first"), "2027-03");
    assert_eq!(first_month("Sheet1 | | | dates have the month first"), "2027-02");

    let all_items = example().set("Parts!A4", "Screw M6").set("Parts!C4", "0.1");
    assert_eq!(needs_of(&answered(all_items, "Parts | | | rows without a weight are no parts")), needs_of(&example()));
}

#[test]
fn a_missing_tab_names_the_one_that_looks_most_like_it() {
    let book =
        example().without("Needs").with("Abruf", "Teil | Termin | Menge \n A | 2027-01-15 | 60 \n B | 2027-02-15 | 50");
    let problems = super::problems_in(&book.bytes());
    assert!(problems[0].contains("\"Abruf\" looks most like it"), "{problems:#?}");
}

#[test]
fn an_export_may_list_what_the_plant_does_not_stamp() {
    let book = with_orders(
        "Customer | Project | Item | Due date | Qty
         North | P1 | A | 2027-01-15 | 60 \n North | P1 | Freight | 2027-01-15 | 1 \n South | P2 | B | 2027-02-15 | 50",
    );
    assert_eq!(needs_of(&book), [[60.0, 0.0], [0.0, 50.0]]);
    assert!(is_draft(&book));
    assert!(!is_draft(&answered(book, "Sheet1 | | | only rows with a known code count")));
}

#[test]
fn a_true_answer_on_the_order_date_does_not_make_it_the_due_date() {
    let book = with_orders(
        "Item | Placed | Delivery date | Qty \n A | 2026-12-01 | 2027-01-15 | 60 \n A | 2026-12-02 | 2027-02-15 | 20",
    );
    assert_eq!(needs_of(&mapped(book, "Sheet1 | Placed | | Order date"))[0], [60.0, 20.0]);
}

#[test]
fn an_answer_that_collapses_the_months_or_empties_a_table_is_questioned() {
    let book = with_orders(
        "Item | Placed | Delivery date | Qty \n A | 2026-12-01 | 2027-01-15 | 60 \n A | 2026-12-02 | 2027-02-15 | 20",
    );
    let slip = "Sheet1 | Placed | | Due date";
    assert!(is_draft(&mapped(book.clone(), slip)));
    assert!(!is_draft(&mapped(book, &format!("{slip} \n Sheet1 | | | the answers are right"))));

    let others = example().with("Stock", "Item | On hand \n X1 | 5 \n X2 | 7");
    let problems = super::problems_in(&mapped(others, "Stock | | | only rows with a known code count").bytes());
    assert!(problems.iter().any(|problem| problem.contains("leave no row")), "{problems:#?}");
}

#[test]
fn a_drop_down_is_short_and_fits_its_column() {
    let book = example().set("Parts!E1", "Ausschuss").set("Parts!E2", "10.5 %");
    let questions = crate::input::read(&book.bytes()).account.questions;
    let offered: Vec<String> = questions[0].meanings.iter().map(|meaning| meaning.say(Language::English)).collect();
    assert_eq!(offered, ["Reject rate", "Share of good parts", "skip"]);
}

#[test]
fn like_columns_share_one_question() {
    let mut book = example();
    for (column, number) in ["E", "F", "G"].into_iter().zip(1..) {
        book = book
            .set(&format!("Parts!{column}1"), format!("Takt {number}").as_str())
            .set(&format!("Parts!{column}2"), "4");
    }
    assert_eq!(crate::input::read(&book.bytes()).account.questions.len(), 1);
    assert!(!is_draft(&answered(book, "Parts | Takt … | | skip")));
}

#[test]
fn the_stock_is_the_last_count_or_balance_and_never_their_sum() {
    assert_final_stock(
        "Count date | Item | On hand \n 2026-12-31 | A | 7 \n 2026-12-31 | B | 3 \n 2026-11-30 | A | 50 \n 2026-11-30 | B | 60",
        [7.0, 3.0],
    );
    assert_final_stock(
        "Date | Item | In | Out | Balance \n 2026-12-01 | A | 50 | | 50 \n 2026-12-09 | A | | 20 | 30 \n 2026-12-09 | A | | 23 | 7",
        [7.0, 0.0],
    );
    assert_final_stock("Item | Opening | In | Out | Closing \n A | 10 | 5 | 8 | 7 \n B | 4 | 1 | 2 | 3", [7.0, 3.0]);
    assert_final_stock(
        "Posting date | Movement type | Item | Qty \n 2026-12-01 | Receipt | A | 10 \n 2026-12-05 | Scrapping | A | -3",
        [7.0, 0.0],
    );
}

#[test]
fn counts_of_uneven_days_are_asked_about() {
    let book = example()
        .with("Stock", "Date | Item | On hand \n 2026-11-30 | A | 50 \n 2026-12-31 | A | 7 \n 2026-12-15 | B | 3");
    assert_eq!(stock_of(&book), [7.0, 3.0]);
    assert!(is_draft(&book));
    assert_eq!(stock_of(&answered(book, "Stock | | | all are added up")), [57.0, 3.0]);
}

#[test]
fn rows_that_sum_the_stock_up_are_not_counted_again() {
    assert_final_stock(
        "Item | Location | On hand \n A | | 7 \n A | Rack | 5 \n A | Press | 2 \n B | | 3 \n B | Rack | 2 \n B | Press | 1",
        [7.0, 3.0],
    );
    assert_final_stock("Item | Bin | On hand \n A | R1 | 5 \n A | R2 | 2 \n B | R1 | 3 \n | | 10", [7.0, 3.0]);
    assert_final_stock(
        "Item | Measure | On hand \n A | Value | 700 \n | Qty | 7 \n B | Value | 90 \n | Qty | 3",
        [7.0, 3.0],
    );
}

#[test]
fn one_report_may_give_the_stock_of_blanks_and_of_steel() {
    let book = from_widths().with(
        "Stock",
        "Warehouse | Item | On hand \n Steel store | | 52 \n | Big | 40 \n | Small | 12 \n Press shop | | 10 \n | A | 7 \n | B | 3",
    );
    let plant = plant_of(&book.bytes());
    assert_eq!(stock_of(&book), [7.0, 3.0]);
    assert_eq!(plant.limits.iter().map(|limit| limit.most[0]).collect::<Vec<_>>(), [40.0, 12.0]);
}

#[test]
fn of_two_bills_one_is_read() {
    let with_column = |heading, old, new| {
        with_bill(&format!(
            "Product | {heading} | Part | Quantity per \n Cart | {old} | A | 9 \n Cart | {old} | B | 9 \n Cart | {new} | A | 1 \n Cart | {new} | B | 2"
        ))
    };
    for (book, is_sure) in [
        (with_column("Active", "no", "yes"), true),
        (with_column("Default", "no", "yes"), true),
        (with_column("Revision", "rev 9", "rev 10"), false),
        (with_column("Stückliste", "S1", "S2"), false),
        (with_column("Alternative", "2", "1"), false),
    ] {
        assert_eq!(needs_of(&book), [[10.0, 20.0], [20.0, 40.0]]);
        assert_eq!(is_draft(&book), !is_sure);
    }
}

#[test]
fn a_bill_may_be_a_matrix_an_explosion_or_a_tab_for_each_product() {
    let expected = [[10.0, 20.0], [60.0, 120.0]];
    assert_eq!(needs_of(&with_bill("Part | Cart \n A | 1 \n B | 6")), expected);
    let explosion = "Material | Cart \n Explosion level | Component | Qty \n .1 | A | 1 \n .1 | Leg | 2 \n ..2 | B | 6";
    assert_eq!(needs_of(&with_bill(explosion)), expected);

    let tab = |product: &str, own: &str| {
        format!("Product | {product} \n Level | Component | Qty \n 1 | {own} | 1 \n 1 | Leg | 2 \n 2 | B | 3")
    };
    let two_tabs = example()
        .with("Needs", "Part | 2027-01 \n Cart | 10 \n Bench | 1")
        .with("First", &tab("Cart", "A"))
        .with("Second", &tab("Bench", "B"));
    assert_eq!(needs_of(&two_tabs), [[10.0], [67.0]]);
}

#[test]
fn a_mistyped_product_is_asked_about_and_an_answer_mends_it() {
    let book = with_bill("Product | Part | Quantity per \n Cart | A | 1 \n Crat | B | 2");
    assert!(is_draft(&book));
    let mended = answered(book, "BOM | Product | Crat | the same as Cart");
    assert_eq!(needs_of(&mended), [[10.0, 20.0], [20.0, 40.0]]);
    assert!(!is_draft(&mended));

    assert!(is_draft(&with_bill("Product | Part | Quantity per \n <b>Cart</b> | A | 1 \n Cart | B | 2")));

    let in_needs = with_bill("Product | Part | Quantity per \n Cart | A | 1").set("Needs!A2", "Catr");
    assert_eq!(needs_of(&answered(in_needs, "Needs | Part | Catr | the same as Cart"))[0], [10.0, 20.0]);
}

#[test]
fn a_line_of_a_bill_holds_in_the_months_whose_middle_it_covers() {
    for (last_day, first_day) in
        [("2027-01-31", "2027-02-01"), ("2027-02-09", "2027-02-10"), ("2027-01-20", "2027-01-21")]
    {
        let book = with_bill(&format!(
            "Product | Part | Quantity per | Valid from | Valid to \n Cart | A | 1 | | {last_day} \n Cart | B | 2 | {first_day} | 9999-12-31"
        ));
        assert_eq!(needs_of(&book), [[10.0, 0.0], [0.0, 40.0]], "{last_day}");
        assert!(!is_draft(&book));
    }
}

#[test]
fn products_in_stock_cover_orders_level_by_level() {
    let book = with_bill("Product | Part | Quantity per \n Cart | A | 1 \n Cart | Leg | 2 \n Leg | B | 3")
        .with("Stock", "Item | On hand \n Cart | 12 \n Leg | 6");
    // 18 carts are left to make, all in February. They take 36 legs, of which 30 are to be made.
    assert_eq!(needs_of(&book), [[0.0, 18.0], [0.0, 90.0]]);
    assert!(!is_draft(&book));
}

#[test]
fn the_order_of_rows_columns_and_tabs_changes_nothing() {
    let tables = [
        ("Parts", "Part | Blank weight (kg) | Blank cost | Opening stock | Counted in March \n A | 12 | 16 | 5 | 9 \n B | 4 | 5 | 8 | 2"),
        ("Needs", "Item | Due date | Ordered | Shipped | Status \n Cart | 2027-01-15 | 9 | 2 | Open \n B | 2027-02-15 | 50 | 0 | Open
                   A | 2027-01-20 | 70 | 0 | Cancelled \n Cart | 2027-02-01 | 4 | 0 | Open"),
        ("Products", "Product | Revision | Part | Quantity per \n Cart | 1 | A | 9 \n Cart | 2 | A | 1 \n Cart | 2 | Leg | 2 \n Leg | 1 | B | 3"),
    ];
    let read = |seed: u64| {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut tables = tables;
        random.shuffle(&mut tables);
        let mut book = example();
        for (name, table) in tables {
            book = book.without(name).with(name, &shuffled(table, &mut random));
        }
        let mut parts = plant_of(&mapped(book, "Parts | Counted in March | | Opening stock: the larger").bytes()).parts;
        parts.sort_by(|one, other| one.code.cmp(&other.code));
        parts.into_iter().map(|part| (part.opening_stock, part.needs)).collect::<Vec<_>>()
    };
    for seed in 0..40 {
        assert_eq!(read(seed), [(9.0, vec![7.0, 4.0]), (8.0, vec![42.0, 74.0])], "seed {seed}");
    }
}

/// The table with its columns, and its rows under the headings, in another order.
fn shuffled(table: &str, random: &mut fastrand::Rng) -> String {
    let mut rows: Vec<Vec<&str>> = table.lines().map(|row| row.split('|').collect()).collect();
    random.shuffle(&mut rows[1..]);
    let mut columns: Vec<usize> = (0..rows[0].len()).collect();
    random.shuffle(&mut columns);
    let lines = rows.iter().map(|row| columns.iter().map(|&column| row[column]).collect::<Vec<_>>().join("|"));
    lines.collect::<Vec<_>>().join("\n")
}

#[test]
fn up_to_59_rows_of_titles_are_passed_and_the_limit_is_named_beyond_that() {
    let under_titles = |count: usize| {
        let titles = "Remark of the office \n".repeat(count);
        example().with("Needs", &format!("{titles} Month | A | B \n 2027-01 | 60 | 30 \n 2027-02 | 20 | 50"))
    };
    assert_eq!(needs_of(&under_titles(59)), [[60.0, 20.0], [30.0, 50.0]]);
    let too_many = example().with("Needs", &format!("{}{PLAIN_NEEDS}", "Remark of the office \n".repeat(60)));
    assert!(super::problems_in(&too_many.bytes())[0].contains("More than 59 filled rows"));
}

#[test]
fn a_long_name_is_not_cut_without_a_word() {
    let book = example().set("Parts!E1", "Name").set("Parts!E2", "x".repeat(300).as_str());
    super::assert_problems(book, &[("warning Parts!E2", "250 characters")]);
}

#[test]
fn a_column_of_kinds_of_need_counts_under_any_heading() {
    let book = with_orders(
        "Item | Due date | Type | Qty \n A | 2027-01-15 | Forecast | 60 \n A | 2027-01-20 | Sales order | 40 \n B | 2027-01-20 | Forecast | 5",
    );
    assert_eq!(needs_of(&book), [[60.0], [5.0]]);
    assert!(is_draft(&book));
}

#[test]
fn days_written_as_eight_digits_add_up_to_their_month() {
    let book = example().with("Needs", "Part | 20270115 | 20270122 | 20270205 \n A | 25 | 35 | 20 \n B | 30 | | 50");
    assert_eq!(needs_of(&book), [[60.0, 20.0], [30.0, 50.0]]);
}

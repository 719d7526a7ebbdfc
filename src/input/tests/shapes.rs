//! Tables that share a tab, lie on another, or have other headings and shapes.

use super::{assert_problems, assert_reads_as, assert_same, example, from_widths};
use crate::testing::{Book, Cell, Mark, Tab};

fn with_stock() -> Book {
    example().set("Parts!E1", "Opening stock").set("Parts!E2", "12")
}

#[test]
fn tables_may_share_a_tab() {
    for clean in [example(), from_widths()] {
        let below = clean
            .tabs
            .iter()
            .flat_map(|tab| [vec![vec![tab.name.as_str().into()]], tab.rows.clone(), vec![vec![]]].concat());
        let beside = (0..4).map(|row| {
            let cells = |tab: &Tab| {
                tab.rows
                    .get(row)
                    .cloned()
                    .unwrap_or_default()
                    .into_iter()
                    .chain(std::iter::repeat(Cell::Empty))
                    .take(10)
            };
            clean.tabs.iter().flat_map(cells).collect()
        });
        for rows in [below.collect(), beside.collect()] {
            assert_reads_as(
                Book { tabs: vec![Tab { name: "Plan".into(), rows, ..Tab::default() }] },
                clean.clone(),
                &[],
            );
        }
    }
}

#[test]
fn parts_and_needs_may_be_one_table() {
    let table = "Part | Weight | Cost | Months in process | 2027-01 | 2027-02 \n A | 12 | 16 | 1 | 60 \n B | 4 | 5 | 2 | 30 | 50";
    assert_same(example().without("Needs").with("Parts", table));
    assert_same(example().without("Parts").with("Needs", table));
}

#[test]
fn opening_stock_may_stand_elsewhere() {
    assert_reads_as(with_stock().set("Parts!E1", "QOH"), with_stock(), &[]);
    assert_reads_as(example().with("Stock", "Item | Bin | Qty \n A | x1 | 5 \n A | x2 | 7"), with_stock(), &[]);
    let before_months = "Part | On hand | 2027-01 | 2027-02 \n A | 12 | 60 \n B | | 30 | 50";
    assert_reads_as(example().with("Needs", before_months), with_stock(), &[]);
    let of_others = example().with("Store", "Part | On hand \n A | 12 \n Bolt | 900");
    assert_reads_as(of_others, with_stock(), &[("warning Store!A3", "not among the parts")]);
}

#[test]
fn headings_are_understood_by_their_words() {
    let parts = from_widths().with("Parts", "P/N | Blank Wt | Raw material | Strip, mm | Progression \n A | 3 | Big | 440 | 495 \n B | 0.6 | Big | 175 | 250");
    let headings = "Stock code|Steel grade|Thk|kg/sheet|EUR/t|Scrap EUR/kg|Width|Length|Trim".split('|').zip('A'..);
    let book = headings.fold(parts, |book, (heading, column)| book.set(&format!("Materials!{column}1"), heading));
    assert_reads_as(book, from_widths(), &[]);
    let named = |headings: &str| {
        example().with("Parts", &format!("{headings} | Вес | Себестоимость \n Panel | A | 12 | 16 \n Foot | B | 4 | 5"))
    };
    assert_reads_as(named("Номенклатура | Артикул").set("Needs!A2", "panel"), named("Наименование | Деталь"), &[]);
}

#[test]
fn yields_may_be_text_or_pairs() {
    let patterns = |headings: &str, [a, b, new]: [&str; 3]| {
        let table = format!(
            "Pattern | Waste cost | Extra cost | {headings} \n FA | 18 | | {a} \n FB | 10 | | {b} \n N1 | 2 | 1 | {new}"
        );
        example().with("Patterns", &table)
    };
    for yields in
        [["6xA", "20 × B", "6xA + 6xB"], ["A:6", "B - 20 pcs", "A (6); B (6)"], ["6 A", "B x 20", "A x6, B x6"]]
    {
        assert_same(patterns("Layout", yields));
    }
    assert_same(patterns("Part 1 | Qty 1 | Part 2 | Qty 2", ["A | 6", "B | 20", "A | 6 | B | 6"]));
    assert_problems(patterns("Layout", ["6xA", "20xB", "6xA + 6xQ"]), &[("error Patterns!D4", "\"6xQ\"")]);
}

#[test]
fn a_struck_row_is_left_out_unless_others_need_it() {
    let third = from_widths().set("Materials!A4", "Old").set("Materials!D4", "9").marked("Materials!A4", Mark::Struck);
    assert_reads_as(third, from_widths(), &[("warning Materials!A4", "was left out")]);
    assert_reads_as(
        from_widths().marked("Materials!A2", Mark::Struck),
        from_widths(),
        &[("warning Materials!A2", "but was read")],
    );
    let list =
        "Pattern | Waste cost | Extra cost | Part | Blanks \n FA | 18 | | A | 6 \n N0 | 1 | | A | 5 \n | | | B | 9
                FB | 10 | | B | 20 \n N1 | 2 | 1 | A | 6 \n | | | B | 6";
    assert_reads_as(
        example().with("Patterns", list).marked("Patterns!A3", Mark::Struck),
        example(),
        &[("warning Patterns!A3", "left out")],
    );
}

#[test]
fn an_error_under_a_guessed_heading_costs_only_its_cell() {
    let book = with_stock().set("Parts!E1", "QOH").set("Parts!E3", "ask the store");
    let without_it = with_stock().set("Parts!E3", "0");
    assert_reads_as(book, without_it, &[("warning Parts!E3", "it was left out")]);
}

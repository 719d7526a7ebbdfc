//! What the shop gets on paper: cards, tags and pictures.

use crate::support::book::Book;
use crate::support::{Desk, Tabs, plants};
use calamine::{Reader, Xlsx};
use std::io::Cursor;

/// A sheet gives 4 strips of 10 blanks, and a set-up is so dear that January cuts for all three months.
fn one_long_run() -> Book {
    Book::worked_example()
        .without("Patterns")
        .with(
            "Materials",
            "Material | Sheet weight | Sheet price | Sheet width | Sheet length \n S | 50 | 50 | 1000 | 2000",
        )
        .with(
            "Parts",
            "Part | Name | Blank weight | Material | Strip width | Blank length \n A | Hoe | 1 | S | 250 | 200",
        )
        .with("Needs", "Part | Jan 2027 | Feb 2027 | Mar 2027 \n A | 25 | 4 | 61")
        .setting("Set-up cost | 500")
}

fn result_of(book: Book, options: &str) -> (Xlsx<Cursor<Vec<u8>>>, Tabs) {
    let desk = Desk::new();
    desk.plan(book.bytes(), options);
    (Xlsx::new(Cursor::new(desk.read("plant.plan.xlsx"))).unwrap(), desk.tabs("plant.plan.xlsx"))
}

/// The cells of a tab's print area, as one text.
fn printed(workbook: &mut Xlsx<Cursor<Vec<u8>>>, tab: &str) -> String {
    let is_its_area = |(name, area): &&(String, String)| name == "_xlnm.Print_Area" && area.starts_with(tab);
    let area = workbook.defined_names().iter().find(is_its_area).unwrap().1.clone();
    let [last_row, last_column] = [0, 1].map(|at| area.rsplit('$').nth(at).unwrap());
    let columns = last_column.bytes().fold(0, |number, letter| 26 * number + usize::from(letter - b'A' + 1));
    let cells = workbook.worksheet_range(tab).unwrap();
    let rows = cells.rows().take(last_row.parse().unwrap());
    rows.flat_map(|row| row.iter().take(columns)).map(|cell| format!("{cell}|")).collect()
}

#[test]
fn a_card_says_where_its_whole_strips_go_and_what_waits_gets_a_tag() {
    // February's 4 blanks come from a strip that January began. Three sheets hold 120, of which 90 are needed.
    let (_, tabs) = result_of(one_long_run(), "");
    let expected = "Strips in all: 12. To the press: 3. To the store: 6 until Mar 2027; 3 left over.";
    assert!(tabs.rows("Cards").contains(&expected.to_owned()), "{:?}", tabs.rows("Cards"));
    assert_eq!(
        tabs.rows("Tags").last().unwrap().split('|').collect::<Vec<_>>(),
        [
            "A Hoe\nStrips: 6 of 250 mm (blanks: 60)\nWeight: 75.0 kg\nS\nCut in Jan 2027, run 1\nDue in Mar 2027",
            "A Hoe\nStrips: 3 of 250 mm (blanks: 30)\nWeight: 37.5 kg\nS\nCut in Jan 2027, run 1\nLeft over, for a later plan"
        ]
    );
}

#[test]
fn without_widths_blanks_are_counted_and_without_stock_there_are_no_tags() {
    let (_, tabs) = result_of(Book::worked_example(), "");
    assert!(tabs.rows("Cards").contains(&"To the press: 30. To the store: 30 until Feb 2027.".to_owned()));
    assert!(
        tabs.rows("Tags")
            .last()
            .unwrap()
            .ends_with("Blanks: 30\nWeight: 120.0 kg\nCut in Jan 2027, run 1\nDue in Feb 2027")
    );
    let (workbook, _) = result_of(one_long_run().with("Needs", "Part | Jan 2027 \n A | 40"), "");
    assert!(!workbook.sheet_names().contains(&"Tags".to_owned()));
}

#[test]
fn only_the_coming_month_is_printed_and_metal_prints_its_scrap() {
    let (mut workbook, tabs) = result_of(plants::garden_tools_from_widths(), "");
    for (tab, first, second) in [("Cards", "Jan 2027, run 1", "Feb 2027, run 1"), ("Tags", "Cut in Jan", "Cut in Feb")]
    {
        let printed = printed(&mut workbook, tab);
        assert!(printed.contains(first) && !printed.contains(second), "{printed}");
        assert!(tabs.rows(tab).concat().contains(second));
    }
    let metal = printed(&mut workbook, "Metal");
    assert!(metal.contains("Metal cost") && metal.contains("Total") && metal.contains("Scrap ("), "{metal}");
}

#[test]
fn sheets_of_two_widths_are_drawn_to_one_scale() {
    let materials = "Material | Sheet weight | Sheet price | Sheet width | Sheet length
        S | 50 | 50 | 1000 | 2000 \n T | 25 | 25 | 500 | 2000";
    let parts =
        "Part | Blank weight | Material | Strip width | Blank length \n A | 1 | S | 250 | 200 \n B | 1 | T | 250 | 200";
    let book = one_long_run().with("Materials", materials).with("Parts", parts);
    let (mut workbook, _) = result_of(book.with("Needs", "Part | 1 \n A | 40 \n B | 20"), "");
    let cells = workbook.worksheet_range("Layouts").unwrap();
    let edges = |code: &str| -> Vec<usize> {
        let strips = cells.used_cells().filter(|(.., cell)| cell.to_string() == format!("{code}\n250"));
        strips.map(|(_, column, _)| column).collect()
    };
    assert_eq!([edges("A"), edges("B")], [vec![0, 34, 68, 102], vec![0, 34]]);
}

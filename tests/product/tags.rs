//! Tags with their barcodes, the plant's own columns on paper, and the suppliers' pages.

use crate::support::Desk;
use crate::support::book::Book;
use crate::support::dated::{messages, three_parts};
use std::collections::BTreeSet;
use std::process::Command;

fn tags_of(desk: &Desk) -> Vec<String> {
    desk.tabs("plant.plan.xlsx").rows("Tags")[3..].join("|").split('|').map(str::to_owned).collect()
}

#[test]
fn a_tag_names_its_steel_and_the_press_and_offcuts_get_tags_too() {
    let materials = "Material | Grade | Thickness | Sheet weight | Sheet price | Sheet width | Sheet length
        S235 | St3 | 3.2 | 50 | 50 | 1000 | 2000 \n DC01 | 08kp | 3.2 | 50 | 50 | 1000 | 2000";
    let book = three_parts().with("Materials", materials).setting("Narrowest offcut (mm) | 130");
    let desk = Desk::new();
    desk.plan(book.with("Needs", "Part | Due date | Quantity \n C | 2027-01-06 | 200").bytes(), "");
    let steel = "DC01  ·  08kp  ·  3.2 mm\nCut in Jan 2027, run 1";
    assert_eq!(
        tags_of(&desk),
        [
            format!("C Spade\nStrips: 40 of 430 mm (blanks: 200)\nWeight: 860.0 kg\n{steel}\nTo the press"),
            format!("Offcut 140 x 2000 mm\nPieces: 20\nWeight: 140.0 kg\n{steel}\nTo the store\n2027-01/1/2"),
        ]
    );
}

#[test]
fn an_answer_puts_any_column_of_parts_on_cards_and_tags() {
    let book = three_parts().set("Parts!G1", "Press").set("Parts!G4", "=P2");
    let answers = "Tab | Heading | Means
        Parts | Press | show on cards and tags \n Parts | Blank length (mm) | печатать на карточках и бирках";
    let desk = Desk::new();
    desk.put("plant.mapping.xlsx", Book::default().with("Mapping", answers).bytes());
    let result = desk.plan(book.bytes(), "");
    assert_eq!(messages(&result), Vec::<String>::new());
    let labels = "Blank length (mm): 400  ·  Press: =P2";
    assert!(desk.tabs("plant.plan.xlsx").rows("Cards").contains(&labels.to_owned()));
    assert_eq!(tags_of(&desk).iter().filter(|tag| tag.contains(labels)).count(), 1);
}

#[test]
fn cards_and_tags_say_what_their_caps_left_out() {
    let mut parts = "Part | Blank weight (kg) | Material | Strip width (mm) | Blank length (mm)".to_owned();
    let mut needs = "Part | Due date | Quantity".to_owned();
    for part in 0..2100 {
        parts += &format!("\nP{part} | 4 | S235 | 450 | 400");
        needs += &format!("\nP{part} | 2027-01-20 | 5");
    }
    let mut book = three_parts().with("Parts", &parts).with("Needs", &needs);
    book.tab("Settings").rows.truncate(4);
    let desk = Desk::new();
    desk.plan(book.bytes(), "");
    let cards = desk.tabs("plant.plan.xlsx").rows("Cards").concat();
    assert!(cards.contains("Only the first 1,000 runs have cards. Left out: 1,100, from run 1001 on."));
    let tags = tags_of(&desk);
    assert_eq!(tags[0], "There are too many tags for one workbook. Left out: 200, from run 2001 on.");
    assert_eq!(tags.len(), 1 + 4000);
}

#[test]
fn each_supplier_gets_a_page_with_no_money_on_it() {
    let materials = "Material | Sheet weight | Sheet price | Sheet width | Sheet length | Order lead time | Supplier
        S235 | 50 | 47 | 1000 | 2000 | 0 | Nord & Sons \n DC01 | 50 | 47 | 1000 | 2000 | 0 | Acme";
    let desk = Desk::new();
    desk.plan(three_parts().with("Materials", materials).bytes(), "");
    let rows = desk.tabs("plant.plan.xlsx").rows("Purchases");
    let first = rows.iter().position(|row| row == "Order from Acme").unwrap();
    let headings = "Needed in|Material|Grade|Size|Sheets|Weight (kg)";
    assert_eq!(
        rows[first + 1..first + 9],
        [
            headings,
            "Jan 2027|DC01|DC01|1000 × 2000 mm|20|1000",
            "Total|20|1000",
            "",
            "Order from Nord & Sons",
            headings,
            "Jan 2027|S235|S235|1000 × 2000 mm|60|3000",
            "Total|60|3000",
        ]
    );
}

#[track_caller]
fn output_of(desk: &Desk, program: &str, arguments: &[&str]) -> String {
    let ran = Command::new(program).args(arguments).current_dir(desk.path(".")).output().expect(program);
    assert!(ran.status.success(), "{ran:?}");
    String::from_utf8(ran.stdout).unwrap()
}

#[test]
#[ignore = "needs LibreOffice, Poppler and ZBar"]
fn a_scanner_reads_the_barcodes_off_the_printed_page() {
    // The longest code that fits, one with signs, and one that Code 128 has no letters for.
    let codes = ["1234567890.ABCDEFGHIJK", "st 7/b&c", "Д-7"];
    let mut book = three_parts();
    for (code, row) in codes.into_iter().zip(2..) {
        book = book.set(&format!("Parts!A{row}"), code).set(&format!("Needs!A{row}"), code);
    }
    let desk = Desk::new();
    let result = desk.plan(book.bytes(), "--lang en");
    let runs = result["schedule"].as_array().unwrap();
    let serial = format!("2027-01/{}/1", runs.iter().find(|run| run["pattern"] == "F-Д-7").unwrap()["run"]);

    let profile = format!("-env:UserInstallation=file://{}", desk.path("profile").display());
    output_of(&desk, "soffice", &[&profile, "--headless", "--convert-to", "pdf", "plant.plan.xlsx"]);
    let pages = output_of(&desk, "pdftotext", &["plant.plan.pdf", "-"]);
    let page = (1 + pages.split('\u{c}').position(|page| page.starts_with("Tags")).unwrap()).to_string();
    // As an office printer would print it.
    output_of(&desk, "pdftoppm", &["-r", "300", "-f", &page, "-singlefile", "-png", "plant.plan.pdf", "tags"]);
    let read = output_of(&desk, "zbarimg", &["--quiet", "--raw", "--nodbus", "tags.png"]);
    assert_eq!(read.lines().collect::<BTreeSet<_>>(), BTreeSet::from([codes[0], codes[1], &serial]));
}

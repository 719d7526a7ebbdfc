//! A doubtful plan says so wherever it is used, and a sound one does not.

use crate::support::book::Book;
use crate::support::{Desk, plants, with_xml_edited};
use std::cell::RefCell;

/// The head of each tab's printed pages, for the tabs that have one.
fn page_headers(desk: &Desk) -> Vec<String> {
    let headers = RefCell::new(Vec::new());
    with_xml_edited(desk.read("plant.plan.xlsx"), |_, xml| {
        if let Some((_, rest)) = xml.split_once("<oddHeader>") {
            headers.borrow_mut().extend(rest.split("</oddHeader>").next().map(str::to_owned));
        }
        xml
    });
    headers.into_inner()
}

#[test]
fn an_open_question_marks_cards_tags_and_purchases_until_it_is_answered() {
    let book = plants::from_orders().set("Parts!L1", "R&D reserve").set("Parts!L2", "40");
    let desk = Desk::hasty();
    let json = desk.plan(book.bytes(), "");
    assert_eq!((&json["status"], &json["draft"]), (&"ok".into(), &true.into()));
    let headers = page_headers(&desk);
    assert_eq!(headers.len(), 4);
    assert!(headers.iter().all(|header| header.contains("DRAFT") && header.contains("cell L1")), "{headers:?}");
    for tab in ["Summary", "Schedule", "Cards", "Tags", "Purchases"] {
        assert!(desk.tabs("plant.plan.xlsx").rows(tab).iter().any(|row| row.contains("DRAFT")), "{tab}");
    }

    let answered = book.with("Mapping", "Tab | Heading | Means \n Parts | R&D reserve | skip");
    assert_eq!(desk.plan(answered.bytes(), "")["draft"], false);
    assert_eq!(page_headers(&desk), Vec::<String>::new());
}

#[test]
fn a_plan_over_its_limits_is_a_draft_and_names_what_it_lacks() {
    let desk = Desk::hasty();
    desk.put("plant.xlsx", Book::worked_example().setting("Shear hours | 0.01 \n Minutes per sheet | 5").bytes());
    let json = desk.run("plan plant.xlsx --json").lines().remove(0);
    assert_eq!((&json["status"], &json["draft"]), (&"over_limits".into(), &true.into()));
    let headers = page_headers(&desk);
    assert!(headers[0].contains("over its limits") && headers[0].contains("minutes of the shear"), "{headers:?}");
}

#[test]
fn shear_hours_without_minutes_give_a_draft() {
    let json = Desk::hasty().plan(Book::worked_example().setting("Shear hours | 10").bytes(), "");
    assert_eq!(json["draft"], true);
}

#[test]
fn no_sample_is_a_draft() {
    let desk = Desk::new();
    for entry in std::fs::read_dir(crate::support::in_project("samples")).unwrap() {
        let path = entry.unwrap().path();
        desk.put(&format!("samples/{}", path.file_name().unwrap().to_string_lossy()), std::fs::read(&path).unwrap());
    }
    let checked = desk.run("check samples --json").lines();
    assert!(checked.len() > 3 && checked.iter().all(|json| json["draft"] == false), "{checked:?}");
}

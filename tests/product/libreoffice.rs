//! LibreOffice calculates every formula afresh, and must find the stored results.

use crate::support::book::Book;
use crate::support::form::{Form, report_name};
use crate::support::{Desk, Tabs, coils, dated, plants, rounds, with_xml_edited};
use crate::year::closed_gains;
use calamine::{Data, Reader, Xlsx, open_workbook};
use std::process::Command;

/// Has LibreOffice recalculate on loading, which it otherwise leaves to a prompt or skips.
///
/// Its locale has a decimal comma, in which a criterion such as "<-0.001" would be no number.
const ALWAYS_RECALCULATE: &str = r#"<?xml version="1.0"?>
<oor:items xmlns:oor="http://openoffice.org/2001/registry"><item oor:path="/org.openoffice.Office.Calc/Formula/Load">
<prop oor:name="OOXMLRecalcMode" oor:op="fuse"><value>0</value></prop></item>
<item oor:path="/org.openoffice.Setup/L10N"><prop oor:name="ooSetupSystemLocale" oor:op="fuse"><value>ru-RU</value></prop></item>
</oor:items>"#;

/// The result as LibreOffice calculates it after `edit` has changed each tab's XML.
///
/// The stored results are struck out first, so that reading them back cannot pass for a calculation.
fn recalculated(desk: &Desk, edit: impl Fn(&str, String) -> String) -> Tabs {
    let struck = |name: &str, text: String| {
        let mut pieces = text.split("</f><v>");
        let start = pieces.next().unwrap().to_owned();
        edit(name, pieces.fold(start, |text, piece| text + "</f><v>-987654321" + &piece[piece.find("</v>").unwrap()..]))
    };
    desk.put("struck.xlsx", with_xml_edited(desk.read("plant.plan.xlsx"), struck));
    save_afresh(desk, "struck.xlsx");
    desk.tabs("fresh/struck.xlsx")
}

/// Into the folder `fresh`.
fn save_afresh(desk: &Desk, name: &str) {
    desk.put("profile/user/registrymodifications.xcu", ALWAYS_RECALCULATE);
    let profile = format!(
        "-env:UserInstallation=file:///{}",
        desk.path("profile").display().to_string().trim_start_matches('/').replace('\\', "/")
    );
    let arguments = [&profile, "--headless", "--convert-to", "xlsx", "--outdir", "fresh", name];
    let ran =
        Command::new("soffice").args(arguments).current_dir(desk.path(".")).output().expect("LibreOffice is installed");
    assert!(ran.status.success(), "{ran:?}");
}

fn assert_recalculates(book: Book, options: &str) -> Tabs {
    assert_recalculates_on(&Desk::new(), book, options)
}

fn assert_recalculates_on(desk: &Desk, book: Book, options: &str) -> Tabs {
    desk.plan(book.bytes(), options);
    let (stored, fresh) = (desk.tabs("plant.plan.xlsx"), recalculated(desk, |_, text| text));
    let mut workbook: Xlsx<_> = open_workbook(desk.path("plant.plan.xlsx")).unwrap();
    let mut compared = 0;
    for (name, values) in &stored.0 {
        let formulas = workbook.worksheet_formula(name).unwrap();
        let (top, left) = formulas.start().unwrap_or_default();
        for (row, column, formula) in formulas.used_cells() {
            let at = (top + row as u32, left + column as u32);
            let (one, other) = (values.get_value(at).unwrap(), fresh.get(name).get_value(at).unwrap());
            let agrees = match (one, other) {
                (Data::Float(one), Data::Float(other)) => (one - other).abs() <= 1e-7 + 1e-10 * one.abs(),
                _ => one == other,
            };
            assert!(agrees, "{name} {at:?}: ={formula} is stored as {one} and calculates to {other}");
            compared += 1;
        }
    }
    assert!(compared > 100);
    let failing =
        fresh.0[fresh.0.len() - 1].1.used_cells().filter(|(_, _, cell)| **cell == "FAILS" || **cell == "НЕ СХОДИТСЯ");
    assert_eq!(failing.count(), 0);
    fresh
}

#[test]
#[ignore = "needs LibreOffice"]
fn every_formula_of_the_samples_recalculates() {
    assert_recalculates(Book::worked_example(), "");
    assert_recalculates(plants::garden_tools(), "--lang ru");
    assert_recalculates(plants::garden_tools_from_widths(), "--fractional");
    assert_recalculates(
        plants::garden_tools_from_widths().set("Settings!A6", "Leftovers").set("Settings!B6", "write off"),
        "",
    );
}

#[test]
#[ignore = "needs LibreOffice"]
fn every_formula_of_set_ups_limits_and_history_recalculates() {
    assert_recalculates(plants::summer_shutdown(), "");
    assert_recalculates(rounds::third_month_by_cuts(), "--lang ru");
}

#[test]
#[ignore = "needs LibreOffice"]
fn every_formula_of_coils_and_their_books_recalculates() {
    assert_recalculates_on(&Desk::hasty(), coils::shelving(), "--fractional --lang ru");
    let desk = Desk::hasty();
    let book = coils::shelving().setting("Month reports | yes");
    assert_recalculates_on(&desk, book.clone(), "");
    Form::of_month(&desk, 1).typed("Coils", "K-2611", "Left (kg)", 900).close();
    desk.plan(book.bytes(), "");
    Form::of_month(&desk, 2).close();
    assert_recalculates_on(&desk, book, "");
}

#[test]
#[ignore = "needs LibreOffice"]
fn every_formula_from_orders_to_purchases_recalculates() {
    assert_recalculates(plants::from_orders().setting("Store (kg) | 90000"), "");
    let stocked = plants::from_orders().set("Materials!J2", "20").set("Materials!J3", "25");
    assert_recalculates(stocked.set("Settings!B6", "47"), "--fractional --lang ru");
}

#[test]
#[ignore = "needs LibreOffice"]
fn every_formula_of_product_stock_dated_bills_and_minimum_orders_recalculates() {
    let book = plants::from_orders()
        .with("Opening stock", "Item | On hand \n Mower 46 | 500 \n Drive unit | 120 \n MW-140 | 30")
        .with("Mapping", "Tab | Means \n Opening stock | Opening stock")
        .set("Products!D1", "Until")
        .set("Products!D2", "2027-03-31")
        .set("Materials!M1", "Minimum order")
        .set("Materials!M2", "500");
    let fresh = assert_recalculates(book, "");
    assert!(fresh.rows("Orders").iter().any(|row| row.contains("To be made")));
    assert!(fresh.rows("Orders").iter().any(|row| row.contains("In Mower 46, Jan 2027 to Mar 2027")));
    assert!(fresh.rows("Parts").iter().any(|row| row.contains("Minimum order")));
}

#[test]
#[ignore = "needs LibreOffice"]
fn awkward_codes_stay_text_and_disturb_no_total() {
    let codes = ["A*", "AB", ">5", "'007", "7", "=1+1", "a?", "\"&P"];
    let (mut parts, mut needs) = ("Part | Name | Weight | Material".to_owned(), "Part | 1 | 2".to_owned());
    let (mut patterns, mut materials) =
        ("Pattern | Material | Part | Blanks".to_owned(), "Material | Grade | Sheet weight | Sheet price".to_owned());
    for (at, code) in codes.iter().enumerate() {
        materials += &format!("\n{code} | G | 100 | {}", 100 + at);
        parts += &format!("\n{code} | =SUM(A1) | {} | {code}", 7 + at);
        needs += &format!("\n{code} | {} | {}", 31 + 7 * at, 90 - 9 * at);
        patterns += &format!(
            "\n{code} | | {code} | 6 \n N{at} | {code} | {code} | 4 \n N{at} | | {} | 3",
            codes[(at + 3) % codes.len()]
        );
    }
    let book = Book::worked_example().set("Settings!B3", "\"&0;@").with("Parts", &parts).with("Needs", &needs);
    let fresh = assert_recalculates(book.with("Patterns", &patterns).with("Materials", &materials), "");
    for code in codes.map(|code| code.trim_start_matches('\'')) {
        assert!(
            fresh.get("Stock").rows().any(|row| row[0] == Data::String(code.into()) && row[1] == "=SUM(A1)"),
            "{code}"
        );
    }
}

#[test]
#[ignore = "needs LibreOffice"]
fn a_part_in_hundreds_of_patterns_still_adds_up() {
    let (mut parts, mut needs) =
        ("Part | Weight | Cost | Leftovers \n A* | 1 | 1 | write off".to_owned(), "Part | 1 \n A* | 5".to_owned());
    let mut patterns = "Pattern | Waste cost | Part | Blanks \n F | 1 | A* | 50".to_owned();
    for at in 0..210 {
        parts += &format!("\nA{at} | 9 | 20");
        needs += &format!("\nA{at} | 4");
        patterns += &format!("\nF{at} | 9 | A{at} | 4 \n N{at} | 1 | A{at} | 4 \n N{at} | | A* | 1");
    }
    let book = Book::worked_example().with("Parts", &parts).with("Needs", &needs).with("Patterns", &patterns);
    assert!(assert_recalculates(book, "").rows("Stock").contains(&"A*|0|205|0|205".to_owned()));
}

#[test]
#[ignore = "needs LibreOffice"]
fn a_changed_sheet_count_fails_the_checks() {
    let desk = Desk::new();
    desk.plan(Book::worked_example().bytes(), "");
    let at = desk.tabs("plant.plan.xlsx").0.iter().position(|(tab, _)| tab == "Cutting plan").unwrap();
    let one_sheet_short = |name: &str, text: String| {
        if name.ends_with(&format!("/sheet{}.xml", at + 1)) {
            text.replacen("<v>10.0</v>", "<v>9</v>", 1)
        } else {
            text
        }
    };
    let fresh = recalculated(&desk, one_sheet_short);
    assert!(
        fresh.rows("Cutting plan").iter().any(|row| row.starts_with("Jan 2027|N1|new|9|")),
        "{:?}",
        fresh.rows("Cutting plan")
    );
    assert!(fresh.rows("Checks").iter().any(|row| row.starts_with("Every need is met") && row.ends_with("FAILS")));
    assert!(fresh.rows("Summary").concat().contains("A check fails"));
}

#[test]
#[ignore = "needs LibreOffice"]
fn the_year_recalculates_and_a_report_that_it_has_saved_closes_its_month() {
    let (desk, book) = rounds::third_month();
    let gains = closed_gains(&desk.plan(book.bytes(), ""));
    save_afresh(&desk, &report_name(2));
    desk.put(&report_name(2), desk.read(&format!("fresh/{}", report_name(2))));
    let realised = assert_recalculates_on(&desk, book, "").figures("Year", "Gain realised");
    assert!(gains.len() == 2 && gains.iter().zip(realised).all(|(gain, realised)| (gain - realised).abs() < 1e-6));

    let (desk, book) = (Desk::new(), plants::from_orders().setting("Month reports | yes"));
    desk.plan(book.bytes(), "");
    Form::of_month(&desk, 1).typed("Blanks", "MW-110", "Used", 600).close();
    assert_recalculates_on(&desk, book, "--lang ru");
}

#[test]
#[ignore = "needs LibreOffice"]
fn a_schedule_with_split_runs_and_late_blanks_recalculates() {
    let tabs = assert_recalculates(dated::short_of_steel(30).setting("Shear hours | 100"), "");
    assert!(tabs.rows("Schedule").concat().contains("S235 comes on 25 January"));
}

//! The Mapping tab settles what the reader cannot know.

use super::{assert_problems, assert_same, example, mapped};

#[test]
fn an_export_is_read_untouched() {
    let export = "MATNR | WERKS | EDATU | MENGE | MEINS | ERDAT \n A | 10 | 2027-01-04 | 6 | KRT | 2026-05-01
                  B | 10 | 2027-01-04 | 30 | ST | 2026-05-01 \n B | 20 | 2027-01-04 | 999 | ST | 2026-05-01
                  B | 10 | 2027-02-04 | 50 | ST | 2026-05-01";
    let rules = "ZSD01 | | | Needs \n ZSD01 | MATNR | | Part \n | EDATU | | Due date \n | MENGE | | Quantity
                 | MEINS | | Unit \n | MEINS | KRT | | 10 pcs \n | MEINS | ST | | pcs
                 | WERKS | | skip \n | WERKS | 20 | skip \n | ERDAT | | skip";
    assert_same(mapped(example().without("Needs").with("ZSD01", export), rules));
}

#[test]
fn a_row_settles_a_warning() {
    let spares = example().set("Needs!C3", "20").with("Spares", "Item | Ship by | Qty \n B | 2027-02-01 | 30");
    assert_problems(spares.clone(), &[("warning Spares!", "names parts")]);
    assert_problems(mapped(spares.clone(), "Spares | | | Needs"), &[("warning Spares!C2", "added up")]);
    assert_same(mapped(spares, "Spares | | | Needs: add"));
    assert_same(mapped(example().with("Old", "Part | 2026-01 \n A | 5"), "old | | | skip"));
    let strange = example().set("Parts!D1", "DLZ").set("Parts!D2", "30").set("Parts!D3", "60");
    assert_problems(strange.clone(), &[("warning Parts!D1", "questions file")]);
    assert_same(mapped(strange, "Parts | DLZ | | Months in process | days"));
    assert_same(mapped(example().set("Parts!D1", "Lead time"), "Parts | Lead time | | | months"));
    assert_same(mapped(
        example().set("Settings!A2", "WACC").set("Settings!B2", "12%"),
        "| WACC | | Annual capital charge",
    ));
}

#[test]
fn a_row_that_is_wrong_or_stale_is_reported() {
    assert_problems(mapped(example(), "Parts | Blank cost | | Colour"), &[("error Mapping!D2", "\"Colour\"")]);
    assert_problems(mapped(example(), "Parts | Gone | | Opening stock"), &[("warning Mapping!A2", "fits nothing")]);
}

//! Forms that mean the same as the clean workbook.

use super::{assert_problems, assert_same, example};
use crate::input::read;
use crate::plant::Kind;
use crate::testing::{Book, Cell, plant_of};
use crate::text::Language;

fn labels(book: Book) -> Vec<String> {
    let calendar = plant_of(&book.bytes()).calendar;
    (0..calendar.months).map(|month| calendar.label(month)).collect()
}

#[test]
fn tabs_are_found_in_any_order_by_name_or_by_headings() {
    let mut book = example().with("Notes", "Ask the shop about part A \n Part | Phone \n Gate | ask inside");
    book.tabs.reverse();
    assert_same(book);
    assert_same(example().renamed("Needs", " DEMAND ").renamed("Parts", "items"));
    assert_same(
        example()
            .renamed("Needs", "Sheet3")
            .renamed("Parts", "Лист2")
            .renamed("Patterns", "x")
            .renamed("Settings", "y"),
    );
    let mut with_old_copy = example().with("Old", "Part | 2026-01 \n Z | 5");
    with_old_copy.tab("Old").is_hidden = true;
    assert_same(with_old_copy.renamed("Needs", "New"));
}

#[test]
fn a_russian_workbook_is_read_and_answered_in_russian() {
    let book = Book::default()
        .with("Параметры", "Параметр | Значение \n Плата за фонды в месяц | 1 % \n Валюта | EUR \n Остатки | хранить")
        .with("Детали", "№ п/п | Деталь | Вес заготовки, кг | Себестоимость заготовки | Длительность цикла (мес.) \n 1 | A | 12,0 | 16 | 1 \n 2 | B | 4 | 5 | 2")
        .with("Потребность", "Деталь | январь 2027 | фев.27 | Итого \n A | 60 | — | 60 \n B | 30 | 50 | 80 \n Итого: | 90 | 50 | 140")
        .with("Раскрои", "Раскрой | Вид | Стоимость отходов | Доп. затраты | Деталь | Заготовок \n FA | заводской | 18 | | A | 6 \n FB | Заводской | 10 | | B | 20 \n N1 | новый | 2 | 1 | A | 6 \n | | | | B | 6");
    assert_eq!(read(&book.bytes()).language, Some(Language::Russian));
    assert_eq!(
        read(&book.clone().set("Параметры!A5", "Язык").set("Параметры!B5", "en").bytes()).language,
        Some(Language::English)
    );
    assert_same(book);
}

#[test]
fn headings_may_have_synonyms_breaks_and_units() {
    let parts = example()
        .with("Parts", "ITEM | Blank weight, g | Blank cost, EUR | x \n A | 12000 | 16 | 1 \n B | 4000 | 5 | 2");
    assert_same(parts.set("Parts!D1", " months\nin  process "));
    assert_same(example().with(
        "Needs",
        "Item | Month | Qty \n B | 2027-02 | 20 \n A | 2027-01 | 60 \n b | 2027-01 | 30 \n B | 2027-02 | 30",
    ));
    assert_same(example().with("Needs", "Part | Year | Month | Demand, thousand pcs \n A | 2027 | 1 | 0.06 \n B | 2027 | Jan | 0.03 \n B | 2027 | 2 | 0.05"));
}

#[test]
fn titles_gaps_units_totals_and_notes_are_passed_over() {
    let parts = "Parts of shop 3 \n \n \n
                 | | Part | | Blank cost | Blank weight | Comment | Months in process
                 | | | | EUR | g | | months
                 | | A | | 16 | 12000 | new die | 1 \n
                 | | Part | | Blank cost | Blank weight | Comment | Months in process
                 | | B | | 5 | 4000 | | 2
                 | | Total | | 21 | 16000";
    assert_same(example().with("Parts", parts));
    assert_same(example().with(
        "Needs",
        "Part | 2027-01 | 2027-02 | Q1 | Total \n A | 60 | | 60 | 60 \n B | 30 | 50 | 80 | 80 \n | 90 | 50 | 140 | 140",
    ));
    assert_same(example().set("Needs!A4", "Total").set("Needs!B4", Cell::Formula("=SUM(B2:B3)", "")));
}

#[test]
fn headings_may_take_two_rows_and_be_merged() {
    let parts = "Part | Blank | | Months in process \n | weight (kg) | cost | \n A | 12 | 16 | 1 \n B | 4 | 5 | 2";
    assert_same(example().with("Parts", parts).merged("Parts!A1:A2").merged("Parts!B1:C1").merged("Parts!D1:D2"));
    let needs = "Part | 2027 | \n | Jan | Feb \n A | 60 | 0 \n B | 30 | 50";
    assert_same(example().with("Needs", needs));
    assert_same(example().with("Needs", needs).merged("Needs!A1:A2").merged("Needs!B1:C1"));
    assert_same(example().with("Needs", "| 2027 \n Part | 1 | 2 \n A | 60 | 0 \n B | 30 | 50"));
    let patterns = "Pattern | Kind | Waste cost | Extra cost | Blanks per sheet \n | | | | A | B \n FA | factory | 18 | | 6 \n FB | factory | 10 | | | 20 \n N1 | new | 2 | 1 | 6 | 6";
    assert_same(example().with("Patterns", patterns).merged("Patterns!E1:F1"));
}

#[test]
fn a_unit_over_a_group_of_columns_applies_to_each() {
    let parts = "| | | Size, cm \n Part | Weight | Cost | Strip width | Blank length \n A | 12 | 16 | 24 | 50 \n B | 4 | 5 | 10 | 30.5";
    let strip = plant_of(&example().with("Parts", parts).merged("Parts!D1:E1").bytes()).parts[1].strip.unwrap();
    assert_eq!((strip.width, strip.length), (100.0, 305.0));
}

#[test]
fn patterns_come_in_any_shape() {
    let list = "Pattern | Kind | Waste cost | Extra cost | Part | Blanks \n FA | factory | 18 | | A | 6 \n FB | factory | 10 | | B | 20 \n N1 | new | 2 | 1 | A | 6 \n | | | | B | 6";
    assert_same(example().with("Patterns", list));
    assert_same(example().with("Patterns", list).merged("Patterns!A4:A5").merged("Patterns!C4:C5"));
    assert_same(example().with(
        "Patterns",
        "Pattern | Waste cost | Extra cost | A | B \n FA | 18 | | 6 \n FB | 10 | | | 20 \n N1 | 2 | 1 | 6 | 6",
    ));
    for corner in ["Pattern", "Part", ""] {
        let turned = format!(
            "{corner} | FA | FB | N1 \n Kind | factory | factory | new \n Waste cost | 18 | 10 | 2 \n Extra cost | | | 1 \n A | 6 | | 6 \n B | - | 20 | 6"
        );
        assert_same(example().with("Patterns", &turned));
        assert_problems(
            example().with("Patterns", &turned).set("Patterns!D5", "-6"),
            &[("error Patterns!D5", "negative")],
        );
    }
}

#[test]
fn settings_come_in_any_shape() {
    assert_same(
        example().with("Settings", "Values \n Setting | Value \n Monthly capital charge | 0.01 \n Currency | EUR"),
    );
    assert_same(example().with("Settings", "Annual capital charge | 12 % \n currency: | EUR"));
    assert_same(example().with("Settings", "Monthly capital charge, % | 1 \n Currency | EUR"));
    assert_same(
        example().with("Settings", "Setting | Unit | Value \n Monthly capital charge | % | 1 \n Currency | | EUR"),
    );
    assert_same(example().with("Settings", "Currency | Monthly capital charge \n EUR | 1%"));
}

#[test]
fn numbers_may_be_text() {
    assert_same(
        example()
            .set("Parts!B2", "12 kg")
            .set("Parts!B3", "4\u{a0}000 g")
            .set("Parts!C2", "€16,00")
            .set("Needs!C2", "–")
            .set("Needs!B2", "'60"),
    );
    assert_same(
        example().set("Parts!B2", Cell::Formatted(12.0, "0 \"kg\"")).set("Parts!C2", Cell::Formula("=4*4", "16")),
    );
    let need = |first: &str, second: &str| {
        plant_of(&example().set("Needs!B2", first).set("Needs!B3", second).bytes()).parts[0].needs[0]
    };
    assert_eq!((need("1,234", "2,000.0"), need("1,234", "30,0"), need("1 234,0", "30")), (1234.0, 2.0, 1234.0));
    assert_eq!((need("1,234", "900"), need("'1.234", "900"), need("1,234", "3")), (1234.0, 1234.0, 2.0));
    assert_problems(example().set("Needs!B2", "1,234"), &[("error Needs!B2", "may mean 1.234 or 1234")]);
    assert_problems(
        example().set("Needs!B2", "1,234").set("Parts!C2", "'16.0"),
        &[("warning Needs!B2", "was read as 1234")],
    );
}

#[test]
fn months_may_be_written_in_many_ways() {
    let with_months = |first: Cell, second: Cell| example().set("Needs!B1", first).set("Needs!C1", second);
    assert_same(with_months(Cell::Date(2027, 1, 1), Cell::Date(2027, 2, 28)));
    for (first, second) in [
        ("'01.2027", "'02.2027"),
        ("Jan-27", "Feb-27"),
        ("01/01/2027", "01/02/2027"),
        ("1/1/2027", "2/1/2027"),
        ("1/31/27", "2/28/27"),
    ] {
        assert_same(with_months(first.into(), second.into()));
    }
    assert_eq!(labels(with_months("1".into(), "2".into())), ["1", "2"]);
    assert_eq!(labels(with_months("12".into(), "1".into())), ["Dec", "Jan"]);
    assert_eq!(labels(with_months("December".into(), "январь".into())), ["Dec", "Jan"]);
    assert_eq!(labels(with_months("2026-12".into(), "2027-03".into())), ["2026-12", "2027-01", "2027-02", "2027-03"]);
    assert_problems(
        with_months("02/03/2027".into(), "04/05/2027".into()),
        &[("error Needs!B1", "either number may be the month")],
    );
}

#[test]
fn headings_over_the_months_give_their_year_and_unit() {
    let with_band = |band: &str, months: &str| {
        example().with("Needs", &format!("Part | {band} \n | {months} \n A | 60 \n B | 30 | 50"))
    };
    assert_same(with_band("План на 2027 г.", "I | II"));
    assert_eq!(labels(with_band("Plan 2027 | Plan 2028", "Jan | Feb")).len(), 14);
    assert_eq!(plant_of(&with_band("2027-01 | 2027-02", "тыс. шт. | pcs").bytes()).parts[1].needs, [30_000.0, 50.0]);
    assert_problems(with_band("2027-01 | 2027-02", "pcs | hours"), &[("error Needs!C2", "in pieces")]);
    assert_problems(
        with_band("Stock on | Needs", "31.12.2026 | 2027-01"),
        &[("error Needs!B2", "does not seem to be")],
    );
    assert_problems(
        with_band("Quarter | Quarter", "1 | 2"),
        &[("error Needs!B2", "Quarter"), ("error Needs!C2", "Quarter")],
    );
    assert_problems(example().set("Needs!C1", "Total Feb 2027"), &[("error Needs!C1", "is not a month")]);
}

#[test]
fn lists_may_name_a_group_once_and_run_over_a_new_year() {
    let grouped = example()
        .with("Needs", "Part | Month | Qty \n A | 2027-01 | 60 \n | 2027-02 | 0 \n B | 2027-01 | 30 \n | 2027-02 | 50");
    assert_eq!(plant_of(&grouped.bytes()), plant_of(&example().bytes()));
    assert_problems(grouped, &[("warning Needs!A3", "the one above")]);
    let list = |months: std::ops::Range<usize>| {
        months.fold("Part | Month | Qty".to_owned(), |table, month| format!("{table} \n A | {} | 6", month % 12 + 1))
    };
    assert_eq!(labels(example().with("Needs", &list(9..21)))[0], "Oct");
    assert_problems(example().with("Needs", &list(0..14)), &[("error Needs!B14", "order of the months")]);
}

#[test]
fn a_ditto_continues_a_pattern_and_a_repeated_code_does_not() {
    let with_rest = |rest: &str| {
        example().with("Patterns", &format!("Pattern | Waste cost | Extra cost | Part | Blanks \n FA | 18 | | A | 6 \n FB | 10 | | B | 20 \n N1 | 2 | 1 | A | 6 \n {rest}"))
    };
    ["-\"-", "то же", "〃"].into_iter().for_each(|ditto| assert_same(with_rest(&format!("{ditto} | | | B | 6"))));
    assert_problems(with_rest("| | | B | 6 \n N1 | 2 | 1 | B | 9"), &[("error Patterns!A6", "duplicate")]);
}

#[test]
fn signatures_below_a_table_are_notes() {
    let signed = example().set("Needs!A5", "Head of planning").set("Needs!C5", "signed");
    assert_problems(signed, &[("warning Needs!A5", "read as a note")]);
}

#[test]
fn sheets_may_be_priced_by_the_tonne_and_graded_by_thickness() {
    let materials = |heading: &str| {
        format!(
            "Material | Grade | Thickness | Weight | {heading} | Scrap price \n Thin | G | 1.5 | 100 | 900 | 0.2 \n Thick | G | 2 | 200 | 900 | 0.2"
        )
    };
    for heading in ["Цена, руб/т", "Price per tonne"] {
        let plant = plant_of(&example().with("Materials", &materials(heading)).bytes());
        assert_eq!((plant.materials[0].price, plant.materials[1].price), (Some(90.0), Some(180.0)));
        assert_ne!(plant.materials[0].grade, plant.materials[1].grade);
    }
    let unit_above = example().with("Materials", &format!("| | | kg | EUR/t \n {}", materials("Price")));
    assert_eq!(plant_of(&unit_above.bytes()).materials[0].price, Some(90.0));
    assert_problems(example().with("Materials", &materials("Price")), &[("warning Materials!E2", "for a tonne")]);
}

#[test]
fn a_skipped_month_is_a_month_of_storage() {
    let book = example().set("Needs!C1", "2027-03");
    assert_eq!(plant_of(&book.bytes()).parts[1].needs, [30.0, 0.0, 50.0]);
    assert_problems(book, &[("warning Needs!C1", "2027-02")]);
}

#[test]
fn codes_match_across_case_space_and_cell_type() {
    assert_same(example().set("Needs!A2", " a\u{a0}").set("Patterns!F1", "b "));
    let with_codes = |defined: [&str; 2], used: [&str; 2]| {
        let book = example()
            .set("Parts!A2", defined[0])
            .set("Parts!A3", defined[1])
            .set("Patterns!E1", defined[0])
            .set("Patterns!F1", defined[1]);
        let plant = plant_of(&book.set("Needs!A2", used[0]).set("Needs!A3", used[1]).bytes());
        plant.parts.iter().map(|part| format!("{} {}", part.code, part.needs[0])).collect::<Vec<_>>()
    };
    assert_eq!(with_codes(["101", "'102"], ["'101", "102"]), ["101 60", "102 30"]);
    assert_eq!(with_codes(["'007", "B"], ["7", "B"]), ["007 60", "B 30"]);
    assert_eq!(with_codes(["'007", "7"], ["7", "'007"]), ["007 30", "7 60"]);
}

#[test]
fn materials_supply_the_costs_that_are_left_empty() {
    let book = example()
        .with("Materials", "Material | Grade | Sheet weight | Sheet price | Scrap price (per t) \n Usual | G | 100 | 100 | 200 \n Cheap | g | 100 | 90 | 200")
        .with("Parts", "Part | Weight | Material \n A | 12 | Usual \n B | 4 | usual")
        .with("Patterns", "Pattern | Material | A | B \n FA | | 6 \n FB | | | 20 \n N1 | Cheap | 6 | 6");
    let plant = plant_of(&book.bytes());
    let (a, new) = (plant.part_ids().next().unwrap(), &plant.patterns[2]);
    let figures = [plant.waste_cost(&plant.patterns[0]), plant.blank_cost(a), plant.waste_cost(new), plant.saving(new)];
    let expected = [28.0 * 0.8, 12.0 + 22.4 / 6.0, 4.0 * 0.7, 22.4 + 6.0 * 0.8 + 96.0 * 0.1 - 2.8];
    figures.into_iter().zip(expected).for_each(|(found, expected)| crate::testing::assert_near(found, expected));
    assert_eq!(new.kind, Kind::New);
}

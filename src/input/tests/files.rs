//! File formats, and files that are no workbooks.

use super::xlsb::xlsb;
use super::{example, problems_in};
use crate::input::{looks_unfinished, read};
use crate::testing::{Cell, plant_of};
use fastrand::Rng;
use std::io::{Cursor, Read, Write};
use zip::write::SimpleFileOptions;
use zip::{ZipArchive, ZipWriter};

/// The worked example with dates for months, as LibreOffice saves it.
const XLS: &[u8] = include_bytes!("../../../tests/files/worked-example.xls");
pub(super) const ODS: &[u8] = include_bytes!("../../../tests/files/worked-example.ods");
/// The same with a hidden month, a hidden row, a struck row, and weights in a format of grams.
const MARKED: [&[u8]; 2] =
    [include_bytes!("../../../tests/files/marked.xls"), include_bytes!("../../../tests/files/marked.ods")];
/// The worked example, saved with a password.
const LOCKED: [&[u8]; 3] = [
    include_bytes!("../../../tests/files/password.xlsx"),
    include_bytes!("../../../tests/files/password.xls"),
    include_bytes!("../../../tests/files/password.ods"),
];

pub(super) fn zipped(entries: impl IntoIterator<Item = (String, Vec<u8>)>) -> Vec<u8> {
    let mut writer = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in entries {
        writer.start_file(name, SimpleFileOptions::default()).unwrap();
        writer.write_all(&bytes).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

fn repacked(bytes: &[u8], change: impl Fn(String, Vec<u8>) -> (String, Vec<u8>)) -> Vec<u8> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).unwrap();
    zipped((0..archive.len()).map(|index| {
        let (mut entry, mut content) = (archive.by_index(index).unwrap(), Vec::new());
        entry.read_to_end(&mut content).unwrap();
        change(String::from_utf8_lossy(entry.name_raw()).into_owned(), content)
    }))
}

/// With the first `from` replaced in the entry whose name ends so.
pub(super) fn edited(bytes: &[u8], ending: &str, from: &str, to: &str) -> Vec<u8> {
    repacked(bytes, |name, content| {
        if !name.ends_with(ending) {
            return (name, content);
        }
        let text = String::from_utf8(content).unwrap();
        assert!(text.contains(from), "{text}");
        (name, text.replacen(from, to, 1).into_bytes())
    })
}

#[track_caller]
fn assert_refused(bytes: &[u8], words: &str) {
    let found = problems_in(bytes);
    assert!(found.len() == 1 && found[0].starts_with("error") && found[0].contains(words), "{found:?}");
}

#[test]
fn every_format_gives_the_same_plant() {
    let macros = edited(
        &example().bytes(),
        "[Content_Types].xml",
        "openxmlformats-officedocument.spreadsheetml.sheet.main",
        "ms-excel.sheet.macroEnabled.main",
    );
    for bytes in [XLS, ODS, &xlsb(&example()), &macros] {
        assert_eq!(plant_of(bytes), plant_of(&example().bytes()));
    }
}

#[test]
fn dates_of_the_1904_system_are_the_same_months() {
    let book = example()
        .set("Needs!B1", Cell::Formatted(44_926.0, "mmm-yy"))
        .set("Needs!C1", Cell::Formatted(44_957.0, "mmm-yy"));
    let bytes = edited(&book.bytes(), "workbook.xml", "<workbookPr", "<workbookPr date1904=\"1\"");
    assert_eq!(plant_of(&bytes), plant_of(&example().bytes()));
}

#[test]
fn packages_that_excel_opens_are_not_called_damaged() {
    let whole = example().bytes();
    let renamed = repacked(&edited(&whole, "_rels/.rels", "workbook.xml", "book2.xml"), |name, content| {
        (name.replace("workbook.xml", "book2.xml"), content)
    });
    let in_utf16 = repacked(&whole, |name, content| {
        let text = format!("\u{feff}{}", String::from_utf8(content).unwrap().replace("UTF-8", "UTF-16"));
        (name, text.encode_utf16().flat_map(u16::to_be_bytes).collect())
    });
    for bytes in [renamed, in_utf16, edited(&whole, "sheet2.xml", "<dimension ref=\"A1", "<dimension ref=\"A0")] {
        assert_eq!(plant_of(&bytes), plant_of(&whole));
    }
}

#[test]
fn ods_has_errors_stored_as_zero_and_tabs_of_other_files() {
    let row = r#"<table:table-row><table:table-cell><text:p>Annual capital charge</text:p></table:table-cell>
        <table:table-cell table:formula="of:=NA()" office:value-type="float" office:value="0"><text:p>#N/A</text:p></table:table-cell></table:table-row></table:table>"#;
    assert_refused(&edited(ODS, "content.xml", "</table:table>", row), "#N/A");
    let cached = r#"</table:table><table:table table:name="'file:///old.ods'#Needs"><table:table-source/>
        <table:table-row><table:table-cell><text:p>A</text:p></table:table-cell></table:table-row></table:table>"#;
    assert_eq!(problems_in(&edited(ODS, "content.xml", "</table:table>", cached)), [""; 0]);
}

#[test]
fn marks_are_read_in_every_format() {
    for bytes in MARKED {
        let found = problems_in(bytes);
        let places: Vec<&str> = found.iter().map(|line| line.split(' ').nth(1).unwrap()).collect();
        assert_eq!(places, ["Needs!C1", "Needs!A3", "Needs!A4"], "{found:?}");
        assert_eq!(plant_of(bytes), plant_of(&example().bytes()));
    }
}

#[test]
fn excel_95_text_is_read_in_its_own_code_page() {
    let record = |kind: u16, body: &[u8]| [&kind.to_le_bytes()[..], &(body.len() as u16).to_le_bytes(), body].concat();
    let start = |kind: u8| record(0x809, &[0, 5, kind, 0, 0, 0, 0, 0]);
    let word = b"\xc4\xe5\xf2\xe0\xeb\xfc";
    let name = record(0x85, &[&[33, 0, 0, 0, 0, 0, 6][..], word].concat());
    let label = record(0x204, &[&[0, 0, 0, 0, 0, 0, 6, 0][..], word].concat());
    let mut file = cfb::CompoundFile::create(Cursor::new(Vec::new())).unwrap();
    let stream = [start(5), name, record(10, &[]), start(16), label, record(10, &[])].concat();
    file.create_stream("Book").unwrap().write_all(&stream).unwrap();
    let grids = crate::input::file::tabs(&file.into_inner().into_inner(), &mut Default::default()).unwrap();
    assert_eq!((grids[0].name.as_str(), grids[0].at(0, 0).text()), ("Деталь", Some("Деталь")));
}

#[test]
fn a_far_stray_cell_is_only_a_warning() {
    let mut book = example();
    book.tab("Needs").far_cell = Some(Cell::Number(1.0));
    let far_row = r#"<table:table-row table:number-rows-repeated="1000000"><table:table-cell/></table:table-row><table:table-row>
        <table:table-cell table:number-columns-repeated="16383"/><table:table-cell office:value-type="float" office:value="1"/></table:table-row></table:table>"#;
    for bytes in [book.bytes(), edited(ODS, "content.xml", "</table:table>", far_row)] {
        assert_eq!(plant_of(&bytes), plant_of(&example().bytes()));
    }
    assert!(problems_in(&book.bytes())[0].starts_with("warning Needs!XFD1048576"));
}

#[test]
fn a_formula_with_no_result_at_all_is_an_error() {
    let bytes = edited(&example().bytes(), "sheet3.xml", "<v>60.0</v>", "<f>6*10</f>");
    assert_refused(&bytes, "Needs!B2 The cell holds a formula with no stored result");
}

#[test]
fn files_that_are_no_workbooks_are_named_for_what_they_are() {
    let whole = example().bytes();
    LOCKED.iter().for_each(|bytes| assert_refused(bytes, "password"));
    assert_refused(b"", "empty");
    assert_refused(&whole[..whole.len() / 2], "cut short");
    assert_refused(&XLS[..XLS.len() / 2], "cut short");
    assert_refused("\u{feff} <html><table><tr><td>Part".as_bytes(), "HTML");
    assert_refused(b"Part;Weight\r\nA;12\r\n", "CSV");
    assert_refused(b"\x89PNG\r\n\x1a\n\0\0", "not a workbook");
    assert_refused(&zipped([("word/document.xml".into(), b"<a/>".to_vec())]), "not a workbook");
}

#[test]
fn files_beyond_the_limits_are_refused() {
    assert_refused(&vec![b'P'; 50 * 1024 * 1024 + 1], "limit of 50 MB");
    let mut claims_too_much = zipped([("xl/workbook.xml".into(), vec![0; 9])]);
    let directory = claims_too_much.windows(4).position(|bytes| bytes == b"PK\x01\x02").unwrap();
    claims_too_much[directory + 24..][..4].copy_from_slice(&600_000_000u32.to_le_bytes());
    assert_refused(&claims_too_much, "limit of 500 MB");
    let endless = r#"<table:table-row table:number-rows-repeated="1000000"><table:table-cell table:number-columns-repeated="16000" office:value="1"/></table:table-row></table:table>"#;
    assert_refused(&edited(ODS, "content.xml", "</table:table>", endless), "limit of 500 MB");
}

#[test]
fn a_file_that_is_still_arriving_looks_unfinished() {
    let whole = example().bytes();
    let mut full_size = whole.clone();
    full_size[1000..].fill(0);
    assert!(
        [&b""[..], &whole[..1000], &full_size, &[0; 5000], &XLS[..1000]].iter().all(|bytes| looks_unfinished(bytes))
    );
    assert!(![&whole, XLS, ODS, b"Part;Weight"].iter().any(|bytes| looks_unfinished(bytes)));
}

#[test]
fn a_damaged_zip_gives_the_same_plant_or_an_error() {
    let mut random = Rng::with_seed(1);
    // An xls file has no checksums, so a changed figure cannot be told there.
    for (whole, is_zip) in [(&example().bytes()[..], true), (XLS, false), (ODS, true)] {
        let sound = plant_of(whole);
        for _ in 0..150 {
            let mut bytes = whole.to_vec();
            (0..3).for_each(|_| bytes[random.usize(..whole.len())] = random.u8(..));
            let reading = read(&bytes);
            match reading.plant {
                Some(plant) => assert!(!is_zip || plant == sound),
                None => assert!(reading.problems.iter().any(|problem| problem.level == crate::problem::Level::Error)),
            }
        }
    }
}

#[test]
fn a_stray_last_cell_of_an_xls_file_keeps_its_address() {
    let bytes = include_bytes!("../../../tests/files/far-cell.xls");
    assert_eq!(plant_of(bytes), plant_of(&example().bytes()));
    assert!(super::problems_in(bytes)[0].starts_with("warning Parts!IV65536"));
}

#[test]
fn repeat_counts_of_an_ods_file_are_capped() {
    for (rows, empty, filled) in [(4_000_000_000_u32, u32::MAX, 1), (14_000, 1, 1000), (1, 1, 20_000)] {
        let row = format!(
            r#"<table:table-row table:number-rows-repeated="{rows}"><table:table-cell table:number-columns-repeated="{empty}"/>
            <table:table-cell table:number-columns-repeated="{filled}" office:value="1"/></table:table-row></table:table>"#
        );
        assert_refused(&edited(ODS, "content.xml", "</table:table>", &row), "limit of 500 MB");
    }
}

//! Text files as careless systems write them.

use super::*;
use crate::input::words::numbers::Mark;
use crate::text::Fault;

const HEADINGS: &str = "Part,Month,Quantity,Note\n";

fn grid(bytes: impl AsRef<[u8]>) -> Grid {
    table(bytes.as_ref(), &[], &mut Allowance::default()).unwrap()
}

/// The filled cells of each row under the headings, with `|` between them.
fn rows_of(grid: &Grid) -> Vec<String> {
    let mut rows = Vec::new();
    for row in &grid.rows[1..] {
        rows.push(row.cells.iter().map(|cell| cell.value.shown()).collect::<Vec<_>>().join("|"));
    }
    rows
}

/// Each with its cell's address.
fn doubts_of(grid: &Grid) -> Vec<(String, Fault)> {
    grid.marks.doubts.iter().map(|doubt| (grid.at(doubt.row, doubt.column).address(), doubt.fault)).collect()
}

/// The text reads as these rows, and nothing is in doubt.
#[track_caller]
fn assert_rows(text: &str, expected: &[&str]) {
    let grid = grid(text);
    assert_eq!(rows_of(&grid), expected);
    assert_eq!(doubts_of(&grid), []);
}

#[test]
fn a_quote_that_never_closes_swallows_no_row() {
    assert_rows(
        &format!("{HEADINGS}A,2027-01,200,\"urgent\nB,2027-01,100,\nA,2027-02,300,\"late, again\"\n"),
        &["A|2027-01|200|urgent", "B|2027-01|100", "A|2027-02|300|late, again"],
    );
    assert_rows("Part;Name;Qty\nA;\"Foot;200\nB;\"Leg\";100\n", &["A|Foot|200", "B|Leg|100"]);
}

#[test]
fn ditto_marks_swallow_no_row() {
    assert_rows(
        &format!("{HEADINGS}A,2027-01,200,urgent\nB,2027-01,100,\"\nC,2027-01,50,\nD,2027-02,300,\"\n"),
        &["A|2027-01|200|urgent", "B|2027-01|100|\"", "C|2027-01|50", "D|2027-02|300|\""],
    );
    assert_rows(
        "Part;Month;Qty\nA;2027-01;200\n\";2027-02;100\n\";2027-03;300\n",
        &["A|2027-01|200", "\"|2027-02|100", "\"|2027-03|300"],
    );
    assert_rows(
        "Customer,Part,Month,Qty\nNorth,A,2027-01,200\n\",\",2027-02,100\n\",B,\",300\n",
        &["North|A|2027-01|200", "\"|\"|2027-02|100", "\"|B|\"|300"],
    );
}

#[test]
fn inch_marks_and_names_in_quotes_stay_in_their_fields() {
    assert_rows("Part,Name,Qty\nA,Pipe 12\",200\nB,Pipe 3\" long,100\n", &["A|Pipe 12\"|200", "B|Pipe 3\" long|100"]);
    assert_rows(
        "\"Part\",\"Name\",\"Qty\"\n\"A\",\"Pipe 12\"\",\"200\"\n\"B\",\"Pipe 3\" long\",\"100\"\n\"C\",\"2\"\"\",\"5\"\n",
        &["A|Pipe 12\"|200", "B|Pipe 3\" long|100", "C|2\"|5"],
    );
    assert_rows("Part,Name,Qty\nA,\"Pipe 12\"\",200\nB,\"Pipe 3\"\",100\n", &["A|Pipe 12\"|200", "B|Pipe 3\"|100"]);
    assert_rows("Customer;Part;Qty\n\"Acme\" Ltd;\"A\";200\n", &["\"Acme\" Ltd|A|200"]);
}

#[test]
fn a_quoted_line_break_stays_in_its_cell() {
    for note in
        ["call\nfirst", "to:\nAcme, 12 High St, Leeds, UK\nby noon", "\nlate\n", "say \"\"when\"\"\nok", "a,\nb"]
    {
        let read = note.replace("\"\"", "\"");
        let read = read.trim();
        assert_rows(
            &format!("{HEADINGS}A,2027-01,200,\"{note}\"\nB,2027-01,100,\"{note}\"\nC,2027-01,5,\n"),
            &[&format!("A|2027-01|200|{read}"), &format!("B|2027-01|100|{read}"), "C|2027-01|5"],
        );
    }
    assert_rows(
        "Part,Note,Month,Qty\nA,\"one, two, three\nfour, five\",2027-01,200\nB,,2027-01,100\n",
        &["A|one, two, three\nfour, five|2027-01|200", "B|2027-01|100"],
    );
    assert_rows("\"Part\nno.\",\"Due\ndate\",\"Qty\n(pcs)\"\nA,2027-01,200\n", &["A|2027-01|200"]);
}

#[test]
fn rows_between_a_stray_quote_and_an_inch_mark_are_read_with_a_warning() {
    let grid = grid(format!("{HEADINGS}A,2027-01,200,\"urgent\nB,2027-01,100,\nC,2027-01,50,pipe 12\"\n"));
    assert_eq!(rows_of(&grid), ["A|2027-01|200|urgent", "B|2027-01|100", "C|2027-01|50|pipe 12\""]);
    assert_eq!(doubts_of(&grid), [("D2".to_owned(), faults::QUOTE_UNCLOSED)]);
}

#[test]
fn rows_are_counted_as_a_spreadsheet_would() {
    let grid = grid("sep=;\nPart;Note;Qty\n\nA;\"x\ny\";1\nB;;2\n");
    assert_eq!(grid.rows.iter().map(|row| row.index).collect::<Vec<_>>(), [1, 3, 4]);
}

const ORDERS: &str = "Part;Month;Quantity;Note\nBR-104;2027-01;200;\nPL-220;2027-01;100;urgent\n";
const LIST: &str = "-----\n|Material|Date|Qty|\n-----\n|A|15.01.2027|60,0|\n|B|15.01.2027|30,0|\n";

#[test]
fn a_whole_file_needs_no_last_line_break() {
    for last in [
        "\n2 rows selected.",
        "2 rows selected.",
        "Total;300",
        "Итого;;300",
        "EOF",
        "*** End of list ***",
        "A;2027-02;5;",
    ] {
        assert_eq!(doubts_of(&grid(format!("{ORDERS}{last}"))), [], "{last}");
    }
    for last in ["-----", "|B|15.02.2027|50,0|", "-----\n|2 rows|", "2 rows"] {
        assert_eq!(doubts_of(&grid(format!("{LIST}{last}"))), [], "{last}");
    }
    // This writer leaves out every empty cell at a row's end.
    assert_eq!(doubts_of(&grid(format!("{ORDERS}A-1;2027-02;5\nA-2;2027-02;6"))), []);
}

#[test]
fn a_last_row_that_may_lack_its_end_is_read_with_a_warning() {
    let with_decimals = "Part;Qty\nA;1.440,000\nB;20,000\nC;1.280,000\n";
    for (rows, last, cell) in [
        (ORDERS, "BR-104;2027-02;30", "C4"),
        (ORDERS, "BR-104;2027-02;", "C4"),
        (ORDERS, "BR-1", "A4"),
        (LIST, "|B|15.02.2027|", "D6"),
        (with_decimals, "D;1.4", "B5"),
        (with_decimals, "D;", "B5"),
        ("Part,Note,Qty\nA,,1\nB,,2\n", "C,\"late, ag", "C4"),
    ] {
        assert_eq!(doubts_of(&grid(format!("{rows}{last}"))), [(cell.to_owned(), faults::LAST_ROW_SHORT)], "{last}");
    }
}

#[test]
fn a_file_that_stops_within_a_date_a_quoted_figure_or_a_frame_is_refused() {
    for (rows, last) in [(ORDERS, "BR-104;2027-0"), (ORDERS, "BR-104;2027-02;\"30"), (LIST, "|B|15.02.2027|5")] {
        assert!(table(format!("{rows}{last}").as_bytes(), &[], &mut Allowance::default()).is_err(), "{last}");
    }
}

#[test]
fn the_files_own_numbers_settle_its_decimal_mark_before_its_separator() {
    for (text, mark) in [
        ("Part,Qty,Price\nA,\"120,000\",\"12,5\"\n", Some(Mark::Comma)),
        ("Part,Qty,Mass\nA,\"120,000\",\"12,5 kg\"\n", Some(Mark::Comma)),
        ("Part;Qty;Line total\nA;120,000;12.5\n", Some(Mark::Point)),
        ("Part\tQty\tPrice\nA\t1.200\t1.234,50\n", Some(Mark::Comma)),
        ("Part,Qty,Price,Mass\nA,\"120,000\",\"12,5\",1.5\n", None),
        // Months, positions and names are no numbers, so the separator decides.
        ("Part;Month;Qty\nA;01.2027;120,000\nA;10.2027;5\n", Some(Mark::Comma)),
        ("Pos.;Part;Qty\n1.1;A;120,000\n", Some(Mark::Comma)),
        ("Step;Part;Qty\n1.1;A;120,000\n1.1.1;B;5\n", Some(Mark::Comma)),
        ("Part,Name,Qty\nA,\"Sheet 1,5\",\"120,000\"\n", Some(Mark::Point)),
    ] {
        assert_eq!(grid(text).marks.decimal_mark.mark(), mark, "{text}");
    }
}

#[test]
fn the_workbooks_codes_settle_the_encoding() {
    use encoding_rs::{IBM866, ISO_8859_2, KOI8_R, WINDOWS_1250, WINDOWS_1251, WINDOWS_1252, WINDOWS_1254};
    for (encoding, codes) in [
        (WINDOWS_1251, ["А-1", "Б-1"]),
        (KOI8_R, ["А-1", "Б-1"]),
        (IBM866, ["А-1", "Б-1"]),
        (WINDOWS_1252, ["Ø8", "Ü-1"]),
        (WINDOWS_1250, ["Ř8", "Ś-1"]),
        (ISO_8859_2, ["Ř8", "Ś-1"]),
        (WINDOWS_1254, ["Ş8", "İ-1"]),
    ] {
        let [one, other] = codes;
        let parts = grid(format!("Part;Weight\n{one};1\n{other};2\n"));
        let text = format!("Part;Qty\n{one};200\n[{other}] Foot;100\n");
        let (bytes, ..) = encoding.encode(&text);
        let orders = table(&bytes, &[&parts], &mut Allowance::default()).unwrap();
        assert_eq!(rows_of(&orders), [format!("{one}|200"), format!("[{other}] Foot|100")], "{}", encoding.name());
    }
}

#[test]
fn a_broken_letter_does_not_unmake_utf8() {
    let bytes = ["Part;Qty;Note\nВал-2;200;сро".as_bytes(), b"\xD1\n", "Ось-3;100;\n".as_bytes()].concat();
    assert_eq!(rows_of(&grid(bytes)), ["Вал-2|200|сро\u{fffd}", "Ось-3|100"]);
}

//! The invented plant of `samples/`: a maker of garden and snow tools.
//!
//! Mowers sell in spring and snow tools in autumn, and the wide parts of one season leave room
//! for narrow parts of the other. So it pays to cut ahead.

use super::book::{Book, Cell};

const SHEET: (f64, f64, f64) = (1250.0, 2500.0, 5.0);
const MONTHS: usize = 12;
const SPRING: [f64; MONTHS] = [0.8, 1.6, 2.4, 2.4, 1.8, 1.0, 0.4, 0.0, 0.0, 0.0, 0.6, 1.0];
const SUMMER: [f64; MONTHS] = [0.2, 0.4, 1.0, 1.8, 2.2, 2.2, 1.8, 1.2, 0.6, 0.2, 0.2, 0.2];
const AUTUMN: [f64; MONTHS] = [0.4, 0.0, 0.0, 0.0, 0.0, 0.4, 1.0, 1.8, 2.6, 2.8, 2.0, 1.0];
const STEADY: [f64; MONTHS] = [0.9, 1.0, 1.1, 1.1, 1.0, 1.0, 0.8, 0.9, 1.1, 1.2, 1.1, 0.8];

/// Grade, thickness in mm and price per kg.
const GRADES: [(&str, f64, f64); 2] = [("DC04 1.5", 1.5, 1.05), ("S355 3.0", 3.0, 0.92)];

/// Code, name, grade, strip width, blank length, months in process, opening stock, usual need and season.
type Part = (&'static str, &'static str, usize, f64, f64, f64, f64, f64, [f64; MONTHS]);

const PARTS: [Part; 14] = [
    ("MW-110", "Mower deck shell", 0, 660.0, 620.0, 1.5, 150.0, 420.0, SPRING),
    ("MW-124", "Grass chute", 0, 285.0, 355.0, 1.0, 0.0, 440.0, SPRING),
    ("WB-201", "Wheelbarrow tray", 0, 850.0, 1240.0, 0.5, 40.0, 260.0, SUMMER),
    ("SN-305", "Snow shovel blade", 0, 380.0, 495.0, 0.5, 0.0, 900.0, AUTUMN),
    ("SN-310", "Auger housing", 0, 700.0, 830.0, 2.0, 0.0, 180.0, AUTUMN),
    ("SN-318", "Discharge chute", 0, 530.0, 410.0, 1.5, 60.0, 210.0, AUTUMN),
    ("CM-402", "Belt guard", 0, 190.0, 310.0, 1.0, 500.0, 640.0, STEADY),
    ("CM-415", "Handle panel", 0, 265.0, 205.0, 1.0, 0.0, 610.0, STEADY),
    ("MW-140", "Mower blade", 1, 70.0, 535.0, 1.0, 300.0, 950.0, SPRING),
    ("CM-430", "Engine plate", 1, 330.0, 355.0, 1.0, 0.0, 600.0, STEADY),
    ("CM-436", "Axle bracket", 1, 455.0, 190.0, 0.5, 250.0, 1200.0, STEADY),
    ("SN-330", "Skid shoe", 1, 110.0, 225.0, 0.5, 0.0, 720.0, AUTUMN),
    ("SN-334", "Scraper bar", 1, 90.0, 620.0, 0.5, 0.0, 380.0, AUTUMN),
    ("TL-520", "Tiller tine", 1, 160.0, 275.0, 1.0, 400.0, 1100.0, SUMMER),
];

/// Each new pattern's parts, by their place above, and their strips.
const LAYOUTS: [&[(usize, u32)]; 16] = [
    &[(0, 1), (1, 2)],
    &[(0, 1), (5, 1)],
    &[(0, 1), (3, 1), (6, 1)],
    &[(0, 1), (6, 3)],
    &[(0, 1), (7, 2)],
    &[(2, 1), (3, 1)],
    &[(2, 1), (6, 2)],
    &[(4, 1), (5, 1)],
    &[(4, 1), (7, 2)],
    &[(4, 1), (3, 1)],
    &[(9, 1), (10, 2)],
    &[(10, 2), (11, 3)],
    &[(10, 2), (13, 2)],
    &[(9, 3), (8, 1), (12, 2)],
    &[(9, 3), (12, 1), (13, 1)],
    &[(10, 2), (8, 2), (12, 2)],
];

/// In kg, of steel.
fn weight(thickness: f64, width: f64, length: f64) -> f64 {
    thickness * width * length * 7.85e-6
}

fn material(grade: usize, width: f64, length: f64, surcharge: f64) -> String {
    let ((name, thickness, price), trim) = (GRADES[grade], SHEET.2);
    let kilograms = weight(thickness, width, length);
    format!(
        "\n{name}x{width}x{length} | {name} mm | {kilograms:.1} | {:.2} | 0.22 | {width} | {length} | {trim} | 0",
        kilograms * price * surcharge
    )
}

fn plant(settings: &str, more_materials: &str) -> Book {
    let mut parts = "Part | Name | Blank weight (kg) | Months in process | Opening stock | Material | Strip width (mm) | Blank length (mm)".to_owned();
    let mut needs = (1..=MONTHS).fold("Part".to_owned(), |line, month| format!("{line} | 2027-{month:02}"));
    for (code, name, grade, width, length, months, stock, usual, season) in PARTS {
        let (grade, thickness, _) = GRADES[grade];
        let kilograms = 0.94 * weight(thickness, width, length);
        parts += &format!(
            "\n{code} | {name} | {kilograms:.3} | {months} | {stock} | {grade}x{}x{} | {width} | {length}",
            SHEET.0, SHEET.1
        );
        needs += &season
            .iter()
            .fold(format!("\n{code}"), |line, share| format!("{line} | {}", (usual * share / 10.0).round() * 10.0));
    }
    let headings = "Material | Grade | Sheet weight (kg) | Sheet price | Scrap price (per kg) | Sheet width (mm) | Sheet length (mm) | Edge trim (mm) | Kerf (mm)";
    let materials =
        [headings, &material(0, SHEET.0, SHEET.1, 1.0), &material(1, SHEET.0, SHEET.1, 1.0), more_materials].concat();
    Book::default()
        .with("Settings", &format!("Setting | Value \n Monthly capital charge \n Currency | EUR {settings}"))
        .set("Settings!B2", Cell::Formatted(0.01, "0.0%"))
        .with("Parts", &parts)
        .with("Needs", &needs)
        .with("Materials", &materials)
        .with("About", "An invented maker of garden and snow tools. No figure here comes from a real plant.")
}

/// With the patterns that its engineers drew up.
pub fn garden_tools() -> Book {
    let blanks = |part: usize, strips: f64| strips * (SHEET.1 / PARTS[part].4).floor();
    let mut patterns = "Pattern | Kind | Extra cost | Part | Blanks".to_owned();
    for (at, part) in PARTS.iter().enumerate() {
        let strips = ((SHEET.0 - 2.0 * SHEET.2) / part.3).floor();
        patterns += &format!("\nF-{0} | factory | | {0} | {1}", part.0, blanks(at, strips));
    }
    for (layout, number) in LAYOUTS.iter().zip(1..) {
        for &(part, strips) in *layout {
            let extra_cost = 0.4 * (layout.len() - 1) as f64;
            patterns += &format!(
                "\nN-{number:02} | new | {extra_cost:.1} | {} | {}",
                PARTS[part].0,
                blanks(part, strips.into())
            );
        }
    }
    let mut book = plant("", "").with("Patterns", &patterns);
    book.tabs[3..].rotate_right(1);
    book
}

/// With no Patterns tab, and a second size of each sheet.
pub fn garden_tools_from_widths() -> Book {
    let more_materials = material(0, 1500.0, 2500.0, 1.04) + &material(1, 1000.0, 2000.0, 0.99);
    plant("\n Most parts per pattern | 3 \n Extra cost per added part | 0.4", &more_materials)
}

pub fn with_set_ups(book: Book) -> Book {
    book.setting("Set-up cost | 15")
}

/// The shear stands still in July, and the thin sheet comes by the quarter.
pub fn summer_shutdown() -> Book {
    let limits = "Limit | Material | 2027-01 | 2027-04 | 2027-07 | 2027-08 | 2027-10
                  Shear hours | | | | 0 | 20
                  Deliveries | DC04 1.5x1250x2500 | 900 | 1450 | 600 | 600";
    with_set_ups(garden_tools())
        .setting("Shear hours | 44 \n Set-up minutes | 20 \n Minutes per sheet | 4 \n Store (kg) | 40000")
        .set("Materials!J1", "Sheets in store")
        .set("Materials!J2", "100")
        .with("Limits", limits)
}

/// Of the first half of the year, with strips across and offcuts.
pub fn half_year() -> Book {
    let mut book =
        with_set_ups(garden_tools_from_widths()).setting("Strips across | yes \n Narrowest offcut (mm) | 100");
    book.tab("Needs").rows.iter_mut().for_each(|row| row.truncate(7));
    book
}

/// Half a year of orders for products, with rejects, reserves, and steel that is stocked in tonnes and can be bought.
pub fn from_orders() -> Book {
    let orders = "Product | 2027-01 | 2027-02 | 2027-03 | 2027-04 | 2027-05 | 2027-06
                  Mower 46 | 320 | 650 | 980 | 1000 | 740 | 400
                  Wheelbarrow 90 | 50 | 100 | 260 | 470 | 570 | 570
                  Tiller 60 | 40 | 80 | 190 | 330 | 400 | 400
                  Snow thrower 55 | 70 | 0 | 0 | 0 | 0 | 70
                  MW-140 | 300 | 500 | 900 | 900 | 700 | 400";
    let bill = "Product | Part | Quantity per
                Mower 46 | MW-110 | 1 \n Mower 46 | MW-124 | 1 \n Mower 46 | MW-140 | 1 \n Mower 46 | Drive unit | 1
                Wheelbarrow 90 | WB-201 | 1 \n Wheelbarrow 90 | CM-436 | 2 \n Wheelbarrow 90 | Wheel 400 | 1
                Tiller 60 | TL-520 | 6 \n Tiller 60 | Drive unit | 1
                Snow thrower 55 | SN-310 | 1 \n Snow thrower 55 | SN-318 | 1 \n Snow thrower 55 | SN-330 | 2
                Snow thrower 55 | SN-334 | 1 \n Snow thrower 55 | Drive unit | 1
                Drive unit | CM-402 | 1 \n Drive unit | CM-415 | 1 \n Drive unit | CM-430 | 1 \n Drive unit | CM-436 | 2
                Drive unit | Bolt M8 | 12";
    let on_order = "Material | Due | Quantity (t) | Received (t)
                    DC04 1.5x1250x2500 | 2027-01-12 | 12 | 4 \n S355 3.0x1250x2500 | 2027-02-03 | 10";
    let mut book = with_set_ups(garden_tools()).setting("Reject rate | 2% \n Safety days | 5");
    book = book.with("Needs", orders).with("Products", bill).with("Purchase orders", on_order);
    for (address, cell) in [
        ("Parts!I1", "Parts per blank"),
        ("Parts!I15", "2"),
        ("Parts!J1", "Safety stock"),
        ("Parts!J10", "250"),
        ("Materials!J1", "Sheets in store (t)"),
        ("Materials!J2", "9.5"),
        ("Materials!J3", "16"),
        ("Materials!K1", "Order lead time (weeks)"),
        ("Materials!K2", "4"),
        ("Materials!K3", "8"),
        ("Materials!L1", "Sheets per bundle"),
        ("Materials!L2", "60"),
        ("Materials!L3", "30"),
    ] {
        book = book.set(address, cell);
    }
    book.tabs.sort_by_key(|tab| tab.name == "About");
    book
}
